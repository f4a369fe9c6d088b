"""The thrust plate and the bump foil beside a slider's redraw, and the bump foil beside the usual alternation."""

import contextlib
import sys

import numpy as np

from bearinglib import views
from bearinglib.foil.bump.solver import converge
from bearinglib.views.live.kept_figure import KeptFigure

from .alternation import Alternation
from .solvers import row
from .timing import ROOT, seconds, side_by_side

sys.path.append(str(ROOT / "tests"))

from gas_cases import BUMP, PLATE

SPEED = 1000 * np.pi
GRIDS = (24, 4), (32, 6), (48, 8), (64, 10), (96, 14), (128, 20)


def against_a_redraw():
    views.setup()
    for name, draw, solve in (
        ("Thrust plate at its clearance", views.spindle.plate, lambda: PLATE.solve(speed=2 * SPEED)),
        (
            "Thrust plate, the film for 20 N",
            views.spindle.plate,
            lambda: PLATE.equilibrium(load=20, speed=2 * SPEED),
        ),
        ("Bump foil, 150 N", views.bump.films, lambda: {"foil": BUMP.equilibrium(load=150, speed=SPEED)}),
    ):
        canvas, result = KeptFigure(*draw.layout), solve()

        def redraw(canvas=canvas, draw=draw, result=result):
            canvas.redraw(draw, result)
            canvas.png(drawn=True)

        yield row(f"{name}, beside its figure's redraw", side_by_side(redraw, solve, 15, 3), 1, "")


def _best_alternation(load, exact):
    """The first grid within 1 %, with whichever relaxation is quickest there."""
    for cells in GRIDS:
        found = []
        for relaxation in (1, 0.7, 0.5, 0.3, 0.2, 0.1, 0.05, 0.03, 0.02):

            def work(cells=cells, relaxation=relaxation):
                return Alternation(BUMP, SPEED, cells, relaxation).min_film(load / BUMP.force_scale)

            with contextlib.suppress(ArithmeticError), np.errstate(all="ignore"):
                error = abs(work() / exact - 1)
                if error > 0.01:
                    break
                found.append((seconds(work), work, f"{error:.2%} on {cells} cells, relaxed by {relaxation}"))
        if found:
            return min(found, key=lambda one: one[0])[1:]
    raise AssertionError("no grid is within 1 %")


def against_the_alternation():
    for load in (30, 150, 300):
        solve = lambda load=load: BUMP.equilibrium(load=load, speed=SPEED)  # noqa: E731
        ours = solve().film._solution
        exact = converge(ours.equation.case, ours.load, True, 1e-4)[0].min_film
        baseline, words = _best_alternation(load, exact)
        errors = f"{words}; {abs(ours.min_film / exact - 1):.2%}"
        yield row(
            f"Bump foil, {load} N, beside the alternation", side_by_side(baseline, solve, 5, 5), 30, errors
        )


def table():
    header = "Work", "Baseline", "Library", "Ratio", "Target", "Error in the film: baseline; library"
    return [header, *against_a_redraw(), *against_the_alternation()]
