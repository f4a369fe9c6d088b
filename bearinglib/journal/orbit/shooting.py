"""Finding the motion that repeats, without waiting for it.

One cycle maps a start z to an end P(z), and a periodic orbit is a root of P(z) − z. When a second
phase drifts from cycle to cycle there is one start for each of its values, and the starts form a
closed curve that P maps onto itself. Both are solved by the same Newton iteration.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...errors import ConvergenceError, FilmCollapse
from ...units import Array
from ..kernels.integrator import POSITION, TOUCH
from .stepping import Flow

CREEPS = "No periodic orbit exists: the journal creeps toward the sleeve until the surfaces touch."


class Unsettled(FilmCollapse):
    """The motion that repeats with the cycle is unstable."""


@dataclass
class _Shot:
    """One cycle from each start."""

    flows: Sequence[Flow]
    starts: Array
    paths: list[Array]
    mismatch: Array
    film: Array  # the scale of each mismatch: the film's thickness at the start
    error: float

    @cached_property
    def slopes(self) -> list[tuple[complex, complex]]:
        return list(map(Flow.slopes, self.flows, self.paths))

    @property
    def memory(self) -> float:
        """At most this part of a small change in a start is left at the end."""
        return max(math.hypot(*map(abs, slopes)) for slopes in self.slopes)

    @cached_property
    def jacobian(self) -> Array:
        """dP/dz, with all x before all y."""
        count = len(self.flows)
        jacobian = np.zeros((2 * count, 2 * count))
        for k, slopes in enumerate(self.slopes):
            for column, slope in zip((k, count + k), slopes, strict=True):
                jacobian[k, column], jacobian[count + k, column] = slope.real, slope.imag
        return jacobian

    @property
    def is_unstable(self) -> bool:
        """Only a single orbit is judged: the starts of a drifting one may slide along their curve."""
        return len(self.flows) == 1 and np.abs(np.linalg.eigvals(self.jacobian)).max() >= 1 + 1e-4


def _newton_step(inverse: Array, mismatch: Array) -> Array:
    step = inverse @ np.concatenate([mismatch.real, mismatch.imag])
    return step[: len(mismatch)] + 1j * step[len(mismatch) :]


class Shooting:
    """Solves P_k(z_k) = (shift @ z)_k, to `accuracy` times the film's thickness."""

    def __init__(self, flows: Sequence[Flow], shift: Array, accuracy: float) -> None:
        self.flows, self.shift, self.accuracy = flows, shift, accuracy
        self.tolerance = accuracy / 30
        self.clearance = flows[0].assembly.clearance[0]
        self.cycles = 0

    def _film(self, starts: Array) -> Array:
        return self.clearance * np.array([flow.gap(z) for flow, z in zip(self.flows, starts, strict=True)])

    def _shoot(self, starts: Array, tolerance: float = 0.0) -> _Shot:
        paths = [
            flow.path(z, tolerance or self.tolerance) for flow, z in zip(self.flows, starts, strict=True)
        ]
        mismatch = np.array([path[-1, POSITION] for path in paths]) - self.shift.dot(starts)
        film = self._film(starts)
        self.cycles += 1
        return _Shot(self.flows, starts, paths, mismatch, film, max(map(abs, (mismatch / film).tolist())))

    def _follow(self, shot: _Shot, cycles: int = 1) -> _Shot:
        """Let the journal run on. The shift is orthogonal, so its transpose undoes it."""
        for _ in range(cycles):
            shot = self._shoot(shot.starts + shot.mismatch.dot(self.shift))
        return shot

    def _damped(self, shot: _Shot, step: Array, inverse: Array) -> _Shot | None:
        """The longest part of a Newton step after which the next one would be shorter."""
        for part in 0.5 ** np.arange(12):
            starts = shot.starts + part * step
            if (self._film(starts) < 0.3 * shot.film).any():
                continue
            try:
                trial = self._shoot(starts)
            except FilmCollapse:
                if self._thinnest(shot) < 3 * TOUCH:
                    raise FilmCollapse(CREEPS) from None
                continue
            if np.abs(_newton_step(inverse, trial.mismatch)).max() < (1 - part / 8) * np.abs(step).max():
                return trial
        return None

    def _thinnest(self, shot: _Shot) -> float:
        assembly, path = self.flows[0].assembly, shot.paths[0]
        centres = assembly.centres(path[:, POSITION], self.flows[0].duty.sample(path[:, 0].real)[1])
        return 1 - float((np.abs(centres) / assembly.clearance[:, None]).max())

    def solve(self, starts: Array) -> tuple[list[Array], float]:
        """The paths, and their estimated error as a part of the film's thickness."""
        shot, error = self._run_on(starts)
        if error is None:
            shot, error = self._newton(shot)
        return shot.paths, error

    def _run_on(self, starts: Array) -> tuple[_Shot, float | None]:
        """While the film forgets its start quickly, that is cheaper than Newton's method.

        The error is None if it has not been enough.
        """
        rough = self._shoot(starts, 1e-3)  # the first cycle only has to get near
        shot = self._follow(rough)
        if shot.error < 0.05 * rough.error and (memory := shot.memory) < 0.05:
            enough, before = self.accuracy * (1 - memory), rough.error
            while enough < shot.error < 0.1 * before:
                before, shot = shot.error, self._follow(shot)
            if shot.error <= enough:
                return shot, shot.error / (1 - memory)
        return shot, shot.error if shot.error < 1e-12 else None

    def _newton(self, shot: _Shot) -> tuple[_Shot, float]:
        """After a setback, which is a failed step or an unstable root, the journal runs on for a while."""
        count, setbacks = len(self.flows), 0
        shift = np.zeros((2 * count, 2 * count))
        # The small shift keeps a neutrally stable orbit's matrix invertible.
        shift[:count, :count] = shift[count:, count:] = self.shift * (1 + 1e-12)
        for _ in range(80):
            inverse = np.linalg.inv(shift - shot.jacobian)
            step = _newton_step(inverse, shot.mismatch)
            error = float(np.abs(step / shot.film).max())
            if error < 0.3 and self._tighten(inverse):
                shot = self._shoot(shot.starts)
                continue
            if max(error, shot.error) < self.accuracy:
                if not shot.is_unstable:
                    return shot, error
                if setbacks >= 4:
                    raise Unsettled("No stable periodic orbit exists: the journal never repeats its path.")
                shot = self._shoot(shot.starts + 0.1 * shot.film * np.exp(1j * setbacks))  # off that root
            elif closer := self._damped(shot, step, inverse):
                shot = closer
                continue
            setbacks += 1
            shot = self._follow(shot, 4 * 2 ** min(setbacks, 6))
            if setbacks > 8:
                break
        raise ConvergenceError(
            f"No repeating orbit was found; residual {shot.error:.1e} of the film's thickness."
        )

    def _tighten(self, inverse: Array) -> bool:
        """Whether the steps had to be finer. A slow orbit magnifies each cycle's error, and could fake a root."""
        needed = max(self.accuracy / (5 * np.abs(inverse).sum(axis=1).max()), 1e-12)
        if needed >= self.tolerance:
            return False
        self.tolerance = max(needed / 2, 1e-12)
        return True
