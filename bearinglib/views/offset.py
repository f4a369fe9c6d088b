"""Plots of offset bearings."""

import cmath
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.patches import Arc, Circle, Rectangle

from ..journal.orbit.result import Orbit, SegmentOrbit
from ..summary import shown
from ..units import Array
from .charts import (
    BLACK,
    BLUE,
    GREY,
    MARKERS,
    METAL,
    OIL,
    RED,
    arrow,
    clearance_circle,
    label,
    plot,
    sketchpad,
    xy,
)
from .journal import cycle_axis, marked_path

SEGMENTS = ((BLUE, "-", "segment 1"), (RED, "--", "segment 2"))


@plot(height=3.0)
def side_view(*, ax: Any) -> None:
    """Two segments in section, with the offset drawn hundreds of times too large."""
    for left, centre in ((0, -0.16), (1.5, 0.16)):
        for half, colour in ((1.0, METAL), (0.8, OIL), (0.6, METAL)):
            ax.add_patch(Rectangle((left, centre - half), 1.4, 2 * half, facecolor=colour, edgecolor=BLACK))
        ax.plot([left - 0.1, 3.3], [centre, centre], "-.", color=GREY, linewidth=0.8)
        ax.text(left + 0.7, centre + 0.3 * np.sign(centre) - 0.05, f"segment {1 + (centre > 0)}", ha="center")
    ax.add_patch(Rectangle((1.4, -0.4), 0.1, 0.8, facecolor=METAL, edgecolor=BLACK))
    arrow(ax, (3.2, -0.16), (3.2, 0.16), style="<->")
    for at, text in (
        ((3.3, -0.05), "δ"),
        ((3.0, 1.0), "sleeve"),
        ((3.0, 0.78), "oil"),
        ((3.0, 0.45), "journal"),
    ):
        ax.text(*at, text)
    sketchpad(ax, (-0.3, 3.8), (-1.25, 1.25), "A dual-centre bearing, in section (Fig. 1)")


@plot(columns=2, height=3.8)
def kinematics(state: tuple[float, float], *, ax: Any) -> None:
    """From (δ/C, journal angle): the end view, and the loop of vectors with e₀ = 0."""
    offset, angle = state
    for (colour, dashes, name), side, number in zip(SEGMENTS, (-1, 1), "₁₂", strict=True):
        a = 0.5j * side * offset
        b = a * cmath.rect(1, angle)
        sleeve, journal = (a.real, a.imag), (b.real, b.imag)
        ax[0].add_patch(Circle(sleeve, 4, fill=False, color=colour, linestyle=dashes, label=name))
        ax[0].add_patch(
            Circle(journal, 3, facecolor=(colour, 0.2), edgecolor=colour, linestyle=dashes, lw=0.8)
        )
        for start, end, text, shade in ((0j, a, "a", GREY), (0j, b, "b", BLACK), (a, b, "e", colour)):
            if abs(end - start) > 0.05:
                arrow(ax[1], (start.real, start.imag), (end.real, end.imag), shade)
                beside = (start + end) / 2 + 0.07 * (end - start) / abs(end - start) * (
                    1j if text == "b" else -1j
                )
                ax[1].text(beside.real, beside.imag, text + number, color=shade, ha="center", va="center")
    ax[0].plot([0, -2.6 * np.sin(angle)], [0, 2.6 * np.cos(angle)], "-", color=BLACK)
    sketchpad(ax[0], (-5.2, 5.2), (-5.2, 5.2), "End view: bores, and the shaded journal")
    ax[0].legend(loc="upper right", bbox_to_anchor=(0.1, 0.95))
    ratio = offset * abs(np.sin(angle / 2))
    ax[1].set(
        xlim=(-0.85, 0.85), ylim=(-0.85, 0.85), aspect="equal", xticks=[-0.5, 0, 0.5], yticks=[-0.5, 0, 0.5]
    )
    label(ax[1], "x / C", "y / C", f"ε = {ratio:.2f}" + (": it jams" if ratio >= 1 else " in both segments"))


def _ratios(orbit: Orbit) -> list[Array]:
    return [s.position / c for s, c in zip(orbit.segments, orbit.flow.assembly.clearance, strict=True)]


def load_share(orbit: Orbit, segment: SegmentOrbit) -> Array:
    """The part of the load that one segment carries, measured along the load."""
    return -(segment.film_force * orbit.load).sum(axis=1) / orbit.max_load**2


@plot(columns=2, height=3.9)
def instant(state: tuple[Orbit, float], title: str = "", *, ax: Any) -> None:
    """From (orbit, part of the cycle): both journal centres on their orbits, and ε against time."""
    orbit, part = state
    now, angle = round(part * (len(orbit.time) - 1)), np.degrees(orbit.angle)
    for ratio, (colour, dashes, name) in zip(_ratios(orbit), SEGMENTS, strict=False):
        marked_path(ax[0], ratio, colour, dashes)
        ax[0].plot(
            [0, ratio[now, 0]], [0, ratio[now, 1]], "-o", color=colour, markevery=[1], linewidth=0.9, ms=7
        )
        ax[1].plot(angle, np.hypot(*ratio.T), dashes, color=colour, label=name)
    if orbit.max_load:
        load = orbit.load[now] / orbit.max_load
        tail = np.array([0.0, -0.4]) - 0.1 * load
        arrow(ax[0], tail, tail + 0.25 * load)
        ax[0].text(*(tail - 0.07 * load), "F", ha="center", va="center")
    clearance_circle(ax[0], title or "Journal centres; a circle every ⅛ cycle")
    paths = np.vstack([*_ratios(orbit), (0, 0)])
    if np.ptp(paths[:, 1]) < 0.6 and paths[:, 0].min() > -0.2:  # a rocking pin keeps to one corner
        ax[0].set(xlim=(-0.25, 1.05), ylim=(-0.6, 0.6), xticks=[0, 0.5, 1], yticks=[-0.5, 0, 0.5])
    ax[1].axvline(angle[now], color=BLACK, linewidth=0.8)
    ax[1].set_ylim(0, 1)
    heading = f"Largest ε {orbit.max_eccentricity_ratio:.4f}; minimum film {shown(orbit.min_film, 'µm')}"
    cycle_axis(ax[1], orbit.angle[-1], "ε", heading, "cycle angle [°]")


@plot()
def against_plain(orbits: tuple[Orbit, Orbit | None], *, ax: Any) -> None:
    """From (an orbit, that with no offset or None if there is none): the film through the cycle."""
    orbit, plain = orbits
    for segment, (colour, dashes, name) in zip(orbit.segments, SEGMENTS, strict=False):
        ax.plot(np.degrees(orbit.angle), segment.film_thickness * 1e6, dashes, color=colour, label=name)
    if plain:
        ax.plot(np.degrees(plain.angle), plain.film_thickness * 1e6, ":", color=BLACK, label="no offset")
    without = shown(plain.min_film, "µm") if plain else "no periodic orbit"
    title = f"Minimum {shown(orbit.min_film, 'µm')}; with no offset, {without}"
    ax.set_ylim(0, 1.2 * ax.get_ylim()[1])
    cycle_axis(ax, orbit.angle[-1], "thinnest film [µm]", title, "cycle angle [°]")
    ax.legend(loc="upper center", ncols=3)


@plot(columns=2, height=3.0)
def components(orbit: Orbit, quantity: str, figure: str, *, ax: Any) -> None:
    """The x and y components of each segment's "position", or of the "load" that it carries."""
    values = (
        _ratios(orbit) if quantity == "position" else [-s.film_force / orbit.max_load for s in orbit.segments]
    )
    for k, (axis, letter) in enumerate(zip(ax, "xy", strict=True)):
        for value, (colour, dashes, name) in zip(values, SEGMENTS, strict=False):
            axis.plot(np.degrees(orbit.angle), value[:, k], dashes, color=colour, label=name)
        name = f"ε along {letter}" if quantity == "position" else f"load carried along {letter}, over F"
        what = f"{'motion' if quantity == 'position' else 'force'} {('along', 'across')[k]} the load"
        cycle_axis(axis, orbit.angle[-1], name, f"{figure}({'ab'[k]}): {what}", "Ωt [°]")
        axis.margins(y=0.22)
        axis.legend(loc="upper center", ncols=2)


@plot(height=4.0)
def study(
    lines: Mapping[str, tuple[Any, Any]],
    x_label: str,
    title: str,
    points: Mapping[str, tuple[Any, Any]] | None = None,
    *,
    ax: Any,
) -> None:
    """Largest ε along named (x, values) lines. A value of None, for no periodic orbit, is a cross at the top."""
    collapsed = []
    for name, (x, values) in lines.items():
        ax.plot(x, np.array(values, float), label=name)
        collapsed += [at for at, value in zip(x, values, strict=True) if value is None]
    for marker, (name, (x, values)) in zip(MARKERS, (points or {}).items(), strict=False):
        ax.plot(
            x, values, marker, color=BLACK, mfc=BLACK if marker == "o" else "none", label=name, clip_on=False
        )
    if collapsed:
        ax.plot(
            collapsed,
            np.ones(len(collapsed)),
            "x",
            color=BLACK,
            ms=8,
            mew=2,
            label="no periodic orbit",
            clip_on=False,
        )
    ax.set_ylim(top=1 + 0.04 * np.ptp(ax.get_ylim()))
    label(ax, x_label, "largest ε of the cycle", title, legend=None)
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))


@plot(columns=3, height=3.3)
def rotor_paths(runs: Mapping[str, Orbit], *, ax: Any) -> None:
    """The last fifth of each run, with a dot once a revolution: one dot means no whirl."""
    for axis, (name, run) in zip(ax, runs.items(), strict=True):
        tail = slice(4 * (len(run.time) - 1) // 5, None)
        ratio = run.position[tail] / run.flow.assembly.clearance[0]
        axis.plot(*ratio.T, linewidth=0.7)
        axis.plot(*ratio[:: round(run.duty.period / run.time[1])].T, "o", color=RED, ms=3.5)
        clearance_circle(axis, name)


@plot(columns=3, height=3.3)
def geometry(*, ax: Any) -> None:
    """Figs. 2 and 3: one segment's four points, its four vectors, and the two sets of axes."""
    sleeve, bore, journal, centre = 0j, -0.15 + 0.42j, 0.42 - 0.2j, 0.2 + 0.3j

    def write(axis: Any, at: complex, text: str, colour: str = BLACK) -> None:
        axis.text(*xy(at), text, color=colour, ha="center", va="center")

    def vector(axis: Any, start: complex, end: complex, text: str, at: complex, colour: str = BLACK) -> None:
        arrow(axis, xy(start), xy(end), colour)
        write(axis, at, text, colour)

    for at, radius, colour in ((bore, 1.45, METAL), (bore, 1.3, OIL), (centre, 0.82, METAL)):
        ax[0].add_patch(Circle(xy(at), radius, facecolor=colour, edgecolor=BLACK))
    for at, name, side in (
        (sleeve, "O", -1 - 1j),
        (bore, "Pᵢ", -1 + 1j),
        (journal, "O′", 1 - 1j),
        (centre, "Pᵢ′", 1 + 1j),
    ):
        for axis, apart in ((ax[0], 0.14), (ax[1], 0.05)):
            axis.plot(*xy(at), "o", color=BLACK, ms=3.5)
            write(axis, at + apart * side, name)
    sketchpad(ax[0], (-1.7, 1.4), (-1.13, 1.97), "Fig. 2(a): four points")
    vector(ax[1], sleeve, bore, "aᵢ", -0.14 + 0.19j, GREY)
    vector(ax[1], bore, centre, "eᵢ", 0.04 + 0.42j, BLUE)
    vector(ax[1], sleeve, journal, "e₀", 0.18 - 0.15j, RED)
    vector(ax[1], journal, centre, "bᵢ", 0.38 + 0.07j)
    sketchpad(ax[1], (-0.33, 0.62), (-0.37, 0.58), "Fig. 2(b): four vectors")
    ax[2].add_patch(Circle((0, 0), 0.8, facecolor=METAL, edgecolor=BLACK))
    ax[2].add_patch(Arc((0, 0), 1, 1, theta2=30))
    write(ax[2], cmath.rect(0.63, 0.26), "φ")
    for turn, mark, colour in ((0.0, "", BLACK), (np.pi / 6, "′", BLUE)):
        for tip, letter in ((cmath.rect(1.2, turn), "x"), (cmath.rect(1.2, turn) * 1j, "y")):
            vector(ax[2], 0j, tip, letter + mark, 1.1 * tip, colour)
    sketchpad(ax[2], (-1.1, 1.5), (-1.1, 1.5), "Fig. 3: the axes")


@plot(columns=2, height=3.4)
def paired_paths(orbits: Mapping[str, Orbit], *, ax: Any) -> None:
    """Two named orbits side by side, with a spoke to each segment's centre at 1/16 of the cycle."""
    for axis, (title, orbit) in zip(ax, orbits.items(), strict=True):
        sixteenth = (len(orbit.time) - 1) // 16
        for ratio, (colour, dashes, _) in zip(_ratios(orbit), SEGMENTS, strict=True):
            marked_path(axis, ratio, colour, dashes)
            axis.plot(*np.array([(0, 0), ratio[sixteenth]]).T, "-o", color=colour, markevery=[1], lw=0.9)
        clearance_circle(axis, title)
    ax[1].sharey(ax[0])


@plot(columns=2, height=3.4)
def paired_histories(orbits: Mapping[str, Orbit], quantity: str, *, ax: Any) -> None:
    """Two named orbits side by side: each segment's "ratio" ε, or its share of the "load"."""
    ax[1].sharey(ax[0])
    for axis, (title, orbit) in zip(ax, orbits.items(), strict=True):
        for segment, (colour, dashes, name) in zip(orbit.segments, SEGMENTS, strict=True):
            values = segment.eccentricity_ratio if quantity == "ratio" else load_share(orbit, segment)
            axis.plot(np.degrees(orbit.angle), values, dashes, color=colour, label=name)
        cycle_axis(
            axis, orbit.angle[-1], "ε" if quantity == "ratio" else "share of the load", title, "ωt [°]"
        )
    ax[1].get_legend().remove()  # one serves both panels
