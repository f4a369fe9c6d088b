"""Results must follow the parameters. Expected values are the library's own, which other tests check."""

import numpy as np
import pandas as pd
import pytest
from examples import dual, whirling
from notebook_checks import results_of, run_and_drive

import bearinglib as bl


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
    assert {row["verdict"] for row in stored["scorecard"]} == {"agrees", "differs", "cannot be checked"}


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
    hot = dict(oil_grade=32, supply_temperature="130 degC")
    given = results_of("05", tmp_path, **hot)
    assert given["film_over_roughness"] > 3 > given["heated_film_over_roughness"]
    assert given["verdict"] == "the surfaces may touch"
    sheet = dict(cold_viscosity="32 cSt", hot_viscosity="5.36 cSt", viscosity=None)
    from_oil = results_of("05", tmp_path, **hot | sheet | dict(oil_grade="20W-50"))
    assert from_oil["min_film"] == pytest.approx(given["heated_min_film"], rel=1e-4)


def test_a_long_film_has_no_heat_balance_and_says_so(tmp_path):
    assert "unchecked" in results_of("05", tmp_path, film="long")["verdict"]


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
