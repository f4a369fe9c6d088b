"""Reynolds' equation with Swift–Stieber cavitation, as a linear complementarity problem.

Unknowns are P[i, j]: i runs around the bearing, j along half its length. The operator is

    (A P)[i, j] = weight[j] (face[i] (P[i, j] - P[i+1, j]) + face[i-1] (P[i, j] - P[i-1, j]))
                  + column[i] (axial @ P[i])[j]

and the problem is P >= 0, A P >= source, with equality in one of the two at every node.
"""

import numpy as np

from ..units import Array
from .compiler import compiled
from .interrupts import stop_if_interrupted
from .skyline import solve_skyline


@compiled
def solve_wet(
    face: Array, column: Array, weight: Array, axial: Array, source: Array, wet: Array, leak: Array
) -> Array:
    """The pressure that is zero at dry nodes and satisfies the equation at wet ones.

    `leak` is a further conductance from each node to ambient.
    """
    around, along = wet.shape
    # Numbering from the driest column keeps the wrap-around out of the matrix's profile.
    start, fewest = 0, along + 1
    for i in range(around):
        wet_nodes = 0
        for j in range(along):
            wet_nodes += wet[i, j]
        if wet_nodes < fewest:
            start, fewest = i, wet_nodes
    size = around * along
    number = np.empty((around, along), np.int64)
    first, base = np.empty(size, np.int64), np.empty(size, np.int64)
    rows, x = np.empty(size * (2 * along + fewest + 1)), np.empty(size)
    count = used = 0
    for step in range(around):
        i = start + step - around * (start + step >= around)
        before, after, top = i - 1, i + 1 - around, count  # a negative index wraps round
        for j in range(along):
            if not wet[i, j]:
                continue
            behind = number[before, j] if step > 0 and wet[before, j] else count
            ahead = number[after, j] if step == around - 1 and wet[after, j] else count
            number[i, j], first[count] = count, min(top, behind, ahead)
            row = base[count] = used - first[count]
            used = row + count + 1
            for c in range(first[count], count):
                rows[row + c] = 0.0
            rows[row + behind] = -weight[j] * face[before]
            rows[row + ahead] = -weight[j] * face[i]
            for k in range(j + 1):
                if wet[i, k]:
                    rows[row + number[i, k]] = column[i] * axial[j, k]
            rows[row + count] += weight[j] * (face[i] + face[before]) + leak[i, j]
            x[count] = weight[j] * source[i]
            count += 1
    solve_skyline(rows, first, base, x, count)
    pressure = np.zeros((around, along))
    for i in range(around):
        for j in range(along):
            if wet[i, j]:
                pressure[i, j] = x[number[i, j]]
    return pressure


@compiled
def solve_cavitating(
    face: Array, column: Array, weight: Array, axial: Array, source: Array, wet: Array, feed_line: bool
) -> tuple[Array, bool]:
    """Pressure, and whether it converged. `wet` is the first guess and is left as the answer's.

    Block principal pivoting: swap every node that breaks its condition, and when that stops
    helping swap one at a time, which must end for a positive definite matrix (Murty's rule).
    A feed line holds column 0 at ambient.
    """
    around, along = wet.shape
    fewest, patience = around * along + 1, around
    no_leak = np.zeros((around, along))
    for _ in range(20 * around * along):
        stop_if_interrupted()
        pressure = solve_wet(face, column, weight, axial, source, wet, no_leak)
        wrong = 0
        for i in range(1 if feed_line else 0, around):
            before, after = i - 1, i + 1 - around
            for j in range(along):
                if wet[i, j]:
                    broken = pressure[i, j] < 0
                else:
                    inflow = source[i] + face[i] * pressure[after, j] + face[before] * pressure[before, j]
                    inflow *= weight[j]
                    for k in range(along):
                        inflow -= column[i] * axial[j, k] * pressure[i, k]
                    broken = inflow > 1e-12 * abs(source[i])
                if broken:
                    if patience > 0 or wrong == 0:
                        wet[i, j] = not wet[i, j]
                    wrong += 1
        if wrong == 0:
            return pressure, True
        patience = around if wrong < fewest else patience - 1
        fewest = min(fewest, wrong)
    return pressure, False


@compiled
def solve_many(
    face: Array,
    column: Array,
    weight: Array,
    axial: Array,
    sources: Array,
    wet: Array,
    feed_line: bool,
    chained: bool,
) -> tuple[Array, bool]:
    """One pressure per source. When `chained`, each starts from the wet region of the one before."""
    cases, around, along = wet.shape
    pressures, converged = np.empty((cases, around, along)), True
    for case in range(cases):
        guess = wet[0 if chained else case]
        pressure, done = solve_cavitating(face, column, weight, axial, sources[case], guess, feed_line)
        converged = converged and done
        for i in range(around):
            for j in range(along):
                pressures[case, i, j] = pressure[i, j]
    return pressures, converged
