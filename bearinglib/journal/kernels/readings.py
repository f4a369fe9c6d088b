"""What a film shows besides its force: peak pressure, side flow and shear."""

import math
from typing import Any

import numpy as np

from ...numerics.compiler import compiled, uncounted
from ...numerics.interrupts import stop_if_interrupted
from ...units import Array
from .closed_films import angle_between, long_heading, sommerfeld_direction, wet_parts
from .film import EXACT, FINITE, FULL_CIRCLE, LONG, balance, impedance, segment_motion, size
from .mapped_film import PEAK_PRESSURE, SIDE_FLOW, mapped_value


@uncounted
def _highest_pressure(
    long: bool, ratio: float, root: float, u: complex, start: complex, end: complex
) -> float:
    """The top of 6 (u·n)/h³, or 6 (u·n)(1 + h)/h², between two directions: bisection on the slope in γ."""
    middle = sommerfeld_direction(ratio, root, start)
    reach = angle_between(middle, sommerfeld_direction(ratio, root, end)) / 2
    half = complex(math.cos(reach), math.sin(reach))
    middle *= half
    pressure = 0.0
    for _ in range(24):
        over_h = (1 + ratio * middle.real) / root**2
        drive = u.real * (middle.real + ratio) / root**2 + u.imag * middle.imag / root  # u·n/h
        shape, change = (1 + over_h, 1.0) if long else (over_h * over_h, 2 * over_h)
        pressure = 6 * drive * shape
        slope = (u.imag * root * middle.real - u.real * middle.imag) * shape
        slope -= drive * change * ratio * middle.imag
        half = (half + 1) * (1 / size(half + 1))
        middle *= half if slope > 0 else half.conjugate()
    return max(pressure, 0.0)


@uncounted
def readings(segment: Any, maps: Array, position: complex, velocity: complex) -> tuple[float, float, float]:
    """Peak p (C/R)²/μ, side flow Q/(RCL), and the shear integral ∫dθ/h over the sleeve."""
    ratio = size(position)
    root = math.sqrt(1 - ratio * ratio)
    back = position.conjugate() * (1 / ratio) if ratio > 1e-100 else 1 + 0j
    local, arc_start, shear = velocity * back, segment.arc_start * back, FULL_CIRCLE / root
    if segment.arc < FULL_CIRCLE:
        arc_end = arc_start * complex(math.cos(segment.arc), math.sin(segment.arc))
        ends = sommerfeld_direction(ratio, root, arc_start), sommerfeld_direction(ratio, root, arc_end)
        shear = angle_between(ends[0], ends[1]) / root
    if size(local) < 1e-100:
        return 0.0, 0.0, shear
    if segment.film == FINITE:
        peak = mapped_value(maps, segment.map, PEAK_PRESSURE, ratio, root, local)
        return peak, mapped_value(maps, segment.map, SIDE_FLOW, ratio, root, local), shear
    long = segment.film == LONG
    u = long_heading(ratio, local) if long else local
    heading = u * (1 / size(u))
    if segment.arc >= FULL_CIRCLE:
        arc_start = -1j * heading
    first, second, third = wet_parts(heading, arc_start, segment.arc)
    peak = flow = 0.0
    for low, high in ((0.0, first), (second, third)):
        if high > low:
            start = arc_start * complex(math.cos(low), math.sin(low))
            end = arc_start * complex(math.cos(high), math.sin(high))
            peak = max(peak, _highest_pressure(long, ratio, root, u, start, end))
            flow += ((end - start) * local.conjugate()).imag
    return (peak, 0.0, shear) if long else (peak * segment.length_ratio**2, flow, shear)


@compiled
def film_history(
    segments: Array,
    maps: Array,
    position: Array,
    velocity: Array,
    load: Array,
    turn: Array,
    spin: Array,
    massless: bool,
) -> tuple[Array, Array]:
    """Per segment and instant: the load carried; then peak pressure, side flow, shear and F·v."""
    carried = np.empty((len(segments), len(position)), np.complex128)
    values = np.empty((4, len(segments), len(position)))
    for n in range(len(position)):
        stop_if_interrupted()
        moving = velocity[n]
        if massless:  # exact, where the interpolated velocity is only close
            moving = balance(segments, maps, position[n], turn[n], spin[n], load[n], moving, EXACT)
        for k in range(len(segments)):
            segment = segments[k]
            centre, squeeze = segment_motion(segment, position[n], moving, turn[n], spin[n])
            a, b = impedance(segment, maps, centre, squeeze)
            carried[k, n] = segment.force_scale * (a * squeeze + b * squeeze.conjugate())
            values[0, k, n], values[1, k, n], values[2, k, n] = readings(segment, maps, centre, squeeze)
            values[3, k, n] = (carried[k, n] * squeeze.conjugate()).real * segment.clearance
    return carried, values
