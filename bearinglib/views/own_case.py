"""The review of a reader's own case, from a notebook's parameters, and the answer with which that notebook opens."""

from ast import literal_eval
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import fields, is_dataclass, replace
from typing import Any

import numpy as np
from IPython.display import display

from ..design import Drawing, Review, review
from ..doubts import first_of_each
from ..errors import InputError
from ..groove import GroovedBearing
from ..progress import has_front_end
from ..quantities import for_people
from ..summary import Table
from ..sweep import listed_cases
from ..units import to_si
from .described import decoded
from .review import bands

_DRAWING = "journal_diameter", "assembled_bore", "pad_bore"
_PARTS = "bearing", "grooves"


def _parts(model: Any) -> dict[str, Any]:
    return {name: part for name in _PARTS if is_dataclass(part := getattr(model, name, None))}


def variable(model: Any) -> set[str]:
    """The names that `varied` takes: the numbers of a bearing and of its parts, and a drawing's diameters."""
    names = {one.name for one in fields(model) if isinstance(getattr(model, one.name), float | None)}
    names = names.union(*map(variable, _parts(model).values()))
    if "radial_clearance" in names:
        names |= set(_DRAWING if "preload" in names else _DRAWING[:2])
    return names - ({"viscosity", "density"} if hasattr(model, "oil") else set())


def varied(model: Any, **changes: Any) -> Any:
    """A copy with those changes, wherever each belongs. Grooves keep their depth as the clearance changes."""
    if diameters := {name: changes.pop(name) for name in _DRAWING if name in changes}:
        changes |= Drawing(**diameters).sizes()
    if isinstance(model, GroovedBearing) and model.grooves and "radial_clearance" in changes:
        part = model.radial_clearance / to_si(
            changes["radial_clearance"], "length", "radial_clearance", above=0
        )
        changes.setdefault("film_ratio", 1 + (model.grooves.film_ratio - 1) * part)
    own = {one.name: changes.pop(one.name) for one in fields(model) if one.name in changes}
    if changes:
        ((name, part),) = _parts(model).items()
        own[name] = varied(part, **changes)
    return replace(model, **own) if own else model


def _check_names(given: Collection[str], names: Collection[str]) -> None:
    if unknown := [name for name in given if name not in names]:
        raise InputError(f"{unknown[0]!r} cannot be varied here. Choose from: {', '.join(sorted(names))}.")
    if drawn := [name for name in _DRAWING if name in given]:
        if drawn[:2] != [*_DRAWING[:2]]:
            raise InputError("A drawing needs both journal_diameter and assembled_bore.")
        for name in {"diameter", "radial_clearance", *["preload"] * ("pad_bore" in given)} & {*given}:
            raise InputError(f"The drawing's diameters set {name}, so it cannot be varied as well.")


class Request:
    """What a reader asks of a review: a notebook's `tolerances`, `conditions`, `at_least` and `at_most`."""

    def __init__(self, tolerances: Any, conditions: Any, at_least: Any, at_most: Any) -> None:
        given = {"tolerances": tolerances, "conditions": conditions, "at_least": at_least, "at_most": at_most}
        read = {name: copy(decoded(value, name)) or {} for name, value in given.items()}
        for name, value in read.items():
            if not isinstance(value, dict):
                raise InputError(f"{name}={value!r:.60}: give a dict, by name.")
        self.tolerances, self.conditions, self.at_least, self.at_most = read.values()
        # Plain papermill passes a tuple on as text.
        self.tolerances = {name: _pair(bounds) for name, bounds in self.tolerances.items()}

    def parameters(self) -> dict[str, Any]:
        return {name: dict(value) for name, value in vars(self).items() if value}

    def add_limits(self, at_least: dict[str, float | None], at_most: dict[str, float | None]) -> None:
        """Those that have parameters of their own, and are None where not given."""
        for own, more in ((self.at_least, at_least), (self.at_most, at_most)):
            for name, bound in more.items():
                if bound is not None and own.setdefault(name, bound) != bound:
                    raise InputError(f"{name} has two limits of one kind. Give only one.")

    def review(
        self, solve: Callable[..., Any], names: Collection[str], speeds: Sequence[float]
    ) -> Review | None:
        """None if nothing was asked. `names` are those that `solve` can vary, besides the speed."""
        if not self.parameters():
            return None
        _check_names([*self.tolerances, *self.conditions], {*names, "speed"})
        own = {} if "speed" in self.tolerances else {"speed": list(speeds)}
        # The reader's own duty is always among the conditions.
        conditions = listed_cases(own)
        if self.conditions:
            conditions += listed_cases(own | self.conditions, "conditions")
        limits: dict[str, Any] = {"at_least": self.at_least, "at_most": self.at_most}
        return review(solve, self.tolerances, conditions, **limits, n_jobs=1, progress=has_front_end())


def _pair(bounds: Any) -> Any:
    if isinstance(bounds, str) and bounds.startswith("("):
        with suppress(ValueError, SyntaxError):
            return list(literal_eval(bounds))
    return bounds


def film_temperature(state: Any) -> float:
    """A heat balance's; or the mean of the pads' own."""
    if state.temperature is not None:
        return state.temperature
    return float(
        np.mean(
            [np.trapezoid(pad.temperature, pad.angle) / (pad.angle[-1] - pad.angle[0]) for pad in state.pads]
        )
    )


def show(found: Review | None) -> None:
    if found:
        display(found)
    if found and found.limits:
        bands(found)


def review_results(found: Review | None) -> dict[str, Any]:
    """For a results file. `passed` is None if no limit was given, and every case was solved."""
    if found is None:
        return {}
    return {"passed": found.passed if found.limits or found.failures else None, "review": found.results()}


class Answer:
    """A place near the top of a notebook, which its last cell fills."""

    def __init__(self) -> None:
        self._place = display(
            Table([], title="The answer appears here once every cell has run."), display_id=True
        )

    def show(
        self,
        found: Review | None,
        title: str,
        results: Mapping[str, Any],
        names: str,
        warnings: Iterable[Any],
    ) -> None:
        """The review; the `results` that are among `names`, under `title`; and the warnings."""
        rows = [(name, for_people(name, results[name], results)) for name in names.split() if name in results]
        notes = [f"Warning: {text}" for text in first_of_each(*warnings)] or [
            "The model gives no warning of its limits."
        ]
        notes += [] if found else ["No review was asked for. For one, give tolerances or your limits."]
        shown: list[Review | Table] = [*([found] if found else []), Table(rows, title=title, notes=notes)]
        if self._place:
            page = "".join(part._repr_html_() for part in shown)
            self._place.update({"text/plain": "\n".join(map(repr, shown)), "text/html": page}, raw=True)
