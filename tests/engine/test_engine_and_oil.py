from dataclasses import replace

import numpy as np
import pytest

import bearinglib as bl

ENGINE = bl.Engine(
    bore=0.105, stroke=0.137, rod_length=0.207, reciprocating_mass=2.5, rotating_mass=1.1, speed="2000 rpm"
)
BIG_END = bl.JournalBearing(
    diameter=0.075, length=0.034, radial_clearance=35e-6, viscosity=0.008, film="short"
)


def test_a_real_trace_against_independent_values(shared):
    trace = bl.read_pressure(shared / "wild/opentorsion_pressure_data.csv", pressure_unit="MPa")
    orbit = BIG_END.orbit(ENGINE.big_end_duty(trace))
    assert (orbit.max_load, orbit.min_film) == pytest.approx((118.6e3, 3.161e-6), rel=0.005)


@pytest.mark.parametrize("strokes", [2, 4])
def test_loads_against_newtons_law_with_differenced_positions(strokes):
    engine = replace(ENGINE, piston_mass=1.8)
    trace = engine.synthetic_trace(strokes=strokes, peak_pressure="90 bar")
    big, small = engine.big_end_duty(trace), engine.small_end_duty(trace)
    assert trace.pressure.max() == pytest.approx(9e6)
    assert big.period == pytest.approx(np.pi * strokes / engine.speed)
    time = big.angle / engine.speed
    pin = 0.0685 * np.exp(1j * big.angle)
    piston = pin.real + np.sqrt(0.207**2 - pin.imag**2)
    along_rod, inner = (piston - pin) / 0.207, slice(2, -2)
    acceleration = np.gradient(np.gradient(piston, time), time)
    gas = np.interp(big.angle, trace.angle, trace.pressure) * np.pi * 0.105**2 / 4
    from_crankpin = (big.load_x + 1j * big.load_y) * along_rod
    from_piston = -(small.load_x + 1j * small.load_y) * along_rod
    assert (1.8 * acceleration)[inner] == pytest.approx((-gas - from_piston.real)[inner], abs=3)
    rod_inertia = 0.7 * acceleration - 1.1 * engine.speed**2 * pin
    assert rod_inertia[inner] == pytest.approx((from_crankpin + from_piston)[inner], abs=3)
    assert big.journal_angle(time) == pytest.approx(big.angle - np.angle(along_rod), abs=1e-4)
    assert small.journal_angle(time) == pytest.approx(-np.angle(along_rod), abs=1e-4)


def test_top_dead_center_only_shifts_the_cycle():
    films = [
        BIG_END.orbit(e.big_end_duty(e.synthetic_trace())).min_film
        for e in (ENGINE, replace(ENGINE, top_dead_center="90 deg"))
    ]
    assert films[0] == pytest.approx(films[1], rel=1e-4)


def test_a_rod_shorter_than_the_crank_is_refused():
    with pytest.raises(bl.InputError, match="rod_length"):
        replace(ENGINE, rod_length=0.05)


def test_oil_meets_its_data_points_and_any_two_give_the_same_line():
    oil = bl.Oil(cold_viscosity="68 cSt", hot_viscosity="8.7 cSt", density=900)
    assert [oil.viscosity("40 degC"), oil.viscosity("212 degF")] == pytest.approx([0.0612, 0.00783])
    other = replace(oil, hot_temperature="70 degC", hot_viscosity=oil.viscosity("70 degC") / 900)
    assert other.viscosity("120 degC") == pytest.approx(oil.viscosity("120 degC"))
    for call, cause in ((lambda: oil.viscosity(80), "degC"), (lambda: bl.Oil.iso_vg(50), "grade")):
        with pytest.raises(bl.InputError, match=cause):
            call()


@pytest.mark.parametrize("running", [dict(load=5000, speed=300), dict(duty=bl.synthetic_duty())])
def test_the_heat_balance_balances(running):
    oil = bl.Oil.iso_vg(46)
    found = bl.heat_balance(BIG_END, oil, supply_temperature="60 degC", carried_fraction=0.8, **running)
    carried = 870 * 2000 * found.state.side_flow * (found.temperature - 333.15)
    assert carried == pytest.approx(0.8 * found.state.friction_power, rel=1e-3)
    assert found.bearing.viscosity == oil.viscosity(found.temperature)


def test_no_side_flow_no_balance():
    with pytest.raises(bl.FilmCollapse, match="heat"):
        bl.heat_balance(BIG_END, bl.Oil.iso_vg(46), supply_temperature=330, load=0, speed=300)


def test_arrays_of_temperature():
    oil = bl.Oil.iso_vg(46)
    for both in (["40 degC", "100 degC"], np.array([[313.15], [373.15]])):
        assert oil.viscosity(both).ravel() == pytest.approx([46e-6 * 870, 6.76e-6 * 870])
    with pytest.raises(bl.InputError, match="degC"):
        oil.viscosity([40, 100])


def test_sae_grades():
    """J300's band for SAE 30 is 9.3 to 12.5 mm²/s. At index 100, an oil lies between its ISO neighbours."""
    single, multi = bl.Oil.of_grade("SAE 30"), bl.Oil.of_grade("5w30")
    assert single.hot_viscosity == multi.hot_viscosity == pytest.approx(10.9e-6)
    assert multi.cold_viscosity < 68e-6 < single.cold_viscosity < 100e-6
    assert bl.Oil.of_grade("ISO VG 46") == bl.Oil.of_grade(46.0) == bl.Oil.iso_vg(46)
    for grade in (30, "75W-90", "thick"):
        with pytest.raises(bl.InputError, match="SAE"):
            bl.Oil.of_grade(grade)


def test_a_heated_bearings_threshold_is_that_of_its_own_viscosity():
    plain = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=1.0)
    heated = bl.HeatedBearing(bearing=plain, oil=bl.Oil.iso_vg(32), supply_temperature="60 degC")
    onset = heated.threshold_speed(mass=510, load=5000, max_speed="20000 rpm")
    there = heated.balance(load=5000, speed=onset).bearing
    assert there.threshold_speed(mass=510, load=5000) == pytest.approx(onset, rel=1e-4)
