"""A rigid rotor's small motions about its steady state.

Its coordinates are the centre of mass's x and y, and the slopes dx/dz and dy/dz of its axis.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from scipy.optimize import brentq

from ..contract.linear import Linear
from ..contract.state import BearingState, Coefficients
from ..errors import InputError
from ..units import Array, Value, to_si
from .growth import Mode, exact_mode, is_same, likely_growth

# Gas films change fastest near half speed.
_WHIRL_RATIOS = np.union1d([1e-5, 1e-4, *np.geomspace(1e-3, 1e3, 49)], np.linspace(0.31, 0.69, 20))
_Films = Callable[[BearingState], tuple[Coefficients, Coefficients]]  # in translation, and in tilt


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

    def _assembled(self, shape: tuple[int, ...], parts: Sequence[Linear | None], films: _Films) -> Linear:
        """With time as ωt. A bearing's moving parts, if given, follow the rotor's four coordinates."""
        rate = abs(self.speed)
        inertia = np.concatenate([self.inertia, *(own.inertia[2:] for own in parts if own)])
        stiffness, damping = np.zeros((2, *shape, len(inertia), len(inertia)))
        damping[..., 2, 3], damping[..., 3, 2] = np.array([1, -1]) * self.polar_inertia * self.speed
        start, slopes = 4, np.eye(2, len(inertia), 2)
        distinct = {id(state): state for state, own in zip(self.states, parts, strict=True) if not own}
        coefficients = {key: films(state) for key, state in distinct.items()}
        for position, state, own in zip(self.positions, self.states, parts, strict=True):
            moving, tilting = ((own.stiffness, own.damping), None) if own else coefficients[id(state)]
            reach = np.eye(moving[0].shape[-1], len(inertia), start - 2)
            reach[:2] = 0
            reach[:2, :4] = at_station(position)
            start += len(reach) - 2
            for lever, pair in ((reach, moving), (slopes, tilting if self.film_moments else None)):
                if pair:
                    stiffness = stiffness + lever.T @ pair[0] @ lever
                    damping = damping + lever.T @ pair[1] @ lever
        return Linear(inertia * rate**2, damping * rate, stiffness)

    def _linear(self, whirl_ratio: Array, parts: Sequence[Linear | None]) -> Linear:
        """With the coefficients of a steady vibration at each ratio."""
        return self._assembled(
            whirl_ratio.shape,
            parts,
            lambda state: (state.coefficients(whirl_ratio), state.tilt_coefficients(whirl_ratio)),
        )

    @cached_property
    def _parts(self) -> list[Linear | None]:
        return [state.moving_parts() for state in self.states]

    @cached_property
    def _sampled(self) -> Linear:
        return self._linear(_WHIRL_RATIOS, self._parts)

    @property
    def _needs_search(self) -> bool:
        return any(
            state.depends_on_frequency and not own
            for state, own in zip(self.states, self._parts, strict=True)
        )

    def _eigenpairs(self, whirl_ratio: float) -> list[Mode]:
        """Those that the coefficients at one ratio give, highest frequency first."""
        rates, shapes = np.linalg.eig(self._linear(np.array([whirl_ratio]), self._parts).first_order()[0])
        return [(complex(rates[k]), shapes[:4, k]) for k in np.argsort(-rates.imag, kind="stable")]

    def _at_own_frequencies(self) -> list[Mode]:
        """The modes whose frequency is the very one at which the coefficients were taken."""
        pairs = cache(self._eigenpairs)

        def residual(ratio: float, k: int) -> float:
            return pairs(ratio)[k][0].imag - ratio

        swings = np.sort(np.linalg.eigvals(self._sampled.first_order()).imag)
        above = swings[:, ::-1][:, : swings.shape[1] // 2] > _WHIRL_RATIOS[:, None]
        found = [pairs(_WHIRL_RATIOS[-1])[k] for k in np.flatnonzero(above[-1])]
        for row, k in np.argwhere(above[1:] != above[:-1]):
            rate, shape = pairs(brentq(residual, *_WHIRL_RATIOS[row : row + 2], args=(k,), rtol=1e-9))[k]
            # Friction's damping grows as the motion slows, and so mimics more modes, which are all but overdamped.
            if abs(rate.real) < (5 if above[row, k] else 1) * rate.imag:
                found.append((rate, shape))
        return found

    def _balance(self, rate: complex) -> Array:
        """The matrix that is singular at a true mode, which goes as exp(rate · ωt)."""
        return self._assembled((), self._parts, lambda state: state.dynamic_stiffness(rate)).at(rate)

    def _gas_modes(self) -> list[Mode]:
        """A steady vibration's coefficients can miss a growing mode or invent one, so those are found exactly."""
        found = self._at_own_frequencies()
        modes = [mode for mode in found if mode[0].real <= 0]
        growing = [rate for rate, _ in found if rate.real > 0]
        likely = likely_growth(_WHIRL_RATIOS, self._sampled.at(1j * _WHIRL_RATIOS))
        for k, start in enumerate([*growing, *likely]):
            mode = exact_mode(self._balance, start)
            is_wanted = mode and (mode[0].real > 0 or k < len(growing))
            if mode and is_wanted and not any(is_same(mode, other) for other in modes):
                modes.append(mode)
        return modes

    def modes(self) -> tuple[Array, Array]:
        """The eigenvalues [1/s] of the modes that swing or run away, slowest first, and their shapes."""
        pairs = self._eigenpairs(0.0)
        runaways = [(rate, shape) for rate, shape in pairs if rate.imag == 0 and rate.real > 1e-6]
        if self._needs_search:
            pairs = self._gas_modes()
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
