"""Foil bearings: a tape running over a cylinder on the film that it drags in, and a journal in a foil on springs.

H. K. Baumeister, "Nominal Clearance of the Foil Bearing" (1963).
"""

from .bump.bearing import BumpFoilBearing
from .bump.film import BumpFilm, bump_stiffness, solve_bump
from .bump.state import BumpFoilState
from .tape.bearing import FoilBearing, FoilFilm
from .tape.inlet import Inlet, clearance_constant, solve_inlet

__all__ = [
    "BumpFilm",
    "BumpFoilBearing",
    "BumpFoilState",
    "FoilBearing",
    "FoilFilm",
    "Inlet",
    "bump_stiffness",
    "clearance_constant",
    "solve_bump",
    "solve_inlet",
]
