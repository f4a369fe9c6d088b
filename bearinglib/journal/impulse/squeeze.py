"""Squeezing along a diameter: impulse capacity, and the clearance that makes the most of it."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from ...doubts import solver
from ...errors import FilmCollapse, InputError, warn_validity
from ...summary import Row, Summary, shown
from ...units import Value, Values, check_type, to_si, to_si_array
from ..bearing import JournalBearing
from ..film import Film
from ..kernels.integrator import TOUCH

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)


def _start(start: Value) -> float:
    return to_si(start, "number", "start", at_least=-1, below=1 - TOUCH)


def normalised_capacity(film: Film, film_ratio: Values, start: Value = -1.0) -> Any:
    """The normalised impulse that squeezes a film along a diameter down to a given thickness.

    ΔJ = ∫ dε/M from ε = `start` to 1 − `film_ratio`, where M is the mobility along the load.

    Parameters
    ----------
    film : Film
        The dimensionless film, such as a bearing's `film_model`.
    film_ratio : float or array_like
        h/C, the film left ahead of the journal. From 1e-9, or 1e-4 for a finite film, up to 1 − `start`.
    start : float, optional
        ε along the load at the start: −1, the default, is the far wall, and 0 is the centre. At least −1,
        and below 0.9999.

    Returns
    -------
    float or ndarray
        ΔJ, the impulse over μLD(R/C)². An array gives an array of the same shape.

    Raises
    ------
    InputError
        If `film_ratio` or `start` is out of range.

    References
    ----------
    .. [1] H. Blok, "Full Journal Bearings Under Dynamic Duty: Impulse Method of Solution and Flapping
       Action" (1975). Title and year recalled.

    Examples
    --------
    A short film from the centre to ε = 0.9 takes 33.50 μRL³/C², which is 67.0 (L/D)² in these units:

    >>> round(normalised_capacity(Film("short", 1.0), 0.1, start=0.0), 1)
    67.0
    """
    ratio, ahead = to_si_array(film_ratio, "number", "film_ratio"), 1 - _start(start)
    # The closed forms hold however thin the film; the finite film's map ends at contact.
    thinnest = TOUCH if film.kind == "finite" else 1e-9
    if (ratio < thinnest * (1 - 1e-9)).any() or (ratio > ahead * (1 + 1e-12)).any():
        raise InputError(
            f"min_film is {shown(ratio)} of the clearance: it must be from {thinnest:g} up to {ahead:g}, "
            "the film ahead of the journal at the start."
        )
    # The integrand is a smooth function of log(1 - ε).
    half = np.log(np.maximum(ahead / ratio, 1))[..., None] / 2
    gap = ratio[..., None] * np.exp(half * (1 + _NODES))
    position = np.maximum(1 - gap.ravel(), TOUCH - 1).astype(complex)
    force = film.evaluate(position, np.ones_like(position)).real.reshape(gap.shape)
    result = (force * gap * half) @ _WEIGHTS
    return result if result.ndim else float(result)


def capacity(bearing: JournalBearing, min_film: Values, start: Value = -1.0) -> Any:
    """The impulse that squeezes a bearing's film down to `min_film`, with no rotation.

    ∫F dt = μLD(R/C)² ΔJ, where ΔJ is the `normalised_capacity`.

    Parameters
    ----------
    bearing : JournalBearing
        The bearing, with its film model.
    min_film : float, str or array_like
        The film left ahead of the journal, in m. From 1e-9 C, or 1e-4 C for a finite film, up to
        (1 − `start`) C, where C is the radial clearance.
    start : float, optional
        ε along the load at the start: −1, the default, is the far wall, and 0 is the centre. At least −1,
        and below 0.9999.

    Returns
    -------
    float or ndarray
        The impulse, in N·s. An array gives an array of the same shape.

    Raises
    ------
    InputError
        If `bearing` is not a `JournalBearing`, or `min_film` or `start` is out of range.

    Warns
    -----
    ValidityWarning
        If a finite film is squeezed past ε = 0.995.

    References
    ----------
    .. [1] H. Blok, "Full Journal Bearings Under Dynamic Duty: Impulse Method of Solution and Flapping
       Action" (1975). Title and year recalled.

    Examples
    --------
    >>> import bearinglib as bl
    >>> bearing = bl.JournalBearing(diameter="60 mm", length="30 mm", radial_clearance="30 um",
    ...                             viscosity="10 cP", film="short")
    >>> round(bl.impulse.capacity(bearing, "3 um"), 1)
    307.5
    """
    check_type(bearing, "bearing", JournalBearing)
    ratio = to_si_array(min_film, "length", "min_film") / bearing.radial_clearance
    result = bearing.force_scale * normalised_capacity(bearing.film_model, ratio, start)
    if bearing.film == "finite" and (ratio < 0.005 - 1e-9).any():
        warn_validity("The finite film is checked up to ε = 0.995; this film is thinner.")
    return result


def film_after(bearing: JournalBearing, impulse: Value, start: Value = -1.0) -> float:
    """The film left ahead of the journal after an impulse: the inverse of `capacity`.

    Parameters
    ----------
    bearing : JournalBearing
        The bearing, with its film model.
    impulse : float or str
        ∫F dt, in N·s. Zero or more.
    start : float, optional
        ε along the load at the start: −1, the default, is the far wall, and 0 is the centre. At least −1,
        and below 0.9999.

    Returns
    -------
    float
        The film, in m. It exceeds the radial clearance if the journal has not reached the centre.

    Raises
    ------
    InputError
        If `bearing` is not a `JournalBearing`, or `impulse` or `start` is out of range.
    FilmCollapse
        If the impulse leaves under 1e-4 of the clearance.

    Examples
    --------
    >>> import bearinglib as bl
    >>> bearing = bl.JournalBearing(diameter="60 mm", length="30 mm", radial_clearance="30 um",
    ...                             viscosity="10 cP", film="short")
    >>> round(bl.impulse.film_after(bearing, impulse=100) * 1e6, 2)
    6.2
    """
    check_type(bearing, "bearing", JournalBearing)
    wanted = to_si(impulse, "impulse", "impulse", at_least=0) / bearing.force_scale
    film, ahead = bearing.film_model, 1 - _start(start)

    def residual(ratio: float) -> float:
        return normalised_capacity(film, ratio, start) - wanted

    if residual(TOUCH) < 0:
        raise FilmCollapse(f"The surfaces touch: this impulse leaves under {TOUCH:g} of the clearance.")
    return brentq(residual, TOUCH, ahead, xtol=1e-12) * bearing.radial_clearance


@dataclass(frozen=True, repr=False)
class OptimalClearance(Summary):
    """The clearance that best takes an impulse, as `optimal_clearance` returns it.

    Attributes
    ----------
    radial_clearance : float
        The best radial clearance, in m.
    min_film : float
        The film that it leaves ahead of the journal, in m.
    film_ratio : float
        `min_film` over `radial_clearance`: the peak of Blok's cross-plot.

    Examples
    --------
    >>> import bearinglib as bl
    >>> bearing = bl.JournalBearing(diameter="60 mm", length="30 mm", radial_clearance="30 um",
    ...                             viscosity="10 cP", film="short")
    >>> round(bl.impulse.optimal_clearance(bearing, impulse=100).film_ratio, 3)
    0.766
    """

    radial_clearance: float
    min_film: float
    film_ratio: float

    def rows(self) -> list[Row]:
        return [
            ("radial_clearance", shown(self.radial_clearance, "µm")),
            ("min_film", shown(self.min_film, "µm")),
            ("film_ratio", shown(self.film_ratio)),
            ("convergence", "peak bracketed within 1e-08"),
        ]


@solver
def optimal_clearance(bearing: JournalBearing, impulse: Value, start: Value = -1.0) -> OptimalClearance:
    """The clearance that leaves the thickest film after an impulse, all else as in `bearing`.

    With x = h/C and y = ΔJ, clearance goes as √y and film as x√y, so the peak of x√y is the optimum.

    Parameters
    ----------
    bearing : JournalBearing
        Gives the diameter, length, viscosity and film model. Its own clearance does not matter.
    impulse : float or str
        ∫F dt, in N·s. Above zero.
    start : float, optional
        ε along the load at the start: −1, the default, is the far wall, and 0 is the centre. At least −1,
        and below 0.9999.

    Returns
    -------
    OptimalClearance
        The best radial clearance and the film that it leaves.

    Raises
    ------
    InputError
        If `bearing` is not a `JournalBearing`, or `impulse` or `start` is out of range.

    References
    ----------
    .. [1] H. Blok, "Full Journal Bearings Under Dynamic Duty: Impulse Method of Solution and Flapping
       Action" (1975). Title and year recalled.

    Examples
    --------
    >>> import bearinglib as bl
    >>> bearing = bl.JournalBearing(diameter="60 mm", length="30 mm", radial_clearance="30 um",
    ...                             viscosity="10 cP", film="short")
    >>> best = bl.impulse.optimal_clearance(bearing, impulse=100)
    >>> round(best.radial_clearance * 1e6, 1), round(best.min_film * 1e6, 1)
    (9.8, 7.5)
    """
    check_type(bearing, "bearing", JournalBearing)
    given, film = to_si(impulse, "impulse", "impulse", above=0), bearing.film_model
    peak = minimize_scalar(
        lambda x: -x * x * normalised_capacity(film, x, start),
        bounds=(TOUCH, 1 - _start(start)),
        method="bounded",
        options={"xatol": 1e-9},
    )
    ratio = float(peak.x)
    scale = math.sqrt(normalised_capacity(film, ratio, start) * bearing.force_scale / given)
    return OptimalClearance(scale * bearing.radial_clearance, ratio * scale * bearing.radial_clearance, ratio)
