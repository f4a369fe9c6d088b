"""The gap on the grid, and how freely oil passes through it."""

import math

from ...numerics.compiler import helper, inner, uncounted
from ...units import Array
from .laws import conducting, dragged, stored
from .pockets import sink_floors
from .records import SLOPE, VALUE, Instant, Model, Work


@uncounted
def turn_grid(model: Model, work: Work, now: Instant) -> None:
    """The waves and the unloaded gap, where the grid's points now lie in the sleeve."""
    turned, count = complex(math.cos(now.grid_angle), math.sin(now.grid_angle)), work.waves.shape[1]
    for point in range(len(work.waves)):
        wave = normal = model.normal[point] * turned
        waves, inward = work.waves[point], normal.conjugate()
        if count:
            waves[0], waves[1] = -normal.real, -normal.imag
        if count > 2:
            waves[2] = 1.0
        for number in range(3, count, 2):
            wave *= normal
            waves[number], waves[number + 1] = wave.real, wave.imag
        worn = max((model.scar * inward).real - model.clearance, 0.0)
        for j in range(len(model.kind)):
            offset = model.sleeve_offset[j] - model.journal_offset[j] * now.turn + model.oval * inward
            work.unloaded[point, j] = model.shape[point, j] + (offset * inward).real + worn
    sink_floors(model, work, now)


@helper
def combine_modes(model: Model, work: Work, amplitudes: Array) -> None:
    points, count = work.waves.shape
    for shape in range(model.axial.shape[1]):
        own = amplitudes[shape * count :]
        for point in range(points):
            total = 0.0
            for wave in range(count):
                total += work.waves[point, wave] * own[wave]
            for j in range(len(model.kind)):
                work.moved[point, j] = (
                    work.moved[point, j] + total * model.axial[j, shape] if shape else total
                )


@inner
def is_cut_away(model: Model, work: Work, point: int, j: int) -> bool:
    """A bore with edges stands proud inside a feed, where nothing presses on it. But no metal is there to touch."""
    return model.axial.shape[1] > 1 and work.land[point // 2, j] < 1e-6


@uncounted
def set_gap(model: Model, work: Work, amplitudes: Array) -> float:
    """Fill in the gap at every point, and return its least value."""
    combine_modes(model, work, amplitudes)
    least = math.inf
    for point in range(work.gap.shape[0]):
        for j in range(work.gap.shape[1]):
            gap = work.unloaded[point, j] + work.moved[point, j]
            if is_cut_away(model, work, point, j):
                gap = max(gap, 2 * model.least_gap)
            work.gap[point, j], least = gap, min(least, gap)
    return least


@uncounted
def set_passage(model: Model, work: Work, now: Instant) -> None:
    """From the gap: how freely pressure drives the oil, how much a full film holds, and how much it sweeps."""
    drag, drift = now.spin / 2 * model.radius, now.grid_spin * model.radius
    for i in range(work.shearing.shape[0]):
        for j in range(work.shearing.shape[1]):
            node, face = work.gap[2 * i, j], work.gap[2 * i + 1, j]
            value, slope, viscosity = conducting(model, node, 2 * abs(drag), False)
            work.northward[i, j, VALUE] = work.southward[i, j, VALUE] = value
            work.northward[i, j, SLOPE] = work.southward[i, j, SLOPE] = slope
            work.depth[i, j, VALUE], work.depth[i, j, SLOPE] = stored(model, node)
            work.shearing[i, j] = viscosity / work.depth[i, j, VALUE]
            work.around[i, j, VALUE], work.around[i, j, SLOPE], _ = conducting(
                model, face, 2 * abs(drag), True
            )
            moving, held = dragged(model, face), stored(model, face)
            work.swept[i, j, VALUE] = drag * moving[0] - drift * held[0]
            work.swept[i, j, SLOPE] = drag * moving[1] - drift * held[1]
