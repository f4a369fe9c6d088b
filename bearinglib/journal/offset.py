"""Offset bearings: several cylindrical segments whose centres do not line up.

J. F. Booker and P. Olikara, "Dynamics of Offset Bearings: Parametric Studies",
Journal of Tribology 106 (1984) 352–358.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Self

from ..errors import InputError
from ..fields import Scalar, converting, default
from ..oil import OIL_DENSITY
from ..units import Value, check_type, to_si
from .bearing import JournalBearing, OilBearing
from .duty import Duty
from .kernels.film import FULL_CIRCLE
from .segments import Assembly, Segment, check_segments, warn_of_shape


@converting(kw_only=True)
class OffsetBearing(OilBearing):
    """Segments end to end on one rigid journal, each with its own film.

    The segments' centres need not line up. Rocking or turning then squeezes each film in turn, so the
    bearing can carry a duty under which a plain one collapses. The films' forces add to balance the load.
    `dual_center` and `triple_center` make the usual forms.

    Parameters
    ----------
    segments : list or tuple of Segment
        From 1 to 1000, in order along +z.
    viscosity : float or str
        The oil's dynamic viscosity [Pa·s], above 0.
    film : {"finite", "short", "long"}
        The film model of every segment; see `Film`. A partial arc needs "short".
    density : float or str
        The oil's density [kg/m³], above 0. It serves only to warn of turbulence.

    Attributes
    ----------
    assembly : Assembly
        Internal.

    Raises
    ------
    InputError
        If an argument is out of range, or a segment has a partial arc and the film is not "short".

    Warns
    -----
    ValidityWarning
        If a segment's L/D does not suit the film model, or its clearance is over 2 % of its radius.

    References
    ----------
    J. F. Booker and P. Olikara, "Dynamics of Offset Bearings: Parametric Studies", Journal of
    Tribology 106 (1984) 352–358.

    Examples
    --------
    >>> from bearinglib import Duty
    >>> plain = JournalBearing(diameter="100 mm", length="50 mm", radial_clearance="100 um",
    ...                        viscosity="20 cP", film="short")
    >>> bearing = OffsetBearing.dual_center(plain, offset="50 um")
    >>> rocking = Duty.oscillating(load="5 kN", amplitude="30 deg", frequency="3000 rpm")
    >>> round(bearing.orbit(rocking).min_film * 1e6)  # µm
    30
    """

    segments: Sequence[Segment]
    viscosity: Scalar
    film: str = "finite"
    density: Scalar = default(OIL_DENSITY)

    def __post_init__(self) -> None:
        object.__setattr__(self, "segments", check_segments(self.segments, 1000))
        self._check_oil()
        for segment in self.segments:
            if segment.arc < FULL_CIRCLE - 1e-8 and self.film != "short":
                raise InputError(f"film={self.film!r}: a partial arc needs film='short'.")
        for land in {(s.diameter, s.length, s.radial_clearance): s for s in self.segments}.values():
            warn_of_shape(land, self.film)

    @cached_property
    def assembly(self) -> Assembly:
        return Assembly(self.segments, self.viscosity, self.film, self.density)

    @property
    def shaft_diameter(self) -> float:
        return max(segment.diameter for segment in self.segments)

    def under_steady_load(self, *, load: Value, speed: Value, **options: Any) -> Any:
        return self.orbit(Duty.steady(load=load, speed=speed), **options)

    @classmethod
    def dual_center(
        cls,
        bearing: JournalBearing,
        *,
        offset: Value,
        direction: Value = math.pi / 2,
        arc: Value = FULL_CIRCLE,
        arc_center: Value = 0.0,
    ) -> Self:
        """Two copies of `bearing`, each of its full length, with centres `offset` apart.

        Journal and sleeve are offset alike, by half of `offset` each way: Booker and Olikara's Eqs. (3)
        and (4).

        Parameters
        ----------
        bearing : JournalBearing
            Gives each segment its size, and the whole its oil and film model.
        offset : float or str
            The distance between the centres [m], at least 0. An orbit refuses one that jams the journal.
        direction : float or str
            From the first centre to the second, as an angle from +x [rad]. The paper's is +y, the default.
        arc : float or str
            How much of each bore holds pressure [rad], above 0 and at most 2π, the default. A partial arc
            needs the "short" film.
        arc_center : float or str
            The direction of each arc's middle, from +x [rad].

        Returns
        -------
        OffsetBearing
            With two segments.

        Raises
        ------
        InputError
            If an argument is out of range or has the wrong unit.
        """
        check_type(bearing, "bearing", JournalBearing)
        return cls._alternating(bearing, [bearing.length] * 2, offset, direction, arc, arc_center)

    @classmethod
    def triple_center(
        cls,
        bearing: JournalBearing,
        *,
        offset: Value,
        outer_length: Value | None = None,
        direction: Value = math.pi / 2,
        arc: Value = FULL_CIRCLE,
        arc_center: Value = 0.0,
    ) -> Self:
        """`bearing` between two outer segments that share a centre, so that the films make no moment.

        By default it is the dual-centre bearing with its first segment cut in two.

        Parameters
        ----------
        bearing : JournalBearing
            The middle segment. It gives the others their diameter, clearance, oil and film model.
        offset : float or str
            The distance between the centres [m], at least 0. An orbit refuses one that jams the journal.
        outer_length : float or str, optional
            Of each outer segment [m], above 0. By default it is half the length of `bearing`.
        direction : float or str
            From the outer centre to the middle one, as an angle from +x [rad]; +y by default.
        arc : float or str
            How much of each bore holds pressure [rad], above 0 and at most 2π, the default. A partial arc
            needs the "short" film.
        arc_center : float or str
            The direction of each arc's middle, from +x [rad].

        Returns
        -------
        OffsetBearing
            With three segments.

        Raises
        ------
        InputError
            If an argument is out of range or has the wrong unit.
        """
        check_type(bearing, "bearing", JournalBearing)
        outer = bearing.length / 2
        if outer_length is not None:
            outer = to_si(outer_length, "length", "outer_length", above=0)
        return cls._alternating(bearing, [outer, bearing.length, outer], offset, direction, arc, arc_center)

    @classmethod
    def _alternating(
        cls,
        bearing: JournalBearing,
        lengths: list[float],
        offset: Value,
        direction: Value,
        arc: Value,
        arc_center: Value,
    ) -> Self:
        half, heading = (
            to_si(offset, "length", "offset", at_least=0) / 2,
            to_si(direction, "angle", "direction"),
        )
        segments = []
        for k, length in enumerate(lengths):
            reach = half if k % 2 else -half
            centre = (reach * round(math.cos(heading), 15), reach * round(math.sin(heading), 15))
            segments.append(
                Segment(
                    diameter=bearing.diameter,
                    length=length,
                    radial_clearance=bearing.radial_clearance,
                    sleeve_offset=centre,
                    journal_offset=centre,
                    arc=arc,
                    arc_center=arc_center,
                )
            )
        return cls(segments=segments, viscosity=bearing.viscosity, film=bearing.film, density=bearing.density)
