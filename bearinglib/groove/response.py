"""The film's linear response to a small motion of the journal."""

from functools import cached_property

import numpy as np
from scipy.linalg import eig

from ..units import Array, Values, to_si_array
from .equation import Equation


class Response:
    """With time as ωt, motion q and pressure change p: storage · ṗ + squeeze · q̇ = flow · p + push · q.

    The load carried changes by `read` · p. With `in_tilt`, q is δL/C and the load is the moment M/(PₐL²D).
    """

    def __init__(self, equation: Equation, gauge: Array, in_tilt: bool = False) -> None:
        case, grid = equation.case, equation.grid
        widening = -np.array([grid.circle.normal.real, grid.circle.normal.imag])[:, :, None]
        free = grid.free
        if in_tilt:  # the change is odd in z, so on a half grid it vanishes at the mid-plane
            widening, free = widening * grid.line.point / (2 * case.length_ratio), slice(1, -1)

        def gathered(density: Array) -> Array:
            return (grid.weight * density @ grid.line.spread)[:, free].ravel()

        # A complex step differentiates the inflow to full precision.
        nudged = [equation.inflow(gauge, 1e-30j * change)[:, free].ravel() for change in widening]
        self.push = np.array(nudged).T.imag * 1e30
        self.flow = equation.tangent(gauge).matrix(free)
        self.storage = 2 * case.bearing_number * gathered(equation.film.mean_film) * (not case.is_liquid)
        density = case.density(equation.slopes(gauge)[0])
        self.squeeze = (
            2 * case.bearing_number * np.array([gathered(density * change) for change in widening]).T
        )
        self.read = -np.pi / grid.area * np.array([gathered(change) for change in widening])

    def impedance(self, whirl_ratio: float) -> Array:
        """K + iνC at one frequency ν, as a part of the running speed."""
        if whirl_ratio == 0:
            return self.read @ np.linalg.solve(-self.flow, self.push)
        rate = 1j * whirl_ratio
        return self.read @ np.linalg.solve(
            np.diag(rate * self.storage) - self.flow, self.push - rate * self.squeeze
        )

    @cached_property
    def _at_once(self) -> tuple[Array, Array]:
        impedance = self.impedance(1.0)
        return impedance.real, impedance.imag

    @cached_property
    def _modes(self) -> tuple[Array, Array, Array]:
        root = np.sqrt(self.storage)
        rates, shapes = eig(self.flow / root / root[:, None], check_finite=False)
        inputs = np.linalg.solve(shapes, np.hstack([self.push, self.squeeze]) / root[:, None])
        return rates, (self.read / root) @ shapes, inputs

    def impedances(self, whirl_ratio: Array) -> Array:
        """The same at many frequencies, from the film's own modes of decay."""
        if not self.storage.any():  # a liquid answers at once
            spring, damper = self._at_once
            return spring + 1j * whirl_ratio[:, None, None] * damper
        (rates, outputs, inputs), rate = self._modes, 1j * whirl_ratio[:, None, None]
        parts = (outputs / (rate - rates)) @ inputs
        return parts[..., :2] - rate * parts[..., 2:]

    def coefficients(self, whirl_ratio: Values) -> tuple[Array, Array]:
        ratio = np.abs(to_si_array(whirl_ratio, "number", "whirl_ratio"))
        flat = np.maximum(ratio.ravel(), 1e-6)
        impedance = self.impedances(flat) if ratio.ndim else self.impedance(flat[0])[None]
        shape = (*ratio.shape, 2, 2)
        return impedance.real.reshape(shape), (impedance.imag / flat[:, None, None]).reshape(shape)

    def growth_rate(self, inertia: float) -> float:
        """The largest real part among the eigenvalues of film and rotor together, for inertia · q̈ = −load."""
        rates, outputs, inputs = self._modes
        count = len(rates)
        system = np.zeros((count + 4, count + 4), complex)
        system[:count] = np.hstack([np.diag(rates), inputs * [1, 1, -1, -1]])
        system[count : count + 2, -2:] = np.eye(2)
        system[-2:, :count] = -outputs / inertia
        return float(np.linalg.eigvals(system).real.max())
