"""A bearing that is nothing but its coefficients, as from a maker's sheet or a test."""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..contract import Bearing, BearingState, Linear, solver
from ..contract.threshold import first_crossing
from ..errors import InputError, warn_validity
from ..fields import Converted, converting
from ..summary import Row, shown
from ..units import Array, Value, Values, to_si, to_si_array

_MASSES = 1e-6, 1e12  # kg
_FURTHEST = 2e-3  # m


@dataclass(frozen=True, repr=False, eq=False)
class LinearState(BearingState):
    """The steady state of a `LinearBearing`. It has no film, so nothing limits its motion.

    Attributes
    ----------
    bearing : LinearBearing
        What was asked.
    load, speed : float
        In N and rad/s.
    stiffness, damping : ndarray, shape (2, 2)
        As given [N/m, N·s/m].
    position : ndarray, shape (2,)
        The springs' deflection (x, y) under the load [m].
    attitude_angle : float
        From the load to that deflection, with the rotation [rad].
    min_film : float
        Infinite.
    eccentricity_ratio, max_pressure, friction_power : float
        Zero.

    Examples
    --------
    >>> springs = LinearBearing(stiffness=[[1e8, 0], [0, 2e8]], damping=[[1e5, 0], [0, 1e5]])
    >>> (springs.equilibrium(load="1 kN", speed="3000 rpm").position * 1e6).round().tolist()  # µm
    [0.0, -5.0]
    """

    bearing: "LinearBearing"
    load: float
    speed: float
    stiffness: Array
    damping: Array

    min_film: ClassVar = math.inf
    eccentricity_ratio = max_pressure = friction_power = 0.0
    HEADLINES: ClassVar = {}

    @property
    def position(self) -> Array:
        return np.linalg.pinv(self.stiffness) @ [0, -self.load] + 0.0

    @property
    def attitude_angle(self) -> float:
        x, y = np.linalg.pinv(self.stiffness) @ [0, -1]
        return math.atan2(math.copysign(1, self.speed) * x, -y) + 0.0

    def whirl_threshold(self) -> tuple[float, float]:
        def fastest(mass: float) -> complex:
            rates = np.linalg.eigvals(Linear(np.full(2, mass), self.damping, self.stiffness).first_order())
            return max(rates, key=lambda rate: rate.real / (abs(rate) or 1))

        # The closed form needs a film's positive springs and dampers, which given coefficients may lack.
        if all(np.linalg.eigvalsh(matrix + matrix.T)[0] > 0 for matrix in (self.stiffness, self.damping)):
            return super().whirl_threshold()
        mass = first_crossing(lambda mass: 1e-7 - np.cos(np.angle(fastest(mass) or -1)), *_MASSES)
        return mass, abs(fastest(mass or _MASSES[0]).imag / self.speed) if mass < math.inf else 0.0

    def rows(self) -> list[Row]:
        return self._coefficient_rows()


@converting(kw_only=True, eq=False)
class LinearBearing(Bearing):
    """A bearing of given stiffness and damping, the same at every speed and frequency, to put under a `RigidRotor`.

    Its force for a small motion q is −stiffness q − damping q̇. The axes are the rotor's: a positive speed runs
    from +x toward +y, and the cross terms are not turned over for a negative one.

    Parameters
    ----------
    stiffness, damping : array_like, shape (2, 2)
        As [[xx, xy], [yx, yy]] [N/m, N·s/m]. Each entry may carry its unit, as in "100 MN/m".

    Raises
    ------
    InputError
        If a matrix has another shape or the wrong unit.

    Examples
    --------
    >>> from bearinglib import RigidRotor
    >>> springs = LinearBearing(stiffness=[["50 MN/m", 0], [0, "50 MN/m"]], damping=[[2e4, 0], [0, 2e4]])
    >>> rotor = RigidRotor(mass=100, transverse_inertia=5, polar_inertia=0,
    ...                    bearings=[(-0.5, springs), (0.5, springs)])
    >>> round(rotor.modes(speed="3000 rpm").frequencies[0])  # rad/s
    980
    """

    stiffness: Converted[Values, Array]
    damping: Converted[Values, Array]

    def __post_init__(self) -> None:
        for name in ("stiffness", "damping"):
            matrix = to_si_array(getattr(self, name), name, name)
            if matrix.shape != (2, 2):
                raise InputError(
                    f"{name} has shape {matrix.shape}: give a 2 × 2 matrix, as [[xx, xy], [yx, yy]]."
                )
            matrix.flags.writeable = False
            object.__setattr__(self, name, matrix)

    @property
    def shaft_diameter(self) -> float:
        return 0.1  # it has none, and this sets only which speeds count as usual

    def speeds_to_search(self, mass: float, load: float, max_speed: float | None) -> tuple[float, float]:
        return 30.0, max_speed or 1e6  # it sets no limit of its own

    @solver
    def equilibrium(self, *, load: Value, speed: Value) -> LinearState:
        """The springs under a steady load along −y.

        Parameters
        ----------
        load : float or str
            The load's size [N], at least 0.
        speed : float or str
            The journal's speed [rad/s]. It changes nothing here.

        Returns
        -------
        LinearState
            With the given coefficients.
        """
        force = to_si(load, "force", "load", at_least=0)
        state = LinearState(self, force, self._speed(speed), self.stiffness, self.damping)
        if (sag := math.hypot(*state.position)) > _FURTHEST:
            warn_validity(
                f"These springs give way by {shown(sag, 'mm')}, far more than a bearing does. A plain stiffness is in "
                "N/m and a plain damping in N s/m, not per mm or per µm."
            )
        return state

    def load_capacity(self, *, min_film: Value, speed: Value, load_angle: Value | None = None) -> float:
        raise InputError("A LinearBearing has no film, so no min_film limits its load.")
