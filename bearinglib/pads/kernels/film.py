"""One pad's pressure, and its force, stiffness and damping along the pivot's radius and across it.

Forces are in units of μ₀ωLD(R/C)². The perturbed equation has the steady one's symmetric matrix, and a force
weighs the pressure just as a squeeze drives it. So the two squeeze films give all eight coefficients.
"""

import numpy as np

from ...numerics.compiler import compiled
from ...numerics.free_boundary import solve_cavitating, solve_wet
from ...units import Array
from .equation import Equation, discretise


@compiled
def _rupture_leak(equation: Equation, weight: Array, axial: Array, pressure: Array) -> Array:
    """Moves the film's boundary from the first dry node to where it truly lies, for the perturbed films.

    Steady pressure meets that boundary as a parabola, and hardly feels its place. A perturbed pressure meets
    it with a slope. The parabola ends ½ + f cells from the last wet node, where f is the part of the dry
    node's shortfall that its neighbours make up.
    """
    face, column, source = equation.face, equation.column, equation.source
    around, along = pressure.shape
    leak = np.zeros((around, along))
    for i in range(1, around):
        before, after = i - 1, i + 1 - around  # a negative index wraps round
        for j in range(along):
            if pressure[i, j] > 0 or source[i] >= 0:
                continue
            inflow = face[i] * pressure[after, j] + face[before] * pressure[before, j]
            for k in range(along):
                inflow -= column[i] * axial[j, k] * pressure[i, k] / weight[j]
            gain = 1 / (0.5 + min(max(-inflow / source[i], 0.0), 1.0)) - 1
            leak[before, j] += gain * weight[j] * face[before]
            leak[after, j] += gain * weight[j] * face[i]
    return leak


@compiled
def solve_pad(
    angle: Array,
    offset: complex,
    viscosity: Array,
    drag: Array,
    regime: tuple[float, float],
    length_ratio: float,
    weight: Array,
    axial: Array,
    wet: Array,
) -> tuple[Array, complex, Array, Array, bool]:
    """Pressure, force, stiffness, damping, and whether the cavity settled. `wet` is a guess, left as the answer's."""
    equation = discretise(angle, offset, viscosity, drag, regime, length_ratio)
    face, column, source, face_slope, column_slope, source_slope, squeeze = equation
    pressure, converged = solve_cavitating(face, column, weight, axial, source, wet, True)
    leak = _rupture_leak(equation, weight, axial, pressure)
    force, stiffness, damping = np.zeros(2), np.zeros((2, 2)), np.zeros((2, 2))
    around, along = wet.shape
    for row in range(2):
        squeezed = solve_wet(face, column, weight, axial, squeeze[row], wet, leak)
        for i in range(around):
            after = i + 1 - around
            for j in range(along):
                force[row] += weight[j] * squeeze[row, i] * pressure[i, j] / 24
                onward = (squeezed[i, j] - squeezed[after, j]) * (pressure[i, j] - pressure[after, j])
                outward = 0.0
                for k in range(along):
                    outward += squeezed[i, j] * axial[j, k] * pressure[i, k]
                for part in range(2):
                    damping[row, part] += weight[j] * squeeze[part, i] * squeezed[i, j] / 24
                    stiffness[row, part] += weight[j] * source_slope[part, i] * squeezed[i, j] / 24
                    stiffness[row, part] -= (
                        weight[j] * face_slope[part, i] * onward + column_slope[part, i] * outward
                    ) / 24
    return pressure, complex(force[0], force[1]), stiffness, damping, converged
