"""A steady film's pressure, in the same form from every journal bearing."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..summary import Row, Summary, shown
from ..units import Array


@dataclass(frozen=True, repr=False, eq=False)
class PressureField(Summary):
    """The gauge pressure over a steady film, from any journal bearing's `state.pressure_field`.

    Attributes
    ----------
    angle : ndarray, shape (n,)
        With the rotation, from the side opposite the journal's displacement, where a round bore's gap is widest
        [rad]. It runs from 0 to 2π in unequal steps.
    axial_position : ndarray, shape (m,)
        From the mid-plane [m], −L/2 to L/2.
    pressure : ndarray, shape (n, m)
        Gauge pressure [Pa], as `pressure[angle, axial_position]`.
    direction : ndarray, shape (n,)
        The same places as `angle`, from +x toward +y [rad].

    Examples
    --------
    >>> from bearinglib import JournalBearing
    >>> plain = JournalBearing(diameter="100 mm", length="50 mm", radial_clearance="100 um",
    ...                        viscosity="20 cP", film="short")
    >>> field = plain.equilibrium(load="5 kN", speed="3000 rpm").pressure_field
    >>> round(float(field.pressure.max()) / 1e6, 1)  # MPa
    3.2
    """

    angle: Array
    axial_position: Array
    pressure: Array
    direction: Array | None = None

    def rows(self) -> list[Row]:
        return [("grid", "{} × {}".format(*self.pressure.shape)), ("peak", shown(self.pressure.max(), "MPa"))]


def directions(state: Any, angle: Array | float) -> Any:
    """From +x toward +y, for angles that run with the rotation from the widest gap."""
    x, y = state.position
    return math.atan2(-y, -x) + math.copysign(1, state.speed) * angle


def field_of(state: Any, direction: Array, axial_position: Array, pressure: Array) -> PressureField:
    """From a solver's own points, in any order."""
    angle = (math.copysign(1, state.speed) * (direction - directions(state, 0.0))) % math.tau
    closed = np.union1d(angle, [0, math.tau])
    around = np.transpose([np.interp(closed, angle, row, period=math.tau) for row in pressure.T])
    return PressureField(closed, axial_position, around, directions(state, closed))
