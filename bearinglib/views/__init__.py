"""Plots by subject, sliders, animations and the scorecard. A notebook starts with `views.setup()`."""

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
    pads,
    primer,
    rotor,
    spindle,
)
from .animation import animate
from .charts import curves, panels
from .explorer import drag, explore
from .notices import setup
from .scorecard import Scorecard
from .sliders import Choice, Slider
from .transfer import download, download_ross, upload
from .verdict import FilmVerdict

__all__ = [
    "Choice",
    "FilmVerdict",
    "Scorecard",
    "Slider",
    "Table",
    "animate",
    "bump",
    "charts",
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
    "pads",
    "panels",
    "primer",
    "rotor",
    "setup",
    "shown",
    "spindle",
    "upload",
]
