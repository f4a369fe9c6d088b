"""The film's linear response to a small motion of the journal."""

from functools import cached_property

import numpy as np
from scipy.linalg import eig

from ..units import Array
from .equation import Equation
from .smoothing import smooth


class Response:
    """With time as ωt, motion q and pressure change p: storage · ṗ + squeeze · q̇ = flow · p + push · q.

    The load carried changes by `read` · p.
    """

    def __init__(self, equation: Equation, gauge: Array) -> None:
        case, grid = equation.case, equation.grid
        thinning = -np.array([grid.circle.normal.real, grid.circle.normal.imag])[:, :, None]

        def gathered(density: Array) -> Array:
            return (grid.weight * density @ grid.line.spread)[:, grid.free].ravel()

        # A complex step differentiates the residual to full precision.
        nudged = [smooth(case, equation.ridge + 1e-30j * change, grid.side) for change in thinning]
        self.push = np.array([equation.residual(gauge, film).imag * 1e30 for film in nudged]).T
        self.flow = equation.jacobian(gauge)
        self.storage = 2 * case.bearing_number * gathered(equation.film.mean_film)
        pressure = equation.slopes(gauge)[0]
        self.squeeze = (
            2 * case.bearing_number * np.array([gathered(pressure * change) for change in thinning]).T
        )
        self.read = -np.pi / grid.area * np.array([gathered(change) for change in thinning])

    def impedance(self, whirl_ratio: float) -> Array:
        """K + iνC at one frequency ν, as a part of the running speed."""
        if whirl_ratio == 0:
            return self.read @ np.linalg.solve(-self.flow, self.push)
        rate = 1j * whirl_ratio
        return self.read @ np.linalg.solve(
            np.diag(rate * self.storage) - self.flow, self.push - rate * self.squeeze
        )

    @cached_property
    def _modes(self) -> tuple[Array, Array, Array]:
        root = np.sqrt(self.storage)
        rates, shapes = eig(self.flow / root / root[:, None], check_finite=False)
        inputs = np.linalg.solve(shapes, np.hstack([self.push, self.squeeze]) / root[:, None])
        return rates, (self.read / root) @ shapes, inputs

    def impedances(self, whirl_ratio: Array) -> Array:
        """The same at many frequencies, from the film's own modes of decay."""
        (rates, outputs, inputs), rate = self._modes, 1j * whirl_ratio[:, None, None]
        parts = (outputs / (rate - rates)) @ inputs
        return parts[..., :2] - rate * parts[..., 2:]

    def growth_rate(self, inertia: float) -> float:
        """The largest real part among the eigenvalues of film and rotor together, for inertia · q̈ = −load."""
        rates, outputs, inputs = self._modes
        count = len(rates)
        system = np.zeros((count + 4, count + 4), complex)
        system[:count] = np.hstack([np.diag(rates), inputs * [1, 1, -1, -1]])
        system[count : count + 2, -2:] = np.eye(2)
        system[-2:, :count] = -outputs / inertia
        return float(np.linalg.eigvals(system).real.max())
