"""What every journal bearing's steady state offers to a rotor, a plot or an export."""

import math
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from ..summary import Row, Summary, coefficient_entries, shown
from ..units import Array, Values
from .linear import Linear
from .threshold import critical_whirl

Coefficients = tuple[Array, Array]  # stiffness and damping


def machine_axes(attitude_angle: float, speed: float) -> Array:
    """Takes a vector along and across the line of centres to (x, y). Reversed rotation is the mirror image."""
    sine, cosine = math.sin(attitude_angle), math.cos(attitude_angle)
    sense = -1.0 if speed < 0 else 1.0
    return np.array([[sense * sine, sense * cosine], [-cosine, sine]])


class BearingState(Summary):
    """The base of all steady states: what a journal bearing offers to a rotor, a plot or an export.

    The load acts along −y, and the film's force for a small motion q is −stiffness q − damping q̇.

    Attributes
    ----------
    load : float
        The load's size [N].
    speed : float
        The journal's speed [rad/s], positive from +x toward +y.
    position : ndarray, shape (2,)
        The journal's centre (x, y), from the sleeve's [m].
    eccentricity_ratio : float
        ε = e/C: that distance over the radial clearance.
    attitude_angle : float
        From the load to the line of centres, with the rotation [rad].
    min_film : float
        The thinnest film [m].
    max_pressure : float
        The highest gauge pressure [Pa].
    friction_power : float
        The power lost in the film [W].
    stiffness, damping : ndarray, shape (2, 2)
        In N/m and N·s/m, as [[xx, xy], [yx, yy]].
    depends_on_frequency : bool
        Whether the coefficients change with the motion's frequency, as a gas film's and tilting pads' do.

    Notes
    -----
    A new kind of bearing gives the attributes above, as fields or properties, and may replace `_SHOWN`,
    which maps each number that it prints to a unit that `views.shown` knows. If its coefficients depend on
    frequency, it says so, and replaces `whirl_threshold` and `coefficients`, which must take an array of ratios.

    Examples
    --------
    >>> from bearinglib import JournalBearing
    >>> plain = JournalBearing(diameter="100 mm", length="50 mm", radial_clearance="100 um",
    ...                        viscosity="20 cP", film="short")
    >>> state = plain.equilibrium(load="5 kN", speed="3000 rpm")
    >>> isinstance(state, BearingState)
    True
    >>> mass, whirl_ratio = state.whirl_threshold()
    >>> round(mass, -2), round(whirl_ratio, 2)
    (3700.0, 0.47)
    """

    depends_on_frequency: ClassVar[bool] = False
    _SYNCHRONOUS_MISLEADS: ClassVar[bool] = True  # about stability, where they depend on frequency
    _SHOWN: ClassVar[dict[str, str]] = {"eccentricity_ratio": "", "attitude_angle": "°", "min_film": "µm"}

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
        """Stiffness and damping for a small motion about the steady position.

        Parameters
        ----------
        whirl_ratio : float or array_like
            The motion's frequency over the journal's speed. An oil film in a rigid bore has the same
            coefficients at every ratio, so it is ignored.

        Returns
        -------
        stiffness, damping : ndarray, shape (2, 2)
            In N/m and N·s/m, as [[xx, xy], [yx, yy]].
        """
        return self.stiffness, self.damping

    def tilt_coefficients(self, whirl_ratio: Values = 1.0) -> tuple[Array, Array]:
        """The film's own stiffness and damping in tilt. Only grooved bearings give them; here they are zero.

        Parameters
        ----------
        whirl_ratio : float or array_like
            The motion's frequency over the journal's speed.

        Returns
        -------
        stiffness, damping : ndarray, shape (2, 2)
            In N·m/rad and N·m·s/rad, for the slopes (dx/dz, dy/dz).
        """
        return np.zeros((2, 2)), np.zeros((2, 2))

    def dynamic_stiffness(self, rate: complex) -> tuple[Coefficients, Coefficients]:
        """In translation and in tilt, for a motion exp(rate · |ω|t). A gas film's are all in a complex stiffness."""
        return self.coefficients(rate.imag), self.tilt_coefficients(rate.imag)

    def moving_parts(self) -> Linear | None:
        """If it is parts such as pads that make the coefficients vary: the system in SI, the journal's (x, y) first."""
        return None

    def whirl_threshold(self) -> tuple[float, float]:
        """The mass of the lightest rigid rotor that whirls on this bearing, and its whirl ratio.

        At the threshold det(K + iνC − mν²) = 0. Its imaginary part gives mν², and its real part ν.

        Returns
        -------
        mass : float
            The critical mass per bearing [kg]. Infinite when no rotor whirls; 0 when any does, as on an
            unloaded oil film.
        whirl_ratio : float
            The whirl's frequency ν over the journal's speed; 0 when no rotor whirls.
        """
        mass, frequency = critical_whirl(self.stiffness, self.damping)
        return mass, frequency / abs(self.speed)

    def results(self) -> dict[str, float]:
        """The headline numbers, and the coefficients.

        Returns
        -------
        dict of str to float
            In SI. The numbers go by attribute name, and the coefficients as kxx … cyy.
        """
        return {name: getattr(self, name) for name in self._SHOWN} | coefficient_entries(*self.coefficients())

    def rows(self) -> list[Row]:
        return [(name, shown(getattr(self, name), unit)) for name, unit in self._SHOWN.items()]
