"""Angles written beside the points of a path, clear of the path and of each other."""

from typing import Any

import numpy as np

from ..units import Array
from .charts import BLACK, GREY

_WIDE = 1.8  # a label's width over its height
_PLACES = np.outer([0.07, 0.12, 0.18], np.exp(2j * np.pi * np.arange(16) / 16)).ravel()


def mark_angles(ax: Any, path: Array, points: Array, angles: Array, span: float) -> None:
    """`path` and `points` are rows of (x, y), and `span` is about the panel's height in their units."""

    def squashed(pairs: Array) -> Array:  # in these units a label is round
        return pairs @ [1 / _WIDE, 1j] / span

    line = squashed(path[:: max(len(path) // 300, 1)])
    taken, leaders = [*squashed(points), 0j], []  # the origin has a mark of its own
    together = np.abs(squashed(points)[:, None] - squashed(points)) < 0.004
    for k, point in enumerate(points):
        if together[k, :k].any():  # it shares an earlier point's label
            continue
        text = "\n".join(f"{angle:.0f}°" for angle in np.degrees(angles[together[k]]))
        places = squashed(point) + _PLACES
        room = np.minimum(
            np.abs(places[:, None] - line).min(axis=1) + 0.02, np.abs(places[:, None] - taken).min(axis=1)
        )
        place = places[(np.minimum(room, 0.068) - 0.1 * np.abs(_PLACES)).argmax()]
        taken.append(place)
        at = span * np.array([place.real * _WIDE, place.imag])
        reach = 1 - 0.035 / abs(place - squashed(point))
        leaders += [point, point + reach * (at - point), (np.nan, np.nan)]
        ax.text(*at, text, size=8, color=BLACK, ha="center", va="center")
    ax.plot(*np.array(leaders).T, "-", color=GREY, linewidth=0.6, zorder=1.5, scalex=False, scaley=False)
