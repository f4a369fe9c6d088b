"""A journal in a foil that rests on springy bumps."""

from .bearing import BumpFoilBearing

__all__ = ["BumpFoilBearing"]
