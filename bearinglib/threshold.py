"""The speed at which a rotor first becomes heavier than its bearing's critical mass."""

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq

from .errors import FilmCollapse, quietly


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
