"""A rigid rotor on two bearings of any kind."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..contract import Bearing
from ..contract.state import BearingState
from ..contract.threshold import first_crossing_below
from ..doubts import HasWarnings, keeps_warnings, solver
from ..errors import InputError, warn_validity
from ..fields import Converted, Scalar, converting, default
from ..plain_numbers import Settled
from ..summary import shown
from ..units import Array, Value, Values, convert_field, is_many, to_flag, to_si
from .motion import Motion, at_station, to_station
from .results import NEUTRAL, Modes, UnbalanceResponse


def _placed(bearings: Any) -> tuple[tuple[float, Any], ...]:
    if (
        not is_many(bearings)
        or len(bearings) != 2
        or not all(is_many(one) and len(one) == 2 for one in bearings)
    ):
        raise InputError(f"bearings={bearings!r:.60}: give two pairs, each a position and a bearing.")
    for _, bearing in bearings:
        if isinstance(bearing, type) or not callable(getattr(bearing, "equilibrium", None)):
            raise InputError(f"bearings: {bearing!r:.60} is not a journal bearing with a steady state.")
    placed = tuple((to_station(position, "a bearing's position"), bearing) for position, bearing in bearings)
    if abs(placed[0][0] - placed[1][0]) < 1e-6:
        raise InputError("bearings: the two are at the same place, so nothing holds the rotor in tilt.")
    return placed


def _listed(values: Values) -> list[Any]:
    return list(values) if is_many(values) else [values]  # type: ignore[arg-type]


@converting(kw_only=True)
class RigidRotor(HasWarnings):
    """A rigid, axisymmetric rotor on two journal bearings, in small motions about its steady state.

    Its axis is z. Each bearing acts at its middle, on a rigid support. A grooved film also resists tilt with a moment
    of its own; other kinds do not, and there is no thrust bearing.

    Where a bearing's coefficients depend on frequency, each mode has them at its own. Tilting pads move as parts
    of the system, which gives that exactly, decay included. A gas film's are taken at the mode's damped frequency.
    That is exact at the threshold of whirl, but only rough for a log decrement above about 2. A mode that grows is
    solved exactly.

    Parameters
    ----------
    mass : float or str
        Of the whole rotor [kg], above 0.
    transverse_inertia : float or str
        About a diameter through the centre of mass [kg·m²], above 0.
    polar_inertia : float or str
        About the axis [kg·m²], from 0 to twice `transverse_inertia`, which is a thin disc's.
    bearings : two pairs of (float or str, bearing)
        Each bearing's distance from the centre of mass [m], with its sign, and the bearing itself: any whose
        `equilibrium` gives a `BearingState`. If both lie on one side, the farther holds the rotor down.
    gravity : float or str
        Along −y [m/s²], at least 0. Give 0 for an upright rotor.
    film_moments : bool
        False leaves out the grooved films' own moments, as a model with point bearings does.

    Attributes
    ----------
    positions : (float, float)
        The two distances [m].
    loads : ndarray, shape (2,)
        The weight on each bearing [N], along −y. It is negative for one that holds the rotor down.

    Raises
    ------
    InputError
        If an argument is out of range or has the wrong unit.

    Warns
    -----
    ValidityWarning
        If the radius of gyration is over ten times the bearings' span, as with an inertia in kg·mm²; or if
        the centre of mass is not between the bearings, as when positions are measured from the shaft's end.

    Examples
    --------
    >>> from bearinglib import LobedBearing
    >>> lemon = LobedBearing(diameter="100 mm", length="50 mm", radial_clearance="100 um", viscosity="20 cP",
    ...                      pads=2, arc="160 deg", preload=0.5)
    >>> rotor = RigidRotor(mass="1000 kg", transverse_inertia="60 kg*m**2", polar_inertia="20 kg*m**2",
    ...                    bearings=[("-400 mm", lemon), ("600 mm", lemon)])
    >>> rotor.loads.round().tolist()
    [5886.0, 3924.0]
    >>> round(rotor.threshold_speed(max_speed="20000 rpm") * 30 / math.pi, -2)  # rpm
    11700.0
    """

    mass: Scalar
    transverse_inertia: Scalar
    polar_inertia: Scalar
    bearings: Converted[Sequence[tuple[Value, Any]], tuple[tuple[float, Any], ...]]
    gravity: Scalar = default(9.81)
    film_moments: bool = True

    def __post_init__(self) -> None:
        convert_field(self, "mass", "mass", above=0)
        convert_field(self, "transverse_inertia", "inertia", above=0)
        convert_field(self, "polar_inertia", "inertia", at_least=0)
        if self.polar_inertia > 2.001 * self.transverse_inertia:
            raise InputError(
                f"polar_inertia={self.polar_inertia:g} kg·m²: no body has over twice its transverse_inertia, which "
                f"is {self.transverse_inertia:g} kg·m². That one is of the whole rotor, about its centre of mass."
            )
        convert_field(self, "gravity", "acceleration")
        if self.gravity < 0:
            raise InputError(f"gravity={self.gravity:g} m/s²: give its size. It acts along −y.")
        object.__setattr__(self, "film_moments", to_flag(self.film_moments, "film_moments"))
        object.__setattr__(self, "bearings", _placed(self.bearings))
        gyration = math.sqrt(self.transverse_inertia / self.mass)
        if gyration > 10 * abs(self.positions[1] - self.positions[0]):
            warn_validity(
                f"The radius of gyration is {gyration:.3g} m, far beyond the bearings. A plain inertia is in kg·m²."
            )
        if self.positions[0] * self.positions[1] >= 0:
            first, second = (shown(load, "N") for load in self.loads)
            warn_validity(
                f"The centre of mass is not between the bearings, so their loads are {first} and {second}. Positions "
                "are measured from the centre of mass: unless the rotor is overhung, one of them is negative."
            )

    @property
    def positions(self) -> tuple[float, float]:
        return self.bearings[0][0], self.bearings[1][0]

    @property
    def loads(self) -> Array:
        first, second = self.positions
        return self.mass * self.gravity * np.array([second, -first]) / (second - first) + 0.0

    def states(self, *, speed: Value) -> tuple[BearingState, ...]:
        """Each bearing's steady state under its share of the weight.

        Parameters
        ----------
        speed : float or str
            The rotor's [rad/s], not 0.

        Returns
        -------
        (BearingState, BearingState)
            A round bore that holds the rotor down is given upside down, which leaves its coefficients the same.

        Raises
        ------
        InputError
            If a bearing refuses the speed, or gives no coefficients.
        FilmCollapse
            If a bearing cannot carry its load.
        """
        states: list[BearingState] = []
        for (_, bearing), load in zip(self.bearings, self.loads, strict=True):
            if states and bearing is self.bearings[0][1] and load == self.loads[0]:
                return states[0], states[0]
            upward = (
                {"load_angle": math.pi / 2}
                if load < 0 and getattr(bearing, "takes_load_angle", False)
                else {}
            )
            state = bearing.equilibrium(
                load=abs(load), speed=Settled(states[0].speed) if states else speed, **upward
            )
            if not isinstance(state, BearingState):
                raise InputError(f"bearings: a {type(bearing).__name__} gives no stiffness and damping.")
            if not state.speed:
                raise InputError("speed=0: a film at rest has no stiffness.")
            states.append(state)
        return tuple(states)

    def _motion(self, speed: Value) -> Motion:
        inertia = np.repeat([self.mass, self.transverse_inertia], 2)
        return Motion(
            inertia, self.polar_inertia, self.positions, self.states(speed=speed), self.film_moments
        )

    def _at_bearings(self, coordinates: Array) -> Array:
        return np.stack([coordinates @ at_station(position).T for position in self.positions], axis=-2)

    @solver
    def modes(self, *, speed: Value) -> Modes:
        """The damped frequencies, log decrements and shapes of the rotor's free motions.

        Parameters
        ----------
        speed : float or str
            The rotor's [rad/s], positive from +x toward +y.

        Returns
        -------
        Modes
            Slowest first.

        Raises
        ------
        InputError, FilmCollapse
            As for `states`.
        """
        motion = self._motion(speed)
        eigenvalues, coordinates = motion.modes()
        energy, shapes = motion.inertia * np.abs(coordinates) ** 2, self._at_bearings(coordinates)
        for shape in shapes:
            shape /= shape.flat[np.abs(shape).argmax()]
        conical = energy[:, 2:].sum(axis=1) / energy.sum(axis=1)
        return Modes(motion.speed, tuple(motion.states), eigenvalues, shapes, conical, self)

    @solver
    def unbalance_response(
        self, *, speed: Value, unbalance: Values, position: Values = 0.0, phase: Values = 0.0
    ) -> UnbalanceResponse:
        """The steady vibration that one or more unbalances cause.

        Parameters
        ----------
        speed : float or str
            The rotor's [rad/s], positive from +x toward +y.
        unbalance : float or str, or a list of them
            Mass times its distance from the axis [kg·m], at least 0; or as in "500 g*mm".
        position : float or str, or a list of them
            Of each unbalance along the axis, from the centre of mass [m].
        phase : float or str, or a list of them
            The direction of each at time 0, from +x toward +y [rad].

        Returns
        -------
        UnbalanceResponse
            The orbit and the force at each bearing.

        Raises
        ------
        InputError
            If an argument is out of range, or the lists' lengths differ.
        FilmCollapse
            If a bearing cannot carry its load.

        Warns
        -----
        ValidityWarning
            If the rotor whirls at this speed, or an orbit is over half its bearing's thinnest film.
        """
        given = [
            [to_si(one, "unbalance", "unbalance", at_least=0) for one in _listed(unbalance)],
            [to_station(one, "position") for one in _listed(position)],
            [to_si(one, "angle", "phase") for one in _listed(phase)],
        ]
        if not all(given) or {len(values) for values in given} - {1, len(given[0])}:
            raise InputError("Give position and phase once, or once for each unbalance.")
        motion = self._motion(speed)
        rate, sense = abs(motion.speed), math.copysign(1, motion.speed)
        force = np.zeros(4, complex)
        for size, station, angle in np.broadcast(*given):
            force += (
                size * rate**2 * np.exp(1j * sense * angle) * np.array([1, -1j * sense]) @ at_station(station)
            )
        coordinates = motion.forced(force)
        moved = self._at_bearings(coordinates)
        films = [
            spring + 1j * rate * damper for spring, damper in (one.coefficients(1.0) for one in motion.states)
        ]
        forces = np.array([film @ one for film, one in zip(films, moved, strict=True)])
        response = UnbalanceResponse(motion.speed, tuple(motion.states), moved, forces, coordinates)
        if any(rate.real > NEUTRAL * abs(rate) for rate in motion.modes()[0]):
            warn_validity("The rotor whirls at this speed, so it never settles into its unbalance response.")
        if (part := max(response.amplitudes / [state.min_film for state in motion.states])) > 0.5:
            warn_validity(
                f"The orbit is {part:.3g} times the thinnest film, too large for linear coefficients. "
                "A plain unbalance is in kg·m."
            )
        return response

    @keeps_warnings
    def threshold_speed(self, *, max_speed: Value | None = None) -> float:
        """The lowest speed at which any mode starts to grow, conical ones included.

        Speeds are tried in steps of 13 %, so a narrower band of whirl can be missed.

        Parameters
        ----------
        max_speed : float or str, optional
            The top of the search [rad/s], above 0. By default, the lower of the two bearings' own.

        Returns
        -------
        float
            The speed [rad/s]. Infinite if the rotor is stable up to `max_speed`, and 0 if it whirls at every speed.

        Raises
        ------
        InputError
            If `max_speed` is out of range.
        FilmCollapse
            If the rotor does not whirl, and a bearing cannot carry its load at `max_speed`.

        Warns
        -----
        ValidityWarning
            As the bearings do at that speed; or at the end of the search, if the answer is infinite or 0.
        """

        def least_damping_ratio(speed: float) -> float:
            eigenvalues = self._motion(speed).modes()[0]
            return float((-eigenvalues.real / np.abs(eigenvalues)).min(initial=1.0)) + NEUTRAL

        ranges = [
            bearing.speeds_to_search(self.mass / 2, abs(load), None)
            for (_, bearing), load in zip(self.bearings, self.loads, strict=True)
            if isinstance(bearing, Bearing)
        ]
        tops = [top for _, top in ranges]
        highest = min(tops) if max_speed is None and tops else to_si(max_speed, "speed", "max_speed", above=0)
        return first_crossing_below(
            least_damping_ratio, highest, min([highest / 100, *(low for low, _ in ranges)])
        )
