"""What every bearing offers, so that rotors, plots and exports never ask which kind they have.

A new kind of bearing subclasses `Bearing`, and its `equilibrium` returns a `BearingState`.
"""

from ..doubts import solver
from .bearing import Bearing
from .linear import Linear as Linear
from .pressure import PressureField
from .state import BearingState

__all__ = ["Bearing", "BearingState", "PressureField", "solver"]
