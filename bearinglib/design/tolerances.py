"""A tolerance's two bounds, and the values between them, written as the user wrote those."""

from dataclasses import dataclass
from typing import Any

from ..errors import InputError, quietly
from ..quantities import kind_of
from ..units import has_unit, is_many, number_and_unit, to_si


@dataclass(frozen=True)
class Tolerance:
    """`ends` are the bounds in SI."""

    low: Any
    high: Any
    ends: tuple[float, float]

    @classmethod
    def of(cls, name: str, bounds: Any) -> "Tolerance":
        if not is_many(bounds) or len(bounds) != 2:
            raise InputError(
                f"tolerances[{name!r}]={bounds!r:.60}: give its least and its greatest value, as in ('60 um', '90 um')."
            )
        low, high = bounds
        if has_unit(low) != has_unit(high):
            raise InputError(f"tolerances[{name!r}]={bounds!r:.60}: give both bounds a unit, or neither.")
        with quietly():  # the solver doubts them, if it has cause
            ends = [to_si(one, kind_of(low), f"tolerances[{name!r}]") for one in bounds]
        if ends[0] > ends[1]:
            raise InputError(f"tolerances[{name!r}]={bounds!r:.60}: the least value must come first.")
        return cls(low, high, (ends[0], ends[1]))

    @property
    def has_width(self) -> bool:
        return self.ends[0] < self.ends[1]

    def at(self, part: float) -> Any:
        """The value at that part of the way up, in the unit of the lower bound."""
        if part in (0, 1) or not self.has_width:
            return self.high if part == 1 else self.low
        if not has_unit(self.low):
            return float(f"{self.ends[0] + part * (self.ends[1] - self.ends[0]):.12g}")
        number, unit = number_and_unit(self.low)
        with quietly():
            zero, one = (to_si(f"{size} {unit}", kind_of(self.low), "tolerances") for size in (0, 1))
        number += part * (self.ends[1] - self.ends[0]) / (one - zero)
        if isinstance(self.low, str):
            return f"{number:.10g} {unit}"
        return type(self.low)(number, self.low.units)
