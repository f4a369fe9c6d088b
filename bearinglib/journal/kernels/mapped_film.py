"""The finite film, read from a spline of its dissipation.

Force is the gradient of Φ = ½ v·F, so one scalar gives the force and a symmetric damping matrix.
With u = (v_x/√(1 - ε²), v_y) at angle β, Φ = ½ |u|² g. The map holds log g against atanh ε and
a stretched β. Two more layers hold peak pressure and side flow, per unit |u|.
"""

import math

from ...numerics.compiler import inner
from ...units import Array
from .closed_films import Matrix

DISSIPATION, PEAK_PRESSURE, SIDE_FLOW = 0, 1, 2
ROW_STEP = 0.25  # in atanh ε


@inner
def stretched_angle(ratio: float, root: float, cosine: float, sine: float) -> float:
    """The mean of β and its Sommerfeld image: it crowds the map where the film leaves the wall."""
    return (math.atan2(sine, cosine) + math.atan2(root * sine, cosine + ratio)) / 2


@inner
def spline(maps: Array, index: int, layer: int, ratio: float, angle: float) -> tuple[float, float, float]:
    """A layer's value, and its first two derivatives along the stretched angle."""
    rows, columns = maps.shape[2], maps.shape[3]
    x, y = math.atanh(ratio) / ROW_STEP, angle * columns / math.pi
    i, j = min(int(x), rows - 1), min(int(y), columns - 1)
    x, y = x - i, y - j
    value = slope = bend = 0.0
    for power in range(5, -1, -1):
        term = 0.0
        for k in range(5, -1, -1):
            term = term * x + maps[index, layer, i, j, power, k]
        bend, slope, value = bend * y + 2 * slope, slope * y + value, value * y + term
    return value, slope * columns / math.pi, bend * (columns / math.pi) ** 2


@inner
def mapped_film(maps: Array, index: int, ratio: float, root: float, velocity: complex) -> Matrix:
    """The second derivatives of Φ."""
    x = velocity.real / root
    size = math.sqrt(x * x + velocity.imag * velocity.imag)
    cosine, sine = x / size, abs(velocity.imag) / size
    value, slope, bend = spline(maps, index, DISSIPATION, ratio, stretched_angle(ratio, root, cosine, sine))
    rate = root / (1 + ratio * cosine)
    stretch, curve = (1 + rate) / 2, rate * rate * ratio * sine / (2 * root)
    g = math.exp(value)
    mixed = g * slope * stretch / 2
    across = g * (1 + ((bend + slope * slope) * stretch * stretch + slope * curve) / 2)
    xx = g * cosine * cosine - 2 * mixed * sine * cosine + across * sine * sine
    xy = (g - across) * sine * cosine + mixed * (cosine * cosine - sine * sine)
    xy = (xy if velocity.imag >= 0 else -xy) / root
    return xx / (root * root), xy, xy, g + across - xx


@inner
def mapped_value(maps: Array, index: int, layer: int, ratio: float, root: float, velocity: complex) -> float:
    """Peak pressure or side flow."""
    size = math.hypot(velocity.real / root, velocity.imag)
    angle = stretched_angle(ratio, root, velocity.real / root / size, abs(velocity.imag) / size)
    return size * math.exp(spline(maps, index, layer, ratio, angle)[0])
