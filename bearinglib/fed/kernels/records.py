"""What the fed film's kernels read and write.

The film lies on `columns` nodes around the bore by `rows` along it. The gap is also needed on the faces
between columns, so point 2i is column i, and point 2i + 1 is the face after it.

In an orbit the grid turns at half the journal's speed, as the oil does on average. The oil in a cavity then
stays in its cell, where on a fixed grid it would be smeared as it passed from one to the next.

A *mode* is a wave round the bore times a shape along it, and mode s · waves + w has shape s and wave w. Shape 0 is
uniform, and its first two waves move the journal.
"""

from typing import NamedTuple

import numpy as np

from ...units import Array

FILM, OPEN, GROOVE = range(3)  # kinds of row. The pressure is given at a land's end, and in a full groove.
FEED_ANGLE, HALF_ARC, HALF_WIDTH, FEED_MIDDLE, IS_ROUND, ON_JOURNAL = range(6)  # columns of `Model.feeds`
POCKET_DEPTH = 3  # `Model.pockets` starts with the same three columns
EXPONENT, GROWTH, POTENTIAL = range(
    3
)  # columns of `Model.pressure_table`: ln(μ/μ₀), its slope, and ∫ dp μ₀/μ
CONDUCTING, STORED, DRAGGED, CONTACT = range(4)  # columns of `Model.rough_table`
PRESSURE, FILL, IS_FULL, FILL_BEFORE, OIL, OIL_BEFORE = range(6)  # layers of `State.film`
EAST, WEST, NORTH, SOUTH = range(
    4
)  # toward the next and last column, and the next and last row; ^ 1 reverses one
# `Work.cells` starts with a cell's slopes with each neighbour's unknown. Then come these.
BY_ITSELF, OUTFLOW, BY_GAP, BY_NEXT_GAP = range(4, 8)  # the last is the first of four, one for each direction
VALUE, SLOPE = range(2)
DONE, STALLED, TOUCHED = range(3)  # how a solve ended


class Model(NamedTuple):
    """A bearing on a grid, in SI. A row that stands for its mirror image too counts twice."""

    radius: float
    clearance: float
    across: Array  # each row's distance from the middle of its land
    width: Array  # of each row's cells
    weight: Array  # of each row in the integral of pressure, exact for a cubic
    link: Array  # 1 / the distance to the next row; 0 between lands
    kind: Array  # of each row: FILM, OPEN or GROOVE
    shape: Array  # (point, row): the part of the gap that is fixed to the grid
    sleeve_offset: Array  # of each row's bore, as x + iy
    journal_offset: Array  # the same for the journal, with which it turns
    oval: complex  # the gap has the term Re(oval · exp(−2iθ))
    scar: complex  # the direction of a wear scar, times the sum of its depth and the clearance; or 0
    normal: Array  # exp(iθ) at each point, before the grid turns
    axial: Array  # (row, shape)
    compliance: Array  # (mode, mode): amplitude per unit of force; the first two rows pick out the load
    feeds: Array
    pockets: Array
    supply_pressure: float
    viscosity: float
    pressure_table: (
        Array  # against pressure, in steps of `pressure_step`. One row means a constant viscosity.
    )
    pressure_step: float
    thinning: Array  # the stress, the least ratio and the exponent of Cross's law; or empty
    roughness: float  # 0 if smooth
    rough_table: Array  # against gap / roughness, in steps of `rough_step`
    rough_step: float
    friction_coefficient: float
    cavity_damping: float  # on the journal, which has no mass and would otherwise cross a cavity at once
    least_gap: float  # anything thinner counts as contact


class State(NamedTuple):
    """All that is needed to carry on in time."""

    film: Array  # (layer, column, row). FILL_BEFORE and OIL, the depth of oil, are from the last step.
    amplitudes: Array  # (3, mode): after the last three steps, newest first
    steps: Array  # the lengths of the last two steps, newest first
    flows: Array  # oil in and oil out, as means over the last step


class Instant(NamedTuple):
    """The end of a time step. There d(oil)/dt = rate · (oil − OIL) − lag · (OIL − OIL_BEFORE)."""

    load: complex
    turn: complex  # exp(i · the journal's angle)
    spin: float
    rate: float = 0.0
    lag: float = 0.0
    grid_angle: float = 0.0
    grid_spin: float = 0.0


class Work(NamedTuple):
    """Scratch space. A `slope` is with respect to the gap, or for `potential` to the pressure."""

    waves: Array  # (point, wave): −cos θ and −sin θ; then 1, cos 2θ, sin 2θ, …
    unloaded: Array  # (point, row), as are the next two: the gap with all amplitudes at 0
    gap: Array  # leaving out the pockets, but for `sunk`
    moved: Array  # what a change of the amplitudes does to the gap
    around: Array  # (column, row, 2), as are the next four, with the slope second: h³/12μ at the next face
    northward: Array  # h³/12μ at the node, for its link to the next row
    southward: Array  # and for that to the last
    depth: Array  # the oil in a full film, per area
    swept: Array  # a full film's flow through the next face with no pressure, per width
    shearing: Array  # (column, row), as are the next seven: μ/h at no pressure
    pocketed: Array  # the part of each cell that lies in a pocket
    sunk: Array  # a depth of pocket that is counted in the gap, at the node and at the next face
    recess: Array  # the rest of that pocket's depth
    potential: Array  # ∫ dp μ₀/μ, whose gradient drives the flow
    potential_slope: Array
    is_fed: Array
    land: Array  # the part of each cell that lies outside the feeds
    to_feed: Array  # (column, row, direction): the part of the way to the neighbour, if a feed comes first
    cells: Array  # (column, row, 11): each cell's net outflow, and its slopes
    node_change: Array  # (column, row): of each node's unknown
    number: Array  # (column, row): each node's place in the matrix, or −1
    lower: Array  # the skyline matrix, with the next three
    upper: Array
    first: Array
    base: Array
    sides: Array
    line_load: Array  # (shape, 1 + mode): one column's force on each shape, and its slopes
    forces: Array  # (mode, 1 + mode): the same for each mode
    balance: Array
    change: Array  # (mode)


def new_state(model: Model) -> State:
    """A centred journal in a full film at no pressure."""
    film = np.zeros((6, *model.shape[::2].shape))
    film[FILL] = film[IS_FULL] = film[FILL_BEFORE] = 1.0
    return State(film, np.zeros((3, len(model.compliance))), np.full(2, np.inf), np.zeros(2))


def copy_of(state: State) -> State:
    return State(*(part.copy() for part in state))


def new_work(model: Model) -> Work:
    points, rows = model.shape.shape
    nodes, count, shapes = (points // 2, rows), len(model.compliance), model.axial.shape[1]
    unknown_rows = int((model.kind == FILM).sum())
    unknowns = points // 2 * unknown_rows
    return Work(
        waves=np.zeros((points, count // shapes)),
        unloaded=np.zeros((points, rows)),
        gap=np.zeros((points, rows)),
        moved=np.zeros((points, rows)),
        around=np.zeros((*nodes, 2)),
        northward=np.zeros((*nodes, 2)),
        southward=np.zeros((*nodes, 2)),
        depth=np.zeros((*nodes, 2)),
        swept=np.zeros((*nodes, 2)),
        shearing=np.zeros(nodes),
        pocketed=np.zeros(nodes),
        sunk=np.zeros(nodes),
        recess=np.zeros(nodes),
        potential=np.zeros(nodes),
        potential_slope=np.zeros(nodes),
        is_fed=np.zeros(nodes, bool),
        land=np.ones(nodes),
        to_feed=np.zeros((*nodes, 4)),
        cells=np.zeros((*nodes, 11)),
        node_change=np.zeros(nodes),
        number=np.zeros(nodes, np.int64),
        lower=np.zeros(unknowns * (2 * unknown_rows + 2)),
        upper=np.zeros(unknowns * (2 * unknown_rows + 2)),
        first=np.zeros(unknowns, np.int64),
        base=np.zeros(unknowns, np.int64),
        sides=np.zeros(unknowns * (1 + count)),
        line_load=np.zeros((shapes, 1 + count)),
        forces=np.zeros((count, 1 + count)),
        balance=np.zeros(count * (1 + count)),
        change=np.zeros(count),
    )
