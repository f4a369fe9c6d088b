"""The published bearings, built as their sources describe them, and our results in the sources' own terms."""

import math
from typing import Any, Literal

import numpy as np

from ..errors import quietly
from ..oil import ICE, Oil
from .adiabatic import AdiabaticBearing
from .bearing import LobedBearing, PaddedBearing, TiltingPadBearing
from .metal import Metal
from .published import LobedRow, TiltingRow
from .state import PaddedState
from .thermal import ThermalBearing

_SPEED = 100.5  # any will do, since the tables have no dimensions


def at_sommerfeld(kind: type[PaddedBearing], number: float, length_ratio: float, **bore: Any) -> PaddedState:
    """The state of a bore with a machined clearance of 100 µm, under the load that gives this Sommerfeld number."""
    clearance = 1e-4 * (1 - bore.get("preload", 0))
    bearing = kind(
        diameter=0.1, length=0.1 * length_ratio, radial_clearance=clearance, viscosity=0.02, **bore
    )
    load = 500**2 * bearing.viscosity * _SPEED / math.tau * bearing.length * bearing.diameter / number
    return bearing.equilibrium(load=load, speed=_SPEED)


def scaled(state: PaddedState, whirl_ratio: float = 1.0) -> tuple[Any, Any]:
    """Stiffness over W/C_p and damping over W/(C_p ω)."""
    stiffness, damping = state.coefficients(whirl_ratio)
    unit = state.load / state.machined_clearance
    return stiffness / unit, damping * abs(state.speed) / unit


def lund_thomsen_row(number: float, length_ratio: float, preload: float) -> LobedRow:
    state = at_sommerfeld(LobedBearing, number, length_ratio, pads=2, arc=math.radians(160), preload=preload)
    ((kxx, kxy), (kyx, kyy)), ((cxx, _), (cyx, cyy)) = scaled(state)
    ratio, attitude = state.eccentricity_ratio * (1 - preload), math.degrees(state.attitude_angle)
    return LobedRow(number, ratio, attitude, kyy, -kyx, -kxy, kxx, cyy, -cyx, cxx)


def someya_row(number: float, pads: int, arc_degrees: float, preload: float) -> TiltingRow:
    bore = {"pads": pads, "arc": math.radians(arc_degrees), "pivot_angle": math.pi / pads - math.pi / 2}
    with quietly():  # one row has a pad that is about to unload
        state = at_sommerfeld(TiltingPadBearing, number, 0.5, preload=preload, **bore)
    (kxx, kyy), (cxx, cyy) = map(np.diag, scaled(state))
    return TiltingRow(number, state.eccentricity_ratio, kyy, kxx, cyy, cxx)


def _oil(
    at_40: float, hot: float, celsius: float, density: float, specific_heat: float, conductivity: float = 0.13
) -> Oil:
    """Walther's law through two points of the source's own law, in Pa·s."""
    return Oil(
        cold_viscosity=at_40 / density,
        hot_viscosity=hot / density,
        hot_temperature=ICE + celsius,
        density=density,
        specific_heat=specific_heat,
        thermal_conductivity=conductivity,
    )


def rig(name: Literal["Ferron", "Brito", "Fillon"], carry_over: float = 0.8) -> AdiabaticBearing:
    """A test rig of `published`. Ferron's clearance is the hot one, and the others' are as made."""
    shared: dict[str, Any] = {"diameter": 0.1, "viscosity": 0.03}
    bearing: PaddedBearing
    if name == "Ferron":
        bearing = LobedBearing(**shared, length=0.08, radial_clearance=152e-6, pads=1, arc=math.radians(342))
        oil = _oil(0.0277, 0.0277 * (3.287 - 3.064 * 1.5 + 0.777 * 1.5**2), 60, 860, 2000)
    elif name == "Brito":
        bearing = LobedBearing(**shared, length=0.08, radial_clearance=85.5e-6, pads=2, arc=math.pi - 16 / 50)
        oil = _oil(0.0293, 0.0111, 70, 870, 2000)
    else:
        pads: dict[str, Any] = {
            "pads": 4,
            "arc": math.radians(75),
            "preload": 0.47,
            "pivot_angle": -math.pi / 4,
        }
        bearing = TiltingPadBearing(
            **shared, **pads, length=0.07, radial_clearance=148e-6 * 0.53, pad_thickness=0.02
        )
        oil = _oil(0.0277, 0.0277 * math.exp(-0.0341 * 30), 70, 860, 1951.8, 0.149)
    return AdiabaticBearing(bearing=bearing, oil=oil, supply_temperature=ICE + 40, carry_over=carry_over)


def thermal_rig(name: Literal["Ferron", "Brito", "Fillon"], **options: Any) -> ThermalBearing:
    """The same as a `ThermalBearing`, at its defaults but for `options`."""
    adiabatic = rig(name)
    return ThermalBearing(
        bearing=adiabatic.bearing,
        oil=adiabatic.oil,
        supply_temperature=adiabatic.supply_temperature,
        **options,
    )


# As another program models it, but for the paper's own heat transfer to the air.
FERRON_BUSH = Metal(conductivity=250, thickness=0.05, heat_transfer=80, back_temperature=ICE + 40)
