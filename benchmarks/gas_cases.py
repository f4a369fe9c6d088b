"""A thousand seeded bearings of each gas kind at default settings: how each ends, and how long it takes."""

import sys
import time

import numpy as np
from joblib import Parallel, delayed

import bearinglib as bl

from .timing import ROOT, duration

sys.path.append(str(ROOT / "tests"))

from gas_cases import KINDS


def outcome(kind, seed):
    started, error = time.perf_counter(), 0.0
    try:
        with bl.quietly():
            state, error, coefficients = kind(seed)
            numbers = [value for name, value in state.results().items() if name != "critical_mass"]
        ending = "solved" if np.isfinite(numbers).all() and np.isfinite(coefficients).all() else "NaN"
    except bl.BearingError as refusal:
        ending = type(refusal).__name__
    return ending, time.perf_counter() - started, error


def table():
    rows = [
        (
            "Kind",
            "Solved",
            "`FilmCollapse`",
            "Other",
            "Largest change from the grid before",
            "Median",
            "Longest",
        )
    ]
    for kind in KINDS:
        cases = Parallel(n_jobs=-1, backend="multiprocessing")(
            delayed(outcome)(kind, seed) for seed in range(1000)
        )
        endings, times, errors = zip(*cases, strict=True)
        counts = [endings.count(ending) for ending in ("solved", "FilmCollapse")]
        name, numbers = (
            kind.__name__.replace("_", " ").capitalize(),
            map(str, (*counts, len(cases) - sum(counts))),
        )
        rows.append((name, *numbers, f"{max(errors):.2%}", duration(np.median(times)), duration(max(times))))
    return rows
