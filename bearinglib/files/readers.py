"""Load and cylinder-pressure files, as people save them."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ..engine.cylinder import to_top
from ..engine.linkage import rod_ratio, with_swing
from ..engine.trace import PressureTrace
from ..errors import InputError, warn_validity
from ..journal.duty import Duty
from ..numerics.angle_table import TURN, whole_turns
from ..slips import Settled
from ..units import Value, check_choice, to_count, to_si
from . import indicator
from .atomic import PathLike
from .cycles import counts_rows
from .pegging import set_zero
from .qualifiers import reference_of
from .roles import SPEEDS, Roles, duty_roles, pressure_roles
from .series import Request, read_cycles
from .table import Table, read_table


def _choose_table(
    tables: list[Table], assign: Callable[[Table, Any, bool], Roles], columns: Any, timed: bool
) -> tuple[Table, Roles]:
    usable = []
    for table in tables:
        try:
            usable.append((table, assign(table, columns, timed)))
        except InputError:
            if len(tables) == 1:
                raise
    if len(usable) != 1:
        raise InputError(
            f"Which table is meant: {'; or '.join(t.name for t in tables)}? Name it with sheet=, or its columns with "
            "columns=."
        )
    return usable[0]


def _request(*, cycle: Value | None, max_gap: Value | None, angle_step: Value | None, **rest: Any) -> Request:
    def small_angle(value: Value | None, name: str, doubted_from: float) -> float | None:
        if value is None:
            return None
        return to_si(value, "angle", name, above=0, doubt=lambda angle: angle >= doubted_from)

    if not isinstance(rest["which_cycle"], str | None):
        to_count(rest["which_cycle"], "which_cycle")
    return Request(
        cycle=None if cycle is None else whole_turns(cycle),
        max_gap=small_angle(max_gap, "max_gap", doubted_from=4),
        angle_step=small_angle(angle_step, "angle_step", doubted_from=0),
        **rest,
    )


def read_duty(
    path: PathLike,
    speed: Value,
    *,
    angle_unit: str | None = None,
    load_unit: str | None = None,
    time_unit: str | None = None,
    direction_unit: str | None = None,
    speed_unit: str | None = None,
    columns: Any = None,
    cycle: Value | None = None,
    which_cycle: int | str | None = None,
    max_gap: Value | None = None,
    angle_step: Value | None = None,
    gain: Value | None = None,
    stroke: Value | None = None,
    rod_length: Value | None = None,
    top_dead_center: Value | None = None,
    sheet: str | int | None = None,
    rows: tuple[int, int] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Duty:
    """The duty of a journal turning at `speed`, from a table of load in the sleeve's axes.

    `columns` maps "angle" or "time", and "load_x", "load_y" or "magnitude" and "direction", to a
    column's name or its number from 1. Several like cycles are averaged; `which_cycle` picks one,
    or "mean" averages them however they differ. `angle_step` makes an angle of a row number, and `gain`,
    such as "5 kN/V", makes a load of a sensor's signal.

    The sleeve is still, unless `stroke` and `rod_length` make it a big end that swings with its rod, about a
    `top_dead_center` that defaults to 0; or `columns` names a "sleeve_speed" or a "journal_speed".
    The duty's `source` says what was read. See docs/input-files.md.
    """
    crank = Settled(to_si(speed, "speed", "speed"))
    if crank == 0:
        raise InputError("speed=0: the crank must turn for a table of load over its cycle to mean anything.")
    swings = any(value is not None for value in (stroke, rod_length, top_dead_center))
    linkage = (rod_ratio(stroke, rod_length), to_top(top_dead_center)) if swings else None
    units = dict(angle_unit=angle_unit, load_unit=load_unit, time_unit=time_unit)
    request = _request(
        units=units | dict(direction_unit=direction_unit, speed_unit=speed_unit),
        speed=crank,
        cycle=cycle,
        which_cycle=which_cycle,
        max_gap=max_gap,
        angle_step=angle_step,
        gain=gain,
    )
    tables = read_table(path, sheet=sheet, rows=rows, decimal=decimal, encoding=encoding)
    table, roles = _choose_table(tables, duty_roles, columns, timed=time_unit is not None)
    if linkage and set(SPEEDS) & set(roles):
        raise InputError("Give the rod's swing once: by stroke= and rod_length=, or by a column of speed.")
    cycles = read_cycles(table, roles, request)
    angle, (x, y, *speeds), source = cycles.chosen(which_cycle)
    turning = dict(zip((role for role in SPEEDS if role in roles), speeds, strict=True))
    duty = Duty.from_table(angle=angle, load_x=x, load_y=y, speed=crank, cycle=cycles.length, **turning)
    duty = replace(duty, source=source)
    return with_swing(duty, crank, *linkage) if linkage else duty


def _cycle_of_strokes(strokes: int | None, cycle: Value | None) -> Value | None:
    check_choice(strokes, "strokes", (None, 2, 4))
    if strokes and cycle is not None and whole_turns(cycle) != strokes * math.pi:
        raise InputError(f"strokes={strokes} and cycle={cycle!r} disagree. Give one of them.")
    return strokes * math.pi if strokes else cycle


def read_pressure(
    path: PathLike,
    pressure_unit: str | None = None,
    *,
    angle_unit: str | None = None,
    time_unit: str | None = None,
    speed: Value | None = None,
    columns: Any = None,
    cycle: Value | None = None,
    strokes: int | None = None,
    which_cycle: int | str | None = None,
    max_gap: Value | None = None,
    angle_step: Value | None = None,
    gain: Value | None = None,
    offset: Value | None = None,
    peg_pressure: Value | None = None,
    peg_angle: Value | None = None,
    stroke: Value | None = None,
    rod_length: Value | None = None,
    sheet: str | int | None = None,
    rows: tuple[int, int] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> PressureTrace:
    """Cylinder pressure against crank angle. Options not named here are those of `read_duty`.

    `columns` takes "pressure", and "angle", "time" or "volume". A file against time needs `speed`; one
    against volume needs `stroke` and `rod_length`. `strokes`, 2 or 4, sets the cycle, and fills it in if the
    file holds only the part with the valves shut.

    A raw signal is multiplied by `gain`, such as "20 bar/V", and then `offset` is added. Or each cycle is
    shifted to `peg_pressure` at `peg_angle`, which defaults to half a turn before the peak.
    `pressure_unit` and `peg_pressure` may end in "abs" or "gauge", and `angle_unit` in "BTDC".
    """
    if peg_pressure is None and peg_angle is not None:
        raise InputError("peg_angle= goes with peg_pressure=, the pressure that is known at that angle.")
    if peg_pressure is not None and offset is not None:
        raise InputError("Give offset= or peg_pressure=, not both: each sets the pressure's zero.")
    tables = read_table(path, sheet=sheet, rows=rows, decimal=decimal, encoding=encoding)
    table, roles = _choose_table(tables, pressure_roles, columns, timed=time_unit is not None)
    request = _request(
        units=dict(angle_unit=angle_unit, pressure_unit=pressure_unit, time_unit=time_unit),
        speed=to_si(speed, "speed", "speed") if speed is not None and "time" in roles else None,
        cycle=_cycle_of_strokes(strokes, cycle),
        which_cycle=which_cycle,
        max_gap=max_gap,
        angle_step=angle_step,
        gain=gain,
        linkage=(stroke, rod_length),
        may_be_closed_part=strokes is not None,
        may_drift=peg_pressure is not None,
    )
    cycles = read_cycles(table, roles, request)
    set_zero(cycles, offset, peg_pressure, peg_angle)
    angle, (pressure,), source = cycles.chosen(which_cycle)
    column = roles["pressure"][0]
    reference = (
        reference_of(str(peg_pressure)) or reference_of(f" {pressure_unit}") or table.labels[column].reference
    )
    trace = PressureTrace(
        angle=angle,
        pressure=pressure,
        cycle=cycles.length,
        source=source,
        reference=reference,
        from_time=cycles.timed,
    )
    indicator.check_ends_meet(table.name, pressure)
    if not trace.has_peak and trace.pressure.any() and "pressure" not in (columns or ()):
        warn_validity(
            f"{table.name}, {table.describe(column)}, hardly varies, as no cylinder's pressure does. "
            "Name the cylinder's column with columns=."
        )
    said_in_degrees = angle_unit or any(table.labels[k].kind == "angle" for k in roles.get("angle", ()))
    may_count_rows = (
        angle_step is None and request.cycle is None and not said_in_degrees and counts_rows(angle)
    )
    if may_count_rows and indicator.check_row_numbers(table.name, trace):
        return trace
    if request.cycle is None and trace.cycle == TURN and not cycles.repeats:
        indicator.check_one_turn(table.name, angle[0], trace)
    return trace
