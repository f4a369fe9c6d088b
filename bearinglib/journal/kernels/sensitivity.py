"""How a massless journal's path depends on its start, from the linearised motion along that path."""

import cmath
import math

import numpy as np

from ...numerics.compiler import compiled
from ...numerics.interrupts import stop_if_interrupted
from ...units import Array
from .film import EXACT, balance, narrowest_gap
from .integrator import AT, interpolate
from .schedule import duty_history

_GAUSS = 0.5 + np.array([-1, 1]) / math.sqrt(12)


@compiled
def sensitivity(
    segments: Array, maps: Array, table: Array, terms: Array, path: Array
) -> tuple[complex, complex]:
    """How far the end moves when the start moves by one along x, and along y.

    A small displacement obeys ż = a z + b z̄. Each step applies Magnus's exponential of order four,
    which is exact for a steady state and so cannot make a neutral orbit look stable or unstable.
    """
    times = np.empty(2 * len(path) - 2)
    for n in range(len(times)):
        before, after = path[n // 2, AT].real, path[n // 2 + 1, AT].real
        times[n] = before + _GAUSS[n % 2] * (after - before)
    position, velocity = interpolate(path, times)
    load, turn, spin = duty_history(table, terms, times)
    along_x, along_y, a, b = 1 + 0j, 1j, 0j, 0j
    for n in range(len(times)):
        stop_if_interrupted()
        at, state = position[n], (turn[n], spin[n], load[n])
        nudge = 1e-7 * segments[0].clearance * narrowest_gap(segments, at, turn[n])
        moving = balance(segments, maps, at, *state, velocity[n], EXACT)
        by_x = balance(segments, maps, at + nudge, *state, moving, EXACT) - moving
        by_y = balance(segments, maps, at + 1j * nudge, *state, moving, EXACT) - moving
        half = (path[n // 2 + 1, AT] - path[n // 2, AT]).real / (4 * nudge)
        a0, b0, a, b = a, b, half * (by_x - 1j * by_y), half * (by_x + 1j * by_y)
        if n % 2:
            direct = a0 + a + 2j * (b * b0.conjugate()).imag / math.sqrt(3)
            mirrored = b0 + b + 2j * (a.imag * b0 - a0.imag * b) / math.sqrt(3)
            # Less its trace, the exponent squares to a multiple of the identity.
            root = cmath.sqrt(complex((mirrored * mirrored.conjugate()).real - direct.imag**2 + 1e-30))
            grown = math.exp(direct.real)
            odd = grown * (cmath.sinh(root) / root).real
            direct, mirrored = complex(grown * cmath.cosh(root).real, odd * direct.imag), odd * mirrored
            along_x = direct * along_x + mirrored * along_x.conjugate()
            along_y = direct * along_y + mirrored * along_y.conjugate()
    return along_x, along_y
