"""From a bearing in SI to the dimensionless bore, and from its solution back."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import FilmCollapse
from ..journal.reynolds import peak_of
from ..numerics.lobatto import across_length, half_length
from ..oil import HOTTEST, Oil, thinning
from ..units import Array
from .balance import Bore
from .doubts import warn_of_state
from .energy import ROW, Heating, carried_over
from .pad import Cells, Pad, Shape
from .refinement import Solution, refine
from .state import PaddedState, PadState
from .thermal_balance import Heat, ThermalModel
from .thermal_state import ThermalState

if TYPE_CHECKING:
    from .bearing import PaddedBearing

_ONSET = 500.0  # the usual start of the transition to turbulence, which is complete at twice that; recalled
_AXIAL = np.linspace(-1, 1, 21)


@dataclass(frozen=True)
class Supply:
    """The oil of a heated film. The bearing's viscosity is this oil's at `temperature`."""

    oil: Oil
    temperature: float
    carry_over: float
    thermal_model: Callable[["Case"], ThermalModel] | None = None  # or else the film is adiabatic

    def heating(self, case: "Case") -> Heating | ThermalModel:
        if self.thermal_model:
            return self.thermal_model(case)
        kelvin = np.arange(self.temperature, HOTTEST + 2 * ROW, ROW)
        scale = case.pressure / (self.oil.density_at(self.temperature) * self.oil.specific_heat * ROW)
        return Heating(thinning(self.oil, kelvin), scale, self.carry_over, (HOTTEST - self.temperature) / ROW)


class Case:
    """A bearing at one load and speed, with the scales between its SI and its dimensionless numbers."""

    def __init__(
        self, bearing: "PaddedBearing", load: float, load_angle: float, speed: float, supply: Supply | None
    ) -> None:
        if not speed:
            raise FilmCollapse("speed=0: a journal at rest builds no wedge, so it has no steady film.")
        self.bearing, self.load, self.load_angle, self.speed, self.supply = (
            bearing,
            load,
            load_angle,
            speed,
            supply,
        )
        self.clearance, self.sense = bearing.machined_clearance, math.copysign(1, speed)
        surface_speed = abs(speed) * bearing.diameter / 2
        self.pressure = bearing.viscosity * abs(speed) * (bearing.diameter / 2 / self.clearance) ** 2
        self.force = self.pressure * bearing.length * bearing.diameter
        self.flow = surface_speed * self.clearance * bearing.length
        self.reynolds = bearing.density * surface_speed * self.clearance / bearing.viscosity
        self.support = bearing._support(self.force / self.clearance, speed)
        self.heating = supply.heating(self) if supply else None

    def bore(self, cells: Cells) -> Bore:
        b = self.bearing
        regime = self.reynolds * bool(b.turbulence), _ONSET * (b.turbulence == "auto")
        shape = Shape(-b.offset * b.arc, (1 - b.offset) * b.arc, b.length / b.diameter, *regime)
        cosine, sine = np.cos(b.pivot_angles), np.sin(b.pivot_angles)
        axes = np.array([[cosine, sine], [-self.sense * sine, self.sense * cosine]]).transpose(2, 0, 1).copy()
        # With no load and no preload there is no pressure, so the cavity is taken as that of a very small load.
        least = 0.0 if b.preload > 1e-9 else 1e-6 if self.support else 1e-9
        load = cmath.rect(max(self.load / self.force, least), self.load_angle)
        pivot = self.support.stiffness if self.support else None
        pads = [Pad(shape, cells) for _ in range(b.pads)]
        return Bore(pads, axes, b.preload, self.support is not None, pivot, np.array([load.real, load.imag]))

    def solve(self, grids: tuple[Cells, ...]) -> PaddedState:
        bore = self.bore(grids[0])
        solution, error = refine(bore, self.support, self.heating, grids)
        pads = tuple(self._pad_state(bore, solution, k) for k in range(len(bore.pads)))
        kind = ThermalState if solution.heat else PaddedState
        of_heat = self._temperatures(solution.heat) if solution.heat else self._drain(solution, pads)
        state = kind(
            bearing=self.bearing,
            load=self.load,
            load_angle=self.load_angle,
            speed=self.speed,
            position=_without_specks(solution.balance.unknowns[:2], self.load) * self.clearance,
            assembled_clearance=self.bearing.radial_clearance,
            machined_clearance=self.clearance,
            attitude_angle=self._attitude(solution),
            sommerfeld_number=self.force / (math.tau * self.load) if self.load else math.inf,
            pads=pads,
            **of_heat,
            residual=solution.balance.relative_residual,
            grid_error=error,
            cells=solution.balance.films[0].pressure.shape,
            _response=solution.response,
            _stiffness_scale=self.force / self.clearance,
        )
        warn_of_state(self.bearing, solution, state)
        return state

    def _attitude(self, solution: Solution) -> float:
        """For a centred journal, its limit for a small load."""
        heading, position = cmath.rect(1, self.load_angle), solution.balance.unknowns[:2]
        if not self.load and math.hypot(*position) < 1e-6:
            stiffness = solution.response.coefficients(np.array(0.0))[0]
            position = np.linalg.pinv(stiffness, 1e-7) @ [heading.real, heading.imag]
        return round(self.sense * cmath.phase(complex(*position) / heading), 6) + 0.0

    def _pad_state(self, bore: Bore, solution: Solution, k: int) -> PadState:
        pad, film, unknowns = bore.pads[k], solution.balance.films[k], solution.balance.unknowns
        pressure = self.pressure * np.vstack([film.pressure, film.pressure[:1]])
        temperature = side_temperature = None
        fields: dict[str, Any] = {}
        if (found := solution.heat) and self.supply:
            supply, flow, heat = self.supply.temperature, found.whole.flow[k], found.whole.heat[k]
            temperature, side_temperature = supply + found.bulk[k], supply + float(found.side[k])
            fields = {"film_temperature": supply + found.film[k], "metal_temperature": supply + found.face[k]}
            fields["across"] = (found.edges[1:] + found.edges[:-1]) / 2
            inflow, side_flow = flow[0], flow[0] - flow[-1]
        elif solution.passages and self.supply:
            rise, flow, _, heat = solution.passages[k]
            side, middle = -np.diff(flow), (rise[1:] + rise[:-1]) / 2
            temperature = self.supply.temperature + ROW * np.concatenate([rise[:1], middle[1:-1], rise[-1:]])
            side_temperature = self.supply.temperature + ROW * float(
                side @ middle / side.sum() if side.any() else rise[-1]
            )
            inflow, side_flow = flow[0], side.sum()
        else:
            through, side, heat = pad.budget(film)
            inflow, side_flow = through[0], side.sum()
        tilt = (film.offset.imag - bore.offsets(unknowns)[k].imag) * self.clearance / self.bearing._lever
        return PadState(
            pivot_angle=float(self.bearing.pivot_angles[k]),
            angle=self.bearing.pivot_angles[k] + self.sense * film.angle,
            axial_position=_AXIAL * self.bearing.length / 2,
            pressure=across_length(half_length(pressure.shape[1])[0][:-1], pressure, _AXIAL),
            film=self.clearance * (1 - (film.offset * np.exp(-1j * film.angle)).real),
            temperature=temperature,
            force=self.force * np.array([film.force.real, film.force.imag]) @ bore.axes[k],
            tilt=tilt,
            pivot_deflection=float(unknowns[2 + k]) * self.clearance if len(unknowns) > 2 else 0.0,
            min_film=self.clearance * pad.shape.thinnest(film.offset),
            max_pressure=float(peak_of(film.angle, pressure[None, :, 0])[0]) if film.force else 0.0,
            friction_power=self.pressure * self.flow * float(heat.sum()),
            inflow=self.flow * float(inflow),
            side_flow=self.flow * float(side_flow),
            outflow=self.flow * float(inflow - side_flow),
            side_temperature=side_temperature,
            **fields,
        )

    def _temperatures(self, heat: Heat) -> dict[str, Any]:
        assert self.supply
        rises = {"shaft": heat.shaft, "drain": heat.drain, "mean_metal": heat.metal}
        return {f"{name}_temperature": self.supply.temperature + rise for name, rise in rises.items()} | {
            "oil_flow": self.flow * heat.supplied,
            "needed_flow": self.flow * heat.needed,
            "heat_loss": self.pressure * self.flow * heat.lost,
        }

    def _drain(self, solution: Solution, pads: tuple[PadState, ...]) -> dict[str, Any]:
        """All that leaves by the ends or is not carried over, and its mean temperature."""
        if not (solution.passages and isinstance(self.heating, Heating)):
            return {"oil_flow": None, "drain_temperature": None}
        streams = []
        for k, (pad, passage) in enumerate(zip(pads, solution.passages, strict=True)):
            room = solution.passages[(k + round(self.sense)) % len(pads)].flow[0]
            assert pad.temperature is not None
            spilt = pad.outflow - self.flow * carried_over(self.heating, passage, room)
            streams += [(pad.side_flow, pad.side_temperature), (spilt, pad.temperature[-1])]
        flows, temperatures = np.array(streams).T
        return {
            "oil_flow": float(flows.sum()),
            "drain_temperature": float(flows @ temperatures / flows.sum()),
        }


def _without_specks(position: Array, load: float) -> Array:
    """Rounding leaves them where symmetry gives zero."""
    return np.where(np.abs(position) > (1e-6 * np.abs(position).max() if load else 1e-7), position, 0.0)
