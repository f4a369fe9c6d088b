"""A figure that follows its sliders.

It draws one kept figure and updates one displayed picture. `interact` and `Output` widgets are
avoided on purpose: under papermill they hide errors, save no picture, and sometimes stall.
"""

import math
import time
import warnings
import weakref
from collections.abc import Callable
from typing import Any

import ipywidgets
import numpy as np
from IPython.display import Image, display
from PIL import Image as Pillow

from ...errors import BearingError, ValidityWarning
from ..charts import GREY, RED
from .kept_figure import KeptFigure, png
from .notices import note_html
from .sliders import Choice, Slider

LIVE: "weakref.WeakSet[Explorer]" = weakref.WeakSet()  # lets tests and benchmarks move every slider
_DRAGGED = "eccentricity_ratio", "direction"
# What stands in the controls' place while no kernel is behind them.
FOR_SLIDERS = "To get this figure's sliders, choose Run ▸ Run All Cells in JupyterLab's menu."
FOR_BUTTONS = "To get the button here, choose Run ▸ Run All Cells in JupyterLab's menu."


class Controls(ipywidgets.VBox):
    def __init__(self, children: Any = (), stand_in: str = FOR_BUTTONS, **options: Any) -> None:
        super().__init__(children, **options)
        self._stand_in = stand_in

    def __repr__(self) -> str:
        return self._stand_in


class Explorer:
    """Shows `draw(solve(**values))`. With a `button`, `solve` also gets `progress` and runs on a click."""

    def __init__(
        self,
        solve: Callable[..., Any],
        draw: Any,
        controls: dict[str, Slider | Choice],
        button: str = "",
        draggable: bool = False,
    ) -> None:
        self.solve, self.draw, self.controls, self.on_click = solve, draw, controls, bool(button)
        self.widgets = {name: control.widget() for name, control in controls.items()}
        self._starts = {name: widget.value for name, widget in self.widgets.items()}
        self.message, self.refusal, self.seconds = ipywidgets.HTML(), "", (0.0, 0.0)
        self._resetting, self._trials, self._spoke = False, 0, 0.0
        self.canvas = KeptFigure(*draw.layout)
        self.picture = png(self.render())
        self.reset_button = ipywidgets.Button(description="Reset")
        self.reset_button.on_click(lambda _: self.reset())
        buttons = [self.reset_button]
        if button:
            buttons.insert(0, ipywidgets.Button(description=button, button_style="primary"))
            buttons[0].on_click(lambda _: self.update())
        for widget in self.widgets.values():
            widget.observe(self._moved, "value")
        row = ipywidgets.HBox([*self.widgets.values(), *buttons], layout={"flex_flow": "row wrap"})
        self.drag = self._attach_drag() if draggable else None
        controls = Controls([row, *([self.drag] if self.drag else []), self.message], FOR_SLIDERS)
        display(controls, metadata={"tags": ["controls"]})  # by which slides leave them out
        self._handle = display(Image(self.picture, format="png"), display_id=True)
        LIVE.add(self)

    def _attach_drag(self) -> Any:
        from .pointer import Drag  # slow to import, and few figures need it

        drag = Drag()
        drag.aim_at(self.canvas.figure.axes[0])
        drag.observe(lambda _: self.set(dict(zip(_DRAGGED, drag.polar(), strict=True))), "point")
        return drag

    def _moved(self, _: Any) -> None:
        if self._resetting:
            return
        if self.on_click:
            self.message.value = note_html("The picture is for the earlier values. Press the button.", GREY)
        else:
            self.update()

    def move(self, values: dict[str, Any]) -> None:
        """Move several controls, in their own units, with no redraw."""
        self._resetting = True
        try:
            for name, value in values.items():
                self.widgets[name].value = value
        finally:
            self._resetting = False

    def set(self, values: dict[str, Any]) -> None:
        """Move several controls, and redraw once."""
        self.move(values)
        self.update()

    def reset(self) -> None:
        self.set(self._starts)

    def update(self) -> None:
        try:
            self.picture = png(self.render())
        except Exception as error:  # a callback's traceback would go unseen, leaving a stale picture
            self.refusal = f"Unexpected {type(error).__name__}: {error}"
            self.message.value, self.picture = note_html(self.refusal, RED), self.canvas.png(drawn=False)
        if self._handle:
            self._handle.update(Image(self.picture, format="png"))

    def _progress(self) -> None:
        self._trials += 1
        if time.perf_counter() > self._spoke + 0.2:
            self.message.value, self._spoke = (
                note_html(f"Working: step {self._trials}", GREY),
                time.perf_counter(),
            )

    def render(self) -> Pillow.Image:
        """Solve and draw for the controls as they stand. Any refusal or warning goes into `message`."""
        values = {name: control.read(self.widgets[name]) for name, control in self.controls.items()}
        started, self.refusal, self._trials = time.perf_counter(), "", 0
        with warnings.catch_warnings(record=True, action="always", category=ValidityWarning) as caught:
            try:
                result = self.solve(**values, **({"progress": self._progress} if self.on_click else {}))
                solved = time.perf_counter()
                self.canvas.redraw(self.draw, result)
            except BearingError as error:
                solved, self.refusal = time.perf_counter(), str(error)
        notes = dict.fromkeys(str(w.message) for w in caught or () if issubclass(w.category, ValidityWarning))
        self.message.value = note_html(self.refusal, RED) if self.refusal else "".join(map(note_html, notes))
        picture = self.canvas.pixels(drawn=not self.refusal)
        self.seconds = solved - started, time.perf_counter() - solved
        return picture


def explore(solve: Callable[..., Any], draw: Any, *, button: str = "", **controls: Slider | Choice) -> None:
    """Show controls, and under them `draw(solve(**values))`, redrawn whenever one moves.

    A solver's refusal or warning appears between the two. A slow study gets a `button` instead.

    Parameters
    ----------
    solve : callable
        Takes each control's value by its keyword. A slider's value is in SI.
    draw : callable
        A plot function of `views`, or one made with `views.charts.plot`. It takes what `solve` returns.
    button : str, optional
        The label of a button. The picture is drawn once, and then only on a click. `solve` also gets
        `progress`, a function of no arguments to call at each step.
    **controls : Slider or Choice
        The controls, each under the name of an argument of `solve`.
    """
    Explorer(solve, draw, controls, button)


def drag(
    solve: Callable[..., Any], draw: Any, start: tuple[float, float], **controls: Slider | Choice
) -> None:
    """Like `explore`, with a journal that can be dragged in its clearance circle.

    Two sliders move the journal too, out to an eccentricity ratio of 0.95.

    Parameters
    ----------
    solve : callable
        Takes `position`, the vector ε as an array (x, y), and each control's value by its keyword.
    draw : callable
        A plot function of `views`, or one made with `views.charts.plot`. It takes what `solve` returns.
        Its first panel must be a clearance circle.
    start : (float, float)
        The first `position`, over the radial clearance [-]. It is rounded to 0.01 in size and 1° in angle.
    **controls : Slider or Choice
        Further controls, each under the name of an argument of `solve`. The names `eccentricity_ratio` and
        `direction` are taken.
    """
    x, y = start
    polar = (
        Slider("ε", round(math.hypot(x, y), 2), 0, 0.95, step=0.01),
        Slider("its direction", math.radians(round(math.degrees(math.atan2(y, x)))), -180, 180, "°", step=1),
    )

    def placed(eccentricity_ratio: float, direction: float, **values: Any) -> Any:
        return solve(position=eccentricity_ratio * np.array([np.cos(direction), np.sin(direction)]), **values)

    Explorer(placed, draw, dict(zip(_DRAGGED, polar, strict=True)) | controls, draggable=True)
