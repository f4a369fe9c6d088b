"""The steady state of a lobed or tilting-pad bore, and of each of its pads, in SI."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from ..contract.linear import Linear
from ..contract.pressure import PressureField, field_of
from ..contract.state import BearingState, to_ratios
from ..fields import added
from ..oil import ICE
from ..summary import Row, Summary, Table, shown
from ..units import Array, Values
from .response import Response


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class PadState(Summary):
    """One pad of a `PaddedState`. Its arrays run from the leading edge to the trailing edge.

    Attributes
    ----------
    pivot_angle : float
        Where the pivot lies, or a lobe's narrowest point with the journal centred: from +x toward +y [rad].
    angle : ndarray, shape (n,)
        In the same axes [rad], in unequal steps. It falls if the journal turns backward.
    axial_position : ndarray, shape (21,)
        From the mid-plane [m], −L/2 to L/2.
    pressure : ndarray, shape (n, 21)
        Gauge pressure [Pa], as `pressure[angle, axial_position]`.
    film : ndarray, shape (n,)
        The film's thickness [m].
    temperature : ndarray, shape (n,), or None
        The oil's, mixed across the film and along the length [K]. Only an `AdiabaticBearing` has it,
        or a `ThermalBearing`, whose is mixed across the mid-plane.
    film_temperature : ndarray, shape (n, m), or None
        The oil's, as `film_temperature[angle, across]` [K]. Only a `ThermalBearing` has this and the next two.
    across : ndarray, shape (m,), or None
        The part of the way from the pad to the shaft.
    metal_temperature : ndarray, shape (n,), or None
        Of the pad's face [K].
    force : ndarray, shape (2,)
        The load (x, y) that this pad carries [N].
    load : float
        That force's size [N].
    tilt : float
        About the pivot [rad], positive when the leading edge opens. A lobe's is 0. An unloaded pad has no one
        tilt, and is shown with its film symmetric about the pivot.
    pivot_deflection : float
        Outward [m].
    min_film : float
        The thinnest film [m].
    max_pressure : float
        The highest gauge pressure [Pa].
    friction_power : float
        The power lost in this film [W].
    inflow, side_flow, outflow : float
        In at the leading edge, out at both ends, and out at the trailing edge [m³/s].
    side_temperature : float or None
        The mean of the oil that leaves at the ends [K].

    Examples
    --------
    >>> from bearinglib import TiltingPadBearing
    >>> bearing = TiltingPadBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02,
    ...                             pads=4, arc="75 deg", preload=0.3, pivot_angle="-45 deg")
    >>> [round(pad.load / 1e3) for pad in bearing.equilibrium(load="10 kN", speed="3000 rpm").pads]  # kN
    [7, 0, 0, 7]
    """

    pivot_angle: float
    angle: Array
    axial_position: Array
    pressure: Array
    film: Array
    temperature: Array | None
    force: Array
    tilt: float
    pivot_deflection: float
    min_film: float
    max_pressure: float
    friction_power: float
    inflow: float
    side_flow: float
    outflow: float
    side_temperature: float | None
    film_temperature: Array = added()
    across: Array = added()
    metal_temperature: Array = added()

    @property
    def load(self) -> float:
        return math.hypot(*self.force)

    def rows(self) -> list[Row]:
        units = {"pivot_angle": "°", "load": "N", "min_film": "µm", "max_pressure": "MPa", "tilt": "mrad"}
        units |= {"friction_power": "W", "inflow": "mL/s", "side_flow": "mL/s"}
        rows = [(name, shown(getattr(self, name), unit)) for name, unit in units.items()]
        if self.temperature is not None:
            rows.append(("temperature", "{:.1f} to {:.1f} °C".format(*self.temperature[[0, -1]] - ICE)))
        if self.metal_temperature is not None:
            rows.append(("max_metal_temperature", f"{self.metal_temperature.max() - ICE:.1f} °C"))
        return rows


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class PaddedState(BearingState):
    """The steady state of a `LobedBearing` or a `TiltingPadBearing`.

    The film's force for a small motion q is −stiffness q − damping q̇.

    Attributes
    ----------
    load : float
        The load's size [N].
    load_angle : float
        Its direction, from +x toward +y [rad].
    speed : float
        The journal's speed [rad/s], positive from +x toward +y.
    position : ndarray, shape (2,)
        The journal's centre (x, y), from the bore's [m].
    assembled_clearance, machined_clearance : float
        C_b, the radial clearance at a pivot, and C_p, a pad's radius less the journal's [m].
    eccentricity_ratio : float
        The journal's displacement over C_b. It can pass 1 between two pads. Many tables use C_p instead.
    attitude_angle : float
        From the load to the line of centres, with the rotation [rad].
    sommerfeld_number : float
        (R/C_p)² μN/P, with N in turns a second and P = load/(LD). Infinite under no load. An adiabatic film's
        is with the supply's viscosity.
    min_film : float
        The thinnest film on any pad [m].
    max_pressure : float
        The highest gauge pressure [Pa].
    friction_power : float
        The power lost on the pads [W]. Churning between them is left out.
    side_flow : float
        The flow that film pressure drives out of the pads' ends [m³/s].
    stiffness, damping : ndarray, shape (2, 2)
        In N/m and N·s/m, as [[xx, xy], [yx, yy]], for motion at the journal's own speed.
    depends_on_frequency : bool
        True for tilting pads: see `coefficients`.
    pads : tuple of PadState
        From the first, counting from +x toward +y.
    temperature : float or None
        The film's one temperature [K], if it comes from a heat balance.
    max_temperature : float or None
        The hottest of the pads' `temperature` [K]. This and the next two are None if the film has one temperature.
    oil_flow : float or None
        The fresh oil that the pads take in [m³/s]. A real bearing's supply must be more than this.
    drain_temperature : float or None
        Of that oil when it has left the pads, mixed [K].
    residual : float
        The error in the balance of forces, as a part of the load and the pads' forces together.
    grid_error : float
        An estimate from a second grid, and no bound: the worst among the minimum film, the rises in temperature and the
        synchronous coefficients. A small coefficient is judged against a fifth of its matrix's largest.
    cells : (int, int)
        The grid: around each pad, and along half its length.

    Notes
    -----
    With one viscosity, `friction_power` counts a cavity as full of oil, as `JournalBearing` and the classic tables
    do. An adiabatic film shears only the oil that is there.

    Examples
    --------
    >>> from bearinglib import LobedBearing
    >>> lemon = LobedBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02,
    ...                      pads=2, arc="160 deg", preload=0.5)
    >>> state = lemon.equilibrium(load="5 kN", speed="3000 rpm")
    >>> round(state.assembled_clearance * 1e6), round(state.machined_clearance * 1e6)  # µm
    (100, 200)
    """

    load: float
    load_angle: float
    speed: float
    position: Array
    assembled_clearance: float
    machined_clearance: float
    attitude_angle: float
    sommerfeld_number: float
    pads: tuple[PadState, ...]
    oil_flow: float | None
    drain_temperature: float | None
    residual: float
    grid_error: float
    cells: tuple[int, int]
    _response: Response
    _stiffness_scale: float
    bearing: Any = added()
    temperature: float | None = added()

    synchronous_misleads: ClassVar = False
    HEADLINES: ClassVar = {
        "assembled_clearance": "µm",
        "machined_clearance": "µm",
        "eccentricity_ratio": "",
        "attitude_angle": "°",
        "min_film": "µm",
        "max_pressure": "MPa",
        "friction_power": "W",
        "side_flow": "mL/s",
    }

    @property
    def depends_on_frequency(self) -> bool:  # type: ignore[override]
        return self._response.support is not None

    @property
    def eccentricity_ratio(self) -> float:
        return math.hypot(*self.position) / self.assembled_clearance

    @property
    def min_film(self) -> float:
        return min(pad.min_film for pad in self.pads)

    @property
    def max_pressure(self) -> float:
        return max(pad.max_pressure for pad in self.pads)

    @property
    def friction_power(self) -> float:
        return sum(pad.friction_power for pad in self.pads)

    @property
    def side_flow(self) -> float:
        return sum(pad.side_flow for pad in self.pads)

    @property
    def max_temperature(self) -> float | None:
        return max(
            (float(pad.temperature.max()) for pad in self.pads if pad.temperature is not None), default=None
        )

    @property
    def stiffness(self) -> Array:
        return self.coefficients()[0]

    @property
    def damping(self) -> Array:
        return self.coefficients()[1]

    @cached_property
    def pressure_field(self) -> PressureField:
        direction, pressure = (
            np.concatenate([getattr(p, name) for p in self.pads]) for name in ("angle", "pressure")
        )
        return field_of(self, direction, self.pads[0].axial_position, pressure)

    def coefficients(self, whirl_ratio: Values = 1.0) -> tuple[Array, Array]:
        """Stiffness and damping for a small motion about the steady position.

        They come from Reynolds' equation perturbed on each pad, with the viscosity held. A tilting pad moves
        too, and how it does depends on the frequency. A lobed bore's are the same at every ratio.

        Parameters
        ----------
        whirl_ratio : float or array_like
            The motion's frequency over the journal's speed. Its sign is ignored.

        Returns
        -------
        stiffness, damping : ndarray, shape (..., 2, 2)
            In N/m and N·s/m, as [[xx, xy], [yx, yy]]. The leading axes are those of `whirl_ratio`.
        """
        stiffness, damping = self._response.coefficients(to_ratios(whirl_ratio))
        return self._stiffness_scale * stiffness, self._stiffness_scale * damping / abs(self.speed)

    def moving_parts(self) -> Linear | None:
        if not self._response.support:
            return None
        inertia, damping, stiffness = self._response.unreduced(self._response.support)
        scale, rate = self._stiffness_scale, abs(self.speed)
        return Linear(scale * inertia / rate**2, scale * damping / rate, scale * stiffness)

    def whirl_threshold(self) -> tuple[float, float]:
        """The mass of the lightest rigid rotor that whirls on this bearing, and its whirl ratio.

        Returns
        -------
        mass : float
            The critical mass per bearing [kg]. Infinite when no rotor whirls, as is usual on tilting pads.
        whirl_ratio : float
            The whirl's frequency over the journal's speed; 0 when no rotor whirls.
        """
        if not self._response.support:
            return super().whirl_threshold()
        mass, ratio = self._response.whirl_threshold(self._response.support)
        return mass * self._stiffness_scale / self.speed**2, ratio

    def pad_table(self) -> Table:
        """A row for each pad, to print."""
        rows = [dict(pad.rows()) for pad in self.pads]
        return Table([list(row.values()) for row in rows], list(rows[0]), "Pads")

    def _heat(self) -> dict[str, float]:
        names = "max_temperature", "drain_temperature", "oil_flow"
        return {} if self.oil_flow is None else {name: getattr(self, name) for name in names}

    def results(self) -> dict[str, float]:
        """The headline numbers and the synchronous coefficients, in SI, by name."""
        return super().results() | self._heat() | {"grid_error": self.grid_error}

    def rows(self) -> list[Row]:
        heat = [
            (name, shown(value, "mL/s") if name.endswith("flow") else shown(value - ICE, "°C"))
            for name, value in self._heat().items()
        ]
        grid = "{} × {} cells a pad".format(*self.cells)
        return [
            *super().rows(),
            *heat,
            *self._coefficient_rows(),
            ("convergence", f"{grid}, error about {max(self.grid_error, 0.001):.1%}"),
        ]
