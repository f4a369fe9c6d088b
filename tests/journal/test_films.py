import numpy as np
import pytest
from second_methods import short_film

import bearinglib as bl
from bearinglib.journal.reynolds import graded_angles, solve_film, solve_on_grid
from bearinglib.published import BUTENSCHOEN_SQUEEZE


def random_states(seed, count=40, furthest=0.995):
    rng = np.random.default_rng(seed)
    centre = (1 - (1 - furthest) ** rng.random(count)) * np.exp(2j * np.pi * rng.random(count))
    return centre, np.exp(2j * np.pi * rng.random(count))


@pytest.mark.parametrize(("kind", "mean_over_peak"), [("short", 2 / 3), ("long", 1)])
def test_the_pressure_sums_to_the_impedance(kind, mean_over_peak):
    film = bl.Film(kind, 0.5)
    for centre, squeeze in zip(*random_states(3, count=8, furthest=0.95), strict=True):
        angle, pressure = film.pressure((centre.real, centre.imag), (squeeze.real, squeeze.imag))
        load = mean_over_peak / 2 * np.trapezoid(pressure * np.exp(1j * angle), angle)
        assert load == pytest.approx(film.evaluate(np.array([centre]), np.array([squeeze]))[0], rel=5e-3)


def test_a_narrow_finite_films_pressure_tends_to_the_short_ones():
    narrow, short = (bl.Film(kind, 0.05).pressure((0.2, -0.4), (1, -1))[1] for kind in ("finite", "short"))
    assert narrow == pytest.approx(short, abs=0.02 * short.max())


def test_short_film_against_quadrature():
    centre, squeeze = random_states(0, furthest=0.98)
    expected = [short_film(e, v, 0.4, points=40_000)[0] for e, v in zip(centre, squeeze, strict=True)]
    assert bl.Film("short", 0.4).evaluate(centre, squeeze) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("ratio", [0, 5e-4, 2e-3, 0.3, 0.95])
@pytest.mark.parametrize("heading", [0, 1, 2.5, -2])
def test_long_film_against_reynolds_equation_integrated_twice(ratio, heading):
    step = 2 * np.pi / 100_000
    theta = (np.arange(100_000) + 0.5) * step
    cube, drive = (1 - ratio * np.cos(theta)) ** 3, -12 * np.sin(theta - heading)
    slope = (drive - (drive / cube).sum() / (1 / cube).sum()) / cube
    pressure = (np.cumsum(slope) - slope / 2) * step
    # The π film is cut where the pressure is the same at both ends of a diameter.
    wet = pressure > np.roll(pressure, 50_000)
    level = pressure[np.flatnonzero(wet != np.roll(wet, 1))].mean()
    expected = ((pressure - level) * wet) @ np.exp(1j * theta) * step / 2
    found = bl.Film("long", 4).evaluate(np.array([ratio + 0j]), np.exp([1j * heading]))[0]
    assert found == pytest.approx(expected, rel=5e-4)


def test_finite_film_against_butenschoen():
    for shape, table in BUTENSCHOEN_SQUEEZE.items():
        found = bl.Film("finite", shape).impedance(np.outer(list(table), [1, 0]), (1, 0))[:, 0]
        assert found == pytest.approx(list(table.values()), rel=0.01)


def test_finite_film_against_every_row_of_butenschoens_squeeze_table(shared):
    rows = np.loadtxt(shared / "reference/butenschoen_1976_squeeze.csv", delimiter=",", comments=("#", "B"))
    for shape, ratio, load, _, _ in rows[(rows[:, 1] >= -0.9) & (rows[:, 1] <= 0.98)]:
        assert bl.Film("finite", shape).impedance((ratio, 0), (1, 0))[0] == pytest.approx(load, rel=0.01)


def test_finite_film_tends_to_the_short_film():
    centre, squeeze = random_states(1, furthest=0.8)
    gaps = []
    for shape in (0.2, 0.1, 0.05):
        finite, short = (bl.Film(kind, shape).evaluate(centre, squeeze) for kind in ("finite", "short"))
        gaps.append(np.abs(finite / short - 1).max())
    assert gaps[2] < gaps[1] / 2.5 < gaps[0] / 6.25
    assert gaps[2] < 0.03


@pytest.mark.parametrize("shape", [0.1, 0.37, 2.0])
def test_the_map_against_a_much_finer_solution(shape):
    centre, squeeze = random_states(2, count=15)
    for e, v in zip(np.abs(centre), squeeze, strict=True):
        fine = solve_film(complex(e), np.array([v]), shape, graded_angles(e, 512), 12).force
        assert bl.Film("finite", shape).evaluate(np.array([e + 0j]), np.array([v])) == pytest.approx(
            fine, rel=0.007
        )


def test_the_grid_converges_at_second_order():
    loads = [
        solve_on_grid(0.7 + 0j, np.array([1 - 1j]), 1.0, graded_angles(0.7, n), 10).force[0]
        for n in (32, 64, 128, 2048)
    ]
    errors = np.abs(np.array(loads[:3]) - loads[3])
    assert np.log2(errors[:-1] / errors[1:]) == pytest.approx(2, abs=0.25)


@pytest.mark.parametrize("kind", ["short", "long", "finite"])
def test_mobility_inverts_impedance_and_both_turn_and_mirror_with_the_axes(kind):
    film, (centre, squeeze) = bl.Film(kind, 0.5), random_states(3, count=500, furthest=0.9995)
    load = film.evaluate(centre, squeeze)
    assert film.evaluate(centre, load, inverse=True) == pytest.approx(squeeze, rel=1e-6)
    assert film.evaluate(1j * centre, 3j * squeeze) == pytest.approx(3j * load, rel=1e-6)
    assert film.evaluate(centre.conj(), squeeze.conj()) == pytest.approx(load.conj(), rel=1e-6)
    assert ((load * squeeze.conj()).real > 0).all()  # a film only ever takes energy


def test_a_position_outside_the_clearance_is_refused():
    with pytest.raises(bl.InputError, match="position"):
        bl.Film("short", 0.5).mobility((1.0, 0.2))
