"""Sweeps whose checkpoints each release stores. A checkpoint holds a hash of this text: add, but never edit."""

import functools
from decimal import Decimal

import numpy as np
from scipy.interpolate import CubicSpline

import bearinglib as bl

BEARING = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02, film="short")


def big_end(engine, trace):
    return BEARING.orbit(engine.big_end_duty(trace))


@functools.cache
def doubled(x):
    return 2 * x


def run_studies(folder):
    sizes = dict(bore=0.1, stroke=0.1, rod_length=0.2, reciprocating_mass=2, rotating_mass=1)
    engines = [bl.Engine(**sizes, speed=speed, top_dead_center=0.0) for speed in ("200 rad/s", 300)]
    trace = bl.PressureTrace(angle=[0, 0.25, 2, 6], pressure=[3e6, 5e6, 1e5, 1e6])
    studies = {
        "method": (BEARING.equilibrium, {"load": np.array([1e3, 5e3]), "speed": ["3000 rpm"]}, None),
        "objects": (big_end, {"engine": engines}, {"trace": trace}),
        "wrapped": (doubled, {"x": range(3)}, None),
        "opaque": (lambda x, f: float(f(x)), {"x": [0.5, 1.5]}, {"f": CubicSpline([0, 1, 2], [0, 1, 4])}),
        "colliding": (lambda x: float(x), {"x": [Decimal(1), Decimal(2)]}, None),
    }
    return {
        name: bl.sweep(
            solver, cases, fixed=fixed, checkpoint=folder / f"{name}.jsonl", n_jobs=1, progress=False
        )
        for name, (solver, cases, fixed) in studies.items()
    }
