"""Results must follow the parameters. Expected values are the library's own, which other tests check."""

import tomllib

import pytest
from examples import DESIGN_A
from notebook_checks import run_and_drive

import bearinglib as bl


def test_foil_bearing(tmp_path):
    stored = run_and_drive("03", tmp_path, speed="20 m/s", radius=0.05)
    assert stored["results"]["nominal_clearance"] == pytest.approx(
        0.64304 * 0.05 * (6 * 18.1e-6 * 20 / 275) ** (2 / 3), rel=1e-4
    )


def test_spiral_groove(tmp_path):
    stored = run_and_drive("04", tmp_path, bearing_number=20, eccentricity_ratio="7e-1")
    assert stored["results"]["load"] == pytest.approx(1.988, rel=0.003)  # an independent solver's


def test_rotor_bearing_on_gas(tmp_path):
    size = dict(diameter=0.0381, length=0.0381, radial_clearance=11e-6, viscosity=18.1e-6)
    stored = run_and_drive(
        "06", tmp_path, kind="gas", **size, load=10, mass=1, speed="50000 rpm", ross_file="b.toml"
    )
    expected = bl.GroovedBearing(**size, grooves=DESIGN_A).threshold_speed(mass=1, load=10)
    assert stored["results"]["threshold_speed"] == pytest.approx(expected, rel=1e-3)
    assert len(tomllib.loads((tmp_path / "b.toml").read_text())["BearingElement_bearing"]["kxx"]) == 25
