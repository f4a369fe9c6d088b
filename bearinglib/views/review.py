"""A review's results against speed, each with its limit."""

from numbers import Real
from typing import Any

import numpy as np

from ..design import Review, Worst
from ..errors import InputError, quietly
from ..quantities import kind_of, units_of
from ..summary import PER_SI
from ..units import KINDS, to_si
from .charts import BLACK, BLUE, RED, label, panels, sketchpad

_ACROSS = 3


def _displayed(name: str, values: Any, beside: Any = ()) -> tuple[Any, str]:
    """The values in the unit shown, and the words for their axis."""
    unit = (units_of(name, beside) or ("", ""))[1]
    scale = 1 / (2 * np.pi) if unit == "Hz" else PER_SI.get(unit, 1)
    words = name.replace("_", " ").replace("$", r"\$")
    return np.asarray(values, float) * scale - 273.15 * (unit == "°C"), words + f" [{unit}]" * bool(unit)


def _places(found: Review) -> tuple[str | None, dict[Any, float], str]:
    """The column to plot against, where each of its values lies, and the words for that axis."""
    name = (
        "speed" if "speed" in found.conditions else next(iter((*found.conditions, *found.tolerances)), None)
    )
    if name:
        try:
            with quietly():
                given = [*dict.fromkeys(found.table[name])]
                sizes = [one if isinstance(one, Real) else to_si(one, kind_of(one), name) for one in given]
        except (InputError, TypeError):  # they are words or objects
            return None, {}, ""
        places, words = _displayed(name, sizes)
        if not units_of(name) and (unit := KINDS[kind_of(given[0])][0]):
            words += f" [{unit}]"
        return name, dict(zip(given, places, strict=True)), words
    return None, {}, ""


def _band(ax: Any, found: Review, limits: list[Worst]) -> None:
    name, table, (column, places, x_label) = limits[0].name, found.table, _places(found)
    own = table.get(f"result_{name}", table.get(name, np.full(len(table), np.nan)))
    values, y_label = _displayed(name, own, table.columns)
    x = np.array([places[one] for one in table[column]]) if column else np.zeros(len(table))
    finite = np.isfinite(values)
    along = np.unique(x[finite])
    low, high = ([end(values[finite & (x == one)]) for one in along] for end in (min, max))
    ax.fill_between(along, low, high, color=BLUE, alpha=0.25, linewidth=0)
    ax.vlines(along, low, high, color=BLUE, linestyles="-")
    ax.plot([*along, *along], [*low, *high], "_", color=BLUE, ms=7, label="cases tried")
    if (missing := np.unique(x[np.isnan(values)])).size:
        ax.plot(
            missing, 0 * missing + 0.03, "x", color=RED, transform=ax.get_xaxis_transform(), label="no answer"
        )
    for k, limit in enumerate(limits):
        bound, worst = _displayed(name, [limit.limit, limit.value], table.columns)[0]
        ax.axhline(bound, color=RED, linestyle="--", label=limit.sense.replace("_", " "))
        if np.isfinite(worst):
            place = places[limit.case[column]] if column else 0
            ax.plot(place, worst, "o", color=BLACK, mfc="none", label=None if k else "worst")
    is_met = all(limit.margin >= 0 for limit in limits)
    verdict = "Not met" if not is_met else "Met where solved" if found.failures else "Met"
    label(ax, x_label, y_label, verdict + "; infinite values are left out" * bool(np.isinf(values).any()))
    if not finite.any():
        ax.update_datalim(np.transpose([x, 0 * x]), updatey=False)
        ax.autoscale_view()
    if not column:
        ax.set_xticks([])


def bands(found: Review, *, ax: Any = None) -> Any:
    """A panel for each result that has a limit: its range over all the cases at each speed, or other condition."""
    count = max(len(found.worst), 1)
    rows = -(-count // _ACROSS)
    ax = panels(-(-count // rows), rows, height=3.2) if ax is None else ax
    axes = list(np.ravel(ax))
    for name in dict.fromkeys(limit.name for limit in found.limits):
        if not axes:
            raise InputError(f"ax: give {count} panels, one for each result that has a limit.")
        _band(axes.pop(0), found, [limit for limit in found.limits if limit.name == name])
    for spare in axes:
        sketchpad(spare, (0, 1), (0, 1), "" if found.limits else "No limits were given")
    return ax
