from dataclasses import dataclass, replace

import numpy as np
import pytest
from examples import SPINDLE
from pad_cases import LEMON, SIZES, TILTING, coefficients_at
from scipy.integrate import solve_ivp

import bearinglib as bl

PLAIN = bl.JournalBearing(**SIZES)


@dataclass(frozen=True, repr=False)
class Spring(bl.BearingState):
    """A synthetic bearing that is its own state."""

    stiffness: np.ndarray
    damping: np.ndarray
    speed: float = 0.0
    min_film = 1.0

    def equilibrium(self, *, load, speed):
        return replace(self, speed=speed)


def rotor(left, right=None, at=(-0.5, 0.5), **changes):
    sizes = dict(mass=1000, transverse_inertia=60, polar_inertia=20) | changes
    return bl.RigidRotor(**sizes, bearings=list(zip(at, (left, right or left), strict=True)))


@pytest.mark.parametrize("speed", [700, -700])
def test_on_round_springs_the_modes_are_the_textbooks(speed):
    """m s² + 2c s + 2k = 0, and I s² + (2ca² − i Iₚ ω) s + 2ka² = 0 for a forward cone."""
    modes = rotor(Spring(1e8 * np.eye(2), 2e4 * np.eye(2))).modes(speed=speed)
    parallel = np.roots([1000, 4e4, 2e8]).max()
    backward, forward = sorted(np.roots([60, 1e4 - 20j * 700, 5e7]), key=np.imag)
    assert modes.eigenvalues == pytest.approx([parallel, parallel, backward.conjugate(), forward])
    assert modes.directions[2:] == ["backward", "forward"]
    assert modes.conical_parts == pytest.approx([0, 0, 1, 1], abs=1e-9)
    assert modes.log_decrements[0] == pytest.approx(2 * np.pi * 20 / parallel.imag)
    assert modes.shapes[3, 0] == pytest.approx(-modes.shapes[3, 1])


def test_a_mode_that_runs_away_is_unstable_and_an_overdamped_one_is_left_out():
    modes = rotor(Spring(np.diag([-1e6, 1e8]), 1e7 * np.eye(2)), polar_inertia=0).modes(speed=100)
    assert (modes.frequencies.tolist(), modes.is_stable) == ([0, 0], False)
    still = rotor(Spring(1e8 * np.eye(2), 1e7 * np.eye(2)), polar_inertia=0).modes(speed=100)
    assert still.is_stable
    assert "overdamped" in repr(still)


@pytest.mark.parametrize(
    ("bearing", "mass", "load", "top"),
    [(PLAIN, 510, 5000, 3000.5), (LEMON, 510, 5000, 3000.5), (SPINDLE, 8, 10, 4000.5)],
)
def test_a_symmetric_rotors_threshold_is_its_bearings(bearing, mass, load, top):
    symmetric = rotor(
        bearing, mass=2 * mass, gravity=load / mass, transverse_inertia=mass / 10, polar_inertia=0
    )
    expected = bearing.threshold_speed(mass=mass, load=load, max_speed=top)
    assert symmetric.threshold_speed(max_speed=top) == pytest.approx(expected, rel=1e-4)


def test_with_no_spin_inertia_a_cone_whirls_as_a_mass_of_inertia_over_span_squared():
    long = rotor(PLAIN, transverse_inertia=500, polar_inertia=0)
    onset = long.threshold_speed(max_speed=3000.5)
    assert onset == pytest.approx(PLAIN.threshold_speed(mass=500 / (2 * 0.5**2), load=4905), rel=1e-4)
    modes = long.modes(speed=1.02 * onset)
    assert modes.conical_parts[modes.log_decrements.argmin()] == pytest.approx(1)


@pytest.mark.parametrize(
    ("machine", "speed"),
    [
        (rotor(replace(TILTING, pivot_stiffness=3e8), LEMON, at=(-0.3, 0.6)), 900),
        (
            rotor(
                replace(TILTING, pivot_stiffness=3e8, pad_mass=2, pad_inertia=1e-3), TILTING, at=(-0.3, 0.6)
            ),
            -900,
        ),
        (
            rotor(TILTING, SPINDLE, at=(-0.003, 0.05), mass=20, transverse_inertia=2e-2, polar_inertia=4e-4),
            900,
        ),
        (rotor(SPINDLE, at=(-0.03, 0.05), mass=2, transverse_inertia=2e-3, polar_inertia=4e-4), 3000.5),
    ],
)
def test_each_mode_obeys_newtons_laws_with_the_coefficients_at_its_own_frequency(machine, speed):
    modes, (near, far) = machine.modes(speed=speed), machine.positions
    assert len(modes.eigenvalues) >= 3
    for rate, shape in zip(modes.eigenvalues, modes.shapes, strict=True):
        films = [coefficients_at(state, rate) for state in modes.states]
        forces = np.array([-(k + rate * c) @ moved for (k, c), moved in zip(films, shape, strict=True)])
        slope = (shape[1] - shape[0]) / (far - near)
        spin = machine.polar_inertia * speed * rate * np.array([slope[1], -slope[0]])
        size = 1e-6 * np.abs(forces).max()
        assert forces.sum(axis=0) == pytest.approx(
            machine.mass * rate**2 * (shape[0] - near * slope), abs=size
        )
        tilting = [state.tilt_coefficients(rate.imag / speed) for state in modes.states]
        own_moments = sum(-(k + rate * c) @ slope for k, c in tilting)
        assert [near, far] @ forces + own_moments == pytest.approx(
            machine.transverse_inertia * rate**2 * slope + spin, abs=size
        )


def test_a_barely_loaded_pad_does_not_make_a_stable_rotor_whirl():
    """Its damping for a very slow motion is hugely negative. Held fixed, that would give modes that run away."""
    machine = rotor(replace(TILTING, preload=0.3, pivot_angle="-90 deg"), at=(-0.4, 0.6))
    with pytest.warns(bl.ValidityWarning, match="edge of carrying no load"):
        assert machine.modes(speed="7400 rpm").least_log_decrement > 0.5
    assert [machine.threshold_speed(max_speed=f"{rpm} rpm") for rpm in (8000, 12000)] == [np.inf] * 2


@pytest.mark.parametrize("load", [0, 10, 100, 300])
def test_pads_with_no_preload_and_little_load_whirl_as_the_critical_mass_says(load):
    bearing = replace(TILTING, preload=0.0, pivot_angle="-90 deg")
    with bl.quietly():
        critical = bearing.equilibrium(load=load, speed=300).whirl_threshold()[0]
        for mass in (5, 200, 500, 5000):
            machine = rotor(
                bearing, mass=2 * mass, transverse_inertia=mass / 5, polar_inertia=0, gravity=load / mass
            )
            assert machine.modes(speed=300).is_stable == (mass < critical)


def test_an_overhung_rotor_pushes_its_far_bearing_upward():
    lobes = replace(LEMON, pads=3, arc="100 deg")
    for bearing in (lobes, bl.HeatedBearing(bearing=lobes, oil=bl.Oil.iso_vg(32), supply_temperature=313)):
        overhung = rotor(bearing, at=(0.2, 1.0))
        assert overhung.loads == pytest.approx([12262.5, -2452.5])
        far = overhung.states(speed=300)[1]
        assert sum(pad.force for pad in far.pads) == pytest.approx([0, 2452.5], abs=0.01)


@pytest.mark.parametrize("speed", [400, -400])
def test_unbalance_response_against_steps_in_time(speed):
    machine = rotor(LEMON, PLAIN, at=(-0.3, 0.6))
    masses = dict(unbalance=[2e-3, 1e-3], position=[0.4, -0.2], phase=[0.3, 2.1])
    response, arms = machine.unbalance_response(speed=speed, **masses), machine.positions
    films = [state.coefficients() for state in response.states]

    def rates(time, now):
        centre, slope, velocity, turning = now.reshape(4, 2)
        pushes = [
            -k @ (centre + z * slope) - c @ (velocity + z * turning)
            for z, (k, c) in zip(arms, films, strict=True)
        ]
        angles = speed * time + np.array(masses["phase"])
        pushes += list((speed**2 * np.array(masses["unbalance"]) * [np.cos(angles), np.sin(angles)]).T)
        moment = [*arms, *masses["position"]] @ np.array(pushes) - 20 * speed * np.array(
            [turning[1], -turning[0]]
        )
        return np.concatenate([velocity, turning, sum(pushes) / 1000, moment / 60])

    times = np.linspace(19, 20, 200) * 2 * np.pi / 400
    path = solve_ivp(rates, (0, times[-1]), np.zeros(8), "LSODA", times, rtol=1e-7, atol=1e-13).y
    journal = path[:2] + 0.6 * path[2:4]
    assert journal == pytest.approx(np.outer(response.at(0.6), np.exp(400j * times)).real, abs=2e-9)
    assert np.hypot(*journal).max() == pytest.approx(response.amplitudes[1], rel=1e-3)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (dict(polar_inertia=121), "twice"),
        (dict(gravity=-9.81), "its size"),
        (dict(mass="5 kN"), "mass"),
        (dict(at=(-300, 600)), "metres"),
        (dict(at=(0.2, 0.2)), "same place"),
        (dict(right="plain"), "not a journal bearing"),
        (dict(right=bl.LobedBearing), "not a journal bearing"),
    ],
)
def test_refusals(change, words):
    with pytest.raises(bl.InputError, match=words):
        rotor(PLAIN, **change)


def test_warnings_and_unequal_lists():
    with pytest.warns(bl.ValidityWarning, match="gyration"):
        rotor(PLAIN, transverse_inertia=6e7)
    with pytest.warns(bl.ValidityWarning, match="kg·m"):
        rotor(PLAIN).unbalance_response(speed=300, unbalance=500)
    with pytest.warns(bl.ValidityWarning, match="whirls"):
        rotor(PLAIN).unbalance_response(speed=950, unbalance="500 g*mm")
    with pytest.raises(bl.InputError, match="once for each"):
        rotor(PLAIN).unbalance_response(speed=300, unbalance=1e-3, position=[0, 1])
