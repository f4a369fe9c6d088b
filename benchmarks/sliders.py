"""For each live figure, the solve beside the redraw, while each control steps through new values."""

import json

import nbformat
import papermill

from bearinglib.commands import collection

from .timing import duration

_MEASURE = """
import json, statistics
from bearinglib.views.live.explorer import LIVE
found = []
for explorer in (e for e in LIVE if not e.on_click):
    for name, widget in explorer.widgets.items():
        if hasattr(widget, "options"):
            values = [value for _, value in widget.options]
        else:
            values = [widget.min + (k + 0.5) / 7 * (widget.max - widget.min) for k in range(7)]
            values = [10**value for value in values] if hasattr(widget, "base") else values
        times = []
        for value in values:
            explorer.set({name: value})
            times += [explorer.seconds] * (not explorer.refusal)
        found.append([explorer.controls[name].label, *map(statistics.median, zip(*times))])
        explorer.reset()
print(json.dumps(found))
"""


def table():
    rows = [("Notebook", "Controls", "The one nearest its limit", "Solve", "Redraw", "Controls that miss")]
    for path in collection.notebooks():
        book = collection.read(path)
        book.cells.append(nbformat.v4.new_code_cell(_MEASURE))
        found = json.loads(
            papermill.execute_notebook(book, None, progress_bar=False).cells[-1].outputs[-1].text
        )
        name, solve, draw = max(found, key=lambda entry: entry[1] / entry[2])
        missed = ", ".join(label for label, solving, drawing in found if solving > drawing)
        rows.append(
            (
                path.stem,
                str(len(found)),
                name,
                duration(solve),
                duration(draw),
                f"**{missed}**" if missed else "none",
            )
        )
    return rows
