import math
from dataclasses import replace

import numpy as np
import pytest
from gas_cases import PLATE, SPIRALS
from scipy.optimize import minimize

import bearinglib as bl
from bearinglib.groove.grooves import Case
from bearinglib.groove.smoothing import smooth

SPEED = "60000 rpm"
LIQUID = replace(PLATE, ambient_pressure=None, viscosity=0.01)
SMOOTH = replace(SPIRALS, film_ratio=1)


def test_the_best_straight_grooves_are_an_independent_solvers():
    def rise(values):
        grooves = bl.Grooves(angle=values[0], width_ratio=values[1], film_ratio=values[2], length_fraction=1)
        film = smooth(Case(bearing_number=1, grooves=grooves), np.ones(1), np.ones(1))
        return (film.pumping / film.along)[0]

    best = minimize(rise, [0.4, 0.4, 3], bounds=[(0.1, 1), (0.1, 0.9), (2, 5)], tol=1e-12)
    assert [-best.fun, math.degrees(best.x[0]), *best.x[1:]] == pytest.approx(
        [0.09118, 15.68, 0.5, 3.653], rel=1e-3
    )


def test_the_load_is_an_independent_solvers():
    assert PLATE.solve(speed=SPEED).load == pytest.approx(42.10, rel=5e-4)
    assert LIQUID.solve(speed=SPEED).load * 18.1e-6 / 0.01 == pytest.approx(41.51, rel=5e-4)


def test_a_slow_gas_is_a_liquid():
    gas, liquid = (replace(PLATE, ambient_pressure=ambient).solve(speed=0.05) for ambient in (1e5, None))
    for name in ("load", "friction_power", "stiffness", "damping", "max_pressure"):
        assert getattr(gas, name) == pytest.approx(getattr(liquid, name), rel=1e-3)


def test_a_smooth_plate_has_the_closed_forms_for_friction_and_squeeze():
    state, outer, inner = replace(LIQUID, grooves=SMOOTH).solve(speed=100), 0.015, 0.006
    assert state.load == pytest.approx(0, abs=1e-6)
    assert state.friction_power == pytest.approx(
        math.pi * 0.01 * 100**2 * (outer**4 - inner**4) / 1e-5, rel=1e-6
    )
    shape = outer**4 - inner**4 - (outer**2 - inner**2) ** 2 / math.log(outer / inner)
    assert state.damping == pytest.approx(1.5 * math.pi * 0.01 * shape / 5e-6**3, rel=1e-6)


def test_a_very_quick_motion_only_compresses_the_gas():
    """Boyle's law: the stiffness is the area times pa/h, less thin layers at the edges."""
    state = replace(PLATE, grooves=SMOOTH).solve(speed=SPEED)
    assert state.coefficients(1000)[0] == pytest.approx(
        math.pi * (0.015**2 - 0.006**2) * 101325 / 5e-6, rel=0.01
    )


@pytest.mark.parametrize("plate", [PLATE, replace(PLATE, mean_free_path=3e-7), LIQUID])
def test_the_film_for_a_load_carries_it_and_its_slope_is_the_stiffness(plate):
    load = plate.solve(speed=SPEED).load / 2
    less, state, more = (plate.equilibrium(load=load * part, speed=SPEED) for part in (0.999, 1, 1.001))
    grooves = replace(SPIRALS, film_ratio=1 + plate.groove_depth / state.min_film)
    assert replace(plate, clearance=state.min_film, grooves=grooves).solve(speed=SPEED).load == pytest.approx(
        load, rel=1e-5
    )
    assert state.stiffness == pytest.approx(0.002 * load / (less.min_film - more.min_film), rel=1e-3)
    assert 2 * np.pi * np.trapezoid(state.pressure * state.radius, state.radius) == pytest.approx(
        load, rel=1e-3
    )


def test_the_critical_mass_bounces_at_a_frequency_with_no_damping():
    state, ratios = PLATE.solve(speed=SPEED), np.linspace(2, 6, 41)
    stiffness, damping = state.coefficients(ratios)
    masses = stiffness / (ratios * state.speed) ** 2
    assert (damping < 0).any() and (damping > 0).any()
    assert np.array_equal(damping < 0, masses > state.critical_mass)
    assert LIQUID.solve(speed=SPEED).critical_mass == math.inf


@pytest.mark.parametrize("objective", ["load", "stiffness"])
def test_no_neighbour_beats_the_best_grooves(objective):
    best = PLATE.best_grooves(speed=SPEED, objective=objective)
    for name, value in vars(best.grooves).items():
        for part in (0.97, 1.03):
            plate = replace(PLATE, grooves=replace(best.grooves, **{name: value * part}))
            assert 0.99 * best.value < getattr(plate.solve(speed=SPEED), objective) < best.value


@pytest.mark.parametrize(
    ("attempt", "error", "words"),
    [
        (lambda: replace(PLATE, inner_diameter=12), bl.InputError, "inner_diameter"),
        (lambda: replace(PLATE, outer_diameter=30, inner_diameter=12), bl.InputError, "outer_diameter"),
        (lambda: replace(PLATE, ambient_pressure=1).solve(speed=SPEED), bl.InputError, "ambient pressure"),
        (lambda: replace(PLATE, clearance=5), bl.InputError, "clearance"),
        (lambda: replace(PLATE, grooves=None), bl.InputError, "Grooves"),
        (lambda: replace(PLATE, mean_free_path=65), bl.InputError, "mean_free_path"),
        (lambda: replace(LIQUID, mean_free_path=65e-9), bl.InputError, "liquid"),
        (lambda: PLATE.solve(speed=-100), bl.InputError, "speed"),
        (lambda: PLATE.solve(speed=SPEED).coefficients(5000), bl.InputError, "frequency_ratio"),
        (lambda: PLATE.equilibrium(load=1e-15, speed=SPEED), bl.InputError, "so light"),
        (lambda: PLATE.equilibrium(load=1000, speed=SPEED), bl.FilmCollapse, "carries at most"),
        (lambda: PLATE.equilibrium(load=1, speed=0), bl.FilmCollapse, "at rest"),
    ],
)
def test_refusals(attempt, error, words):
    with pytest.raises(error, match=words):
        attempt()


def test_an_oil_left_as_a_gas_draws_a_warning():
    with pytest.warns(bl.ValidityWarning, match="ambient_pressure=None"):
        replace(PLATE, viscosity=0.015).solve(speed=10)
