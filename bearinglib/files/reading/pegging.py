"""Setting the zero of a pressure sensor that measures only changes."""

import math

import numpy as np

from ...summary import shown
from ...units import Value, to_pressure_level, to_si
from .qualifiers import without_reference
from .series import Cycles

_WINDOW = np.radians(np.linspace(-5, 5, 21))  # a mean, so that one noisy row does not shift the cycle


def _pressure(value: Value, name: str) -> float:
    return to_pressure_level(without_reference(value) if isinstance(value, str) else value, name)


def set_zero(
    cycles: Cycles, offset: Value | None, peg_pressure: Value | None, peg_angle: Value | None
) -> None:
    """Each cycle is pegged alone, since such a sensor drifts."""
    if offset is not None:
        shift = _pressure(offset, "offset")
        cycles.values = [values + shift for values in cycles.values]
        cycles.notes.append(f"{shown(shift, 'kPa')} added")
    if peg_pressure is None:
        return
    level = _pressure(peg_pressure, "peg_pressure")
    if peg_angle is None:
        at = cycles.angle[cycles.values[0][0].argmax()] - math.pi
    else:
        at = to_si(peg_angle, "angle", "peg_angle")
    for k, (pressure,) in enumerate(cycles.values):
        known = np.isfinite(pressure)
        read = np.interp(at + _WINDOW, cycles.angle[known], pressure[known], period=cycles.length).mean()
        cycles.values[k] = cycles.values[k] + level - read
    # A last cycle that stops short may not reach the peg, and is never used but to compare.
    cycles.values = [values for values in cycles.values if np.isfinite(values).all()]
    cycles.notes.append(f"pegged to {shown(level, 'kPa')} at {shown(at % cycles.length, '°')}")
