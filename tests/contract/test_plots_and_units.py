"""Any result can be drawn, and every number that it writes has a unit."""

import functools
from dataclasses import replace

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from every_bearing import EXAMPLES, HEAT, PLAIN
from examples import DESIGN_A, dual, whirling
from fed_examples import ENGINE

import bearinglib as bl
from bearinglib import views
from bearinglib.quantities import for_people

ROTOR = bl.RigidRotor(
    mass=1020, transverse_inertia=150, polar_inertia=20, bearings=[(-0.4, PLAIN), (0.6, PLAIN)]
)
TAPE = bl.FoilBearing(radius=0.0254, tension_per_width=275, speed=2.5, viscosity=18.1e-6)
MAKERS = {name: lambda one=one: one.state for name, one in EXAMPLES.items()} | {
    "orbit": lambda: PLAIN.orbit(bl.synthetic_duty("2000 rpm")),
    "fed orbit": lambda: EXAMPLES["fed"].bearing.orbit(bl.synthetic_duty("3000 rpm")),
    "wear": lambda: result("fed orbit").wear_map(),
    "segment": lambda: dual(0.5).orbit(whirling()).segments[0],
    "heat": lambda: bl.heat_balance(PLAIN, **HEAT, load=5000, speed="3000 rpm"),
    "modes": lambda: ROTOR.modes(speed="3000 rpm"),
    "unbalance": lambda: ROTOR.unbalance_response(speed="3000 rpm", unbalance=1e-3),
    "tape": lambda: TAPE.solve(),
    "inlet": lambda: bl.foil.solve_inlet(),
    "groove film": lambda: bl.groove.solve(grooves=DESIGN_A, bearing_number=5, eccentricity_ratio=0.3),
    "bump film": lambda: result("bump").film,
    "pad": lambda: result("lobed").pads[0],
    "field": lambda: result("plain").pressure_field,
    "duty": lambda: bl.synthetic_duty("2000 rpm"),
    "trace": ENGINE.synthetic_trace,
    "estimate": lambda: bl.impulse.quick_estimate(PLAIN, bl.synthetic_duty("2000 rpm")),
    "states": lambda: [PLAIN.equilibrium(load=5000, speed=speed) for speed in (200, 300, 400)],
    "many modes": lambda: [ROTOR.modes(speed=speed) for speed in (200, 300, 400)],
}


@functools.cache
def result(name):
    return MAKERS[name]()


@pytest.fixture(autouse=True)
def no_figure_left():
    yield
    plt.close("all")


@pytest.mark.parametrize("name", MAKERS)
def test_it_is_drawn(name):
    axes = np.ravel(views.plot(result(name)))
    assert all(one.lines or one.patches or one.collections or one.images or one.texts for one in axes)
    axes[0].figure.canvas.draw()


def test_a_picture_holds_the_results_own_numbers_and_its_warnings():
    state = replace(PLAIN, viscosity=32).equilibrium(load=5000, speed=300)
    first = views.plot(state)[0]
    assert first.lines[0].get_ydata().max() * 1e6 == pytest.approx(state.max_pressure, rel=0.01)
    assert "viscosity=32" in first.figure.get_supxlabel()
    with pytest.raises(bl.InputError, match="JournalBearing"):
        views.plot(PLAIN)


@pytest.mark.parametrize("name", MAKERS)
def test_every_column_gets_a_unit(name):
    found = result(name)
    tables = [pd.DataFrame([found.results()])] if hasattr(found, "results") else []
    tables += [found.to_frame()] if hasattr(found, "to_frame") else []
    for table in tables:
        assert [column for column in bl.with_units(table).select_dtypes("number") if "[" not in column] == []


@pytest.mark.parametrize(
    ("name", "value", "by_definition"),
    [
        ("min_film_angle", 10.9942, "629.9°"),
        ("heated_min_film", 2e-5, "20 µm"),
        ("film_temperature", 323.15, "50 °C"),
        ("threshold_speed", 100 * np.pi, "3000 rpm"),
        ("verdict", "runs clear", "runs clear"),
    ],
)
def test_people_get_their_own_units(name, value, by_definition):
    assert for_people(name, value) == by_definition
