"""Steps in time, by the second-order backward difference (BDF2) of each cell's oil.

The cycle is cut into equal intervals, and each of those into `splits` equal steps. A number of splits may
grow but never shrinks, so in the end every cycle takes the same steps, and a periodic state exists.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from ...journal.kernels.schedule import duty_at, locate
from ...numerics.compiler import helper, inner, uncounted
from ...units import Array
from .gap import set_gap, turn_grid
from .newton import relative_move, settle
from .readings import MAX_CONTACT, MAX_PRESSURE, MIN_FILM, OIL_IN, READINGS, VISCOUS_POWER, take_readings
from .records import (
    DONE,
    FILL,
    FILL_BEFORE,
    IS_FULL,
    OIL,
    OIL_BEFORE,
    PRESSURE,
    VALUE,
    Instant,
    Model,
    State,
    Work,
)

_MOST_ITERATIONS = 100
_LOST = 1e-4  # of the flow
_FINEST_FOR_ACCURACY, FINEST = 8, 256  # splits. A journal may jump a cavity, which no step resolves.


class Clock(NamedTuple):
    table: Array  # the duty, packed
    terms: Array
    interval: float
    splits: Array  # (interval)
    journal_angle: Array  # at each interval's start and the last one's end, whole turns included
    creep: float  # added to the grid's speed, so that it ends the cycle a whole number of columns on
    tolerance: float  # for a step's departure from its forecast, over the gap


class History(NamedTuple):
    """One entry for each interval."""

    film: Array  # PRESSURE and FILL at its end
    amplitudes: Array  # at its end
    at_end: Array  # the readings there
    within: Array  # the extremes of the first three readings, and the means of the others


def new_history(model: Model, intervals: int) -> History:
    return History(
        film=np.zeros((intervals, 2, *model.shape[::2].shape), np.float32),
        amplitudes=np.zeros((intervals, len(model.compliance))),
        at_end=np.zeros((intervals, READINGS)),
        within=np.zeros((intervals, READINGS)),
    )


@inner
def _copy(source: Array, target: Array) -> None:
    for k in range(source.size):
        target.flat[k] = source.flat[k]


@helper
def _copy_state(source: State, target: State) -> None:
    _copy(source.film, target.film)
    _copy(source.amplitudes, target.amplitudes)
    _copy(source.steps, target.steps)
    _copy(source.flows, target.flows)


@helper
def _instant(clock: Clock, number: int, since: float, rate: float, lag: float) -> Instant:
    time, before = number * clock.interval + since, clock.journal_angle[number]
    repeats, row = locate(clock.table, time)
    load, turn, spin = duty_at(clock.table, clock.terms, repeats, row, time)
    angle = before + cmath.phase(turn * cmath.rect(1.0, -before))
    return Instant(load, turn, spin, rate, lag, angle / 2 + clock.creep * time, spin / 2 + clock.creep)


@helper
def _forecast(model: Model, state: State, work: Work, step: float, expected: Array) -> None:
    """Start from a straight line through the last two steps, and expect the parabola through three."""
    amplitudes, (last, earlier) = state.amplitudes, state.steps
    for mode in range(len(expected)):
        newest, older, oldest = amplitudes[0, mode], amplitudes[1, mode], amplitudes[2, mode]
        speed = (newest - older) / last
        bend = (speed - (older - oldest) / earlier) / (last + earlier)
        work.change[mode] = speed * step
        expected[mode] = newest + speed * step + (bend * step * (step + last) if bend else 0.0)
        amplitudes[1, mode], amplitudes[2, mode] = newest, older
    set_gap(model, work, amplitudes[0])
    _, safe = relative_move(model, work)
    for mode in range(len(expected)):
        amplitudes[0, mode] += safe * work.change[mode]
    film = state.film
    for i in range(film.shape[1]):
        for j in range(film.shape[2]):
            oil = film[OIL, i, j] + (film[OIL, i, j] - film[OIL_BEFORE, i, j]) * step / last
            gap = work.gap[2 * i, j] + safe * work.moved[2 * i, j] + work.pocketed[i, j] * work.recess[i, j]
            if not film[IS_FULL, i, j] and oil > gap > model.roughness:
                film[FILL, i, j] = film[IS_FULL, i, j] = 1.0


@uncounted
def store_oil(state: State, work: Work) -> None:
    for i in range(state.film.shape[1]):
        for j in range(state.film.shape[2]):
            state.film[FILL_BEFORE, i, j] = state.film[FILL, i, j]
            state.film[OIL_BEFORE, i, j] = state.film[OIL, i, j]
            state.film[OIL, i, j] = state.film[FILL, i, j] * work.depth[i, j, VALUE]


@helper
def _cross_interval(
    model: Model, state: State, work: Work, clock: Clock, history: History, number: int, expected: Array
) -> tuple[int, float]:
    """Returns how the last step ended, and the worst departure from a forecast."""
    splits, readings, within = clock.splits[number], history.at_end[number], history.within[number]
    step, departure = clock.interval / splits, 0.0
    within[:], within[MIN_FILM] = 0.0, math.inf
    for split in range(splits):
        growth = step / state.steps[0]
        own_share = (1 + growth) / (1 + 2 * growth)  # of the step's mean flow; the last step's gives the rest
        now = _instant(
            clock, number, (split + 1) * step, 1 / (own_share * step), growth**2 / (1 + growth) / step
        )
        turn_grid(model, work, now)
        _forecast(model, state, work, step, expected)
        for _ in range(3):
            ending = settle(model, state, work, now, _MOST_ITERATIONS)
            if ending != DONE:
                return ending, departure
            if take_readings(model, state, work, now, readings) < _LOST:
                break
        store_oil(state, work)
        state.steps[0], state.steps[1] = step, state.steps[0]
        for mode in range(len(expected)):
            work.change[mode] = state.amplitudes[0, mode] - expected[mode]
        departure = max(departure, relative_move(model, work)[0])
        within[MIN_FILM] = min(within[MIN_FILM], readings[MIN_FILM])
        for k in (MAX_PRESSURE, MAX_CONTACT):
            within[k] = max(within[k], readings[k])
        for k in range(2):
            state.flows[k] += own_share * (readings[OIL_IN + k] - state.flows[k])
        for k in range(VISCOUS_POWER, READINGS):
            within[k] += (readings[k] if k < OIL_IN else state.flows[k - OIL_IN]) / splits
    return DONE, departure


@uncounted
def march(
    model: Model,
    state: State,
    backup: State,
    work: Work,
    clock: Clock,
    history: History,
    first: int,
    last: int,
) -> tuple[int, int]:
    """Cross the intervals from `first` up to `last`. Returns how it ended, and in which interval."""
    for number in range(first, last):
        _copy_state(state, backup)
        # Steps may at most double from one interval to the next, or BDF2 is unstable.
        clock.splits[number] = max(clock.splits[number], clock.splits[number - 1] // 2)
        expected = history.amplitudes[number]
        while True:
            ending, departure = _cross_interval(model, state, work, clock, history, number, expected)
            if ending == DONE and (
                departure < clock.tolerance or clock.splits[number] >= _FINEST_FOR_ACCURACY
            ):
                break
            _copy_state(backup, state)
            if clock.splits[number] >= FINEST:
                return ending, number
            clock.splits[number] *= 2
        _copy(state.amplitudes[0], history.amplitudes[number])
        _copy(state.film[PRESSURE:IS_FULL], history.film[number])
    return DONE, last
