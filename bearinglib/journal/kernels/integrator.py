"""The one orbit integrator: Dormand and Prince's 5(4) pair, stopping at every row of the duty."""

import math

import numpy as np

from ...units import Array
from .compiler import compiled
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


@compiled
def integrate(
    segments: Array, maps: Array, table: Array, terms: Array, start: float, end: float, position: complex,
    velocity: complex, mass: float, tolerance: float, longest: float,
) -> tuple[int, Array]:  # fmt: skip
    """Status and path. With no mass, the films balance the load at every instant.

    A step's error is held below `tolerance` times the film's thickness.
    """
    path = np.empty((64, 4), np.complex128)
    speeds, accelerations = np.zeros(7, np.complex128), np.zeros(7, np.complex128)
    clearance = segments[0].clearance
    repeats, row = locate(table, start)
    time, wanted, growth, count = start, longest / 4, 5.0, 0
    squeeze, trend, solved = (
        0j,
        0j,
        start,
    )  # the last balance, its rate of change and its time: the next guess
    tiny = 1e-14 * max(abs(end), abs(start))
    budget = 3e6 + 20 * len(table) * (end - start) / table[-1, TIME]
    while budget > 0:
        budget -= 1
        knot = repeats * table[-1, TIME] + table[row + 1, TIME]
        if knot <= time + tiny:
            repeats, row = (repeats + 1, 0) if row == len(table) - 2 else (repeats, row + 1)
            continue
        room = min(knot, end) - time
        step = room if wanted >= room else min(wanted, room / 2)
        if count == 0:  # a step of no length fills in the first row
            step = 0.0
        ahead, moving, gap = position, velocity, 1.0
        for stage in range(1 if count else 6, 7):
            ahead, moving = position, velocity
            for k in range(stage):
                ahead += step * _STAGES[stage, k] * speeds[k]
                moving += step * _STAGES[stage, k] * accelerations[k]
            load, turn, spin = duty_at(table, terms, repeats, row, time + _NODES[stage] * step)
            gap = narrowest_gap(segments, ahead, turn)
            if not gap > TOUCH / 2:
                break
            if mass > 0:
                accelerations[stage] = load - carried_load(segments, maps, ahead, moving, turn, spin)[0]
                accelerations[stage] *= 1 / mass
            else:
                since, wedge = time + _NODES[stage] * step - solved, 0.5j * spin * ahead
                guess = squeeze + trend * since + wedge
                moving = balance(segments, maps, ahead, turn, spin, load, guess, tolerance / 10)
                if math.isfinite(moving.real):
                    trend += (moving - guess) * (1 / since) if abs(since) > 1e3 * tiny and count else 0j
                    squeeze, solved = moving - wedge, solved + since
            speeds[stage] = moving
        slip, lag, bulge = 0j, 0j, 0j
        for k in range(7):
            slip += step * _ERROR[k] * speeds[k]
            lag += step * _ERROR[k] * accelerations[k]
            bulge += step * _BULGE[k] * speeds[k]
        error = (size(slip) + longest * size(lag)) / (tolerance * clearance * gap)
        failed = not (gap > TOUCH / 2 and math.isfinite(error))
        if failed or error > 1:
            if step < tiny:
                return (STALLED if gap > TOUCH else TOUCHED), path[:count]
            wanted, growth = step * (0.25 if failed else max(0.2, 0.8 * error**-0.2)), 1.0
            continue
        if count:
            grown, growth = step * min(growth, 0.8 * max(error, 1e-10) ** -0.2), 5.0
            wanted = min(longest, max(grown, wanted) if step < wanted and error < 0.5 else grown)
        time, position, velocity = time + step, ahead, moving
        speeds[0], accelerations[0] = speeds[6], accelerations[6]
        if count == len(path):
            path = np.concatenate((path, path))
        path[count, AT], path[count, POSITION] = time, position
        path[count, VELOCITY], path[count, BULGE] = velocity, bulge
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
        inner = lead + x * (skew + (1 - x) * bulge)
        position[k] = path[row, POSITION] + x * (chord + (1 - x) * inner)
        velocity[k] = (chord + (1 - 2 * x) * inner + x * (1 - x) * (skew + (1 - 2 * x) * bulge)) * (1 / step)
    return position, velocity


@compiled
def euler(
    segments: Array, maps: Array, table: Array, terms: Array, end: float, steps: int, position: complex
) -> tuple[int, Array]:
    """Status and path by equal steps of linear extrapolation, as the early papers computed them."""
    path, velocity = np.zeros((steps + 1, 4), np.complex128), 0j
    for k in range(steps + 1):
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
            for n in range(len(times)):
                ratio = size(segment_motion(segments[k], position[n], 0j, turn[n], 0.0)[0])
                if ratio >= largest[k]:
                    largest[k], when[k] = ratio, times[n]
                    reach[k] = max(
                        times[n] - times[max(n - 1, 0)], times[min(n + 1, len(times) - 1)] - times[n]
                    )
    return largest, when
