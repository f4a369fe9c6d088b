import math

import numpy as np
import pytest
from examples import CLEARANCE, bearing

import bearinglib as bl
from bearinglib.journal.reynolds import graded_angles, solve_film
from bearinglib.published import BUTENSCHOEN_ROTATION, RAIMONDI_BOYD


def at_ratio(b, ratio, speed=100.0, feed_line=False):
    load = b.load_capacity(eccentricity_ratio=ratio, speed=speed, feed_line=feed_line)
    return b.equilibrium(load=load, speed=speed, feed_line=feed_line)


@pytest.mark.parametrize("e", [0.05, 0.5, 0.9, 0.99])
def test_short_film_against_the_closed_forms_of_ocvirk_and_lund(e):
    b, root, p = bearing("short", 0.25), math.sqrt(1 - e * e), math.pi
    load = b.force_scale * 100 * 0.25**2 * e / 2 * math.sqrt(p * p * root**2 + 16 * e * e) / root**4
    state = b.equilibrium(load=load, speed=100)
    assert state.eccentricity_ratio == pytest.approx(e)
    assert state.attitude_angle == pytest.approx(math.atan(p * root / (4 * e)))
    assert state.side_flow == pytest.approx(e * 100 * 0.01 * CLEARANCE * b.length)
    h = (p * p * root**2 + 16 * e * e) ** -1.5
    kxy = p * (p * p * root**4 - 16 * e**4) / (e * root)
    kyx = -p * (p * p * root**2 * (1 + 2 * e * e) + 32 * e * e * (1 + e * e)) / (e * root)
    kyy = 4 * (p * p * (1 + 2 * e * e) + 32 * e * e * (1 + e * e) / root**2)
    common = p * p * (1 + 2 * e * e) - 16 * e * e
    stiffness = [[4 * (p * p * (2 - e * e) + 16 * e * e), kxy], [kyx, kyy]]
    damping = [
        [2 * p * root * common / e, -8 * common],
        [-8 * common, 2 * p * (p * p * root**4 + 48 * e * e) / (e * root)],
    ]
    assert state.stiffness * CLEARANCE / load == pytest.approx(h * np.array(stiffness), rel=1e-5)
    assert state.damping * CLEARANCE * 100 / load == pytest.approx(h * np.array(damping), rel=1e-5)


def test_long_film_against_the_half_sommerfeld_closed_form():
    b, e = bearing("long", 4), 0.7
    state = at_ratio(b, e)
    expected = 3 * e * math.sqrt(math.pi**2 * (1 - e * e) + 4 * e * e) / ((2 + e * e) * (1 - e * e))
    assert state.load / (100 * b.force_scale) == pytest.approx(expected)
    assert state.attitude_angle == pytest.approx(math.atan(math.pi * math.sqrt(1 - e * e) / (2 * e)))


def check_rotation_row(shape, ratio, load, attitude):
    b = bearing("finite", shape)
    state = at_ratio(b, ratio, feed_line=True)
    assert state.load / (100 * b.force_scale) == pytest.approx(load, rel=0.01)
    assert np.degrees(state.attitude_angle) == pytest.approx(attitude, abs=0.3)


def test_feed_line_against_butenschoen():
    for shape, table in BUTENSCHOEN_ROTATION.items():
        for ratio, row in table.items():
            check_rotation_row(shape, ratio, *row)


def test_feed_line_against_every_row_of_butenschoens_rotation_table(shared):
    rows = np.loadtxt(shared / "reference/butenschoen_1976_rotation.csv", delimiter=",", comments=("#", "B"))
    for row in rows[rows[:, 1] <= 0.98]:
        check_rotation_row(*row[:4])


@pytest.mark.parametrize("shape", RAIMONDI_BOYD)
def test_against_raimondi_and_boyd(shape):
    b = bearing("long", 10) if math.isinf(shape) else bearing("finite", shape)
    for row in RAIMONDI_BOYD[shape]:
        s = at_ratio(b, row.eccentricity_ratio, 2 * math.pi, feed_line=True)
        assert s.sommerfeld_number == pytest.approx(row.sommerfeld_number, rel=0.05)
        assert s.friction_power / (2 * math.pi * CLEARANCE * s.load) == pytest.approx(row.friction, rel=0.05)
        assert s.side_flow / (0.01 * CLEARANCE * b.length) == pytest.approx(
            row.flow * row.side_flow_part, rel=0.05
        )
        gap = s.load / (b.length * 0.02 * s.max_pressure) / row.pressure_ratio - 1
        # One printed peak pressure is a known difference; docs/validation.md lists it.
        assert (abs(gap) > 0.05) == ((shape, row.eccentricity_ratio) == (0.5, 0.97))


@pytest.mark.parametrize("feed_line", [False, True])
@pytest.mark.parametrize(("shape", "ratio"), [(0.25, 0.3), (0.5, 0.65), (1.0, 0.9)])
def test_finite_coefficients_against_differences_on_a_fine_grid(shape, ratio, feed_line):
    b = bearing("finite", shape)
    state, angles = at_ratio(b, ratio, feed_line=feed_line), graded_angles(ratio, 1024)
    axis = complex(*state.position) / (ratio * CLEARANCE)

    def carried(shift, velocity):
        centre = ratio + shift / axis
        return (
            solve_film(
                centre, np.array([velocity / axis - 50j * centre]), shape, angles, 12, feed_line
            ).force[0]
            * axis
        )

    for matrix, move, speed in ((state.stiffness, 2e-3, 0), (state.damping, 0, 0.2)):
        slopes = np.array([(carried(move * d, speed * d) - carried(-move * d, -speed * d)) for d in (1, 1j)])
        expected = np.array([slopes.real, slopes.imag]) / (2 * (move + speed)) * b.force_scale / CLEARANCE
        assert np.abs(matrix - expected).max() < 0.003 * np.abs(expected).max()


@pytest.mark.parametrize("feed_line", [False, True])
@pytest.mark.parametrize("film", ["short", "long", "finite"])
def test_the_pressure_field_carries_the_load_and_holds_the_peak(film, feed_line):
    state = at_ratio(bearing(film, 0.5), 0.8, feed_line=feed_line)
    field = state.pressure_field
    force = -0.01 * np.trapezoid(
        np.trapezoid(field.pressure, field.axial_position) * np.exp(1j * field.angle), field.angle
    )
    assert force == pytest.approx(state.load * np.exp(-1j * state.attitude_angle), rel=0.005)
    assert field.pressure.max() == pytest.approx(state.max_pressure, rel=0.005)


@pytest.mark.parametrize("film", ["short", "long", "finite"])
def test_reversed_rotation_mirrors_and_zero_load_centres(film):
    b, mirror = bearing(film), np.diag([-1, 1])
    forward, backward = (b.equilibrium(load=200, speed=speed) for speed in (100, -100))
    assert backward.position == pytest.approx(mirror @ forward.position)
    assert backward.stiffness == pytest.approx(mirror @ forward.stiffness @ mirror)
    idle = b.equilibrium(load=0, speed=100)
    assert idle.min_film == CLEARANCE
    assert idle.friction_power == pytest.approx(
        2 * math.pi * 0.01 * 100**2 * 0.01**3 * 0.02 / CLEARANCE
    )  # Petroff
    assert idle.stiffness[0, 1] == pytest.approx(50 * idle.damping[0, 0], rel=1e-3)  # whirl at half speed
    assert b.equilibrium(load=0, speed=0).friction_power == 0


def test_whirl_threshold_against_the_nonlinear_rotor():
    b = bearing("short", 0.5)
    speed = b.threshold_speed(mass=100, load=20)
    for factor, grows in ((0.9, False), (1.1, True)):
        rest = b.equilibrium(load=20, speed=factor * speed).position
        duty = bl.Duty.steady(load=20, speed=factor * speed)
        path = b.transient(duty, start=rest + 1e-3 * CLEARANCE, mass=100, cycles=60).position - rest
        assert (np.abs(path[-1000:]).max() > np.abs(path[1000:2000]).max()) == grows


@pytest.mark.parametrize(
    "change",
    [
        {"radial_clearance": -1e-5},
        {"radial_clearance": 20},
        {"viscosity": math.nan},
        {"diameter": "5 kg"},
        {"length": 0},
    ],
)
def test_bad_bearings(change):
    with pytest.raises(bl.InputError, match=next(iter(change))):
        bearing(**change)


def test_bad_duties_and_models():
    with pytest.raises(bl.FilmCollapse, match="speed=0"):
        bearing().equilibrium(load=100, speed=0)
    with pytest.raises(bl.FilmCollapse, match="touch"):
        bearing().equilibrium(load=1e12, speed=1)
    with pytest.raises(bl.InputError, match="film"):
        bearing("medium")
    with pytest.warns(bl.ValidityWarning, match="short film") as caught:
        bearing("short", 2)
    assert "bearinglib" not in caught[0].filename.split("tests")[-1]
    with pytest.warns(bl.ValidityWarning, match="Reynolds number"):
        bearing("finite", viscosity=1e-4).equilibrium(load=1, speed=2000)


@pytest.mark.parametrize("seed", range(12))
def test_any_steady_case_is_finite_and_balanced(seed):
    rng = np.random.default_rng(seed)
    b = bearing(["short", "long", "finite"][seed % 3], 10 ** rng.uniform(-1, 0.3))
    ratio = 1 - 0.005 ** rng.random()
    state = at_ratio(b, ratio, rng.choice([-1, 1]) * 10 ** rng.uniform(0, 3), feed_line=seed % 2 == 0)
    assert state.eccentricity_ratio == pytest.approx(ratio, rel=1e-6)
    assert np.isfinite(list(state.results().values())).all()
