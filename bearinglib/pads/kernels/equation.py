"""Reynolds' equation on one pad, in the form that `free_boundary` solves.

Angles θ run from the pivot, with the rotation. Lengths are in machined clearances, so the gap is
h = 1 − e·n, where n = (cos θ, sin θ) and e is the journal's offset from the pad's centre of curvature.
With time as ωt, ζ = 2z/L and P = p (C/R)²/(μ₀ω),

    ∂θ(G ∂θP) + (D/L)² ∂ζ(G ∂ζP) = −12 (ė − ie/2)·n,    G = h³ μ₀/μ if the film is laminar.

Where the viscosity varies across the film, μ is that of a uniform film with the same pressure flow, and the wedge
has a factor, the `drag`.

Node 0 stands for both edges, at ambient, so a pad is a ring with a feed line.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from ...numerics.compiler import compiled, helper
from ...units import Array

# Ng and Pan's factors (b, n): b Reⁿ is added to the 12 of each pressure flow, and to the 1 of the shear.
# The values were read in public code, and the credit is recalled.
AROUND, ALONG, SHEAR = (0.0136, 0.90), (0.0043, 0.96), (0.0012, 0.94)


class Equation(NamedTuple):
    """The last four have a row for each part of e."""

    face: Array
    column: Array
    source: Array
    face_slope: Array  # by e
    column_slope: Array
    source_slope: Array
    squeeze: Array  # the source for a unit ė


@helper
def gap_at(offset: complex, angle: float) -> float:
    return 1 - offset.real * math.cos(angle) - offset.imag * math.sin(angle)


@helper
def turbulent_part(reynolds: Any, onset: float) -> tuple[Any, Any]:
    """It rises smoothly from 0 at `onset` to 1 at twice that. Also its derivative by ln Re."""
    past = np.minimum(np.maximum(reynolds / (onset + 1e-30) - 1, 0.0), 1.0)
    return past**2 * (3 - 2 * past), 6 * past * (1 - past**2)


@helper
def eddies(factor: tuple[float, float], reynolds: float, onset: float) -> tuple[float, float]:
    """What they add, and its derivative by ln Re."""
    if reynolds <= onset:
        return 0.0, 0.0
    part, slope = turbulent_part(reynolds, onset)
    full = factor[0] * reynolds ** factor[1]
    return part * full, (part * factor[1] + slope) * full


@helper
def _conductance(
    offset: complex, angle: float, viscosity: float, regime: tuple[float, float], factor: tuple[float, float]
) -> tuple[float, float, float]:
    """G, and its derivatives by the two parts of e."""
    gap = gap_at(offset, angle)
    added, growth = eddies(factor, regime[0] * gap / viscosity, regime[1])
    value = 12 * gap**3 / (viscosity * (12 + added))
    slope = value / gap * (3 - growth / (12 + added))
    return value, -slope * math.cos(angle), -slope * math.sin(angle)


@compiled
def discretise(
    angle: Array,
    offset: complex,
    viscosity: Array,
    drag: Array,
    regime: tuple[float, float],
    length_ratio: float,
) -> Equation:
    """`viscosity` is μ/μ₀ at each angle. `regime` is ρωRC/μ₀, or 0 for a laminar film, and the onset of turbulence."""
    around = len(angle) - 1
    face, column, source = np.empty(around), np.empty(around), np.empty(around)
    face_slope, column_slope = np.empty((2, around)), np.empty((2, around))
    source_slope, squeeze = np.empty((2, around)), np.empty((2, around))
    behind, drag_behind = angle[0], drag[0]
    for i in range(around):
        ahead, step = (angle[i] + angle[i + 1]) / 2, angle[i + 1] - angle[i]
        value, radial, across = _conductance(
            offset, ahead, (viscosity[i] + viscosity[i + 1]) / 2, regime, AROUND
        )
        face[i], face_slope[0, i], face_slope[1, i] = value / step, radial / step, across / step
        size = (ahead - behind) / length_ratio**2
        value, radial, across = _conductance(offset, angle[i], viscosity[i], regime, ALONG)
        column[i], column_slope[0, i], column_slope[1, i] = value * size, radial * size, across * size
        squeeze[0, i] = 12 * (math.sin(ahead) - math.sin(behind))
        squeeze[1, i] = 12 * (math.cos(behind) - math.cos(ahead))
        drag_ahead = (drag[i] + drag[i + 1]) / 2
        source_slope[0, i] = 6 * (drag_ahead * math.cos(ahead) - drag_behind * math.cos(behind))
        source_slope[1, i] = 6 * (drag_ahead * math.sin(ahead) - drag_behind * math.sin(behind))
        source[i] = offset.real * source_slope[0, i] + offset.imag * source_slope[1, i]
        source[i] += 6 * (drag_behind - drag_ahead)
        behind, drag_behind = ahead, drag_ahead
    return Equation(face, column, source, face_slope, column_slope, source_slope, squeeze)
