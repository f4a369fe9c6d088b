"""Baumeister's six equations for the inlet, and the unsimplified problem that judges them.

The unknown is k = (h*/R)(T/6μU)^(2/3). With e = (6μU/T)^(2/3), h*/R = k e. Each equation is
integrated upstream from the uniform zone, along the one solution that decays into it.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.integrate import ode, quad

from ...doubts import solver
from ...errors import ConvergenceError, InputError, warn_validity
from ...summary import Row, Summary
from ...units import Array, Value, check_choice, to_si

EQUATIONS = (1, 2, 3, 4, 5, 6, "exact")
# Each row's multiples of k²e H′, k e H′H″, e H′H″² and k e H H‴, added to H‴ on the left.
_TERMS = {2: (0, 0, 0, 0), 3: (1, 0, 0, 0), 4: (1, -3, -3, -2), 5: (1, -3, -3, 0), 6: (0, 0, -5, 0)}
TERM_NAMES = ("H‴", "e k² H′", "3e k H′H″", "3e H′H″²", "2e k H H‴", "right side")
_NUDGE = 1e-4  # H − 1 at the start; what linearising there neglects is its square
_FAR = 1e6  # beyond this H, under 1e-9 of the pressure is left to fall

Curve = Callable[[float, float, float], float]


def _third_derivative(equation: Any, k: float, e: float) -> Curve:
    """H‴ from H, H′ and H″."""
    if equation == "exact":

        def exact(h: float, slope: float, bend: float) -> float:
            # Eq. (B) with ρ/R = r, ρ′/R = √e H′ and ρ″/R = H″/k, set equal to Eq. (E).
            r, rise, curve = 1 + k * e * h, e * slope * slope, bend / k
            rest = -(r**3) - 4 * r * rise - 3 * rise * curve + 3 * r * curve**2 + 3 * r * r * curve
            pressure_gradient = (h - 1) / h**3 * (r * r + rise) ** 2.5
            return (k * k * e * slope * rest - pressure_gradient) / (r * (r * r + rise))

        return exact
    a, b, c, d = _TERMS[equation]

    def simplified(h: float, slope: float, bend: float) -> float:
        return ((1 - h) / h**3 - e * slope * (a * k * k + b * k * bend + c * bend * bend)) / (
            1 + d * k * e * h
        )

    return simplified


def _trace(equation: Any, k: float, e: float, end: float, tolerance: float = 1e-6) -> Array:
    """Rows of (H, x, H′, H″, pressure lost) out to H = `end`, or to where the equation gives out.

    log(H − 1) is the independent variable, so that the end is hit exactly. The solver's estimate of its
    error is cautious: the default tolerance leaves under 1e-8 in k.
    """
    third, rows = _third_derivative(equation, k, e), []
    tiny = 1e-7  # H = 1 + δ exp(λx) needs λ³ + pλ + q = 0
    roots = np.roots([1, 0, -third(1, tiny, 0) / tiny, -third(1 + tiny, 0, 0) / tiny])
    rate = float(roots.real.min())

    def slopes(log_excess: float, state: Array) -> list[float]:
        excess, (_, ratio, bend, _) = math.exp(log_excess), state.tolist()  # ratio is H′/(H − 1)
        h, slope = 1 + excess, ratio * excess
        return [1 / ratio, bend / slope - ratio, third(h, slope, bend) / ratio, -excess / h**3 / ratio]

    def record(log_excess: float, state: Array) -> int:
        excess, (x, ratio, bend, lost) = math.exp(log_excess), state.tolist()
        rows.append((1 + excess, x, ratio * excess, bend, lost))
        turned_back = excess > 1 and ratio * ratio * excess < 1e-3 * k  # H is about to peak
        singular = equation == 4 and 2 * k * e * (1 + excess) > 0.99
        return -1 if turned_back or singular or (equation != "exact" and abs(bend) > 30) else 0

    solver = ode(slopes).set_integrator(
        "dop853",
        rtol=tolerance,
        atol=1e-15,
        nsteps=5000,
        first_step=1e2 * tolerance**0.4,
        max_step=1e3 * tolerance**0.3,
    )
    solver.set_solout(record)
    solver.set_initial_value([0.0, rate, rate * rate * _NUDGE, -_NUDGE / rate], math.log(_NUDGE))
    solver.integrate(math.log(end - 1))
    if not solver.successful():
        raise ConvergenceError(
            f"Equation {equation} stalled at H = {rows[-1][0]:.4g}; residual over {tolerance:g}."
        )
    return np.array(rows)


@dataclass(frozen=True, repr=False, eq=False)
class Inlet(Summary):
    """One equation's inlet, from the uniform zone outward, as `solve_inlet` returns it.

    All is dimensionless: H = h/h*, and x = θ / (k (6μU/T)^(1/3)) for the angle θ round the cylinder.

    Attributes
    ----------
    equation : int or str
        The row of Baumeister's table, 2 to 6, or "exact".
    foil_number : float
        6μU/T.
    constant : float
        k = (h*/R)(T/6μU)^(2/3).
    residual : float
        An estimate of the error in k.
    end : float
        The cut-off in H, or as far as the film was to be followed. Rows (3) to (6) may give out sooner.
    film : ndarray
        H, rising from just over 1; shape (n,).
    x : ndarray
        Measured from where H = 2, and negative upstream; shape (n,).
    curvature : ndarray
        H″; shape (n,).

    Examples
    --------
    Far upstream, the curvature of row (2) tends to k:

    >>> inlet = solve_inlet(2)
    >>> round(inlet.constant, 4), round(float(inlet.curvature[-1]), 4)
    (0.643, 0.643)
    """

    equation: Any
    foil_number: float
    constant: float
    residual: float
    end: float

    @cached_property
    def _rows(self) -> Array:
        return _trace(self.equation, self.constant, self.foil_number ** (2 / 3), self.end, 1e-13).T

    @property
    def film(self) -> Array:
        """H."""
        return self._rows[0]

    @property
    def x(self) -> Array:
        """Measured from where H = 2."""
        return self._rows[1] - np.interp(0.0, np.log(self.film - 1), self._rows[1])

    @property
    def curvature(self) -> Array:
        """H″."""
        return self._rows[3]

    def terms(self) -> dict[str, Array]:
        """The size of each of row (4)'s terms along this inlet, with its numerical factor.

        Returns
        -------
        dict of str to ndarray
            Absolute values, each in the shape of `film`. The keys are "H‴", "e k² H′", "3e k H′H″",
            "3e H′H″²", "2e k H H‴" and "right side", where e = (6μU/T)^(2/3).
        """
        (h, _, slope, bend, _), k, e = self._rows, self.constant, self.foil_number ** (2 / 3)
        third = np.vectorize(_third_derivative(self.equation, k, e))(h, slope, bend)
        extra = e * np.array([k * k * slope, 3 * k * slope * bend, 3 * slope * bend**2, 2 * k * h * third])
        sizes = np.array([third, *extra, (h - 1) / h**3])
        return dict(zip(TERM_NAMES, np.abs(sizes), strict=True))

    def rows(self) -> list[Row]:
        return [
            ("equation", str(self.equation)),
            ("constant", f"{self.constant:.5f}"),
            ("convergence", f"k within {max(self.residual, 1e-7):.0e}"),
        ]


@solver
def solve_inlet(equation: Any = 2, foil_number: Value = 1e-6, cutoff: Value | None = None) -> Inlet:
    """The shape of a foil bearing's inlet, and its clearance constant.

    Row (2) is H‴ = (1 − H)/H³, with H = h/h*. Rows (3) to (6) add terms of order (6μU/T)^(2/3). Each is
    integrated upstream from the uniform zone. For k alone, see `clearance_constant`.

    Parameters
    ----------
    equation : {2, 3, 4, 5, 6, "exact"}, optional
        A row of Baumeister's Table 1, or the problem with the exact curvature.
    foil_number : float, optional
        6μU/T. Above zero, and at most 0.1.
    cutoff : float, optional
        Read k as H″ where H = `cutoff`, from 2 to 1e9. By default the pressure falls to ambient at the
        inlet's far end.

    Returns
    -------
    Inlet
        k, and the film along the inlet.

    Raises
    ------
    InputError
        If an argument is out of range, no solution reaches `cutoff`, or the equation gives out with over 5 %
        of the pressure unaccounted for.
    ConvergenceError
        If the integration stalls, or no k is found.

    Warns
    -----
    ValidityWarning
        If the equation gives out with over 0.1 % of the pressure unaccounted for.

    References
    ----------
    .. [1] H. K. Baumeister, "Nominal Clearance of the Foil Bearing" (1963), pp. 153–154.

    Examples
    --------
    >>> round(solve_inlet("exact", foil_number=1e-6).constant, 3)
    0.643
    """
    check_choice(equation, "equation", EQUATIONS[1:])
    number = to_si(foil_number, "number", "foil_number", above=0, at_most=0.1)
    end = _FAR if cutoff is None else to_si(cutoff, "number", "cutoff", at_least=2, at_most=1e9)
    e, k, before = number ** (2 / 3), 0.643, None
    if equation == "exact" and cutoff is None:
        end = min(end, 100 / e)  # the foil runs off straight, and ρ grows without bound
    for _ in range(40):
        reached, _, _, bend, lost = _trace(equation, k, e, end)[-1].tolist()
        if cutoff is not None and (reached < end * (1 - 1e-9) or not 0 < bend < 5):
            break
        # The uniform zone holds T/(R + h*), which row (2) takes as T/R.
        residual = (lost * (1 + k * e * (equation != 2)) if cutoff is None else bend) - k
        # Rows (3) to (6) give out at a finite H. A parabola beyond it would hold this part of the pressure.
        truncation = 0.92 * reached**-1.5 if cutoff is None else 0.0
        step = residual if before is None else residual * (k - before[0]) / (before[1] - residual)
        # The secant's step is far more exact than the residual that it corrects.
        if abs(residual) < (1e-5 if before else 1e-8) + truncation / 20 or equation == 2:
            _check_reach(equation, number, reached, truncation)
            return Inlet(
                equation, number, k + (residual if truncation > 1e-5 else step), 1e-8 + truncation, end
            )
        before, k = (k, residual), min(max(k + step, k / 2), 2 * k)
    if cutoff is None:
        raise ConvergenceError(
            f"Equation {equation} found no clearance constant; residual {abs(residual):.1e}."
        )
    raise InputError(
        f"cutoff={end:g}: equation {equation} has no solution that reaches it with foil_number={number:g}, "
        "because H″ runs away or turns negative first. Lower cutoff or foil_number."
    )


def _check_reach(equation: Any, number: float, reached: float, truncation: float) -> None:
    where = f"equation {equation} gives out at H = {reached:.3g}"
    if truncation > 0.05:
        raise InputError(
            f"foil_number={number:g}: {where}, well before the pressure is ambient, so it has no solution. "
            "Use a smaller foil_number, or equation='exact'."
        )
    if truncation > 1e-3:
        warn_validity(f"At foil_number={number:g}, {where}, which leaves k uncertain by {truncation:.1%}.")


def clearance_constant(equation: Any = 2, foil_number: Value = 1e-6, cutoff: Value | None = None) -> float:
    """The constant k in a foil bearing's nominal clearance, h* = k R (6μU/T)^(2/3).

    Row (1) takes the foil as straight up to the uniform zone, and gives k = (√2 π/16)^(2/3). For the other
    rows, see `solve_inlet`.

    Parameters
    ----------
    equation : {1, 2, 3, 4, 5, 6, "exact"}, optional
        A row of Baumeister's Table 1, or the problem with the exact curvature.
    foil_number : float, optional
        6μU/T. Above zero; at most 0.1, except for row (1).
    cutoff : float, optional
        Read k as H″ where H = h/h* = `cutoff`. At least 2; at most 1e9, except for row (1), which has the
        same H″ at every cut-off. By default the pressure falls to ambient at the inlet's far end.

    Returns
    -------
    float
        k = (h*/R)(T/6μU)^(2/3).

    Raises
    ------
    InputError
        If an argument is out of range, no solution reaches `cutoff`, or the equation gives out with over 5 %
        of the pressure unaccounted for.
    ConvergenceError
        If the integration stalls, or no k is found.

    Warns
    -----
    ValidityWarning
        If the equation gives out with over 0.1 % of the pressure unaccounted for.

    References
    ----------
    .. [1] H. K. Baumeister, "Nominal Clearance of the Foil Bearing" (1963), pp. 153–154.
    .. [2] A. Eshel and H. G. Elrod, Journal of Basic Engineering 87 (1965) 831–836: the value 0.643.
       Recalled, not opened.

    Examples
    --------
    >>> round(clearance_constant(1), 4), round(clearance_constant(2), 5)
    (0.4256, 0.64304)
    """
    check_choice(equation, "equation", EQUATIONS)
    if equation != 1:
        return solve_inlet(equation, foil_number, cutoff).constant
    to_si(foil_number, "number", "foil_number", above=0)
    if cutoff is not None:
        to_si(cutoff, "number", "cutoff", at_least=2)
    # H = 1 + k x²/2 = 1 + s² must lose the whole pressure: k = √(2/k) ∫ s²/(1 + s²)³ ds.
    return (math.sqrt(2) * quad(lambda s: s * s / (1 + s * s) ** 3, 0, math.inf)[0]) ** (2 / 3)
