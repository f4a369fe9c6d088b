"""A fed bearing's steady state."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from ..contract.pressure import PressureField, field_of
from ..contract.state import BearingState, Coefficients, to_ratios
from ..contract.threshold import neutral_whirls
from ..errors import FilmCollapse, InputError
from ..fields import added
from ..journal.duty import Duty
from ..plain_numbers import Settled
from ..summary import Row, coefficient_entries, shown
from ..units import Array, Values
from .fields import FilmField, film_field, one_time
from .grid import Cells, Grid, lay_out
from .kernels import readings as reading
from .kernels.gap import turn_grid
from .kernels.march import store_oil
from .kernels.newton import settle
from .kernels.records import DONE, TOUCHED, Instant, Model, State, Work, copy_of, new_work
from .linear import LinearFilm
from .refinement import JUDGED, carried_over, film_rows, ladder, refine, warn_of_result
from .starting import centred, failure, start_clock

if TYPE_CHECKING:
    from .bearing import FedBearing

_GRIDS = (48, 8), (96, 16), (192, 32), (384, 64)
_GOAL = 0.003
_MOST_ITERATIONS, _MOST_STEPS = 80, 300
_WHIRL_RATIOS = np.concatenate([[0.02], np.linspace(0.1, 0.7, 9), [0.85, 1, 1.3, 2]])


@dataclass(frozen=True, repr=False, eq=False)
class FedState(BearingState):
    """A fed bearing under a steady load, from `FedBearing.equilibrium`.

    Attributes
    ----------
    bearing : FedBearing
        What was solved.
    load, speed : float
        In N and rad/s.
    load_angle : float
        The load's direction, from +x toward +y [rad].
    stiffness, damping : ndarray, shape (2, 2)
        In N/m and N·s/m, as [[xx, xy], [yx, yy]], for motion at the journal's own speed.
    depends_on_frequency : bool
        True: see `coefficients`.
    temperature : float or None
        The film's one temperature [K], if it comes from a heat balance.
    position : ndarray, shape (2,)
        The journal's centre (x, y), from the bore's [m].
    eccentricity_ratio : float
        That distance over the radial clearance. In an elastic or an oval bore it may pass 1.
    attitude_angle : float
        From the load to the line of centres, with the rotation [rad].
    min_film : float
        The thinnest film [m].
    max_pressure, max_contact_pressure : float
        The highest gauge pressure of the oil, and of the roughness's peaks [Pa].
    friction_power : float
        The sum of the next two [W].
    viscous_power, contact_power : float
        What the shaft loses to the oil, and to the peaks that rub [W]. A cavity shears only the oil in it.
    oil_flow, side_flow : float
        The oil that leaves the feeds, and the oil that leaves the ends [m³/s]. They agree.
    film : FilmField
        Thickness, pressure and fill over the bore.
    pressure_field : PressureField
        The pressure, as every journal bearing gives it.
    cells : pair of int
        The grid, around and across.
    grid_error : dict
        The estimated relative errors of min_film, max_pressure, friction_power and oil_flow, from their
        change since a grid half as fine; 1 if that had no answer.
    grid, state, readings, amplitudes
        Internal.

    Examples
    --------
    >>> from bearinglib import FedBearing, Feed
    >>> bearing = FedBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02,
    ...                      supply_pressure="2 bar", feeds=[Feed(width="6 mm")])
    >>> round(bearing.equilibrium(load="5 kN", speed="3000 rpm").min_film * 1e6, 1)  # µm
    16.3
    """

    bearing: "FedBearing"
    load: float
    speed: float
    grid: Grid
    state: State
    readings: Array
    grid_error: dict[str, float] = field(default_factory=dict)
    load_angle: float = -math.pi / 2
    temperature: float | None = added()

    depends_on_frequency: ClassVar = True

    @property
    def cells(self) -> Cells:
        return self.grid.cells

    @property
    def amplitudes(self) -> Array:
        return self.state.amplitudes[0]

    @property
    def position(self) -> Array:
        return self.amplitudes[:2].copy()

    @property
    def eccentricity_ratio(self) -> float:
        return math.hypot(*self.position) / self.grid.model.clearance

    @property
    def attitude_angle(self) -> float:
        return math.copysign(1, self.speed) * cmath.phase(
            complex(*self.position) * cmath.rect(1, -self.load_angle)
        )

    @property
    def min_film(self) -> float:
        return float(self.readings[reading.MIN_FILM])

    @property
    def max_pressure(self) -> float:
        return float(self.readings[reading.MAX_PRESSURE])

    @property
    def max_contact_pressure(self) -> float:
        return float(self.readings[reading.MAX_CONTACT])

    @property
    def viscous_power(self) -> float:
        return float(self.readings[reading.VISCOUS_POWER])

    @property
    def contact_power(self) -> float:
        return float(self.readings[reading.CONTACT_POWER])

    @property
    def friction_power(self) -> float:
        return self.viscous_power + self.contact_power

    @property
    def oil_flow(self) -> float:
        return float(self.readings[reading.OIL_IN])

    @property
    def side_flow(self) -> float:
        return float(self.readings[reading.OIL_OUT])

    @cached_property
    def film(self) -> FilmField:
        still = np.zeros(1)
        return one_time(
            film_field(self.grid, self.state.film[None], self.amplitudes[None], still, still, still), 0
        )

    @cached_property
    def pressure_field(self) -> PressureField:
        return field_of(self, self.film.angle, self.film.z, self.film.pressure)

    @cached_property
    def _linear(self) -> LinearFilm:
        return LinearFilm(self.grid.model, self.state, _instant(self.load, self.load_angle, self.speed))

    @cached_property
    def _known(self) -> dict[complex, Array]:
        return {}

    def _impedances(self, ratios: Array) -> Array:
        for ratio in set(ratios.tolist()) - self._known.keys():
            self._known[ratio] = self._linear.impedance(1j * ratio * abs(self.speed))
        return np.array([self._known[ratio] for ratio in ratios.tolist()]).reshape(-1, 2, 2)

    def coefficients(self, whirl_ratio: Values = 1.0) -> Coefficients:
        """Stiffness and damping for a small motion about the steady position, with the cavity's oil conserved.

        They change with the frequency if the film is starved or the bore is elastic, and otherwise little. In an
        elastic housing the motion is that of the journal in its bore. They are for the state's own grid.

        Parameters
        ----------
        whirl_ratio : float or array_like
            The motion's frequency over the journal's speed. Its sign is ignored.

        Returns
        -------
        stiffness, damping : ndarray, shape (..., 2, 2)
            In N/m and N·s/m, as [[xx, xy], [yx, yy]]. The leading axes are those of `whirl_ratio`.
        """
        ratio = np.maximum(np.abs(to_ratios(whirl_ratio)), 1e-5)
        impedance = self._impedances(ratio.ravel()).reshape(*ratio.shape, 2, 2)
        return impedance.real, impedance.imag / (ratio[..., None, None] * abs(self.speed))

    @property
    def stiffness(self) -> Array:
        return self.coefficients()[0]

    @property
    def damping(self) -> Array:
        return self.coefficients()[1]

    def dynamic_stiffness(self, rate: complex) -> tuple[Coefficients, Coefficients]:
        return (self._linear.impedance(rate * abs(self.speed)), np.zeros((2, 2))), self.tilt_coefficients()

    def whirl_threshold(self) -> tuple[float, float]:
        """The lightest rigid rotor that whirls on this bearing, and its whirl ratio, sought from 0.02 to 2.

        Returns
        -------
        mass : float
            The critical mass per bearing [kg]. It is 0 if the lightest rotor whirls, and infinite if none does.
        whirl_ratio : float
            The whirl's frequency over the journal's speed.
        """
        whirls = neutral_whirls(self._impedances, _WHIRL_RATIOS)
        return min(
            ((k / (ratio * self.speed) ** 2, abs(ratio)) for k, ratio in whirls), default=(math.inf, 0.0)
        )

    def results(self) -> dict[str, float]:
        """The headline numbers by attribute name.

        Returns
        -------
        dict of str to float
            In SI, with the minimum film's `grid_error`, and the synchronous coefficients as kxx … cyy.
        """
        names = "eccentricity_ratio", "attitude_angle", *JUDGED, "max_contact_pressure", "contact_power"
        numbers = {name: getattr(self, name) for name in names} | {"grid_error": self.grid_error["min_film"]}
        heat = {} if self.temperature is None else {"temperature": self.temperature}
        return numbers | coefficient_entries(*self.coefficients()) | heat

    def rows(self) -> list[Row]:
        attitude = "attitude_angle", shown(self.attitude_angle, "°")
        *film, convergence = film_rows(self)
        heat = [] if self.temperature is None else [("temperature", shown(self.temperature - 273.15, "°C"))]
        place = ("eccentricity_ratio", shown(self.eccentricity_ratio)), attitude
        return [*place, *film, *heat, *self._coefficient_rows(), convergence]


def _instant(load: float, load_angle: float, speed: float) -> Instant:
    return Instant(cmath.rect(load, load_angle), 1 + 0j, float(speed))


def _creep_up(model: Model, state: State, work: Work, now: Instant) -> State:
    """Follow the film in time, in ever longer steps, until Newton's method can finish the job."""
    start_clock(model, state, work, now)
    turned = 0.3
    for _ in range(_MOST_STEPS):
        trial, rate = copy_of(state), abs(now.spin) / turned if turned < 1e4 else 0.0
        ending = settle(model, trial, work, now._replace(rate=rate), _MOST_ITERATIONS)
        if ending == DONE and not rate:
            return trial
        if ending == DONE:
            state, turned = trial, 2 * turned
            store_oil(state, work)
            state.amplitudes[1] = state.amplitudes[0]
        elif (turned := turned / 5) < (0.03 if ending == TOUCHED else 1e-4):
            break
    raise failure(model, state, work, ending, 0.0, "")


def solve_steady(model: Model, guess: State, now: Instant) -> tuple[State, Array]:
    """The state, and its readings."""
    state, work = copy_of(guess), new_work(model)
    turn_grid(model, work, now)
    if settle(model, state, work, now, _MOST_ITERATIONS) != DONE:
        state = _creep_up(model, guess, work, now)
    readings = np.zeros(reading.READINGS)
    reading.take_readings(model, state, work, now, readings)
    return state, readings


def find_equilibrium(
    bearing: "FedBearing", load: float, load_angle: float, speed: float, cells: Sequence[int] | None
) -> FedState:
    if bearing.feels_journal_angle:
        raise InputError(
            "A feed or an offset turns with the journal, so nothing is steady. "
            "Use orbit(Duty.steady(load=, speed=))."
        )
    grids = ladder(cells, _GRIDS, bearing)
    if speed == 0:
        raise FilmCollapse("A journal at rest has no steady film.")
    bearing.assembly.check_interference(Duty.steady(load=load, speed=Settled(speed)))

    def solve(size: Cells, coarse: FedState | None) -> FedState:
        grid = lay_out(bearing, size)
        guess = carried_over(coarse.state, coarse.grid, grid) if coarse else centred(bearing, grid.model, 1)
        solved = solve_steady(grid.model, guess, _instant(load, load_angle, speed))
        return FedState(bearing, load, speed, grid, *solved, load_angle=load_angle)

    state = refine(grids, solve, _GOAL)
    warn_of_result(bearing, state, speed)
    return state
