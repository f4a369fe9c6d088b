"""Shallow recesses in the sleeve."""

import math
from itertools import combinations

from ..doubts import HasWarnings
from ..errors import InputError
from ..fields import Scalar, converting
from ..numerics.angle_table import TURN
from ..plain_numbers import never
from ..units import convert_field

_MOST = 100


@converting(kw_only=True)
class Pocket(HasWarnings):
    """A shallow recess in the sleeve, with a flat floor and steep walls, such as that of a pressure dam.

    It only deepens the gap: its pressure is the film's own. It is centred on the bearing's mid-plane; in a bearing of
    segments, each segment has one. Where it meets a feed, the feed counts.

    Parameters
    ----------
    angle : float or str
        The direction of its centre, from +x toward +y [rad].
    arc : float or str
        Its extent around the bore [rad], above 0 and at most 2π.
    width : float or str
        Its extent along the bearing [m], above 0 and at most the land's length.
    depth : float or str
        In m, above 0 and at most a twentieth of the diameter.

    Raises
    ------
    InputError
        If an argument is out of range or has the wrong unit. The limits that depend on the bearing are checked there.

    Examples
    --------
    >>> dam = Pocket(angle="77.5 deg", arc="135 deg", width="19 mm", depth="60 um")  # from 10° to a step at 145°
    >>> round(math.degrees(dam.angle + dam.arc / 2))
    145
    """

    angle: Scalar
    arc: Scalar
    width: Scalar
    depth: Scalar

    def __post_init__(self) -> None:
        convert_field(self, "angle", "angle")
        convert_field(self, "arc", "angle", above=0, at_most=TURN * (1 + 1e-9), doubt=never)
        for name in ("width", "depth"):
            convert_field(self, name, "length", above=0)


def check_pockets(pockets: object, length: float, diameter: float) -> tuple[Pocket, ...] | None:
    """The pockets of a bearing whose shortest land has this length."""
    listed = [pockets] if isinstance(pockets, Pocket) else [] if pockets is None else pockets
    if not isinstance(listed, list | tuple) or not all(isinstance(one, Pocket) for one in listed):
        raise InputError(f"pockets={pockets!r:.60}: give a list of Pocket objects.")
    if len(listed) > _MOST:
        raise InputError(f"pockets: there are {len(listed)}, and there may be at most {_MOST}.")
    for pocket in listed:
        if pocket.width > length * (1 + 1e-9):
            raise InputError(
                f"A pocket is {pocket.width * 1e3:g} mm wide, so it runs off its land, which is {length * 1e3:g} mm "
                "long. A plain number is in metres."
            )
        if pocket.depth > diameter / 20:
            raise InputError(
                f"A pocket is {pocket.depth * 1e3:g} mm deep, which is over a twentieth of the diameter and no thin "
                "film. A plain number is in metres; for a supply groove, use a Feed."
            )
    for one, other in combinations(listed, 2):
        if abs(math.remainder(one.angle - other.angle, TURN)) < (one.arc + other.arc) / 2 - 1e-9:
            raise InputError(
                f"The pockets at {math.degrees(one.angle):g}° and {math.degrees(other.angle):g}° overlap. "
                "Give pockets that lie one after another round the bore."
            )
    return tuple(listed) or None
