"""The bump foil's film in dimensionless form, and the stiffness of its bumps."""

import math
from dataclasses import dataclass

import numpy as np

from ...doubts import solver
from ...summary import Row, Summary, shown
from ...units import Array, Value, to_si
from .equation import BumpCase
from .solver import Solution, converge


def checked_case(
    bearing_number: Value, length_ratio: Value, compliance: Value, loss_factor: float = 0.0
) -> BumpCase:
    return BumpCase(
        to_si(bearing_number, "number", "bearing_number", above=0, at_most=1e4),
        to_si(length_ratio, "number", "length_ratio", at_least=0.05, at_most=20),
        to_si(compliance, "number", "compliance", at_least=0, at_most=100),
        loss_factor,
    )


@dataclass(frozen=True, repr=False, eq=False)
class BumpFilm(Summary):
    """A bump foil's steady film, in dimensionless form: from `solve_bump`, or a `BumpFoilState`'s `film`.

    Attributes
    ----------
    grid_error : float
        The largest relative change in the thinnest film, the position and the load, from a grid half as fine.
    load : float
        W/(PₐLD). Pressure below ambient is left out.
    eccentricity_ratio : float
        ε, the journal's displacement over the clearance. It passes 1 when the foil gives way.
    attitude_angle : float
        From the load to the line of centres, with the rotation [rad]; 0 with no load.
    min_film : float
        The thinnest film, over the clearance.
    max_pressure : float
        The largest entry of `pressure`.
    friction : float
        The torque on the journal, over Petroff's 2πμωR³L/C.
    angle : ndarray, shape (n,)
        From the foil's edge, with the rotation; 0 to 2π rad, in uneven steps.
    thickness, deflection : ndarray, shape (n,)
        The film, and the foil's outward motion, over the clearance.
    axial_position : ndarray, shape (41,)
        z/L, from −0.5 to 0.5.
    pressure : ndarray, shape (n, 41)
        Absolute, over Pₐ. Where the gas film would fall below ambient the foil lifts, so it is given as 1.

    Examples
    --------
    >>> film = solve_bump(bearing_number=1, eccentricity_ratio=0.6, compliance=1)
    >>> round(film.min_film, 2), round(film.max_pressure, 2)
    (0.55, 1.27)
    """

    _solution: Solution
    grid_error: float

    @property
    def load(self) -> float:
        return math.hypot(*self._solution.load)

    @property
    def eccentricity_ratio(self) -> float:
        return math.hypot(*self._solution.position)

    @property
    def attitude_angle(self) -> float:
        return float(np.angle(complex(*self._solution.position) * complex(*self._solution.load).conjugate()))

    @property
    def min_film(self) -> float:
        return self._solution.min_film

    @property
    def friction(self) -> float:
        return self._solution.friction

    @property
    def angle(self) -> Array:
        return self._solution.equation.angle.copy()

    @property
    def thickness(self) -> Array:
        return self._solution.film.copy()

    @property
    def deflection(self) -> Array:
        return self._solution.equation.film(self._solution.gauge, np.zeros(2)) - 1

    @property
    def axial_position(self) -> Array:
        return np.linspace(-0.5, 0.5, 41)

    @property
    def pressure(self) -> Array:
        return 1 + np.maximum(self._solution.along(2 * self.axial_position), 0)

    @property
    def max_pressure(self) -> float:
        return float(self.pressure.max())

    def results(self) -> dict[str, float]:
        """The headline numbers by attribute name."""
        names = "load", "eccentricity_ratio", "attitude_angle", "min_film", "max_pressure", "friction"
        return {name: getattr(self, name) for name in names}

    def rows(self) -> list[Row]:
        rows = [(name, shown(value, "°" * name.endswith("angle"))) for name, value in self.results().items()]
        grid = "{} × {} nodes".format(*self._solution.gauge.shape)
        return [*rows, ("convergence", f"{grid}, within {max(self.grid_error, 1e-6):.0e} of the grid before")]


@solver
def solve_bump(
    *,
    bearing_number: Value,
    eccentricity_ratio: Value,
    compliance: Value,
    length_ratio: Value = 1.0,
    tolerance: float = 0.01,
) -> BumpFilm:
    """A bump foil's film with the journal at a given place, and the foil's edge at the widest gap.

    `BumpFoilBearing` describes the model, and finds the place from the load.

    Parameters
    ----------
    bearing_number : float
        Λ = 6μωR²/(PₐC²); above 0, at most 10,000. It is checked up to 100.
    eccentricity_ratio : float
        ε, at least 0. It may pass 1 if the foil is soft.
    compliance : float
        Pₐ/(kC), for a foundation of stiffness k; from 0, which is rigid, to 100.
    length_ratio : float
        L/D, from 0.05 to 20.
    tolerance : float
        The grid is refined until `grid_error` is below this; from 1e-4 to 0.1.
        The finest grid may leave three times as much.

    Returns
    -------
    BumpFilm
        The load, the film and the pressure.

    Raises
    ------
    InputError
        An argument is out of range.
    FilmCollapse
        The film would be under 2 % of the clearance.
    ConvergenceError
        The film is too steep for the finest grid.

    Examples
    --------
    >>> round(solve_bump(bearing_number=1, eccentricity_ratio=0.6, compliance=1).load, 3)
    0.135
    """
    ratio = to_si(eccentricity_ratio, "number", "eccentricity_ratio", at_least=0, at_most=1000)
    wanted = to_si(tolerance, "number", "tolerance", at_least=1e-4, at_most=0.1)
    case = checked_case(bearing_number, length_ratio, compliance)
    return BumpFilm(*converge(case, np.array([-ratio, 0.0]), by_load=False, tolerance=wanted))


def bump_stiffness(
    *, pitch: Value, half_length: Value, thickness: Value, youngs_modulus: Value, poisson_ratio: Value = 0.3
) -> float:
    """The stiffness of a foundation of bumps, k = E t³/(2 s l³ (1 − ν²)).

    Each bump is a shallow arch whose feet slide freely, so it bends as a wide beam of span 2l under a load at its
    middle. Friction at the feet and the bumps' neighbours make a real strip stiffer.

    Parameters
    ----------
    pitch : float or str
        s, from one bump to the next [m]; above 0, below 0.1 m.
    half_length : float or str
        l, half the distance between one bump's feet [m]; above 0, at most half the pitch.
    thickness : float or str
        t, of the bump foil [m]; above 0, below `half_length`.
    youngs_modulus : float or str
        E [Pa], at least 1 MPa.
    poisson_ratio : float
        ν, from 0 to 0.5.

    Returns
    -------
    float
        Pressure per unit deflection [Pa/m], for a `BumpFoilBearing`'s `foundation_stiffness`.

    Raises
    ------
    InputError
        An argument is out of range or has the wrong unit.

    References
    ----------
    J. A. Walowit and J. N. Anno, *Modern Developments in Lubrication Mechanics* (1975) (not opened; citation recalled).

    Examples
    --------
    >>> k = bump_stiffness(pitch="4.5 mm", half_length="1.8 mm", thickness="0.1 mm", youngs_modulus="214 GPa")
    >>> round(k / 1e9, 2)
    4.48
    """
    spacing = to_si(pitch, "length", "pitch", above=0, below=0.1)
    half = to_si(half_length, "length", "half_length", above=0, at_most=spacing / 2)
    sheet = to_si(thickness, "length", "thickness", above=0, below=half)
    modulus = to_si(youngs_modulus, "pressure", "youngs_modulus", at_least=1e6)
    poisson = to_si(poisson_ratio, "number", "poisson_ratio", at_least=0, at_most=0.5)
    return modulus * (sheet / half) ** 3 / (2 * spacing * (1 - poisson**2))
