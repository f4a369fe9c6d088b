"""The pads' films and their balance: order, symmetry, limits and second methods."""

from dataclasses import replace

import numpy as np
import pytest
from pad_cases import LEMON, SIZES, TILTING, seeded_case
from scipy.integrate import cumulative_trapezoid
from scipy.optimize import brentq

import bearinglib as bl

RUN = dict(load=5000, speed=300)
FLEXIBLE = replace(TILTING, offset=0.6, pivot_stiffness=4e8)


@pytest.mark.parametrize("bearing", [LEMON, TILTING])
def test_the_error_is_of_second_order_and_is_estimated(bearing):
    exact, *states = (bearing.equilibrium(**RUN, cells=(n, 8)) for n in (1280, 40, 160))
    errors = [abs(state.min_film / exact.min_film - 1) for state in states]
    assert np.log(errors[0] / errors[1]) / np.log(4) == pytest.approx(2, abs=0.35)
    default = bearing.equilibrium(**RUN)
    for own, true in zip(default.coefficients(), exact.coefficients(), strict=True):
        assert np.abs(own - true).max() / np.abs(true).max() < 2 * default.grid_error < 0.008


@pytest.mark.parametrize("bearing", [replace(LEMON, offset=0.8), FLEXIBLE])
def test_turning_or_mirroring_the_whole_case_turns_or_mirrors_the_answer(bearing):
    first = bearing.equilibrium(**RUN, load_angle=-1.2)
    turned = replace(bearing, pivot_angle=bearing.pivot_angle + 2.1).equilibrium(**RUN, load_angle=0.9)
    mirrored = replace(bearing, pivot_angle=np.pi - bearing.pivot_angle).equilibrium(
        load=5000, speed=-300, load_angle=np.pi + 1.2
    )
    turn = np.array([[np.cos(2.1), -np.sin(2.1)], [np.sin(2.1), np.cos(2.1)]])
    for other, change in ((turned, turn), (mirrored, np.diag([-1, 1]))):
        assert other.position == pytest.approx(change @ first.position, rel=1e-5)
        assert other.attitude_angle == pytest.approx(first.attitude_angle, abs=1e-5)
        assert other.pads[0].tilt == pytest.approx(first.pads[0].tilt, rel=1e-4)
        for theirs, ours in zip(other.coefficients(0.4), first.coefficients(0.4), strict=True):
            assert theirs == pytest.approx(change @ ours @ change.T, abs=1e-4 * np.abs(ours).max())


@pytest.mark.parametrize(
    "bearing", [LEMON, replace(LEMON, offset=1, viscosity=0.001, turbulence=True), TILTING, FLEXIBLE]
)
def test_static_stiffness_is_the_slope_of_the_load_against_the_position(bearing):
    def position(change):
        load = -2000j + change
        return bearing.equilibrium(
            load=abs(load), load_angle=np.angle(load), speed=900, cells=(200, 6)
        ).position

    with bl.quietly():
        compliance = np.transpose([(position(step) - position(-step)) / 40 for step in (20, 20j)])
        stiffness = bearing.equilibrium(load=2000, speed=900).coefficients(0)[0]
    assert stiffness == pytest.approx(np.linalg.inv(compliance), abs=0.005 * np.abs(stiffness).max())


def test_each_pads_fields_integrate_to_its_force_and_its_friction():
    """By the trapezium rule on the public fields. The friction is the shear on the journal, not the dissipation."""
    state = FLEXIBLE.equilibrium(**RUN, cells=(200, 6))
    assert sum(pad.force for pad in state.pads) == pytest.approx([0, -5000], abs=0.01)
    for pad in state.pads:
        per_angle = np.trapezoid(pad.pressure, pad.axial_position) * 0.05
        force = np.trapezoid(per_angle * np.exp(1j * pad.angle), pad.angle)
        assert force == pytest.approx(pad.load * np.exp(1j * pad.pivot_angle), rel=0.005)
        shear = 0.02 * 15 / pad.film * 0.05 * 0.05 + pad.film / 2 * np.gradient(per_angle, pad.angle) / 0.05
        assert 15 * np.trapezoid(shear, pad.angle) == pytest.approx(pad.friction_power, rel=0.002)
        assert pad.pivot_deflection == pytest.approx(pad.load / 4e8, rel=1e-5)
        away = pad.angle - pad.pivot_angle
        moved = state.position @ [np.cos(pad.angle), np.sin(pad.angle)] - pad.pivot_deflection * np.cos(away)
        built = 2e-4 - 1e-4 * np.cos(away) - moved - 0.05 * pad.tilt * np.sin(away)
        assert pad.film == pytest.approx(built, rel=1e-5)


def test_pad_inertia_and_pivots_against_the_whole_system_solved_at_once():
    """Each pad's film is taken from a lobe of the same shape, and the pads' motions are kept as unknowns."""
    bearing = replace(FLEXIBLE, pad_inertia=2e-3, pad_mass=3, pad_thickness=0.015)
    state, rate = bearing.equilibrium(load=5000, speed=3000.5, cells=(120, 6)), 2 * 3000.5
    system = np.diag([0, 0, *[4e8 - 3 * rate**2, -2e-3 * rate**2] * 5]).astype(complex)
    for k, pad in enumerate(state.pads):
        alone = bl.LobedBearing(
            **SIZES, pads=1, arc="60 deg", preload=0.5, offset=0.6, pivot_angle=pad.pivot_angle
        )
        lobe = alone.equilibrium(load=pad.load, load_angle=pad.pivot_angle, speed=3000.5, cells=(120, 6))
        assert lobe.min_film == pytest.approx(pad.min_film, rel=1e-4)
        cosine, sine = np.cos(pad.pivot_angle), np.sin(pad.pivot_angle)
        relative = np.zeros((2, 12))
        relative[:, [0, 1, 2 + 2 * k, 3 + 2 * k]] = [
            [1, 0, -cosine, -0.065 * sine],
            [0, 1, -sine, 0.065 * cosine],
        ]
        system += relative.T @ (lobe.stiffness + 1j * rate * lobe.damping) @ relative
    expected = np.linalg.inv(np.linalg.inv(system)[:2, :2])
    stiffness, damping = state.coefficients(2)
    assert stiffness + 1j * rate * damping == pytest.approx(expected, abs=1e-3 * np.abs(expected).max())
    assert abs(expected[0, 1] - expected[1, 0]) > 0.01 * abs(
        expected[0, 0]
    )  # inertia brings back the cross terms


def test_a_very_heavy_pad_is_a_lobe_and_a_very_stiff_pivot_is_rigid():
    rigid = TILTING.equilibrium(**RUN)
    stiff = replace(TILTING, pivot_stiffness=1e14).equilibrium(**RUN)
    assert stiff.damping == pytest.approx(rigid.damping, rel=1e-4, abs=1)
    heavy = replace(TILTING, pad_inertia=0.1).equilibrium(**RUN)
    held = replace(heavy._response, support=None).coefficients(np.array(1.0))[1]
    assert heavy._response.coefficients(np.array(1e5))[1] == pytest.approx(held, abs=1e-3 * held.max())


def test_massless_pads_have_no_cross_coupling_at_any_frequency_and_no_rotor_whirls():
    state = TILTING.equilibrium(**RUN, load_angle=-1.4)
    stiffness, damping = state.coefficients([0, 0.3, 1, 4])
    assert stiffness[:, 0, 1] == pytest.approx(stiffness[:, 1, 0])
    assert (np.linalg.eigvalsh(damping) > 0).all()
    assert state.whirl_threshold() == (np.inf, 0)


def test_heavy_pads_can_whirl_and_the_rotor_agrees_on_the_mass():
    bearing = replace(TILTING, preload=0.1, pad_inertia=0.003)
    mass, ratio = bearing.equilibrium(load=500, speed=900.5).whirl_threshold()
    rotor = bl.RigidRotor(
        mass=2 * mass, transverse_inertia=mass / 1e4, polar_inertia=0, gravity=500 / mass,
        bearings=[(-1, bearing), (1, bearing)],
    )  # fmt: skip
    modes = rotor.modes(speed=900.5)
    neutral = np.abs(modes.log_decrements).argmin()
    assert (modes.log_decrements[neutral], modes.whirl_ratios[neutral]) == pytest.approx((0, ratio), abs=1e-5)


def test_a_pad_that_is_not_hollow_carries_a_load_only_if_its_pivot_is_downstream():
    """The second is a plane slider, which is known to need an offset pivot."""
    bearing = replace(TILTING, preload=0.0)
    assert [pad.load > 0 for pad in bearing.equilibrium(**RUN).pads] == [True, False, False, False, True]
    with bl.quietly():
        assert all(
            pad.load > 0 for pad in replace(bearing, offset=0.62).equilibrium(load=500, speed=300).pads
        )


@pytest.mark.parametrize(
    "bearing", [LEMON, replace(LEMON, preload=0.0), TILTING, replace(TILTING, preload=0.0)]
)
def test_no_load_is_the_limit_of_a_small_one(bearing):
    with bl.quietly():
        none, small = (bearing.equilibrium(load=load, speed=300) for load in (0, 0.05))
    assert none.eccentricity_ratio == 0
    assert none.attitude_angle == pytest.approx(small.attitude_angle, abs=1e-3)
    assert none.damping == pytest.approx(small.damping, abs=2e-3 * small.damping.max())


def turbulent_factors(film, viscosity):
    reynolds = 870 * 45 * film / viscosity
    return 12 + 0.0136 * reynolds**0.9, 12 + 0.0043 * reynolds**0.96, 1 + 0.0012 * reynolds**0.94


@pytest.mark.parametrize("length", [0.002, 10.0])
def test_a_turbulent_film_meets_the_short_and_the_long_limits(length):
    """Both by quadrature, on a lobe that converges all the way."""
    with bl.quietly():
        sizes = SIZES | dict(length=length, viscosity=0.001)
        bearing = bl.LobedBearing(**sizes, pads=3, arc="110 deg", preload=0.5, offset=1, turbulence=True)
        pad = bearing.equilibrium(load=0, speed=900, cells=(400, 20)).pads[0]
    (around, along, _), x, film = turbulent_factors(pad.film, 0.001), 0.05 * pad.angle, pad.film
    if length < 1:
        expected = -along * 0.001 * 45 / 2 * np.gradient(film, x) / film**3 * length**2 / 8
    else:

        def pressure(flow_film):
            return cumulative_trapezoid(around * 0.001 * 45 / 2 * (film - flow_film) / film**3, x, initial=0)

        expected = pressure(brentq(lambda h: pressure(h)[-1], film.min(), film.max(), xtol=1e-14))
    assert pad.max_pressure == pytest.approx(expected.max(), rel=0.003)


def test_a_centred_turbulent_film_has_petroffs_friction_times_the_shear_factor():
    bearing = replace(LEMON, preload=0.0, viscosity=0.001, turbulence=True)
    laminar = 0.001 * 45**2 / 1e-4 * 0.05 * 0.05 * np.radians(320)
    expected = laminar * turbulent_factors(1e-4, 0.001)[2]
    assert bearing.equilibrium(load=0, speed=900).friction_power == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("seed", [*range(30), 239, 772, 1402, 1723, 3268, 3931, 4935, 5232])
def test_seeded_bearings_balance(seed):
    """The later seeds are hard ones: a pad about to unload, no load with no preload, and a nearly singular lobe."""
    bearing, duty = seeded_case(seed)
    with bl.quietly():
        state = bearing.equilibrium(**duty)
    carried = complex(*sum(pad.force for pad in state.pads))
    slack = 1e-6 * (sum(pad.load for pad in state.pads) + duty["load"])
    if duty["load"]:
        assert carried == pytest.approx(duty["load"] * np.exp(1j * duty["load_angle"]), abs=slack)
    assert np.isfinite(list(state.results().values())).all()
    assert min(pad.pressure.min() for pad in state.pads) >= 0
