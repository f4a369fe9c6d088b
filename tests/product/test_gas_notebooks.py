"""Results must follow the parameters. Expected values are the library's own, which other tests check."""

import math
import tomllib
from dataclasses import replace

import pytest
from examples import DESIGN_A
from gas_cases import BUMP, epfl_rotor
from notebook_checks import results_of, run_and_drive, stored_by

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


def test_rotor_bearing_on_a_bump_foil(tmp_path):
    stored = results_of(
        "06",
        tmp_path,
        kind="bump",
        **vars(BUMP),
        load=30,
        mass=1,
        speed="30000 rpm",
        ross_file=str(tmp_path / "b.toml"),
    )
    onset = BUMP.equilibrium(load=30, speed=stored["threshold_speed"])
    assert onset.whirl_threshold()[0] == pytest.approx(1, rel=1e-3)
    assert len(tomllib.loads((tmp_path / "b.toml").read_text())["BearingElement_bearing"]["kxx"]) == 25


def test_gas_spindle(tmp_path):
    stored = run_and_drive("09", tmp_path, radial_clearance="7.2 um", thrust_load="20 N")
    results, rpm = stored["results"], stored["results"]["least_damped_speed"] * 30 / math.pi
    expected = epfl_rotor(rpm, 7.2e-6).modes(speed=f"{rpm} rpm").least_log_decrement
    assert results["least_log_decrement"] == pytest.approx(expected) and expected < 0
    assert results["greatest_clearance"] is None and results["thrust_min_film"] < 15e-6
    assert all(word in " ".join(stored["warnings"]) for word in ("turbulent", "supersonic", "centrifugal"))


def test_bump_foil(tmp_path):
    stored = run_and_drive("10", tmp_path, foundation_stiffness="2 GN/m**3", load=60, min_film="8 um")
    bearing = replace(BUMP, foundation_stiffness=2e9)
    for load, film in ((60, stored["results"]["min_film"]), (stored["results"]["load_capacity"], 8e-6)):
        assert bearing.equilibrium(load=load, speed="30000 rpm").min_film == pytest.approx(film, rel=1e-3)


def test_the_bump_foils_review(tmp_path):
    stored = stored_by("10", tmp_path, tolerances={"load": ["50 N", "150 N"]}, at_least={"min_film": "5 um"})
    sizes = {name: stored["parameters"][name] for name in vars(BUMP) if name in stored["parameters"]}
    film = bl.BumpFoilBearing(**sizes).equilibrium(load=150, speed="30000 rpm").min_film
    assert stored["results"]["review"]["limits"][0]["value"] == pytest.approx(film)
    assert stored["results"]["passed"] == (film > 5e-6)


def test_the_spindles_review_fails_just_past_the_edge_of_its_map(tmp_path):
    """The map's own grid and interpolation are the second method."""
    found = results_of(
        "09",
        tmp_path,
        tolerances={"radial_clearance": ["4.8 um", "7.2 um"]},
        at_least={"least_log_decrement": 0},
    )
    assert 6.8e-6 < found["greatest_clearance"] < 7.2e-6
    (worst,) = found["review"]["limits"]
    assert (found["passed"], worst["case"]["radial_clearance"]) == (False, "7.2 um")
    assert -0.1 < worst["value"] < 0
