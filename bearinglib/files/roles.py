"""Which column is which: by the caller's word, or else by names and units."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from ..errors import InputError
from .labels import Label
from .table import Table

Roles = dict[str, list[int]]  # several columns for one role are cycles side by side

_ANGLE = set(
    [
        "angle",
        "angles",
        "crank",
        "crankangle",
        "ca",
        "cad",
        "theta",
        "θ",
        "phi",
        "φ",
        "fi",
        "alpha",
        "winkel",
        "kurbelwinkel",
        "ángulo",
        "угол",
    ]
)
_LOAD = set(
    [
        "force",
        "forces",
        "load",
        "f",
        "w",
        "fx",
        "fy",
        "fz",
        "wx",
        "wy",
        "kraft",
        "last",
        "magnitude",
        "resultant",
        "fuerza",
        "сила",
    ]
)
_PRESSURE = set(["pressure", "press", "pres", "p", "druck", "pression", "presión", "давление"])
_CYLINDER = set(["cylinder", "cyl", "pc", "pcyl", "pzyl", "zyl", "zylinderdruck", "incylinder", "chamber"])
_DIRECTION = set(["direction", "dir", "phase", "richtung", "heading"])
_CYCLE = set(["cycle", "cyc", "zyklus", "run"])
_ALONG = {"load_x": set(["x", "fx", "wx", "horizontal"]), "load_y": set(["y", "fy", "wy", "vertical"])}


def _says(label: Label, words: set[str]) -> bool:
    return not words.isdisjoint(label.words)


def _is_direction(label: Label) -> bool:
    by_load = _says(label, _LOAD) and (label.kind == "angle" or _says(label, _ANGLE))
    return (
        label.kind in ("", "angle", "other")
        and (_says(label, _DIRECTION) or by_load)
        and "crank" not in label.words
    )


def _is_angle(label: Label) -> bool:
    named = label.kind in ("", "other") and _says(label, _ANGLE) and "speed" not in label.words
    return (label.kind == "angle" or named) and not _is_direction(label)


def _is_time(label: Label) -> bool:
    return label.kind == "time" or (not label.kind and label.words in (("t",), ("time",), ("zeit",)))


def _is_load(label: Label) -> bool:
    return label.kind == "force" or (
        label.kind in ("", "other") and _says(label, _LOAD) and not _is_direction(label)
    )


def _is_pressure(label: Label) -> bool:
    named = _says(label, _PRESSURE | {"pc", "pcyl", "pzyl", "zylinderdruck"})
    return label.kind == "pressure" or (label.kind in ("", "other") and named)


def _given(table: Table, columns: Any, allowed: Sequence[str]) -> Roles:
    if columns is None:
        return {}
    if not isinstance(columns, Mapping) or not set(columns) <= set(allowed):
        raise InputError(f"columns={columns!r}: give a dict with keys among {', '.join(allowed)}.")
    return {
        role: [
            k for one in (wanted if isinstance(wanted, list | tuple) else [wanted]) for k in _find(table, one)
        ]
        for role, wanted in columns.items()
        if wanted != []
    }


def _find(table: Table, wanted: Any) -> list[int]:
    if isinstance(wanted, int) and 1 <= wanted <= len(table.labels):
        return [wanted - 1]
    if isinstance(wanted, str):
        plain = re.sub(r"[\W_]", "", wanted.lower())
        whole = [k for k, label in enumerate(table.labels) if label.text.lower() == wanted.strip().lower()]
        found = whole or [
            k for k, label in enumerate(table.labels) if plain and "".join(label.words) == plain
        ]
        if len(found) == 1:
            return found
    listed = ", ".join(table.describe(k) for k in table.numeric[:12])
    raise InputError(f"columns: {wanted!r} is not one column of {table.name}, which has {listed}.")


def _free(table: Table, roles: Roles, test: Callable[[Label], bool] = bool) -> list[int]:
    taken = {k for columns in roles.values() for k in columns}
    # A component whose cells are empty or text must be reported, not passed over.
    components = {
        k for k, label in enumerate(table.labels) if label.kind == "force" or _says(label, {"fx", "fy"})
    }
    return [k for k in sorted({*table.numeric, *components} - taken) if test(table.labels[k])]


def _ambiguous(table: Table, role: str, found: list[int]) -> InputError:
    listed = " or ".join(table.describe(k) for k in (found or table.numeric)[:8])
    k = (found or table.numeric)[0] + 1
    also = (
        " Name load_x and load_y, or magnitude and direction, for two components." if "load" in role else ""
    )
    return InputError(
        f"{table.name}: which is the {role.removesuffix('_x')}, {listed}? Say so, as in columns={{'{role}': {k}}}."
        f"{also} A list of columns means cycles side by side."
    )


def _one(table: Table, role: str, found: list[int]) -> list[int]:
    """One column, or several that are plainly cycles of one quantity."""
    labels = [table.labels[k] for k in found]
    stems = {tuple(word for word in label.words if not word.isdigit()) for label in labels}
    numbered = all(_says(label, _CYCLE) for label in labels) and len(stems) == 1
    own_angles = len({label.text for label in labels}) == 1 and len(_free(table, {}, _is_angle)) == len(found)
    if len(found) == 1 or (found and (numbered or own_angles)):
        return found
    raise _ambiguous(table, role, found)


def _add_axis(table: Table, roles: Roles) -> None:
    if "angle" in roles and "time" in roles:
        raise InputError("columns: give angle or time, not both.")
    if "angle" in roles or "time" in roles:
        return
    angles, times = _free(table, roles, _is_angle), _free(table, roles, _is_time)
    cranks = [k for k in angles if _says(table.labels[k], {"crank", "crankangle", "ca", "kurbelwinkel"})]
    if angles or times:
        role = "angle" if angles else "time"
        roles[role] = _one(table, role, cranks or angles or times)
        return
    first = table.labels[table.numeric[0]]
    if table.numeric[0] not in _free(table, roles) or first.kind in ("force", "pressure") or _is_load(first):
        raise _ambiguous(table, "angle", _free(table, roles))
    if first.text and len(table.numeric) > 2 and len(_free(table, roles, lambda label: not label.kind)) > 1:
        raise _ambiguous(table, "angle", _free(table, roles, lambda label: not label.kind))
    roles["angle"] = [table.numeric[0]]


def _unmarked(table: Table, roles: Roles) -> list[int]:
    """With no telling label, any other column that is not plainly something else."""
    return _free(table, roles, lambda label: label.kind in ("", "other") and not _is_time(label))


def pressure_roles(table: Table, columns: Any) -> Roles:
    roles = _given(table, columns, ("angle", "time", "pressure"))
    _add_axis(table, roles)
    if "pressure" not in roles:
        found = _free(table, roles, _is_pressure)
        cylinder = [k for k in found if _says(table.labels[k], _CYLINDER)]
        roles["pressure"] = _one(table, "pressure", cylinder or found or _unmarked(table, roles))
    return roles


def _are_components(table: Table, pair: list[int]) -> bool:
    """Unlabelled columns are x and y only if they can be nothing else: both swing through zero, unlike."""
    values = table.numbers(pair)[1]
    swings = all(v.min() < 0 < v.max() and np.ptp(np.sign(np.diff(v))) == 2 for v in values)
    return swings and abs(np.corrcoef(values)[0, 1]) < 0.95


def duty_roles(table: Table, columns: Any) -> Roles:
    roles = _given(table, columns, ("angle", "time", "load_x", "load_y", "magnitude", "direction"))
    _add_axis(table, roles)
    named = set(roles) - {"angle", "time"}
    if named - {"load_x", "load_y"} and named != {"magnitude", "direction"}:
        raise InputError("columns: give load_x and/or load_y, or else both magnitude and direction.")
    if named:
        return roles
    loads = _free(table, roles, _is_load)
    pool = loads or _unmarked(table, roles)
    along = {role: [k for k in pool if _says(table.labels[k], words)] for role, words in _ALONG.items()}
    if all(along.values()):
        return roles | {role: _one(table, role, found) for role, found in along.items()}
    if len(pool) == 2 and not any(table.labels[k].text for k in pool) and _are_components(table, pool):
        return roles | {"load_x": pool[:1], "load_y": pool[1:]}
    directions = _free(table, roles, _is_direction)
    single = _one(table, "load_x", [k for k in pool if k not in directions])
    if directions and not any(along.values()):
        return roles | {"magnitude": single, "direction": _one(table, "direction", directions)}
    # Dropping the other half of a load would give a wrong answer that looks right.
    halves = _free(table, roles, lambda label: label.kind == "angle" or label.words in (("x",), ("y",)))
    if unexplained := [k for k in halves if k not in single]:
        raise _ambiguous(table, "load_x", single + unexplained)
    return roles | {"load_y" if along["load_y"] else "load_x": single}
