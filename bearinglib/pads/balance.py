"""Where the journal sits: Newton's method on its position and on the pivots' deflections.

Lengths are in machined clearances, and forces in the units of `kernels/film.py`.
"""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import ConvergenceError, FilmCollapse
from ..units import Array
from .pad import Film, Pad

TOUCH = 0.002  # of the assembled clearance
_TOLERANCE = 1e-7
_ESCAPED = 4.0  # a journal this far out has slipped between the pads


class Trial(NamedTuple):
    unknowns: Array  # x, y, and then each pivot's deflection if they are flexible
    films: list[Film]
    residual: Array
    relative_residual: float  # the residual, over the load and all the pads' forces


@dataclass(frozen=True)
class Bore:
    pads: list[Pad]
    axes: Array  # [pad], whose rows are its pivot's radius and the direction of sliding there
    preload: float
    is_free: bool
    pivot_stiffness: float | None
    load: Array

    @property
    def size(self) -> int:
        return 2 + len(self.pads) * (self.pivot_stiffness is not None)

    def offsets(self, unknowns: Array) -> list[complex]:
        """Of the journal from each pad's centre, before any tilt."""
        moved = self.axes @ unknowns[:2]
        moved[:, 0] += self.preload - (0 if self.pivot_stiffness is None else unknowns[2:])
        return [complex(radial, across) for radial, across in moved.tolist()]

    def gaps(self, unknowns: Array) -> list[float]:
        """A held pad's thinnest film, and a free one's at its pivot."""
        shape = self.pads[0].shape
        return [
            1 - offset.real if self.is_free else shape.thinnest(offset) for offset in self.offsets(unknowns)
        ]

    def trial(self, unknowns: Array) -> Trial:
        pairs = zip(self.pads, self.offsets(unknowns), strict=True)
        films = [pad.free(offset.real) if self.is_free else pad.held(offset) for pad, offset in pairs]
        forces = np.array([(film.force.real, film.force.imag) for film in films])
        residual = self.load - forces.ravel() @ self.axes.reshape(-1, 2)
        if self.pivot_stiffness is not None:
            residual = np.append(residual, forces[:, 0] - self.pivot_stiffness * unknowns[2:])
        scale = math.hypot(*self.load) + sum(abs(film.force) for film in films)
        is_idle = not self.load.any() and scale < 1e-13  # no pad carries more than a rounding error
        return Trial(unknowns, films, residual, 0.0 if is_idle else math.hypot(*residual) / scale)

    def stiffness(self, films: list[Film]) -> Array:
        """How the residual falls with each unknown."""
        matrix = np.zeros((self.size, self.size))
        for k, (film, axes) in enumerate(zip(films, self.axes, strict=True)):
            if not self.is_free:
                matrix += axes.T @ film.stiffness @ axes
                continue
            along = np.zeros(self.size)
            along[:2] = axes[0]
            if self.pivot_stiffness is not None:
                along[2 + k], matrix[2 + k, 2 + k] = -1, self.pivot_stiffness
            matrix += film.spring * np.outer(along, along)
        return matrix


def _measured_stiffness(bore: Bore, now: Trial) -> Array:
    """The grid's own, by differences. The perturbed films' is a little off it, which tells if it is nearly singular."""
    nudge = 1e-6 * min(*bore.gaps(now.unknowns), np.abs(now.unknowns).max() + bore.preload)
    return (
        np.transpose([now.residual - bore.trial(now.unknowns + move).residual for move in nudge * np.eye(2)])
        / nudge
    )


def _step(bore: Bore, now: Trial, matrix: Array) -> Array:
    """Newton's step, shortened so that no gap loses over 70 %."""
    # A faint spring to ground, for directions in which no pad resists yet.
    matrix[[0, 1], [0, 1]] += 1e-7 * np.abs(matrix[:2, :2]).max() + 1e-30
    step = np.linalg.solve(matrix, now.residual)
    # With no preload, a light load's film is the same at every scale, so the step must keep to that scale.
    size = np.abs(now.unknowns).max()
    longest = min(max(size, 1) / 2, 3 * (size + bore.preload))
    step *= min(1.0, longest / (np.abs(step).max() + 1e-300))
    gaps = bore.gaps(now.unknowns)
    while any(new < 0.3 * old for new, old in zip(bore.gaps(now.unknowns + step), gaps, strict=True)):
        step *= 0.7
    return step


def _downhill(bore: Bore, now: Trial, step: Array) -> Trial:
    """For free pads. Each is a spring along its radius, so the balance is the least of a convex energy.

    The step is bisected until that energy's slope has at least halved. If the slope jumps, a pad is at its threshold.
    """
    slope, low, high = now.residual @ step, 0.0, 1.0
    short, long = now, bore.trial(now.unknowns + step)
    if long.residual @ step > -slope / 2:
        return long
    for _ in range(40):
        tried = bore.trial(now.unknowns + step * (middle := (low + high) / 2))
        if abs(left := tried.residual @ step) < slope / 2:
            return tried
        (low, short), (high, long) = (
            ((middle, tried), (high, long)) if left > 0 else ((low, short), (middle, tried))
        )
    pairs = list(zip(short.films, long.films, strict=True))
    k = int(np.argmax([abs(one.force - other.force) for one, other in pairs]))
    loaded = max(pairs[k], key=lambda film: abs(film.force)).offset
    bore.pads[k].threshold = loaded if loaded.real else None
    return bore.trial(long.unknowns)


def _backtracked(bore: Bore, now: Trial, step: Array, allowed: float) -> Trial | None:
    """For held pads: the longest of the step's halves that leaves a residual within `allowed`."""
    trials = (bore.trial(now.unknowns + step / 2**halvings) for halvings in range(12))
    return next((tried for tried in trials if math.hypot(*tried.residual) < allowed), None)


def _newton(bore: Bore, start: Array, tolerance: float) -> Trial:
    """The last that it reaches from `start`."""
    now, residuals = bore.trial(start), []
    for iteration in range(100):
        is_lost = min(bore.gaps(now.unknowns)) < TOUCH * (1 - bore.preload) / 2
        if (
            now.relative_residual < tolerance
            or is_lost
            or (not bore.is_free and math.hypot(*now.unknowns) > _ESCAPED)
        ):
            break
        # Allowing the worst of the last few lets it follow a curved valley along the wall.
        residuals.append(math.hypot(*now.residual))
        is_slow = iteration >= 15 and not bore.is_free
        step = _step(bore, now, _measured_stiffness(bore, now) if is_slow else bore.stiffness(now.films))
        tried = (
            _downhill(bore, now, step) if bore.is_free else _backtracked(bore, now, step, max(residuals[-3:]))
        )
        if tried is None:
            break
        now = tried
    return now


def _starts(bore: Bore) -> Iterator[Array]:
    """The likely place first, and then all round the clearance."""
    heading, clearance = cmath.phase(complex(*bore.load)), 1 - bore.preload
    sense = np.linalg.det(bore.axes[0])
    reach = min(math.hypot(*bore.load), 0.5 * clearance)
    positions = [cmath.rect(reach, heading + (0 if bore.is_free else 0.8 * sense))]
    positions += [
        cmath.rect(part * clearance, heading + sense * math.radians(turn))
        for part in (0.8, 0.3, 0.97)
        for turn in (20, 60, -20, 100, -60, 140, 180, -100, -140)
    ]
    for position in positions:
        yield np.array([position.real, position.imag] + [0.0] * (bore.size - 2))


def settle(bore: Bore, near: Trial | None = None, tolerance: float = _TOLERANCE) -> Trial:
    """The balance of forces, searched from `near` if that is given."""
    if near is not None and (found := _newton(bore, near.unknowns, tolerance)).relative_residual < tolerance:
        return found
    stalls = []
    for start in _starts(bore):
        if (found := _newton(bore, start, tolerance)).relative_residual < tolerance:
            return found
        if min(bore.gaps(found.unknowns)) > TOUCH * (1 - bore.preload):
            stalls.append(found.relative_residual)
        if bore.is_free:  # there is one balance at most, so no other start can help
            break
    # Held pads also stall, far from any balance, when they have none.
    if stalls and (bore.is_free or min(stalls) < 0.01):
        raise ConvergenceError(f"The journal's position did not settle; residual {min(stalls):.1e}.")
    raise FilmCollapse(
        f"The surfaces touch: no position with a film above {TOUCH:g} of the clearance carries this load. It is too "
        "large for the speed, or points where the pads cannot push back."
    )
