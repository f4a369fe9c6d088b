from dataclasses import replace

import numpy as np
import pytest
from fed_examples import POCKET, RING, SPEED, rotor

import bearinglib as bl


def steady(bearing, load=5000, speed=SPEED, **options):
    return bearing.equilibrium(load=load, speed=speed, **options)


@pytest.mark.parametrize(
    ("feed", "ratio", "attitude", "pressure", "flow"),
    [(POCKET, 0.6556, 44.7, 3.05e6, 56.0e-6), (RING, 0.8368, 31.56, 5.31e6, 48.8e-6)],
)
def test_it_agrees_with_an_independent_solver(feed, ratio, attitude, pressure, flow):
    state = steady(rotor(feed))
    ours = state.eccentricity_ratio, np.degrees(state.attitude_angle), state.max_pressure, state.oil_flow
    assert ours == pytest.approx((ratio, attitude, pressure, flow), rel=0.01)
    assert state.min_film == pytest.approx(1e-4 * (1 - ratio), rel=0.01)


def test_in_a_thin_ring_it_agrees_with_an_independent_solver():
    state = steady(rotor(housing=bl.Housing.ring(bending_stiffness=800)))
    assert (state.min_film, state.max_pressure, state.oil_flow) == pytest.approx(
        (16.21e-6, 3.76e6, 62.9e-6), rel=0.01
    )


@pytest.mark.parametrize("load", [0, 500, 20_000])
def test_a_full_groove_passes_the_closed_form_flow(load):
    state = steady(rotor(), load)
    each_land = np.pi * 0.1 * 1e-12 * 2e5 * (1 + 1.5 * state.eccentricity_ratio**2) / (12 * 0.02 * 0.022)
    assert (state.oil_flow, state.side_flow) == pytest.approx((2 * each_land,) * 2, rel=1e-4)


def test_an_unloaded_journal_has_petroffs_friction():
    state = steady(rotor(), 0)
    assert state.friction_power == pytest.approx(
        0.02 * (SPEED * 0.05) ** 2 / 1e-4 * np.pi * 0.1 * 0.044, rel=1e-6
    )


def test_the_loss_is_the_shafts_torque_times_its_speed():
    """A second method: the shear stress on the journal, from the film's own fields."""
    state = steady(rotor(POCKET, pressure_viscosity=2e-8), 30_000, cells=(192, 48))
    film, sliding = state.film, SPEED * 0.05
    slope = (np.roll(film.pressure, -1, 0) - np.roll(film.pressure, 1, 0)) / (2 * 0.05 * film.angle[1])
    on_land = (np.abs(film.angle - np.pi / 2) > np.radians(10))[:, None] | (np.abs(film.z) > 0.015)
    stress = on_land * film.fill * 0.02 * np.exp(2e-8 * film.pressure) * sliding / film.thickness
    force = np.trapezoid((stress + film.thickness / 2 * slope).mean(axis=0), film.z) * np.pi * 0.1
    assert state.friction_power == pytest.approx(force * sliding, rel=0.005)


def test_it_converges_at_second_order_or_better_and_bounds_its_error():
    """With enough supply pressure there is no cavity, whose edge makes the order erratic."""
    bearing = rotor(supply_pressure=3e7, housing=bl.Housing.ring(bending_stiffness=5000))
    states = [steady(bearing, 10_000, cells=(4 * n, n)) for n in (8, 16, 32, 64)]
    films = np.array([state.min_film for state in states])
    assert np.log2(np.diff(films)[:-1] / np.diff(films)[1:]).min() > 1.9
    assert 0.3 < abs(films[1] / films[3] - 1) / states[1].grid_error["min_film"] < 1.2


def test_reversed_rotation_is_the_mirror_image():
    forward = steady(rotor(bl.Feed.hole(angle="60 deg", diameter="8 mm")))
    backward = steady(rotor(bl.Feed.hole(angle="120 deg", diameter="8 mm")), speed=-SPEED)
    assert backward.position == pytest.approx(forward.position * [-1, 1], rel=1e-4)
    assert backward.attitude_angle == pytest.approx(forward.attitude_angle, rel=1e-4)


def test_a_flooded_inlet_gives_the_ideal_film():
    """The classic tables' case: a line at ambient pressure across the widest gap."""
    plain = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
    ideal = plain.equilibrium(load=10_000, speed=SPEED, feed_line=True)
    line = bl.Feed(angle=np.pi / 2 + ideal.attitude_angle, arc="1 deg", width="49 mm")
    state = steady(bl.FedBearing.like(plain, supply_pressure=0, feeds=[line]), 10_000)
    assert state.position == pytest.approx(ideal.position, rel=0.005)
    assert state.max_pressure == pytest.approx(ideal.max_pressure, rel=0.01)


def test_the_shape_of_the_gap_is_as_described():
    bearing = rotor(tilt=4e-4, tilt_angle="30 deg", barrel=5e-6, ovality=3e-5, ovality_angle="10 deg")
    state = steady(bearing)
    angle, z = state.film.angle[:, None], state.film.z
    centre = complex(*state.position) + 4e-4 * z * np.exp(1j * np.radians(30))
    bore = (
        1e-4 + 5e-6 * (np.maximum(np.abs(z), 0.003) / 0.025) ** 2 + 3e-5 * np.cos(angle - np.radians(10)) ** 2
    )
    gap = bore - (centre * np.exp(-1j * angle)).real
    assert state.film.thickness == pytest.approx(gap, abs=1e-12)
    assert 0.99 * gap.min() < state.min_film <= gap.min()  # it may lie between the columns
    carried = np.trapezoid((state.film.pressure * np.exp(1j * angle)).mean(axis=0), z) * np.pi * 0.1
    assert carried == pytest.approx(-5000j, rel=0.02)


@pytest.mark.parametrize("feed", [bl.Feed(width=0.015), bl.Feed(angle="-60 deg", arc="300 deg", width=0.015)])
def test_a_barrels_thinnest_film_is_on_a_land_and_not_in_a_groove(feed):
    state = steady(rotor(feed, barrel=2e-5), 5000)
    assert state.min_film == pytest.approx(
        state.film.thickness[:, np.abs(state.film.z) > 0.00749].min(), rel=0.01
    )


def test_the_peak_pressure_of_a_light_load_is_the_supplys():
    assert steady(rotor(bl.Feed(angle="217 deg", arc="52 deg", width=0.016)), 500).max_pressure == 2e5


@pytest.mark.parametrize("diameter", [1e-3, 2e-3, 4e-3])
def test_a_small_holes_flow_is_about_as_good_as_it_says(diameter):
    bearing = rotor(bl.Feed.hole(angle="73 deg", diameter=diameter))
    exact = steady(bearing, 500, cells=(512, 64)).oil_flow
    for cells in ((64, 16), (96, 16), (192, 32)):
        state = steady(bearing, 500, cells=cells)
        assert abs(state.oil_flow / exact - 1) < 2 * state.grid_error["oil_flow"]


def test_a_vanishing_tilt_changes_nothing_and_its_sense_is_a_mirror():
    """Without tilt only half of the bearing is solved, so this checks the halving."""
    assert steady(rotor(POCKET, tilt=1e-12)).results() == pytest.approx(
        steady(rotor(POCKET)).results(), rel=1e-5
    )
    one, other = (steady(rotor(POCKET, tilt=5e-4, tilt_angle=angle)) for angle in (0.3, 0.3 + np.pi))
    assert one.film.pressure == pytest.approx(other.film.pressure[:, ::-1], abs=1e-4 * one.max_pressure)


def test_two_like_segments_carry_twice_the_load():
    land = bl.Segment(diameter=0.1, length=0.05, radial_clearance=1e-4, sleeve_offset=(2e-5, 0))
    pair, single = steady(rotor(length=0.1, segments=[land, land]), 10_000), steady(rotor())
    assert pair.position == pytest.approx(np.add(single.position, [2e-5, 0]), rel=1e-5)
    assert (pair.min_film, pair.oil_flow) == pytest.approx((single.min_film, 2 * single.oil_flow), rel=1e-5)


def test_barus_law_only_maps_the_pressure_in_a_given_gap():
    """The closed form: 1 − exp(−αp) is α times the pressure of an oil that does not thicken."""
    alpha, supply = 3e-8, 2e5
    thick = steady(rotor(pressure_viscosity=alpha), 20_000, cells=(96, 16))
    reduced = -np.expm1(-alpha * thick.film.pressure) / alpha
    weight = thick.grid.model.weight[thick.grid.source] / np.where(thick.film.z == 0, 1, 2)
    force = (reduced @ weight * np.exp(1j * thick.film.angle)).mean() * np.pi * 0.1
    plain = steady(rotor(supply_pressure=-np.expm1(-alpha * supply) / alpha), abs(force), cells=(96, 16))
    assert abs(force) < 0.8 * 20_000
    assert plain.min_film == pytest.approx(thick.min_film, rel=0.005)


def test_heat_in_is_heat_out():
    oil = bl.Oil.iso_vg(32)
    hot = bl.heat_balance(rotor(POCKET), oil, supply_temperature="40 degC", load=5000, speed=SPEED)
    rise = hot.state.friction_power / (oil.density * oil.specific_heat * hot.state.oil_flow)
    assert hot.temperature - 313.15 == pytest.approx(rise, abs=0.1)
    assert hot.bearing.viscosity == oil.viscosity(hot.temperature)
    harder = replace(hot.bearing, supply_pressure=6e5)
    cooler = bl.heat_balance(harder, oil, supply_temperature="40 degC", load=5000, speed=SPEED)
    assert cooler.temperature < hot.temperature - 1


@pytest.mark.parametrize("seed", range(30))
def test_any_steady_bearing_converges_and_balances_its_oil(seed):
    rng = np.random.default_rng(seed)
    angle = rng.uniform(0.3, 2.8)
    feed = [RING, replace(POCKET, angle=angle), bl.Feed.hole(angle=angle, diameter=rng.uniform(1e-3, 1e-2))][
        seed % 3
    ]
    bearing = rotor(
        feed,
        length=rng.uniform(0.035, 0.15),
        supply_pressure=10 ** rng.uniform(4, 6),
        housing=bl.Housing.ring(bending_stiffness=10 ** rng.uniform(3, 5)) if seed % 2 else None,
        pressure_viscosity=rng.choice([0, 2e-8]),
        roughness=1e-6 if seed % 4 == 0 else None,
    )
    state = steady(bearing, 10 ** rng.uniform(1, 4.7), SPEED * rng.uniform(0.2, 2) * rng.choice([-1, 1]))
    assert np.isfinite(list(state.results().values())).all()
    assert state.oil_flow == pytest.approx(state.side_flow, rel=1e-3)
