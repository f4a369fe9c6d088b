"""Warnings that travel: an object keeps those given as it was made, and those of what it was made from."""

import difflib
import inspect
import re
from collections.abc import Callable, Iterable
from copy import copy
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np

from .errors import ArgumentError, gathering

_Function = TypeVar("_Function", bound=Callable[..., Any])


class HasWarnings:
    """The base of inputs and results. What it holds is kept out of `vars()`, which stays the object's arguments.

    Attributes
    ----------
    warnings : tuple of str
        Every doubt about this object, whether or not it was shown.
    """

    __slots__ = ("_solved_from", "_warnings")

    @property
    def warnings(self) -> tuple[str, ...]:
        return getattr(self, "_warnings", ())

    @warnings.setter
    def warnings(self, messages: Iterable[str]) -> None:
        object.__setattr__(self, "_warnings", tuple(dict.fromkeys(map(str, messages))))

    def case_name(self) -> str:
        """The words by which a warning says which case it is about; empty if there is no need."""
        return ""

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {
            name: getattr(self, name) for name in HasWarnings.__slots__ if hasattr(self, name)
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            object.__setattr__(self, name, value)


class _Named(str):
    """A message that says what it is about already, so that an outer call adds nothing."""


def warnings_of(*values: Any) -> tuple[str, ...]:
    """Those of any objects, or of lists of them, once each."""
    found: list[str] = []
    for value in values:
        if isinstance(value, HasWarnings):
            found += value.warnings
        elif isinstance(value, list | tuple) and value and isinstance(value[0], HasWarnings | list | tuple):
            found += warnings_of(*(part for one in value for part in (one if np.iterable(one) else [one])))
    return tuple(dict.fromkeys(found))


def kind_of_warning(text: str) -> str:
    return re.sub(r"\d[\d.,e+-]*", "", text)


def first_of_each(*sources: Any) -> tuple[str, ...]:
    """Of texts, or of results' warnings over a range of cases: the first of those that differ only in numbers."""
    kinds: dict[str, str] = {}
    for source in sources:
        for text in [source] if isinstance(source, str) else warnings_of(source):
            kinds.setdefault(kind_of_warning(text), text)
    return tuple(kinds.values())


def attach(holder: Any, raised: list[str], inherited: tuple[str, ...] = ()) -> None:
    """Give `holder` the warnings from a `gathering`, which then shows the new ones with the case's name."""
    if not (raised or inherited) or not isinstance(holder, HasWarnings):
        return
    case = holder.case_name()
    named = (text if isinstance(text, _Named) or not case else f"{text} Case: {case}." for text in raised)
    raised[:] = [_Named(text) for text in named if text not in inherited]
    object.__setattr__(holder, "warnings", (*inherited, *holder.warnings, *raised))


def solved_from(value: Any) -> tuple[Any, ...] | None:
    """The solver's name and its arguments, if `value` is a solver's result."""
    return getattr(value, "_solved_from", None) if isinstance(value, HasWarnings) else None


def _check_arguments(function: Callable[..., Any], args: tuple[Any, ...], options: dict[str, Any]) -> None:
    signature = inspect.signature(function)
    try:
        signature.bind_partial(*args, **options)  # so that a misspelt name is blamed before a missing one
        signature.bind(*args, **options)
    except TypeError as error:
        names = [name for name in signature.parameters if name != "self"]
        unknown = next((name for name in options if name not in names), "")
        advice = f"It takes {', '.join(names)}."
        if "clearance" in unknown and "radial_clearance" in names:
            advice = "Give radial_clearance, which is half the diametral one."
        elif close := difflib.get_close_matches(unknown, names, n=1):
            advice = f"Did you mean {close[0]}?"
        owner = type(args[0]).__name__ if function.__name__ == "__init__" else function.__qualname__
        raise ArgumentError(f"{owner}: {error}. {advice}") from None


def _keeping(function: _Function, is_solver: bool) -> _Function:
    is_constructor = function.__name__ == "__init__"

    @wraps(function)
    def call(*args: Any, **options: Any) -> Any:
        with gathering() as raised:
            try:
                result = function(*args, **options)
            except TypeError:
                _check_arguments(function, args, options)
                raise
            made = args[0] if is_constructor else result
            inherited = warnings_of(*args, *options.values())
            for one in made if type(made) is tuple else [made]:
                attach(one, raised, inherited)
            if isinstance(made, float):  # a bare number cannot keep them
                raised[:0] = [_Named(text) for text in inherited if text not in raised]
        if is_solver:
            given = {
                name: copy(value) if isinstance(value, list | np.ndarray) else value
                for name, value in (*enumerate(args), *options.items())
                if name != "progress"
            }
            object.__setattr__(result, "_solved_from", (function.__qualname__, given))
        return result

    return cast(_Function, call)


def keeps_warnings(function: _Function) -> _Function:
    """What `function` makes gets the warnings that it gave, and those of its arguments."""
    return _keeping(function, is_solver=False)


def solver(function: _Function) -> _Function:
    """Decorate a solver, so that its result keeps its warnings and those of its arguments.

    The result also records what it was solved from, by which a checkpoint knows it.

    Parameters
    ----------
    function : callable
        Returns a state or another result. It gives its warnings by `bearinglib.errors.warn_validity`.

    Returns
    -------
    callable
        The same function.

    Examples
    --------
    >>> from bearinglib import JournalBearing
    >>> long = JournalBearing(diameter=0.1, length=0.1, radial_clearance=1e-4, viscosity=0.02, film="short")
    >>> long.equilibrium(load=5000, speed=300).warnings  # `equilibrium` is decorated
    ('The short film overrates a bearing longer than L/D = 0.5; this one has 1.',)
    """
    return _keeping(function, is_solver=True)
