"""What only cylinder-pressure files need: a volume axis, a closed-valve part, and checks of the cycle."""

import math

import numpy as np

from ...engine.firing import fit_top
from ...engine.linkage import crank_at
from ...engine.trace import PressureTrace
from ...errors import InputError, warn_validity
from ...numerics.angle_table import TURN
from ...units import Array

_BLOWDOWN = math.radians(50)


def goes_up_and_down(axis: Array) -> bool:
    """As a volume does: smoothly, and about as often each way. An angle that restarts falls in one step."""
    step = np.diff(axis)
    return bool(min((step > 0).mean(), (step < 0).mean()) > 0.3 and np.abs(step).max() < 0.2 * np.ptp(axis))


def angle_from_volume(where: str, volume: Array, ratio: float) -> tuple[Array, Array]:
    """Which rows to keep, and their angles after top dead centre. The rows must be in order of time."""
    if not goes_up_and_down(volume):
        raise InputError(
            f"{where}: the volume must rise and fall smoothly, in order of time. Check columns=."
        )
    step, largest = np.abs(np.diff(volume)), int(volume.argmax())
    if step[max(largest - 1, 0) : largest + 1].min() > 0.3 * step.max():  # the piston is still moving there
        raise InputError(
            f"{where}: the volume stops short of bottom dead centre, so it does not give the crank angle. Use the "
            "whole loop, or a file against angle."
        )
    part = (volume - volume.min()) / np.ptp(volume)
    angle = np.unwrap(crank_at(part, ratio) * np.where(np.gradient(part) < 0, -1, 1))
    # Rounded volumes repeat near the dead centres.
    rising = angle > np.maximum.accumulate(np.append(-np.inf, angle[:-1])) + 1e-9
    if rising.mean() < 0.7:
        raise InputError(
            f"{where}: the volume is too coarse or too noisy to give a crank angle. Check columns=."
        )
    return rising, angle[rising]


def fill_open_part(where: str, rows: Array, angle: Array, values: Array, cycle: float) -> tuple[Array, Array]:
    """A whole cycle from its closed-valve part: a blowdown to the first row's pressure, which then holds."""
    pressure, missing = values[0], angle[0] + cycle - angle[-1]
    if max(pressure[0], pressure[-1]) - pressure.min() > 0.25 * np.ptp(pressure):
        raise InputError(
            f"{where}: rows {rows[0]} to {rows[-1]} start or end at a high pressure, so they lack part of the "
            "compression or the expansion. Give at least the part with the valves shut."
        )
    filler = np.linspace(angle[-1], angle[0] + cycle, 2 + math.ceil(missing / np.median(np.diff(angle))))[
        1:-1
    ]
    falling = np.interp(filler, [angle[-1], angle[-1] + min(_BLOWDOWN, missing)], [pressure[-1], pressure[0]])
    return np.append(angle, filler), np.append(pressure, falling)[None]


def check_row_numbers(where: str, trace: PressureTrace) -> bool:
    """Warn if steps of "1°" give an engine's curve only at another spacing. Says whether it warned."""
    if not trace.has_peak or fit_top(trace).misfit < 0.08:
        return False
    for step in (2 * TURN / trace.cycle, TURN / trace.cycle):
        if step != 1 and fit_top(trace, degrees_per_unit=step).is_good:
            warn_validity(
                f"{where}: the angle looks like a row number, since the curve is an engine's only if each "
                f"row is {step:g}°. Give angle_step='{step:g} deg', or angle_step='1 deg' if it is right."
            )
            return True
    return False


def check_one_turn(where: str, first_angle: float, trace: PressureTrace) -> None:
    """A single turn from bottom to bottom is as likely to be half of a four-stroke."""
    if trace.has_peak and math.radians(100) < (trace.peak_angle - first_angle) % TURN < math.radians(260):
        warn_validity(
            f"{where} covers one turn, with the peak in the middle, and is taken as a two-stroke. If it is the "
            "part of a four-stroke with the valves shut, give strokes=4; otherwise strokes=2."
        )


def check_ends_meet(where: str, pressure: Array) -> None:
    """`pressure` holds one cycle's rows, and then its first row again."""
    steps = np.abs(np.diff(pressure))
    if len(steps) > 20 and steps[-1] > max(0.2 * np.ptp(pressure), 3 * steps[:-1].max()):
        warn_validity(
            f"{where}: the pressure jumps by {steps[-1] / np.ptp(pressure):.0%} of its range where the cycle "
            "closes, so the rows are not a whole cycle. Check rows=, cycle= and angle_unit=."
        )
