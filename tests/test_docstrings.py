"""Every public callable has a numpydoc docstring that is enough to use it."""

import inspect
import re
from functools import cached_property

import pytest

import bearinglib as bl
from bearinglib import views
from bearinglib.design import Review, Worst
from bearinglib.groove import GroovedState
from bearinglib.heat import HeatBalance
from bearinglib.journal.impulse.interval import SqueezeInterval
from bearinglib.journal.orbit import SegmentOrbit
from bearinglib.journal.steady import PressureField
from bearinglib.summary import Summary

HOMES = bl, bl.contract, bl.design, bl.impulse, bl.fed, bl.foil, bl.groove, bl.pads, bl.rotor
UNEXPORTED_RESULTS = [HeatBalance, PressureField, SegmentOrbit, SqueezeInterval, GroovedState]
EXPORTED = [getattr(home, name) for home in HOMES for name in home.__all__]
WIDGETS = [getattr(views, name) for name in views.__all__]


def is_public_callable(value):
    return callable(value) and not (inspect.isclass(value) and issubclass(value, BaseException))


MAIN = list(dict.fromkeys(filter(is_public_callable, EXPORTED + UNEXPORTED_RESULTS + WIDGETS)))
METHODS = [
    member
    for kind in filter(inspect.isclass, MAIN)
    for name, member in inspect.getmembers(kind, inspect.isroutine)
    if not name.startswith("_") and (inspect.isfunction(member) or inspect.ismethod(member))
]
CALLABLES = {value.__qualname__: value for value in MAIN + METHODS}


def sections(docstring):
    _, *parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", docstring + "\n", flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def described(section):
    """The names that have a line of their own, "name : type", and then an indented description."""
    heads = re.findall(r"^(\S.*?)(?: : .*)?\n {4}\S", section, flags=re.MULTILINE)
    return [name.strip("*\\") for head in heads for name in head.split(", ")]


def is_result(kind):
    """Users get one from a solver, and do not call it."""
    return (
        inspect.isclass(kind)
        and issubclass(kind, Summary | Review | Worst)
        and kind not in (bl.PressureTrace, bl.Drawing)
    )


def faults(value):
    docstring = inspect.getdoc(value) or ""
    found, signature = sections(docstring), inspect.signature(value)
    arguments = [name for name in signature.parameters if name != "self"]
    if not docstring or docstring.startswith(f"{value.__name__}("):
        yield "no docstring"
    if not is_result(value) and described(found.get("Parameters", "")) != arguments:
        yield f"Parameters must describe {arguments}, in order"
    if inspect.isclass(value):
        held = [
            name for name, item in inspect.getmembers(value) if isinstance(item, property | cached_property)
        ]
        held += list(getattr(value, "__dataclass_fields__", ()))
        named = described(found.get("Attributes", "")) + described(found.get("Parameters", ""))
        for base in value.__mro__[1:]:  # what every bearing or result has is described once
            named += described(sections(inspect.getdoc(base) or "").get("Attributes", ""))
        if missing := {name for name in held if name[0] != "_" and name not in named and not name.isupper()}:
            yield f"Attributes must describe {sorted(missing)}"
    elif arguments and signature.return_annotation is not None and "Returns" not in found:
        yield "no Returns"
    needs_example = value in EXPORTED + UNEXPORTED_RESULTS
    if needs_example and ">>>" not in found.get("Examples", ""):
        yield "no Examples"


@pytest.mark.parametrize("name", CALLABLES)
def test_a_docstring_is_whole(name):
    assert list(faults(CALLABLES[name])) == []


def test_the_check_can_fail():
    def lift(speed, gap) -> float:
        """The lift.

        Parameters
        ----------
        speed : float
            In m/s.
        gap : float
        """

    assert list(faults(lift)) == ["Parameters must describe ['speed', 'gap'], in order", "no Returns"]
    assert len(CALLABLES) > 100
