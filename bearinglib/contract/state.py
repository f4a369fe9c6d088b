"""What every journal bearing's steady state offers to a rotor, a plot or an export."""

import math
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ..summary import Row, Summary, coefficient_entries, shown
from ..units import Array, Values, to_si_array
from .linear import Linear
from .threshold import critical_whirl

Coefficients = tuple[Array, Array]  # stiffness and damping


def machine_axes(attitude_angle: float, speed: float) -> Array:
    """Takes a vector along and across the line of centres to (x, y). Reversed rotation is the mirror image."""
    sine, cosine = math.sin(attitude_angle), math.cos(attitude_angle)
    sense = -1.0 if speed < 0 else 1.0
    return np.array([[sense * sine, sense * cosine], [-cosine, sine]])


def to_ratios(whirl_ratio: Values | None) -> Array:
    """None is synchronous."""
    return to_si_array(1.0 if whirl_ratio is None else whirl_ratio, "number", "whirl_ratio")


def at_each(whirl_ratio: Values | None, matrix: Array) -> Array:
    """A matrix that does not depend on frequency, once for each ratio."""
    return np.tile(matrix, (*to_ratios(whirl_ratio).shape, 1, 1))


def steady_case(state: Any) -> str:
    """The name of a case with a steady load."""
    kind = type(getattr(state, "bearing", state)).__name__
    return f"{kind}, {shown(state.load, 'N')} at {shown(state.speed, 'rpm')}"


class BearingState(Summary):
    """The base of all steady states: what a journal bearing offers to a rotor, a plot or an export.

    The load acts along −y, and the film's force for a small motion q is −stiffness q − damping q̇.

    Attributes
    ----------
    bearing : Bearing
        The one whose `equilibrium` this is.
    warnings : tuple of str
        Every doubt about it, its bearing's included. Each names its case.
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
    synchronous_misleads : bool
        Whether, if so, the synchronous ones can show a whirling rotor as stable.
    pressure_field : PressureField
        The gauge pressure over the film [Pa], found when first asked for.

    Notes
    -----
    A new kind of bearing gives the attributes above, as fields or properties, and may replace `HEADLINES`,
    which maps each number that it prints to a unit that `views.shown` knows. If its coefficients depend on
    frequency, it says so, and replaces `whirl_threshold` and `coefficients`. A rotor's modes are then exact if it also
    gives `dynamic_stiffness` or `moving_parts`.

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
    synchronous_misleads: ClassVar[bool] = True
    HEADLINES: ClassVar[dict[str, str]] = {"eccentricity_ratio": "", "attitude_angle": "°", "min_film": "µm"}

    if TYPE_CHECKING:  # at run time a property here would become the default of a subclass's field

        @property
        def bearing(self) -> Any: ...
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

    def __init_subclass__(cls) -> None:
        if "_SHOWN" in vars(cls):  # its released name
            cls.HEADLINES = vars(cls)["_SHOWN"]

    def case_name(self) -> str:
        return steady_case(self)

    def coefficients(self, whirl_ratio: Values = 1.0) -> tuple[Array, Array]:
        """Stiffness and damping for a small motion about the steady position.

        Parameters
        ----------
        whirl_ratio : float or array_like
            The motion's frequency over the journal's speed. An oil film in a rigid bore has the same
            coefficients at every ratio.

        Returns
        -------
        stiffness, damping : ndarray, shape (..., 2, 2)
            In N/m and N·s/m, as [[xx, xy], [yx, yy]]. The leading axes are those of `whirl_ratio`.
        """
        return at_each(whirl_ratio, self.stiffness), at_each(whirl_ratio, self.damping)

    def tilt_coefficients(self, whirl_ratio: Values = 1.0) -> tuple[Array, Array]:
        """The film's own stiffness and damping in tilt. Only grooved bearings give them; here they are zero.

        Parameters
        ----------
        whirl_ratio : float or array_like
            The motion's frequency over the journal's speed.

        Returns
        -------
        stiffness, damping : ndarray, shape (..., 2, 2)
            In N·m/rad and N·m·s/rad, for the slopes (dx/dz, dy/dz).
        """
        return at_each(whirl_ratio, np.zeros((2, 2))), at_each(whirl_ratio, np.zeros((2, 2)))

    def dynamic_stiffness(self, rate: complex) -> tuple[Coefficients, Coefficients]:
        """The coefficients for a motion that grows or dies as it swings.

        Parameters
        ----------
        rate : complex
            The motion goes as exp(rate · |ω|t).

        Returns
        -------
        translation, tilt : (ndarray, ndarray)
            Each a stiffness and a damping. A gas film's are all in a complex stiffness.
        """
        return self.coefficients(rate.imag), self.tilt_coefficients(rate.imag)

    def moving_parts(self) -> Linear | None:
        """The bearing with its own moving parts, such as pads, in SI and with the journal's (x, y) first; or None."""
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
        numbers = {name: getattr(self, name) for name in self.HEADLINES}
        heat = {} if (kelvin := getattr(self, "temperature", None)) is None else {"temperature": kelvin}
        return numbers | coefficient_entries(*self.coefficients()) | heat

    def rows(self) -> list[Row]:
        rows = [(name, shown(getattr(self, name), unit)) for name, unit in self.HEADLINES.items()]
        if (kelvin := getattr(self, "temperature", None)) is not None:
            rows.append(("temperature", shown(kelvin - 273.15, "°C")))
        return rows

    def _coefficient_rows(self) -> list[Row]:
        # Rounding leaves specks where symmetry gives zero.
        stiffness, damping = (np.where(np.abs(m) > 1e-5 * np.abs(m).max(), m, 0) for m in self.coefficients())
        when = ", synchronous" * self.depends_on_frequency
        return [("stiffness" + when, shown(stiffness, "MN/m")), ("damping" + when, shown(damping, "kN·s/m"))]
