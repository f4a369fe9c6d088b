"""A brief batch of 20 cases, two slow searches, and compiling, each beside the same in the release ffc3f88."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from .solvers import row
from .timing import ROOT, seconds

RELEASE = "ffc3f88"
CASES = {
    "02": ("load", [f"{500 + 50 * k} N" for k in range(20)], 10),
    "04": ("bearing_number", [1 + k for k in range(20)], 10),
    "06": ("load", [f"{3000 + 200 * k} N" for k in range(20)], 3),
}
_SETTING = """
import time, warnings, bearinglib as bl
warnings.simplefilter("ignore")
engine = bl.Engine(bore=0.105, stroke=0.137, rod_length=0.207, reciprocating_mass=2.5, rotating_mass=1.1,
                   speed="6500 rpm")
duty = engine.big_end_duty(engine.synthetic_trace())
sizes = dict(diameter=0.075, length=0.034, radial_clearance=35e-6, viscosity=0.008)
fed = bl.FedBearing(**sizes, supply_pressure=4e5, feeds=[bl.Feed.hole(angle=1.05, diameter=0.006, on="journal")])
foil = bl.BumpFoilBearing(diameter=0.0381, length=0.0381, radial_clearance=32e-6, viscosity=18.1e-6,
                          foundation_stiffness=4.5e9, loss_factor=0.1)
{}
started = time.perf_counter()
{}
print(time.perf_counter() - started)
"""
# The work: what is done first (None for an empty cache), what is timed, and the target.
CALLS = {
    "`heat_balance` on a fed big end at 6500 rpm": (
        "fed.orbit(duty)",
        "bl.heat_balance(fed, bl.Oil.iso_vg(68), supply_temperature=353.15, duty=duty)",
        5,
    ),
    "A bump foil's `threshold_speed`": (
        "",
        "foil.threshold_speed(mass=10, load=100, max_speed='150000 rpm')",
        5,
    ),
    "The first plain orbit, with nothing compiled": (None, "bl.JournalBearing(**sizes).orbit(duty)", 2),
    "The first fed orbit, with nothing compiled": (None, "fed.orbit(duty)", 2),
}


def _call(source, first, timed):
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | ({"NUMBA_CACHE_DIR": cache} if first is None else {})
        command = [sys.executable, "-c", _SETTING.format(first or "", timed)]
        return float(
            subprocess.run(command, cwd=source, env=environment, capture_output=True, check=True).stdout
        )


def unpacked(folder):
    """That release's files, with which its own package comes first on the path."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True)
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return Path(folder)


def _batch(source, notebook, name, values, *options):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "cases.csv").write_text("\n".join(map(str, [name, *values])))
        command = [sys.executable, "-m", "bearinglib", "batch", notebook, "cases.csv", *options]
        # The release's kernels would otherwise fight for the cores with a thread each, which flatters the ratio.
        environment = os.environ | {"PYTHONPATH": str(source), "OPENBLAS_NUM_THREADS": "1"}
        return seconds(
            lambda: subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True)
        )


def table():
    rows = [("Work", RELEASE, "Now", "Ratio", "Target")]
    with tempfile.TemporaryDirectory() as folder:
        sides = (unpacked(folder), ()), (ROOT, ("--brief",))
        for notebook, (name, values, target) in CASES.items():
            for source, options in sides:  # so that neither compiles while it is timed
                _batch(source, notebook, name, values[:1], *options)
            times = [_batch(source, notebook, name, values, *options) for source, options in sides]
            rows.append(
                row(f"Twenty cases of notebook {notebook}, now with `--brief`", times, target, "")[:-1]
            )
        for work, (first, timed, target) in CALLS.items():
            rows.append(row(work, [_call(source, first, timed) for source, _ in sides], target, "")[:-1])
    return rows
