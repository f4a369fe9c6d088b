"""What a review found, and how it prints."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from ..doubts import HasWarnings, kind_of_warning
from ..quantities import for_people
from ..summary import Table
from ..sweep import Record, warnings_in
from .limits import Limit, Worst

CAUTION = "This is a search and not a proof: it tried the middle, the corners, and places near the worst."


@dataclass(frozen=True, repr=False, eq=False)
class Review(HasWarnings):
    """What `review` found. It prints as a table, and `views.plot` draws it.

    Attributes
    ----------
    passed : bool
        True only if every case was solved and met every limit.
    verdict : str
        That, in words.
    worst : dict of Worst
        By the result's name. For a name with two limits, it is the one with the lesser margin.
    limits : tuple of Worst
        One for each limit.
    table : pandas.DataFrame
        Every case that was tried, as from `sweep`.
    tolerances, conditions : tuple of str
        The names of those of its columns.
    failures : dict
        Each reason that a case has no answer, with the list of those cases.
    warning_cases : dict
        Each of `warnings`, with the list of cases that drew it. Those that differ only in their numbers count as one.

    Examples
    --------
    >>> from bearinglib import review
    >>> review(lambda a: {"b": a * (1 - a)}, {"a": (0, 0.8)}, at_most={"b": 0.2}, progress=False).verdict
    'Fails: the limit is not met for b.'
    """

    limits: tuple[Worst, ...]
    table: Any
    tolerances: tuple[str, ...]
    conditions: tuple[str, ...]
    failures: dict[str, list[Record]]
    warning_cases: dict[str, list[Record]]

    @classmethod
    def _of(
        cls,
        limits: Sequence[Limit],
        worst: Sequence[Worst],
        cases: Sequence[Record],
        rows: Sequence[Record],
        table: Any,
        tolerances: Sequence[str],
        doubts: Sequence[str],
    ) -> "Review":
        """From a sweep's cases and rows. `doubts` are of the limits, and so of every case."""

        def faults(row: Record) -> list[str]:
            lacking = [limit.name for limit in limits if math.isnan(limit.margin(row["values"]))]
            return [row["error"]] if row["error"] else [f"It has no value of {name}." for name in lacking]

        conditions = dict.fromkeys(name for case in cases for name in case if name not in tolerances)
        failures, warned = (_gathered(cases, [*map(texts, rows)]) for texts in (faults, warnings_in))
        warned |= {text: list(cases) for text in doubts}
        found = cls(tuple(worst), table, tuple(tolerances), tuple(conditions), failures, warned)
        object.__setattr__(found, "warnings", warned)
        return found

    @property
    def passed(self) -> bool:
        return not self.failures and all(one.margin >= 0 for one in self.limits)

    @property
    def worst(self) -> dict[str, Worst]:
        return {one.name: one for one in sorted(self.limits, key=lambda one: -one.margin)}

    @property
    def verdict(self) -> str:
        broken = [*dict.fromkeys(one.name for one in self.limits if one.margin < 0)]
        count = _cases(len(self.table))
        reasons = [f"the limit is not met for {', '.join(broken)}"] if broken else []
        if self.failures:
            unsolved = {id(case) for cases in self.failures.values() for case in cases}
            reasons.append(f"there is no answer in {len(unsolved)} of {count}")
        if reasons:
            return f"Fails: {', and '.join(reasons)}."
        if not self.limits:
            return f"No limits were given, so nothing is judged. It solved {count}."
        return f"Passes: every limit is met, in {count}." + " Read the warnings." * bool(self.warnings)

    def results(self) -> dict[str, Any]:
        """The verdict, each limit's worst case, and the failures and warnings with their cases, by name."""
        return {
            "passed": self.passed,
            "verdict": self.verdict,
            "cases": len(self.table),
            "tolerances": self.tolerances,
            "limits": [asdict(one) | _infinite(one) for one in self.limits],
            "failures": self.failures,
            "warning_cases": self.warning_cases,
        }

    def __repr__(self) -> str:
        return repr(margins(self.results()))

    def _repr_html_(self) -> str:
        return margins(self.results())._repr_html_()


def _infinite(worst: Worst) -> dict[str, str]:
    """As text, since a results file would not tell it from a value that is missing."""
    return {name: str(value) for name in ("value", "margin") if math.isinf(value := getattr(worst, name))}


def _cases(count: int) -> str:
    return f"{count} case{'s' * (count != 1)}"


def _gathered(cases: Sequence[Record], texts: Sequence[Sequence[str]]) -> dict[str, list[Record]]:
    first: dict[str, str] = {}
    found: dict[str, list[Record]] = {}
    for case, own in zip(cases, texts, strict=True):
        for text in dict.fromkeys([first.setdefault(kind_of_warning(one), one) for one in own]):
            found.setdefault(text, []).append(case)
    return found


def margins(saved: Mapping[str, Any], units: str = "si") -> Table:
    """A review's table, from its `results()`."""

    def described(case: Mapping[str, Any]) -> str:
        return ", ".join(f"{name} {for_people(name, value, units=units)}" for name, value in case.items())

    def row(one: Mapping[str, Any]) -> list[str]:
        name, margin = one["name"], math.nan if one["margin"] is None else float(one["margin"])
        value = None if one["value"] is None else float(one["value"])
        return [
            name,
            f"{one['sense'].replace('_', ' ')} {for_people(name, one['limit'], units=units)}",
            for_people(name, value, units=units),
            for_people(name, margin, units=units, is_difference=True),
            "met" if margin >= 0 else "NOT MET",
            described(one["case"]),
            one["moved_most_by"] or "–",
        ]

    notes = [
        f"{kind} in {_cases(len(cases))}" + f", first at {described(cases[0])}" * bool(cases[0]) + f": {text}"
        for kind, key in (("No answer", "failures"), ("Warning", "warning_cases"))
        for text, cases in saved[key].items()
    ]
    if any(one["value"] == "inf" for one in saved["limits"]):
        notes.append("A value of inf means that the solver found none, as far as it searched.")
    header = "result", "limit", "worst", "margin", "", "the worst case", "moved most by"
    rows = [*map(row, saved["limits"])]
    return Table(
        rows, header if rows else (), saved["verdict"], notes + [CAUTION] * bool(saved["tolerances"])
    )
