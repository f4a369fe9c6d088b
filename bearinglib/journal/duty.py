"""A duty: the load on the journal and the journal's rotation, both seen from the sleeve."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from ..errors import InputError
from ..numerics.angle_table import TURN, close_cycle, cycle_of, per_angle, rising_angles
from ..numerics.vectors import to_pairs
from ..summary import Row, Summary, shown
from ..units import Array, Value, Values, has_unit, to_si, to_si_array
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
    """Make one with `steady`, `oscillating`, `rotating`, `from_table` or `read_duty`.

    `speed` turns time into the cycle's angle: crank angle, Ωt or ωt.
    """

    schedule: Array  # time, load x and y, and the journal's speed and angle; it repeats
    speed: float
    load_speed: float = 0.0
    load_phase: float = 0.0
    amplitude: float = 0.0
    start_angle: float = 0.0
    source: str = ""

    @classmethod
    def oscillating(cls, *, load: Value, amplitude: Value, frequency: Value) -> Self:
        """A steady load along +x on a journal that rocks through amplitude · sin(frequency · t)."""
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
    def steady(cls, *, load: Value, speed: Value) -> Self:
        """A steady load along −y."""
        spin = to_si(speed, "speed", "speed")
        return cls.rotating(load=load, journal_speed=spin, load_speed=0.0, load_phase=-math.pi / 2)

    @classmethod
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

        Crank angle rises with time at |speed|. The journal turns at `speed` unless `journal_speed` is
        given; that and `sleeve_speed` may be one value or one per angle.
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
        # Rows sample a smooth speed, so a journal that should return to its start misses by a hair.
        miss = math.remainder(np.trapezoid(spin, time), TURN)
        if abs(miss) < 1e-3 * np.ptp(spin) * time[-1]:
            spin = spin - miss / time[-1]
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
        """Load and journal direction as complex numbers, and the journal's speed."""
        return duty_history(*self.packed, np.array(time, float).ravel())

    def load_at(self, time: Values) -> Array:
        """The load (x, y) at any times."""
        times = to_si_array(time, "time", "time")
        return to_pairs(self.sample(times)[0].reshape(times.shape))

    def journal_angle(self, time: Array) -> Array:
        """How far the journal has turned in the sleeve, whole turns included."""
        rows = self.schedule
        repeats, within = np.divmod(time, self.repeat)
        row = np.clip(np.searchsorted(rows[:, TIME], within, side="right") - 1, 0, len(rows) - 2)
        mean_spin = (rows[row, SPIN] + np.interp(within, rows[:, TIME], rows[:, SPIN])) / 2
        turned = repeats * rows[-1, ANGLE] + rows[row, ANGLE] + (within - rows[row, TIME]) * mean_spin
        return turned + self.start_angle + self.amplitude * np.sin(self.speed * time)

    def drift(self) -> tuple[str, float]:
        """The phase that one repeat does not restore, by its field's name, and how far it moves."""
        load_drift = math.remainder(self.load_speed * self.repeat, TURN) if self.max_load else 0.0
        if abs(load_drift) > 1e-12:
            return "load_phase", load_drift
        return "start_angle", math.remainder(self.schedule[-1, ANGLE], TURN)

    def seen_from_load(self) -> Self:
        """A uniform duty as a steady load that moves a plain journal in the same way."""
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
