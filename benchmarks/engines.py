"""Four hundred seeded engine bearings: how each ends, and how long it takes. Those with edges are not refined."""

import sys
import time

import numpy as np
from joblib import Parallel, delayed

import bearinglib as bl

from .timing import ROOT, duration

sys.path.append(str(ROOT / "tests"))

from engine_cases import edged_case, engine_case


def outcome(seed, case=engine_case):
    started, imbalance, error = time.perf_counter(), 0.0, np.nan
    try:
        with bl.quietly():
            bearing, duty = case(seed)
            orbit = bearing.orbit(duty, cells=(64, 16) if bearing.has_edges else None, progress=False)
        ending = "solved" if np.isfinite(orbit.to_frame().to_numpy()).all() else "NaN"
        imbalance, error = abs(orbit.oil_flow / orbit.side_flow - 1), orbit.grid_error["min_film"]
    except bl.BearingError as refusal:
        ending = type(refusal).__name__
    return ending, time.perf_counter() - started, imbalance, error


def table():
    outcome(0)  # so that no case's time includes compiling
    found = Parallel(n_jobs=-1, backend="multiprocessing")(delayed(outcome)(seed) for seed in range(200))
    edged = Parallel(n_jobs=-1, backend="multiprocessing")(
        delayed(outcome)(seed, edged_case) for seed in range(200)
    )
    header = (
        "Solved",
        "`FilmCollapse`",
        "Other",
        "Worst oil balance",
        "Film error warned of",
        "Median",
        "Longest",
    )
    rows = [("Housing", *header)]
    for name, cases in (("Rigid", found[::2]), ("Elastic", found[1::2]), ("With edges", edged)):
        endings, times, imbalances, errors = zip(*cases, strict=True)
        counts = [endings.count("solved"), endings.count("FilmCollapse")]
        doubted = sum(error > (0.06 if cases is edged else 0.02) for error in errors)
        numbers = *counts, len(cases) - sum(counts), f"{max(imbalances):.3%}", doubted
        rows.append((name, *map(str, numbers), duration(np.median(times)), duration(max(times))))
    return rows
