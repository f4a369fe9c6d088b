"""The steady state on finer and finer grids, until two agree."""

from typing import NamedTuple

import numpy as np

from ..errors import ConvergenceError, FilmCollapse
from ..units import Array
from .balance import TOUCH, Bore, Trial, settle
from .energy import Heating, Passage, settle_hot
from .pad import Cells, coarsest_cells
from .response import Response, Support
from .thermal_balance import Heat, ThermalModel

_WANTED, _WANTED_ACROSS_FILM = 0.004, 0.008
_USUAL_RISE = 50.0  # K; a far smaller rise in the metal is judged against a fifth of this


class Solution(NamedTuple):
    balance: Trial
    passages: list[Passage] | None
    response: Response
    min_film: float
    heat: Heat | None


def default_grids(arc: float) -> tuple[Cells, ...]:
    around = coarsest_cells(arc)
    return tuple((around * 2**level, along) for level, along in enumerate((3, 5, 7, 10, 14)))


def _solve(
    bore: Bore, support: Support | None, heating: Heating | ThermalModel | None, coarser: Solution | None
) -> Solution:
    balance, passages, heat = settle(bore, coarser.balance if coarser else None), None, None
    if isinstance(heating, ThermalModel):
        balance, heat = heating.settle(bore, balance, coarser.heat if coarser else None)
    elif heating:
        inlet = coarser.passages[0].rise[0] if coarser and coarser.passages else 0.0
        balance, passages = settle_hot(bore, heating, balance, inlet)
    films, forces = balance.films, np.array([abs(film.force) for film in balance.films])
    # A free pad on the very edge of unloading has a spring for one direction only, and rounding must not choose it.
    loaded = forces > (1e-5 * forces.sum() if bore.is_free else 0)
    stiffness, damping = np.array([(film.stiffness, film.damping) for film in films])[loaded].transpose(
        1, 0, 2, 3
    )
    thinnest = min(bore.pads[0].shape.thinnest(film.offset) for film in films)
    return Solution(
        balance, passages, Response(bore.axes[loaded], stiffness, damping, support), thinnest, heat
    )


def _measures(solution: Solution) -> list[Array]:
    hottest = [np.array([one.rise[-1] for one in solution.passages])] if solution.passages else []
    hottest += [np.append(solution.heat.face.max(axis=1), _USUAL_RISE)] if solution.heat else []
    return [np.array(solution.min_film), *solution.response.coefficients(np.array(1.0)), *hottest]


def _error(coarse: Solution, fine: Solution) -> float:
    """Richardson's estimate for second order. A small entry is judged against a fifth of its matrix's largest."""
    errors = [
        np.abs(new - old) / np.maximum(np.abs(new), np.abs(new).max() / 5 + 1e-300)
        for old, new in zip(_measures(coarse), _measures(fine), strict=True)
    ]
    return max(float(error.max()) for error in errors) / 3


def refine(
    bore: Bore, support: Support | None, heating: Heating | ThermalModel | None, grids: tuple[Cells, ...]
) -> tuple[Solution, float]:
    """The solution and its error. The pads are left on the last grid used."""
    solution, error = None, np.inf
    grids = grids[:4] if isinstance(heating, ThermalModel) else grids  # a fifth would take minutes
    for level, cells in enumerate(grids):
        for pad in bore.pads:
            pad.regrid(cells)
        try:
            coarser, solution = solution, _solve(bore, support, heating, solution)
        except ConvergenceError:  # a coarse grid can just miss a balance that a finer one has
            if level >= len(grids) - 2:
                raise
            solution = None
            continue
        error = _error(coarser, solution) if coarser else error
        if error < (_WANTED_ACROSS_FILM if solution.heat else _WANTED):
            break
        # The coefficients jump where a pad flutters, so a finer grid would be slow and no better.
        if coarser and solution.heat and any(film.is_fluttering for film in solution.balance.films):
            break
    assert solution
    if solution.min_film < TOUCH * (1 - bore.preload):
        raise FilmCollapse(f"The surfaces touch: this load needs a film below {TOUCH:g} of the clearance.")
    return solution, error
