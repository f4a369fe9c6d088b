from dataclasses import replace

import numpy as np
import pytest
from examples import DESIGN_A, DESIGN_B
from scipy.integrate import solve_bvp

import bearinglib as bl
from bearinglib import groove
from bearinglib.groove.film import solve_on


def solve(number, ratio, grooves=DESIGN_A, **more):
    return groove.solve(bearing_number=number, eccentricity_ratio=ratio, grooves=grooves, **more)


def vector(film):
    return film.load * np.exp(-1j * film.attitude_angle)


@pytest.mark.parametrize(
    ("number", "ratio", "table_1", "attitude", "load"),
    [
        (1.25, 0.396, 52, 50.8, 0.1280), (1.25, 0.523, 47, 46.5, 0.1885), (2.68, 0.327, 41.5, 39.8, 0.2024),
        (2.68, 0.487, 36, 35.1, 0.3360), (8.47, 0.269, 17, 16.4, 0.3554), (8.47, 0.310, 16.5, 16.0, 0.4174),
        (15.5, 0.27, 7, 6.3, 0.4755), (15.5, 0.333, 6.5, 6.1, 0.6044), (20, 0.7, 3.28, 3.28, 1.988),
    ],
)  # fmt: skip
def test_against_table_1_and_an_independent_solver(number, ratio, table_1, attitude, load):
    film = solve(number, ratio)
    assert film.load == pytest.approx(load, rel=0.003)
    assert np.degrees(film.attitude_angle) == pytest.approx(attitude, abs=0.2)
    assert np.degrees(film.attitude_angle) == pytest.approx(table_1, abs=2)


@pytest.mark.parametrize(("grooves", "angle", "ratio"), [(DESIGN_A, 40.2, 0.0285), (None, 82.6, 0.0228)])
def test_misalignment_against_an_independent_solver_and_in_any_direction(grooves, angle, ratio):
    for direction in (0, 2.0):
        film = solve(1.5, 0, grooves, misalignment=0.1, misalignment_angle=direction)
        assert np.degrees(film.moment_angle) == pytest.approx(angle, abs=0.2)
        assert film.moment / solve(1.5, 0.1, grooves).load == pytest.approx(ratio, abs=1e-4)


def test_the_whole_length_agrees_with_the_half():
    assert vector(solve(9, 0.6, misalignment=1e-9)) == pytest.approx(vector(solve(9, 0.6)), rel=1e-4)


@pytest.mark.parametrize("rotating", ["grooved", "smooth"])
@pytest.mark.parametrize("grooves", [DESIGN_B, replace(DESIGN_A, angle=1.0, length_fraction=1)])
def test_the_papers_differences_converge_to_it_at_second_order(grooves, rotating):
    case = dict(
        bearing_number=4, eccentricity_ratio=0.5, length_ratio=1.5, grooves=grooves, rotating=rotating
    )
    exact = vector(groove.solve(**case, tolerance=1e-7))
    errors = np.abs(
        [vector(groove.solve_classic(**case, wedge="lagged", cells=(4 * n, n))) - exact for n in (6, 12, 24)]
    )
    assert np.log2(errors[:-1] / errors[1:]) == pytest.approx(2, abs=0.25)


def test_iteration_fails_where_diffusion_does_not():
    case = dict(bearing_number=20, eccentricity_ratio=0.7, grooves=DESIGN_A)
    with pytest.raises(bl.ConvergenceError, match="diverged"):
        groove.solve_classic(**case)
    assert groove.solve_classic(**case, strategy="diffusion").load == pytest.approx(1.988, rel=0.003)


def test_the_error_falls_faster_than_any_low_order():
    exact = vector(solve(20, 0.7, resolution=(41, 24)))
    errors = [
        abs(vector(solve(20, 0.7, resolution=size)) / exact - 1) for size in ((7, 3), (13, 6), (25, 12))
    ]
    assert errors[0] > 50 * errors[1] > 2500 * errors[2]


def test_mass_is_conserved():
    """What crosses each ring is the same all along a tilted bearing, and it is not zero there."""
    film = solve(6, 0.4, misalignment=0.6, resolution=(25, 16))
    pressure, _, along = film.equation.flows(film.gauge)
    through = film.equation.grid.circle.weight @ (pressure * along)
    assert np.ptp(through) < 1e-3 * abs(through.mean())


def test_small_bearing_numbers_meet_the_incompressible_solution():
    """Full-film Reynolds for a liquid at small ε, whose closed form has the factor 1 − tanh(λ)/λ."""
    for shape in (0.25, 1, 3):
        film = solve(1e-4, 1e-3, None, length_ratio=shape)
        assert vector(film) == pytest.approx(-0.5j * np.pi * 1e-7 * (1 - np.tanh(shape) / shape), rel=1e-3)
    short = solve(1e-3, 0.7, None, length_ratio=0.02)  # and at large ε, the short full film
    assert short.load == pytest.approx(1e-3 * 0.02**2 * np.pi * 0.7 / (6 * (1 - 0.49) ** 1.5), rel=3e-3)


def test_large_bearing_numbers_meet_the_limit_of_constant_ph():
    """PH = √(1 + 3ε²/2), since ∮P²H³dθ keeps its ambient value all along the bearing."""
    e = 0.5
    limit = np.pi * np.sqrt(1 + 1.5 * e * e) * (1 / np.sqrt(1 - e * e) - 1) / e
    gaps = [1 - solve(number, e, None).load / limit for number in (100, 400, 1600)]
    assert np.array(gaps[:-1]) / gaps[1:] == pytest.approx(2, abs=0.15)  # the ends' layers thin as 1/√Λ
    assert 0 < gaps[-1] < 0.02


def test_a_centred_plain_bearing_against_its_perturbation_equation():
    def slopes(_, y):
        return np.array([y[1], (1 + 5j) * y[0] - 5j])

    z = np.linspace(0, 1, 200)
    found = solve_bvp(slopes, lambda a, b: np.array([a[1], b[0]]), z, np.zeros((2, 200), complex), tol=1e-8)
    stiffness = solve(5, 0, None).coefficients(0)[0]
    assert complex(*stiffness[:, 0]) == pytest.approx(
        np.pi / 2 * np.trapezoid(found.sol(z)[0], z).conjugate(), rel=1e-3
    )


@pytest.mark.parametrize("rotating", ["grooved", "smooth"])
def test_friction_against_the_work_that_the_film_dissipates(rotating):
    """At small Λ, the shaft's work is shear plus the losses of the pressure-driven flow in groove and ridge."""
    film = solve(1e-3, 0.5, rotating=rotating, tolerance=1e-6)
    equation, sense = film.equation, film.equation.case.sense
    _, around, along = np.array(equation.slopes(film.gauge)) / 1e-3
    films = equation.ridge + 1.33 * equation.grid.side, equation.ridge
    sine, cosine = np.sin(DESIGN_A.angle), np.cos(DESIGN_A.angle)

    def mean(power):
        return 0.35 * films[0] ** power + 0.65 * films[1] ** power

    slope_t, slope_n = cosine * around + sense * sine * along, sine * around - sense * cosine * along
    flow_n = (-sense * sine * mean(-2) - slope_n) / mean(-3)
    across = sine**2 * mean(-1) + 2 * sense * sine * flow_n * mean(-2) + flow_n**2 * mean(-3)
    heat = mean(-1) + 3 * (mean(3) * slope_t**2 + across)
    assert film.friction == pytest.approx((equation.grid.weight * heat).sum() / equation.grid.area, rel=1e-3)


@pytest.mark.parametrize("seed", range(16))
def test_the_default_grid_is_converged_across_the_range(seed):
    rng = np.random.default_rng(seed)
    grooves = bl.Grooves(
        angle=rng.uniform(0.2, 1.2),
        width_ratio=rng.uniform(0.2, 0.8),
        film_ratio=rng.uniform(1.3, 3.5),
        length_fraction=min(rng.uniform(0.1, 1.2), 1),
    )
    ratio = min(rng.uniform(0, 1.1), 0.9)
    film = solve(
        10 ** rng.uniform(-2, 2),
        ratio,
        grooves,
        length_ratio=rng.uniform(0.25, 3),
        rotating=["grooved", "smooth"][seed % 2],
        misalignment=(seed % 4 == 0) * (0.9 - ratio),
        misalignment_angle=rng.uniform(0, 6),
    )
    finer = solve_on(film.equation.case, len(film.gauge) + 10, film.equation.grid.line.degree + 6, film)
    assert vector(film) == pytest.approx(vector(finer), rel=np.radians(0.1))


@pytest.mark.parametrize("number", [0.01, 100])
@pytest.mark.parametrize("shape", [0.25, 3])
def test_the_corners_of_the_range_converge_from_cold(number, shape):
    film = solve(number, 0.9, length_ratio=shape)
    assert film.residual < 1e-3
    assert film.pressure.min() > 0


def test_refusals():
    for call, cause in (
        (lambda: solve(1, 1.0), "touch"),
        (lambda: solve(1, 0.7, misalignment=0.7), "touch"),
        (lambda: replace(DESIGN_A, angle=25), "degrees"),
        (lambda: replace(DESIGN_A, width_ratio=35), "width_ratio"),
        (lambda: solve(-1, 0.5), "bearing_number"),
        (lambda: solve(1, 0.5, rotating="both"), "rotating"),
    ):
        with pytest.raises(bl.InputError, match=cause):
            call()


def test_the_papers_scheme_gives_a_centred_journal_no_attitude():
    assert np.isnan(
        groove.solve_classic(bearing_number=1, eccentricity_ratio=0, grooves=DESIGN_A).attitude_angle
    )
