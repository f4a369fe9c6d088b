"""Plots of the foil bearing."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.patches import Circle

from ..foil import FoilBearing, FoilFilm, Inlet
from ..summary import shown
from .charts import BLACK, BLUE, GREY, METAL, OIL, RED, arrow, label, plot, sketchpad, xy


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
    ax.plot([0, 0], [0, 1.12], ":", color=GREY)
    for at, text in (
        ((-0.05, 1.38), "U"),
        ((0.02, 1.02), "h"),
        ((-0.42, 0.4), "R"),
        ((0.28, 0.4), "ρ = R + h"),
        ((0.03, 0.35), "θ"),
        ((-1.4, 0.75), "inlet"),
        ((1.1, 0.75), "exit"),
    ):
        ax.text(*at, text)
    sketchpad(ax, (-2, 2), (-0.3, 1.55), "The foil bearing (Fig. 1)")


@plot(height=3.4)
def table(columns: Mapping[str, Mapping[int, float | None]], *, ax: Any) -> None:
    """k for each row of the table; None marks an equation with no solution."""
    for (name, values), marker, colour in zip(columns.items(), "osx", (BLACK, BLUE, RED), strict=True):
        found = {row: value for row, value in values.items() if value is not None}
        spread = np.ptp(list(found.values()) or [0])
        ax.plot(
            list(values),
            np.array(list(values.values()), float),
            marker,
            color=colour,
            mfc="none",
            ms=9,
            mew=1.5,
            label=f"{name}\nrow (2): {found.get(2, np.nan):.4g}\nspread: {round(spread, 4):g}",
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
    label(ax, "row of Table 1", "k", legend=None)
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1), labelspacing=1)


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


@plot(columns=2, height=3.2)
def exit_beside(pair: tuple[FoilFilm, FoilFilm], *, ax: Any) -> None:
    """From (a film, the paper's limp and incompressible one): both exits."""
    film, limp = pair
    lift, end = _lift_off(limp, 2)[1], _lift_off(limp, 25)[1]
    _profile(ax, film, (lift - 4 * (end - lift), end + (end - lift) / 2), 1.6)
    for axis, values in zip(ax, (limp.film * 1e6, limp.pressure / 1e3), strict=True):
        axis.lines[0].set_label("this foil")
        axis.plot(np.degrees(limp.angle), values, "--", color=RED, linewidth=1.1, label="the paper's model")
    ax[0].legend(loc="lower left")


@plot(columns=2, height=3.2)
def flight(moment: tuple[FoilBearing, FoilFilm], highest: float = 6e-6, *, ax: Any) -> None:
    """From (foil, its film): the tape over its head, with the lift magnified, and the film to scale."""
    foil, film = moment
    angle, half = np.linspace(-1.1, 1.1, 441) * foil.wrap_angle, foil.wrap_angle / 2
    head = np.exp(1j * (np.pi / 2 - angle))
    straight_beyond_the_wrap = 1 / np.cos(np.maximum(np.abs(angle) - half, 0))
    tape = head * (straight_beyond_the_wrap + 0.016 * film.nominal_clearance / highest)
    ax[0].fill(*xy(np.append(tape, head[::-1])), color=OIL)
    ax[0].fill(*xy(head), facecolor=METAL, edgecolor=BLACK, linewidth=0.8, linestyle="-")
    ax[0].plot(*xy(tape), "-", color=BLUE, linewidth=2)
    ax[0].set(
        xlim=head.real[[0, -1]], ylim=(head.imag[0], 1.022), title=f"The tape at {foil.speed:.1f} m/s →"
    )
    ax[0].text(0, (1 + head.imag[0]) / 2, "head", ha="center")
    ax[0].set_axis_off()
    ax[1].plot(np.degrees(film.angle), film.film * 1e6)
    ax[1].set(xlim=np.degrees([-1.4 * half, 1.4 * half]), ylim=(0, highest * 1e6))
    label(ax[1], "θ [°], round the head", "film [µm]", f"It flies {film.nominal_clearance * 1e6:.2f} µm high")


@plot(height=2.6)
def element(*, ax: Any) -> None:
    """The forces on a short piece of foil."""
    piece = 2 * np.exp(1j * (np.pi / 2 + np.linspace(-0.45, 0.45, 41)))
    ax.plot(*xy(piece), "-", color=BLUE, linewidth=3)
    for end, sense in ((piece[0], -1j), (piece[-1], 1j)):
        arrow(ax, xy(end), xy(end * (1 + 0.4 * sense)), RED)
        ax.text(*xy(end * (1.05 + 0.3 * sense)), "T", color=RED)
        ax.plot(*xy(end * np.array([0, 1])), ":", color=GREY)
    for point in piece[4::8]:
        arrow(ax, xy(0.82 * point), xy(0.99 * point))
    for at, text in (((0, 2.1), "ds"), ((0, 1.42), "p"), ((0, 0.42), "dα")):
        ax.text(*at, text, ha="center")
    sketchpad(ax, (-2, 2), (0, 2.3))
