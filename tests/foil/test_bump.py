import math
import tomllib
from dataclasses import replace

import numpy as np
import pytest
from gas_cases import BUMP

import bearinglib as bl
from bearinglib.foil.bump.equation import BumpCase
from bearinglib.foil.bump.solver import _on_level

SPEED = "30000 rpm"


@pytest.mark.parametrize(("compliance", "load", "attitude"), [(0, 0.958, 36.9), (1, 0.538, 37.0)])
def test_against_an_independent_solver(compliance, load, attitude):
    film = bl.foil.solve_bump(bearing_number=1, eccentricity_ratio=0.6, compliance=compliance)
    assert 4 * film.load == pytest.approx(load, rel=0.002)
    assert math.degrees(film.attitude_angle) == pytest.approx(attitude, abs=0.1)


def test_a_stiff_foundation_gives_the_rigid_film():
    """The grooved bearing's spectral solver. A slow gas has ambient pressure at the widest gap of itself."""
    case = dict(bearing_number=1e-4, eccentricity_ratio=0.6, length_ratio=0.7)
    rigid = bl.groove.solve(**case)
    half = np.trapezoid(np.maximum(rigid.pressure - 1, 0), rigid.axial_position)
    load = np.trapezoid(half * np.exp(1j * rigid.angle), rigid.angle) / 2
    for compliance in (0, 1e-3):
        film = bl.foil.solve_bump(**case, compliance=compliance)
        assert film.load * np.exp(-1j * film.attitude_angle) == pytest.approx(load, rel=0.003)
        assert film.friction == pytest.approx(
            (1 / 0.8 + rigid.friction) / 2, rel=1e-3
        )  # half the pressure's part


def test_the_film_converges_to_second_order():
    films, solution = [], None
    for around in (40, 80, 160, 320, 640):
        solution = _on_level(BumpCase(2, 1, 1), np.array([-1.0, 0]), True, around, 6, solution)
        films.append(solution.position[0])
    changes = np.diff(films[1:])
    assert changes[:-1] / changes[1:] == pytest.approx(4, rel=0.25)


def test_the_pressure_carries_the_load_and_presses_the_bumps_with_epsilon_above_one():
    state = BUMP.equilibrium(load=150, speed=SPEED)
    film, bore = state.film, math.pi / 2 + state.film.angle
    mean = np.trapezoid(film.pressure - 1, film.axial_position) * 101325
    force = np.trapezoid(mean * [np.cos(bore), np.sin(bore)], bore) * 0.0381**2 / 2
    assert force == pytest.approx([0, -150], abs=0.3)
    assert state.max_deflection == pytest.approx(mean.max() / 4.5e9, rel=0.003)
    gap = 32e-6 - state.position @ [np.cos(bore), np.sin(bore)] + film.deflection * 32e-6
    assert state.eccentricity_ratio > 1 and state.min_film == pytest.approx(gap.min(), rel=1e-3)


def test_the_static_stiffness_is_the_slope_of_the_load():
    def position(load):
        angle = f"{math.atan2(load[1], load[0])} rad"
        return BUMP.equilibrium(load=math.hypot(*load), load_angle=angle, speed=SPEED).position

    down = np.array([0, -80])
    slopes = [(position(down + nudge) - position(down - nudge)) / 2 for nudge in np.eye(2)]
    stiffness = BUMP.equilibrium(load=80, speed=SPEED).coefficients(0)[0]
    assert stiffness @ np.transpose(slopes) == pytest.approx(np.eye(2), abs=0.01)


def test_turning_or_mirroring_the_bearing_does_the_same_to_its_answer():
    state = replace(BUMP, foil_edge="70 deg").equilibrium(load=60, speed=SPEED)
    turned = replace(BUMP, foil_edge="160 deg").equilibrium(load=60, speed=SPEED, load_angle=0)
    mirrored = replace(BUMP, foil_edge="110 deg").equilibrium(load=60, speed="-30000 rpm")
    for other, axes in ((turned, np.array([[0, -1], [1, 0]])), (mirrored, np.diag([-1, 1]))):
        assert other.position == pytest.approx(axes @ state.position)
        assert other.damping == pytest.approx(axes @ state.damping @ axes.T)
        assert other.whirl_threshold() == pytest.approx(state.whirl_threshold())


@pytest.mark.parametrize("film", [1.5e-6, 5e-6, 31e-6])
def test_the_load_for_a_film_leaves_that_film(film):
    with bl.quietly():
        state = BUMP.equilibrium(load=BUMP.load_for(min_film=film, speed=SPEED), speed=SPEED)
    assert state.min_film == pytest.approx(film, rel=0.003)


def test_a_rigid_rotor_is_on_the_edge_of_whirl_at_the_critical_mass(tmp_path):
    state = BUMP.equilibrium(load=30, speed=SPEED)
    mass, ratio = state.whirl_threshold()
    body = dict(mass=2 * mass, transverse_inertia=1e-3, polar_inertia=0, gravity=30 / mass)
    modes = bl.RigidRotor(**body, bearings=[(-0.1, BUMP), (0.1, BUMP)]).modes(speed=SPEED)
    assert len(modes.eigenvalues) == 4
    assert modes.least_log_decrement == pytest.approx(0, abs=1e-6)
    assert modes.whirl_ratios[modes.log_decrements.argmin()] == pytest.approx(ratio)
    (stored,) = tomllib.loads(
        bl.write_ross(state, tmp_path / "b.toml", whirl_ratio="threshold").read_text()
    ).values()
    assert stored["kxy"] == pytest.approx([state.coefficients(ratio)[0][0, 1]])


@pytest.mark.parametrize(
    ("loss", "rpm", "load", "mass"),
    [
        (0, 150000, 1, 0.003),
        (0, 150000, 1, 0.0067),
        (0, 150000, 10, 0.003),
        (0.1, 60000, 1, 0.003),
        (0, 150000, 30, 0.001),
        (0, 150000, 0, 1e4),
    ],
)
def test_a_very_light_or_heavy_rotor_gets_the_verdict_of_its_critical_mass(loss, rpm, load, mass):
    """Coefficients frozen at a real frequency get these wrong. At the critical mass they are exact."""
    bump = replace(BUMP, loss_factor=loss)
    body = dict(mass=2 * mass, transverse_inertia=0.0198 * mass, polar_inertia=0, gravity=load / mass)
    modes = bl.RigidRotor(**body, bearings=[(-0.1, bump), (0.1, bump)]).modes(speed=f"{rpm} rpm")
    assert modes.is_stable == (mass < modes.states[0].whirl_threshold()[0])


def test_a_fast_films_damping_is_that_of_a_far_finer_grid():
    bump = replace(BUMP, foundation_stiffness=101325 / 32e-6 / 5, loss_factor=0)
    state = bump.equilibrium(load=0.01 * bump.force_scale, speed=30 / bump.bearing_number(1))
    coarse = state.film._solution
    fine = _on_level(coarse.equation.case, coarse.load, True, 2000, 17, coarse)
    expected = np.abs(fine.impedance(1).imag).max() * bump.force_scale / 32e-6 / state.speed
    assert np.abs(state.damping).max() == pytest.approx(expected, rel=0.015)


def test_a_bump_is_a_simply_supported_wide_beam():
    bending, span, pitch = 2e11 * 1e-4**3 / (12 * (1 - 0.3**2)), 3e-3, 4e-3
    stiffness = bl.foil.bump_stiffness(pitch=pitch, half_length=span / 2, thickness=1e-4, youngs_modulus=2e11)
    assert stiffness * pitch == pytest.approx(48 * bending / span**3)


@pytest.mark.parametrize(
    ("attempt", "error", "words"),
    [
        (lambda: replace(BUMP, foundation_stiffness=4.5), bl.InputError, "pressure per unit deflection"),
        (lambda: replace(BUMP, foundation_stiffness="1 MN/m"), bl.InputError, "foundation stiffness"),
        (lambda: replace(BUMP, loss_factor=20), bl.InputError, "loss_factor"),
        (lambda: replace(BUMP, length=38.1), bl.InputError, "length"),
        (lambda: replace(BUMP, ambient_pressure=None), bl.InputError, "ambient_pressure"),
        (lambda: BUMP.load_for(min_film=5, speed=SPEED), bl.InputError, "min_film"),
        (lambda: BUMP.equilibrium(load=1, speed=0), bl.FilmCollapse, "at rest"),
        (lambda: BUMP.equilibrium(load=5000, speed=SPEED), bl.FilmCollapse, "touch"),
        (lambda: BUMP.equilibrium(load=300, speed=SPEED, load_angle="90 deg"), bl.FilmCollapse, "touch|edge"),
        (
            lambda: bl.foil.bump_stiffness(pitch=4.5, half_length=1.8, thickness=0.1, youngs_modulus=2e11),
            bl.InputError,
            "pitch",
        ),
    ],
)
def test_refusals(attempt, error, words):
    with pytest.raises(error, match=words):
        attempt()


@pytest.mark.parametrize(
    ("changes", "load", "words"),
    [
        ({"foil_edge": "-90 deg"}, 10, "edge"),
        ({"foundation_stiffness": 1e8}, 60, "flatten"),
        ({}, 700, "Knudsen"),
    ],
)
def test_warnings(changes, load, words):
    with pytest.warns(bl.ValidityWarning, match=words):
        replace(BUMP, **changes).equilibrium(load=load, speed=SPEED)
