"""The short and the long π film in closed form.

The long film and the short film's partial arcs work with the line of centres as the x axis, so that
h = 1 - ε cos θ. Sommerfeld's angle γ, with cos γ = (cos θ - ε)/h, turns their integrands into trigonometric
polynomials. They return a Matrix, (xx, xy, yx, yy), which takes squeeze velocity to force.

`short_half`, the full short film, is the hot path. It needs no such angle, and works in the sleeve's axes.
"""

import math

from ...numerics.compiler import inner

Matrix = tuple[float, float, float, float]


@inner
def sommerfeld_direction(ratio: float, root: float, direction: complex) -> complex:
    """exp(iγ) from exp(iθ); `root` is √(1 - ε²)."""
    return complex(direction.real - ratio, root * direction.imag) * (1 / (1 - ratio * direction.real))


@inner
def angle_between(start: complex, end: complex) -> float:
    """The turn from `start` to `end`, in [0, 2π); a rounding error backward counts as none."""
    turn = end * start.conjugate()
    angle = math.atan2(turn.imag, turn.real)
    return angle + 2 * math.pi if angle < -1e-9 else angle


@inner
def short_arc(ratio: float, root: float, start: complex, end: complex) -> Matrix:
    """2 ∫ n nᵀ/h³ dθ between two directions. Times (L/D)², it is the short film's matrix."""
    a, b = sommerfeld_direction(ratio, root, start), sommerfeld_direction(ratio, root, end)
    sweep = angle_between(a, b)
    half_sine = (b.real * b.imag - a.real * a.imag) / 2
    scale = 2 / (root * root * root)
    xx = ((0.5 + ratio * ratio) * sweep + half_sine + 2 * ratio * (b.imag - a.imag)) * scale / (root * root)
    xy = (a.real - b.real) * ((a.real + b.real) / 2 + ratio) * scale / root
    return xx, xy, xy, (sweep / 2 - half_sine) * scale


@inner
def short_half(position: complex, heading: complex) -> tuple[complex, complex]:
    """The same over the half circle that faces `heading`, as (a, b) in the sleeve's axes: see `impedance`.

    With ε = (ξ, η) along and across the heading, the matrix is the second derivative of
    ∫dθ/h = 2 (π/2 + arctan(ξ/s))/s, where s² = 1 - ε².
    """
    local = position * heading.conjugate()
    xi, eta = local.real, local.imag
    over_s2, over_q = 1 / (1 - position.real**2 - position.imag**2), 1 / (1 - eta * eta)
    over_s = math.sqrt(over_s2)
    sweep = (math.pi + 2 * math.atan(xi * over_s)) * over_s
    xx = sweep + 3 * xi * over_s2 * (2 + sweep * xi)
    xy = eta * over_s2 * (4 + xi * (2 * xi * over_q + 3 * sweep))
    yy = sweep + 2 * xi * over_q + eta * eta * (over_s2 * (6 * xi * over_q + 3 * sweep) + 4 * xi * over_q**2)
    return complex((xx + yy) * over_s2 / 2), complex((xx - yy) / 2, xy) * over_s2 * heading * heading


@inner
def wet_parts(heading: complex, arc_start: complex, arc: float) -> tuple[float, float, float]:
    """Where the half circle that faces `heading` overlaps an arc.

    As angles from the arc's start, the overlap is (0, first) and (second, third); either may be empty.
    """
    begin = angle_between(arc_start, -1j * heading)
    return min(begin - math.pi, arc), begin, min(begin + math.pi, arc)


@inner
def short_partial(ratio: float, root: float, heading: complex, arc_start: complex, arc: float) -> Matrix:
    first, second, third = wet_parts(heading, arc_start, arc)
    # An arc cannot pull. This trace of damping keeps the balance solvable when the load leaves it.
    xx, xy, yy = 1e-7, 0.0, 1e-7
    for low, high in ((0.0, first), (second, third)):
        if high > low:
            start = arc_start * complex(math.cos(low), math.sin(low))
            part = short_arc(ratio, root, start, arc_start * complex(math.cos(high), math.sin(high)))
            xx, xy, yy = xx + part[0], xy + part[1], yy + part[3]
    return xx, xy, xy, yy


@inner
def long_heading(ratio: float, velocity: complex) -> complex:
    """The long film's pressure is 6 (u·n)(1 + h)/h², with this u."""
    return complex(velocity.real, 2 * velocity.imag / (2 + ratio * ratio))


@inner
def long_film(ratio: float, root: float, velocity: complex) -> Matrix:
    """3 ∫ n nᵀ (1 + h)/h² dθ over the half circle that faces u, times the map from v to u."""
    u = long_heading(ratio, velocity)
    u *= 1 / abs(u)
    a, b = sommerfeld_direction(ratio, root, -1j * u), sommerfeld_direction(ratio, root, 1j * u)
    sweep = angle_between(a, b)
    over_h = sweep / root
    over_h2 = (sweep + ratio * (b.imag - a.imag)) / root**3
    if ratio > 1e-3:
        xx = (over_h2 - over_h - 2 * ratio * u.real) / ratio**2
    else:  # the series of the line above, which cancels badly near the centre
        xx = math.pi * (1 + 1.5 * ratio**2) + ratio * u.real * (6 - 2 * u.real**2)
    xy = 2 * ratio * u.imag**3 / (1 - (ratio * u.imag) ** 2)
    squash = 2 / (2 + ratio * ratio)
    return 3 * xx, 3 * xy * squash, 3 * xy, 3 * (over_h + over_h2 - xx) * squash
