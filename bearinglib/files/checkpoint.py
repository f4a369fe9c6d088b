"""A sweep's finished cases, one JSON line each, so that an interrupted study can resume."""

import dataclasses
import functools
import hashlib
import inspect
import json
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ..errors import InputError
from .atomic import PathLike, to_path, write_atomically

FORMAT = 1


def _describe(value: Any) -> Any:
    """What identifies a value, in JSON's types."""
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        # A field at its default is left out, so that a field added later changes nothing.
        given = ((field, _describe(getattr(value, field.name))) for field in dataclasses.fields(value))
        return [type(value).__name__, {f.name: item for f, item in given if item != f.default}]
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _describe(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_describe(item) for item in value]
    if isinstance(value, functools.partial):
        return _describe([value.func, value.args, value.keywords])
    if inspect.ismethod(value):
        return _describe([value.__self__, value.__func__])
    if inspect.isfunction(value):
        return _describe_function(value)
    if isinstance(value, bool | int | float | str | None):
        return value
    return value.to_csv() if hasattr(value, "to_csv") else repr(value)


def _describe_function(function: Callable[..., Any]) -> Any:
    """Its text, and the settings that it reads from around it. The library's own go by name."""
    if (function.__module__ or "").partition(".")[0] == "bearinglib":
        return function.__qualname__
    try:
        text = inspect.getsource(function)
    except OSError:
        text = repr(
            [function.__code__.co_code, [c for c in function.__code__.co_consts if not inspect.iscode(c)]]
        )
    around = inspect.getclosurevars(function)
    settings = {
        name: item for name, item in {**around.globals, **around.nonlocals}.items()
        if type(item) in (int, float, str, np.float64) or dataclasses.is_dataclass(type(item)) or hasattr(item, "units")
    }  # fmt: skip
    return [text, _describe(settings), _describe(function.__defaults__)]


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
                    "a different solver or fixed values"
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
