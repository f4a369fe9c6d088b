"""A fed film's stiffness and damping, and bores with pockets and scars."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from fed_examples import POCKET, SPEED, rotor
from scipy.optimize import brentq

import bearinglib as bl

MIL, POUND_PER_INCH = 25.4e-6, 175.1268
DAM = bl.Pocket(angle="70 deg", arc="120 deg", width="35 mm", depth="200 um")


def grooves(length):
    return [bl.Feed(angle=angle, arc="20 deg", width=0.98 * length) for angle in (0, np.pi)]


def dammed(**changes):
    return rotor(**dict(feeds=grooves(0.04), pockets=[DAM]) | changes)


def assert_near(ours, theirs, part):
    assert np.abs(ours - theirs).max() < part * np.abs(theirs).max()


@pytest.mark.parametrize("length", [0.05, 0.1])
@pytest.mark.parametrize("load", [300, 1000, 5000, 20000])
def test_two_wide_grooves_are_the_two_groove_lobed_bore(length, load):
    fed = rotor(length=length, supply_pressure=0, feeds=grooves(length)).equilibrium(load=load, speed=SPEED)
    sizes = dict(diameter=0.1, length=length, radial_clearance=1e-4, viscosity=0.02)
    lobed = bl.LobedBearing(**sizes, pads=2, arc="160 deg", preload=0).equilibrium(load=load, speed=SPEED)
    assert_near(fed.stiffness, lobed.stiffness, 0.03)
    assert_near(fed.damping, lobed.damping, 0.03)
    assert fed.whirl_threshold() == pytest.approx(lobed.whirl_threshold(), rel=0.03)


def stepped_impedance(bearing, load, ratio):
    """From two small orbits in time, under a load that swings along x and then along y."""
    angle, swing, motions = 2 * np.pi * np.arange(72) / 72, 0.02 * load, []
    for along_x, along_y in swing * np.eye(2):
        loads = dict(load_x=along_x * np.cos(angle), load_y=along_y * np.cos(angle) - load)
        duty = bl.Duty.from_table(
            angle=angle, **loads, speed=SPEED * ratio, journal_speed=SPEED, cycle=2 * np.pi
        )
        orbit = bearing.orbit(duty, cells=(96, 16))
        motions.append(2 * (orbit.position[:-1].T * np.exp(-1j * orbit.angle[:-1])).mean(axis=1))
    return swing * np.linalg.inv(np.transpose(motions))


@pytest.mark.parametrize(
    ("bearing", "load", "depends"),
    [
        (rotor(supply_pressure=0, feeds=grooves(0.05)), 5000, False),
        (rotor(bl.Feed.hole(angle="60 deg", diameter="8 mm"), supply_pressure=5e4), 3000, True),
        (rotor(housing=bl.Housing.ring(bending_stiffness=800)), 5000, True),
        (dammed(), 2000, False),
    ],
    ids=["two grooves", "starved", "elastic", "dam"],
)
def test_the_coefficients_meet_a_small_orbit_stepped_in_time(bearing, load, depends):
    state = bearing.equilibrium(load=load, speed=SPEED)
    with bl.quietly():
        assert_near(state.stiffness + 1j * SPEED * state.damping, stepped_impedance(bearing, load, 1), 0.03)
    change = np.abs(state.coefficients(0.5)[0] - state.stiffness).max() / np.abs(state.stiffness).max()
    assert (change > 0.05) == depends


def test_the_static_stiffness_is_the_slope_of_the_load_with_every_effect_at_once():
    surfaces = bl.Roughness(journal=3e-6, sleeve=5e-6, mean_summit_height=6e-6)
    oil = dict(pressure_viscosity=2e-8, pressure_law="roelands", shear_thinning=bl.ShearThinning(stress=1e4))
    bearing = dammed(
        roughness=surfaces, wear_depth=5e-6, housing=bl.Housing.ring(bending_stiffness=2e4), **oil
    )

    def under(force):
        with bl.quietly():
            return bearing.equilibrium(
                load=abs(force), load_angle=np.angle(force), speed=SPEED, cells=(192, 16)
            )

    moves = [under(-2e4j + push).position - under(-2e4j - push).position for push in (400, 400j)]
    assert under(-2e4j).contact_power > 0.1 * under(-2e4j).viscous_power
    assert_near(under(-2e4j).coefficients(0)[0], 800 * np.linalg.inv(np.transpose(moves)), 0.01)


def test_a_mirrored_bearing_and_a_turned_one_have_mirrored_and_turned_coefficients():
    state = dammed().equilibrium(load=2000, speed=SPEED)
    mirrored = dammed(pockets=[replace(DAM, angle=np.pi - DAM.angle)]).equilibrium(load=2000, speed=-SPEED)
    assert_near(mirrored.damping * [[1, -1], [-1, 1]], state.damping, 1e-3)
    assert mirrored.whirl_threshold() == pytest.approx(state.whirl_threshold(), rel=1e-3)
    quarter = {
        name: [replace(one, angle=one.angle + np.pi / 2) for one in getattr(dammed(), name)]
        for name in ("feeds", "pockets")
    }
    turned, axes = (
        dammed(**quarter).equilibrium(load=2000, speed=SPEED, load_angle=0),
        np.array([[0, -1], [1, 0]]),
    )
    assert_near(turned.stiffness, axes @ state.stiffness @ axes.T, 1e-3)
    assert turned.attitude_angle == pytest.approx(state.attitude_angle, rel=1e-3)


def nicholas(rpm, clearance, depth, step, width, supply=0):
    pocket = dict(
        angle=np.radians(step + 10) / 2, arc=np.radians(step - 10), width=0.0254 * width, depth=depth * MIL
    )
    sizes = dict(diameter=0.0254, length=0.0254, radial_clearance=clearance * MIL, viscosity=0.0524)
    bearing = bl.FedBearing(
        **sizes, supply_pressure=supply, feeds=grooves(0.0254), pockets=[bl.Pocket(**pocket)] if depth else []
    )
    state = bearing.equilibrium(load=66.278, speed=f"{rpm} rpm")
    return state, state.speed * np.sqrt(state.whirl_threshold()[0] * clearance * MIL / 66.278)


def test_nicholass_pressure_dam_is_within_the_bands_of_its_reference(shared):
    bands = dict(kxx=0.08, kxy=0.35, kyx=0.05, kyy=0.15, cxx=0.08, cxy=0.08, cyx=0.08, cyy=0.08)
    for row in pd.read_csv(shared / "reference/nicholas_1980_pressure_dam.csv", comment="#").itertuples():
        state, threshold = nicholas(row.rpm, row.c_mil, row.depth_mil, row.step_deg, row.width)
        if np.isfinite(row.eps):
            assert state.eccentricity_ratio == pytest.approx(row.eps, abs=0.02)
            assert threshold == pytest.approx(row.ws, rel=0.1)
        if not row.depth_mil:
            continue
        # The paper's film is flooded. With no supply pressure ours starves at the lower pad's inlet at 16,000 rpm, and
        # three of the smaller coefficients then miss. A tenth of a bar fills most of that cavity.
        fed, _ = nicholas(row.rpm, row.c_mil, row.depth_mil, row.step_deg, row.width, "0.1 bar")
        for one, missed in ((state, {"kxy", "cxx", "cyx"} if row.rpm == 16000 else set()), (fed, set())):
            errors = {name: one.results()[name] / POUND_PER_INCH / getattr(row, name) - 1 for name in bands}
            assert {name for name in bands if abs(errors[name]) > bands[name]} == missed


@pytest.mark.parametrize(
    ("dam", "eccentricity", "threshold"),
    [
        ((2.5, 3.5, 145, 0.75), 0.29, 7.0),
        ((2.4, 13.4, 150, 0.75), 0.21, 4.6),
        ((2.4, 5.5, 90, 0.75), 0.22, 4.6),
        ((2.1, 22.5, 140, 0.5), 0.09, 3.0),
    ],
)
def test_his_other_dams_are_too(dam, eccentricity, threshold):
    """Table 6 of Nicholas, Barrett and Leader (1980), as ROSS's tests quote it."""
    state, ours = nicholas(8000, *dam)
    assert (state.eccentricity_ratio, ours) == (
        pytest.approx(eccentricity, abs=0.02),
        pytest.approx(threshold, rel=0.1),
    )


def test_a_pockets_edges_need_not_lie_on_nodes():
    """A step that is slid across a cell, and a side that is a hair from a feed's, give what a fine grid gives."""
    for arc in np.radians([120, 121.3, 122.9, 125.5]):
        bearing = dammed(pockets=[replace(DAM, angle=np.radians(10) + arc / 2, arc=arc, width=0.0389)])
        usual, fine = (bearing.equilibrium(load=500, speed=SPEED, cells=c) for c in ((96, 16), (384, 32)))
        assert usual.position == pytest.approx(fine.position, abs=5e-7)
        assert usual.friction_power == pytest.approx(fine.friction_power, rel=0.003)
        assert usual.side_flow == pytest.approx(usual.oil_flow, rel=1e-4)


def test_a_pocket_over_the_whole_bore_is_more_clearance():
    whole = bl.Pocket(angle=1, arc="360 deg", width=0.05, depth=3e-5)
    deep, wide = (
        rotor(POCKET, **change).equilibrium(load=5000, speed=SPEED, cells=(96, 16))
        for change in ({"pockets": [whole]}, {"radial_clearance": 1.3e-4})
    )
    for name in ("min_film", "friction_power", "oil_flow", "kxx", "cyy"):
        assert deep.results()[name] == pytest.approx(wide.results()[name], rel=1e-3)
    assert deep.film.thickness == pytest.approx(wide.film.thickness, rel=1e-3)


def pocket(start, end, width=0.0375, depth=3e-4):
    return bl.Pocket(angle=np.radians(start + end) / 2, arc=np.radians(end - start), width=width, depth=depth)


def test_pockets_that_meet_have_no_wall_between_them():
    whole, cut = (
        dammed(pockets=pockets).equilibrium(load=1000, speed=SPEED).results()
        for pockets in ([pocket(10, 135)], [pocket(10, 72), pocket(72, 100), pocket(100, 135)])
    )
    assert cut == pytest.approx(whole, rel=0.002, abs=1e-4 * whole["grid_error"])


def test_the_journal_may_sink_into_a_pocket_that_has_no_side_lands():
    deep, wide = (
        rotor(POCKET, **change).equilibrium(load=2e4, speed=SPEED, cells=(96, 16))
        for change in ({"pockets": [pocket(0, 360, 0.05, 5e-5)]}, {"radial_clearance": 1.5e-4})
    )
    assert deep.min_film == pytest.approx(wide.min_film, rel=1e-3)
    assert dammed(pockets=[pocket(190, 350, 0.05, 2e-5)]).equilibrium(load=2e4, speed=SPEED).min_film < 2e-5


def test_a_pocket_within_a_groove_does_nothing():
    plain, pocketed = (
        rotor(pockets=p).equilibrium(load=5000, speed=SPEED) for p in ([], [pocket(210, 330, 0.006)])
    )
    assert pocketed.results() == pytest.approx(plain.results())


@pytest.mark.parametrize("start", [281, 282, 284])
def test_the_film_and_the_peak_at_a_pockets_wall_are_those_of_a_fine_grid(start):
    bearing = dammed(pockets=[pocket(start, start + 40, 0.05, 2e-5)])
    usual, fine = (bearing.equilibrium(load=5000, speed=SPEED, cells=cells) for cells in (None, (512, 32)))
    assert usual.min_film == pytest.approx(fine.min_film, rel=0.005)
    assert usual.max_pressure == pytest.approx(fine.max_pressure, rel=0.02)


def test_a_duty_takes_no_load_angle():
    with pytest.raises(bl.InputError, match="own direction"):
        bl.heat_balance(
            dammed(), bl.Oil.iso_vg(32), supply_temperature=313, duty=bl.synthetic_duty(), load_angle=1
        )


def test_a_pocket_that_sweeps_across_an_orbits_grid_gives_the_steady_state():
    state, orbit = (
        dammed().equilibrium(load=2000, speed=SPEED),
        dammed().orbit(bl.Duty.steady(load=2000, speed=SPEED)),
    )
    assert (orbit.min_film, orbit.friction_power) == pytest.approx(
        (state.min_film, state.friction_power), rel=0.01
    )
    assert orbit.side_flow == pytest.approx(orbit.oil_flow, rel=1e-3)


def test_a_scar_is_the_journals_imprint():
    """Dufrane, Kannel and McCloskey's shape: the bore is deeper by d₀ − C(1 − cos θ), to first order in d₀."""
    state = rotor(POCKET, wear_depth=2e-5, wear_angle="-60 deg").equilibrium(load=5000, speed=SPEED)
    film = state.film
    worn = film.thickness[:, 0] - 1e-4 + state.position @ [np.cos(film.angle), np.sin(film.angle)]
    assert (worn.max(), film.angle[worn.argmax()]) == pytest.approx((2e-5, np.radians(300)))
    half = brentq(lambda angle: 1e-4 / np.cos(angle) - 1.2e-4, 0, 1)  # where the two circles cross
    assert (worn > 1e-12).mean() == pytest.approx(half / np.pi, abs=0.011)
    assert state.min_film == pytest.approx(film.thickness.min(), rel=0.01)
    assert state.min_film != pytest.approx(
        rotor(POCKET).equilibrium(load=5000, speed=SPEED).min_film, rel=0.03
    )


def test_a_rotor_whirls_at_the_fed_bearings_threshold_and_a_dam_raises_it():
    plain, dam = (
        b.threshold_speed(mass=300, load=2943, max_speed=2000) for b in (dammed(pockets=[]), dammed())
    )
    assert 1.2 * plain < dam < 2000
    shape = dict(mass=600, transverse_inertia=1, polar_inertia=0, gravity=9.81)
    whole = bl.RigidRotor(**shape, bearings=[(-0.5, dammed()), (0.5, dammed())])
    with bl.quietly():
        assert (
            whole.modes(speed=0.97 * dam).log_decrements.min()
            > 0
            > whole.modes(speed=1.03 * dam).log_decrements.min()
        )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"depth": -1e-5}, "depth"),
        ({"depth": 0.06}, "no thin film"),
        ({"width": "51 mm"}, "off its land"),
        ({"arc": 120}, "arc"),
        ({"angle": "200 deg", "arc": "150 deg"}, "overlap"),
    ],
)
def test_a_bad_pocket_is_refused(changes, message):
    with pytest.raises(bl.InputError, match=message):
        dammed(pockets=[DAM, replace(DAM, **{"angle": "270 deg"} | changes)])
