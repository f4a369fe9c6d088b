"""A bump-foil journal bearing in SI units."""

import math
from typing import ClassVar

import numpy as np

from ...contract import Bearing
from ...doubts import solver
from ...errors import FilmCollapse, InputError, warn_validity
from ...fields import OptionalScalar, Scalar, converting, default
from ...fluids import (
    convert_density,
    free_path,
    warn_if_rarefied,
    warn_if_too_thick_for_gas,
    warn_of_journal_flow,
)
from ...plain_numbers import Settled
from ...summary import shown
from ...units import Value, check_bearing_number, convert_field, to_si
from .film import BumpFilm, checked_case
from .solver import converge
from .state import BumpFoilState, foil_axes

_DOWNWARD = -math.pi / 2


@converting(kw_only=True)
class BumpFoilBearing(Bearing):
    """A gas journal bearing whose bore is one smooth foil, resting on a layer of springy bumps.

    The gas is ideal and isothermal, and does not slip. At each angle the foil moves out by the mean gauge pressure
    along the length, over the foundation's stiffness. It has no mass, and no stiffness in bending of its own. The
    pressure is ambient at both ends and at the foil's edge. Pressure below ambient lifts the foil, so it is left out of
    the load and the deflection.

    Parameters
    ----------
    diameter, length : float or str
        D = 2R and L [m], above 0. D is at most 5 m, and L/D is from 0.05 to 20.
    radial_clearance : float or str
        C, between the journal and the unloaded foil [m]; above 0, below D/20.
    viscosity : float or str
        μ [Pa·s], above 0.
    ambient_pressure : float or str
        Pₐ, absolute [Pa], above 0.
    foundation_stiffness : float or str
        k, the pressure per unit deflection [Pa/m], as from `bearinglib.foil.bump_stiffness`; at least Pₐ/(100 C).
    loss_factor : float
        η, from 0 to 1. Friction among the foils makes the stiffness to a vibration k(1 + iη).
    foil_edge : float or str
        Where the foil starts and ends, from +x toward +y [rad]. The default is the top.
    density : float, str or None
        Of the gas at Pₐ [kg/m³]. It serves only to warn of turbulence, inertia, a supersonic rim and slip. With
        none, it is judged as air at 20 °C.

    Attributes
    ----------
    compliance : float
        Pₐ/(kC): the deflection under a gauge pressure of Pₐ, in clearances.
    force_scale : float
        PₐLD [N]: the unit of the dimensionless load.
    takes_load_angle : bool
        True: `equilibrium` takes the load's direction.

    Raises
    ------
    InputError
        An argument is out of range or has the wrong unit.

    References
    ----------
    H. Heshmat, J. A. Walowit and O. Pinkus, "Analysis of Gas-Lubricated Foil Journal Bearings", Journal of Lubrication
    Technology 105 (1983) 647–655 (not opened; citation recalled).

    Examples
    --------
    >>> bump = BumpFoilBearing(diameter="38.1 mm", length="38.1 mm", radial_clearance="32 um", viscosity=18.1e-6,
    ...                        foundation_stiffness="4.5 GN/m**3", loss_factor=0.1)
    >>> round(bump.equilibrium(load="30 N", speed="30000 rpm").min_film * 1e6)
    16
    >>> round(bump.load_capacity(min_film="5 um", speed="30000 rpm"), -1)
    180.0
    """

    diameter: Scalar
    length: Scalar
    radial_clearance: Scalar
    viscosity: Scalar
    ambient_pressure: Scalar = default(101325.0)
    foundation_stiffness: Scalar
    loss_factor: Scalar = default(0.0)
    foil_edge: Scalar = default(math.pi / 2)
    density: OptionalScalar = default(None)

    takes_load_angle: ClassVar = True

    def __post_init__(self) -> None:
        convert_field(self, "diameter", "length", above=0, at_most=5)
        convert_field(self, "length", "length", at_least=self.diameter / 20, at_most=20 * self.diameter)
        convert_field(self, "radial_clearance", "length", above=0, below=self.diameter / 20)
        convert_field(self, "viscosity", "viscosity", above=0)
        convert_field(self, "ambient_pressure", "absolute pressure", above=0)
        convert_density(self, self.ambient_pressure)
        convert_field(self, "foundation_stiffness", "foundation stiffness", above=0)
        if self.compliance > 100:
            raise InputError(
                f"foundation_stiffness={self.foundation_stiffness:g} Pa/m: it must be at least "
                f"{self.foundation_stiffness * self.compliance / 100:.3g} Pa/m. It is a pressure per unit deflection, "
                "such as '4.5 GN/m**3', and not one bump's stiffness in N/m."
            )
        convert_field(self, "loss_factor", "number", at_least=0, at_most=1)
        convert_field(self, "foil_edge", "angle")

    @property
    def compliance(self) -> float:
        return self.ambient_pressure / (self.foundation_stiffness * self.radial_clearance)

    @property
    def force_scale(self) -> float:
        return self.ambient_pressure * self.length * self.diameter

    def bearing_number(self, speed: Value) -> float:
        """The bearing number at a speed, Λ = 6μωR²/(PₐC²).

        Parameters
        ----------
        speed : float or str
            ω [rad/s], of either sign.

        Returns
        -------
        float
            Λ, with the sign of the speed.
        """
        shape = (self.diameter / 2 / self.radial_clearance) ** 2
        return 6 * self.viscosity * self._speed(speed) * shape / self.ambient_pressure

    def _state(self, load: float, speed: float, load_angle: float) -> BumpFoilState:
        if not speed:
            raise FilmCollapse("speed=0: a film at rest carries no load, so the journal lies on the foil.")
        number = abs(self.bearing_number(Settled(speed)))
        check_bearing_number(number)
        case = checked_case(number, self.length / self.diameter, self.compliance, self.loss_factor)
        direction = np.array([math.cos(load_angle), math.sin(load_angle)]) @ foil_axes(self.foil_edge, speed)
        try:
            film = BumpFilm(*converge(case, load / self.force_scale * direction, by_load=True))
        except FilmCollapse as collapse:
            raise FilmCollapse(f"load={load:g} N at {shown(speed, 'rpm')}: {collapse}") from None
        return BumpFoilState(self, load, speed, film)

    def _warn(self, state: BumpFoilState) -> None:
        warn_if_too_thick_for_gas(self.viscosity)
        warn_if_rarefied(
            state.min_film, self.ambient_pressure, "The bump foil's model leaves it out.", free_path(self)
        )
        warn_of_journal_flow(self, state.speed)
        if state.grid_error > 0.01:
            warn_validity(f"The finest grid still changed the result by {state.grid_error:.1%}.")
        if state.film.thickness[0] < 0.8:
            warn_validity(
                "The journal leans toward the foil's edge, which should lie away from the load: see foil_edge."
            )
        if state.max_deflection > self.diameter / 100:
            warn_validity(
                f"The bumps are pressed down by {shown(state.max_deflection, 'mm')}, which may flatten them."
            )

    @solver
    def equilibrium(self, *, load: Value, speed: Value, load_angle: Value = _DOWNWARD) -> BumpFoilState:
        """The journal's position and the foil's shape under a steady load.

        Parameters
        ----------
        load : float or str
            In N, at least 0.
        speed : float or str
            In rad/s, positive from +x toward +y; such that Λ is at most 10,000. It is checked up to Λ = 100.
        load_angle : float or str
            The load's direction, from +x toward +y [rad]. The default is along −y.

        Returns
        -------
        BumpFoilState
            The position, film, friction, stiffness and damping.

        Raises
        ------
        InputError
            An argument is out of range.
        FilmCollapse
            The journal is at rest, or the film would be under 2 % of the clearance.
        ConvergenceError
            The film is too steep for the finest grid.

        Warns
        -----
        ValidityWarning
            The Knudsen number is above 0.05; the film may be turbulent; the gas's inertia matters; the surface is
            supersonic; the journal leans toward the foil's edge; the deflection is over D/100;
            the grid's error is over 1 %; or a plain `speed` looks like rpm.
        """
        force, angle = to_si(load, "force", "load", at_least=0), to_si(load_angle, "angle", "load_angle")
        state = self._state(force, self._speed(speed), angle)
        self._warn(state)
        return state

    def load_for(self, *, min_film: Value, speed: Value, load_angle: Value = _DOWNWARD) -> float:
        """Another name for `load_capacity`.

        Parameters
        ----------
        min_film, speed, load_angle : float or str
            As there.

        Returns
        -------
        float
            In N.
        """
        return self.load_capacity(min_film=min_film, speed=speed, load_angle=load_angle)

    def speeds_to_search(self, mass: float, load: float, max_speed: float | None) -> tuple[float, float]:
        usual = 100 / self.bearing_number(1.0)
        highest = max_speed or usual
        check_bearing_number(100 * highest / usual)
        return min(highest, usual / 10) / 100, highest
