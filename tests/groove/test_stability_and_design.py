import math
from dataclasses import astuple, replace

import numpy as np
import pytest
from examples import DESIGN_A, DESIGN_B

import bearinglib as bl
from bearinglib import groove

SPINDLE = bl.GroovedBearing(
    diameter=0.0381, length=0.0381, radial_clearance=11e-6, viscosity=18.1e-6, grooves=DESIGN_A
)


@pytest.mark.parametrize(
    ("number", "mass", "ratio"), [(1, 11.84, 0.502), (10, 1.240, 0.484), (20, 0.776, 0.427)]
)
def test_critical_mass_against_an_independent_solver(number, mass, ratio):
    found = groove.critical_mass(bearing_number=number, grooves=DESIGN_A)
    assert found.mass == pytest.approx(mass, rel=0.01)
    assert found.whirl_ratio == pytest.approx(ratio, abs=0.001)


def test_backward_and_supersynchronous_whirl_are_found():
    number = groove.threshold_bearing_number(mass=0.2, grooves=DESIGN_A)
    assert number == pytest.approx(36, abs=0.5)  # an independent solver's
    assert groove.critical_mass(bearing_number=number, grooves=DESIGN_A).whirl_ratio < 0
    assert groove.critical_mass(bearing_number=42, grooves=DESIGN_A).whirl_ratio > 1


@pytest.mark.parametrize(
    "case",
    [
        dict(bearing_number=36, grooves=DESIGN_A),
        dict(bearing_number=45, grooves=DESIGN_A),
        dict(bearing_number=5, grooves=DESIGN_B, rotating="smooth", eccentricity_ratio=0.5),
        dict(bearing_number=2, eccentricity_ratio=0.4),
    ],
)
def test_the_threshold_against_the_eigenvalues_of_film_and_rotor(case):
    mass = groove.critical_mass(**case).mass
    assert groove.growth_rate(mass=0.97 * mass, **case) < 0 < groove.growth_rate(mass=1.03 * mass, **case)


def test_an_unloaded_plain_bearing_always_whirls():
    found = groove.critical_mass(bearing_number=3)
    assert (found.mass, found.whirl_ratio) == pytest.approx((0, 0.5))


def test_static_stiffness_against_differences_and_damping_against_the_incompressible_limit():
    def load(ratio):
        film = groove.solve(bearing_number=9, eccentricity_ratio=ratio, grooves=DESIGN_A, resolution=(21, 9))
        return film, film.load * np.exp(-1j * film.attitude_angle)

    film, force = load(0.5)
    stiffness = film.coefficients(0)[0]
    assert complex(*stiffness[:, 0]) == pytest.approx((load(0.501)[1] - load(0.499)[1]) / 0.002, rel=1e-4)
    assert complex(*stiffness[:, 1]) == pytest.approx(
        1j * force / 0.5, rel=1e-4
    )  # the load turns with the journal
    assert film.coefficients([0.3, 2])[1][1] == pytest.approx(film.coefficients(2)[1])
    damping = groove.solve(bearing_number=1e-3, eccentricity_ratio=0).coefficients(1)[1]
    assert damping[0, 0] == pytest.approx(1e-3 * np.pi * (1 - np.tanh(1)), rel=1e-3)


def test_the_optimiser_finds_design_b_from_a_distant_start():
    far = bl.Grooves(angle="60 deg", width_ratio=0.15, film_ratio=4, length_fraction=0.2)
    assert astuple(groove.optimise(bearing_number=0.1, start=far).grooves) == pytest.approx(
        astuple(DESIGN_B), rel=0.02
    )


def test_optima_beat_their_neighbours_and_the_papers_design():
    case = dict(bearing_number=30, eccentricity_ratio=0.6, rotating="smooth")
    best = groove.optimise(**case)
    for name in ("angle", "width_ratio", "film_ratio", "length_fraction"):
        for factor in (0.95, 1.05):
            nudged = replace(best.grooves, **{name: factor * getattr(best.grooves, name)})
            assert groove.solve(**case, grooves=nudged).radial_load < best.value
    steady = groove.optimise(bearing_number=20, objective="stability")
    assert (
        groove.critical_mass(bearing_number=20, grooves=steady.grooves).mass
        >= steady.value * 0.999
        > 2 * 0.776
    )


def test_the_bearing_in_si_against_table_1():
    speed = 8.47 * 101325 * (11e-6 / 0.01905) ** 2 / (6 * 18.1e-6)
    state = SPINDLE.equilibrium(load=0.4174 * 101325 * 0.0381**2, speed=speed)
    assert state.eccentricity_ratio == pytest.approx(0.310, abs=1e-3)
    nudged = SPINDLE.equilibrium(load=state.load + 0.1, speed=speed)
    assert state.coefficients(0)[0] @ (nudged.position - state.position) == pytest.approx([0, -0.1], abs=1e-3)
    mass = 0.2 * 0.0381**2 * 18.1e-6**2 / (101325 * 0.01905 * (11e-6 / 0.01905) ** 5)
    assert SPINDLE.threshold_speed(mass=mass) == pytest.approx(speed * 36 / 8.47, rel=0.01)
    assert SPINDLE.threshold_speed(mass=mass, max_speed=speed) == math.inf


def test_what_it_cannot_do_is_said():
    with pytest.raises(bl.FilmCollapse, match="at most"):
        SPINDLE.equilibrium(load=1e4, speed=1000)
    with pytest.raises(bl.FilmCollapse, match="speed=0"):
        SPINDLE.equilibrium(load=1, speed=0)
    with pytest.raises(bl.InputError, match="one direction"):
        SPINDLE.equilibrium(load=1, speed=-1000)
    with pytest.warns(bl.ValidityWarning, match="Knudsen"):
        replace(SPINDLE, ambient_pressure=5000).equilibrium(load=1, speed=1000)
