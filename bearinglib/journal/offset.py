"""Offset bearings: several cylindrical segments whose centres do not line up.

J. F. Booker and P. Olikara, "Dynamics of Offset Bearings: Parametric Studies",
Journal of Tribology 106 (1984) 352–358.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Self

from ..errors import InputError
from ..fields import Scalar, converting, default
from ..oil import OIL_DENSITY
from ..units import Value, check_type, to_si
from .bearing import JournalBearing, OilBearing
from .kernels.film import FULL_CIRCLE
from .segments import Assembly, Segment, warn_of_shape


@converting(kw_only=True)
class OffsetBearing(OilBearing):
    """Segments end to end on one rigid journal, each with its own film."""

    segments: Sequence[Segment]
    viscosity: Scalar
    film: str = "finite"
    density: Scalar = default(OIL_DENSITY)

    def __post_init__(self) -> None:
        if not isinstance(self.segments, list | tuple) or not self.segments:
            raise InputError(f"segments={self.segments!r:.60}: give a list of one or more Segment objects.")
        object.__setattr__(self, "segments", tuple(self.segments))
        self._check_oil()
        for segment in self.segments:
            check_type(segment, "segments", Segment)
            if segment.arc < FULL_CIRCLE - 1e-8 and self.film != "short":
                raise InputError(f"film={self.film!r}: a partial arc needs film='short'.")
        for land in {(s.diameter, s.length, s.radial_clearance): s for s in self.segments}.values():
            warn_of_shape(land, self.film)

    @cached_property
    def assembly(self) -> Assembly:
        return Assembly(self.segments, self.viscosity, self.film, self.density)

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
        """Two copies of `bearing`, each of its full length, with centres `offset` apart: Eqs. (3) and (4).

        `direction` points from the first centre to the second; the paper's is +y.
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

        Each outer segment is half its length unless `outer_length` is given: the dual-centre
        bearing with its first segment cut in two.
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
