"""A grooved journal bearing in SI units."""

import math
from dataclasses import replace
from functools import cache
from itertools import pairwise

from scipy.optimize import brentq

from ..contract import Bearing
from ..doubts import solver
from ..errors import FilmCollapse, InputError
from ..fields import OptionalScalar, Scalar, converting, default
from ..fluids import warn_if_overheated, warn_of_journal_flow
from ..summary import shown
from ..units import Value, check_bearing_number, convert_field, to_si
from .film import GrooveFilm, converge
from .fluid import convert_fluid, warn_of_fluid
from .grooves import Case, Grooves
from .state import GroovedState, LiquidGroovedState

_TRIED = (0.0, 0.3, 0.6, 0.8, 0.9, 0.95)  # the last is the largest ε taken as running clear


@converting(kw_only=True)
class GroovedBearing(Bearing):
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
    density : float, str or None
        Of the fluid at Pₐ [kg/m³]. It serves only to warn of turbulence, inertia, a supersonic rim and slip. With
        none, a gas is judged as air at 20 °C, and a liquid as oil.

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
    density: OptionalScalar = default(None)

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

    @solver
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
            The Knudsen number is above 0.05, with no `mean_free_path`; the film may be turbulent; the fluid's inertia
            matters; the surface is supersonic; a liquid would cavitate; or a plain `speed` looks like rpm.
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
        warn_of_journal_flow(self, spin)
        if not self.is_gas:
            warn_if_overheated(self.viscosity, spin, self.diameter / 2, self.radial_clearance, self.length)
        return state

    def speeds_to_search(self, mass: float, load: float, max_speed: float | None) -> tuple[float, float]:
        if not self.is_gas:
            return super().speeds_to_search(mass, load, max_speed)
        per_speed = self.bearing_number(1.0)
        highest = max_speed or 100 / per_speed
        check_bearing_number(highest * per_speed)
        # Start where the journal has lifted off; at small Λ the load carried goes as Λ.
        lifted = converge(replace(self._case(0.01), eccentricity_ratio=0.9)).load * self.force_scale / 0.01
        return min(max(load / lifted, 1e-3) / per_speed, highest / 2), highest
