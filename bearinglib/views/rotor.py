"""Plots of one bearing across a range of speeds."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..rotor.state import BearingState
from .charts import BLACK, RED, clearance_circle, label, plot


def _rpm(states: Sequence[BearingState]) -> Any:
    return np.array([state.speed for state in states]) * 30 / np.pi


@plot(columns=2)
def locus(states: Sequence[BearingState], *, ax: Any) -> None:
    """Where the journal sits at each speed, and its film."""
    ratio = np.array([state.position * (1 - state.eccentricity_ratio) / state.min_film for state in states])
    ax[0].plot(*ratio.T, "-o", ms=3)
    for k, words in ((0, "slowest"), (-1, "fastest")):
        ax[0].annotate(words, ratio[k], (-6, 0), textcoords="offset points", ha="right", va="center")
    clearance_circle(ax[0], "Locus; the load acts downward")
    ax[1].plot(_rpm(states), [state.min_film * 1e6 for state in states])
    ax[1].set_ylim(bottom=0)
    label(ax[1], "speed [rpm]", "minimum film [µm]", "Film")


@plot(columns=2)
def coefficients(states: Sequence[BearingState], *, ax: Any) -> None:
    for axis, name, letter, unit, scale in (
        (ax[0], "stiffness", "k", "MN/m", 1e6),
        (ax[1], "damping", "c", "kN·s/m", 1e3),
    ):
        values = np.array([getattr(state, name) for state in states]).reshape(-1, 4) / scale
        axis.plot(_rpm(states), values, label=[letter + pair for pair in ("xx", "xy", "yx", "yy")])
        label(axis, "speed [rpm]", f"{name} [{unit}]", name.capitalize())


@plot(columns=2)
def whirl(result: tuple[Sequence[BearingState], Sequence[tuple[float, float]], float], *, ax: Any) -> None:
    """From (states, their whirl thresholds, the rotor's mass)."""
    states, thresholds, mass = result
    critical, ratio = np.array(thresholds).T
    bounded = np.isfinite(critical)
    ax[0].plot(
        _rpm(states), np.where(bounded & (critical > 0), critical, np.nan), "-o", ms=3, label="critical mass"
    )
    ax[0].axhline(mass, color=BLACK, ls=":", label="this rotor")
    whirling = _rpm(states)[critical < mass]
    ax[0].plot(whirling, np.full(len(whirling), mass), "x", color=RED, label="it whirls")
    label(
        ax[0],
        "speed [rpm]",
        "mass per bearing [kg]",
        "Where there is no curve, any mass is stable" * (not bounded.all()),
        log="y",
    )
    ax[1].plot(_rpm(states), np.where(bounded, ratio, np.nan), "-o", ms=3)
    label(ax[1], "speed [rpm]", "whirl ratio", "Frequency at the threshold")


@plot(columns=2, height=3.2)
def margin(result: tuple[BearingState, tuple[float, float], float], *, ax: Any) -> None:
    """From (state, its whirl threshold, the rotor's mass)."""
    state, (critical, ratio), mass = result
    at = state.position * (1 - state.eccentricity_ratio) / state.min_film
    ax[0].plot([0, at[0]], [0, at[1]], "-o", markevery=[1])
    clearance_circle(ax[0], f"ε = {state.eccentricity_ratio:.2f}")
    system = np.block([[np.zeros((2, 2)), np.eye(2)], [-np.hstack(state.coefficients(ratio or 0.5)) / mass]])
    rates, shapes = np.linalg.eig(system)
    turns = np.linspace(0, 16, 500)
    exponent = np.outer(2 * np.pi * turns / state.speed, rates)
    modes = np.exp(exponent.real.clip(max=50) + 1j * exponent.imag) * np.linalg.solve(shapes, [0, 1, 0, 0])
    ax[1].plot(turns, (modes @ shapes[1]).real.clip(-4, 4))
    ax[1].set(xlim=(0, 16), ylim=(-3, 3))
    limit = f"critical mass {critical:.4g} kg" if np.isfinite(critical) else "no mass would whirl"
    label(
        ax[1],
        "revolutions",
        "y / initial displacement",
        f"{'It whirls' if mass > critical else 'It settles'}: {limit}",
    )
