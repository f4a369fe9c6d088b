"""The common look, and the pieces that every plot is made of."""

import functools
from collections.abc import Callable, Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from cycler import cycler
from matplotlib.patches import Circle
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from ..units import Array
from . import us_axes

# Okabe and Ito's palette, each colour with its own dashes, so that a plot survives grey print.
COLOURS = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#000000",
    "#CC79A7",
    "#E69F00",
    "#56B4E9",
)
BLUE, RED, GREEN, BLACK = COLOURS[:4]
GREY, METAL, OIL = "#777777", "#D9D9D9", "#FCEFCB"
DASHES = ["-", "--", "-.", ":", (0, (6, 1, 1, 1, 1, 1)), (0, (8, 3)), (0, (2, 2))]
MARKERS = "os^DvPX"
STYLE = {
    "axes.prop_cycle": cycler(color=COLOURS) + cycler(linestyle=DASHES),
    "axes.grid": True,
    "grid.color": "#E6E6E6",
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10.5,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,
    "font.size": 10,
    "legend.fontsize": 9,
    "legend.edgecolor": "#DDDDDD",
    "legend.handlelength": 2.8,
    "lines.linewidth": 1.6,
    "figure.dpi": 100,
    "figure.facecolor": "white",
    "text.parse_math": False,
    "axes.formatter.useoffset": False,
}


def figure_size(columns: int, height: float) -> tuple[float, float]:
    return (6.4 if columns == 1 else 9.6), height


def panels(columns: int = 2, rows: int = 1, height: float = 3.6) -> Any:
    """Make a figure of axes side by side, to hand to plot functions as `ax`.

    Parameters
    ----------
    columns, rows : int, optional
        The number of panels across and down; 2 and 1 by default.
    height : float, default 3.6
        The height of each row, in inches.

    Returns
    -------
    matplotlib.axes.Axes or numpy.ndarray
        One panel, or an array of them, as from `matplotlib.pyplot.subplots`.
    """
    return plt.subplots(rows, columns, figsize=figure_size(columns, height * rows), layout="constrained")[1]


def plot(columns: int = 1, height: float = 3.6) -> Callable[[Callable[..., None]], Any]:
    """Makes a drawing function take an optional `ax` (an array, for several panels) and return it."""

    def decorate(draw: Callable[..., None]) -> Any:
        @functools.wraps(draw)
        def plotted(*args: Any, ax: Any = None, **options: Any) -> Any:
            ax = panels(columns, height=height) if ax is None else ax
            draw(*args, ax=ax, **options)
            return ax

        plotted.layout = columns, height  # type: ignore[attr-defined]
        return plotted

    return decorate


def label(ax: Any, x: str, y: str, title: str = "", log: str = "", legend: str | None = "best") -> None:
    """`log` names the logarithmic axes, as "x", "y" or "xy"."""
    ax.set(xlabel=x, ylabel=y, title=title)
    for name in log:
        if getattr(ax, f"get_{name}scale")() != "log":
            ax.set(**{f"{name}scale": "log"})
        axis, (low, high) = getattr(ax, f"{name}axis"), getattr(ax, f"get_{name}lim")()
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,), numticks=9))
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:.7g}"))
        axis.set_minor_formatter(NullFormatter())
        axis.minorticks_off()
    if legend and ax.get_legend_handles_labels()[0]:
        ax.legend(loc=legend)
    us_axes.convert(ax)


def add_fine_grid(ax: Any) -> None:
    ax.minorticks_on()
    ax.grid(which="major", color="#C8C8C8")
    ax.grid(which="minor", color="#EBEBEB", linewidth=0.6)


def clearance_circle(ax: Any, title: str = "", reach: float = 1.08) -> None:
    ax.add_patch(Circle((0, 0), 1, fill=False, color=GREY, linewidth=1.2))
    ax.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal", xticks=[-1, 0, 1], yticks=[-1, 0, 1])
    label(ax, "x / C", "y / C", title, legend=None)


def xy(vector: Any) -> tuple[Any, Any]:
    """A vector written as x + iy, or an array of them, as Matplotlib takes it."""
    return vector.real, vector.imag


def arrow(ax: Any, start: Any, end: Any, colour: str = BLACK, style: str = "-|>", bend: float = 0.0) -> None:
    props = dict(
        arrowstyle=style, color=colour, shrinkA=0, shrinkB=0, connectionstyle=f"arc3,rad={bend}", lw=1.3
    )
    ax.annotate("", xy=end, xytext=start, arrowprops=props, annotation_clip=False)


def tag(ax: Any, at: Any, text: str) -> None:
    """A contour's value, written upright across it."""
    box = dict(fc="white", ec="none", pad=0.6)
    ax.text(*at, text, ha="center", va="center", rotation=90, size=8, bbox=box)


def sketchpad(ax: Any, x: tuple[float, float], y: tuple[float, float], title: str = "") -> None:
    ax.set(xlim=x, ylim=y, aspect="equal", title=title)
    ax.set_axis_off()


@plot()
def curves(
    x: Any,
    lines: Mapping[str, Any],
    x_label: str,
    y_label: str,
    title: str = "",
    *,
    log: str = "",
    points: Mapping[str, tuple[Any, Any]] | None = None,
    y_range: tuple[float, float] | None = None,
    dots: bool = False,
    fine_grid: bool = False,
    ax: Any,
) -> None:
    """Plot named lines, and markers, on one pair of axes.

    Values are drawn as given, with no change of unit.

    Parameters
    ----------
    x : array_like
        The x that the lines share.
    lines : dict
        Maps each name in the legend to its y values, or to a tuple (x, y) for a line with its own x.
    x_label, y_label : str
        The axes' labels.
    title : str, optional
        The panel's title.
    log : {"", "x", "y", "xy"}, optional
        Which axes are logarithmic.
    points : dict, optional
        Maps each name to (x, y), which are drawn as markers.
    y_range : (float, float), optional
        The limits of the y axis.
    dots : bool, default False
        Whether to mark each computed point, for lines that have few.
    fine_grid : bool, default False
        Whether to add minor ticks and their grid, for a chart to read values from.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.
    """
    for name, line in lines.items():
        ax.plot(*(line if isinstance(line, tuple) else (x, line)), label=name, marker="." if dots else "")
    for k, (name, (across, up)) in enumerate((points or {}).items()):
        ax.plot(
            across,
            up,
            MARKERS[k % 7],
            color=BLACK,
            mfc="none" if k else BLACK,
            ms=5.5,
            label=name,
            clip_on=False,
        )
    if y_range:
        ax.set_ylim(y_range)
    label(ax, x_label, y_label, title, log)
    if fine_grid:
        add_fine_grid(ax)


def pressure_map(ax: Any, x: Array, y: Array, pressure: Array, digits: str = "%.3g") -> None:
    """Shades with labelled contours, which need no colour bar. `pressure` is [x, y]."""
    ax.grid(False)
    ax.set(xlim=(x[0], x[-1]), ylim=(y[0], y[-1]))
    if np.ptp(pressure) > 0:
        shades = ax.contourf(x, y, pressure.T, levels=7, cmap="YlOrBr", alpha=0.75)
        lines = ax.contour(
            x, y, pressure.T, levels=shades.levels[1:-1], colors=BLACK, linewidths=0.6, linestyles="-"
        )
        peak, row = np.unravel_index(pressure.argmax(), pressure.shape)
        rising = np.maximum.accumulate(pressure[: peak + 1, row])
        for level in lines.levels[lines.levels > rising[0]][::2]:  # on the gentle, upstream flank
            tag(ax, (np.interp(level, rising, x[: peak + 1]), y[row]), digits % level)
