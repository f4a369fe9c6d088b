"""The whole film, inlet to exit, as one boundary-value problem.

With e = (6μU/T)^(2/3), film η = h/(Re), distance ξ = θ/√e and gauge pressure p in units of T/R:

    η″ = 1 + w,    S w″ − w = p,    p′ = (η − m/ρ)/η³,    ρ = 1 + c p.

Where the gas slips, η³ is multiplied by the flow factor.
−w is the foil's curvature, S its bending stiffness, c = T/(R pₐ) and m the mass flow. Far off, p = 0
and the foil runs straight, along tangents that lie `wrap` apart. Central differences on a
graded grid, Newton's method, and Richardson extrapolation from two grids.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.linalg import solve_banded

from ...errors import ConvergenceError
from ...numerics.slip import flow_factor
from ...units import Array

FILM, BEND, PRESSURE, FLOW = range(4)
_BAND = 4


@dataclass(frozen=True)
class Problem:
    wrap: float
    stiffness: float = 0.0
    compressibility: float = 0.0
    free_path: float = 0.0  # at ambient pressure, in the units of η

    def gradient(self, film: Array, pressure: Array, flow: Array) -> Array:
        """p′."""
        density = 1 + self.compressibility * pressure
        slip = flow_factor(self.free_path / (film * density)) if self.free_path else 1
        return (film - flow / density) / (film * film * film * slip)

    @property
    def half_contact(self) -> float:
        """A stiff foil lifts off √S before its tangent point."""
        return max(self.wrap / 2 - math.sqrt(self.stiffness), 0.0)

    def grid(self, refinement: int) -> Array:
        """Even steps under the foil, growing geometrically beyond it."""
        scale = (1 + self.stiffness) ** 0.125 / (1 + self.compressibility) ** 0.5
        even, far = self.half_contact + 5 * (1 + self.stiffness) ** 0.2, 400 * (1 + self.stiffness) ** 0.25
        growth = 2.5 * scale
        count = math.ceil((even + growth * math.log(far / growth)) / (0.08 * scale))
        s = np.arange(-count * refinement, count * refinement + 1) * 0.08 * scale / refinement
        return s + growth * (np.exp((s - even) / growth) - np.exp((-s - even) / growth))

    def guess(self, xi: Array) -> Array:
        """The foil's shape with no film under it, lifted a little."""
        beyond, length = np.maximum(np.abs(xi) - self.half_contact, 0), math.sqrt(self.stiffness) + 1e-9
        held = np.exp(-beyond / length) * min(self.wrap / 2 / length, 1)
        film = 0.643 + beyond**2 / 2 - length * beyond * held.max() + length**2 * (held.max() - held)
        pressure = (1 - np.tanh(np.abs(xi) - self.half_contact)) / 2
        return np.array([film, -held, pressure, np.full_like(xi, 0.643 * (1 + self.compressibility))])


def _linearise(problem: Problem, xi: Array, state: Array) -> tuple[Array, Array]:
    """The residual, and its Jacobian in banded form; unknowns are interleaved node by node."""
    film, bend, pressure, flow = state
    count, step, root = len(xi), np.diff(xi), math.sqrt(problem.stiffness)
    width = np.append(step, 0) / 2 + np.append(0, step) / 2
    ahead, behind = np.append(1 / step, 0), np.append(0, 1 / step)
    residual, band = np.zeros((4, count)), np.zeros((4 * _BAND + 1, 4 * count))

    def add(row: int, column: int, shift: int, values: Array | float, nodes: slice = slice(None)) -> None:
        """∂(equation `row` at each node)/∂(unknown `column` at the node `shift` further on)."""
        at_each_node = np.zeros(count + 2)  # with a spare at each end, for a shift to bring in
        at_each_node[1:-1][nodes] = values
        band[2 * _BAND + row - column - 4 * shift, column::4] += at_each_node[1 - shift : count + 1 - shift]

    def jump_in_slope(row: int, values: Array, factor: float) -> Array:
        for shift, weight in ((-1, behind), (0, -ahead - behind), (1, ahead)):
            add(row, row, shift, factor * weight)
        return factor * np.diff(np.diff(values) / step, prepend=0, append=0)

    residual[FILM] = jump_in_slope(FILM, film, 1.0) - width * (1 + bend)
    # The end slopes are those of the tangents, less the bending that has still to die away.
    residual[FILM, [0, -1]] += xi[-1] - problem.wrap / 2 - root * bend[[0, -1]]
    leak = np.zeros(count)
    leak[[0, -1]] = root
    add(FILM, BEND, 0, -width - leak)
    residual[BEND] = jump_in_slope(BEND, bend, problem.stiffness) - width * (bend + pressure) - leak * bend
    add(BEND, BEND, 0, -width - leak)
    add(BEND, PRESSURE, 0, -width)

    gradient = problem.gradient(film, pressure, flow)
    # Complex steps differentiate it to full precision.
    nudged = problem.gradient(*(state[[FILM, PRESSURE, FLOW], None] + 1e-30j * np.eye(3)[:, :, None]))
    slopes = dict(zip((FILM, PRESSURE, FLOW), nudged.imag * 1e30, strict=True))
    residual[PRESSURE] = np.append(pressure[0], np.diff(pressure) - step * (gradient[1:] + gradient[:-1]) / 2)
    add(PRESSURE, PRESSURE, 0, 1.0)
    add(PRESSURE, PRESSURE, -1, -1.0)
    for column, slope in slopes.items():
        add(PRESSURE, column, 0, -step * slope[1:] / 2, slice(1, None))
        add(PRESSURE, column, -1, -step * slope[:-1] / 2, slice(1, None))
    # The flow is one unknown, repeated at every node to keep the band; the exit's p = 0 fixes it.
    residual[FLOW] = np.append(np.diff(flow), pressure[-1])
    add(FLOW, FLOW, 0, -1.0, slice(-1))
    add(FLOW, FLOW, 1, 1.0, slice(-1))
    add(FLOW, PRESSURE, 0, 1.0, slice(-1, None))
    return residual, band[_BAND : 3 * _BAND + 3]


def _newton(problem: Problem, xi: Array, state: Array) -> Array:
    for _ in range(60):
        residual, band = _linearise(problem, xi, state)
        step = (
            -solve_banded((_BAND + 2, _BAND), band, residual.T.ravel(), check_finite=False).reshape(-1, 4).T
        )
        thinning = problem.compressibility * step[PRESSURE] / (1 + problem.compressibility * state[PRESSURE])
        change = float(max(np.abs(step[FILM] / state[FILM]).max(), np.abs(thinning).max()))
        if not math.isfinite(change):
            break
        state = state + step * min(1, 0.4 / change)
        if change < 1e-6:
            return state
    raise ConvergenceError(f"The foil's film did not converge; residual {change:.1e} of its thickness.")


def _coarse_solution(problem: Problem) -> tuple[Array, Array]:
    """Straight from the guess if that works; otherwise by degrees from a limp foil on a long wrap."""
    xi = problem.grid(1)
    try:
        return xi, _newton(problem, xi, problem.guess(xi))
    except ConvergenceError:
        pass
    state, known, done, stride = None, xi, 0.0, 0.0
    while done < 1:
        part = min(done + stride, 1.0)
        stiffness = (1 + problem.stiffness) ** part - 1
        wrap = max(problem.wrap, 6.0) ** (1 - part) * problem.wrap**part
        easier = Problem(wrap, stiffness, problem.compressibility * part**2, problem.free_path * part)
        xi = easier.grid(1)
        start = (
            easier.guess(xi)
            if state is None
            else CubicSpline(known, state, axis=1)(xi.clip(known[0], known[-1]))
        )
        try:
            state, known, done, stride = _newton(easier, xi, start), xi, part, max(1.5 * stride, 0.02)
        except ConvergenceError:
            if stride < 0.004:
                raise
            stride /= 3
    assert state is not None
    return xi, state


def solve_whole_film(problem: Problem) -> tuple[Array, Array, float]:
    """ξ, the rows FILM to FLOW, and the coarser grid's relative error in the film."""
    # Past this wrap the two ends no longer feel each other, and the rest is uniform film.
    longest = 40 * (1 + problem.stiffness) ** 0.2 + 2 * math.sqrt(problem.stiffness)
    solved = replace(problem, wrap=min(problem.wrap, longest))
    coarse_xi, coarse = _coarse_solution(solved)
    xi = solved.grid(2)
    fine = _newton(solved, xi, CubicSpline(coarse_xi, coarse, axis=1)(xi))
    correction = (fine[:, ::2] - coarse) / 3
    error = float(np.abs(correction[FILM] / coarse[FILM]).max())
    if error > 0.02:
        raise ConvergenceError(
            f"The foil's film is too abrupt for its grid; residual {error:.1e} of its thickness."
        )
    state = fine + CubicSpline(coarse_xi, correction, axis=1)(xi)
    if problem.wrap > solved.wrap:
        middle, added = len(xi) // 2, (problem.wrap - solved.wrap) / 2
        xi = np.concatenate([xi[:middle] - added, np.linspace(-added, added, 101), xi[middle + 1 :] + added])
        state = np.insert(state, [middle] * 100, state[:, middle : middle + 1], axis=1)
    return xi, state, error
