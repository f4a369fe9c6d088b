"""A newcomer's first Run All of notebook 00, begun when the page is ready, beside a later one."""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from .timing import ROOT, duration, seconds

sys.path.append(str(ROOT / "tests"))
from lab_driver import browser_page, lab_server, open_notebook, run_all


def visit(home):
    """Seconds from `bearinglib lab` to a ready page, and then for Run All. Caches are kept in `home`."""
    caches = {"NUMBA_CACHE_DIR": str(home / "compiled"), "MPLCONFIGDIR": str(home / "fonts")}
    with browser_page() as page:
        started = time.perf_counter()
        with lab_server(home / "notebooks", **caches) as server:
            open_notebook(page, server, "00_start_here.ipynb")
            return time.perf_counter() - started, seconds(lambda: run_all(page))


def table():
    cold, warm, compiled = [], [], set()
    for _ in range(3):
        with tempfile.TemporaryDirectory() as folder:
            cold.append(visit(Path(folder)))
            compiled |= {path.name.split(".")[1] for path in Path(folder).rglob("bearinglib.*.lock")}
            warm.append(visit(Path(folder)))
    (cold_start, cold_run), (warm_start, warm_run) = (
        map(statistics.median, zip(*visits, strict=True)) for visits in (cold, warm)
    )
    ratio = cold_run / warm_run
    return [
        ("Work", "First time", "Later", "Ratio", "Target"),
        ("From the command to a ready page", duration(cold_start), duration(warm_start), "", ""),
        (
            "Run All, from then",
            duration(cold_run),
            duration(warm_run),
            f"{ratio:.2f}×",
            f"≤ 2×, {'met' if ratio <= 2 else '**missed**'}",
        ),
        ("Packages whose kernels were compiled", ", ".join(sorted(compiled)), "", "", ""),
    ]
