"""The one orbit integrator: Dormand and Prince's 5(4) pair, stopping at every row of the duty."""

import math

import numpy as np

from ...numerics.compiler import compiled, inner
from ...numerics.interrupts import stop_if_interrupted
from ...units import Array
from .film import EXACT, balance, carried_load, narrowest_gap, segment_motion, size
from .schedule import TIME, duty_at, duty_history, locate

DONE, TOUCHED, STALLED = 0, 1, 2
TOUCH = 1e-4  # a film thinner than this part of the clearance is contact

# Columns of a path, one row a step. BULGE is the quartic term of the step that ends there.
AT, POSITION, VELOCITY, BULGE = range(4)

# J. R. Dormand and P. J. Prince (1980), with the continuous extension of order four.
_NODES = np.array([0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1])
_STAGES = np.array(
    [
        [0, 0, 0, 0, 0, 0],
        [1 / 5, 0, 0, 0, 0, 0],
        [3 / 40, 9 / 40, 0, 0, 0, 0],
        [44 / 45, -56 / 15, 32 / 9, 0, 0, 0],
        [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729, 0, 0],
        [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656, 0],
        [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
    ]
)
_ERROR = np.array([71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40])
_BULGE = np.array(
    [
        -12715105075 / 11282082432, 0, 87487479700 / 32700410799, -10690763975 / 1880347072,
        701980252875 / 199316789632, -1453857185 / 822651844, 69997945 / 29380423,
    ]
)  # fmt: skip


# What the last balance of the films found, from which the next one is guessed: the pure-squeeze velocity,
# its rate of change, and the time.
_SQUEEZE, _TREND, _WHEN = range(3)


@inner
def _weighted(weights: Array, rates: Array, step: float, start: complex = 0j) -> complex:
    """`start`, plus one step at a weighted sum of the stages' rates."""
    for k in range(len(weights)):
        start += step * weights[k] * rates[k]
    return start


@inner
def _massless_velocity(
    segments: Array,
    maps: Array,
    position: complex,
    duty: tuple[complex, complex, float],
    time: float,
    last: Array,
    least_interval: float,
    tolerance: float,
) -> complex:
    """The velocity at which the films carry the load. It updates `last`."""
    load, turn, spin = duty
    since, wedge = time - last[_WHEN].real, 0.5j * spin * position
    guess = last[_SQUEEZE] + last[_TREND] * since + wedge
    velocity = balance(segments, maps, position, turn, spin, load, guess, tolerance / 10)
    if math.isfinite(velocity.real):
        if abs(since) > least_interval:
            last[_TREND] += (velocity - guess) * (1 / since)
        last[_SQUEEZE], last[_WHEN] = velocity - wedge, time
    return velocity


@inner
def _try_step(
    films: tuple[Array, Array],
    schedule: tuple[Array, Array, int, int],
    start: tuple[float, complex, complex],
    step: float,
    rates: tuple[Array, Array],
    last: Array,
    mass: float,
    tolerance: float,
    tiny: float,
) -> tuple[complex, complex, float]:
    """The position, velocity and narrowest gap at the step's end, or at the first stage that touches.

    It fills in each stage's `rates`, but for the first, which is the last of the step before. A step of no
    length has only its last stage.
    """
    (segments, maps), (time, position, velocity), (speeds, accelerations) = films, start, rates
    ahead, moving, gap = position, velocity, 1.0
    for stage in range(1 if step else 6, 7):
        now, weights = time + _NODES[stage] * step, _STAGES[stage, :stage]
        ahead = _weighted(weights, speeds, step, position)
        duty = load, turn, spin = duty_at(*schedule, now)
        gap = narrowest_gap(segments, ahead, turn)
        if not gap > TOUCH / 2:
            break
        if mass > 0:
            moving = _weighted(weights, accelerations, step, velocity)
            accelerations[stage] = (load - carried_load(segments, maps, ahead, moving, turn, spin)[0]) * (
                1 / mass
            )
        else:
            moving = _massless_velocity(segments, maps, ahead, duty, now, last, 1e3 * tiny, tolerance)
        speeds[stage] = moving
    return ahead, moving, gap


@inner
def _next_length(step: float, wanted: float, error: float, growth: float) -> float:
    """After a step that was accepted. One that a row of the duty cut short is no reason to slow down."""
    grown = step * min(growth, 0.8 * max(error, 1e-10) ** -0.2)
    return max(grown, wanted) if step < wanted and error < 0.5 else grown


@compiled
def integrate(
    segments: Array,
    maps: Array,
    table: Array,
    terms: Array,
    start: float,
    end: float,
    position: complex,
    velocity: complex,
    mass: float,
    tolerance: float,
    longest: float,
) -> tuple[int, Array]:
    """Status and path. With no mass, the films balance the load at every instant.

    A step's error is held below `tolerance` times the film's thickness.
    """
    path, count = np.empty((64, 4), np.complex128), 0
    rates = speeds, accelerations = np.zeros(7, np.complex128), np.zeros(7, np.complex128)
    last = np.array([0, 0, start], np.complex128)
    repeats, row = locate(table, start)
    time, wanted, growth = start, longest / 4, 5.0
    tiny = 1e-14 * max(abs(end), abs(start))
    for _ in range(int(3e6 + 20 * len(table) * (end - start) / table[-1, TIME])):
        stop_if_interrupted()
        row_ends = repeats * table[-1, TIME] + table[row + 1, TIME]
        if row_ends <= time + tiny:
            repeats, row = (repeats + 1, 0) if row == len(table) - 2 else (repeats, row + 1)
            continue
        room = min(row_ends, end) - time
        step = room if wanted >= room else min(wanted, room / 2)
        if count == 0:  # a step of no length fills in the first row
            step = 0.0

        schedule, here = (table, terms, repeats, row), (time, position, velocity)
        ahead, moving, gap = _try_step(
            (segments, maps), schedule, here, step, rates, last, mass, tolerance, tiny
        )
        local_error = size(_weighted(_ERROR, speeds, step)) + longest * size(
            _weighted(_ERROR, accelerations, step)
        )
        error = local_error / (tolerance * segments[0].clearance * gap)
        failed = not (gap > TOUCH / 2 and math.isfinite(error))
        if failed or error > 1:
            if step < tiny:
                return (STALLED if gap > TOUCH else TOUCHED), path[:count]
            wanted, growth = step * (0.25 if failed else max(0.2, 0.8 * error**-0.2)), 1.0
            continue

        if count:
            wanted, growth = min(longest, _next_length(step, wanted, error, growth)), 5.0
        if count == len(path):
            path = np.concatenate((path, path))
        time, position, velocity = time + step, ahead, moving
        path[count, AT], path[count, POSITION] = time, position
        path[count, VELOCITY], path[count, BULGE] = velocity, _weighted(_BULGE, speeds, step)
        speeds[0], accelerations[0] = speeds[6], accelerations[6]
        count += 1
        if gap < TOUCH:
            return TOUCHED, path[:count]
        if time >= end - tiny:
            return DONE, path[:count]
    return STALLED, path[:count]


@compiled
def interpolate(path: Array, times: Array) -> tuple[Array, Array]:
    """Position and velocity between a path's steps, at times in rising order."""
    position, velocity = np.empty(len(times), np.complex128), np.empty(len(times), np.complex128)
    row = 0
    for k in range(len(times)):
        while row < len(path) - 2 and path[row + 1, AT].real < times[k]:
            row += 1
        step = (path[row + 1, AT] - path[row, AT]).real
        x = (times[k] - path[row, AT].real) / step
        chord = path[row + 1, POSITION] - path[row, POSITION]
        lead = step * path[row, VELOCITY] - chord
        skew = chord - step * path[row + 1, VELOCITY] - lead
        bulge = path[row + 1, BULGE]
        middle = lead + x * (skew + (1 - x) * bulge)
        position[k] = path[row, POSITION] + x * (chord + (1 - x) * middle)
        velocity[k] = (chord + (1 - 2 * x) * middle + x * (1 - x) * (skew + (1 - 2 * x) * bulge)) * (1 / step)
    return position, velocity


@compiled
def euler(
    segments: Array, maps: Array, table: Array, terms: Array, end: float, steps: int, position: complex
) -> tuple[int, Array]:
    """Status and path by equal steps of linear extrapolation, as the early papers computed them."""
    path, velocity = np.zeros((steps + 1, 4), np.complex128), 0j
    for k in range(steps + 1):
        stop_if_interrupted()
        time = end * k / steps
        repeats, row = locate(table, time)
        load, turn, spin = duty_at(table, terms, repeats, row, time)
        if not narrowest_gap(segments, position, turn) > TOUCH:
            return TOUCHED, path[:k]
        velocity = balance(segments, maps, position, turn, spin, load, velocity, EXACT)
        path[k, AT], path[k, POSITION], path[k, VELOCITY] = time, position, velocity
        position += velocity * (end / steps)
    return DONE, path


@compiled
def extremes(segments: Array, table: Array, terms: Array, path: Array) -> tuple[Array, Array]:
    """Each segment's greatest ε and its time: a look at the quarters of every step, then closer looks."""
    largest, when, reach = np.full(len(segments), -1.0), np.zeros(len(segments)), np.zeros(len(segments))
    times = np.empty(4 * len(path) - 3)
    for n in range(len(times)):
        row = min(n // 4, len(path) - 2)
        times[n] = path[row, AT].real + (n / 4 - row) * (path[row + 1, AT] - path[row, AT]).real
    for look in range(1 + 2 * len(segments)):
        if look:
            k = (look - 1) // 2
            times = np.linspace(max(when[k] - reach[k], 0.0), min(when[k] + reach[k], path[-1, AT].real), 9)
        position, turn = interpolate(path, times)[0], duty_history(table, terms, times)[1]
        for k in range(len(segments)):
            stop_if_interrupted()
            for n in range(len(times)):
                ratio = size(segment_motion(segments[k], position[n], 0j, turn[n], 0.0)[0])
                if ratio >= largest[k]:
                    largest[k], when[k] = ratio, times[n]
                    reach[k] = max(
                        times[n] - times[max(n - 1, 0)], times[min(n + 1, len(times) - 1)] - times[n]
                    )
    return largest, when
