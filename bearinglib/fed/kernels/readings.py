"""What a solved film shows: its extremes, its friction and its flows."""

import math

from ...numerics.compiler import helper, inner, uncounted
from ...units import Array
from .feeds import beside
from .film import cell_contact, storage_rate
from .laws import contact_pressure, potential_of
from .pockets import covered_arc
from .records import (
    EAST,
    FEED_ANGLE,
    FILL,
    FILL_BEFORE,
    FILM,
    GROOVE,
    HALF_ARC,
    HALF_WIDTH,
    NORTH,
    OPEN,
    POCKET_DEPTH,
    PRESSURE,
    VALUE,
    WEST,
    Instant,
    Model,
    State,
    Work,
)

MIN_FILM, MAX_PRESSURE, MAX_CONTACT, VISCOUS_POWER, CONTACT_POWER, OIL_IN, OIL_OUT = range(7)
READINGS = 7


@inner
def _summit(before: float, here: float, after: float) -> float:
    """The extreme of a parabola through a point and its neighbours around the bore, if it lies between them."""
    bend = before - 2 * here + after
    return here - (after - before) ** 2 / (8 * bend) if abs(after - before) < 2 * abs(bend) else here


@inner
def _land_gap(work: Work, point: int, j: int) -> float:
    point %= len(work.gap)
    return work.gap[point, j] - work.sunk[point // 2, j]


@helper
def _depth_at(model: Model, angle: float, j: int) -> float:
    """Of the pocket there, if any. A pocket's side counts as land, unless it is the bearing's open end."""
    for pocket in model.pockets:
        is_within = abs(model.across[j]) < pocket[HALF_WIDTH] * (
            1 + 1e-9 if model.kind[j] == OPEN else 1 - 1e-9
        )
        if is_within and covered_arc(pocket, angle - 1e-7, angle + 1e-7) > 0.9:
            return pocket[POCKET_DEPTH]
    return 0.0


@helper
def _min_film(model: Model, work: Work, now: Instant) -> float:
    """Over the lands and the pockets' floors. Inside a feed there is no surface to touch."""
    least, at, row, depth, step = math.inf, 0, 0, 0.0, 2 * math.pi / len(work.gap)
    for point in range(work.gap.shape[0]):
        for j in range(work.gap.shape[1]):
            if work.gap[point, j] < least and work.land[point // 2, j] > 1e-6:
                own = _depth_at(model, point * step + now.grid_angle, j)
                if _land_gap(work, point, j) + own < least:
                    least, at, row, depth = _land_gap(work, point, j) + own, point, j, own
    return (
        _summit(_land_gap(work, at - 1, row), _land_gap(work, at, row), _land_gap(work, at + 1, row)) + depth
    )


@helper
def _max_pressure(state: State, work: Work) -> float:
    pressure, at, row = state.film[PRESSURE], 0, 0
    for i in range(pressure.shape[0]):
        for j in range(pressure.shape[1]):
            if pressure[i, j] > pressure[at, row]:
                at, row = i, j
    after = (at + 1) % len(pressure)
    has_corner = work.is_fed[at, row] or work.to_feed[at, row, EAST] + work.to_feed[at, row, WEST] > 0
    if has_corner or abs(work.pocketed[at - 1, row] - work.pocketed[after, row]) > 1e-9:
        return pressure[at, row]
    return _summit(pressure[at - 1, row], pressure[at, row], pressure[after, row])


@helper
def _read_walls(model: Model, state: State, work: Work, now: Instant, readings: Array) -> None:
    """The thinnest film and the highest pressure are often at a pocket's wall, which lies between the nodes."""
    (columns, rows), pressure = work.sunk.shape, state.film[PRESSURE]
    for pocket in model.pockets:
        for side in (-1, 1):
            angle = pocket[FEED_ANGLE] + side * pocket[HALF_ARC]
            place = (angle - now.grid_angle) / (2 * math.pi) % 1 * columns
            i, part = int(place) % columns, place % 1
            east, beyond = (i + 1) % columns, (i + 2) % columns
            for j in range(rows):
                if work.is_fed[i, j] or work.is_fed[east, j] or model.kind[j] == GROOVE:
                    continue
                point, rest = int(2 * place), 2 * place % 1
                gap = (1 - rest) * _land_gap(work, point, j) + rest * _land_gap(work, point + 1, j)
                readings[MIN_FILM] = min(readings[MIN_FILM], gap + _depth_at(model, angle + side * 1e-6, j))
                from_west = pressure[i, j] + part * (pressure[i, j] - pressure[i - 1, j])
                from_east = pressure[east, j] + (1 - part) * (pressure[east, j] - pressure[beyond, j])
                at_wall = from_west if side > 0 else from_east  # the pressure is smoother in the pocket
                if pocket[HALF_ARC] < 2 * math.pi / columns or pocket[HALF_ARC] > math.pi - 1e-6:
                    at_wall = min(from_west, from_east)
                readings[MAX_PRESSURE] = max(readings[MAX_PRESSURE], at_wall)


@helper
def _flows(model: Model, state: State, work: Work, now: Instant) -> tuple[float, float, float]:
    """The oil that leaves the feeds, the oil that leaves the ends, and the heat of pressure-driven flow."""
    columns, rows = work.is_fed.shape
    pitch = 2 * math.pi * model.radius / columns
    supply, _ = potential_of(model, model.supply_pressure)
    upstream = state.film[FILL_BEFORE if now.grid_spin else FILL]
    oil_in = oil_out = heat = 0.0
    for i in range(columns):
        for j in range(rows):
            if model.kind[j] != FILM:
                continue
            if work.is_fed[i, j]:
                oil_in += pitch * model.width[j] * storage_rate(state, now, i, j, work.depth[i, j, VALUE])
                continue
            for direction in range(4):
                next_i, next_j = beside(i, j, direction, columns)
                if direction < NORTH:
                    way = 1 if direction == EAST else -1
                    face = i if direction == EAST else i - 1
                    conductance = model.width[j] / pitch * work.around[face, j, VALUE]
                    swept = way * model.width[j] * work.swept[face, j, VALUE]
                else:
                    swept, low = 0.0, min(j, next_j)
                    conducting = (work.northward[i, low, VALUE] + work.southward[i, low + 1, VALUE]) / 2
                    conductance = pitch * model.link[low] * conducting
                pressure, part = state.film[PRESSURE, i, j], work.to_feed[i, j, direction]
                if part:
                    pushed = conductance / part * (supply - work.potential[i, j])
                    oil_in += pushed - swept * (upstream[i, j] if swept > 0 else 1.0)
                    heat += pushed * (model.supply_pressure - pressure)
                    continue
                pushed = conductance * (work.potential[i, j] - work.potential[next_i, next_j])
                if model.kind[next_j] == OPEN:
                    oil_out += pushed
                    heat += pushed * pressure
                else:  # the neighbour counts the other half
                    heat += pushed * (pressure - state.film[PRESSURE, next_i, next_j]) / 2
    return oil_in, oil_out, heat


@uncounted
def take_readings(model: Model, state: State, work: Work, now: Instant, readings: Array) -> float:
    """Returns the part of the flow that is unaccounted for."""
    columns, rows = work.is_fed.shape
    pitch, sliding = 2 * math.pi * model.radius / columns, abs(now.spin) * model.radius
    shear = contact_force = kept = 0.0
    for i in range(columns):
        for j in range(rows):
            area = pitch * model.width[j] * work.land[i, j]
            beside = j if model.kind[j] != OPEN else j - 1 if model.link[j - 1] else j + 1
            shear += area * state.film[FILL, i, beside] * work.shearing[i, j] / work.potential_slope[i, j]
            if model.kind[j] == FILM:
                oil = state.film[FILL, i, j] * work.depth[i, j, VALUE]
                kept += pitch * model.width[j] * storage_rate(state, now, i, j, oil)
            contact_force += pitch * model.weight[j] * cell_contact(model, work, i, j)[0]
    oil_in, oil_out, heat = _flows(model, state, work, now)
    readings[MIN_FILM] = _min_film(model, work, now)
    readings[MAX_PRESSURE] = _max_pressure(state, work)
    _read_walls(model, state, work, now, readings)
    readings[MAX_CONTACT] = contact_pressure(model, readings[MIN_FILM])[0]
    # The pump supplies part of the heat, which is no loss to the shaft.
    readings[VISCOUS_POWER] = shear * sliding**2 + heat - model.supply_pressure * oil_in
    readings[CONTACT_POWER] = model.friction_coefficient * contact_force * sliding
    readings[OIL_IN], readings[OIL_OUT] = oil_in, oil_out
    return abs(oil_in - oil_out - kept) / (abs(oil_in) + oil_out + 1e-30)
