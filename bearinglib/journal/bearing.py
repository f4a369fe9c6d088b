"""The plain journal bearing."""

import math
from contextlib import suppress
from functools import cached_property

from ..contract import Bearing
from ..doubts import keeps_warnings, solver
from ..errors import ArgumentError, FilmCollapse
from ..fields import Scalar, converting, default, fill_in
from ..fluids import convert_density
from ..oil import OIL_DENSITY
from ..plain_numbers import Settled
from ..units import Value, Values, check_choice, convert_field, to_flag, to_si
from .duty import Duty
from .film import KINDS, Film
from .kernels.integrator import TOUCH
from .orbit.long_run import periodic_orbit
from .orbit.result import Orbit
from .orbit.transient import transient
from .segments import Assembly, Segment, check_dimensions, warn_of_shape
from .steady import SteadyFilm, SteadyState, equilibrium


class OilBearing(Bearing):
    """What plain and offset bearings share: an oil, a film model, and orbits."""

    film: str

    @property
    def assembly(self) -> Assembly:
        raise NotImplementedError

    def _check_oil(self) -> None:
        convert_field(self, "viscosity", "viscosity", above=0)
        convert_field(self, "density", "density", above=0)
        convert_density(self)
        check_choice(self.film, "film", KINDS)

    @solver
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

        The journal has no mass, so the film balances the load at every instant. Newton's method finds the
        start to which the journal returns after one period.

        Parameters
        ----------
        duty : Duty
            The load and the journal's rotation.
        method : {"adaptive", "euler"}
            Error-controlled steps, or the orbit of fixed Euler steps in the cycle's angle.
        step : float or str
            Euler's step [rad], from 1e-5 to π/4; ½° unless given. The adaptive method ignores it.
        tolerance : float
            The error aimed at, as a part of the film's thickness, from 1e-9 to 1e-2. The true error can
            be ten or twenty times larger.
        samples : int, optional
            Equal intervals in the histories, from 2 to 10,000,000. There is one more point than this.
            By default it suits the duty: 720 for one turn.

        Returns
        -------
        Orbit
            One period; or, if the duty has no common period, the stretch with the thinnest film.

        Raises
        ------
        InputError
            If an argument is out of range, offsets would jam the journal, or "euler" is asked of a duty
            with no short common period.
        FilmCollapse
            If the surfaces touch or no stable orbit exists, as for a plain bearing whose load turns at
            half the journal's speed.
        ConvergenceError
            If the search stops short of `tolerance`, or Euler's steps do not settle.

        Warns
        -----
        ValidityWarning
            If the film may be turbulent, or a finite film passes ε = 0.995.

        References
        ----------
        J. F. Booker, "Dynamically Loaded Journal Bearings: Mobility Method of Solution", Journal of Basic
        Engineering 87 (1965) 537–546. Not opened.
        """
        return fill_in(periodic_orbit(self.assembly, duty, method, step, tolerance, samples), bearing=self)

    @solver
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
        """The journal's path from a given start, with or without inertia.

        Parameters
        ----------
        duty : Duty
            The load and the journal's rotation.
        start : pair of float or str, optional
            The first position (x, y) [m], inside the clearance. It defaults to the centre; or, if offsets
            leave no more than half the clearance there, to the point that leaves the most.
        cycles : float
            How long to run, in periods of the duty, above 0 and at most 100,000. Times the duty's rows, it may
            be at most 100,000,000.
        mass : float or str
            The journal's mass [kg], at least 0. Above 0 it has inertia; the sleeve must then be at rest.
        velocity : pair of float or str
            The first velocity (x, y) [m/s]. It matters only with a `mass`.
        tolerance : float
            The error aimed at, as a part of the film's thickness, from 1e-9 to 1e-2.
        samples : int, optional
            Equal intervals in the histories, from 2 to 10,000,000. By default it suits the run's length.

        Returns
        -------
        Orbit
            The whole path, with `periodic` False.

        Raises
        ------
        InputError
            If an argument is out of range, or offsets would jam the journal.
        FilmCollapse
            If the surfaces touch: the film falls below 1e-4 of the clearance.
        ConvergenceError
            If the steps become too small, as with a small mass on a stiff film. Use mass=0 there.

        Warns
        -----
        ValidityWarning
            If the film may be turbulent, or a finite film passes ε = 0.995.
        """
        path = transient(self.assembly, duty, start, cycles, mass, velocity, tolerance, samples)
        return fill_in(path, bearing=self)


@converting(kw_only=True)
class JournalBearing(OilBearing):
    """A full, round, rigid oil bearing with a "short", "long" or "finite" film.

    The film obeys Reynolds' equation. It is laminar, of one viscosity, and fully fed. Below, D is the
    diameter, R the radius, L the length, C the radial clearance and μ the viscosity.

    Parameters
    ----------
    diameter, length : float or str
        Of the journal's land [m], above 0.
    radial_clearance : float or str
        The sleeve's radius less the journal's [m], above 0 and below D/4.
    viscosity : float or str
        The oil's dynamic viscosity [Pa·s], above 0.
    film : {"finite", "short", "long"}
        The film model; see `Film`. "finite" suits L/D from 0.1 to 2, "short" up to 0.5, "long" from 2.
    density : float or str
        The oil's density [kg/m³], above 0. It serves only to warn of turbulence.

    Attributes
    ----------
    length_ratio : float
        L/D.
    force_scale : float
        μLD(R/C)² [N·s]: the unit of impulse, and of force per unit squeeze velocity.
    film_model : Film
        The film in dimensionless form.
    assembly : Assembly
        Internal.

    Raises
    ------
    InputError
        If an argument is out of range or has the wrong unit.

    Warns
    -----
    ValidityWarning
        If L/D does not suit the film model, or C is over 2 % of R.

    References
    ----------
    G. B. DuBois and F. W. Ocvirk, NACA Report 1157 (1953): the short film. Recalled, not opened.

    A. Sommerfeld, Zeitschrift für Mathematik und Physik 50 (1904) 97–155: the long film. Recalled,
    not opened.

    Examples
    --------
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

    @solver
    def equilibrium(self, *, load: Value, speed: Value, feed_line: bool = False) -> SteadyState:
        """The steady state under a load along −y.

        Parameters
        ----------
        load : float or str
            The load's size [N], at least 0.
        speed : float or str
            The journal's speed [rad/s], positive from +x toward +y.
        feed_line : bool
            Hold the widest gap at ambient pressure, as the classic design tables do. The long film then
            ruptures by Swift and Stieber's condition too; the short film does not change.

        Returns
        -------
        SteadyState
            The journal's position, the film's readings, and its stiffness and damping.

        Raises
        ------
        InputError
            If an argument is out of range or has the wrong unit.
        FilmCollapse
            If a loaded journal is at rest, or the load needs a film below 1e-4 of the clearance.

        Warns
        -----
        ValidityWarning
            If the film may be turbulent, a finite film passes ε = 0.995, or a plain speed looks like rpm.

        References
        ----------
        A. A. Raimondi and J. Boyd, ASLE Transactions 1 (1958) 159–209: the tables. Recalled, not opened;
        the tables were read in a transcription.
        """
        force, spin = to_si(load, "force", "load", at_least=0), self._speed(speed)
        return fill_in(equilibrium(self.assembly, force, spin, to_flag(feed_line, "feed_line")), bearing=self)

    @keeps_warnings
    def load_capacity(
        self,
        *,
        min_film: Value | None = None,
        speed: Value,
        load_angle: Value | None = None,
        eccentricity_ratio: Value | None = None,
        feed_line: bool = False,
    ) -> float:
        """The steady load that leaves a given film: the inverse of `equilibrium`, whose warnings it gives.

        Parameters
        ----------
        min_film : float or str
            In m, from 1e-4 of the clearance, and below the clearance.
        speed : float or str
            The journal's speed [rad/s], of either sign.
        load_angle : None
            A round bore takes none.
        eccentricity_ratio : float, optional
            In place of `min_film`: ε = e/C, from 0 to 0.9999.
        feed_line : bool
            Hold the widest gap at ambient pressure, as in `equilibrium`.

        Returns
        -------
        float
            The load's size [N].

        Raises
        ------
        InputError
            If an argument is out of range or has the wrong unit.
        FilmCollapse
            If a `min_film` is asked of a journal at rest.
        """
        if (min_film is None) == (eccentricity_ratio is None):
            raise ArgumentError("Give either min_film= or eccentricity_ratio=.")
        self._heading(load_angle)
        spin, fed, gap = self._speed(speed), to_flag(feed_line, "feed_line"), self.radial_clearance
        if min_film is None:
            ratio = to_si(eccentricity_ratio, "number", "eccentricity_ratio", at_least=0, at_most=1 - TOUCH)
        elif spin:
            ratio = 1 - to_si(min_film, "length", "min_film", at_least=TOUCH * gap, below=gap) / gap
        else:
            raise FilmCollapse("speed=0: a journal at rest builds no wedge, so it carries no load.")
        load = ratio * abs(SteadyFilm(self.assembly, fed).load_per_ratio(ratio) * spin) * self.force_scale
        with suppress(FilmCollapse):  # by rounding, at the very thinnest film
            self.equilibrium(load=load, speed=Settled(spin), feed_line=fed)  # for its warnings
        return load

    def speeds_to_search(self, mass: float, load: float, max_speed: float | None) -> tuple[float, float]:
        if not load:
            return super().speeds_to_search(mass, load, max_speed)
        # Thresholds lie at a few times this speed, unless the journal runs close to the wall.
        natural = math.sqrt(load / (mass * self.radial_clearance))
        highest = max_speed or 100 * max(natural, load / self.force_scale / min(self.length_ratio, 1) ** 2)
        return min(natural, highest) / 100, highest
