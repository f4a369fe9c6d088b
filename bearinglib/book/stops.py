"""The settings of a figure's controls at which its pictures are drawn in advance.

Each control is drawn at a few stops, with the others at their start. A cell's metadata can say more:
`"stops": {"load": [1, 5, 10]}` chooses a control's stops, in the unit that it shows, and
`"together": [{"load": "all", "speed": [3000, 6000]}]` also draws every combination of those values.
"""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import InputError

_MOST_STEPS = 10
Setting = tuple[int, ...]  # for each control, the number of its stop


def is_menu(widget: Any) -> bool:
    return hasattr(widget, "options")


def _ends(widget: Any) -> tuple[float, float]:
    return (10**widget.min, 10**widget.max) if hasattr(widget, "base") else (widget.min, widget.max)


def _even_stops(widget: Any) -> list[float]:
    """Round numbers; or on a logarithmic slider, the start doubled and halved, as a "Try it" often asks."""
    low, high = _ends(widget)
    if hasattr(widget, "base"):
        ratios = 2**0.25, 2**0.5, 2, 10**0.5, 10, 100
        ratio = next((one for one in ratios if math.log(high / low, one) <= _MOST_STEPS), high / low)
        inner = [widget.value * ratio**k for k in range(-_MOST_STEPS, _MOST_STEPS + 1)]
        return [low, *(value for value in inner if low * ratio**0.2 < value < high / ratio**0.2), high]
    decade = 10 ** math.floor(math.log10((high - low) / _MOST_STEPS))
    step = next(k * decade for k in (1, 2, 5, 10) if (high - low) / (k * decade) < _MOST_STEPS + 1e-9)
    inner = [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
    return [low, *inner, high]


def _same(one: Any, other: Any) -> bool:
    return one == other or (isinstance(one, float) and math.isclose(one, other, rel_tol=1e-9))


def _number_of(value: Any, stops: Sequence[Any]) -> int:
    return next(number for number, stop in enumerate(stops) if _same(stop, value))


def _stops_of(name: str, widget: Any, plan: Mapping[str, Any]) -> list[Any]:
    if is_menu(widget):
        return [value for _, value in widget.options]
    wanted = [*(plan.get("stops", {}).get(name) or _even_stops(widget))]
    for group in plan.get("together", ()):
        wanted += [] if group.get(name, "all") == "all" else group[name]
    (low, high), stops = _ends(widget), [widget.value]
    for value in map(float, wanted):
        if not (low <= value <= high or _same(low, value) or _same(high, value)):
            raise InputError(
                f"The stop {value:g} is off the slider {name}, which runs from {low:g} to {high:g}."
            )
        if not any(_same(stop, value) for stop in stops):
            stops.append(value)
    return sorted(stops)


def choose(widgets: Mapping[str, Any], plan: Mapping[str, Any]) -> tuple[dict[str, list[Any]], list[Setting]]:
    """Each control's stops, and the settings to draw. The first setting is the start."""
    together = plan.get("together", ())
    if unknown := set(plan.get("stops", ())).union(*together) - set(widgets):
        raise InputError(f"The figure has no control {min(unknown)!r}. It has {', '.join(widgets)}.")
    stops = {name: _stops_of(name, widget, plan) for name, widget in widgets.items()}

    def numbers(name: str, group: Mapping[str, Any]) -> list[int]:
        values = group.get(name, [widgets[name].value])
        return [_number_of(value, stops[name]) for value in (stops[name] if values == "all" else values)]

    groups = [{}, *({name: "all"} for name in widgets), *together]
    products = (itertools.product(*(numbers(name, group) for name in widgets)) for group in groups)
    return stops, list(dict.fromkeys(itertools.chain.from_iterable(products)))
