"""Every name, argument, flag and notebook parameter that a user's program can rely on."""

import argparse
import inspect

import bearinglib as bl
from bearinglib import cli, published, views
from bearinglib.commands import collection

# Classes that users meet only as results, by a function that returns one.
RESULTS = {"HeatBalance": bl.heat_balance, "GroovedState": bl.GroovedBearing}


def is_ours(value):
    return getattr(value, "__module__", getattr(value, "__name__", "")).startswith("bearinglib")


def arguments(function):
    """As help() shows them, with "=" for a default and a leading "*" for keyword-only."""
    marks = {"KEYWORD_ONLY": "*", "VAR_POSITIONAL": "...", "VAR_KEYWORD": "..."}
    return [
        marks.get(one.kind.name, "") + name + "=" * (one.default is not one.empty)
        for name, one in inspect.signature(function).parameters.items()
    ]


def walk(path, value):
    has_arguments = callable(value) and is_ours(value)
    has_arguments &= not (inspect.isclass(value) and issubclass(value, BaseException))
    yield path, arguments(value) if has_arguments else None
    if inspect.ismodule(value):
        own = [
            name for name, item in vars(value).items() if getattr(item, "__module__", "") == value.__name__
        ]
        names = getattr(
            value, "__all__", own + [name for name in vars(value) if name.isupper() and value is published]
        )
    elif inspect.isclass(value) and not issubclass(value, BaseException):
        names = [*dir(value), *getattr(value, "__dataclass_fields__", ())]
    else:
        return
    for name in names:
        if not name.startswith("_"):
            yield from walk(f"{path}.{name}", getattr(value, name, None))


def public_surface():
    surface = dict(walk("bl", bl)) | dict(walk("views", views)) | dict(walk("published", published))
    for name, neighbour in RESULTS.items():
        surface |= walk(name, getattr(inspect.getmodule(neighbour), name))
    (commands,) = (a for a in cli._parser()._actions if isinstance(a, argparse._SubParsersAction))
    for command, parser in commands.choices.items():
        for action in parser._actions:
            surface |= {
                f"bearinglib {command} {flag}": None for flag in action.option_strings or [action.dest]
            }
    for path in collection.notebooks():
        surface |= {
            f"{path.stem} -p {name}": None for name in collection.parameter_names(collection.read(path))
        }
    return surface
