"""Starting Python, and running each notebook in a new kernel, as a batch does."""

import os
import tempfile

import nbformat
import papermill

from bearinglib.commands import collection

from .timing import ROOT, duration, in_new_process, seconds

_IMPORT = (
    "import time; started = time.perf_counter(); import bearinglib; print(time.perf_counter() - started)"
)
_FIRST_USE = """
import time, bearinglib as bl
sizes, case = dict(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02), dict(load=500, speed=300)
started = time.perf_counter()
{}
print(time.perf_counter() - started)
"""
_SOLVERS = {
    "a plain bearing's orbit": "bl.JournalBearing(**sizes).orbit(bl.Duty.steady(**case)).results()",
    "a lobed bore": "bl.LobedBearing(**sizes, pads=2, arc='160 deg', preload=0.5).equilibrium(**case).results()",
    "a fed orbit": "bl.FedBearing(**sizes, supply_pressure=2e5, feeds=[bl.Feed(width=0.005)])"
    ".orbit(bl.Duty.steady(**case))",
}
_PEAK = "from benchmarks.timing import peak_megabytes; print(peak_megabytes())"


def table():
    (imported,) = in_new_process(_IMPORT)
    rows = [("Work", "Time", "Peak memory"), ("`import bearinglib`", duration(imported), "")]
    for name, call in _SOLVERS.items():
        with tempfile.TemporaryDirectory() as cache:
            (taken,) = in_new_process(_FIRST_USE.format(call), env=os.environ | {"NUMBA_CACHE_DIR": cache})
        rows.append((f"The first use of {name}, with nothing compiled", duration(taken), ""))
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
