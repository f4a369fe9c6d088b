"""A journal's path, and what each film does along it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...errors import ConvergenceError
from ...numerics.vectors import to_pairs
from ...summary import Row, Summary, shown
from ...units import Array, to_count
from ..duty import Duty
from ..kernels.integrator import AT, extremes, interpolate
from ..kernels.readings import film_history
from .stepping import Flow

MAX_SAMPLES = 10_000_000


def sample_count(samples: int | None) -> int | None:
    return None if samples is None else to_count(samples, "samples", at_least=2, at_most=MAX_SAMPLES)


@dataclass(frozen=True, repr=False, eq=False)
class SegmentOrbit(Summary):
    """One segment at the orbit's times. `film_force` acts on the journal, so it opposes the load."""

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
    """Histories are arrays over `time`, in equal steps that include both ends; the rest are floats.

    Extremes come from the integrator's own steps, so they may lie between the samples. When the duty
    has no common period, `periodic` is False and the histories show the stretch with the thinnest film.
    """

    flow: Flow
    path: Array
    method: str
    residual: float  # the estimated error, as a part of the film's thickness
    cycles_integrated: int
    periodic: bool = True
    samples: int | None = None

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
        """The histories as a pandas DataFrame, in SI."""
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
        """The headline numbers by attribute name."""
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
