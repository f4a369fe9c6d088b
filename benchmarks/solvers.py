"""Each solver beside its baseline, with both errors."""

import itertools
from dataclasses import replace

import numpy as np

import bearinglib as bl
from bearinglib.journal.reynolds import graded_angles, solve_film

from .baselines import papers_procedure, ross_plain_journal
from .timing import duration, side_by_side

ROTOR = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
DESIGN_A = bl.Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)


def row(work, times, target, errors):
    ratio = times[0] / times[1]
    verdict = "met" if ratio >= target else "**missed**"
    return (
        work,
        *map(duration, times),
        f"{ratio:.3g}×" if ratio < 1000 else f"{ratio:.0f}×",
        f"{target}×, {verdict}",
        errors,
    )


def _coefficient_error(state):
    """The worst of the load and the eight coefficients, against a grid twenty times finer."""
    ratio, axis = state.eccentricity_ratio, complex(*state.position) / np.hypot(*state.position)
    angles = graded_angles(ratio, 2048)

    def carried(shift, velocity):
        centre = ratio + shift / axis
        squeeze = np.array([velocity / axis - 0.5j * state.speed * centre])
        return solve_film(centre, squeeze, 0.5, angles, 12).force[0] * axis * ROTOR.force_scale

    errors = [abs(carried(0, 0) / (-1j * state.load) - 1)]
    for matrix, move, speed in ((state.stiffness, 2e-3, 0), (state.damping, 0, 0.5)):
        slopes = np.array([carried(move * d, speed * d) - carried(-move * d, -speed * d) for d in (1, 1j)])
        exact = np.array([slopes.real, slopes.imag]) / (2e-4 * (move + speed))
        errors.append(np.abs(matrix / exact - 1).max())
    return max(errors)


def steady():
    count, state = itertools.count(), ROTOR.equilibrium(load=5000, speed=100 * np.pi)
    theirs = abs(ross_plain_journal(5000).equilibrium_pos[0] / state.eccentricity_ratio - 1)
    errors = f"ε {theirs:.1%}; worst coefficient {_coefficient_error(state):.2%}"

    def baseline():
        return ross_plain_journal(5000 + next(count) / 100)

    times = side_by_side(
        baseline, lambda: ROTOR.equilibrium(load=5000 + next(count) / 100, speed=100 * np.pi), 5, 50
    )
    yield row("Finite bearing, a new load", times, 200, errors)

    def new_shape():
        return replace(ROTOR, length=0.05 + next(count) * 1e-7).equilibrium(load=5000, speed=100 * np.pi)

    yield row("Finite bearing, a new L/D", side_by_side(baseline, new_shape, 5, 3), 10, "the same")


def offset():
    paper = bl.JournalBearing(
        diameter=0.02, length=0.02, radial_clearance=20e-6, viscosity=0.01, film="short"
    )
    # The slow orbit moves about 1/50 of its remaining way each cycle, so "settled" must be that much finer.
    for work, ratio, load, settled, target in (
        ("Offset Example I", 0.9, 1000, 1e-4, 100),
        ("Zero offset, 100 N", 0, 100, 2e-6, 1000),
    ):
        bearing = bl.OffsetBearing.dual_center(paper, offset=ratio * 20e-6)
        duty = bl.Duty.oscillating(load=load, amplitude=np.pi / 4, frequency=100)

        def ours(bearing=bearing, duty=duty, tolerance=5e-4):  # of a film of about 0.2 clearances
            return bearing.orbit(duty, tolerance=tolerance).max_eccentricity_ratio

        def baseline(ratio=ratio, load=load, settled=settled):
            return papers_procedure(ratio, load / 100, settled)

        exact, (theirs, cycles) = ours(tolerance=1e-9), baseline()
        errors = f"ε {abs(theirs - exact):.0e} in {cycles} cycles; ε {abs(ours() - exact):.0e}"
        yield row(work, side_by_side(baseline, ours, 3 if ratio == 0 else 15, 30), target, errors)


def engine():
    cylinder = bl.Engine(
        bore=0.105, stroke=0.137, rod_length=0.207, reciprocating_mass=2.5, rotating_mass=1.1, speed=209
    )
    duty = cylinder.big_end_duty(cylinder.synthetic_trace())
    finite = bl.JournalBearing(diameter=0.075, length=0.034, radial_clearance=35e-6, viscosity=0.008)
    short = replace(finite, film="short")
    times = side_by_side(lambda: short.orbit(duty).min_film, lambda: finite.orbit(duty).min_film, 30, 1)
    yield row("Engine orbit, finite film against short", times, 0.5, "one tolerance")


def grooved():
    case = dict(bearing_number=9, eccentricity_ratio=0.6, grooves=DESIGN_A)

    def error(film):
        return abs(
            film.load * np.exp(-1j * film.attitude_angle) / (exact.load * np.exp(-1j * exact.attitude_angle))
            - 1
        )

    def classic(cells):
        return bl.groove.solve_classic(**case, wedge="lagged", cells=cells, tolerance=1e-4)

    exact = bl.groove.solve(**case, tolerance=1e-7)
    grids = sorted(itertools.product(range(24, 129, 8), range(4, 33, 2)), key=np.prod)
    cheapest = next(cells for cells in grids if error(classic(cells)) < 1e-3)
    grid = f"{cheapest[0]} × {2 * cheapest[1]} cells"
    errors = f"{error(classic(cheapest)):.2%} on {grid}; {error(bl.groove.solve(**case)):.3%}"
    times = side_by_side(lambda: classic(cheapest), lambda: bl.groove.solve(**case).load, 15, 20)
    yield row("Grooved bearing, Λ = 9, ε = 0.6", times, 30, errors)


def table():
    header = "Work", "Baseline", "Library", "Ratio", "Target", "Error: baseline; library"
    return [header, *steady(), *offset(), *engine(), *grooved()]
