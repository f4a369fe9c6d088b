"""A grooved gas bearing in SI units."""

import math
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from typing import Any, ClassVar

from scipy.optimize import brentq

from ..errors import FilmCollapse, InputError, warn_if_rarefied
from ..fields import Scalar, converting, default
from ..rotor.state import BearingState, machine_axes
from ..rotor.threshold import first_instability
from ..slips import too_fast_for_gas
from ..summary import Row, shown
from ..units import Array, Value, Values, convert_field, to_si
from .film import GrooveFilm, converge
from .grooves import Case, Grooves
from .stability import thresholds_of

_TRIED = (0.0, 0.3, 0.6, 0.8, 0.9, 0.95)  # the last is the largest ε taken as running clear


@dataclass(frozen=True, repr=False, eq=False)
class GroovedState(BearingState):
    """The steady state of a grooved gas bearing in SI units, from `GroovedBearing.equilibrium`.

    The load acts along −y, and the journal turns from +x toward +y.

    Attributes
    ----------
    bearing : GroovedBearing
        The bearing that was solved.
    load : float
        In N.
    speed : float
        In rad/s.
    film : GrooveFilm
        The dimensionless film, with its pressure field.
    depends_on_frequency : bool
        True: a gas film's stiffness and damping depend on the motion's frequency.
    bearing_number : float
        Λ = 6μωR²/(PₐC²).
    eccentricity_ratio : float
        ε, the journal's displacement over the clearance.
    attitude_angle : float
        From the load to the line of centres, with the rotation, in rad.
    position : ndarray, shape (2,)
        The journal's centre (x, y) from the sleeve's, in m.
    min_film : float
        The thinnest film on a ridge, C(1 − ε), in m.
    max_pressure : float
        The peak gauge pressure, in Pa.
    friction_power : float
        The torque on the journal times the speed, in W.
    stiffness, damping : ndarray, shape (2, 2)
        In N/m and N·s/m, in (x, y), for synchronous motion. See `coefficients` for other frequencies.

    Examples
    --------
    >>> design = Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    >>> bearing = GroovedBearing(
    ...     diameter="38.1 mm", length="38.1 mm", radial_clearance="11 um", viscosity=18.1e-6, grooves=design
    ... )
    >>> state = bearing.equilibrium(load="50 N", speed="20000 rpm")
    >>> round(state.min_film * 1e6, 1)
    7.8
    >>> mass, whirl_ratio = state.whirl_threshold()
    >>> print(f"{mass:.1f} kg, {whirl_ratio:.2f}")
    9.3 kg, 0.48
    """

    bearing: "GroovedBearing"
    load: float
    speed: float
    film: GrooveFilm

    depends_on_frequency: ClassVar = True
    _SHOWN: ClassVar = {
        "bearing_number": "",
        "eccentricity_ratio": "",
        "attitude_angle": "°",
        "min_film": "µm",
        "max_pressure": "kPa",
        "friction_power": "W",
    }

    @property
    def bearing_number(self) -> float:
        return self.film.equation.case.bearing_number

    @property
    def eccentricity_ratio(self) -> float:
        return self.film.equation.case.eccentricity_ratio

    @property
    def attitude_angle(self) -> float:
        return self.film.attitude_angle

    @property
    def _axes(self) -> Array:
        return machine_axes(self.attitude_angle, self.speed)

    @property
    def position(self) -> Array:
        return self._axes[:, 0] * self.eccentricity_ratio * self.bearing.radial_clearance

    @property
    def min_film(self) -> float:
        return (1 - self.eccentricity_ratio) * self.bearing.radial_clearance

    @property
    def max_pressure(self) -> float:
        return (self.film.max_pressure - 1) * self.bearing.ambient_pressure

    @property
    def friction_power(self) -> float:
        b = self.bearing
        petroff = 2 * math.pi * b.viscosity * (b.diameter / 2) ** 3 * b.length / b.radial_clearance
        return self.film.friction * petroff * self.speed**2

    def coefficients(self, whirl_ratio: Values = 1.0) -> tuple[Array, Array]:
        """Stiffness and damping in SI. A gas film's depend on the motion's frequency.

        The film's force for a small motion q = (x, y) is −K q − B q̇.

        Parameters
        ----------
        whirl_ratio : float or array_like
            The motion's frequency over the running speed. Its sign is ignored.

        Returns
        -------
        stiffness, damping : ndarray, shape (..., 2, 2)
            K in N/m and B in N·s/m. The leading axes are those of `whirl_ratio`.
        """
        scale = self.bearing.force_scale / self.bearing.radial_clearance
        stiffness, damping = (
            scale * self._axes @ m @ self._axes.T for m in self.film.coefficients(whirl_ratio)
        )
        return stiffness, damping / self.speed

    @property
    def stiffness(self) -> Array:
        return self.coefficients()[0]

    @property
    def damping(self) -> Array:
        return self.coefficients()[1]

    def whirl_threshold(self) -> tuple[float, float]:
        """The lightest rigid rotor that whirls on this bearing, and its whirl ratio.

        Returns
        -------
        mass : float
            The critical mass per bearing, in kg. It is 0 if no rotor is stable, and infinite if all are.
        whirl_ratio : float
            The whirl's frequency over the running speed; negative for backward whirl.
        """
        critical = thresholds_of(self.film)
        return critical.mass * self.bearing.mass_scale, critical.whirl_ratio

    def results(self) -> dict[str, float]:  # checkpoints know a method by the class that defines it
        return super().results()

    def rows(self) -> list[Row]:
        return [*super().rows(), self.film.rows()[-1]]


@converting(kw_only=True)
class GroovedBearing:
    """A herringbone-grooved gas journal bearing in SI units, by narrow-groove theory.

    The journal turns in a still sleeve, in the one direction for which the grooves pump inward. The gas is
    ideal and isothermal, with no slip. `bearinglib.groove.solve` is the dimensionless form.

    Parameters
    ----------
    diameter, length : float or str
        D = 2R and L, in m; above 0.
    radial_clearance : float or str
        C, over the ridges, in m; above 0, below D/20.
    viscosity : float or str
        μ, in Pa·s; above 0.
    ambient_pressure : float or str
        Pₐ, absolute, in Pa; above 0.
    grooves : Grooves or None
        The groove pattern. None is a plain bearing.
    rotating : {"grooved", "smooth"}
        Whether the journal is the grooved or the smooth member.

    Attributes
    ----------
    force_scale : float
        PₐLD, in N: the unit of the dimensionless loads.
    mass_scale : float
        L D μ² R⁴/(Pₐ C⁵), in kg: the mass for which M̄ = 1.

    Raises
    ------
    InputError
        An argument is out of range, or L/D is outside 0.01 to 100.

    References
    ----------
    V. Castelli and J. H. Vohr (1967), on herringbone-grooved journal bearings at high eccentricity and with
    misalignment (citation recalled).

    Examples
    --------
    >>> design = Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    >>> bearing = GroovedBearing(
    ...     diameter="38.1 mm", length="38.1 mm", radial_clearance="11 um", viscosity=18.1e-6, grooves=design
    ... )
    >>> round(bearing.bearing_number("20000 rpm"), 2)
    6.73
    >>> round(bearing.equilibrium(load="50 N", speed="20000 rpm").eccentricity_ratio, 2)
    0.29
    """

    diameter: Scalar
    length: Scalar
    radial_clearance: Scalar
    viscosity: Scalar
    ambient_pressure: Scalar = default(101325.0)
    grooves: Grooves | None = None
    rotating: str = "grooved"

    def __post_init__(self) -> None:
        for name in ("diameter", "length"):
            convert_field(self, name, "length", above=0)
        convert_field(self, "radial_clearance", "length", above=0, below=self.diameter / 20)
        convert_field(self, "viscosity", "viscosity", above=0)
        convert_field(self, "ambient_pressure", "pressure", above=0)
        self._case(1.0)

    @property
    def force_scale(self) -> float:
        """PₐLD."""
        return self.ambient_pressure * self.length * self.diameter

    @property
    def mass_scale(self) -> float:
        """The mass in kg for which M̄ = 1."""
        radius = self.diameter / 2
        return (
            self.length
            * self.diameter
            * self.viscosity**2
            * radius**4
            / (self.ambient_pressure * self.radial_clearance**5)
        )

    def _speed(self, value: Value, name: str = "speed", **bounds: Any) -> float:
        return to_si(value, "speed", name, doubt=too_fast_for_gas(self.diameter), **bounds)

    def bearing_number(self, speed: Value) -> float:
        """The bearing number at a speed, Λ = 6μωR²/(PₐC²).

        Parameters
        ----------
        speed : float or str
            ω, in rad/s; of either sign.

        Returns
        -------
        float
            Λ, with the sign of the speed.

        Raises
        ------
        InputError
            `speed` is not one finite speed.
        """
        shape = (self.diameter / 2 / self.radial_clearance) ** 2
        return 6 * self.viscosity * self._speed(speed) * shape / self.ambient_pressure

    def _case(self, number: float) -> Case:
        ratio = self.length / self.diameter
        return Case(bearing_number=number, length_ratio=ratio, grooves=self.grooves, rotating=self.rotating)

    def _carrying(self, load: float, number: float) -> GrooveFilm:
        case = self._case(number)
        film_at = cache(lambda ratio: converge(replace(case, eccentricity_ratio=ratio)))
        if load == 0:
            return film_at(0.0)
        for low, high in pairwise(_TRIED):
            if film_at(high).load * self.force_scale >= load:
                ratio = brentq(
                    lambda r: film_at(r).load * self.force_scale - load, low, high, xtol=1e-12, rtol=1e-7
                )
                return film_at(ratio)
        raise FilmCollapse(
            f"load={load:g} N: at this speed the bearing carries at most "
            f"{shown(film_at(high).load * self.force_scale, 'N')} (at ε = {high}); beyond that the surfaces touch."
        )

    def equilibrium(self, *, load: Value, speed: Value) -> GroovedState:
        """The journal's position under a steady load along −y.

        Parameters
        ----------
        load : float or str
            In N; at least 0.
        speed : float or str
            In rad/s; above 0, and such that Λ is at most 10,000.

        Returns
        -------
        GroovedState
            The position, film, friction, stiffness and damping.

        Raises
        ------
        InputError
            An argument is out of range.
        FilmCollapse
            The load needs ε above 0.95, or there is a load at zero speed.
        ConvergenceError
            The film is too steep for the finest grid.

        Warns
        -----
        ValidityWarning
            The Knudsen number for air is above 0.05, so slip matters; or a plain `speed` looks like rpm.
        """
        force, spin = to_si(load, "force", "load", at_least=0), self._speed(speed)
        if spin == 0 and force:
            raise FilmCollapse("speed=0: a gas bearing at rest carries no load, so the surfaces touch.")
        if spin <= 0:
            raise InputError(
                f"speed={speed!r}: it must be above 0. Grooves pump inward for one direction only."
            )
        state = GroovedState(self, force, spin, self._carrying(force, self.bearing_number(spin)))
        warn_if_rarefied(state.min_film, self.ambient_pressure)
        return state

    def threshold_speed(self, *, mass: Value, load: Value = 0.0, max_speed: Value | None = None) -> float:
        """The speed at which a rigid rotor starts to whirl.

        The search runs upward from near lift-off, or from Λ = 0.001 with no load.
        Conical whirl is not covered.

        Parameters
        ----------
        mass : float or str
            The rotor's mass per bearing, in kg; above 0.
        load : float or str
            The steady load on this bearing, in N; at least 0. The rotor's weight is not added.
        max_speed : float, str or None
            The top of the search, in rad/s; above 0, and such that Λ is at most 10,000. None is Λ = 100.

        Returns
        -------
        float
            In rad/s. Infinite if the rotor is stable up to `max_speed`. 0 if it whirls already at the lowest
            speed tried.

        Raises
        ------
        InputError
            An argument is out of range.
        FilmCollapse
            The bearing cannot carry the load at `max_speed`.
        ConvergenceError
            The film is too steep for the finest grid.
        """
        scaled = to_si(mass, "mass", "mass", above=0) / self.mass_scale
        force, per_speed = to_si(load, "force", "load", at_least=0), self.bearing_number(1.0)
        highest = 100.0 if max_speed is None else per_speed * self._speed(max_speed, "max_speed", above=0)
        self._carrying(force, highest)
        # Start where the journal has lifted off; at small Λ the load carried goes as Λ.
        lifted = converge(replace(self._case(0.01), eccentricity_ratio=0.9)).load * self.force_scale / 0.01
        lowest = min(max(force / lifted, 1e-3), highest / 2)

        def critical(number: float) -> float:
            return thresholds_of(self._carrying(force, number)).mass

        return first_instability(critical, scaled, lowest, highest) / per_speed
