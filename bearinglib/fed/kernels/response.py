"""How the film responds, to first order, to its own imbalance and to each mode.

Only nodes on which others depend go into the matrix. On a turning grid those are the full ones, which are
often a small part of the film.
"""

from ...numerics.compiler import helper
from ...numerics.elimination import factorise, substitute
from .feeds import beside
from .records import (
    BY_GAP,
    BY_ITSELF,
    BY_NEXT_GAP,
    EAST,
    FILM,
    IS_FULL,
    NORTH,
    OUTFLOW,
    SOUTH,
    WEST,
    Instant,
    Model,
    State,
    Work,
)


@helper
def _number_nodes(model: Model, state: State, work: Work, now: Instant) -> int:
    """Returns the last column. It closes the ring with long rows, so the emptiest one is chosen."""
    columns, rows = work.number.shape
    last, fewest = 0, rows + 1
    for i in range(columns):
        count = 0
        for j in range(rows):
            matters = state.film[IS_FULL, i, j] != 0 or now.grid_spin == 0
            work.number[i, j] = 0 if matters and model.kind[j] == FILM and not work.is_fed[i, j] else -1
            count += work.number[i, j] + 1
        if count < fewest:
            last, fewest = i, count
    size = 0
    for i in range(last + 1 - columns, last + 1):
        for j in range(rows):
            if work.number[i, j] == 0:
                work.number[i, j], size = size, size + 1
    return last


@helper
def solve_response(model: Model, state: State, work: Work, now: Instant) -> None:
    """Leaves in `work.sides` each numbered node's fall: first for balance, then per unit of each mode."""
    columns, rows = work.number.shape
    last, count = _number_nodes(model, state, work, now), len(work.change) + 1
    size = used = 0
    for turn in range(last + 1, last + 1 + columns):
        i = turn % columns
        west_waves, waves, east_waves = work.waves[2 * i - 1], work.waves[2 * i], work.waves[2 * i + 1]
        for j in range(rows):
            if work.number[i, j] < 0:
                continue
            cell, first = work.cells[i, j], size
            for direction in range(4):
                other = work.number[beside(i, j, direction, columns)]
                if 0 <= other < first:
                    first = other
            base = used - first
            work.first[size], work.base[size], used = first, base, base + size + 1
            for k in range(base + first, used):
                work.lower[k] = work.upper[k] = 0.0
            work.upper[base + size] = cell[BY_ITSELF]
            for direction in range(4):
                at_i, at_j = beside(i, j, direction, columns)
                other = work.number[at_i, at_j]
                if 0 <= other < size:
                    work.lower[base + other] = cell[direction]
                    work.upper[base + other] = work.cells[at_i, at_j, direction ^ 1]
            work.sides[size * count] = cell[OUTFLOW]
            for shape in range(model.axial.shape[1]):
                sides, along = work.sides[size * count + 1 + shape * len(waves) :], model.axial[j, shape]
                west, east = along * cell[BY_NEXT_GAP + WEST], along * cell[BY_NEXT_GAP + EAST]
                here = along * cell[BY_GAP] + model.axial[j + 1, shape] * cell[BY_NEXT_GAP + NORTH]
                here += model.axial[j - 1, shape] * cell[BY_NEXT_GAP + SOUTH]
                for wave in range(len(waves)):
                    sides[wave] = west * west_waves[wave] + here * waves[wave] + east * east_waves[wave]
            size += 1
    factorise(work.lower, work.upper, work.first, work.base, size)
    substitute(work.lower, work.upper, work.first, work.base, size, work.sides, count)


@helper
def set_changes(model: Model, work: Work) -> None:
    """Each unknown's change, once `work.change` and `work.moved` are known."""
    columns, rows = work.number.shape
    count = len(work.change) + 1
    for i in range(columns):
        for j in range(rows):
            fall = 0.0
            if work.number[i, j] >= 0:
                response = work.sides[work.number[i, j] * count :]
                fall = response[0]
                for mode in range(count - 1):
                    fall += response[mode + 1] * work.change[mode]
            work.node_change[i, j] = -fall
    for i in range(columns):
        for j in range(rows):
            if work.number[i, j] >= 0 or model.kind[j] != FILM or work.is_fed[i, j]:
                continue
            cell, changes = work.cells[i, j], work.node_change
            outflow = cell[OUTFLOW] + cell[BY_GAP] * work.moved[2 * i, j]
            for direction in range(4):
                outflow += cell[direction] * changes[beside(i, j, direction, columns)]
                outflow += (
                    cell[BY_NEXT_GAP + direction] * work.moved[beside(2 * i, j, direction, 2 * columns)]
                )
            changes[i, j] = -outflow / cell[BY_ITSELF]
