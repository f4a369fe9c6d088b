"""Load and cylinder-pressure files, as people save them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..journal.cycle import whole_turns
from ..journal.duty import Duty
from ..journal.engine import PressureTrace
from ..units import Array, Value, to_count, to_si
from .atomic import PathLike
from .cycles import check_alike, check_gaps, choose_cycle, fold, infer_angle_unit, unwrap
from .roles import Roles, duty_roles, pressure_roles
from .table import Table, read_table

# role: (kind of unit, the argument that gives it)
_UNITS = {
    "angle": ("angle", "angle_unit"), "time": ("time", "time_unit"), "pressure": ("pressure", "pressure_unit"),
    "load_x": ("force", "load_unit"), "load_y": ("force", "load_unit"), "magnitude": ("force", "load_unit"),
    "direction": ("angle", "direction_unit"),
}  # fmt: skip


@dataclass(frozen=True)
class _Request:
    units: dict[str, str | None]
    columns: Any
    speed: Value
    cycle: Value
    which_cycle: int | str | None
    max_gap: Value


def _choose_table(
    tables: list[Table], assign: Callable[[Table, Any, bool], Roles], request: _Request
) -> tuple[Table, Roles]:
    usable = []
    for table in tables:
        try:
            usable.append((table, assign(table, request.columns, request.units["time_unit"] is not None)))
        except InputError:
            if len(tables) == 1:
                raise
    if len(usable) != 1:
        raise InputError(
            f"Which table is meant: {'; or '.join(t.name for t in tables)}? Name it with sheet=."
        )
    return usable[0]


def _in_si(table: Table, roles: Roles, request: _Request) -> tuple[Array, dict[str, Array], list[str]]:
    """Row numbers; each role's columns in SI; and a note of what was taken for what."""
    order = [(role, column) for role, columns in roles.items() for column in columns]
    rows, values = table.numbers([column for _, column in order])
    notes: dict[str, str] = {}
    for (role, column), numbers in zip(order, values, strict=True):
        (kind, argument), label = _UNITS[role], table.labels[column]
        given = request.units.get(argument)
        if given is None and label.kind in ("", "other") and kind == "angle":
            # A direction within ±2π could be a narrow fan in degrees, so only a wide one tells.
            wide = "deg" if np.abs(numbers).max() > 13 else None
            given = infer_angle_unit(numbers) if role == "angle" else wide
        factor, unit = label.factor(kind, given, argument, f"{table.name}, {table.describe(column)}")
        numbers *= factor
        more = f" and {len(roles[role]) - 1} more" if len(roles[role]) > 1 else ""
        notes.setdefault(role, f"{role} in {unit} from {table.describe(column)}{more}")
    taken = {role: values[[k for k, entry in enumerate(order) if entry[0] == role]] for role in roles}
    return rows, taken, [f"{table.name}, rows {rows[0]} to {rows[-1]}", *notes.values()]


def _components(table: Table, rows: Array, taken: dict[str, Array]) -> Array:
    """As (cycle side by side, component, row)."""
    if len({len(columns) for role, columns in taken.items() if role not in ("angle", "time")}) > 1:
        raise InputError(f"{table.name}: the components have different numbers of cycles. Check columns=.")
    if "pressure" in taken:
        return taken["pressure"][:, None]
    if "magnitude" in taken:
        for row in rows[(taken["magnitude"] < 0).any(axis=0)][:1]:
            raise InputError(f"{table.name}, row {row}: a magnitude cannot be negative. Check columns=.")
        return taken["magnitude"][:, None] * np.stack(
            [np.cos(taken["direction"]), np.sin(taken["direction"])], 1
        )
    nothing = 0 * taken["load_x" if "load_x" in taken else "load_y"]
    return np.stack([taken.get("load_x", nothing), taken.get("load_y", nothing)], axis=1)


def _one_cycle(table: Table, roles: Roles, request: _Request) -> tuple[Array, Array, float, str]:
    """Angles that end where they began, a cycle later; their values; the cycle; and what was read."""
    rows, taken, notes = _in_si(table, roles, request)
    if "time" in taken and request.speed is None:
        raise InputError(f"{table.name} is against time. Give speed= to turn that into crank angle.")
    axes = taken["angle"] if "angle" in taken else taken["time"] * abs(to_si(request.speed, "speed", "speed"))
    series = _components(table, rows, taken)
    if len(axes) not in (1, len(series)):
        raise InputError(
            f"{table.name}: {len(axes)} angle columns serve {len(series)} cycles. Check columns=."
        )
    cycle = None if request.cycle is None else whole_turns(request.cycle)
    max_gap = None if request.max_gap is None else to_si(request.max_gap, "angle", "max_gap", above=0)
    grid, cycles = np.empty(0), list[Array]()
    for k, values in enumerate(series):
        kept, angle, values, restart = unwrap(table.name, rows, axes[k % len(axes)], values)
        if len(angle) < 2:
            raise InputError(f"{table.name}: a cycle needs two or more different angles.")
        cycle = cycle or choose_cycle(table.name, angle, values, restart)
        check_gaps(table.name, kept, angle, cycle, max_gap)
        angle, folded = fold(angle, values, cycle)
        if k and not np.array_equal(angle, grid):
            folded = np.array([[np.interp(grid, angle, v, period=cycle) for v in one] for one in folded])
        grid = grid if k else angle
        cycles += list(folded)
    whole = [values for values in cycles if np.isfinite(values).all()]
    if request.which_cycle is None and len(cycles) > 1:
        check_alike(table.name, grid, np.array(cycles), timed="time" in taken)
    if request.which_cycle in (None, "mean"):
        values, notes = np.mean(whole, axis=0), notes + [f"mean of {len(whole)} cycles"] * (len(whole) > 1)
    else:
        number = to_count(request.which_cycle, "which_cycle", at_most=len(whole))
        values, notes = whole[number - 1], [*notes, f"cycle {number} of {len(whole)}"]
    assert cycle is not None
    if grid[-1] < grid[0] + cycle * (1 - 1e-6):
        grid, values = np.append(grid, grid[0] + cycle), np.hstack([values, values[:, :1]])
    return grid, values, cycle, "; ".join(notes)


def read_duty(
    path: PathLike, speed: Value, *, angle_unit: str | None = None, load_unit: str | None = None,
    time_unit: str | None = None, direction_unit: str | None = None, columns: Any = None, cycle: Value = None,
    which_cycle: int | str | None = None, max_gap: Value = None, sheet: str | int | None = None,
    rows: tuple[int, int] | None = None, decimal: str | None = None, encoding: str | None = None,
) -> Duty:  # fmt: skip
    """The duty of a journal turning at `speed` in a still sleeve, from a table of load.

    `columns` maps "angle" or "time", and "load_x", "load_y" or "magnitude" and "direction", to a
    column's name or its number from 1. Several like cycles are averaged; `which_cycle` picks one,
    or "mean" averages them however they differ.
    The duty's `source` says what was read. See docs/input-files.md.
    """
    if to_si(speed, "speed", "speed") == 0:
        raise InputError("speed=0: the crank must turn for a table of load over its cycle to mean anything.")
    tables = read_table(path, sheet=sheet, rows=rows, decimal=decimal, encoding=encoding)
    units = dict(
        angle_unit=angle_unit, load_unit=load_unit, time_unit=time_unit, direction_unit=direction_unit
    )
    request = _Request(units, columns, speed, cycle, which_cycle, max_gap)
    angle, (x, y), length, source = _one_cycle(*_choose_table(tables, duty_roles, request), request)
    return replace(Duty.from_table(angle=angle, load_x=x, load_y=y, speed=speed, cycle=length), source=source)


def read_pressure(
    path: PathLike, pressure_unit: str | None = None, *, angle_unit: str | None = None,
    time_unit: str | None = None, speed: Value = None, columns: Any = None, cycle: Value = None,
    which_cycle: int | str | None = None, max_gap: Value = None, sheet: str | int | None = None,
    rows: tuple[int, int] | None = None, decimal: str | None = None, encoding: str | None = None,
) -> PressureTrace:  # fmt: skip
    """Cylinder pressure against crank angle. The options are those of `read_duty`.

    `columns` takes "angle" or "time", and "pressure". `speed` is needed only for a file against time.
    """
    tables = read_table(path, sheet=sheet, rows=rows, decimal=decimal, encoding=encoding)
    units = dict(angle_unit=angle_unit, pressure_unit=pressure_unit, time_unit=time_unit)
    request = _Request(units, columns, speed, cycle, which_cycle, max_gap)
    angle, (pressure,), length, source = _one_cycle(*_choose_table(tables, pressure_roles, request), request)
    return PressureTrace(angle=angle, pressure=pressure, cycle=length, source=source)
