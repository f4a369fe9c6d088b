"""Plots by subject, sliders, animations, the scorecard and answer checks. A notebook starts with `views.setup()`."""

from ..moved import MOVED_VIEWS, keep_modules
from ..summary import Table, shown
from . import (
    bump,
    charts,
    described,
    fed,
    foil,
    groove,
    impulse,
    journal,
    limits,
    motion,
    offset,
    own_case,
    pads,
    primer,
    rotor,
    speed_range,
    spindle,
)
from .charts import curves, panels
from .exercises import check
from .live.animation import animate
from .live.explorer import drag, explore
from .live.notices import setup, show_warnings
from .live.sliders import Choice, Slider
from .live.transfer import download, download_ross, upload
from .results import plot
from .scorecard import Scorecard
from .verdict import FilmVerdict

keep_modules(MOVED_VIEWS)
described.hastened = described.accelerated  # type: ignore[attr-defined]  # its released name

__all__ = [
    "Choice",
    "FilmVerdict",
    "Scorecard",
    "Slider",
    "Table",
    "animate",
    "bump",
    "charts",
    "check",
    "curves",
    "described",
    "download",
    "download_ross",
    "drag",
    "explore",
    "fed",
    "foil",
    "groove",
    "impulse",
    "journal",
    "limits",
    "motion",
    "offset",
    "own_case",
    "pads",
    "panels",
    "plot",
    "primer",
    "rotor",
    "setup",
    "show_warnings",
    "shown",
    "speed_range",
    "spindle",
    "upload",
]
