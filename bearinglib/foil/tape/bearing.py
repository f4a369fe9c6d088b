"""A foil bearing in SI units."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.optimize import brentq

from ...doubts import HasWarnings, solver
from ...errors import ConvergenceError, InputError, quietly, warn_validity
from ...fields import OptionalScalar, Scalar, added, converting, default
from ...fluids import THINNEST_LIQUID, warn_if_rarefied
from ...numerics.slip import shear_factor, to_free_path
from ...summary import Row, Summary, shown
from ...units import Array, Value, convert_field, to_si
from .whole_film import Problem, solve_whole_film


@dataclass(frozen=True, repr=False, eq=False)
class FoilFilm(Summary):
    """A foil bearing's film from inlet to exit, as `FoilBearing.solve` returns it.

    Attributes
    ----------
    bearing : FoilBearing
        What was solved.
    angle : ndarray
        In rad, running with the foil from the middle of the wrap; shape (n,).
    film, pressure : ndarray
        The thickness in m, and the gauge pressure in Pa, at each angle; shape (n,).
    nominal_clearance : float
        h*, in m: the film that carries the whole flow by drag alone, at the pressure T/R.
    min_film : float
        The thinnest film, in m.
    max_pressure, min_pressure : float
        The highest and lowest gauge pressures, in Pa.
    drag : float
        The shear force on the foil per unit width, in N/m.
    uniform_angle : float
        The longest stretch in which the film is within 1 % of nominal, in rad.
    clearance_constant : float
        k = (h*/R)(T/6μU)^(2/3).
    foil_number : float
        6μU/T.
    residual : float
        The relative error in the film on the coarser of two grids, before extrapolation.

    Examples
    --------
    >>> film = FoilBearing(radius="25 mm", tension_per_width=275, speed=2.5, viscosity=18.1e-6).solve()
    >>> round(film.nominal_clearance * 1e6, 2), round(film.clearance_constant, 3)
    (1.59, 0.643)
    """

    angle: Array
    film: Array
    pressure: Array
    nominal_clearance: float
    min_film: float
    max_pressure: float
    min_pressure: float
    drag: float
    uniform_angle: float
    clearance_constant: float
    foil_number: float
    residual: float
    bearing: Any = added()

    def case_name(self) -> str:
        return f"FoilBearing, {shown(self.bearing.tension_per_width, 'N/m')} at {shown(self.bearing.speed, 'm/s')}"

    def results(self) -> dict[str, float]:
        """The headline numbers by attribute name."""
        return {
            name: value
            for name, value in vars(self).items()
            if isinstance(value, float) and name != "residual"
        }

    def rows(self) -> list[Row]:
        return [
            ("nominal_clearance", shown(self.nominal_clearance, "µm")),
            ("min_film", shown(self.min_film, "µm")),
            ("max_pressure", shown(self.max_pressure, "kPa")),
            ("min_pressure", shown(self.min_pressure, "kPa")),
            ("drag", shown(self.drag, "N/m")),
            ("foil_number", shown(self.foil_number)),
            ("convergence", f"two grids, within {self.residual:.0e} before extrapolation"),
        ]


def _lowest(x: Array, y: Array) -> float:
    """The bottom of the parabola through the lowest point and its neighbours."""
    k = int(y.argmin())
    if k in (0, len(y) - 1):
        return float(y[k])
    a, b, c = np.polyfit(x[k - 1 : k + 2] - x[k], y[k - 1 : k + 2], 2)
    return float(c - b * b / (4 * a)) if a > 1e-9 else float(y[k])


@converting(kw_only=True)
class FoilBearing(HasWarnings):
    """An infinitely wide foil, wrapped round a cylinder and running on the film that it drags in.

    The foil has constant tension and no inertia. For a limp foil, a long wrap and an incompressible film,
    the nominal clearance is h* = 0.643 R (6μU/T)^(2/3).

    Parameters
    ----------
    radius : float or str
        R, of the cylinder, in m. Above zero.
    tension_per_width : float or str
        T, in N/m. Above zero.
    speed : float or str
        U, the foil's, in m/s. Above zero. If the cylinder turns too, give the sum of the two surface speeds
        (`drag` is then not meaningful).
    viscosity : float or str
        μ, in Pa·s. Above zero.
    wrap_angle : float or str, optional
        In rad. Above zero, and at most 2π; by default 90°.
    bending_stiffness : float or str, optional
        Et³/12(1 − ν²), in N·m. Zero, the default, or more; `solve` refuses over 1e4 T R² (6μU/T)^(2/3).
    ambient_pressure : float or str, optional
        Absolute, in Pa. Above zero; `solve` refuses under T/(20 R). Giving it makes the film an isothermal
        gas; without it the film is incompressible.
    mean_free_path : float or str, optional
        Of the gas at ambient pressure, (μ/pₐ)√(πRT/2), in m; about 65 nm for room air. With it the gas slips, by
        Fukui and Kaneko's flow factor. `solve` refuses over R (6μU/T)^(2/3).

    Attributes
    ----------
    foil_number : float
        6μU/T.

    Raises
    ------
    InputError
        If a value is out of range or has the wrong kind of unit.

    References
    ----------
    .. [1] H. K. Baumeister, "Nominal Clearance of the Foil Bearing" (1963), pp. 153–154.

    Examples
    --------
    >>> tape = FoilBearing(radius="25 mm", tension_per_width=275, speed=2.5, viscosity=18.1e-6)
    >>> film = tape.solve()
    >>> round(film.min_film / film.nominal_clearance, 4)
    0.7161
    """

    radius: Scalar
    tension_per_width: Scalar
    speed: Scalar
    viscosity: Scalar
    wrap_angle: Scalar = default(math.pi / 2)
    bending_stiffness: Scalar = default(0.0)
    ambient_pressure: OptionalScalar = default(None)
    mean_free_path: OptionalScalar = default(None)

    def __post_init__(self) -> None:
        convert_field(self, "radius", "length", above=0)
        convert_field(self, "tension_per_width", "tension per width", above=0)
        convert_field(self, "speed", "velocity", above=0)
        convert_field(self, "viscosity", "viscosity", above=0)
        convert_field(self, "wrap_angle", "angle", above=0, at_most=2 * math.pi)
        convert_field(self, "bending_stiffness", "bending stiffness", at_least=0)
        if self.ambient_pressure is not None:
            convert_field(self, "ambient_pressure", "absolute pressure", above=0)
        object.__setattr__(self, "mean_free_path", to_free_path(self.mean_free_path))

    @property
    def foil_number(self) -> float:
        """6μU/T."""
        return 6 * self.viscosity * self.speed / self.tension_per_width

    def _problem(self) -> Problem:
        e, load = self.foil_number ** (2 / 3), self.tension_per_width / self.radius
        stiffness = self.bending_stiffness / (self.tension_per_width * self.radius**2 * e)
        compressibility = load / self.ambient_pressure if self.ambient_pressure else 0.0
        if stiffness > 1e4:
            raise InputError(
                f"bending_stiffness={self.bending_stiffness:g} N·m: at this tension and speed it must be below "
                f"{self.bending_stiffness * 1e4 / stiffness:.3g} N·m for the band to act as a foil."
            )
        if compressibility > 20:
            raise InputError(
                f"ambient_pressure={self.ambient_pressure:g} Pa: it must be at least {load / 20:.3g} Pa, "
                "a twentieth of the foil's pressure T/R."
            )
        free_path = (self.mean_free_path or 0) / (self.radius * e)
        if free_path > 1:
            raise InputError(
                f"mean_free_path={self.mean_free_path:g} m: at this tension and speed it must be below "
                f"{self.radius * e:.3g} m, or hardly any film forms."
            )
        return Problem(self.wrap_angle / math.sqrt(e), stiffness, compressibility, free_path)

    @solver
    def solve(self) -> FoilFilm:
        """Film and pressure from inlet to exit.

        It solves row (2) of Baumeister's table, extended by bending stiffness and compressibility, by central
        differences on two grids.

        Returns
        -------
        FoilFilm
            The film, the pressure and their headline numbers.

        Raises
        ------
        InputError
            If `bending_stiffness` is over 1e4 T R² (6μU/T)^(2/3), or T/R is over 20 times `ambient_pressure`.
        ConvergenceError
            If the film is not found, as when the foil is too stiff to take the cylinder's curve.

        Warns
        -----
        ValidityWarning
            If the wrap is too short for a uniform zone, or 6μU/T is over 1e-3. For a gas, if the Knudsen
            number is over 0.05 with no `mean_free_path`, or the pressure is over 0.2 bar with no `ambient_pressure`.
        """
        problem, e = self._problem(), self.foil_number ** (2 / 3)
        try:
            xi, (film, _, pressure, flow), error = solve_whole_film(problem)
        except ConvergenceError as failure:
            if problem.half_contact:
                raise
            least = shown(2 * math.sqrt(problem.stiffness * e), "°")
            raise ConvergenceError(
                f"{failure} The foil is too stiff to take the cylinder's curve: that needs a wrap over {least}."
            ) from None
        nominal = float(flow[0] / (1 + problem.compressibility))
        gradient = problem.gradient(film, pressure, flow)
        sheared = shear_factor(problem.free_path / (film * (1 + problem.compressibility * pressure))) / film
        # Shear is μU/h + (h/2) dp/dx. Past the grid's ends it is 2/3η, on a parabola.
        tails = 4 / 3 * np.sqrt(0.5 / film[[0, -1]]).sum()
        drag = np.trapezoid(sheared / 6 + film * gradient / 2, xi) + tails
        outside = np.flatnonzero(np.abs(film / nominal - 1) > 0.01)
        near = film < max(min(0.05 / e, 2000), 30 * nominal)
        height, load = self.radius * e, self.tension_per_width / self.radius
        result = FoilFilm(
            angle=xi[near] * math.sqrt(e),
            film=film[near] * height,
            pressure=pressure[near] * load,
            nominal_clearance=nominal * height,
            min_film=_lowest(xi, film) * height,
            max_pressure=-_lowest(xi, -pressure) * load,
            min_pressure=_lowest(xi, pressure) * load,
            drag=float(drag) * self.tension_per_width * e,
            uniform_angle=float((xi[outside[1:] - 1] - xi[outside[:-1]]).max()) * math.sqrt(e),
            clearance_constant=nominal,
            foil_number=self.foil_number,
            residual=error,
            bearing=self,
        )
        self._warn(result)
        return result

    def _warn(self, film: FoilFilm) -> None:
        if film.uniform_angle < 3 * self.foil_number ** (1 / 3):
            warn_validity(
                f"A wrap of {shown(self.wrap_angle, '°')} is too short for a uniform zone: inlet and exit overlap, "
                "and the long-wrap formula for the clearance does not hold."
            )
        if self.foil_number > 1e-3 * (1 + 1e-9):
            warn_validity(
                f"6μU/T is {self.foil_number:.2g}: above 1e-3 the film is not thin beside the radius."
            )
        if self.ambient_pressure or self.viscosity < THINNEST_LIQUID:
            if self.mean_free_path is None:
                warn_if_rarefied(film.min_film, self.ambient_pressure or 101325)
            if not self.ambient_pressure and film.max_pressure > 2e4:
                warn_validity("The film's pressure is over 0.2 bar. For a gas, give ambient_pressure.")

    def tension_for(self, *, nominal_clearance: Value | None = None, min_film: Value | None = None) -> float:
        """The tension per width that gives this nominal clearance, or this minimum film.

        Parameters
        ----------
        nominal_clearance, min_film : float or str, optional
            The film wanted, in m. Give just one. Above zero, and below a tenth of the radius.

        Returns
        -------
        float
            In N/m, with all else as in this bearing.

        Raises
        ------
        InputError
            If not exactly one film is given, it is out of range, or no tension gives it.
        ConvergenceError
            If `solve` fails at a trial tension.
        """
        return self._invert("tension_per_width", -1.5, nominal_clearance, min_film)

    def speed_for(self, *, nominal_clearance: Value | None = None, min_film: Value | None = None) -> float:
        """The speed that gives this nominal clearance, or this minimum film.

        Parameters
        ----------
        nominal_clearance, min_film : float or str, optional
            The film wanted, in m. Give just one. Above zero, and below a tenth of the radius.

        Returns
        -------
        float
            In m/s, with all else as in this bearing.

        Raises
        ------
        InputError
            If not exactly one film is given, it is out of range, or no speed gives it.
        ConvergenceError
            If `solve` fails at a trial speed.
        """
        return self._invert("speed", 1.5, nominal_clearance, min_film)

    def _invert(
        self, field: str, power: float, nominal_clearance: Value | None, min_film: Value | None
    ) -> float:
        if (nominal_clearance is None) == (min_film is None):
            raise InputError("Give either nominal_clearance= or min_film=.")
        name, given = (
            ("min_film", min_film) if nominal_clearance is None else ("nominal_clearance", nominal_clearance)
        )
        wanted = to_si(given, "length", name, above=0, below=self.radius / 10)

        def residual(log_value: float) -> float:
            return math.log(getattr(replace(self, **{field: math.exp(log_value)}).solve(), name) / wanted)

        with quietly():
            # The 2/3 law aims; overshooting it a little brackets the answer.
            low = math.log(getattr(self, field))
            for _ in range(20):
                error = residual(low)
                high = low - power * (1.1 * error + math.copysign(1e-3, error))
                if error * residual(high) <= 0:
                    break
                low = high
            else:
                raise InputError(f"{name}={given!r}: no {field} gives it with this wrap and stiffness.")
            answer = math.exp(brentq(residual, low, high, xtol=1e-7))
        replace(self, **{field: answer}).solve()  # for its warnings
        return answer
