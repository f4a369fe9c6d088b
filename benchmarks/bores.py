"""Seeded lobed and tilting-pad bearings at default settings: how each ends, and how long it takes."""

import sys
import time
from collections import defaultdict
from itertools import product, starmap

import numpy as np
from joblib import Parallel, delayed

import bearinglib as bl

from .timing import ROOT, duration

sys.path.append(str(ROOT / "tests"))

from pad_cases import seeded_case, seeded_thermal_case


def outcome(make, seed):
    bearing, duty = make(seed)
    fine = (600, 12) if make is seeded_case else None
    started, error = time.perf_counter(), np.nan
    with bl.quietly():
        try:
            state = bearing.equilibrium(**duty)
        except bl.BearingError as refusal:
            ending = next(
                (words for words in ("600 K", "seize") if words in str(refusal)), type(refusal).__name__
            )
            return type(bearing).__name__, ending, time.perf_counter() - started, error
        taken = time.perf_counter() - started
        ending = "solved" if np.isfinite(list(state.results().values())).all() else "NaN"
        error = (
            abs(state.min_film / bearing.equilibrium(**duty, cells=fine).min_film - 1)
            if fine
            else state.grid_error
        )
    return type(bearing).__name__, ending, taken, error


def table():
    for seed in range(10):  # so that no case's time includes compiling
        outcome(seeded_case, seed), outcome(seeded_thermal_case, seed)
    cases = [*product([seeded_case], range(2000)), *product([seeded_thermal_case], range(1000))]
    kinds = defaultdict(list)
    for kind, *rest in Parallel(n_jobs=-1, backend="multiprocessing")(starmap(delayed(outcome), cases)):
        kinds[kind].append(rest)
    rows = [
        (
            "Kind",
            "Solved",
            "Touch",
            "Pass 600 K",
            "Seize",
            "Other",
            "Film error over 1 %",
            "Median",
            "Longest",
        )
    ]
    for kind, cases in sorted(kinds.items()):
        endings, times, errors = zip(*cases, strict=True)
        counts = [endings.count(ending) for ending in ("solved", "FilmCollapse", "600 K", "seize")]
        numbers = *counts, len(cases) - sum(counts), sum(error > 0.01 for error in errors)
        rows.append((f"`{kind}`", *map(str, numbers), duration(np.median(times)), duration(max(times))))
    return rows
