"""Solve on finer and finer grids, and judge each by the one before."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from ..errors import ConvergenceError, FilmCollapse, InputError, warn_validity
from ..summary import Row, shown
from ..units import is_many, to_count
from .feeds import half_arc
from .grid import Cells, Grid, rows_solved
from .kernels.records import FILL, FILM, IS_FULL, PRESSURE, State, new_state
from .roughness import FITTED_FROM

if TYPE_CHECKING:
    from .bearing import FedBearing

JUDGED = "min_film", "max_pressure", "friction_power", "oil_flow"
_DOUBTFUL = {"min_film": 0.02, "max_pressure": 0.15, "oil_flow": 0.05}
_EDGE_GOAL, _EDGE_DOUBT = 5, 3  # times the usual, for the film, which converges slowly at an edge
_BEYOND_THE_MODES = 0.01  # of the film at an edge, for the shapes that the housing lacks
_SMALL_POCKET = 0.03  # of the film, for a pocket under two cells long, whose error does not fall steadily
_RUBBING = 0.05  # the peaks' part of the friction, or of the highest pressure, that draws a warning
_MOST_ENTRIES = 1e9  # 8 GB
Result = TypeVar("Result", bound=Any)


def ladder(cells: Any, usual: Sequence[Cells], bearing: "FedBearing") -> Sequence[Cells]:
    """The grids to solve on, as far as their matrices fit. Those grow as the square of the rows along the bearing."""

    def entries(size: Cells) -> float:
        return 4 * size[0] * rows_solved(bearing, size) ** 2

    grids = _wanted(cells, usual)
    if entries(grids[1]) > _MOST_ENTRIES:
        raise InputError(
            f"The film's matrix would have {entries(grids[1]):.2g} entries, and may have at most {_MOST_ENTRIES:.0e}. "
            "Give fewer cells= or segments."
        )
    return [size for size in grids if entries(size) <= _MOST_ENTRIES]


def _wanted(cells: Any, usual: Sequence[Cells]) -> Sequence[Cells]:
    """The usual grids; or the one asked for, after one half as fine."""
    if cells is None:
        return usual
    if not is_many(cells) or len(cells) != 2:
        raise InputError(
            f"cells={cells!r:.60}: give the cells around the bore and across it, such as (64, 16)."
        )
    around = to_count(cells[0], "cells around", at_least=24, at_most=512)
    across = to_count(cells[1], "cells across", at_least=8, at_most=64)
    if around % 8:
        raise InputError(f"cells={cells!r}: the number around the bore must be a multiple of 8.")
    return (around // 2, across // 2), (around, across)


def _small_feed_error(bearing: "FedBearing", columns: int) -> float:
    """A feed smaller than a cell acts as a larger one, and its error does not fall steadily with the grid.

    This rule for the error of its flow was fitted to holes of 0.2 to 2.4 cells.
    """
    radius = bearing.diameter / 2
    smallest = min(max(2 * half_arc(feed, radius), feed.width / radius) for feed in bearing.feeds)
    return min(0.03 * (2 * np.pi / columns / smallest) ** 1.5, 1.0)


def _errors(fine: Any, coarse: Any) -> dict[str, float]:
    """Richardson's estimate, for an error of second order."""
    if coarse is None:
        return dict.fromkeys(JUDGED, 1.0)
    pairs = {name: (getattr(fine, name), getattr(coarse, name)) for name in JUDGED}
    growth = (fine.cells[0] / coarse.cells[0]) ** 2
    errors = {name: abs(new - old) / (growth - 1) / (abs(new) or 1.0) for name, (new, old) in pairs.items()}
    if any(pocket.arc < 4 * np.pi / fine.cells[0] for pocket in fine.bearing.pockets or ()):
        errors["min_film"] = max(errors["min_film"], _SMALL_POCKET)
    if fine.bearing.has_edges:
        # The coarse grid's thinnest film may come at another moment, and agree by chance.
        if hasattr(fine, "time"):
            then = np.interp(fine.time[fine.film_thickness.argmin()], coarse.time, coarse.film_thickness)
            errors["min_film"] = max(errors["min_film"], abs(then / fine.min_film - 1) / (growth - 1))
        errors["min_film"] += _BEYOND_THE_MODES
    return errors | {"oil_flow": max(errors["oil_flow"], _small_feed_error(fine.bearing, fine.cells[0]))}


def refine(grids: Sequence[Cells], solve: Callable[[Cells, Result | None], Result], goal: float) -> Result:
    """`solve` takes a grid and the last grid's result. A coarse grid may fail where a finer one does not."""
    coarse: Result | None = None
    for rung, cells in enumerate(grids):
        try:
            fine = solve(cells, coarse)
        except (FilmCollapse, ConvergenceError):
            if cells == grids[-1] or (coarse is None and rung > 1):
                raise
            coarse = None
            continue
        coarse = replace(fine, grid_error=_errors(fine, coarse))
        film = coarse.grid_error["min_film"] / (_EDGE_GOAL if fine.bearing.has_edges else 1)
        if max(film, coarse.grid_error["oil_flow"] / 3) < goal:
            break
    assert coarse is not None
    return coarse


def carried_over(state: State, coarse: Grid, fine: Grid) -> State:
    """A coarse grid's film and amplitudes, as a first guess on a finer one."""
    guess = new_state(fine.model)
    for layer, source in ((PRESSURE, coarse.source), (FILL, coarse.wet_source)):
        along = np.array([np.interp(fine.z, coarse.z, column[source]) for column in state.film[layer]])
        for row, values in zip(fine.source, along.T, strict=True):
            guess.film[layer, :, row] = np.interp(fine.angle, coarse.angle, values, period=2 * np.pi)
    guess.film[IS_FULL] = guess.film[FILL] > 1 - 1e-9
    guess.film[PRESSURE] *= guess.film[IS_FULL] * (fine.model.kind == FILM)
    known = state.amplitudes[0].reshape(coarse.model.axial.shape[1], -1)
    guess.amplitudes.reshape(3, fine.model.axial.shape[1], -1)[:, : len(known), : known.shape[1]] = known
    return guess


def warn_of_result(bearing: "FedBearing", result: Any, spin: float) -> None:
    bearing.assembly.warn_of_state(spin, 0.0)
    errors, limits = result.grid_error, _DOUBTFUL.copy()
    limits["min_film"] *= _EDGE_DOUBT if bearing.has_edges else 1
    if doubts := [f"{name} by {errors[name]:.0%}" for name, most in limits.items() if errors[name] > most]:
        warn_validity(
            f"A grid of {result.cells} cells may be out, in {' and '.join(doubts)}. Give more cells=."
        )
    model = result.grid.model
    if 0 < (stiffest := (len(model.pressure_table) - 1) * model.pressure_step) < result.max_pressure:
        warn_validity(
            f"Above {shown(stiffest, 'MPa')} the viscosity is held fixed, and the "
            "film passes that. Do not trust the peak pressure, friction or stiffness: a real bore would yield."
        )
    rubbing = result.contact_power / (result.friction_power or 1.0)
    if rubbing > _RUBBING or result.max_contact_pressure > _RUBBING * result.max_pressure:
        warn_validity(
            f"The roughness's peaks carry load, and make {rubbing:.0%} of the friction. That part may be out by a "
            "factor of several. It rests on the peaks' heights and friction, which change as a bearing runs in, and "
            "on how the bore gives way. Without a mean_summit_height it is likely to be too low, and in a rigid "
            "bore with one, too high."
        )
    if bearing.roughness and result.min_film < FITTED_FROM * bearing.roughness.combined:
        warn_validity(
            "The film is under half the roughness, where Patir and Cheng's flow factors are extended."
        )
    if np.abs(result.amplitudes[..., 2:]).max(initial=0) > 0.005 * bearing.diameter:
        warn_validity("The bore moves by over 1 % of its radius, too far for a linear housing.")


def film_rows(result: Any) -> list[Row]:
    """What steady states and orbits both print."""
    units = {"min_film": "µm", "max_pressure": "MPa", "friction_power": "W", "oil_flow": "mL/s"}
    if result.grid.model.roughness:
        units |= {"max_contact_pressure": "MPa", "contact_power": "W"}
    film, pressure, flow = (max(np.ceil(200 * result.grid_error[name]), 1) / 2 for name in _DOUBTFUL)
    within = f"film within about {film:g} %, pressure {pressure:g} %, flow {flow:g} %"
    grid = f"{result.cells[0]} × {result.cells[1]} cells; {within}"
    return [
        *((name, shown(getattr(result, name), unit)) for name, unit in units.items()),
        ("convergence", grid),
    ]
