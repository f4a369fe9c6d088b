"""Results must follow the parameters. Expected values are the library's own, which other tests check."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import pytest
from examples import dual, whirling
from fed_examples import ENGINE, big_end, rod
from notebook_checks import results_of, run_and_drive, saved_part, stored_by
from pad_cases import LEMON, SIZES, TILTING

import bearinglib as bl
from bearinglib import views
from bearinglib.cli import main


def test_start_here(tmp_path):
    stored = run_and_drive("00", tmp_path, load="2 kN", viscosity="1e-2", film="short")
    bearing = bl.JournalBearing(
        diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.01, film="short"
    )
    assert stored["results"] == pytest.approx(bearing.equilibrium(load=2000, speed="3000 rpm").results())


def test_mobility_and_impulse(tmp_path):
    (tmp_path / "a load é.txt").write_text("0 1\n120 -2\n240 0.5\n")
    stored = run_and_drive(
        "01", tmp_path, load_file="a load é.txt", load_unit="kN", speed="-1500 rpm", length="20 mm"
    )
    duty = bl.Duty.from_table(angle=np.radians([0, 120, 240]), load_x=[1e3, -2e3, 500], speed="-1500 rpm")
    bearing = bl.JournalBearing(diameter=0.0635, length=0.02, radial_clearance=35.56e-6, viscosity=0.00416)
    assert stored["results"] == pytest.approx(bearing.orbit(duty).results())
    assert stored["parameters"]["speed"] == pytest.approx(-50 * np.pi)


def test_offset_bearings(tmp_path):
    stored = run_and_drive("02", tmp_path, motion="rotating", offset="10 um")
    assert stored["results"]["min_film"] == pytest.approx(dual(0.5).orbit(whirling()).min_film)


def test_engine_bearing(tmp_path):
    engine = bl.Engine(
        bore=0.09, stroke=0.137, rod_length=0.207, reciprocating_mass=2.5, rotating_mass=1.1, speed="2000 rpm"
    )
    trace = engine.synthetic_trace(strokes=2, peak_pressure=6e6)
    np.savetxt(tmp_path / "p.txt", np.column_stack([np.degrees(trace.angle), trace.pressure / 1e5]))
    stored = run_and_drive(
        "05", tmp_path, pressure_file="p.txt", pressure_unit="bar", bore="90 mm", export_file="o.csv"
    )
    assert stored["results"]["max_load"] == pytest.approx(engine.big_end_duty(trace).max_load)
    assert (tmp_path / "o.csv").read_text().startswith("time,angle,x,y")


def test_the_worse_film_decides_the_engine_verdict(tmp_path):
    hot = dict(oil_grade=32, supply_temperature="130 degC", speeds=[])
    given = results_of("05", tmp_path, **hot, viscosity="8 cP")
    assert given["film_over_roughness"] > 3 > given["heated_film_over_roughness"]
    assert given["verdict"] == "the surfaces may touch"
    sheet = dict(cold_viscosity="32 cSt", hot_viscosity="5.36 cSt", viscosity=None)
    from_oil = results_of("05", tmp_path, **hot | sheet | dict(oil_grade="20W-50"))
    assert from_oil["min_film"] == pytest.approx(given["heated_min_film"], rel=1e-4)


def test_the_engine_verdict_covers_every_speed_with_the_oil_that_was_given(tmp_path):
    oil, rpms = dict(oil_grade="5W-30", supply_temperature="100 degC"), (800, 2000, 6000)
    stored = stored_by("05", tmp_path, **oil, least_film="2 um", speeds=[f"{rpm} rpm" for rpm in rpms])
    found, bearing = (
        stored["results"],
        bl.JournalBearing(diameter=0.075, length=0.034, radial_clearance=35e-6, viscosity=1),
    )
    duties = (replace(ENGINE, speed=f"{rpm} rpm").big_end_duty(ENGINE.synthetic_trace()) for rpm in rpms)
    hot = [
        bl.heat_balance(bearing, bl.Oil.sae("5W-30"), supply_temperature=373.15, duty=duty).state
        for duty in duties
    ]
    assert [row["min_film"] for row in found["by_speed"]] == pytest.approx(
        [one.min_film for one in hot], rel=1e-3
    )
    assert (found["min_film"], found["friction_power"]) == pytest.approx(
        (hot[1].min_film, hot[1].friction_power), rel=1e-3
    )
    assert (
        [bool(row["fails"]) for row in found["by_speed"]]
        == [one.min_film < 2e-6 for one in hot]
        == [True, False, True]
    )
    assert (found["within_limits"], found["verdict"]) == (False, "the surfaces may touch")
    assert any("fails at 800 rpm" in text for text in stored["warnings"])


def test_a_long_film_has_no_heat_balance_and_says_so(tmp_path):
    assert "unchecked" in results_of("05", tmp_path, film="long", speeds=[])["verdict"]


def test_an_oil_drives_the_rotor_bearing(tmp_path):
    oil = dict(oil_grade=46, supply_temperature="45 degC", viscosity=None)
    stored = run_and_drive(
        "06", tmp_path, **oil, export_file="t.csv", export_units=True, ross_file="r", ross_tag="a"
    )
    plain = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=1)
    top = bl.heat_balance(plain, bl.Oil.iso_vg(46), supply_temperature=318.15, load=5000, speed="9000 rpm")
    assert pd.read_csv(tmp_path / "t.csv")["kxy [N/m]"].iloc[-1] == pytest.approx(top.state.stiffness[0, 1])
    assert 318.15 < stored["results"]["film_temperature"] < top.temperature
    assert "[BearingElement_a]" in (tmp_path / "r").read_text()


def test_the_rotor_bearing_on_hot_tilting_pads_with_a_whole_rotor(tmp_path):
    oil = dict(oil_grade=32, supply_temperature="45 degC", carry_over=0.7, viscosity="20 cP")
    body = dict(transverse_inertia=150, polar_inertia=20)
    stored = run_and_drive(
        "06",
        tmp_path,
        kind="tilting",
        pivot_stiffness="500 MN/m",
        **oil,
        **body,
        bearing_span="1 m",
        ross_file="r",
    )
    pads = replace(TILTING, pivot_angle="-90 deg", pivot_stiffness=5e8)
    hot = bl.AdiabaticBearing(bearing=pads, oil=bl.Oil.iso_vg(32), supply_temperature=318.15, carry_over=0.7)
    modes = bl.RigidRotor(mass=1020, **body, bearings=[(-0.5, hot), (0.5, hot)], gravity=5000 / 510).modes(
        speed="50 Hz"
    )
    assert stored["results"]["least_log_decrement"] == pytest.approx(modes.least_log_decrement)
    assert stored["results"]["max_temperature"] == pytest.approx(modes.states[0].max_temperature)
    assert "Tilting pads" in (tmp_path / "r").read_text()
    assert any("viscosity" in text and "not used" in text for text in stored["warnings"])


def test_an_oil_gives_pads_their_metals_temperature_at_each_of_the_speeds(tmp_path):
    steel = dict(conductivity=50, thickness="20 mm", heat_transfer=500)
    given = dict(oil_grade=32, supply_temperature="45 degC", oil_flow="30 L/min")
    found = results_of("06", tmp_path, kind="tilting", metal=steel, speeds=["6000 rpm", "2000 rpm"], **given)
    model = bl.ThermalBearing(
        bearing=replace(TILTING, pivot_angle="-90 deg"),
        oil=bl.Oil.iso_vg(32),
        supply_temperature=318.15,
        oil_flow=5e-4,
        metal=bl.Metal(**steel),
    )
    states = [model.equilibrium(load=5000, speed=f"{rpm} rpm") for rpm in (2000, 3000, 6000)]
    for name in ("max_metal_temperature", "friction_power", "needed_flow"):
        assert [row[name] for row in found["by_speed"]] == pytest.approx([getattr(s, name) for s in states])
    assert 318.15 < found["film_temperature"] < found["max_temperature"] < found["max_metal_temperature"]


@pytest.mark.parametrize(
    ("bore", "model", "options", "expected"),
    [
        (LEMON, None, {}, bl.ThermalBearing),
        (LEMON, None, {"carry_over": 0.5}, bl.AdiabaticBearing),
        (LEMON, "thermal", {"carry_over": 0.5}, bl.ThermalBearing),
        (LEMON, "balance", {}, bl.HeatedBearing),
        (LEMON, "adiabatic", {"oil_flow": 1e-4}, "oil_flow needs thermal_model"),
        (LEMON, "hot", {}, "thermal_model"),
        (bl.JournalBearing(**SIZES), None, {}, bl.HeatedBearing),
        (bl.JournalBearing(**SIZES), "thermal", {}, "needs lobes or tilting pads"),
    ],
)
def test_which_thermal_model_a_reader_gets(bore, model, options, expected):
    make = partial(views.described.heated_bearing, bore, model, bl.Oil.iso_vg(32), 313.15, **options)
    if isinstance(expected, str):
        with pytest.raises(bl.InputError, match=expected):
            make()
    else:
        assert type(make()) is expected


def test_the_rotor_bearing_on_lobes_and_a_pad_parameter_with_no_pads(tmp_path):
    found = results_of("06", tmp_path, kind="lobed", max_speed="15000 rpm")
    assert found["threshold_speed"] == pytest.approx(
        LEMON.threshold_speed(mass=510, load=5000, max_speed=1500.5)
    )
    with pytest.raises(bl.InputError, match="preload: set kind"):
        views.described.padded_bearing("oil", {}, preload=0.5)
    with pytest.raises(bl.InputError, match="pivot_stiffness"):
        views.described.padded_bearing("lobed", SIZES, pivot_stiffness=1e8)


def test_the_rotor_bearing_on_a_worn_pressure_dam_with_hot_oil(tmp_path):
    feeds = [{"angle": angle, "arc": "20 deg", "width": "45 mm"} for angle in ("0 deg", "180 deg")]
    pocket = {"angle": "72.5 deg", "arc": "125 deg", "width": "37.5 mm", "depth": "300 um"}
    given = dict(
        kind="fed", feeds=feeds, pockets=pocket, supply_pressure="1 bar", bore_shape={"wear_depth": "5 um"}
    )
    found = results_of(
        "06", tmp_path, **given, oil_grade=46, supply_temperature="40 degC", speeds=["3000 rpm"]
    )
    parts = dict(feeds=[bl.Feed(**one) for one in feeds], pockets=[bl.Pocket(**pocket)], wear_depth=5e-6)
    bore = bl.FedBearing(**SIZES, **parts, supply_pressure=1e5)
    hot = bl.heat_balance(bore, bl.Oil.iso_vg(46), supply_temperature=313.15, load=5000, speed="3000 rpm")
    assert (found["kyy"], found["film_temperature"]) == pytest.approx(
        (hot.state.stiffness[1, 1], hot.temperature)
    )
    with pytest.raises(bl.InputError, match="feeds: set kind"):
        views.described.fed_bore("oil", SIZES, feeds=feeds)


def test_an_engine_oils_data_sheet_thins_its_film(tmp_path):
    found = results_of(
        "05", tmp_path, oil_grade="0W-20", hths_viscosity="2.6 cP", oil_expansion=8e-4, speeds=[]
    )
    oil, duty = (
        bl.Oil.sae("0W-20", expansion=8e-4, hths_viscosity=2.6e-3),
        ENGINE.big_end_duty(ENGINE.synthetic_trace()),
    )
    plain = bl.JournalBearing(diameter=0.075, length=0.034, radial_clearance=35e-6, viscosity=0.008)
    hot = bl.heat_balance(plain, oil, supply_temperature="80 degC", duty=duty)
    assert found["min_film"] == pytest.approx(hot.state.min_film)
    assert hot.viscosity < 0.9 * oil.viscosity(hot.temperature)


def test_lobes_and_pads(tmp_path):
    stored = run_and_drive("08", tmp_path, left_position=-0.5, right_position="500 mm", transverse_inertia=60)
    expected = LEMON.threshold_speed(mass=510, load=510 * 9.81, max_speed=1500.5)
    assert stored["results"]["lemon_threshold_speed"] == pytest.approx(expected, rel=1e-4)


def test_the_flapping_big_end(tmp_path):
    studies = "blows", "crown", "rig", "pin", "holes", "scorecard"  # JupyterLab and the book run these
    stored = run_and_drive("07", tmp_path, studies, hole_angle="90 deg", speed="2400 rpm", tilt=0)
    engine = replace(ENGINE, speed="2400 rpm")
    duty = engine.big_end_duty(engine.synthetic_trace())
    assert stored["results"]["elastic_min_film"] == pytest.approx(
        big_end(90, housing=rod()).orbit(duty).min_film
    )
    assert stored["results"]["min_film"] == stored["results"]["rough_min_film"]


def test_a_main_bearing_against_its_limits(tmp_path):
    given = dict(location="Main 2", firing_order="1-2-3", counterweights='["1 kg", "0 kg", "1 kg"]')
    found = results_of("05", tmp_path, **given, max_specific_load="10 MPa", speeds="1000 rpm, 3000 rpm")
    duty = ENGINE.main_bearing_duties(
        ENGINE.synthetic_trace(), firing_order=[1, 2, 3], counterweights=[1, 0, 1]
    )[1]
    assert found["specific_load"] == pytest.approx(duty.max_load / 0.075 / 0.034)
    assert found["within_limits"] is False


def test_the_engine_notebook_gives_a_housing_edges_but_a_readers_copy_does_not():
    plain = bl.JournalBearing(diameter=0.075, length=0.034, radial_clearance=35e-6, viscosity=0.008)
    fed = dict(feeds={"width": "4 mm"}, supply_pressure=4e5, pressure_viscosity=0, roughness=None, shape=None)
    make = partial(views.described.real_bearing, plain, **fed)
    eye = {"outer_diameter": "105 mm", "shank_width": "40 mm"}
    assert make(housing=eye, edges=True).housing.modes == pytest.approx(rod(edges=True).modes, abs=1e-15)
    assert not make(housing=eye).has_edges
    assert not make(housing=eye | {"thickness": "20 mm"}, edges=True).has_edges
    assert make(housing={"kind": "block", "outer_diameter": "150 mm"}).housing.kind == "shell in block"


def test_a_real_trace_on_an_elastic_rod_from_the_command_line(tmp_path, shared):
    given = {
        "pressure_file": shared / "wild/opentorsion_pressure_data.csv",
        "pressure_unit": "MPa",
        "feeds": '[{"angle": "60 deg", "diameter": "6 mm", "on": "journal"}]',
        "housing": '{"outer_diameter": "105 mm", "shank_width": "40 mm", "edges": false}',
        "roughness": '{"journal": "0.2 um", "sleeve": "0.4 um"}',
        "least_film": "1 um",
        "speeds": "[]",
        "results_file": tmp_path / "r.json",
    }
    options = [str(word) for pair in given.items() for word in ("-p", *pair)]
    assert (
        main(["run", str(saved_part("05", tmp_path, given)), *options, "-o", str(tmp_path / "out.ipynb")])
        == 0
    )
    found = bl.read_results(tmp_path / "r.json")["results"]
    duty = ENGINE.big_end_duty(bl.read_pressure(given["pressure_file"], pressure_unit="MPa"))
    orbit = big_end(60, housing=rod(), roughness=bl.Roughness(journal=2e-7, sleeve=4e-7)).orbit(duty)
    assert (found["min_film"], found["oil_flow"]) == pytest.approx((orbit.min_film, orbit.oil_flow))
    assert found["within_limits"] is True


def test_the_rotor_bearings_review_of_a_drawing(tmp_path):
    drawing = {
        "journal_diameter": [0.1, 0.1],
        "assembled_bore": ["100.18 mm", "100.22 mm"],
        "pad_bore": [0.1004, 0.1004],
    }
    limits = {"least_log_decrement": 0.1, "threshold_speed": "9000 rpm"}
    found = results_of("06", tmp_path, kind="lobed", speeds=["5000 rpm"], tolerances=drawing, at_least=limits)
    onset = replace(LEMON, radial_clearance=110e-6, preload=0.45).threshold_speed(mass=510, load=5000)
    assert (
        found["threshold_speed"] is None
    )  # past the speeds that were given, which the review's search is not held to
    assert found["review"]["limits"][1]["value"] == pytest.approx(onset, rel=1e-4)
    assert found["passed"] == (onset > 300 * np.pi)


def test_an_engine_is_reviewed_at_each_speed_with_its_own_trace_and_heat(tmp_path):
    engine = bl.Engine(
        bore=0.105,
        stroke=0.137,
        rod_length=0.207,
        reciprocating_mass=2.5,
        rotating_mass=1.1,
        speed="1000 rpm",
    )
    trace = engine.synthetic_trace(peak_pressure="160 bar")
    rows = (
        f"{np.degrees(angle):.6f},{pressure:.1f}"
        for angle, pressure in zip(trace.angle, trace.pressure, strict=True)
    )
    (tmp_path / "slow.csv").write_text("\n".join(["angle [deg],pressure [Pa]", *rows]))
    given = dict(oil_grade=46, least_film="1 um", speed_files={"1000 rpm": str(tmp_path / "slow.csv")})
    found = results_of("05", tmp_path, **given, tolerances={"supply_temperature": ["80 degC", "110 degC"]})
    plain = bl.JournalBearing(diameter=0.075, length=0.034, radial_clearance=35e-6, viscosity=0.01)
    hot = bl.heat_balance(
        plain, bl.Oil.iso_vg(46), supply_temperature="110 degC", duty=engine.big_end_duty(trace)
    )
    (worst,) = found["review"]["limits"]
    assert worst["value"] == pytest.approx(hot.state.min_film, rel=1e-3)
    assert (worst["case"]["supply_temperature"], found["passed"]) == ("110 degC", False)
