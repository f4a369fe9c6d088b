"""A rigid rotor's modes, and its response to unbalance."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..contract.state import BearingState
from ..fields import added
from ..summary import Row, Summary, Table, shown
from ..units import Array, Value
from .motion import at_station, to_station, whirl_parts

NEUTRAL = 1e-12  # a damping ratio that is only rounding, as of springs with no dampers


@dataclass(frozen=True, repr=False, eq=False)
class Modes(Summary):
    """The free motions of a `RigidRotor` at one speed, slowest first.

    On a rigid bore there are at most four. Tilting pads and gas films have motions of their own, and can add more.
    A motion so heavily damped that it does not swing is left out. One that runs away without swinging has a
    frequency of 0.

    Attributes
    ----------
    speed : float
        The rotor's [rad/s].
    rotor : RigidRotor
        What was solved.
    states : (BearingState, BearingState)
        The bearings' steady states.
    eigenvalues : ndarray, shape (n,)
        λ [1/s], where a mode goes as the real part of its shape times exp(λt).
    shapes : ndarray, shape (n, 2, 2)
        Complex, as `shapes[mode, bearing]` = (x, y). The largest entry of each mode is 1.
    conical_parts : ndarray, shape (n,)
        The part of each mode's kinetic energy that is in tilt: 0 if the axis stays parallel, and 1 if the centre
        of mass stays still.
    frequencies : ndarray, shape (n,)
        The damped natural frequencies [rad/s].
    whirl_ratios : ndarray, shape (n,)
        Those over the rotor's speed.
    log_decrements : ndarray, shape (n,)
        The logarithm of one swing over the next, −2π Re λ/Im λ. A mode grows if this is below 0.
    directions : list of str
        "forward" if both journals whirl with the rotation, "backward" if both against it, or else "mixed", as
        for motion along a line.
    least_log_decrement : float
        Infinite if no mode swings.
    is_stable : bool
        Whether every mode dies away.

    Examples
    --------
    >>> from bearinglib import JournalBearing, RigidRotor
    >>> plain = JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
    >>> rotor = RigidRotor(mass=1020, transverse_inertia=60, polar_inertia=20,
    ...                    bearings=[(-0.5, plain), (0.5, plain)])
    >>> [rotor.modes(speed=f"{rpm} rpm").is_stable for rpm in (6000, 9000)]
    [True, False]
    """

    speed: float
    states: tuple[BearingState, ...]
    eigenvalues: Array
    shapes: Array
    conical_parts: Array
    rotor: Any = added()

    def case_name(self) -> str:
        return f"the rotor at {shown(self.speed, 'rpm')}"

    @property
    def frequencies(self) -> Array:
        return self.eigenvalues.imag

    @property
    def whirl_ratios(self) -> Array:
        return self.frequencies / abs(self.speed)

    @property
    def log_decrements(self) -> Array:
        with np.errstate(divide="ignore"):
            return -2 * np.pi * self.eigenvalues.real / np.abs(self.frequencies)

    @property
    def directions(self) -> list[str]:
        onward, reverse = whirl_parts(self.shapes)
        lead = math.copysign(1, self.speed) * (onward - reverse)
        moving = onward + reverse > 1e-3
        signs = [set(np.sign(np.round(one[where], 4))) for one, where in zip(lead, moving, strict=True)]
        return ["forward" if one == {1} else "backward" if one == {-1} else "mixed" for one in signs]

    @property
    def least_log_decrement(self) -> float:
        return float(self.log_decrements.min(initial=math.inf))

    @property
    def is_stable(self) -> bool:
        return self.least_log_decrement > 0

    def results(self) -> dict[str, float]:
        """The least log decrement, and that mode's frequency [rad/s], which is 0 if no mode swings."""
        frequency = self.frequencies[self.log_decrements.argmin()] if len(self.frequencies) else 0.0
        return {"least_log_decrement": self.least_log_decrement, "whirl_frequency": float(frequency)}

    def table(self) -> Table:
        title = f"Modes at {shown(self.speed, 'rpm')}"
        notes = self._notes()
        if self.rotor and self.rotor.gravity:
            pairs = zip(self.rotor.loads, self.rotor.positions, strict=True)
            loads = " and ".join(f"{shown(load, 'N')} at {shown(position, 'm')}" for load, position in pairs)
            notes.insert(0, f"The bearings carry {loads} from the centre of mass.")
        if not len(self.eigenvalues):
            return Table([["None swings: every motion is overdamped."]], title=title, notes=notes)
        columns = (
            self.frequencies,
            self.whirl_ratios,
            self.log_decrements,
            self.directions,
            self.conical_parts,
        )
        rows = [
            [
                f"{shown(frequency / math.tau)} Hz",
                f"{ratio:.3f}",
                f"{decrement:.3g}",
                direction,
                f"{conical:.0%}",
            ]
            for frequency, ratio, decrement, direction, conical in zip(*columns, strict=True)
        ]
        return Table(
            rows, ["frequency", "whirl ratio", "log decrement", "direction", "conical"], title, notes
        )


@dataclass(frozen=True, repr=False, eq=False)
class UnbalanceResponse(Summary):
    """The steady once-a-turn vibration of a `RigidRotor`.

    A complex amplitude (x, y) stands for its real part after multiplying by exp(i|ω|t).

    Attributes
    ----------
    speed : float
        The rotor's, ω [rad/s].
    states : (BearingState, BearingState)
        The bearings' steady states.
    displacements : ndarray, shape (2, 2)
        Each journal's complex amplitude (x, y), from its steady position [m].
    forces : ndarray, shape (2, 2)
        The same for the force on each bearing, beyond its steady load [N].
    amplitudes : ndarray, shape (2,)
        Each journal's greatest distance from its steady position [m]: half the orbit's long axis.
    force_amplitudes : ndarray, shape (2,)
        The greatest size of each force [N].

    Examples
    --------
    Far above its critical speeds, a rotor spins about its centre of mass: here 10 µm from its axis.

    >>> from bearinglib import JournalBearing, RigidRotor, quietly
    >>> plain = JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.0005)
    >>> rotor = RigidRotor(mass=1000, transverse_inertia=60, polar_inertia=20,
    ...                    bearings=[(-0.5, plain), (0.5, plain)])
    >>> with quietly():
    ...     response = rotor.unbalance_response(speed="60000 rpm", unbalance="10 kg*mm")
    >>> (response.amplitudes * 1e6).round().tolist()  # µm
    [10.0, 10.0]
    """

    speed: float
    states: tuple[BearingState, ...]
    displacements: Array
    forces: Array
    _coordinates: Array

    def case_name(self) -> str:
        return f"the rotor at {shown(self.speed, 'rpm')}"

    @property
    def amplitudes(self) -> Array:
        return np.add(*whirl_parts(self.displacements))

    @property
    def force_amplitudes(self) -> Array:
        return np.add(*whirl_parts(self.forces))

    def at(self, position: Value) -> Array:
        """The vibration anywhere along the axis, as at a probe or a seal.

        Parameters
        ----------
        position : float or str
            From the centre of mass [m].

        Returns
        -------
        ndarray, shape (2,)
            The complex amplitude (x, y) [m].
        """
        return at_station(to_station(position, "position")) @ self._coordinates

    def results(self) -> dict[str, float]:
        """The larger of the two amplitudes [m], and of the two forces [N]."""
        return {
            "amplitude": float(self.amplitudes.max()),
            "force_amplitude": float(self.force_amplitudes.max()),
        }

    def rows(self) -> list[Row]:
        return [
            ("speed", shown(self.speed, "rpm")),
            ("loads", shown(np.array([state.load for state in self.states]), "N")),
            ("amplitudes", shown(self.amplitudes, "µm")),
            ("force_amplitudes", shown(self.force_amplitudes, "N")),
        ]
