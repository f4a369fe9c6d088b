from dataclasses import replace

import numpy as np
import pytest
from examples import CLEARANCE, bearing
from scipy.integrate import quad
from second_methods import short_film

import bearinglib as bl
from bearinglib import impulse


def test_capacity_against_an_independent_value():
    b = bearing("short", 0.5)
    unit = 0.01 * 0.01 * b.length**3 / CLEARANCE**2
    assert impulse.capacity(b, min_film=2e-6, start=0) == pytest.approx(33.50 * unit, rel=2e-4)


def test_capacity_from_the_far_wall_against_quadrature():
    expected = quad(lambda e: short_film(e, 1, 1.0, points=4000)[0].real, -1, 0.75)[0]
    assert impulse.capacity(bearing(), min_film=5e-6) == pytest.approx(expected, rel=1e-5)


def test_a_long_film_near_contact_meets_the_closed_form():
    expected = 6 * np.sqrt(2) * np.pi * 0.01 * 0.02 * 0.01**3 / CLEARANCE**1.5 / np.sqrt(1e-6 * CLEARANCE)
    assert impulse.capacity(bearing("long"), min_film=1e-6 * CLEARANCE) == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(
    ("film", "shape", "independent", "within"),
    [
        ("short", 1, 0.765, 0.001),
        ("finite", 0.25, 0.78, 0.005),
        ("finite", 0.5, 0.83, 0.005),
        ("finite", 1, 0.92, 0.005),
    ],
)
def test_the_cross_plots_peak(film, shape, independent, within):
    b = bearing(film, shape)
    best = impulse.optimal_clearance(b, impulse=2)
    assert best.min_film / best.radial_clearance == pytest.approx(independent, abs=within)
    films = [
        impulse.film_after(replace(b, radial_clearance=f * best.radial_clearance), 2) for f in (0.9, 1, 1.1)
    ]
    assert films[1] == pytest.approx(best.min_film)
    assert max(films) == films[1]


def test_the_field_on_the_diameter_is_the_capacity():
    film, levels = bl.Film("finite", 0.5), [0.1, 1, 10]
    on_axis = impulse.field(film, levels, paths=5).position[2]
    assert impulse.normalised_capacity(film, 1 - on_axis[:, 0]) == pytest.approx(levels, rel=1e-3)


def test_squeeze_and_arc_converge_to_the_mobility_orbit_at_first_order():
    b, duty = bearing("finite", 0.5, diameter=0.06, length=0.03), bl.synthetic_duty()
    exact = b.orbit(duty).position
    gaps = [
        np.abs(impulse.stepwise_orbit(b, duty, n)[::2] - exact[:: 1440 // n]).max() for n in (180, 360, 720)
    ]
    assert np.log2(np.array(gaps[:-1]) / gaps[1:]) == pytest.approx(1, abs=0.1)


def test_the_dominant_interval_of_a_lone_pulse_is_the_pulse():
    angle = np.radians([0, 100, 105, 110, 240, 360])
    duty = bl.Duty.from_table(angle=angle, load_x=[0, 0, 4000, 0, 0, 0], speed=200)
    quick = impulse.quick_estimate(bearing(), duty)
    assert np.degrees([quick.start_angle, quick.end_angle]) == pytest.approx([100, 110], abs=0.6)
    assert quick.impulse == pytest.approx(4000 * np.radians(5) / 200, rel=1e-3)
    assert quick.min_film_from_centre == pytest.approx(bearing().transient(duty).min_film, rel=2e-3)


def test_flapping_numerically_tends_to_the_full_form_of_equation_16():
    assert impulse.flapping_gain(10.0) == pytest.approx(10.54, abs=0.005)
    for ratio in (2, 10):
        found = impulse.solve_flapping(ratio, 1e-10)
        assert found.gain == pytest.approx(impulse.flapping_gain(ratio, exact=True), rel=1e-4)
        assert found.plain_impulse == pytest.approx(6 * np.sqrt(2) * np.pi / 1e-5, rel=1e-4)


def test_refusals():
    for call, cause in (
        (lambda: impulse.capacity(bearing(), min_film=-1e-6), "min_film"),
        (lambda: impulse.capacity(bearing(), min_film=30e-6, start=0), "min_film"),
        (lambda: impulse.optimal_clearance(bearing(), impulse=0), "impulse"),
        (lambda: impulse.flapping_gain(0.5), "clearance_ratio"),
    ):
        with pytest.raises(bl.InputError, match=cause):
            call()
