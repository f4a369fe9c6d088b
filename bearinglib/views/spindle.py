"""Plots of a grooved spindle: its thrust plate, its rotor's cone and its tolerances."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.patches import Circle

from ..groove import ThrustState
from ..rotor import Modes, RigidRotor
from ..units import Array
from .charts import BLACK, BLUE, GREEN, GREY, METAL, RED, arrow, label, plot, sketchpad, xy


def _oblique(z: Any, moved: Array) -> tuple[Any, Any]:
    """The axis runs across the page, y up it, and x half into it."""
    return z + 0.35 * moved[..., 0], moved[..., 1]


def _cone(ax: Any, name: str, rotor: RigidRotor, modes: Modes, swings: float, most: float) -> None:
    k = int(modes.log_decrements.argmin())
    decrement, (first, second) = modes.log_decrements[k], rotor.positions
    past = np.linspace(0, swings, 2 + int(40 * swings))
    size = np.exp(-decrement * (past - most * (decrement < 0)))  # the largest swing fills the sleeve
    upright = modes.shapes[k] * np.exp(
        -1j * np.angle(modes.shapes[k][0, 1])
    )  # so that a whole swing ends in view
    paths = 0.27 * (upright[:, None] * (size * np.exp(2j * np.pi * past))[:, None]).real
    ring = 0.3 * np.array(xy(np.exp(1j * np.linspace(0, 2 * np.pi, 61)))).T
    ax.plot([-0.3, 1.3], [0, 0], "-.", color=GREY, linewidth=0.8)
    for z, path, colour in zip((0, 1), paths, (BLUE, GREEN), strict=True):
        ax.fill(*_oblique(z, ring), facecolor="#F2F2F2", edgecolor=GREY, ls="-")
        ax.plot(*_oblique(z, path), "-", color=colour, linewidth=1)
        ax.plot(*_oblique(z, path[0]), "o", color=colour, mfc="white", ms=5)
    along = np.array([-0.2, 1.2, first / (first - second)])
    across, up = _oblique(along, paths[0, -1] + along[:, None] * (paths[1, -1] - paths[0, -1]))
    ax.plot(across[:2], up[:2], "-", color=BLACK, linewidth=4, solid_capstyle="round")
    ax.plot(across[2], up[2], "o", color=RED, ms=9)
    verdict = f"log decrement {decrement:.2f}, {modes.directions[k]}, {modes.conical_parts[k]:.0%} conical"
    sketchpad(ax, (-0.35, 1.35), (-0.46, 0.46), f"{name}\n{verdict}")


@plot(columns=2, height=3.1)
def coning(moment: tuple[Mapping[str, tuple[RigidRotor, Modes]], float, float], *, ax: Any) -> None:
    """From (two named rotors with their modes, the swings so far, the swings in all): each least damped mode."""
    runs, swings, most = moment
    for axis, (name, run) in zip(ax, runs.items(), strict=True):
        _cone(axis, name, *run, swings, most)


@plot(columns=2, height=2.9)
def strip(*, ax: Any) -> None:
    """Straight grooves that pump against a dead end, and the two flows that cancel there."""
    lean = 1 / np.tan(np.radians(25))
    bands = [np.array([(x, 0), (x + 0.5, 0), (x + 0.5 + lean, 1), (x + lean, 1)]) for x in range(-3, 5)]
    ax[0].add_collection(PolyCollection(bands, facecolors="#BBBBBB", linewidths=0))
    ax[0].fill_between([0, 4], -0.15, 0, color=BLACK)
    arrow(ax[0], (1.2, 1.2), (2.8, 1.2), RED)
    arrow(ax[0], (2.25 + 0.85 * lean - 1, 0.85), (1.25 + 0.15 * lean, 0.15), BLUE)
    arrow(ax[0], (0.15, 0), (0.15, 1), style="<->")
    for x, y, words in (
        (2, 1.3, "the grooved face moves at U"),
        (2, -0.42, "closed edge"),
        (0.33, 0.55, "w"),
        (3.45, 0.04, "β"),
    ):
        ax[0].text(x, y, words, ha="center")
    sketchpad(ax[0], (0, 4), (-0.5, 1.55), "From above; the upper edge is open")
    ax[1].plot([0, 1], [1, 0], "-", color=BLUE)
    for start, end, height, words, colour in (
        (0.9, 0.6, 0.85, "pumped in", BLUE),
        (0.6, 0.9, 0.6, "leaking out", RED),
    ):
        arrow(ax[1], (start, height), (end, height), colour)
        ax[1].text(0.75, height + 0.05, words, color=colour, ha="center")
    ax[1].set(xticks=[0, 1], xticklabels=["closed edge", "open edge"], yticks=[0, 1], yticklabels=["0", "Δp"])
    label(ax[1], "z", "gauge pressure", "Across the strip")


def _spirals(ax: Any, state: ThrustState) -> None:
    plate, grooves = state.bearing, state.bearing.grooves
    inner = plate.inner_diameter / plate.outer_diameter
    radius = np.linspace(1 - grooves.length_fraction * (1 - inner), 1, 40)
    wall = radius * np.exp(1j * np.log(radius) / np.tan(grooves.angle))
    outline = np.append(wall, wall[::-1] * np.exp(1j * grooves.width_ratio * np.pi / 6))
    ax.add_patch(Circle((0, 0), 1, facecolor=METAL, edgecolor=BLACK))
    shapes = [np.transpose(xy(outline * np.exp(1j * k * np.pi / 6))) for k in range(12)]
    ax.add_collection(PolyCollection(shapes, facecolors=GREY, linewidths=0))
    ax.add_patch(Circle((0, 0), inner, facecolor="white", edgecolor=BLACK))
    arrow(ax, (1.1, -0.35), (1.1, 0.35), RED, bend=0.15)
    sketchpad(ax, (-1.1, 1.25), (-1.05, 1.05), "The turning face; grooves are dark")


@plot(columns=2, height=3.3)
def plate(state: ThrustState, *, ax: Any) -> None:
    """The grooved face beside its pressure."""
    _spirals(ax[0], state)
    radius, part = state.radius * 1e3, state.bearing.grooves.length_fraction
    ax[1].axvspan(
        radius[-1] - part * np.ptp(radius), radius[-1], color=METAL, alpha=0.6, linewidth=0, label="grooved"
    )
    ax[1].plot(radius, state.pressure / 1e3)
    title = f"Load {state.load:.1f} N, friction {state.friction_power:.3g} W, Λ = {state.bearing_number:.3g}"
    label(ax[1], "radius [mm]", "gauge pressure [kPa]", title, legend="upper right")


@plot(height=4.0)
def tolerances(
    clearances: Array, depths: Array, decrements: Array, drawn: tuple[float, float], *, ax: Any
) -> None:
    """`decrements` is [depth, clearance], and `drawn` the design's (clearance, depth). Lengths are in m."""
    x, y, levels = clearances * 1e6, depths * 1e6, np.arange(-5, 6) / 5
    shades = ax.contourf(x, y, decrements, levels=levels, cmap="RdBu", extend="both", alpha=0.7)
    ax.figure.colorbar(shades, ax=ax, label="least log decrement")
    widths = np.where(levels == 0, 2, 0.3)
    ax.contour(x, y, decrements, levels=levels, colors=BLACK, linewidths=widths, linestyles="-")
    ax.plot(*np.multiply(drawn, 1e6), "*", color=BLACK, ms=13)
    ax.grid(False)
    label(
        ax,
        "radial clearance at rest [µm]",
        "groove depth [µm]",
        "The star is the design; in the red it whirls",
    )
