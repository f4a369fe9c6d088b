"""A bump-foil bearing's steady state, in SI units."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from ...contract.pressure import PressureField, field_of
from ...contract.state import BearingState, Coefficients, to_ratios
from ...contract.threshold import neutral_whirls
from ...doubts import attach
from ...errors import gathering, warn_validity
from ...summary import Row
from ...units import Array, Values
from .film import BumpFilm
from .solver import Solution, converge_response

if TYPE_CHECKING:
    from .bearing import BumpFoilBearing

_WHIRL_RATIOS = np.union1d(np.geomspace(0.003, 10, 22), np.linspace(0.2, 0.6, 9) + 0.001)


def foil_axes(edge: float, speed: float) -> Array:
    """Takes a vector along the foil's edge and 90° on with the rotation to (x, y)."""
    cosine, sine, sense = math.cos(edge), math.sin(edge), math.copysign(1, speed)
    return np.array([[cosine, -sense * sine], [sine, sense * cosine]])


@dataclass(frozen=True, repr=False, eq=False)
class BumpFoilState(BearingState):
    """The steady state of a bump-foil bearing, from `BumpFoilBearing.equilibrium`.

    Attributes
    ----------
    bearing : BumpFoilBearing
        The bearing that was solved.
    load : float
        In N.
    speed : float
        In rad/s, positive from +x toward +y.
    film : BumpFilm
        The dimensionless film, with its shape. For the pressure in Pa, see `pressure_field`.
    depends_on_frequency : bool
        True.
    bearing_number : float
        Λ = 6μ|ω|R²/(PₐC²).
    position : ndarray, shape (2,)
        The journal's centre (x, y), from that of the unloaded foil [m].
    eccentricity_ratio : float
        That distance over the clearance. It may pass 1.
    attitude_angle : float
        From the load to the line of centres, with the rotation [rad].
    min_film : float
        The thinnest film [m]. The foil is taken as straight along the bearing, so this is a mean along it.
    max_deflection : float
        The most that the bumps are pressed down [m]. Check it against their height.
    max_pressure : float
        The peak gauge pressure [Pa].
    friction_power : float
        The torque on the journal times the speed [W].
    stiffness, damping : ndarray, shape (2, 2)
        In N/m and N·s/m, in (x, y), for synchronous motion. See `coefficients` for other frequencies.
    grid_error : float
        The largest relative change in the thinnest film and the position, from a grid half as fine.

    Examples
    --------
    >>> from bearinglib import BumpFoilBearing
    >>> bump = BumpFoilBearing(diameter="38.1 mm", length="38.1 mm", radial_clearance="32 um", viscosity=18.1e-6,
    ...                        foundation_stiffness="4.5 GN/m**3", loss_factor=0.1)
    >>> state = bump.equilibrium(load="150 N", speed="30000 rpm")
    >>> round(state.eccentricity_ratio, 1), round(state.min_film * 1e6)
    (1.9, 6)
    """

    bearing: "BumpFoilBearing"
    load: float
    speed: float
    film: BumpFilm

    depends_on_frequency: ClassVar = True
    HEADLINES: ClassVar = {
        "bearing_number": "",
        "eccentricity_ratio": "",
        "attitude_angle": "°",
        "min_film": "µm",
        "max_deflection": "µm",
        "max_pressure": "kPa",
        "friction_power": "W",
    }

    @property
    def _axes(self) -> Array:
        return foil_axes(self.bearing.foil_edge, self.speed)

    @property
    def bearing_number(self) -> float:
        return self.film._solution.equation.case.bearing_number

    @property
    def position(self) -> Array:
        return self._axes @ self.film._solution.position * self.bearing.radial_clearance

    @property
    def eccentricity_ratio(self) -> float:
        return self.film.eccentricity_ratio

    @property
    def attitude_angle(self) -> float:
        return self.film.attitude_angle

    @property
    def min_film(self) -> float:
        return self.film.min_film * self.bearing.radial_clearance

    @property
    def max_deflection(self) -> float:
        return float(self.film.deflection.max()) * self.bearing.radial_clearance

    @property
    def max_pressure(self) -> float:
        return (self.film.max_pressure - 1) * self.bearing.ambient_pressure

    @property
    def friction_power(self) -> float:
        b = self.bearing
        petroff = 2 * math.pi * b.viscosity * (b.diameter / 2) ** 3 * b.length / b.radial_clearance
        return self.film.friction * petroff * self.speed**2

    @property
    def grid_error(self) -> float:
        return self.film.grid_error

    @cached_property
    def pressure_field(self) -> PressureField:
        b, film = self.bearing, self.film
        direction = b.foil_edge + math.copysign(1, self.speed) * film.angle
        return field_of(
            self, direction, film.axial_position * b.length, (film.pressure - 1) * b.ambient_pressure
        )

    @cached_property
    def _perturbed(self) -> Solution:
        """A fast film's damping needs a finer grid than its steady state."""
        solution, change = converge_response(self.film._solution)
        if change > 0.1:
            with gathering() as raised:
                warn_validity(f"The finest grid still changed the stiffness or the damping by {change:.0%}.")
                attach(self, raised)
        return solution

    def _impedances(self, ratios: Array) -> Array:
        """K + iΩB in N/m. A ratio of 0 gives a very slow motion with no friction."""
        found = [self._perturbed.impedance(one or 1e-9, with_loss=one != 0) for one in ratios]
        scale = self.bearing.force_scale / self.bearing.radial_clearance
        return scale * self._axes @ np.reshape(found, (-1, 2, 2)) @ self._axes.T

    def dynamic_stiffness(self, rate: complex) -> tuple[Coefficients, Coefficients]:
        return (self._impedances(np.array([rate / 1j]))[0], np.zeros((2, 2))), self.tilt_coefficients()

    def coefficients(self, whirl_ratio: Values = 1.0) -> tuple[Array, Array]:
        """Stiffness and damping of film and foil together. The force for a small motion q is −K q − B q̇.

        Friction takes the same energy from each swing however slow, so its share of B grows as the frequency falls.
        At a ratio of exactly 0 it is left out, and K is the slope of the steady load.

        The grid is refined until both change by under 3 % at ratios of 0.5 and 2. Well above that, a fast film's small
        damping is less sure. With no load at all, half of each swing of pressure counts at every point, so the
        coefficients differ from those under the slightest load.

        Parameters
        ----------
        whirl_ratio : float or array_like
            The motion's frequency over the running speed. Its sign is ignored.

        Returns
        -------
        stiffness, damping : ndarray, shape (..., 2, 2)
            K in N/m and B in N·s/m. The leading axes are those of `whirl_ratio`.
        """
        ratio = np.abs(to_ratios(whirl_ratio))
        impedance = self._impedances(ratio.ravel()).reshape(*ratio.shape, 2, 2)
        return impedance.real, impedance.imag / (
            np.where(ratio, ratio, 1e-9)[..., None, None] * abs(self.speed)
        )

    @property
    def stiffness(self) -> Array:
        return self.coefficients()[0]

    @property
    def damping(self) -> Array:
        return self.coefficients()[1]

    @cached_property
    def _threshold(self) -> tuple[float, float]:
        if not self.position.any():  # a centred film has no stiffness at all to a whirl at half speed
            return 0.0, 0.5
        whirls = neutral_whirls(self._impedances, _WHIRL_RATIOS)
        found = [(k / (ratio * self.speed) ** 2, ratio * math.copysign(1, self.speed)) for k, ratio in whirls]
        return min(found, default=(math.inf, 0.0))

    def whirl_threshold(self) -> tuple[float, float]:
        """The lightest rigid rotor that whirls on this bearing, and its whirl ratio, sought from 0.003 to 10.

        Returns
        -------
        mass : float
            The critical mass per bearing [kg]. It is 0 if the lightest rotor whirls, and infinite if none does.
        whirl_ratio : float
            The whirl's frequency over the running speed; negative for backward whirl.
        """
        return self._threshold

    def rows(self) -> list[Row]:
        return [*super().rows(), self.film.rows()[-1]]
