"""A grooved journal bearing's steady state, in SI units."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from ..contract.pressure import PressureField, directions
from ..contract.state import BearingState, Coefficients, machine_axes, to_ratios
from ..plain_numbers import Settled
from ..summary import Row
from ..units import Array, Values
from .film import GrooveFilm
from .stability import thresholds_of

if TYPE_CHECKING:
    from .bearing import GroovedBearing


@dataclass(frozen=True, repr=False, eq=False)
class GroovedState(BearingState):
    """The steady state of a grooved bearing in SI units, from `GroovedBearing.equilibrium`.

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
        The dimensionless film. For the pressure in Pa, see `pressure_field`.
    depends_on_frequency : bool
        True for a gas, whose stiffness and damping depend on the motion's frequency.
    bearing_number : float
        Λ = 6μωR²/(PₐC²); 0 for a liquid.
    eccentricity_ratio : float
        ε, the journal's displacement over the clearance.
    attitude_angle : float
        From the load to the line of centres, with the rotation, in rad.
    position : ndarray, shape (2,)
        The journal's centre (x, y) from the sleeve's, in m.
    min_film : float
        The thinnest film on a ridge, C(1 − ε), in m.
    max_pressure, min_pressure : float
        The highest and lowest gauge pressures, in Pa.
    friction_power : float
        The torque on the journal times the speed, in W.
    stiffness, damping : ndarray, shape (2, 2)
        In N/m and N·s/m, in (x, y), for synchronous motion. See `coefficients` for other frequencies.

    Examples
    --------
    >>> from bearinglib import GroovedBearing, Grooves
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
    HEADLINES: ClassVar = {
        "bearing_number": "",
        "eccentricity_ratio": "",
        "attitude_angle": "°",
        "min_film": "µm",
        "max_pressure": "kPa",
        "friction_power": "W",
    }

    @property
    def bearing_number(self) -> float:
        return self.bearing.bearing_number(Settled(self.speed))

    @property
    def eccentricity_ratio(self) -> float:
        return self.film.equation.case.eccentricity_ratio

    @property
    def attitude_angle(self) -> float:
        return self.film.attitude_angle

    @cached_property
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
        return (self.film.max_pressure - 1) * self.bearing._pressure_unit(self.speed)

    @property
    def min_pressure(self) -> float:
        return float(self.film.pressure.min() - 1) * self.bearing._pressure_unit(self.speed)

    @property
    def friction_power(self) -> float:
        b = self.bearing
        petroff = 2 * math.pi * b.viscosity * (b.diameter / 2) ** 3 * b.length / b.radial_clearance
        return self.film.friction * petroff * self.speed**2

    @cached_property
    def pressure_field(self) -> PressureField:
        angle, gauge = (
            self.film.angle + math.pi,
            (self.film.pressure - 1) * self.bearing._pressure_unit(self.speed),
        )
        return PressureField(
            angle, self.film.axial_position * self.bearing.length, gauge, directions(self, angle)
        )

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
        return self._in_si(self.film.coefficients(to_ratios(whirl_ratio)), 1.0)

    def tilt_coefficients(self, whirl_ratio: Values = 1.0) -> tuple[Array, Array]:
        """The film's own stiffness and damping in tilt, about the bearing's middle.

        For small slopes s = (dx/dz, dy/dz) of the journal, the film's moment in those two planes is −K s − B ṡ.

        Parameters
        ----------
        whirl_ratio : float or array_like
            The motion's frequency over the running speed. Its sign is ignored.

        Returns
        -------
        stiffness, damping : ndarray, shape (..., 2, 2)
            K in N·m/rad and B in N·m·s/rad. The leading axes are those of `whirl_ratio`.
        """
        return self._in_si(self.film.tilt_coefficients(to_ratios(whirl_ratio)), self.bearing.length**2)

    def dynamic_stiffness(self, rate: complex) -> tuple[Coefficients, Coefficients]:
        ratio, nothing = np.array([rate / 1j]), np.zeros((2, 2))
        return (
            self._in_si((self.film.response.impedances(ratio)[0], nothing), 1.0),
            self._in_si((self.film._tilt_response.impedances(ratio)[0], nothing), self.bearing.length**2),
        )

    def _in_si(self, coefficients: tuple[Array, Array], lever: float) -> tuple[Array, Array]:
        scale = lever * self.bearing._force_unit(self.speed) / self.bearing.radial_clearance
        stiffness, damping = (scale * self._axes @ m @ self._axes.T for m in coefficients)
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

    def rows(self) -> list[Row]:
        return [*super().rows(), self.film.rows()[-1]]


class LiquidGroovedState(GroovedState):
    """The same with a liquid, which stores nothing, so that its coefficients are the same at every frequency."""

    depends_on_frequency: ClassVar = False
    HEADLINES: ClassVar = {
        name: unit for name, unit in GroovedState.HEADLINES.items() if name != "bearing_number"
    }

    whirl_threshold = BearingState.whirl_threshold
