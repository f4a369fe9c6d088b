"""Run cycles until they repeat.

A well-fed film forgets its start within a cycle, so the next stops as soon as it rejoins the last. A film
that drains slowly is hurried along by Anderson's extrapolation.
"""

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from ..errors import ConvergenceError
from ..journal.duty import Duty
from ..units import Array
from .kernels.gap import set_gap, turn_grid
from .kernels.march import Clock, History, march, new_history
from .kernels.readings import MIN_FILM, OIL_IN, OIL_OUT
from .kernels.records import DONE, FILL, FILL_BEFORE, FILM, OIL, Instant, Model, State, copy_of, new_work
from .starting import failure, start_clock
from .timetable import grid_angles

_TOLERANCE = 5e-4  # of each cell's oil, as a root mean square; and of the balance of oil over the cycle
_CHECKS = 12  # to a cycle
_TOP_UPS = 4, 7, 11, 16, 24, 40  # the cycles after which one is considered
_MOST_CYCLES, _REMEMBERED = 150, 6


class Cycles:
    """A film being run round its duty. `state` is at the start of a cycle, or where the search stopped."""

    def __init__(self, model: Model, duty: Duty, clock: Clock, shift: int, state: State) -> None:
        self.model, self.duty, self.clock, self.shift, self.state = model, duty, clock, shift, state
        self.work, self.backup = new_work(model), copy_of(state)
        self.history: History = new_history(model, len(clock.splits))
        load, turn, spin = (values[0].item() for values in duty.sample(np.zeros(1)))
        self.at_start = Instant(
            load, turn, spin, 0.0, 0.0, float(grid_angles(clock)[0]), spin / 2 + clock.creep
        )
        start_clock(model, state, self.work, self.at_start)
        self.start, self.count = copy_of(state), 0.0
        self._stops = np.linspace(0, len(clock.splits), _CHECKS + 1).astype(int)
        self._passed: dict[int, Array] = {}

    def _distance(self, oil: Array, other: Array) -> float:
        thinnest = self.history.within[:, MIN_FILM].min()
        wet = self.model.kind == FILM
        return float(np.sqrt(np.mean(((oil - other) / np.maximum(oil, thinnest))[:, wet] ** 2)))

    def _oil_balances(self) -> bool:
        oil_in, oil_out = self.history.within[:, [OIL_IN, OIL_OUT]].mean(axis=0)
        period = self.clock.interval * len(self.clock.splits)
        held = 2 * math.pi * self.model.radius * self.model.width.sum() * self.model.clearance
        return abs(oil_in - oil_out) <= _TOLERANCE * oil_out + 1e-9 * held / period

    def _advance(self, first: int, last: int) -> None:
        ending, number = march(
            self.model, self.state, self.backup, self.work, self.clock, self.history, first, last
        )
        if ending != DONE:
            angle = math.degrees((number + 0.5) * self.clock.interval * self.duty.speed)
            grid_angle = grid_angles(self.clock)[number : number + 2].mean()
            raise failure(
                self.model, self.state, self.work, ending, grid_angle, f" at {angle:.0f}° of the cycle"
            )
        self.count += (last - first) / len(self.clock.splits)

    def _run(self, began_apart: float, report: Callable[[float], object]) -> bool:
        """One cycle. Returns True if it stopped early, having rejoined the last."""
        self.start = copy_of(self.state)
        for first, last in pairwise(self._stops):
            self._advance(first, last)
            report(self.count)
            oil, before = self.state.film[OIL].copy(), self._passed.get(last)
            self._passed[last] = oil
            # Only a film that has all but forgotten the difference can be trusted to stay together.
            close = min(_TOLERANCE / 2, max(began_apart / 10, 1e-6))
            if before is not None and self._distance(oil, before) < close and self._oil_balances():
                return True
        self.state.film[:] = np.roll(self.state.film, self.shift, axis=1)
        return False

    def _extrapolate(self, tried: list[tuple[State, State]]) -> State:
        """The blend of recent cycles' ends whose starts, blended alike, come closest to it."""
        ends = [end for _, end in tried]
        wet = self.model.kind == FILM
        scale = np.maximum(ends[-1].film[OIL], self.history.within[:, MIN_FILM].min())
        residuals = np.array(
            [((end.film[OIL] - start.film[OIL]) / scale)[:, wet].ravel() for start, end in tried]
        )
        shares = np.linalg.lstsq((residuals[-1] - residuals[:-1]).T, residuals[-1], rcond=1e-5)[0]
        oil = np.tensordot(shares, [end.film[OIL:] - ends[-1].film[OIL:] for end in ends[:-1]], 1)
        moves = np.tensordot(shares, [end.amplitudes - ends[-1].amplitudes for end in ends[:-1]], 1)
        turn_grid(self.model, self.work, self.at_start)
        set_gap(self.model, self.work, ends[-1].amplitudes[0])
        gap = self.work.gap.copy()
        set_gap(self.model, self.work, ends[-1].amplitudes[0] + moves[0])
        part = 1 / max(1, np.abs(self.work.gap / gap - 1).max() / 0.3, np.abs(oil / scale).max() / 0.5)
        blend = copy_of(ends[-1])
        blend.film[OIL:] = np.maximum(blend.film[OIL:] + part * oil, 0)
        blend.amplitudes[:] += part * moves
        return blend

    def _top_up(self) -> bool:
        """A cell that is never full can only gain oil, which may take hundreds of cycles. Fill such cells now.

        Returns whether it did so, which is only if they are taking most of the oil that does not come out.
        """
        fullest = self.history.film[:, FILL].max(axis=0)
        stagnant = (fullest < 0.999) & (fullest > 0)
        gain = (self.state.film[OIL] - self.start.film[OIL]) * self.model.width * (self.model.kind == FILM)
        if self.shift % len(gain) or self._oil_balances() or gain[stagnant].sum() < np.abs(gain).sum() / 2:
            return False
        self.state.film[FILL_BEFORE:, stagnant] /= fullest[stagnant]
        return True

    def settle(self, report: Callable[[float], object]) -> None:
        """Leaves one period in `history`, and its start in `start`."""
        tried: list[tuple[State, State]] = []
        residual = began_apart = math.inf
        for cycle in range(_MOST_CYCLES):
            if self._run(began_apart, report):
                return
            last_residual, residual = residual, self._distance(self.state.film[OIL], self.start.film[OIL])
            tried = [*tried[1 - _REMEMBERED :], (self.start, copy_of(self.state))] if cycle else []
            if cycle in _TOP_UPS and self._top_up():
                tried, residual, began_apart = [], math.inf, math.inf
                self._passed.clear()
                continue
            if residual > 2 * last_residual:
                tried = tried[-1:]
            if len(tried) > 1:
                self.state = self._extrapolate(tried)
            began_apart = self._distance(self.state.film[OIL], self.start.film[OIL])
            is_judged = len(tried) > 1 or residual < 1e-6
            if is_judged and max(residual, began_apart) < _TOLERANCE and self._oil_balances():
                return
        raise ConvergenceError(
            f"After {_MOST_CYCLES} cycles the oil still changes by {residual:.1e} of itself from one to the next. "
            "The journal may be whirling, as a lightly loaded one does, or its film may be slowly draining."
        )
