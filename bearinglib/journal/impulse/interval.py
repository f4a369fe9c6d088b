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

from ...doubts import solver
from ...summary import Row, Summary, shown
from ...units import Value, check_type, to_si
from ..bearing import JournalBearing
from ..duty import Duty
from .squeeze import film_after

_BINS = 720  # to a cycle


@dataclass(frozen=True, repr=False)
class QuickEstimate(Summary):
    """The film that a duty's dominant interval would leave, as `quick_estimate` returns it.

    It is an estimate, not a bound.

    Attributes
    ----------
    start_angle, end_angle : float
        The interval's ends as angles of the cycle, in rad. `end_angle` may lie in the next cycle.
    impulse : float
        The size of ∫F dt over the interval, in N·s.
    min_film : float
        The film left by squeezing from the far wall, in m. It is capped at the radial clearance.
    min_film_from_centre : float
        The film left by squeezing from the centre, in m.

    Examples
    --------
    >>> import bearinglib as bl
    >>> bearing = bl.JournalBearing(diameter="60 mm", length="30 mm", radial_clearance="30 um",
    ...                             viscosity="10 cP", film="short")
    >>> estimate = bl.impulse.quick_estimate(bearing, bl.synthetic_duty())
    >>> round(estimate.impulse), round(estimate.min_film_from_centre * 1e6, 1)
    (68, 7.5)
    """

    start_angle: float
    end_angle: float
    impulse: float
    min_film: float
    min_film_from_centre: float

    def rows(self) -> list[Row]:
        return [
            ("interval", f"{np.degrees(self.start_angle):.0f}° to {np.degrees(self.end_angle):.0f}°"),
            ("impulse", shown(self.impulse, "N·s")),
            ("min_film, from the far wall", shown(self.min_film, "µm")),
            ("min_film_from_centre", shown(self.min_film_from_centre, "µm")),
        ]


class SqueezeInterval(NamedTuple):
    """A part of a cycle in which the load keeps roughly one direction, as `dominant_interval` returns it.

    Parameters
    ----------
    start_angle, end_angle : float
        The interval's ends as angles of the cycle, in rad. `end_angle` may lie in the next cycle.
    impulse : float
        The size of ∫F dt over the interval, in N·s.

    Examples
    --------
    >>> import bearinglib as bl
    >>> start, end, impulse = bl.impulse.dominant_interval(bl.synthetic_duty())
    >>> round(start, 1), round(end, 1), round(impulse)
    (6.2, 7.7, 68)
    """

    start_angle: float
    end_angle: float
    impulse: float


def dominant_interval(duty: Duty, spread: Value = math.pi / 6) -> SqueezeInterval:
    """The interval of greatest impulse in which the load strays no more than `spread` to either side.

    The impulse is |∫F dt|, in axes that turn at the mean speed of journal and sleeve. The search takes
    720 steps to a cycle, and a direction at every degree.

    Parameters
    ----------
    duty : Duty
        The load and speeds through one cycle.
    spread : float or str, optional
        The half-angle of the cone that the load must stay in, in rad. From 0.02 to π; by default 30°.

    Returns
    -------
    SqueezeInterval
        Its start and end in rad, and its impulse in N·s.

    Raises
    ------
    InputError
        If `duty` is not a `Duty`, or `spread` is out of range.

    References
    ----------
    .. [1] H. Blok, "Full Journal Bearings Under Dynamic Duty: Impulse Method of Solution and Flapping
       Action" (1975). Title and year recalled; the dominant interval here is a reconstruction.

    Examples
    --------
    >>> import bearinglib as bl
    >>> round(bl.impulse.dominant_interval(bl.synthetic_duty(), spread="30 deg").impulse)
    68
    """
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


@solver
def quick_estimate(bearing: JournalBearing, duty: Duty, spread: Value = math.pi / 6) -> QuickEstimate:
    """The minimum film from the impulse of the `dominant_interval` alone, with no orbit computed.

    It is `film_after` for that impulse. It depends on `spread`, and is no bound on the orbit's film.

    Parameters
    ----------
    bearing : JournalBearing
        The bearing, with its film model.
    duty : Duty
        The load and speeds through one cycle.
    spread : float or str, optional
        The half-angle of the cone that the load must stay in, in rad. From 0.02 to π; by default 30°.

    Returns
    -------
    QuickEstimate
        The interval, its impulse, and the films from the far wall and from the centre.

    Raises
    ------
    InputError
        If `bearing` or `duty` is of the wrong type, or `spread` is out of range.
    FilmCollapse
        If the impulse leaves under 1e-4 of the clearance.

    References
    ----------
    .. [1] H. Blok, "Full Journal Bearings Under Dynamic Duty: Impulse Method of Solution and Flapping
       Action" (1975). Title and year recalled; the dominant interval here is a reconstruction.

    Examples
    --------
    >>> import bearinglib as bl
    >>> bearing = bl.JournalBearing(diameter="60 mm", length="30 mm", radial_clearance="30 um",
    ...                             viscosity="10 cP", film="short")
    >>> round(bl.impulse.quick_estimate(bearing, bl.synthetic_duty()).min_film * 1e6, 1)
    7.9
    """
    start, end, impulse = dominant_interval(duty, spread)
    from_wall = min(film_after(bearing, impulse), bearing.radial_clearance)
    return QuickEstimate(start, end, impulse, from_wall, film_after(bearing, impulse, start=0.0))
