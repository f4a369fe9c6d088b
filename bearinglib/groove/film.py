"""The steady gas film, refined until its forces stop changing."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..doubts import solver
from ..errors import ConvergenceError, InputError, warn_validity
from ..summary import Row, Summary, shown
from ..units import Array, Value, Values, to_counts, to_si
from .equation import Equation
from .grooves import Case, Grooves
from .response import Response
from .smoothing import journal_shear

# (points around, degree along)
LEVELS = ((7, 3), (11, 4), (15, 6), (21, 9), (27, 13), (33, 18), (39, 24), (47, 31), (61, 40))
_MOST_UNKNOWNS = 6500


@dataclass(frozen=True, repr=False, eq=False)
class GrooveFilm(Summary):
    """The steady narrow-groove film, in dimensionless form, from `solve`.

    Attributes
    ----------
    load, radial_load : float
        W/(PₐLD): the whole load, and its part along the line of centres.
    attitude_angle : float
        From the load to the line of centres, with the rotation, in rad. For a centred journal, the limit of
        a small displacement.
    moment : float
        M/(PₐL²D).
    moment_angle : float
        From the moment's plane to the tilt's, with the rotation, in rad. It is 0 when there is no moment.
    friction : float
        The torque on the journal, over Petroff's 2πμωR³L/C.
    angle : ndarray, shape (181,)
        From the line of centres at the narrowest gap, with the rotation; −π to π rad.
    axial_position : ndarray, shape (n,)
        z/L, from −0.5 to 0.5. The joins of grooves and plain land are among the points.
    pressure : ndarray, shape (181, n)
        Absolute, over Pₐ, as [angle, axial_position].
    max_pressure : float
        The largest entry of `pressure`. It converges more slowly than the load.
    residual : float
        The relative change in load and moment from the grid before; −1 if `resolution` fixed the grid.
    equation, gauge, response
        Internal.

    Examples
    --------
    >>> design = Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    >>> film = solve(bearing_number=9, eccentricity_ratio=0.3, grooves=design)
    >>> round(film.load, 2), round(film.max_pressure, 1), film.pressure.shape
    (0.41, 1.9, (181, 81))
    """

    equation: Equation
    gauge: Array
    residual: float

    def case_name(self) -> str:
        case = self.equation.case
        return f"Λ = {case.bearing_number:.4g}, ε = {case.eccentricity_ratio:.4g}"

    @cached_property
    def _forces(self) -> tuple[complex, complex]:
        load, moment = self.equation.forces(self.gauge)
        return (load if self.equation.case.eccentricity_ratio else 0j), moment

    @cached_property
    def response(self) -> Response:
        return Response(self.equation, self.gauge)

    @cached_property
    def _tilt_response(self) -> Response:
        return Response(self.equation, self.gauge, in_tilt=True)

    @property
    def load(self) -> float:
        return float(abs(self._forces[0]))

    @property
    def radial_load(self) -> float:
        return float(self._forces[0].real)

    @property
    def attitude_angle(self) -> float:
        """For a centred journal, the limit of a small displacement."""
        return -cmath.phase(self._forces[0] or complex(*self.response.impedance(0)[:, 0]))

    @property
    def moment(self) -> float:
        return float(abs(self._forces[1]))

    @property
    def moment_angle(self) -> float:
        return cmath.phase(self.equation.case.tilt / self._forces[1]) if self._forces[1] else 0.0

    @property
    def friction(self) -> float:
        """The torque on the journal, over Petroff's 2πμωR³L/C."""
        equation, grid = self.equation, self.equation.grid
        shear = journal_shear(equation.case, equation.ridge, grid.side, *equation.slopes(self.gauge))
        return float((grid.weight * shear).sum() / grid.area)

    @property
    def angle(self) -> Array:
        """From the line of centres at the narrowest gap, with the rotation."""
        return np.linspace(-math.pi, math.pi, 181)

    @property
    def axial_position(self) -> Array:
        """z/L; the joins are among the points."""
        case = self.equation.case
        half = np.union1d(
            np.linspace(0, 0.5, 41).round(12), (case.zones()[0] / (2 * case.length_ratio)).round(12)
        )
        return np.concatenate([-half[:0:-1], half])

    @cached_property
    def pressure(self) -> Array:
        z = 2 * self.equation.case.length_ratio * self.axial_position
        return 1 + self.equation.grid.values_at(self.gauge, self.angle, z)

    @property
    def max_pressure(self) -> float:
        return float(self.pressure.max())

    def coefficients(self, whirl_ratio: Values = 1.0) -> tuple[Array, Array]:
        """Dimensionless stiffness and damping at a frequency, or an array of them.

        x is along the line of centres, and y is 90° on with the rotation. The film's force for a small motion
        q is −K q − B q̇.

        Parameters
        ----------
        whirl_ratio : float or array_like
            The motion's frequency over the running speed. Its sign is ignored.

        Returns
        -------
        stiffness, damping : ndarray, shape (..., 2, 2)
            KC/(PₐLD) and BωC/(PₐLD). The leading axes are those of `whirl_ratio`.
        """
        return self.response.coefficients(whirl_ratio)

    def tilt_coefficients(self, whirl_ratio: Values = 1.0) -> tuple[Array, Array]:
        """The same for a small tilt about the bearing's middle.

        The tilt is the pair of slopes (dx/dz, dy/dz), and the film's moment in those two planes is −K times it
        − B times its rate. Tilt causes no force, nor displacement a moment, unless the journal is misaligned.

        Parameters
        ----------
        whirl_ratio : float or array_like
            The motion's frequency over the running speed. Its sign is ignored.

        Returns
        -------
        stiffness, damping : ndarray, shape (..., 2, 2)
            KC/(PₐL³D) and BωC/(PₐL³D). The leading axes are those of `whirl_ratio`.
        """
        return self._tilt_response.coefficients(whirl_ratio)

    def results(self) -> dict[str, float]:
        """The headline numbers by attribute name."""
        names = "load", "radial_load", "attitude_angle", "moment", "moment_angle", "max_pressure", "friction"
        return {name: getattr(self, name) for name in names}

    def rows(self) -> list[Row]:
        rows = [(name, shown(value, "°" * name.endswith("angle"))) for name, value in self.results().items()]
        grid = "{} × {} nodes".format(*self.gauge.shape)
        check = (
            f"within {max(self.residual, 1e-6):.0e} of the grid before" if self.residual >= 0 else "as asked"
        )
        return [*rows, ("convergence", f"{grid}, {check}")]


def solve_on(
    case: Case, around: int, degree: int, near: GrooveFilm | None = None, tolerance: float = 1e-9
) -> GrooveFilm:
    """On one grid, starting from a like solution if there is one. The residual is left as −1."""
    centred = case.largest_eccentricity == 0
    equation = Equation(case, 3 if centred else around, degree)  # three points hold a whirl exactly
    guess = np.zeros(equation.shape)
    if near:
        z = np.empty(equation.shape[1])
        z[equation.grid.line.node] = equation.grid.line.point
        guess = near.equation.grid.values_at(near.gauge, equation.grid.circle.angle, z)
    try:
        return GrooveFilm(equation, equation.newton(guess, tolerance), -1.0)
    except ConvergenceError:
        if near or case.bearing_number < 1:
            raise
    # Too far from ambient for one leap: come up to speed.
    slower = solve_on(replace(case, bearing_number=case.bearing_number / 2), around, degree)
    return solve_on(case, around, degree, slower)


def _measures(film: GrooveFilm) -> Array:
    """What must converge. A centred film carries nothing, so its response stands in."""
    if film.equation.case.largest_eccentricity:
        return np.array(film._forces)
    return np.array([complex(*film.response.impedance(0)[:, 0]), film.response.impedance(2.0)[0, 0]])


def converge(case: Case, tolerance: float = 1e-3) -> GrooveFilm:
    film, change, calm = None, math.inf, 0
    # Layers at the ends are about h/√Λ wide. Grids too coarse to see them could agree by chance.
    thinness = case.length_ratio * math.sqrt(case.bearing_number) / (1 - case.largest_eccentricity)
    thinness *= not case.is_liquid
    for around, degree in LEVELS:
        if around * degree * (4 if case.misalignment else 2) > _MOST_UNKNOWNS and case.largest_eccentricity:
            break
        try:
            # Forces come from the part of the pressure that varies round the bearing, which goes as ε.
            settled = tolerance / 30 * (case.largest_eccentricity or 1e-3)
            finer = solve_on(case, around, degree, film, max(settled, 1e-10))
        except ConvergenceError:
            film = None
            continue
        if film:
            old, new = _measures(film), _measures(finer)
            change = float((np.abs(new - old) / (np.abs(new) + 1e-4 * np.abs(new).max() + 1e-13)).max())
            calm = calm + 1 if change < tolerance else 0
            if calm > 1 or (calm and degree**2 >= thinness):
                return GrooveFilm(finer.equation, finer.gauge, change)
        film = finer
    if film and calm:
        return GrooveFilm(film.equation, film.gauge, change)
    raise ConvergenceError(
        f"The film is too steep for the finest grid; residual {change:.1e} of the load. "
        "The solver is checked for Λ up to 100, ε up to 0.9 and L/D from 0.25 to 3."
    )


@solver
def solve(
    *,
    bearing_number: Value,
    eccentricity_ratio: Value,
    length_ratio: Value = 1.0,
    grooves: Grooves | None = None,
    misalignment: Value = 0.0,
    misalignment_angle: Value = 0.0,
    rotating: str = "grooved",
    tolerance: float = 1e-3,
    resolution: tuple[int, int] | None = None,
    knudsen_number: Value = 0.0,
) -> GrooveFilm:
    """The steady, isothermal gas film of a grooved journal bearing, by narrow-groove theory.

    It solves ∇·[P (Λb − K∇P)] = 0, with P = 1 at both ends. P is the absolute pressure over Pₐ. The
    conductance K and the drag b are means across one groove and one ridge. The solver is checked for Λ from
    0.01 to 100, ε up to 0.9 and L/D from 0.25 to 3.

    Parameters
    ----------
    bearing_number : float
        Λ = 6μωR²/(PₐC²); above 0, at most 10,000.
    eccentricity_ratio : float
        ε, the journal's displacement over the clearance; at least 0, below 1.
    length_ratio : float
        L/D, from 0.01 to 100.
    grooves : Grooves or None
        The groove pattern. None is a plain bearing.
    misalignment : float
        δL/C, for a tilt of δ rad. The eccentricity ratio at both ends must stay below 1.
    misalignment_angle : float or str
        The end at +z moves toward this angle from the line of centres, with the rotation; in rad.
    rotating : {"grooved", "smooth"}
        Which member turns.
    tolerance : float
        The grid is refined until load and moment change by less than this part; from 1e-9 to 0.1.
    resolution : (int, int) or None
        Fixes the grid instead: an odd number of points around, at least 3, and the degree along each zone,
        at least 2. Their product is at most 3250, or 1625 with misalignment.
    knudsen_number : float
        λ/C, the gas's mean free path at ambient pressure over the clearance; from 0 to 10. Above 0 the gas slips,
        by Fukui and Kaneko's flow factor.

    Returns
    -------
    GrooveFilm
        The load, moment, friction, pressure and dynamic coefficients.

    Raises
    ------
    InputError
        An argument is out of range, or the surfaces would touch.
    ConvergenceError
        The film is too steep for the finest grid, or for the one given.

    Warns
    -----
    ValidityWarning
        The film is under 5 % of the clearance, where roughness and slip matter.

    References
    ----------
    V. Castelli and J. H. Vohr (1967), on herringbone-grooved journal bearings at high eccentricity and with
    misalignment (citation recalled).

    J. H. Vohr and C. Y. Chow, "Characteristics of Herringbone-Grooved, Gas-Lubricated Journal Bearings",
    Journal of Basic Engineering 87 (1965) 568–578 (not opened; citation recalled).

    Examples
    --------
    >>> design = Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    >>> round(solve(bearing_number=20, eccentricity_ratio=0.7, grooves=design).load, 2)
    1.99
    """
    case = Case(
        bearing_number=bearing_number,
        eccentricity_ratio=eccentricity_ratio,
        length_ratio=length_ratio,
        grooves=grooves,
        misalignment=misalignment,
        misalignment_angle=misalignment_angle,
        rotating=rotating,
        knudsen_number=knudsen_number,
    )
    if resolution is None:
        film = converge(case, to_si(tolerance, "number", "tolerance", at_least=1e-9, at_most=0.1))
    else:
        around, degree = to_counts(resolution, "resolution", at_least=2)
        if around % 2 == 0 or around * degree * (4 if case.misalignment else 2) > _MOST_UNKNOWNS:
            raise InputError(
                f"resolution={resolution!r}: give an odd count around, and at most {_MOST_UNKNOWNS} nodes."
            )
        film = solve_on(case, around, degree)
    if case.largest_eccentricity > 0.95 + 1e-9:
        warn_validity("The film is under 5 % of the clearance, where roughness and a gas's slip matter.")
    return film
