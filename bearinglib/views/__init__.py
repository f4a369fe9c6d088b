"""Plots by subject, sliders and the scorecard. A notebook starts with `views.setup()`."""

from ..summary import Table, shown
from . import foil, groove, impulse, journal, offset, primer, rotor
from .charts import curves, panels
from .explorer import explore
from .notices import setup
from .scorecard import Scorecard
from .sliders import Choice, Slider
from .transfer import download, upload
from .verdict import FilmVerdict

__all__ = [
    "Choice", "FilmVerdict", "Scorecard", "Slider", "Table", "curves", "download", "explore", "foil", "groove",
    "impulse", "journal", "offset", "panels", "primer", "rotor", "setup", "shown", "upload",
]  # fmt: skip
