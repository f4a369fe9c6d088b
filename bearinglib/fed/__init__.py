"""The oil film on a grid: feeds, cavities that keep their oil, elastic housings and rough surfaces."""

from .bearing import FedBearing
from .feeds import Feed
from .fields import FilmField, WearMap
from .housing import Housing
from .orbit import FedOrbit
from .pockets import Pocket
from .roughness import Roughness
from .steady import FedState

__all__ = [
    "FedBearing",
    "FedOrbit",
    "FedState",
    "Feed",
    "FilmField",
    "Housing",
    "Pocket",
    "Roughness",
    "WearMap",
]
