import math
from dataclasses import replace

import numpy as np
import pytest
from examples import DESIGN_A
from gas_cases import PLATE, epfl_rotor
from scipy.optimize import brentq

import bearinglib as bl
from bearinglib.groove import tangent
from bearinglib.numerics.slip import flow_factor

JOURNAL = bl.GroovedBearing(
    diameter=0.02, length=0.02, radial_clearance=5e-6, viscosity=18.1e-6, grooves=DESIGN_A
)
OILED = replace(JOURNAL, viscosity=0.02, ambient_pressure=None)
TAPE = bl.FoilBearing(radius=0.025, tension_per_width=275, speed=2.5, viscosity=18.1e-6, ambient_pressure=1e5)


def test_conical_whirl_starts_where_an_independent_solver_says():
    speed = 10 / JOURNAL.bearing_number(1)

    def modes(scaled):
        inertia = scaled * 2 * 0.01**2 * JOURNAL.mass_scale
        body = dict(mass=0.5, transverse_inertia=inertia, polar_inertia=inertia / 10, gravity=0)
        return bl.RigidRotor(**body, bearings=[(-0.03, JOURNAL), (0.03, JOURNAL)]).modes(speed=speed)

    critical = brentq(lambda scaled: modes(scaled).least_log_decrement, 10, 20, xtol=1e-3)
    assert critical == pytest.approx(14.40, rel=0.005)
    assert modes(critical).whirl_ratios[0] == pytest.approx(0.4836, rel=0.005)
    assert modes(critical).conical_parts[0] == pytest.approx(1)


def test_a_published_rotor_is_least_damped_in_a_cone_and_its_films_moments_help():
    """An earlier calculation with point bearings found log decrements of 0.14 to 0.60 for all of these rotors."""
    rotor = epfl_rotor(156000)
    full, points = (one.modes(speed="156000 rpm") for one in (rotor, replace(rotor, film_moments=False)))
    assert 0.14 < points.least_log_decrement < full.least_log_decrement < 0.6
    assert full.conical_parts[full.log_decrements.argmin()] > 0.5


@pytest.mark.parametrize("ratio", [0, 0.5])
def test_the_static_tilt_stiffness_is_the_moment_of_a_slightly_misaligned_film(ratio):
    case = dict(
        bearing_number=8, eccentricity_ratio=ratio, length_ratio=1.5, grooves=DESIGN_A, tolerance=1e-5
    )
    stiffness = bl.groove.solve(**case).tilt_coefficients(0)[0]
    for column, direction in zip(stiffness.T, (0, math.pi / 2), strict=True):
        film = bl.groove.solve(**case, misalignment=1e-3, misalignment_angle=direction)
        moment = film.moment * np.exp(1j * (direction - film.moment_angle)) / 1e-3
        assert complex(*column) == pytest.approx(moment, rel=1e-4)


def test_a_slow_gas_is_a_liquid():
    gas, liquid = (
        replace(JOURNAL, ambient_pressure=p).equilibrium(load=1e-3, speed=0.1) for p in (1e5, None)
    )
    assert 0.05 < liquid.eccentricity_ratio < 0.5
    for name in ("position", "friction_power", "max_pressure", "stiffness", "damping"):
        ours = np.array(getattr(liquid, name))
        assert getattr(gas, name) == pytest.approx(ours, abs=2e-3 * np.abs(ours).max())
    for one, other in zip(gas.tilt_coefficients(), liquid.tilt_coefficients(), strict=True):
        assert one == pytest.approx(other, abs=2e-3 * np.abs(other).max())


def test_a_plain_liquid_film_is_sommerfelds_full_film_and_warns_that_it_would_cavitate():
    """The closed form for a small displacement: the long film's stiffness, times 1 − tanh(L/D)/(L/D)."""
    with pytest.warns(bl.ValidityWarning, match="cavitate"):
        state = replace(OILED, grooves=None).equilibrium(load=10, speed=300)
    spring = 6 * math.pi * 0.02 * 300 * 0.02 * (0.01 / 5e-6) ** 3 * (1 - math.tanh(1))
    assert state.position == pytest.approx([10 / spring, 0], rel=1e-4, abs=1e-13)


def test_a_grooved_liquid_spindle_keeps_its_film_full_and_whirls_where_its_rotor_does(recwarn):
    state = OILED.equilibrium(load=10, speed=300)
    assert not state.depends_on_frequency and not recwarn.list
    mass = state.whirl_threshold()[0]
    rotor = bl.RigidRotor(
        mass=2 * mass,
        transverse_inertia=1e-3 * mass,
        polar_inertia=0,
        bearings=[(-1, OILED), (1, OILED)],
        gravity=10 / mass,
    )
    assert rotor.modes(speed=300).least_log_decrement == pytest.approx(0, abs=1e-6)
    assert OILED.threshold_speed(mass=mass, load=10, max_speed=900) == pytest.approx(300, rel=1e-3)


@pytest.mark.parametrize(
    ("inverse", "flow"),
    [(0.01, 3.060), (0.1, 2.033), (0.5, 1.602), (1, 1.539), (3, 1.711), (10, 2.768), (100, 17.693)],
)
def test_the_flow_factor_is_fukui_and_kanekos(inverse, flow):
    assert flow_factor(math.sqrt(math.pi) / 2 / inverse) == pytest.approx(6 * flow / inverse, rel=0.006)


@pytest.mark.parametrize(
    "carried",
    [
        lambda path: (
            1 / replace(JOURNAL, mean_free_path=path).equilibrium(load=10, speed=900).eccentricity_ratio
        ),
        lambda path: replace(PLATE, mean_free_path=path).solve(speed=900).load,
        lambda path: replace(TAPE, mean_free_path=path).solve().nominal_clearance,
    ],
)
def test_slip_costs_lift_and_vanishes_in_proportion_to_the_knudsen_number(carried):
    with bl.quietly():
        none, little, more = map(carried, (None, 1e-9, 4e-9))
    assert 0 < 1 - little / none < 0.003
    assert (none - more) / (none - little) == pytest.approx(4, rel=0.02)


def test_a_uniform_film_that_slips_has_the_closed_forms():
    """Petroff's friction over 1 + 2 Kn, and a slow squeeze's damping over the flow factor."""
    plain = replace(JOURNAL, grooves=None)
    stuck, slipping = (
        replace(plain, mean_free_path=path).equilibrium(load=0, speed=0.1) for path in (0, 1e-6)
    )
    assert stuck.friction_power / slipping.friction_power == pytest.approx(1.4)
    assert stuck.damping[0, 0] / slipping.damping[0, 0] == pytest.approx(flow_factor(0.2), rel=1e-4)


def test_giving_the_free_path_answers_the_warning(recwarn):
    with pytest.warns(bl.ValidityWarning, match="mean_free_path"):
        TAPE.solve()
    replace(TAPE, mean_free_path="65 nm").solve()
    assert not recwarn.list


@pytest.mark.parametrize("more", [{}, dict(misalignment=0.3, knudsen_number=0.1), dict(bearing_number=100)])
def test_a_large_grid_gives_the_dense_answer_without_its_matrix(more, monkeypatch):
    case = dict(bearing_number=9, eccentricity_ratio=0.7, grooves=DESIGN_A, resolution=(21, 11)) | more
    with monkeypatch.context() as patch:
        patch.setattr(tangent.Tangent, "matrix", None)
        guided = bl.groove.solve(**case)
    monkeypatch.setattr(tangent, "MOST_DENSE", math.inf)
    assert guided.gauge == pytest.approx(bl.groove.solve(**case).gauge, abs=1e-8)
