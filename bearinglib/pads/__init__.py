"""Lobed and tilting-pad bores, with one viscosity or with an energy equation over each pad."""

from .adiabatic import AdiabaticBearing
from .bearing import LobedBearing, TiltingPadBearing
from .metal import Metal
from .state import PaddedState, PadState
from .thermal import ThermalBearing
from .thermal_state import ThermalState

__all__ = [
    "AdiabaticBearing",
    "LobedBearing",
    "Metal",
    "PadState",
    "PaddedState",
    "ThermalBearing",
    "ThermalState",
    "TiltingPadBearing",
]
