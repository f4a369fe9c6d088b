"""Plots of one bearing, or of its rotor, across a range of speeds."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..contract.state import BearingState
from ..oil import ICE
from ..rotor import Modes
from ..units import Array
from .charts import BLACK, BLUE, GREEN, GREY, RED, clearance_circle, label, panels, plot

_MOST_DAMPED = 6
_FLOWS = {"side_flow": "from the ends", "needed_flow": "needed", "oil_flow": "supplied"}
_TEMPERATURES = {
    "max_metal_temperature": "hottest metal",
    "probe_temperature": "probe at 75 %",
    "max_temperature": "oil's mean, at its hottest",
    "temperature": "film",
    "drain_temperature": "drain",
}
_WHIRL_MARKS = {"forward": "^", "backward": "v", "mixed": "o"}


def _in_clearances(state: BearingState) -> Array:
    return state.position * state.eccentricity_ratio / (np.hypot(*state.position) or 1)


def _rpm(states: Sequence[BearingState]) -> Any:
    return np.array([state.speed for state in states]) * 30 / np.pi


@plot(columns=2)
def locus(states: Sequence[BearingState], *, ax: Any) -> None:
    """Where the journal sits at each speed, and its film."""
    ratio = np.array([_in_clearances(state) for state in states])
    ax[0].plot(*ratio.T, "-o", ms=3)
    for k, words in ((0, "slowest"), (-1, "fastest")):
        ax[0].annotate(words, ratio[k], (-6, 0), textcoords="offset points", ha="right", va="center")
    clearance_circle(ax[0], "Locus; the load acts downward", 1.08 * max(1, np.abs(ratio).max()))
    ax[1].plot(_rpm(states), [state.min_film * 1e6 for state in states])
    ax[1].set_ylim(bottom=0)
    label(ax[1], "speed [rpm]", "minimum film [µm]", "Film")


def power_flow_and_heat(states: Sequence[BearingState]) -> Any:
    """A panel is left out if the model has nothing for it."""
    groups = {
        ("Power", "power [kW]", 1e-3, 0): {"friction_power": "friction"},
        ("Oil", "flow [L/min]", 6e4, 0): _FLOWS,
        ("Temperature", "temperature [°C]", 1, ICE): _TEMPERATURES,
    }
    known = {
        words: {name: text for name, text in names.items() if getattr(states[0], name, None) is not None}
        for words, names in groups.items()
    }
    known = {words: names for words, names in known.items() if names}
    ax = panels(len(known), height=3.2)
    for axis, ((title, y_label, scale, zero), names) in zip(np.ravel(ax), known.items(), strict=True):
        for name, text in names.items():
            axis.plot(
                _rpm(states), [scale * getattr(one, name) - zero for one in states], marker=".", label=text
            )
        label(axis, "speed [rpm]", y_label, title, legend="upper left" if len(names) > 1 else None)
    return ax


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
    if not bounded.any() and len(states) > 1:  # or the axes would have no range
        ax[0].set_xlim(_rpm(states)[[0, -1]])
        ax[1].set(xlim=_rpm(states)[[0, -1]], ylim=(0, 1))
    label(ax[1], "speed [rpm]", "whirl ratio", "Frequency at the threshold")


def after_a_push(
    state: BearingState, mass: float, whirl_ratio: float, turns: Array, push: tuple[float, float]
) -> Array:
    """The (x, y) of a rotor let go from rest at `push`, with the coefficients held at `whirl_ratio`."""
    system = np.block([[np.zeros((2, 2)), np.eye(2)], [-np.hstack(state.coefficients(whirl_ratio)) / mass]])
    rates, shapes = np.linalg.eig(system)
    exponent = np.outer(2 * np.pi * turns / state.speed, rates)
    modes = np.exp(exponent.real.clip(max=50) + 1j * exponent.imag) * np.linalg.solve(shapes, [*push, 0, 0])
    return (modes @ shapes[:2].T).real


def disturbance(ax: Any, state: BearingState, threshold: tuple[float, float], mass: float) -> None:
    (critical, ratio), turns = threshold, np.linspace(0, 16, 500)
    ax.plot(turns, after_a_push(state, mass, ratio or 0.5, turns, (0, 1))[:, 1].clip(-4, 4))
    ax.set(xlim=(0, 16), ylim=(-3, 3))
    limit = f"critical mass {critical:.4g} kg" if np.isfinite(critical) else "no mass would whirl"
    label(
        ax,
        "revolutions",
        "y / initial displacement",
        f"{'It whirls' if mass > critical else 'It settles'}: {limit}",
    )


@plot(columns=2, height=3.2)
def margin(result: tuple[BearingState, tuple[float, float], float], *, ax: Any) -> None:
    """From (state, its whirl threshold, the rotor's mass)."""
    state, threshold, mass = result
    at = _in_clearances(state)
    ax[0].plot([0, at[0]], [0, at[1]], "-o", markevery=[1])
    clearance_circle(ax[0], f"ε = {state.eccentricity_ratio:.2f}", 1.08 * max(1, *np.abs(at)))
    disturbance(ax[1], state, threshold, mass)


@plot(columns=2, height=3.8)
def modes(runs: Sequence[Modes], *, conical: bool = True, ax: Any) -> None:
    """Each mode's frequency and log decrement against speed. Modes too damped to matter are left out."""
    points: dict[tuple[bool, str], list[tuple[float, float, float]]] = {}
    for run in runs:
        for k, direction in enumerate(run.directions):
            is_conical, decrement = bool(run.conical_parts[k] > 0.5), run.log_decrements[k]
            if decrement < _MOST_DAMPED and (conical or not is_conical):
                point = (
                    run.speed * 30 / np.pi,
                    run.frequencies[k] / (2 * np.pi),
                    max(decrement, -_MOST_DAMPED),
                )
                points.setdefault((is_conical, direction), []).append(point)
    for (is_conical, direction), found in sorted(points.items()):
        rpm, *values = np.transpose(found)
        style = {
            "color": GREEN if is_conical else BLUE,
            "marker": _WHIRL_MARKS[direction],
            "ms": 4.5,
            "ls": "",
        }
        name = f"{'conical' if is_conical else 'parallel'}, {direction}"
        ax[0].plot(rpm, values[0], **style)
        ax[1].plot(rpm, values[1], **style, label=name)
    ends = np.array([runs[0].speed, runs[-1].speed]) * 30 / np.pi
    ax[0].plot(ends, ends / 60, "--", color=GREY, label="the shaft's speed")
    ax[0].plot(ends, ends / 120, ":", color=GREY, label="half of it")
    ax[1].plot(ends, [0, 0], "-", color=RED, linewidth=1)
    ax[0].set_ylim(bottom=0)
    for axis in ax if ends[-1] > 5e4 else ():  # long numbers would collide
        axis.locator_params("x", nbins=5)
    label(ax[0], "speed [rpm]", "damped frequency [Hz]", "Frequencies")
    title = "Below the red line a mode grows" if points else f"No log decrement is below {_MOST_DAMPED}"
    label(ax[1], "speed [rpm]", "log decrement", title)
