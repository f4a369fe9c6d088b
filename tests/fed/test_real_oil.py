"""Oil that expands, thins under shear and thickens under pressure; and the summits of the roughness."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from fed_examples import BIG_END_DUTY, POCKET, SPEED, big_end, rotor
from scipy.integrate import quad
from scipy.stats import norm

import bearinglib as bl
from bearinglib.fed.grid import lay_out
from bearinglib.fed.kernels.laws import conducting, potential_of
from bearinglib.fed.published import SANDER_TORQUE, sander_torque
from bearinglib.views.described import engine_oil

THIN = bl.Oil.sae("0W-20", density=850, expansion=8e-4, hths_viscosity="2.6 cP")


def test_density_falls_with_temperature_and_a_dynamic_viscosity_is_kept():
    assert THIN.density_at("150 degC") == pytest.approx(850 * np.exp(-135 * 8e-4))
    assert THIN.viscosity("100 degC") == pytest.approx(8.1e-6 * THIN.density_at("100 degC"))
    oil = bl.Oil(cold_viscosity="40 cP", hot_viscosity="7 cP", expansion=8e-4)
    assert oil.viscosity(["40 degC", "100 degC"]) == pytest.approx([0.04, 0.007])


@pytest.mark.parametrize(("grade", "hths"), [("0W-20", 2.6e-3), ("5W-30", 2.9e-3), ("10W-60", 3.7e-3)])
def test_the_thinning_gives_the_data_sheets_viscosity(grade, hths):
    """These are the floors of SAE J300."""
    oil = bl.Oil.sae(grade, expansion=8e-4, hths_viscosity=hths)
    assert oil.shear_thinning.viscosity(oil.viscosity("150 degC"), shear_rate=1e6) == pytest.approx(hths)


def test_a_centred_film_has_petroffs_friction_and_its_grooves_flow_at_the_thinned_viscosity():
    law = bl.ShearThinning(stress=3000)
    thinned = law.viscosity(0.02, shear_rate=SPEED * 0.05 / 1e-4)
    ours, same = (
        rotor(**oil).equilibrium(load=0, speed=SPEED)
        for oil in ({"shear_thinning": law}, {"viscosity": thinned})
    )
    assert thinned < 0.016
    assert (ours.friction_power, ours.oil_flow) == pytest.approx(
        (same.friction_power, same.oil_flow), rel=1e-6
    )


@pytest.mark.parametrize("is_around", [False, True])
def test_a_pushed_flow_meets_the_viscosity_of_a_slightly_disturbed_shear(is_around):
    """The stress μ(|γ|) γ, differenced along the sliding or across it."""
    law = bl.ShearThinning(stress=2e4)
    model, rate, nudge = lay_out(rotor(shear_thinning=law), (24, 8)).model, 10 / 5e-6, 1 if is_around else 1j
    high, low = (law.viscosity(0.02, shear_rate=abs(one)) * one for one in (rate + nudge, rate - nudge))
    value, slope, _ = conducting(model, 5e-6, 10.0, is_around)
    assert value == pytest.approx(5e-6**3 / (12 * abs(high - low) / 2), rel=1e-6, abs=0)
    wider, narrower = (conducting(model, 5e-6 + step, 10.0, is_around)[0] for step in (1e-10, -1e-10))
    assert slope == pytest.approx((wider - narrower) / 2e-10, rel=1e-6, abs=0)


@pytest.mark.parametrize("pressure", [1e6, 1e8, 5e8, 1e9])
def test_roelands_law_is_its_formula_and_starts_as_baruss(pressure):
    model = lay_out(rotor(pressure_viscosity=15e-9, pressure_law="roelands"), (24, 8)).model
    scale = np.log(0.02) + 9.67

    def fluidity(p):
        return np.exp(-scale * ((1 + p / 196e6) ** (15e-9 * 196e6 / scale) - 1))

    assert potential_of(model, pressure) == pytest.approx(
        (quad(fluidity, 0, pressure)[0], fluidity(pressure)), rel=1e-4
    )
    assert potential_of(model, 1e6)[1] == pytest.approx(np.exp(-0.015), rel=1e-4)


def test_roelands_film_lies_between_the_plain_one_and_baruss():
    plain, roelands, barus = (
        rotor(POCKET, **oil).equilibrium(load=1e5, speed=SPEED).min_film
        for oil in (
            {},
            {"pressure_viscosity": 15e-9, "pressure_law": "roelands"},
            {"pressure_viscosity": 15e-9},
        )
    )
    assert 1.05 * plain < roelands < barus


def test_a_heat_balance_thins_the_oil_in_every_kind_of_film():
    ideal = bl.JournalBearing(diameter=0.075, length=0.034, radial_clearance=35e-6, viscosity=0.008)
    for bearing, running in (
        (ideal, {"duty": BIG_END_DUTY}),
        (big_end(feeds=[POCKET]), {"load": 1e4, "speed": 400}),
    ):
        thinned, newtonian = (
            bl.heat_balance(bearing, oil, supply_temperature="100 degC", **running)
            for oil in (THIN, replace(THIN, hths_viscosity=None))
        )
        assert 0.7 < thinned.state.min_film / newtonian.state.min_film < 0.96
        carried = (
            THIN.density_at(thinned.temperature)
            * 2000
            * thinned.state.side_flow
            * (thinned.temperature - 373.15)
        )
        assert carried == pytest.approx(thinned.state.friction_power, rel=0.01)
    lemon = bl.LobedBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02, pads=2, arc=2.7)
    with pytest.warns(bl.ValidityWarning, match="leaves out the oil's shear thinning"):
        bl.AdiabaticBearing(bearing=lemon, oil=THIN, supply_temperature="60 degC")


def test_only_a_multigrade_without_its_data_draws_the_warning():
    for grade in ("0W-20", "15W-40", "25W-60"):
        with pytest.warns(bl.ValidityWarning, match="multigrade"):
            assert engine_oil(grade, None, None).warnings
    assert not any(engine_oil(grade, None, None).warnings for grade in ("SAE 30", 68))
    assert engine_oil("0W-20", None, None, density=850, expansion=8e-4, hths_viscosity="2.6 cP") == THIN


@pytest.mark.parametrize("hths", [2.6, "0.5 cP", "2.6 cSt"])
def test_an_impossible_hths_viscosity_is_refused(hths):
    with pytest.raises(bl.InputError, match="hths_viscosity"):
        replace(THIN, hths_viscosity=hths)


@pytest.mark.parametrize(("film", "deviation"), [(1e-6, 3e-7), (0, 5e-8), (2e-6, None)])
def test_the_summits_stand_above_the_mean_plane(film, deviation):
    surfaces = bl.Roughness(journal=3e-7, sleeve=4e-7, mean_summit_height=1.5e-6, summit_deviation=deviation)
    apart = (film - 1.5e-6) / (deviation or 5e-7)
    integral = quad(lambda s: (s - apart) ** 2.5 * norm.pdf(s), max(apart, -10), 10)[0]
    assert surfaces.contact_pressure(film) == pytest.approx(60e6 * integral, rel=1e-5)


def test_contact_that_carries_load_draws_a_warning():
    bearing = rotor(POCKET, roughness=2e-6)
    assert not bearing.equilibrium(load=5000, speed=SPEED).warnings
    with pytest.warns(bl.ValidityWarning, match="peaks carry load"):
        bearing.equilibrium(load=5000, speed=10)


def test_sanders_rig_has_its_published_friction(shared):
    """The goals are 15 % from 1000 rpm up, a factor of 1.5 below, and the least torque between 300 and 700 rpm."""
    published = pd.read_csv(shared / "reference/sander_stribeck.csv", comment="#", index_col="rpm").torque_Nm
    assert published.to_dict() == SANDER_TORQUE
    with bl.quietly():
        ours = {rpm: sander_torque(f"{rpm} rpm") for rpm in (*published.index, 700)}
    for rpm, torque in published.items():
        assert abs(ours[rpm] / torque - 1) < 0.15 if rpm >= 1000 else 1 / 1.5 < ours[rpm] / torque < 1.5
    assert 300 < min(ours, key=ours.get) < 700
