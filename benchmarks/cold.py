"""What a new user waits for."""

import os
import tempfile

import nbformat
import papermill

from bearinglib.commands import collection

from .timing import ROOT, duration, in_new_process, seconds

_FIRST_CELL = """
import time
started = time.perf_counter()
import bearinglib
imported = time.perf_counter()
from bearinglib import views
views.setup()
print(imported - started, time.perf_counter() - started)
"""
_PEAK = "from benchmarks.timing import peak_megabytes; print(peak_megabytes())"


def table():
    with tempfile.TemporaryDirectory() as cache:
        (_, first), (imported, later) = (
            in_new_process(_FIRST_CELL, env=os.environ | {"NUMBA_CACHE_DIR": cache}) for _ in "12"
        )
    rows = [
        ("Work", "Time", "Peak memory"),
        ("`import bearinglib`", duration(imported), ""),
        ("A notebook's first cell, compiling", duration(first), ""),
        ("The same in a new kernel, from the cache", duration(later), ""),
    ]
    for path in collection.notebooks():
        book, done = collection.read(path), []
        book.cells.append(nbformat.v4.new_code_cell(_PEAK))
        taken = seconds(
            lambda b=book, d=done: d.append(papermill.execute_notebook(b, None, progress_bar=False, cwd=ROOT))
        )
        rows.append(
            (
                f"{path.stem}, with its kernel's start",
                duration(taken),
                f"{done[0].cells[-1].outputs[-1].text.strip()} MB",
            )
        )
    return rows
