"""Flapping: a flexible sleeve that wraps closer round the journal while the least film stays the same."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.integrate import cumulative_simpson, simpson

from ...doubts import solver
from ...summary import Row, Summary, shown
from ...units import Array, Value, to_si


def flapping_gain(clearance_ratio: Value, exact: bool = False) -> float:
    """Impulse taken by flapping over that taken by plain squeezing, by Blok's Eq. (16).

    gain = (ΔR₀/ΔRₜ)^(3/2) / 3, where ΔR is the sleeve's radius of curvature less the journal's. Both this
    and the `exact` form assume a near-contact long film; `solve_flapping` does not.

    Parameters
    ----------
    clearance_ratio : float
        ΔR₀/ΔRₜ, the operating clearance before flapping over that after. At least 1.
    exact : bool, optional
        Keep the second term, −1/3, which the paper drops.

    Returns
    -------
    float
        The ratio of the two impulses.

    Raises
    ------
    InputError
        If `clearance_ratio` is below 1.

    References
    ----------
    .. [1] H. Blok, "Full Journal Bearings Under Dynamic Duty: Impulse Method of Solution and Flapping
       Action" (1975). Title and year recalled.

    Examples
    --------
    >>> round(flapping_gain(10.0), 2), round(flapping_gain(10.0, exact=True), 2)
    (10.54, 10.21)
    """
    ratio = to_si(clearance_ratio, "number", "clearance_ratio", at_least=1)
    return (ratio**1.5 - bool(exact)) / 3


@dataclass(frozen=True, repr=False)
class Flapping(Summary):
    """The impulses of plain squeezing and of flapping, as `solve_flapping` returns them.

    Attributes
    ----------
    plain_impulse : float
        Taken by squeezing from the centre down to the least film, in units of μLR³/ΔR₀².
    flapping_impulse : float
        Taken while the sleeve wraps closer at that film, in the same units.
    gain : float
        `flapping_impulse` over `plain_impulse`.
    residual : float
        The change in `gain` from a grid half as fine.

    Examples
    --------
    >>> result = solve_flapping(10)
    >>> round(result.plain_impulse), round(result.gain, 1)
    (2654, 9.9)
    """

    plain_impulse: float
    flapping_impulse: float
    gain: float
    residual: float

    def rows(self) -> list[Row]:
        return [
            ("plain_impulse", shown(self.plain_impulse)),
            ("flapping_impulse", shown(self.flapping_impulse)),
            ("gain", shown(self.gain)),
            ("convergence", f"grid halved, gain within {max(self.residual, 1e-5):.0e}"),
        ]


def half_bearing_film(
    least: Array, conformity: Array, least_rate: float, conformity_rate: float, points: int = 401
) -> tuple[Array, Array, Array]:
    """Angle, pressure/(μR²) and load/(μLR³) of long films h = least cos θ + conformity (1 − cos θ).

    Here `conformity` is ΔR, and the two rates are those of `least` and ΔR. Reynolds' equation is
    integrated twice from the load line, where nothing flows, to ambient pressure at θ = 90°.
    """
    least, conformity = (np.atleast_1d(v)[:, None] for v in np.broadcast_arrays(least, conformity))
    width = np.sqrt(2 * least / conformity)
    angle = width * np.sinh(np.arcsinh(math.pi / 2 / width) * np.linspace(0, 1, points))
    lift = 2 * np.sin(angle / 2) ** 2
    film = least * np.cos(angle) + conformity * lift
    flow = -cumulative_simpson(least_rate * np.cos(angle) + conformity_rate * lift, x=angle, initial=0)
    fall = cumulative_simpson((12 * flow / film**3)[:, ::-1], x=-angle[:, ::-1], initial=0)[:, ::-1]
    return angle, fall, 2 * simpson(fall * np.cos(angle), x=angle)


@solver
def solve_flapping(clearance_ratio: Value, film_ratio: Value = 1e-4) -> Flapping:
    """Both impulses from Reynolds' equation on a long half bearing, with no near-contact approximation.

    Plain squeezing runs from the centre down to h = `film_ratio` · ΔR₀. Flapping holds that film
    while ΔR falls by `clearance_ratio`. The film's shape is h cos θ + ΔR (1 − cos θ).

    Parameters
    ----------
    clearance_ratio : float
        ΔR₀/ΔRₜ, the operating clearance before flapping over that after. From 1 to 1e6.
    film_ratio : float, optional
        The least film over ΔR₀. At least 1e-12, and below 1.

    Returns
    -------
    Flapping
        The two impulses and their ratio, `gain`.

    Raises
    ------
    InputError
        If a ratio is out of range.

    References
    ----------
    .. [1] H. Blok, "Full Journal Bearings Under Dynamic Duty: Impulse Method of Solution and Flapping
       Action" (1975). Title and year recalled; the derivation here is a reconstruction.

    Examples
    --------
    The gain nears that of `flapping_gain` as the film thins:

    >>> round(solve_flapping(10).gain, 1), round(solve_flapping(10, film_ratio=1e-10).gain, 1)
    (9.9, 10.2)
    """
    ratio = to_si(clearance_ratio, "number", "clearance_ratio", at_least=1, at_most=1e6)
    least = to_si(film_ratio, "number", "film_ratio", at_least=1e-12, below=1)

    def impulses(points: int) -> tuple[float, float]:
        # Each film closes at unit rate, so ∫F dt is an integral over the closing length.
        nodes, weights = np.polynomial.legendre.leggauss(points // 10)
        films, conformities = least ** ((1 + nodes) / 2), ratio ** (-(1 + nodes) / 2)
        plain = half_bearing_film(films, np.ones(1), -1.0, 0.0, points)[2] * films
        flapping = half_bearing_film(np.full(1, least), conformities, 0.0, -1.0, points)[2] * conformities
        return -math.log(least) / 2 * float(plain @ weights), math.log(ratio) / 2 * float(flapping @ weights)

    (plain, flapping), coarse = impulses(401), impulses(201)
    gain = flapping / plain
    return Flapping(plain, flapping, gain, abs(gain - coarse[1] / coarse[0]))
