"""The spectral grid: Fourier points around the bearing, one polynomial to a zone along it."""

import math
from functools import cache

import numpy as np

from ..numerics.lobatto import interpolation_matrix, lobatto
from ..units import Array
from .grooves import Case


@cache
def _fourier_derivative(count: int) -> Array:
    lag = np.subtract.outer(np.arange(count), np.arange(count))
    return (lag != 0) * 0.5 * (-1.0) ** lag / np.sin(math.pi * np.where(lag, lag, 1) / count)


class Circle:
    """An odd number of points, evenly spaced in φ, where tan(θ/2) = crowding · tan(φ/2)."""

    def __init__(self, count: int, eccentricity_ratio: float) -> None:
        self.crowding = ((1 - eccentricity_ratio) / (1 + eccentricity_ratio)) ** 0.25
        half = math.pi * np.arange(count) / count
        self.angle = 2 * np.arctan2(self.crowding * np.sin(half), np.cos(half))
        stretch = self.crowding / (np.cos(half) ** 2 + (self.crowding * np.sin(half)) ** 2)
        self.weight = stretch * 2 * math.pi / count
        self.derivative = _fourier_derivative(count) / stretch[:, None]
        self.normal = np.exp(1j * self.angle)

    def interpolation(self, angle: Array) -> Array:
        count = len(self.angle)
        phi = 2 * np.arctan2(np.sin(angle / 2), self.crowding * np.cos(angle / 2))
        modes = np.exp(1j * np.outer(phi, np.fft.fftfreq(count, 1 / count)))
        return np.fft.fft(modes, axis=1).real / count


class Line:
    """Lobatto elements between `edges`. Points are listed element by element, so a join appears twice.

    `spread` takes values at the distinct nodes to the points; `derivative` takes them to slopes there.
    """

    def __init__(self, edges: Array, degree: int, periodic: bool = False) -> None:
        nodes, weights, derivative = lobatto(degree)
        half, self.edges, self.degree = np.diff(edges) / 2, edges, degree
        self.point = (edges[:-1, None] + half[:, None] * (nodes + 1)).ravel()
        self.weight = np.outer(half, weights).ravel()
        count = len(half) * degree + (not periodic)
        self.node = (np.arange(len(half))[:, None] * degree + np.arange(degree + 1)).ravel() % count
        self.spread = np.eye(count)[self.node]
        slopes = derivative @ self.spread.reshape(len(half), degree + 1, count) / half[:, None, None]
        self.derivative = slopes.reshape(-1, count)

    def per_point(self, per_element: Array) -> Array:
        return np.repeat(per_element, self.degree + 1)

    def interpolation(self, z: Array) -> Array:
        element = np.clip(np.searchsorted(self.edges, z) - 1, 0, len(self.edges) - 2)
        local = 2 * (z - self.edges[element]) / np.diff(self.edges)[element] - 1
        rows = self.spread.reshape(len(self.edges) - 1, self.degree + 1, -1)[element]
        return np.einsum("pk,pkn->pn", interpolation_matrix(lobatto(self.degree)[0], local), rows)


class Grid:
    """Half the length when the bearing is aligned, and so symmetric about its mid-plane."""

    def __init__(self, case: Case, around: int, degree: int) -> None:
        edges, side = case.zones()
        self.is_half = case.misalignment == 0
        if not self.is_half:
            edges, side = np.concatenate([-edges[:0:-1], edges]), np.concatenate([-side[::-1], side])
        self.circle, self.line = Circle(around, case.eccentricity_ratio), Line(edges, degree)
        self.side = self.line.per_point(side)
        self.free = slice(0 if self.is_half else 1, -1)  # the ends are at ambient
        self.weight = np.outer(self.circle.weight, self.line.weight)
        self.area = 2 * math.pi * (edges[-1] - edges[0])

    def values_at(self, values: Array, angle: Array, z: Array) -> Array:
        along = self.line.interpolation(np.abs(z) if self.is_half else z)
        return self.circle.interpolation(angle) @ values @ along.T
