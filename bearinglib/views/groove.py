"""Plots of the spiral-grooved gas bearing."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import ListedColormap
from matplotlib.patches import Circle

from ..groove import CriticalMass, GrooveFilm, Grooves, Optimum, ResolvedFilm
from ..units import Array
from .charts import BLACK, BLUE, GREEN, GREY, METAL, OIL, RED, arrow, label, plot, pressure_map, sketchpad, xy

_AROUND = "θ [°], with the rotation"


@plot(height=3.0)
def pattern(
    grooves: Grooves, length_ratio: float = 1.0, sense: int = 1, turned: float = 0.0, *, ax: Any
) -> None:
    """The grooved surface unrolled, with twelve grooves, after it has `turned` through an angle."""
    join, width = (1 - grooves.length_fraction) / 2, 30 * grooves.width_ratio
    lean = sense * np.degrees(length_ratio * grooves.length_fraction / np.tan(grooves.angle))
    shapes = [
        [
            (start, side * join),
            (start + width, side * join),
            (start + width + lean, side / 2),
            (start + lean, side / 2),
        ]
        for side in (-1, 1)
        for start in np.degrees(turned) % 30 + 30 * np.arange(-9 - abs(lean) // 30, 8 + abs(lean) // 30)
    ]
    is_plain = grooves.film_ratio == 1
    ax.add_collection(PolyCollection([] if is_plain else shapes, facecolors=GREY, linewidths=0))
    ax.set(xlim=(-180, 180), ylim=(-0.5, 0.5), xticks=range(-180, 181, 90))
    ax.grid(False)
    label(
        ax,
        _AROUND,
        "position / length",
        "Unrolled; no grooves" if is_plain else "Grooves (dark), unrolled; not to scale",
    )


@plot(columns=2, height=3.0)
def sketch(grooves: Grooves, *, ax: Any) -> None:
    pattern(grooves, ax=ax[0])
    arrow(ax[0], (-90, 0), (90, 0), RED)
    ax[0].text(0, 0.04, "the grooved surface moves", ha="center", color=RED)
    ax[0].text(75, 0.28, "β", ha="center", color=RED, bbox=dict(fc="white", ec="none", pad=1))
    ax[0].plot(
        [30, 120, 30, 30 + np.degrees(0.5 / np.tan(grooves.angle))], [0.25] * 3 + [0.5], "-", color=RED
    )
    arrow(ax[0], (-150, 0.25), (-150, 0.5), RED, "<->")
    ax[0].text(-150, 0.17, "Z / 2", ha="center")
    ax[0].set_title("Unrolled, not to scale; grooves are dark")
    edges = np.array([0, grooves.width_ratio, 1, 1 + grooves.width_ratio, 2, 2 + grooves.width_ratio]) * 3
    floor = -np.resize([grooves.film_ratio, 1], 6) / 2
    ax[1].fill_between(edges, floor, 0, step="post", color=OIL)
    ax[1].fill_between(edges, -1.6, floor, step="post", facecolor=METAL, edgecolor=BLACK)
    ax[1].fill_between(edges, 0, 0.4, facecolor=METAL, edgecolor=BLACK)
    for start, end, text, at in (
        ((2, 0), (2, -0.5), "ridge film", (1.2, 0.1)),
        ((3.5, 0), (3.5, floor[0]), "Γ × ridge film", (2.75, 0.1)),
        ((3, -1.85), (edges[3], -1.85), "α", (3.4, -2.2)),
        ((edges[3], -1.85), (6, -1.85), "1 − α", (4.6, -2.2)),
    ):
        arrow(ax[1], start, end, style="<->")
        ax[1].text(*at, text)
    sketchpad(ax[1], (0, 7), (-2.4, 0.6), "In section, across the grooves")


@plot(columns=2, height=3.4)
def film(solution: GrooveFilm, *, ax: Any) -> None:
    """The unrolled bearing beside its pressure."""
    case = solution.equation.case
    pattern(case.grooves, case.length_ratio, case.sense, ax=ax[0])
    pressure_map(ax[1], np.degrees(solution.angle), solution.axial_position, solution.pressure)
    ax[1].set_xticks(range(-180, 181, 90))
    title = f"P; load {solution.load:.3g}, attitude {np.degrees(solution.attitude_angle):.1f}°"
    label(ax[1], "θ [°], from the narrowest gap", "position / length", title)


@plot(columns=2, height=3.4)
def separate_grooves(pair: tuple[ResolvedFilm, GrooveFilm], *, ax: Any) -> None:
    """From (resolved film, smoothed film): the real pressure, and both along a ring through the grooves."""
    resolved, smoothed = pair
    angle, z = np.linspace(-np.pi, np.pi, 721), np.linspace(-0.5, 0.5, 81)
    ax[0].imshow(
        (whole := resolved.pressure_at(angle, z)).T,
        extent=(-180, 180, -0.5, 0.5),
        aspect="auto",
        cmap="YlOrBr",
        origin="lower",
    )
    ax[0].grid(False)
    label(
        ax[0], _AROUND, "position / length", f"P from {whole.min():.2f} (light) to {whole.max():.2f} (dark)"
    )
    ring = np.abs(smoothed.axial_position - 0.5 + smoothed.equation.case.grooves.length_fraction / 4).argmin()
    ax[1].plot(
        np.degrees(angle),
        resolved.pressure_at(angle, smoothed.axial_position[[ring]]),
        lw=1,
        label="separate",
    )
    ax[1].plot(np.degrees(smoothed.angle), smoothed.pressure[:, ring], label="smoothed")
    label(
        ax[1],
        _AROUND,
        "P, halfway along the grooves",
        f"Load: {resolved.load / smoothed.load:.1%} of the smoothed film's",
    )
    for axis in ax:
        axis.set_xticks(range(-180, 181, 90))


@plot(height=3.0)
def optimum(best: Optimum, *, ax: Any) -> None:
    g = best.grooves
    pattern(g, ax=ax)
    numbers = f"α = {g.width_ratio:.2f}, Γ = {g.film_ratio:.2f}, Z = {g.length_fraction:.2f}"
    limit = ", at the search's limit" * bool(best.at_limit)
    ax.set_title(f"β = {np.degrees(g.angle):.1f}°, {numbers}{limit}")


@plot(columns=2, height=3.8)
def stability_map(
    numbers: Array, found: Sequence[CriticalMass], rotor_mass: float, printed: float | None = None, *, ax: Any
) -> None:
    """Every threshold against Λ, with the stable region shaded. `printed` is the paper's Λ for this rotor."""
    number, mass, ratio = np.array(
        [(n, *pair) for n, one in zip(numbers, found, strict=True) for pair in one.thresholds]
    ).T
    ax[0].fill_between(
        numbers, 1e-4, [one.mass for one in found], color=BLUE, alpha=0.12, linewidth=0, label="stable"
    )
    for chosen, marker, colour, name in (
        (ratio > 0, "o", BLUE, "forward whirl"),
        (ratio < 0, "x", RED, "backward whirl"),
    ):
        ax[0].plot(number[chosen], mass[chosen], marker, color=colour, ms=3.5, label=name)
        ax[1].plot(number[chosen], ratio[chosen], marker, color=colour, ms=3.5)
    ax[0].axhline(rotor_mass, color=BLACK, ls=":", label="the test rotor")
    if printed:
        ax[0].plot(printed, rotor_mass, "*", color=BLACK, ms=12, label="the paper's threshold")
    ax[0].set(yscale="log", ylim=(0.001, 100))
    label(ax[0], "Λ", "critical mass", "Fig. 10: stability of design A", "y", "lower left")
    label(ax[1], "Λ", "whirl ratio", "Frequency at the threshold")


@plot(columns=2, height=3.2)
def pumping(moment: tuple[Grooves, float, Array, Array, Array], *, ax: Any) -> None:
    """From (grooves, ωt, then z/L, P and the outward flow in one half, as `start_up` gives them)."""
    grooves, turned, z, pressure, flow = moment
    pattern(grooves, turned=turned, ax=ax[0])
    ax[0].collections[0].set_facecolor("#BBBBBB")
    for side in (-1, 1):
        for at, outward in zip(z[8::12], flow[8::12], strict=True):
            for angle in (-90, 90) if abs(outward) > 0.02 else ():
                reach = np.clip(0.07 * outward, -0.07, 0.07)
                arrow(ax[0], (angle, side * (at - reach)), (angle, side * (at + reach)), RED)
    ax[0].set_title(f"{turned / (2 * np.pi):.1f} turns after the start; the grooves move →")
    ax[1].fill_betweenx(
        np.append(-z[::-1], z), 1, np.append(pressure[::-1], pressure), color=BLUE, alpha=0.35
    )
    ax[1].set(xlim=(0.98, 1.4), ylim=(-0.5, 0.5))
    label(ax[1], "pressure / ambient", "position / length", "The pressure along the bearing")


@plot(columns=2, height=3.0)
def averaging(*, ax: Any) -> None:
    """The two directions of narrow-groove theory, and the saw-tooth that it smooths."""
    along, across = np.exp(0.5j), np.exp(0.5j) * -1j
    for start in np.arange(-6, 4, 1.2):
        corners = start + np.array([0, 0.5, 0.5 + 9 * along, 9 * along]) - 1.3j
        ax[0].fill(*xy(corners), facecolor="#CCCCCC", edgecolor="none")
    for tip, name, colour in ((1, "θ", BLACK), (1j, "z", BLACK), (along, "s", BLUE), (across, "n", RED)):
        arrow(ax[0], (0, 0), xy(complex(tip)), colour)
        ax[0].text(*xy(1.15 * complex(tip)), name, color=colour, ha="center", va="center", weight="bold")
    ax[0].text(0.6, 0.1, "β")
    sketchpad(ax[0], (-1.8, 2.2), (-1.3, 1.3), "Along and across the grooves")
    edges = np.sort(np.append(np.arange(5), np.arange(4) + 0.4))
    ax[1].plot(edges, 0.3 * edges + np.resize([0.12, -0.12], 9), "-", color=BLUE, label="the real pressure")
    ax[1].plot(edges, 0.3 * edges, "--", color=RED, label="the smoothed pressure")
    for start in range(4):
        ax[1].axvspan(start, start + 0.4, color="#CCCCCC", lw=0, zorder=0)
    ax[1].set(xticks=[], yticks=[])
    label(ax[1], "distance along n; grooves are grey", "P", "The saw-tooth", legend="upper left")


@plot(height=2.6)
def tilt_sketch(*, ax: Any) -> None:
    """A misaligned shaft from the side, with its clearance drawn far too large."""
    shaft = (np.array([-2.3 - 0.5j, 2.3 - 0.5j, 2.3 + 0.5j, -2.3 + 0.5j])) * np.exp(0.13j)
    for half, colour in ((1.1, METAL), (0.85, OIL)):
        ax.fill_between([-1.6, 1.6], -half, half, facecolor=colour, edgecolor=BLACK)
    ax.fill(*xy(shaft), facecolor=METAL, edgecolor=BLACK)
    for tip in (3 + 0j, 3 * np.exp(0.13j)):
        ax.plot(*xy(tip * np.array([-0.9, 1])), "-.", color=GREY, linewidth=0.8)
    arrow(ax, (-1.6, -1.3), (1.6, -1.3), style="<->")
    for at, text in (((2.8, 0.1), "δ"), ((0, -1.6), "L"), ((3.1, -0.06), "z")):
        ax.text(*at, text)
    sketchpad(ax, (-3, 3.4), (-1.7, 1.2), "Fig. 2: a tilted shaft")


@plot(columns=2, height=3.2)
def whirl_forces(result: tuple[Array, Array], *, ax: Any) -> None:
    """From (whirl ratios ν, the complex stiffness at each): its two parts, with a dot at each steady whirl."""
    ratio, stiffness = result
    before = np.flatnonzero(np.diff(np.sign(stiffness.imag)))
    left, right = stiffness.imag[before], stiffness.imag[before + 1]
    steady = ratio[before] + np.diff(ratio)[before] * left / (left - right)
    for axis, part, name, title in (
        (ax[0], stiffness.imag, "imaginary part of K", "Along the whirl's path"),
        (ax[1], stiffness.real, "real part of K", "Toward the centre"),
    ):
        axis.axhline(0, color=BLACK, linewidth=0.8)
        axis.plot(ratio, part)
        axis.plot(steady, np.interp(steady, ratio, part), "o", color=RED)
        label(axis, "whirl ratio ν", name, title)


@plot(columns=2, height=3.9)
def grid_and_matrix(*, ax: Any) -> None:
    """A small grid of columns, and where the entries of its equations lie in the whole matrix."""
    columns, nodes, colours = 6, 9, (BLUE, BLACK, RED)
    for low, high in ((0, 2), (6, 8)):
        ax[0].axhspan(low, high, color=METAL, linewidth=0)
    for j in range(columns):
        ax[0].plot([j] * nodes, range(nodes), "o", color=colours[j - 1] if 1 <= j <= 3 else GREY, ms=3.5)
    for j, colour in enumerate(colours, 1):
        ax[0].plot([j] * 3, [0, 1, 2], "o", color=colour, mfc="none", ms=10)
    names = ["0", "j − 1", "j", "j + 1", "4", "5"]
    ax[0].set(xticks=range(columns), xticklabels=names, yticks=[0, 2, 6, 8])
    ax[0].set_yticklabels(["end", "join", "join", "end"])
    label(ax[0], "columns, round the bearing", "along the bearing", "The grid; the grooved zones are grey")
    within = np.eye(nodes, k=-1) + np.eye(nodes) + np.eye(nodes, k=1)
    beside = within.copy()
    beside[[2, 6]], beside[[0, -1]], within[[0, -1]] = np.eye(nodes)[[2, 6]], 0, np.eye(nodes)[[0, -1]]
    blocks = enumerate(((-1, beside), (0, within), (1, beside)), 1)
    whole = sum(k * np.kron(np.roll(np.eye(columns), shift, axis=1), block) for k, (shift, block) in blocks)
    ax[1].imshow(whole, cmap=ListedColormap(["white", *colours]), extent=(0, columns, columns, 0))
    for axis in (ax[1].xaxis, ax[1].yaxis):
        axis.set_ticks(np.arange(columns) + 0.5, names)
        axis.set_ticks(range(columns + 1), minor=True)
    for axis in ax:
        axis.grid(False)
    ax[1].grid(which="minor", color=METAL)
    label(ax[1], "the unknowns of column", "the equations of column", "The matrix: B blue, A black, C red")


@plot(height=3.4)
def whirl_sketch(*, ax: Any) -> None:
    """The shaft's centre on a small circle, and the two parts of the film's force."""
    at = np.exp(0.5j)
    ax.add_patch(Circle((0, 0), 1, fill=False, color=GREY, linestyle="--"))
    ax.plot(*xy(np.array([0, at])), "o", color=BLACK)
    arrow(ax, xy(at), xy(0.3 * at), BLUE)
    arrow(ax, xy(at), xy(at - 0.7j * at), RED)
    arrow(ax, xy(1.15 * np.exp(1.2j)), xy(1.15 * np.exp(2j)), GREEN, bend=0.2)
    arrow(ax, (0, 0), (-1, 0), style="<->")
    for place, text, colour in (
        (-0.55 + 0.07j, "a", BLACK),
        (-0.55 - 0.25j, "sleeve's centre", BLACK),
        (1.0 + 0.55j, "shaft's centre", BLACK),
        (-0.3 + 0.45j, "real part of K", BLUE),
        (1.25 - 0.3j, "imaginary part of K,\nif it is positive", RED),
        (0.5 + 1.15j, "whirl, at νω", GREEN),
    ):
        ax.text(*xy(place), text, color=colour)
    sketchpad(ax, (-1.3, 2.8), (-1.1, 1.35))
