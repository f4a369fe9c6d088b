"""From a key press on a slider to the new picture, in Chromium."""

import statistics
import sys
import tempfile
from pathlib import Path

from bearinglib.commands import collection

from .timing import ROOT, duration

sys.path.append(str(ROOT / "tests"))
from lab_driver import browser_page, keys_with_room, lab_server, live_cells, open_and_run, press


def table():
    rows = [("Notebook", "Figures", "Median", "Slowest figure's median", "Target")]
    with tempfile.TemporaryDirectory() as folder, lab_server(Path(folder) / "notebooks") as server:
        for path in collection.notebooks():
            with browser_page() as page:
                open_and_run(page, server, path.name)
                figures = []
                for cell in live_cells(page):
                    out, back = keys_with_room(cell)
                    keys = ([out] * 3 + [back] * 3) * 2
                    figures.append([press(cell, key, pause=0.4) for key in keys])
            median = statistics.median(value for figure in figures for value in figure)
            slowest = max(map(statistics.median, figures))
            verdict = f"150 ms, {'met' if slowest < 0.15 else '**missed**'}"
            rows.append((path.stem, str(len(figures)), duration(median), duration(slowest), verdict))
    return rows
