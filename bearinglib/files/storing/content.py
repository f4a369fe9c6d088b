"""A key made from all that a value holds: its data, the files that it names, and the caller's own code.

An installed package's functions and classes go by their names, so that an upgrade reruns nothing.
"""

import copyreg
import dataclasses
import functools
import hashlib
import inspect
import io
import os
from collections.abc import Iterator, Mapping
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

from ... import doubts
from ...doubts import solved_from
from ...plain_numbers import Confirmed
from .own_code import closure, instructions, is_installed, surroundings

# Objects of these packages report on a run or pace it, and hold no setting.
_BYSTANDERS = ("logging", "threading", "_thread", "queue", "_queue", "multiprocessing", "tqdm", "distributed")


def file_digest(path: str | os.PathLike[str]) -> str:
    """Empty if the text names no readable file."""
    try:
        if os.path.isfile(whole := os.path.expanduser(path)):
            with open(whole, "rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        pass
    return ""


def _package(value: Any) -> str:
    return (getattr(value, "__module__", None) or "").partition(".")[0]


def _essentials(value: Any) -> list[Any] | None:
    """What matters in those objects whose pickle is missing, or holds scratch that differs from run to run."""
    package = _package(type(value))
    if package in _BYSTANDERS or value is np.random.mtrand._rand:  # scipy's distributions all hold the latter
        return []
    if isinstance(value, io.StringIO | io.BytesIO):
        return [value.getvalue()]
    if isinstance(value, io.IOBase):  # one that is written to is a log
        return [getattr(value, "name", None)] if getattr(value, "mode", "") in ("r", "rb", "rt") else []
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        return [value.magnitude, str(value.units)]
    if package == "pint":  # a unit, or a registry with its caches
        return [str(value)] if hasattr(type(value), "dimensionality") else []
    if package == "pandas" and hasattr(value, "to_csv"):
        cells = value.to_numpy()
        return [value.to_csv(), value.attrs, cells if cells.dtype.hasobject else None]
    if package == "scipy" and hasattr(value, "_eval_args"):  # a FITPACK spline
        return [value._eval_args, value.ext]
    if package == "contextlib" and hasattr(value, "func"):  # a context manager used as a decorator
        return [value.func, value.args, value.kwds]
    if callable(value) and "__wrapped__" in dir(value) and is_installed(type(value)):  # cached or compiled
        return [value.__wrapped__]
    if isinstance(value, staticmethod | classmethod | property | functools.cached_property):
        return [getattr(value, name, None) for name in ("__func__", "fget", "func")]
    return None


class Content:
    """Gives keys, and remembers which kinds of object it met on the way.

    `opaque` names those that an outline sees only by their type, and `unreadable` those that cannot be seen into
    at all. A key that involves the latter is never the same twice.

    A solved result differs by round-off from run to run, so it goes by what it was solved from. Without `by_origin`
    it goes by its data, as in 0.1.0.
    """

    def __init__(self, by_origin: bool = True) -> None:
        self._by_origin, self.met_solved = by_origin, False
        self.opaque, self.unreadable = set[str](), set[str]()
        self._known: dict[int, tuple[Any, str]] = {}  # holding the value keeps its id from being reused
        # A part that points back at what holds it has a key that is good only within that whole.
        self._depth, self._looped, self._loops_met = 0, set[int](), 0

    def key(self, value: Any) -> str:
        if type(value) in (bool, int, float, Confirmed, complex, type(None)):
            return repr(value)
        if id(value) in self._known:
            self._loops_met += id(value) in self._looped
            return self._known[id(value)][1]
        self._known[id(value)], loops_before = (value, f"holder {self._depth}"), self._loops_met
        self._looped.add(id(value))
        self._depth += 1
        try:
            parts = self._parts(value)
        except Exception:  # pickling's protocol refuses in many ways
            self.unreadable.add(type(value).__name__)
            parts = [os.urandom(16).hex()]
        self._depth -= 1
        key = hashlib.sha256(repr(parts).encode()).hexdigest()[:24]
        self._known[id(value)] = value, key
        if self._loops_met == loops_before:
            self._looped.remove(id(value))
        while not self._depth and self._looped:
            del self._known[self._looped.pop()]
        return key

    def _keys(self, *values: Any) -> list[str]:
        return [self.key(value) for value in values]

    def _parts(self, value: Any) -> list[Any]:
        kind = type(value)
        if kind is str or isinstance(value, os.PathLike):
            if (digest := file_digest(value)) and os.fspath(value).startswith("~"):
                self.opaque.add(f"file {value}")
            return [os.fspath(value), digest]
        if kind in (bytes, bytearray):
            return [hashlib.sha256(value).hexdigest()]
        if kind in (list, tuple):
            return ["sequence", *self._keys(*value)]
        if kind is dict:
            return ["mapping", *sorted(self._keys(*item) for item in value.items())]
        if kind in (set, frozenset):
            return ["set", *sorted(self._keys(*value))]
        if isinstance(value, np.generic):
            return [value.dtype.kind, *self._keys(value.item())]
        if kind is np.ndarray:
            data = value.ravel().tolist() if value.dtype.hasobject else value.tobytes()
            return [str(value.dtype), value.shape, self.key(data)]
        if isinstance(value, FunctionType):
            return self._function(value)
        if isinstance(value, type):
            return self._class(value)
        if isinstance(value, ModuleType):
            own = {} if is_installed(value) else vars(value)
            return [value.__name__, self.key({name: item for name, item in own.items() if name[:2] != "__"})]
        return [self.key(kind), *self._instance(value)]

    def _instance(self, value: Any) -> list[Any]:
        if self._by_origin and (origin := solved_from(value)):
            self.met_solved = True
            return self._keys(origin)
        if inspect.ismethod(value):
            return self._keys(value.__self__, value.__func__)
        if isinstance(value, functools.partial):
            return self._keys(value.func, value.args, value.keywords)
        if isinstance(value, float | int):
            return [repr(value)]
        if dataclasses.is_dataclass(value) and _package(type(value)) == "bearinglib":
            # Fields at their defaults are left out, so that a field added later changes nothing.
            fields = (field for field in dataclasses.fields(value) if field.metadata.get("in_content", True))
            held = ((field, self.key(getattr(value, field.name))) for field in fields)
            return [(field.name, key) for field, key in held if key != self._default(field)]
        if (essentials := _essentials(value)) is not None:
            return self._keys(*essentials)
        return self._as_pickled(value)

    def _default(self, field: dataclasses.Field[Any]) -> str:
        return "" if field.default is dataclasses.MISSING else self.key(field.default)

    def _as_pickled(self, value: Any) -> list[Any]:
        """By what pickle would store of it, which is all that is needed to make it again."""
        if isinstance(value, Mapping) and type(value).__name__ == "mappingproxy":
            return self._keys(dict(value))
        reduce = copyreg.dispatch_table.get(type(value))
        recipe = reduce(value) if reduce else value.__reduce_ex__(4)
        if isinstance(recipe, str):  # a compiled function, by its name
            return [_package(value), recipe]
        if not (
            dataclasses.is_dataclass(value) or isinstance(value, Mapping | tuple) or inspect.isroutine(value)
        ):
            self.opaque.add(type(value).__name__)
        return self._keys(*(list(part) if isinstance(part, Iterator) else part for part in recipe))

    def _function(self, function: FunctionType) -> list[Any]:
        if is_installed(function):
            # A package's decorator holds the caller's function and settings in its closure.
            is_ours = (
                function.__globals__.get("__name__") == doubts.__name__ and _package(function) == "bearinglib"
            )
            held = closure(function) if "<locals>" in function.__code__.co_qualname and not is_ours else {}
            return [_package(function), function.__qualname__, self.key(held)]
        attributes = {name: item for name, item in vars(function).items() if name != "__wrapped__"}
        defaults = function.__defaults__, function.__kwdefaults__
        return self._keys(instructions(function), surroundings(function), attributes, defaults)

    def _class(self, kind: type) -> list[Any]:
        if is_installed(kind):
            return [_package(kind), kind.__qualname__]
        members = {
            name: member
            for name, member in vars(kind).items()
            if not inspect.ismemberdescriptor(member)
            and not inspect.isgetsetdescriptor(member)
            and name != "_abc_impl"
            and (inspect.isfunction(member) or not name.startswith("__"))
        }
        return [kind.__qualname__, *self._keys(kind.__bases__, members)]
