"""The narrow-groove equation in Galerkin form, and Newton's method on it.

The weak form makes the flow match at the joins, and vanish at a plane of symmetry, of itself.
The unknown is the gauge pressure P − 1, which keeps its digits when Λ is small.
"""

import math

import numpy as np
from scipy.linalg.lapack import dgetrf, dgetrs

from ..errors import ConvergenceError
from ..units import Array
from .grid import Grid
from .grooves import Case
from .smoothing import Smoothed, smooth


class Equation:
    def __init__(self, case: Case, around: int, degree: int) -> None:
        self.case, self.grid = case, Grid(case, around, degree)
        self.ridge = case.ridge_film(self.grid.circle.angle[:, None], self.grid.line.point)
        self.film = smooth(case, self.ridge, self.grid.side)
        self.shape = (around, self.grid.line.spread.shape[1])

    def slopes(self, gauge: Array) -> tuple[Array, Array, Array]:
        """P and its two slopes at the quadrature points."""
        spread = gauge @ self.grid.line.spread.T
        return 1 + spread, self.grid.circle.derivative @ spread, gauge @ self.grid.line.derivative.T

    def flows(self, gauge: Array, film: Smoothed | None = None) -> tuple[Array, Array, Array]:
        """P, and the volume flow around and along."""
        film = film or self.film
        pressure, around, along = self.slopes(gauge)
        return (
            pressure,
            film.drag - film.around * around - film.cross * along,
            film.pumping - film.cross * around - film.along * along,
        )

    def residual(self, gauge: Array, film: Smoothed | None = None) -> Array:
        """The mass that flows into each free node."""
        grid = self.grid
        pressure, around, along = self.flows(gauge, film)
        weighted = grid.weight * pressure
        inflow = (
            grid.circle.derivative.T @ (weighted * around) @ grid.line.spread
            + weighted * along @ grid.line.derivative
        )
        return inflow[:, grid.free].ravel()

    def jacobian(self, gauge: Array) -> Array:
        grid, film, turn = self.grid, self.film, self.grid.circle.derivative
        value, slope = grid.line.spread[:, grid.free], grid.line.derivative[:, grid.free]
        pressure, around, along = self.flows(gauge)
        weighted = grid.weight * pressure

        def lengthwise(test: Array, factor: Array, trial: Array) -> Array:
            return test.T @ (factor[:, :, None] * trial)

        cross = lengthwise(value, weighted * film.cross, slope)
        # Entry [i, a, j, b] is the inflow at node (i, a) per unit pressure at node (j, b).
        carried = (lengthwise(value, grid.weight * around, value) - cross).transpose(1, 0, 2)
        matrix = np.multiply(turn.T[:, None, :, None], carried, order="C")
        matrix -= turn[:, None, :, None] * cross.transpose(0, 2, 1)[:, :, None, :]
        i, a = np.arange(len(turn)), np.arange(value.shape[1])
        matrix[i, :, i, :] += lengthwise(slope, grid.weight * along, value) - lengthwise(
            slope, weighted * film.along, slope
        )
        matrix[:, a, :, a] -= lengthwise(turn, (weighted * film.around @ value).T, turn)
        return matrix.reshape(len(i) * len(a), -1)

    def newton(self, gauge: Array, tolerance: float = 1e-9) -> Array:
        """Damped to keep the pressure positive; a factorisation is kept while it converges fast."""
        gauge, factors, before = np.maximum(gauge, -0.9), None, math.inf
        free = gauge[:, self.grid.free]
        for _ in range(30):
            factors = factors or dgetrf(self.jacobian(gauge).T, overwrite_a=True)[:2]
            step = -dgetrs(*factors, self.residual(gauge), trans=1)[0].reshape(free.shape)
            relative = step / (1 + free)
            free += step / max(1, -relative.min() / 0.6, relative.max() / 2)
            largest = np.abs(step).max()
            change = largest / (np.abs(free).max() + 1e-7 * self.case.bearing_number)
            if change < tolerance or largest < 1e-14 * self.case.bearing_number:
                return gauge
            if not math.isfinite(change) or free.min() < -0.99:
                break
            if change > 0.2 * before or np.abs(relative).max() > 0.15:
                factors = None
            before = change
        raise ConvergenceError(f"Newton's method did not converge; residual {change:.1e} of the pressure.")

    def forces(self, gauge: Array) -> tuple[complex, complex]:
        """The load carried, W/(PₐLD), and its moment, M/(PₐL²D), each as x + iy."""
        grid = self.grid
        ring = math.pi / grid.area * grid.circle.normal @ (grid.weight * (gauge @ grid.line.spread.T))
        return ring.sum(), 0j if grid.is_half else ring @ grid.line.point / (2 * self.case.length_ratio)
