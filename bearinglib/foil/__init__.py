"""The foil bearing: a flexible band running over a cylinder on a film that it drags in.

H. K. Baumeister, "Nominal Clearance of the Foil Bearing" (1963).
"""

from .bearing import FoilBearing, FoilFilm
from .inlet import Inlet, clearance_constant, solve_inlet

__all__ = ["FoilBearing", "FoilFilm", "Inlet", "clearance_constant", "solve_inlet"]
