"""Lobed and tilting-pad bores, with one viscosity or with an energy equation over each pad."""

from .adiabatic import AdiabaticBearing
from .bearing import LobedBearing, TiltingPadBearing
from .state import PaddedState, PadState

__all__ = ["AdiabaticBearing", "LobedBearing", "PadState", "PaddedState", "TiltingPadBearing"]
