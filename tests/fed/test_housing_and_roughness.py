import numpy as np
import pytest
from fed_examples import SPEED, rod, rotor
from scipy.integrate import quad
from scipy.stats import norm

import bearinglib as bl
from bearinglib.fed import roughness
from bearinglib.fed.housing import wave_compliance
from bearinglib.fed.rod import eye_compliance

ANGLE = 2 * np.pi * np.arange(192) / 192


def ring_matrix(angle, radius, stiffness):
    waves = np.arange(2, 200)
    apart = angle[:, None, None] - angle[:, None]
    return radius**3 / (np.pi * stiffness) * (np.cos(waves * apart) / (waves**2 - 1) ** 2).sum(axis=-1)


def test_a_pinched_ring_meets_the_textbook():
    """Two opposite forces stretch a diameter by (π/4 − 2/π) F R³/EI."""
    stretch = bl.Housing.ring(bending_stiffness=800).stretch_per_load(diameter=0.1)
    assert stretch == pytest.approx((np.pi / 4 - 2 / np.pi) * 0.05**3 / 800, rel=2e-3)


def test_a_meshed_ring_tends_to_the_thin_one():
    misses = []
    for wall in (0.2, 0.1, 0.05, 0.025):
        meshed = bl.Housing("matrix", None, ANGLE, eye_compliance(1.0, 1.0 + wall, 0.0, 0.0, 0.3))
        thin = wave_compliance(bl.Housing.ring(bending_stiffness=wall**3 / 12), 1 + wall / 2, 3)
        misses.append(np.abs(np.diag(wave_compliance(meshed, 1.0, 3))[3:] / np.diag(thin)[3:] - 1).max())
    assert misses == sorted(misses, reverse=True)
    assert misses[-1] < 0.005


def test_a_meshed_ring_swells_as_lame_says():
    swelling = eye_compliance(1.0, 1.5, 0.0, 0.0, 0.3).sum() * (2 * np.pi / 192) / 192
    assert swelling == pytest.approx((1.5**2 + 1) / (1.5**2 - 1) + 0.3, rel=1e-3)


def test_a_rod_is_symmetric_and_its_mesh_is_fine_enough():
    matrix, mirror = rod().compliance, -np.arange(192)
    assert matrix == pytest.approx(matrix[mirror][:, mirror], abs=1e-6 * matrix.max())
    assert matrix[96, 96] > 3 * matrix[0, 0]  # the cap is softer than the side with the shank
    finer = eye_compliance(0.0375, 0.0525, 0.02, 0.084, 0.3, 384) / (210e9 * 0.034)
    other = bl.Housing.from_matrix(angle=np.pi * np.arange(384) / 192, compliance=finer)
    ours, theirs = (np.diag(wave_compliance(housing, 0.0375, 16))[2:] for housing in (rod(), other))
    assert ours == pytest.approx(theirs, rel=0.04)
    assert ours[:5] == pytest.approx(theirs[:5], rel=0.005)


@pytest.mark.parametrize("uneven", [0, 0.3])
def test_a_rings_own_matrix_gives_the_rings_answer(uneven):
    even = np.linspace(-np.pi, np.pi, 60, endpoint=False) + 0.02
    angle = even + uneven * np.sin(even)
    printed = np.vectorize(lambda value: float(f"{value:.4g}"))(ring_matrix(angle, 0.05, 800))
    states = [
        rotor(housing=housing).equilibrium(load=5000, speed=SPEED)
        for housing in (
            bl.Housing.from_matrix(angle=angle, compliance=printed),
            bl.Housing.ring(bending_stiffness=800),
        )
    ]
    assert states[0].film.thickness == pytest.approx(states[1].film.thickness, rel=0.003)


@pytest.mark.parametrize("separation", [0, 0.5, 2, 4, 7])
def test_contact_and_the_mean_gap_are_their_integrals(separation):
    f52 = quad(lambda s: (s - separation) ** 2.5 * norm.pdf(s), separation, np.inf, epsabs=0)[0]
    assert roughness.f52(np.array(separation)) == pytest.approx(f52, rel=1e-6)
    mean = quad(lambda s: (separation + s) * norm.pdf(s), -separation, np.inf)[0]
    assert roughness.mean_gap(np.array(separation)) == pytest.approx(mean, rel=1e-6)


def test_roughness_throttles_a_centred_film_by_patir_and_chengs_factor():
    smooth, rough = (rotor(roughness=size).equilibrium(load=0, speed=SPEED) for size in (None, 2.5e-5))
    assert rough.oil_flow / smooth.oil_flow == pytest.approx(1 - 0.9 * np.exp(-0.56 * 4), rel=1e-4)


def test_the_peaks_carry_what_the_oil_does_not():
    surfaces = bl.Roughness(journal=2e-6, sleeve=2e-6)
    state = rotor(roughness=surfaces).equilibrium(load=5000, speed=3, cells=(192, 32))
    film = state.film
    on_lands = surfaces.contact_pressure(film.thickness[:, 0]) * 0.044
    line = np.trapezoid(film.pressure, film.z) + on_lands
    assert (line * np.exp(1j * film.angle)).mean() * np.pi * 0.1 == pytest.approx(-5000j, rel=0.01)
    assert state.contact_power == pytest.approx(0.1 * on_lands.mean() * np.pi * 0.1 * 0.15, rel=0.01)
    assert state.contact_power > 10 * state.viscous_power


def test_a_rough_journal_weakens_the_wedge_and_fine_roughness_is_none():
    """Its valleys drag most oil through the thinnest film, so less is dammed up. A rough sleeve holds oil back."""

    def film(journal, sleeve):
        surfaces = bl.Roughness(journal=journal, sleeve=sleeve, contact_factor=1e-9)
        return rotor(roughness=surfaces).equilibrium(load=5000, speed=SPEED).min_film

    assert film(4e-6, 0) < film(4e-6 / 2**0.5, 4e-6 / 2**0.5) < film(0, 4e-6)
    assert film(1e-7, 0) == pytest.approx(rotor().equilibrium(load=5000, speed=SPEED).min_film, rel=1e-6)
