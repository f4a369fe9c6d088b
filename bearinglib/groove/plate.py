"""The film of a spiral-grooved thrust plate, which depends on the radius alone.

Radii are in units of the outer one, and films in units of the clearance. In z = ln r a spiral of constant angle is
straight, so the journal's smoothed film serves. The mass that flows outward is P (r² Λb − K ∂P/∂z), and its slope in z
is −2Λ r² ∂(P⟨h⟩)/∂(ωt). Both edges are at ambient pressure.
"""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from ..errors import ConvergenceError
from ..units import Array
from .grid import Line
from .grooves import Case
from .smoothing import journal_shear, smooth

_DEGREES = (6, 9, 13, 19, 28, 42, 63, 95)
_TOLERANCE = 1e-4


class Plate:
    """Solved on one grid, by Galerkin's and Newton's methods. The unknown is the gauge pressure P − 1."""

    def __init__(
        self, case: Case, inner: float, film: float, degree: int, near: "Plate | None" = None
    ) -> None:
        self.case, self.inner, self.film = case, inner, film
        part = case.grooves.length_fraction
        has_join = 1e-9 < part < 1 - 1e-9
        self.line = line = Line(
            np.log([inner, 1 - part * (1 - inner), 1] if has_join else [inner, 1]), degree
        )
        self.side = line.per_point(np.array([0.0, 1.0] if has_join else [round(part)]))
        self.radius, self.ridge = np.exp(line.point), np.full(len(line.point), film)
        self.area = line.weight * self.radius**2  # over 2π
        self._value, self._slope = line.spread[:, 1:-1], line.derivative[:, 1:-1]
        nodes = np.empty(line.spread.shape[1])
        nodes[line.node] = line.point
        self.gauge = self._newton(near.gauge_at(nodes[1:-1]) if near else np.zeros(len(nodes) - 2))

    def gauge_at(self, z: Array) -> Array:
        return self.line.interpolation(z)[:, 1:-1] @ self.gauge

    def _outflow(self, pressure: Array, slope: Array, widening: complex = 0.0) -> Array:
        film = smooth(self.case, self.ridge + widening, self.side, pressure)
        return (
            self.line.weight
            * self.case.density(pressure)
            * (self.radius**2 * film.pumping - film.along * slope)
        )

    def _linearised(self, gauge: Array) -> tuple[Array, Array, Array]:
        """The inflow at each node, and its change with the pressures and with the film, by complex steps."""
        step = 1e-30j * np.eye(3)[:, :, None]
        flows = self._outflow(1 + self._value @ gauge + step[0], self._slope @ gauge + step[1], step[2])
        by_pressure, by_slope, by_film = flows.imag * 1e30
        matrix = self._slope.T @ (by_pressure[:, None] * self._value + by_slope[:, None] * self._slope)
        return flows[0].real @ self._slope, matrix, by_film @ self._slope

    def _newton(self, gauge: Array) -> Array:
        gauge = np.maximum(gauge, -0.5)
        for _ in range(40):
            inflow, matrix, _ = self._linearised(gauge)
            step = -np.linalg.solve(matrix, inflow)
            if self.case.is_liquid:  # the equation is linear
                return gauge + step
            relative = step / (1 + gauge)
            gauge = gauge + step / max(1, -relative.min() / 0.6, relative.max() / 2)
            if np.abs(step).max() <= 1e-8 * np.abs(gauge).max() + 1e-15 * self.case.bearing_number:
                return gauge
        raise ConvergenceError(f"Newton's method did not converge; residual {np.abs(relative).max():.1e}.")

    @cached_property
    def _read(self) -> Array:
        return 2 * self.area @ self._value

    @property
    def load(self) -> float:
        """W/(Pₐ πRₒ²)."""
        return float(self._read @ self.gauge)

    @property
    def friction(self) -> float:
        """The torque, over 2πμωRₒ⁴/C."""
        pressure, slope = 1 + self._value @ self.gauge, self._slope @ self.gauge / self.radius**2
        shear = journal_shear(self.case, self.ridge, self.side, pressure, np.zeros_like(slope), slope)
        return float(self.area * self.radius**2 @ shear)

    @cached_property
    def _response(self) -> tuple[Array, Array, Array, Array]:
        """For pressure p and widening q: storage · ṗ + squeeze · q̇ = flow · p + push · q."""
        case, pressure = self.case, 1 + self._value @ self.gauge
        mean = smooth(case, self.ridge, self.side).mean_film * (not case.is_liquid)
        storage, squeeze = 2 * case.bearing_number * self.area * [mean, case.density(pressure)] @ self._value
        return np.diag(storage), squeeze, *self._linearised(self.gauge)[1:]

    def impedance(self, frequency_ratio: float) -> complex:
        """K + iνB: the load gained as the film closes by one clearance."""
        (storage, squeeze, flow, push), rate = self._response, 1j * frequency_ratio
        return complex(-self._read @ np.linalg.solve(rate * storage - flow, push - rate * squeeze))


def refined(
    case: Case, inner: float, film: float, measure: Callable[[Plate], Array], least_degree: float = 0
) -> tuple[Plate, float]:
    """The plate on which `measure` stops changing, and its relative change from the grid before."""
    plate, old, change = None, None, math.inf
    for degree in (one for one in _DEGREES if one >= min(least_degree, _DEGREES[-2])):
        try:
            plate = Plate(case, inner, film, degree, plate)
        except ConvergenceError:
            plate = old = None
            continue
        new = measure(plate)
        if old is not None:
            change = float((np.abs(new - old) / (np.abs(new) + 1e-14 * case.bearing_number)).max())
            if change < (_TOLERANCE if degree < _DEGREES[-1] else 10 * _TOLERANCE):
                return plate, change
        old = new
    raise ConvergenceError(
        f"The plate's film is too steep for the finest grid; residual {change:.1e}. It is checked for Λ up to 500."
    )


def steady_plate(case: Case, inner: float, film: float) -> tuple[Plate, float]:
    return refined(case, inner, film, lambda plate: np.array([plate.load, plate.impedance(1.0)]))


def converged_impedance(plate: Plate, frequency_ratio: float) -> complex:
    """A quick motion moves gas only in thin layers at the edges, so each frequency finds its own grid."""

    def parts(finer: Plate) -> Array:
        value = finer.impedance(frequency_ratio)
        return np.array([value, abs(value.imag) + 1e-3 * abs(value)])

    squeeze_number = (
        2 * plate.case.bearing_number * frequency_ratio / plate.film**2 * (not plate.case.is_liquid)
    )
    least = max(plate.line.degree / 1.6, squeeze_number**0.25)
    return refined(plate.case, plate.inner, plate.film, parts, least)[0].impedance(frequency_ratio)
