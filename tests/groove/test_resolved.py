from dataclasses import replace

import numpy as np
import pytest
from examples import DESIGN_A, DESIGN_B
from scipy import sparse
from scipy.sparse.linalg import splu

import bearinglib as bl
from bearinglib import groove


def vector(film):
    return film.load * np.exp(-1j * film.attitude_angle)


@pytest.mark.parametrize("rotating", ["grooved", "smooth"])
@pytest.mark.parametrize("grooves", [DESIGN_A, replace(DESIGN_B, length_fraction=1)])
def test_many_grooves_tend_to_narrow_groove_theory_at_first_order(grooves, rotating):
    case = dict(bearing_number=8, eccentricity_ratio=0.3, grooves=grooves, rotating=rotating)
    limit = vector(groove.solve(**case, tolerance=1e-6))
    gaps = [abs(vector(groove.solve_resolved(**case, count=n, degree=4)) / limit - 1) for n in (72, 288)]
    assert gaps[0] / gaps[1] == pytest.approx(4, rel=0.25)
    assert gaps[1] < 0.005


def by_time_steps(number, ratio, count, rotating, cells):
    """Straight axial grooves over the whole length, on a plain grid that moves with them."""
    around, along = count * cells, 5 * cells // 4
    step, dz = 2 * np.pi / around, 1 / along
    theta, depth = (np.arange(around) + 0.5) * step, 1.0 * (np.arange(around) % cells < cells // 2)
    ahead = sparse.eye_array(around, k=1) + sparse.eye_array(around, k=1 - around)
    differ, average, same = (
        ahead - sparse.eye_array(around),
        (ahead + sparse.eye_array(around)) / 2,
        sparse.eye_array(along),
    )
    axial = sparse.diags_array(
        [-np.ones(along - 1), np.r_[1, [2] * (along - 2), 3], -np.ones(along - 1)], offsets=[-1, 0, 1]
    )
    sense, dt = (1, 2 * np.pi / around) if rotating == "grooved" else (-1, 1e6)
    pressure, stored = np.ones(around * along), [np.repeat(1 + depth - ratio * np.cos(theta), along)] * 2
    for k in range(1, around + 1 if sense > 0 else 12):
        angle = theta + (sense > 0) * k * dt
        h = 1 + depth - ratio * np.cos(angle)
        series = 1 / (average @ h**-3)
        ring = differ.T @ sparse.diags_array(series) @ differ / step**2
        leak = (sparse.kron(ring, same) + sparse.kron(sparse.diags_array(h**3), axial) / dz**2) / 2
        drag = (
            sense
            * number
            * sparse.kron(differ.T @ sparse.diags_array(series * (average @ h**-2)) @ average, same)
            / step
        )
        store = sparse.diags_array(3 * number / dt * np.repeat(h, along))  # second-order backward differences
        residual = (
            leak @ (pressure**2 - 1) + (drag + store) @ pressure - number / dt * (4 * stored[1] - stored[0])
        )
        pressure = pressure - splu((leak @ sparse.diags_array(2 * pressure) + drag + store).tocsc()).solve(
            residual
        )
        stored = [stored[1], pressure * np.repeat(h, along)]
    return (pressure.reshape(around, along) - 1).sum(axis=1) @ np.exp(1j * angle) * step * dz / 2


@pytest.mark.parametrize("rotating", ["grooved", "smooth"])
def test_few_grooves_against_plain_finite_volumes(rotating):
    axial = bl.Grooves(angle="90 deg", width_ratio=0.5, film_ratio=2, length_fraction=1)
    case = dict(bearing_number=2, eccentricity_ratio=0.3, grooves=axial, rotating=rotating)
    coarse, fine = (by_time_steps(2, 0.3, 8, rotating, cells) for cells in (8, 16))
    expected = (4 * fine - coarse) / 3
    assert vector(groove.solve_resolved(**case, count=8, degree=4)) == pytest.approx(expected, rel=0.001)
    assert (
        abs(vector(groove.solve(**case)) / expected - 1) > 0.015
    )  # so the test can tell the two theories apart


def test_the_pressure_is_ambient_at_the_ends_and_unknown_beyond_them():
    film = groove.solve_resolved(bearing_number=3, eccentricity_ratio=0.3, grooves=DESIGN_A, count=12)
    assert film.pressure_at([0, "90 deg"], [-0.5, 0.5]) == pytest.approx(np.ones((2, 2)))
    with pytest.raises(bl.InputError, match="axial_position"):
        film.pressure_at(0, 2)
