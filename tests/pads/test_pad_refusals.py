import tomllib
from dataclasses import replace

import pytest
from pad_cases import LEMON, TILTING, seeded_case

import bearinglib as bl


@pytest.mark.parametrize(
    ("bearing", "change", "words"),
    [
        (LEMON, dict(arc="181 deg"), "overlap"),
        (LEMON, dict(arc=160), "'160 deg'"),
        (LEMON, dict(preload=1), "below 1"),
        (LEMON, dict(preload=50), "below 1"),
        (LEMON, dict(preload=-0.1), "at least 0"),
        (LEMON, dict(offset=1.1), "off its pad"),
        (LEMON, dict(pads=2.5), "whole number"),
        (LEMON, dict(radial_clearance=100), "metres"),
        (LEMON, dict(density=0.87), "density"),
        (LEMON, dict(turbulence="perhaps"), "True or False"),
        (TILTING, dict(pads=7), "overlap"),
        (TILTING, dict(pads=2), "at least 3"),
        (TILTING, dict(offset=1), "off its pad"),
        (TILTING, dict(offset=55), "off its pad"),
        (TILTING, dict(pivot_stiffness=800), "pivot_stiffness"),
        (TILTING, dict(pad_inertia=150), "pad_inertia"),
        (TILTING, dict(pad_mass=450), "pad_mass"),
        (TILTING, dict(pad_thickness=15), "pad_thickness"),
    ],
)
def test_bad_geometry_and_slips_of_unit(bearing, change, words):
    with pytest.raises(bl.InputError, match=words):
        replace(bearing, **change)


@pytest.mark.parametrize(
    ("bearing", "duty", "words"),
    [
        (LEMON, dict(load=5000, speed=0), "at rest"),
        (LEMON, dict(load=1e9, speed=300), "touch"),
        (TILTING, dict(load=1e9, speed=300), "touch"),
        (
            replace(LEMON, pads=1, arc="120 deg"),
            dict(load=5000, speed=300, load_angle="90 deg"),
            "cannot push",
        ),
    ],
)
def test_a_load_that_cannot_be_carried(bearing, duty, words):
    with pytest.raises(bl.FilmCollapse, match=words):
        bearing.equilibrium(**duty)


@pytest.mark.parametrize(
    ("bearing", "duty", "words"),
    [
        (replace(LEMON, viscosity=0.002), dict(speed=900), "may be turbulent"),
        (replace(LEMON, turbulence=True), {}, "is laminar"),
        (LEMON, dict(cells=(16, 2)), "grid's error"),
        (LEMON, dict(load_angle=-90), "deg"),
        (replace(TILTING, pads=3, preload=0.0, pivot_angle="-90 deg"), {}, "Only one pad"),
        (replace(TILTING, pivot_stiffness=1e5), {}, "pivot yields"),
        (replace(LEMON, pads=1, arc="350 deg", preload=0.0, pivot_angle="125 deg"), {}, "too little oil"),
        (*seeded_case(239), "flutter"),
    ],
)
def test_warnings(bearing, duty, words):
    with pytest.warns(bl.ValidityWarning) as caught:
        bearing.equilibrium(**dict(load=5000, speed=300) | duty)
    assert any(words in str(one.message) for one in caught)


def test_heat_refuses_what_it_cannot_do():
    oil = dict(oil=bl.Oil.iso_vg(32), supply_temperature="40 degC")
    plain = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
    for work, words in (
        (lambda: bl.AdiabaticBearing(bearing=plain, **oil), "pads=1"),
        (lambda: bl.AdiabaticBearing(bearing=LEMON, **oil, carry_over=80), "at most 1"),
        (lambda: bl.AdiabaticBearing(bearing=LEMON, **oil | dict(supply_temperature=40)), "Celsius"),
        (lambda: bl.write_ross(bl.heat_balance(LEMON, **oil, load=5000, speed=300), "x"), "no coefficients"),
        (lambda: bl.heat_balance(LEMON, **oil, duty=bl.synthetic_duty()), "no orbits"),
        (lambda: bl.heat_balance(plain, **oil, load=5000, speed=300, load_angle=1), "load_angle"),
    ):
        with pytest.raises(bl.InputError, match=words):
            work()


def test_a_state_prints_both_clearances_and_exports(tmp_path):
    state = TILTING.equilibrium(load=5000, speed=300)
    assert "assembled_clearance     100 µm" in repr(state)
    assert "machined_clearance      200 µm" in repr(state)
    for ratio in (None, 0.4):
        text = bl.write_ross(state, tmp_path / f"{ratio}.toml", whirl_ratio=ratio).read_text()
        assert "Tilting pads" in text
        assert tomllib.loads(text)["BearingElement_bearing"]["cyy"] == [
            state.coefficients(ratio or 1)[1][1, 1]
        ]
