"""A grooved journal bearing in SI units."""

import math
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import Any

from scipy.optimize import brentq

from ..contract.threshold import first_instability, whirl_onset
from ..errors import FilmCollapse, InputError
from ..fields import OptionalScalar, Scalar, converting, default
from ..plain_numbers import too_fast_for_gas
from ..summary import shown
from ..units import Value, convert_field, to_si
from .film import GrooveFilm, converge
from .fluid import convert_fluid, warn_of_fluid
from .grooves import Case, Grooves
from .stability import thresholds_of
from .state import GroovedState, LiquidGroovedState

_TRIED = (0.0, 0.3, 0.6, 0.8, 0.9, 0.95)  # the last is the largest ε taken as running clear


@converting(kw_only=True)
class GroovedBearing:
    """A herringbone-grooved journal bearing in SI units, by narrow-groove theory.

    The journal turns in a still sleeve, in the one direction for which the grooves pump inward. A gas is
    ideal and isothermal, and a liquid fills the whole gap. `bearinglib.groove.solve` is the dimensionless form.

    Parameters
    ----------
    diameter, length : float or str
        D = 2R and L, in m; above 0.
    radial_clearance : float or str
        C, over the ridges, in m; above 0, below D/20.
    viscosity : float or str
        μ, in Pa·s; above 0.
    ambient_pressure : float, str or None
        Pₐ, absolute, in Pa; above 0. None means a liquid.
    grooves : Grooves or None
        The groove pattern. None is a plain bearing.
    rotating : {"grooved", "smooth"}
        Whether the journal is the grooved or the smooth member.
    mean_free_path : float, str or None
        Of the gas at Pₐ, (μ/Pₐ)√(πRT/2), in m; about 65 nm for room air, and at most ten clearances. With it the
        gas slips, by Fukui and Kaneko's flow factor.

    Attributes
    ----------
    force_scale : float
        PₐLD, in N: the unit of a gas film's dimensionless loads.
    mass_scale : float
        L D μ² R⁴/(Pₐ C⁵), in kg: the mass for which M̄ = 1. A liquid has neither scale.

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
    ambient_pressure: OptionalScalar = default(101325.0)
    grooves: Grooves | None = None
    rotating: str = "grooved"
    mean_free_path: OptionalScalar = default(None)

    def __post_init__(self) -> None:
        for name in ("diameter", "length"):
            convert_field(self, name, "length", above=0)
        convert_field(self, "radial_clearance", "length", above=0, below=self.diameter / 20)
        convert_fluid(self, self.radial_clearance)
        self._case(1.0)

    @property
    def _gas_pressure(self) -> float:
        if self.ambient_pressure is None:
            raise InputError("ambient_pressure=None: a liquid has no force_scale or mass_scale.")
        return self.ambient_pressure

    def _viscous_pressure(self, speed: float) -> float:
        return 6 * self.viscosity * speed * (self.diameter / 2 / self.radial_clearance) ** 2

    def _pressure_unit(self, speed: float) -> float:
        """A liquid's is that which makes Λ = 1."""
        return self.ambient_pressure or self._viscous_pressure(speed)

    def _force_unit(self, speed: float) -> float:
        return self._pressure_unit(speed) * self.length * self.diameter

    @property
    def force_scale(self) -> float:
        """PₐLD."""
        return self._gas_pressure * self.length * self.diameter

    @property
    def mass_scale(self) -> float:
        """The mass in kg for which M̄ = 1."""
        radius = self.diameter / 2
        return (
            self.length
            * self.diameter
            * self.viscosity**2
            * radius**4
            / (self._gas_pressure * self.radial_clearance**5)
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
            Λ, with the sign of the speed; 0 for a liquid.

        Raises
        ------
        InputError
            `speed` is not one finite speed.
        """
        return self._viscous_pressure(self._speed(speed)) / (self.ambient_pressure or math.inf)

    def _case(self, number: float) -> Case:
        return Case(
            bearing_number=number,
            length_ratio=self.length / self.diameter,
            grooves=self.grooves,
            rotating=self.rotating,
            knudsen_number=(self.mean_free_path or 0) / self.radial_clearance,
            is_liquid=self.ambient_pressure is None,
        )

    def _carrying(self, load: float, speed: float) -> GrooveFilm:
        case, unit = (
            self._case(self._viscous_pressure(speed) / self._pressure_unit(speed)),
            self._force_unit(speed),
        )
        film_at = cache(lambda ratio: converge(replace(case, eccentricity_ratio=ratio)))
        if load == 0:
            return film_at(0.0)
        for low, high in pairwise(_TRIED):
            if film_at(high).load * unit >= load:
                ratio = brentq(lambda r: film_at(r).load * unit - load, low, high, xtol=1e-12, rtol=1e-7)
                return film_at(ratio)
        raise FilmCollapse(
            f"load={load:g} N: at this speed the bearing carries at most "
            f"{shown(film_at(high).load * unit, 'N')} (at ε = {high}); beyond that the surfaces touch."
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
            The Knudsen number for air is above 0.05, with no `mean_free_path`; a liquid would cavitate; or a plain
            `speed` looks like rpm.
        """
        force, spin = to_si(load, "force", "load", at_least=0), self._speed(speed)
        if spin == 0 and force:
            raise FilmCollapse("speed=0: a film at rest carries no load, so the surfaces touch.")
        if spin <= 0:
            raise InputError(
                f"speed={speed!r}: it must be above 0. Grooves pump inward for one direction only."
            )
        kind = GroovedState if self.ambient_pressure else LiquidGroovedState
        state = kind(self, force, spin, self._carrying(force, spin))
        pressures = state.film.gauge * self._pressure_unit(spin)
        warn_of_fluid(self, state.min_film, pressures.min(), pressures.max())
        return state

    def threshold_speed(self, *, mass: Value, load: Value = 0.0, max_speed: Value | None = None) -> float:
        """The speed at which a rigid rotor starts to whirl.

        The search runs upward from near lift-off, or from Λ = 0.001 with no load.
        `RigidRotor` has the conical whirl too.

        Parameters
        ----------
        mass : float or str
            The rotor's mass per bearing, in kg; above 0.
        load : float or str
            The steady load on this bearing, in N; at least 0. The rotor's weight is not added.
        max_speed : float, str or None
            The top of the search, in rad/s; above 0, and such that Λ is at most 10,000. None is Λ = 100;
            a liquid needs a speed.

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
        if self.ambient_pressure is None:
            if max_speed is None:
                raise InputError("max_speed=None: with a liquid, give the top of the search.")
            return whirl_onset(
                self.equilibrium, mass, self._speed(max_speed, "max_speed", above=0), load=load
            )
        scaled = to_si(mass, "mass", "mass", above=0) / self.mass_scale
        force, per_speed = to_si(load, "force", "load", at_least=0), self.bearing_number(1.0)
        highest = 100.0 if max_speed is None else per_speed * self._speed(max_speed, "max_speed", above=0)
        self._carrying(force, highest / per_speed)
        # Start where the journal has lifted off; at small Λ the load carried goes as Λ.
        lifted = converge(replace(self._case(0.01), eccentricity_ratio=0.9)).load * self.force_scale / 0.01
        lowest = min(max(force / lifted, 1e-3), highest / 2)

        def critical(number: float) -> float:
            return thresholds_of(self._carrying(force, number / per_speed)).mass

        return first_instability(critical, scaled, lowest, highest) / per_speed
