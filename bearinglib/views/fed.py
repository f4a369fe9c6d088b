"""Plots of a fed bearing: its cavity, its bent bore and its wear."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.patches import Circle

from ..fed import FedBearing, FedOrbit, FilmField, Housing
from ..fed.feeds import half_arc
from ..fed.grid import land_middles
from ..fed.housing import SHANK_START, harmonics, wave_compliance
from ..fed.rod import outline
from ..summary import shown
from ..units import Array
from .charts import BLACK, BLUE, GREEN, GREY, METAL, RED, arrow, label, plot, sketchpad, xy
from .journal import cycle_axis, slider_crank

AMBER = "#E9A820"
_FILL = LinearSegmentedColormap.from_list("fill", ["white", AMBER])
_WEAR = LinearSegmentedColormap.from_list(
    "wear", [(0, "white"), (0.07, "white"), (0.2, "#F4A582"), (1, "#67001F")]
)
_GAP, _WALL, _LOBE = (
    0.2,
    0.13,
    0.6,
)  # a clearance, the sleeve's wall and the greatest pressure, in radii of the bore


def _round(angle: Array, values: Array) -> tuple[Array, Array]:
    """The same, with the first angle repeated a turn later."""
    return np.append(angle, angle[0] + 2 * np.pi), np.concatenate([values, values[:1]])


def _feed_angles(orbit: FedOrbit, index: int) -> list[float]:
    turned = float(orbit.duty.journal_angle(orbit.time[[index]])[0]) + orbit.duty.journal_datum
    return [feed.angle + turned * (feed.on == "journal") for feed in orbit.bearing.feeds]


def _section(ax: Any, orbit: FedOrbit, index: int, film: FilmField) -> None:
    """The gap on the mid-plane, hugely widened. The oil's mean depth is drawn as a layer on the journal."""
    scale, radius = _GAP / orbit.bearing.radial_clearance, 1 - _GAP
    angle, gap = _round(film.angle, scale * film.thickness[:, len(film.z) // 2])
    fill = _round(film.angle, np.trapezoid(film.fill, film.z) / np.ptp(film.z))[1]
    lobe = _round(film.angle, film.pressure.max(axis=1))[1]
    lobe *= _LOBE * math.sqrt(lobe.max() / orbit.max_pressure) / (lobe.max() or 1.0)
    centre, normal = scale * complex(*orbit.position[index]), np.exp(1j * angle)
    for reach, face, edge in (
        (gap + _WALL + lobe, (BLUE, 0.35), BLUE),
        (gap + _WALL, METAL, BLACK),
        (gap, "white", BLACK),
        (gap * fill, AMBER, "none"),
        (0 * gap, METAL, BLACK),
    ):
        ax.fill(*xy(centre + (radius + reach) * normal), facecolor=face, edgecolor=edge, lw=0.8, ls="-")
    ax.add_patch(Circle((0, 0), 1, fill=False, color=GREY, linestyle=":", zorder=3))
    for feed, at in zip(orbit.bearing.feeds, _feed_angles(orbit, index), strict=True):
        if feed.arc is None:
            span = (0.5, radius) if feed.on == "journal" else (1.0, 1 + _WALL)
            ax.plot(
                *xy(centre * (feed.on == "journal") + np.multiply(span, np.exp(1j * at))),
                "-",
                color=GREEN,
                lw=4,
            )
    load = complex(*orbit.load[index])
    if abs(load) > 1e-3 * orbit.max_load:
        arrow(ax, xy(centre), xy(centre + 0.7 * load / math.sqrt(abs(load) * orbit.max_load)), RED)
    sketchpad(ax, (-1.55, 1.85), (-1.6, 1.6), f"Crank angle {np.degrees(orbit.angle[index]):.0f}°")


def _draw_feeds(ax: Any, bearing: FedBearing, angles: list[float]) -> None:
    circle, box = np.exp(2j * np.pi * np.arange(25) / 24), np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j])
    for middle in land_middles(bearing):
        for feed, at in zip(bearing.feeds, angles, strict=True):
            edge = circle if feed.arc is None else box
            around = np.degrees(
                math.remainder(at, 2 * np.pi) + half_arc(feed, bearing.diameter / 2) * edge.real
            )
            for turn in (-360, 0, 360):
                ax.fill(
                    around + turn,
                    1e3 * (middle + feed.width / 2 * edge.imag),
                    color=GREEN,
                    lw=0,
                    ls="-",
                    zorder=3,
                )


def _unrolled(angle: Array, values: Array) -> tuple[Array, Array]:
    """From −180° to 180°, as [z, angle]."""
    half = len(angle) // 2
    around, rolled = _round(angle - np.pi, np.roll(values, half, axis=0))
    return np.degrees(around), rolled.T


def _bore_axes(ax: Any, z: Array, title: str, member: str = "sleeve") -> None:
    ax.grid(False)
    ax.set(xlim=(-180, 180), xticks=range(-180, 181, 90), ylim=(1e3 * z[0], 1e3 * z[-1]))
    label(ax, f"angle round the {member} [°]", "z [mm]", title, legend=None)


def _film_map(ax: Any, orbit: FedOrbit, index: int, film: FilmField) -> None:
    around, fill = _unrolled(film.angle, film.fill)
    ax.contourf(around, 1e3 * film.z, fill, levels=np.linspace(0, 1.0001, 9), cmap=_FILL)
    if (peak := film.pressure.max()) > 0:
        pressure, levels = _unrolled(film.angle, film.pressure)[1], peak * np.array([0.02, 0.25, 0.5, 0.75])
        ax.contour(around, 1e3 * film.z, pressure, levels=levels, colors=BLUE, linewidths=0.9, linestyles="-")
    _draw_feeds(ax, orbit.bearing, _feed_angles(orbit, index))
    _bore_axes(ax, film.z, f"Oil, and pressure up to {peak / 1e6:.3g} MPa")


@plot(columns=3, height=3.2)
def moment(now: tuple[FedOrbit, float], *, ax: Any) -> None:
    """From (orbit, the cycle's angle): the bearing end on, its film unrolled, and the thinnest film."""
    orbit, angle = now
    index = int(np.abs(orbit.angle - angle % orbit.angle[-1]).argmin())
    film, history = orbit.film_at(orbit.angle[index].item() + 1e-9), 1e6 * orbit.film_thickness
    _section(ax[0], orbit, index, film)
    _film_map(ax[1], orbit, index, film)
    ax[2].plot(np.degrees(orbit.angle), history, "-", color=BLUE)
    ax[2].plot(np.degrees(orbit.angle[index]), history[index], "o", color=BLUE, clip_on=False)
    ax[2].set_ylim(0, 1.05 * history.max())
    cycle_axis(ax[2], orbit.angle[-1], "thinnest film [µm]", f"Minimum {orbit.min_film * 1e6:.3g} µm")


@plot(columns=2, height=3.3)
def compared(orbits: Mapping[str, Any], *, ax: Any) -> None:
    """The thinnest film and the peak pressure of named orbits, ideal or fed."""
    for name, orbit in orbits.items():
        ax[0].plot(np.degrees(orbit.angle), 1e6 * orbit.film_thickness, label=name)
        ax[1].plot(np.degrees(orbit.angle), orbit.peak_pressure / 1e6, label=name)
    ax[0].set_ylim(bottom=0)
    ax[1].set_ylim(0, 1.45 * ax[1].get_ylim()[1])
    cycle_axis(ax[0], orbit.angle[-1], "thinnest film [µm]")
    ax[0].get_legend().remove()
    cycle_axis(ax[1], orbit.angle[-1], "peak pressure [MPa]")
    ax[1].legend(loc="upper left")


def surface(ax: Any, orbit: FedOrbit, on: str, quantity: str) -> None:
    """One array of a wear map, with the feeds that are cut in that surface."""
    seen = orbit.wear_map(on)
    title, scale, colours = {
        "wear": ("Mean contact pressure × speed [kW/m²]", 1e-3, _WEAR),
        "min_film": ("Thinnest film [µm]", 1e6, "Reds_r"),
        "max_pressure": ("Highest pressure [MPa]", 1e-6, "Blues"),
    }[quantity]
    around, values = _unrolled(seen.angle, scale * getattr(seen, quantity))
    ax.figure.colorbar(ax.contourf(around, 1e3 * seen.z, values, levels=8, cmap=colours), ax=ax)
    own = [feed.angle if feed.on == on or feed.is_ring else math.nan for feed in orbit.bearing.feeds]
    _draw_feeds(ax, orbit.bearing, own)
    _bore_axes(ax, seen.z, title, on)


@plot(columns=2, height=3.0)
def wear(orbit: FedOrbit, *, ax: Any) -> None:
    """Where the sleeve and the journal rub; or, if they hardly do, where their film is thinnest."""
    rubs = orbit.contact_power > 1e-6 * orbit.viscous_power
    for axis, on in zip(ax, ("sleeve", "journal"), strict=True):
        surface(axis, orbit, on, "wear" if rubs else "min_film")


@plot(columns=2, height=3.4)
def bent_rod(housing: Housing, outer_diameter: float, shank_width: float, load: float, *, ax: Any) -> None:
    """A rod's bore under a push and a pull, each spread as a half cosine. Its movement is drawn 300 times over."""
    assert housing.bore is not None
    angle, radius = np.linspace(-np.pi, np.pi, 360, endpoint=False), housing.bore / 2
    edge, waves = (
        outline(angle, outer_diameter / 2, shank_width / 2, SHANK_START * outer_diameter),
        harmonics(angle, 24),
    )
    for axis, sign, name in zip(
        ax, (1, -1), ("The pin pushes the shank", "The pin pushes the cap"), strict=True
    ):
        spread = np.maximum(sign * np.cos(angle), 0)
        amplitudes = wave_compliance(housing, radius, 24) @ (load * spread / (spread @ spread) @ waves)
        moved = waves[:, 2:] @ amplitudes[2:]
        axis.fill(*xy(edge * np.exp(1j * angle) / radius), facecolor=METAL, edgecolor=GREY, ls="-")
        axis.fill(
            *xy((1 + 300 * moved / radius) * np.exp(1j * angle)),
            facecolor="white",
            edgecolor=BLUE,
            lw=1.6,
            ls="-",
        )
        axis.add_patch(Circle((0, 0), 1, fill=False, color=BLACK, linestyle=":", zorder=3))
        arrow(axis, (0, 0), (0.8 * sign, 0), RED)
        longer, wider = (1e6 * (moved[k] + moved[k + 180]) for k in (0, 90))
        reach = edge.max() / radius
        title = (
            f"{name} with {shown(load, 'kN')}\nBore: {longer:+.0f} µm along the rod, {wider:+.0f} µm across"
        )
        sketchpad(axis, (-0.75 * reach, 1.05 * reach), (-0.7 * reach, 0.7 * reach), title.replace("-", "−"))


@plot(columns=2, height=3.2)
def long_film(result: tuple[Array, Array, Array, Array], *, ax: Any) -> None:
    """From the angle, gap, pressure and fill of a film with no z, whose first cell is its feed."""
    order = np.argsort(np.angle(np.exp(1j * result[0])))
    feed = np.angle(np.exp(1j * result[0][0]), deg=True)
    angle, gap, pressure, fill = (values[order] for values in result)
    around = np.angle(np.exp(1j * angle), deg=True)
    ax[0].fill_between(around, fill * gap, color=AMBER, linewidth=0, label="oil, f H")
    ax[0].plot(around, gap, "-", color=BLACK, label="gap, H")
    ax[1].plot(around, pressure, "-", color=BLUE)
    for axis in ax:
        axis.axvline(feed, color=GREEN, linestyle="-", linewidth=3, label="feed" if axis is ax[0] else None)
        axis.set(xlim=(-180, 180), xticks=range(-180, 181, 90))
        axis.set_ylim(0, 2.25 if axis is ax[0] else max(1.05 * pressure.max(), 0.1))
    label(
        ax[0],
        "θ [°], from the narrowest gap",
        "depth / C",
        "The oil moves to the right",
        legend=None,
    )
    ax[0].legend(loc="upper center", ncols=3, framealpha=1, borderaxespad=0)
    label(ax[1], "θ [°], from the narrowest gap", "p̄", f"Peak {pressure.max():.3g}")


@plot(height=2.7)
def cavity_sketch(*, ax: Any) -> None:
    """A film seen from above: full, then torn into streaks, then full again."""
    x = np.linspace(1, 3.4, 60)
    ax.fill_between([0, 4.4], 0, 1.2, color=AMBER, linewidth=0)
    half = 0.11 * np.sin(np.pi * np.minimum((x - 1) / 3.2, 1)) ** 0.6
    for middle in np.arange(0.15, 1.2, 0.3):
        ax.fill_between(x, middle - half, middle + half, facecolor="white", edgecolor=GREY, linewidth=0.6)
    for at, text in (
        (0.5, "full\nf = 1, p > 0"),
        (2.2, "cavity\nf < 1, p = 0"),
        (3.9, "full again\nf = 1, p > 0"),
    ):
        ax.text(at, 1.27, text, ha="center")
    for at, text in ((1, "rupture"), (3.4, "reformation")):
        ax.plot([at, at], [-0.08, 1.2], ":", color=BLACK)
        ax.text(at, -0.22, text, ha="center")
    arrow(ax, (0.2, 0.6), (0.8, 0.6))
    ax.text(0.33, 0.67, "U/2")
    sketchpad(ax, (-0.1, 4.5), (-0.3, 1.65))


@plot(columns=2, height=3.0)
def wrapping(films: Mapping[str, FilmField], *, ax: Any) -> None:
    """The gap and the pressure on the mid-plane of named films, within 90° of +x."""
    for name, film in films.items():
        for axis, values in ((ax[0], 1e6 * film.thickness), (ax[1], film.pressure / 1e6)):
            around, unrolled = _unrolled(film.angle, values)
            near = np.abs(around) < 90.1
            axis.plot(around[near], unrolled[len(film.z) // 2, near], label=name)
    for axis, name in zip(ax, ("gap [µm]", "film pressure [MPa]"), strict=True):
        axis.set(xticks=range(-90, 91, 45), ylim=(0, None))
        label(axis, "angle round the sleeve [°]", name)


@plot(columns=2, height=3.0)
def along_the_pin(films: Mapping[str, FilmField], *, ax: Any) -> None:
    """The gap and the pressure of named films, along the line of each one's highest pressure."""
    for name, film in films.items():
        column = film.pressure.max(axis=1).argmax()
        ax[0].plot(1e3 * film.z, 1e6 * film.thickness[column], label=name)
        ax[1].plot(1e3 * film.z, film.pressure[column] / 1e6, label=name)
    for axis, name in zip(ax, ("gap [µm]", "film pressure [MPa]"), strict=True):
        axis.set_ylim(bottom=0)
        label(axis, "z [mm], from the middle of the pin", name, legend="lower center")


@plot(height=2.9)
def engine_sketch(*, ax: Any) -> None:
    """The parts of a slider-crank, and the angles that place an oil hole."""
    crank = 1.0
    pin, piston = np.exp(1j * crank), slider_crank(ax, crank, 3.2)
    along = (piston - pin) / abs(piston - pin)
    for radius, colour in ((0.42, BLUE), (0.32, METAL)):
        ax.add_patch(Circle(xy(pin), radius, facecolor=colour, edgecolor=BLACK, zorder=3))
    ax.plot(*xy(pin * np.array([1, 1.62])), ":", color=BLACK, zorder=4)
    ax.plot(
        *xy(pin + np.array([0.1, 0.32]) * np.exp(1j * (crank + np.pi / 3))), "-", color=GREEN, lw=4, zorder=4
    )
    arrow(ax, (0.5, 0), xy(0.5 * np.exp(0.95j)), bend=0.3)
    arrow(ax, xy(pin + 0.6 * pin), xy(pin + 0.6 * np.exp(1j * (crank + np.pi / 3))), GREEN, bend=0.3)
    for at, text in (
        (0.55 + 0.14j, "crank angle"),
        (-0.55 + 1.5j, "hole's angle"),
        (0.95 + 1.4j, "the pin's outermost point"),
        (pin + 0.75 * along + 0.13j, "shank: 0° on the sleeve"),
        (-0.65 + 1.08j, "cap: 180°"),
        (-0.6 - 0.33j, "crankshaft"),
        (piston - 0.3 - 0.8j, "piston"),
    ):
        ax.text(*xy(at), text, fontsize=9)
    sketchpad(ax, (-1.3, 4.8), (-1.05, 1.75))
