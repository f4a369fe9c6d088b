from dataclasses import replace

import numpy as np
import pytest
from fed_examples import ENGINE

import bearinglib as bl

TRACE = ENGINE.synthetic_trace()
NO_GAS = bl.PressureTrace(angle=np.radians([0, 180, 360, 540]), pressure=0)
TIMES = np.linspace(0, 0.06, 181)
PULL = 0.137 / 2 * ENGINE.speed**2  # per kilogram at the crank's radius


def loads(engine, trace, order, **masses):
    return np.array(
        [
            duty.load_at(TIMES) @ [1, 1j]
            for duty in engine.main_bearing_duties(trace, firing_order=order, **masses)
        ]
    )


def test_one_cylinders_mains_share_newtons_law_for_all_that_moves():
    """The mains feel the gas, every mass's inertia, and the wall's push on the piston."""
    engine = replace(ENGINE, cylinder_offset=0.02)
    first, second = loads(engine, TRACE, [1], throw_mass=2.0, counterweights=2.5)
    start = np.arcsin(0.02 / (0.207 + 0.0685))

    def piston(time):
        crank = engine.speed * time + start
        return 0.0685 * np.cos(crank) + np.sqrt(0.207**2 - (0.0685 * np.sin(crank) - 0.02) ** 2)

    crank = engine.speed * TIMES + start
    acceleration = (piston(TIMES + 1e-6) - 2 * piston(TIMES) + piston(TIMES - 1e-6)) / 1e-12
    along = -TRACE.at(engine.speed * TIMES) * np.pi * 0.105**2 / 4 - 2.5 * acceleration
    rod = 0.0685 * np.exp(1j * crank) - piston(TIMES) - 0.02j
    expected = along * rod / rod.real + (1.1 + 2.0 - 2.5) * PULL * np.exp(1j * crank)
    assert piston(TIMES).argmax() % 90 == 0
    assert first == pytest.approx(second)
    assert first + second == pytest.approx(expected, abs=10)


def test_an_offset_cylinders_big_end_gives_back_the_work_of_the_gas():
    engine = replace(ENGINE, cylinder_offset=0.03)
    duty = engine.big_end_duty(TRACE)
    time = duty.schedule[:, 0]
    throw = duty.journal_angle(time) + duty.journal_datum
    torque = -0.0685 * ((duty.load_x + 1j * duty.load_y) * np.exp(-1j * throw)).imag
    crank = duty.angle + np.arcsin(0.03 / (0.207 + 0.0685))
    height = 0.0685 * np.cos(crank) + np.sqrt(0.207**2 - (0.0685 * np.sin(crank) - 0.03) ** 2)
    work = -np.trapezoid(TRACE.at(duty.angle) * np.pi * 0.105**2 / 4, height)
    assert np.trapezoid(torque, duty.angle) == pytest.approx(work, rel=1e-3)


def test_a_six_is_balanced_and_a_four_shakes_at_twice_its_speed():
    """The textbook: a four's secondary force is 4 m r ω² (λ + λ³/4 + …)."""
    six = loads(ENGINE, NO_GAS, "1-5-3-6-2-4").sum(axis=0).real
    four = loads(ENGINE, NO_GAS, "1-3-4-2").sum(axis=0).real
    ratio = 0.0685 / 0.207
    assert np.abs(six).max() < 0.005 * 2.5 * PULL
    assert np.abs(np.fft.rfft(four[:-1])[4]) / 90 == pytest.approx(
        4 * 2.5 * PULL * (ratio + ratio**3 / 4), rel=0.005
    )


@pytest.mark.parametrize("order", ["1-3-4-2", (4, 2, 1, 3), "3, 4, 2, 1"])
def test_each_main_is_struck_when_its_neighbours_fire(order):
    gas = loads(ENGINE, TRACE, order).real - loads(ENGINE, NO_GAS, order).real
    fired = {1: 374, 3: 554, 4: 14, 2: 194}
    for main, history in enumerate(gas):
        for cylinder, angle in fired.items():
            assert (np.interp(angle, TIMES * 12_000, history) < -3e4) == (cylinder in (main, main + 1))


def test_counterweights_cancel_the_rotating_mass():
    spinning = replace(ENGINE, reciprocating_mass=0)
    assert np.abs(loads(spinning, NO_GAS, "1-3-4-2")[2]) == pytest.approx(1.1 * PULL, rel=1e-4)
    assert np.abs(loads(spinning, NO_GAS, "1-3-4-2", counterweights="1.1 kg")).max() < 1e-6
    uneven = loads(spinning, NO_GAS, "1-3-4-2", counterweights=[1.1, 1.1, 1.1, 0])
    assert np.abs(uneven).max(axis=1) == pytest.approx(np.array([0, 0, 0, 1, 1]) * 0.55 * PULL, abs=1)


@pytest.mark.parametrize(
    "given",
    [{"firing_order": order} for order in ("1-3-3-2", "0-1", 1342, "", [], "one", None)]
    + [{"firing_order": "1-2", "counterweights": masses} for masses in ([1, 2, 3], -1)],
)
def test_a_bad_order_or_mass_is_refused(given):
    with pytest.raises(bl.InputError, match=list(given)[-1]):
        ENGINE.main_bearing_duties(TRACE, **given)
