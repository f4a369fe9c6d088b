"""Drawing a live figure at every setting. This runs in the notebook's kernel, so it is the notebook's own code."""

import base64
import io
import weakref
from collections.abc import Mapping
from typing import Any

import nbformat
import numpy as np
from IPython.display import display
from PIL import Image

from ..views.live.explorer import LIVE, Explorer
from .stops import choose, is_menu

FRAMES = "application/vnd.bearinglib.frames+json"
_RECORDED: "weakref.WeakSet[Explorer]" = weakref.WeakSet()


def _compact(picture: Image.Image) -> str:
    """Few colours and no further loss, which for a plot is both smaller and sharper than a lossy format."""
    few = picture.quantize(64, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    file = io.BytesIO()
    few.save(file, "webp", lossless=True, quality=30, method=2)
    return base64.b64encode(file.getvalue()).decode()


def _readout(widget: Any, value: Any) -> str:
    if is_menu(widget):
        return str(value)
    digits = np.format_float_positional(round(value, 12) + 0.0, 3, fractional=False, trim="-")
    return digits.replace("-", "−")


def drawn(explorer: Explorer, plan: Mapping[str, Any]) -> dict[str, Any]:
    """The figure's controls and frames, as static/sliders.js reads them."""
    widgets, frames = explorer.widgets, []
    stops, settings = choose(widgets, plan)
    for setting in settings:
        values = {name: stops[name][number] for name, number in zip(widgets, setting, strict=True)}
        explorer.move(values)
        picture = explorer.render()
        frames.append({"at": setting, "picture": _compact(picture), "note": explorer.message.value})
    explorer.reset()
    controls = [
        {
            "label": widget.description,
            "menu": is_menu(widget),
            "values": None if is_menu(widget) else stops[name],
            "readouts": [_readout(widget, value) for value in stops[name]],
        }
        for name, widget in widgets.items()
    ]
    circle = explorer.drag.circle if explorer.drag else None
    return {"controls": controls, "frames": frames, "circle": circle, "size": picture.size}


def record(plan: Mapping[str, Any]) -> None:
    """Output the frames of the figure that the last cell made."""
    (explorer,) = (one for one in LIVE if one not in _RECORDED)
    _RECORDED.add(explorer)
    display({FRAMES: drawn(explorer, plan)}, raw=True)


def with_recorders(book: Any) -> Any:
    """The notebook, with a cell that records each live figure after the cell that makes it."""
    cells = []
    for cell in book.cells:
        cells.append(cell)
        if cell.cell_type == "code" and any(
            call in cell.source for call in ("views.explore(", "views.drag(")
        ):
            call = f"import {__name__}; {__name__}.record({cell.metadata.get('bearinglib', {})!r})"
            cells.append(nbformat.v4.new_code_cell(call))
    return nbformat.from_dict({**book, "cells": cells})


def recorded_by(cell: Any) -> dict[str, Any] | None:
    """A recorder's frames; None for any other cell."""
    return next((out.data[FRAMES] for out in cell.get("outputs", ()) if FRAMES in out.get("data", ())), None)
