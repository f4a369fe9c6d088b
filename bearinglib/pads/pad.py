"""One pad, held or free, in the units of `kernels/equation.py`. Vectors are radial + i·across."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..errors import ConvergenceError, FilmCollapse
from ..numerics.lobatto import half_length
from ..units import Array
from .kernels.energy import oil_budget
from .kernels.film import solve_pad

Cells = tuple[int, int]  # around a pad, and along half its length


def coarsest_cells(arc: float) -> int:
    """Round a pad, on the first of the usual grids."""
    return 2 * round(6 + 6.5 * arc)


class Film(NamedTuple):
    offset: complex
    angle: Array
    oil: tuple[Array, Array, Array]  # the viscosity, drag and shear of `layers.Layers`
    pressure: Array  # [angle, axial node], without the trailing edge and the end
    force: complex
    stiffness: Array
    damping: Array
    spring: float = 0.0  # a free pad's radial stiffness, once its tilt has settled
    is_fluttering: bool = False

    @property
    def viscosity(self) -> Array:
        return self.oil[0]


@dataclass(frozen=True)
class Shape:
    """What all the pads of a bore share. The edges' angles are from the pivot."""

    leading: float
    trailing: float
    length_ratio: float
    reynolds: float  # 0 for a laminar film
    onset: float = 0.0  # the local Reynolds number at which turbulence starts

    @cached_property
    def _survey(self) -> tuple[Array, Array, Array]:
        """Angles crowded toward the edges, with the normals midway between them."""
        even = np.linspace(0, 1, 129)
        angle = self.leading + (self.trailing - self.leading) * (
            even - 0.75 * np.sin(2 * np.pi * even) / (2 * np.pi)
        )
        middle = (angle[1:] + angle[:-1]) / 2
        return angle, np.cos(middle), np.sin(middle)

    def angles(self, offset: complex, around: int) -> Array:
        """Nodes crowded toward the edges and into the narrow gap. They move smoothly with the journal."""
        angle, cosine, sine = self._survey
        share = np.zeros(len(angle))
        np.cumsum((1 - offset.real * cosine - offset.imag * sine) ** -0.75, out=share[1:])
        return np.interp(np.arange(around + 1) * (share[-1] / around), share, angle)

    def thinnest(self, offset: complex) -> float:
        if (cmath.phase(offset) - self.leading) % math.tau <= self.trailing - self.leading:
            return 1 - abs(offset)
        return 1 - max((offset * cmath.rect(1, -edge)).real for edge in (self.leading, self.trailing))


def _reach(approach: float, edge: float) -> float:
    """How far across the offset can go before the pad touches, between its pivot and an edge that far away."""
    touching = min(edge, math.acos(max(approach, -1.0)))
    return (1 - approach * math.cos(touching)) / math.sin(touching)


class Pad:
    """A pad during a search. It remembers its cavity, its tilt and its oil's viscosity from one trial to the next."""

    def __init__(self, shape: Shape, cells: Cells) -> None:
        self.shape = shape
        self.threshold: complex | None = (
            None  # the offset at which a free pad drops its load, once that is found
        )
        self._wet = np.ones((1, 1), bool)
        self._warmed: tuple[Array, ...] | None = None
        self._last: Film | None = None
        self.regrid(cells)

    def regrid(self, cells: Cells) -> None:
        old = [np.arange(new) * size // new for new, size in zip(cells, self._wet.shape, strict=True)]
        self._wet = self._wet[np.ix_(*old)]
        self._wet[1:3], self._wet[0] = self._wet[3], False
        _, self._weight, self._axial = half_length(cells[1])
        self._uniform = np.ones(cells[0] + 1)

    def warm(self, angle: Array, viscosity: Array, *across_film: Array) -> None:
        """`across_film` is the drag and the shear, if the viscosity varies across the film too."""
        self._warmed = angle, viscosity, *across_film

    def _grid(self, offset: complex) -> tuple[Array, tuple[Array, Array, Array]]:
        angle = self.shape.angles(offset, len(self._wet))
        known, *values = self._warmed or (angle,)
        oil = [np.interp(angle, known, one) for one in values] or [self._uniform]
        return angle, (oil[0], oil[1], oil[2]) if len(oil) == 3 else (oil[0], self._uniform, oil[0])

    def _arguments(self) -> tuple[tuple[float, float], float]:
        return (self.shape.reynolds, self.shape.onset), self.shape.length_ratio

    def held(self, offset: complex) -> Film:
        angle, oil = self._grid(offset)
        *solution, converged = solve_pad(
            angle, offset, *oil[:2], *self._arguments(), self._weight, self._axial, self._wet
        )
        if not converged:
            raise ConvergenceError(f"A pad's cavity did not settle; residual {-solution[0].min():.1e}.")
        return Film(offset, angle, oil, *solution)

    def budget(self, film: Film, mid_plane: bool = False) -> tuple[Array, Array, Array]:
        """Over the whole length; or as if all of it were like the mid-plane, where nothing flows along."""
        weight, axial = self._weight, self._axial
        if mid_plane:
            weight, axial = np.eye(len(weight))[0], np.zeros_like(axial)
        return oil_budget(
            film.angle, film.offset, *film.oil, *self._arguments(), weight, axial, film.pressure
        )

    def idle(self, approach: float, across: float = 0.0) -> Film:
        """It has no one tilt, so by default it is left with its film symmetric about the pivot."""
        none = np.zeros((2, 2))
        offset = complex(approach, across)
        return Film(offset, *self._grid(offset), np.zeros(self._wet.shape), 0j, none, none)

    def _past_threshold(self, approach: float, threshold: complex) -> Film:
        """A pad that is not hollow drops its load all at once as the journal leaves it. If the journal needs less than
        that load, the pad has no steady tilt. It is given the share that is needed, by way of a very steep ramp.
        """
        width = 0.01 * abs(threshold.real)
        if (share := 1 - (threshold.real - approach) / width) <= 0:
            return self.idle(approach)
        _, angle, oil, pressure, force, stiffness, damping, *_ = self.held(threshold)
        scaled = share * pressure, complex(share * force.real), share * stiffness, share * damping
        return Film(threshold, angle, oil, *scaled, spring=force.real / width, is_fluttering=True)

    def _first_tilt(self, approach: float, low: float, high: float) -> float:
        if (last := self._last) is not None:
            (_, _), (by_approach, by_tilt) = last.stiffness
            guess = last.offset.imag - (approach - last.offset.real) * by_approach / by_tilt
            if 0.9 * low < guess < 0.9 * high:
                return float(guess)
        return high * (min(approach, 0.3) if approach > 0 else 0.5)

    def _settled(self, film: Film, last_step: float) -> Film:
        (radial, by_tilt), (by_approach, tilting) = film.stiffness.tolist()
        self._last = film if tilting > 0 else None
        spring = radial - by_tilt * by_approach / tilting if tilting > 0 else abs(radial)
        return film._replace(force=complex(film.force.real + last_step * by_tilt), spring=abs(spring))

    def free(self, approach: float) -> Film:
        """The film once the pad has tilted until its force passes through the pivot.

        `approach` is the radial part of the offset. At 0 or less the pad is no longer hollow toward the journal.
        It then carries a load only if its pivot is far enough downstream, or its oil thins on the way.
        """
        leading, trailing = self.shape.leading, self.shape.trailing
        if approach <= 0 and self._warmed is None and trailing >= -leading:
            return self.idle(approach)
        if self.threshold and approach < self.threshold.real:
            return self._past_threshold(approach, self.threshold)
        limit = _reach(approach, trailing)
        has_root = approach > 0
        low, high = (-_reach(approach, -leading) if has_root else 0.0), limit
        across = self._first_tilt(approach, low, high)
        for trial in range(200):
            film = self.held(complex(approach, across))
            lean, slope = _lean(film)
            step = -lean / slope if slope > 0 else math.inf
            if abs(step) < 1e-6 * min(abs(film.offset), limit):
                return self._settled(film, step)
            has_root |= lean < 0 and film.force.real > 0
            # With no root in sight, go for the least lean: a root can only lie just past it.
            low, high = (across, high) if lean < 0 or (slope <= 0 and not has_root) else (low, across)
            if not has_root and high - low < 1e-3 * limit:
                return self.idle(approach)
            if limit - low < 1e-4 * limit:
                raise FilmCollapse(
                    "A pad tips until it touches the journal: its pivot is too far downstream."
                )
            if high - low < 1e-7 * abs(film.offset):
                return self._settled(film, 0.0)
            trusted = low < across + step < high and (trial < 12 or trial % 2)
            across = across + step if trusted else (low + high) / 2
        raise ConvergenceError(f"A pad's tilt did not settle; its force misses the pivot by {lean:.1e} rad.")


def _lean(film: Film) -> tuple[float, float]:
    """How far downstream of the pivot the force acts, and that angle's slope by the tilt."""
    if not film.force:
        return -1.0, 0.0  # the film diverges all the way, so the pad has tilted too little
    change = complex(film.stiffness[0, 1], film.stiffness[1, 1])
    return cmath.phase(film.force), (change / film.force).imag
