"""From a key press on a slider to the new picture, in Chromium."""

import statistics
import sys
import tempfile
from pathlib import Path

from bearinglib.commands import collection

from .timing import ROOT, duration

sys.path.append(str(ROOT / "tests"))
from lab_driver import browser_page, lab_server, live_cells, open_and_run, press


def table():
    rows, every = [("Notebook", "Median", "Slowest figure's median")], []
    with tempfile.TemporaryDirectory() as folder, lab_server(Path(folder) / "notebooks") as server:
        for path in collection.notebooks():
            with browser_page() as page:
                open_and_run(page, server, path.name)
                figures = []
                for cell in live_cells(page):
                    keys = ["ArrowRight"] * 3 + ["ArrowLeft"] * 3
                    figures.append([press(cell, key, pause=0.4) for key in keys])
            every += (times := [value for figure in figures for value in figure])
            rows.append(
                (
                    path.stem,
                    duration(statistics.median(times)),
                    duration(max(map(statistics.median, figures))),
                )
            )
    median = statistics.median(every)
    return [*rows, ("All", duration(median), f"target 150 ms, {'met' if median < 0.15 else '**missed**'}")]
