"""Notebook 05's optional parameters, as a user may write them."""

import pytest
from examples import SPINDLE
from fed_examples import ENGINE
from pad_cases import LEMON

import bearinglib as bl
from bearinglib import views
from bearinglib.views import described
from bearinglib.views.limits import Limits

PLAIN = bl.JournalBearing(diameter=0.075, length=0.034, radial_clearance=35e-6, viscosity=0.008)
TRACE = ENGINE.synthetic_trace()


def real(**changes):
    given = dict(feeds={"width": "4 mm"}, supply_pressure=4e5, housing=None, pressure_viscosity=0, shape=None)
    return described.real_bearing(PLAIN, roughness=4e-7, **given | changes)


def test_each_form_gives_what_it_describes():
    assert real(feeds=None, pressure_viscosity="0") is PLAIN
    both = real(feeds='[{"width": "4 mm"}, {"angle": "1 rad", "diameter": "5 mm"}]', shape={"barrel": "2 um"})
    assert both.feeds == (bl.Feed(width=0.004), bl.Feed.hole(angle=1, diameter=0.005))
    assert both.barrel == pytest.approx(2e-6)
    assert real(housing={"bending_stiffness": 900}).housing.bending_stiffness == 900
    assert described.duty_of(ENGINE, TRACE, "Small_end").max_spin < ENGINE.speed / 2
    assert described.speeds("30 rad/s, 20 rad/s", 100) == [20, 30]


def test_a_hastened_duty_is_the_table_read_at_another_speed():
    table = dict(angle=[0, 2, 4], load_x=[1e3, -2e3, 500])
    fast = described.accelerated(bl.Duty.from_table(**table, speed=100), 2.5)
    assert fast.schedule == pytest.approx(bl.Duty.from_table(**table, speed=250).schedule)
    assert fast.speed == 250


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: real(feeds=None, housing={"bending_stiffness": 900}), "housing needs feeds"),
        (lambda: real(feeds=None, pressure_viscosity="15 /GPa"), "needs feeds"),
        (lambda: real(feeds=[]), "no feed"),
        (lambda: real(feeds={"widht": "4 mm"}), "widht"),
        (lambda: real(feeds="hole"), "give a dict"),
        (lambda: real(feeds="[{'width': '4 mm'}]"), "double quotes"),
        (lambda: real(housing={"outer_diameter": "105 mm"}), "shank_width"),
        (lambda: real(shape={"viscosity": 1}), "any of tilt"),
        (lambda: described.duty_of(ENGINE, TRACE, "main"), "main 2"),
        (lambda: described.duty_of(ENGINE, TRACE, "main 6", firing_order="1-3-4-2"), "1 to 5"),
        (lambda: described.duty_of(ENGINE, TRACE, "main 0", firing_order="1-3-4-2"), "1 to 5"),
        (lambda: described.check_load_file(ENGINE, "main 2"), "load file"),
        (lambda: described.speeds("1,500 rpm", 100), "decimal point"),
        (lambda: Limits.of(3e7, 2e-6, 60, None), "max_specific_load"),
        (lambda: Limits.of(3e7, 2e-6, None, 1.5), "least_film"),
    ],
)
def test_a_slip_is_refused_with_its_cause(attempt, words):
    with pytest.raises(bl.InputError, match=words):
        attempt()


@pytest.mark.parametrize(
    ("load", "film", "within"), [(None, None, None), ("40 MPa", None, True), ("40 MPa", "3 um", False)]
)
def test_every_limit_that_is_given_must_be_met(load, film, within):
    assert Limits.of(3e7, 2e-6, load, film).results()["within_limits"] is within


def test_a_tolerance_reaches_the_part_that_it_names():
    hot = bl.ThermalBearing(bearing=LEMON, oil=bl.Oil.iso_vg(32), supply_temperature=313)
    changed = views.own_case.varied(hot, preload=0.3, supply_temperature="50 degC")
    assert (changed.bearing.preload, changed.supply_temperature) == (0.3, pytest.approx(323.15))
    assert {"viscosity", "pad_bore", "oil_flow"} & views.own_case.variable(hot) == {"pad_bore", "oil_flow"}
    wider = views.own_case.varied(SPINDLE, radial_clearance=2 * SPINDLE.radial_clearance)
    depths = [one.radial_clearance * (one.grooves.film_ratio - 1) for one in (SPINDLE, wider)]
    assert depths[0] == pytest.approx(depths[1])


@pytest.mark.parametrize(
    ("tolerances", "words"),
    [
        ({"clearance": [1, 2]}, "cannot be varied"),
        ({"journal_diameter": [1, 2]}, "needs both"),
        (
            {"journal_diameter": [1, 2], "assembled_bore": [3, 4], "radial_clearance": [1, 2]},
            "cannot be varied as well",
        ),
        ("tight", "give a dict"),
    ],
)
def test_a_tolerance_that_would_do_nothing_is_refused(tolerances, words):
    with pytest.raises(bl.InputError, match=words):
        views.own_case.Request(tolerances, None, None, None).review(
            print, views.own_case.variable(LEMON), [300]
        )


def test_the_readers_own_duty_is_reviewed_beside_their_conditions():
    def solve(speed, load=5000):
        return {"min_film": speed / load}

    asked = views.own_case.Request(None, {"load": [2000], "speed": [400]}, {"min_film": 0.1}, None)
    found = asked.review(solve, {"load"}, [300])
    assert (found.passed, found.worst["min_film"].case, len(found.table)) == (False, {"speed": 300}, 2)
