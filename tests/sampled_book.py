"""The whole book, with only some of each slider's pictures: `python sampled_book.py FOLDER`.

It draws each slider's ends, and the stops that the tests ask for. Beside the book it lists how many pictures each
figure would have had, and keeps the results of each whole run and of its brief one.
The kernels import this file too.
"""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest.mock import patch

import nbformat
from drive_sliders import drive

from bearinglib.book import frames, stops
from bearinglib.cli import main
from bearinglib.commands import collection, reproduce
from bearinglib.commands.execute import execute
from bearinglib.views.live.explorer import LIVE

# What each "Try it" that needs two controls asks the reader to set: lesson, live figure, and readouts in order.
TWO_CONTROLS = [
    ("00", 0, {"inlet film / h₀": "1", "sinking speed V": "0.25"}),
    ("00", 1, {"ε": "0.65", "its direction [°]": "−45"}),
    ("00", 2, {"load [kN]": "10", "speed [rpm]": "6000"}),
    ("01", 0, {"ε": "0.9", "its direction [°]": "0"}),
    ("01", 0, {"ε": "0.9", "the load's direction [°]": "90"}),
    ("01", 2, {"film": "short", "L/D": "1.0"}),
    ("02", 0, {"δ / C": "1.5", "journal angle φ [°]": "84"}),
    ("02", 1, {"offset δ [µm]": "0", "viscosity [mPa·s]": "100"}),
    ("03", 3, {"B / (T R² e)": "0", "T / (R pₐ)": "1"}),
    ("03", 3, {"T / (R pₐ)": "0", "B / (T R² e)": "10"}),
    ("04", 0, {"Γ": "1", "Λ": "100"}),
    ("06", 0, {"speed [rpm]": "9000", "viscosity [mPa·s]": "5"}),
    ("06", 0, {"speed [rpm]": "9000", "load [N]": "10000"}),
    ("08", 0, {"load [kN]": "0", "preload": "0"}),
    ("08", 1, {"preload": "0.5", "speed [rpm]": "12000"}),
    ("10", 1, {"load [N]": "10", "loss factor η": "0.4"}),
]

_every_stop, _rerun_for_book = stops._stops_of, reproduce.rerun_for_book


def _is_wanted(widget, stop):
    return any(frames._readout(widget, stop) == wanted.get(widget.description) for *_, wanted in TWO_CONTROLS)


def record(plan):
    """In place of `frames.record`. It also tries Reset, random settings, and any ends that the stops leave out."""
    (explorer,) = set(LIVE) - set(frames._RECORDED)
    with open(os.environ["PICTURE_COUNTS"], "a") as counts:
        print(len(stops.choose(explorer.widgets, plan)[1]), file=counts)
    widgets, first = explorer.widgets, explorer.picture

    def some_stops(name, widget, _=None):
        every = _every_stop(name, widget, plan)
        kept = every if stops.is_menu(widget) else (every[0], every[-1], widget.value)
        return [stop for stop in every if stop in kept or _is_wanted(widget, stop)]

    def among_those(name, values):
        return (
            values if values == "all" else [one for one in values if one in some_stops(name, widgets[name])]
        )

    groups = [
        {name: among_those(name, values) for name, values in group.items()}
        for group in plan.get("together", ())
    ]
    with patch.object(stops, "_stops_of", some_stops):
        frames.record({"together": groups})
    assert explorer.picture == first, "Reset leaves something behind"
    drive(explorer, plan.get("stops", ()))


def _with_sampling(book):
    book = frames.with_recorders(book)
    for cell in book.cells:
        if cell.source.startswith(f"import {frames.__name__};"):
            cell.source = cell.source.replace(frames.__name__, "sampled_book")
    last = next(cell for cell in book.cells if "bl.write_results(" in cell.source)
    saving = f"results_file = {str(_results_of(book, 'whole'))!r}\n{last.source}"
    book.cells.append(nbformat.v4.new_code_cell(saving))
    return book


def _results_of(book, kind):
    return Path(os.environ["PICTURE_COUNTS"]).with_name(f"{collection.title_of(book)} {kind}.json")


def _run_briefly(path):
    with collection.as_run(path, True, "si") as notebook:
        results = _results_of(collection.read(path), "brief")
        execute(notebook, {"results_file": str(results)}, results.with_suffix(".ipynb"), forked=True)


def _with_saved_animations(paths, *options):
    """JupyterLab's test draws those in full."""
    books = _rerun_for_book(paths, *options)
    for path, book in books.items():
        book.cells.pop()  # which wrote the results file
        saved = {cell.id: cell for cell in collection.read(path).cells}
        for cell in book.cells:
            if cell.cell_type == "code" and "views.animate(" in cell.source:
                cell.outputs = saved[cell.id].outputs
    return books


if __name__ == "__main__":
    folder, here = Path(sys.argv[1]), Path(__file__).parent
    os.environ |= {"PYTHONPATH": str(here), "PICTURE_COUNTS": str(folder.with_name("counts.txt"))}
    os.environ["BEARINGLIB_ANIMATE"] = "0"
    with patch.multiple(reproduce, with_recorders=_with_sampling, rerun_for_book=_with_saved_animations):
        status = main(["reproduce", "--html", str(folder)], manual=here.parent / "docs")
    with ThreadPoolExecutor(2) as threads:
        list(threads.map(_run_briefly, collection.notebooks()))
    sys.exit(status)
