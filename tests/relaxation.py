"""A second method for a rigid, fed bearing: the relaxation of Ausas, Jai and Buscaglia, compiled.

R. F. Ausas, M. Jai and G. C. Buscaglia, Journal of Tribology 131 (2009) 031702. Not opened; the scheme was
read second-hand. The grid is even and fixed in the sleeve, and the oil is carried upwind in first-order steps.
Gauss–Seidel sweeps relax the film, and after each one Newmark's rule moves a journal that has mass.
As published, it takes the gap upwind as well as the fill. Taking only the fill lets it use a far coarser grid.
"""

import numba
import numpy as np


@numba.njit(fastmath=True)
def _sweep(pressure, fill, fed, gap, oil, around, along, drag, storage, as_published):
    """Row 0 is the mid-plane, and the last row an open end. Returns the sum of the pressure's changes."""
    columns, rows = pressure.shape
    change = 0.0
    for i in range(columns):
        after = i + 1 - columns
        ahead, behind = (gap[i] + gap[after]) / 2, (gap[i] + gap[i - 1]) / 2
        east, west, side = around * ahead**3, around * behind**3, along * gap[i] ** 3
        if as_published:
            ahead, behind = gap[i], gap[i - 1]
            east, west = around * (ahead**3 + gap[after] ** 3) / 2, around * (ahead**3 + behind**3) / 2
        room = drag * ahead + storage * gap[i]
        per_flow = 1 / (east + west + 2 * side)
        for j in range(rows - 1):
            if fed[i, j]:
                continue
            inflow = east * pressure[after, j] + west * pressure[i - 1, j]
            inflow += side * (pressure[i, j + 1] + pressure[i, abs(j - 1)])
            inflow += drag * fill[i - 1, j] * behind + storage * oil[i, j]
            new = max((inflow - room) * per_flow, 0.0)
            change += abs(new - pressure[i, j])
            pressure[i, j], fill[i, j] = new, min(inflow / room, 1.0)
    return change


@numba.njit(fastmath=True)
def _run(sizes, loads, spins, feeds, step, mass, tolerance, cycles, as_published):
    radius, half_length, clearance, viscosity, supply = sizes
    columns, rows = feeds.shape[1:]
    pitch, spacing = 2 * np.pi * radius / columns, half_length / (rows - 1)
    normal = np.exp(2j * np.pi * np.arange(columns) / columns)
    pressure, fill = np.zeros((columns, rows)), np.ones((columns, rows))
    oil, gap, films = clearance * fill, np.empty(columns), np.empty(len(loads))
    around, along = 1 / (12 * viscosity * pitch**2), 1 / (12 * viscosity * spacing**2)
    position = velocity = moved = net = 0j
    for n in range(cycles * len(loads)):
        now = n % len(loads)
        fed = feeds[now % len(feeds)]
        for i, j in np.ndindex(columns, rows):
            if fed[i, j]:
                pressure[i, j], fill[i, j] = supply, 1.0
        for _ in range(2000):
            net, total = loads[now], 0.0
            for i in range(columns):
                line = 2 * pressure[i].sum() - pressure[i, 0]
                net, total = net - line * pitch * spacing * normal[i], total + line / 2
            moved = position + step * velocity + step**2 / (2 * mass) * net
            for i in range(columns):
                gap[i] = clearance - (moved * normal[i].conjugate()).real
            drag = spins[now] * radius / 2 / pitch
            change = _sweep(pressure, fill, fed, gap, oil, around, along, drag, 1 / step, as_published)
            if not change > tolerance * total:
                break
        position, velocity = moved, velocity + step / mass * net
        oil, films[now] = fill * gap.reshape(-1, 1), clearance - abs(position)
    return films


def relaxed_films(bearing, duty, cells, steps, mass, tolerance=1e-5, cycles=2, as_published=False):
    """The thinnest film at each of `steps` times in the last cycle. The one feed is a ring or a turning hole."""
    (feed,), radius = bearing.feeds, bearing.diameter / 2
    load, turn, spin = duty.sample(np.arange(1, steps + 1) * duty.period / steps)
    z = np.linspace(0, bearing.length / 2, cells[1] // 2 + 1)
    if feed.is_ring:
        arc = np.zeros((1, cells[0]))
    else:
        normal = np.exp(2j * np.pi * np.arange(cells[0]) / cells[0])
        arc = radius * np.angle(normal / (turn[:, None] * np.exp(1j * (feed.angle + duty.journal_datum))))
    fed = np.hypot(arc[..., None], z) <= feed.width / 2 * (1 + 1e-9)
    sizes = radius, z[-1], bearing.radial_clearance, bearing.viscosity, float(bearing.supply_pressure)
    return _run(sizes, load, spin, fed, duty.period / steps, float(mass), tolerance, cycles, as_published)
