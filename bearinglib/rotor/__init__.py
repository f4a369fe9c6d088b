"""The rigid rotor, and when it whirls. It knows no particular bearing."""

from .given import LinearBearing, LinearState
from .results import Modes, UnbalanceResponse
from .rigid import RigidRotor

__all__ = ["LinearBearing", "LinearState", "Modes", "RigidRotor", "UnbalanceResponse"]
