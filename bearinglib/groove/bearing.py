"""A grooved gas bearing in SI units."""

import math
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from typing import Any, ClassVar

from scipy.optimize import brentq

from ..errors import FilmCollapse, InputError, warn_if_rarefied
from ..fields import Scalar, converting, default
from ..rotor.state import BearingState, machine_axes
from ..rotor.threshold import first_instability
from ..slips import too_fast_for_gas
from ..summary import Row, shown
from ..units import Array, Value, Values, convert_field, to_si
from .film import GrooveFilm, converge
from .grooves import Case, Grooves
from .stability import thresholds_of

_TRIED = (0.0, 0.3, 0.6, 0.8, 0.9, 0.95)  # the last is the largest ε taken as running clear


@dataclass(frozen=True, repr=False, eq=False)
class GroovedState(BearingState):
    """The load acts along −y. `max_pressure` is gauge. `stiffness` and `damping` are for synchronous motion."""

    bearing: "GroovedBearing"
    load: float
    speed: float
    film: GrooveFilm

    depends_on_frequency: ClassVar = True
    _SHOWN: ClassVar = {
        "bearing_number": "",
        "eccentricity_ratio": "",
        "attitude_angle": "°",
        "min_film": "µm",
        "max_pressure": "kPa",
        "friction_power": "W",
    }

    @property
    def bearing_number(self) -> float:
        return self.film.equation.case.bearing_number

    @property
    def eccentricity_ratio(self) -> float:
        return self.film.equation.case.eccentricity_ratio

    @property
    def attitude_angle(self) -> float:
        return self.film.attitude_angle

    @property
    def _axes(self) -> Array:
        return machine_axes(self.attitude_angle, self.speed)

    @property
    def position(self) -> Array:
        return self._axes[:, 0] * self.eccentricity_ratio * self.bearing.radial_clearance

    @property
    def min_film(self) -> float:
        return (1 - self.eccentricity_ratio) * self.bearing.radial_clearance

    @property
    def max_pressure(self) -> float:
        return (self.film.max_pressure - 1) * self.bearing.ambient_pressure

    @property
    def friction_power(self) -> float:
        b = self.bearing
        petroff = 2 * math.pi * b.viscosity * (b.diameter / 2) ** 3 * b.length / b.radial_clearance
        return self.film.friction * petroff * self.speed**2

    def coefficients(self, whirl_ratio: Values = 1.0) -> tuple[Array, Array]:
        """Stiffness and damping in SI. A gas film's depend on the motion's frequency, here over the speed."""
        scale = self.bearing.force_scale / self.bearing.radial_clearance
        stiffness, damping = (
            scale * self._axes @ m @ self._axes.T for m in self.film.coefficients(whirl_ratio)
        )
        return stiffness, damping / self.speed

    @property
    def stiffness(self) -> Array:
        return self.coefficients()[0]

    @property
    def damping(self) -> Array:
        return self.coefficients()[1]

    def whirl_threshold(self) -> tuple[float, float]:
        """The critical mass in kg on this bearing, and its whirl ratio."""
        critical = thresholds_of(self.film)
        return critical.mass * self.bearing.mass_scale, critical.whirl_ratio

    def rows(self) -> list[Row]:
        return [*super().rows(), self.film.rows()[-1]]


@converting(kw_only=True)
class GroovedBearing:
    """The journal turns in a still sleeve; `rotating` says whether it is the "grooved" or the "smooth" member."""

    diameter: Scalar
    length: Scalar
    radial_clearance: Scalar
    viscosity: Scalar
    ambient_pressure: Scalar = default(101325.0)
    grooves: Grooves | None = None
    rotating: str = "grooved"

    def __post_init__(self) -> None:
        for name in ("diameter", "length"):
            convert_field(self, name, "length", above=0)
        convert_field(self, "radial_clearance", "length", above=0, below=self.diameter / 20)
        convert_field(self, "viscosity", "viscosity", above=0)
        convert_field(self, "ambient_pressure", "pressure", above=0)
        self._case(1.0)

    @property
    def force_scale(self) -> float:
        """PₐLD."""
        return self.ambient_pressure * self.length * self.diameter

    @property
    def mass_scale(self) -> float:
        """The mass in kg for which M̄ = 1."""
        radius = self.diameter / 2
        return (
            self.length
            * self.diameter
            * self.viscosity**2
            * radius**4
            / (self.ambient_pressure * self.radial_clearance**5)
        )

    def _speed(self, value: Value, name: str = "speed", **bounds: Any) -> float:
        return to_si(value, "speed", name, doubt=too_fast_for_gas(self.diameter), **bounds)

    def bearing_number(self, speed: Value) -> float:
        """Λ = 6μωR²/(PₐC²)."""
        shape = (self.diameter / 2 / self.radial_clearance) ** 2
        return 6 * self.viscosity * self._speed(speed) * shape / self.ambient_pressure

    def _case(self, number: float) -> Case:
        ratio = self.length / self.diameter
        return Case(bearing_number=number, length_ratio=ratio, grooves=self.grooves, rotating=self.rotating)

    def _carrying(self, load: float, number: float) -> GrooveFilm:
        case = self._case(number)
        film_at = cache(lambda ratio: converge(replace(case, eccentricity_ratio=ratio)))
        if load == 0:
            return film_at(0.0)
        for low, high in pairwise(_TRIED):
            if film_at(high).load * self.force_scale >= load:
                ratio = brentq(
                    lambda r: film_at(r).load * self.force_scale - load, low, high, xtol=1e-12, rtol=1e-7
                )
                return film_at(ratio)
        raise FilmCollapse(
            f"load={load:g} N: at this speed the bearing carries at most "
            f"{shown(film_at(high).load * self.force_scale, 'N')} (at ε = {high}); beyond that the surfaces touch."
        )

    def equilibrium(self, *, load: Value, speed: Value) -> GroovedState:
        """The journal's position under a steady load along −y."""
        force, spin = to_si(load, "force", "load", at_least=0), self._speed(speed)
        if spin == 0 and force:
            raise FilmCollapse("speed=0: a gas bearing at rest carries no load, so the surfaces touch.")
        if spin <= 0:
            raise InputError(
                f"speed={speed!r}: it must be above 0. Grooves pump inward for one direction only."
            )
        state = GroovedState(self, force, spin, self._carrying(force, self.bearing_number(spin)))
        warn_if_rarefied(state.min_film, self.ambient_pressure)
        return state

    def threshold_speed(self, *, mass: Value, load: Value = 0.0, max_speed: Value | None = None) -> float:
        """The speed at which a rigid rotor, of `mass` per bearing, starts to whirl.

        Infinite if it is stable up to `max_speed`, which defaults to Λ = 100. 0 if it whirls at every speed.
        """
        scaled = to_si(mass, "mass", "mass", above=0) / self.mass_scale
        force, per_speed = to_si(load, "force", "load", at_least=0), self.bearing_number(1.0)
        highest = 100.0 if max_speed is None else per_speed * self._speed(max_speed, "max_speed", above=0)
        self._carrying(force, highest)
        # Start where the journal has lifted off; at small Λ the load carried goes as Λ.
        lifted = converge(replace(self._case(0.01), eccentricity_ratio=0.9)).load * self.force_scale / 0.01
        lowest = min(max(force / lifted, 1e-3), highest / 2)

        def critical(number: float) -> float:
            return thresholds_of(self._carrying(force, number)).mass

        return first_instability(critical, scaled, lowest, highest) / per_speed
