from dataclasses import replace

import numpy as np
import pytest
from pad_cases import LEMON, TILTING
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import bearinglib as bl
from bearinglib.pads import comparisons, published

OIL, SUPPLY = bl.Oil.iso_vg(32), 313.15
CAPACITY = OIL.density * OIL.specific_heat


def adiabatic(bearing, oil=OIL, **options):
    return bl.AdiabaticBearing(bearing=bearing, oil=oil, supply_temperature=SUPPLY, **options)


@pytest.mark.parametrize("carry_over", [0, 0.8, 1])
@pytest.mark.parametrize("speed", [600, -600])
@pytest.mark.parametrize("bearing", [LEMON, replace(LEMON, preload=0.0), replace(TILTING, offset=0.55)])
def test_heat_in_equals_heat_out(bearing, speed, carry_over):
    state = adiabatic(bearing, carry_over=carry_over).equilibrium(load=8000, speed=speed)
    assert CAPACITY * state.oil_flow * (state.drain_temperature - SUPPLY) == pytest.approx(
        state.friction_power, rel=1e-5
    )
    for k, pad in enumerate(state.pads):
        inlet, outlet = pad.temperature[[0, -1]]
        gained = pad.outflow * (outlet - inlet) + pad.side_flow * (pad.side_temperature - inlet)
        assert CAPACITY * gained == pytest.approx(pad.friction_power, rel=1e-6)
        upstream = state.pads[(k - np.sign(speed)) % len(state.pads)]
        hot = min(carry_over * upstream.outflow, pad.inflow)
        assert inlet == pytest.approx(
            SUPPLY + hot / pad.inflow * (upstream.temperature[-1] - SUPPLY), abs=1e-4
        )


def test_the_heat_of_a_full_film_is_the_journals_work():
    """The shear on the journal, from the public fields, on lobes that converge all the way."""
    state = adiabatic(replace(LEMON, offset=1)).equilibrium(load=0, speed=600, cells=(200, 6))
    pad = state.pads[0]
    slope = np.gradient(np.trapezoid(pad.pressure, pad.axial_position), pad.angle)
    drag = OIL.viscosity(pad.temperature) * 30 / pad.film * 0.05 * 0.05 + pad.film / 2 * slope
    assert 30 * np.trapezoid(drag, pad.angle) == pytest.approx(pad.friction_power, rel=0.002)


def test_a_centred_journal_warms_its_oil_as_couette_flow_does():
    """ρc (UC/2) dT/dx = μU²/C, by SciPy's integrator, with the carry-over found by a root."""

    def outlet(inlet):
        rate = 2 * 15 / (CAPACITY * 1e-8)
        path = solve_ivp(
            lambda x, t: rate * OIL.viscosity(t), (0, 0.05 * np.radians(160)), [inlet], rtol=1e-9
        )
        return path.y[0, -1]

    inlet = brentq(lambda t: SUPPLY + 0.7 * (outlet(t) - SUPPLY) - t, SUPPLY, 400)
    state = adiabatic(replace(LEMON, preload=0.0), carry_over=0.7).equilibrium(load=0, speed=300)
    assert state.pads[1].temperature[[0, -1]] == pytest.approx([inlet, outlet(inlet)], abs=0.003)


@pytest.mark.parametrize("bearing", [LEMON, TILTING])
def test_an_oil_that_cannot_warm_gives_the_isoviscous_film(bearing):
    cold = adiabatic(bearing, replace(OIL, specific_heat=1e10)).equilibrium(load=5000, speed=300)
    plain = replace(bearing, viscosity=OIL.viscosity(SUPPLY)).equilibrium(load=5000, speed=300)
    assert cold.position == pytest.approx(plain.position, rel=1e-3)
    assert cold.damping == pytest.approx(plain.damping, rel=5e-3, abs=1)
    assert cold.friction_power <= plain.friction_power * 1.001  # its cavities are not full


@pytest.mark.parametrize("bearing", [LEMON, TILTING])
def test_the_one_temperature_balance(bearing):
    duty = dict(load=5000, speed=300, load_angle="10 deg")
    for carry_over in (0, 0.8):
        hot = bl.heat_balance(bearing, OIL, supply_temperature=SUPPLY, carry_over=carry_over, **duty)
        # Conservation: the fresh oil that the grooves must add is all that can take heat away.
        pads = hot.state.pads
        fresh = sum(max(pad.inflow - carry_over * pads[k - 1].outflow, 0) for k, pad in enumerate(pads))
        assert CAPACITY * fresh * (hot.temperature - SUPPLY) == pytest.approx(
            hot.state.friction_power, rel=2e-3
        )
    heated = bl.HeatedBearing(bearing=bearing, oil=OIL, supply_temperature=SUPPLY).equilibrium(**duty)
    assert (heated.load_angle, heated.min_film) == (pytest.approx(np.radians(10)), hot.state.min_film)


def test_with_no_fresh_oil_there_is_no_balance():
    with pytest.raises(bl.FilmCollapse, match="600 K"):
        adiabatic(replace(LEMON, preload=0.0), carry_over=1).equilibrium(load=0, speed=300)
    with pytest.raises(bl.FilmCollapse, match="600 K"), bl.quietly():
        replace(adiabatic(LEMON), supply_temperature=600).equilibrium(load=10, speed=300)


def test_both_levels_find_a_threshold_at_which_the_critical_mass_is_the_rotors():
    for model in (adiabatic(LEMON), bl.HeatedBearing(bearing=LEMON, oil=OIL, supply_temperature=SUPPLY)):
        onset = model.threshold_speed(mass=510, load=5000, max_speed="20000 rpm")
        with bl.quietly():
            assert model.equilibrium(load=5000, speed=onset).whirl_threshold()[0] == pytest.approx(
                510, rel=0.005
            )


def test_the_adiabatic_film_warns_where_it_is_below_the_measured_metal():
    """Fillon's rig: it is too hot at 1000 and 2000 rpm, and too cool at 4000."""
    for rpm in (1000, 2000, 4000):
        with bl.quietly():
            state = comparisons.rig("Fillon").equilibrium(load=1e4, speed=f"{rpm} rpm")
        is_low = state.max_temperature - 273.15 < published.FILLON_TEMPERATURE[rpm]
        assert any("ThermalBearing" in text for text in state.warnings) == is_low


def test_shigleys_self_contained_bearing():
    """The values come from a separate search round `equilibrium`. The loss is Newton's law of cooling."""
    bearing = bl.JournalBearing(diameter="2 in", length="2 in", radial_clearance="0.001 in", viscosity=0.01)
    cooling = dict(heat_loss="0.375 Btu/h/degF", ambient_temperature="70 degF")
    duty = dict(load="100 lbf", speed="900 rpm")
    found = bl.heat_balance(bearing, bl.Oil.sae(20), **cooling, **duty)
    fahrenheit = found.temperature * 1.8 - 459.67
    assert (fahrenheit, found.state.friction_power) == pytest.approx((203.8, 14.7), abs=0.05)
    assert found.state.friction_power == pytest.approx(0.375 * 0.29307 * (fahrenheit - 70), rel=1e-3)
    heated = bl.HeatedBearing(bearing=bearing, oil=bl.Oil.sae(20), **cooling)
    assert heated.equilibrium(**duty).temperature == pytest.approx(found.temperature, abs=1e-3)


@pytest.mark.parametrize("ambient", [280, 380])
def test_the_oil_and_the_surroundings_share_the_heat(ambient):
    plain = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
    cooling = dict(supply_temperature=SUPPLY, heat_loss=20, ambient_temperature=ambient)
    found = bl.heat_balance(plain, OIL, **cooling, load=5000, speed=300)
    in_oil = CAPACITY * found.state.side_flow * (found.temperature - SUPPLY)
    assert in_oil + 20 * (found.temperature - ambient) == pytest.approx(found.state.friction_power, rel=1e-3)


@pytest.mark.parametrize(
    "cooling", [{}, {"heat_loss": 1}, {"supply_temperature": 313, "ambient_temperature": 293}]
)
def test_a_balance_needs_a_whole_way_to_cool(cooling):
    with pytest.raises(bl.InputError, match="heat_loss"):
        bl.heat_balance(LEMON, OIL, **cooling, load=5000, speed=300)
