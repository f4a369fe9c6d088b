"""A banded system with no symmetry, whose columns are diagonally dominant, and a small dense one."""

import numpy as np

from ..units import Array
from .compiler import inner, uncounted

# Dominant columns keep every multiplier below 1, so one this small changes nothing.
_NEGLIGIBLE = 1e-10


@inner
def subtract_multiple(values: Array, target: int, source: int, count: int, factor: float) -> None:
    """Take `factor` times one run of `values` from another. Unsigned indices let it use vector code."""
    to, origin = np.uint64(target), np.uint64(source)
    if count == 3:  # the commonest short run, for which a loop costs more than the work
        one, two = np.uint64(1), np.uint64(2)
        values[to] -= factor * values[origin]
        values[to + one] -= factor * values[origin + one]
        values[to + two] -= factor * values[origin + two]
        return
    for k in range(np.uint64(count)):
        values[to + k] -= factor * values[origin + k]


@uncounted
def solve_banded(band: Array, reach: int, sides: Array, count: int) -> None:
    """Solve in place for `count` right-hand sides, with no pivoting, passing over zeros.

    Entry (r, c) is band[r (2 reach + 1) + reach + c − r], and row r of the sides starts at sides[r count].
    """
    stride = 2 * reach + 1
    size = len(band) // stride
    for pivot in range(size):
        diagonal, span = pivot * stride + reach, min(reach, size - 1 - pivot)
        inverse = band[diagonal] = 1.0 / band[diagonal]
        for below in range(1, span + 1):
            entry = diagonal + below * (stride - 1)
            factor = band[np.uint64(entry)] * inverse
            if abs(factor) > _NEGLIGIBLE:
                subtract_multiple(band, entry + 1, diagonal + 1, span, factor)
                subtract_multiple(sides, (pivot + below) * count, pivot * count, count, factor)
    for row in range(size - 1, -1, -1):
        diagonal = row * stride + reach
        for ahead in range(1, min(reach, size - 1 - row) + 1):
            entry = band[np.uint64(diagonal + ahead)]
            if entry != 0:
                subtract_multiple(sides, row * count, (row + ahead) * count, count, entry)
        for k in range(np.uint64(row * count), np.uint64(row * count + count)):
            sides[k] *= band[diagonal]


@uncounted
def solve_dense(matrix: Array, size: int, answer: Array) -> None:
    """Solve by elimination with row pivoting. Each row of the flat `matrix` starts with its right-hand side."""
    stride = size + 1
    for pivot in range(size - 1, -1, -1):
        best = pivot
        for row in range(pivot):
            if abs(matrix[row * stride + pivot + 1]) > abs(matrix[best * stride + pivot + 1]):
                best = row
        for k in range(pivot + 2):
            here, there = pivot * stride + k, best * stride + k
            matrix[here], matrix[there] = matrix[there], matrix[here]
        inverse = 1.0 / matrix[pivot * stride + pivot + 1]
        for row in range(pivot):
            factor = matrix[row * stride + pivot + 1] * inverse
            subtract_multiple(matrix, row * stride, pivot * stride, pivot + 1, factor)
    for row in range(size):
        value = matrix[row * stride]
        for k in range(row):
            value -= matrix[row * stride + k + 1] * answer[k]
        answer[row] = value / matrix[row * stride + row + 1]
