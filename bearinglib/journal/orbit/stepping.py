"""Carrying a journal through a duty, from a given start."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from ...errors import ConvergenceError, FilmCollapse
from ...summary import shown
from ...units import Array
from ..duty import Duty
from ..kernels.film import narrowest_gap
from ..kernels.integrator import AT, DONE, STALLED, TOUCH, euler, integrate
from ..kernels.sensitivity import sensitivity
from ..segments import Assembly


@dataclass(frozen=True)
class Flow:
    assembly: Assembly
    duty: Duty
    duration: float
    mass: float = 0.0

    def gap(self, position: complex) -> float:
        """The least 1 − ε at time zero."""
        return narrowest_gap(self.assembly.records, position, cmath.rect(1, self.duty.start_angle))

    def centred(self) -> complex:
        """The reference point if that leaves half the clearance, or else the start that leaves the most."""
        if self.gap(0j) > 0.5:
            return 0j
        return complex(self.assembly.best_fit(np.exp([1j * self.duty.start_angle]))[0][0])

    def path(self, position: complex, tolerance: float, velocity: complex = 0j) -> Array:
        """By error-controlled steps."""
        longest = min(self.duty.repeat, 2 * math.pi / self.duty.speed, self.duration) / 12
        status, path = integrate(
            self.assembly.records,
            self.assembly.maps,
            *self.duty.packed,
            0.0,
            self.duration,
            complex(position),
            velocity,
            self.mass,
            tolerance,
            longest,
        )
        return self._checked(status, path, tolerance)

    def slopes(self, path: Array) -> tuple[complex, complex]:
        """The derivatives of a massless path's end by its start's x and y."""
        return sensitivity(self.assembly.records, self.assembly.maps, *self.duty.packed, path)

    def euler_path(self, position: complex, steps: int) -> Array:
        films = self.assembly.records, self.assembly.maps
        status, path = euler(*films, *self.duty.packed, self.duration, steps, complex(position))
        return self._checked(status, path, 0.0)

    def _checked(self, status: int, path: Array, tolerance: float) -> Array:
        if status == DONE:
            return path
        reached = path[-1, AT].real if len(path) else 0.0
        when = f"at {shown(reached, 'ms')} ({shown(reached * self.duty.speed, '°')} into the cycle)"
        if status == STALLED:
            hint = " Beside so stiff a film the mass hardly matters: try mass=0." if self.mass else ""
            raise ConvergenceError(f"The steps became too small {when}; residual over {tolerance:g}.{hint}")
        hint = " Outside a partial arc there is no film to hold the journal off." * self.assembly.has_arcs
        raise FilmCollapse(f"The surfaces touch {when}: the film is below {TOUCH:g} of the clearance.{hint}")
