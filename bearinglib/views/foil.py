"""Plots of the foil bearing."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.patches import Circle

from ..foil import FoilFilm, Inlet
from ..summary import shown
from .charts import BLACK, BLUE, GREY, METAL, RED, arrow, label, plot, sketchpad


@plot(height=3.0)
def sketch(*, ax: Any) -> None:
    """The geometry, with the film drawn thousands of times too thick."""
    wrap = 1.12 * np.exp(1j * np.linspace(2.3, np.pi - 2.3, 50))
    ends = wrap[0] * (1 + 0.9j), wrap[-1] * (1 - 0.9j)
    band = np.concatenate([[ends[0]], wrap, [ends[1]]])
    ax.add_patch(Circle((0, 0), 1, facecolor=METAL, edgecolor=BLACK))
    ax.plot(band.real, band.imag, "-", color=BLUE, linewidth=2.5)
    for end, inner in zip(ends, wrap[[0, -1]], strict=True):
        tip = end + 0.35 * (end - inner)
        arrow(ax, (end.real, end.imag), (tip.real, tip.imag), RED)
        ax.text(tip.real, tip.imag + 0.12, "T", color=RED, ha="center")
    arrow(ax, (-0.35, 1.27), (0.35, 1.27), bend=-0.15)
    arrow(ax, (0, 0), (-0.5, 0.87))
    arrow(ax, (0, 0), (0.5, 1.0))
    ax.plot([0, 0], [0, 1], ":", color=GREY)
    for at, text in (
        ((-0.05, 1.38), "U"), ((-0.42, 0.4), "R"), ((0.28, 0.4), "ρ = R + h"), ((0.03, 0.35), "θ"),
        ((-1.4, 0.75), "inlet"), ((1.1, 0.75), "exit"),
    ):  # fmt: skip
        ax.text(*at, text)
    sketchpad(ax, (-2, 2), (-0.3, 1.55), "The foil bearing (Fig. 1)")


@plot(height=3.4)
def table(columns: Mapping[str, Mapping[int, float | None]], *, ax: Any) -> None:
    """k for each row of the table; None marks an equation with no solution."""
    for (name, values), marker, colour in zip(columns.items(), "osx", (BLACK, BLUE, RED), strict=True):
        ax.plot(
            list(values),
            np.array(list(values.values()), float),
            marker,
            color=colour,
            mfc="none",
            ms=9,
            mew=1.5,
            label=name,
        )
        for row in (row for row, value in values.items() if value is None):
            ax.text(
                row,
                0.95,
                "no solution",
                transform=ax.get_xaxis_transform(),
                ha="center",
                color=colour,
                size=9,
            )
    ax.set(xticks=range(2, 7), xlim=(1.5, 6.5))
    ax.margins(y=0.2)
    label(ax, "row of Table 1", "k")


@plot(height=3.8)
def terms(inlet: Inlet, *, ax: Any) -> None:
    for name, size in inlet.terms().items():
        ax.plot(inlet.film, size, label=name)
    ax.set(xscale="log", yscale="log", xlim=(1, 200), ylim=(1e-8, 1))
    title = f"The terms of row (4) at 6μU/T = {inlet.foil_number:.2g}"
    label(ax, "H", "size of the term", title, "xy", legend=None)
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))


def _profile(ax: Any, film: FoilFilm, window: tuple[float, float], tallest: float) -> None:
    angle = np.degrees(film.angle)
    ax[0].plot(angle, film.film * 1e6)
    ax[0].axhline(film.nominal_clearance * 1e6, color=GREY, ls=":", linewidth=1)
    ax[0].set(xlim=np.degrees(window), ylim=(0, tallest * max(film.nominal_clearance, film.min_film) * 1e6))
    title = f"Nominal {shown(film.nominal_clearance, 'µm')}; minimum {shown(film.min_film, 'µm')}"
    label(ax[0], "θ [°]; the foil moves →", "film [µm]", title)
    ax[1].plot(angle, film.pressure / 1e3)
    ax[1].set_xlim(np.degrees(window))
    title = f"From {shown(film.max_pressure, 'kPa')} to {shown(film.min_pressure, 'kPa')}"
    label(ax[1], "θ [°]", "gauge pressure [kPa]", title)


def _lift_off(film: FoilFilm, times: float) -> tuple[float, float]:
    close = film.angle[film.film < times * max(film.nominal_clearance, film.min_film)]
    return close[0], close[-1]


@plot(columns=2, height=3.2)
def whole_film(film: FoilFilm, *, ax: Any) -> None:
    start, end = _lift_off(film, 25)
    _profile(ax, film, (1.05 * start, 1.05 * end), 3)


@plot(columns=2, height=3.2)
def exit_ripple(film: FoilFilm, *, ax: Any) -> None:
    lift, end = _lift_off(film, 2)[1], _lift_off(film, 25)[1]
    _profile(ax, film, (lift - 2 * (end - lift), end), 1.6)
