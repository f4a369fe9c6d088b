"""Where one pad's oil goes, and how hot it gets. Flows are in units of ωRCL, and heat in μ₀ω²R³L/C.

Each node has a cell, and the two at the edges have half cells.
"""

import math

import numpy as np

from ...numerics.compiler import compiled, helper
from ...units import Array
from .equation import SHEAR, discretise, eddies, gap_at


@compiled
def oil_budget(
    angle: Array,
    offset: complex,
    viscosity: Array,
    drag: Array,
    shear: Array,
    regime: tuple[float, float],
    length_ratio: float,
    weight: Array,
    axial: Array,
    pressure: Array,
) -> tuple[Array, Array, Array]:
    """For a full film: the flow past each cell's boundaries, the flow from each cell's ends, and its heat."""
    face, column, source, _, _, _, _ = discretise(angle, offset, viscosity, drag, regime, length_ratio)
    around, along = pressure.shape
    through, side, heat = np.zeros(around + 2), np.zeros(around + 1), np.zeros(around + 1)
    for i in range(around):
        half_step, after = (angle[i + 1] - angle[i]) / 2, i + 1 - around
        through[i + 1] = gap_at(offset, angle[i] + half_step) * (drag[i] + drag[i + 1]) / 4
        side[i] = weight[along] * source[i] / 12
        for node in (i, i + 1):
            gap = gap_at(offset, angle[node])
            added = eddies(SHEAR, regime[0] * gap / shear[node], regime[1])[0]
            heat[node] += half_step * shear[node] * (1 + added) / gap
        for j in range(along):
            drop = pressure[i, j] - pressure[after, j]
            through[i + 1] += weight[j] * face[i] * drop / 12
            for node in (i, i + 1):
                heat[node] += weight[j] * face[i] * drop**2 / 24
            side[i] -= column[i] * axial[along, j] * pressure[i, j] / 12
            for k in range(along):
                heat[i] += column[i] * pressure[i, j] * axial[j, k] * pressure[i, k] / 12
        is_dry = i == 0 or pressure[i, 0] == 0
        side[i] = 0.0 if is_dry else max(side[i], through[i] - through[i + 1], 0.0)
    through[0], through[around + 1] = through[1], through[around]
    return through, side, heat


@helper
def _thinned(table: Array, rise: float) -> tuple[float, float]:
    """μ/μ₀ and the slope of its logarithm, from a table of that logarithm."""
    row = min(int(rise), len(table) - 2)
    slope = table[row + 1] - table[row]
    return math.exp(table[row] + slope * min(rise - row, 1.0)), slope


@compiled
def march(
    through: Array, side: Array, heat: Array, viscosity: Array, inlet: float, heating: float, table: Array
) -> tuple[Array, Array, Array, Array]:
    """The rise in temperature and the true flow at each boundary; each cell's new viscosity and true heat.

    Temperatures are in rows of `table`, from the supply's. A cavity's oil runs in streamers that fill only
    part of it. Its heat and its flow shrink alike, so it warms just as a full film would.
    """
    cells = len(heat)
    rise, flow, thinned, made = np.empty(cells + 1), np.empty(cells + 1), np.empty(cells), np.empty(cells)
    rise[0], flow[0] = inlet, through[0]
    for i in range(cells):
        # The step if the oil stayed at μ₀; Newton's method then takes the viscosity at the cell's middle.
        unthinned = 2 * heating * heat[i] / viscosity[i] / (through[i] + through[i + 1])
        step = 0.0
        for _ in range(3):
            thinned[i], slope = _thinned(table, rise[i] + step / 2)
            step += (unthinned * thinned[i] - step) / (1 - unthinned * thinned[i] * slope / 2)
        rise[i + 1] = rise[i] + step
        flow[i + 1] = flow[i] * max(1 - side[i] / through[i], 0.0)
        fill = (flow[i] + flow[i + 1]) / (through[i] + through[i + 1])
        made[i] = fill * heat[i] * thinned[i] / viscosity[i]
    return rise, flow, thinned, made
