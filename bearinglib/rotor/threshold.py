"""A bearing's critical mass, and the speed at which a rotor first becomes heavier than it."""

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq

from ..errors import FilmCollapse, quietly
from ..units import Array


def critical_whirl(stiffness: Array, damping: Array) -> tuple[float, float]:
    """The critical mass and its frequency in rad/s, for constant coefficients; infinity and 0 if none whirls."""
    (kxx, kxy), (kyx, kyy) = stiffness
    (cxx, cxy), (cyx, cyy) = damping
    spring = (kxx * cyy + kyy * cxx - kxy * cyx - kyx * cxy) / (cxx + cyy)
    squared = ((kxx - spring) * (kyy - spring) - kxy * kyx) / (cxx * cyy - cxy * cyx)
    if squared <= 0:
        return math.inf, 0.0
    return max(float(spring / squared), 0.0), math.sqrt(squared)


def first_instability(
    critical: Callable[[float], float], mass: float, lowest: float, highest: float
) -> float:
    """The lowest speed at which `critical(speed)` falls to `mass`: 0 if at once, infinite if not by `highest`."""

    def margin(speed: float) -> float:
        try:
            return min(critical(speed), 10 * mass) - mass
        except FilmCollapse:  # the journal has not lifted off yet
            return mass

    speeds = np.geomspace(lowest, highest, 2 + math.ceil(8 * math.log(highest / lowest)))
    with quietly():
        for k, speed in enumerate(speeds):
            if margin(speed) <= 0:
                return brentq(margin, speeds[k - 1], speed, rtol=1e-6) if k else 0.0
    return math.inf
