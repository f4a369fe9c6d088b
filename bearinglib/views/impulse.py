"""Plots for the mobility and impulse methods."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection

from ..journal import impulse
from ..journal.bearing import JournalBearing
from ..journal.film import Film
from ..journal.impulse.flapping import half_bearing_film
from ..journal.orbit.result import Orbit
from ..numerics.vectors import to_pairs
from ..summary import shown
from ..units import Array
from .charts import BLACK, BLUE, GREEN, GREY, RED, arrow, clearance_circle, label, plot, tag
from .journal import close_view, cycle_axis

_ROUND_LEVELS = np.outer(10.0 ** np.arange(-4, 4), [1, 3]).ravel()
_BADGE = dict(boxstyle="circle,pad=0.2", fc="white", ec=GREY)


def squeeze_paths(ax: Any, film: Film, heading: complex = 1, colour: str = GREY) -> None:
    """For a load toward the unit vector `heading`."""
    levels = np.geomspace(1e-3, 400, 60) * min(film.length_ratio, 1) ** 2
    paths = impulse.field(film, np.append(0, levels), paths=15).position @ [1, 1j] * heading
    ax.add_collection(LineCollection(list(to_pairs(paths)), colors=colour, linewidths=0.7))


@plot(height=4.4)
def mobility_map(film: Film, *, ax: Any) -> None:
    """Contours of |M| over squeeze paths, for a load along +x."""
    radius, angle = np.meshgrid(np.linspace(0, 0.995, 30), np.linspace(0, 2 * np.pi, 91))
    x, y = radius * np.cos(angle), radius * np.sin(angle)
    size = np.linalg.norm(film.mobility(np.stack([x, y], axis=-1)), axis=-1)
    along = np.linspace(0.82, -0.9, 60)
    on_axis = film.mobility(np.outer(along, [1, 0]))[:, 0]
    levels = [level for level in _ROUND_LEVELS if on_axis[0] < level < on_axis[-1]]
    squeeze_paths(ax, film)
    ax.contour(x, y, size, levels, colors=BLUE, linewidths=1.3)
    for level in levels:
        tag(ax, (np.interp(level, on_axis, along), 0), f"{level:g}")
    clearance_circle(ax, f"Mobility |M|, {film.kind} film, L/D = {film.length_ratio:g}; load →")
    ax.grid(False)


@plot(height=4.4)
def impulse_map(film: Film, *, ax: Any) -> None:
    """Lines of equal impulse from the wall, over squeeze paths, for a load along +x."""
    unit = impulse.normalised_capacity(film, 1.0)
    levels = [level for level in _ROUND_LEVELS if unit / 6 < level < 40 * unit]
    squeeze_paths(ax, film)
    for level, line in zip(
        levels, impulse.field(film, levels, paths=81).position.transpose(1, 0, 2), strict=True
    ):
        ax.plot(*line.T, "-", color=RED, linewidth=1.3)
        tag(ax, line[40], f"{level:g}")
    clearance_circle(ax, f"Impulse ΔJ, {film.kind} film, L/D = {film.length_ratio:g}; load →")
    ax.set_xticks(np.arange(-10, 11) / 10, minor=True)
    ax.grid(False)


@plot(columns=2, height=4.2)
def maps(film: Film, *, ax: Any) -> None:
    mobility_map(film, ax=ax[0])
    impulse_map(film, ax=ax[1])


def _moves(ax: Any, corners: Array, orbit: Array) -> None:
    """Both are complex ε. Even corners start a squeeze, and odd ones an arc."""
    ax.plot(orbit.real, orbit.imag, "-", color=GREY, linewidth=3.5, alpha=0.4, label="mobility method")
    arcs = corners[1::2, None] * np.exp(
        1j * np.angle(corners[2::2] / corners[1::2])[:, None] * np.linspace(0, 1, 8)
    )
    squeezes = corners[:-1].reshape(-1, 2)
    for pieces, dashes, colour, name in ((squeezes, "-", RED, "squeeze"), (arcs, ":", BLUE, "swing")):
        joined = np.pad(pieces, ((0, 0), (0, 1)), constant_values=np.nan).ravel()
        ax.plot(joined.real, joined.imag, dashes, color=colour, label=name)


@plot(height=4.6)
def construction(result: tuple[Array, Orbit], *, ax: Any) -> None:
    """From (the corners of a stepwise orbit, the mobility orbit)."""
    clearance = result[1].flow.assembly.clearance[0]
    corners = (result[0] / clearance) @ [1, 1j]
    _moves(ax, corners, result[1].position / clearance @ [1, 1j])
    thinnest = shown((1 - np.abs(corners).max()) * clearance, "µm")
    clearance_circle(ax, f"Minimum film {thinnest}; by mobility {shown(result[1].min_film, 'µm')}")
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1), handlelength=1.5)


@plot(columns=2, height=4.2)
def construction_in_detail(result: tuple[Array, Orbit], *, ax: Any) -> None:
    """The same, beside a close view of the sixth of the cycle that follows its middle, where an engine fires."""
    construction(result, ax=ax[0])
    ax[0].legend(loc="center", handlelength=1.5)
    corners, path = (one / result[1].flow.assembly.clearance[0] for one in (result[0], result[1].position))
    steps, samples = len(corners) // 2, len(path) - 1
    corners = corners[2 * (steps // 2) : 2 * (2 * steps // 3) + 1]
    _moves(ax[1], corners @ [1, 1j], path[samples // 2 : 2 * samples // 3 + 1] @ [1, 1j])
    ax[1].plot(*corners[0], "o", color=BLACK)
    ax[1].annotate("start", corners[0], (6, 4), textcoords="offset points")
    ax[1].plot(*corners[2::2].T, "o", color=BLACK, mfc="white", ms=4)
    close_view(ax[1], corners, "Close up, from 360° to 480°")


@plot(columns=2, height=3.2)
def estimate(result: tuple[impulse.QuickEstimate, Orbit], *, ax: Any) -> None:
    """From (quick estimate, orbit): the dominant interval over the load, and over the film."""
    quick, orbit = result
    angle, cycle = np.degrees(orbit.angle), np.degrees(orbit.angle[-1])
    ax[0].plot(angle, np.linalg.norm(orbit.load, axis=1) / 1e3)
    ax[1].plot(angle, orbit.film_thickness * 1e6, label=f"orbit: {shown(orbit.min_film, 'µm')}")
    ax[1].axhline(quick.min_film * 1e6, color=RED, ls="--", label=f"estimate: {shown(quick.min_film, 'µm')}")
    for axis in ax:
        for back in (0, cycle):
            axis.axvspan(
                *np.degrees([quick.start_angle, quick.end_angle]) - back, color=GREY, alpha=0.2, linewidth=0
            )
        axis.set_ylim(bottom=0)
    cycle_axis(
        ax[0], orbit.angle[-1], "|F| [kN]", f"Dominant interval (shaded): {shown(quick.impulse, 'N·s')}"
    )
    cycle_axis(ax[1], orbit.angle[-1], "thinnest film [µm]", "Film")


@plot()
def cross_plot(films: Mapping[str, Film], *, ax: Any) -> None:
    """Blok's x√y against √y, with each curve's peak."""
    x = np.geomspace(0.005, 1.999, 200)
    for name, film in films.items():
        root = np.sqrt(impulse.normalised_capacity(film, x))
        (line,) = ax.plot(root, x * root, label=name)
        ax.plot(root[np.argmax(x * root)], np.max(x * root), "o", color=line.get_color())
    ax.set_xlim(0, 10)
    label(ax, "√y, in proportion to the clearance", "x√y, in proportion to the film", "Blok's cross-plot")


def film_against_clearance(bearing: JournalBearing, push: float) -> Array:
    """The cross-plot in metres, as a row of clearances and a row of the films that this impulse leaves."""
    x = np.geomspace(0.005, 1.5, 80)
    capacity = impulse.normalised_capacity(bearing.film_model, x) * bearing.force_scale
    return bearing.radial_clearance * np.sqrt(capacity / push) * np.array([np.ones_like(x), x])


@plot()
def clearance_choice(result: tuple[JournalBearing, float], *, ax: Any) -> None:
    """From (bearing, impulse): the cross-plot in micrometres."""
    bearing, push = result
    best = impulse.optimal_clearance(bearing, push)
    ax.plot(*1e6 * film_against_clearance(bearing, push))
    ax.plot(best.radial_clearance * 1e6, best.min_film * 1e6, "o", color=RED)
    ax.axvline(bearing.radial_clearance * 1e6, color=BLACK, ls=":", label="as built")
    title = f"Best clearance {shown(best.radial_clearance, 'µm')}, leaving {shown(best.min_film, 'µm')}"
    label(ax, "radial clearance [µm]", "film after the impulse [µm]", title, log="x")


@plot(columns=2, height=3.2)
def flapping(result: tuple[float, float], *, ax: Any) -> None:
    """From (clearance ratio, film ratio): the film before and after, and the pressure at equal load."""
    ratio, least = result
    for conformity, rates, name in (
        (1, (-1.0, 0.0), "plain squeezing"),
        (1 / ratio, (0.0, -1.0), "after flapping"),
    ):
        (angle,), (pressure,), load = half_bearing_film(np.array([least]), np.array([conformity]), *rates)
        both = np.concatenate([-angle[::-1], angle])
        ax[0].plot(np.degrees(both), np.cos(both) + conformity * (1 - np.cos(both)) / least, label=name)
        ax[1].plot(np.degrees(both), np.concatenate([pressure[::-1], pressure]) / load, label=name)
    reach = min(90, np.degrees(3 * np.sqrt(least * ratio)))
    ax[0].set(xlim=(-reach, reach), ylim=(-0.5, 6))
    ax[1].set_xlim(-reach, reach)
    gains = (
        f"{impulse.solve_flapping(ratio, least).gain:.2f}; Eq. (16) says {impulse.flapping_gain(ratio):.2f}"
    )
    label(ax[0], "θ [°]", "h / hₘᵢₙ", "The film's shape", legend="lower left")
    label(ax[1], "θ [°]", "p L R / F", "Its pressure, under one load", legend=None)
    ax[0].text(0.5, 1.13, f"Gain in impulse: {gains}", transform=ax[0].transAxes, ha="center", weight="bold")


@plot(columns=2, height=3.6)
def inversion(result: tuple[Array, Array, Array], *, ax: Any) -> None:
    """From (unit velocities, the load that each meets, the mobility): impedance read backward."""
    velocities, loads, mobility = result
    chosen = mobility / np.hypot(*mobility)
    ax[0].plot(*velocities.T, "-", color=GREEN)
    ax[1].plot(*loads.T, "-", color=RED)
    for axis, points in zip(ax, (velocities, loads), strict=True):
        for number, k in enumerate(np.arange(8) * (len(points) - 1) // 8, 1):
            along = (points[k + 1] - points[k]) @ [1, 1j]
            outward = -14j * along / abs(along)  # in points
            axis.plot(*points[k], "o", color=BLACK, ms=3.5)
            place = dict(textcoords="offset points", ha="center", va="center")
            axis.annotate(str(number), points[k], (outward.real, outward.imag), **place, size=8, bbox=_BADGE)
        axis.update_datalim(1.3 * points - 0.3 * points.mean(axis=0))  # room for the numbers
    arrow(ax[0], (0, 0), chosen, GREEN)
    arrow(ax[1], (0, 0), (1 / np.hypot(*mobility), 0), RED)
    for axis, letter, title in zip(ax, "vZ", ("Unit velocities", "The loads that they carry"), strict=True):
        axis.set_aspect("equal", adjustable="datalim")
        label(axis, f"{letter} along x", f"{letter} along y", title)
