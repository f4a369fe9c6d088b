"""Time and peak memory at one size and at ten times that size, each in a new process."""

import tempfile
from pathlib import Path

import numpy as np

import bearinglib as bl
from bearinglib.journal.reynolds import graded_angles, solve_film

from .timing import duration, in_new_process, peak_megabytes, seconds

BEARING = bl.JournalBearing(diameter=0.0635, length=0.0254, radial_clearance=35.56e-6, viscosity=0.00416)


def table_rows(count, folder):
    angle = np.arange(count) * 720 / count
    load = bl.synthetic_duty().load_at(angle / 12_000) + np.random.default_rng(0).normal(0, 100, (count, 2))
    np.savetxt(
        path := Path(folder) / "load.csv",
        np.column_stack([angle, load]),
        "%.6f",
        ",",
        header="angle [deg],Fx [N],Fy [N]",
    )
    return lambda: BEARING.orbit(bl.read_duty(path, "2000 rpm")).results()


def oil_grid(count, _):
    return lambda: solve_film(0.7 + 0j, np.array([1 - 1j]), 0.5, graded_angles(0.7, count // 6), 6)


def gas_grid(count, _):
    grooves = bl.Grooves(angle=0.44, width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    size = 2 * round(count**0.5 / 2) + 1
    return lambda: bl.groove.solve(
        bearing_number=9, eccentricity_ratio=0.6, grooves=grooves, resolution=(size, size // 2)
    )


def segments(count, _):
    offsets = [(0, (-1) ** k * 9e-6) for k in range(count)]
    lands = [
        bl.Segment(diameter=0.02, length=0.01, radial_clearance=2e-5, sleeve_offset=o, journal_offset=o)
        for o in offsets
    ]
    duty = bl.Duty.oscillating(load=50 * count, amplitude=0.8, frequency=100)
    return lambda: bl.OffsetBearing(segments=lands, viscosity=0.01).orbit(duty).results()


def sweep_cases(count, _):
    grid = {"load": np.linspace(100, 5000, count)}
    return lambda: bl.sweep(BEARING.equilibrium, grid, fixed={"speed": 200}, n_jobs=1, progress=False)


def measure(name, count):
    with tempfile.TemporaryDirectory() as folder:
        globals()[name](max(count // 100, 60), folder)()
        work = globals()[name](count, folder)
        taken = seconds(work)
        taken = min(taken, *(seconds(work) for _ in range(4))) if taken < 0.5 else taken
    print(taken, peak_megabytes())


def table():
    rows = [("Work", "Size", "Time", "At ten times", "Growth", "Peak memory of the process")]
    for work, name, count in (
        ("Read noisy rows, and their orbit", "table_rows", 7200),
        ("The same", "table_rows", 120_000),
        ("Oil-film grid points", "oil_grid", 576),
        ("Gas-film grid points", "gas_grid", 121),
        ("The same", "gas_grid", 300),
        ("The same", "gas_grid", 600),
        ("Segments", "segments", 2),
        ("Sweep cases", "sweep_cases", 1000),
    ):
        (small, low), (large, high) = (
            in_new_process(f"from benchmarks.scaling import *; measure({name!r}, {n})")
            for n in (count, 10 * count)
        )
        rows.append(
            (
                work,
                f"{count:,}",
                duration(small),
                duration(large),
                f"{large / small:.1f}×",
                f"{low:.0f} → {high:.0f} MB",
            )
        )
    return rows
