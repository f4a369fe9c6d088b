"""A duty: the load on the journal and the journal's rotation, both seen from the sleeve."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from ..doubts import keeps_warnings
from ..errors import InputError
from ..numerics.angle_table import TURN, close_cycle, cycle_of, per_angle, rising_angles
from ..numerics.vectors import to_pairs
from ..summary import Row, Summary, shown
from ..units import Array, Value, Values, convert_field, has_unit, to_si, to_si_array
from .kernels.schedule import ANGLE, LOAD_X, LOAD_Y, SPIN, TIME, duty_history


def _tabulate(time: Array, load_x: Array, load_y: Array, spin: Array) -> Array:
    angle = np.concatenate([[0.0], np.cumsum(np.diff(time) * (spin[1:] + spin[:-1]) / 2)])
    table = np.column_stack([time, load_x, load_y, spin, angle])
    table.flags.writeable = False
    return table


def _constant(period: float, load: float, spin: float) -> Array:
    return _tabulate(np.array([0.0, period]), np.full(2, load), np.zeros(2), np.full(2, spin))


@dataclass(frozen=True, repr=False, eq=False)
class Duty(Summary):
    """The load on the journal and the journal's rotation over time, both seen from the sleeve.

    Make one with `steady`, `oscillating`, `rotating`, `from_table` or `read_duty`, and give it to a
    bearing's `orbit` or `transient`. Rotation is positive from +x toward +y.

    Attributes
    ----------
    schedule : ndarray, shape (n, 5)
        Rows of time [s], load x and y [N], and the journal's speed [rad/s] and angle [rad]. It repeats.
        The load's turning and the journal's rocking are laid on top of it.
    speed : float
        Turns time into the cycle's angle: crank angle, Ωt or ωt [rad/s].
    load_speed, load_phase : float
        The schedule's load is turned through load_speed · t + load_phase [rad/s, rad].
    amplitude : float
        The journal also rocks through amplitude · sin(speed · t) [rad].
    start_angle : float
        The journal's angle at time 0 [rad].
    source : str
        Where the duty was read from, if anywhere.
    journal_datum : float
        The direction from which a feed on the journal is measured, when the journal's angle is 0 [rad]. An
        engine puts it along the crank's throw, or for a small end along the cylinder, toward the crank.
    repeat : float
        The time after which the schedule repeats [s].
    period : float
        The load's period, which is the period of a plain bearing's orbit [s].
    angle : ndarray, shape (n,)
        The cycle's angle at each row [rad].
    load_x, load_y : ndarray, shape (n,)
        The load at each row, in the sleeve's axes [N].
    max_load : float
        The load's greatest size [N].
    max_spin : float
        The journal's greatest speed in the sleeve, in either direction [rad/s].
    is_uniform : bool
        Whether the load's size and both speeds are constant.
    packed : tuple of ndarray
        Internal.

    Examples
    --------
    >>> duty = Duty.from_table(angle=["0 deg", "180 deg"], load_x=["1 kN", "3 kN"], speed="3000 rpm")
    >>> round(duty.period, 3), round(duty.max_load)
    (0.02, 3000)
    >>> duty.load_at("5 ms").round().tolist()
    [2000.0, 0.0]
    """

    schedule: Array
    speed: float
    load_speed: float = 0.0
    load_phase: float = 0.0
    amplitude: float = 0.0
    start_angle: float = 0.0
    source: str = ""
    journal_datum: float = field(default=0.0, metadata={"in_outline": False})

    def __post_init__(self) -> None:
        if type(self.journal_datum) is not float or not math.isfinite(self.journal_datum):
            convert_field(self, "journal_datum", "angle")

    @classmethod
    @keeps_warnings
    def oscillating(cls, *, load: Value, amplitude: Value, frequency: Value) -> Self:
        """A steady load along +x on a journal that rocks through amplitude · sin(frequency · t).

        Parameters
        ----------
        load : float or str
            The load's size [N], at least 0.
        amplitude : float or str
            The swing each way [rad], at least 0. A plain number over two turns is refused; write its unit.
        frequency : float or str
            Of the rocking [rad/s], above 0. "50 Hz" is 2π · 50 rad/s.

        Returns
        -------
        Duty
            One period is one swing to and fro.

        Raises
        ------
        InputError
            If an argument is out of range or has the wrong unit.
        """
        force = to_si(load, "force", "load", at_least=0)
        swing = to_si(amplitude, "angle", "amplitude", at_least=0, doubt=lambda swing: 5 <= swing <= 2 * TURN)
        if swing > 2 * TURN and not has_unit(amplitude):
            raise InputError(
                f"amplitude={amplitude!r} is over two turns, because a plain number is in radians. "
                f"Write '{swing:g} deg', or '{swing:g} rad' if you mean it."
            )
        rate = to_si(frequency, "speed", "frequency", above=0)
        return cls(_constant(TURN / rate, force, 0.0), rate, amplitude=swing)

    @classmethod
    @keeps_warnings
    def rotating(
        cls,
        *,
        load: Value,
        journal_speed: Value,
        load_speed: Value,
        load_phase: Value = 0.0,
        sleeve_speed: Value = 0.0,
    ) -> Self:
        """A load of fixed size that points at load_speed · t + load_phase from +x.

        All three speeds are measured from the machine's frame; the duty holds them as the sleeve sees them.

        Parameters
        ----------
        load : float or str
            The load's size [N], at least 0.
        journal_speed, load_speed : float or str
            The speeds of the journal and of the load's direction [rad/s], positive from +x toward +y.
        load_phase : float or str
            The load's direction at time 0, from +x [rad].
        sleeve_speed : float or str
            The sleeve's speed [rad/s], in the same sense.

        Returns
        -------
        Duty
            In the sleeve's axes.

        Raises
        ------
        InputError
            If an argument is out of range or has the wrong unit.
        """
        force = to_si(load, "force", "load", at_least=0)
        sleeve = to_si(sleeve_speed, "speed", "sleeve_speed")
        spin = to_si(journal_speed, "speed", "journal_speed") - sleeve
        turning = to_si(load_speed, "speed", "load_speed") - sleeve
        if spin == 0 and turning == 0:
            # Nothing moves, so any period serves; a load then ends in FilmCollapse.
            return cls(_constant(TURN, force, 0.0), 1.0, load_phase=to_si(load_phase, "angle", "load_phase"))
        schedule = _constant(TURN / max(abs(spin), abs(turning)), force, spin)
        return cls(schedule, abs(spin or turning), turning, to_si(load_phase, "angle", "load_phase"))

    @classmethod
    @keeps_warnings
    def steady(cls, *, load: Value, speed: Value) -> Self:
        """A steady load along −y on a journal that turns at a steady speed.

        Parameters
        ----------
        load : float or str
            The load's size [N], at least 0.
        speed : float or str
            The journal's speed [rad/s], positive from +x toward +y.

        Returns
        -------
        Duty
            One period is one turn; with nothing turning it is 2π s, and has no meaning.

        Raises
        ------
        InputError
            If an argument is out of range or has the wrong unit.
        """
        spin = to_si(speed, "speed", "speed")
        return cls.rotating(load=load, journal_speed=spin, load_speed=0.0, load_phase=-math.pi / 2)

    @classmethod
    @keeps_warnings
    def from_table(
        cls,
        *,
        angle: Values,
        load_x: Values = 0.0,
        load_y: Values = 0.0,
        speed: Value,
        cycle: Value | None = None,
        journal_speed: Values | None = None,
        sleeve_speed: Values = 0.0,
    ) -> Self:
        """Load in the sleeve's axes against crank angle, linear between rows.

        Parameters
        ----------
        angle : array_like, shape (n,)
            Two or more rising crank angles [rad]. They must fill one cycle, but need not repeat its start.
        load_x, load_y : float, str or array_like
            The load on the journal [N]: one value, or one per angle.
        speed : float or str
            The crank's speed [rad/s], not 0. Crank angle rises with time at its absolute value.
        cycle : float or str, optional
            The cycle's length [rad], from 1 to 10,000 whole turns. By default one turn or two, to suit
            the angles.
        journal_speed : float, str or array_like, optional
            The journal's speed [rad/s]: one value, or one per angle. By default it is `speed`.
        sleeve_speed : float, str or array_like
            The sleeve's speed [rad/s]: one value, or one per angle.

        Returns
        -------
        Duty
            Its rows run from angle 0 to the cycle's end.

        Raises
        ------
        InputError
            If `speed` is 0, a column has the wrong length or unit, `cycle` is not whole turns, or the
            angles do not rise, overrun the cycle or leave a gap in it.
        """
        crank = to_si(speed, "speed", "speed")
        if crank == 0:
            raise InputError("speed=0: the crank must turn for a table against crank angle to mean anything.")
        angles = rising_angles(angle)
        journal = per_angle(
            crank if journal_speed is None else journal_speed, "speed", "journal_speed", angles
        )
        columns = [
            per_angle(load_x, "force", "load_x", angles),
            per_angle(load_y, "force", "load_y", angles),
            journal - per_angle(sleeve_speed, "speed", "sleeve_speed", angles),
        ]
        angles, (x, y, spin) = close_cycle(angles, np.array(columns), cycle_of(angles, cycle))
        time = angles / abs(crank)
        # Rows sample a smooth speed, so a journal that should return to its start misses it slightly.
        residual = math.remainder(np.trapezoid(spin, time), TURN)
        if abs(residual) < 1e-3 * np.ptp(spin) * time[-1]:
            spin = spin - residual / time[-1]
        return cls(_tabulate(time, x, y, spin), abs(crank))

    @property
    def repeat(self) -> float:
        """The time after which the schedule repeats."""
        return float(self.schedule[-1, TIME])

    @property
    def period(self) -> float:
        """The load's period, which is the period of a plain bearing's orbit."""
        return TURN / abs(self.load_speed) if self.load_speed else self.repeat

    @property
    def angle(self) -> Array:
        """The cycle's angle at each row."""
        return self.schedule[:, TIME] * self.speed

    @property
    def load_x(self) -> Array:
        return self.load_at(self.schedule[:, TIME])[:, 0]

    @property
    def load_y(self) -> Array:
        return self.load_at(self.schedule[:, TIME])[:, 1]

    @cached_property
    def max_load(self) -> float:
        return float(np.hypot(self.schedule[:, LOAD_X], self.schedule[:, LOAD_Y]).max())

    @cached_property
    def max_spin(self) -> float:
        return float(np.abs(self.schedule[:, SPIN]).max()) + self.amplitude * self.speed

    @cached_property
    def is_uniform(self) -> bool:
        """Whether the load's size and both speeds are constant."""
        return not self.amplitude and not np.ptp(self.schedule[:, LOAD_X : SPIN + 1], axis=0).any()

    @cached_property
    def packed(self) -> tuple[Array, Array]:
        """The kernels' form."""
        terms = [self.load_speed, self.load_phase, self.amplitude, self.speed, self.start_angle]
        return np.array(self.schedule), np.array(terms)

    def sample(self, time: Array) -> tuple[Array, Array, Array]:
        """The load and the journal's motion at given times, unchecked and in the solvers' form.

        Parameters
        ----------
        time : ndarray
            Times [s]. The array is flattened to shape (n,).

        Returns
        -------
        load : complex ndarray, shape (n,)
            As x + iy [N].
        direction : complex ndarray, shape (n,)
            exp(i · the journal's angle).
        spin : ndarray, shape (n,)
            The journal's speed in the sleeve [rad/s].
        """
        return duty_history(*self.packed, np.array(time, float).ravel())

    def load_at(self, time: Values) -> Array:
        """The load at any times.

        Parameters
        ----------
        time : float, str or array_like
            Times [s], which may lie outside the first period.

        Returns
        -------
        ndarray, shape (..., 2)
            The load (x, y) at each time, in the sleeve's axes [N].

        Raises
        ------
        InputError
            If a time is not finite or has the wrong unit.
        """
        times = to_si_array(time, "time", "time")
        return to_pairs(self.sample(times)[0].reshape(times.shape))

    def journal_angle(self, time: Array) -> Array:
        """How far the journal has turned in the sleeve, whole turns included.

        Parameters
        ----------
        time : ndarray
            Times [s], as plain numbers.

        Returns
        -------
        ndarray
            The angle at each time [rad], `start_angle` included.
        """
        rows = self.schedule
        repeats, within = np.divmod(time, self.repeat)
        row = np.clip(np.searchsorted(rows[:, TIME], within, side="right") - 1, 0, len(rows) - 2)
        mean_spin = (rows[row, SPIN] + np.interp(within, rows[:, TIME], rows[:, SPIN])) / 2
        turned = repeats * rows[-1, ANGLE] + rows[row, ANGLE] + (within - rows[row, TIME]) * mean_spin
        return turned + self.start_angle + self.amplitude * np.sin(self.speed * time)

    def drift(self) -> tuple[str, float]:
        """The phase that one repeat does not restore, and how far it moves.

        Returns
        -------
        name : {"load_phase", "start_angle"}
            The phase's field.
        drift : float
            Its change in one repeat [rad], from −π to π.
        """
        load_drift = math.remainder(self.load_speed * self.repeat, TURN) if self.max_load else 0.0
        if abs(load_drift) > 1e-12:
            return "load_phase", load_drift
        return "start_angle", math.remainder(self.schedule[-1, ANGLE], TURN)

    def seen_from_load(self) -> Self:
        """A uniform duty as a steady load that moves a plain journal in the same way.

        Returns
        -------
        Duty
            The load stands still, and the journal's speed is less by twice `load_speed`.
        """
        x, y, spin = (self.schedule[:, column] for column in (LOAD_X, LOAD_Y, SPIN))
        schedule = _tabulate(self.schedule[:, TIME], x, y, spin - 2 * self.load_speed)
        return replace(self, schedule=schedule, load_speed=0.0)

    def rows(self) -> list[Row]:
        rows = [("read from", self.source)] if self.source else []
        rows += [("period", shown(self.period, "ms")), ("largest load", shown(self.max_load, "kN"))]
        if self.amplitude:
            return [*rows, ("journal rocks by", "±" + shown(self.amplitude, "°"))]
        rows.append(("mean journal speed", shown(self.schedule[-1, ANGLE] / self.repeat, "rpm")))
        if self.is_uniform:
            return [*rows, ("load turns at", shown(self.load_speed, "rpm"))]
        return [*rows, ("cycle", f"{shown(self.angle[-1], '°')} in {len(self.schedule) - 1} intervals")]


def duty_case(bearing: object, duty: Duty) -> str:
    """The name of a bearing's case under a duty."""
    return f"{type(bearing).__name__}, up to {shown(duty.max_load, 'N')} at {shown(duty.speed, 'rpm')}"
