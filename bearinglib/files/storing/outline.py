"""The coarse key by which a checkpoint names its study and its cases.

Stored files depend on every detail here, so it must never change. It sees an unknown object only as its
type's name; `content.py` sees the rest.
"""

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

from ...doubts import solved_from


def _describe(value: Any, seen: tuple[Any, ...] = (), by_origin: bool = False) -> Any:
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
    inside = functools.partial(_describe, seen=(*seen, value), by_origin=by_origin)
    if by_origin and (origin := solved_from(value)):
        return inside(origin)
    if dataclasses.is_dataclass(type(value)):
        # A field at its default is left out, so that a field added later changes nothing.
        fields = (field for field in dataclasses.fields(value) if field.metadata.get("in_outline", True))
        given = ((field, inside(getattr(value, field.name))) for field in fields)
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


def outline(value: Any, by_origin: bool = False) -> str:
    """`by_origin` knows a solved result by what it was solved from, where 0.1.0 took its every bit."""
    text = json.dumps(_describe(value, by_origin=by_origin), sort_keys=True, default=repr)
    return hashlib.sha256(text.encode()).hexdigest()[:24]
