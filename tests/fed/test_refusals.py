from dataclasses import replace

import numpy as np
import pytest
from fed_examples import BIG_END_DUTY, RING, SPEED, big_end, rod, rotor

import bearinglib as bl

ANGLE = 2 * np.pi * np.arange(12) / 12
SOFT = 1e-9 * np.eye(12)
STEADY = bl.Duty.steady(load=5000, speed=SPEED)
LAND = bl.Segment(diameter=0.1, length=0.025, radial_clearance=1e-4)


def matrix(angle=ANGLE, compliance=SOFT):
    return bl.Housing.from_matrix(angle=angle, compliance=compliance)


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: rotor(feeds=[]), "no feed runs dry"),
        (lambda: rotor(feeds=None), "one or more Feed"),
        (lambda: rotor(bl.Feed(width="60 mm")), "60 mm wide"),
        (lambda: rotor(bl.Feed.hole(angle=0, diameter=5)), "in metres"),
        (lambda: bl.Feed(arc=180, width=0.005), "180 deg"),
        (lambda: bl.Feed(width=0.005, on="shaft"), "'sleeve', 'journal'"),
        (lambda: rotor(supply_pressure="-1 bar"), "supply_pressure"),
        (lambda: rotor(pressure_viscosity=15), "pressure_viscosity"),
        (lambda: rotor(roughness=0.4), "in metres"),
        (lambda: rotor(tilt="1 deg"), "jams"),
        (lambda: rotor(housing="ring"), "must be a Housing"),
        (lambda: rotor(housing=rod()), "meshed for a bore"),
        (lambda: rotor(housing=matrix(compliance=np.eye(12))), "Check its units"),
        (lambda: rotor(segments=[LAND]), "add up to"),
        (lambda: rotor(segments=[LAND, LAND], radial_clearance=2e-4), "diameter and clearance"),
        (lambda: rod(thickness=34), "thickness"),
        (lambda: rod(outer_diameter=0.07), "outer_diameter"),
        (lambda: matrix(compliance=SOFT[:, :11]), "shape"),
        (lambda: matrix(compliance=-SOFT), "wrong sign"),
        (lambda: matrix(compliance=0 * SOFT), "housing=None"),
        (lambda: matrix(compliance=SOFT + np.roll(SOFT, 1, 0) / 5), "symmetric"),
        (lambda: matrix(compliance=SOFT * np.nan), "finite"),
        (lambda: matrix(np.degrees(ANGLE)), "radians"),
        (lambda: matrix(np.linspace(0, 2 * np.pi, 12)), "repeating"),
        (lambda: matrix(ANGLE / 2), "once round"),
        (lambda: big_end().equilibrium(load=5000, speed=SPEED), "nothing is steady"),
        (lambda: replace(STEADY, journal_datum=np.nan), "journal_datum"),
        (lambda: rotor().orbit(STEADY, cells=64), "such as"),
        (lambda: rotor().orbit(STEADY, cells=(60, 16)), "multiple of 8"),
        (lambda: rotor().orbit(STEADY, cells=(512, 64), steps=2880), "would store"),
        (lambda: rotor().orbit(STEADY, progress="yes"), "progress"),
        (lambda: rotor().orbit(bl.Duty.rotating(load=1, journal_speed=100, load_speed=1)), "32 turns"),
        (lambda: big_end().orbit(bl.Duty.rotating(load=1, journal_speed=100, load_speed=73.7)), "32 turns"),
    ],
)
def test_bad_input_is_refused_with_its_cause(attempt, words):
    with pytest.raises(bl.InputError, match=words):
        attempt()


def test_a_load_that_no_smooth_film_carries_collapses_at_an_angle():
    with pytest.raises(bl.FilmCollapse, match=r"at 27\d° round the sleeve. The load is too great"):
        rotor().equilibrium(load=5e6, speed=3)
    with pytest.raises(bl.FilmCollapse, match=r"at \d+° of the cycle"):
        rotor().orbit(bl.Duty.rotating(load=50_000, journal_speed=SPEED, load_speed=SPEED / 2), cells=(48, 8))
    with pytest.raises(bl.FilmCollapse, match="at rest"):
        rotor().equilibrium(load=5000, speed=0)


def test_a_groove_with_no_pressure_starves_the_bearing():
    dry = big_end(feeds=[RING], supply_pressure=0)
    with pytest.raises(bl.FilmCollapse, match=r"at \d+° of the cycle.*starved"):
        dry.orbit(BIG_END_DUTY, cells=(48, 8))
    with pytest.raises(bl.FilmCollapse, match="starved"):
        dry.equilibrium(load=5000, speed=SPEED)


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: rotor(supply_pressure=3), "3 bar"),
        (lambda: rotor().equilibrium(load=60_000, speed=SPEED, cells=(24, 8)), "min_film by"),
        (lambda: big_end(pressure_viscosity=2e-8).orbit(BIG_END_DUTY, cells=(48, 8)), "held fixed"),
        (
            lambda: rotor(bl.Feed.hole(angle=1.5, diameter="5 um")).equilibrium(load=500, speed=SPEED),
            "oil_flow by",
        ),
        (lambda: rotor(roughness=3e-6).equilibrium(load=25_000, speed=3), "half the roughness"),
        (lambda: rotor(viscosity=0.001).equilibrium(load=500, speed="9000 rpm"), "turbulent"),
    ],
)
def test_leaving_the_range_draws_a_warning(attempt, words):
    with pytest.warns(bl.ValidityWarning) as caught:
        attempt()
    assert any(words in str(warning.message) for warning in caught)
