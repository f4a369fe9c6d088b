"""Gauss–Lobatto nodes: polynomial calculus on [-1, 1] with points crowded toward the ends."""

from functools import cache

import numpy as np
from numpy.polynomial import legendre

from ..units import Array


@cache
def lobatto(degree: int) -> tuple[Array, Array, Array]:
    """Nodes, quadrature weights, and the matrix that differentiates values at the nodes."""
    polynomial = legendre.Legendre.basis(degree)
    nodes = np.concatenate([[-1.0], np.sort(polynomial.deriv().roots().real), [1.0]])
    nodes = (nodes - nodes[::-1]) / 2
    values = polynomial(nodes)
    weights = 2 / (degree * (degree + 1) * values**2)
    derivative = np.outer(values, 1 / values) / (nodes[:, None] - nodes + np.eye(degree + 1))
    derivative -= np.diag(derivative.sum(axis=1))
    return nodes, weights, derivative


@cache
def half_length(along: int) -> tuple[Array, Array, Array]:
    """Nodes, weights and stiffness on 0 <= ζ <= 1, for functions even in ζ."""
    nodes, weights, derivative = lobatto(2 * along)
    unfold = np.eye(along + 1)[np.abs(np.arange(-along, along + 1))]
    slope = derivative @ unfold
    return nodes[along:], weights @ unfold / 2, slope.T @ (weights[:, None] * slope) / 2


def across_length(nodes: Array, values: Array, points: Array) -> Array:
    """Rows of pressure on `half_length`'s nodes, less the edge's, at `points` from −1 to 1."""
    both_halves = np.concatenate([[-1], -nodes[:0:-1], nodes, [1]])
    whole = np.pad(np.hstack([values[:, :0:-1], values]), ((0, 0), (1, 1)))
    return np.maximum(whole @ interpolation_matrix(both_halves, points).T, 0)


def interpolation_matrix(nodes: Array, points: Array) -> Array:
    """Takes values at `nodes` to the values of their polynomial at `points`, both in [-1, 1]."""
    gaps = nodes[:, None] - nodes + np.eye(len(nodes))
    # The barycentric formula; the small shift keeps it finite at a node.
    terms = 1 / (gaps.prod(axis=1) * (points[:, None] - nodes + 1e-100))
    return terms / terms.sum(axis=1, keepdims=True)
