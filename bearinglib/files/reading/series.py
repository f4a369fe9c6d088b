"""From a table's columns to its cycles, in SI, and from those to the one that is wanted."""

from dataclasses import dataclass, field

import numpy as np

from ...engine.linkage import rod_ratio
from ...errors import InputError, warn_validity
from ...numerics.angle_table import TURN
from ...units import Array, Value, to_count
from .axis import check_gaps, check_steps, unwrap
from .cycles import check_alike, choose_cycle, fold, without_drift
from .indicator import angle_from_volume, fill_open_part, goes_up_and_down
from .qualifiers import after_top, origin_of
from .roles import AXES, SPEEDS, Roles
from .scales import reading_factor, unit_factor
from .table import Table

# role: (kind of unit, the argument that gives it)
_UNITS = {
    "angle": ("angle", "angle_unit"),
    "time": ("time", "time_unit"),
    "pressure": ("pressure", "pressure_unit"),
    "load_x": ("force", "load_unit"),
    "load_y": ("force", "load_unit"),
    "magnitude": ("force", "load_unit"),
    "direction": ("angle", "direction_unit"),
    "journal_speed": ("speed", "speed_unit"),
    "sleeve_speed": ("speed", "speed_unit"),
}


@dataclass(frozen=True, kw_only=True)
class Request:
    """The caller's word on how to read a table."""

    units: dict[str, str | None]
    speed: float | None
    cycle: float | None
    which_cycle: int | str | None
    max_gap: float | None
    angle_step: float | None
    gain: Value | None
    linkage: tuple[Value | None, Value | None] = (None, None)  # stroke and rod length, for a volume axis
    may_be_closed_part: bool = False
    may_drift: bool = False


@dataclass
class Cycles:
    """`values[cycle]` is as (component, angle), with NaN where the last cycle stops short."""

    where: str
    timed: bool
    notes: list[str]
    length: float = 0.0
    repeats: bool = False  # whether one cycle follows another down the rows
    angle: Array = field(default_factory=lambda: np.empty(0))
    values: list[Array] = field(default_factory=list)

    def add(self, angle: Array, values: Array) -> None:
        angle, folded = fold(angle, values, self.length)
        self.repeats |= len(folded) > 1 and bool(np.isfinite(folded[1]).mean() > 0.7)
        if not self.values:
            self.angle = angle
        elif not np.array_equal(angle, self.angle):
            folded = np.array(
                [[np.interp(self.angle, angle, v, period=self.length) for v in one] for one in folded]
            )
        self.values += list(folded)

    def chosen(self, which: int | str | None) -> tuple[Array, Array, str]:
        """Angles that end where they began, a cycle later; their values; and what was read.

        The pressure, or the load's two components, must be alike from cycle to cycle, unless `which` says what to take.
        """
        whole = [values for values in self.values if np.isfinite(values).all()]
        if which is None and len(self.values) > 1:
            check_alike(self.where, self.angle, np.array(self.values)[:, :2], self.timed)
        if which in (None, "mean"):
            values, notes = np.mean(whole, axis=0), [f"mean of {len(whole)} cycles"] * (len(whole) > 1)
        else:
            number = to_count(which, "which_cycle", at_most=len(whole))
            values, notes = whole[number - 1], [f"cycle {number} of {len(whole)}"]
        angle = self.angle
        if angle[-1] < angle[0] + self.length * (1 - 1e-6):
            angle, values = np.append(angle, angle[0] + self.length), np.hstack([values, values[:, :1]])
        return angle, values, "; ".join(self.notes + notes)


def _column_in_si(
    table: Table, role: str, column: int, numbers: Array, request: Request
) -> tuple[Array, str]:
    """The values, and the name of the unit that they were in."""
    label, where = table.labels[column], f"{table.name}, {table.describe(column)}"
    if role == "volume":
        return numbers, "any unit"
    kind, argument = _UNITS[role]
    given = request.units.get(argument)
    if kind in ("force", "pressure"):
        factor, unit = reading_factor(label, kind, numbers, given, argument, request.gain, where)
        return numbers * factor, unit
    if role == "angle" and "pressure_unit" in request.units and goes_up_and_down(numbers):
        raise InputError(
            f"{where} rises and falls, so this looks like pressure against volume. If so, give "
            f"columns={{'volume': {column + 1}}}, with stroke= and rod_length=."
        )
    if role == "angle" and request.angle_step:
        missing = round(-len(numbers) % (TURN / request.angle_step))
        if table.is_numbered and 1 <= missing <= 3:
            warn_validity(
                f"{table.name} has {len(numbers)} values, which is {missing} short of whole turns. If the first was "
                "damaged, and so taken for a heading, every angle is too early."
            )
        from_zero = numbers - 1 if numbers[0] == 1 else numbers
        return from_zero * request.angle_step, f"steps of {np.degrees(request.angle_step):g}°"
    factor, unit = unit_factor(label, role, kind, numbers, given, argument, where)
    origin = (origin_of(str(given)) or label.origin) if role == "angle" else ""
    turned = f" {origin}" if origin not in ("", "ATDC") and not origin_of(unit) else ""
    return after_top(numbers * factor, origin), unit + turned


def _in_si(table: Table, roles: Roles, request: Request) -> tuple[Array, dict[str, Array], list[str]]:
    """Row numbers; each role's columns in SI; and a note of what was taken for what."""
    order = [(role, column) for role, columns in roles.items() for column in columns]
    rows, values = table.numbers([column for _, column in order])
    notes: dict[str, str] = {}
    for k, (role, column) in enumerate(order):
        values[k], unit = _column_in_si(table, role, column, values[k], request)
        more = f" and {len(roles[role]) - 1} more" if len(roles[role]) > 1 else ""
        notes.setdefault(role, f"{role} in {unit} from {table.describe(column)}{more}")
    taken = {role: values[[k for k, entry in enumerate(order) if entry[0] == role]] for role in roles}
    return rows, taken, [f"{table.name}, rows {rows[0]} to {rows[-1]}", *notes.values()]


def _components(table: Table, rows: Array, taken: dict[str, Array]) -> Array:
    """As (cycle side by side, component, row): the pressure, or else x, y and any speeds."""
    if len({len(columns) for role, columns in taken.items() if role not in AXES}) > 1:
        raise InputError(f"{table.name}: the components have different numbers of cycles. Check columns=.")
    if "pressure" in taken:
        return taken["pressure"][:, None]
    if "magnitude" in taken:
        for row in rows[(taken["magnitude"] < 0).any(axis=0)][:1]:
            raise InputError(f"{table.name}, row {row}: a magnitude cannot be negative. Check columns=.")
        load = [
            taken["magnitude"] * np.cos(taken["direction"]),
            taken["magnitude"] * np.sin(taken["direction"]),
        ]
    else:
        nothing = 0 * taken["load_x" if "load_x" in taken else "load_y"]
        load = [taken.get("load_x", nothing), taken.get("load_y", nothing)]
    return np.stack(load + [taken[role] for role in SPEEDS if role in taken], axis=1)


def _axes(table: Table, taken: dict[str, Array], request: Request) -> list[tuple[Array | slice, Array]]:
    """For each axis column, the rows to keep and their crank angles."""
    if "volume" in taken:
        if None in request.linkage:
            raise InputError(
                f"{table.name} is pressure against volume. Give stroke= and rod_length= to turn that into crank angle."
            )
        return [
            angle_from_volume(table.name, volume, rod_ratio(*request.linkage)) for volume in taken["volume"]
        ]
    if "angle" in taken:
        return [(slice(None), angle) for angle in taken["angle"]]
    if request.speed is None:
        raise InputError(f"{table.name} is against time. Give speed= to turn that into crank angle.")
    return [(slice(None), time * abs(request.speed)) for time in taken["time"]]


def read_cycles(table: Table, roles: Roles, request: Request) -> Cycles:
    rows, taken, notes = _in_si(table, roles, request)
    axes, series = _axes(table, taken, request), _components(table, rows, taken)
    if len(axes) not in (1, len(series)):
        raise InputError(
            f"{table.name}: {len(axes)} angle columns serve {len(series)} cycles. Check columns=."
        )
    cycles = Cycles(table.name, "time" in taken, notes, request.cycle or 0.0)
    of_pressure, picking = "pressure" in taken, request.which_cycle not in (None, "mean", 1)
    for k, values in enumerate(series):
        used, angle = axes[k % len(axes)]
        check_steps(table.name, rows[used], angle, request.cycle)
        kept, angle, values, restart = unwrap(table.name, rows[used], angle, values[:, used])
        if len(angle) < 2:
            raise InputError(f"{table.name}: a cycle needs two or more different angles.")
        span = angle[-1] - angle[0]
        if request.may_be_closed_part and span < cycles.length - max(TURN / 12, 2 * np.diff(angle).max()):
            angle, values = fill_open_part(table.name, kept, angle, values, cycles.length)
            kept = np.pad(kept, (0, len(angle) - len(kept)), mode="edge")
            notes += [f"the {np.degrees(cycles.length - span):.0f}° with the valves open filled in"] * (
                k == 0
            )
        check_steps(table.name, kept, angle, request.cycle)
        if not cycles.length:
            shape = without_drift(angle, values) if request.may_drift else values[:2]
            cycles.length = choose_cycle(table.name, angle, shape, restart, picking, of_pressure)
        check_gaps(table.name, kept, angle, values[:2], cycles.length, request.max_gap, of_pressure)
        cycles.add(angle, values)
    return cycles
