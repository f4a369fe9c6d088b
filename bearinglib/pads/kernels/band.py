"""The linear solve of a pad's temperature: a grid of columns, with a second upstream neighbour."""

import numpy as np

from ...numerics.compiler import compiled
from ...units import Array


@compiled
def solve_band(diagonals: Array, right: Array, height: int) -> None:
    """Overwrites `right` [row, case]. The diagonals lie at −2, −1 and +1 columns of `height`, and −1, 0 and +1 rows.

    LAPACK would fill the whole band. Where no oil flows backward and no metal conducts, nothing lies a column
    ahead, and skipping those zeros is ten times quicker.
    """
    size, cases = right.shape
    upper, reach, row = np.zeros((size, height + 1)), np.zeros(size, np.int64), np.zeros(3 * height + 1)
    middle = 2 * height
    for r in range(size):
        for k in range(len(row)):
            row[k] = 0.0
        row[0], row[height], row[3 * height] = diagonals[0, r], diagonals[1, r], diagonals[2, r]
        for k in range(3):
            row[middle - 1 + k] = diagonals[3 + k, r]
        for c in range(max(middle - r, 0), middle):
            if abs(row[c]) > 1e-40:
                above = r - middle + c
                factor = row[c] * upper[above, 0]
                for k in range(1, reach[above] + 1):
                    row[c + k] -= factor * upper[above, k]
                for case in range(cases):
                    right[r, case] -= factor * right[above, case]
        upper[r, 0] = 1 / row[middle]
        for k in range(1, height + 1):
            upper[r, k] = row[middle + k]
            if abs(row[middle + k]) > 1e-40:
                reach[r] = k
    for r in range(size - 1, -1, -1):
        for case in range(cases):
            for k in range(1, reach[r] + 1):
                right[r, case] -= upper[r, k] * right[r + k, case]
            right[r, case] *= upper[r, 0]
