"""The best grooves for a duty."""

import math
from collections.abc import Callable
from dataclasses import astuple, dataclass, replace

import numpy as np
from scipy.optimize import OptimizeResult, minimize

from ..doubts import solver
from ..errors import ArgumentError, ConvergenceError
from ..summary import Row, Summary, shown
from ..units import Array, Value, check_choice, check_type
from .film import GrooveFilm, converge, solve_on
from .grooves import Case, Grooves
from .stability import CriticalMass, critical_of, thresholds_of

_NAMES = "angle", "width_ratio", "film_ratio", "length_fraction"
_LOWEST, _HIGHEST = np.array([math.radians(5), 0.05, 1.05, 0.05]), np.array([math.radians(85), 0.95, 5, 1])
_RUN_UP = (1.0, 0.8, 0.55, 0.3)  # parts of the top speed
_NEUTRAL = Grooves(angle=math.pi / 6, width_ratio=0.5, film_ratio=2, length_fraction=0.6)


@dataclass(frozen=True, repr=False)
class Optimum(Summary):
    """The grooves that `optimise` or a thrust plate's `best_grooves` found. They are a local optimum.

    Attributes
    ----------
    grooves : Grooves
        The best pattern found.
    value : float
        The radial load W/(PₐLD), per unit ε at ε = 0; or the least critical mass M̄ at 20 even steps up to
        the bearing number. For a thrust plate, its load [N] or its stiffness [N/m].
    at_limit : tuple of str
        The names of the parameters that ended on the edge of the search.
    evaluations : int
        The number of trials.

    Examples
    --------
    >>> best = optimise(bearing_number=20)
    >>> round(best.value, 1), best.at_limit
    (1.9, ())
    """

    grooves: Grooves
    value: float
    at_limit: tuple[str, ...]
    evaluations: int

    def rows(self) -> list[Row]:
        rows = [(name, f"{getattr(self.grooves, name):.3f}") for name in _NAMES[1:]]
        rows = [("angle", f"{math.degrees(self.grooves.angle):.1f}°"), *rows, ("value", shown(self.value))]
        edge = f"on the edge in {', '.join(self.at_limit)}" if self.at_limit else "inside the search's limits"
        return [*rows, ("convergence", f"a local optimum {edge}")]


def _radial(film: GrooveFilm) -> float:
    return (
        film.radial_load if film.equation.case.eccentricity_ratio else float(film.response.impedance(0)[0, 0])
    )


def _grooves(scaled: Array) -> Grooves:
    return Grooves(**dict(zip(_NAMES, _LOWEST + scaled.clip(0, 1) * (_HIGHEST - _LOWEST), strict=True)))


def _scaled(grooves: Grooves) -> Array:
    return ((np.array(astuple(grooves)) - _LOWEST) / (_HIGHEST - _LOWEST)).clip(0, 1)


def _settled(result: OptimizeResult) -> tuple[str, ...]:
    """The names of the parameters that ended on the edge of the search."""
    if not result.success:
        raise ConvergenceError(
            f"The search for grooves did not settle ({result.message}); residual {result.fun:.1e}."
        )
    return tuple(name for name, value in zip(_NAMES, result.x, strict=True) if not 2e-3 < value < 1 - 2e-3)


def best_of(merit: Callable[[Grooves], float]) -> Optimum:
    """The maximum of a smooth merit that is above 0 for ordinary grooves."""
    scale = merit(_NEUTRAL)
    result = minimize(
        lambda trial: -merit(_grooves(trial)) / scale,
        _scaled(_NEUTRAL),
        method="SLSQP",
        bounds=[(0, 1)] * 4,
        options={"eps": 1e-6, "ftol": 1e-10, "maxiter": 300},
    )
    return Optimum(_grooves(result.x), -result.fun * scale, _settled(result), result.nfev)


@solver
def optimise(
    *,
    bearing_number: Value,
    eccentricity_ratio: Value = 0.0,
    length_ratio: Value = 1.0,
    objective: str = "radial_load",
    rotating: str = "grooved",
    start: Grooves = _NEUTRAL,
    progress: Callable[[], object] | None = None,
) -> Optimum:
    """The grooves that give the most radial load or the most stability.

    The search is local. It spans β 5° to 85°, α 0.05 to 0.95, Γ 1.05 to 5 and Z 0.05 to 1.

    Stability is the least critical mass on the way up to this Λ. At any one speed it can be made as
    large as you like by tuning the attitude angle to zero, but a rotor has to pass the speeds below.

    Parameters
    ----------
    bearing_number : float
        Λ = 6μωR²/(PₐC²); above 0, at most 10,000.
    eccentricity_ratio : float
        ε, the journal's displacement over the clearance; at least 0, below 1.
    length_ratio : float
        L/D, from 0.01 to 100.
    objective : {"radial_load", "stability"}
        What to maximise. At ε = 0 the radial load is taken per unit ε.
    rotating : {"grooved", "smooth"}
        Which member turns.
    start : Grooves
        Where the search starts, moved inside its span if need be. The default is β = 30°, α = 0.5, Γ = 2
        and Z = 0.6.
    progress : callable or None
        Called once a trial, with no arguments.

    Returns
    -------
    Optimum
        The grooves, their value, and any parameters on the edge of the search.

    Raises
    ------
    InputError
        An argument is out of range.
    ConvergenceError
        The search does not settle, or a trial's film does not converge.

    Examples
    --------
    >>> best = optimise(bearing_number=20).grooves
    >>> round(math.degrees(best.angle)), round(best.width_ratio, 1)
    (24, 0.4)
    """
    check_choice(objective, "objective", ("radial_load", "stability"))
    check_type(start, "start", Grooves)
    if progress and not callable(progress):
        raise ArgumentError(f"progress={progress!r:.60}: give a function, which is called after each solve.")
    case = Case(
        bearing_number=bearing_number,
        eccentricity_ratio=eccentricity_ratio,
        length_ratio=length_ratio,
        grooves=start,
        rotating=rotating,
    )
    scaled, evaluations = _scaled(start), 0

    def film_of(trial: Array, part: float = 1.0) -> GrooveFilm:
        # One grid for a whole pass keeps the objective smooth.
        changed = replace(case, grooves=_grooves(trial), bearing_number=part * case.bearing_number)
        return solve_on(changed, len(near.gauge), near.equation.grid.line.degree, near if part == 1 else None)

    def weakest(trial: Array) -> CriticalMass:
        return min((thresholds_of(film_of(trial, part)) for part in _RUN_UP), key=lambda found: found.mass)

    def loss(trial: Array) -> float:
        nonlocal evaluations
        evaluations += 1
        if progress:
            progress()
        if objective == "radial_load":
            return -_radial(film_of(trial)) / scale
        critical = weakest(trial)
        # Where no mass is stable, slower whirl is the way toward designs where some is.
        return (
            -math.log1p(min(critical.mass, 1e9) * case.bearing_number)
            if critical.mass
            else abs(critical.whirl_ratio)
        )

    for _ in range(2):  # the second pass has a grid fit for the answer, and a fresh start
        near = converge(replace(case, grooves=_grooves(scaled)), 3e-4)
        scale = near.load or abs(complex(*near.response.impedance(0)[:, 0]))
        options: dict[str, object] = {"eps": 1e-6, "ftol": 1e-10, "maxiter": 300}
        if objective == "stability":  # the least of several thresholds has corners
            simplex = np.vstack([scaled, scaled + np.diag(np.where(scaled < 0.5, 0.15, -0.15))])
            options = {"initial_simplex": simplex, "xatol": 5e-3, "fatol": 5e-3, "maxfev": 3000}
        method = "SLSQP" if objective == "radial_load" else "Nelder-Mead"
        result = minimize(loss, scaled, method=method, bounds=[(0, 1)] * 4, options=options)
        scaled = result.x
    edge = _settled(result)
    best = replace(case, grooves=_grooves(scaled))
    if objective == "radial_load":
        return Optimum(best.grooves, _radial(converge(best, 1e-4)), edge, evaluations)
    # Checked at many more speeds than the search could afford, and on converged grids.
    speeds = case.bearing_number * np.linspace(0.05, 1, 20)
    least = min(critical_of(replace(best, bearing_number=number)).mass for number in speeds)
    return Optimum(best.grooves, least, edge, evaluations)
