"""Input as engineers give it: each gets its right value, or a message that names the cause."""

import inspect
import math
from dataclasses import replace

import pytest
from every_bearing import EXAMPLES, HEAT, PLAIN, WITH_FILM
from examples import DESIGN_A
from fed_examples import ENGINE, POCKET, big_end, rotor
from pad_cases import SIZES, TILTING

import bearinglib as bl

DUTY = dict(load="5 kN", speed="3000 rpm")
PSI = 0.45359237 * 9.80665 / 0.0254**2


@pytest.mark.parametrize(
    ("text", "kind", "by_definition"),
    [
        ("870 kg/m3", "density", 870),
        ("0.87 g/cm3", "density", 870),
        ("32 mm2/s", "kinematic viscosity", 32e-6),
        ("5 N/mm2", "pressure", 5e6),
        ("0.02 N s/m2", "viscosity", 0.02),
        ("20 mPa-s", "viscosity", 0.02),
        ("20 cps", "viscosity", 0.02),
        ("2000 J/kg K", "specific heat", 2000),
        ("2 kJ/kgK", "specific heat", 2000),
        ("2 kJ/kg°C", "specific heat", 2000),
        ("30 psig", "gauge pressure", 30 * PSI),
        ("30 psia", "absolute pressure", 30 * PSI),
        ("30 psia", "gauge pressure", 30 * PSI - 101325),
        ("2 barg", "gauge pressure", 2e5),
        ("2 barg", "absolute pressure", 301325),
        ("5 KN", "force", 5000),
        ("1 oz-in", "unbalance", 0.45359237 / 16 * 0.0254),
        ("100 g-mm", "unbalance", 1e-4),
        ("3000 r.p.m.", "speed", 100 * math.pi),
    ],
)
def test_spellings(text, kind, by_definition):
    assert bl.to_si(text, kind, "x") == pytest.approx(by_definition)


def test_a_tilt_as_a_slope_and_a_supply_in_psig():
    fed = rotor(tilt="0.2 mm/m", supply_pressure="30 psig")
    assert (fed.tilt, fed.supply_pressure) == pytest.approx((2e-4, 30 * PSI))


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: PLAIN.equilibrium(load="500 lb", speed=300), "write 'lbf'"),
        (lambda: HEAT["oil"].viscosity("104 F"), "write 'degF'"),
        (lambda: replace(PLAIN, viscosity="32 cSt"), "bearinglib.Oil"),
        (
            lambda: bl.JournalBearing(diameter=0.1, length=0.1, diametral_clearance=1e-4, viscosity=0.1),
            "half",
        ),
        (lambda: bl.LobedBearing(**SIZES, pads=2, arc=2.7, prelaod=0.5), "Did you mean preload"),
        (lambda: replace(TILTING, preload=[0.3] * 5), "pads are all alike"),
        (lambda: replace(TILTING, arc=["60 deg"] * 5), "pads are all alike"),
        (
            lambda: rotor(segments=[bl.Segment(diameter=0.1, length=1e-4, radial_clearance=1e-4)] * 2000),
            "at most 64",
        ),
        (lambda: rotor(feeds=[POCKET] * 1001), "at most 1000"),
    ],
)
def test_a_refusal_names_the_cure(attempt, words):
    with pytest.raises(bl.InputError, match=words):
        attempt()


@pytest.mark.parametrize(
    ("slipped", "meant", "words"),
    [
        (400, "400 kPa", "'400 kPa'"),
        (4, "4 bar", "'4 bar'"),
    ],
)
def test_a_supply_pressure_with_no_unit(slipped, meant, words):
    assert words in rotor(supply_pressure=slipped).warnings[0]
    assert rotor(supply_pressure=meant).warnings == rotor(supply_pressure=0).warnings == ()


def test_other_plain_numbers_in_the_wrong_unit():
    def mains(weight):
        trace = ENGINE.synthetic_trace()
        return ENGINE.main_bearing_duties(trace, firing_order=[1, 2], counterweights=[weight] * 2)[0]

    def ringed(stiffness):
        return big_end(housing=bl.Housing.ring(bending_stiffness=stiffness))

    assert "'900 g'" in mains(900).warnings[0]
    assert "N·mm²" in ringed(2e9).warnings[0]
    assert "L/D is 500" in rotor(POCKET, length=50).warnings[0]
    assert mains("900 g").warnings == ringed("2e9 N mm2").warnings == ()


def test_an_angle_on_a_ring_means_that_the_arc_was_forgotten():
    assert "arc=" in rotor(bl.Feed(angle="90 deg", width="30 mm")).equilibrium(**DUTY).warnings[0]


@pytest.mark.parametrize(
    "name", [name for name, one in WITH_FILM.items() if hasattr(one.bearing, "viscosity")]
)
def test_a_viscosity_far_too_great_is_judged_by_its_effect(name):
    one = EXAMPLES[name]
    thick = replace(
        one.bearing, viscosity=f"{one.bearing.viscosity * (100 if one.bearing.is_gas else 1e3)} Pa s"
    )
    assert any(
        "no gas has" in text or "in one turn" in text for text in thick.under_steady_load(**one.duty).warnings
    )


def test_millipascals_against_megapascals():
    """The right values are an independent solver's."""
    small = dict(diameter="25 mm", length="12.5 mm", radial_clearance="15 um")
    plain, mega, milli = (
        bl.JournalBearing(**small, viscosity=viscosity).equilibrium(load="1.2 kN", speed="1100 rpm")
        for viscosity in (55, "55 MPa s", "55 mPa s")
    )
    assert "'55 cP'" in plain.warnings[0]
    assert "7,500,000,000 W" in mega.warnings[-1]
    assert (milli.min_film, milli.friction_power, milli.warnings) == (
        pytest.approx(4.46e-6, abs=5e-9),
        pytest.approx(11.0, abs=0.05),
        (),
    )


def test_an_oil_by_its_dynamic_viscosities():
    """A second method: the same oil, divided by its density."""
    slipped, dynamic, kinematic = (
        bl.heat_balance(
            PLAIN, bl.Oil(cold_viscosity=cold, hot_viscosity=hot), supply_temperature=313.15, **DUTY
        )
        for cold, hot in ((0.028, 0.00467), ("0.028 Pa s", "4.67 cP"), (0.028 / 870, 0.00467 / 870))
    )
    assert "'0.028 Pa s'" in slipped.warnings[0]
    assert "301 °C" in slipped.warnings[-1]
    assert dynamic.results() == pytest.approx(kinematic.results())
    assert (round(dynamic.temperature - 273.15, 1), round(dynamic.state.min_film * 1e6, 1)) == (51.1, 33.3)
    assert dynamic.warnings == kinematic.warnings == ()


def test_water_and_the_ends_of_the_iso_grades():
    # Steam tables: 1.003, 0.474 and 0.294 cSt at 20, 60 and 100 °C. ISO 3448's mid-points: 4.6, 6.8 and 1500 cSt.
    water = bl.Oil(
        cold_viscosity="1.003 cSt", cold_temperature="20 degC", hot_viscosity="0.294 cSt", density=1000
    )
    assert water.viscosity("60 degC") == pytest.approx(0.474e-3, rel=0.05)
    grades = [bl.Oil.iso_vg(grade).cold_viscosity for grade in (5, 7, 1500)]
    assert grades == pytest.approx([4.6e-6, 6.8e-6, 1500e-6])


def test_oil_that_leaves_a_trailing_edge_carries_heat():
    """A second method: one mean temperature must lie within the range of the pads' own."""
    pads, duty = replace(TILTING, preload=0), dict(load=500, speed="6000 rpm")
    mean = bl.HeatedBearing(bearing=pads, **HEAT).equilibrium(**duty).temperature
    assert 313.15 < mean < bl.AdiabaticBearing(bearing=pads, **HEAT).equilibrium(**duty).max_temperature


def test_a_long_textbook_bearing_points_to_the_feed_line():
    # Khonsari and Booser, second-hand: at L/D = 2 and S = 0.0071 the side flow is 0.8627 (π/2) N D L C.
    long = replace(PLAIN, length=0.2)
    duty = dict(load=0.02 * 50 * 0.02 * 500**2 / 0.0071, speed="3000 rpm")
    assert "feed_line=True" in long.equilibrium(**duty).warnings[0]
    fed = long.equilibrium(**duty, feed_line=True)
    assert fed.side_flow == pytest.approx(0.8627 * math.pi / 2 * 50 * 0.02 * 1e-4, rel=0.01)
    hot = bl.heat_balance(long, **HEAT, load=1e5, speed="3000 rpm", feed_line=True)
    assert (
        hot.state.side_flow == hot.bearing.equilibrium(load=1e5, speed="3000 rpm", feed_line=True).side_flow
    )


def test_a_dry_groove_is_starved_with_baruss_law_too():
    with pytest.raises(bl.FilmCollapse, match="starved"):
        rotor(supply_pressure=0, pressure_viscosity="15 /GPa").equilibrium(**DUTY)


def test_crushed_roughness_names_the_assumed_contact_factor():
    rough = bl.Roughness(journal="0.2 um", sleeve="0.35 um")
    small_end = big_end(diameter="22 mm", length="20 mm", radial_clearance="7 um", roughness=rough)
    with pytest.raises(bl.FilmCollapse, match="contact_factor"):
        small_end.orbit(bl.Duty.oscillating(load="20 kN", amplitude="15 deg", frequency="25 Hz"))


@pytest.mark.parametrize("wrong", ["abc", None, [1, 2, 3], {"a": 1}, object(), 1j])
@pytest.mark.parametrize("name", EXAMPLES)
def test_a_field_of_the_wrong_type_is_refused_by_name(name, wrong):
    one = EXAMPLES[name]
    for field in inspect.signature(type(one.bearing)).parameters.values():
        if wrong is not None or field.default is field.empty:
            with pytest.raises(bl.InputError, match=field.name.rstrip("s")):
                replace(one.bearing, **{field.name: wrong}).under_steady_load(**one.duty)


def test_a_grid_is_two_counts():
    case = dict(bearing_number=5, eccentricity_ratio=0.3)
    for solve, name in ((bl.groove.solve, "resolution"), (bl.groove.solve_classic, "cells")):
        with pytest.raises(bl.InputError, match="two counts"):
            solve(**case, grooves=DESIGN_A, **{name: 32})


def test_milli_for_mega_is_doubted_where_no_film_runs():
    assert "an mPa is" in rotor(supply_pressure="0.4 mPa").warnings[0]
    assert (
        "an mPa is"
        in bl.impulse.optimal_clearance(replace(PLAIN, viscosity="55 MPa s"), impulse=50).warnings[0]
    )
    with pytest.raises(bl.InputError, match="28 MPa s"):
        bl.Oil(cold_viscosity="28 MPa s", hot_viscosity="4.67 cP")


def test_coefficients_per_millimetre():
    per_mm = bl.LinearBearing(stiffness=[[2e5, 0], [0, 2e5]], damping=[[400, 0], [0, 400]])
    assert "25 mm" in per_mm.equilibrium(**DUTY).warnings[0]
