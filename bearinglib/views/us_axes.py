"""Plots in US customary units. The data stay as they are drawn, and only the axes' ticks and words change."""

import re
from typing import Any

import numpy as np
from matplotlib.ticker import FuncFormatter, Locator, NullLocator

from ..quantities import US_UNITS, in_us_units, text_in_us_units

_IN_USE: list[bool] = []


def use() -> None:
    """From now on, in this process."""
    _IN_USE.append(True)


class _Converted(Locator):
    """Round numbers in the other unit."""

    def __init__(self, inner: Locator, unit: str) -> None:
        self._inner, self._unit = inner, unit

    def __call__(self) -> Any:
        assert self.axis
        zero, one = (in_us_units(number, self._unit)[0] for number in (0, 1))
        low, high = in_us_units(np.sort(self.axis.get_view_interval()), self._unit)[0]
        return (np.asarray(self._inner.tick_values(low, high)) - zero) / (one - zero)

    def nonsingular(self, v0: float, v1: float) -> tuple[float, float]:
        return self._inner.nonsingular(v0, v1)


def convert(ax: Any) -> None:
    """An axis whose label ends with its unit in brackets; and numbers with units, in the title and the legend."""
    if not _IN_USE:
        return
    for axis in (ax.xaxis, ax.yaxis):
        found = re.fullmatch(r"(.*)\[(.+)\]", axis.get_label_text())
        if found and (unit := found[2]) in US_UNITS:
            axis.label.set_text(f"{found[1]}[{US_UNITS[unit][0]}]")
            if not isinstance(axis.get_major_locator(), _Converted):
                axis.set_major_locator(_Converted(axis.get_major_locator(), unit))
            axis.set_major_formatter(FuncFormatter(lambda value, _, unit=unit: _tick(value, unit)))
            axis.set_minor_locator(NullLocator())
    for side in ("left", "center"):
        ax.set_title(text_in_us_units(ax.get_title(side)), loc=side)
    for text in ax.get_legend().get_texts() if ax.get_legend() else ():
        text.set_text(text_in_us_units(text.get_text()))


def _tick(value: float, unit: str) -> str:
    return f"{round(in_us_units(value, unit)[0], 12) + 0.0:.5g}"
