"""A film is a map from pure-squeeze velocity to force (impedance); mobility is its inverse."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from ..errors import ConvergenceError, InputError
from ..fields import Scalar, converting
from ..numerics.vectors import to_complex, to_pairs, to_point
from ..units import Array, Values, check_choice, convert_field
from .finite_map import COLUMNS, ROWS, finite_map
from .kernels.film import FINITE, FULL_CIRCLE, LONG, SEGMENT, SHORT, film_map
from .kernels.integrator import TOUCH
from .reynolds import graded_angles, solve_film

KINDS = {"short": SHORT, "long": LONG, "finite": FINITE}
_NO_MAPS = np.empty((0, 3, ROWS, COLUMNS, 6, 6))


def _check_inside(position: Array) -> None:
    if (np.abs(position) > 1 - TOUCH).any():
        raise InputError(f"position reaches ε = {np.abs(position).max():g}: it must be at most {1 - TOUCH}.")


def closed_pressure(kind: str, length_ratio: float, ratio: float, squeeze: complex, angle: Array) -> Array:
    """The short or the long π film's pressure on the mid-plane, with the line of centres along +x."""
    film = 1 - ratio * np.cos(angle)
    if kind == "short":
        shape, sideways = length_ratio**2 / film**3, 1.0
    else:
        shape, sideways = (1 + film) / film**2, 2 / (2 + ratio**2)
    facing = squeeze.real * np.cos(angle) + sideways * squeeze.imag * np.sin(angle)
    return 6 * shape * np.maximum(facing, 0)


@converting()
class Film:
    """An oil film in dimensionless form: the map between squeeze velocity and load.

    Position is ε = e/C. Velocity is the pure-squeeze velocity dε/dt − ω̄ × ε, in 1/s, where ω̄ is the mean
    of the journal's and the sleeve's speeds. Load is the force on the journal that the film carries, over
    μLD(R/C)², so it too is in 1/s. All are (x, y) pairs or arrays of them.

    Parameters
    ----------
    kind : {"short", "long", "finite"}
        The short and long films are closed forms with negative pressure dropped (π films). The finite
        film ruptures by Swift and Stieber's condition; its map is built once for each L/D.
    length_ratio : float
        L/D, above 0. The long film does not depend on it.

    Raises
    ------
    InputError
        If `kind` is unknown, or `length_ratio` is not above 0.

    References
    ----------
    J. F. Booker, "Dynamically Loaded Journal Bearings: Mobility Method of Solution", Journal of Basic
    Engineering 87 (1965) 537–546. Not opened.

    Examples
    --------
    A short film squeezed at its centre carries π (L/D)² per unit velocity:

    >>> Film("short", 0.5).impedance((0, 0), (1, 0)).round(4)
    array([0.7854, 0.    ])
    """

    kind: str
    length_ratio: Scalar

    def __post_init__(self) -> None:
        check_choice(self.kind, "film", KINDS)
        convert_field(self, "length_ratio", "number", above=0)

    def impedance(self, position: Values, velocity: Values) -> Array:
        """The load carried at this position and squeeze velocity.

        Parameters
        ----------
        position : array_like, shape (..., 2)
            Eccentricity vectors e/C, each of size at most 0.9999.
        velocity : array_like, shape (..., 2)
            The pure-squeeze velocity [1/s]. It is broadcast against `position`.

        Returns
        -------
        ndarray, shape (..., 2)
            The load over μLD(R/C)² [1/s].

        Raises
        ------
        InputError
            If a position is too large, or the arrays are not pairs or do not match.
        """
        return self._pairs(position, to_complex(velocity, "number", "velocity"), inverse=False)

    def mobility(self, position: Values, load: Values = (1.0, 0.0)) -> Array:
        """The squeeze velocity under this load: the inverse of `impedance`.

        Parameters
        ----------
        position : array_like, shape (..., 2)
            Eccentricity vectors e/C, each of size at most 0.9999.
        load : array_like, shape (..., 2)
            The load over μLD(R/C)² [1/s]. It is broadcast against `position`. The default, a unit load
            along +x, gives Booker's mobility M.

        Returns
        -------
        ndarray, shape (..., 2)
            The pure-squeeze velocity [1/s].

        Raises
        ------
        InputError
            If a position is too large, or the arrays are not pairs or do not match.
        ConvergenceError
            If the film cannot be balanced against the load.
        """
        return self._pairs(position, to_complex(load, "number", "load"), inverse=True)

    def pressure(self, position: Values, velocity: Values) -> tuple[Array, Array]:
        """The pressure right round the bearing, on the mid-plane.

        Parameters
        ----------
        position : pair of float
            One eccentricity vector e/C, of size at most 0.9999.
        velocity : pair of float
            One pure-squeeze velocity [1/s].

        Returns
        -------
        angle : ndarray, shape (n,)
            From +x [rad]. It runs for one turn from the widest gap, in unequal steps.
        pressure : ndarray, shape (n,)
            p (C/R)²/μ at each angle [1/s].

        Raises
        ------
        InputError
            If the position is too large, or an argument is not one pair.

        Examples
        --------
        A short film squeezed at its centre peaks at 6 (L/D)² per unit velocity:

        >>> float(Film("short", 0.5).pressure((0, 0), (1, 0))[1].max().round(4))
        1.5
        """
        centre = to_point(position, "number", "position")
        _check_inside(np.array(centre))
        ratio, axis = cmath.polar(centre)
        # From here on, angles run from the line of centres.
        squeeze = to_point(velocity, "number", "velocity") * cmath.rect(1, -axis)
        angle = graded_angles(ratio, 192)
        if self.kind == "finite":
            solved = solve_film(complex(ratio), np.array([squeeze]), self.length_ratio, angle, 6)
            return angle + axis, np.resize(solved.pressure[0, :, 0], len(angle))
        return angle + axis, closed_pressure(self.kind, self.length_ratio, ratio, squeeze, angle)

    def _pairs(self, position: Values, given: Array, inverse: bool) -> Array:
        centre = to_complex(position, "number", "position")
        _check_inside(centre)
        try:
            centre, given = np.broadcast_arrays(centre, given)
        except ValueError:
            raise InputError(f"{centre.size} positions do not pair up with {given.size} vectors.") from None
        return to_pairs(self.evaluate(centre.flatten(), given.flatten(), inverse).reshape(centre.shape))

    def evaluate(self, position: Array, given: Array, inverse: bool = False) -> Array:
        """The unchecked form of both maps, on flat complex arrays.

        Parameters
        ----------
        position : complex ndarray, shape (n,)
            Eccentricity vectors e/C, as x + iy.
        given : complex ndarray, shape (n,)
            Squeeze velocities, or loads if `inverse` [1/s].
        inverse : bool
            False for `impedance`, True for `mobility`.

        Returns
        -------
        complex ndarray, shape (n,)
            Loads, or squeeze velocities if `inverse` [1/s].

        Raises
        ------
        ConvergenceError
            If a result is not finite.
        """
        result = film_map(*pack_films([self]), position, given, inverse)
        if not np.isfinite(result).all():
            raise ConvergenceError("The film could not be balanced against the load; residual not finite.")
        return result


def pack_films(films: Sequence[Film]) -> tuple[Array, Array]:
    """The kernels' record of each film, at unit size, and the maps that the finite ones read."""
    # Rounded, so that bearings of one shape share a map whatever their size.
    shapes = [float(f"{film.length_ratio:.12g}") if film.kind == "finite" else math.nan for film in films]
    mapped = sorted({shape for shape in shapes if not math.isnan(shape)})
    indices = [mapped.index(shape) if shape in mapped else 0 for shape in shapes]
    records = [
        (KINDS[film.kind], index, film.length_ratio, 1, 1, 0, 0, 1, FULL_CIRCLE)
        for film, index in zip(films, indices, strict=True)
    ]
    if len(mapped) > 1:
        return np.array(records, SEGMENT), np.stack([finite_map(shape) for shape in mapped])
    return np.array(records, SEGMENT), finite_map(mapped[0])[None] if mapped else _NO_MAPS
