import numpy as np
import pytest
from examples import CLEARANCE, bearing, dual, rocking, whirling
from second_methods import short_film, short_film_path

import bearinglib as bl


@pytest.mark.parametrize(
    ("offset", "duty", "independent"),
    [
        *((d, rocking(), e) for d, e in {0.9: 0.8381, 0.1: 0.8730, 0.3: 0.8482}.items()),
        *((d, rocking(), e) for d, e in {0.6: 0.8398, 1.2: 0.8390, 2: 0.8625}.items()),
        *((d, whirling(), e) for d, e in {0.75: 0.8215, 0.1: 0.8860, 0.25: 0.8286, 0.5: 0.7891, 0.9: 0.9069}.items()),
        (0.75, whirling(phase=np.pi / 4), 0.8518), (0.75, whirling(phase=0), 0.8621),
        (0, rocking(), 0.928), (0, rocking(100), 0.926),
    ],
)  # fmt: skip
def test_the_papers_examples_against_an_independent_solver(offset, duty, independent):
    assert dual(offset).orbit(duty).max_eccentricity_ratio == pytest.approx(independent, abs=5e-4)


def test_the_papers_euler_steps_against_an_independent_solver():
    for offset, duty, independent in ((0.9, rocking(), 0.8370), (0.75, whirling(), 0.8218)):
        assert dual(offset).orbit(duty, method="euler").max_eccentricity_ratio == pytest.approx(
            independent, abs=1e-4
        )


UNEVEN = bl.OffsetBearing(
    segments=[
        bl.Segment(
            diameter=0.02,
            length=0.01,
            radial_clearance=20e-6,
            sleeve_offset=(2e-6, -5e-6),
            journal_offset=(0, -6e-6),
        ),
        bl.Segment(diameter=0.025, length=0.012, radial_clearance=28e-6, journal_offset=(3e-6, 7e-6)),
        bl.Segment(diameter=0.018, length=0.006, radial_clearance=17e-6, sleeve_offset=(0, 3e-6)),
    ],
    viscosity=0.02,
    film="short",
)


@pytest.mark.parametrize("design", [UNEVEN, dual(0.9, arc="120 deg", arc_center=0.2), dual(0.9, direction=0)])
def test_other_designs_against_a_second_method(design):
    orbit = design.orbit(rocking(400), samples=24)
    swing = lambda t: np.pi / 4 * np.sin(100 * t), lambda t: 25 * np.pi * np.cos(100 * t)
    expected = short_film_path(design, lambda t: 400 + 0j, *swing, orbit.position[0], orbit.time)
    assert orbit.position == pytest.approx(expected, abs=5e-4 * CLEARANCE)
    assert expected[-1] == pytest.approx(expected[0], abs=5e-4 * CLEARANCE)


@pytest.mark.parametrize("arc", [2 * np.pi, 4.0, 1.5])
def test_segment_force_and_peak_pressure_against_quadrature(arc):
    orbit = dual(0.9, arc=arc).orbit(rocking(), samples=7200)
    segment, k = orbit.segments[0], 900
    centre, spin = segment.position @ [1, 1j] / CLEARANCE, 25 * np.pi * np.cos(100 * orbit.time[k])
    squeeze = np.gradient(centre, orbit.time)[k] - 0.5j * spin * centre[k]
    force, peak = short_film(centre[k], squeeze, 1.0, arc, points=20_000)
    assert complex(*segment.film_force[k]) == pytest.approx(-force, rel=1e-3)
    assert segment.peak_pressure[k] == pytest.approx(peak * 0.01 * 500**2, rel=1e-3)


def test_no_load_follows_equation_6():
    orbit = dual(1.5).orbit(rocking(0))
    assert orbit.eccentricity_ratio == pytest.approx(
        1.5 * np.abs(np.sin(np.pi / 8 * np.sin(orbit.angle))), abs=1e-6
    )


def test_two_segments_tilt_and_three_do_not():
    orbit = dual(0.9, "finite").orbit(rocking())
    first, second = (segment.film_force for segment in orbit.segments)
    assert orbit.tilting_moment[:, 1] == pytest.approx(0.01 * (second - first)[:, 0])  # z × F
    triple = bl.OffsetBearing.triple_center(bearing("finite"), offset=18e-6).orbit(rocking())
    assert np.abs(triple.tilting_moment).max() < 1e-9


@pytest.mark.parametrize("load_speed", [37.123, 99.7 + np.pi / 100, -71.77, 283.1])
def test_no_common_period_against_a_long_run(load_speed):
    duty = whirling(load_speed=load_speed)
    orbit, long_run = (
        dual(0.75).orbit(duty),
        dual(0.75).transient(duty, cycles=1000 * duty.repeat / duty.period),
    )
    assert not orbit.periodic
    assert orbit.max_eccentricity_ratio == pytest.approx(long_run.eccentricity_ratio[5000:].max(), abs=3e-4)


def test_a_hair_from_half_speed_meets_the_worst_phase():
    worst = max(
        dual(0.75).orbit(whirling(phase=p)).max_eccentricity_ratio for p in np.linspace(0, np.pi / 2, 19)
    )
    assert dual(0.75).orbit(whirling(load_speed=100.00001)).max_eccentricity_ratio == pytest.approx(
        worst, abs=1e-4
    )


def test_interference_gives_the_limit_of_equation_8():
    with pytest.raises(bl.InputError, match=r"below 52\.26 µm"):
        dual(2.7).orbit(rocking())
    with pytest.raises(bl.InputError, match="below 20 µm"):
        bl.OffsetBearing.triple_center(bearing(), offset=21e-6).orbit(whirling())
    with pytest.raises(bl.InputError, match="below 20 µm"):
        dual(1.01).orbit(rocking(amplitude=4))
    assert dual(2.6).orbit(rocking()).min_film > 0


def test_refusals():
    with pytest.raises(bl.FilmCollapse, match="half"):
        dual(0).orbit(whirling())
    with pytest.raises(bl.FilmCollapse, match="partial arc"):
        dual(0.5, arc="120 deg", arc_center=np.pi).orbit(rocking())
    with pytest.raises(bl.InputError, match="partial arc"):
        dual(0.5, "finite", arc=2)
    with pytest.raises(bl.InputError, match="offset"):
        dual(-1)
