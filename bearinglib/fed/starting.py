"""How a solve starts, and how its failure is explained."""

import math
from typing import TYPE_CHECKING

import numpy as np

from ..errors import BearingError, ConvergenceError, FilmCollapse
from ..summary import shown
from .kernels.gap import set_gap, set_passage, turn_grid
from .kernels.march import store_oil
from .kernels.pockets import add_pockets
from .kernels.records import FILM, OIL, TOUCHED, Instant, Model, State, Work, new_state

if TYPE_CHECKING:
    from .bearing import FedBearing

_DRY = 0.1  # of the gap, full


def centred(bearing: "FedBearing", model: Model, turn: complex) -> State:
    """A full film, with the journal as far from the bore as it can be."""
    state, (position,) = new_state(model), bearing.assembly.best_fit(np.array([turn]))[0]
    state.amplitudes[:, :2] = position.real, position.imag
    return state


def start_clock(model: Model, state: State, work: Work, now: Instant) -> None:
    """Give a guess the oil that its gap and fill imply, and no past."""
    turn_grid(model, work, now)
    set_gap(model, work, state.amplitudes[0])
    set_passage(model, work, now)
    add_pockets(model, work, now)
    for _ in range(2):
        store_oil(state, work)
    state.steps[:] = np.inf


def failure(
    model: Model, state: State, work: Work, ending: int, grid_angle: float, when: str
) -> BearingError:
    """`state` is the last good one, and `work` holds the gap that came after."""
    place = math.degrees(2 * math.pi * work.gap.min(axis=1).argmin() / len(work.gap) + grid_angle) % 360
    rows = model.kind == FILM
    oil = np.average(state.film[OIL][:, rows].mean(axis=0), weights=model.width[rows])
    full = oil / np.average(work.gap[:, rows].mean(axis=0), weights=model.width[rows])
    if ending != TOUCHED and full > _DRY:  # a dry film can stall just short of touching
        step, film = shown(np.abs(work.change).max(initial=0), "µm"), shown(work.gap.min(), "µm")
        return ConvergenceError(
            f"Newton's method did not settle{when}. Its last step was {step}, in a film of {film}."
        )
    overload = (
        f"The load {'crushes the roughness flat' if model.roughness else 'is too great for a smooth film'}"
    )
    starved = (
        f"bearing is starved: its gap is {full:.0%} full. More supply_pressure, or a better feed, may help"
    )
    cause = overload if full > 0.8 else f"The {starved}" if full <= _DRY else f"{overload}, or the {starved}"
    if model.roughness and full > _DRY:
        cause += (
            f". The peaks can carry at most {model.rough_table[0, -1] / 1e6:.3g} MPa, in proportion to the Roughness's "
            "contact_factor, whose default is only our assumption: give a measured one"
        )
    if model.axial.shape[1] > 1 and full > _DRY:
        cause += ". An edge touches first, and a real one would wear in: a housing without edges gives the mean film"
    return FilmCollapse(f"The surfaces touch{when}, at {place:.0f}° round the sleeve. {cause}.")
