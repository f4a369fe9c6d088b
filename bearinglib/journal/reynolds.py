"""Reynolds' equation on a film of finite length, with Swift–Stieber cavitation.

With h = 1 - ε·n, n = (cos θ, sin θ), ζ = 2z/L and P = p (C/R)²/μ,

    ∂θ(h³ ∂θ P) + (D/L)² ∂ζ(h³ ∂ζ P) = -12 v·n   wherever P > 0.

Around the bearing: finite volumes crowded into the narrow gap, on two grids, extrapolated.
Along it: one even polynomial on Gauss–Lobatto nodes, exact for the short film's parabola.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..errors import ConvergenceError
from ..numerics.free_boundary import solve_many
from ..numerics.lobatto import half_length
from ..units import Array


@dataclass(frozen=True)
class FilmSolution:
    """One entry per squeeze velocity. `force` is x + iy in units of μLD(R/C)²."""

    angle: Array
    axial_position: Array  # ζ, from the mid-plane toward the edge, where P = 0
    pressure: Array  # (velocity, angle, axial position)
    force: Array
    side_flow: Array  # Q / (R C L)

    @property
    def peak_pressure(self) -> Array:
        return peak_of(self.angle, self.pressure[:, :, 0])


def graded_angles(eccentricity_ratio: float, around: int) -> Array:
    """Angles from the widest gap all the way round to it, crowded where the film is thin."""
    width = math.sqrt(2 * (1 - eccentricity_ratio) / max(eccentricity_ratio, 1e-12))
    return width * np.sinh(math.asinh(math.pi / width) * np.linspace(-1, 1, around + 1))


def peak_of(angle: Array, pressure: Array) -> Array:
    """The top of the parabola through each row's highest node and its neighbours."""
    around = (pressure.argmax(axis=1)[:, None] + [-1, 0, 1]) % len(angle)
    p = np.take_along_axis(pressure, around, axis=1).T
    step = np.diff(angle[around], axis=1).T % (2 * np.pi)
    left, right = np.diff(p, axis=0) / step
    bend = (right - left) / step.sum(axis=0)
    return p[1] - (left + bend * step[0]) ** 2 / np.minimum(4 * bend, -1e-300)


def solve_on_grid(
    position: complex,
    velocity: Array,
    length_ratio: float,
    angles: Array,
    along: int,
    feed_line: bool = False,
    coarse: FilmSolution | None = None,
) -> FilmSolution:
    """Second-order solution on the given angles; `coarse`, on every other one, is a first guess."""
    angle, step = angles[:-1], np.diff(angles)
    width = (step + np.roll(step, 1)) / 2
    normal = np.exp(1j * angle)
    cube = (1 - (position * normal.conj()).real) ** 3
    face = (1 - (position * np.exp(-1j * (angle + step / 2))).real) ** 3 / step
    column = cube * width / length_ratio**2
    sources = 12 * width * np.outer(velocity, normal.conj()).real
    if math.isinf(length_ratio):
        nodes, weights, axial = np.array([0.0, 1.0]), np.array([1.0, 0.0]), np.zeros((2, 2))
    else:
        nodes, weights, axial = half_length(along)
    if coarse is None:
        wet = np.repeat(sources[:, :, None] > 0, len(nodes) - 1, axis=2)
    else:
        wet = np.repeat(coarse.pressure > 0, 2, axis=1)
        wet[:, 1::2] &= np.roll(wet[:, ::2], -1, axis=1)
    wet[:, 0] &= not feed_line
    pressure, converged = solve_many(face, column, weights, axial, sources, wet, feed_line, coarse is None)
    if not converged:
        raise ConvergenceError(f"The cavitation boundary did not settle; residual {-pressure.min():.1e}.")
    # What the edge node's own equation leaves over is the flow through the edge.
    outflow = weights[-1] * sources - column * (pressure @ axial[-1, :-1])
    return FilmSolution(
        angle=angle,
        axial_position=nodes[:-1],
        pressure=pressure,
        force=pressure @ weights[:-1] @ (width * normal) / 2,
        side_flow=np.maximum(outflow, 0).sum(axis=1) / 12,
    )


def solve_film(
    position: complex,
    velocity: Array,
    length_ratio: float,
    angles: Array,
    along: int,
    feed_line: bool = False,
) -> FilmSolution:
    """The solution on `angles`, with its force extrapolated from every other angle (Richardson)."""
    coarse = solve_on_grid(position, velocity, length_ratio, angles[::2], along, feed_line)
    fine = solve_on_grid(position, velocity, length_ratio, angles, along, feed_line, coarse)
    return replace(fine, force=(4 * fine.force - coarse.force) / 3)
