"""Housings in three dimensions, and the film at their edges."""

from dataclasses import replace

import numpy as np
import pytest
from fed_examples import BIG_END_DUTY, POCKET, SPEED, big_end, rod, rotor
from numpy.polynomial import legendre

import bearinglib as bl
from bearinglib.fed.housing import harmonics, wave_compliance

STEEL, RATIO = 210e9, 0.3


def block():
    return bl.Housing.shell_in_block(bore=0.1, length=0.05, outer_diameter=0.2)


def loaded(housing, **changes):
    return rotor(POCKET, housing=housing, **changes).equilibrium(load=2e5, speed=SPEED, cells=(96, 24))


@pytest.mark.parametrize(("wave", "ripples"), [(16, 0), (24, 0), (24, 1)])
def test_a_short_wave_of_pressure_dents_the_bore_as_it_would_a_half_space(wave, ripples):
    """There w = 2(1 − ν²)p/(Ek), for a wave number k (Johnson, Contact Mechanics). Curvature adds about 1/n."""
    points, weights = legendre.leggauss(30)
    pressure, shapes = np.cos(np.pi * ripples * points), legendre.legvander(points, 8)
    forces = np.pi * 0.05 * 0.025 * (pressure * weights) @ shapes
    middle = legendre.legval(0, block().modes[:, 2 * wave - 1, :, 2 * wave - 1] @ forces)
    number = np.hypot(wave / 0.05, np.pi * ripples / 0.025)
    assert middle == pytest.approx(2 * (1 - RATIO**2) / (STEEL * number), rel=1 / wave)


def lame(rings, ratio=RATIO):
    """The bore's growth per unit of pressure, in plane stress, for (inner, outer, E) rings held at the outside."""
    state = np.array([0.0, 1.0])  # the movement and the radial stress
    for inner, outer, modulus in rings[::-1]:

        def at(r, modulus=modulus):  # of u = Ar + B/r
            return np.array([[r, 1 / r], [modulus / (1 - ratio), -modulus / (1 + ratio) / r**2]])

        state = at(inner) @ np.linalg.solve(at(outer), state)
    return -state[0] / state[1]


def test_a_thin_slice_of_steel_in_aluminium_swells_as_lame_says():
    sizes = dict(bore=0.1, length=2e-4, outer_diameter=0.2, youngs_modulus=70e9, shell_thickness=0.004)
    swelling = bl.Housing.shell_in_block(**sizes).modes[0, 2, 0, 2] * np.pi * 0.1 * 2e-4
    assert swelling == pytest.approx(lame([(0.05, 0.054, STEEL), (0.054, 0.1, 70e9)]), rel=0.005)


def test_the_middle_of_a_block_lies_between_lames_plane_stress_and_plane_strain():
    middle = legendre.legval(0, block().modes[:, 2, 0, 2]) * np.pi * 0.1 * 0.05
    strain = lame([(0.05, 0.1, STEEL / (1 - RATIO**2))], RATIO / (1 - RATIO))
    assert strain < middle < lame([(0.05, 0.1, STEEL)])


def test_a_rod_bends_on_the_whole_as_the_plane_model_does_and_is_its_own_mirror_image():
    """Plane stress leaves out the stiffening by Poisson's ratio, which is at most 1 − ν²."""
    solid, plane = (np.diag(wave_compliance(one, 0.0375, 12))[2:] for one in (rod(edges=True), rod()))
    assert np.all((solid < 1.01 * plane) & (solid > 0.91 * plane))
    assert solid[1:3] == pytest.approx(plane[1:3], rel=0.02)
    assert rod(edges=True).is_symmetric
    assert np.linalg.eigvalsh(rod(edges=True).modes.reshape(657, 657)).min() > 0


def test_a_matrix_that_is_alike_along_the_bore_gives_the_plane_answer():
    angle, z = rod().angle[::3], np.linspace(-0.017, 0.017, 9)
    plane = rod().compliance[::3, ::3]
    housings = (
        bl.Housing.from_matrix(angle=angle, compliance=plane),
        bl.Housing.from_matrix(angle=angle, z=z, compliance=np.kron(plane, np.ones((9, 9)))),
    )
    first, second = (
        big_end(feeds=[bl.Feed.hole(angle=1.6, diameter=0.006)], housing=housing).equilibrium(
            load=2e4, speed=SPEED, cells=(96, 32)
        )
        for housing in housings
    )
    assert second.min_film == pytest.approx(first.min_film, rel=0.002)  # their rows differ
    assert second.stiffness == pytest.approx(first.stiffness, abs=0.01 * np.abs(first.stiffness).max())


def matrix_of(modes, angle, z):
    shapes = np.einsum("aw,zs->azsw", harmonics(angle, 36), legendre.legvander(z / z[-1], 8))
    return np.tensordot(np.tensordot(shapes, modes, 2), shapes, ((2, 3), (2, 3)))


def test_a_housings_own_matrix_gives_its_answer_and_a_lopsided_one_a_lopsided_film():
    angle, z = 2 * np.pi * np.arange(74) / 74, np.linspace(-0.025, 0.025, 17)
    matrix = matrix_of(block().modes, angle, z)
    again = bl.Housing.from_matrix(angle=angle, z=z, compliance=matrix)
    assert loaded(again).film.thickness == pytest.approx(loaded(block()).film.thickness, rel=1e-6)
    softer = 1 + 8 * z[:, None, None]
    lopsided = bl.Housing.from_matrix(angle=angle, z=z, compliance=matrix * softer * softer.ravel())
    gap = loaded(lopsided).film.thickness.min(axis=0)
    assert abs(gap[0] / gap[-1] - 1) > 0.02


def test_a_matrix_with_few_places_along_the_bore_draws_a_warning():
    angle, z = 2 * np.pi * np.arange(24) / 24, np.linspace(-0.025, 0.025, 5)
    housing = bl.Housing.from_matrix(angle=angle, z=z, compliance=matrix_of(block().modes, angle, z))
    with pytest.warns(bl.ValidityWarning, match="under nine places"):
        rotor(housing=housing)


def test_the_film_is_thinnest_at_the_edges_and_the_bore_is_bent_by_its_own_pressure():
    state = loaded(block())
    film = state.film
    column = film.thickness.min(axis=1).argmin()
    assert film.thickness[column, 0] == pytest.approx(state.min_film, rel=0.01)
    assert film.thickness[column, len(film.z) // 2] > 1.5 * state.min_film
    assert state.side_flow == pytest.approx(state.oil_flow, rel=1e-4)
    waves, shapes = harmonics(film.angle, 24), legendre.legvander(film.z / 0.025, 6)
    forces = np.trapezoid(shapes.T[:, None] * (waves.T @ film.pressure), film.z) * np.pi * 0.1 / 96
    amplitudes = np.tensordot(block().modes[:7, :49, :7, :49], forces, 2)
    amplitudes[0, :2] = state.position
    assert film.thickness == pytest.approx(1e-4 + waves @ amplitudes.T @ shapes.T, abs=3e-7)


def test_the_whole_film_is_the_half_film_and_a_tilt_is_that_of_the_bent_bore():
    assert loaded(block(), tilt=1e-12).min_film == pytest.approx(loaded(block()).min_film, rel=1e-5)
    film = loaded(block(), tilt=1e-4).film
    first_wave = (film.thickness * np.cos(film.angle)[:, None]).mean(axis=0) * 2
    dense = np.linspace(-0.025, 0.025, 400)
    assert np.polyfit(dense, np.interp(dense, film.z, first_wave), 1)[0] == pytest.approx(-1e-4, rel=0.02)


@pytest.mark.parametrize("feed", [POCKET, bl.Feed(width="6 mm")])
@pytest.mark.parametrize("load", [5e4, 2e5])
def test_the_stated_error_holds_at_the_edges(feed, load):
    bearing = rotor(feed, housing=block(), roughness=1e-7)
    with bl.quietly():
        usual, fine = (bearing.equilibrium(load=load, speed=SPEED, cells=c) for c in ((96, 16), (192, 64)))
    assert abs(usual.min_film / fine.min_film - 1) < usual.grid_error["min_film"]


def test_a_big_end_with_edges_conserves_its_oil_and_spreads_a_peak_that_the_plane_one_cannot():
    plane = big_end(60, housing=rod(), pressure_viscosity=15e-9)
    with bl.quietly():
        flat, dented = (
            b.orbit(BIG_END_DUTY, cells=(48, 12)) for b in (plane, replace(plane, housing=rod(edges=True)))
        )
    assert dented.side_flow == pytest.approx(dented.oil_flow, rel=1e-3)
    assert dented.max_pressure < 0.8 * flat.max_pressure
    assert dented.wear_map().min_film.min() == pytest.approx(dented.min_film, rel=0.02)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: rotor(housing=block(), length=0.06), "only 0.05 m long"),
        (lambda: rotor(housing=block(), diameter=0.09), "meshed for a bore"),
        (lambda: bl.Housing.shell_in_block(bore=0.1, length=0.05, outer_diameter=0.1), "outer_diameter"),
        (
            lambda: bl.Housing.shell_in_block(bore=1, length=1, outer_diameter=2, shell_thickness=1),
            "shell_thickness",
        ),
        (
            lambda: bl.Housing.from_matrix(angle=np.arange(8) * 0.785, z=[0, 1, 2], compliance=np.eye(24)),
            "z must",
        ),
        (
            lambda: bl.Housing.from_matrix(angle=np.arange(8) * 0.785, z=[-1, 0, 1], compliance=np.eye(8)),
            "shape",
        ),
        (
            lambda: bl.Housing.from_matrix(angle=np.arange(8) * 0.785, z=[-1, 0, 1], compliance=-np.eye(24)),
            "sign",
        ),
    ],
)
def test_bad_housings_are_refused(make, message):
    with pytest.raises(bl.InputError, match=message):
        make()
