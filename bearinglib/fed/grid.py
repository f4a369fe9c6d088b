"""Lay a fed bearing on a grid, in the form that the kernels read."""

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.polynomial.legendre import legvander
from scipy.interpolate import CubicSpline

from ..journal.segments import Segment
from ..numerics.angle_table import TURN
from ..units import Array
from .feeds import half_arc
from .housing import mode_compliance
from .kernels.records import FILM, GROOVE, OPEN, Model
from .rheology import pressure_table
from .roughness import TABLE_STEP, rough_table

if TYPE_CHECKING:
    from .bearing import FedBearing

Cells = tuple[int, int]  # around the bore, and across each land
TOUCH = 1e-3  # of the clearance. No grid resolves a film that is thinner.
_CAVITY_DAMPING = 2e-4  # of a full film's
_CROWDING = 0.35  # how much smaller than the mean a zone's outermost cells are
# How far the rows go over to a sine's spacing, where the gap closes steeply toward the ends.
_TOWARD_EDGES = 0.8


@lru_cache(maxsize=64)
def _zone(cells: int, toward_end: float, from_groove: bool) -> tuple[Array, Array]:
    """Rows from 0 to 1, closer together at both edges, and their weights in an integral."""
    even = np.linspace(0, 1, cells + 1)
    rows = even - _CROWDING * np.sin(TURN * even) / TURN
    rows += toward_end * (np.sin(math.pi / 2 * even) ** (1 + from_groove) - rows)
    return rows, CubicSpline(rows, np.eye(cells + 1)).integrate(0, 1)


def _half_land(
    half_length: float, edges: list[float], groove: float, cells: int, toward_end: float
) -> tuple[Array, Array]:
    """Rows from the mid-plane to an end, with one on each feed's edge, and their weights."""
    across, weight = ([0.0, groove], [groove / 2, groove / 2]) if groove else ([0.0], [0.0])
    for edge in [*sorted(edges), half_length]:
        size = edge - across[-1]
        if edge < half_length and size < 0.02 * half_length:
            continue
        # A narrow zone gets more than its share, since a feed's flow is decided there.
        is_last = edge == half_length
        count = max(round(cells * (size / (half_length - groove)) ** 0.8), 1 + is_last)
        rows, weights = _zone(count, toward_end * is_last, across[-1] == groove > 0)
        weight[-1] += size * weights[0]
        weight += list(size * weights[1:])
        across += list(across[-1] + size * rows[1:])
    return np.array(across), np.array(weight)


@dataclass(frozen=True, eq=False)
class Grid:
    """A model, and how its rows unfold into the whole bearing's."""

    model: Model
    cells: Cells
    z: Array  # of each row of the whole bearing, from its middle
    source: Array  # the model's row that holds each of those
    wet_source: Array  # the same, but an open end shows the fill beside it

    @property
    def angle(self) -> Array:
        return TURN * np.arange(self.cells[0]) / self.cells[0]


@dataclass(frozen=True)
class _Rows:
    across: Array
    width: Array
    weight: Array
    link: Array
    kind: Array
    unfolded: Array  # the row that holds each row of the whole land


def _half_groove(bearing: "FedBearing") -> float:
    return max((feed.width / 2 for feed in bearing.feeds if feed.is_ring), default=0.0)


def is_halved(bearing: "FedBearing") -> bool:
    """Whether each land's film is its own mirror image, so that half of it is solved."""
    housing = bearing.housing
    is_uneven = housing and housing.has_edges and (len(bearing.lands) > 1 or not housing.is_symmetric)
    return not (bearing.tilt or is_uneven)


def rows_solved(bearing: "FedBearing", cells: Cells) -> float:
    return cells[1] * len(bearing.lands) * (0.5 if is_halved(bearing) else 1)


def _rows(bearing: "FedBearing", land: Segment, cells: int) -> _Rows:
    groove, is_whole = _half_groove(bearing), not is_halved(bearing)
    edges = [feed.width / 2 for feed in bearing.feeds]
    edges += [pocket.width / 2 for pocket in bearing.pockets or () if pocket.width < 0.98 * land.length]
    toward_end = _TOWARD_EDGES if bearing.has_edges else 0.0
    across, weight = _half_land(land.length / 2, edges, groove, cells // 2, toward_end)
    mirrored = np.abs(np.arange(1 - len(across), len(across)))
    if is_whole:
        across = np.concatenate([-across[:0:-1], across])
        weight = weight[mirrored] * np.where(mirrored, 1, 2)
    copies, steps = 1 if is_whole else 2, np.diff(across)
    is_end = np.abs(across) > land.length / 2 * (1 - 1e-9)
    return _Rows(
        across=across,
        width=copies * (np.append(steps, 0) + np.append(0, steps)) / 2,
        weight=copies * weight,
        link=np.append(copies / steps, 0),
        kind=np.select([is_end, np.abs(across) < groove * (1 + 1e-9)], [OPEN, GROOVE], FILM),
        unfolded=np.arange(len(across)) if is_whole else mirrored,
    )


def _modes(bearing: "FedBearing", cells: Cells, z: Array) -> tuple[Array, Array]:
    """The shapes along the bore at each row, and the compliance.

    The bore bends in every wave that spans four cells or more. Its shapes are Legendre's polynomials, and they too
    grow in number with the grid, so that the change from one grid to the next includes their error.
    """
    housing = bearing.housing
    if housing is None:
        return np.ones((len(z), 1)), np.eye(2)
    for_grid = sum(cells[1] > rows for rows in (8, 16, 24))
    humps = len(bearing.lands) + bool(_half_groove(bearing))  # of pressure, each of which takes a shape
    highest = min(2 * (humps + for_grid), housing.highest_degree)
    degrees = range(0, highest + 1, 2 if is_halved(bearing) else 1)
    compliance = mode_compliance(housing, bearing.diameter / 2, cells[0] // 4, degrees)
    compliance[:2] = np.eye(len(compliance))[:2]
    # The tilt, like the position, is measured from the cylinder that best fits the bent bore.
    if 1 in degrees:
        compliance[len(compliance) // len(degrees) :][:2] = 0
    shapes = legvander(2 * z / max(housing.length or 0, bearing.length), highest)
    return np.ascontiguousarray(shapes[:, degrees]), compliance


def _squeeze_damping(bearing: "FedBearing") -> float:
    """Roughly, that of a centred journal in a full film: the short and the long film's, in series."""
    radius = bearing.diameter / 2
    volumes = (land.length / (1 / land.length**2 + 1 / (12 * radius**2)) for land in bearing.lands)
    return math.pi * bearing.viscosity * radius * sum(volumes) / bearing.radial_clearance**3


def land_middles(bearing: "FedBearing") -> Array:
    """Each land's mid-plane, from the bearing's."""
    lengths = np.array([land.length for land in bearing.lands])
    return np.cumsum(lengths) - lengths / 2 - bearing.length / 2


def lay_out(bearing: "FedBearing", cells: Cells, datum: float = 0.0) -> Grid:
    """`datum` is the direction from which the journal's feeds are measured, at a journal angle of 0."""
    angle, radius, lands = math.pi * np.arange(2 * cells[0]) / cells[0], bearing.diameter / 2, bearing.lands
    parts = [_rows(bearing, land, cells[1]) for land in lands]
    lengths, counts = np.array([land.length for land in lands]), [len(part.across) for part in parts]
    middles = land_middles(bearing)

    def joined(name: str) -> Array:
        return np.concatenate([getattr(part, name) for part in parts])

    feeds = [
        [
            f.angle + datum * (f.on == "journal"),
            half_arc(f, radius),
            f.width / 2,
            0,
            f.arc is None,
            f.on == "journal",
        ]
        for f in bearing.feeds
    ]
    off_middle = np.maximum(np.abs(joined("across")), _half_groove(bearing))  # a groove cuts the crown away
    barrel = bearing.barrel * (2 * off_middle / np.repeat(lengths, counts)) ** 2
    along = np.repeat(middles, counts) + joined("across")
    tilt = along * cmath.rect(bearing.tilt, bearing.tilt_angle)
    surfaces, thinning = bearing.roughness, bearing.shear_thinning
    axial, compliance = _modes(bearing, cells, along)
    pockets = [
        [one.angle, min(one.arc / 2, math.pi), one.width / 2, one.depth] for one in bearing.pockets or ()
    ]
    table, step = pressure_table(bearing.pressure_law, bearing.pressure_viscosity, bearing.viscosity)
    model = Model(
        radius=radius,
        clearance=float(bearing.radial_clearance),
        across=joined("across"),
        width=joined("width"),
        weight=joined("weight"),
        link=joined("link"),
        kind=joined("kind").astype(np.int64),
        shape=np.tile(bearing.radial_clearance + bearing.ovality / 2 + barrel, (len(angle), 1)),
        sleeve_offset=np.repeat([complex(*land.sleeve_offset) for land in lands], counts) - tilt,
        oval=cmath.rect(bearing.ovality / 2, 2 * bearing.ovality_angle),
        journal_offset=np.repeat([complex(*land.journal_offset) for land in lands], counts),
        normal=np.exp(1j * angle),
        scar=cmath.rect(
            bearing.wear_depth and bearing.wear_depth + bearing.radial_clearance, bearing.wear_angle
        ),
        axial=axial,
        compliance=compliance,
        feeds=np.array(feeds, float),
        pockets=np.array(pockets, float).reshape(-1, 4),
        supply_pressure=float(bearing.supply_pressure),
        viscosity=float(bearing.viscosity),
        pressure_table=table,
        pressure_step=step,
        thinning=np.array(
            [thinning.stress, thinning.least_ratio, thinning.exponent] if thinning else [], float
        ),
        roughness=surfaces.combined if surfaces else 0.0,
        rough_table=rough_table(surfaces) if surfaces else np.zeros((2, 4)),
        rough_step=TABLE_STEP,
        friction_coefficient=float(surfaces.friction_coefficient) if surfaces else 0.0,
        cavity_damping=_CAVITY_DAMPING * _squeeze_damping(bearing),
        least_gap=TOUCH * bearing.radial_clearance,
    )
    z, source, wet_source = [], [], []
    for part, middle, first in zip(parts, middles, np.cumsum(counts) - counts, strict=True):
        side = np.sign(np.arange(len(part.unfolded)) - len(part.unfolded) // 2)
        z.append(middle + side * np.abs(part.across[part.unfolded]))
        source.append(first + part.unfolded)
        wet_source.append(first + np.pad(part.unfolded[1:-1], 1, mode="edge"))
    return Grid(model, cells, np.concatenate(z), np.concatenate(source), np.concatenate(wet_source))
