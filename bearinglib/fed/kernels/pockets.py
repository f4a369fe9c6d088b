"""Add the pockets to a film's passages.

A pocket's wall need not pass through a node. A link that crosses it is two passages in series, and a face that it
cuts is two side by side. So the film changes smoothly as the wall moves.
"""

import math

from ...numerics.compiler import helper, uncounted
from ...units import Array
from .feeds import part_inside
from .laws import conducting, dragged, stored
from .records import (
    EAST,
    FEED_ANGLE,
    GROOVE,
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


@helper
def covered_arc(pocket: Array, start: float, end: float) -> float:
    """The part of a short span of the sleeve's angles that the pocket covers."""
    past = (start - pocket[FEED_ANGLE] + math.pi) % (2 * math.pi) - math.pi
    size, half, beyond = end - start, pocket[HALF_ARC], past - 2 * math.pi
    return min(part_inside(past, past + size, half) + part_inside(beyond, beyond + size, half), 1.0)


@helper
def sink_floors(model: Model, work: Work, now: Instant) -> None:
    """Well inside a pocket there is no land to touch, so its depth is counted in the gap itself."""
    columns, rows = work.sunk.shape
    pitch = 2 * math.pi / columns
    work.sunk[:] = 0.0
    for pocket in model.pockets:
        for i in range(columns):
            angle = i * pitch + now.grid_angle
            if covered_arc(pocket, angle - pitch, angle + pitch) < 1 - 1e-12:
                continue
            for j in range(rows):
                north = model.across[j + 1] if model.link[j] else model.across[j]
                south = model.across[j - 1] if model.link[j - 1] else model.across[j]
                if max(abs(north), abs(south)) <= pocket[HALF_WIDTH] * (1 + 1e-9):
                    work.sunk[i, j] = pocket[POCKET_DEPTH]
                    work.unloaded[2 * i, j] += pocket[POCKET_DEPTH]
                    work.unloaded[2 * i + 1, j] += pocket[POCKET_DEPTH]


@helper
def _add_to_face(model: Model, work: Work, now: Instant, i: int, j: int, z: float, wide: float) -> None:
    """A strip of the face after column i, which starts `z` from the mid-plane and takes `wide` of the row's width."""
    columns = len(work.sunk)
    pitch, east, first, last = 2 * math.pi / columns, (i + 1) % columns, 0.0, 1.0
    # Where a feed cuts the link, only what is left of it counts.
    if work.is_fed[i, j] and work.to_feed[east, j, WEST]:
        first = 1 - work.to_feed[east, j, WEST]
    elif work.is_fed[east, j] and work.to_feed[i, j, EAST]:
        last = work.to_feed[i, j, EAST]
    gap, drag, drift = work.gap[2 * i + 1, j], now.spin / 2 * model.radius, now.grid_spin * model.radius
    land, land_slope, _ = conducting(model, gap, 2 * abs(drag), True)
    low, less = dragged(model, gap), stored(model, gap)
    resistance, resistance_slope = 1 / land, -land_slope / land**2
    # One flow passes them all, so each counts in the dragged depth by its share of the resistance.
    extra = extra_slope = 0.0
    for pocket in model.pockets:
        part = covered_arc(pocket, (i + first) * pitch + now.grid_angle, (i + last) * pitch + now.grid_angle)
        if not part or pocket[HALF_WIDTH] <= z:
            continue
        floor = gap - work.sunk[i, j] + pocket[POCKET_DEPTH]
        deep, deep_slope, _ = conducting(model, floor, 2 * abs(drag), True)
        high, more = dragged(model, floor), stored(model, floor)
        resistance += part * (1 / deep - 1 / land)
        resistance_slope += part * (land_slope / land**2 - deep_slope / deep**2)
        extra += part * (high[0] - low[0]) / deep
        extra_slope += part * (high[1] - low[1] - (high[0] - low[0]) * deep_slope / deep) / deep
        work.swept[i, j, VALUE] -= wide * drift * part * (more[0] - less[0])
        work.swept[i, j, SLOPE] -= wide * drift * part * (more[1] - less[1])
    work.around[i, j, VALUE] += wide * (1 / resistance - land)
    work.around[i, j, SLOPE] -= wide * (resistance_slope / resistance**2 + land_slope)
    work.swept[i, j, VALUE] += wide * drag * extra / resistance
    work.swept[i, j, SLOPE] += (
        wide * drag * (extra_slope - extra * resistance_slope / resistance) / resistance
    )


@helper
def _add_to_cell(model: Model, work: Work, now: Instant, pocket: Array, i: int, j: int, held: float) -> None:
    """Its store of oil, of which the pocket has the part `held` round the bore; its shear; and its links along z."""
    pitch, z, sliding = 2 * math.pi / len(work.sunk), model.across[j], abs(now.spin) * model.radius
    covered = covered_arc(pocket, (i - 0.5) * pitch + now.grid_angle, (i + 0.5) * pitch + now.grid_angle)
    north = model.across[j + 1] if model.link[j] else z
    south = model.across[j - 1] if model.link[j - 1] else z
    gap, recess = work.gap[2 * i, j], pocket[POCKET_DEPTH] - work.sunk[i, j]
    land, deep = conducting(model, gap, sliding, False), conducting(model, gap + recess, sliding, False)
    for links, other in ((work.northward, north), (work.southward, south)):
        part = part_inside(min(z, other), max(z, other), pocket[HALF_WIDTH])
        both = 1 / ((1 - part) / land[0] + part / deep[0])
        slope = both**2 * ((1 - part) * land[1] / land[0] ** 2 + part * deep[1] / deep[0] ** 2)
        links[i, j, VALUE] += covered * (both - land[0])
        links[i, j, SLOPE] += covered * (slope - land[1])
    wide = part_inside((z + south) / 2, (z + north) / 2, pocket[HALF_WIDTH])
    less, more = stored(model, gap), stored(model, gap + recess)
    work.depth[i, j, VALUE] += held * wide * (more[0] - less[0])
    work.depth[i, j, SLOPE] += held * wide * (more[1] - less[1])
    if model.kind[j] == GROOVE:  # only the cell's outer half is land
        wide = part_inside(abs(z), (abs(z) + max(abs(north), abs(south))) / 2, pocket[HALF_WIDTH])
    work.shearing[i, j] += covered * wide * (deep[2] / more[0] - land[2] / less[0])
    if covered * wide > 0:
        work.pocketed[i, j], work.recess[i, j] = work.pocketed[i, j] + covered * wide, recess


@uncounted
def add_pockets(model: Model, work: Work, now: Instant) -> None:
    """After `place_feeds` and `set_passage`."""
    columns, rows = work.sunk.shape
    pitch = 2 * math.pi / columns
    work.pocketed[:] = 0.0
    for i in range(columns if len(model.pockets) else 0):
        is_near = False
        for pocket in model.pockets:
            # As the grid turns, a cell's oil must change by just what its two links sweep. This weighting does that.
            held = 0.0
            for k in range(8):
                start = (i + (k + 0.5) / 8 - 1) * pitch + now.grid_angle
                held += covered_arc(pocket, start, start + pitch) / 8
            if covered_arc(pocket, (i - 1) * pitch + now.grid_angle, (i + 1) * pitch + now.grid_angle):
                is_near = True
                for j in range(rows):
                    _add_to_cell(model, work, now, pocket, i, j, held)
        for j in range(rows if is_near else 0):
            z = model.across[j]
            north = (z + model.across[j + 1]) / 2 if model.link[j] else z
            south = (z + model.across[j - 1]) / 2 if model.link[j - 1] else z
            for side in (north, south):  # each half of the face, in strips between the pockets' sides
                start, end = min(abs(z), abs(side)), max(abs(z), abs(side))
                while start < end:
                    stop = end
                    for pocket in model.pockets:
                        stop = pocket[HALF_WIDTH] if start < pocket[HALF_WIDTH] < stop else stop
                    _add_to_face(model, work, now, i, j, start, (stop - start) / (north - south))
                    start = stop
