"""When a duty repeats for a fed bearing, and the steps that its load needs."""

import math

import numpy as np

from ..errors import InputError
from ..journal.duty import Duty
from ..numerics.angle_table import TURN
from ..units import Array
from .kernels.march import Clock

MOST_TURNS = 32
_DEPARTURE = 0.02
_LOAD_ERROR, _FINEST_FOR_LOAD = 0.02, 64  # of the greatest load; splits


def common_period(duty: Duty, feels_journal_angle: bool) -> tuple[float, int]:
    """The time after which all that the film feels repeats, and the turns that the fastest part makes in it."""
    probes = np.linspace(0, duty.period, 97)
    load, turn, spin = duty.sample(probes)
    rate = max(duty.speed, abs(duty.load_speed), np.abs(spin).mean())
    each = duty.period * rate / TURN
    for count in range(1, math.floor(MOST_TURNS / each + 0.05) + 1):
        later_load, later_turn, later_spin = duty.sample(probes + count * duty.period)
        if (
            np.abs(later_load - load).max() <= 1e-6 * duty.max_load
            and np.abs(later_spin - spin).max() <= 1e-6 * duty.max_spin
            and (not feels_journal_angle or np.abs(later_turn - turn).max() < 1e-4)
        ):
            return count * duty.period, max(math.ceil(count * each - 0.05), 1)
    raise InputError(
        f"The load and the journal do not repeat together within {MOST_TURNS} turns, as a fed bearing's orbit "
        "needs. Round the speeds to a simple ratio, or give one cycle of a long record."
    )


def _splits_for_load(duty: Duty, period: float, intervals: int) -> Array:
    """Enough steps in each interval to follow every row of the table, so that no spike is missed."""
    rows = np.concatenate(
        [duty.schedule[:, 0] + k * duty.repeat for k in range(math.ceil(period / duty.repeat))]
    )
    rows = rows[rows < period]
    load, interval = duty.sample(rows)[0], np.minimum(rows / period * intervals, intervals - 1).astype(int)
    splits, count = np.ones(intervals, np.int64), 1
    while count < _FINEST_FOR_LOAD:
        times = np.linspace(0, period, count * intervals + 1)
        missed = np.abs(np.interp(rows, times, duty.sample(times)[0]) - load) > _LOAD_ERROR * duty.max_load
        if not missed.any():
            break
        count *= 2
        splits[interval[missed]] = count
    return splits


def set_clock(duty: Duty, period: float, intervals: int, columns: int) -> tuple[Clock, int]:
    """Also returns by how many columns the grid turns in a period."""
    angle = duty.journal_angle(np.linspace(0, period, intervals + 1))
    turned = (angle[-1] - angle[0]) / 2
    shift = round(turned / TURN * columns)
    creep = (shift * TURN / columns - turned) / period
    splits = _splits_for_load(duty, period, intervals)
    return Clock(*duty.packed, period / intervals, splits, angle, float(creep), _DEPARTURE), shift


def grid_angles(clock: Clock) -> Array:
    """At the start of each interval, and the end of the last."""
    return clock.journal_angle / 2 + clock.creep * clock.interval * np.arange(len(clock.journal_angle))
