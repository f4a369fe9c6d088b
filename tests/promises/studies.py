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


def thinner(factor, orbit):
    return factor * orbit.min_film


def run_solved_studies(folder, **options):
    """Solved results among the arguments, which differ by round-off from one release to the next."""
    orbits = [BEARING.orbit(bl.synthetic_duty(speed)) for speed in ("2000 rpm", "3000 rpm")]
    studies = {
        "fixed": ({"factor": [1, 2]}, {"orbit": orbits[0]}, options.get("fixed", {})),
        "cases": ({"orbit": orbits}, {"factor": 3}, options.get("cases", {})),
    }
    return {
        name: bl.sweep(
            thinner, cases, fixed=fixed, checkpoint=folder / f"{name}.jsonl", n_jobs=1, progress=False, **more
        )
        for name, (cases, fixed, more) in studies.items()
    }


def run_method_studies(folder):
    """Each family's searches, as bound methods."""
    sizes = dict(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
    lemon, oil = bl.LobedBearing(**sizes, pads=2, arc="160 deg", preload=0.5), bl.Oil.iso_vg(32)
    air = dict(diameter=0.0381, length=0.0381, viscosity=18.1e-6)
    bump = bl.BumpFoilBearing(**air, radial_clearance=32e-6, foundation_stiffness=4.5e9)
    whirl = {"mass": 510, "max_speed": "9000 rpm"}
    hot = dict(oil=oil, supply_temperature="40 degC")
    studies = {
        "plain": (BEARING.threshold_speed, whirl),
        "lobed": (lemon.threshold_speed, whirl),
        "heated": (bl.HeatedBearing(bearing=BEARING, **hot).threshold_speed, whirl),
        "adiabatic": (bl.AdiabaticBearing(bearing=lemon, **hot).equilibrium, {"speed": "3000 rpm"}),
        "bump": (lambda load: bump.load_for(min_film=5e-6, speed="30000 rpm") / load, None),
    }
    return {
        name: bl.sweep(
            solver,
            {"load": [5000]},
            fixed=fixed,
            checkpoint=folder / f"{name}.jsonl",
            n_jobs=1,
            progress=False,
        )
        for name, (solver, fixed) in studies.items()
    }
