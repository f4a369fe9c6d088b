"""The adiabatic film: all its heat stays in the oil, and each pad passes some hot oil to the next."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import ConvergenceError, FilmCollapse
from ..units import Array
from .balance import Bore, Trial, settle
from .kernels.energy import march

ROW = 0.25  # K, between the rows of the viscosity's table
_TOLERANCE = 1e-6  # in the logarithm of the viscosity


@dataclass(frozen=True)
class Heating:
    table: Array  # the logarithm of μ/μ₀, from the supply's temperature up to the hottest allowed
    scale: float  # μ₀ω(R/C)²/(ρc), in rows
    carry_over: float
    most: float  # the greatest rise allowed, in rows


class Passage(NamedTuple):
    """The oil's way over one pad, as `march` gives it."""

    rise: Array
    flow: Array
    viscosity: Array
    heat: Array


def carried_over(heating: Heating, upstream: Passage, inflow: float) -> float:
    """The next pad takes its share of the hot oil, if it has room, and fresh oil for the rest."""
    return min(heating.carry_over * float(upstream.flow[-1]), inflow)


def _round_the_bore(bore: Bore, now: Trial, heating: Heating, first_inlet: float) -> list[Passage]:
    """The secant method finds the inlet temperature that comes back after all the pads."""
    budgets = [(*pad.budget(film), film.viscosity) for pad, film in zip(bore.pads, now.films, strict=True)]
    sense = round(np.linalg.det(bore.axes[0]))

    def lap(inlet: float) -> tuple[list[Passage], float]:
        passages, rise = {}, inlet
        for step in range(len(budgets)):
            k = sense * step % len(budgets)
            passages[k] = passage = Passage(*march(*budgets[k], rise, heating.scale, heating.table))
            inflow = budgets[(k + sense) % len(budgets)][0][0]
            rise = passage.rise[-1] * carried_over(heating, passage, inflow) / inflow
        return [passages[k] for k in range(len(budgets))], rise - inlet

    inlet, slope = first_inlet, -1.0
    passages, mismatch = lap(inlet)
    for _ in range(50):
        step = min(max(inlet - mismatch / slope, 0.0), len(heating.table)) - inlet
        if abs(step) < 1e-5:
            break
        before = mismatch
        inlet += step
        passages, mismatch = lap(inlet)
        slope = min((mismatch - before) / step, -1e-3)
    return passages


def settle_hot(bore: Bore, heating: Heating, now: Trial, inlet: float) -> tuple[Trial, list[Passage]]:
    """Alternates the heat and the balance of forces, from a balance `now`, until the viscosity settles."""
    relaxation, last = 1.0, None
    for _ in range(300):
        passages = _round_the_bore(bore, now, heating, inlet)
        inlet = passages[0].rise[0]
        old = np.array([film.viscosity for film in now.films])
        change = np.log(np.array([passage.viscosity for passage in passages]) / old)
        if (residual := np.abs(change).max()) < _TOLERANCE:
            if max(passage.rise[-1] for passage in passages) > heating.most:
                raise FilmCollapse(
                    "No heat balance exists below 600 K: too little fresh oil reaches the pads."
                )
            return now, passages
        if last is not None:  # Aitken's rule
            growth = change - last
            relaxation = min(max(-relaxation * np.vdot(last, growth) / np.vdot(growth, growth), 0.1), 3.0)
        last = change
        # A cold film's heat overshoots, and might leave the oil too thin to carry the load.
        relaxation = min(relaxation, 0.7 / residual)
        for pad, film, viscosity in zip(bore.pads, now.films, old * np.exp(relaxation * change), strict=True):
            pad.warm(film.angle, viscosity)
            if (
                residual > 0.01
            ):  # after that it stays, since finding it anew would keep the loop from settling
                pad.threshold = None
        now = settle(bore, now)
    raise ConvergenceError(
        f"The film's temperature did not settle; residual {residual:.1e} in its viscosity."
    )
