"""A rigid rotor's small motions about its steady state.

Its coordinates are the centre of mass's x and y, and the slopes dx/dz and dy/dz of its axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from ..errors import InputError
from ..units import Array, Value, to_si
from .linear import Linear
from .state import BearingState

# Gas films change fastest near half speed.
_WHIRL_RATIOS = np.union1d(np.geomspace(1e-3, 1e3, 73), np.linspace(0.31, 0.69, 20))


def to_station(value: Value, name: str) -> float:
    position = to_si(value, "length", name)
    if abs(position) > 15:
        raise InputError(f"{name}={value!r}: no rigid rotor reaches 15 m. A plain number is in metres.")
    return position


def at_station(position: float) -> Array:
    """Takes the four coordinates to the displacement (x, y) at that distance along the axis."""
    return np.array([[1, 0, position, 0], [0, 1, 0, position]], float)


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
    film_moments: bool

    @property
    def speed(self) -> float:
        return self.states[0].speed

    def _linear(self, whirl_ratio: Array, parts: Sequence[Linear | None]) -> Linear:
        """At each ratio, with time as ωt. A bearing's moving parts, if given, follow the rotor's four coordinates."""
        rate = abs(self.speed)
        inertia = np.concatenate([self.inertia, *(own.inertia[2:] for own in parts if own)])
        stiffness, damping = np.zeros((2, len(whirl_ratio), len(inertia), len(inertia)))
        damping[:, 2, 3], damping[:, 3, 2] = self.polar_inertia * self.speed, -self.polar_inertia * self.speed
        start = 4
        for position, state, own in zip(self.positions, self.states, parts, strict=True):
            spring, damper = (own.stiffness, own.damping) if own else state.coefficients(whirl_ratio)
            reach = np.eye(spring.shape[-1], len(inertia), start - 2)
            reach[:2] = 0
            reach[:2, :4] = at_station(position)
            stiffness += reach.T @ spring @ reach
            damping += reach.T @ damper @ reach
            start += len(reach) - 2
            if self.film_moments:
                spring, damper = state.tilt_coefficients(whirl_ratio)
                stiffness[:, 2:4, 2:4] += spring
                damping[:, 2:4, 2:4] += damper
        return Linear(inertia * rate**2, damping * rate, stiffness)

    @cached_property
    def _parts(self) -> list[Linear | None]:
        return [state._moving_parts() for state in self.states]

    @property
    def _needs_search(self) -> bool:
        return any(
            state.depends_on_frequency and not own
            for state, own in zip(self.states, self._parts, strict=True)
        )

    def _frequencies(self, whirl_ratio: Array) -> Array:
        """Those that the coefficients at each ratio give, highest first, with 0 for a motion that does not swing."""
        swings = np.sort(np.linalg.eigvals(self._linear(whirl_ratio, self._parts).first_order()).imag)
        return swings[:, ::-1][:, : swings.shape[1] // 2]

    def _own_ratios(self) -> list[tuple[int, float]]:
        """Each mode's place in that order, and the ratio at which the coefficients give that very frequency."""

        def surplus(ratio: float, k: int) -> float:
            return float(self._frequencies(np.array([ratio]))[0, k] - ratio)

        above = self._frequencies(_WHIRL_RATIOS) > _WHIRL_RATIOS[:, None]
        crossings = np.argwhere(above[1:] != above[:-1])
        found = []
        for row, k in crossings:
            ratio = brentq(surplus, *_WHIRL_RATIOS[row : row + 2], args=(k,), rtol=1e-10)
            # Friction's damping grows as the motion slows, and so mimics a second, nearly overdamped mode.
            if above[row, k] or -self._eigenpairs(ratio)[k][0].real < ratio:
                found.append((k, ratio))
        return found + [(k, _WHIRL_RATIOS[-1]) for k in np.flatnonzero(above[-1])]

    def _eigenpairs(self, whirl_ratio: float) -> list[tuple[complex, Array]]:
        """In the same order."""
        rates, shapes = np.linalg.eig(self._linear(np.array([whirl_ratio]), self._parts).first_order()[0])
        return [(complex(rates[k]), shapes[:4, k]) for k in np.argsort(-rates.imag, kind="stable")]

    def modes(self) -> tuple[Array, Array]:
        """The eigenvalues [1/s] of the modes that swing or run away, slowest first, and their shapes."""
        pairs = self._eigenpairs(_WHIRL_RATIOS[0])
        runaways = [(rate, shape) for rate, shape in pairs if rate.imag == 0 and rate.real > 1e-6]
        if self._needs_search:
            pairs = [self._eigenpairs(ratio)[place] for place, ratio in self._own_ratios()]
            # The damping of a slow motion says nothing of a quick one, so only a negative spring is believed.
            if np.linalg.slogdet(self._linear(np.zeros(1), self._parts).stiffness[0])[0] > 0:
                runaways = []
        # Equal pads can swing against each other and leave the rotor still.
        swinging = [
            (rate, shape) for rate, shape in pairs if rate.imag > 1e-6 and np.abs(rate * shape).max() > 1e-9
        ]
        found = sorted(runaways + swinging, key=lambda mode: mode[0].imag)
        eigenvalues = np.array([rate for rate, _ in found], complex) * abs(self.speed)
        return eigenvalues, np.array([shape for _, shape in found], complex).reshape(-1, 4)

    def forced(self, force: Array) -> Array:
        """The steady response to a force at the running speed; both are complex amplitudes."""
        inertia, (damping,), (stiffness,) = self._linear(np.ones(1), [None] * len(self.states))
        return np.linalg.solve(stiffness + 1j * damping - np.diag(inertia), force)
