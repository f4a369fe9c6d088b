"""A small linear system, inertia · q̈ + damping · q̇ + stiffness · q = 0, in which some parts have no mass."""

from typing import NamedTuple

import numpy as np

from ..units import Array


class Linear(NamedTuple):
    """The two matrices may have a leading axis, for many systems at once."""

    inertia: Array  # the diagonal
    damping: Array
    stiffness: Array

    def at(self, rate: complex | Array) -> Array:
        """The force per unit motion, for a motion that goes as exp(rate · t)."""
        each = np.asarray(rate)[..., None, None]
        return self.stiffness + each * self.damping + each**2 * np.diag(self.inertia)

    def first_order(self) -> Array:
        """The matrix for all of q, and then the velocities of the parts with mass."""
        size, heavy = len(self.inertia), np.flatnonzero(self.inertia)
        count = size + len(heavy)
        left, right = np.zeros((2, *self.stiffness.shape[:-2], count, count))
        left[..., :size, :size], right[..., :size, :size] = self.damping, -self.stiffness
        left[..., heavy, size + np.arange(len(heavy))] = self.inertia[heavy]
        left[..., size + np.arange(len(heavy)), heavy] = 1
        right[..., size:, size:] = np.eye(len(heavy))
        return np.linalg.solve(left, right)
