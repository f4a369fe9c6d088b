"""Spiral-grooved (herringbone) gas journal bearings, by narrow-groove theory and groove by groove."""

from .bearing import GroovedBearing, GroovedState
from .classic import ClassicSolution, solve_classic
from .design import Optimum, optimise
from .film import GrooveFilm, solve
from .grooves import Grooves
from .resolved import ResolvedFilm, solve_resolved
from .stability import CriticalMass, critical_mass, growth_rate, threshold_bearing_number
from .start_up import start_up

__all__ = [
    "ClassicSolution",
    "CriticalMass",
    "GrooveFilm",
    "GroovedBearing",
    "GroovedState",
    "Grooves",
    "Optimum",
    "ResolvedFilm",
    "critical_mass",
    "growth_rate",
    "optimise",
    "solve",
    "solve_classic",
    "solve_resolved",
    "start_up",
    "threshold_bearing_number",
]
