"""What a function of the caller's own is made of, and what it reads from around it."""

import dis
import importlib
import importlib.util
import inspect
import sys
import sysconfig
from collections.abc import Iterator
from types import CodeType, FunctionType, ModuleType
from typing import Any

_INSTALLED = tuple({sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")})


def _is_installed_at(name: str, file: str) -> bool:
    package = name.partition(".")[0]
    known = package == "bearinglib" or package in sys.builtin_module_names
    return package != "__main__" and (known or file.startswith(_INSTALLED) or "site-packages" in file)


def is_installed(value: Any) -> bool:
    """Of a function, a class or a module."""
    if isinstance(value, FunctionType):  # a wrapper borrows the __module__ of what it wraps
        name, file = value.__globals__.get("__name__", ""), value.__code__.co_filename
    else:
        module = value if isinstance(value, ModuleType) else sys.modules.get(value.__module__)
        name, file = getattr(module, "__name__", ""), getattr(module, "__file__", None) or ""
    return _is_installed_at(name, file)


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in filter(inspect.iscode, code.co_consts):
        yield from _nested(constant)


def closure(function: FunctionType) -> dict[str, Any]:
    values = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        try:
            values[name] = cell.cell_contents
        except ValueError:  # not yet assigned
            continue
    return values


def instructions(function: FunctionType) -> list[Any]:
    """Not the source text, which two lambdas on one line share."""
    return [
        (code.co_code, code.co_names, code.co_varnames, [c for c in code.co_consts if not inspect.iscode(c)])
        for code in _nested(function.__code__)
    ]


def _own_module(name: str) -> ModuleType | None:
    """The top of a module that a function imports as it runs, if that is the caller's own."""
    package = name.partition(".")[0]
    try:
        spec = importlib.util.find_spec(package)
        if spec is None or package in sys.stdlib_module_names or _is_installed_at(package, spec.origin or ""):
            return None
        importlib.import_module(name)
    except (ImportError, ValueError):
        return None
    return sys.modules[package]


def _named_parts(value: Any, names: set[str], within: tuple[ModuleType, ...] = ()) -> Any:
    """Of a module of the caller's own, only the attributes that the function names."""
    if not isinstance(value, ModuleType) or is_installed(value) or names & {"getattr", "vars"}:
        return value
    parts = {} if value in within else vars(value)
    used = {name: _named_parts(parts[name], names, (*within, value)) for name in sorted(names & parts.keys())}
    return used if used or value in within else value  # naming none, it hands the whole module on


def _operands(function: FunctionType, operation: str) -> list[str]:
    """The names that one kind of bytecode instruction is given, in the function and in those nested in it."""
    steps = (step for code in _nested(function.__code__) for step in dis.get_instructions(code))
    return [step.argval for step in steps if step.opname == operation]


def surroundings(function: FunctionType) -> dict[str, Any]:
    """The closure, the globals and the caller's own modules that it uses."""
    read = {name: function.__globals__.get(name) for name in _operands(function, "LOAD_GLOBAL")}
    imported = {f"import {name}": _own_module(name) for name in _operands(function, "IMPORT_NAME")}
    mentioned = {name for code in _nested(function.__code__) for name in code.co_names}
    return {
        name: _named_parts(value, mentioned) for name, value in (closure(function) | read | imported).items()
    }
