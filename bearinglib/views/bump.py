"""Plots of the bump-foil bearing."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..foil import BumpFoilState
from .charts import BLACK, BLUE, GREY, METAL, OIL, RED, arrow, label, plot, sketchpad, xy

_BUMPS = 24


def _section(ax: Any, state: BumpFoilState, title: str, peak: float, reach: float) -> None:
    """`peak` is the pressure of the tallest hump, and `reach` the deflection, in clearances, that fits the bumps."""
    film, gap = state.film, 0.2 / max(reach, 1.5)
    angle = np.linspace(0, 2 * np.pi, 12 * _BUMPS + 1)
    ray = np.exp(1j * (state.bearing.foil_edge + np.sign(state.speed) * angle))
    foil, housing = 1 + gap * np.interp(angle, film.angle, film.deflection), 1.3
    journal = foil - gap * np.interp(angle, film.angle, film.thickness)
    for radius, face in ((1.42, METAL), (housing, "white"), (foil, OIL), (journal, METAL)):
        ax.fill(*xy(radius * ray), facecolor=face, edgecolor=BLACK, linewidth=0.8, ls="-")
    if state.bearing.compliance > 1e-3:
        bumps = (
            housing
            - (housing - foil) * np.clip(1.25 * np.abs(np.sin(_BUMPS * angle / 2)) - 0.25, 0, 1) ** 0.7
        )
        ax.plot(*xy(bumps * ray), "-", color=GREY, linewidth=1.2)
    else:
        ax.fill(*xy(np.append(1.42 * ray, ray[::-1])), facecolor=METAL, edgecolor="none")
    ax.plot(*xy((foil * ray)[3:]), "-", color=BLACK, linewidth=1.5)
    gauge = np.interp(angle, film.angle, film.pressure[:, len(film.axial_position) // 2] - 1)
    hump = journal - 0.75 * gauge * state.bearing.ambient_pressure / peak
    ax.fill(*xy(np.append(journal * ray, (hump * ray)[::-1])), facecolor=BLUE, edgecolor="none", alpha=0.45)
    arrow(ax, (0.35, 0.35), (-0.35, 0.35), RED, "-|>" if state.speed > 0 else "<|-", bend=0.4)
    arrow(ax, (0, 0.15), (0, -0.3))
    ax.text(0.06, -0.05, "load")
    sketchpad(ax, (-1.45, 1.45), (-1.45, 1.45), title)


@plot(columns=2, height=3.9)
def pair(moment: tuple[Mapping[str, BumpFoilState], float, float], *, ax: Any) -> None:
    """From (two named states, the pressure and the deflection that set the drawing's scales)."""
    states, peak, reach = moment
    for axis, (name, state) in zip(ax, states.items(), strict=True):
        _section(
            axis,
            state,
            f"{name}: {state.load:.0f} N, thinnest film {state.min_film * 1e6:.1f} µm",
            peak,
            reach,
        )


@plot(columns=2, height=2.7)
def sketch(*, ax: Any) -> None:
    """The layers, unrolled, and one bump as a beam."""
    x = np.linspace(0, 4, 401)
    arches = 0.45 * np.cos(np.pi * (x % 1 - 0.5).clip(-0.4, 0.4) / 0.8) + 0.03
    for low, high, colour in ((-0.3, 0, METAL), (0.5, 0.8, OIL), (0.8, 1.2, METAL)):
        ax[0].fill_between([0, 4], low, high, color=colour, linewidth=0)
    ax[0].plot(x, arches, "-", color=GREY, linewidth=2)
    ax[0].plot([0, 4], [0.52, 0.52], "-", color=BLACK, linewidth=2)
    arrow(ax[0], (1.2, 1), (2.8, 1), RED)
    for height, words in (
        (1, "shaft"),
        (0.7, "film"),
        (0.47, "top foil"),
        (0.2, "bump foil"),
        (-0.15, "housing"),
    ):
        ax[0].text(4.1, height, words, va="center")
    sketchpad(ax[0], (0, 5.1), (-0.6, 1.5), "Unrolled")
    for rise, half, style, colour in ((0.45, 1.5, "-", GREY), (0.22, 1.8, "--", BLUE)):
        ax[1].plot(
            x, rise * np.cos(np.pi * (x - 2).clip(-half, half) / (2 * half)), style, color=colour, linewidth=2
        )
    for at, start, end, words in ((2, 1.1, 0.47, "F = p s"), (0.5, -0.5, 0, "F/2"), (3.5, -0.5, 0, "F/2")):
        arrow(ax[1], (at, start), (at, end), RED)
        ax[1].text(at + 0.08, start - 0.05, words, color=RED)
    for side in (-1, 1):
        arrow(ax[1], (2 + side * 1.5, 0.2), (2 + side * 1.9, 0.2), BLUE)
    ax[1].text(2.1, 0.28, "w", style="italic", color=BLUE)
    for right, height, words in ((2, -0.15, "l"), (4, 1.35, "the pitch s")):
        left = 0.5 * (right == 2)
        arrow(ax[1], (left, height), (right, height), style="<->")
        ax[1].text(
            (left + right) / 2, height + (0.06 if right == 4 else -0.22), words, ha="center", style="italic"
        )
    sketchpad(ax[1], (-0.1, 4.1), (-0.6, 1.6), "One bump")


def _from_load(state: BumpFoilState) -> Any:
    """Each angle of the film in degrees, with the rotation, from a load along −y."""
    start = np.sign(state.speed) * (state.bearing.foil_edge + np.pi / 2)
    return np.degrees(state.film.angle + (start - 1e-9) % (2 * np.pi) - 2 * np.pi)


@plot(columns=2, height=3.4)
def films(states: Mapping[str, BumpFoilState | None], *, ax: Any) -> None:
    """Film and mid-plane pressure round each bearing. None stands for one that touches."""
    for name, state in states.items():
        if state is None:
            ax[0].plot([], [], label=f"{name}: it touches")
            ax[1].plot([], [])
            continue
        film, bearing, angle = state.film, state.bearing, _from_load(state)
        words = f"{name}: {state.min_film * 1e6:.1f} µm, ε = {state.eccentricity_ratio:.2f}"
        ax[0].plot(angle, film.thickness * bearing.radial_clearance * 1e6, label=words)
        ax[1].plot(
            angle, (film.pressure[:, len(film.axial_position) // 2] - 1) * bearing.ambient_pressure / 1e3
        )
    ax[0].set_yscale("log")
    ax[0].set_ylim(top=2 * ax[0].get_ylim()[1])  # room for the legend
    across = "angle from the load [°], with the rotation"
    label(ax[0], across, "film [µm]", "The film, and its thinnest", log="y", legend="upper center")
    label(ax[1], across, "gauge pressure [kPa]", "The pressure on the mid-plane")


@plot(columns=2, height=3.3)
def response(result: tuple[Any, Mapping[str, tuple[Any, Any]]], *, ax: Any) -> None:
    """From (whirl ratios, named pairs of coefficients at them): the stiffness and damping along the load."""
    ratios, named = result
    for name, (stiffness, damping) in named.items():
        ax[0].plot(ratios, stiffness[:, 1, 1] / 1e6, label=name)
        ax[1].plot(
            ratios, damping[:, 1, 1], label=f"{name}: {np.interp(1, ratios, damping[:, 1, 1]):.0f} at Ω = ω"
        )
    ax[0].set_ylim(bottom=0)
    label(ax[0], "whirl ratio Ω/ω", "kyy [MN/m]", "Stiffness along the load", log="x")
    label(ax[1], "whirl ratio Ω/ω", "cyy [N·s/m]", "Damping along the load", log="xy")
