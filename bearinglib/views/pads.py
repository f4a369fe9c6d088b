"""Lobed and tilting-pad bores, seen end on with the gap drawn hundreds of times too wide, and their coefficients."""

import cmath
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.patches import Circle

from ..oil import ICE
from ..pads import PaddedState, ThermalState
from ..units import Array
from .charts import BLACK, BLUE, COLOURS, GREEN, GREY, METAL, OIL, RED, arrow, label, plot, sketchpad, xy
from .rotor import after_a_push, disturbance

_WIDEST, _WALL, _LOBE = 0.4, 0.16, 0.55  # in radii of the journal


def _band(ax: Any, inner: Array, outer: Array, face: Any, edge: Any = BLACK, order: int = 1) -> None:
    ax.fill(*xy(np.append(inner, outer[::-1])), facecolor=face, edgecolor=edge, lw=0.8, ls="-", zorder=order)


def _pivot(ax: Any, at: complex) -> None:
    ax.fill(*xy(at + at / abs(at) * 0.13 * np.array([0, 1 + 0.6j, 1 - 0.6j])), color=BLACK, ls="-", zorder=3)


def bore(ax: Any, state: PaddedState, title: str = "", moved: complex = 0j) -> complex:
    """The pads, with their pressure outside them. Returns the drawn centre of the journal, shifted by `moved` [m]."""
    widest = max(pad.film.max() for pad in state.pads)
    scale = min(0.14 / state.assembled_clearance, _WIDEST / widest)
    rest = scale * complex(*state.position)
    # An even gap with no load is solved under a vanishing one, whose pressure must not be scaled up.
    has_pressure = state.load or max(np.ptp(pad.film) for pad in state.pads) > 1e-3 * widest
    for pad in state.pads:
        normal = np.exp(1j * pad.angle)
        face = rest + (1 + scale * pad.film) * normal
        back = face + _WALL * normal
        _band(ax, 0.7 * normal, face, OIL, OIL, 0)
        _band(ax, face, back, METAL)
        if pad.load and has_pressure:
            height = _LOBE * pad.pressure.max(axis=1) / state.max_pressure
            _band(ax, back, back + height * normal, (BLUE, 0.35), BLUE, 0)
        if state.depends_on_frequency:
            _pivot(ax, back[np.abs(pad.angle - pad.pivot_angle).argmin()])
    centre = rest + scale * moved
    ax.add_patch(Circle(xy(centre), 1, facecolor="white", edgecolor=BLACK, linewidth=0.8, zorder=2))
    sketchpad(ax, (-2, 2), (-2, 2), title)
    return centre


def _loaded_bore(ax: Any, state: PaddedState) -> None:
    film = f"thinnest film {state.min_film * 1e6:.0f} µm"
    centre = bore(ax, state, f"ε = {state.eccentricity_ratio:.2f}, {film}")
    if state.load:
        arrow(ax, xy(centre), xy(centre + cmath.rect(0.7, state.load_angle)), RED)
    arrow(ax, xy(centre + cmath.rect(0.6, 0.8)), xy(centre + cmath.rect(0.6, 2.3)), GREY, bend=0.35)


@plot(columns=2, height=4.0)
def running(state: PaddedState, *, ax: Any) -> None:
    """The bore, and each pad's film."""
    _loaded_bore(ax[0], state)
    for pad in state.pads:
        degrees = (np.degrees(pad.angle) + 180) % 360 - 180
        breaks = np.flatnonzero(np.abs(np.diff(degrees)) > 180) + 1
        ax[1].plot(
            np.insert(degrees, breaks, np.nan), np.insert(pad.film * 1e6, breaks, np.nan), "-", color=BLUE
        )
    ax[1].axhline(state.assembled_clearance * 1e6, color=GREY, ls="--", label="assembled clearance")
    ax[1].axhline(state.machined_clearance * 1e6, color=BLACK, ls=":", label="machined clearance")
    ax[1].set(xlim=(-180, 180), xticks=range(-180, 181, 90))
    ax[1].set_ylim(0, 1.08e6 * max(state.machined_clearance, *(pad.film.max() for pad in state.pads)))
    title = (
        f"The film on each arc; the most loaded carries {max(pad.load for pad in state.pads) / 1e3:.1f} kN"
    )
    label(ax[1], "θ from +x [°]", "film [µm]", title, legend="lower right")


@plot(columns=2, height=3.8)
def margin(result: tuple[PaddedState, float], *, ax: Any) -> None:
    """From (state, the rotor's mass per bearing): the bore, and the rotor's motion after a push."""
    state, mass = result
    _loaded_bore(ax[0], state)
    disturbance(ax[1], state, state.whirl_threshold(), mass)


@plot(columns=3, height=3.5)
def whirling(moment: tuple[Mapping[str, PaddedState], float, float], *, ax: Any) -> None:
    """From (three named states, the mass per bearing, revolutions so far). The path is enlarged inside each journal."""
    states, mass, turns = moment
    for axis, (name, state), colour in zip(ax, states.items(), (RED, BLUE, GREEN), strict=True):
        path = 10e-6 * after_a_push(state, mass, 0.5, np.linspace(0, turns, 300), (1, 0)) @ [1, 1j]
        bore(axis, state, name, path[-1])
        shown = 0.14 * complex(*state.position) / state.assembled_clearance + path / 35e-6
        axis.plot(*xy(shown), "-o", color=colour, linewidth=1, markevery=[-1], ms=4, zorder=4)
    ax[0].text(-2, -2, f"{turns:.1f} revolutions", color=GREY)


@plot(columns=2, height=3.9)
def sketch(*, ax: Any) -> None:
    """A lemon bore and its two clearances; and offset halves."""
    for axis, title, narrowest in ((ax[0], "Lemon", -np.pi / 2), (ax[1], "Offset halves", -0.29)):
        for side, colour in ((1, BLUE), (-1, BLACK)):
            normal, centre = (
                side * np.exp(1j * np.linspace(-2.85, -0.29, 80)),
                -side * cmath.rect(0.2, narrowest),
            )
            _band(axis, centre + 1.4 * normal, centre + 1.55 * normal, METAL, colour)
            axis.plot(*xy(centre), "+", color=colour, ms=8, zorder=4)
        axis.add_patch(Circle((0, 0), 1, facecolor="white", edgecolor=BLACK, linewidth=0.8))
        axis.plot(0, 0, ".", color=BLACK)
        arrow(axis, xy(cmath.rect(0.75, 1.0)), xy(cmath.rect(0.75, 2.1)), GREY, bend=0.25)
        sketchpad(axis, (-2, 2), (-1.75, 1.65), title)
    arrow(ax[0], (0, 0.2), xy(0.2j + cmath.rect(1.4, -0.75)), BLUE)
    arrow(ax[0], (0, -1), (0, -1.2), RED, "-")
    notes = ((0.42 - 0.12j, "R + Cp", BLUE), (0.07 - 1.17j, "Cb", RED), (-0.62 + 0.05j, "Cp − Cb", BLACK))
    for at, words, colour in (*notes, (1.3 - 0.04j, "groove", GREY)):
        ax[0].text(*xy(at), words, color=colour)
    arrow(ax[0], (0, 0), (0, 0.2), BLACK, "-")
    for tip, words in ((cmath.rect(0.8, -0.29), "nₚ"), (cmath.rect(0.8, -2.0), "n")):
        arrow(ax[1], (0, 0), xy(tip), GREEN)
        ax[1].text(
            *xy(tip - 0.1 - 0.16j * (words == "nₚ") - 0.12 * (words == "n")),
            words.replace("ₚ", "p"),
            color=GREEN,
        )


@plot(columns=2, height=3.4)
def tilt_sketch(*, ax: Any) -> None:
    """A pad held square, whose force misses its pivot, and the same pad once it has tilted."""
    for axis, title, tilt, lean in (
        (ax[0], "Held: the force misses the pivot", 0, -0.25),
        (ax[1], "Free: it tilts", -0.13, 0),
    ):
        pivot, normal = -1.2j, np.exp(1j * np.linspace(-2.2, -0.94, 50))
        centre = pivot + 1.5j * cmath.rect(1, -tilt)
        turned = normal * cmath.rect(1, -tilt)
        _band(axis, centre + 1.5 * turned, centre + 1.65 * turned, METAL)
        _pivot(axis, pivot - 0.15j)
        axis.add_patch(Circle((0, 0), 1, facecolor="white", edgecolor=BLACK, linewidth=0.8))
        axis.plot([0, 0], [0.5, -1.2], ":", color=GREY)
        axis.text(-1.45, -1.45, "leading edge", color=GREY)
        axis.plot(0, 0, ".", color=BLACK)
        axis.plot(*xy(centre), "+", color=BLUE, ms=9)
        axis.text(*xy(centre - 0.08), "pad's centre", color=BLUE, ha="right")
        arrow(axis, (0, 0), xy(cmath.rect(1.17, lean - np.pi / 2)), RED)
        arrow(axis, (0.3, -0.75), (0.7, -0.4), GREY, bend=0.2)
        for tip, name in ((-0.4j, "r"), (0.4, "s")):
            arrow(axis, (1.25, -0.1), xy(1.25 - 0.1j + tip))
            axis.text(*xy(1.3 - 0.08j + tip), name)
        sketchpad(axis, (-1.5, 1.9), (-1.55, 0.55), title)


@plot(columns=2, height=3.4)
def against_frequency(state: PaddedState, *, ax: Any) -> None:
    ratios = np.linspace(0.02, 2, 60)
    for axis, matrices, words, letter, scale in zip(
        ax,
        state.coefficients(ratios),
        ("stiffness [MN/m]", "damping [kN·s/m]"),
        "kc",
        (1e6, 1e3),
        strict=True,
    ):
        entries = matrices.reshape(-1, 4)[:, [0, 3, 1]].round(0) / scale
        axis.plot(ratios, entries, label=[letter + pair for pair in ("xx", "yy", "xy")])
        label(axis, "the motion's frequency over the shaft's speed", words)


def beside_table(ax: Any, ours: Any, rows: Any, names: tuple[str, ...], words: str, log: str = "x") -> None:
    """Computed rows as lines, and a table's as circles, against the Sommerfeld number."""
    for name, colour in zip(names, COLOURS, strict=False):
        for source, style in (
            (ours, {"label": name}),
            (rows, {"ls": "", "marker": "o", "mfc": "none", "ms": 5}),
        ):
            ax.plot(*np.transpose([(row[0], getattr(row, name)) for row in source]), color=colour, **style)
    label(ax, "Sommerfeld number S", words, log=log)


@plot(columns=2)
def temperatures(state: ThermalState, *, ax: Any) -> None:
    """The oil in the hottest pad's film, and the face of every pad."""
    pad = max(state.pads, key=lambda one: one.metal_temperature.max())
    degrees, height = (
        np.degrees(np.abs(pad.angle - pad.angle[0])),
        1e6 * np.outer(pad.film, np.r_[0, pad.across, 1]),
    )
    field = np.column_stack([pad.metal_temperature, pad.film_temperature, pad.film_temperature[:, -1]]) - ICE
    shades = ax[0].contourf(degrees[:, None] + 0 * height, height, field, levels=12, cmap="inferno")
    ax[0].text(
        0.97,
        0.95,
        f"shaft →, at {state.shaft_temperature - ICE:.0f} °C",
        ha="right",
        va="top",
        transform=ax[0].transAxes,
    )
    ax[0].set_ylim(0, 1.15 * height.max())
    ax[0].grid(False)
    peak = f"Hottest pad's oil; {field.min():.0f} °C (dark) to {shades.zmax:.0f} °C (light)"
    label(ax[0], "angle from the leading edge [°]", "height above the pad [µm]", peak)
    for k, one in enumerate(state.pads):
        ax[1].plot(
            degrees[-1] * np.abs(one.angle - one.angle[0]) / np.ptp(one.angle),
            one.metal_temperature - ICE,
            label=f"pad {k + 1}",
        )
    ax[1].axhline(state.shaft_temperature - ICE, color=GREY, linewidth=0.8, label="shaft")
    title = f"The pads' faces; at 75 % a probe reads {state.probe_temperature - ICE:.0f} °C"
    label(ax[1], "angle from the leading edge [°]", "temperature [°C]", title)
