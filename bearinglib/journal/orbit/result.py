"""A journal's path, and what each film does along it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...errors import ConvergenceError
from ...fields import added
from ...numerics.vectors import to_pairs
from ...summary import Row, Summary, shown
from ...units import Array, to_count
from ..duty import Duty, duty_case
from ..kernels.integrator import AT, extremes, interpolate
from ..kernels.readings import film_history
from .stepping import Flow

MAX_SAMPLES = 10_000_000


def sample_count(samples: int | None) -> int | None:
    return None if samples is None else to_count(samples, "samples", at_least=2, at_most=MAX_SAMPLES)


@dataclass(frozen=True, repr=False, eq=False)
class SegmentOrbit(Summary):
    """One segment at the orbit's n times, from `Orbit.segments`.

    Attributes
    ----------
    position : ndarray, shape (n, 2)
        The segment's journal centre (x, y), from the centre of its own bore [m].
    eccentricity_ratio : ndarray, shape (n,)
        That distance over the segment's radial clearance.
    film_thickness : ndarray, shape (n,)
        The thinnest film at each time [m].
    film_force : ndarray, shape (n, 2)
        The film's force (x, y) [N]. It acts on the journal, so it opposes the load.
    peak_pressure : ndarray, shape (n,)
        The highest gauge pressure at each time [Pa].
    min_film, max_pressure : float
        The extremes over the orbit [m, Pa]. They may lie between the samples.

    Examples
    --------
    >>> from bearinglib import JournalBearing
    >>> plain = JournalBearing(diameter="100 mm", length="50 mm", radial_clearance="100 um",
    ...                        viscosity="20 cP", film="short")
    >>> (segment,) = plain.orbit(Duty.steady(load="5 kN", speed="3000 rpm")).segments
    >>> round(float(segment.film_force[0, 1]))  # N, against the load along −y
    5000
    """

    position: Array
    eccentricity_ratio: Array
    film_thickness: Array
    film_force: Array
    peak_pressure: Array
    min_film: float
    max_pressure: float

    def rows(self) -> list[Row]:
        return [("min_film", shown(self.min_film, "µm")), ("max_pressure", shown(self.max_pressure, "MPa"))]


@dataclass(frozen=True, repr=False, eq=False)
class Orbit(Summary):
    """A journal's path and what its films do along it, from a bearing's `orbit` or `transient`.

    Histories are arrays over `time`, in equal steps that include both ends. Vectors are (x, y) in the
    sleeve's axes. Extremes come from the integrator's own steps, so they may lie between the samples.

    Attributes
    ----------
    time : ndarray, shape (n,)
        From 0 [s].
    angle : ndarray, shape (n,)
        The cycle's angle: crank angle, Ωt or ωt [rad].
    position : ndarray, shape (n, 2)
        The journal's reference point [m], which is the centre of a plain journal.
    load : ndarray, shape (n, 2)
        The external force on the journal [N].
    eccentricity_ratio : ndarray, shape (n,)
        The greatest ε = e/C of any segment.
    film_thickness : ndarray, shape (n,)
        The thinnest film of any segment [m].
    peak_pressure : ndarray, shape (n,)
        The highest gauge pressure in any segment [Pa].
    power_loss : ndarray, shape (n,)
        Heat made in the films [W]: shear over the whole gap, as if full, plus the work of squeezing.
    tilting_moment : ndarray, shape (n, 2)
        The films' moment on the journal about the bearing's middle [N·m], with the segments end to end
        along +z.
    min_film : float
        The thinnest film over the orbit [m].
    min_film_angle : float
        The cycle's angle at which the film is thinnest [rad].
    max_eccentricity_ratio : float
        The greatest ε over the orbit.
    max_load : float
        The duty's greatest load [N].
    max_pressure : float
        The highest gauge pressure over the orbit [Pa].
    friction_power : float
        The mean of `power_loss` [W].
    side_flow : float
        The mean flow that film pressure drives out of the ends [m³/s].
    segments : tuple of SegmentOrbit
        Each segment's own histories. A plain bearing has one.
    bearing : JournalBearing or OffsetBearing
        What was solved.
    duty : Duty
        The duty that was followed.
    periodic : bool
        False for a transient. False too when the duty has no common period; the histories then show
        the stretch with the thinnest film.
    method : str
        How it was found: "shooting", "invariant curve", "Euler" or "transient".
    residual : float
        The estimated error, as a part of the film's thickness. For "Euler" it is the last cycle's change
        over the clearance, and for "transient" the tolerance asked for.
    cycles_integrated : int
        The cycles run in finding the orbit; always 1 for a transient.
    samples : int or None
        The number of intervals, n − 1; None if it is left to suit the duty.
    flow, path
        Internal.

    Examples
    --------
    >>> from bearinglib import JournalBearing
    >>> plain = JournalBearing(diameter="100 mm", length="50 mm", radial_clearance="100 um",
    ...                        viscosity="20 cP", film="short")
    >>> orbit = plain.orbit(Duty.rotating(load="5 kN", journal_speed="50 Hz", load_speed="50 Hz"))
    >>> round(orbit.min_film * 1e6), orbit.position.shape  # µm
    (40, (721, 2))
    """

    flow: Flow
    path: Array
    method: str
    residual: float
    cycles_integrated: int
    periodic: bool = True
    samples: int | None = None
    bearing: Any = added()

    def case_name(self) -> str:
        return duty_case(self.bearing, self.duty)

    @property
    def duty(self) -> Duty:
        return self.flow.duty

    @cached_property
    def time(self) -> Array:
        turns = self.flow.duration * self.duty.speed / (2 * math.pi)
        by_turns = 720 * min(math.ceil(turns - 1e-9), 4) if turns <= 16 else 180 * math.ceil(min(turns, 2000))
        return np.linspace(
            0, self.flow.duration, 1 + (self.samples or max(by_turns, len(self.duty.schedule) - 1))
        )

    @property
    def angle(self) -> Array:
        """The cycle's angle: crank angle, Ωt or ωt."""
        return self.time * self.duty.speed

    @cached_property
    def position(self) -> Array:
        """The journal's reference point, (x, y) in metres in the sleeve's axes."""
        return to_pairs(interpolate(self.path, self.time)[0])

    @property
    def load(self) -> Array:
        return self.duty.load_at(self.time)

    @property
    def max_load(self) -> float:
        return self.duty.max_load

    def _centres(self, time: Array) -> Array:
        return self.flow.assembly.centres(interpolate(self.path, time)[0], self.duty.sample(time)[1])

    @cached_property
    def _extremes(self) -> tuple[Array, Array]:
        """Each segment's greatest ε, and its time."""
        return extremes(self.flow.assembly.records, *self.duty.packed, self.path)

    @cached_property
    def _min_films(self) -> Array:
        return self.flow.assembly.clearance * (1 - self._extremes[0])

    @property
    def max_eccentricity_ratio(self) -> float:
        return max(self._extremes[0].tolist())

    @property
    def min_film(self) -> float:
        return float(self._min_films.min())

    @property
    def min_film_angle(self) -> float:
        """The cycle's angle at which the film is thinnest."""
        return float(self._extremes[1][self._min_films.argmin()] * self.duty.speed)

    @cached_property
    def _films(self) -> dict[str, Array]:
        """Per segment, at the samples and the integrator's steps together."""
        assembly = self.flow.assembly
        time = np.union1d(self.time, self.path[:, AT].real)
        load, turn, spin = self.duty.sample(time)
        carried, (peak, flow, shear, squeezing) = film_history(
            assembly.records,
            assembly.maps,
            *interpolate(self.path, time),
            load,
            turn,
            spin,
            self.flow.mass == 0,
        )
        if not np.isfinite(carried).all():
            raise ConvergenceError("The films could not be balanced against the load; residual not finite.")
        drag = assembly.viscosity * assembly.radius**3 * assembly.length / assembly.clearance
        return {
            "time": time,
            "sampled": np.searchsorted(time, self.time),
            "force": -carried,
            "pressure": assembly.pressure_scale[:, None] * peak,
            "flow": (assembly.radius * assembly.clearance * assembly.length) @ flow,
            "power": drag @ shear * spin**2 + squeezing.sum(axis=0),
        }

    @cached_property
    def segments(self) -> tuple[SegmentOrbit, ...]:
        films, sampled = self._films, self._films["sampled"]
        return tuple(
            SegmentOrbit(
                position=to_pairs(centre),
                eccentricity_ratio=np.abs(centre) / clearance,
                film_thickness=clearance - np.abs(centre),
                film_force=to_pairs(films["force"][k, sampled]),
                peak_pressure=films["pressure"][k, sampled],
                min_film=float(self._min_films[k]),
                max_pressure=float(films["pressure"][k].max()),
            )
            for k, (centre, clearance) in enumerate(
                zip(self._centres(self.time), self.flow.assembly.clearance, strict=True)
            )
        )

    @property
    def eccentricity_ratio(self) -> Array:
        return (np.abs(self._centres(self.time)) / self.flow.assembly.clearance[:, None]).max(axis=0)

    @property
    def film_thickness(self) -> Array:
        return (self.flow.assembly.clearance[:, None] - np.abs(self._centres(self.time))).min(axis=0)

    @property
    def peak_pressure(self) -> Array:
        return self._films["pressure"].max(axis=0)[self._films["sampled"]]

    @property
    def max_pressure(self) -> float:
        return float(self._films["pressure"].max())

    @property
    def power_loss(self) -> Array:
        """Heat made in the films: shear over the whole gap, as if full, plus the work of squeezing."""
        return self._films["power"][self._films["sampled"]]

    @property
    def friction_power(self) -> float:
        """The mean of `power_loss`."""
        return float(np.trapezoid(self._films["power"], self._films["time"]) / self.flow.duration)

    @property
    def side_flow(self) -> float:
        """The mean flow that film pressure drives out of the ends."""
        return float(np.trapezoid(self._films["flow"], self._films["time"]) / self.flow.duration)

    @property
    def tilting_moment(self) -> Array:
        """The films' moment (x, y) on the journal about the bearing's middle, segments end to end along +z."""
        length = self.flow.assembly.length
        arm = np.cumsum(length) - length / 2 - length.sum() / 2
        return to_pairs(1j * arm @ self._films["force"][:, self._films["sampled"]])

    def to_frame(self) -> Any:
        """The histories as a table, in SI.

        Returns
        -------
        pandas.DataFrame
            One row per time, with columns time, angle, x, y, load_x, load_y, eccentricity_ratio,
            film_thickness, peak_pressure and power_loss. Several segments add moment_x and moment_y, and
            for each k from 1: x_k, y_k, film_force_x_k, film_force_y_k, film_thickness_k, peak_pressure_k.
        """
        import pandas as pd

        columns = {"time": self.time, "angle": self.angle, "x": self.position[:, 0], "y": self.position[:, 1]}
        columns["load_x"], columns["load_y"] = self.load.T
        for name in ("eccentricity_ratio", "film_thickness", "peak_pressure", "power_loss"):
            columns[name] = getattr(self, name)
        if len(self.segments) > 1:
            columns["moment_x"], columns["moment_y"] = self.tilting_moment.T
            for k, segment in enumerate(self.segments, start=1):
                columns[f"x_{k}"], columns[f"y_{k}"] = segment.position.T
                columns[f"film_force_x_{k}"], columns[f"film_force_y_{k}"] = segment.film_force.T
                columns[f"film_thickness_{k}"] = segment.film_thickness
                columns[f"peak_pressure_{k}"] = segment.peak_pressure
        return pd.DataFrame(columns)

    def results(self) -> dict[str, float]:
        """The headline numbers by attribute name.

        Returns
        -------
        dict of str to float
            min_film, min_film_angle, max_eccentricity_ratio, max_load, max_pressure, friction_power and
            side_flow, in SI.
        """
        names = "min_film", "min_film_angle", "max_eccentricity_ratio", "max_load", "max_pressure"
        return {name: getattr(self, name) for name in (*names, "friction_power", "side_flow")}

    def rows(self) -> list[Row]:
        bound = 10.0 ** max(math.ceil(math.log10(self.residual + 1e-300)), -5)
        return [
            ("min_film", shown(self.min_film, "µm")),
            ("max_eccentricity_ratio", shown(self.max_eccentricity_ratio)),
            ("max_load", shown(self.max_load, "kN")),
            ("max_pressure", shown(self.max_pressure, "MPa")),
            ("friction_power", shown(self.friction_power, "W")),
            ("convergence", f"{self.method}, residual within {bound:.0e}"),
        ]
