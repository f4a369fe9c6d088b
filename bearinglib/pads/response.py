"""The journal's impedance K + iνC, once each free pad has moved as its film and its support make it."""

import math
from dataclasses import dataclass

import numpy as np

from ..contract.linear import Linear
from ..contract.threshold import neutral_whirls
from ..units import Array

_WHIRL_RATIOS = np.geomspace(1e-3, 10, 200)


@dataclass(frozen=True)
class Support:
    """What holds a free pad, in the film's units, with time as ωt."""

    inertia: float  # in tilt, as a mass at the pad's centre of curvature
    mass: float
    stiffness: float | None  # None for a rigid pivot


@dataclass(frozen=True)
class Response:
    """Each array has an entry for every pad that carries a load. With no `support` the pads are held."""

    axes: Array
    stiffness: Array
    damping: Array
    support: Support | None

    def impedance(self, whirl_ratio: Array) -> Array:
        ratio = whirl_ratio[:, None]
        film = self.stiffness + 1j * ratio[..., None, None] * self.damping
        if self.support is None:
            return (self.axes.transpose(0, 2, 1) @ film @ self.axes).sum(axis=1)
        # The support is in series with the film. Only its give matters in tilt: a massless pad has no end of it.
        held, zero = np.ones_like(ratio), np.zeros_like(ratio)
        pivot, give = (
            (held, zero)
            if self.support.stiffness is None
            else (self.support.stiffness - self.support.mass * ratio**2, held)
        )
        tilt = -self.support.inertia * ratio**2
        (rr, rt), (tr, tt) = film.transpose(2, 3, 0, 1)
        determinant = rr * tt - rt * tr
        common = (pivot + give * rr) * (tilt + tt) - give * rt * tr
        series = np.array(
            [
                [pivot * (determinant + tilt * rr), pivot * tilt * rt],
                [pivot * tilt * tr, tilt * (pivot * tt + give * determinant)],
            ]
        )
        return (self.axes.transpose(0, 2, 1) @ (series / common).transpose(2, 3, 0, 1) @ self.axes).sum(
            axis=1
        )

    def unreduced(self, support: Support) -> Linear:
        """The journal's (x, y), and then each pad's tilt and, if its pivot yields, its outward motion."""
        own = 1 if support.stiffness is None else 2
        size = 2 + own * len(self.axes)
        relative = np.zeros((len(self.axes), 2, size))
        relative[:, :, :2] = self.axes
        for k, pad in enumerate(relative):
            pad[:, 2 + own * k : 2 + own * (k + 1)] = np.array([[0, -1], [1, 0]])[:, :own]
        inertia, springs = (
            np.append([0, 0], np.tile(pair[:own], len(self.axes)))
            for pair in ((support.inertia, support.mass), (0, support.stiffness or 0))
        )
        damping, stiffness = (
            (relative.transpose(0, 2, 1) @ film @ relative).sum(axis=0)
            for film in (self.damping, self.stiffness)
        )
        return Linear(inertia, damping, stiffness + np.diag(springs))

    def whirl_threshold(self, support: Support) -> tuple[float, float]:
        """The critical mass and its whirl ratio. A barely loaded pad's damper can be negative for a slow motion."""
        # One pad alone leaves a direction with no impedance, where rounding would find whirls but for a little drag.
        drag = 1e-6j * self.damping.max() * np.eye(2)
        whirls = neutral_whirls(
            lambda ratio: self.impedance(ratio) + drag * ratio[:, None, None], _WHIRL_RATIOS
        )
        masses = [(stiffness / ratio**2, abs(ratio)) for stiffness, ratio in whirls if stiffness]
        mass, ratio = min(masses, default=(math.inf, 0.0))
        if len(masses) < len(whirls):  # a whirl with no spring behind it may grow at any mass
            light = self.unreduced(support)
            light.inertia[:2] = min(mass / 2, 0.01 * self.damping.max())
            fastest = max(np.linalg.eigvals(light.first_order()), key=np.real)
            if fastest.real > 1e-6:
                return 0.0, float(abs(fastest.imag))
        return mass, ratio

    def coefficients(self, whirl_ratio: Array) -> tuple[Array, Array]:
        ratio = np.maximum(np.abs(whirl_ratio).ravel(), 1e-6)
        impedance, shape = self.impedance(ratio), (*whirl_ratio.shape, 2, 2)
        return impedance.real.reshape(shape), (impedance.imag / ratio[:, None, None]).reshape(shape)
