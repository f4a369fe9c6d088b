"""Growing modes of a rotor whose bearings remember: the complex rates at which its equations have a solution."""

from collections.abc import Callable

import numpy as np
from scipy.linalg import eig

from ..units import Array

Mode = tuple[complex, Array]  # the rate per radian of rotation, and the shape


def likely_growth(ratios: Array, balances: Array) -> list[complex]:
    """Where to look. As the frequency passes a growing mode's, the determinant's phase turns backward."""
    phase = np.linalg.slogdet(balances)[0]
    turn = np.pad(np.angle(phase[1:] / phase[:-1]), 1)
    sharpest = np.flatnonzero((turn[1:-1] < -0.3) & (turn[1:-1] <= turn[:-2]) & (turn[1:-1] <= turn[2:]))
    starts = [complex(np.diff(ratios)[k] / 2, ratios[k : k + 2].mean()) for k in sharpest]
    return [*starts, 0.01 + 0.5j]  # a fast gas film's own whirl can be too narrow to show


def exact_mode(balance: Callable[[complex], Array], start: complex) -> Mode | None:
    """The secant method for a matrix: each step goes to where its chord is singular. None if it wanders off."""
    before, rate = start * (1 + 1e-3), start
    old = balance(before)
    for _ in range(15):
        new = balance(rate)
        steps, shapes = eig(new, (old - new) / (rate - before), check_finite=False)
        k = np.nanargmin(np.abs(steps))
        if abs(steps[k]) < 1e-8 * abs(rate):
            return complex(rate + steps[k]), shapes[:4, k]
        before, old, rate = rate, new, rate + steps[k] * min(1, 0.5 * abs(rate) / abs(steps[k]))
        if rate.real < -rate.imag or rate.imag < 0.02 * abs(rate):
            break
    return None


def is_same(one: Mode, other: Mode) -> bool:
    """A dying mode may have been found only roughly."""
    return abs(one[0] - other[0]) < (1e-6 if max(one[0].real, other[0].real) > 0 else 0.02) * abs(one[0])
