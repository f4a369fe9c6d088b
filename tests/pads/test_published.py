"""Against published tables, measurements and independent solvers."""

import numpy as np
import pytest

import bearinglib as bl
from bearinglib.pads import comparisons, published
from bearinglib.pads.comparisons import at_sommerfeld, rig, scaled

LOBED = [(bore, row) for bore, rows in published.LUND_THOMSEN.items() for row in rows]
TILTING = [(bore, row) for bore, rows in published.SOMEYA.items() for row in rows]


@pytest.mark.parametrize(("bore", "row"), LOBED)
def test_lund_and_thomsen(bore, row):
    ours = comparisons.lund_thomsen_row(row.sommerfeld_number, *bore)
    assert ours.eccentricity_ratio == pytest.approx(row.eccentricity_ratio, abs=0.003)
    assert ours[3:] == pytest.approx(row[3:], rel=0.03, abs=0.03)
    attitude = (
        85.29 if row.attitude_degrees == 83.29 else row.attitude_degrees
    )  # a misprint, by its neighbours
    assert ours.attitude_degrees == pytest.approx(attitude, abs=0.15)


@pytest.mark.parametrize(
    ("bore", "row"), [(b, r) for b, r in TILTING if b[2] or 0.4 <= r.eccentricity_ratio <= 1.1]
)
def test_someya_within_the_bands_that_an_independent_solver_met(bore, row):
    ours = comparisons.someya_row(row.sommerfeld_number, *bore)
    assert ours.eccentricity_ratio == pytest.approx(row.eccentricity_ratio, abs=0.02)
    assert ours[2:4] == pytest.approx(row[2:4], rel=0.09 if bore[2] else 0.07)
    assert ours[4:] == pytest.approx(row[4:], rel=0.08 if bore[2] else 0.07)


@pytest.mark.parametrize(
    ("kind", "number", "length_ratio", "bore", "ratio", "position", "stiffness", "damping"),
    [
        (bl.LobedBearing, 0.25, 0.75, dict(pads=3, arc="100 deg"), 1,
         [0.1972, -0.1166], [2.267, 3.231, -4.549, 5.688], [5.473, -0.495, -0.495, 11.40]),
        (bl.TiltingPadBearing, 0.168, 0.5, dict(pads=5, arc="60 deg", pivot_angle="-54 deg"), 1,
         [0, -0.2441], [3.906, 0, 0, 6.124], [3.417, 0, 0, 4.712]),
        (bl.TiltingPadBearing, 0.15, 0.6, dict(pads=5, arc="58 deg", offset=0.55), 0.5,
         [0, -0.2159], [3.935, 0, 0, 8.056], [3.431, 0, 0, 5.676]),
    ],
)  # fmt: skip
def test_an_independent_solver(kind, number, length_ratio, bore, ratio, position, stiffness, damping):
    state = at_sommerfeld(kind, number, length_ratio, preload=0.5, **bore)
    assert state.sommerfeld_number == pytest.approx(number)
    assert state.position / state.machined_clearance == pytest.approx(position, rel=0.01)
    assert np.ravel(scaled(state, ratio)) == pytest.approx(stiffness + damping, rel=0.01, abs=1e-5)


@pytest.mark.parametrize("ratio", [0.2, 0.6, 0.9, 0.98])
def test_one_whole_pad_is_the_plain_bearing_with_a_feed_line(ratio):
    sizes = dict(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
    plain = bl.JournalBearing(**sizes)
    load = plain.load_capacity(eccentricity_ratio=ratio, speed=300, feed_line=True)
    theirs = plain.equilibrium(load=load, speed=300, feed_line=True)
    narrowest = np.arctan2(*theirs.position[::-1])
    ours = bl.LobedBearing(**sizes, pads=1, arc="360 deg", pivot_angle=narrowest).equilibrium(
        load=load, speed=300
    )
    for name in ("position", "min_film", "max_pressure", "friction_power", "side_flow"):
        assert getattr(ours, name) == pytest.approx(getattr(theirs, name), rel=0.005), name
    for own, other in zip(ours.coefficients(), theirs.coefficients(), strict=True):
        assert own == pytest.approx(other, abs=0.01 * np.abs(other).max())


def test_the_differences_from_measurement_are_as_the_manual_states_them():
    """These pin the manual's figures. They are not a claim of agreement."""

    def state(name, rpm, load):
        return rig(name).equilibrium(load=load, speed=f"{rpm} rpm")

    ferron = [
        state("Ferron", *case).max_temperature - 273.15 - max(celsius for _, celsius in points)
        for case, points in published.FERRON_TEMPERATURE.items()
    ]
    assert np.round(ferron).tolist() == [0, -3]
    fillon = [
        state("Fillon", rpm, 1e4).max_temperature - 273.15 - hottest
        for rpm, hottest in published.FILLON_TEMPERATURE.items()
    ]
    assert np.round(fillon).tolist() == [12, 3, -3, -11]
    brito = [
        state("Brito", *case).side_flow * 6e4 / np.polyfit(published.BRITO_SUPPLY_KPA, flows, 1)[1]
        for case, flows in published.BRITO_FLOW.items()
    ]
    assert np.round(brito, 1).tolist() == [0.5, 0.7, 0.6, 0.8]
