"""Segments on one journal, ready for the kernels. A plain bearing is one segment."""

import cmath
import math
from collections.abc import Sequence
from typing import Protocol

import numpy as np

from ..doubts import HasWarnings
from ..errors import InputError, warn_validity
from ..fields import Converted, Scalar, converting, default
from ..fluids import laminar_limit, warn_if_overheated
from ..numerics.vectors import to_point
from ..plain_numbers import never
from ..summary import shown
from ..units import Array, Values, check_type, convert_field
from .duty import Duty
from .film import Film, pack_films
from .kernels.film import FULL_CIRCLE


@converting(kw_only=True)
class Segment(HasWarnings):
    """One cylindrical land of an `OffsetBearing`.

    Its eccentricity is e = position + journal_offset (turned with the journal) − sleeve_offset, where
    position is that of the journal's reference point.

    Parameters
    ----------
    diameter, length : float or str
        Of the land [m], above 0.
    radial_clearance : float or str
        The sleeve's radius less the journal's [m], above 0 and below a quarter of the diameter.
    sleeve_offset : pair of float or str
        The bore's centre (x, y), from the sleeve's reference point [m].
    journal_offset : pair of float or str
        The land's centre (x, y), from the journal's reference point [m]. It turns with the journal.
    arc : float or str
        How much of the bore holds pressure [rad], above 0 and at most 2π, the default. The rest of the
        bore is still there to be touched. A partial arc needs the "short" film.
    arc_center : float or str
        The direction of the arc's middle, from +x [rad].

    Raises
    ------
    InputError
        If an argument is out of range or has the wrong unit.

    References
    ----------
    J. F. Booker and P. Olikara, "Dynamics of Offset Bearings: Parametric Studies", Journal of
    Tribology 106 (1984) 352–358. Eq. (1).

    Examples
    --------
    >>> land = Segment(diameter="100 mm", length="25 mm", radial_clearance="100 um",
    ...                sleeve_offset=(0, "20 um"), arc="180 deg")
    >>> round(land.sleeve_offset[1] * 1e6), round(land.arc, 3)
    (20, 3.142)
    """

    diameter: Scalar
    length: Scalar
    radial_clearance: Scalar
    sleeve_offset: Converted[Values, tuple[float, float]] = default((0.0, 0.0))
    journal_offset: Converted[Values, tuple[float, float]] = default((0.0, 0.0))
    arc: Scalar = default(FULL_CIRCLE)
    arc_center: Scalar = default(0.0)

    def __post_init__(self) -> None:
        check_dimensions(self)
        for name in ("sleeve_offset", "journal_offset"):
            offset = to_point(getattr(self, name), "length", name)
            object.__setattr__(self, name, (offset.real, offset.imag))
        convert_field(self, "arc", "angle", above=0, at_most=FULL_CIRCLE * (1 + 1e-9), doubt=never)
        convert_field(self, "arc_center", "angle")


class Land(Protocol):
    """A segment, or a plain bearing."""

    @property
    def diameter(self) -> float: ...
    @property
    def length(self) -> float: ...
    @property
    def radial_clearance(self) -> float: ...


def check_dimensions(land: Land) -> None:
    for name in ("diameter", "length", "radial_clearance"):
        convert_field(land, name, "length", above=0)
    if land.radial_clearance >= land.diameter / 4:
        raise InputError(
            f"radial_clearance={land.radial_clearance:g} m: it must be far below the radius, "
            f"{land.diameter / 2:g} m. A plain number is in metres."
        )


def check_segments(segments: object, most: int) -> tuple[Segment, ...]:
    if not isinstance(segments, list | tuple) or not segments:
        raise InputError(f"segments={segments!r:.60}: give a list of one or more Segment objects.")
    if len(segments) > most:
        raise InputError(f"segments: there are {len(segments)}, and this bearing may have at most {most}.")
    for segment in segments:
        check_type(segment, "segments", Segment)
    return tuple(segments)


def warn_of_shape(land: Land, film: str) -> None:
    ratio = land.length / land.diameter
    if film == "short" and ratio > 0.5 + 1e-9:
        warn_validity(f"The short film overrates a bearing longer than L/D = 0.5; this one has {ratio:.3g}.")
    if film == "long" and ratio < 2 - 1e-9:
        warn_validity(f"The long film overrates a bearing shorter than L/D = 2; this one has {ratio:.3g}.")
    if film == "finite" and not 0.1 - 1e-9 <= ratio <= 2 + 1e-9:
        warn_validity(f"The finite film is checked for L/D from 0.1 to 2; this bearing has {ratio:.3g}.")
    if not 0.02 <= ratio <= (100 if film == "long" else 5) and film in ("fed", "long"):
        warn_validity(f"L/D is {ratio:.3g}, as no bearing's is. A plain length or diameter is in metres.")
    if land.diameter > 5:
        warn_validity(
            f"The diameter is {land.diameter:g} m, as no bearing's is. A plain length is in metres."
        )
    if land.radial_clearance > 0.01 * land.diameter:
        warn_validity("The clearance is over 2 % of the radius, too wide for Reynolds' thin film.")


class Assembly:
    def __init__(self, segments: Sequence[Segment], viscosity: float, film: str, density: float) -> None:
        self.viscosity, self.film, self.density = viscosity, film, density
        self.radius = np.array([segment.diameter / 2 for segment in segments])
        self.length = np.array([segment.length for segment in segments])
        self.clearance = np.array([segment.radial_clearance for segment in segments])
        self.sleeve_offset = np.array([complex(*segment.sleeve_offset) for segment in segments])
        self.journal_offset = np.array([complex(*segment.journal_offset) for segment in segments])
        self.pressure_scale = viscosity * (self.radius / self.clearance) ** 2
        self.records, self.maps = pack_films([Film(film, s.length / s.diameter) for s in segments])
        self.records["clearance"] = self.clearance
        self.records["force_scale"] = self.pressure_scale * self.length * 2 * self.radius
        self.records["sleeve_offset"] = self.sleeve_offset
        self.records["journal_offset"] = self.journal_offset
        self.records["arc_start"] = [cmath.rect(1, s.arc_center - s.arc / 2) for s in segments]
        self.records["arc"] = [s.arc if s.arc < FULL_CIRCLE - 1e-8 else FULL_CIRCLE for s in segments]
        self.has_arcs = bool((self.records["arc"] < FULL_CIRCLE).any())
        self.feels_journal_angle = bool(self.journal_offset.any())
        # The largest ε that the offsets could give a journal held at the reference point.
        self._reach = ((np.abs(self.sleeve_offset) + np.abs(self.journal_offset)) / self.clearance).max()
        laminar = np.array([laminar_limit(s.diameter / 2, s.radial_clearance) for s in segments])
        self._laminar_speed = (laminar * viscosity / (density * self.radius * self.clearance)).min()
        self.is_round = not (self.feels_journal_angle or self.sleeve_offset.any() or self.has_arcs)

    def centres(self, position: Array | complex, turn: Array) -> Array:
        """Each segment's eccentricity vector, as (segment, instant): Booker and Olikara's Eq. (1)."""
        return position + self.journal_offset[:, None] * turn - self.sleeve_offset[:, None]

    def best_fit(self, turn: Array) -> tuple[Array, Array]:
        """For each journal direction, the position with the least largest ε, and that ε (Lawson's method)."""
        centres, clearance = self.centres(0j, turn), self.clearance[:, None]
        weight = np.ones(centres.shape) / len(centres)
        for _ in range(2000):
            position = -(weight / clearance**2 * centres).sum(axis=0) / (weight / clearance**2).sum(axis=0)
            ratio = np.abs(position + centres) / clearance
            # The weighted root mean square bounds the answer from below.
            if ratio.max() - math.sqrt((weight * ratio**2).sum(axis=0).max()) < 1e-5 * ratio.max() + 1e-12:
                break
            weight = weight * (ratio + 1e-30)
            weight /= weight.sum(axis=0)
        return position, ratio.max(axis=0)

    def check_interference(self, duty: Duty) -> None:
        """Refuse offsets that force some ε to 1 at some moment of the duty, wherever the journal goes."""
        if self._reach < 1:  # the usual case, and quick
            return
        angle = duty.journal_angle(np.union1d(np.linspace(0, duty.repeat, 9), duty.schedule[:, 0]))
        rocks = abs(angle[-1] - angle[0]) < 1e-9 and np.ptp(angle) < FULL_CIRCLE
        low, high = (angle.min(), angle.max()) if rocks else (0, FULL_CIRCLE)
        swept = np.append(np.linspace(low, high, 181), np.clip([-math.pi, math.pi], low, high))
        least = self.best_fit(np.exp(1j * swept))[1].max()
        if least >= 1 - 1e-12:
            offset = max(np.abs(v[:, None] - v).max() for v in (self.journal_offset, self.sleeve_offset))
            raise InputError(
                f"offset={shown(offset, 'µm')}: the journal would jam in the sleeve as it turns. "
                f"For this duty the offset must be below {shown(offset / least, 'µm')}."
            )

    def warn_of_state(self, spin: float, eccentricity_ratio: float) -> None:
        if abs(spin) > self._laminar_speed:
            per_speed = self.density * self.radius * self.clearance / self.viscosity
            warn_validity(
                f"The Reynolds number is {abs(spin) * per_speed.max():.0f}: the film may be turbulent "
                f"above {shown(self._laminar_speed, 'rpm')}."
            )
        warn_if_overheated(self.viscosity, spin, self.radius[0], self.clearance[0], self.length.sum())
        if self.film == "finite" and eccentricity_ratio > 0.995 + 1e-6:
            warn_validity(
                f"The finite film is checked up to ε = 0.995; this reaches {eccentricity_ratio:.4f}."
            )
