"""The compliance of a housing whose edges give way less than its middle, by finite elements in three dimensions.

The housing is a prism. Its elements are quadratic in the plane, and each runs the whole length as a series of
Legendre's polynomials. So its matrix is a sum of Kronecker products of plane matrices with small ones for the length.
It is its own mirror image in y and in z, which splits the problem into four.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from scipy import sparse
from scipy.linalg import cholesky, solve_triangular

from ..units import Array

WAVES, DEGREE = 36, 8  # the highest of each
RAYS, LAYERS = np.linspace(0, math.pi, 49), np.linspace(0, 1, 7) ** 2.2
Material = tuple[float, float]  # Young's modulus and Poisson's ratio


def harmonics(angle: Array, highest: int) -> Array:
    """Columns −cos θ, −sin θ, 1, cos 2θ, sin 2θ, …: the gap's change as the journal moves, then the bore."""
    turns = np.outer(angle, np.arange(2, highest + 1))
    waves = np.stack([np.cos(turns), np.sin(turns)], axis=-1).reshape(len(angle), -1)
    return np.column_stack([-np.cos(angle), -np.sin(angle), np.ones(len(angle)), waves])


def _half_basis(radii: Array) -> Any:
    """On the half y ≥ 0, from the radius of each layer's boundary on each ray."""
    from skfem import Basis, ElementQuad2, MeshQuad

    nodes, number = (radii * np.exp(1j * RAYS)).ravel(), np.arange(radii.size).reshape(radii.shape)
    corners = [number[:-1, :-1], number[1:, :-1], number[1:, 1:], number[:-1, 1:]]
    return Basis(MeshQuad(np.array([nodes.real, nodes.imag]), np.reshape(corners, (4, -1))), ElementQuad2())


def _plane_matrices(basis: Any, weight: Array) -> list[list[Any]]:
    """∫ weight ∂ₐv ∂ᵦu, for a and b in x and y. A third index stands for the value itself."""
    from skfem import BilinearForm

    def assembled(a: int, b: int) -> Any:
        form = BilinearForm(lambda u, v, _: weight[:, None] * (*v.grad, v)[a] * (*u.grad, u)[b])
        return form.assemble(basis)

    return [[assembled(a, b) for b in range(3)] for a in range(3)]


def _stiffness(lame: Any, shear: Any, degrees: list[list[int]], length: float) -> Any:
    """Each node's unknowns lie together: the terms of its movement along x, then along y, then along z."""
    points, weights = legendre.leggauss(DEGREE + 4)
    series = np.eye(DEGREE + 4)
    values, slopes = (
        legendre.legval(points, series),
        legendre.legval(points, legendre.legder(series)) * 2 / length,
    )
    starts, total = np.cumsum([0, *map(len, degrees)]), None
    for i, j in product(range(3), repeat=2):
        # λ ∂ᵢvᵢ ∂ⱼuⱼ + G (∂ⱼvᵢ ∂ᵢuⱼ + δᵢⱼ ∂ₖvᵢ ∂ₖuⱼ)
        for plane, a, b in [(lame, i, j), (shear, j, i), *((shear, k, k) for k in range(3) if i == j)]:
            test, trial = ((slopes if k == 2 else values)[degrees[m]] for k, m in ((a, i), (b, j)))
            along = np.zeros((starts[-1], starts[-1]))
            along[starts[i] : starts[i + 1], starts[j] : starts[j + 1]] = (
                test * weights @ trial.T * length / 2
            )
            along[np.abs(along) < 1e-11 * np.abs(along).max()] = 0
            term = sparse.kron(plane[a][b], sparse.csr_matrix(along), "csr")
            total = term if total is None else total + term
    return total


def _bore_loads(basis: Any) -> Array:
    """(direction, node, wave): a pressure in each of `harmonics`, scaled so that its own generalised force is 1."""
    points, weights = legendre.leggauss(6)
    shapes = np.array([points * (points - 1) / 2, 1 - points**2, points * (points + 1) / 2]) * weights
    loads, mesh = np.zeros((2, basis.N, 2 * WAVES + 1)), basis.mesh
    for facet in np.flatnonzero((mesh.facets < len(RAYS)).all(axis=0)):
        start, end = mesh.facets[:, facet]
        angle = (RAYS[start] + RAYS[end]) / 2 + (RAYS[end] - RAYS[start]) / 2 * points
        pressure = harmonics(angle, WAVES) * RAYS[1] / (2 * math.pi)
        nodes = [basis.nodal_dofs[0, start], basis.facet_dofs[0, facet], basis.nodal_dofs[0, end]]
        loads[:, nodes] += (np.array([np.cos(angle), np.sin(angle)])[:, None] * shapes) @ pressure
    loads[:, :, 2] /= 2
    return loads


def _work_done(stiffness: Any, loads: Array) -> Array:
    """Fᵀ K⁻¹ F for a banded K, by Cholesky's method in blocks, of which it keeps only the last."""
    entries = stiffness.tocoo()
    size, total = int(np.abs(entries.row - entries.col).max()), np.zeros((loads.shape[1],) * 2)
    coupling, solved = np.zeros((size, 0)), np.zeros((0, loads.shape[1]))
    for start in range(0, len(loads), size):
        rows = stiffness[start : start + size, start : start + 2 * size].toarray()
        count = len(rows)
        lower = cholesky(rows[:, :count] - coupling @ coupling.T, lower=True, check_finite=False)
        sides = np.hstack([loads[start : start + size] - coupling @ solved, rows[:, count:]])
        solved, coupling = np.hsplit(
            solve_triangular(lower, sides, lower=True, check_finite=False), [len(total)]
        )
        total, coupling = total + solved.T @ solved, coupling.T
    return total


def prism_compliance(radii: Array, materials: Sequence[Material], length: float, held_beyond: float) -> Array:
    """(degree, wave, degree, wave): the amplitude of each mode of the bore per unit of each one's force.

    `radii` has each layer's boundary on each of `RAYS`, and `materials` one entry for each layer. The outside is held
    wherever x is `held_beyond` or more. The two ends are free.
    """
    bore, modulus = radii[0, 0], materials[0][0]
    shape = tuple(map(tuple, (radii / bore).round(9)))  # so that housings of one shape share a solve
    metals = tuple((own / modulus, ratio) for own, ratio in materials)
    return _of_unit_bore(shape, metals, round(length / bore, 9), round(held_beyond / bore - 1e-6, 9)) / (
        modulus * bore
    )


@lru_cache(maxsize=16)
def _of_unit_bore(
    radii: tuple[tuple[float, ...], ...], materials: tuple[Material, ...], length: float, held_beyond: float
) -> Array:
    basis = _half_basis(np.array(radii))
    modulus, ratio = np.repeat(materials, len(RAYS) - 1, axis=0).T
    shear = modulus / (2 + 2 * ratio)
    matrices = _plane_matrices(basis, 2 * shear * ratio / (1 - 2 * ratio)), _plane_matrices(basis, shear)
    pushes, (x, y) = _bore_loads(basis), basis.doflocs
    outside = np.flatnonzero((basis.mesh.facets >= np.size(radii) - len(RAYS)).all(axis=0))
    is_held = np.isin(np.arange(basis.N), basis.get_dofs(outside).all()) & (x >= held_beyond)
    is_on_axis, order = (
        np.abs(y) < 1e-9,
        np.argsort(np.arctan2(np.abs(y), x).round(9), kind="stable"),
    )
    is_sine = (np.arange(2 * WAVES + 1) % 2 == 0) ^ (np.arange(2 * WAVES + 1) < 3)
    compliance = np.zeros((DEGREE + 1, 2 * WAVES + 1) * 2)
    for parity in (0, 1):
        loaded = list(range(parity, DEGREE + 1, 2))
        degrees = [loaded, loaded, list(range(1 - parity, DEGREE + 2, 2))]
        stiffness, direction = (
            _stiffness(*matrices, degrees, length),
            np.repeat(range(3), list(map(len, degrees))),
        )
        for sines in (False, True):
            waves = np.flatnonzero(is_sine == sines)
            is_free = ~(is_held[:, None] | is_on_axis[:, None] & ((direction == 1) != sines))
            free = np.arange(is_free.size).reshape(is_free.shape)[order][is_free[order]]
            loads = np.zeros((*is_free.shape, len(loaded), len(waves)))
            for axis, term in product(range(2), range(len(loaded))):
                loads[:, axis * len(loaded) + term, term] = pushes[axis][:, waves]
            half = _work_done(stiffness[free][:, free], loads.reshape(is_free.size, -1)[free])
            compliance[np.ix_(*(np.array(loaded), waves) * 2)] = 2 * half.reshape(
                (len(loaded), len(waves)) * 2
            )
    return compliance
