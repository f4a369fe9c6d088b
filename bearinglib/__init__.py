"""Fluid-film bearings: oil journal bearings, foil bearings and spiral-grooved gas bearings.

A plain number is SI, with angles in radians and speeds in rad/s. A string such as "3000 rpm", or a
pint quantity, carries its own unit. Plots and sliders are in `bearinglib.views`.
"""

from . import contract, design, fed, foil, groove, pads, rotor
from .contract import Bearing
from .contract.state import BearingState
from .design import Drawing, review
from .engine.cylinder import Engine
from .engine.synthetic import synthetic_duty
from .engine.trace import PressureTrace
from .errors import (
    BearingError,
    ConvergenceError,
    FilmCollapse,
    InputError,
    ValidityWarning,
    gathering,
    quietly,
)
from .fed import FedBearing, Feed, Housing, Pocket, Roughness
from .files.reading.readers import read_duty, read_pressure
from .files.storing.ross import write_ross
from .files.storing.writers import read_results, with_units, write_csv, write_results
from .foil import BumpFoilBearing, FoilBearing
from .groove import GroovedBearing, GroovedThrustBearing, Grooves
from .heat import HeatedBearing, heat_balance
from .journal import impulse
from .journal.bearing import JournalBearing
from .journal.duty import Duty
from .journal.film import Film
from .journal.offset import OffsetBearing
from .journal.orbit.result import Orbit
from .journal.segments import Segment
from .journal.steady import SteadyState
from .moved import keep_old_paths
from .oil import Oil, ShearThinning
from .pads import AdiabaticBearing, LobedBearing, Metal, ThermalBearing, TiltingPadBearing
from .rotor import LinearBearing, RigidRotor
from .sweep import sweep
from .units import to_si
from .version import __version__ as __version__

keep_old_paths()

__all__ = [
    "AdiabaticBearing",
    "Bearing",
    "BearingError",
    "BearingState",
    "BumpFoilBearing",
    "ConvergenceError",
    "Drawing",
    "Duty",
    "Engine",
    "FedBearing",
    "Feed",
    "Film",
    "FilmCollapse",
    "FoilBearing",
    "GroovedBearing",
    "GroovedThrustBearing",
    "Grooves",
    "HeatedBearing",
    "Housing",
    "InputError",
    "JournalBearing",
    "LinearBearing",
    "LobedBearing",
    "Metal",
    "OffsetBearing",
    "Oil",
    "Orbit",
    "Pocket",
    "PressureTrace",
    "RigidRotor",
    "Roughness",
    "Segment",
    "ShearThinning",
    "SteadyState",
    "ThermalBearing",
    "TiltingPadBearing",
    "ValidityWarning",
    "contract",
    "design",
    "fed",
    "foil",
    "gathering",
    "groove",
    "heat_balance",
    "impulse",
    "pads",
    "quietly",
    "read_duty",
    "read_pressure",
    "read_results",
    "review",
    "rotor",
    "sweep",
    "synthetic_duty",
    "to_si",
    "with_units",
    "write_csv",
    "write_results",
    "write_ross",
]
