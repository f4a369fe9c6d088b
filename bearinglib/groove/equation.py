"""The narrow-groove equation in Galerkin form, and Newton's method on it.

The weak form makes the flow match at the joins, and vanish at a plane of symmetry, of itself.
The unknown is the gauge pressure P − 1, which keeps its digits when Λ is small.
"""

import math

import numpy as np

from ..errors import ConvergenceError
from ..units import Array
from .grid import Grid
from .grooves import Case
from .smoothing import Smoothed, smooth
from .tangent import Tangent


def _volume_flows(film: Smoothed, around: Array, along: Array) -> tuple[Array, Array]:
    return (
        film.drag - film.around * around - film.cross * along,
        film.pumping - film.cross * around - film.along * along,
    )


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

    def flows(self, gauge: Array, widening: Array | None = None) -> tuple[Array, Array, Array]:
        """The density, which is P or 1, and the volume flow around and along. `widening` is added to the film."""
        pressure, around, along = self.slopes(gauge)
        film = self._film_at(pressure, widening)
        return self.case.density(pressure), *_volume_flows(film, around, along)

    def _film_at(self, pressure: Array, widening: Array | None = None) -> Smoothed:
        if widening is None and not self.case.knudsen_number:
            return self.film
        return smooth(self.case, self.ridge + (0 if widening is None else widening), self.grid.side, pressure)

    def inflow(self, gauge: Array, widening: Array | None = None) -> Array:
        """The mass that flows into each node."""
        grid = self.grid
        density, around, along = self.flows(gauge, widening)
        weighted = grid.weight * density
        return (
            grid.circle.derivative.T @ (weighted * around) @ grid.line.spread
            + weighted * along @ grid.line.derivative
        )

    def tangent(self, gauge: Array) -> Tangent:
        pressure, *slopes = self.slopes(gauge)
        film, weight = self._film_at(pressure), self.grid.weight
        carried = np.array(_volume_flows(film, *slopes)) * (not self.case.is_liquid)
        if self.case.knudsen_number:  # a denser gas slips less
            carried += (
                pressure * np.array(_volume_flows(self._film_at(pressure + 1e-30j), *slopes)).imag * 1e30
            )
        weighted = weight * self.case.density(pressure)
        return Tangent(
            self.grid,
            weight * carried[0],
            weight * carried[1],
            weighted * film.around,
            weighted * film.cross,
            weighted * film.along,
        )

    def newton(self, gauge: Array, tolerance: float = 1e-9) -> Array:
        """Damped to keep a gas's pressure positive; a factorisation is kept while it converges fast."""
        gauge, solve, before = np.maximum(gauge, -0.9), None, math.inf
        free = gauge[:, self.grid.free]
        for _ in range(30):
            solve = solve or self.tangent(gauge).solver()
            step = -solve(self.inflow(gauge)[:, self.grid.free].ravel()).reshape(free.shape)
            relative = np.zeros(1) if self.case.is_liquid else step / (1 + free)
            free += step / max(1, -relative.min() / 0.6, relative.max() / 2)
            largest = np.abs(step).max()
            change = largest / (np.abs(free).max() + 1e-7 * self.case.bearing_number)
            if change < tolerance or largest < 1e-14 * self.case.bearing_number:
                return gauge
            if not math.isfinite(change) or self.case.density(1 + free).min() < 0.01:
                break
            if change > 0.2 * before or np.abs(relative).max() > 0.15:
                solve = None
            before = change
        raise ConvergenceError(f"Newton's method did not converge; residual {change:.1e} of the pressure.")

    def forces(self, gauge: Array) -> tuple[complex, complex]:
        """The load carried, W/(PₐLD), and its moment, M/(PₐL²D), each as x + iy."""
        grid = self.grid
        ring = math.pi / grid.area * grid.circle.normal @ (grid.weight * (gauge @ grid.line.spread.T))
        return ring.sum(), 0j if grid.is_half else ring @ grid.line.point / (2 * self.case.length_ratio)
