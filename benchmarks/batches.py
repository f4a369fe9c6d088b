"""A brief batch of 20 cases, beside the same batch in the release ffc3f88."""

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


def unpacked(folder):
    """That release's files, with which its own package comes first on the path."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True)
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return Path(folder)


def _batch(source, notebook, name, values, *options):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "cases.csv").write_text("\n".join(map(str, [name, *values])))
        command = [sys.executable, "-m", "bearinglib", "batch", notebook, "cases.csv", *options]
        environment = os.environ | {"PYTHONPATH": str(source)}
        return seconds(
            lambda: subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True)
        )


def table():
    rows = [("Twenty cases of", RELEASE, "With `--brief`", "Ratio", "Target")]
    with tempfile.TemporaryDirectory() as folder:
        sides = (unpacked(folder), ()), (ROOT, ("--brief",))
        for notebook, (name, values, target) in CASES.items():
            for source, options in sides:  # so that neither compiles while it is timed
                _batch(source, notebook, name, values[:1], *options)
            times = [_batch(source, notebook, name, values, *options) for source, options in sides]
            rows.append(row(f"Notebook {notebook}", times, target, "")[:-1])
    return rows
