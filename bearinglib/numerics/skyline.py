"""A symmetric, positive definite system whose band varies from row to row."""

import numpy as np

from ..units import Array
from .compiler import uncounted


@uncounted
def solve_skyline(rows: Array, first: Array, base: Array, x: Array, count: int) -> None:
    """Solve in place by L D Lᵀ. Entry (r, c), for first[r] <= c <= r, is rows[base[r] + c].

    Unsigned indices spare Numba its test for negative ones, which doubles the speed.
    """
    for r in range(np.uint64(count)):
        row, start = np.uint64(base[r]), np.uint64(first[r])
        for c in range(start, r):
            above, entry = np.uint64(base[c]), rows[row + c]
            k = max(start, np.uint64(first[c]))
            while k < c:
                entry -= rows[row + k] * rows[above + k]
                k += np.uint64(1)
            rows[row + c] = entry
        diagonal, right = rows[row + r], x[r]
        for c in range(start, r):
            factor = rows[row + c] * rows[np.uint64(base[c]) + c]
            diagonal -= factor * rows[row + c]
            right -= factor * x[c]
            rows[row + c] = factor
        rows[row + r], x[r] = 1.0 / diagonal, right
    for r in range(np.uint64(count)):
        x[r] *= rows[np.uint64(base[r]) + r]
    for back in range(count - 1, -1, -1):
        row, known = np.uint64(base[back]), x[back]
        for c in range(np.uint64(first[back]), np.uint64(back)):
            x[c] -= rows[row + c] * known
