"""Add the pockets to a film's passages.

A pocket's edge need not pass through a node. A link that crosses it is two passages in series, and a face that it
cuts is two side by side. So the film changes smoothly as the edge moves.
"""

import math

from ...numerics.compiler import helper, inner, uncounted
from .laws import Sloped, conducting, dragged, stored
from .records import (
    EAST,
    FEED_ANGLE,
    HALF_ARC,
    HALF_WIDTH,
    POCKET_DEPTH,
    SLOPE,
    VALUE,
    WEST,
    Instant,
    Model,
    Work,
)


@inner
def _inside(start: float, end: float, half: float) -> float:
    """The part of a span that lies within ±half."""
    return max(min(end, half) - max(start, -half), 0.0) / (end - start) if end > start else 0.0


@inner
def _inside_arc(start: float, end: float, half: float) -> float:
    turn = math.copysign(2 * math.pi, start)
    return min(_inside(start, end, half) + _inside(start - turn, end - turn, half), 1.0)


@inner
def _in_series(part: float, land: tuple[float, float, float], deep: tuple[float, float, float]) -> Sloped:
    """What a pocket adds to a link's h³/12μ, when it takes this part of the way."""
    both = 1 / ((1 - part) / land[0] + part / deep[0])
    slope = both**2 * ((1 - part) * land[1] / land[0] ** 2 + part * deep[1] / deep[0] ** 2)
    return both - land[0], slope - land[1]


@helper
def _add_to_face(
    model: Model, work: Work, now: Instant, i: int, j: int, depth: float, part: float, wide: float
) -> None:
    """The pocket takes `part` of the way to the next column, and `wide` of the row's width."""
    gap, drag = work.gap[2 * i + 1, j], now.spin / 2 * model.radius
    land, deep = (
        conducting(model, gap, 2 * abs(drag), True),
        conducting(model, gap + depth, 2 * abs(drag), True),
    )
    gain, slope = _in_series(part, land, deep)
    work.around[i, j, VALUE] += wide * gain
    work.around[i, j, SLOPE] += wide * slope
    # One flow passes both, so each counts in the dragged depth by its share of the resistance.
    share = part * (land[0] + gain) / deep[0]
    share_slope = part * (land[1] + slope) / deep[0] - share * deep[1] / deep[0]
    low, high = dragged(model, gap), dragged(model, gap + depth)
    less, more, drift = stored(model, gap), stored(model, gap + depth), now.grid_spin * model.radius * part
    work.swept[i, j, VALUE] += wide * (drag * share * (high[0] - low[0]) - drift * (more[0] - less[0]))
    work.swept[i, j, SLOPE] += wide * (
        drag * (share_slope * (high[0] - low[0]) + share * (high[1] - low[1])) - drift * (more[1] - less[1])
    )


@uncounted
def add_pockets(model: Model, work: Work, now: Instant) -> None:
    """After `place_feeds` and `set_passage`."""
    columns, rows = work.shearing.shape
    pitch, sliding = 2 * math.pi / columns, abs(now.spin) * model.radius
    work.pocketed[:] = 0.0
    for pocket in model.pockets:
        half_arc, half_width, depth = pocket[HALF_ARC], pocket[HALF_WIDTH], pocket[POCKET_DEPTH]
        for i in range(columns):
            past = (i * pitch + now.grid_angle - pocket[FEED_ANGLE] + math.pi) % (2 * math.pi) - math.pi
            if abs(past) > half_arc + pitch:
                continue
            covered = _inside_arc(past - pitch / 2, past + pitch / 2, half_arc)
            # As the grid turns, a cell's oil must change by just what its two links sweep. This weighting does that.
            held = 0.0
            for k in range(8):
                start = past + ((k + 0.5) / 8 - 1) * pitch
                held += _inside_arc(start, start + pitch, half_arc) / 8
            for j in range(rows):
                z = model.across[j]
                north = (z + model.across[j + 1]) / 2 if model.link[j] else z
                south = (z + model.across[j - 1]) / 2 if model.link[j - 1] else z
                wide, gap = _inside(south, north, half_width), work.gap[2 * i, j]
                land, deep = (
                    conducting(model, gap, sliding, False),
                    conducting(model, gap + depth, sliding, False),
                )
                for links, other in ((work.northward, 2 * north - z), (work.southward, 2 * south - z)):
                    gain, slope = _in_series(_inside(min(z, other), max(z, other), half_width), land, deep)
                    links[i, j, VALUE] += covered * gain
                    links[i, j, SLOPE] += covered * slope
                if not wide:
                    continue
                less, more = stored(model, gap), stored(model, gap + depth)
                work.depth[i, j, VALUE] += held * wide * (more[0] - less[0])
                work.depth[i, j, SLOPE] += held * wide * (more[1] - less[1])
                work.shearing[i, j] += covered * wide * (deep[2] / more[0] - land[2] / less[0])
                if covered:
                    work.pocketed[i, j], work.recess[i, j] = work.pocketed[i, j] + covered * wide, depth
                # Where a feed cuts the link, only what is left of it counts.
                east = (i + 1) % columns
                first, last = 0.0, 1.0
                if work.is_fed[i, j] and work.to_feed[east, j, WEST]:
                    first = 1 - work.to_feed[east, j, WEST]
                elif work.is_fed[east, j] and work.to_feed[i, j, EAST]:
                    last = work.to_feed[i, j, EAST]
                part = _inside_arc(past + first * pitch, past + last * pitch, half_arc)
                if part:
                    _add_to_face(model, work, now, i, j, depth, part, wide)
