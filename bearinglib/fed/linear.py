"""A steady fed film's response to a small motion of the journal, with its cavity and its housing.

A full node's pressure changes, and a cavity's fill does. The cavity remembers a disturbance, and carries it round to
where the film reforms, and an elastic bore yields to it. So the response depends on the frequency.
"""

import math

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..units import Array
from .kernels.gap import turn_grid
from .kernels.newton import settle
from .kernels.records import (
    BY_GAP,
    BY_ITSELF,
    BY_NEXT_GAP,
    CONTACT,
    EAST,
    FILL,
    FILM,
    IS_FULL,
    PRESSURE,
    SLOPE,
    VALUE,
    WEST,
    Instant,
    Model,
    State,
    Work,
    copy_of,
    new_work,
)

_STEPS = (1, 0), (-1, 0), (0, 1), (0, -1)  # of column and row, in each of the kernels' directions


def _place_rupture(state: State, work: Work, ahead: int) -> None:
    """Hold the change of pressure at 0 where the film really tears, and not at the next node, for second order.

    The pressure ends as a parabola, so its last two values give that distance, in cells.
    """
    pressure, is_full, back = state.film[PRESSURE], state.film[IS_FULL] != 0, WEST if ahead > 0 else EAST
    before = np.roll(pressure, ahead, axis=0)
    i, j = np.nonzero(is_full & ~np.roll(is_full, -ahead, axis=0) & (before > 2 * pressure) & ~work.is_fed)
    distance, cavity = (
        np.minimum(before[i, j] / (2 * before[i, j] - 4 * pressure[i, j]), 1.5),
        (i + ahead) % len(before),
    )
    change = work.cells[cavity, j, back] * (1 / distance - 1)
    work.cells[cavity, j, back] += change
    work.cells[i, j, BY_ITSELF] -= change


class LinearFilm:
    """From the matrices of Newton's method at the steady state, with the change of each cell's oil added."""

    def __init__(self, model: Model, state: State, now: Instant) -> None:
        work = new_work(model)
        turn_grid(model, work, now)
        settle(model, copy_of(state), work, now, 1)
        _place_rupture(state, work, 1 if now.spin > 0 else -1)
        columns, rows = work.is_fed.shape
        pitch, (i, j) = 2 * math.pi * model.radius / columns, np.nonzero((model.kind == FILM) & ~work.is_fed)
        number = np.full((columns, rows), -1)
        number[i, j] = own = np.arange(len(i))

        def modes(point: Array, row: Array) -> Array:
            waves = work.waves[point % (2 * columns)]
            return (model.axial[row][:, :, None] * waves[:, None]).reshape(len(row), -1)

        cells, here = work.cells[i, j], modes(2 * i, j)
        self._film, self._by_modes = sparse.diags(cells[:, BY_ITSELF]).tocsc(), cells[:, [BY_GAP]] * here
        for direction, (around, along) in enumerate(_STEPS):
            other = number[(i + around) % columns, (j + along) % rows]
            links = cells[other >= 0, direction], (own[other >= 0], other[other >= 0])
            self._film += sparse.csc_matrix(links, self._film.shape)
            self._by_modes += cells[:, [BY_NEXT_GAP + direction]] * modes(2 * i + around, (j + along) % rows)

        # A cavity's oil is counted as it leaves the cell, so that it travels on without being smeared.
        self._is_full, fill = state.film[IS_FULL, i, j] != 0, state.film[FILL, i, j]
        face, point = (i, 2 * i + 1) if now.spin > 0 else (i - 1, 2 * i - 1)
        self._transit, area = 2 * pitch / abs(now.spin * model.radius), pitch * model.width[j]
        leaving = np.abs(work.swept[face, j]) * (model.width[j] * self._transit)[:, None]
        self._oil_by_fill = np.where(self._is_full, 0, leaving[:, VALUE])
        self._oil_by_modes = np.where(
            self._is_full[:, None],
            (area * work.depth[i, j, SLOPE])[:, None] * here,
            (fill * leaving[:, SLOPE])[:, None] * modes(point, j),
        )
        self._forces = (
            here * (self._is_full * pitch * model.weight[j] / work.potential_slope[i, j])[:, None]
        ).T

        gaps = np.arange(len(model.rough_table)) * model.rough_step * model.roughness
        slopes = np.gradient(model.rough_table[:, CONTACT], gaps) if model.roughness else gaps
        on_land, in_pocket = (np.interp(work.gap[::2] + depth, gaps, slopes) for depth in (0, work.recess))
        contact = (on_land + work.pocketed * (in_pocket - on_land)) * work.land * pitch * model.weight
        column, row = np.nonzero(contact)
        touching = modes(2 * column, row) if len(row) else here[:0]
        self._contact, self._compliance = touching.T * contact[column, row] @ touching, model.compliance

    def impedance(self, rate: complex) -> Array:
        """K + rate · C [N/m], for a motion of the journal that goes as exp(rate · t)."""
        rates = np.where(self._is_full, rate, np.expm1(rate * self._transit) / self._transit)
        film = (self._film + sparse.diags(rates * self._oil_by_fill)).astype(complex).tocsc()
        response = splu(film).solve(self._by_modes + rates[:, None] * self._oil_by_modes)
        forces = self._contact - self._forces @ response
        bending = self._compliance[2:] @ forces
        bent = np.linalg.solve(np.eye(len(bending)) - bending[:, 2:], bending[:, :2])
        # A force on the first two modes is the film's push on the journal.
        return -(forces[:2, :2] + forces[:2, 2:] @ bent)
