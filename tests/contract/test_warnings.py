"""A doubt about an answer stays with it, names its case, and is about that answer alone."""

import math
import pickle
import re
from dataclasses import replace

import pytest
from every_bearing import EXAMPLES, HEAT, PLAIN, WITH_FILM
from examples import SPINDLE
from gas_cases import BUMP, PLATE
from pad_cases import TILTING

import bearinglib as bl


def warned(call):
    with bl.gathering() as raised:
        result = call()
    return result, " ".join(raised)


def doubtful(name):
    """The example with a fluid so dense, or so thin, that its film is turbulent."""
    bearing = EXAMPLES[name].bearing
    if hasattr(bearing, "oil"):
        return replace(bearing, oil=bl.Oil(cold_viscosity="1 cSt", hot_viscosity="0.5 cSt", density=13000))
    return replace(bearing, density=1e5)


@pytest.mark.parametrize("name", WITH_FILM)
def test_a_warning_is_on_the_result_in_its_table_its_file_and_its_sweep(name, tmp_path):
    bearing, duty = doubtful(name), EXAMPLES[name].duty
    with pytest.warns(bl.ValidityWarning, match="turbulent"):
        state = bearing.under_steady_load(**duty)
    (text,) = (text for text in state.warnings if "turbulent" in text)
    assert f"{EXAMPLES[name].rpm:.0f} rpm" in text.partition("Case:")[2]
    assert text in repr(state)
    assert "turbulent" in state._repr_html_()
    assert pickle.loads(pickle.dumps(state)).warnings == state.warnings
    bl.write_results(tmp_path / "r.json", "mine", {}, state)
    stored = bl.read_results(tmp_path / "r.json")
    assert (stored["warnings"], stored["version"]) == (list(state.warnings), bl.__version__)
    assert stored["results"]["min_film"] == state.min_film
    table = bl.sweep(bearing.under_steady_load, [duty], n_jobs=1, progress=False)
    assert table.warning[0].count(text) == 1
    with bl.quietly():
        assert bearing.under_steady_load(**duty).warnings == state.warnings


@pytest.mark.parametrize("name", WITH_FILM)
def test_a_capacity_has_the_doubts_of_its_own_load_alone(name):
    bearing, one = doubtful(name), EXAMPLES[name]
    film = bearing.under_steady_load(**one.duty).min_film
    load, raised = warned(lambda: bearing.load_capacity(min_film=film, speed=one.speed))
    assert "turbulent" in raised
    assert raised == " ".join(bearing.under_steady_load(load=load, speed=one.speed).warnings)


@pytest.mark.parametrize("name", ["plain", "heated", "lobed", "adiabatic", "grooved"])
def test_a_threshold_has_the_doubts_of_its_own_speed_alone(name):
    bearing, one = doubtful(name), EXAMPLES[name]
    onset, raised = warned(
        lambda: bearing.threshold_speed(mass=one.mass, load=one.load, max_speed="60000 rpm")
    )
    assert 0 < onset < math.inf
    assert "turbulent" in raised
    assert raised == " ".join(bearing.equilibrium(load=one.load, speed=onset).warnings)


def test_a_search_keeps_quiet_about_what_it_only_tried():
    assert "turbulent" in warned(lambda: PLAIN.equilibrium(load=5000, speed="50000 rpm"))[1]
    assert warned(lambda: PLAIN.threshold_speed(mass=510, load=5000, max_speed="50000 rpm"))[1] == ""


def test_a_threshold_in_a_rarefied_film():
    thin = replace(SPINDLE, radial_clearance="1 um")
    assert "Knudsen" in warned(lambda: thin.threshold_speed(mass=8))[1]


def test_an_inputs_doubt_reaches_every_result_made_from_it():
    slipped = replace(PLAIN, viscosity=32)
    (doubt,) = slipped.warnings
    rotor = bl.RigidRotor(
        mass=1000, transverse_inertia=90, polar_inertia=9, bearings=[(-1, slipped), (1, PLAIN)]
    )
    results = (
        slipped.equilibrium(load=5000, speed=300),
        slipped.orbit(bl.synthetic_duty("2000 rpm")),
        rotor.modes(speed=300),
        rotor.unbalance_response(speed=300, unbalance=1e-4),
    )
    assert all(doubt in result.warnings for result in results)
    copies = replace(slipped, length=0.04), bl.OffsetBearing.dual_center(slipped, offset=1e-5)
    assert all(doubt in copy.warnings for copy in copies)
    assert doubt in warned(lambda: slipped.load_capacity(min_film=5e-5, speed=3))[1]
    assert replace(slipped, viscosity="32 cP").warnings == ()


def test_a_heat_balance_has_the_doubts_of_its_own_temperature():
    """The cold oil that it starts from is laminar, and the hot oil is not."""
    duty = dict(load=5000, speed="20000 rpm")
    assert replace(PLAIN, viscosity=HEAT["oil"].viscosity("40 degC")).equilibrium(**duty).warnings == ()
    hot, raised = warned(lambda: bl.heat_balance(PLAIN, **HEAT, **duty))
    assert "turbulent" in raised
    assert hot.warnings == hot.state.warnings == hot.bearing.equilibrium(**duty).warnings


def rotor_at(left, right, bearing=PLAIN, **changes):
    body = dict(mass=1000, transverse_inertia=100, polar_inertia=10) | changes
    return bl.RigidRotor(**body, bearings=[(left, bearing), (right, bearing)])


@pytest.mark.parametrize(
    ("left", "right", "loads"), [(0, 1, "9810 N and 0 N"), (0.1, 0.9, "11040 N and -1226 N")]
)
def test_bearings_placed_from_one_end_of_the_rotor(left, right, loads):
    """By the lever rule."""
    assert loads in rotor_at(left, right).modes(speed="3000 rpm").warnings[0]
    sound = rotor_at(-0.2, 0.8).modes(speed="3000 rpm")
    assert sound.warnings == ()
    assert re.search("7848 N at -0.2 m and 1962 N at 0.8 m", repr(sound))


def test_an_upright_rotor_on_barely_loaded_pads():
    loose, tight = (
        rotor_at(-0.5, 0.5, replace(TILTING, preload=preload), gravity=0).modes(speed="6000 rpm")
        for preload in (0.02, 0.5)
    )
    assert loose.least_log_decrement < 0 < tight.least_log_decrement
    assert "barely loaded pad" in loose.warnings[0]
    assert tight.warnings == ()


def test_a_rotor_heavier_than_a_plates_critical_mass_would_bounce():
    duty = dict(load=35, speed="50000 rpm")
    state = PLATE.equilibrium(**duty)
    assert "bounce" in state.warnings[0]
    assert "bounce" in PLATE.equilibrium(**duty, mass=1.1 * state.critical_mass).warnings[0]
    assert PLATE.equilibrium(**duty, mass=0.9 * state.critical_mass).warnings == ()
    light = dict(mass=0.5 * state.critical_mass, load=35, max_speed="50000 rpm")
    assert warned(lambda: PLATE.threshold_speed(**light)) == (math.inf, "")


def number_after(words, state):
    return float(re.search(f"{words} ([\\d.]+)", " ".join(state.warnings))[1])


def test_a_dense_gas_on_a_fast_plate():
    """By the definitions: ρUh/μ, √(γp/ρ), and 3ρω²(rₒ² − rᵢ²)/20 for a sheared film."""
    plate = replace(PLATE, density=10.3, ambient_pressure=2.51e5, viscosity=11.85e-6, clearance=15e-6)
    state = plate.solve(speed="15000 rad/s")
    assert number_after("Reynolds number is", state) == pytest.approx(10.3 * 225 * 15e-6 / 11.85e-6, abs=1)
    assert number_after("sound travels at about", state) == round(math.sqrt(1.4 * 2.51e5 / 10.3))
    assert number_after("centrifugal pressure is", state) == pytest.approx(
        0.15 * 10.3 * 15000**2 * (0.015**2 - 0.006**2) / 1e3, rel=1e-3
    )
    assert state.load == replace(plate, density=None).solve(speed="15000 rad/s").load


@pytest.mark.parametrize("bearing", [SPINDLE, BUMP], ids=["grooved", "bump"])
def test_a_gas_journal_is_judged_as_air_unless_told(bearing):
    def doubts(rpm, **changes):
        return " ".join(replace(bearing, **changes).equilibrium(load=10, speed=f"{rpm} rpm").warnings)

    # Sound travels at 343 m/s in air at 20 °C, which this rim reaches at 172,000 rpm.
    assert "supersonic" not in doubts(168_000)
    assert re.search("supersonic.*That is for air", doubts(176_000))
    dense = doubts(100_000, density="400 kg/m3")
    assert all(word in dense for word in ("turbulent", "inertia", "supersonic"))
    assert "for air" not in dense
