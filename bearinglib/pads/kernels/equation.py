"""Reynolds' equation on one pad, in the form that `free_boundary` solves.

Angles θ run from the pivot, with the rotation. Lengths are in machined clearances, so the gap is
h = 1 − e·n, where n = (cos θ, sin θ) and e is the journal's offset from the pad's centre of curvature.
With time as ωt, ζ = 2z/L and P = p (C/R)²/(μ₀ω),

    ∂θ(G ∂θP) + (D/L)² ∂ζ(G ∂ζP) = −12 (ė − ie/2)·n,    G = h³ μ₀/μ if the film is laminar.

Node 0 stands for both edges, at ambient, so a pad is a ring with a feed line.
"""

import math
from typing import NamedTuple

import numpy as np

from ...numerics.compiler import compiled, helper
from ...units import Array

# Ng and Pan's factors (b, n): b Reⁿ is added to the 12 of each pressure flow, and to the 1 of the shear.
# The values were read in public code, and the credit is recalled.
AROUND, ALONG, SHEAR = (0.0136, 0.90), (0.0043, 0.96), (0.0012, 0.94)


class Equation(NamedTuple):
    """The last three have a row for each part of e."""

    face: Array
    column: Array
    source: Array
    face_slope: Array  # by e
    column_slope: Array
    squeeze: Array  # the source for a unit ė


@helper
def gap_at(offset: complex, angle: float) -> float:
    return 1 - offset.real * math.cos(angle) - offset.imag * math.sin(angle)


@helper
def eddies(factor: tuple[float, float], reynolds: float) -> float:
    return factor[0] * reynolds ** factor[1] if reynolds > 0 else 0.0


@helper
def _conductance(
    offset: complex, angle: float, viscosity: float, reynolds: float, factor: tuple[float, float]
) -> tuple[float, float, float]:
    """G, and its derivatives by the two parts of e."""
    gap = gap_at(offset, angle)
    added = eddies(factor, reynolds * gap / viscosity)
    value = 12 * gap**3 / (viscosity * (12 + added))
    slope = value / gap * (3 - factor[1] * added / (12 + added))
    return value, -slope * math.cos(angle), -slope * math.sin(angle)


@compiled
def discretise(
    angle: Array, offset: complex, viscosity: Array, reynolds: float, length_ratio: float
) -> Equation:
    """`viscosity` is μ/μ₀ at each angle. `reynolds` is ρωRC/μ₀, or 0 for a laminar film."""
    around = len(angle) - 1
    face, column, source = np.empty(around), np.empty(around), np.empty(around)
    face_slope, column_slope, squeeze = np.empty((2, around)), np.empty((2, around)), np.empty((2, around))
    behind = angle[0]
    for i in range(around):
        ahead, step = (angle[i] + angle[i + 1]) / 2, angle[i + 1] - angle[i]
        value, radial, across = _conductance(
            offset, ahead, (viscosity[i] + viscosity[i + 1]) / 2, reynolds, AROUND
        )
        face[i], face_slope[0, i], face_slope[1, i] = value / step, radial / step, across / step
        size = (ahead - behind) / length_ratio**2
        value, radial, across = _conductance(offset, angle[i], viscosity[i], reynolds, ALONG)
        column[i], column_slope[0, i], column_slope[1, i] = value * size, radial * size, across * size
        squeeze[0, i] = 12 * (math.sin(ahead) - math.sin(behind))
        squeeze[1, i] = 12 * (math.cos(behind) - math.cos(ahead))
        source[i] = (offset.imag * squeeze[0, i] - offset.real * squeeze[1, i]) / 2
        behind = ahead
    return Equation(face, column, source, face_slope, column_slope, squeeze)
