"""Starting Python, and running each notebook in a new kernel, as a batch does."""

import nbformat
import papermill

from bearinglib.commands import collection

from .timing import ROOT, duration, in_new_process, seconds

_IMPORT = (
    "import time; started = time.perf_counter(); import bearinglib; print(time.perf_counter() - started)"
)
_PEAK = "from benchmarks.timing import peak_megabytes; print(peak_megabytes())"


def table():
    (imported,) = in_new_process(_IMPORT)
    rows = [("Work", "Time", "Peak memory"), ("`import bearinglib`", duration(imported), "")]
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
