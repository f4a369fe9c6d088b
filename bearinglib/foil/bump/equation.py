"""A gas film on a foil that rests on springs, as equations on a grid.

θ runs from the foil's edge, with the rotation, and ζ = 2z/L. With the gauge pressure p = P − 1, the journal at e and
the compliance α = Pₐ/(kC):

    ∂/∂θ (ΛPH − H³ P ∂P/∂θ) − (D/L)² H³ ∂/∂ζ (P ∂P/∂ζ) + 2Λ ∂(PH)/∂(ωt) = 0,    H = 1 − e·n + α ⟨max(p, 0)⟩,

where ⟨⟩ is the mean along the length. Round the bearing these are finite volumes, whose drag is taken from upstream
to second order; along it, one polynomial. The foil's deflection belongs to its own ring of nodes, so it leaves
Newton's matrix banded.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.linalg import solve_banded

from ...numerics.lobatto import half_length
from ...units import Array

_SHIFTS = (-2, -1, 0, 1)  # the rings that one ring's balance feels


@dataclass(frozen=True)
class BumpCase:
    bearing_number: float
    length_ratio: float
    compliance: float
    loss_factor: float = 0.0


@cache
def _band_places(rings: int, along: int) -> Array:
    """Where entry [shift, ring, a, b] of the blocks lies in LAPACK's banded storage, widened by two rings each way."""
    shift, ring, a, b = np.ix_(_SHIFTS, range(rings), range(along), range(along))
    return (2 * along - 1 + a - b - shift * along) * (rings + 4) * along + (ring + shift + 2) * along + b


class BumpEquation:
    """A pressure is an array [ring, node along], whose first and last rings are the foil's edge and stay at zero."""

    def __init__(self, case: BumpCase, angle: Array, along: int) -> None:
        self.case, self.angle = case, angle
        nodes, weights, stiffness = half_length(along)
        self.nodes, self.mean = nodes[:-1], weights[:-1]
        self._leak = stiffness[:-1, :-1] / self.mean[:, None] / case.length_ratio**2
        self.normal, self.step = np.array([np.cos(angle), np.sin(angle)]).T, np.diff(angle)
        self.width = (self.step[1:] + self.step[:-1]) / 2
        self._reach = np.append(
            0, self.step[1:] / self.step[:-1] / 2
        )  # from a node to its face, in steps behind
        # The drag's outflow from each ring per unit PH at each shift.
        ahead, behind = self._reach[1:], self._reach[:-1]
        self._drag = case.bearing_number * np.array([behind, -1 - ahead - behind, 1 + ahead, 0 * ahead])
        self._rings = np.maximum(np.arange(1, len(angle) - 1) + np.array(_SHIFTS)[:, None], 0)

    def film(self, gauge: Array, position: Array) -> Array:
        return 1 - self.normal @ position + self.case.compliance * np.maximum(gauge, 0) @ self.mean

    def read(self, bearing: Array) -> Array:
        """Takes the inner rings' pressure to its load W/(PₐLD). `bearing` is the part of each node that counts."""
        return (
            self.normal[1:-1].T[:, :, None] * self.width[:, None] * bearing[1:-1] * self.mean / 2
        ).reshape(2, -1)

    def load(self, gauge: Array) -> Array:
        return self.read(gauge > 0) @ gauge[1:-1].ravel()

    def outflow(self, gauge: Array, film: Array) -> Array:
        """The mass that leaves each inner node."""
        potential = gauge + gauge**2 / 2  # its slope is P ∂P/∂θ
        pushed = ((film[1:] + film[:-1]) / 2)[:, None] ** 3 * np.diff(potential, axis=0) / self.step[:, None]
        dragged = (self._drag[:, :, None] * (film[:, None] - 1 + gauge * film[:, None])[self._rings]).sum(
            axis=0
        )
        leaked = (self.width * film[1:-1] ** 3)[:, None] * potential[1:-1] @ self._leak.T
        return dragged - np.diff(pushed, axis=0) + leaked

    def slopes(self, gauge: Array, film: Array) -> tuple[Array, Array]:
        """Its change per unit pressure, [shift, ring, a, b], and per unit film, [shift, ring, a]."""
        pressure, potential, face = 1 + gauge, gauge + gauge**2 / 2, (film[1:] + film[:-1]) / 2
        conductance = face**3 / self.step
        throttle = (1.5 * face**2 / self.step)[:, None] * np.diff(potential, axis=0)
        spread = np.array(
            [0 * self.width, -conductance[:-1], conductance[:-1] + conductance[1:], -conductance[1:]]
        )
        near, along = pressure[self._rings], np.arange(len(self.mean))
        by_pressure = np.zeros((*near.shape, len(along)))
        by_pressure[:, :, along, along] = (self._drag * film[self._rings])[:, :, None] + spread[
            :, :, None
        ] * near
        by_pressure[2] += (self.width * film[1:-1] ** 3)[:, None, None] * self._leak * near[2][:, None, :]
        by_film = self._drag[:, :, None] * near
        by_film[1] += throttle[:-1]
        by_film[2] += (3 * self.width * film[1:-1] ** 2)[:, None] * potential[1:-1] @ self._leak.T
        by_film[2] -= np.diff(throttle, axis=0)
        by_film[3] -= throttle[1:]
        return by_pressure, by_film

    def per_motion(self, by_film: Array) -> Array:
        """The outflow's change per unit motion of the journal, [node, 2]."""
        return -np.einsum("sra,srk->rak", by_film, self.normal[self._rings]).reshape(-1, 2)

    def per_deflection(self, by_film: Array, bearing: Array) -> Array:
        """Its change per unit pressure by way of the foil, as blocks."""
        return by_film[..., None] * (self.case.compliance * bearing * self.mean)[self._rings][:, :, None, :]

    def banded(self, blocks: Array) -> Array:
        rings, along = blocks.shape[1:3]
        band = np.zeros((5 * along - 1, (rings + 4) * along), blocks.dtype)
        band.ravel()[_band_places(rings, along)] = blocks
        return band[:, 2 * along : -2 * along]

    def solve(self, band: Array, right: Array) -> Array:
        along = len(self.mean)
        return solve_banded((3 * along - 1, 2 * along - 1), band, right, check_finite=False)

    def fitted_angles(self, gauge: Array, film: Array, count: int) -> Array:
        """A new grid, closest where the film and the pressure bend most."""

        def bending(values: Array) -> Array:
            return np.abs(np.diff(np.diff(values) / self.step)) / self.width

        mean = gauge @ self.mean
        density = np.sqrt(1 + bending(np.log(film)) + 3 * bending(mean) / (np.abs(mean).max() + 1e-300))
        spacing = 1 / np.concatenate([density[:1], density, density[-1:]])
        # Neighbouring steps may differ only a little, or the differences lose their order.
        growth = 0.25 * count / np.trapezoid(1 / spacing, self.angle) * self.angle
        spacing = np.minimum(
            np.minimum.accumulate(spacing - growth) + growth,
            np.minimum.accumulate((spacing + growth)[::-1])[::-1] - growth,
        )
        passed = np.append(0, np.cumsum(2 * self.step / (spacing[1:] + spacing[:-1])))
        angle = np.interp(np.linspace(0, passed[-1], count + 1), passed, self.angle)
        angle[-1] = math.tau
        return angle
