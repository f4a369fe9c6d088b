"""With the real ROSS, which is an optional extra."""

import numpy as np
import pytest
from examples import SPINDLE
from pad_cases import LEMON, TILTING, coefficients_at

import bearinglib as bl
from bearinglib.summary import coefficient_entries

ross = pytest.importorskip("ross")
BEARING = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)


def rigid_rotor(tmp_path, states, mass, **options):
    version = min(int(ross.__version__.split(".")[0]), 3)
    files = [
        bl.write_ross(states, tmp_path / f"{n}.toml", node=n, tag=f"at{n}", ross_version=version, **options)
        for n in (0, 2)
    ]
    rigid = ross.Material(name="rigid", rho=1, E=2e15, G_s=8e14)
    shaft = [ross.ShaftElement(L=0.25, idl=0, odl=0.1, material=rigid) for _ in range(2)]
    disk = ross.DiskElement(n=1, m=mass, Id=mass / 1020, Ip=mass / 10200)
    return ross.Rotor(shaft, [disk], [ross.BearingElement.load(file) for file in files])


def test_a_rigid_rotor_in_ross_whirls_forward_at_our_threshold(tmp_path):
    threshold = BEARING.threshold_speed(mass=510, load=5000)
    states = [BEARING.equilibrium(load=5000, speed=s) for s in threshold * np.linspace(0.8, 1.2, 21)]
    rotor = rigid_rotor(tmp_path, states, mass=1020)
    ratio = BEARING.equilibrium(load=5000, speed=threshold).whirl_threshold()[1]
    for factor in (0.98, 1.02):
        modal = rotor.run_modal(speed=factor * threshold, num_modes=24, sparse=False)
        mode = np.argmin(np.abs(modal.wd - ratio * threshold) + 1e6 * (np.abs(modal.damping_ratio) > 0.1))
        assert modal.wd[mode] == pytest.approx(ratio * threshold, rel=0.03)
        assert (modal.log_dec[mode] < 0) == (factor > 1)
        assert modal.whirl_direction()[mode] == "Forward"  # swapped cross terms would turn it backward


def test_a_gas_rotor_in_ross_whirls_at_our_threshold(tmp_path):
    threshold = SPINDLE.threshold_speed(mass=8, load=10)
    states = [SPINDLE.equilibrium(load=10, speed=s) for s in threshold * np.linspace(0.8, 1.2, 9)]
    rotor = rigid_rotor(tmp_path, states, mass=16, whirl_ratio="threshold")
    for factor in (0.97, 1.03):
        modal = rotor.run_modal(speed=factor * threshold, num_modes=24, sparse=False)
        lateral = (modal.wd > 0.1 * threshold) & (modal.wd < 2 * threshold)  # not the free spin, at 0
        assert (modal.log_dec[lateral].min() < 0) == (factor > 1)


@pytest.mark.parametrize("left", [BEARING, LEMON, TILTING])
def test_a_rigid_rotors_modes_and_unbalance_are_those_of_ross_with_a_very_stiff_shaft(tmp_path, left):
    """ROSS has no moving pads, so for each mode it is given the coefficients that this mode feels."""
    ours = bl.RigidRotor(
        mass=1000, transverse_inertia=200, polar_inertia=90, bearings=[(-0.3, left), (0.6, LEMON)]
    )
    modes, rigid = ours.modes(speed=900), ross.Material(name="rigid", rho=0.1, E=2e16, G_s=8e15)
    nodes = list(zip((0, 2), modes.states, strict=True))

    def theirs(bearings):
        shaft = [ross.ShaftElement(L=length, idl=0, odl=0.2, material=rigid) for length in (0.3, 0.6)]
        return ross.Rotor(shaft, [ross.DiskElement(n=1, m=1000, Id=200, Ip=90)], bearings)

    assert len(modes.eigenvalues) >= 3
    for rate, decrement in zip(modes.eigenvalues, modes.log_decrements, strict=True):
        bearings = [
            ross.BearingElement(n=n, **coefficient_entries(*coefficients_at(state, rate)))
            for n, state in nodes
        ]
        modal = theirs(bearings).run_modal(speed=900, num_modes=36, sparse=False)
        nearest = np.argmin(np.abs(modal.wd - rate.imag))
        assert (modal.wd[nearest], modal.log_dec[nearest]) == pytest.approx((rate.imag, decrement), rel=1e-3)
    with bl.quietly():
        response = ours.unbalance_response(speed=900, unbalance=1e-3, position=0.6, phase=0.4)
    version = min(int(ross.__version__.split(".")[0]), 3)
    files = [
        bl.write_ross(one, tmp_path / f"{n}.toml", node=n, tag=f"at{n}", ross_version=version)
        for n, one in nodes
    ]
    forced = theirs([ross.BearingElement.load(file) for file in files]).run_unbalance_response(
        node=2, unbalance_magnitude=1e-3, unbalance_phase=0.4, frequency=[900]
    )
    assert forced.forced_resp[[0, 1, 12, 13], 0] == pytest.approx(response.displacements.ravel(), rel=1e-3)
