"""From cylinder pressure to the duties of a connecting rod's two bearings."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from ..errors import InputError
from ..summary import Row, Summary, shown
from ..units import Array, Value, check_choice, check_type, convert_field, to_si
from .cycle import TURN, close_cycle, cycle_of, per_angle, rising_angles
from .duty import Duty


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class PressureTrace(Summary):
    """Cylinder pressure against crank angle, held from 0 to `cycle` inclusive."""

    angle: Value
    pressure: Value
    cycle: Value = None
    source: str = ""

    def __post_init__(self) -> None:
        angles = rising_angles(self.angle)
        cycle = cycle_of(angles, self.cycle)
        angles, (pressure,) = close_cycle(
            angles, per_angle(self.pressure, "pressure", "pressure", angles)[None], cycle
        )
        for name, value in (("angle", angles), ("pressure", pressure), ("cycle", cycle)):
            object.__setattr__(self, name, value)

    def rows(self) -> list[Row]:
        peak = self.pressure.argmax()
        return [
            *([("read from", self.source)] if self.source else []),
            ("cycle", f"{shown(self.cycle, '°')} in {len(self.angle) - 1} intervals"),
            ("peak", f"{shown(self.pressure[peak], 'MPa')} at {shown(self.angle[peak], '°')}"),
            ("lowest", shown(self.pressure.min(), "MPa")),
        ]


@dataclass(frozen=True, kw_only=True)
class Engine:
    """One cylinder at steady speed, its rod lumped into a reciprocating and a rotating mass.

    The trace's cycle, 360° or 720°, makes it a two- or a four-stroke. `top_dead_center` is any crank
    angle of the trace at which the piston is at the top. `piston_mass` is the part of
    `reciprocating_mass` that hangs on the small-end bearing; by default, all of it.
    """

    bore: Value
    stroke: Value
    rod_length: Value
    reciprocating_mass: Value
    rotating_mass: Value
    speed: Value
    crankcase_pressure: Value = 0.0
    top_dead_center: Value = 0.0
    piston_mass: Value = None

    def __post_init__(self) -> None:
        for name in ("bore", "stroke", "rod_length"):
            convert_field(self, name, "length", above=0)
        for name in ("reciprocating_mass", "rotating_mass"):
            convert_field(self, name, "mass", at_least=0)
        convert_field(self, "speed", "speed", above=0)
        convert_field(self, "crankcase_pressure", "pressure")
        convert_field(self, "top_dead_center", "angle", at_least=-2 * TURN, at_most=2 * TURN)
        if self.piston_mass is not None:
            convert_field(self, "piston_mass", "mass", at_least=0, at_most=self.reciprocating_mass)
        if self.rod_length <= self.stroke / 2:
            raise InputError(
                f"rod_length={self.rod_length:g} m: it must exceed the crank radius, {self.stroke / 2:g} m."
            )

    def _motion(self, trace: PressureTrace) -> tuple[Array, Array, Array, Array, Array, Array]:
        """Angle; angle from the top; the rod's lean and its rate; piston acceleration; rod compression."""
        check_type(trace, "trace", PressureTrace)
        grid = np.linspace(0, trace.cycle, 1 + round(720 * trace.cycle / TURN))
        angle = np.union1d(grid, trace.angle)
        angle = angle[np.append(np.diff(angle) > 1e-7, True)]
        crank, radius = angle - self.top_dead_center, self.stroke / 2
        ratio = radius / self.rod_length
        lean = np.arcsin(ratio * np.sin(crank))
        swing = self.speed * ratio * np.cos(crank) / np.cos(lean)
        second_order = np.cos(crank + lean) / np.cos(lean) + ratio * np.cos(crank) ** 2 / np.cos(lean) ** 3
        acceleration = -radius * self.speed**2 * second_order
        gas = (
            (np.interp(angle, trace.angle, trace.pressure) - self.crankcase_pressure)
            * math.pi
            * self.bore**2
            / 4
        )
        return (
            angle,
            crank,
            lean,
            swing,
            acceleration,
            (gas + self.reciprocating_mass * acceleration) / np.cos(lean),
        )

    def big_end_duty(self, trace: PressureTrace) -> Duty:
        """The crankpin in the rod's big end. +x points along the rod toward the piston, as gas load does."""
        angle, crank, lean, swing, _, thrust = self._motion(trace)
        whirl = self.rotating_mass * self.stroke / 2 * self.speed**2
        return Duty.from_table(
            angle=angle, load_x=thrust - whirl * np.cos(crank + lean), load_y=-whirl * np.sin(crank + lean),
            speed=self.speed, cycle=trace.cycle, sleeve_speed=-swing,
        )  # fmt: skip

    def small_end_duty(self, trace: PressureTrace) -> Duty:
        """A pin fixed in the piston, in the rod's small end. +x points along the rod toward the crank."""
        angle, _, lean, swing, acceleration, thrust = self._motion(trace)
        own = 0.0 if self.piston_mass is None else self.reciprocating_mass - self.piston_mass
        return Duty.from_table(
            angle=angle, load_x=thrust - own * acceleration * np.cos(lean),
            load_y=-own * acceleration * np.sin(lean), speed=self.speed, cycle=trace.cycle,
            journal_speed=0.0, sleeve_speed=-swing,
        )  # fmt: skip

    def synthetic_trace(
        self, *, peak_pressure: Value = 10e6, strokes: int = 4, compression_ratio: Value = 16.0,
        intake_pressure: Value = 1.2e5,
    ) -> PressureTrace:  # fmt: skip
        """A made-up trace: polytropic compression, a smooth burn from the top, and a blowdown.

        It fires at `top_dead_center`, or one turn later in a four-stroke.
        """
        check_choice(strokes, "strokes", (2, 4))
        squeeze = to_si(compression_ratio, "number", "compression_ratio", above=1)
        intake = to_si(intake_pressure, "pressure", "intake_pressure", above=0)
        degrees = np.arange(-90 * strokes, 90 * strokes, 1.0)
        crank, ratio = np.radians(degrees), self.stroke / 2 / self.rod_length
        travel = (1 - np.cos(crank) + (1 - np.sqrt(1 - (ratio * np.sin(crank)) ** 2)) / ratio) / 2
        motored = intake * (squeeze / (1 + (squeeze - 1) * travel)) ** 1.35
        burnt = 1 - np.exp(-5 * (np.maximum(degrees + 5, 0) / 45) ** 2)
        sealed = (degrees > -180) * (1 - np.cos(math.pi * np.clip((180 - degrees) / 60, 0, 1))) / 2

        def pressure(heat: float) -> Array:
            return intake + sealed * (motored * (1 + heat * burnt) - intake)

        peak = to_si(peak_pressure, "pressure", "peak_pressure", at_least=motored.max())
        heat = brentq(lambda heat: pressure(heat).max() - peak, -1e-9, 10 * peak / intake)
        angle = crank + self.top_dead_center + (TURN if strokes == 4 else 0)
        return PressureTrace(
            angle=angle, pressure=pressure(heat), cycle=math.pi * strokes, source="synthetic"
        )
