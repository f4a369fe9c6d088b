"""A journal's path under a duty.

`stepping` carries it from a given start, and `transient` offers that to users. `shooting` finds the start that
comes back to itself, and `long_run` chooses the period to look for. `result` holds the answer.
"""

from .result import Orbit, SegmentOrbit

__all__ = ["Orbit", "SegmentOrbit"]
