"""The one film interface: a segment's squeeze velocity to its force, and the balance of several."""

import math
from typing import Any

import numpy as np

from ...numerics.compiler import compiled, inner, uncounted
from ...numerics.interrupts import stop_if_interrupted
from ...units import Array
from .closed_films import long_film, short_half, short_partial
from .mapped_film import mapped_film

SHORT, LONG, FINITE = 0, 1, 2
FULL_CIRCLE = 2 * math.pi
EXACT = 1e-12  # a tolerance for `balance`

SEGMENT = np.dtype(
    [
        ("film", np.int64),
        ("map", np.int64),
        ("length_ratio", float),
        ("clearance", float),
        ("force_scale", float),  # μLD(R/C)²
        ("sleeve_offset", complex),
        ("journal_offset", complex),
        ("arc_start", complex),  # a unit vector
        ("arc", float),
    ]
)


@inner
def size(vector: complex) -> float:
    """Several times quicker than abs(), whose guard against overflow is not needed here."""
    return math.sqrt(vector.real * vector.real + vector.imag * vector.imag)


@uncounted
def impedance(segment: Any, maps: Array, position: complex, velocity: complex) -> tuple[complex, complex]:
    """(a, b) such that the load carried is a v + b v̄, and its change a dv + b dv̄.

    The two are the same map because force is proportional to the size of v.
    """
    speed = size(velocity)
    heading = velocity * (1 / speed) if speed > 1e-100 else 1 + 0j
    scale = segment.length_ratio**2 if segment.film == SHORT else 1.0
    if segment.film == SHORT and segment.arc >= FULL_CIRCLE:
        a, b = short_half(position, heading)
        return scale * a, scale * b
    ratio = size(position)
    root = math.sqrt(1 - ratio * ratio)
    axis = position * (1 / ratio) if ratio > 1e-100 else 1 + 0j
    heading *= axis.conjugate()
    if segment.film == FINITE:
        xx, xy, yx, yy = mapped_film(maps, segment.map, ratio, root, heading)
    elif segment.film == LONG:
        xx, xy, yx, yy = long_film(ratio, root, heading)
    else:
        xx, xy, yx, yy = short_partial(
            ratio, root, heading, segment.arc_start * axis.conjugate(), segment.arc
        )
    scale /= 2
    return scale * complex(xx + yy, yx - xy), scale * complex(xx - yy, yx + xy) * axis * axis


@inner
def segment_motion(
    segment: Any, position: complex, velocity: complex, turn: complex, spin: float
) -> tuple[complex, complex]:
    """A segment's ε and pure-squeeze velocity, for a journal turned to `turn` and spinning at `spin`."""
    offset = segment.journal_offset * turn
    centre = position + offset - segment.sleeve_offset
    per_clearance = 1 / segment.clearance
    return centre * per_clearance, (velocity + 1j * spin * (offset - 0.5 * centre)) * per_clearance


@inner
def narrowest_gap(segments: Array, position: complex, turn: complex) -> float:
    """The least 1 - ε of any segment."""
    gap = 1.0
    for k in range(len(segments)):
        gap = min(gap, 1 - size(segment_motion(segments[k], position, 0j, turn, 0.0)[0]))
    return gap


@inner
def carried_load(
    segments: Array, maps: Array, position: complex, velocity: complex, turn: complex, spin: float
) -> tuple[complex, complex, complex, float]:
    """The load on all films, its derivative (a, b) by the journal's velocity, and the largest squeeze."""
    load, a, b, fastest = 0j, 0j, 0j, 0.0
    for k in range(len(segments)):
        segment = segments[k]
        centre, squeeze = segment_motion(segment, position, velocity, turn, spin)
        direct, mirrored = impedance(segment, maps, centre, squeeze)
        load += segment.force_scale * (direct * squeeze + mirrored * squeeze.conjugate())
        a += segment.force_scale / segment.clearance * direct
        b += segment.force_scale / segment.clearance * mirrored
        fastest = max(fastest, size(squeeze) * segment.clearance)
    return load, a, b, fastest


@uncounted
def balance(
    segments: Array,
    maps: Array,
    position: complex,
    turn: complex,
    spin: float,
    load: complex,
    guess: complex,
    tolerance: float,
) -> complex:
    """The journal velocity at which the films carry `load`: mobility. NaN if none is found.

    Newton's method on a convex function. A step is halved until it stops short of the minimum
    along its line or halves the best residual so far, so it cannot cycle.
    """
    velocity, step, best, descent = guess, 0j, np.inf, False
    for _ in range(300):
        carried, a, b, fastest = carried_load(segments, maps, position, velocity, turn, spin)
        residual = carried - load
        error = size(residual)
        if descent and error > 0.5 * best and (residual * step.conjugate()).real > 0:
            step *= 0.5
            velocity -= step
            continue
        best = min(best, error)
        determinant = (a * a.conjugate() - b * b.conjugate()).real
        step = (b * residual.conjugate() - a.conjugate() * residual) * (1 / determinant)
        descent = (residual * step.conjugate()).real < 0
        velocity += step
        # Convergence is quadratic, so the step just taken leaves about the square of its size.
        if (
            size(step)
            <= math.sqrt(tolerance) * fastest + 1e-13 * size(guess) + 1e-14 * size(velocity) + 1e-100
        ):
            return velocity
    return complex(np.nan, np.nan)


@compiled
def film_map(segments: Array, maps: Array, position: Array, given: Array, inverse: bool) -> Array:
    """Impedance, or its inverse, at many points, with no rotation."""
    result = np.empty_like(given)
    for k in range(len(given)):
        stop_if_interrupted()
        if inverse:
            result[k] = balance(segments, maps, position[k], 1 + 0j, 0.0, given[k], 0j, EXACT)
        else:
            result[k] = carried_load(segments, maps, position[k], given[k], 1 + 0j, 0.0)[0]
    return result
