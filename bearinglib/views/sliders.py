"""The controls of an interactive figure. A slider shows its own unit and hands back SI."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import ipywidgets
import traitlets

from ..slips import Settled
from ..summary import PER_SI

_LOOK: dict[str, Any] = {"style": {"description_width": "165px"}, "layout": {"width": "430px"}}


# The browser's "~" trims trailing zeros, but ipywidgets' own check of a format refuses it.
class _LogSlider(ipywidgets.FloatLogSlider):
    readout_format = traitlets.Unicode(".3~r").tag(sync=True)


class _LinearSlider(ipywidgets.FloatSlider):
    readout_format = traitlets.Unicode().tag(sync=True)


@dataclass(frozen=True)
class Slider:
    """`value` is in SI; `low`, `high` and `step` are in `unit`. The range widens to hold the value."""

    label: str
    value: float
    low: float
    high: float
    unit: str = ""
    log: bool = False
    step: float | None = None

    @classmethod
    def around(cls, label: str, value: float, unit: str = "", factor: float = 4.0) -> Self:
        """A logarithmic slider from value/factor to value·factor."""
        size = abs(value) * PER_SI.get(unit, 1)
        return cls(label, value, size / factor, size * factor or 1.0, unit, log=value > 0)

    def widget(self) -> Any:
        start = self.value * PER_SI.get(self.unit, 1)
        low, high = min(self.low, start), max(self.high, start)
        text = {"description": f"{self.label} [{self.unit}]" if self.unit else self.label, **_LOOK}
        if self.log:
            low, high = math.log10(low) - 1e-12, math.log10(high) + 1e-12
            return _LogSlider(start, min=low, max=high, step=(high - low) / 40, **text)
        step = self.step or 10 ** math.floor(math.log10((high - low) / 15))
        places = max(0, 1 - math.floor(math.log10(step)))
        return _LinearSlider(start, min=low, max=high, step=step, readout_format=f".{places}~f", **text)

    def read(self, widget: Any) -> float:
        value = widget.value / PER_SI.get(self.unit, 1)
        return Settled(value) if self.unit else value


@dataclass(frozen=True)
class Choice:
    label: str
    value: Any
    options: Sequence[Any]

    def widget(self) -> Any:
        options = [(str(option), option) for option in self.options]
        return ipywidgets.Dropdown(options=options, value=self.value, description=self.label, **_LOOK)

    def read(self, widget: Any) -> Any:
        return widget.value
