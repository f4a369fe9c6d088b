"""A sweep's finished cases, one JSON line each, so that an interrupted study can resume."""

import dataclasses
import dis
import functools
import hashlib
import inspect
import json
import os
from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any

import numpy as np

from ..errors import InputError
from .atomic import PathLike, to_path, write_atomically

FORMAT = 1


def _describe(value: Any, seen: tuple[Any, ...] = ()) -> Any:
    """What identifies a value, in JSON's types. `seen` holds what encloses it, to stop at a loop."""
    if isinstance(value, str | os.PathLike):
        if not os.path.isfile(value):
            return os.fspath(value)
        with open(value, "rb") as file:  # a case that names a file depends on what it holds
            return [os.fspath(value), hashlib.file_digest(file, "sha256").hexdigest()]
    if isinstance(value, bool | int | float | None):
        return value
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if any(value is outer for outer in seen):
        return None
    inside = functools.partial(_describe, seen=(*seen, value))
    if dataclasses.is_dataclass(type(value)):
        # A field at its default is left out, so that a field added later changes nothing.
        given = ((field, inside(getattr(value, field.name))) for field in dataclasses.fields(value))
        return [type(value).__name__, {f.name: item for f, item in given if item != f.default}]
    if isinstance(value, Mapping):
        return {str(key): inside(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(inside, value))
    if isinstance(value, functools.partial):
        return inside([value.func, value.args, value.keywords])
    if inspect.ismethod(value):
        return inside([value.__self__, value.__func__])
    if callable(value) and inspect.isfunction(function := inspect.unwrap(value)):
        return inside(_parts_of(function))
    if hasattr(value, "to_csv") or hasattr(value, "magnitude"):
        return value.to_csv() if hasattr(value, "to_csv") else [inside(value.magnitude), str(value.units)]
    return inside(vars(value)) if isinstance(value, SimpleNamespace) else type(value).__name__


def _parts_of(function: Any) -> Any:
    """Its text, and all that it reads from around it. An installed package's function goes by its name."""
    if (function.__module__ or "").partition(".")[
        0
    ] == "bearinglib" or "site-packages" in function.__code__.co_filename:
        return function.__qualname__
    codes = [function.__code__]
    for code in codes:  # and those nested in it
        codes += filter(inspect.iscode, code.co_consts)
    try:
        text = inspect.getsource(function)
    except OSError:
        text = repr([(code.co_code, [c for c in code.co_consts if not inspect.iscode(c)]) for code in codes])
    names = {
        step.argval for code in codes for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL"
    }
    around = {name: function.__globals__.get(name) for name in names} | dict(
        inspect.getclosurevars(function).nonlocals
    )
    return [text, around, function.__defaults__, function.__kwdefaults__]


def fingerprint(value: Any) -> str:
    return hashlib.sha256(json.dumps(_describe(value), sort_keys=True, default=repr).encode()).hexdigest()[
        :24
    ]


class Checkpoint:
    def __init__(self, path: PathLike, study: str) -> None:
        self.path, self.rows = to_path(path, "checkpoint"), dict[str, dict[str, Any]]()
        heading = {"format": FORMAT, "sweep": study}
        if not self.path.is_file() or not self.path.stat().st_size:
            write_atomically(self.path, json.dumps(heading) + "\n", overwrite=True)
        with self.path.open("rb") as file:
            found = self._parse(line := file.readline(10_000))
            if found != heading:
                other = (
                    "a different solver, or of other settings"
                    if found.get("format") == FORMAT
                    else "something else"
                )
                raise InputError(
                    f"checkpoint={str(path)!r} holds the results of {other}. Choose another file."
                )
            for line in file:
                if "case" in (entry := self._parse(line)):
                    self.rows[entry["case"]] = entry["row"]
        self._break = "" if line.endswith(b"\n") else "\n"  # after a line that an interruption cut short

    @staticmethod
    def _parse(line: bytes) -> dict[str, Any]:
        try:
            entry = json.loads(line)
        except ValueError:
            return {}
        return entry if isinstance(entry, dict) else {}

    def add(self, rows: Mapping[str, dict[str, Any]]) -> None:
        lines = (json.dumps({"case": case, "row": row}) + "\n" for case, row in rows.items())
        with self.path.open("a", encoding="utf-8") as file:
            file.write(self._break + "".join(lines))
        self._break = ""
