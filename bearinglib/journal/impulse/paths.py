"""Squeeze paths, the impulse field over the clearance circle, and orbits built from them."""

import cmath
import math
from dataclasses import dataclass

import numpy as np
from scipy.integrate import cumulative_trapezoid

from ...doubts import solver
from ...errors import ConvergenceError, FilmCollapse, InputError
from ...numerics.vectors import to_pairs, to_point
from ...summary import Row, Summary
from ...units import Array, Values, check_type, to_count, to_si_array
from ..bearing import JournalBearing
from ..duty import Duty
from ..film import Film, pack_films
from ..kernels.integrator import DONE, POSITION, TOUCH, integrate, interpolate


def _squeeze(films: tuple[Array, Array], start: complex, impulse: float) -> Array:
    """The path under a unit load along +x, for which time and impulse are the same thing."""
    unit_load = np.array([[0.0, 1, 0, 0, 0], [impulse, 1, 0, 0, 0]])
    status, path = integrate(*films, unit_load, np.zeros(5), 0.0, impulse, start, 0j, 0.0, 1e-7, 4 * impulse)
    if status != DONE:
        raise FilmCollapse(f"The surfaces touch: this impulse leaves under {TOUCH:g} of the clearance.")
    return path


def squeeze_path(film: Film, start: Values, impulse: Values) -> Array:
    """Where the journal is after each of a list of impulses, for a load along +x and no rotation.

    It integrates dε/dJ = M(ε), where M is the film's mobility and J = ∫F dt / (μLD(R/C)²).

    Parameters
    ----------
    film : Film
        The dimensionless film, such as a bearing's `film_model`.
    start : pair of float
        The first position (x, y), over the radial clearance. Its length must be below 0.9999.
    impulse : float or array_like
        Normalised impulses ΔJ, each counted from `start`. They must rise from zero or more.

    Returns
    -------
    ndarray
        ε as (x, y) after each impulse; shape (n, 2) for n impulses, or (2,) for a single number.

    Raises
    ------
    InputError
        If `film` is not a `Film`, `start` is outside the clearance circle, or the impulses do not rise.
    FilmCollapse
        If the impulse leaves under 1e-4 of the clearance.

    References
    ----------
    .. [1] H. Blok, "Full Journal Bearings Under Dynamic Duty: Impulse Method of Solution and Flapping
       Action" (1975). Title and year recalled.

    Examples
    --------
    >>> squeeze_path(Film("short", 0.5), (0, 0), [0, 1, 10])[:, 0].round(3).tolist()
    [0.0, 0.506, 0.861]
    """
    check_type(film, "film", Film)
    origin, impulses = to_point(start, "number", "start"), to_si_array(impulse, "number", "impulse")
    flat = impulses.ravel()
    if abs(origin) >= 1 - TOUCH:
        raise InputError(f"start={start!r}: it must lie inside the clearance circle, ε < {1 - TOUCH}.")
    if not flat.size or flat[0] < 0 or (np.diff(flat) < 0).any():
        raise InputError("impulse: give values that rise from zero or more.")
    path = _squeeze(pack_films([film]), origin, max(flat[-1], 1e-30))
    return to_pairs(interpolate(path, flat)[0].reshape(impulses.shape))


@dataclass(frozen=True, repr=False, eq=False)
class ImpulseField(Summary):
    """Squeeze paths and lines of equal impulse over the clearance circle, as `field` returns them.

    Attributes
    ----------
    position : ndarray
        Shape (paths, levels, 2). `position[path, level]` is ε as (x, y) after `impulse[level]`. Rows are
        squeeze paths; columns are level lines.
    impulse : ndarray
        The normalised impulse ΔJ of each level, counted from the wall; shape (levels,).

    Examples
    --------
    >>> result = field(Film("short", 0.5), [0, 1, 10], paths=5)
    >>> path, level_line = result.position[2], result.position[:, 1]
    >>> path.shape, level_line.shape
    ((3, 2), (5, 2))
    """

    position: Array
    impulse: Array

    def rows(self) -> list[Row]:
        return [("squeeze paths", str(len(self.position))), ("levels", str(self.impulse.size))]


@solver
def field(film: Film, impulse: Values, paths: int = 61) -> ImpulseField:
    """The impulse field for a load along +x.

    Its datum is the wall, where every squeeze path begins. The paths start at even angles round the
    wall, leaving out the point on +x.

    Parameters
    ----------
    film : Film
        The dimensionless film, such as a bearing's `film_model`.
    impulse : array_like
        The levels: normalised impulses ΔJ = ∫F dt / (μLD(R/C)²), rising from zero or more.
    paths : int, optional
        The number of squeeze paths, from 2 to 1,000,000.

    Returns
    -------
    ImpulseField
        The position on each path at each level.

    Raises
    ------
    InputError
        If `film` is not a `Film`, the impulses do not rise, or `paths` is out of range.
    FilmCollapse
        If any path ends with under 1e-4 of the clearance.

    References
    ----------
    .. [1] H. Blok, "Full Journal Bearings Under Dynamic Duty: Impulse Method of Solution and Flapping
       Action" (1975). Title and year recalled.

    Examples
    --------
    >>> field(Film("short", 0.5), [0, 1, 10], paths=5).position.shape
    (5, 3, 2)
    """
    count = to_count(paths, "paths", at_least=2, at_most=1_000_000)
    wall = (1 - 2 * TOUCH) * np.exp(1j * np.linspace(0, 2 * math.pi, count + 2)[1:-1])
    position = np.array([squeeze_path(film, (z.real, z.imag), impulse) for z in wall])
    return ImpulseField(position, to_si_array(impulse, "number", "impulse"))


def stepwise_orbit(bearing: JournalBearing, duty: Duty, steps: int) -> Array:
    """Blok's construction of the periodic orbit, from pairs of a squeeze and an arc.

    In each step the journal follows a squeeze path for that step's impulse ∫F dt. It then moves round the
    sleeve's centre by half the angle that it has turned. Cycles are repeated until the orbit closes.

    Parameters
    ----------
    bearing : JournalBearing
        The bearing, with its film model.
    duty : Duty
        The load and speeds through one cycle.
    steps : int
        Pairs of a squeeze and an arc per cycle, from 4 to 100,000.

    Returns
    -------
    ndarray
        Positions (x, y) in m; shape (2·steps + 1, 2). Even rows are at equal times; odd rows end a squeeze.

    Raises
    ------
    InputError
        If `bearing` or `duty` is of the wrong type, or `steps` is out of range.
    FilmCollapse
        If the surfaces touch.
    ConvergenceError
        If the orbit does not close within 1e-7 of the clearance.

    References
    ----------
    .. [1] H. Blok, "Full Journal Bearings Under Dynamic Duty: Impulse Method of Solution and Flapping
       Action" (1975). Title and year recalled.

    Examples
    --------
    >>> import bearinglib as bl
    >>> bearing = bl.JournalBearing(diameter="60 mm", length="30 mm", radial_clearance="30 um",
    ...                             viscosity="10 cP", film="short")
    >>> corners = bl.impulse.stepwise_orbit(bearing, bl.synthetic_duty(), steps=72)
    >>> corners.shape, round(float(np.hypot(*corners.T).max()) * 1e6)
    ((145, 2), 22)
    """
    check_type(bearing, "bearing", JournalBearing)
    count = to_count(steps, "steps", at_least=4, at_most=100_000)
    # Starting on the mobility orbit only shortens the wait.
    position = complex(*bearing.orbit(duty).position[0]) / bearing.radial_clearance
    edges = np.linspace(0, duty.period, count + 1)
    time = np.union1d(np.linspace(0, duty.period, 8 * count + 1), duty.schedule[:, 0].clip(max=duty.period))
    gathered = cumulative_trapezoid(duty.sample(time)[0], time, initial=0)
    impulses = np.diff(np.interp(edges, time, gathered)) / bearing.force_scale
    arcs = np.exp(0.5j * np.diff(duty.journal_angle(edges)))
    films = pack_films([bearing.film_model])
    for _ in range(3 + 200_000 // count):
        corners = [position]
        for impulse, arc in zip(impulses, arcs, strict=True):
            along = cmath.rect(1, cmath.phase(impulse))
            squeezed = _squeeze(films, corners[-1] / along, abs(impulse) + 1e-30)[-1, POSITION] * along
            corners += [squeezed, squeezed * arc]
        change, position = abs(corners[-1] - position), corners[-1]
        if change < 1e-7:
            return to_pairs(np.array(corners) * bearing.radial_clearance)
    raise ConvergenceError(f"The stepwise orbit did not close; residual {change:.1e} of the clearance.")
