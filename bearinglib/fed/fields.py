"""The film spread over the bore, and where the surfaces wear."""

from dataclasses import dataclass

import numpy as np

from ..numerics.angle_table import TURN
from ..summary import Row, Summary, shown
from ..units import Array
from .grid import Grid
from .housing import harmonics
from .kernels.records import CONTACT, FILL, PRESSURE, Model


@dataclass(frozen=True, repr=False, eq=False)
class FilmField(Summary):
    """The film over the whole bore, in the sleeve's axes. An orbit's arrays have a first axis of time.

    An orbit is solved on a turning grid, and these are interpolated from it, so a sharp peak is a little low.

    Attributes
    ----------
    angle : ndarray, shape (n,)
        Around the bore from +x, evenly spaced [rad].
    z : ndarray, shape (m,)
        Along the bearing from its middle [m]. Where two segments meet, the value appears twice.
    thickness : ndarray, shape (..., n, m)
        The gap [m], with the depth of the pockets but not of the feeds. It means nothing inside one.
    pressure : ndarray, shape (..., n, m)
        The oil's gauge pressure [Pa].
    fill : ndarray, shape (..., n, m)
        The part of the gap that holds oil: 1 in a full film, and less in the cavity.
    contact_pressure : ndarray, shape (..., n, m)
        What the peaks of the roughness carry [Pa].
    deflection : ndarray, shape (..., n)
        The bore's outward movement, less that of its centre, as a mean along its length [m].

    Examples
    --------
    >>> from bearinglib import FedBearing, Feed
    >>> bearing = FedBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02,
    ...                      supply_pressure="2 bar", feeds=[Feed(width="6 mm")])
    >>> film = bearing.equilibrium(load="5 kN", speed="3000 rpm").film
    >>> round(float(film.pressure.max()) / 1e6, 1), float(film.fill.max())
    (5.3, 1.0)
    """

    angle: Array
    z: Array
    thickness: Array
    pressure: Array
    fill: Array
    contact_pressure: Array
    deflection: Array

    def rows(self) -> list[Row]:
        return [
            ("shape", str(self.pressure.shape)),
            ("least thickness", shown(self.thickness.min(), "µm")),
            ("highest pressure", shown(self.pressure.max(), "MPa")),
        ]


@dataclass(frozen=True, repr=False, eq=False)
class WearMap(Summary):
    """What each place on one surface goes through in a cycle, from `FedOrbit.wear_map`.

    Attributes
    ----------
    on : str
        "sleeve" or "journal".
    angle : ndarray, shape (n,)
        Around that surface, as a feed's angle is measured on it [rad].
    z : ndarray, shape (m,)
        Along the bearing from its middle [m].
    wear : ndarray, shape (n, m)
        The mean of contact pressure times sliding speed [W/m²]. By Archard's law, the depth worn in a second
        is this times the wear coefficient, over the hardness. It is 0 for smooth surfaces.
    min_film : ndarray, shape (n, m)
        The thinnest film that passes over each place [m].
    max_pressure : ndarray, shape (n, m)
        The highest oil pressure on each place [Pa].

    Examples
    --------
    >>> from bearinglib import Duty, FedBearing, Feed
    >>> bearing = FedBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02,
    ...                      supply_pressure="2 bar", feeds=[Feed(width="6 mm")])
    >>> journal = bearing.orbit(Duty.steady(load="5 kN", speed="3000 rpm")).wear_map(on="journal")
    >>> round(float(journal.min_film.max()) * 1e6)  # µm: all of the journal passes the narrowest gap
    16
    """

    on: str
    angle: Array
    z: Array
    wear: Array
    min_film: Array
    max_pressure: Array

    def rows(self) -> list[Row]:
        thinnest = self.angle[self.min_film.min(axis=1).argmin()]
        return [
            ("on", self.on),
            ("thinnest film", f"{shown(self.min_film.min(), 'µm')}, at {shown(thinnest, '°')}"),
            ("greatest wear", shown(self.wear.max(), "W/m²")),
        ]


def _turned(values: Array, by: Array) -> Array:
    """(time, column, row) at each column's angle plus `by`, along straight lines."""
    columns = values.shape[1]
    whole, part = np.divmod(by * columns / TURN, 1)
    time, before = (
        np.arange(len(values))[:, None],
        (np.arange(columns) + whole.astype(int)[:, None]) % columns,
    )
    part = part[:, None, None]
    return (1 - part) * values[time, before] + part * values[time, (before + 1) % columns]


def _on_land(model: Model, angle: Array, journal_angle: Array) -> Array:
    on_land = np.ones((*angle.shape, len(model.across)), bool)
    for centre, half_arc, half_width, middle, is_round, on_journal in model.feeds:
        past = np.angle(np.exp(1j * (angle - centre - on_journal * journal_angle[:, None])))
        around, along = np.abs(past[..., None]) / half_arc, np.abs(model.across - middle) / half_width
        on_land &= (np.hypot(around, along) > 1) if is_round else (around > 1) | (along > 1 - 1e-9)
    return on_land


def _pocket_depth(model: Model, angle: Array) -> Array:
    """A wall counts as land. A pocket has none at the bearing's open end, nor across it if it goes right round."""
    depths, aside = np.zeros((*angle.shape, len(model.across))), np.abs(model.across)
    for centre, half_arc, half_width, depth in model.pockets:
        past = np.abs(np.angle(np.exp(1j * (angle - centre))))
        around = (past < half_arc - 1e-9) | (half_arc > 3.14159)
        along = aside < half_width * np.where(aside == aside.max(), 1 + 1e-9, 1 - 1e-9)
        depths += depth * (around[..., None] & along)
    return depths


def film_field(
    grid: Grid, film: Array, amplitudes: Array, journal_angle: Array, grid_angle: Array, origin: Array
) -> FilmField:
    """A history of the kernels' films, on angles measured from `origin`. Each argument has an axis of time."""
    model, angle = grid.model, grid.angle + origin[:, None]
    inward = np.exp(-1j * angle)[..., None]
    by_shape = amplitudes.reshape(len(amplitudes), model.axial.shape[1], -1).copy()
    by_shape[:, 0, :2], count = 0, by_shape.shape[2]
    waves = (harmonics(row, max((count - 1) // 2, 1))[:, :count] for row in angle)
    deflection = np.array([wave @ now.T @ model.axial.T for wave, now in zip(waves, by_shape, strict=True)])
    centre = (amplitudes[:, :2] @ [1, 1j])[:, None] + np.outer(
        np.exp(1j * journal_angle), model.journal_offset
    )
    offset = (model.sleeve_offset - centre)[:, None] + model.oval * inward
    gap = model.shape[0] + deflection + (offset * inward).real
    gap += np.maximum((model.scar * inward).real - model.clearance, 0)
    gap += _pocket_depth(model, angle)
    tabled = np.arange(len(model.rough_table)) * model.rough_step * model.roughness
    contact = np.interp(gap, tabled, model.rough_table[:, CONTACT]) * _on_land(model, angle, journal_angle)
    pressure, fill = (_turned(film[:, layer], origin - grid_angle) for layer in (PRESSURE, FILL))
    return FilmField(
        angle=grid.angle,
        z=grid.z,
        thickness=gap[..., grid.source],
        pressure=pressure[..., grid.source],
        fill=fill[..., grid.wet_source].clip(0, 1),
        contact_pressure=contact[..., grid.source],
        deflection=deflection @ model.weight / model.weight.sum(),
    )


def one_time(history: FilmField, index: int) -> FilmField:
    over_time = (
        history.thickness,
        history.pressure,
        history.fill,
        history.contact_pressure,
        history.deflection,
    )
    return FilmField(history.angle, history.z, *(values[index] for values in over_time))
