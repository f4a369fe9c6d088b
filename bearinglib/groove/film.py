"""The steady gas film, refined until its forces stop changing."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..errors import ConvergenceError, InputError, warn_validity
from ..summary import Row, Summary, shown
from ..units import Array, Value, Values, to_count, to_si, to_si_array
from .equation import Equation
from .grooves import Case, Grooves
from .response import Response
from .smoothing import journal_shear

# (points around, degree along)
LEVELS = ((7, 3), (11, 4), (15, 6), (21, 9), (27, 13), (33, 18), (39, 24), (47, 31), (61, 40))
_MOST_UNKNOWNS = 6500


@dataclass(frozen=True, repr=False, eq=False)
class GrooveFilm(Summary):
    """Loads are W/(PₐLD), moments M/(PₐL²D), and `pressure[angle, axial_position]` is absolute, over Pₐ.

    `attitude_angle` runs from the load to the line of centres, with the rotation. `moment_angle` runs
    likewise from the moment's plane to the tilt's, and is 0 when there is no moment.
    """

    equation: Equation
    gauge: Array
    residual: float  # the relative change in load and moment from the grid before

    @cached_property
    def _forces(self) -> tuple[complex, complex]:
        load, moment = self.equation.forces(self.gauge)
        return (load if self.equation.case.eccentricity_ratio else 0j), moment

    @cached_property
    def response(self) -> Response:
        return Response(self.equation, self.gauge)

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
        shear = journal_shear(equation.case, equation.ridge, grid.side, *equation.slopes(self.gauge)[1:])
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

    def coefficients(self, whirl_ratio: Values) -> tuple[Array, Array]:
        """Stiffness KC/(PₐLD) and damping BωC/(PₐLD) at a frequency, or an array of them, over the speed.

        x is along the line of centres. The film's force for a small motion q is −K q − B q̇.
        """
        ratio = np.abs(to_si_array(whirl_ratio, "number", "whirl_ratio"))
        flat = np.maximum(ratio.ravel(), 1e-6)
        impedance = self.response.impedances(flat) if ratio.ndim else self.response.impedance(flat[0])[None]
        shape = (*ratio.shape, 2, 2)
        return impedance.real.reshape(shape), (impedance.imag / flat[:, None, None]).reshape(shape)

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
) -> GrooveFilm:
    """The isothermal narrow-groove film at Λ = 6μωR²/(PₐC²). `grooves=None` is a plain bearing.

    `misalignment` is δL/C; the end at +z moves toward `misalignment_angle` from the line of centres.
    The grid is refined until load and moment change by less than `tolerance`, unless `resolution`
    fixes it as (an odd number of points around, the degree along each zone).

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
    )
    if resolution is None:
        film = converge(case, to_si(tolerance, "number", "tolerance", at_least=1e-9, at_most=0.1))
    else:
        around, degree = (to_count(value, "resolution", at_least=2) for value in resolution)
        if around % 2 == 0 or around * degree * (4 if case.misalignment else 2) > _MOST_UNKNOWNS:
            raise InputError(
                f"resolution={resolution!r}: give an odd count around, and at most {_MOST_UNKNOWNS} nodes."
            )
        film = solve_on(case, around, degree)
    if case.largest_eccentricity > 0.95 + 1e-9:
        warn_validity(
            "The film is under 5 % of the clearance, where roughness and slip, not modelled, matter."
        )
    return film
