"""Builds the finite film's spline map for one L/D from Reynolds solutions."""

import math
from functools import cache, lru_cache

import numpy as np
from scipy.interpolate import make_interp_spline

from ..units import Array
from .kernels.mapped_film import ROW_STEP
from .reynolds import graded_angles, solve_film

ROWS, COLUMNS = 20, 32  # cells; the last row ends beyond the ε that counts as contact
AROUND = 96


@cache
def _cell_polynomials(cells: int, even: bool) -> Array:
    """Takes values at the nodes 0..cells to each cell's quintic, as (cell, power, node)."""
    flat = [(1, np.zeros(cells + 1)), (3, np.zeros(cells + 1))]
    basis = make_interp_spline(
        np.arange(cells + 1), np.eye(cells + 1), 5, bc_type=(flat, flat) if even else None
    )
    return np.stack([basis(np.arange(cells), power) / math.factorial(power) for power in range(6)], axis=1)


@cache
def _row_velocities(row: int) -> Array:
    """Squeeze velocities of unit |u| at equal steps of the stretched angle."""
    ratio = math.tanh(row * ROW_STEP)
    # With k = tan(image/2)/tan(β/2), tan(β/2) solves k t² sin ξ + (1 + k) t cos ξ - sin ξ = 0.
    k, stretched = math.exp(-row * ROW_STEP), np.linspace(0, np.pi, COLUMNS + 1)[1:-1]
    lean = (1 + k) / np.tan(stretched)
    beta = np.concatenate([[0.0], 2 * np.arctan((np.sqrt(lean**2 + 4 * k) - lean) / (2 * k)), [np.pi]])
    return math.sqrt(1 - ratio**2) * np.cos(beta) + 1j * np.sin(beta)


@lru_cache(maxsize=64)
def finite_map(length_ratio: float) -> Array:
    """Spline coefficients as (layer, row, column, power of the angle, power of atanh ε)."""
    values = np.empty((3, ROWS + 1, COLUMNS + 1))
    along = 4 if length_ratio <= 0.3 else 5 if length_ratio <= 1 else 6  # a longer film has steeper ends
    for row in range(ROWS + 1):
        ratio, velocity = math.tanh(row * ROW_STEP), _row_velocities(row)
        if row == 0:  # a centred journal has no preferred direction
            velocity = velocity[:1]
        film = solve_film(complex(ratio), velocity, length_ratio, graded_angles(ratio, AROUND), along)
        values[:, row] = np.log([(film.force * velocity.conj()).real, film.peak_pressure, film.side_flow])
    radial, angular = _cell_polynomials(ROWS, False), _cell_polynomials(COLUMNS, True)
    return np.ascontiguousarray(np.einsum("ikr,lrc,jpc->lijpk", radial, values, angular, optimize=True))
