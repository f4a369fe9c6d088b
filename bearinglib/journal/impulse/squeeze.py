"""Squeezing along a diameter: impulse capacity, and the clearance that makes the most of it."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq, minimize_scalar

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
    """ΔJ = ∫ dε/M from ε = `start` until the film ahead is `film_ratio` = h/C; an array gives an array.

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
    half = np.log(ahead / ratio)[..., None] / 2
    gap = ratio[..., None] * np.exp(half * (1 + _NODES))
    position = np.maximum(1 - gap.ravel(), TOUCH - 1).astype(complex)
    force = film.evaluate(position, np.ones_like(position)).real.reshape(gap.shape)
    result = (force * gap * half) @ _WEIGHTS
    return result if result.ndim else float(result)


def capacity(bearing: JournalBearing, min_film: Values, start: Value = -1.0) -> Any:
    """The impulse, in N·s, that squeezes the film down to `min_film`. `start` is ε; −1 is the far wall."""
    check_type(bearing, "bearing", JournalBearing)
    ratio = to_si_array(min_film, "length", "min_film") / bearing.radial_clearance
    result = bearing.force_scale * normalised_capacity(bearing.film_model, ratio, start)
    if bearing.film == "finite" and (ratio < 0.005 - 1e-9).any():
        warn_validity("The finite film is checked up to ε = 0.995; this film is thinner.")
    return result


def film_after(bearing: JournalBearing, impulse: Value, start: Value = -1.0) -> float:
    """The film left ahead of the journal after an impulse: the inverse of `capacity`."""
    check_type(bearing, "bearing", JournalBearing)
    wanted = to_si(impulse, "impulse", "impulse", at_least=0) / bearing.force_scale
    film, ahead = bearing.film_model, 1 - _start(start)

    def excess(ratio: float) -> float:
        return normalised_capacity(film, ratio, start) - wanted

    if excess(TOUCH) < 0:
        raise FilmCollapse(f"The surfaces touch: this impulse leaves under {TOUCH:g} of the clearance.")
    return brentq(excess, TOUCH, ahead, xtol=1e-12) * bearing.radial_clearance


@dataclass(frozen=True, repr=False)
class OptimalClearance(Summary):
    radial_clearance: float
    min_film: float
    film_ratio: float  # min_film / radial_clearance: the peak of Blok's cross-plot

    def rows(self) -> list[Row]:
        return [
            ("radial_clearance", shown(self.radial_clearance, "µm")),
            ("min_film", shown(self.min_film, "µm")),
            ("film_ratio", shown(self.film_ratio)),
            ("convergence", "peak bracketed within 1e-08"),
        ]


def optimal_clearance(bearing: JournalBearing, impulse: Value, start: Value = -1.0) -> OptimalClearance:
    """The clearance that leaves the thickest film after an impulse, all else as in `bearing`.

    With x = h/C and y = ΔJ, clearance goes as √y and film as x√y, so the peak of x√y is the optimum.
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
