"""From cylinder pressure to the duties of a connecting rod's two bearings, and of the main bearings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.optimize import brentq

from ..doubts import HasWarnings, keeps_warnings
from ..errors import warn_validity
from ..fields import Converted, OptionalScalar, Scalar, converting, default
from ..journal.duty import Duty
from ..numerics.angle_table import TURN
from ..plain_numbers import Assumed, Settled
from ..units import (
    Array,
    Value,
    Values,
    check_choice,
    check_type,
    convert_field,
    has_unit,
    to_pressure_level,
    to_si,
)
from . import linkage
from .firing import check_assumed_top, check_given_top
from .mains import main_duties, per_throw, to_firing_order
from .trace import BAR, PressureTrace

_NOT_GIVEN = Assumed(0.0)
_STEEL = 7850.0  # kg/m³
_FASTEST_PISTON = 30.0  # m/s, as a mean


def to_top(value: Value | None) -> float:
    """A `top_dead_center`, or the assumed 0 if there is none."""
    if value is None or isinstance(value, Assumed):
        return _NOT_GIVEN
    top = to_si(
        value,
        "angle",
        "top_dead_center",
        at_least=-2 * TURN,
        at_most=2 * TURN,
        doubt=lambda top: abs(top) >= 2,
    )
    return Settled(top) if has_unit(value) else top


@dataclass(frozen=True, kw_only=True)
class _Motion:
    """The linkage through one cycle."""

    angle: Array  # the trace's own crank angle
    crank: Array  # the crank's, from the cylinder's direction
    lean: Array  # of the rod, from the cylinder's axis
    swing: Array  # the rate of that lean
    acceleration: Array  # of the piston, away from the crank
    thrust: Array  # along the rod; compression is positive


@converting(kw_only=True)
class Engine(HasWarnings):
    """One cylinder at steady speed, its rod lumped into a reciprocating and a rotating mass.

    It turns a `PressureTrace` into the duties of the rod's two bearings. The trace's cycle, 360° or 720°,
    makes it a two- or a four-stroke. The thrust along the rod is ((p − p₀) π bore²/4 + m a) / cos φ. Here p₀
    is the crankcase pressure, m the reciprocating mass, a the piston's acceleration away from the crank,
    and φ the rod's lean.

    Parameters
    ----------
    bore, stroke : float or str
        In m. Above zero.
    rod_length : float or str
        Between the centres of the rod's ends, in m. Above half the stroke.
    reciprocating_mass, rotating_mass : float or str
        The masses that move with the piston and with the crankpin, each with its share of the rod, in kg.
        Zero or more.
    speed : float or str
        Of the crank, in rad/s. Above zero.
    crankcase_pressure : float or str, optional
        In Pa, on the trace's own scale. Without it, 1 bar is taken for a trace marked absolute, and 0 for
        any other.
    top_dead_center : float or str, optional
        Any crank angle of the trace at which the piston is at the top, in rad, from −4π to 4π. Without it,
        0° is assumed, and a trace that disagrees draws a warning.
    piston_mass : float or str, optional
        The part of `reciprocating_mass` that hangs on the small-end bearing, in kg. From zero up to all of
        it, which is the default.
    cylinder_offset : float or str, optional
        From the crankshaft's axis to the cylinder's, in m. It is positive on the side where the crankpin is
        during the power stroke, which makes the rod lean less then. At most half of `rod_length` less the
        crank's radius, either way. `stroke` is still twice that radius.

    Raises
    ------
    InputError
        If a value is out of range or has the wrong kind of unit.

    Warns
    -----
    ValidityWarning
        If the mean piston speed is over 30 m/s, the rod is over 25 strokes long, or a plain number looks
        meant as rpm, degrees, bar or grams.

    Examples
    --------
    >>> engine = Engine(bore="80 mm", stroke="90 mm", rod_length="150 mm", reciprocating_mass="0.9 kg",
    ...                 rotating_mass="0.6 kg", speed="2000 rpm")
    >>> duty = engine.big_end_duty(engine.synthetic_trace(peak_pressure="100 bar"))
    >>> round(duty.max_load / 1e3, 1)
    47.1
    """

    bore: Scalar
    stroke: Scalar
    rod_length: Scalar
    reciprocating_mass: Scalar
    rotating_mass: Scalar
    speed: Scalar
    crankcase_pressure: Converted[Value | None, float] = default(_NOT_GIVEN)
    top_dead_center: Converted[Value | None, float] = default(_NOT_GIVEN)
    piston_mass: OptionalScalar = default(None)
    cylinder_offset: Scalar = field(default=default(0.0), metadata={"in_outline": False})

    def __post_init__(self) -> None:
        for name in ("bore", "stroke", "rod_length"):
            convert_field(self, name, "length", above=0)
        for name in ("reciprocating_mass", "rotating_mass"):
            convert_field(self, name, "mass", at_least=0)
            self._warn_if_in_grams(name, getattr(self, name))
        self._convert_speed()
        if self.crankcase_pressure is None or isinstance(self.crankcase_pressure, Assumed):
            object.__setattr__(self, "crankcase_pressure", _NOT_GIVEN)
        else:
            level = to_pressure_level(self.crankcase_pressure, "crankcase_pressure")
            object.__setattr__(self, "crankcase_pressure", level)
        object.__setattr__(self, "top_dead_center", to_top(self.top_dead_center))
        if self.piston_mass is not None:
            convert_field(self, "piston_mass", "mass", at_least=0, at_most=self.reciprocating_mass)
        linkage.rod_ratio(self.stroke, self.rod_length)
        room = (self.rod_length - self.stroke / 2) / 2
        convert_field(self, "cylinder_offset", "length", at_least=-room, at_most=room)

    @property
    def _rod_ratio(self) -> float:
        return self.stroke / 2 / self.rod_length

    def _warn_if_in_grams(self, name: str, mass: float) -> None:
        if mass > 25 * _STEEL * self.bore**2 * max(self.bore, self.stroke):
            warn_validity(
                f"{name} has {mass:g} kg, far more than any engine with a bore of {self.bore * 1e3:.3g} mm. A plain "
                f"mass is in kg: write '{mass:g} g' if that was meant."
            )

    def _convert_speed(self) -> None:
        def piston_speed(speed: float) -> float:
            return self.stroke * speed / math.pi

        convert_field(self, "speed", "speed", above=0, doubt=lambda s: s >= 1200 or piston_speed(s) > 25)
        if piston_speed(self.speed) > _FASTEST_PISTON:
            warn_validity(
                f"A mean piston speed of {piston_speed(self.speed):.3g} m/s is no engine's. Check speed= and "
                "stroke=; plain numbers are in rad/s and metres."
            )

    def pressure_under_piston(self, trace: PressureTrace) -> float:
        """The crankcase pressure that goes with this trace.

        Parameters
        ----------
        trace : PressureTrace
            Only its `reference` is used.

        Returns
        -------
        float
            In Pa: `crankcase_pressure` if it was given; otherwise 1 bar for an absolute trace, and 0 for
            any other.
        """
        check_type(trace, "trace", PressureTrace)
        if isinstance(self.crankcase_pressure, Assumed) and trace.reference == "absolute":
            return BAR
        return self.crankcase_pressure

    def _check_against(self, trace: PressureTrace) -> None:
        check_type(trace, "trace", PressureTrace)
        if isinstance(self.top_dead_center, Assumed):
            check_assumed_top(trace, self._rod_ratio)
        else:
            check_given_top(trace, self.top_dead_center)
        under = self.pressure_under_piston(trace) / BAR
        if trace.reference == "absolute" and under < 0.2:
            other_scale = "leaves a vacuum in the crankcase. For a vented one give crankcase_pressure='1 bar'"
        elif trace.reference == "gauge" and 0.9 < under < 1.1:
            other_scale = "counts the atmosphere twice. For a vented crankcase give crankcase_pressure=0"
        else:
            return
        warn_validity(
            f"The trace is of {trace.reference} pressure, so {under:.3g} bar under the piston {other_scale}."
        )

    def _motion(self, trace: PressureTrace) -> _Motion:
        self._check_against(trace)
        angle, ratio = linkage.fine_angles(trace.angle, trace.cycle), self._rod_ratio
        offset = self.cylinder_offset / self.rod_length
        # At the top, the crank and the rod are in line.
        crank = angle - self.top_dead_center + math.asin(offset / (1 + ratio))
        lean = linkage.lean(crank, ratio, offset)
        acceleration = self.stroke / 2 * self.speed**2 * linkage.piston_acceleration(crank, ratio, offset)
        pressure = np.interp(angle, trace.angle, trace.pressure) - self.pressure_under_piston(trace)
        gas_force = pressure * math.pi * self.bore**2 / 4
        return _Motion(
            angle=angle,
            crank=crank,
            lean=lean,
            swing=linkage.swing(crank, ratio, self.speed, offset),
            acceleration=acceleration,
            thrust=(gas_force + self.reciprocating_mass * acceleration) / np.cos(lean),
        )

    @keeps_warnings
    def big_end_duty(self, trace: PressureTrace) -> Duty:
        """The duty of the crankpin in the rod's big end.

        The load is the rod's thrust with the inertia of `rotating_mass`. The sleeve swings with the rod.

        Parameters
        ----------
        trace : PressureTrace
            The cylinder pressure through one cycle.

        Returns
        -------
        Duty
            One cycle, in the rod's axes. +x points along the rod toward the piston, as gas load does.

        Raises
        ------
        InputError
            If `trace` is not a `PressureTrace`.

        Warns
        -----
        ValidityWarning
            If the trace disagrees with an assumed top dead centre, or `crankcase_pressure` seems to be on
            the other scale, gauge or absolute.
        """
        motion = self._motion(trace)
        centripetal = self.rotating_mass * self.stroke / 2 * self.speed**2
        crank_from_rod = motion.crank + motion.lean
        duty = Duty.from_table(
            angle=motion.angle,
            load_x=motion.thrust - centripetal * np.cos(crank_from_rod),
            load_y=-centripetal * np.sin(crank_from_rod),
            speed=self.speed,
            cycle=trace.cycle,
            sleeve_speed=-motion.swing,
        )
        return replace(duty, journal_datum=float(crank_from_rod[0]) + 0.0)

    @keeps_warnings
    def small_end_duty(self, trace: PressureTrace) -> Duty:
        """The duty of a pin fixed in the piston, in the rod's small end.

        The load is the gas force and the inertia of `piston_mass`, with the cylinder wall's reaction. The pin
        does not turn; the sleeve swings with the rod.

        Parameters
        ----------
        trace : PressureTrace
            The cylinder pressure through one cycle.

        Returns
        -------
        Duty
            One cycle, in the rod's axes. +x points along the rod toward the crank, as gas load does.

        Raises
        ------
        InputError
            If `trace` is not a `PressureTrace`.

        Warns
        -----
        ValidityWarning
            If the trace disagrees with an assumed top dead centre, or `crankcase_pressure` seems to be on
            the other scale, gauge or absolute.
        """
        motion = self._motion(trace)
        # The small end's own inertia does not pass through its bearing.
        own_mass = 0.0 if self.piston_mass is None else self.reciprocating_mass - self.piston_mass
        duty = Duty.from_table(
            angle=motion.angle,
            load_x=motion.thrust - own_mass * motion.acceleration * np.cos(motion.lean),
            load_y=-own_mass * motion.acceleration * np.sin(motion.lean),
            speed=self.speed,
            cycle=trace.cycle,
            journal_speed=0.0,
            sleeve_speed=-motion.swing,
        )
        return replace(duty, journal_datum=float(motion.lean[0]) + 0.0)

    @keeps_warnings
    def main_bearing_duties(
        self,
        trace: PressureTrace,
        *,
        firing_order: Sequence[int] | str,
        counterweights: Values = 0.0,
        throw_mass: Values = 0.0,
    ) -> tuple[Duty, ...]:
        """The duties of an in-line engine's main bearings, with one on each side of every throw.

        The cylinders are alike, and fire at equal intervals. The crankshaft is taken as cut at each main
        bearing, so each throw gives half its load to each neighbour. A real one bends, and shares some load
        with bearings further off. The flywheel's weight and any belt's pull are left out.

        Parameters
        ----------
        trace : PressureTrace
            The pressure in cylinder 1.
        firing_order : sequence of int, or str
            The cylinders, numbered from 1 along the engine, in the order in which they fire: "1-3-4-2".
        counterweights : float, str or array_like
            The mass at the crank's radius, opposite the pin, that pulls as both of a throw's counterweights
            do, in kg. One value, or one for each throw.
        throw_mass : float, str or array_like
            The same for a throw's own pin and webs, on the pin's side.

        Returns
        -------
        tuple of Duty
            One more than there are cylinders, starting outside cylinder 1, against that cylinder's crank
            angle. They are in the block's axes, with +x toward the cylinder head, so gas load is along −x. The
            journal's datum is cylinder 1's throw.

        Raises
        ------
        InputError
            If the order does not name each cylinder once, or a mass is negative or has the wrong count.

        Warns
        -----
        ValidityWarning
            As for `big_end_duty`.
        """
        order, motion = to_firing_order(firing_order), self._motion(trace)
        own = per_throw(throw_mass, "throw_mass", len(order))
        opposite = per_throw(counterweights, "counterweights", len(order))
        self._warn_if_in_grams("throw_mass", own.max())
        self._warn_if_in_grams("counterweights", opposite.max())
        unbalance = (self.rotating_mass + own - opposite) * self.stroke / 2 * self.speed**2
        rod_force = -motion.thrust * np.exp(-1j * motion.lean)
        return main_duties(motion.angle, motion.crank, rod_force, unbalance, order, self.speed)

    def synthetic_trace(
        self,
        *,
        peak_pressure: Value = 10e6,
        strokes: int = 4,
        compression_ratio: Value = 16.0,
        intake_pressure: Value = 1.2e5,
    ) -> PressureTrace:
        """A made-up trace: polytropic compression, a smooth burn from the top, and a blowdown.

        Compression follows p V^1.35 = constant. It fires at `top_dead_center`, or one turn later in a
        four-stroke. The volume is that of a centred cylinder.

        Parameters
        ----------
        peak_pressure : float or str, optional
            In Pa. At least what compression alone gives, `intake_pressure` times `compression_ratio` to the 1.35.
        strokes : {4, 2}, optional
            Strokes to a cycle.
        compression_ratio : float, optional
            The cylinder's greatest volume over its least. Above 1.
        intake_pressure : float or str, optional
            In Pa. Above zero.

        Returns
        -------
        PressureTrace
            In steps of 1°. Its `reference` is unset, so the crankcase is at 0 unless given.

        Raises
        ------
        InputError
            If a value is out of range.
        """
        check_choice(strokes, "strokes", (2, 4))
        squeeze = to_si(compression_ratio, "number", "compression_ratio", above=1)
        intake = to_si(intake_pressure, "pressure", "intake_pressure", above=0)
        degrees = np.arange(-90 * strokes, 90 * strokes, 1.0)
        crank = np.radians(degrees)
        travel = linkage.travel(crank, self._rod_ratio)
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
