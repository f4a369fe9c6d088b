"""Holes and grooves that are kept full of oil at the supply pressure."""

import math
from typing import Self

from ..doubts import HasWarnings
from ..errors import InputError, warn_validity
from ..fields import OptionalScalar, Scalar, converting, default
from ..numerics.angle_table import TURN
from ..plain_numbers import never
from ..units import Value, check_choice, convert_field, has_unit, to_si


@converting(kw_only=True)
class Feed(HasWarnings):
    """A groove or a hole, deep enough to be at the supply pressure throughout.

    It is centred on the bearing's mid-plane; in a bearing of segments, each segment has one.

    Parameters
    ----------
    angle : float or str
        The direction of its centre, from +x toward +y [rad]. On the journal it is measured from the
        duty's `journal_datum`, which on a crankpin is the point furthest from the crankshaft's axis.
    arc : float, str or None
        Its extent around the bore [rad], above 0 and at most 2π, the default. None makes a round hole.
    width : float or str
        Its extent along the bearing [m], above 0.
    on : {"sleeve", "journal"}
        The member that it is cut in. One on the journal turns with it.

    Attributes
    ----------
    is_ring : bool
        Whether it goes right round.

    Raises
    ------
    InputError
        If an argument is out of range or has the wrong unit.

    Warns
    -----
    ValidityWarning
        If there is an `angle` but no `arc`.

    Examples
    --------
    >>> Feed(angle="90 deg", arc="180 deg", width="5 mm").is_ring, Feed(width="5 mm").is_ring
    (False, True)
    """

    angle: Scalar = default(0.0)
    arc: OptionalScalar = default(TURN)
    width: Scalar
    on: str = "sleeve"

    def __post_init__(self) -> None:
        was_placed = has_unit(self.angle) or self.angle != 0
        convert_field(self, "angle", "angle")
        if was_placed and self.arc is TURN:
            warn_validity(
                "A feed with no arc is a ring, right round the bore, so its angle means nothing. For a groove give "
                "arc=, as in '20 deg'; for a hole use Feed.hole."
            )
        if self.arc is not None:
            convert_field(self, "arc", "angle", above=0, at_most=TURN * (1 + 1e-9), doubt=never)
        convert_field(self, "width", "length", above=0)
        check_choice(self.on, "on", ("sleeve", "journal"))

    @classmethod
    def hole(cls, *, angle: Value, diameter: Value, on: str = "sleeve") -> Self:
        """A round hole.

        Parameters
        ----------
        angle : float or str
            The direction of its centre [rad], as for any feed.
        diameter : float or str
            In m, above 0.
        on : {"sleeve", "journal"}
            The member that it is drilled in.

        Returns
        -------
        Feed
            With no `arc`, and the diameter as its `width`.
        """
        return cls(angle=angle, arc=None, width=to_si(diameter, "length", "diameter", above=0), on=on)

    @property
    def is_ring(self) -> bool:
        return self.arc is not None and self.arc > TURN - 1e-8


def half_arc(feed: Feed, radius: float) -> float:
    if feed.arc is None:
        return feed.width / 2 / radius
    return math.pi if feed.is_ring else feed.arc / 2


def check_feeds(feeds: object, length: float) -> tuple[Feed, ...]:
    """The feeds of a bearing whose shortest land has this length."""
    listed = [feeds] if isinstance(feeds, Feed) else feeds
    if not isinstance(listed, list | tuple) or not listed or not all(isinstance(f, Feed) for f in listed):
        raise InputError(
            f"feeds={feeds!r:.60}: give a list of one or more Feed objects. No oil is drawn in from the ends, "
            "so a bearing with no feed runs dry."
        )
    if len(listed) > 1000:
        raise InputError(f"feeds: there are {len(listed)}, and there may be at most 1000.")
    for feed in listed:
        if feed.width > 0.98 * length:
            raise InputError(
                f"A feed is {feed.width * 1e3:g} mm wide, in a land {length * 1e3:g} mm long. It may take at most "
                "98 % of the length, or the oil would pour straight out. A plain number is in metres."
            )
    return tuple(listed)
