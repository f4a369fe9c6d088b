"""A bearing's critical mass, and the speed at which a rotor first becomes heavier than it."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import brentq

from ..errors import FilmCollapse, InputError, quietly
from ..plain_numbers import Settled
from ..units import Array, Value, to_si


def critical_whirl(stiffness: Array, damping: Array) -> tuple[float, float]:
    """The critical mass and its frequency in rad/s, for constant coefficients; infinity and 0 if none whirls."""
    (kxx, kxy), (kyx, kyy) = stiffness
    (cxx, cxy), (cyx, cyy) = damping
    spring = (kxx * cyy + kyy * cxx - kxy * cyx - kyx * cxy) / (cxx + cyy)
    squared = ((kxx - spring) * (kyy - spring) - kxy * kyx) / (cxx * cyy - cxy * cyx)
    if squared <= 0:
        return math.inf, 0.0
    return max(float(spring / squared), 0.0), math.sqrt(squared)


def neutral_whirls(impedance: Callable[[Array], Array], frequencies: Array) -> list[tuple[float, float]]:
    """Each whirl that neither grows nor dies: the film's stiffness to it, and its frequency, negative if backward.

    There the impedance K + iνC has a real eigenvalue, which the inertia force mν² can equal. A stiffness that is
    not clearly above 0 is given as 0.
    """

    def dampings(frequency: Any) -> Array:
        """The two eigenvalues' imaginary parts, the lesser first. Both can vanish at once, so each is followed."""
        (a, b), (c, d) = impedance(np.atleast_1d(frequency)).transpose(1, 2, 0)
        return (a + d).imag / 2 + np.outer([-1, 1], np.abs(np.sqrt(((a - d) / 2) ** 2 + b * c).imag))

    found = []
    for branch, k in np.argwhere(np.diff(np.sign(dampings(frequencies)))):
        frequency = brentq(
            lambda value, row: dampings(value)[row, 0], *frequencies[k : k + 2], (branch,), 1e-13
        )
        values, shapes = np.linalg.eig(impedance(np.array([frequency]))[0])
        mode = values.imag.argsort()[branch]
        stiffness = values[mode].real if values[mode].real > 1e-7 * np.abs(values).max() else 0.0
        forward = (shapes[0, mode] * shapes[1, mode].conjugate()).imag > 0
        found.append((float(stiffness), frequency if forward else -frequency))
    return found


def _or_stable(margin_at: Callable[[float], float], speed: float) -> float:
    try:
        return margin_at(speed)
    except FilmCollapse:  # the journal has not lifted off yet
        return 1.0


def first_crossing(margin_at: Callable[[float], float], lowest: float, highest: float) -> float:
    """The lowest speed at which a margin of order 1 falls to 0: 0 if at once, infinite if not by `highest`."""

    margin = partial(_or_stable, margin_at)
    speeds = np.geomspace(lowest, highest, 2 + math.ceil(8 * math.log(highest / lowest)))
    with quietly():
        for k, speed in enumerate(speeds):
            if margin(speed) <= 0:
                return brentq(margin, speeds[k - 1], speed, rtol=1e-6) if k else 0.0
    return math.inf


def first_crossing_below(
    margin_at: Callable[[float], float], highest: float, lowest: float | None = None
) -> float:
    """The same from `lowest`, or from lower still if the rotor whirls there already.

    It ends on the speed that it reports, or on the end of its range, and gives that speed's warnings and errors.
    """
    lowest = lowest or highest / 100
    onset = first_crossing(margin_at, lowest, highest) or first_crossing(margin_at, lowest / 100, lowest)
    last = min(onset or lowest, highest)
    with quietly():
        # Where the margin jumps, as at lift-off, the state that matters is the one just beyond.
        jumps = last == onset and abs(_or_stable(margin_at, onset)) > 1e-3
    margin_at(Settled(last * 1.00001 if jumps else last))
    return onset


def _mass_margin(critical: float, mass: float) -> float:
    return min(critical / mass, 10) - 1


def first_instability(
    critical: Callable[[float], float], mass: float, lowest: float, highest: float
) -> float:
    """The lowest speed at which `critical(speed)` falls to `mass`."""
    return first_crossing(lambda speed: _mass_margin(critical(speed), mass), lowest, highest)


def _critical_mass(state: Any) -> float:
    if hasattr(state, "whirl_threshold"):
        return state.whirl_threshold()[0]
    if hasattr(state, "critical_mass"):  # of a thrust plate, along its axis
        return state.critical_mass
    raise InputError(
        f"A {type(state.bearing).__name__} gives no stiffness and damping, so it has no threshold."
    )


def whirl_onset(
    equilibrium: Callable[..., Any], mass: Value, highest: float, lowest: float | None = None, **loading: Any
) -> float:
    """The same for the states that `equilibrium(speed=, **loading)` gives."""
    inertia = to_si(mass, "mass", "mass", above=0)
    return first_crossing_below(
        lambda speed: _mass_margin(_critical_mass(equilibrium(speed=speed, **loading)), inertia),
        highest,
        lowest,
    )
