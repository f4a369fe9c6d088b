"""The paper's two strategies: central differences in Q = P², with √Q taken from the step before."""

import cmath
import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..errors import ConvergenceError, InputError
from ..summary import Row, Summary, shown
from ..units import Array, Value, check_choice, to_count, to_si
from .grid import Line
from .grooves import Case, Grooves
from .smoothing import smooth

MAX_CELLS = 512 * 512  # in each zone; every step factorises them all


@dataclass(frozen=True, repr=False, eq=False)
class ClassicSolution(Summary):
    load: float
    attitude_angle: float
    changes: Array  # the largest change in P at each step, over the largest P − 1

    def rows(self) -> list[Row]:
        steps = f"{len(self.changes)} steps, last change {self.changes[-1]:.0e}"
        return [
            ("load", shown(self.load)),
            ("attitude_angle", shown(self.attitude_angle, "°")),
            ("convergence", steps),
        ]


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
    """By "iteration", or by "diffusion" in steps of `time_step` in ωt. `cells` is (around, along each zone).

    The legible part of the paper does not say where the wedge term √Q ∇·b goes. "implicit" writes it as
    Q/√Q, the plainest reading; "lagged" leaves it on the right-hand side. Divergence raises ConvergenceError.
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
    count, per_zone = (to_count(value, "cells", at_least=2, at_most=1024) for value in cells)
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
            return ClassicSolution(float(abs(load)), -cmath.phase(load), np.array(changes))
    raise ConvergenceError(f"The {strategy} did not settle in {max_steps} steps; residual {changes[-1]:.1e}.")
