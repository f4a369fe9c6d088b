"""The bump foil's steady film: pressure, deflection and position in one Newton iteration, on finer and finer grids."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...errors import ConvergenceError, FilmCollapse
from ...numerics.lobatto import interpolation_matrix
from ...units import Array
from .equation import BumpCase, BumpEquation

# (cells around, nodes along half the length)
LEVELS = ((40, 3), (80, 4), (160, 6), (320, 8), (640, 12), (1280, 17))
THINNEST = 0.02  # of the clearance; below it the surfaces are taken to touch


@dataclass(frozen=True, eq=False)
class Solution:
    """On one grid, in the foil's own axes."""

    equation: BumpEquation
    gauge: Array
    position: Array

    @cached_property
    def film(self) -> Array:
        return self.equation.film(self.gauge, self.position)

    @cached_property
    def load(self) -> Array:
        return self.equation.load(self.gauge)

    @cached_property
    def min_film(self) -> float:
        """At the bottom of the parabola through the lowest node and its neighbours."""
        k, film, angle = int(self.film.argmin()), self.film, self.equation.angle
        if k in (0, len(film) - 1):
            return float(film[k])
        before, after = np.diff(film[k - 1 : k + 2]) / np.diff(angle[k - 1 : k + 2])
        bend = (after - before) / (angle[k + 1] - angle[k - 1])
        slope = before + bend * (angle[k] - angle[k - 1])
        return float(film[k] - slope**2 / (4 * bend)) if bend > 0 else float(film[k])

    def along(self, points: Array) -> Array:
        """The gauge pressure at each ring, at `points` from −1 to 1."""
        nodes = self.equation.nodes
        whole = np.pad(np.hstack([self.gauge[:, :0:-1], self.gauge]), ((0, 0), (1, 1)))
        return whole @ interpolation_matrix(np.concatenate([[-1], -nodes[:0:-1], nodes, [1]]), points).T

    @property
    def friction(self) -> float:
        """The torque on the journal, over Petroff's 2πμωR³L/C."""
        equation, film = self.equation, self.film
        rise = np.diff(np.maximum(self.gauge, 0) @ equation.mean)
        pushed = 1.5 * (film[1:] + film[:-1]) @ rise / equation.case.bearing_number
        return float(np.trapezoid(1 / film, equation.angle) + pushed) / math.tau

    @cached_property
    def _response(self) -> tuple[Array, ...]:
        equation, gauge, along = self.equation, self.gauge, np.arange(len(self.equation.mean))
        # The part of each cell that is above ambient. Where there is no pressure at all, half of any swing is.
        change = np.abs(np.gradient(gauge, axis=0))
        bearing = np.clip(0.5 + gauge / (change + 1e-13 * equation.case.bearing_number), 0, 1)
        by_pressure, by_film = equation.slopes(gauge, self.film)
        stored, squeezed, volume = (
            np.zeros_like(by_pressure),
            np.zeros_like(by_film),
            2 * equation.case.bearing_number,
        )
        stored[2][:, along, along] = (volume * equation.width * self.film[1:-1])[:, None]
        squeezed[2] = volume * equation.width[:, None] * (1 + gauge[1:-1])
        yielding = (equation.per_deflection(one, bearing) for one in (by_film, squeezed))
        bands = map(equation.banded, (by_pressure, stored, *yielding))
        return *bands, equation.per_motion(by_film), equation.per_motion(squeezed), equation.read(bearing)

    def impedance(self, whirl_ratio: complex, with_loss: bool = True) -> Array:
        """K + iνB, over PₐLD/C. Friction makes the springs' stiffness k(1 + iη)."""
        *_, push, squeeze, read = self._response
        steady, by_rate = self._with_loss if with_loss else self._pencil(1)
        rate = 1j * whirl_ratio
        return -read @ self.equation.solve(steady + rate * by_rate, push + rate * squeeze)

    def _pencil(self, springs: complex) -> tuple[Array, Array]:
        flow, stored, foil_flow, foil_stored, *_ = self._response
        return flow + foil_flow / springs, stored + foil_stored / springs

    @cached_property
    def _with_loss(self) -> tuple[Array, Array]:
        return self._pencil(1 + 1j * self.equation.case.loss_factor)

    def on_grid(self, around: int, along: int) -> "Solution":
        """The same on a new grid fitted to it, as a first guess."""
        old = self.equation
        new = BumpEquation(old.case, old.fitted_angles(self.gauge, self.film, around), along)
        gauge = np.array([np.interp(new.angle, old.angle, one) for one in self.along(new.nodes).T]).T.clip(
            min=-0.95
        )
        # A thin film is the difference of two large lengths, so keep it, and let the pressure make up the difference.
        lacking = np.interp(new.angle, old.angle, self.film) - new.film(gauge, self.position)
        deflection = old.case.compliance * np.maximum(gauge, 0) @ new.mean
        gauge *= 1 + (lacking / (deflection + 1e-3)).clip(-0.2, 0.2)[:, None] * (gauge > 0)
        return Solution(new, gauge, self.position)


def _newton(start: Solution, goal: Array, by_load: bool, tolerance: float) -> Solution:
    """`goal` is the load or the position. Steps are cut short to keep the film and the pressure positive."""
    equation, now, change = start.equation, start, math.inf
    for _ in range(25):
        gauge, film = now.gauge, now.film
        bearing = (1 + np.sign(gauge)) / 2
        by_pressure, by_film = equation.slopes(gauge, film)
        band = equation.banded(by_pressure + equation.per_deflection(by_film, bearing))
        right = np.column_stack([equation.outflow(gauge, film).ravel(), equation.per_motion(by_film)])
        answers = -equation.solve(band, right)
        move = goal - now.position
        if by_load:
            carried = equation.read(bearing) @ answers
            move = np.linalg.solve(carried[:, 1:], goal - now.load - carried[:, 0])
        step = np.zeros_like(gauge)
        step[1:-1] = (answers[:, 0] + answers[:, 1:] @ move).reshape(len(gauge) - 2, -1)
        widening = (equation.film(gauge + step, now.position + move) - film) / film
        relative = step / (1 + gauge)
        change = max(np.abs(step).max() / (np.abs(gauge + step).max() + 1e-300), np.abs(widening).max())
        if not math.isfinite(change):
            break
        part = 1 / max(1, -relative.min() / 0.6, relative.max() / 2, -widening.min() / 0.6)
        while (
            equation.film(gauge + part * step, now.position + part * move) < 0.3 * film
        ).any() and part > 1e-3:
            part /= 2
        now = Solution(equation, gauge + part * step, now.position + part * move)
        if change < tolerance:
            return now
        if part < 0.01 or now.film.min() < THINNEST / 20:
            break
    raise ConvergenceError(f"Newton's method did not converge on the foil's film; residual {change:.1e}.")


def _from_rest(case: BumpCase, goal: Array, by_load: bool, around: int, along: int) -> Solution:
    """In one leap if that works, and otherwise by degrees, with the grid fitted again after each."""
    equation = BumpEquation(case, np.linspace(0, math.tau, around + 1), along)
    now, done, stride = Solution(equation, np.zeros((around + 1, along)), np.zeros(2)), 0.0, 1.0
    while done < 1:
        part = min(done + stride, 1.0)
        try:
            now = _newton(now.on_grid(around, along) if done else now, part * goal, by_load, 1e-2)
            done, stride = part, 1.5 * stride
        except (ConvergenceError, np.linalg.LinAlgError):
            stride = (part - done) / 3
            if stride < 0.003 * done + 1e-12:
                if now.film[0] < 0.15 and around > LEVELS[0][0]:
                    raise FilmCollapse(
                        "the journal closes on the foil's edge, where no pressure holds it off. See foil_edge."
                    ) from None
                raise ConvergenceError(
                    f"The foil's film did not converge; residual {1 - done:.1e} of the load."
                ) from None
        if now.film.min() < THINNEST / 2 and done < 1:
            break
    return now


def _change(old: Solution, new: Solution) -> float:
    def between(before: Array, after: Array) -> float:
        return float(np.linalg.norm(after - before) / (np.linalg.norm(after) + 1e-300))

    if not new.position.any():  # a centred film carries nothing, so its response stands in
        return between(old.impedance(1.0), new.impedance(1.0))
    film = abs(old.min_film / new.min_film - 1)
    return max(film, between(old.position, new.position), between(old.load, new.load))


def converge(case: BumpCase, goal: Array, by_load: bool, tolerance: float = 0.01) -> tuple[Solution, float]:
    """The solution, and the relative change in its thinnest film, position and load from the grid before."""
    before, change, failure = None, math.inf, None
    if by_load and np.hypot(*goal) < 1e-11 * min(case.bearing_number, 1):  # lost in rounding
        goal = np.zeros(2)
    for level, (around, along) in enumerate(LEVELS):
        try:
            now = _on_level(case, goal, by_load, around, along, before)
        except ConvergenceError as error:
            before, failure = None, error
            continue
        change = _change(before, now) if before else math.inf
        if now.min_film < THINNEST and (level > 2 or change < 0.2):
            raise FilmCollapse(
                f"the film would be under {THINNEST:.0%} of the clearance, so the surfaces touch."
            )
        if level > 1 and change < tolerance:
            return now, change
        before = now if now.film.min() >= THINNEST / 2 else None
    if before and change < 3 * tolerance:
        return before, change
    raise failure or ConvergenceError(
        f"The foil's film is too steep for the finest grid; residual {change:.1e}."
    )


def converge_response(steady: Solution) -> tuple[Solution, float]:
    """The same film on a grid fit for its coefficients, and their relative change from the grid before."""

    def parts(solution: Solution) -> Array:
        impedances = np.array([solution.impedance(ratio) for ratio in (0.5, 2)])
        return np.array([impedances.real, impedances.imag])

    case, level = steady.equation.case, [around for around, _ in LEVELS].index(len(steady.gauge) - 1)
    try:
        old = parts(_newton(steady.on_grid(*LEVELS[level - 1]), steady.load, True, 1e-4))
    except ConvergenceError:
        old = np.zeros(1)
    while True:
        new = parts(steady)
        size = np.abs(new).max(axis=(2, 3))
        change = float((np.abs(new - old).max(axis=(2, 3)) / (size + 0.01 * size.max())).max())
        if change < 0.03 or level >= len(LEVELS) - 1:
            return steady, change
        old, level = new, level + 1
        steady = _on_level(case, steady.load, True, *LEVELS[level], steady)


def _on_level(
    case: BumpCase, goal: Array, by_load: bool, around: int, along: int, coarser: Solution | None
) -> Solution:
    if coarser:
        try:
            return _newton(coarser.on_grid(around, along), goal, by_load, 1e-4)
        except (ConvergenceError, np.linalg.LinAlgError):
            pass
    rough = _from_rest(case, goal, by_load, around, along)
    return rough if rough.film.min() < THINNEST / 2 else _newton(rough, goal, by_load, 1e-4)
