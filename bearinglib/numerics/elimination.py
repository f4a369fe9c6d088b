"""Gaussian elimination, for a skyline matrix with no symmetry and for a small dense one."""

import numpy as np

from ..units import Array
from .compiler import helper, inner
from .interrupts import stop_if_interrupted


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


@inner
def _subtract_four(values: Array, target: int, source: int, count: int, factors: Array) -> None:
    """The same for four runs in a row, with a quarter of the writing."""
    a, b, c, d = factors[0], factors[1], factors[2], factors[3]
    to, run = np.uint64(target), np.uint64(count)
    one = np.uint64(source)
    two, three, four = one + run, one + run + run, one + run + run + run
    for k in range(run):
        values[to + k] -= (
            a * values[one + k] + b * values[two + k] + c * values[three + k] + d * values[four + k]
        )


@helper
def factorise(lower: Array, upper: Array, first: Array, base: Array, size: int) -> None:
    """L U in place, with no pivoting, so the columns must be diagonally dominant.

    For first[r] <= c < r, entry (r, c) is lower[base[r] + c] and entry (c, r) is upper[base[r] + c]. The
    diagonal is upper[base[r] + r], and is left as its inverse. No base may be negative.
    """
    for r in range(np.uint64(size)):
        if r % np.uint64(64) == 0:
            stop_if_interrupted()
        own, start = np.uint64(base[r]), np.uint64(first[r])
        diagonal = upper[own + r]
        for c in range(start, r):
            other, above, left = np.uint64(base[c]), upper[own + c], lower[own + c]
            k = max(start, np.uint64(first[c]))
            while k < c:  # too short a run for vector code, which a `for` would bring
                above -= lower[other + k] * upper[own + k]
                left -= lower[own + k] * upper[other + k]
                k += np.uint64(1)
            upper[own + c], lower[own + c] = above, left * upper[other + c]
            diagonal -= lower[own + c] * above
        upper[own + r] = 1.0 / diagonal


@helper
def substitute(
    lower: Array, upper: Array, first: Array, base: Array, size: int, sides: Array, count: int
) -> None:
    """Solve in place for `count` right-hand sides, whose row r starts at sides[r · count]."""
    for r in range(size):
        if r % 64 == 0:
            stop_if_interrupted()
        c = first[r]
        while c + 4 <= r and count > 3:
            _subtract_four(sides, r * count, c * count, count, lower[base[r] + c :])
            c += 4
        for rest in range(c, r):
            subtract_multiple(sides, r * count, rest * count, count, lower[np.uint64(base[r] + rest)])
    for r in range(size - 1, -1, -1):
        inverse = upper[base[r] + r]
        for k in range(np.uint64(r * count), np.uint64(r * count + count)):
            sides[k] *= inverse
        for c in range(first[r], r):
            subtract_multiple(sides, c * count, r * count, count, upper[np.uint64(base[r] + c)])


@helper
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
