from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_bvp, solve_ivp
from scipy.optimize import brentq

import bearinglib as bl
from bearinglib.foil.tape.whole_film import Problem, _newton

TAPE = bl.FoilBearing(radius=0.025, tension_per_width=275, speed=2.5, viscosity=18.1e-6)
E, PRESSURE = TAPE.foil_number ** (2 / 3), 275 / 0.025


def with_numbers(stiffness=0.0, squash=0.0, **more):
    ambient = PRESSURE / squash if squash else None
    return replace(TAPE, bending_stiffness=stiffness * 275 * 0.025**2 * E, ambient_pressure=ambient, **more)


@pytest.mark.parametrize("number", [1e-9, 1e-6, 1e-3])
def test_against_the_inlet_by_shooting_and_independent_exit_values(number):
    film = replace(TAPE, speed=2.5 * number / TAPE.foil_number).solve()
    assert film.nominal_clearance == pytest.approx(
        bl.foil.clearance_constant(2) * 0.025 * number ** (2 / 3), rel=1e-5
    )
    assert film.min_film / film.nominal_clearance == pytest.approx(0.7161, abs=1e-4)
    assert np.array([film.max_pressure, film.min_pressure]) / PRESSURE == pytest.approx(
        [1.166, -0.400], abs=1e-3
    )


@pytest.mark.parametrize("foil", [TAPE, with_numbers(wrap_angle=0.02), with_numbers(3, 0.5)])
def test_pressure_holds_up_the_tension(foil):
    film = foil.solve()
    assert np.trapezoid(film.pressure, film.angle) == pytest.approx(PRESSURE * foil.wrap_angle, rel=1e-3)


def test_drag_against_the_uniform_zone_and_the_shear_integral():
    short, long = (replace(TAPE, wrap_angle=wrap).solve() for wrap in (1, 2))
    assert long.drag - short.drag == pytest.approx(18.1e-6 * 2.5 * 0.025 / short.nominal_clearance, rel=1e-5)
    shear = 18.1e-6 * 2.5 * 0.025 / short.film + short.film / 2 * np.gradient(short.pressure, short.angle)
    assert np.trapezoid(shear, short.angle) == pytest.approx(short.drag, rel=0.005)


def test_the_grid_converges_at_second_order():
    problem = Problem(30.0)
    flows = [_newton(problem, xi := problem.grid(n), problem.guess(xi))[3, 0] for n in (1, 2, 4)]
    assert np.log2((flows[0] - flows[1]) / (flows[1] - flows[2])) == pytest.approx(2, abs=0.1)


@pytest.mark.parametrize("extension", ["stiffness", "squash"])
def test_each_extension_vanishes_in_proportion(extension):
    limp = TAPE.solve().clearance_constant
    changes = [with_numbers(**{extension: size}).solve().clearance_constant - limp for size in (2e-3, 1e-3)]
    assert changes[0] / changes[1] == pytest.approx(2, rel=0.02)


@pytest.mark.parametrize("squash", [0.1, 1.0])
def test_compressibility_against_shooting(squash):
    def ambient_miss(k):
        def slopes(_, y):  # the pressure is 1 − η″
            return y[1], y[2], (k * (1 + squash) / (1 + squash * (1 - y[2])) - y[0]) / y[0] ** 3

        rate = np.roots([k**3, -k * squash / (1 + squash), 0, 1]).real.min()
        start = k + 1e-7, 1e-7 * rate, 1e-7 * rate**2
        return solve_ivp(slopes, (0, -300), start, rtol=1e-10, atol=1e-14).y[2, -1] - 1

    assert with_numbers(squash=squash).solve().clearance_constant == pytest.approx(
        brentq(ambient_miss, 0.4, 0.65), rel=1e-4
    )


@pytest.mark.parametrize(("stiffness", "squash", "wrap"), [(1.0, 0.0, 14.0), (4.0, 0.3, 10.0)])
def test_stiffness_against_collocation(stiffness, squash, wrap):
    film = with_numbers(stiffness, squash, wrap_angle=wrap * np.sqrt(E)).solve()

    def slopes(_, y, flow):  # η and four derivatives
        density = 1 + squash * (1 - y[2] + stiffness * y[4])
        return np.array([*y[1:], (y[3] + (y[0] - flow[0] / density) / y[0] ** 3) / stiffness])

    def ends(a, b, _):
        return [a[2] - 1, b[2] - 1, a[4], b[4], a[1] + 80 - wrap / 2, b[1] - 80 + wrap / 2]

    x = np.linspace(-80, 80, 1601)
    guess = [Problem(wrap, stiffness).guess(x)[0]]
    for _ in range(4):
        guess.append(np.gradient(guess[-1], x))
    found = solve_bvp(slopes, ends, x, np.array(guess), p=[0.6 * (1 + squash)], tol=1e-6, max_nodes=50_000)
    assert found.success
    assert film.clearance_constant == pytest.approx(found.p[0] / (1 + squash), rel=3e-4)
    assert film.min_film / (0.025 * E) == pytest.approx(
        found.sol(np.linspace(-9, 9, 9001))[0].min(), rel=3e-4
    )


def test_the_inverse_questions():
    nominal = TAPE.solve().nominal_clearance
    assert TAPE.speed_for(nominal_clearance=4 * nominal) == pytest.approx(8 * 2.5, rel=1e-5)  # the 2/3 law
    real = with_numbers(1, 0.2)
    assert replace(
        real, tension_per_width=real.tension_for(min_film="2 um")
    ).solve().min_film == pytest.approx(2e-6, rel=1e-5)


def test_warnings_and_refusals():
    with pytest.warns(bl.ValidityWarning, match="uniform zone"):
        replace(TAPE, wrap_angle="1 deg").solve()
    with pytest.warns(bl.ValidityWarning, match="Knudsen"):
        replace(TAPE, speed=0.1).solve()
    with pytest.raises(bl.ConvergenceError, match="too stiff"):
        with_numbers(5000, wrap_angle=0.05).solve()
    for name in ("tension_per_width", "speed", "radius"):
        for value in (0, -1):
            with pytest.raises(bl.InputError, match=name):
                replace(TAPE, **{name: value})


@pytest.mark.parametrize("seed", range(15))
def test_any_foil_has_a_positive_converged_film(seed):
    rng = np.random.default_rng(seed)
    film = with_numbers(10 ** rng.uniform(-3, 2), rng.uniform(0, 3), wrap_angle=rng.uniform(0.25, 3)).solve()
    assert 0 < film.min_film < 1.001 * film.nominal_clearance
    assert film.residual < 1e-3
    assert np.isfinite(list(film.results().values())).all()
