"""Each cell's balance of oil, and its slopes: Reynolds' equation with a cavity that keeps its oil.

A node has one unknown: its pressure if it is full, or else its fill. A face's fill is that of the node
upstream, and its gap is its own.
"""

import math

from ...numerics.compiler import inner, uncounted
from .gap import potential_of
from .records import (
    EAST,
    FILL,
    IS_FULL,
    NORTH,
    OIL,
    OIL_BEFORE,
    PRESSURE,
    SOUTH,
    WEST,
    Instant,
    Model,
    State,
    Work,
)


@inner
def unknown_of(column: int, slot: int, columns: int, slots: int) -> int:
    """Columns are numbered from both ends in turn, which keeps the matrix of a closed ring banded."""
    return (2 * column if 2 * column < columns else 2 * (columns - column) - 1) * slots + slot


@inner
def count_slots(model: Model, work: Work) -> int:
    return len(work.sides) // (len(work.line_load) * len(work.is_fed))


@uncounted
def set_potential(model: Model, state: State, work: Work) -> None:
    for i in range(work.is_fed.shape[0]):
        for j in range(work.is_fed.shape[1]):
            work.potential[i, j], work.potential_slope[i, j] = potential_of(model, state.film[PRESSURE, i, j])


@inner
def storage_rate(state: State, now: Instant, i: int, j: int, oil: float) -> float:
    last = state.film[OIL, i, j]
    return now.rate * (oil - last) - now.lag * (last - state.film[OIL_BEFORE, i, j])


@uncounted
def assemble(model: Model, state: State, work: Work, now: Instant) -> None:
    """The matrix of the cells' net outflows; and as sides, those outflows and their slopes with each mode."""
    columns, rows = work.is_fed.shape
    slots, count = count_slots(model, work), len(work.line_load)
    pitch = 2 * math.pi * model.radius / columns
    supply, _ = potential_of(model, model.supply_pressure)
    fill, is_full = state.film[FILL], state.film[IS_FULL]
    work.band[:] = 0.0
    for i in range(columns):
        east_face, west_face = 2 * i + 1, (2 * i - 1) % (2 * columns)
        for j in range(rows):
            if model.slot[j] < 0:
                continue
            row = unknown_of(i, model.slot[j], columns, slots)
            diagonal = row * (4 * slots + 1) + 2 * slots
            if work.is_fed[i, j]:
                work.band[diagonal], work.sides[row * count : (row + 1) * count] = 1.0, 0.0
                continue
            area = pitch * model.width[j]
            outflow = area * storage_rate(state, now, i, j, fill[i, j] * work.depth[i, j])
            by_fill, by_potential = area * now.rate * work.depth[i, j], 0.0
            by_gap = area * now.rate * fill[i, j] * work.depth_slope[i, j]
            by_east_gap = by_west_gap = 0.0

            for direction in (EAST, WEST):
                face, k = (east_face, (i + 1) % columns) if direction == EAST else (west_face, west_face // 2)
                part = work.to_feed[i, j, direction]
                reach = model.width[j] / (pitch * (part if part else 1.0))
                drop = work.potential[i, j] - (supply if part else work.potential[k, j])
                outward = model.width[j] if direction == EAST else -model.width[j]
                conductance, swept = reach * work.conducting[face, j], outward * work.swept[face // 2, j]
                carried = fill[i, j] if swept > 0 else 1.0 if part else fill[k, j]
                outflow += conductance * drop + swept * carried
                by_potential += conductance
                by_fill += max(swept, 0.0)
                slope = reach * work.conducting_slope[face, j] * drop
                slope += outward * work.swept_slope[face // 2, j] * carried
                by_east_gap, by_west_gap = (slope, by_west_gap) if direction == EAST else (by_east_gap, slope)
                if not part:
                    entry = -conductance if is_full[k, j] else min(swept, 0.0)
                    work.band[diagonal + unknown_of(k, model.slot[j], columns, slots) - row] = entry

            for direction in (NORTH, SOUTH):
                k = j + 1 if direction == NORTH else j - 1
                if model.link[min(j, k)] == 0:
                    continue
                part = work.to_feed[i, j, direction]
                reach = pitch * model.link[min(j, k)] / (2 * part if part else 2.0)
                drop = work.potential[i, j] - (supply if part else work.potential[i, k])
                conductance = reach * (work.conducting[2 * i, j] + work.conducting[2 * i, k])
                outflow += conductance * drop
                by_potential += conductance
                by_gap += reach * (work.conducting_slope[2 * i, j] + work.conducting_slope[2 * i, k]) * drop
                if not part and model.slot[k] >= 0 and is_full[i, k]:
                    work.band[diagonal + k - j] = -conductance

            # A steady row with no full node could hold any amount of oil. The excess keeps it solvable.
            work.band[diagonal] = by_potential if is_full[i, j] else by_fill * (1 + 1e-9)
            sides = work.sides[row * count : (row + 1) * count]
            west, here, east = work.modes[west_face], work.modes[2 * i], work.modes[east_face]
            sides[0] = outflow
            for mode in range(count - 1):
                sides[mode + 1] = by_west_gap * west[mode] + by_gap * here[mode] + by_east_gap * east[mode]
