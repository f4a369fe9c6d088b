"""The plain journal bearing."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

from ..errors import quietly
from ..fields import Scalar, converting, default
from ..oil import OIL_DENSITY
from ..rotor.threshold import first_instability
from ..slips import too_fast_for_oil
from ..units import Value, Values, check_choice, convert_field, to_flag, to_si
from .duty import Duty
from .film import KINDS, Film
from .kernels.integrator import TOUCH
from .orbit.long_run import periodic_orbit
from .orbit.result import Orbit
from .orbit.transient import transient
from .segments import Assembly, Segment, check_dimensions, warn_of_shape
from .steady import SteadyFilm, SteadyState, equilibrium


class OilBearing:
    """What plain and offset bearings share: an oil, a film model, and orbits."""

    film: str

    @property
    def assembly(self) -> Assembly:
        raise NotImplementedError

    def _check_oil(self) -> None:
        convert_field(self, "viscosity", "viscosity", above=0)
        convert_field(self, "density", "density", above=0)
        check_choice(self.film, "film", KINDS)

    def orbit(
        self,
        duty: Duty,
        *,
        method: str = "adaptive",
        step: Value = math.pi / 360,
        tolerance: float = 1e-5,
        samples: int | None = None,
    ) -> Orbit:
        """The orbit that the journal settles into, found directly.

        `tolerance` is the error aimed at, as a part of the film's thickness. With method="euler" the
        orbit is that of fixed Euler steps of `step` (½° unless given) in the cycle's angle.
        """
        return periodic_orbit(self.assembly, duty, method, step, tolerance, samples)

    def transient(
        self,
        duty: Duty,
        *,
        start: Values | None = None,
        cycles: float = 1,
        mass: Value = 0.0,
        velocity: Values = (0.0, 0.0),
        tolerance: float = 1e-5,
        samples: int | None = None,
    ) -> Orbit:
        """The path from `start`, an (x, y) position that defaults to the centre, for `cycles` periods.

        Given a `mass`, the journal has inertia and starts at `velocity`; the sleeve must then be at rest.
        """
        return transient(self.assembly, duty, start, cycles, mass, velocity, tolerance, samples)


@converting(kw_only=True)
class JournalBearing(OilBearing):
    """A full, round, rigid oil bearing with a "short", "long" or "finite" film.

    `density` serves only to warn of turbulence.

    >>> bearing = JournalBearing(diameter="100 mm", length="50 mm", radial_clearance="100 um",
    ...                          viscosity="20 cP")
    >>> round(bearing.equilibrium(load="5 kN", speed="3000 rpm").eccentricity_ratio, 2)
    0.65
    """

    diameter: Scalar
    length: Scalar
    radial_clearance: Scalar
    viscosity: Scalar
    film: str = "finite"
    density: Scalar = default(OIL_DENSITY)

    def __post_init__(self) -> None:
        check_dimensions(self)
        self._check_oil()
        warn_of_shape(self, self.film)

    @property
    def length_ratio(self) -> float:
        return self.length / self.diameter

    @property
    def force_scale(self) -> float:
        """μLD(R/C)² in N·s: the unit of impulse, and of force per unit squeeze velocity."""
        return self.viscosity * self.length * self.diameter**3 / (2 * self.radial_clearance) ** 2

    @property
    def film_model(self) -> Film:
        return Film(self.film, self.length_ratio)

    @cached_property
    def assembly(self) -> Assembly:
        segment = Segment(diameter=self.diameter, length=self.length, radial_clearance=self.radial_clearance)
        return Assembly([segment], self.viscosity, self.film, self.density)

    def _speed(self, value: Value, name: str = "speed", **bounds: Any) -> float:
        return to_si(value, "speed", name, doubt=too_fast_for_oil(self.diameter), **bounds)

    def equilibrium(self, *, load: Value, speed: Value, feed_line: bool = False) -> SteadyState:
        """The steady state under a load along −y.

        `feed_line` holds the widest gap at ambient pressure, as the classic design tables do. The long
        film then ruptures by Swift and Stieber's condition too; the short film does not change.
        """
        force, spin = to_si(load, "force", "load", at_least=0), self._speed(speed)
        return equilibrium(self.assembly, force, spin, to_flag(feed_line, "feed_line"))

    def load_capacity(self, *, eccentricity_ratio: Value, speed: Value, feed_line: bool = False) -> float:
        """The steady load that holds the journal at this eccentricity: the inverse of `equilibrium`."""
        ratio = to_si(eccentricity_ratio, "number", "eccentricity_ratio", at_least=0, at_most=1 - TOUCH)
        carried = SteadyFilm(self.assembly, to_flag(feed_line, "feed_line")).load_per_ratio(ratio)
        return ratio * abs(carried * self._speed(speed)) * self.force_scale

    def threshold_speed(self, *, mass: Value, load: Value, max_speed: Value | None = None) -> float:
        """The speed at which a rigid rotor, of `mass` and `load` per bearing, starts to whirl.

        Infinite if it is stable up to `max_speed`, and 0 if it whirls at every speed, as with no load.
        """
        return find_threshold(self, self.equilibrium, mass, load, max_speed)


def find_threshold(
    bearing: JournalBearing,
    state_at: Callable[..., SteadyState],
    mass: Value,
    load: Value,
    max_speed: Value | None,
) -> float:
    """The onset of whirl among `state_at(load=, speed=)`, searched over speeds that suit `bearing`."""
    inertia, force = to_si(mass, "mass", "mass", above=0), to_si(load, "force", "load", at_least=0)
    if force == 0:
        return 0.0
    # Thresholds lie at a few times this speed, unless the journal runs close to the wall.
    natural = math.sqrt(force / (inertia * bearing.radial_clearance))
    highest = max(100 * natural, 100 * force / bearing.force_scale / min(bearing.length_ratio, 1) ** 2)
    if max_speed is not None:
        highest = bearing._speed(max_speed, "max_speed", above=0)
    with quietly():
        state_at(load=force, speed=highest)  # it must lift off at some speed

    def critical(speed: float) -> float:
        return state_at(load=force, speed=speed).whirl_threshold()[0]

    return first_instability(critical, inertia, min(natural, highest) / 100, highest)
