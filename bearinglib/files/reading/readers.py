"""Load and cylinder-pressure files, as people save them."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ...doubts import keeps_warnings
from ...engine.axes import LoadAxes
from ...engine.cylinder import to_top
from ...engine.linkage import rod_ratio, with_swing
from ...engine.trace import PressureTrace
from ...errors import InputError, warn_validity
from ...journal.duty import Duty
from ...numerics.angle_table import TURN, whole_turns
from ...plain_numbers import Settled
from ...units import Value, check_choice, to_count, to_si
from ..atomic import PathLike
from . import indicator
from .cycles import counts_rows
from .pegging import set_zero
from .qualifiers import reference_of
from .roles import SPEEDS, Roles, crank_roles, duty_roles, pressure_roles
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


@keeps_warnings
def read_duty(
    path: PathLike,
    speed: Value,
    *,
    axes: str = "sleeve",
    force_on: str | None = None,
    radial: str = "outward",
    tangential: str = "forward",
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
    r"""Read the duty of a journal from a table of load.

    The table gives load against crank angle or time: as x and y, as one component, or as magnitude and
    direction. Columns and units come from the header, so most files need only `path` and `speed`. Values are
    linear between rows. See docs/input-files.md.

    The sleeve is still, unless `stroke` and `rod_length` make it a big end that swings with its rod, or
    `columns` names its speed. Unless `axes` says otherwise, the load is in the sleeve's axes, which for a big
    end are the rod's.

    Parameters
    ----------
    path : str or path-like
        Delimited text, a workbook (xlsx, xls, ods) or a MATLAB file (versions 5 to 7). At most 256 MB,
        2,000,000 rows and 10,000 columns.
    speed : float or str
        The crank's speed [rad/s], not 0. It is the journal's too, unless `columns` names a "journal_speed".
    axes : {"sleeve", "crank", "cylinder"}
        The axes of the table's load. "crank" is a radial and a tangential component. "cylinder" has x along the
        cylinder, toward its head, and y 90° on with a positive `speed`. Those two are for a big end, and need
        `stroke` and `rod_length`.
    force_on : {"journal", "sleeve"}, optional
        The body that the table's force acts on. By default it is the sleeve for the sleeve's axes, as in a `Duty`;
        and for the is_suspect the journal: the rod's force on the crankpin.
    radial : {"outward", "inward"}
        The sense of a positive radial force, from the crankshaft's axis.
    tangential : {"forward", "backward"}
        The sense of a positive tangential force: with the rotation, or against it.
    angle_unit, load_unit, time_unit, direction_unit, speed_unit : str, optional
        The columns' units, such as "deg", "kN", "ms", "deg" and "rpm". Each must agree with any in the
        header. Only an angle's unit is ever guessed. Giving `time_unit` makes time the axis.
    columns : dict, optional
        Maps a role to a column's name, or its number from 1. The roles are "angle" or "time"; "load_x" and
        "load_y", or "magnitude" and "direction"; or "radial" and "tangential"; "journal_speed" and
        "sleeve_speed". A list, a range or "2-21" means cycles side by side.
    cycle : float or str, optional
        The cycle's length [rad], in whole turns, from 1 to 10,000. By default it is 360° or 720°, as the
        rows show.
    which_cycle : int or "mean", optional
        One cycle, counted from 1; or "mean" to average them however they differ. By default like cycles are
        averaged and unlike ones refused.
    max_gap : float or str, optional
        The longest step [rad] to bridge with a straight line, above 0. By default a step far longer than
        the is_suspect is refused.
    angle_step : float or str, optional
        The angle per row [rad], above 0, where a row number stands for the angle, or the file has one
        column. Row 0, or row 1 if the rows start there, is at 0°.
    gain : float or str, optional
        Makes a load of a sensor's signal, as in "5 kN/V" or "200 mV/kN". A plain number multiplies the
        column. Not 0.
    stroke, rod_length : float or str, optional
        For a big end [m]; give both. Each is above 0, and the rod is longer than half the stroke.
    top_dead_center : float or str, optional
        The table's angle at top dead centre [rad], from -4π to 4π; 0 by default. It needs `stroke` and
        `rod_length`.
    sheet : str or int, optional
        A workbook's sheet, by name or by number from 1; or a MATLAB variable. Needed if several hold data.
    rows : (int, int), optional
        The first and last row of data, counted from 1 in the file. Needed if the data start after row 600.
    decimal : {".", ","}, optional
        The decimal mark, if the numbers do not show it.
    encoding : str, optional
        A text file's encoding, such as "cp1251". UTF-8, UTF-16 and Windows code pages are tried unasked.

    Returns
    -------
    Duty
        One cycle, in SI. Its `source` says which rows, columns and units were read: check it.

    Raises
    ------
    InputError
        If the file cannot be read; a column or unit is in doubt; the rows have a bad cell, a gap or unlike
        cycles; or an argument is out of range. The message names the argument that settles it.

    Warns
    -----
    ValidityWarning
        If the file may mean something else, as when a column may be a resultant with no direction; or if a
        plain number looks like rpm or degrees.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "load.csv")
    ...     _ = file.write_text("angle [deg],force [kN]\n0,2.5\n90,0\n180,-1.5\n270,0\n")
    ...     duty = read_duty(file, speed="2000 rpm")
    >>> round(duty.max_load)
    2500
    """
    crank = Settled(to_si(speed, "speed", "speed"))
    if crank == 0:
        raise InputError("speed=0: the crank must turn for a table of load over its cycle to mean anything.")
    swings = any(value is not None for value in (stroke, rod_length, top_dead_center))
    convention = LoadAxes(axes, force_on, radial, tangential)
    if axes != "sleeve" and (stroke is None or rod_length is None):
        raise InputError(
            f"axes={axes!r} needs stroke= and rod_length=, to turn the load into the rod's axes."
        )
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
    tables = read_table(
        path, sheet=sheet, rows=rows, decimal=decimal, encoding=encoding, is_stepped=angle_step is not None
    )
    table, roles = _choose_table(
        tables, crank_roles if axes == "crank" else duty_roles, columns, timed=time_unit is not None
    )
    if linkage and set(SPEEDS) & set(roles):
        raise InputError("Give the rod's swing once: by stroke= and rod_length=, or by a column of speed.")
    convention.check_labels(
        table.name,
        *(table.labels[roles[role][0]].text if role in roles else "" for role in ("load_x", "load_y")),
    )
    cycles = read_cycles(table, roles, request)
    angle, (x, y, *speeds), source = cycles.chosen(which_cycle)
    x, y = convention.on_sleeve(x, y, crank)
    turning = dict(zip((role for role in SPEEDS if role in roles), speeds, strict=True))
    duty = Duty.from_table(angle=angle, load_x=x, load_y=y, speed=crank, cycle=cycles.length, **turning)
    duty = replace(duty, source=source + convention.describe())
    return with_swing(duty, crank, *linkage, convention) if linkage else duty


def _cycle_of_strokes(strokes: int | None, cycle: Value | None) -> Value | None:
    check_choice(strokes, "strokes", (None, 2, 4))
    if strokes and cycle is not None and whole_turns(cycle) != strokes * math.pi:
        raise InputError(f"strokes={strokes} and cycle={cycle!r} disagree. Give one of them.")
    return strokes * math.pi if strokes else cycle


@keeps_warnings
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
    r"""Read a table of cylinder pressure against crank angle, time or volume.

    Columns and units come from the header, as in `read_duty`. The result's angle is always counted after top
    dead centre. A raw signal is multiplied by `gain`; then `offset` or `peg_pressure` sets its zero. See
    docs/input-files.md.

    Parameters
    ----------
    path : str or path-like
        Delimited text, a workbook (xlsx, xls, ods) or a MATLAB file (versions 5 to 7). At most 256 MB,
        2,000,000 rows and 10,000 columns.
    pressure_unit : str, optional
        Such as "bar". It is never guessed, and must agree with any in the header. It may end in "abs" or
        "gauge". An `Engine` takes an unmarked trace as gauge, so an absolute one needs "bar abs".
    angle_unit, time_unit : str, optional
        The axis's unit, such as "deg" or "ms". `angle_unit` may end in "BTDC", "ATDC", "BBDC" or "ABDC".
        Giving `time_unit` makes time the axis.
    speed : float or str, optional
        The crank's speed [rad/s], not 0. A file against time needs it, and any other ignores it.
    columns : dict, optional
        Maps "pressure", and one of "angle", "time" or "volume", to a column's name or its number from 1. A
        list, a range or "2-21" means cycles side by side.
    cycle : float or str, optional
        The cycle's length [rad], in whole turns, from 1 to 10,000. By default it is 360° or 720°, as the
        rows show.
    strokes : {2, 4}, optional
        Sets the cycle, and must agree with any `cycle`. If the file holds only the part with the valves
        shut, the rest is filled with a 50° blowdown to the first row's pressure.
    which_cycle : int or "mean", optional
        One cycle, counted from 1; or "mean" to average them however they differ. By default like cycles are
        averaged and unlike ones refused.
    max_gap : float or str, optional
        The longest step [rad] to bridge with a straight line, above 0. By default a step far longer than
        the is_suspect is refused.
    angle_step : float or str, optional
        The angle per row [rad], above 0, where a row number stands for the angle, or the file has one
        column. Row 0, or row 1 if the rows start there, is at 0°.
    gain : float or str, optional
        Makes a pressure of a sensor's signal, as in "20 bar/V" or "50 mV/bar". A plain number multiplies the
        column. Not 0.
    offset : float or str, optional
        A pressure [Pa] to add after `gain`. Not with `peg_pressure`.
    peg_pressure : float or str, optional
        Each cycle is shifted to this pressure [Pa] at `peg_angle`. It may end in "abs" or "gauge".
    peg_angle : float or str, optional
        Where `peg_pressure` holds [rad], as a mean over ±5°. By default, half a turn before the peak.
    stroke, rod_length : float or str, optional
        A file against volume needs both [m]. Each is above 0, and the rod is longer than half the stroke.
    sheet : str or int, optional
        A workbook's sheet, by name or by number from 1; or a MATLAB variable. Needed if several hold data.
    rows : (int, int), optional
        The first and last row of data, counted from 1 in the file. Needed if the data start after row 600.
    decimal : {".", ","}, optional
        The decimal mark, if the numbers do not show it.
    encoding : str, optional
        A text file's encoding, such as "cp1251". UTF-8, UTF-16 and Windows code pages are tried unasked.

    Returns
    -------
    PressureTrace
        One cycle, in SI. Its `source` says which rows, columns and units were read: check it.

    Raises
    ------
    InputError
        If the file cannot be read; a column or unit is in doubt; the rows have a bad cell, a gap or unlike
        cycles; or arguments are out of range or conflict. The message names the argument that settles it.

    Warns
    -----
    ValidityWarning
        If the trace may mean something else: it is motored, hardly varies or jumps where the cycle closes;
        its angle looks like a row number; or it may be half of a four-stroke.

    Examples
    --------
    >>> import math, pathlib, tempfile
    >>> rows = [f"{a},{1 + 59 * math.exp(-((a / 30) ** 2))}" for a in range(-360, 360, 5)]
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "trace.csv")
    ...     _ = file.write_text("\n".join(["angle [deg],pressure [bar]", *rows]))
    ...     trace = read_pressure(file)
    >>> round(trace.pressure.max() / 1e5), round(math.degrees(trace.cycle))
    (60, 720)
    """
    if peg_pressure is None and peg_angle is not None:
        raise InputError("peg_angle= goes with peg_pressure=, the pressure that is known at that angle.")
    if peg_pressure is not None and offset is not None:
        raise InputError("Give offset= or peg_pressure=, not both: each sets the pressure's zero.")
    tables = read_table(
        path, sheet=sheet, rows=rows, decimal=decimal, encoding=encoding, is_stepped=angle_step is not None
    )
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
    is_suspect = (
        np.ptp(trace.pressure) > 0 or len(table.numeric) > 2
    )  # or else it is a steady pressure, on purpose
    if not trace.has_peak and trace.pressure.any() and (is_suspect or "pressure" not in (columns or ())):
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
