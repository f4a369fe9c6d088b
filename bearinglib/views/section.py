"""A journal bearing seen end on at one instant, with its clearance drawn hundreds of times too large."""

import cmath
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from matplotlib.patches import Circle

from ..journal.film import Film
from ..journal.orbit.result import Orbit
from ..units import Array
from .charts import BLACK, BLUE, GREY, METAL, OIL, RED, arrow, sketchpad, xy

_GAP, _OUTSIDE, _LOBE = 0.24, 1.1, 0.8  # in radii of the bore


@dataclass(frozen=True)
class Snapshot:
    """Vectors are x + iy. `position` is ε, and `velocity` the pure-squeeze velocity."""

    film: Film
    position: complex
    velocity: complex
    load: complex  # what this film carries
    pressure_scale: float = 1.0
    journal_angle: float = 0.0
    sleeve_angle: float = 0.0

    @classmethod
    def of(cls, orbit: Orbit, index: int, segment: int = 0) -> Self:
        parts, history = orbit.flow.assembly, orbit.segments[segment]
        film = Film(parts.film, parts.length[segment] / (2 * parts.radius[segment]))
        position, load = history.position[index] / parts.clearance[segment], -history.film_force[index]
        velocity = film.mobility(position, load / parts.records["force_scale"][segment])
        turned = float(orbit.duty.journal_angle(orbit.time[[index]])[0])
        vectors = complex(*position), complex(*velocity), complex(*load)
        return cls(film, *vectors, parts.pressure_scale[segment], turned)

    def seen_from(self, angle: float) -> Self:
        """The same instant, in axes turned through `angle`."""
        back = cmath.rect(1, -angle)
        return replace(
            self,
            position=self.position * back,
            velocity=self.velocity * back,
            load=self.load * back,
            journal_angle=self.journal_angle - angle,
            sleeve_angle=self.sleeve_angle - angle,
        )

    def pressure(self) -> tuple[Array, Array]:
        angle, pressure = self.film.pressure(xy(self.position), xy(self.velocity))
        return angle, self.pressure_scale * pressure


def section(
    ax: Any, now: Snapshot, title: str, full_load: float, full_pressure: float, power: float = 1.0
) -> None:
    """The load is a red arrow, and the pressure a blue lobe outside the sleeve.

    Each is drawn at (its size / its full size) ** `power`, so a power below 1 keeps small ones in sight.
    """
    angle, pressure = now.pressure()
    if peak := pressure.max():
        height = _LOBE * min(peak / full_pressure, 1.1) ** power * pressure / peak
        lobe = (_OUTSIDE + height) * np.exp(1j * angle)
        ax.fill(*xy(lobe), facecolor=(BLUE, 0.35), edgecolor=BLUE, linewidth=1, zorder=0)
    centre = _GAP * now.position
    for at, radius, colour in ((0j, _OUTSIDE, METAL), (0j, 1, OIL), (centre, 1 - _GAP, METAL)):
        ax.add_patch(Circle(xy(at), radius, facecolor=colour, edgecolor=BLACK, linewidth=0.8))
    ax.plot(*xy(centre + cmath.rect(0.62, now.journal_angle + np.pi / 2)), "o", color=GREY, ms=5)
    ax.plot(*xy(cmath.rect((1 + _OUTSIDE) / 2, now.sleeve_angle + np.pi / 2)), "s", color=BLACK, ms=4)
    if abs(now.load) > 1e-3 * full_load:
        length = 0.7 * min(abs(now.load) / full_load, 1.1) ** power
        arrow(ax, xy(centre), xy(centre + length * now.load / abs(now.load)), RED)
    sketchpad(ax, (-2, 2), (-2, 2), title)
