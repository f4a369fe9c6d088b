"""Trying the middle and the corners of a drawing's tolerances, and then searching from the worst."""

import itertools
import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ..errors import InputError, gathering, quietly
from ..files.atomic import PathLike
from ..sweep import Record, Study, check_count, listed_cases, table_of
from ..units import to_flag
from .limits import Limit, Worst
from .outcome import Review
from .tolerances import Tolerance

MAX_CORNERS = 4096
_FINEST_STEP = 1 / 32  # of a tolerance
# A condition's place in its list, and the part of the way up each tolerance.
Point = tuple[int, tuple[float, ...]]


class _Search:
    def __init__(self, study: Study, tolerances: dict[str, Tolerance], conditions: list[Record]) -> None:
        self.study, self.tolerances, self.conditions = study, tolerances, conditions
        self.free = [name for name, tolerance in tolerances.items() if tolerance.has_width]
        self.rows: dict[Point, Record] = {}

    def case(self, point: Point) -> Record:
        parts = dict(zip(self.free, point[1], strict=True))
        sizes = {name: tolerance.at(parts.get(name, 0)) for name, tolerance in self.tolerances.items()}
        return sizes | self.conditions[point[0]]

    def solve(self, points: Iterable[Point]) -> None:
        if new := [point for point in dict.fromkeys(points) if point not in self.rows]:
            self.rows.update(zip(new, self.study.rows([self.case(point) for point in new]), strict=True))

    def any_result(self) -> Record | None:
        return next((row["values"] for row in self.rows.values() if not row["error"]), None)

    def margin(self, limit: Limit, point: Point) -> float:
        return limit.margin(self.rows[point]["values"])

    def worst_point(self, limit: Limit) -> Point | None:
        known = (point for point in self.rows if not math.isnan(self.margin(limit, point)))
        return min(known, key=lambda point: self.margin(limit, point), default=None)

    @staticmethod
    def along(point: Point, axis: int, parts: Iterable[float]) -> list[Point]:
        condition, place = point
        return [(condition, (*place[:axis], part, *place[axis + 1 :])) for part in parts if 0 <= part <= 1]

    def descend(self, limits: list[Limit]) -> None:
        """A compass search for each limit: step each way from its worst case, and halve the step if none is worse."""
        steps = dict.fromkeys(limits, 0.5)
        while starts := {
            limit: point
            for limit in limits
            if steps[limit] >= _FINEST_STEP and (point := self.worst_point(limit))
        }:
            self.solve(
                near
                for limit, point in starts.items()
                for axis, part in enumerate(point[1])
                for near in self.along(point, axis, (part - steps[limit], part + steps[limit], 0, 0.5, 1))
            )
            for limit, point in starts.items():
                steps[limit] /= 2 if self.worst_point(limit) == point else 1

    def worst(self, limit: Limit) -> Worst:
        if (point := self.worst_point(limit)) is None:
            return Worst(limit.name, limit.sense, limit.bound, math.nan, math.nan, {}, None)
        spreads = {}
        for axis, name in enumerate(self.free):
            line = (near for near in self.along(point, axis, (0, 0.5, 1)) if near in self.rows)
            spreads[name] = max((self.margin(limit, near) for near in line), default=math.nan, key=_nan_last)
        moving = {name: most for name, most in spreads.items() if most > self.margin(limit, point)}
        return Worst(
            limit.name,
            limit.sense,
            limit.bound,
            float(self.rows[point]["values"][limit.name]),
            self.margin(limit, point),
            self.case(point),
            max(moving, key=moving.__getitem__, default=None),
        )


def _nan_last(value: float) -> float:
    return -math.inf if math.isnan(value) else value


def _named(given: Any, name: str) -> Mapping[str, Any]:
    if not isinstance(given, Mapping | None):
        raise InputError(f"{name}={given!r:.60}: give a dict, by name.")
    return given or {}


def review(
    solver: Callable[..., Any],
    tolerances: Mapping[str, Any] | None = None,
    conditions: Mapping[str, Any] | Iterable[Mapping[str, Any]] | None = None,
    *,
    at_least: Mapping[str, Any] | None = None,
    at_most: Mapping[str, Any] | None = None,
    fixed: Mapping[str, Any] | None = None,
    n_jobs: int = -1,
    checkpoint: PathLike | None = None,
    trust_checkpoint: bool = False,
    client: Any = None,
    progress: bool = True,
) -> Review:
    """Find whether every bearing that a drawing allows meets your limits, under every condition.

    It tries the middle and every corner of the tolerances, under each condition. The worst case may lie inside, so
    for each limit it then searches from the worst that it has, down to a 32nd of each tolerance. That is a search and
    not a proof: it can miss a dip elsewhere, and it tries no condition between those given.

    Parameters
    ----------
    solver : callable
        As for `sweep`. It gets one value for each tolerance and condition, by name.
    tolerances : dict, optional
        Each one's least and greatest value. A value between them has their form, so that the middle of
        ("60 um", "90 um") is "75 um". They may have at most 4096 corners, which is 12 tolerances.
    conditions : dict of lists, list of dicts or pandas.DataFrame, optional
        As `sweep`'s cases, such as {"speed": ["3000 rpm", "12000 rpm"]}.
    at_least, at_most : dict, optional
        Your limits on any numbers in the result, by name. The library has none of its own.
    fixed, n_jobs, checkpoint, trust_checkpoint, client, progress : optional
        As for `sweep`.

    Returns
    -------
    Review
        A case that fails to solve is never a pass.

    Raises
    ------
    InputError
        If bounds are in the wrong order, or there are too many corners. After one solve, if a limit names no number
        in the result, or has the wrong unit. The solver's own errors are not raised.

    Examples
    --------
    >>> from bearinglib import JournalBearing
    >>> def solve(radial_clearance, speed):
    ...     bearing = JournalBearing(diameter=0.1, length=0.05, radial_clearance=radial_clearance, viscosity=0.02)
    ...     return bearing.equilibrium(load="5 kN", speed=speed)
    >>> found = review(solve, {"radial_clearance": ("60 um", "120 um")}, {"speed": ["1000 rpm", "3000 rpm"]},
    ...                at_least={"min_film": "20 um"}, progress=False)
    >>> found.passed, found.worst["min_film"].case
    (False, {'radial_clearance': '120 um', 'speed': '1000 rpm'})
    """
    ranges = {name: Tolerance.of(name, bounds) for name, bounds in _named(tolerances, "tolerances").items()}
    listed = listed_cases({} if conditions is None else conditions, "conditions")
    senses = {"at_least": _named(at_least, "at_least"), "at_most": _named(at_most, "at_most")}
    if not listed:
        raise InputError("conditions: a list of them is empty, which leaves nothing to review.")
    for name in ranges.keys() & {name for condition in listed for name in condition}:
        raise InputError(f"{name!r} is both a tolerance and a condition.")
    count = sum(tolerance.has_width for tolerance in ranges.values())
    if 2**count > MAX_CORNERS:
        raise InputError(
            f"tolerances: {count} of them have {2**count:,} corners, and the limit is {MAX_CORNERS:,}. Fix those "
            "that matter least."
        )
    places = [(0.5,) * count, *itertools.product((0.0, 1.0), repeat=count)]
    check_count(len(listed) * len(places))

    def limits_for(result: Record | None) -> list[Limit]:
        return [Limit.of(name, sense, one, result) for sense in senses for name, one in senses[sense].items()]

    trust = to_flag(trust_checkpoint, "trust_checkpoint")
    with Study(solver, fixed, n_jobs, checkpoint, trust, client, progress) as study:
        search = _Search(study, ranges, listed)
        for points in ([(0, places[0])], itertools.product(range(len(listed)), places)):
            search.solve(points)
            with quietly(), gathering() as doubts:
                limits = limits_for(search.any_result())
        search.descend(limits)
    rows = list(search.rows.values())
    cases = [search.case(point) for point in search.rows]
    return Review._of(
        limits, [*map(search.worst, limits)], cases, rows, table_of(cases, rows), [*ranges], doubts
    )
