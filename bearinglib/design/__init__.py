"""The design review: every bearing that a drawing allows, under every condition. It knows no particular bearing."""

from .drawing import Drawing
from .limits import Worst
from .outcome import Review
from .search import review

__all__ = ["Drawing", "Review", "Worst", "review"]
