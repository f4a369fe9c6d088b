"""The loads on an in-line crankshaft's main bearings, by the statically determinate method."""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..journal.duty import Duty
from ..units import Array, Values, is_many, to_count, to_si_array

_MOST_CYLINDERS = 16


def to_firing_order(order: Any) -> list[int]:
    given: Any = re.split(r"[-–,\s]+", order.strip()) if isinstance(order, str) else order
    try:
        numbers = [to_count(item, "firing_order") for item in (given if is_many(given) else [given])]
    except InputError:
        numbers = []
    if not 0 < len(numbers) <= _MOST_CYLINDERS or sorted(numbers) != list(range(1, len(numbers) + 1)):
        raise InputError(
            f"firing_order={order!r:.60}: name each cylinder once, counting from 1 to at most {_MOST_CYLINDERS}, "
            "as in '1-3-4-2'."
        )
    return numbers


def per_throw(masses: Values, name: str, throws: int) -> Array:
    given = to_si_array(masses, "mass", name)
    if given.shape not in ((), (throws,)) or (given < 0).any():
        raise InputError(
            f"{name}={masses!r:.60}: give one mass of 0 or more, or one for each of {throws} throws."
        )
    return np.broadcast_to(given, throws)


def main_duties(
    angle: Array, crank: Array, rod_force: Array, unbalance: Array, order: list[int], speed: float
) -> tuple[Duty, ...]:
    """Each throw is a beam on its two main bearings, and gives half its load to each.

    `crank` and `rod_force`, x + iy in the block's axes, are those of cylinder 1 at each `angle` of one
    cycle. `unbalance` is each throw's own centrifugal force.
    """
    cycle, count = angle[-1], len(order)
    lags = [(order.index(k + 1) - order.index(1)) % count * cycle / count for k in range(count)]
    duties = []
    for main in range(count + 1):
        throws = [k for k in (main - 1, main) if 0 <= k < count]
        rows = np.unique(
            np.concatenate([(angle + lags[k]) % cycle for k in throws]).round(7) % round(cycle, 7)
        )
        load = sum(
            np.interp((rows - lags[k]) % cycle, angle, rod_force)
            + unbalance[k] * np.exp(1j * (crank[0] + rows - lags[k]))
            for k in throws
        )
        table = Duty.from_table(
            angle=rows, load_x=np.real(load) / 2, load_y=np.imag(load) / 2, speed=speed, cycle=cycle
        )
        duties.append(replace(table, journal_datum=float(crank[0]) + 0.0))
    return tuple(duties)
