"""Which column is which: by the caller's word, or else by names and units."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any

import numpy as np

from ...errors import InputError, warn_validity
from . import meanings
from .labels import Label
from .table import Table

Roles = dict[str, list[int]]  # several columns for one role are cycles side by side
AXES = ("angle", "time", "volume")
SPEEDS = ("journal_speed", "sleeve_speed")


def _given(table: Table, columns: Any, allowed: Sequence[str]) -> Roles:
    if columns is None:
        return {}
    if not isinstance(columns, Mapping) or not set(columns) <= set(allowed):
        raise InputError(f"columns={columns!r}: give a dict with keys among {', '.join(allowed)}.")
    lists = {role: [_find(table, one) for one in _listed(table, wanted)] for role, wanted in columns.items()}
    roles = {role: found for role, found in lists.items() if found}
    chosen = [k for found in roles.values() for k in found]
    if len(set(chosen)) < len(chosen) or len(set(AXES) & set(roles)) > 1:
        raise InputError(
            f"columns={columns!r}: name each column once, and only one axis, such as angle or time."
        )
    return roles


def _listed(table: Table, wanted: Any) -> Iterable[Any]:
    """One column, several, or a span such as "2-21", which JSON can hold where it cannot hold a range."""
    if not isinstance(wanted, str):
        return wanted if np.iterable(wanted) else [wanted]
    span = re.fullmatch(r"(\d{1,9})-(\d{1,9})", wanted)
    if span and int(span[1]) <= int(span[2]) and all(label.text != wanted for label in table.labels):
        return range(int(span[1]), int(span[2]) + 1)
    return [wanted]


def _find(table: Table, wanted: Any) -> int:
    if isinstance(wanted, Integral) and 1 <= int(wanted) <= len(table.labels):
        return int(wanted) - 1
    if isinstance(wanted, str):
        plain = re.sub(r"[\W_]", "", wanted.lower())
        whole = [k for k, label in enumerate(table.labels) if label.text.lower() == wanted.strip().lower()]
        found = whole or [
            k for k, label in enumerate(table.labels) if plain and "".join(label.words) == plain
        ]
        if len(found) == 1:
            return found[0]
    listed = table.listing(table.numeric)
    raise InputError(f"columns: {wanted!r} is not one column of {table.name}, which has {listed}.")


def _free(table: Table, roles: Roles, test: Callable[[Label], bool] = bool) -> list[int]:
    taken = {k for columns in roles.values() for k in columns}
    # A component whose cells are empty or text must be reported, not passed over.
    loads = {
        k for k, label in enumerate(table.labels) if label.kind == "force" or meanings.says_component(label)
    }
    return [k for k in sorted({*table.numeric, *loads} - taken) if test(table.labels[k])]


def _those(table: Table, columns: list[int], test: Callable[[Label], bool]) -> list[int]:
    return [k for k in columns if test(table.labels[k])]


def _ambiguous(table: Table, role: str, found: list[int]) -> InputError:
    listed = table.listing(found or table.numeric, " or ")
    example = found[0] if found else table.numeric[0 if role == "angle" else -1]
    more = {
        "angle": " For time, use 'time'; for a row number, add angle_step=.",
        "load_x": " For two components name load_x and load_y, or magnitude and direction.",
    }
    in_a_row = len(found) > 2 and found[-1] - found[0] == len(found) - 1 and role != "angle"
    span = f", as does '{found[0] + 1}-{found[-1] + 1}'" if in_a_row else ""
    return InputError(
        f"{table.name}: which is the {role.removesuffix('_x')}, {listed}? Say so, as in "
        f"columns={{'{role}': {example + 1}}}.{more.get(role, '')} "
        f"A list of columns means cycles side by side{span}."
    )


def _one(table: Table, role: str, found: list[int]) -> list[int]:
    """One column, or several that are plainly cycles of one quantity."""
    labels = [table.labels[k] for k in found]
    in_blocks = len({label.text for label in labels}) == 1 and len(
        _free(table, {}, meanings.is_angle)
    ) == len(found)
    if len(found) == 1 or (found and (meanings.are_numbered_cycles(labels) or in_blocks)):
        return found
    raise _ambiguous(table, role, found)


def _axis(table: Table, roles: Roles, timed: bool) -> Roles:
    """`timed` says that the caller gave a unit of time."""
    if set(AXES) & set(roles):
        return {}
    angles, times = _free(table, roles, meanings.is_angle), _free(table, roles, meanings.is_time)
    if times and (timed or not angles):
        return {"time": _one(table, "time", times)}
    cranks = _those(table, angles, meanings.says_crank)
    if times and not cranks and len(_free(table, roles, meanings.is_load)) == 1:
        raise _ambiguous(table, "angle", times + angles)  # that angle may be the load's direction
    if angles and not timed:
        return {"angle": _one(table, "angle", cranks or angles)}
    unitless = _free(table, roles, meanings.has_no_usable_unit)
    first = table.labels[table.numeric[0]]
    if table.numeric[0] not in unitless or meanings.is_load(first) or meanings.says_counter(first):
        raise _ambiguous(table, "angle", _free(table, roles))
    if first.text and len(table.numeric) > 2 and len(unitless) > 1:
        raise _ambiguous(table, "angle", unitless)
    return {"time" if timed else "angle": [table.numeric[0]]}


def _unmarked(table: Table, roles: Roles) -> list[int]:
    """With no telling label, any other column that is not plainly something else."""
    return _free(
        table, roles, lambda label: meanings.has_no_usable_unit(label) and not meanings.is_time(label)
    )


def pressure_roles(table: Table, columns: Any, timed: bool) -> Roles:
    roles = _given(table, columns, ("angle", "time", "volume", "pressure"))
    volumes = _free(table, roles, meanings.is_volume)
    has_axis = _free(table, roles, meanings.is_angle) or _free(table, roles, meanings.is_time)
    if len(volumes) == 1 and not (has_axis or set(AXES) & set(roles)) and len(table.numeric) == 2:
        roles["volume"] = volumes
    roles |= _axis(table, roles, timed)
    if "pressure" not in roles:
        found = _free(table, roles, meanings.is_pressure) or _unmarked(table, roles)
        likely = _those(table, found, lambda label: not meanings.says_elsewhere(label))
        if not likely:
            raise _ambiguous(table, "pressure", _free(table, roles))
        if _those(table, likely, meanings.is_plain_pressure):
            likely = _those(table, likely, lambda label: not meanings.is_beside_the_pressure(label))
        roles["pressure"] = _one(table, "pressure", _those(table, likely, meanings.says_cylinder) or likely)
        if meanings.says_motored(table.labels[first := roles["pressure"][0]]):
            warn_validity(
                f"{table.name}, {table.describe(first)}, is a motored trace, with no firing load. If that is "
                f"meant, give columns={{'pressure': {first + 1}}}."
            )
    return roles


def _are_components(table: Table, pair: list[int]) -> bool:
    """Columns with no header are x and y only if they can be nothing else: both swing through zero, unlike."""
    values = table.numbers(pair)[1]
    swings = all(v.min() < 0 < v.max() and np.ptp(np.sign(np.diff(v))) == 2 for v in values)
    return not table.header and swings and abs(np.corrcoef(values)[0, 1]) < 0.95


def _check_not_a_magnitude(table: Table, column: int) -> None:
    label = table.labels[column]
    surely = meanings.says_magnitude(label) or label.text.startswith("|")
    if not (surely or meanings.says_total(label)) or table.numbers([column])[1].min() < 0:
        return
    message = (
        f"{table.name}, {table.describe(column)}, {'is' if surely else 'may be'} the load's size with no direction, "
        "and the film depends on both. Name load_x and load_y, or magnitude and direction, in columns=. Only if "
        f"the load never turns in the sleeve, give columns={{'load_x': {column + 1}}}."
    )
    if surely:
        raise InputError(message)
    warn_validity(message)


def _crank_components(table: Table, taken: Roles) -> tuple[list[int], list[int]]:
    """The columns labelled radial and tangential. A lone "radial load" is any journal bearing's."""
    radial, tangential = (
        _free(table, taken, says) for says in (meanings.says_radial, meanings.says_tangential)
    )
    radial = _those(table, radial, lambda label: label.kind != "angle")
    return (radial, tangential) if radial and tangential else ([], [])


def crank_roles(table: Table, columns: Any, timed: bool) -> Roles:
    """The radial and tangential components, as load_x and load_y."""
    names = {"radial": "load_x", "tangential": "load_y"}
    given = _given(table, columns, ("angle", "time", *names, *names.values()))
    roles = {names.get(role, role): found for role, found in given.items()}
    roles |= _axis(table, roles, timed)
    for (name, role), says in zip(
        names.items(), (meanings.says_radial, meanings.says_tangential), strict=True
    ):
        if role not in roles:
            roles[role] = _one(table, name, _free(table, roles, says))
    return roles


def duty_roles(table: Table, columns: Any, timed: bool) -> Roles:
    roles = _given(table, columns, ("angle", "time", "load_x", "load_y", "magnitude", "direction", *SPEEDS))
    roles |= _axis(table, roles, timed)
    named = set(roles) - {*AXES, *SPEEDS}
    if named - {"load_x", "load_y"} and named != {"magnitude", "direction"}:
        raise InputError("columns: give load_x and/or load_y, or else both magnitude and direction.")
    radial, tangential = _crank_components(table, {axis: roles[axis] for axis in AXES if axis in roles})
    advice = (
        f"{table.name} has radial and tangential loads, in {table.listing(radial + tangential, ' and ')}. Those axes "
        "turn with the crank, and are not the sleeve's x and y. Give axes='crank', with stroke= and rod_length=."
    )
    if named:
        if radial and any(k in tangential for role in named for k in roles[role]):
            warn_validity(advice)
        return roles
    directions = _free(table, roles, meanings.is_direction)
    pool = [
        k for k in _free(table, roles, meanings.is_load) or _unmarked(table, roles) if k not in directions
    ]
    x, y = _those(table, pool, meanings.says_x), _those(table, pool, meanings.says_y)
    if x and y:
        return roles | {"load_x": _one(table, "load_x", x), "load_y": _one(table, "load_y", y)}
    if radial:
        raise InputError(advice)
    if len(pool) == 2 and _are_components(table, pool):
        return roles | {"load_x": pool[:1], "load_y": pool[1:]}
    single = _one(table, "load_x", pool)
    if directions and not (x or y):
        return roles | {"magnitude": single, "direction": _one(table, "direction", directions)}
    if not (x or y):
        _check_not_a_magnitude(table, single[0])
    # Dropping the other half of a load would give a wrong answer that looks right.
    others = _free(table, roles | {"load": single}, meanings.may_complete_a_load)
    if halves := [k for k in others if k > table.numeric[0] and not meanings.says_crank(table.labels[k])]:
        raise _ambiguous(table, "load_x", single + halves)
    return roles | {"load_y" if y else "load_x": single}
