"""How the inflow at each node changes with the pressures, and the solving of that linear system.

The matrix is dense, so factorising it costs the cube of the nodes. On a large grid it is never formed: GMRES needs
only its products, and the same equation on linear elements along the bearing is close enough to guide it.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgetrf, dgetrs
from scipy.sparse.linalg import LinearOperator, gmres

from ..units import Array
from .grid import Grid

Solver = Callable[[Array], Array]
MOST_DENSE = 400  # unknowns; factorising is quicker up to about here


class Tangent(NamedTuple):
    """At each quadrature point, with its weight. A change p in the pressure changes the mass flow around by
    carried_around · p − around · p_θ − cross · p_z, and that along by carried_along · p − cross · p_θ − along · p_z.
    """

    grid: Grid
    carried_around: Array
    carried_along: Array
    around: Array
    cross: Array
    along: Array

    def matrix(self, free: slice) -> Array:
        line, turn = self.grid.line, self.grid.circle.derivative
        value, slope = line.spread[:, free], line.derivative[:, free]

        def lengthwise(test: Array, factor: Array, trial: Array) -> Array:
            return test.T @ (factor[:, :, None] * trial)

        cross = lengthwise(value, self.cross, slope)
        # Entry [i, a, j, b] is the inflow at node (i, a) per unit pressure at node (j, b).
        carried = (lengthwise(value, self.carried_around, value) - cross).transpose(1, 0, 2)
        matrix = np.multiply(turn.T[:, None, :, None], carried, order="C")
        matrix -= turn[:, None, :, None] * cross.transpose(0, 2, 1)[:, :, None, :]
        i, a = np.arange(len(turn)), np.arange(value.shape[1])
        matrix[i, :, i, :] += lengthwise(slope, self.carried_along, value) - lengthwise(
            slope, self.along, slope
        )
        matrix[:, a, :, a] -= lengthwise(turn, (self.around @ value).T, turn)
        return matrix.reshape(len(i) * len(a), -1)

    def times(self, change: Array) -> Array:
        grid, turn = self.grid, self.grid.circle.derivative
        value, slope = grid.line.spread[:, grid.free], grid.line.derivative[:, grid.free]
        nodal = change.reshape(len(turn), -1)
        spread, p_z = nodal @ value.T, nodal @ slope.T
        p_theta = turn @ spread
        around = self.carried_around * spread - self.around * p_theta - self.cross * p_z
        along = self.carried_along * spread - self.cross * p_theta - self.along * p_z
        return (turn.T @ around @ value + along @ slope).ravel()

    def _ring_blocks(self) -> Array:
        """On linear elements between neighbouring rings of nodes: [cell, test end, trial end, i, j]."""
        line, turn = self.grid.line, self.grid.circle.derivative
        first = np.flatnonzero(np.diff(line.node))
        width = (line.point[first + 1] - line.point[first])[:, None]
        blocks, i = np.zeros((len(first), 2, 2, *turn.shape)), np.arange(len(turn))
        for end in (0, 1):
            at = first + end
            a, b, around, cross, along = (
                one[:, at].T * width / 2 / line.weight[at, None] for one in self[1:]
            )
            blocks[:, end, end] += turn.T * a[:, None, :] - turn.T @ (around[:, :, None] * turn)
            for other, slope in enumerate((-1 / width, 1 / width)):
                sheared = (slope * cross)[:, :, None] * turn
                blocks[:, end, other] -= sheared.transpose(0, 2, 1)
                blocks[:, other, end] -= sheared
                blocks[:, other, end, i, i] += slope * b
                blocks[:, other, other, i, i] -= along / width**2
                blocks[:, other, 1 - other, i, i] += along / width**2
        return blocks

    def _rough_solver(self) -> Solver:
        """Block elimination, ring by ring."""
        blocks, free = self._ring_blocks(), self.grid.free
        own = np.zeros((len(blocks) + 1, *blocks.shape[3:]))
        own[:-1] += blocks[:, 0, 0]
        own[1:] += blocks[:, 1, 1]
        inverse, ahead, behind = own[free], blocks[free.start :, 0, 1], blocks[free.start :, 1, 0]
        for k in range(len(inverse)):
            inverse[k] = np.linalg.inv(inverse[k] - (behind[k - 1] @ ahead[k - 1] if k else 0))
            ahead[k] = inverse[k] @ ahead[k]
        behind = inverse[1:] @ behind[:-1]

        def solve(inflow: Array) -> Array:
            rings = (inverse @ inflow.reshape(-1, len(inverse)).T[:, :, None])[:, :, 0]
            for k in range(1, len(rings)):
                rings[k] -= behind[k - 1] @ rings[k - 1]
            for k in range(len(rings) - 2, -1, -1):
                rings[k] -= ahead[k] @ rings[k + 1]
            return rings.T.ravel()

        return solve

    def _dense_solver(self) -> Solver:
        factors = dgetrf(self.matrix(self.grid.free).T, overwrite_a=True)[:2]
        return lambda inflow: dgetrs(*factors, inflow, trans=1)[0]

    def solver(self) -> Solver:
        """Good for a step of Newton's method: on a large grid its answer has only two digits."""
        count = len(self.around) * self.grid.line.spread[0, self.grid.free].size
        if count <= MOST_DENSE:
            return self._dense_solver()
        rough, exact = self._rough_solver(), cache(self._dense_solver)
        guided = LinearOperator((count, count), lambda change: rough(self.times(change)), dtype=float)

        def solve(inflow: Array) -> Array:
            change, unfinished = gmres(guided, rough(inflow), rtol=3e-3, restart=80, maxiter=2)
            return exact()(inflow) if unfinished else change

        return solve
