"""Types for a dataclass whose fields are given as one thing and, once checked, hold another.

A `Scalar` field takes "100 mm" and holds 0.1. Type checkers follow both; at run time these change nothing.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, TypeVar, dataclass_transform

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
    """`dataclass(frozen=True)`, under a name for which mypy honours `Converted`."""
    return dataclass(frozen=True, **options)
