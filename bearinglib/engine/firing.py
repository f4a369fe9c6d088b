"""Where a pressure trace itself says that top dead centre is, and whether the assumed one is believable."""

import math
from dataclasses import dataclass

import numpy as np

from ..errors import warn_validity
from ..numerics.angle_table import TURN
from ..plain_numbers import Settled, warn_of_missing_unit
from ..units import Array
from .linkage import travel
from .trace import PressureTrace

# All in degrees.
_USUAL_LAGS = (-10, 40)  # of the peak, after the top
_CLEAR_OF_THE_BURN = np.r_[-120:-39:4, 50:101:4]  # from the peak: the valves are shut, and little burns
_UP_TO_THE_PEAK = np.r_[-120:1:3]
_UNFIRED_MISFIT = 0.012
_FIT_ERROR = 10  # real traces have fitted up to 6° early
_FIT_ERROR_IN_TIME = 4  # a time axis marks no top at all, so it gets less benefit of the doubt


@dataclass(frozen=True)
class Fit:
    lag: float  # of the peak after the top, in degrees
    misfit: float  # over the standard deviation of the pressures fitted

    @property
    def is_good(self) -> bool:
        return self.misfit < 0.05


def _fit(trace: PressureTrace, from_peak: Array, lags: Array, ratio: float, degrees_per_unit: float) -> Fit:
    pressure = trace.at(trace.peak_angle + np.radians(from_peak) / degrees_per_unit)
    if not np.ptp(pressure) > 0.01 * np.ptp(trace.pressure):
        return Fit(0.0, math.inf)
    stroke = travel(np.radians(from_peak + lags[:, None, None]), ratio)
    curve = (1 + (np.geomspace(5, 25, 24)[:, None] - 1) * stroke) ** -1.32
    strokes = [curve * side for side in (from_peak > 0, from_peak <= 0) if side.any()]
    basis = np.linalg.qr(np.stack([*strokes, np.ones_like(curve)], axis=-1)).Q
    scaled = (pressure - pressure.mean()) / pressure.std()
    unexplained = 1 - ((scaled @ basis) ** 2).sum(axis=-1).max(axis=1) / len(scaled)
    return Fit(float(lags[unexplained.argmin()]), math.sqrt(max(unexplained.min(), 0)))


def fit_top(trace: PressureTrace, ratio: float = 0.28, degrees_per_unit: float = 1.0) -> Fit:
    """The top about which compression and expansion best follow p V^1.32 = constant.

    Each stroke has its own constant. The compression ratio and the pressure's zero are fitted too.
    """
    # A late burn spoils the expansion curve, but then compression alone runs right up to the peak.
    unfired = _fit(trace, _UP_TO_THE_PEAK, np.arange(-2.0, 3), ratio, degrees_per_unit)
    if unfired.misfit < _UNFIRED_MISFIT:
        return unfired
    return _fit(trace, _CLEAR_OF_THE_BURN, np.arange(-20.0, 51), ratio, degrees_per_unit)


def _lag(trace: PressureTrace, top: float) -> float:
    return math.degrees(math.remainder(trace.peak_angle - top, TURN))


def _is_usual(lag: float) -> bool:
    return _USUAL_LAGS[0] <= lag <= _USUAL_LAGS[1]


def _runs_backward(trace: PressureTrace, top: float) -> bool:
    """An engine's expansion is at a higher pressure than its compression."""

    def after_over_before(centre: float) -> float:
        spread = np.radians(np.arange(30, 91, 5))
        after, before = (trace.at(centre + side * spread).mean() - trace.pressure.min() for side in (1, -1))
        return float(after / before) if before else math.inf

    # About the peak too, or a motored trace that is merely early would count.
    nearest_top = trace.peak_angle - math.radians(_lag(trace, top))
    return after_over_before(nearest_top) < 0.7 and after_over_before(trace.peak_angle) < 0.95


def _likely_top(trace: PressureTrace, fit: Fit) -> int:
    top = math.degrees(trace.peak_angle) - (fit.lag if fit.is_good else 15)
    if trace.from_time:
        return round(top) % 360
    # Other origins and other cylinders mostly lie a multiple of 30° away.
    near = abs(math.remainder(top, 30)) < (7 if fit.is_good else 15)
    return (30 * round(top / 30) if near else round(top)) % 360


def check_assumed_top(trace: PressureTrace, ratio: float) -> None:
    """For a top dead centre that nobody gave, and that is therefore taken as 0°."""
    if not trace.has_peak:
        return
    lag, fit = _lag(trace, 0.0), fit_top(trace, ratio)
    keep = "If 0° is right, as it may be for a compressor, give top_dead_center='0 deg'."
    if not trace.from_time and -45 < lag < 5 and _runs_backward(trace, 0.0):
        warn_validity(
            "The pressure is higher before the assumed top dead centre than after it, so the angle may run "
            f"backward: read the file with angle_unit='deg BTDC'. {keep}"
        )
        return
    if fit.is_good:
        believable = abs(lag - fit.lag) <= (_FIT_ERROR_IN_TIME if trace.from_time else _FIT_ERROR)
    else:
        believable = _is_usual(lag) and not trace.from_time
    if believable:
        return
    causes = (
        "A time axis does not say where the top is."
        if trace.from_time
        else "The angle may start elsewhere or be a row number, or the column may be another cylinder's."
    )
    evidence = "The compression and expansion curves suggest" if fit.is_good else "The peak alone suggests"
    warn_validity(
        f"The pressure peaks {lag if lag > -90 else lag + 360:.0f}° after top dead centre, which was assumed to "
        f"be at 0°. {causes} {evidence} top_dead_center='{_likely_top(trace, fit)} deg'. {keep}"
    )


def check_given_top(trace: PressureTrace, top: float) -> None:
    """A given top is obeyed, but a plain number that suits the trace only as degrees was meant so."""
    typed = not isinstance(top, Settled) and round(top, 2) == top
    if typed and _is_usual(_lag(trace, math.radians(top))) and not _is_usual(_lag(trace, top)):
        warn_of_missing_unit("top_dead_center", top, "angle")
