"""Plane vectors: pairs (x, y) for callers, and complex numbers x + iy for solvers."""

import numpy as np

from ..errors import InputError
from ..units import Array, Values, to_si_array


def to_complex(vectors: Values, kind: str, name: str) -> Array:
    array = to_si_array(vectors, kind, name)
    if array.shape[-1:] != (2,):
        raise InputError(f"{name} has shape {array.shape}: give a pair (x, y), or an array of pairs.")
    return array[..., 0] + 1j * array[..., 1]


def to_point(vector: Values, kind: str, name: str) -> complex:
    point = to_complex(vector, kind, name)
    if point.ndim:
        raise InputError(f"{name} holds {point.size} points: give one pair (x, y).")
    return complex(point)


def to_pairs(vectors: Array | complex) -> Array:
    array = np.asarray(vectors)
    return np.stack([array.real, array.imag], axis=-1)
