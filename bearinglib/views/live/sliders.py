"""The controls of an interactive figure. A slider shows its own unit and hands back SI."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import ipywidgets
import traitlets

from ...plain_numbers import Settled
from ...summary import PER_SI

_LOOK: dict[str, Any] = {"style": {"description_width": "165px"}, "layout": {"width": "430px"}}


# The browser's "~" trims trailing zeros, but ipywidgets' own check of a format refuses it.
class _LogSlider(ipywidgets.FloatLogSlider):
    readout_format = traitlets.Unicode(".3~r").tag(sync=True)


class _LinearSlider(ipywidgets.FloatSlider):
    readout_format = traitlets.Unicode().tag(sync=True)


@dataclass(frozen=True)
class Slider:
    """A slider for `explore` or `drag`. It shows its own unit and hands back SI.

    Parameters
    ----------
    label : str
        The text beside it.
    value : float
        The starting value, in SI.
    low, high : float
        The ends of the range, in `unit`. The range widens to hold the value.
    unit : str, optional
        The unit shown, such as "µm", "rpm" or "°". Only those that `shown` knows are converted.
    log : bool, default False
        Whether the scale is logarithmic, in 40 steps. `value` and `low` must then be above 0.
    step : float, optional
        A linear slider's step, in `unit`. By default, a power of ten that gives 15 to 150 steps.
    """

    label: str
    value: float
    low: float
    high: float
    unit: str = ""
    log: bool = False
    step: float | None = None

    @classmethod
    def around(cls, label: str, value: float, unit: str = "", factor: float = 4.0) -> Self:
        """Make a logarithmic slider from value/factor to value·factor.

        Parameters
        ----------
        label : str
            The text beside it.
        value : float
            The starting value, in SI. If it is not above 0 the slider is linear, from there to
            abs(value)·factor; or to 1 in `unit`, for a value of 0.
        unit : str, optional
            The unit shown, as for `Slider`.
        factor : float, default 4
            How far the range reaches each way [-].

        Returns
        -------
        Slider
            The control.
        """
        size = abs(value) * PER_SI.get(unit, 1)
        return cls(label, value, size / factor, size * factor or 1.0, unit, log=value > 0)

    def widget(self) -> Any:
        """Make a new ipywidgets slider, in the unit shown and at the starting value."""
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
        """Read a slider's present value.

        Parameters
        ----------
        widget : ipywidgets.Widget
            One that the method `widget` made.

        Returns
        -------
        float
            The value in SI.
        """
        value = widget.value / PER_SI.get(self.unit, 1)
        return Settled(value) if self.unit else value


@dataclass(frozen=True)
class Choice:
    """A drop-down list for `explore` or `drag`.

    Parameters
    ----------
    label : str
        The text beside it.
    value : object
        The starting choice, which must be one of `options`.
    options : sequence
        The choices. Each is shown as its `str`, and handed back unchanged.
    """

    label: str
    value: Any
    options: Sequence[Any]

    def widget(self) -> Any:
        """Make a new ipywidgets drop-down list, at the starting choice."""
        options = [(str(option), option) for option in self.options]
        return ipywidgets.Dropdown(options=options, value=self.value, description=self.label, **_LOOK)

    def read(self, widget: Any) -> Any:
        """Read a list's present choice.

        Parameters
        ----------
        widget : ipywidgets.Dropdown
            One that the method `widget` made.

        Returns
        -------
        object
            One of `options`.
        """
        return widget.value
