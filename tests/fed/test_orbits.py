from dataclasses import replace

import numpy as np
import pytest
from engine_cases import engine_case
from fed_examples import BIG_END_DUTY, ENGINE, POCKET, RING, SPEED, big_end, rod, rotor
from relaxation import relaxed_films

import bearinglib as bl

COARSE = dict(cells=(48, 12))
STEADY = bl.Duty.steady(load=5000, speed=SPEED)


def test_flores_bearing_agrees_with_an_independent_solver(shared):
    duty = bl.read_duty(shared / "wild/Flores2006.csv", "2000 rpm")
    sizes = dict(diameter=0.0635, length=0.0254, radial_clearance=35.56e-6, viscosity=0.00416)
    orbit = bl.FedBearing(**sizes, supply_pressure="3 bar", feeds=[bl.Feed(width="3.4 mm")]).orbit(duty)
    assert (orbit.min_film, orbit.oil_flow) == pytest.approx((1.955e-6, 21.6e-6), rel=0.01)


def test_it_agrees_with_relaxation_on_a_fixed_grid():
    """That method needs short steps, and a journal with some mass."""
    bearing, duty = big_end(feeds=[bl.Feed(width=0.034 / 8)], viscosity=0.02), bl.synthetic_duty()
    ours, theirs = bearing.orbit(duty), relaxed_films(bearing, duty, (240, 32), 2880, 10, 1e-4)
    assert ours.min_film == pytest.approx(theirs.min(), rel=0.01)
    assert np.median(np.abs(ours.film_thickness[1:] / theirs[7::8] - 1)) < 0.02


@pytest.mark.parametrize(
    "bearing",
    [
        rotor(POCKET),
        rotor(housing=bl.Housing.ring(bending_stiffness=800), pressure_viscosity=2e-8),
        rotor(POCKET, tilt=5e-4, tilt_angle=1.0, ovality=3e-5, ovality_angle=0.4, barrel=4e-6),
        rotor(roughness=bl.Roughness(journal=0, sleeve=8e-6)),
    ],
)
def test_a_steady_duty_on_the_turning_grid_gives_the_fixed_grids_equilibrium(bearing):
    orbit, state = bearing.orbit(STEADY), bearing.equilibrium(load=5000, speed=SPEED)
    assert orbit.position == pytest.approx(np.tile(state.position, (len(orbit.time), 1)), abs=5e-7)
    for name in ("min_film", "friction_power", "oil_flow", "contact_power"):
        assert getattr(orbit, name) == pytest.approx(getattr(state, name), rel=0.02), name
    film = orbit.film_at("100 deg")
    assert film.angle[film.pressure.max(axis=1).argmax()] == pytest.approx(
        state.film.angle[state.film.pressure.max(axis=1).argmax()], abs=0.11
    )


def test_a_hole_that_turns_with_the_load_is_a_fixed_hole_seen_from_the_journal():
    """Seen from the journal, the load and the hole stand still, and the sleeve turns backward."""
    hole = bl.Feed.hole(angle="70 deg", diameter="10 mm")
    duty = bl.Duty.rotating(load=5000, journal_speed=SPEED, load_speed=SPEED, load_phase=-np.pi / 2)
    orbit = rotor(replace(hole, on="journal")).orbit(duty)
    state = rotor(hole).equilibrium(load=5000, speed=-SPEED)
    assert (orbit.min_film, orbit.oil_flow) == pytest.approx((state.min_film, state.oil_flow), rel=0.02)
    seen = orbit.wear_map("journal")
    thinnest = seen.angle[seen.min_film.min(axis=1).argmin()]
    assert np.exp(1j * thinnest) == pytest.approx(
        complex(*state.position) / np.hypot(*state.position), abs=0.06
    )


def test_a_full_film_under_a_turning_load_meets_the_closed_form():
    """A short land with no cavity carries π μ R l³ |ω − 2Ω| ε / 2C²(1 − ε²)^1.5, at right angles to ε."""
    bearing = rotor(bl.Feed(width="2 mm"), length=0.012, supply_pressure=5e6)
    ratio = 0.6
    load = 2 * np.pi * 0.02 * 0.05 * 0.005**3 * SPEED * 3 * ratio / (2e-8 * (1 - ratio**2) ** 1.5)
    still = bl.Duty.rotating(load=load, journal_speed=SPEED, load_speed=-SPEED)
    orbit = bearing.orbit(still)
    assert orbit.eccentricity_ratio == pytest.approx(ratio, rel=0.01)


def test_it_converges_at_second_order_in_time():
    bearing = big_end(feeds=[bl.Feed(width="4 mm")], supply_pressure=3e6, viscosity=0.03)
    angle = np.linspace(0, 2 * np.pi, 3601)
    duty = bl.Duty.from_table(angle=angle, load_x=6000 + 3000 * np.cos(angle), speed=200)
    paths = [bearing.orbit(duty, cells=(96, 8), steps=n).position[:: n // 48] for n in (48, 96, 192)]
    changes = np.abs(np.diff(paths, axis=0)).max(axis=(1, 2))
    assert np.log2(changes[0] / changes[1]) == pytest.approx(2, abs=0.3)


def test_a_starved_big_end_converges_and_knows_its_error():
    coarse, usual, fine = (big_end(-60).orbit(BIG_END_DUTY, cells=(4 * n, n)) for n in (8, 16, 32))
    order = np.log2((coarse.min_film - usual.min_film) / (usual.min_film - fine.min_film))
    assert 1.4 < order < 2.4
    assert usual.grid_error["min_film"] == pytest.approx(usual.min_film / fine.min_film - 1, rel=0.5)


def test_the_oil_in_the_gap_changes_by_what_flows_in_and_out():
    orbit = big_end().orbit(BIG_END_DUTY)
    held = np.trapezoid((orbit.film.fill * orbit.film.thickness).mean(axis=1), orbit.film.z) * np.pi * 0.075
    net = orbit.inflow - orbit.outflow
    gained = np.append(0, np.cumsum(net[1:] + net[:-1]) * orbit.time[1] / 2)
    assert held - held[0] == pytest.approx(gained, abs=0.15 * np.ptp(held))
    assert orbit.oil_flow == pytest.approx(orbit.side_flow, rel=1e-3)


def test_a_stiff_housing_gives_the_rigid_answer():
    rigid = big_end().orbit(BIG_END_DUTY, **COARSE)
    stiff = big_end(housing=rod(youngs_modulus=2e17)).orbit(BIG_END_DUTY, **COARSE)
    assert stiff.position == pytest.approx(rigid.position, abs=2e-8)
    assert (stiff.min_film, stiff.max_pressure) == pytest.approx(
        (rigid.min_film, rigid.max_pressure), rel=1e-3
    )


def test_the_bore_is_bent_by_the_films_own_pressure():
    """A second method: the rod's matrix applied directly to the pressure."""
    orbit = big_end(housing=rod()).orbit(BIG_END_DUTY, cells=(96, 16))
    film = orbit.film_at("380 deg")
    force = np.trapezoid(film.pressure, film.z) * np.pi * 0.075 / 96
    waves = np.fft.rfft(rod().compliance[::2, ::2] @ force)
    waves[1] = 0
    assert film.deflection == pytest.approx(np.fft.irfft(waves), abs=0.03 * np.abs(film.deflection).max())


@pytest.mark.parametrize("top", ["360 deg", "130 deg"])
def test_a_hole_is_placed_from_the_crank_wherever_the_trace_starts(top):
    engine = replace(ENGINE, top_dead_center=top)
    shifted, usual = (
        big_end().orbit(d, **COARSE) for d in (engine.big_end_duty(engine.synthetic_trace()), BIG_END_DUTY)
    )
    assert (shifted.min_film, shifted.oil_flow) == pytest.approx((usual.min_film, usual.oil_flow), rel=0.01)
    assert shifted.wear_map("journal").min_film == pytest.approx(usual.wear_map("journal").min_film, rel=0.1)


def test_a_spike_between_two_steps_is_felt():
    angle = np.radians([0, 90.4, 90.7, 91.0, 180, 270])
    spike, flat = (
        rotor().orbit(bl.Duty.from_table(angle=angle, load_x=[2e3, 2e3, peak, 2e3, 2e3, 2e3], speed=SPEED))
        for peak in (2e5, 2e3)
    )
    assert spike.max_pressure > 50 * flat.max_pressure


def test_a_duty_whose_journal_ends_at_any_angle_still_closes():
    """The turning grid must then be nudged to end on a whole column."""
    duty = bl.Duty.rotating(load=3000, journal_speed=SPEED, load_speed=-0.737 * SPEED)
    ideal = rotor().equilibrium(load=3000, speed=SPEED * (1 + 2 * 0.737))
    orbit = rotor().orbit(duty)
    assert orbit.min_film == pytest.approx(ideal.min_film, rel=0.01)
    with pytest.raises(bl.InputError, match="another angle"):
        orbit.wear_map("journal")


def test_well_fed_offset_segments_rock_like_the_ideal_ones():
    """A groove cuts each segment into two lands. The two cavities differ, so the films only come close."""
    duty = bl.Duty.oscillating(load=1000, amplitude="45 deg", frequency=100)
    land = bl.JournalBearing(diameter=0.02, length=0.01, radial_clearance=2e-5, viscosity=0.01)
    ideal = bl.OffsetBearing(
        segments=bl.OffsetBearing.dual_center(land, offset=1.8e-5).segments * 2, viscosity=0.01
    )
    pair = bl.OffsetBearing.dual_center(replace(land, length=0.021), offset=1.8e-5)
    fed = bl.FedBearing.like(pair, supply_pressure="5 bar", feeds=[bl.Feed(width="1 mm")])
    assert fed.orbit(duty).min_film == pytest.approx(ideal.orbit(duty).min_film, rel=0.15)


def test_wear_is_where_the_peaks_rub_and_adds_up_to_their_friction():
    bearing = rotor(roughness=bl.Roughness(journal=3e-6, sleeve=4e-6, friction_coefficient=0.08))
    orbit = bearing.orbit(bl.Duty.steady(load=15_000, speed=SPEED))
    sleeve, journal = orbit.wear_map("sleeve"), orbit.wear_map("journal")
    for seen in (sleeve, journal):
        rubbing = np.trapezoid(seen.wear.mean(axis=0), seen.z) * np.pi * 0.1
        assert 0.08 * rubbing == pytest.approx(orbit.contact_power, rel=0.1)
    assert np.ptp(journal.wear[:, 0]) < 0.05 * journal.wear.max()
    assert sleeve.angle[sleeve.wear[:, 0].argmax()] == pytest.approx(
        np.angle(orbit.position[0] @ [1, 1j]) % (2 * np.pi), abs=0.06
    )


@pytest.mark.parametrize("seed", [0, 2, 3, 7, 10, 11, 14, 16, 37, 45])
def test_a_seeded_engine_converges_and_balances_its_oil(seed):
    bearing, duty = engine_case(seed)
    orbit = bearing.orbit(duty, cells=(64, 16))
    assert np.isfinite(orbit.to_frame().to_numpy()).all()
    assert orbit.oil_flow == pytest.approx(orbit.side_flow, rel=1e-3)
    assert orbit.grid_error["min_film"] < 0.02


def test_progress_is_reported(capsys, monkeypatch):
    calls = []
    rotor(RING).orbit(STEADY, progress=lambda: calls.append(1), **COARSE)
    assert len(calls) > 24
    monkeypatch.setattr("bearinglib.progress._PATIENCE", 0)
    rotor(RING).orbit(STEADY, **COARSE)
    assert capsys.readouterr().err == ""
    rotor(RING).orbit(STEADY, progress=True)
    assert "[00:0" in capsys.readouterr().err
