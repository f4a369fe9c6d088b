"""A centred bearing that starts from rest: its grooves pump the film up to its steady pressure."""

import numpy as np
from scipy.integrate import solve_ivp

from ..errors import InputError
from ..units import Array, Value, Values, to_si_array
from .grooves import Case, Grooves
from .smoothing import smooth

_CELLS = 40  # from the mid-plane to one end


def start_up(*, bearing_number: Value, grooves: Grooves, times: Values) -> tuple[Array, Array, Array]:
    """z/L from the mid-plane to the end; and P and the outward mass flow there, at each ωt of `times`.

    The bearing has L/D = 1, and the speed is there in full from the first instant. With nothing depending
    on θ, the narrow-groove equation is 2Λ⟨h⟩ ∂P/∂τ = −∂(P q_z)/∂z, solved here by finite volumes.
    """
    case, when = Case(bearing_number=bearing_number, grooves=grooves), to_si_array(times, "number", "times")
    if when.ndim != 1 or len(when) < 2 or when[0] < 0 or (np.diff(when) <= 0).any():
        raise InputError("times: give two or more values that rise from zero or more.")
    z = np.linspace(0, 1, _CELLS + 1)
    grooved = np.clip((z[1:] - 1 + grooves.length_fraction) * _CELLS, 0, 1).round()
    film = smooth(case, np.ones(_CELLS), grooved)
    storage = case.bearing_number / _CELLS * (film.mean_film + np.append(0, film.mean_film[:-1]))

    def outflow(inner: Array) -> Array:
        pressure = np.append(inner, 1.0)
        return (pressure[1:] + pressure[:-1]) / 2 * (film.pumping - film.along * np.diff(pressure) * _CELLS)

    def rise(_: float, inner: Array) -> Array:
        return -np.diff(outflow(inner), prepend=0) / storage

    inner = solve_ivp(rise, (0, when[-1]), np.ones(_CELLS), "LSODA", when, rtol=1e-7, atol=1e-9).y.T
    flow = np.array([np.interp(z, np.append(0, z[1:] - z[1] / 2), np.append(0, outflow(p))) for p in inner])
    return z / 2, np.pad(inner, ((0, 0), (0, 1)), constant_values=1), flow
