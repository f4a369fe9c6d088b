"""The journal's impedance K + iνC, once each free pad has moved as its film and its support make it."""

from dataclasses import dataclass

import numpy as np

from ..units import Array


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

    def coefficients(self, whirl_ratio: Array) -> tuple[Array, Array]:
        ratio = np.maximum(np.abs(whirl_ratio).ravel(), 1e-6)
        impedance, shape = self.impedance(ratio), (*whirl_ratio.shape, 2, 2)
        return impedance.real.reshape(shape), (impedance.imag / ratio[:, None, None]).reshape(shape)
