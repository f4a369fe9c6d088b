"""Reynolds' equation on the real, separate grooves.

Write the pressure as P(θ, χ, z), where θ places a point against the eccentric gap and χ places it
within one groove and ridge. Moving round the bearing changes both; rotating grooves change χ alone.
This harmonic expansion is exact, turns the unsteady problem into a steady one, and costs the same
for any number of grooves. Forces are means over the passing of one groove.
"""

import cmath
import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..doubts import solver
from ..errors import ConvergenceError, InputError
from ..summary import Row, Summary, shown
from ..units import Array, Value, Values, check_type, to_count, to_si_array
from .film import converge
from .grid import Circle, Line
from .grooves import Case, Grooves


@dataclass(frozen=True, repr=False, eq=False)
class ResolvedFilm(Summary):
    """The film over separate grooves, from `solve_resolved`.

    Forces are means over the passing of one groove.

    Attributes
    ----------
    load, radial_load : float
        W/(PₐLD): the whole load, and its part along the line of centres.
    attitude_angle : float
        From the load to the line of centres, with the rotation, in rad.
    residual : float
        The relative change in the load from elements one degree lower.

    Examples
    --------
    >>> design = Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    >>> film = solve_resolved(bearing_number=9, eccentricity_ratio=0.3, grooves=design, count=36)
    >>> film.pressure_at(np.array([0.0]), np.array([0.0, 0.5])).round(1).tolist()
    [[1.9, 1.0]]
    """

    load: float
    radial_load: float
    attitude_angle: float
    residual: float
    _cell: "_Cell"
    _gauge: Array

    def pressure_at(self, angle: Values, axial_position: Values) -> Array:
        """The pressure at one instant, when a groove starts at θ = 0 on the join.

        Parameters
        ----------
        angle : ndarray, shape (m,)
            θ, from the line of centres at the narrowest gap, with the rotation, in rad.
        axial_position : ndarray, shape (n,)
            z/L, from −0.5 to 0.5.

        Returns
        -------
        ndarray, shape (m, n)
            Absolute, over Pₐ, as [angle, axial_position].
        """
        angle = to_si_array(angle, "angle", "angle").ravel()
        along = np.abs(to_si_array(axial_position, "number", "axial_position")).ravel()
        if (along > 0.5 + 1e-9).any():
            raise InputError(f"axial_position reaches {along.max():g}: it is z/L, from -0.5 to 0.5.")
        cell, z = self._cell, 2 * self._cell.case.length_ratio * along
        rings = np.einsum(
            "pz,zct,at->pac", cell.line.interpolation(z), self._gauge, cell.circle.interpolation(angle)
        )
        phase = (angle - cell.lean * np.maximum(z - cell.join, 0)[:, None]) % cell.across.edges[-1]
        return 1 + (rings * cell.across.interpolation(phase.ravel()).reshape(rings.shape)).sum(axis=2).T

    def rows(self) -> list[Row]:
        check = f"within {self.residual:.0e} of the grid before"
        return [
            ("load", shown(self.load)),
            ("attitude_angle", shown(self.attitude_angle, "°")),
            ("convergence", check),
        ]


class _Cell:
    """One groove and ridge, sheared so that the groove's walls are grid lines. Arrays run (z, χ, θ)."""

    def __init__(self, case: Case, count: int, around: int, degree: int) -> None:
        grooves, pitch, end = case.grooves, 2 * math.pi / count, case.length_ratio
        self.case, self.join = case, end * (1 - grooves.length_fraction)
        self.lean = case.sense / math.tan(grooves.angle)
        # The ripple from groove to groove dies within about a pitch of either end of the grooves.
        reach = pitch * np.array([0.06, 0.5])
        inner, outer = reach[reach < 0.4 * (end - self.join)], reach[reach < 0.8 * self.join]
        edges = np.unique(
            np.concatenate([[0, self.join, end], self.join - outer, self.join + inner, end - inner])
        )
        self.line, self.circle = Line(edges, degree), Circle(around, case.eccentricity_ratio)
        self.across = Line(pitch * np.array([0, grooves.width_ratio, 1]), 2 * degree, periodic=True)
        line, across = self.line, self.across

        def product(z: Array, chi: Array, theta: Array) -> sparse.csr_array:
            return sparse.kron(
                sparse.kron(sparse.csr_array(z[:, :-1]), sparse.csr_array(chi)), theta, format="csr"
            )

        grooved, same = line.per_point(edges[1:] > self.join)[:, None], sparse.eye_array(around)
        self.value = product(line.spread, across.spread, same)
        self.passing = product(line.spread, across.derivative, same)
        self.around = self.passing + product(line.spread, across.spread, self.circle.derivative)
        self.along = product(line.derivative, across.spread, same) - self.lean * product(
            grooved * line.spread, across.derivative, same
        )
        depth = (grooves.film_ratio - 1) * grooved * across.per_point(np.array([1, 0]))
        self.film = (depth[:, :, None] + case.ridge_film(self.circle.angle, np.zeros(1))).ravel()
        self.weight = np.einsum("z,c,t->zct", line.weight, across.weight / pitch, self.circle.weight)

    def solve(self, guess: Array) -> Array:
        """Newton's method; `guess` and the result are gauge pressures at every node."""
        weight = self.weight.ravel()
        conductance = sparse.diags_array(weight * self.film**3)
        conduction = (self.around.T @ conductance @ self.around + self.along.T @ conductance @ self.along) / 2
        # Moving grooves carry their own gas past a fixed point: ∂/∂t = −ω ∂/∂χ.
        moved = self.around - 2 * self.passing if self.case.sense > 0 else self.around
        dragged = self.case.bearing_number * weight * self.film
        carriage, source = moved.T @ sparse.diags_array(dragged) @ self.value, moved.T @ dragged
        gauge, factors, before = guess[:-1].flatten(), None, math.inf
        for _ in range(40):
            if factors is None:
                matrix = conduction @ sparse.diags_array(2 * (1 + gauge)) - carriage
                factors = splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.01)
            step = factors.solve(source + carriage @ gauge - conduction @ (gauge * (2 + gauge)))
            gauge += step / max(1, -(step / (1 + gauge)).min() / 0.6)
            change = np.abs(step).max() / (np.abs(gauge).max() + 1e-12)
            if change < 1e-6:
                return np.concatenate([gauge.reshape(guess[:-1].shape), 0 * guess[:1]])
            factors, before = (None if change > 0.5 * before else factors), change
        raise ConvergenceError(f"The film over separate grooves did not converge; residual {change:.1e}.")

    def load(self, gauge: Array) -> complex:
        spread = (self.value @ gauge[:-1].ravel()).reshape(self.weight.shape)
        return complex(
            (self.weight * spread).sum(axis=(0, 1)) @ self.circle.normal / (2 * self.case.length_ratio)
        )


@solver
def solve_resolved(
    *,
    bearing_number: Value,
    eccentricity_ratio: Value,
    grooves: Grooves,
    count: int,
    length_ratio: Value = 1.0,
    rotating: str = "grooved",
    degree: int = 3,
) -> ResolvedFilm:
    """The gas film over real, separate grooves, without the narrow-groove approximation.

    It solves Reynolds' equation for an aligned bearing. The cost is about the same for any number of grooves.

    Parameters
    ----------
    bearing_number : float
        Λ = 6μωR²/(PₐC²); above 0, at most 10,000.
    eccentricity_ratio : float
        ε, the journal's displacement over the clearance; above 0, below 1.
    grooves : Grooves
        The pattern. Its `width_ratio` must be above 0 and below 1, and its `length_fraction` above 0.
    count : int
        The number of grooves at each end; from 3 to 100,000.
    length_ratio : float
        L/D, from 0.01 to 100.
    rotating : {"grooved", "smooth"}
        Which member turns.
    degree : int
        The elements' degree, from 3 to 8. Raise it to lower the result's `residual`. 3 is good to about 1 %
        of the load, and 4 to about 0.2 %.

    Returns
    -------
    ResolvedFilm
        The load, the attitude angle and the pressure.

    Raises
    ------
    InputError
        An argument is out of range.
    ConvergenceError
        The film does not converge, or its load differs by over 5 % from that at one degree lower.

    Examples
    --------
    >>> design = Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    >>> round(solve_resolved(bearing_number=9, eccentricity_ratio=0.3, grooves=design, count=36).load, 2)
    0.41
    """
    check_type(grooves, "grooves", Grooves)
    case = Case(
        bearing_number=bearing_number,
        eccentricity_ratio=eccentricity_ratio,
        length_ratio=length_ratio,
        grooves=grooves,
        rotating=rotating,
    )
    if not (case.eccentricity_ratio and 0 < grooves.width_ratio < 1 and grooves.length_fraction):
        raise InputError(
            "eccentricity_ratio and length_fraction must be above 0, and width_ratio between 0 and 1."
        )
    count, top = (
        to_count(count, "count", at_least=3, at_most=100_000),
        to_count(degree, "degree", at_least=3, at_most=8),
    )
    smoothed, loads = converge(case), []
    for order in (top - 1, top):
        cell = _Cell(case, count, 2 * math.ceil(order + 3 * case.eccentricity_ratio**2 - 0.5) + 1, order)
        z = np.empty(cell.line.spread.shape[1])
        z[cell.line.node] = cell.line.point
        guess = smoothed.equation.grid.values_at(smoothed.gauge, cell.circle.angle, z).T
        gauge = cell.solve(np.repeat(guess[:, None], cell.across.spread.shape[1], axis=1))
        loads.append(cell.load(gauge))
    residual = abs(loads[0] / loads[1] - 1)
    if residual > 0.05:
        raise ConvergenceError(
            f"The separate grooves need a higher degree; residual {residual:.1e} of the load."
        )
    return ResolvedFilm(abs(loads[1]), loads[1].real, -cmath.phase(loads[1]), residual, cell, gauge)
