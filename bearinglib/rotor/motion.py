"""A rigid rotor's small motions about its steady state.

Its coordinates are the centre of mass's x and y, and the slopes dx/dz and dy/dz of its axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from ..units import Array
from .state import BearingState

# Gas films change fastest near half speed.
_WHIRL_RATIOS = np.union1d(np.geomspace(1e-3, 1e3, 73), np.linspace(0.31, 0.69, 20))


def at_station(position: float) -> Array:
    """Takes the four coordinates to the displacement (x, y) at that distance along the axis."""
    return np.hstack([np.eye(2), position * np.eye(2)])


def whirl_parts(motion: Array) -> tuple[Array, Array]:
    """An ellipse, given as complex amplitudes (x, y) on the last axis, is two circles. These are their radii:
    first the one that runs from +x toward +y.
    """
    x, y = motion[..., 0], motion[..., 1]
    return np.abs(x + 1j * y) / 2, np.abs(x - 1j * y) / 2


@dataclass(frozen=True)
class Motion:
    """inertia · q̈ + (damping + gyroscopic) q̇ + stiffness · q = force."""

    inertia: Array  # the diagonal
    polar_inertia: float
    positions: Sequence[float]
    states: Sequence[BearingState]

    @property
    def speed(self) -> float:
        return self.states[0].speed

    def matrices(self, whirl_ratio: Array) -> tuple[Array, Array]:
        """Stiffness, and damping with the gyroscopic moments, for motion at each of these ratios."""
        stiffness, damping = np.zeros((2, len(whirl_ratio), 4, 4))
        damping[:, 2, 3], damping[:, 3, 2] = self.polar_inertia * self.speed, -self.polar_inertia * self.speed
        for position, state in zip(self.positions, self.states, strict=True):
            reach, (spring, damper) = at_station(position), state.coefficients(whirl_ratio)
            stiffness += reach.T @ spring @ reach
            damping += reach.T @ damper @ reach
        return stiffness, damping

    def _system(self, whirl_ratio: Array) -> Array:
        """The first-order form, with time as ωt and each coordinate scaled by the root of its inertia."""
        stiffness, damping = self.matrices(whirl_ratio)
        scale, rate = np.outer(self.inertia**-0.5, self.inertia**-0.5), abs(self.speed)
        system = np.zeros((len(whirl_ratio), 8, 8))
        system[:, :4, 4:] = np.eye(4)
        system[:, 4:, :4], system[:, 4:, 4:] = -scale * stiffness / rate**2, -scale * damping / rate
        return system

    def _frequencies(self, whirl_ratio: Array) -> Array:
        """The four that the coefficients at each ratio give, in order, with 0 for a motion that does not swing."""
        return np.sort(np.linalg.eigvals(self._system(whirl_ratio)).imag)[:, 4:]

    def _own_ratios(self) -> list[tuple[int, float]]:
        """Each mode's place in that order, and the ratio at which the coefficients give that very frequency."""
        if not any(state.depends_on_frequency for state in self.states):
            return [(k, 1.0) for k in range(4)]

        def surplus(ratio: float, k: int) -> float:
            return float(self._frequencies(np.array([ratio]))[0, k] - ratio)

        above = self._frequencies(_WHIRL_RATIOS) > _WHIRL_RATIOS[:, None]
        crossings = np.argwhere(above[1:] != above[:-1])
        found = [
            (k, brentq(surplus, *_WHIRL_RATIOS[row : row + 2], args=(k,), rtol=1e-10)) for row, k in crossings
        ]
        return found + [(k, _WHIRL_RATIOS[-1]) for k in np.flatnonzero(above[-1])]

    def modes(self) -> tuple[Array, Array]:
        """The eigenvalues [1/s] of the modes that swing or run away, slowest first, and their shapes."""
        rates, shapes = np.linalg.eig(self._system(_WHIRL_RATIOS[:1])[0])
        found = [(rates[k], shapes[:4, k]) for k in np.flatnonzero((rates.imag == 0) & (rates.real > 1e-6))]
        for place, ratio in self._own_ratios():
            rates, shapes = np.linalg.eig(self._system(np.array([ratio]))[0])
            k = np.argsort(rates.imag, kind="stable")[4 + place]
            if rates[k].imag > 1e-6:
                found.append((rates[k], shapes[:4, k]))
        found.sort(key=lambda mode: mode[0].imag)
        eigenvalues = np.array([rate for rate, _ in found], complex) * abs(self.speed)
        return eigenvalues, np.array([shape for _, shape in found], complex).reshape(-1, 4) / np.sqrt(
            self.inertia
        )

    def forced(self, force: Array) -> Array:
        """The steady response to a force at the running speed; both are complex amplitudes."""
        (stiffness,), (damping,) = self.matrices(np.ones(1))
        rate = abs(self.speed)
        return np.linalg.solve(stiffness + 1j * rate * damping - rate**2 * np.diag(self.inertia), force)
