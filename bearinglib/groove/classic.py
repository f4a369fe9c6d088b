"""The paper's two strategies: central differences in Q = P², with √Q taken from the step before."""

import cmath
import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..doubts import solver
from ..errors import ConvergenceError, InputError
from ..summary import Row, Summary, shown
from ..units import Array, Value, check_choice, to_count, to_counts, to_si
from .grid import Line
from .grooves import Case, Grooves
from .smoothing import smooth

MAX_CELLS = 512 * 512  # in each zone; every step factorises them all


@dataclass(frozen=True, repr=False, eq=False)
class ClassicSolution(Summary):
    """The load found by the paper's finite differences, from `solve_classic`.

    Attributes
    ----------
    load : float
        W/(PₐLD).
    attitude_angle : float
        From the load to the line of centres, with the rotation, in rad. It is NaN at ε = 0, where there is no load.
    changes : ndarray, shape (steps,)
        The largest change in P at each step, over the largest |P − 1|.

    Examples
    --------
    >>> design = Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    >>> found = solve_classic(bearing_number=9, eccentricity_ratio=0.3, grooves=design)
    >>> round(math.degrees(found.attitude_angle)), bool(found.changes[-1] < 1e-6)
    (15, True)
    """

    load: float
    attitude_angle: float
    changes: Array

    def rows(self) -> list[Row]:
        steps = f"{len(self.changes)} steps, last change {self.changes[-1]:.0e}"
        return [
            ("load", shown(self.load)),
            ("attitude_angle", shown(self.attitude_angle, "°")),
            ("convergence", steps),
        ]


@solver
def solve_classic(
    *,
    bearing_number: Value,
    eccentricity_ratio: Value,
    length_ratio: Value = 1.0,
    grooves: Grooves | None = None,
    rotating: str = "grooved",
    strategy: str = "iteration",
    wedge: str = "implicit",
    time_step: Value = 0.5,
    cells: tuple[int, int] = (32, 8),
    tolerance: float = 1e-6,
    max_steps: int = 400,
) -> ClassicSolution:
    """The narrow-groove film by Castelli and Vohr's two finite-difference strategies.

    Both use central differences in Q = P², with √Q taken from the step before. The grid is not refined.
    `solve` is faster, and checks its own grid.

    Parameters
    ----------
    bearing_number : float
        Λ = 6μωR²/(PₐC²); above 0, at most 10,000.
    eccentricity_ratio : float
        ε, the journal's displacement over the clearance; at least 0, below 1.
    length_ratio : float
        L/D, from 0.01 to 100.
    grooves : Grooves or None
        The groove pattern. None is a plain bearing.
    rotating : {"grooved", "smooth"}
        Which member turns.
    strategy : {"iteration", "diffusion"}
        Iterate on the steady equation, or step the unsteady one in time until it settles.
    wedge : {"implicit", "lagged"}
        The legible part of the paper does not say where the wedge term √Q ∇·b goes. "implicit" writes it as
        Q/√Q, the plainest reading; "lagged" leaves it on the right-hand side.
    time_step : float
        The step in ωt for "diffusion"; above 0.
    cells : (int, int)
        Around, and along each zone. Each is from 2 to 1024, and their product is at most 262,144.
    tolerance : float
        Stop when a step's largest change in P, over the largest |P − 1|, is below this.
    max_steps : int
        The most steps to take; at least 1.

    Returns
    -------
    ClassicSolution
        The load, the attitude angle and the change at each step.

    Raises
    ------
    InputError
        An argument is out of range.
    ConvergenceError
        The steps diverge, or do not settle within `max_steps`.

    References
    ----------
    V. Castelli and J. H. Vohr (1967), on herringbone-grooved journal bearings at high eccentricity and with
    misalignment (citation recalled).

    Examples
    --------
    >>> design = Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    >>> round(solve_classic(bearing_number=9, eccentricity_ratio=0.3, grooves=design).load, 2)
    0.41
    """
    case = Case(
        bearing_number=bearing_number,
        eccentricity_ratio=eccentricity_ratio,
        length_ratio=length_ratio,
        grooves=grooves,
        rotating=rotating,
    )
    check_choice(strategy, "strategy", ("iteration", "diffusion"))
    check_choice(wedge, "wedge", ("lagged", "implicit"))
    count, per_zone = to_counts(cells, "cells", at_least=2, at_most=1024)
    tolerance = to_si(tolerance, "number", "tolerance", at_least=0)
    if count * per_zone > MAX_CELLS:
        raise InputError(f"cells={cells!r}: their product must be at most {MAX_CELLS:,}.")
    edges, side = case.zones()
    # Straight-line elements with the trapezoid rule are central differences on nine points.
    circle = Line(np.linspace(0, 2 * math.pi, count + 1), 1, periodic=True)
    line = Line(np.interp(np.arange(per_zone * len(side) + 1) / per_zone, np.arange(len(edges)), edges), 1)
    value, around, along = (
        sparse.kron(sparse.csr_array(a), sparse.csr_array(b), format="csr")
        for a, b in (
            (circle.spread, line.spread),
            (circle.derivative, line.spread),
            (circle.spread, line.derivative),
        )
    )
    weight = np.outer(circle.weight, line.weight)
    film = smooth(
        case, case.ridge_film(circle.point[:, None], line.point), line.per_point(np.repeat(side, per_zone))
    )
    kaa, kaz, kzz, drag, pumping, mean = (sparse.diags_array((weight * term).ravel()) for term in film)
    conduction = (around.T @ (kaa @ around + kaz @ along) + along.T @ (kaz @ around + kzz @ along)) / 2
    carriage = (around.T @ drag + along.T @ pumping) @ value
    source = carriage.sum(axis=1)
    storage = (
        case.bearing_number * (value.T @ mean.diagonal()) / to_si(time_step, "number", "time_step", above=0)
    )
    storage *= strategy == "diffusion"
    free = np.flatnonzero(np.arange(value.shape[1]) % line.spread.shape[1] < line.spread.shape[1] - 1)
    pressure, changes = np.ones(value.shape[1]), list[float]()
    for _ in range(to_count(max_steps, "max_steps")):
        # Solved for the change in Q. A slope of P is that of Q over 2√Q.
        own = storage + source * (0.5 if wedge == "lagged" else -0.5)
        matrix = (
            conduction - carriage @ sparse.diags_array(0.5 / pressure) + sparse.diags_array(own / pressure)
        )
        squared = pressure**2
        inflow = carriage @ pressure - conduction @ squared
        squared[free] += splu(matrix.tocsr()[free][:, free].tocsc(), permc_spec="MMD_AT_PLUS_A").solve(
            inflow[free]
        )
        if squared.min() <= 0:
            raise ConvergenceError(
                f"The {strategy} diverged: Q went negative at step {len(changes) + 1}; residual over 1."
            )
        changes.append(
            np.abs(np.sqrt(squared) - pressure).max() / (np.abs(np.sqrt(squared) - 1).max() + 1e-9)
        )
        pressure = np.sqrt(squared)
        if changes[-1] < tolerance:
            gauge = (value @ (pressure - 1)).reshape(weight.shape)
            load = np.exp(1j * circle.point) @ (weight * gauge).sum(axis=1) / (2 * case.length_ratio)
            attitude = -cmath.phase(load) if case.eccentricity_ratio else math.nan
            return ClassicSolution(float(abs(load)), attitude, np.array(changes))
    raise ConvergenceError(f"The {strategy} did not settle in {max_steps} steps; residual {changes[-1]:.1e}.")
