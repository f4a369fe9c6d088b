"""Cylinder pressure through one cycle."""

from dataclasses import field

import numpy as np

from ..errors import warn_validity
from ..fields import Converted, converting, default
from ..numerics.angle_table import close_cycle, cycle_of, per_angle, rising_angles
from ..summary import Row, Summary, shown
from ..units import Array, Value, Values, check_choice

BAR = 1e5
BELIEVABLE_PEAKS = (1.2 * BAR, 400 * BAR)
_NOISE = 0.1 * BAR  # a sensor may stray this far below vacuum


@converting(repr=False, eq=False, kw_only=True)
class PressureTrace(Summary):
    """Cylinder pressure against crank angle, held from 0 to `cycle` inclusive.

    The table is periodic, with straight lines between its points. `read_pressure` makes one from a file.

    Parameters
    ----------
    angle : array_like
        Two or more rising crank angles, in rad. They may start anywhere, but must fill one cycle.
    pressure : float, str or array_like
        In Pa: one value per angle, or one for all.
    cycle : float or str, optional
        In rad: whole turns, up to 10,000. By default one turn if the angles fit in it, and otherwise two.
    source : str, optional
        Where the trace came from, for its printed summary.
    reference : {"", "absolute", "gauge"}, optional
        The pressure's zero; "" if unknown.
    from_time : bool, optional
        Says that the angle was made from a time axis, so that its zero means nothing.

    Attributes
    ----------
    angle, pressure : ndarray
        The closed table, from 0 to `cycle`, in rad and Pa; shape (n,).
    has_peak : bool
        Whether the pressure varies by over a fifth of its greatest size.
    peak_angle : float
        The crank angle of the highest pressure, in rad.

    Raises
    ------
    InputError
        If the angles do not rise, overrun the cycle or leave a gap in it; if the pressures do not match
        them; or if `cycle` or `reference` is not allowed.

    Warns
    -----
    ValidityWarning
        For a peak outside 1.2 to 400 bar, unless the pressure is nearly steady; or for a pressure over
        0.1 bar below vacuum.

    Examples
    --------
    >>> trace = PressureTrace(angle=np.radians([0, 90, 180, 270]), pressure=[50e5, 10e5, 1e5, 5e5])
    >>> round(trace.cycle / np.pi), round(float(trace.at(np.radians(45))) / 1e5)
    (2, 30)
    """

    angle: Converted[Values, Array]
    pressure: Converted[Values, Array]
    cycle: Converted[Value | None, float] = default(None)
    source: str = ""
    reference: str = field(default="", metadata={"in_outline": False})
    from_time: bool = field(default=False, metadata={"in_outline": False})

    def __post_init__(self) -> None:
        check_choice(self.reference, "reference", ("", "absolute", "gauge"))
        angles = rising_angles(self.angle)
        cycle = cycle_of(angles, self.cycle)
        angles, (pressure,) = close_cycle(
            angles, per_angle(self.pressure, "pressure", "pressure", angles)[None], cycle
        )
        for name, value in (("angle", angles), ("pressure", pressure), ("cycle", cycle)):
            object.__setattr__(self, name, value)
        self._warn_if_impossible()

    def _warn_if_impossible(self) -> None:
        lowest, peak = self.pressure.min(), self.pressure.max()
        if self.has_peak and peak > 0 and not BELIEVABLE_PEAKS[0] <= peak <= BELIEVABLE_PEAKS[1]:
            warn_validity(
                f"The peak pressure, {peak / BAR:.3g} bar, is too {'low' if peak < BELIEVABLE_PEAKS[0] else 'high'} "
                "for an engine. Check pressure_unit= and gain=; a plain number is in Pa."
            )
        if lowest < (0 if self.reference == "absolute" else -101325) - _NOISE:
            where = shown(self.angle[self.pressure.argmin()], "°")
            warn_validity(
                f"The pressure falls to {lowest / BAR:.3g} bar at {where}, below vacuum. {self._dip_cause()}"
            )

    def _dip_cause(self) -> str:
        lowest, usual, peak = np.percentile(self.pressure, [0, 50, 100])
        if usual - lowest < peak - usual:
            return (
                "The sensor's zero is not set: give read_pressure the intake's pressure, as in peg_pressure='1 bar', "
                "or an offset=."
            )
        return "Mend the row if it is a dropout; if the whole trace is upside down, give a negative gain=."

    @property
    def has_peak(self) -> bool:
        """False for a steady pressure, as in a study of inertia alone."""
        return bool(np.ptp(self.pressure) > 0.2 * np.abs(self.pressure).max())

    @property
    def peak_angle(self) -> float:
        """The crank angle of the highest pressure, in rad."""
        return float(self.angle[self.pressure.argmax()])

    def at(self, angle: Array) -> Array:
        """The pressure at any crank angles, by linear interpolation.

        Parameters
        ----------
        angle : float or ndarray
            In rad, in any cycle. A list or a string with a unit is not accepted.

        Returns
        -------
        float or ndarray
            In Pa, in the shape of `angle`.
        """
        return np.interp(angle % self.cycle, self.angle, self.pressure)

    def rows(self) -> list[Row]:
        return [
            *([("read from", self.source)] if self.source else []),
            ("cycle", f"{shown(self.cycle, '°')} in {len(self.angle) - 1} intervals"),
            ("peak", f"{shown(self.pressure.max(), 'MPa')} at {shown(self.peak_angle, '°')}"),
            ("lowest", f"{shown(self.pressure.min(), 'MPa')} {self.reference}".strip()),
        ]
