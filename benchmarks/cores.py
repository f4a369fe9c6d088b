"""A sweep of 10,000 orbits on one core and on two, starting the workers included."""

import numpy as np
from joblib import Parallel, delayed
from joblib.externals.loky import get_reusable_executor

import bearinglib as bl

from .timing import duration, seconds

PAPER = bl.JournalBearing(diameter=0.02, length=0.02, radial_clearance=20e-6, viscosity=0.01)


def orbit(offset, load):
    duty = bl.Duty.oscillating(load=load, amplitude=np.pi / 4, frequency=100)
    return bl.OffsetBearing.dual_center(PAPER, offset=offset).orbit(duty)


def count():
    """Shows what the machine itself gains from its second core."""
    return sum(k * k for k in range(20_000_000))


def one_round():
    grid = {"offset": np.linspace(2e-6, 40e-6, 100), "load": np.geomspace(50, 1000, 100)}
    get_reusable_executor().shutdown()
    one, new, warm = (seconds(lambda n=n: bl.sweep(orbit, grid, n_jobs=n, progress=False)) for n in (1, 2, 2))
    bare = [seconds(lambda n=n: Parallel(n)(delayed(count)() for _ in range(8))) for n in (1, 2)]
    return (one, new), (one, warm), bare


def table():
    orbit(1e-5, 100).results()
    names = "10,000 orbits, new workers", "The same, workers already running", "A bare Python loop"
    rows = [("Work", "One core", "Two cores", "Ratio", "Target")]
    for name, (one, two) in zip(names, np.median([one_round() for _ in range(3)], axis=0), strict=True):
        target = f"1.8×, {'met' if one / two >= 1.8 else '**missed**'}" if name != names[-1] else ""
        rows.append((name, duration(one), duration(two), f"{one / two:.2f}×", target))
    return rows
