"""Types for a dataclass whose fields are given as one thing and, once checked, hold another.

A `Scalar` field takes "100 mm" and holds 0.1. Type checkers follow both.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, TypeVar, dataclass_transform

from .doubts import keeps_warnings
from .units import Value

_Class = TypeVar("_Class")
_Given = TypeVar("_Given")
_Held = TypeVar("_Held")


class Converted(Generic[_Given, _Held]):
    """`Converted[given, held]`. At run time, and so in `help()`, it is just what is given."""

    if TYPE_CHECKING:

        def __get__(self, instance: object, owner: object) -> _Held: ...
        def __set__(self, instance: object, value: _Given) -> None: ...

    else:

        def __class_getitem__(cls, types: tuple[Any, Any]) -> Any:
            return types[0]


Scalar = Converted[Value, float]
OptionalScalar = Converted[Value | None, float | None]


def default(value: object) -> Any:
    """A `Converted` field's default, which a type checker would otherwise refuse."""
    return value


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def converting(**options: bool) -> Callable[[type[_Class]], type[_Class]]:
    """`dataclass(frozen=True)`, under a name for which mypy honours `Converted`. It keeps its checks' warnings."""

    def decorate(kind: Any) -> Any:
        kind = dataclass(frozen=True, **options)(kind)
        kind.__init__ = keeps_warnings(kind.__init__)
        return kind

    return decorate


def added() -> Any:
    """A field that a released result lacked. It is None by default, and no part of a checkpoint's keys."""
    return field(default=None, metadata={"in_outline": False, "in_content": False})


def fill_in(result: _Class, **values: object) -> _Class:
    """Set `added` fields of a result that has only just been made, keeping what it has cached."""
    vars(result).update(values)
    return result
