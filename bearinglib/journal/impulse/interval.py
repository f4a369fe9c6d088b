"""The dominant squeeze interval of a duty, and the film that its impulse alone would leave.

The part of Blok's paper that defines these was not available; this is a reconstruction. Seen from
axes that turn at the mean speed of journal and sleeve, all motion is pure squeeze. A squeeze
interval is one in which the load keeps roughly one direction in those axes, and the dominant one
has the greatest impulse.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.integrate import cumulative_trapezoid

from ...summary import Row, Summary, shown
from ...units import Value, check_type, to_si
from ..bearing import JournalBearing
from ..duty import Duty
from .squeeze import film_after

_BINS = 720  # to a cycle


@dataclass(frozen=True, repr=False)
class QuickEstimate(Summary):
    """An estimate, not a bound. Angles are the cycle's; `end_angle` may lie in the next cycle."""

    start_angle: float
    end_angle: float
    impulse: float
    min_film: float  # squeezing from the far wall
    min_film_from_centre: float

    def rows(self) -> list[Row]:
        return [
            ("interval", f"{np.degrees(self.start_angle):.0f}° to {np.degrees(self.end_angle):.0f}°"),
            ("impulse", shown(self.impulse, "N·s")),
            ("min_film, from the far wall", shown(self.min_film, "µm")),
            ("min_film_from_centre", shown(self.min_film_from_centre, "µm")),
        ]


class SqueezeInterval(NamedTuple):
    start_angle: float
    end_angle: float
    impulse: float


def dominant_interval(duty: Duty, spread: Value = math.pi / 6) -> SqueezeInterval:
    """The interval of greatest impulse in which the load strays no more than `spread` to either side."""
    check_type(duty, "duty", Duty)
    spread = to_si(spread, "angle", "spread", at_least=0.02, at_most=math.pi)
    edges = np.linspace(0, 2 * duty.period, 2 * _BINS + 1)
    rows = duty.schedule[:, 0].clip(max=duty.period)
    time = np.union1d(np.linspace(0, 2 * duty.period, 4 * _BINS + 1), np.append(rows, rows + duty.period))
    load = duty.sample(time)[0] * np.exp(-0.5j * duty.journal_angle(time))
    gathered = np.interp(edges, time, cumulative_trapezoid(load, time, initial=0))
    pushes, bins = np.diff(gathered), np.arange(1, 2 * _BINS + 1)
    inside = (pushes * np.exp(-1j * np.radians(np.arange(360)))[:, None]).real > np.abs(pushes) * math.cos(
        spread
    )
    # For each direction and each end, the interval reaches back to the last bin outside the cone.
    starts = np.maximum(np.maximum.accumulate(np.where(inside, 0, bins), axis=1), bins - _BINS)
    impulse = np.abs(gathered[1:] - gathered[starts]) * (starts < _BINS)
    direction, end = np.unravel_index(impulse.argmax(), impulse.shape)
    first, last = edges[[starts[direction, end], end + 1]] * duty.speed
    return SqueezeInterval(float(first), float(last), float(impulse.max()))


def quick_estimate(bearing: JournalBearing, duty: Duty, spread: Value = math.pi / 6) -> QuickEstimate:
    """The minimum film from the impulse of the `dominant_interval` alone, with no orbit computed."""
    start, end, impulse = dominant_interval(duty, spread)
    from_wall = min(film_after(bearing, impulse), bearing.radial_clearance)
    return QuickEstimate(start, end, impulse, from_wall, film_after(bearing, impulse, start=0.0))
