"""The fed film's periodic orbit: against relaxation, against the ideal film, elastic against rigid, and larger."""

import sys
from dataclasses import replace

import bearinglib as bl
from bearinglib import views
from bearinglib.views.live.kept_figure import KeptFigure

from .timing import ROOT, duration, in_new_process, peak_megabytes, seconds, side_by_side

sys.path.append(str(ROOT / "tests"))

from fed_examples import BIG_END_DUTY, SPEED, big_end, rod, rotor
from relaxation import relaxed_films

GROOVED = big_end(feeds=[bl.Feed(width=0.034 / 8)])
_OWN_GRIDS = (32, 8), (40, 12), (48, 12), (64, 16)
# Cells around and across, and steps to a cycle.
_BASELINE_GRIDS = [
    ((around, across), steps)
    for around, across, steps in (
        (120, 16, 720),
        (160, 16, 1440),
        (160, 32, 1440),
        (240, 32, 1440),
        (240, 32, 2880),
        (480, 32, 2880),
        (960, 32, 2880),
    )
]


def row(work, times, limit, is_floor, errors):
    ratio = times[0] / times[1]
    verdict = "met" if (ratio >= limit if is_floor else ratio <= limit) else "**missed**"
    target = f"{'≥' if is_floor else '≤'} {limit}×, {verdict}"
    return work, *map(duration, times), f"{ratio:.3g}×", target, errors


def error(bearing, duty):
    return abs(bearing.orbit(duty).min_film / bearing.orbit(duty, cells=(192, 48)).min_film - 1)


def against_relaxation():
    duty = bl.synthetic_duty()
    exact = GROOVED.orbit(duty, cells=(192, 48)).min_film
    for own_cells in _OWN_GRIDS:
        if (ours := abs(GROOVED.orbit(duty, cells=own_cells).min_film / exact - 1)) < 0.01:
            break
    for name, as_published in (("Relaxation as published", True), ("The same, improved", False)):
        for cells, steps in _BASELINE_GRIDS:

            def baseline(cells=cells, steps=steps, as_published=as_published):
                return relaxed_films(GROOVED, duty, cells, steps, 20, 1e-4, as_published=as_published).min()

            if (error := abs(baseline() / exact - 1)) < 0.01:
                break
        times = side_by_side(
            baseline, lambda: GROOVED.orbit(duty, cells=own_cells), 1 if as_published else 5, 9
        )
        errors = f"{error:.1%} on {cells} cells and {steps} steps; {ours:.1%} on {own_cells}"
        yield row(f"{name}, over the fed orbit", times, 30, True, errors)


def against_simpler_films():
    ideal = bl.JournalBearing(diameter=0.075, length=0.034, radial_clearance=35e-6, viscosity=0.008)
    for name, rigid in (
        ("a groove", GROOVED),
        ("a good hole", big_end(60)),
        ("a starved hole", big_end(-60)),
    ):
        elastic = replace(rigid, housing=rod())
        orbits = [
            lambda bearing=bearing: bearing.orbit(BIG_END_DUTY).min_film
            for bearing in (elastic, rigid, ideal)
        ]
        times = side_by_side(orbits[1], orbits[2], 5, 5)
        yield row(
            f"Rigid with {name}, over the ideal orbit", times, 200, False, f"{error(rigid, BIG_END_DUTY):.2%}"
        )
        times = side_by_side(orbits[0], orbits[1], 3, 1)
        yield row(f"Elastic with {name}, over rigid", times, 10, False, f"{error(elastic, BIG_END_DUTY):.2%}")


def measure(is_elastic, cells):
    bearing = big_end(60, housing=rod() if is_elastic else None)
    bearing.orbit(BIG_END_DUTY, cells=(24, 8))
    print(
        min(seconds(lambda: bearing.orbit(BIG_END_DUTY, cells=cells, steps=180)) for _ in "12"),
        peak_megabytes(),
    )


def ten_times_the_nodes():
    for name, is_elastic in (("Rigid", False), ("Elastic", True)):
        (small, low), (large, high) = (
            in_new_process(f"from benchmarks.fed import measure; measure({is_elastic}, {cells})")
            for cells in ((64, 16), (200, 52))
        )
        work = f"{name} on 200 × 52 cells, over 64 × 16"
        yield row(work, (large, small), 30, False, f"peak memory {high:.0f} and {low:.0f} MB")


def edged():
    return big_end(60, housing=rod(edges=True), shear_thinning=bl.ShearThinning(stress=3e4))


def with_edges():
    plane, real = big_end(60, housing=rod()), edged()
    times = side_by_side(lambda: real.orbit(BIG_END_DUTY), lambda: plane.orbit(BIG_END_DUTY), 3, 1)
    (memory,) = in_new_process(
        "from benchmarks.fed import *; edged().orbit(BIG_END_DUTY); print(peak_megabytes())"
    )
    miss = abs(real.orbit(BIG_END_DUTY).min_film / real.orbit(BIG_END_DUTY, cells=(96, 40)).min_film - 1)
    yield row(
        "With edges and thinning, over elastic", times, 4, False, f"{miss:.2%}; peak memory {memory:.0f} MB"
    )


def with_coefficients():
    grooves = [bl.Feed(angle=angle, arc="20 deg", width=0.04) for angle in ("0 deg", "180 deg")]
    dam = rotor(feeds=grooves, pockets=[bl.Pocket(angle="70 deg", arc="120 deg", width=0.035, depth=2e-4)])
    state = dam.equilibrium(load=5000, speed=SPEED)
    views.setup()
    figure = views.results._field
    canvas = KeptFigure(*figure.layout)

    def picture():
        canvas.redraw(figure, state.pressure_field)
        canvas.png(drawn=True)

    times = side_by_side(lambda: dam.equilibrium(load=5000, speed=SPEED).coefficients(), picture, 9, 1)
    miss = abs(state.min_film / dam.equilibrium(load=5000, speed=SPEED, cells=(384, 64)).min_film - 1)
    yield row(
        "A pressure dam with its coefficients, over its figure's redraw", times, 2, False, f"{miss:.2%}"
    )


def table():
    header = "Work", "First", "Second", "Ratio", "Target", "Error in the minimum film"
    return [
        header,
        *against_relaxation(),
        *against_simpler_films(),
        *ten_times_the_nodes(),
        *with_edges(),
        *with_coefficients(),
    ]
