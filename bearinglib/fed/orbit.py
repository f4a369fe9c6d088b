"""A fed bearing's periodic state."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import InputError
from ..journal.duty import Duty, duty_case
from ..progress import Progress, reporting
from ..summary import Row, Summary, shown
from ..units import Array, Value, check_choice, to_count, to_si
from .fields import FilmField, WearMap, film_field, one_time
from .grid import Cells, Grid, lay_out, rows_solved
from .kernels import readings as reading
from .kernels.march import History
from .kernels.records import State
from .periodic import Cycles
from .refinement import JUDGED, carried_over, film_rows, ladder, refine, warn_of_result
from .starting import centred
from .timetable import common_period, grid_angles, set_clock

if TYPE_CHECKING:
    from .bearing import FedBearing

_GRIDS = (32, 8), (64, 16), (96, 24), (144, 36)
_GOAL = 0.01
_STEPS_PER_COLUMN = 180 / 64  # in a turn
_MOST_STORED = 30_000_000  # nodes times intervals
_AT_ONCE = 256  # times in a wear map's field


def _closed(values: Array) -> Array:
    """The ends of the intervals, after the start of the first, which is the end of the last."""
    return np.concatenate([values[-1:], values])


@dataclass(frozen=True, repr=False, eq=False)
class FedOrbit(Summary):
    """One period of a fed bearing's motion, from `FedBearing.orbit`.

    Histories are arrays over `time`, in equal steps that include both ends. Vectors are (x, y) in the
    sleeve's axes. Extremes and means come from the solver's own steps, which may be shorter.

    Attributes
    ----------
    bearing : FedBearing
        What was solved.
    duty : Duty
        What it followed.
    time, angle : ndarray, shape (n,)
        From 0 [s], and the cycle's angle [rad].
    position, load : ndarray, shape (n, 2)
        The journal's centre, from the bore's [m], and the external force on it [N].
    eccentricity_ratio : ndarray, shape (n,)
        The greatest e/C of any segment. In an elastic or an oval bore it may pass 1.
    film_thickness : ndarray, shape (n,)
        The thinnest film at each time [m].
    peak_pressure, peak_contact_pressure : ndarray, shape (n,)
        The highest gauge pressure of the oil, and of the roughness's peaks [Pa].
    power_loss : ndarray, shape (n,)
        To the oil and to the peaks that rub [W]. A cavity shears only the oil in it.
    inflow, outflow : ndarray, shape (n,)
        The oil that leaves the feeds, and the oil that leaves the ends [m³/s].
    min_film, min_film_angle : float
        The thinnest film of all [m], and the cycle's angle then, to the nearest step [rad].
    max_eccentricity_ratio, max_load, max_pressure, max_contact_pressure : float
        The greatest values over the period [-, N, Pa, Pa].
    friction_power : float
        The sum of the next two [W].
    viscous_power, contact_power : float
        The two parts of the mean of `power_loss` [W].
    oil_flow, side_flow : float
        The means of `inflow` and `outflow` [m³/s]. They agree within 0.1 %.
    film : FilmField
        Thickness, pressure and fill over the bore and the cycle.
    cells : pair of int
        The grid, around and across.
    grid_error : dict
        The estimated relative errors of min_film, max_pressure, friction_power and oil_flow, from their
        change since a coarser grid with longer steps; 1 if that had no answer.
    cycles_integrated : float
        The cycles run on this grid.
    grid, history, start, grid_angle, period, amplitudes
        Internal.

    Examples
    --------
    >>> from bearinglib import FedBearing, Feed, synthetic_duty
    >>> bearing = FedBearing(diameter="60 mm", length="25 mm", radial_clearance="30 um", viscosity="8 cP",
    ...                      supply_pressure="3 bar", feeds=[Feed(width="3 mm")])
    >>> orbit = bearing.orbit(synthetic_duty())
    >>> round(orbit.min_film * 1e6, 1), round(orbit.oil_flow / orbit.side_flow, 2)
    (1.6, 1.0)
    """

    bearing: "FedBearing"
    duty: Duty
    period: float
    grid: Grid
    history: History
    start: State
    grid_angle: Array
    cycles_integrated: float
    grid_error: dict[str, float] = field(default_factory=dict)

    def case_name(self) -> str:
        return duty_case(self.bearing, self.duty)

    @property
    def cells(self) -> Cells:
        return self.grid.cells

    @property
    def time(self) -> Array:
        return np.linspace(0, self.period, len(self.grid_angle))

    @property
    def angle(self) -> Array:
        return self.time * self.duty.speed

    @property
    def amplitudes(self) -> Array:
        return _closed(self.history.amplitudes)

    @property
    def position(self) -> Array:
        return self.amplitudes[:, :2]

    @property
    def load(self) -> Array:
        return self.duty.load_at(self.time)

    @property
    def eccentricity_ratio(self) -> Array:
        centres = self.bearing.assembly.centres(self.position @ [1, 1j], self.duty.sample(self.time)[1])
        return np.abs(centres).max(axis=0) / self.bearing.radial_clearance

    @property
    def film_thickness(self) -> Array:
        return _closed(self.history.at_end[:, reading.MIN_FILM])

    @property
    def peak_pressure(self) -> Array:
        return _closed(self.history.at_end[:, reading.MAX_PRESSURE])

    @property
    def peak_contact_pressure(self) -> Array:
        return _closed(self.history.at_end[:, reading.MAX_CONTACT])

    @property
    def power_loss(self) -> Array:
        return _closed(self.history.at_end[:, [reading.VISCOUS_POWER, reading.CONTACT_POWER]].sum(axis=1))

    @property
    def inflow(self) -> Array:
        return _closed(self.history.at_end[:, reading.OIL_IN])

    @property
    def outflow(self) -> Array:
        return _closed(self.history.at_end[:, reading.OIL_OUT])

    @property
    def min_film(self) -> float:
        return float(self.history.within[:, reading.MIN_FILM].min())

    @property
    def min_film_angle(self) -> float:
        return float(self.angle[self.film_thickness.argmin()])

    @property
    def max_eccentricity_ratio(self) -> float:
        return float(self.eccentricity_ratio.max())

    @property
    def max_load(self) -> float:
        return self.duty.max_load

    @property
    def max_pressure(self) -> float:
        return float(self.history.within[:, reading.MAX_PRESSURE].max())

    @property
    def max_contact_pressure(self) -> float:
        return float(self.history.within[:, reading.MAX_CONTACT].max())

    @property
    def viscous_power(self) -> float:
        return float(self.history.within[:, reading.VISCOUS_POWER].mean())

    @property
    def contact_power(self) -> float:
        return float(self.history.within[:, reading.CONTACT_POWER].mean())

    @property
    def friction_power(self) -> float:
        return self.viscous_power + self.contact_power

    @property
    def oil_flow(self) -> float:
        return float(self.history.within[:, reading.OIL_IN].mean())

    @property
    def side_flow(self) -> float:
        return float(self.history.within[:, reading.OIL_OUT].mean())

    def _field(self, samples: Array, on: str = "sleeve") -> FilmField:
        ends = (samples - 1) % len(self.history.film)  # the cycle's start is the end of its last interval
        turned = self.duty.journal_angle(self.time[ends + 1])
        origin = turned + self.duty.journal_datum if on == "journal" else np.zeros(len(ends))
        film, amplitudes = self.history.film[ends], self.history.amplitudes[ends]
        return film_field(self.grid, film, amplitudes, turned, self.grid_angle[ends + 1], origin)

    @cached_property
    def film(self) -> FilmField:
        return self._field(np.arange(len(self.time)))

    def film_at(self, angle: Value) -> FilmField:
        """The film at one moment.

        Parameters
        ----------
        angle : float or str
            The cycle's angle [rad]. The nearest step is taken.

        Returns
        -------
        FilmField
            With no axis of time.
        """
        part = (
            to_si(angle, "angle", "angle", doubt=lambda given: abs(given) > self.angle[-1]) / self.angle[-1]
        )
        return one_time(self._field(np.array([round(part * (len(self.time) - 1))])), 0)

    def wear_map(self, on: str = "sleeve") -> WearMap:
        """The wear, the thinnest film and the highest pressure at each place on one surface.

        Parameters
        ----------
        on : {"sleeve", "journal"}
            The surface.

        Returns
        -------
        WearMap
            Over one period.

        Raises
        ------
        InputError
            If the journal's map is asked for, and the journal ends the period at another angle.
        """
        check_choice(on, "on", ("sleeve", "journal"))
        _, turn, spin = self.duty.sample(self.time)
        if on == "journal" and abs(turn[-1] - turn[0]) > 1e-3:
            raise InputError(
                "The journal ends this period at another angle, so one period does not map its wear."
            )
        count, sliding = len(spin) - 1, np.abs(spin) * self.bearing.diameter / 2
        wear, films, pressures = [], [], []
        for samples in np.array_split(np.arange(count), math.ceil(count / _AT_ONCE)):
            part = self._field(samples, on)
            wear.append(np.tensordot(sliding[samples], part.contact_pressure, 1) / count)
            films.append(part.thickness.min(axis=0))
            pressures.append(part.pressure.max(axis=0))
        return WearMap(on, part.angle, part.z, np.sum(wear, 0), np.min(films, 0), np.max(pressures, 0))

    def to_frame(self) -> Any:
        """The histories as a table, in SI.

        Returns
        -------
        pandas.DataFrame
            One row per time, with columns time, angle, x, y, load_x, load_y, eccentricity_ratio,
            film_thickness, peak_pressure, power_loss, peak_contact_pressure, inflow and outflow.
        """
        import pandas as pd

        columns = {"time": self.time, "angle": self.angle, "x": self.position[:, 0], "y": self.position[:, 1]}
        columns["load_x"], columns["load_y"] = self.load.T
        names = "eccentricity_ratio", "film_thickness", "peak_pressure", "power_loss", "peak_contact_pressure"
        return pd.DataFrame(columns | {name: getattr(self, name) for name in (*names, "inflow", "outflow")})

    def results(self) -> dict[str, float]:
        """The headline numbers by attribute name.

        Returns
        -------
        dict of str to float
            In SI: all that `Orbit.results` has, with oil_flow, max_contact_pressure, contact_power and the
            minimum film's grid_error.
        """
        names = *JUDGED, "min_film_angle", "max_eccentricity_ratio", "max_load", "side_flow"
        numbers = {name: getattr(self, name) for name in (*names, "max_contact_pressure", "contact_power")}
        return numbers | {"grid_error": self.grid_error["min_film"]}

    def rows(self) -> list[Row]:
        return [("max_load", shown(self.max_load, "kN")), *film_rows(self)]


def find_orbit(
    bearing: "FedBearing", duty: Duty, cells: Sequence[int] | None, steps: int | None, progress: Progress
) -> FedOrbit:
    grids = ladder(cells, _GRIDS[:-1] if bearing.has_edges else _GRIDS, bearing)
    asked = None if steps is None else to_count(steps, "steps", at_least=48, at_most=2880)
    per_column = _STEPS_PER_COLUMN if asked is None else asked / grids[1][0]
    bearing.assembly.check_interference(duty)
    period, whole_turns = common_period(duty, bearing.feels_journal_angle)

    def intervals(size: Cells) -> int:
        return whole_turns * round(per_column * size[0])

    def stored(size: Cells) -> float:
        return intervals(size) * size[0] * rows_solved(bearing, size)

    if stored(grids[1]) > _MOST_STORED:
        raise InputError(
            f"This orbit would store over {_MOST_STORED:,} pressures. Give fewer cells= or steps=."
        )

    def solve(size: Cells, coarse: FedOrbit | None) -> FedOrbit:
        grid, turn = lay_out(bearing, size, duty.journal_datum), duty.sample(np.zeros(1))[1][0]
        guess = (
            carried_over(coarse.start, coarse.grid, grid) if coarse else centred(bearing, grid.model, turn)
        )
        clock, shift = set_clock(duty, period, intervals(size), size[0])
        cycles = Cycles(grid.model, duty, clock, shift, guess)
        cycles.settle(lambda count: report(f"{size[0]} × {size[1]} cells: {count:.1f} cycles"))
        return FedOrbit(
            bearing, duty, period, grid, cycles.history, cycles.start, grid_angles(clock), cycles.count
        )

    with reporting(progress) as report:
        orbit = refine([size for size in grids if stored(size) <= _MOST_STORED], solve, _GOAL)
    warn_of_result(bearing, orbit, duty.max_spin)
    return orbit
