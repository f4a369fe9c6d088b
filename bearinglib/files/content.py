"""A key made from all that a value holds: its data, the files that it names, and the caller's own code.

An installed package's functions and classes go by their names, so that an upgrade reruns nothing.
"""

import copyreg
import dataclasses
import dis
import functools
import hashlib
import inspect
import io
import os
import sys
import sysconfig
from collections.abc import Iterator, Mapping
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

_INSTALLED = tuple({sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")})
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
    name = value.__name__ if isinstance(value, ModuleType) else getattr(value, "__module__", None)
    return (name or "").partition(".")[0]


def _is_installed(value: Any) -> bool:
    """Of a function, a class or a module."""
    if isinstance(value, FunctionType):  # a wrapper borrows the __module__ of what it wraps
        name, file = value.__globals__.get("__name__", ""), value.__code__.co_filename
    else:
        module = value if isinstance(value, ModuleType) else sys.modules.get(value.__module__)
        name, file = getattr(module, "__name__", ""), getattr(module, "__file__", None) or ""
    package = name.partition(".")[0]
    known = package == "bearinglib" or package in sys.builtin_module_names
    return package != "__main__" and (known or file.startswith(_INSTALLED) or "site-packages" in file)


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in filter(inspect.iscode, code.co_consts):
        yield from _nested(constant)


def _closure(function: FunctionType) -> dict[str, Any]:
    values = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        try:
            values[name] = cell.cell_contents
        except ValueError:  # not yet assigned
            continue
    return values


class Content:
    """Gives keys, and remembers which kinds of object it met on the way.

    `opaque` names those that an outline sees only by their type, and `unreadable` those that cannot be seen into
    at all. A key that involves the latter is never the same twice.
    """

    def __init__(self) -> None:
        self.opaque, self.unreadable = set[str](), set[str]()
        self._known: dict[int, tuple[Any, str]] = {}  # holding the value keeps its id from being reused

    def key(self, value: Any) -> str:
        if type(value) in (bool, int, float, complex, type(None)):
            return repr(value)
        if id(value) not in self._known:
            self._known[id(value)] = value, "itself"  # for a value that holds itself
            try:
                parts = self._parts(value)
            except Exception:  # pickling's protocol refuses in many ways
                self.unreadable.add(type(value).__name__)
                parts = [os.urandom(16).hex()]
            self._known[id(value)] = value, hashlib.sha256(repr(parts).encode()).hexdigest()[:24]
        return self._known[id(value)][1]

    def _keys(self, *values: Any) -> list[str]:
        return [self.key(value) for value in values]

    def _parts(self, value: Any) -> list[Any]:
        kind = type(value)
        if kind is str or isinstance(value, os.PathLike):
            return [os.fspath(value), file_digest(value)]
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
            return [value.__name__]
        return [self.key(kind), *self._instance(value)]

    def _instance(self, value: Any) -> list[Any]:
        if inspect.ismethod(value):
            return self._keys(value.__self__, value.__func__)
        if isinstance(value, functools.partial):
            return self._keys(value.func, value.args, value.keywords)
        if isinstance(value, float | int):
            return [repr(value)]
        if dataclasses.is_dataclass(value) and _package(type(value)) == "bearinglib":
            # Fields at their defaults are left out, so that a field added later changes nothing.
            held = ((field, self.key(getattr(value, field.name))) for field in dataclasses.fields(value))
            return [(field.name, key) for field, key in held if key != self._default(field)]
        if hasattr(value, "magnitude") and hasattr(value, "units"):
            return [self.key(value.magnitude), str(value.units)]
        if hasattr(value, "to_csv") and _package(type(value)) == "pandas":
            return [value.to_csv()]
        if isinstance(value, io.IOBase) or _package(type(value)) in _BYSTANDERS:
            return []
        if _package(type(value)) == "pint":  # a registry, which holds definitions and caches, or a unit
            return [str(value)] if hasattr(value, "dimensionality") else []
        if (
            callable(value) and "__wrapped__" in dir(value) and _is_installed(type(value))
        ):  # cached or compiled
            return self._keys(value.__wrapped__)
        if isinstance(value, staticmethod | classmethod | property | functools.cached_property):
            return self._keys(*(getattr(value, name, None) for name in ("__func__", "fget", "func")))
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
        if _is_installed(function):
            # A package's decorator holds the caller's function and settings in its closure.
            held = _closure(function) if "<locals>" in function.__code__.co_qualname else {}
            return [_package(function), function.__qualname__, self.key(held)]
        codes = list(_nested(function.__code__))
        steps = [step for code in codes for step in dis.get_instructions(code)]
        around = {
            step.argval: function.__globals__.get(step.argval)
            for step in steps
            if step.opname == "LOAD_GLOBAL"
        }
        around |= _closure(function)
        names = sorted({name for code in codes for name in code.co_names})
        own_modules = (
            value for value in around.values() if isinstance(value, ModuleType) and not _is_installed(value)
        )
        attributes = [{name: vars(module).get(name) for name in names} for module in own_modules]
        # Not the source text, which two lambdas on one line share.
        text = [
            (
                code.co_code,
                code.co_names,
                code.co_varnames,
                [c for c in code.co_consts if not inspect.iscode(c)],
            )
            for code in codes
        ]
        return self._keys(text, around, attributes, function.__defaults__, function.__kwdefaults__)

    def _class(self, kind: type) -> list[Any]:
        if _is_installed(kind):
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
