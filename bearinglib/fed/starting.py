"""How a solve starts, and how its failure is explained."""

import math
from typing import TYPE_CHECKING

import numpy as np

from ..errors import BearingError, ConvergenceError, FilmCollapse
from ..summary import shown
from .kernels.gap import set_gap, set_passage, turn_grid
from .kernels.march import store_oil
from .kernels.records import OIL, OPEN, TOUCHED, Instant, Model, State, Work, new_state

if TYPE_CHECKING:
    from .bearing import FedBearing

_STARVED = 0.05  # of the clearance's volume


def centred(bearing: "FedBearing", model: Model, turn: complex) -> State:
    """A full film, with the journal as far from the bore as it can be."""
    state, (position,) = new_state(model), bearing.assembly.best_fit(np.array([turn]))[0]
    state.amplitudes[:, :2] = position.real, position.imag
    return state


def start_clock(model: Model, state: State, work: Work, now: Instant) -> None:
    """Give a guess the oil that its gap and fill imply, and no past."""
    turn_grid(model, work, now)
    set_gap(work, state.amplitudes[0])
    set_passage(model, work, now)
    for _ in range(2):
        store_oil(state, work)
    state.steps[:] = np.inf


def failure(
    model: Model, state: State, work: Work, ending: int, grid_angle: float, when: str
) -> BearingError:
    """`state` is the last good one, and `work` holds the gap that came after."""
    if ending != TOUCHED:
        return ConvergenceError(
            f"Newton's method did not settle{when}. Its last step was {shown(np.abs(work.change).max(initial=0), 'µm')}, in "
            f"a film of {shown(work.gap.min(), 'µm')}."
        )
    place = math.degrees(2 * math.pi * work.gap.min(axis=1).argmin() / len(work.gap) + grid_angle) % 360
    rows = model.kind != OPEN
    oil = np.average(state.film[OIL][:, rows].mean(axis=0), weights=model.width[rows]) / model.clearance
    if oil < _STARVED:
        cause = (
            "The bearing is starved: it holds almost no oil. Raise supply_pressure, or move or widen a feed."
        )
    elif model.roughness:
        cause = "The load crushes the roughness flat."
    else:
        cause = "The film cannot carry the load there. With roughness=, the peaks could carry some of it."
    return FilmCollapse(f"The surfaces touch{when}, at {place:.0f}° round the sleeve. {cause}")
