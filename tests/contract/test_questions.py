"""Every class of bearing answers the same questions, with the same arguments, shapes and errors."""

import inspect
import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from every_bearing import EXAMPLES, JOURNALS, OTHERS, PLAIN, SPRINGS, WITH_FILM

import bearinglib as bl


def each(examples):
    return pytest.mark.parametrize("one", examples.values(), ids=list(examples))


def test_every_public_bearing_has_an_example_here():
    # A tape has no shaft to carry, and its tension is its load.
    names = {name for name in bl.__all__ if name.endswith("Bearing")} - {"Bearing", "FoilBearing"}
    assert {type(one.bearing).__name__ for one in EXAMPLES.values()} == names
    assert all(isinstance(one.bearing, bl.Bearing) for one in EXAMPLES.values())


@each(EXAMPLES)
@pytest.mark.parametrize("question", ["load_capacity", "threshold_speed"])
def test_a_search_has_the_same_arguments(one, question):
    ours, common = (inspect.signature(getattr(owner, question)) for owner in (type(one.bearing), bl.Bearing))
    required = [name for name, each in common.parameters.items() if each.default is each.empty]
    for names in (required, common.parameters):
        ours.bind(**dict.fromkeys(names))
    for name in common.parameters.keys() - required:
        assert ours.parameters[name].default == common.parameters[name].default


@each(EXAMPLES)
def test_a_sound_case_has_its_bearing_and_no_warning(one):
    with bl.gathering() as raised:
        state = one.bearing.under_steady_load(**one.duty)
    assert (raised, state.warnings, one.bearing.warnings) == ([], (), ())
    assert state.bearing is one.bearing
    assert "Warning" not in repr(state)
    assert pickle.loads(pickle.dumps(state)).results() == state.results()


@each(EXAMPLES)
@pytest.mark.parametrize(
    ("wrong", "named"),
    [
        (dict(load="abc"), "load"),
        (dict(load=-1), "load"),
        (dict(load=[1, 2]), "load"),
        (dict(speed=None), "speed"),
        (dict(speed="5 mm"), "speed"),
        (dict(sped=1), "sped"),
    ],
)
def test_bad_arguments_are_refused_by_name(one, wrong, named):
    with pytest.raises(bl.InputError, match=named):
        one.bearing.under_steady_load(**one.duty | wrong)


@each(EXAMPLES)
def test_bad_arguments_of_a_search_are_refused_by_name(one):
    for name, value in (("mass", 0), ("mass", "5 N"), ("load", -1), ("max_speed", 0), ("load_angle", "x")):
        with pytest.raises(bl.InputError, match=name):
            one.bearing.threshold_speed(**dict(mass=one.mass, load=one.load) | {name: value})
    for film in (0, "abc", "1 m"):
        with pytest.raises(bl.InputError, match="min_film"):
            one.bearing.load_capacity(min_film=film, speed=one.speed)


@each(WITH_FILM)
def test_load_capacity_inverts_the_steady_state(one):
    found = one.bearing.load_capacity(min_film=one.state.min_film, speed=one.speed)
    assert found == pytest.approx(one.load, rel=5e-3)


@each(JOURNALS)
@pytest.mark.parametrize("question", ["coefficients", "tilt_coefficients"])
def test_coefficients_take_the_shape_of_the_ratios(one, question):
    ask = getattr(one.state, question)
    for ratios in (0.5, [0.5], [0.5, 1.0], [[0.5, 1.0, 2.0]], []):
        assert [matrix.shape for matrix in ask(ratios)] == [(*np.shape(ratios), 2, 2)] * 2
    for both, first, second in zip(ask([0.5, 1.0]), ask(0.5), ask(), strict=True):
        assert both == pytest.approx(np.array([first, second]))
    for wrong in ("abc", math.nan, "1 mm", {}):
        with pytest.raises(bl.InputError, match="whirl_ratio"):
            ask(wrong)


@each(JOURNALS)
def test_a_journals_state_is_whole_and_consistent(one):
    state = one.state
    assert isinstance(state, bl.BearingState)
    assert (state.load, state.speed) == pytest.approx((one.load, one.rpm * math.pi / 30))
    assert np.array(state.coefficients()) == pytest.approx(np.array([state.stiffness, state.damping]))
    assert state.results()["kxy"] == pytest.approx(state.stiffness[0, 1])
    x, y = state.position
    assert state.attitude_angle == pytest.approx(math.atan2(x, -y), abs=1e-6)
    assert min(state.min_film, state.max_pressure, state.friction_power, state.eccentricity_ratio) >= 0
    if hasattr(one.bearing, "oil"):
        assert 313.15 < state.results().get("temperature", state.results().get("max_temperature")) < 373.15


@each({name: one for name, one in WITH_FILM.items() if name not in ("thrust", "offset")})
def test_the_pressure_field_is_in_gauge_pascals_and_carries_the_load(one):
    """By the balance of forces."""
    field, radius = one.state.pressure_field, one.bearing.shaft_diameter / 2
    along = np.trapezoid(field.pressure, field.axial_position)
    force = -radius * np.trapezoid(along * np.exp(1j * field.direction), field.angle)
    assert force == pytest.approx(1j * one.load, rel=0.03)
    assert field.pressure.max() == pytest.approx(one.state.max_pressure, rel=0.03)


@each(JOURNALS)
def test_at_the_threshold_the_critical_mass_is_the_rotors(one):
    """By its definition. The rotor is heavy enough to whirl below the example's speed, if any does."""
    critical = one.state.whirl_threshold()[0]
    mass = 1.2 * critical if critical < math.inf else one.mass
    onset = one.bearing.threshold_speed(mass=mass, load=one.load, max_speed=one.speed)
    if critical == math.inf:
        assert onset == math.inf
    else:
        assert 0 < onset < one.state.speed
        at_onset = one.bearing.equilibrium(load=one.load, speed=onset)
        assert at_onset.whirl_threshold()[0] == pytest.approx(mass, rel=0.01)


@each({"offset": OTHERS["offset"]})
def test_with_no_coefficients_there_is_no_threshold(one):
    with pytest.raises(bl.InputError, match="no stiffness and damping"):
        one.bearing.threshold_speed(mass=one.mass, load=one.load)


@pytest.mark.parametrize("name", ["plain", "heated", "lobed"])
def test_a_very_high_top_speed_does_not_hide_the_onset(name):
    one = JOURNALS[name]
    usual = one.bearing.threshold_speed(mass=one.mass, load=one.load)
    assert 0 < usual < math.inf
    assert one.bearing.threshold_speed(mass=one.mass, load=one.load, max_speed="1e9 rpm") == pytest.approx(
        usual, rel=1e-3
    )


def rotor_on(bearing, mass, gravity):
    body = dict(mass=2 * mass, transverse_inertia=0.3 * mass, polar_inertia=0.02 * mass, gravity=gravity)
    return bl.RigidRotor(**body, bearings=[(-0.5, bearing), (0.5, bearing)])


@each(JOURNALS)
def test_a_rotor_and_the_export_take_it(one, tmp_path):
    modes = rotor_on(one.bearing, one.mass, one.load / one.mass).modes(speed=one.speed)
    assert modes.states[0].stiffness == pytest.approx(one.state.stiffness, rel=1e-4)
    assert (modes.least_log_decrement > 0) == (one.mass < one.state.whirl_threshold()[0])
    assert "kxx" in bl.write_ross(one.state, tmp_path / "b.toml", whirl_ratio=1).read_text()


@each(OTHERS)
def test_the_export_refuses_what_has_no_coefficients(one, tmp_path):
    with pytest.raises(bl.InputError, match="coefficients"):
        bl.write_ross(one.state, tmp_path / "b.toml")


def test_given_coefficients_make_the_same_rotor_as_their_film():
    state = JOURNALS["plain"].state
    given = bl.LinearBearing(stiffness=state.stiffness, damping=state.damping)
    film, springs = (rotor_on(one, 510, 5000 / 510).modes(speed="3000 rpm") for one in (PLAIN, given))
    assert springs.eigenvalues == pytest.approx(film.eigenvalues)


def test_given_springs_against_the_damped_oscillator():
    springs = replace(SPRINGS, stiffness=4e6 * np.eye(2), damping=2e3 * np.eye(2))
    rates = rotor_on(springs, 100, 0).modes(speed="1000 rpm").eigenvalues
    assert sum(rate == pytest.approx(complex(-10, math.sqrt(4e4 - 100))) for rate in rates) == 2
    with pytest.raises(bl.InputError, match="2 × 2"):
        replace(SPRINGS, stiffness=1e8)


def test_given_springs_do_not_cut_a_rotors_search_short():
    springs = replace(SPRINGS, stiffness=2e7 * np.eye(2), damping=200 * np.eye(2))
    supports = [(-0.05, springs), (0.05, JOURNALS["grooved"].bearing)]
    rotor = bl.RigidRotor(mass=1, transverse_inertia=0.002, polar_inertia=0.0005, bearings=supports)
    onset = rotor.threshold_speed()
    assert (
        rotor.modes(speed=0.98 * onset).least_log_decrement
        > 0
        > rotor.modes(speed=1.02 * onset).least_log_decrement
    )
