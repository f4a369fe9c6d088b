"""The energy equation on a section through each pad and its film, by finite volumes.

Flows are in units of ωRCL, and conductances in ρcωRCL, so a heat is a flow times a rise in temperature. Each node
of the pressure's grid has a column of cells: the metal's, from its back, and then the film's, toward the shaft.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import exprel

from ..units import Array
from .kernels.band import solve_band
from .layers import Layers, moments

# The field is linear in these: the heat made, and the rise of the oil that enters, of the shaft, of whatever cools
# the metal's back. A bush adds that of each of its layers under the groove before a lobe, and then under that after.
HEAT, INLET, SHAFT, BACK, JOINS = range(5)
_TURBULENT_PRANDTL = 0.9  # a customary figure


class Wall(NamedTuple):
    """The metal, in layers of equal thickness in ln r."""

    conductivity: float
    depth: float  # ln r at its back, over that at its face
    back: float  # to the coolant, for each radian
    groove: float | None  # the angle across which a bush's lobes are joined; None for separate pads


class Conduction(NamedTuple):
    film: float  # kR/(ρcUC²)
    prandtl: float  # at the supply's viscosity
    mixing: float  # 1, or a large factor on the conduction within the film, to mix it
    to_shaft: float  # 1, or nearly 0 for an insulated shaft
    wall: Wall | None


class Stream(NamedTuple):
    """The oil on each pad's section, as [pad, boundary] or [pad, node]."""

    through: Array  # past each boundary of a cell, if the film were full
    flow: Array  # the true flow there
    heat: Array  # made in each cell


class Section(NamedTuple):
    """`field` is [pad, node, cell, cause]. The rest weigh its cells, to give the heat that leaves by each way."""

    field: Array
    flows: Array  # [pad, boundary, layer]
    sides: Array  # [pad, node, layer]
    to_shaft: Array  # [pad, node]
    to_back: Array
    to_ends: Array  # [cell of the metal]
    face_share: (
        Array  # the part of the way from the film's first cell to the metal's last at which the face lies
    )
    centres: Array  # the angles of the cells


def stream_of(through: Array, side: Array, heat: Array) -> Stream:
    """From a full film's budget. A cavity's oil runs in streamers, which fill only part of it."""
    kept = np.cumprod(np.maximum(1 - side / through[:, :-1], 1e-9), axis=1)
    flow = through[:, :1] * np.hstack([np.ones((len(kept), 1)), kept])
    return Stream(through, flow, heat * _between(flow) / _between(through))


def _between(values: Array) -> Array:
    return (values[:, 1:] + values[:, :-1]) / 2


def _at_boundaries(values: Array) -> Array:
    return np.concatenate([values[:, :1], _between(values), values[:, -1:]], axis=1)


def _heat_shares(layers: Layers, edges: Array, gap: Array, pushed: Array) -> Array:
    """In proportion to the square of the stress, over the viscosity. `pushed` is the pressure flow."""
    total, centre, spread = (one[..., None] for one in moments(layers.fluidity, edges))
    slope = -pushed[..., None] / (gap[..., None] * spread)
    stress = 1 / total + slope * ((edges[1:] + edges[:-1]) / 2 - centre)
    made = stress**2 * layers.fluidity * np.diff(edges)
    return made / made.sum(axis=-1, keepdims=True)


def _carry_along(diagonals: Array, flows: Array, bounds: Array, centres: Array) -> None:
    """Forward flow takes its temperature from a line through the two cells upstream; reverse flow, from one."""
    twice_behind, behind, ahead, _, own, _ = diagonals
    lead = np.zeros((*bounds.shape, 1))
    lead[:, 2:, 0] = (bounds[:, 2:] - centres[:, 1:]) / np.diff(centres)
    forward, backward = np.maximum(flows, 0), np.minimum(flows, 0)
    near, far = forward * (1 + lead), forward * lead
    own += near[:, 1:] - backward[:, :-1]
    own[:, -1] += backward[:, -1]
    behind[:, 1:] -= (far[:, 1:] + near[:, :-1])[:, 1:]
    twice_behind += far[:, :-1]
    ahead[:, :-1] += backward[:, 1:-1]


def _tie(diagonals: Array, upward: Array, downward: Array) -> None:
    """Heat passes from each cell to the next as upward × its own rise − downward × the next one's."""
    *_, below, own, above = diagonals
    own[..., :-1] += upward
    above[..., :-1] -= downward
    own[..., 1:] += downward
    below[..., 1:] -= upward


def _conduct_in_metal(
    diagonals: Array, right: Array, wall: Wall, widths: Array, centres: Array
) -> tuple[Array, Array]:
    """Returns the conductances to the back and to the ends."""
    _, behind, ahead, _, own, _ = diagonals
    count = own.shape[-1]
    step = wall.depth / count
    outward = np.repeat((wall.conductivity * widths / step)[..., None], count - 1, axis=-1)
    _tie(diagonals, outward, outward)
    along = (wall.conductivity * step / np.diff(centres))[..., None]
    for part, neighbour in ((np.s_[:, :-1], ahead), (np.s_[:, 1:], behind)):
        own[part] += along
        neighbour[part] -= along
    to_back = widths * wall.back / (1 + wall.back * step / (2 * wall.conductivity))
    own[..., 0] += to_back
    right[:, :, 0, BACK] = to_back
    if wall.groove is None:  # an end is cooled as the back is, over its own area
        to_ends = -wall.back * np.diff(np.exp(-step * np.arange(count + 1)))
        right[:, [0, -1], :, BACK] += to_ends
    else:
        to_ends = np.full(count, wall.conductivity * step / (wall.groove / 2 + widths[:, [0, -1]].mean() / 2))
        right[:, 0, :, JOINS : JOINS + count] = right[:, -1, :, JOINS + count :] = np.diag(to_ends)
    own[:, [0, -1]] += to_ends
    return to_back, to_ends


def solve_sections(
    angle: Array, offset: Array, layers: Layers, edges: Array, stream: Stream, conduction: Conduction
) -> Section:
    """`angle` is [pad, node], and `offset` each pad's, as a complex number."""
    wall, count = conduction.wall, len(edges) - 1
    metal = max(count // 5, 2) if wall else 0
    bounds = _at_boundaries(angle)
    centres, widths = _between(bounds), np.diff(bounds)
    gap, bounds_gap = (1 - (offset[:, None] * np.exp(-1j * at)).real for at in (angle, bounds))

    dragged = _at_boundaries(layers.couette) * bounds_gap[..., None]
    pushed = stream.through - dragged.sum(axis=-1)
    flows = (dragged + pushed[..., None] * _at_boundaries(layers.poiseuille)) * (
        stream.flow / stream.through
    )[..., None]
    sides = -np.diff(stream.flow)[..., None] * layers.poiseuille
    rising = -np.cumsum(np.diff(flows, axis=1) + sides, axis=-1)[..., :-1]
    wetted = widths * _between(stream.flow) / _between(stream.through)
    conductivity = conduction.film * (1 + conduction.prandtl / _TURBULENT_PRANDTL * layers.eddy_viscosity)
    half_cell = (gap / wetted)[..., None] * np.diff(edges) / (2 * conductivity)  # a resistance

    diagonals = np.zeros((6, *angle.shape, metal + count))
    causes = BACK if wall is None else JOINS if wall.groove is None else JOINS + 2 * metal
    right = np.zeros((*angle.shape, metal + count, causes))
    film = diagonals[..., metal:]
    _carry_along(film, flows, bounds, centres)
    resistance = (half_cell[..., 1:] + half_cell[..., :-1]) / conduction.mixing
    downward = 1 / (
        resistance * exprel(np.minimum(rising * resistance, 500))
    )  # exact for steady flow and conduction
    _tie(film, downward + rising, downward)
    film[4] += sides
    to_shaft = conduction.to_shaft / half_cell[..., -1]
    film[4, ..., -1] += to_shaft
    right[:, :, metal:, HEAT] = stream.heat[..., None] * _heat_shares(layers, edges, gap, _between(pushed))
    right[:, 0, metal:, INLET] = np.maximum(flows[:, 0], 0)
    right[:, :, -1, SHAFT] = to_shaft

    to_back = face_share = np.zeros_like(angle)
    to_ends = np.zeros(0)
    if wall:
        to_back, to_ends = _conduct_in_metal(
            diagonals[..., :metal], right[:, :, :metal], wall, widths, centres
        )
        to_face = 1 / (half_cell[..., 0] + wall.depth / (2 * metal * wall.conductivity * widths))
        _tie(diagonals[..., metal - 1 : metal + 1], to_face[..., None], to_face[..., None])
        face_share = half_cell[..., 0] * to_face
    solve_band(diagonals.reshape(6, -1), right.reshape(-1, right.shape[-1]), metal + count)
    return Section(right, flows, sides, to_shaft, to_back, to_ends, face_share, centres)


def at_trailing_edge(values: Array, centres: Array, angle: Array) -> Array:
    """Of [pad, node, ...], by a line through the last two cells."""
    lead = (angle[:, -1] - centres[:, -1]) / (centres[:, -1] - centres[:, -2])
    return values[:, -1] + (values[:, -1] - values[:, -2]) * lead.reshape(-1, *[1] * (values.ndim - 2))
