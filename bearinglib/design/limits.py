"""A limit on one number of a result, and the case that comes nearest to breaking it."""

import difflib
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

from ..errors import InputError, warn_validity
from ..quantities import kind_of, kind_of_result
from ..units import KINDS, conversion, number_and_unit, to_si

SENSES = {"at_least": 1, "at_most": -1}


@dataclass(frozen=True)
class Limit:
    name: str
    sense: str
    bound: float

    @classmethod
    def of(cls, name: str, sense: str, given: Any, result: Mapping[str, Any] | None) -> "Limit":
        """`result` is that of any case that was solved."""
        numbers = [key for key, value in (result or {}).items() if value is None or isinstance(value, Real)]
        if result is not None and name not in numbers:
            close = difflib.get_close_matches(str(name), numbers, n=1)
            advice = f"Did you mean {close[0]!r}?" if close else f"It has {', '.join(numbers) or 'none'}."
            raise InputError(f"{sense}: the result has no number called {name!r}. {advice}")
        known = kind_of_result(str(name), result or ())
        kind, least = known or kind_of(given), None
        if kind == "temperature" and (not known or re.search("delta|rise|diff", str(name))):
            if conversion(number_and_unit(given)[1] or "K", kind)[1]:
                raise InputError(
                    f"{sense}[{name!r}]={given!r}: this may be a difference of temperatures. Give it in K."
                )
        elif kind == "temperature":
            least = 150  # so that a plain number is not one in Celsius
        if not known and kind != "number":
            warn_validity(
                f"The unit of {name} is not known, so its limit takes it to be in {KINDS[kind][0]}."
            )
        return cls(name, sense, float(to_si(given, kind, f"{sense}[{name!r}]", at_least=least)))

    def margin(self, result: Mapping[str, Any]) -> float:
        """NaN if the result has no such number."""
        value = result.get(self.name)
        return SENSES[self.sense] * (float(value) - self.bound) if isinstance(value, Real) else math.nan


@dataclass(frozen=True)
class Worst:
    """The case that comes nearest to breaking one limit, or breaks it most, of those that were solved.

    Attributes
    ----------
    name : str
        The result that is limited.
    sense : str
        "at_least" or "at_most".
    limit, value : float
        The limit, and the worst value, in SI. That is NaN if no case has one.
    margin : float
        How far the value is on the safe side of the limit, in SI. It is negative if the limit is broken.
    case : dict
        The solver's arguments there, apart from any that are `fixed`.
    moved_most_by : str or None
        The tolerance that changes the value most, as it alone goes through its range from that case.

    Examples
    --------
    >>> from bearinglib import review
    >>> worst = review(lambda a: {"b": a * (1 - a)}, {"a": (0, 0.8)}, at_most={"b": 0.3}, progress=False).worst["b"]
    >>> worst.case, worst.value, round(worst.margin, 3)
    ({'a': 0.5}, 0.25, 0.05)
    """

    name: str
    sense: str
    limit: float
    value: float
    margin: float
    case: dict[str, Any]
    moved_most_by: str | None
