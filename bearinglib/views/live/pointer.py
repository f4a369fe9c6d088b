"""Lets the pointer move the journal in a figure's clearance circle, by setting two of its sliders."""

import math
from pathlib import Path
from typing import Any

import anywidget
import traitlets


class Drag(anywidget.AnyWidget):
    """Shows only a hint. Its script listens to the picture that is displayed after it."""

    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    # The unit circle's centre and half-axes, as parts of the picture from its top left corner.
    circle: Any = traitlets.List(traitlets.Float()).tag(sync=True)
    # The pointer as ε, then the time, so that a second press on one spot is also a change.
    point: Any = traitlets.List(traitlets.Float()).tag(sync=True)

    def aim_at(self, ax: Any) -> None:
        to_picture = ax.transData + ax.figure.transFigure.inverted()
        (x, y), (right, top) = to_picture.transform([(0, 0), (1, 1)]).tolist()
        self.circle = [x, 1 - y, right - x, top - y]

    def polar(self) -> tuple[float, float]:
        """The pointer's ε, and its direction in degrees."""
        x, y, _ = self.point
        return round(math.hypot(x, y), 2), round(math.degrees(math.atan2(y, x)))
