"""A spiral-grooved thrust plate in SI units."""

import math
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import pairwise
from typing import ClassVar

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from ..contract import Bearing
from ..contract.state import steady_case, to_ratios
from ..doubts import solver
from ..errors import ConvergenceError, FilmCollapse, InputError, warn_validity
from ..fields import OptionalScalar, Scalar, converting, default
from ..fluids import warn_if_overheated, warn_of_plate_flow
from ..plain_numbers import Settled
from ..summary import Row, Summary, shown
from ..units import (
    Array,
    Value,
    Values,
    check_bearing_number,
    check_choice,
    check_type,
    convert_field,
    to_si,
)
from .design import Optimum, best_of
from .fluid import convert_fluid, warn_of_fluid
from .grooves import Case, Grooves
from .plate import Plate, converged_impedance, steady_plate


@dataclass(frozen=True, repr=False, eq=False)
class ThrustState(Summary):
    """A thrust plate's steady film, from `GroovedThrustBearing.solve` or `equilibrium`.

    Attributes
    ----------
    bearing : GroovedThrustBearing
        The plate that was solved.
    speed : float
        In rad/s.
    grid_error : float
        The relative change in the load and the coefficients from the grid before.
    min_film : float
        The film on the ridges and the plain land [m].
    bearing_number : float
        Λ = 6μωRₒ²/(Pₐh²), with that film as h; 0 for a liquid.
    load : float
        The force that parts the plates [N].
    friction_power : float
        The power lost in the film [W].
    radius, pressure : ndarray, shape (n,)
        From the inner edge to the outer [m], and the gauge pressure there [Pa].
    max_pressure : float
        The highest of those [Pa].
    stiffness, damping : float
        Along the axis [N/m and N·s/m], for a slow motion. See `coefficients` for a quick one.
    critical_mass : float
        The lightest rotor that bounces on this film alone [kg], ever more, because at its frequency the damping is
        negative. It is infinite if there is none, as with a liquid or a slow gas.
        A far heavier one may be stable again.

    Examples
    --------
    >>> spirals = Grooves(angle="22 deg", width_ratio=0.5, film_ratio=3.2, length_fraction=0.6)
    >>> plate = GroovedThrustBearing(outer_diameter="30 mm", inner_diameter="12 mm", clearance="5 um",
    ...                              viscosity=18.1e-6, grooves=spirals)
    >>> state = plate.solve(speed="60000 rpm")
    >>> round(state.load, 1), round(state.stiffness / 1e6)
    (42.1, 18)
    """

    bearing: "GroovedThrustBearing"
    speed: float
    _plate: Plate
    grid_error: float

    HEADLINES: ClassVar = {
        "load": "N",
        "min_film": "µm",
        "bearing_number": "",
        "max_pressure": "kPa",
        "friction_power": "W",
        "stiffness": "MN/m",
        "damping": "N·s/m",
        "critical_mass": "kg",
    }

    def case_name(self) -> str:
        return steady_case(self)

    @property
    def min_film(self) -> float:
        return self._plate.film * self.bearing.clearance

    @property
    def bearing_number(self) -> float:
        return self.bearing.bearing_number(Settled(self.speed)) / self._plate.film**2

    @property
    def load(self) -> float:
        return self._plate.load * self.bearing._force_unit(self.speed)

    @property
    def friction_power(self) -> float:
        b = self.bearing
        scale = 2 * math.pi * b.viscosity * (b.outer_diameter / 2) ** 4 / b.clearance
        return self._plate.friction * scale * self.speed**2

    @cached_property
    def radius(self) -> Array:
        zones = pairwise(np.exp(self._plate.line.edges))
        return np.unique([np.linspace(*zone, 61) for zone in zones]) * self.bearing.outer_diameter / 2

    @cached_property
    def pressure(self) -> Array:
        gauge = self._plate.gauge_at(np.log(2 * self.radius / self.bearing.outer_diameter))
        return gauge * self.bearing._pressure_unit(self.speed)

    @property
    def max_pressure(self) -> float:
        return float(self.pressure.max())

    def coefficients(
        self, frequency_ratio: Values | None = None, *, whirl_ratio: Values = 1.0
    ) -> tuple[Array, Array]:
        """Axial stiffness and damping. For a small closing q of the film, the load grows by K q + B q̇.

        Parameters
        ----------
        frequency_ratio, whirl_ratio : float or array_like
            Either one: the motion's frequency over the running speed, at most 1000, and 1 by default. Its sign is
            ignored.

        Returns
        -------
        stiffness, damping : float or ndarray
            K in N/m and B in N·s/m, in the ratio's shape. A gas's damping can be negative.

        Raises
        ------
        InputError
            A ratio is out of range.
        ConvergenceError
            The motion is too quick for the finest grid.
        """
        ratio = np.maximum(
            np.abs(to_ratios(whirl_ratio if frequency_ratio is None else frequency_ratio)), 1e-9
        )
        if (ratio > 1000).any():
            raise InputError(
                "frequency_ratio: it must be at most 1000. It is a frequency over the running speed."
            )
        impedance = np.reshape([converged_impedance(self._plate, one) for one in ratio.flat], ratio.shape)
        scale = self.bearing._force_unit(self.speed) / self.bearing.clearance
        return scale * impedance.real, scale * impedance.imag / (ratio * self.speed)

    @cached_property
    def _slow(self) -> complex:
        return self._plate.impedance(1e-9) * self.bearing._force_unit(self.speed) / self.bearing.clearance

    @property
    def stiffness(self) -> float:
        return self._slow.real

    @property
    def damping(self) -> float:
        return self._slow.imag / (1e-9 * self.speed)

    @cached_property
    def critical_mass(self) -> float:
        plate, case = self._plate, self._plate.case
        if case.is_liquid:
            return math.inf
        fine = Plate(
            case,
            plate.inner,
            plate.film,
            max(plate.line.degree, 42 if self.bearing_number > 50 else 19),
            plate,
        )

        def lag(ratio: float) -> float:
            return fine.impedance(ratio).imag

        ratios = np.geomspace(1e-4, 1000, 29)
        last_driven = next((k for k in reversed(range(len(ratios) - 1)) if lag(ratios[k]) < 0), None)
        if last_driven is None or self.load <= 0:
            return math.inf
        ratio = brentq(lag, *ratios[last_driven : last_driven + 2], rtol=1e-8)
        return max(float(self.coefficients(ratio)[0]), 0.0) / (ratio * self.speed) ** 2

    def results(self) -> dict[str, float]:
        """The headline numbers in SI, by attribute name."""
        return {name: getattr(self, name) for name in (*self.HEADLINES, "grid_error")}

    def rows(self) -> list[Row]:
        check = (
            f"{len(self._plate.gauge) + 2} nodes, within {max(self.grid_error, 1e-6):.0e} of the grid before"
        )
        return [
            *((name, shown(getattr(self, name), unit)) for name, unit in self.HEADLINES.items()),
            ("convergence", check),
        ]


def _warn_of_bounce(state: ThrustState, mass: float) -> None:
    try:
        critical = state.critical_mass
    except ConvergenceError:  # the steady film is still right
        warn_validity("The plate's critical mass could not be found, so a rotor may bounce on it.")
        return
    if mass > critical:
        rotor = "A rotor" if math.isinf(mass) else f"This rotor, of {shown(mass, 'kg')},"
        warn_validity(
            f"{rotor} would bounce on this plate: its damping is negative for any over {critical:.2g} kg, its "
            "critical_mass. A thicker film or a lower speed cures that."
        )


@converting(kw_only=True)
class GroovedThrustBearing(Bearing):
    """A flat annular thrust plate, whose spiral grooves pump inward from its outer edge, by narrow-groove theory.

    The two faces are rigid and parallel, and it does not matter which of them turns. Both edges are open to the
    ambient pressure. A gas is ideal and isothermal, and the fluid's inertia is left out.

    Parameters
    ----------
    outer_diameter, inner_diameter : float or str
        Of the film [m]. The outer is at most 5 m, and the inner is from 1 % to 99 % of the outer.
    clearance : float or str
        The film on the ridges and the plain land [m]; above 0, below a twentieth of the outer diameter.
    viscosity : float or str
        μ [Pa·s], above 0.
    ambient_pressure : float, str or None
        Pₐ, absolute [Pa], above 0. None means a liquid.
    grooves : Grooves
        `length_fraction` is the grooved part of the radial width, at the outer edge. `film_ratio` holds at
        `clearance`, so the grooves are (film_ratio − 1) × clearance deep.
    mean_free_path : float, str or None
        Of the gas at Pₐ, (μ/Pₐ)√(πRT/2) [m]; about 65 nm for room air, and at most ten clearances. With it the gas
        slips, by Fukui and Kaneko's flow factor.
    density : float, str or None
        Of the fluid at Pₐ [kg/m³]. It serves only to warn of turbulence, inertia, a supersonic rim and slip. With
        none, a gas is judged as air at 20 °C, and a liquid as oil.

    Attributes
    ----------
    groove_depth : float
        In m.

    Raises
    ------
    InputError
        An argument is out of range or has the wrong unit.

    References
    ----------
    E. A. Muijderman, *Spiral Groove Bearings*, Philips Technical Library (1966) (not opened; citation recalled).

    Examples
    --------
    >>> spirals = Grooves(angle="22 deg", width_ratio=0.5, film_ratio=3.2, length_fraction=0.6)
    >>> plate = GroovedThrustBearing(outer_diameter="30 mm", inner_diameter="12 mm", clearance="5 um",
    ...                              viscosity=18.1e-6, grooves=spirals)
    >>> round(plate.solve(speed="60000 rpm").load, 1)
    42.1
    >>> round(plate.equilibrium(load="20 N", speed="60000 rpm").min_film * 1e6, 1)
    6.8
    """

    outer_diameter: Scalar
    inner_diameter: Scalar
    clearance: Scalar
    viscosity: Scalar
    ambient_pressure: OptionalScalar = default(101325.0)
    grooves: Grooves
    mean_free_path: OptionalScalar = default(None)
    density: OptionalScalar = default(None)

    def __post_init__(self) -> None:
        convert_field(self, "outer_diameter", "length", above=0, at_most=5)
        outer = self.outer_diameter
        convert_field(self, "inner_diameter", "length", at_least=outer / 100, at_most=0.99 * outer)
        convert_field(self, "clearance", "length", above=0, below=outer / 20)
        convert_fluid(self, self.clearance)
        check_type(self.grooves, "grooves", Grooves)

    @property
    def groove_depth(self) -> float:
        return (self.grooves.film_ratio - 1) * self.clearance

    @property
    def shaft_diameter(self) -> float:
        return self.outer_diameter

    @property
    def _inner(self) -> float:
        return self.inner_diameter / self.outer_diameter

    def _viscous_pressure(self, speed: float) -> float:
        return 6 * self.viscosity * speed * (self.outer_diameter / 2 / self.clearance) ** 2

    def _pressure_unit(self, speed: float) -> float:
        """A liquid's is that which makes Λ = 1."""
        return self.ambient_pressure or self._viscous_pressure(speed)

    def _force_unit(self, speed: float) -> float:
        return self._pressure_unit(speed) * math.pi * self.outer_diameter**2 / 4

    def _case(self, speed: float) -> Case:
        check_bearing_number(number := self._viscous_pressure(speed) / self._pressure_unit(speed))
        return Case(
            bearing_number=number,
            grooves=self.grooves,
            knudsen_number=(self.mean_free_path or 0) / self.clearance,
            is_liquid=self.ambient_pressure is None,
        )

    def bearing_number(self, speed: Value) -> float:
        """The bearing number at a speed, Λ = 6μωRₒ²/(Pₐ clearance²).

        Parameters
        ----------
        speed : float or str
            ω [rad/s].

        Returns
        -------
        float
            Λ; 0 for a liquid.
        """
        return self._viscous_pressure(self._speed(speed)) / (self.ambient_pressure or math.inf)

    def _state(self, speed: float, film: float) -> ThrustState:
        return ThrustState(self, speed, *steady_plate(self._case(speed), self._inner, film))

    def _told_of_rotor(self, mass: Value) -> dict[str, Value]:
        return {"mass": mass}

    def _checked(self, state: ThrustState, mass: Value | None) -> ThrustState:
        pressures = state._plate.gauge * self._pressure_unit(state.speed)
        warn_of_fluid(self, state.min_film, pressures.min(), pressures.max())
        warn_of_plate_flow(self, state.speed, state.min_film, pressures.max())
        if not self.is_gas:
            radius = self.outer_diameter / 2
            warn_if_overheated(self.viscosity, state.speed, radius, state.min_film, radius / 4)
        _warn_of_bounce(state, math.inf if mass is None else to_si(mass, "mass", "mass", above=0))
        return state

    @solver
    def solve(self, *, speed: Value, mass: Value | None = None) -> ThrustState:
        """The film at `clearance`, and the load that it carries.

        Parameters
        ----------
        speed : float or str
            In rad/s; above 0, and such that Λ is at most 10,000. It is checked up to Λ = 500.
        mass : float or str, optional
            The rotor's [kg]. It serves only to judge whether it would bounce. With none, any
            finite `critical_mass` draws a warning.

        Returns
        -------
        ThrustState
            The load, friction, pressure, stiffness and damping.

        Raises
        ------
        InputError
            `speed` is out of range.
        ConvergenceError
            The film is too steep for the finest grid.

        Warns
        -----
        ValidityWarning
            The rotor would bounce; the film may be turbulent; the centrifugal pressure is over a tenth of the peak; the
            rim is supersonic; the Knudsen number is above 0.05, with no `mean_free_path`; or a plain `speed` looks
            like rpm.
        """
        return self._checked(self._state(self._speed(speed, above=0), 1.0), mass)

    @solver
    def equilibrium(self, *, load: Value, speed: Value, mass: Value | None = None) -> ThrustState:
        """The thickest film that carries a load, with the grooves' depth held. Warnings are as for `solve`.

        Parameters
        ----------
        load : float or str
            Along the axis [N], above 0.
        speed : float or str
            In rad/s, as for `solve`.
        mass : float or str, optional
            As for `solve`.

        Returns
        -------
        ThrustState
            Its `min_film` is the film found.

        Raises
        ------
        InputError
            An argument is out of range, or the load is so light that the film would pass a twentieth of the diameter.
        FilmCollapse
            The plate is at rest, or no film above a twentieth of the grooves' depth carries the load.
        ConvergenceError
            The film is too steep for the finest grid.
        """
        force, spin = to_si(load, "force", "load", above=0), self._speed(speed, at_least=0)
        if not spin or not self.groove_depth:
            raise FilmCollapse(
                "A plate at rest, or one with no grooves, carries no load, so the faces touch."
            )

        state_at = cache(lambda film: self._state(spin, float(film)))

        def residual(film: float) -> float:
            return state_at(film).load / force - 1

        depth, widest = self.grooves.film_ratio - 1, self.outer_diameter / 20 / self.clearance
        films = [min(depth, widest)]  # beyond this the load only falls
        while residual(films[-1]) >= 0:
            if films[-1] == widest:
                raise InputError(f"load={load!r}: it is so light that the film would no longer be thin.")
            films.append(min(3 * films[-1], widest))
        if len(films) == 1:
            films += list(films[0] / np.geomspace(1, 20, 8)[1:])
            carries = next((k for k, film in enumerate(films) if residual(film) >= 0), None)
            if carries is None:  # the load has one peak, which may lie between the films tried
                peak = minimize_scalar(
                    lambda film: -residual(film), bounds=(films[-1], films[0]), method="bounded"
                )
                if peak.fun > 0:
                    most = shown((1 - peak.fun) * force, "N")
                    raise FilmCollapse(f"load={force:g} N: at this speed the plate carries at most {most}.")
                films = [films[0], peak.x]
            else:
                films = films[: carries + 1]
        return self._checked(state_at(brentq(residual, *films[-2:], xtol=1e-12, rtol=1e-8)), mass)

    @solver
    def best_grooves(self, *, speed: Value, objective: str = "load") -> Optimum:
        """The grooves that give the most load, or the most stiffness, at `clearance`.

        The search is local, and spans β 5° to 85°, α 0.05 to 0.95, Γ 1.05 to 5 and Z 0.05 to 1.

        Parameters
        ----------
        speed : float or str
            In rad/s, as for `solve`.
        objective : {"load", "stiffness"}
            What to maximise.

        Returns
        -------
        Optimum
            Its `value` is the load [N] or the stiffness to a slow motion [N/m].

        Raises
        ------
        InputError
            An argument is out of range.
        ConvergenceError
            The search does not settle.
        """
        check_choice(objective, "objective", ("load", "stiffness"))
        spin = self._speed(speed, above=0)
        case = self._case(spin)

        def merit(grooves: Grooves) -> float:
            # One grid for the whole search keeps the objective smooth.
            plate = Plate(replace(case, grooves=grooves), self._inner, 1.0, 28)
            return plate.load if objective == "load" else plate.impedance(0).real

        best = best_of(merit)
        return replace(
            best, value=getattr(replace(self, grooves=best.grooves).solve(speed=Settled(spin)), objective)
        )
