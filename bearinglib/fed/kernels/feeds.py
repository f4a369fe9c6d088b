"""Lay the feeds on the grid.

An edge need not pass through a node. A node beside a feed is joined to the edge itself, over the true
distance, so the film changes smoothly as a hole sweeps across the grid.
"""

import math

from ...numerics.compiler import helper, inner
from .records import (
    EAST,
    FEED_ANGLE,
    FEED_MIDDLE,
    HALF_ARC,
    HALF_WIDTH,
    IS_ROUND,
    NORTH,
    ON_JOURNAL,
    SOUTH,
    WEST,
    Instant,
    Model,
    Work,
)

_NEAREST = 1e-3  # of a cell, which bounds a link's conductance
_ROUNDING = 1e-5
_SQUARE = math.sqrt(math.pi) / 2  # a square of a circle's area, over its diameter


@inner
def beside(i: int, j: int, direction: int, columns: int) -> tuple[int, int]:
    """A neighbour's indices. One that is negative counts from the end, which closes the ring."""
    if direction >= NORTH:
        return i, j + 1 if direction == NORTH else j - 1
    return i + 1 - columns if direction == EAST else i - 1, j


@inner
def _half_chord(half: float, off_centre: float, is_round: bool) -> float:
    """Half a feed's size along a line `off_centre` half-sizes from its centre; negative if it misses."""
    if abs(off_centre) > 1 + 1e-9:
        return -1.0
    return half * math.sqrt(max(1 - off_centre**2, 0.0)) if is_round else half


@inner
def part_inside(start: float, end: float, half: float) -> float:
    """The part of a span that lies within ±half."""
    return max(min(end, half) - max(start, -half), 0.0) / (end - start) if end > start else 0.0


@inner
def _join(work: Work, i: int, j: int, direction: int, part: float) -> None:
    if part > 1 + _ROUNDING:
        return
    before = work.to_feed[i, j, direction]
    work.to_feed[i, j, direction] = min(max(part, _NEAREST), before if before else 1.0)
    if part > 1 - _ROUNDING:  # the neighbour is on the edge, and must agree that the link is cut
        next_i, next_j = beside(i, j, direction, len(work.to_feed))
        work.to_feed[next_i, next_j, direction ^ 1] = _NEAREST


@helper
def place_feeds(model: Model, work: Work, now: Instant) -> None:
    columns, rows = work.is_fed.shape
    pitch = 2 * math.pi / columns
    work.is_fed[:], work.land[:], work.to_feed[:] = False, 1.0, 0.0
    for feed in model.feeds:
        centre = (
            feed[FEED_ANGLE] + feed[ON_JOURNAL] * math.atan2(now.turn.imag, now.turn.real) - now.grid_angle
        )
        half_arc, half_width, is_round = feed[HALF_ARC], feed[HALF_WIDTH], feed[IS_ROUND] != 0
        is_ring, square = half_arc >= math.pi, _SQUARE if is_round else 1.0
        for i in range(columns):
            past = (i * pitch - centre + math.pi) % (2 * math.pi) - math.pi
            if abs(past) > half_arc + 1.001 * pitch:
                continue
            along = _half_chord(half_width, past / half_arc, is_round)
            covered = 1.0 if is_ring else part_inside(past - pitch / 2, past + pitch / 2, square * half_arc)
            for j in range(rows):
                aside = model.across[j] - feed[FEED_MIDDLE]
                around = _half_chord(half_arc, aside / half_width, is_round)
                to_next = model.across[j + 1] - model.across[j] if model.link[j] else 0.0
                to_last = model.across[j] - model.across[j - 1] if model.link[j - 1] else 0.0
                inside = part_inside(aside - to_last / 2, aside + to_next / 2, square * half_width)
                work.land[i, j] = max(work.land[i, j] - covered * inside, 0.0)
                if abs(past) <= around + 1e-9:
                    work.is_fed[i, j] = True
                    continue
                if around >= 0:
                    _join(work, i, j, EAST, (-past - around) % (2 * math.pi) / pitch)
                    _join(work, i, j, WEST, (past - around) % (2 * math.pi) / pitch)
                if along >= 0 and aside < 0 and to_next:
                    _join(work, i, j, NORTH, (-aside - along) / to_next)
                if along >= 0 and aside > 0 and to_last:
                    _join(work, i, j, SOUTH, (aside - along) / to_last)
