"""Each cell's balance of oil, and its slopes: Reynolds' equation with a cavity that keeps its oil.

A node has one unknown: its potential if it is full, or else its fill. A face's fill is that of the node
upstream. On a turning grid so little is swept from cell to cell that the last step's fill will do, and then
no cell depends on another's fill.
"""

import math

from ...numerics.compiler import helper, inner
from .laws import contact_pressure, potential_of
from .records import (
    BY_GAP,
    BY_ITSELF,
    BY_NEXT_GAP,
    EAST,
    FILL,
    FILL_BEFORE,
    FILM,
    IS_FULL,
    NORTH,
    OIL,
    OIL_BEFORE,
    OUTFLOW,
    PRESSURE,
    SLOPE,
    SOUTH,
    VALUE,
    WEST,
    Instant,
    Model,
    State,
    Work,
)


@helper
def set_potential(model: Model, state: State, work: Work) -> None:
    for i in range(work.is_fed.shape[0]):
        for j in range(work.is_fed.shape[1]):
            work.potential[i, j], work.potential_slope[i, j] = potential_of(model, state.film[PRESSURE, i, j])


@inner
def storage_rate(state: State, now: Instant, i: int, j: int, oil: float) -> float:
    last = state.film[OIL, i, j]
    return now.rate * (oil - last) - now.lag * (last - state.film[OIL_BEFORE, i, j])


@inner
def cell_contact(model: Model, work: Work, i: int, j: int) -> tuple[float, float]:
    """The mean pressure of the roughness's peaks on a cell, and its slope."""
    value, slope = contact_pressure(model, work.gap[2 * i, j])
    if value and work.pocketed[i, j]:
        deep, deep_slope = contact_pressure(model, work.gap[2 * i, j] + work.recess[i, j])
        value, slope = (
            value + work.pocketed[i, j] * (deep - value),
            slope + work.pocketed[i, j] * (deep_slope - slope),
        )
    return work.land[i, j] * value, work.land[i, j] * slope


@helper
def balance_cells(model: Model, state: State, work: Work, now: Instant) -> None:
    """Fill in `work.cells`."""
    columns, rows = work.is_fed.shape
    pitch, (supply, _) = 2 * math.pi * model.radius / columns, potential_of(model, model.supply_pressure)
    fill, is_full = state.film[FILL], state.film[IS_FULL]
    upstream, by_upstream = (state.film[FILL_BEFORE], 0.0) if now.grid_spin else (fill, 1.0)
    for i in range(columns):
        east, west = (i + 1) % columns, (i - 1) % columns
        for j in range(rows):
            if model.kind[j] != FILM or work.is_fed[i, j]:
                continue
            cell, area = work.cells[i, j], pitch * model.width[j]
            outflow = area * storage_rate(state, now, i, j, fill[i, j] * work.depth[i, j, VALUE])
            by_fill, by_potential = area * now.rate * work.depth[i, j, VALUE], 0.0
            by_gap = area * now.rate * fill[i, j] * work.depth[i, j, SLOPE]

            for direction in range(EAST, WEST + 1):
                k, face = (east, i) if direction == EAST else (west, west)
                part, outward = work.to_feed[i, j, direction], model.width[j] * (1 - 2 * direction)
                reach = model.width[j] / pitch / part if part else model.width[j] / pitch
                drop = work.potential[i, j] - (supply if part else work.potential[k, j])
                conductance, swept = reach * work.around[face, j, VALUE], outward * work.swept[face, j, VALUE]
                carried = upstream[i, j] if swept > 0 else 1.0 if part else upstream[k, j]
                outflow += conductance * drop + swept * carried
                by_potential += conductance
                by_fill += by_upstream * max(swept, 0.0)
                cell[direction] = (
                    0.0 if part else -conductance if is_full[k, j] else by_upstream * min(swept, 0.0)
                )
                cell[BY_NEXT_GAP + direction] = (
                    reach * work.around[face, j, SLOPE] * drop
                    + outward * work.swept[face, j, SLOPE] * carried
                )

            for direction in range(NORTH, SOUTH + 1):
                k = j + 1 if direction == NORTH else j - 1
                part, reach = work.to_feed[i, j, direction], pitch * model.link[min(j, k)] / 2
                reach = reach / part if part else reach
                drop = work.potential[i, j] - (supply if part else work.potential[i, k])
                own, other = (
                    (work.northward, work.southward)
                    if direction == NORTH
                    else (work.southward, work.northward)
                )
                conductance = reach * (own[i, j, VALUE] + other[i, k, VALUE])
                outflow += conductance * drop
                by_potential += conductance
                by_gap += reach * own[i, j, SLOPE] * drop
                cell[BY_NEXT_GAP + direction] = reach * other[i, k, SLOPE] * drop
                cell[direction] = (
                    -conductance if not part and model.kind[k] == FILM and is_full[i, k] else 0.0
                )

            # A steady row with no full node could hold any amount of oil. The excess keeps it solvable.
            cell[BY_ITSELF] = by_potential if is_full[i, j] else by_fill * (1 + 1e-9)
            cell[OUTFLOW], cell[BY_GAP] = outflow, by_gap
