"""A file's angles: their unit, their restarts, and any stray value or gap among them."""

import math

import numpy as np

from ...errors import InputError
from ...numerics.angle_table import TURN
from ...units import Array


def infer_angle_unit(angle: Array) -> str | None:
    """Degrees or radians, if only one of them makes the angles fill whole turns."""
    steps = np.abs(np.diff(angle))
    span, step = np.ptp(angle), np.sort(steps)[int(0.9 * (len(steps) - 1))]
    if span + 2 * step > 340 and step > 1e-3:
        return "deg"
    return (
        "rad"
        if any(-0.05 < turns * TURN - span < 2 * step + 0.05 for turns in range(1, 41)) and step < 1
        else None
    )


def check_steps(where: str, rows: Array, angle: Array, cycle: float | None) -> None:
    """One stray angle would otherwise stand for millions of cycles."""
    step, longest = np.diff(angle), max(cycle or 0, 2 * TURN)
    onward = step * np.sign(np.median(step))
    # A step against the run of the rows may be a restart, if it goes back no further than they came.
    came = onward[(onward > 0) & (onward <= longest)].sum()
    for k in np.flatnonzero((onward > longest * (1 + 1e-6)) | (-onward > came + longest))[:1]:
        raise InputError(
            f"{where}: from row {rows[k]} to row {rows[k + 1]} the angle moves by {math.degrees(step[k]):.4g}°, "
            "and the limit is one cycle. Mend the stray value or leave it out with rows=(first, last); or check "
            "angle_unit=, time_unit= and speed=."
        )


def unwrap(where: str, rows: Array, angle: Array, values: Array) -> tuple[Array, Array, Array, float | None]:
    """Rising angles with their rows and values, and the period at which the file's angle starts again."""
    if np.median(np.diff(angle)) < 0:
        rows, angle, values = rows[::-1], angle[::-1], values[:, ::-1]
    step, tolerance = np.diff(angle), 1e-6 * TURN
    period = TURN * math.ceil(np.ptp(angle) / TURN - 1e-3)
    restarts = step < -0.75 * max(period, TURN)
    angle = angle + period * np.concatenate([[0], np.cumsum(restarts)])
    step = np.diff(angle)
    same = np.isclose(values[:, 1:], values[:, :-1], rtol=1e-9, atol=0).all(axis=0)
    repeated = (restarts & (np.abs(step) < tolerance)) | ((step == 0) & same)
    for k in np.flatnonzero((step <= 0) & ~repeated)[:1]:
        raise InputError(
            f"{where}, row {rows[k + 1]}: the angle or time does not rise from row {rows[k]}. "
            "Sort the rows, or name the right column with columns=."
        )
    keep = np.append(~repeated, True)
    return rows[keep], angle[keep], values[:, keep], period if restarts.any() else None


def _gap_remedy(values: Array, k: int, part_of_cycle: float, size: float, of_pressure: bool) -> str:
    """A straight line is offered only where it could not replace the peak or a large part of the cycle."""
    height = values[0] - values[0].min() if of_pressure else np.linalg.norm(values, axis=0)
    at_the_end = k == len(height) - 1
    beside = max(height[k], height[(k + 1) % len(height)])
    if of_pressure and at_the_end and part_of_cycle > 1 / 24:
        return "If the rows are the part of the cycle with the valves shut, give strokes=4 or strokes=2."
    if part_of_cycle > 1 / 8 or beside > (0.2 if of_pressure else 0.8) * height.max():
        return "Rows are missing where they matter, or else cycle=, angle_unit= or speed= is wrong."
    return f"Check cycle=, angle_unit= and speed=; or bridge it by a straight line with max_gap='{size} deg'."


def check_gaps(
    where: str,
    rows: Array,
    angle: Array,
    values: Array,
    cycle: float,
    max_gap: float | None,
    of_pressure: bool,
) -> None:
    """A gap is a step far longer than the steps around it and than most others."""
    step = np.append(np.diff(angle), max(angle[0] + cycle - angle[-1], 0))
    if max_gap is None:
        usual = np.sort(step[:-1])[int(0.9 * (len(step) - 2))] if len(step) > 20 else step[:-1].max()
        beside = np.median([np.roll(step, by) for by in (-2, -1, 0, 1, 2)], axis=0)
        gaps = (step > 3.5 * usual) & (step > 2.5 * beside) & (step > cycle / 100)
        gaps[-1] |= step[-1] > max(2.001 * step[:-1].max(), cycle / 24)
    else:
        gaps = step > max_gap * (1 + 1e-9)
    for k in np.flatnonzero(gaps)[:1]:
        start, size = math.degrees(angle[k]), math.degrees(step[k])
        raise InputError(
            f"{where}: after row {rows[k]} there is a gap of {size:.4g}°, from {start:.4g}°, in a cycle of "
            f"{math.degrees(cycle):g}°. {_gap_remedy(values, k, step[k] / cycle, math.ceil(size), of_pressure)}"
        )
