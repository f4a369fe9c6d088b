"""The slider-crank's geometry.

`crank` runs from the cylinder's direction. `ratio` is the crank's radius, and `offset` the cylinder's distance
from the crankshaft, both over the rod's length.
"""

from dataclasses import replace

import numpy as np

from ..errors import InputError, warn_validity
from ..journal.duty import Duty
from ..numerics.angle_table import TURN
from ..units import Array, Value, to_si
from .axes import LoadAxes


def rod_ratio(stroke: Value | None, rod_length: Value | None) -> float:
    radius = to_si(stroke, "length", "stroke", above=0) / 2
    length = to_si(rod_length, "length", "rod_length", above=0)
    if length <= radius:
        raise InputError(f"rod_length={length:g} m: it must exceed the crank radius, {radius:g} m.")
    if length > 50 * radius:
        warn_validity(
            f"rod_length={length:g} m is over 25 times the stroke, {2 * radius:g} m. A plain number is in metres."
        )
    return radius / length


def lean(crank: Array, ratio: float, offset: float = 0.0) -> Array:
    return np.arcsin(ratio * np.sin(crank) - offset)


def swing(crank: Array, ratio: float, speed: float, offset: float = 0.0) -> Array:
    """The rate of the rod's lean."""
    return speed * ratio * np.cos(crank) / np.cos(lean(crank, ratio, offset))


def piston_acceleration(crank: Array, ratio: float, offset: float = 0.0) -> Array:
    """Away from the crank, over rω²."""
    angle = lean(crank, ratio, offset)
    return -(np.cos(crank + angle) / np.cos(angle) + ratio * np.cos(crank) ** 2 / np.cos(angle) ** 3)


def travel(crank: Array, ratio: float) -> Array:
    """The piston's distance from the top, as a part of the stroke."""
    return (1 - np.cos(crank) + (1 - np.sqrt(1 - (ratio * np.sin(crank)) ** 2)) / ratio) / 2


def crank_at(part_of_stroke: Array, ratio: float) -> Array:
    """The inverse of `travel` on the way down, by the law of cosines."""
    height = 1 / ratio + 1 - 2 * part_of_stroke
    return np.arccos(np.clip((height**2 + 1 - ratio**-2) / (2 * height), -1, 1))


def fine_angles(angle: Array, cycle: float) -> Array:
    """A table's own angles, and every half degree, so that straight lines follow the linkage."""
    angle = np.union1d(np.linspace(0, cycle, 1 + round(720 * cycle / TURN)), angle)
    return angle[np.append(np.diff(angle) > 1e-7, True)]


def with_swing(
    duty: Duty, speed: float, ratio: float, top_dead_center: float, axes: LoadAxes | None = None
) -> Duty:
    """A table of load on a crankpin, with the big end rocking as its rod does."""
    cycle = float(duty.angle[-1])
    angle = fine_angles(duty.angle, cycle)
    load_x, load_y = duty.load_at(angle / duty.speed).T
    if axes and axes.axes != "sleeve":
        crank = np.sign(speed) * (angle - top_dead_center)
        load = (load_x + 1j * load_y) * np.exp(1j * axes.seen_from_rod(crank, lean(crank, ratio)))
        load_x, load_y = load.real, load.imag
    rocking = -swing(angle - top_dead_center, ratio, speed)
    table = Duty.from_table(
        angle=angle, load_x=load_x, load_y=load_y, speed=speed, cycle=cycle, sleeve_speed=rocking
    )
    throw = float(lean(np.array(-top_dead_center), ratio)) - top_dead_center + 0.0
    return replace(table, source=f"{duty.source}; with the rod's swing", journal_datum=throw)
