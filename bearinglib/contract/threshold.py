"""A bearing's critical mass, and the speed at which a rotor first becomes heavier than it."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import brentq

from ..errors import FilmCollapse, quietly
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


def first_crossing(margin_at: Callable[[float], float], lowest: float, highest: float) -> float:
    """The lowest speed at which a margin of order 1 falls to 0: 0 if at once, infinite if not by `highest`."""

    def margin(speed: float) -> float:
        try:
            return margin_at(speed)
        except FilmCollapse:  # the journal has not lifted off yet
            return 1.0

    speeds = np.geomspace(lowest, highest, 2 + math.ceil(8 * math.log(highest / lowest)))
    with quietly():
        for k, speed in enumerate(speeds):
            if margin(speed) <= 0:
                return brentq(margin, speeds[k - 1], speed, rtol=1e-6) if k else 0.0
    return math.inf


def first_crossing_below(margin_at: Callable[[float], float], highest: float) -> float:
    """The same from a hundredth of `highest`, or from lower still if the rotor whirls there already."""
    with quietly():
        margin_at(highest)  # it must lift off at some speed
    onset = first_crossing(margin_at, highest / 100, highest)
    onset = onset or first_crossing(margin_at, highest / 1e4, highest / 100)
    if 0 < onset < math.inf:
        margin_at(onset * 1.00001)  # for the warnings of the state at which it whirls
    return onset


def _mass_margin(critical: float, mass: float) -> float:
    return min(critical / mass, 10) - 1


def first_instability(
    critical: Callable[[float], float], mass: float, lowest: float, highest: float
) -> float:
    """The lowest speed at which `critical(speed)` falls to `mass`."""
    return first_crossing(lambda speed: _mass_margin(critical(speed), mass), lowest, highest)


def whirl_onset(equilibrium: Callable[..., Any], mass: Value, highest: float, **loading: Any) -> float:
    """The same for the states that `equilibrium(speed=, **loading)` gives."""
    inertia = to_si(mass, "mass", "mass", above=0)
    return first_crossing_below(
        lambda speed: _mass_margin(equilibrium(speed=speed, **loading).whirl_threshold()[0], inertia), highest
    )
