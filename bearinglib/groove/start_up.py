"""A centred bearing that starts from rest: its grooves pump the film up to its steady pressure."""

import numpy as np
from scipy.integrate import solve_ivp

from ..errors import InputError
from ..units import Array, Value, Values, to_si_array
from .grooves import Case, Grooves
from .smoothing import smooth

_CELLS = 40  # from the mid-plane to one end


def start_up(*, bearing_number: Value, grooves: Grooves | None, times: Values) -> tuple[Array, Array, Array]:
    """How the grooves of a centred bearing pump its film up from ambient pressure.

    The bearing has L/D = 1, and the speed is there in full from the first instant. With nothing depending
    on θ, the narrow-groove equation is 2Λ⟨h⟩ ∂P/∂τ = −∂(P q_z)/∂z, where τ = ωt. It is solved by finite
    volumes on 40 cells, so the grooved length is rounded to whole cells.

    Parameters
    ----------
    bearing_number : float
        Λ = 6μωR²/(PₐC²); above 0, at most 10,000.
    grooves : Grooves or None
        The groove pattern.
    times : array_like, shape (n,)
        ωt, in radians of rotation: two or more plain numbers that rise from zero or more.

    Returns
    -------
    axial_position : ndarray, shape (41,)
        z/L, from the mid-plane (0) to the end (0.5).
    pressure : ndarray, shape (n, 41)
        P, absolute over Pₐ, at each time and position.
    flow : ndarray, shape (n, 41)
        The dimensionless outward mass flow P q_z, likewise. It is negative while the grooves fill the film.

    Raises
    ------
    InputError
        An argument is out of range, or `times` does not rise.

    Examples
    --------
    >>> design = Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    >>> z, pressure, flow = start_up(bearing_number=9, grooves=design, times=[0, 1000])
    >>> pressure[:, 0].round(2).tolist()
    [1.0, 1.33]
    """
    case, when = Case(bearing_number=bearing_number, grooves=grooves), to_si_array(times, "number", "times")
    if when.ndim != 1 or len(when) < 2 or when[0] < 0 or (np.diff(when) <= 0).any():
        raise InputError("times: give two or more values that rise from zero or more.")
    z = np.linspace(0, 1, _CELLS + 1)
    grooved = np.clip((z[1:] - 1 + case.grooves.length_fraction) * _CELLS, 0, 1).round()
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
