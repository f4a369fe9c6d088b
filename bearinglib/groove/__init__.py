"""Herringbone journal bearings and spiral-grooved thrust plates, by narrow-groove theory and groove by groove."""

from .bearing import GroovedBearing
from .classic import ClassicSolution, solve_classic
from .design import Optimum, optimise
from .film import GrooveFilm, solve
from .grooves import Grooves
from .resolved import ResolvedFilm, solve_resolved
from .stability import CriticalMass, critical_mass, growth_rate, threshold_bearing_number
from .start_up import start_up
from .state import GroovedState
from .thrust import GroovedThrustBearing, ThrustState

__all__ = [
    "ClassicSolution",
    "CriticalMass",
    "GrooveFilm",
    "GroovedBearing",
    "GroovedState",
    "GroovedThrustBearing",
    "Grooves",
    "Optimum",
    "ResolvedFilm",
    "ThrustState",
    "critical_mass",
    "growth_rate",
    "optimise",
    "solve",
    "solve_classic",
    "solve_resolved",
    "start_up",
    "threshold_bearing_number",
]
