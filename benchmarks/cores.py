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


def table():
    grid = {"offset": np.linspace(2e-6, 40e-6, 100), "load": np.geomspace(50, 1000, 100)}
    orbit(1e-5, 100).results()
    get_reusable_executor().shutdown()
    one, two = (seconds(lambda n=n: bl.sweep(orbit, grid, n_jobs=n, progress=False)) for n in (1, 2))
    warm = seconds(lambda: bl.sweep(orbit, grid, n_jobs=2, progress=False))
    ceiling = [seconds(lambda n=n: Parallel(n)(delayed(count)() for _ in range(8))) for n in (1, 2)]
    rows = [("Work", "One core", "Two cores", "Ratio", "Target")]
    for name, time in (("10,000 orbits, new workers", two), ("The same, workers already running", warm)):
        verdict = "met" if one / time >= 1.8 else "**missed**"
        rows.append((name, duration(one), duration(time), f"{one / time:.2f}×", f"1.8×, {verdict}"))
    return [*rows, ("A bare Python loop", *map(duration, ceiling), f"{ceiling[0] / ceiling[1]:.2f}×", "")]
