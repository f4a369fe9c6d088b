"""What every journal bearing's steady state offers to a rotor, a plot or an export."""

import math
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from ..summary import Row, Summary, coefficient_entries, shown
from ..units import Array, Values
from .threshold import critical_whirl


def machine_axes(attitude_angle: float, speed: float) -> Array:
    """Takes a vector along and across the line of centres to (x, y). Reversed rotation is the mirror image."""
    sine, cosine = math.sin(attitude_angle), math.cos(attitude_angle)
    sense = -1.0 if speed < 0 else 1.0
    return np.array([[sense * sine, sense * cosine], [-cosine, sine]])


class BearingState(Summary):
    """The base of all steady states. The load acts along −y.

    A new kind of bearing gives the attributes below, as fields or properties, and names what it prints in
    `_SHOWN`. If its coefficients depend on frequency, it says so, and replaces `coefficients` and
    `whirl_threshold`.
    """

    depends_on_frequency: ClassVar[bool] = False
    _SHOWN: ClassVar[dict[str, str]]  # each headline number's name, and the unit to show it in

    if TYPE_CHECKING:  # at run time a property here would become the default of a subclass's field

        @property
        def load(self) -> float: ...
        @property
        def speed(self) -> float: ...
        @property
        def position(self) -> Array: ...
        @property
        def eccentricity_ratio(self) -> float: ...
        @property
        def attitude_angle(self) -> float: ...
        @property
        def min_film(self) -> float: ...
        @property
        def max_pressure(self) -> float: ...
        @property
        def friction_power(self) -> float: ...
        @property
        def stiffness(self) -> Array: ...
        @property
        def damping(self) -> Array: ...

    def coefficients(self, whirl_ratio: Values = 1.0) -> tuple[Array, Array]:
        """Stiffness and damping. An oil film's are the same at every `whirl_ratio`."""
        return self.stiffness, self.damping

    def whirl_threshold(self) -> tuple[float, float]:
        """The mass in kg of the lightest rigid rotor that whirls on this bearing, and its whirl ratio.

        At the threshold det(K + iνC − mν²) = 0. Its imaginary part gives mν², and its real part ν.
        The mass is infinite, and the ratio 0, when no rotor whirls.
        """
        mass, frequency = critical_whirl(self.stiffness, self.damping)
        return mass, frequency / abs(self.speed)

    def results(self) -> dict[str, float]:
        """The headline numbers by attribute name, and the coefficients as kxx … cyy."""
        return {name: getattr(self, name) for name in self._SHOWN} | coefficient_entries(*self.coefficients())

    def rows(self) -> list[Row]:
        return [(name, shown(getattr(self, name), unit)) for name, unit in self._SHOWN.items()]
