"""A plain number that was probably rpm or degrees draws a warning at every door; an honest one draws none."""

import math
from dataclasses import replace

import numpy as np
import pytest
from examples import SPINDLE, bearing, dual, rocking

import bearinglib as bl
from bearinglib.errors import recorded

OIL = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
ENGINE = dict(bore=0.086, stroke=0.086, rod_length=0.143, reciprocating_mass=0.6, rotating_mass=0.4)
TAPE = dict(radius=0.025, tension_per_width=275, viscosity=18.1e-6)
TABLE = dict(angle=[0, 2, 4], load_x=1000)
HEAT = dict(oil=bl.Oil.iso_vg(46), supply_temperature=320, load=5000)
SPEEDS = {
    "equilibrium": lambda v: OIL.equilibrium(load=5000, speed=v),
    "load_capacity": lambda v: OIL.load_capacity(eccentricity_ratio=0.5, speed=v),
    "threshold_speed": lambda v: OIL.threshold_speed(mass=510, load=5000, max_speed=v),
    "heat_balance": lambda v: bl.heat_balance(OIL, **HEAT, speed=v),
    "steady": lambda v: bl.Duty.steady(load=1, speed=v),
    "oscillating": lambda v: bl.Duty.oscillating(load=1, amplitude=1, frequency=v),
    "journal_speed": lambda v: bl.Duty.rotating(load=1, journal_speed=v, load_speed=0),
    "load_speed": lambda v: bl.Duty.rotating(load=1, journal_speed=0, load_speed=v),
    "from_table": lambda v: bl.Duty.from_table(**TABLE, speed=v),
    "sleeve_speed": lambda v: bl.Duty.from_table(**TABLE, speed=1, sleeve_speed=v),
    "synthetic_duty": bl.synthetic_duty,
    "engine": lambda v: (e := replace(bl.Engine(**ENGINE, speed=v))).big_end_duty(e.synthetic_trace()),
}
ANGLES = {
    "load_phase": lambda v: bl.Duty.rotating(load=1, journal_speed=1, load_speed=1, load_phase=v),
    "amplitude": lambda v: rocking(amplitude=v),
    "direction": lambda v: dual(0.5, direction=v),
    "arc_center": lambda v: bl.Segment(diameter=0.1, length=0.1, radial_clearance=1e-4, arc_center=v),
    "misalignment_angle": lambda v: bl.groove.solve(
        bearing_number=1, eccentricity_ratio=0.1, misalignment_angle=v
    ),
    "wrap_angle": lambda v: bl.FoilBearing(**TAPE, speed=2, wrap_angle=v),
    "top_dead_center": lambda v: bl.Engine(**ENGINE, speed=200, top_dead_center=v),
}


def slips(call, value):
    with recorded() as warnings:
        call(value)
    return [text for text in warnings if "because a plain number" in text]


@pytest.mark.parametrize("door", SPEEDS)
def test_speeds(door):
    for typed in (3000, "3000", np.float64(3000)):
        (warning,) = slips(SPEEDS[door], typed)
        assert "'3000 rpm'" in warning
    for honest in (300, 100 * math.pi, 1000 * math.pi / 3, "3000 rad/s", "3000 rpm"):
        assert slips(SPEEDS[door], honest) == []


@pytest.mark.parametrize("door", ANGLES)
def test_angles(door):
    (warning,) = slips(ANGLES[door], 6)
    assert "'6 deg'" in warning
    for honest in (0.5, 1, math.pi, math.radians(350), "6 rad", "6 deg"):
        assert slips(ANGLES[door], honest) == []


def test_what_is_unusual_depends_on_the_machine():
    def turbocharger(speed):
        return bearing(diameter=0.008, length=0.004).equilibrium(load=5, speed=speed)

    assert slips(turbocharger, 15_000) == slips(SPINDLE.bearing_number, 5000) == []
    assert slips(turbocharger, 150_000)
    assert slips(SPINDLE.bearing_number, 50_000)
    assert slips(lambda v: bl.FoilBearing(**TAPE, speed=v), 300)
    assert slips(lambda v: OIL.orbit(bl.Duty.steady(load=100, speed=300), method="euler", step=v), 0.5)


def test_a_refused_angle_says_how_to_write_degrees():
    with pytest.raises(bl.InputError, match="'20 deg'"):
        ANGLES["wrap_angle"](20)


def test_an_impossible_piston_speed():
    with pytest.warns(bl.ValidityWarning, match="piston speed of 86 m/s"):  # 2 × stroke × 500 turns a second
        bl.Engine(**ENGINE, speed="30000 rpm")


@pytest.mark.parametrize(
    "call",
    [
        lambda: OIL.orbit(bl.synthetic_duty(), samples=10**9),
        lambda: OIL.transient(bl.synthetic_duty(), samples=10**9),
        lambda: bl.impulse.field(bl.Film("short", 0.5), [1], paths=10**9),
        lambda: bl.groove.solve_classic(bearing_number=1, eccentricity_ratio=0.1, cells=(1024, 1024)),
        lambda: bl.PressureTrace(angle=[0, 2e8], pressure=1e5, cycle=2e8 * math.pi),
    ],
)
def test_sizes_past_a_limit_are_refused(call):
    with pytest.raises(bl.InputError, match="at most"):
        call()
