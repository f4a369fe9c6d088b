"""Plots for the primer."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..published import RAIMONDI_BOYD
from ..units import Array
from .charts import (
    BLACK,
    BLUE,
    COLOURS,
    GREY,
    MARKERS,
    METAL,
    OIL,
    RED,
    add_fine_grid,
    arrow,
    label,
    panels,
    plot,
    sketchpad,
)


def _pad(ax: Any, x: Array, film: Array, flow: Array) -> None:
    """A pad over a sliding plate, with the velocity profiles that carry `flow`."""
    ax.fill_between(x, 0, film, color=OIL)
    ax.fill_between(x, film, film.max() + 0.3, color=METAL)
    ax.fill_between(x, -0.3, 0, color=METAL)
    up = np.linspace(0, 1, 30)
    for k in np.linspace(0.06, 0.86, 4) * len(x):
        at, h, q = x[int(k)], film[int(k)], flow[int(k)]
        speed = 1 - up + 6 * (q / h - 0.5) * up * (1 - up)
        ax.plot(at + 0.09 * speed, up * h, "-", color=BLUE)
        ax.plot([at, at], [0, h], "-", color=BLACK, linewidth=0.6)
    ax.grid(False)


@plot(columns=2, height=3.0)
def pad_film(solution: tuple[Array, Array, Array, Array], *, ax: Any) -> None:
    """From (x, film, flow, pressure), all dimensionless."""
    x, film, flow, pressure = solution
    _pad(ax[0], x, film, flow)
    ax[0].text(0.5, -0.15, "plate slides at U →", ha="center", va="center")
    label(ax[0], "x / pad length", "y / outlet film", "The film, with its velocity profiles")
    ax[1].plot(x, pressure)
    ax[1].axhline(0, color=BLACK, linewidth=0.8)
    label(
        ax[1], "x / pad length", "p h₀² / (μ U B)", f"Pressure; its mean is {np.trapezoid(pressure, x):.3f}"
    )


@plot(height=2.6)
def gap_sketch(*, ax: Any) -> None:
    x = np.linspace(0, 1, 100)
    _pad(ax, x, 2 - x, np.full_like(x, 2 / 3))
    sketchpad(ax, (-0.12, 1.05), (-0.5, 2.4))
    ax.set_aspect("auto")
    arrow(ax, (0.4, -0.15), (0.6, -0.15))
    arrow(ax, (0.47, 0), (0.47, 1.53), style="<|-|>")
    arrow(ax, (-0.09, 0), (-0.02, 0))
    arrow(ax, (-0.09, 0), (-0.09, 0.6))
    for at, text in (
        ((0.62, -0.25), "U"),
        ((0.48, 0.8), "h(x, t)"),
        ((0.6, 1.9), "pad, at rest"),
        ((0.11, 1.3), "u(y)"),
        ((-0.04, -0.25), "x"),
        ((-0.08, 0.55), "y"),
    ):
        ax.text(*at, text)


def design_charts(charts: Mapping[float, Mapping[str, Any]]) -> Any:
    """Computed lines, by L/D and then by quantity, over Raimondi and Boyd's points."""
    axes = panels(2, rows=3, height=3.0).ravel()
    names = (
        "hₘᵢₙ / C",
        "attitude angle [°]",
        "friction, (R/C) f",
        "side flow, Qₛ / RCNL",
        "mean / peak pressure",
    )
    for k, (ratio, lines) in enumerate(charts.items()):
        e, s, attitude, friction, flow, side, pressure = np.array(RAIMONDI_BOYD[ratio]).T
        ours = (
            1 - lines["eccentricity_ratio"],
            *(lines[key] for key in ("attitude", "friction", "side_flow", "pressure")),
        )
        for ax, line, points in zip(
            axes, ours, (1 - e, attitude, friction, flow * side, pressure), strict=False
        ):
            (drawn,) = ax.plot(
                lines["sommerfeld"], line, label=f"L/D = {'∞' if math.isinf(ratio) else ratio}"
            )
            ax.plot(s, points, MARKERS[k], color=COLOURS[k], mfc="none", ms=5)
        axes[5].plot([], [], ls=drawn.get_linestyle(), marker=MARKERS[k], mfc="none", label=drawn.get_label())
    for ax, name in zip(axes, names, strict=False):
        label(ax, "Sommerfeld number S", name, log="xy" if "friction" in name else "x", legend=None)
        add_fine_grid(ax)
    axes[5].legend(loc="center", title="Lines: computed here\nPoints: Raimondi and Boyd")
    axes[5].set_axis_off()
    return axes


@plot(height=2.8)
def stencil(*, ax: Any) -> None:
    """A node of the grid, its four neighbours, and the weight that ties it to each."""
    ax.plot(*np.meshgrid(np.arange(-2, 3) * 1.6, range(-1, 2)), "o", color=GREY, ms=3)
    for x, y, name, weight in (
        (1.6, 0, "i + 1, j", "$w_a$"),
        (-1.6, 0, "i − 1, j", "$w_b$"),
        (0, 1, "i, j + 1", "$w_s$"),
        (0, -1, "i, j − 1", "$w_s$"),
    ):
        ax.plot([0, x], [0, y], "-o", color=BLUE, mfc="white", ms=8)
        ax.text(x + 0.1, y + 0.1, name)
        ax.text(x / 2 - 0.35 * abs(y), y / 2 - 0.25 * bool(x), weight, color=BLUE, parse_math=True)
    ax.plot(0, 0, "o", color=RED, ms=8)
    ax.text(0.1, 0.1, "i, j", color=RED)
    for tip, name in (((-2.9, -1.4), "θ"), ((-3.6, -0.7), "ζ")):
        arrow(ax, (-3.6, -1.4), tip)
        ax.text(tip[0] + 0.05, tip[1], name)
    sketchpad(ax, (-3.8, 3.6), (-1.5, 1.4))
