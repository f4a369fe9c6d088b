"""A duty as the integrator reads it: a repeating table, linear between rows, and two harmonic terms."""

import math

import numpy as np

from ...numerics.compiler import compiled, inner
from ...units import Array

# Columns of the table. SPIN and ANGLE are the journal's, relative to the sleeve.
TIME, LOAD_X, LOAD_Y, SPIN, ANGLE = range(5)
# The harmonic terms: the load turns steadily, and the journal rocks about a starting angle.
LOAD_SPEED, LOAD_PHASE, AMPLITUDE, FREQUENCY, START_ANGLE = range(5)


@compiled
def locate(table: Array, time: float) -> tuple[int, int]:
    """The whole repeats before `time`, and the row that starts its interval."""
    period = table[-1, TIME]
    repeats = math.floor(time / period)
    row = np.searchsorted(table[:, TIME], time - repeats * period, side="right") - 1
    return repeats, min(max(row, 0), len(table) - 2)


@inner
def duty_at(
    table: Array, terms: Array, repeats: int, row: int, time: float
) -> tuple[complex, complex, float]:
    """The load, the journal's angle as a unit vector, and its spin."""
    since = time - repeats * table[-1, TIME] - table[row, TIME]
    part = since / (table[row + 1, TIME] - table[row, TIME])
    load = (1 - part) * complex(table[row, LOAD_X], table[row, LOAD_Y])
    load += part * complex(table[row + 1, LOAD_X], table[row + 1, LOAD_Y])
    spin = table[row, SPIN] + part * (table[row + 1, SPIN] - table[row, SPIN])
    angle = repeats * table[-1, ANGLE] + table[row, ANGLE] + since * (table[row, SPIN] + spin) / 2
    angle += terms[START_ANGLE]
    if terms[AMPLITUDE] != 0:
        angle += terms[AMPLITUDE] * math.sin(terms[FREQUENCY] * time)
        spin += terms[AMPLITUDE] * terms[FREQUENCY] * math.cos(terms[FREQUENCY] * time)
    heading = terms[LOAD_SPEED] * time + terms[LOAD_PHASE]
    if heading != 0:
        load *= complex(math.cos(heading), math.sin(heading))
    return load, complex(math.cos(angle), math.sin(angle)), spin


@compiled
def duty_history(table: Array, terms: Array, times: Array) -> tuple[Array, Array, Array]:
    load, turn = np.empty(len(times), np.complex128), np.empty(len(times), np.complex128)
    spin = np.empty(len(times))
    for k in range(len(times)):
        repeats, row = locate(table, times[k])
        load[k], turn[k], spin[k] = duty_at(table, terms, repeats, row, times[k])
    return load, turn, spin
