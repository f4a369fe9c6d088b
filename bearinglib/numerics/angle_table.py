"""Closing a table of values against crank angle into one whole cycle."""

import math

import numpy as np

from ..errors import InputError
from ..plain_numbers import never
from ..units import Array, Value, Values, to_si, to_si_array

TURN = 2 * math.pi
MAX_TURNS = 10_000  # in one cycle


def rising_angles(angle: Values) -> Array:
    angles = to_si_array(angle, "angle", "angle")
    if angles.ndim != 1 or len(angles) < 2:
        raise InputError(f"angle has shape {angles.shape}: give a list of two or more crank angles.")
    backward = np.flatnonzero(np.diff(angles) <= 0)
    if backward.size:
        k = backward[0] + 1
        raise InputError(f"angle: entry {k} is {angles[k]:g} after {angles[k - 1]:g}; angles must rise.")
    return angles


def per_angle(values: Values, kind: str, name: str, angles: Array) -> Array:
    """One value per angle; a single value stands for all."""
    array = to_si_array(values, kind, name)
    if array.shape not in ((), angles.shape):
        raise InputError(f"{name} has shape {array.shape}: give one value, or one per angle ({len(angles)}).")
    return np.broadcast_to(array, angles.shape)


def whole_turns(cycle: Value) -> float:
    turns = to_si(cycle, "angle", "cycle", above=0, at_most=MAX_TURNS * TURN, doubt=never) / TURN
    if abs(turns - round(turns)) > 1e-4 or round(turns) < 1:
        raise InputError(
            f"cycle={cycle!r}: it must be whole turns, such as '360 deg' or '720 deg' (a number is in radians)."
        )
    return round(turns) * TURN


def cycle_of(angles: Array, cycle: Value | None) -> float:
    """The cycle that the angles fill: the given one, or else one turn or two."""
    span = angles[-1] - angles[0]
    length = whole_turns(cycle) if cycle is not None else TURN if span < TURN * (1 + 1e-4) else 2 * TURN
    covered = f"angle covers {math.degrees(span):g}° and the cycle is {math.degrees(length):g}°"
    if span > length * (1 + 1e-4):
        raise InputError(f"{covered}. Plain numbers are radians; for a longer cycle, give cycle=.")
    if length - span > max(2.001 * np.diff(angles).max(), length / 24):
        raise InputError(f"{covered}, which leaves a gap. Give the whole cycle, or the right cycle=.")
    return length


def close_cycle(angles: Array, values: Array, cycle: float) -> tuple[Array, Array]:
    """The same periodic, piecewise-linear rows of `values`, from angle 0 to `cycle` inclusive."""
    tolerance = 1e-9 * cycle
    if angles[-1] > angles[0] + cycle - tolerance:
        if np.array_equal(values[:, 0], values[:, -1]):
            angles, values = angles[:-1], values[:, :-1]
        else:  # the two ends disagree: keep both, as a step
            angles = np.append(angles[:-1], angles[0] + cycle - 100 * tolerance)
    inside = np.sort(angles % cycle)
    closed = np.concatenate([[0.0], inside[(inside > tolerance) & (inside < cycle - tolerance)], [cycle]])
    return closed, np.array([np.interp(closed, angles, row, period=cycle) for row in values])
