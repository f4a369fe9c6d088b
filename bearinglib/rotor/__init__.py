"""The rigid rotor, what it needs of any bearing's steady state, and when it whirls. It knows no particular bearing."""

from .results import Modes, UnbalanceResponse
from .rigid import RigidRotor

__all__ = ["Modes", "RigidRotor", "UnbalanceResponse"]
