"""The steady state: the position at which rotation, seen as a squeeze, carries the load."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from scipy.optimize import brentq

from ..contract.pressure import PressureField, directions
from ..contract.state import BearingState, machine_axes
from ..errors import FilmCollapse, warn_validity
from ..fields import added
from ..numerics.lobatto import across_length
from ..numerics.vectors import to_pairs
from ..summary import Row, shown
from ..units import Array
from .film import closed_pressure
from .kernels.film import impedance
from .kernels.integrator import TOUCH
from .kernels.readings import readings
from .reynolds import FilmSolution, graded_angles, solve_film
from .segments import Assembly

Impedance = Callable[[complex, complex], complex]


class SteadyFilm:
    """The film with the line of centres along +x and the journal turning at +1 rad/s."""

    def __init__(self, assembly: Assembly, feed_line: bool) -> None:
        self.record, self.maps, self.kind = assembly.records[0], assembly.maps, assembly.film
        self.length_ratio = math.inf if self.kind == "long" else float(self.record["length_ratio"])
        # A short film is at ambient along the widest gap already.
        self.fed = feed_line and self.kind != "short"

    def solution(self, ratio: float, position: complex, squeeze: complex) -> FilmSolution:
        """On a grid fixed in the sleeve, so that a feed line stays put when the journal is nudged."""
        angles = graded_angles(ratio, 1024 if self.kind == "long" else 192)
        return solve_film(position, np.array([squeeze]), self.length_ratio, angles, 8, self.fed)

    def near(self, ratio: float) -> Impedance:
        def mapped(position: complex, squeeze: complex) -> complex:
            a, b = impedance(self.record, self.maps, position, squeeze)
            return a * squeeze + b * squeeze.conjugate()

        def solved(position: complex, squeeze: complex) -> complex:
            return complex(self.solution(ratio, position, squeeze).force[0])

        return solved if self.fed else mapped

    def load_per_ratio(self, ratio: float) -> complex:
        return self.near(ratio)(complex(ratio), -0.5j)

    def coefficients(self, ratio: float) -> tuple[Array, Array]:
        """Stiffness and damping by central differences; a solved film needs steps above its grid's noise."""
        ratio = max(ratio, 1e-6)
        force, part = self.near(ratio), 0.02 if self.fed else 1e-4
        move, squeeze = part * ratio * (1 - ratio), part * ratio * math.sqrt(1 - ratio)

        def carried(shift: complex, velocity: complex) -> complex:
            return force(ratio + shift, velocity - 0.5j * (ratio + shift))

        stiffness = [(carried(move * d, 0) - carried(-move * d, 0)) / (2 * move) for d in (1, 1j)]
        damping = [(carried(0, squeeze * d) - carried(0, -squeeze * d)) / (2 * squeeze) for d in (1, 1j)]
        return to_pairs(np.array(stiffness)).T, to_pairs(np.array(damping)).T

    def peak_flow_shear(self, ratio: float) -> tuple[float, float, float]:
        peak, flow, shear = readings(self.record, self.maps, complex(ratio), -0.5j * ratio)
        if self.fed and ratio:
            film = self.solution(ratio, complex(ratio), -0.5j * ratio)
            peak, flow = film.peak_pressure[0], film.side_flow[0]
        return peak, flow, shear

    def pressure(self, ratio: float, axial: Array) -> tuple[Array, Array]:
        if self.fed or self.kind == "finite":
            film = self.solution(ratio, complex(ratio), -0.5j * ratio)
            around = np.vstack([film.pressure[0], film.pressure[0, :1]])
            angle = np.append(film.angle, math.pi) + math.pi
            if self.kind == "long":
                return angle, around * np.ones_like(axial)
            return angle, across_length(film.axial_position, around, axial)
        angle = graded_angles(ratio, 360)
        middle = closed_pressure(self.kind, self.length_ratio, ratio, -0.5j * ratio, angle)
        return angle + math.pi, np.outer(middle, np.ones_like(axial) if self.kind == "long" else 1 - axial**2)


@dataclass(frozen=True, repr=False, eq=False)
class SteadyState(BearingState):
    """A plain oil bearing's steady state, from `JournalBearing.equilibrium`.

    The load acts along −y, and the film's force for a small motion q is −stiffness q − damping q̇.

    Attributes
    ----------
    load : float
        The load's size [N].
    speed : float
        The journal's speed [rad/s], positive from +x toward +y.
    position : ndarray, shape (2,)
        The journal's centre (x, y), from the sleeve's [m].
    eccentricity_ratio : float
        ε = e/C: that distance over the radial clearance.
    attitude_angle : float
        From the load to the line of centres, with the rotation [rad].
    min_film : float
        The thinnest film [m].
    max_pressure : float
        The highest gauge pressure [Pa].
    friction_power : float
        The power lost in the film [W].
    stiffness, damping : ndarray, shape (2, 2)
        In N/m and N·s/m, as [[xx, xy], [yx, yy]].
    side_flow : float
        The flow that film pressure drives out of the ends [m³/s].
    sommerfeld_number : float
        (R/C)² μN/P, with N in turns a second and P = load/(LD). Infinite under no load.
    residual : float
        The error in the balance of forces, as a part of the load.
    temperature : float or None
        The film's [K], if it comes from a heat balance.
    pressure_field : PressureField
        The pressure over the film, found when first asked for.

    Notes
    -----
    `friction_power` counts the cavitated part of the film as full of oil.

    Examples
    --------
    >>> from bearinglib import JournalBearing
    >>> plain = JournalBearing(diameter="100 mm", length="50 mm", radial_clearance="100 um",
    ...                        viscosity="20 cP", film="short")
    >>> state = plain.equilibrium(load="5 kN", speed="3000 rpm")
    >>> round(state.min_film * 1e6), round(math.degrees(state.attitude_angle))  # µm, degrees
    (40, 46)
    """

    load: float
    speed: float
    eccentricity_ratio: float
    attitude_angle: float
    position: Array
    min_film: float
    max_pressure: float
    friction_power: float
    side_flow: float
    stiffness: Array
    damping: Array
    sommerfeld_number: float
    residual: float
    _assembly: Assembly
    _feed_line: bool
    bearing: Any = added()
    temperature: float | None = added()

    HEADLINES: ClassVar = {
        "eccentricity_ratio": "",
        "attitude_angle": "°",
        "min_film": "µm",
        "max_pressure": "MPa",
        "friction_power": "W",
        "side_flow": "mL/s",
    }

    @cached_property
    def pressure_field(self) -> PressureField:
        axial = np.linspace(-1, 1, 41)
        angle, pressure = SteadyFilm(self._assembly, self._feed_line).pressure(self.eccentricity_ratio, axial)
        scale = self._assembly.pressure_scale[0] * abs(self.speed)
        return PressureField(
            angle, axial * self._assembly.length[0] / 2, scale * pressure, directions(self, angle)
        )

    def whirl_threshold(self) -> tuple[float, float]:
        # Unloaded, the film has no direct stiffness, and any rotor whirls at half speed.
        return super().whirl_threshold() if self.load else (0.0, 0.5)

    def _notes(self) -> list[str]:
        assembly = self._assembly
        if self._feed_line or assembly.film != "finite" or assembly.length[0] <= 1.001 * assembly.radius[0]:
            return super()._notes()
        return [
            "Textbook tables hold the widest gap at ambient pressure: give feed_line=True for theirs.",
            *super()._notes(),
        ]

    def rows(self) -> list[Row]:
        return [
            *super().rows(),
            ("stiffness", shown(self.stiffness, "MN/m")),
            ("damping", shown(self.damping, "kN·s/m")),
            ("convergence", f"load balanced within {max(self.residual, 1e-8):.0e}"),
        ]


def _balance(film: SteadyFilm, wanted: float) -> float:
    """The ε that carries a dimensionless load. The logarithm of load is nearly straight in logit ε."""

    def residual(logit: float) -> float:
        ratio = 1 / (1 + math.exp(-logit))
        return math.log(ratio * abs(film.load_per_ratio(ratio)) / wanted)

    highest = math.log(1 / TOUCH - 1)
    if residual(highest) < 0:
        raise FilmCollapse(f"The surfaces touch: this load needs a film below {TOUCH:g} of the clearance.")
    lowest = min(math.log(wanted / abs(film.load_per_ratio(0.0))), 0) - 3
    return 1 / (1 + math.exp(-brentq(residual, lowest, highest, xtol=1e-10)))


def equilibrium(assembly: Assembly, load: float, speed: float, feed_line: bool) -> SteadyState:
    if load and not speed:
        raise FilmCollapse(
            "speed=0: a journal at rest builds no wedge, so a steady load squeezes the oil out."
        )
    film, spin = SteadyFilm(assembly, feed_line), abs(speed)
    scale = float(assembly.records[0]["force_scale"])
    radius, length, clearance = (float(v[0]) for v in (assembly.radius, assembly.length, assembly.clearance))
    ratio = _balance(film, load / (scale * spin)) if load else 0.0
    carried = film.load_per_ratio(ratio)
    attitude = -cmath.phase(carried)
    axes = machine_axes(attitude, speed)
    stiffness, damping = (scale / clearance * axes @ matrix @ axes.T for matrix in film.coefficients(ratio))
    peak, flow, shear = film.peak_flow_shear(ratio)
    assembly.warn_of_state(speed, ratio)
    # By this rule, read off both solutions for L/D from 0.5 to 2, their side flows differ by over a quarter.
    if film.kind == "finite" and not feed_line and (film.length_ratio - 0.75) * ratio > 0.5:
        warn_validity(
            "In so long a bearing it matters where the oil comes in. With no feed, the side flow is over a quarter "
            "more than in textbook tables, which hold the widest gap at ambient pressure. Give feed_line=True for that."
        )
    return SteadyState(
        load=load,
        speed=speed,
        eccentricity_ratio=ratio,
        attitude_angle=attitude,
        position=axes[:, 0] * ratio * clearance,
        min_film=clearance * (1 - ratio),
        max_pressure=float(assembly.pressure_scale[0] * spin * peak),
        friction_power=assembly.viscosity * radius**3 * length / clearance * shear * spin**2
        + load * ratio * clearance * math.sin(attitude) * spin / 2,
        side_flow=float(radius * clearance * length * spin * flow),
        stiffness=stiffness * spin,
        damping=damping,
        sommerfeld_number=scale * spin / (2 * math.pi * load) if load else math.inf,
        residual=abs(ratio * abs(carried) * scale * spin / load - 1) if load else 0.0,
        _assembly=assembly,
        _feed_line=feed_line,
    )
