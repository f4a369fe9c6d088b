from dataclasses import replace

import numpy as np
import pytest
from pad_cases import LEMON, TILTING, seeded_thermal_case
from scipy.integrate import cumulative_trapezoid, solve_ivp

import bearinglib as bl
from bearinglib.pads import comparisons, published

pytestmark = pytest.mark.filterwarnings("ignore::bearinglib.ValidityWarning")

OIL = bl.Oil(cold_viscosity="32 cSt", hot_viscosity="5.4 cSt", density=860, specific_heat=2000)
SUPPLY, CAPACITY, ICE = 313.15, 860 * 2000, 273.15
STEEL = bl.Metal(conductivity=50, thickness=0.02, heat_transfer=500)
ARC = replace(LEMON, pads=1, arc="120 deg", preload=0.0)
FOUR = replace(TILTING, length=0.07, radial_clearance=75e-6, pads=4, arc="75 deg", pivot_angle="-45 deg")


def thermal(bearing, oil=OIL, **options):
    return bl.ThermalBearing(bearing=bearing, oil=oil, supply_temperature=SUPPLY, **options)


@pytest.mark.parametrize(
    ("bearing", "load", "rpm", "celsius", "film", "pressure"),
    [
        (thermal(ARC, carry_over=0), 5000, 3000, (61.5, 58.5, 48.8), 31.6e-6, 3.02e6),
        (thermal(FOUR), 10000, 6000, (86.9, 83.4, 61.2), 29.9e-6, 4.80e6),
    ],
)
def test_an_independent_solver(bearing, load, rpm, celsius, film, pressure):
    """It was written apart from this one, and ran on 160 × 16 × 48 cells a pad."""
    state = bearing.equilibrium(load=load, speed=f"{rpm} rpm")
    found = state.max_metal_temperature, state.metal_temperature(0.75).max(), state.shaft_temperature
    assert np.array(found) - ICE == pytest.approx(celsius, abs=0.3)
    assert (state.min_film, state.max_pressure) == pytest.approx((film, pressure), rel=0.01)


@pytest.mark.parametrize("metal", [None, STEEL, replace(STEEL, back_temperature=300)])
@pytest.mark.parametrize("bearing", [LEMON, replace(FOUR, offset=0.55, turbulence=True)])
def test_the_heat_that_leaves_the_pads_is_their_friction(bearing, metal):
    """Each stream at its own temperature, so this does not use the balance that sets the drain's."""
    state = thermal(bearing, metal=metal, mid_plane=False, carry_over=0).equilibrium(load=8000, speed=-600)
    carried = CAPACITY * sum(
        pad.outflow * (pad.temperature[-1] - SUPPLY) + pad.side_flow * (pad.side_temperature - SUPPLY)
        for pad in state.pads
    )
    drained = CAPACITY * state.oil_flow * (state.drain_temperature - SUPPLY)
    assert drained + state.heat_loss == pytest.approx(state.friction_power, rel=1e-6)
    if metal is not STEEL:  # whose back passes heat straight to the drain
        assert carried + state.heat_loss == pytest.approx(state.friction_power, rel=2e-3)
        assert (state.heat_loss > 0.01 * state.friction_power) == bool(metal)


@pytest.mark.parametrize("bearing", [LEMON, FOUR])
def test_carried_over_heat_is_not_lost(bearing):
    state = thermal(bearing, mid_plane=False, carry_over=0.6).equilibrium(load=5000, speed=500)
    heat = 0
    for pad, following in zip(state.pads, np.roll(state.pads, -1), strict=True):
        spilt = pad.outflow - min(0.6 * pad.outflow, following.inflow)
        heat += spilt * (pad.temperature[-1] - SUPPLY) + pad.side_flow * (pad.side_temperature - SUPPLY)
    assert CAPACITY * heat == pytest.approx(state.friction_power, rel=2e-3)


@pytest.mark.parametrize("bearing", [LEMON, FOUR])
def test_a_mixed_film_between_insulated_walls_is_the_adiabatic_one(bearing):
    mixed = thermal(bearing, carry_over=0.8, across_film=False, shaft_conducts=False, mid_plane=False)
    adiabatic = bl.AdiabaticBearing(bearing=bearing, oil=OIL, supply_temperature=SUPPLY)
    one, other = (b.equilibrium(load=8000, speed=500, cells=(120, 7)) for b in (mixed, adiabatic))
    for pad, same in zip(one.pads, other.pads, strict=True):
        assert pad.metal_temperature[[-1]] == pytest.approx(same.temperature[[-1]], abs=0.05)
        assert pad.temperature[1:] == pytest.approx(same.temperature[1:], abs=0.1)
    assert one.drain_temperature == pytest.approx(other.drain_temperature, abs=0.02)
    assert one.stiffness == pytest.approx(other.stiffness, abs=3e-3 * np.abs(other.stiffness).max())


STEADY_OIL = bl.Oil(cold_viscosity="20 cP", hot_viscosity="19.9999 cP")  # synthetic: it does not thin


def test_a_slow_thin_film_has_couettes_parabola():
    """The closed form with one insulated wall: T − T_shaft = μU²(1 − η²)/2k, far from the inlet."""
    bore = replace(ARC, radial_clearance=2e-5, arc="350 deg")
    state = thermal(bore, STEADY_OIL, carry_over=0).equilibrium(load=0, speed=60)
    pad = state.pads[0]
    difference = 0.02 * 3**2 / (2 * 0.13)
    assert pad.metal_temperature[-1] - state.shaft_temperature == pytest.approx(difference, rel=0.02)
    assert pad.film_temperature[-1] - state.shaft_temperature == pytest.approx(
        difference * (1 - pad.across**2), abs=0.02 * difference
    )


def test_a_centred_journal_beside_the_method_of_lines():
    """ρc u ∂T/∂x = k ∂²T/∂y² + μ(U/h)², on even layers and by SciPy's stiff integrator."""
    count, capacity = 60, STEADY_OIL.density * STEADY_OIL.specific_heat
    step = 1e-4 / count

    def march(shaft):
        def slopes(x, values):
            rise = values[:-1]
            flux = 0.13 * np.diff([rise[0], *rise, 2 * shaft - rise[-1]]) / step
            carried = capacity * 20 * (np.arange(count) + 0.5) / count
            return [*(np.diff(flux) / step + 0.02 * (20 / 1e-4) ** 2) / carried, flux[-1]]

        return solve_ivp(slopes, (0, 0.1), np.zeros(count + 1), "LSODA", rtol=1e-7).y[:, -1]

    cold, warm = march(0), march(1)
    shaft = cold[-1] / (cold[-1] - warm[-1])
    bore = replace(ARC, pads=3, arc="2 rad")
    state = thermal(bore, STEADY_OIL, carry_over=0).equilibrium(load=0, speed=400, cells=(160, 3))
    found = state.shaft_temperature - SUPPLY, state.max_metal_temperature - SUPPLY
    assert found == pytest.approx((shaft, march(shaft)[0]), rel=0.01)


def test_a_bush_loses_heat_as_a_thick_tube_does():
    """Fourier's law in a tube, in series with the air behind it, at the bore's mean temperature."""
    bush = bl.Metal(conductivity=5, thickness=0.03, heat_transfer=200, back_temperature=290)
    state = thermal(replace(ARC, arc="359 deg"), metal=bush).equilibrium(load=3000, speed=300)
    pad = state.pads[0]
    resistance = (np.log(0.08 / 0.05) / 5 + 1 / (200 * 0.08)) / (np.ptp(pad.angle) * 0.05)
    face = np.trapezoid(pad.metal_temperature, pad.angle) / np.ptp(pad.angle)
    assert state.heat_loss == pytest.approx((face - 290) / resistance, rel=1e-3)


@pytest.mark.parametrize(("bearing", "metal"), [(ARC, None), (FOUR, STEEL)])
def test_the_error_is_of_second_order_and_its_estimate_holds(bearing, metal):
    model, duty = thermal(bearing, metal=metal, carry_over=0.5), dict(load=8000, speed=500)
    coarsest = bl.pads.pad.coarsest_cells(bearing.arc)
    states = [model.equilibrium(**duty, cells=(coarsest * 2**level, 7)) for level in range(3)]
    for name in ("probe_temperature", "shaft_temperature"):
        first, second = np.diff([getattr(state, name) for state in states])
        assert np.log2(first / second) == pytest.approx(2, abs=0.45)
    usual, fine = model.equilibrium(**duty), model.equilibrium(**duty, cells=(coarsest * 6, 10))
    assert abs(usual.min_film / fine.min_film - 1) < 1.5 * usual.grid_error
    assert usual.max_metal_temperature == pytest.approx(fine.max_metal_temperature, abs=0.2)


def test_reversing_the_shaft_mirrors_the_temperatures():
    forward, back = (thermal(FOUR, metal=STEEL).equilibrium(load=8000, speed=one) for one in (500, -500))
    assert forward.metal_temperature() == pytest.approx(back.metal_temperature()[::-1], abs=0.01)


def test_oil_that_flows_back_out_of_an_inlet():
    model = thermal(replace(ARC, length=0.2), mid_plane=False, carry_over=0)
    state = model.equilibrium(load=1e5, speed=200)
    pad = state.pads[0]
    # Beside a still wall the flow reverses where dp/dx exceeds 2μU/h².
    slope = np.gradient(pad.pressure.mean(axis=-1), 0.05 * pad.angle)[0]
    assert slope * pad.film[0] ** 2 > 2 * OIL.viscosity(SUPPLY) * 10
    assert pad.film_temperature.min() > SUPPLY - 0.01
    carried = pad.outflow * (pad.temperature[-1] - SUPPLY) + pad.side_flow * (pad.side_temperature - SUPPLY)
    assert CAPACITY * carried == pytest.approx(state.friction_power, rel=5e-3)


def test_fillons_measured_peaks():
    peaks = {
        rpm: comparisons.thermal_rig("Fillon").equilibrium(load=1e4, speed=f"{rpm} rpm").max_metal_temperature
        - ICE
        for rpm in published.FILLON_TEMPERATURE
    }
    assert peaks == pytest.approx(published.FILLON_TEMPERATURE, abs=6)
    assert peaks[4000] - peaks[1000] == pytest.approx(27, abs=5)


@pytest.mark.parametrize(("rpm", "load"), published.FERRON_TEMPERATURE)
def test_ferrons_measured_peaks_and_their_place(rpm, load):
    angles, measured = np.transpose(published.FERRON_TEMPERATURE[rpm, load])
    for metal in (None, comparisons.FERRON_BUSH):
        state = comparisons.thermal_rig("Ferron", metal=metal).equilibrium(load=load, speed=f"{rpm} rpm")
        assert state.max_metal_temperature - ICE == pytest.approx(measured.max(), abs=6)
    before, after = angles[measured.argmax() + np.array([-1, 1])]  # the probes on each side of the hottest
    pad = state.pads[0]
    assert before < np.degrees(pad.angle[pad.metal_temperature.argmax()]) + 270 < after


def test_spare_oil_only_cools_the_drain_and_too_little_heats_the_pads():
    duty = dict(load=1e4, speed=600)
    usual = thermal(FOUR).equilibrium(**duty)
    flooded, short = (
        thermal(FOUR, oil_flow=part * usual.needed_flow).equilibrium(**duty) for part in (2, 0.6)
    )
    assert flooded.max_metal_temperature == pytest.approx(usual.max_metal_temperature, abs=0.01)
    assert flooded.drain_temperature - SUPPLY == pytest.approx(
        (usual.drain_temperature - SUPPLY) / 2, rel=1e-3
    )
    assert short.max_metal_temperature > usual.max_metal_temperature + 2
    assert [any("of fresh oil" in text for text in one.warnings) for one in (flooded, short)] == [False, True]


@pytest.mark.parametrize("bearing", [LEMON, FOUR])
def test_the_hot_clearances_are_those_of_free_growth(bearing):
    """Each radius grows by αR ΔT; a tilting pad's face moves with its pivot, less its own thickness's growth."""
    metal = replace(STEEL, expansion=18e-6, shaft_expansion=12e-6, assembly_temperature=290)
    state = thermal(bearing, metal=metal).equilibrium(load=8000, speed=600)
    shaft = 0.05 * 12e-6 * (state.shaft_temperature - 290)
    pads, shell = (18e-6 * (one - 290) for one in (state.mean_metal_temperature, state.drain_temperature))
    face = 0.05 * pads if bearing is LEMON else 0.07 * shell - 0.02 * pads
    expected = bearing.radial_clearance + face - shaft, bearing.machined_clearance + 0.05 * pads - shaft
    assert (state.assembled_clearance, state.machined_clearance) == pytest.approx(expected, abs=0.3e-6)
    assert abs(state.assembled_clearance - bearing.radial_clearance) > 2e-6
    fixed = replace(bearing, radial_clearance=state.assembled_clearance, preload=state.preload)
    same = thermal(fixed, metal=STEEL).equilibrium(load=8000, speed=600)
    assert same.min_film == pytest.approx(state.min_film, rel=1e-6)


def test_surroundings_that_take_no_heat_change_nothing():
    insulated = replace(STEEL, heat_transfer=0, expansion=12e-6)
    usual, in_air = (
        thermal(FOUR, metal=replace(insulated, back_temperature=one)).equilibrium(load=5000, speed=200)
        for one in (None, 290)
    )
    assert in_air.results() == pytest.approx(usual.results(), rel=1e-6, abs=1)
    assert in_air.assembled_clearance == pytest.approx(usual.assembled_clearance, rel=1e-6)


def test_a_preload_that_growth_makes_negative_is_warned_of():
    """Pads that are cooler than their shell move outward, more than their own radius grows."""
    chilled = replace(STEEL, heat_transfer=5000, back_temperature=280, expansion=12e-6)
    states = (
        thermal(replace(FOUR, preload=one), metal=chilled).equilibrium(load=5000, speed=300)
        for one in (0, 0.5)
    )
    assert [any("preload negative" in text for text in one.warnings) for one in states] == [True, False]


def test_a_shaft_that_outgrows_its_bore_seizes():
    tight = thermal(replace(LEMON, radial_clearance=3e-5), metal=replace(STEEL, shaft_expansion=17e-6))
    with pytest.raises(bl.FilmCollapse, match="would seize"):
        tight.equilibrium(load=2000, speed=900)


def test_auto_turbulence_is_laminar_when_slow_and_turbulent_when_fast_with_no_jump():
    def power(turbulence, speed):
        bore = replace(TILTING, viscosity=0.002, turbulence=turbulence)
        return bore.equilibrium(load=0, speed=speed, cells=(40, 5))

    slow, fast = power("auto", 100), power("auto", 1200)  # Re is about 220 and 2600
    assert slow.friction_power == pytest.approx(power(False, 100).friction_power, rel=1e-9)
    assert fast.friction_power == pytest.approx(power(True, 1200).friction_power, rel=1e-9)
    assert not any("Reynolds" in text for text in slow.warnings + fast.warnings)
    speeds = np.geomspace(100, 1200, 40)
    slopes = np.diff(np.log([power("auto", one).friction_power for one in speeds])) / np.diff(np.log(speeds))
    assert slopes.min() > 1.999
    assert np.abs(np.diff(slopes)).max() < 0.3


def test_a_turbulent_couette_film_beside_a_quadrature():
    """The flux at each height is τu, and it crosses the oil's conductivity and that of Reichardt's eddies."""
    oil = replace(STEADY_OIL, cold_viscosity="2 cP", hot_viscosity="1.99999 cP")
    bore = replace(ARC, diameter=1.0, arc="350 deg", turbulence="auto")
    state = thermal(bore, oil, carry_over=0).equilibrium(load=0, speed=120, cells=(400, 3))
    stress = 0.002 * 60 / 1e-4 * (1 + 0.0012 * (oil.density * 60 * 1e-4 / 0.002) ** 0.94)
    height = np.linspace(0, 1e-4, 4001)
    wall_units = np.minimum(height, 1e-4 - height) * np.sqrt(stress * oil.density) / 0.002
    eddies = 0.002 * 0.4 * (wall_units - 10.7 * np.tanh(wall_units / 10.7))
    velocity = cumulative_trapezoid(1 / (0.002 + eddies), height, initial=0)
    flux = stress * 60 * velocity / velocity[-1]
    expected = np.trapezoid(flux / (0.13 + eddies * oil.specific_heat / 0.9), height)
    assert state.max_metal_temperature - state.shaft_temperature == pytest.approx(expected, rel=0.02)
    assert expected < 0.002 * 60**2 / (2 * 0.13)  # the laminar film's


@pytest.mark.parametrize("seed", range(12))
def test_a_seeded_bearing_settles_or_says_why_not(seed):
    bearing, duty = seeded_thermal_case(seed)
    try:
        state = bearing.equilibrium(**duty)
    except bl.FilmCollapse as refusal:
        assert bearing.metal or "600 K" in str(refusal) or "touch" in str(refusal)
        return
    assert np.isfinite(list(state.results().values())).all()
    carried = sum(pad.force for pad in state.pads)
    assert np.hypot(*carried) == pytest.approx(duty["load"], abs=1e-4 * max(pad.load for pad in state.pads))


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (
            lambda: thermal(
                bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
            ),
            "pads=1",
        ),
        (lambda: thermal(FOUR, oil_flow=20), "L/min"),
        (lambda: thermal(FOUR, oil_flow="0 L/min"), "oil_flow"),
        (lambda: thermal(FOUR, carry_over=1.1), "carry_over"),
        (lambda: thermal(FOUR, metal="steel"), "metal"),
        (lambda: thermal(FOUR, metal=replace(STEEL, thickness=20)), "in metres"),
        (lambda: replace(STEEL, expansion=12), "expansion"),
        (lambda: replace(STEEL, conductivity="50 W/m**2/K"), "conductivity"),
        (lambda: replace(STEEL, back_temperature=40), "back_temperature"),
        (lambda: replace(OIL, thermal_conductivity=0), "thermal_conductivity"),
        (lambda: replace(FOUR, turbulence="maybe"), "'auto'"),
        (lambda: thermal(FOUR).equilibrium(load=5000, speed=300).metal_temperature(75), "fraction"),
    ],
)
def test_refusals(make, words):
    with pytest.raises(bl.InputError, match=words):
        make()
