"""Plots of a plain journal bearing: its geometry, duty, orbit and pressure."""

import math
from typing import Any

import numpy as np
from matplotlib.patches import Arc, Circle

from ..engine.cylinder import to_top
from ..engine.trace import PressureTrace
from ..fed import FedOrbit
from ..journal.duty import Duty
from ..journal.orbit.result import Orbit
from ..journal.steady import SteadyState
from ..numerics.vectors import to_pairs
from ..plain_numbers import Assumed
from ..summary import shown
from ..units import Array, Value
from .angle_marks import mark_angles
from .charts import (
    BLACK,
    BLUE,
    GREY,
    METAL,
    OIL,
    RED,
    arrow,
    clearance_circle,
    label,
    plot,
    pressure_map,
    sketchpad,
    xy,
)


def _thinned(*series: Array) -> Array:
    """Indices that keep a long record's every extreme while leaving few enough points to draw quickly."""
    count = len(series[0])
    if count < 6000:
        return np.arange(count)
    size = count // 1000
    blocks = [values[: count // size * size].reshape(-1, size) for values in series]
    picks = [
        pick(block, axis=1) + size * np.arange(len(block))
        for block in blocks
        for pick in (np.argmin, np.argmax)
    ]
    return np.unique(np.concatenate([*picks, np.arange(count // size * size, count), [0, count - 1]]))


def cycle_axis(ax: Any, end: float, y_label: str, title: str = "", name: str = "crank angle [°]") -> None:
    ax.set(xlim=(0, np.degrees(end)), xticks=np.linspace(0, np.degrees(end), 5))
    label(ax, name, y_label, title)


@plot(height=3.8)
def sketch(fixed_axis: bool = False, *, ax: Any) -> None:
    """The geometry, with the clearance drawn hundreds of times too large.

    θ runs from the line of centres, or with `fixed_axis` from the sleeve's x axis.
    """
    axis = np.exp(-0.85j)
    centre, normal = 0.21 * axis, np.exp(0.55j)
    theta_at = 0.68 + 0.09j if fixed_axis else 0.68 - 0.12j

    for at, radius, colour in ((0, 1.15, METAL), (0, 1, OIL), (centre, 0.72, METAL)):
        ax.add_patch(Circle(xy(complex(at)), radius, facecolor=colour, edgecolor=BLACK))
    ax.plot(*xy(np.array([-1.15, 1.15]) * axis), ":", color=GREY)
    ax.plot([0, normal.real], [0, normal.imag], "-", color=GREY, linewidth=0.8)
    ax.plot([0, centre.real], [0, centre.imag], "o", color=BLACK, ms=3)
    ax.add_patch(
        Arc((0, 0), 1.3, 1.3, theta1=0 if fixed_axis else np.degrees(-0.85), theta2=np.degrees(0.55))
    )
    if fixed_axis:
        arrow(ax, (0, 0), (1.6, 0), GREY)
        ax.text(1.65, -0.04, "x")
    ax.add_patch(Arc(xy(centre), 0.5, 0.5, theta1=-90, theta2=np.degrees(-0.85)))
    arrow(ax, (0, 0), xy(centre), BLUE)
    arrow(ax, xy(centre), xy(centre - 0.5j), RED)
    arrow(ax, xy(0.72 * normal), xy(normal), style="<|-|>")
    arrow(ax, xy(1.15 * normal), xy(1.45 * normal))
    arrow(ax, (0.25, 0.4), (-0.3, 0.15), bend=0.35)
    for at, text in (
        (-0.09 - 0.18j, "e"),
        (0 - 0.55j, "F"),
        (theta_at, "θ"),
        (0.62 + 0.52j, "h"),
        (1.28 + 0.78j, "n"),
        (-0.08 + 0.2j, "ω"),
        (0.85 - 1.0j, "line of centres"),
        (-1.3 + 0.85j, "sleeve"),
        (-0.8 + 0.3j, "oil"),
        (-0.48 - 0.33j, "journal"),
        (0.2 - 0.5j, "φ"),
    ):
        ax.text(*xy(at), text)
    sketchpad(ax, (-1.7, 1.9), (-1.2, 1.2))


@plot(columns=2)
def duty(cycle: Duty, *, ax: Any) -> None:
    """The load against crank angle, and its polar diagram."""
    time = np.union1d(cycle.schedule[:, 0], np.linspace(0, cycle.period, 361))
    load = cycle.load_at(time).T / 1e3
    keep = _thinned(*load)
    ax[0].plot(np.degrees(time * cycle.speed)[keep], load[0, keep], label="along x")
    ax[0].plot(np.degrees(time * cycle.speed)[keep], load[1, keep], label="along y")
    cycle_axis(ax[0], cycle.period * cycle.speed, "load [kN]", "The journal's load on its sleeve")
    _polar_load(ax[1], cycle, time[keep], on_journal=False)
    label(ax[1], "load along x [kN]", "load along y [kN]", "Polar load diagram, in the sleeve's axes")


def _polar_load(ax: Any, cycle: Duty, time: Array, on_journal: bool) -> None:
    def load_at(times: Array) -> Array:
        load, turn, _ = cycle.sample(times)
        return to_pairs(load / (turn * np.exp(1j * cycle.journal_datum)) if on_journal else load) / 1e3

    eighths = np.arange(8) * cycle.period / 8
    path, marked = load_at(time), load_at(eighths)
    ax.plot(*path.T)
    ax.plot(*marked.T, "o", mfc="white", color=BLUE, ms=4.5)
    width, height = np.ptp(np.vstack([path, (0, 0)]), axis=0)
    mark_angles(ax, path, marked, eighths * cycle.speed, max(0.8 * width, 1.2 * height) or 1.0)
    ax.margins(0.15)
    ax.plot(0, 0, "+", color=BLACK, ms=12)
    ax.set_aspect("equal", adjustable="datalim")


@plot()
def duty_on_journal(cycle: Duty, *, ax: Any) -> None:
    """The polar load diagram in axes that turn with the journal, with x toward its datum."""
    time = np.union1d(cycle.schedule[:, 0], np.linspace(0, cycle.period, 721))
    _polar_load(ax, cycle, time[_thinned(*cycle.load_at(time).T)], on_journal=True)
    ax.margins(0.3)
    label(
        ax,
        "load toward the datum [kN]",
        "load 90° ahead of it [kN]",
        "Polar load diagram, in the journal's axes",
    )


@plot(height=3.0)
def trace(cylinder: PressureTrace, top_dead_center: Value | None = None, *, ax: Any) -> None:
    """With a `top_dead_center`, a line at each angle where the piston is taken to be at the top."""
    keep = _thinned(cylinder.pressure)
    ax.plot(np.degrees(cylinder.angle[keep]), cylinder.pressure[keep] / 1e6)
    if top_dead_center is not None:
        top = math.degrees(to_top(top_dead_center)) % 360
        tops = np.arange(top, math.degrees(cylinder.cycle) + 1e-6, 360)
        name = f"top dead centre, {'assumed' if isinstance(top_dead_center, Assumed) else 'given'}"
        full_height = ax.get_xaxis_transform()
        ax.vlines(tops, 0, 1, RED, "--", label=name, transform=full_height, clip_on=False, zorder=3)
        ax.legend(loc="best")
    cycle_axis(ax, cylinder.cycle, "pressure [MPa]", "Cylinder pressure")


def marked_path(
    ax: Any, ratio: Array, colour: str = BLUE, dashes: str = "-", name: str | None = None
) -> None:
    """A closed path of ε, with a circle at each eighth of the cycle and arrowheads between."""
    ax.plot(*ratio[_thinned(*ratio.T)].T, dashes, color=colour, label=name)
    count = len(ratio) - 1
    ax.plot(*ratio[np.arange(8) * count // 8].T, "o", color=colour, mfc="white", ms=4.5)
    for k in np.arange(1, 16, 4) * count // 16:
        dx, dy = ratio[k + 1] - ratio[k]
        turned = np.degrees(np.arctan2(dy, dx)) - 90
        ax.plot(*ratio[k], marker=(3, 0, turned), color=colour, ms=8)


def _film_history(ax: Any, result: Orbit | FedOrbit) -> None:
    film = result.film_thickness * 1e6
    keep = _thinned(film)
    ax.plot(np.degrees(result.angle[keep]), film[keep])
    ax.plot(np.degrees(result.min_film_angle), result.min_film * 1e6, "v", color=RED, clip_on=False)
    ax.set_ylim(0, 1.05 * film.max())
    cycle_axis(ax, result.angle[-1], "thinnest film [µm]", f"Minimum {shown(result.min_film, 'µm')}")


@plot(columns=2)
def orbit(result: Orbit | FedOrbit, *, ax: Any) -> None:
    """The journal centre in its clearance circle, and the film through the cycle."""
    parts = result.bearing.assembly if isinstance(result, FedOrbit) else result.flow.assembly
    ratio = result.position / parts.clearance[0]
    reach = 1.15 * (
        max(np.abs(ratio).max(), 1) if isinstance(result, FedOrbit) else 1
    )  # a bent bore lets it pass 1
    eighths = np.arange(8) * (len(ratio) - 1) // 8
    marked_path(ax[0], ratio)
    mark_angles(ax[0], ratio, ratio[eighths], result.angle[eighths], span=2 * reach)
    clearance_circle(ax[0], "Orbit, with crank angles", reach=reach)
    _film_history(ax[1], result)


def close_view(ax: Any, path: Array, title: str) -> float:
    """Frames a path of ε in a square, with the wall. Returns the square's side."""
    middle, side = (path.min(axis=0) + path.max(axis=0)) / 2, 1.5 * np.ptp(path, axis=0).max() + 0.02
    ax.add_patch(Circle((0, 0), 1, fill=False, color=GREY, linewidth=1.2))
    left, bottom = middle - side / 2
    ax.set(xlim=(left, left + side), ylim=(bottom, bottom + side), aspect="equal")
    label(ax, "x / C", "y / C", title, legend=None)
    return side


@plot(columns=3, height=3.4)
def orbit_in_detail(result: Orbit, *, ax: Any) -> None:
    """The orbit and its film, and between them a close view of the sixth of the cycle after the greatest load."""
    ratio, count = result.position / result.flow.assembly.clearance[0], len(result.position) - 1
    peak = round(np.hypot(*result.load.T).argmax() * 48 / count) * count // 48
    blow = np.arange(peak, peak + count // 6 + 1) % count
    marked = blow[np.arange(5) * (len(blow) - 1) // 4]
    ax[0].plot(*ratio[_thinned(*ratio.T)].T, color=BLUE, linewidth=1)
    for axis in ax[:2]:
        axis.plot(*ratio[blow].T, "-", color=RED, linewidth=2)
    ax[1].plot(*ratio[marked].T, "o", color=RED, mfc="white", ms=4.5)
    clearance_circle(ax[0], "The whole orbit")
    side = close_view(ax[1], ratio[blow], "The red part, close up")
    mark_angles(ax[1], ratio[blow], ratio[marked], result.angle[marked], span=1.3 * side)
    _film_history(ax[2], result)
    during = np.where(np.isin(np.arange(count + 1), blow), result.film_thickness * 1e6, np.nan)
    ax[2].plot(np.degrees(result.angle), during, "-", color=RED, linewidth=2)


@plot(columns=2)
def orbit_with_roughness(result: tuple[Orbit | FedOrbit, float], *, ax: Any) -> None:
    """From (orbit, combined roughness)."""
    orbit(result[0], ax=ax)
    ax[1].axhspan(0, 3e6 * result[1], color=RED, alpha=0.2, linewidth=0, label="under 3 × roughness")
    ax[1].legend(loc="best")


@plot(columns=2, height=3.0)
def pressure_and_power(result: Orbit | FedOrbit, *, ax: Any) -> None:
    for axis, values, name, title in (
        (
            ax[0],
            result.peak_pressure / 1e6,
            "peak pressure [MPa]",
            f"Highest {shown(result.max_pressure, 'MPa')}",
        ),
        (ax[1], result.power_loss, "power loss [W]", f"Mean {shown(result.friction_power, 'W')}"),
    ):
        keep = _thinned(values)
        axis.plot(np.degrees(result.angle[keep]), values[keep])
        axis.set_ylim(bottom=0)
        cycle_axis(axis, result.angle[-1], name, title)


@plot(columns=2)
def steady(state: SteadyState, *, ax: Any) -> None:
    """Where the journal sits, and its pressure unrolled."""
    at = state.position / (state.min_film / (1 - state.eccentricity_ratio))
    ax[0].plot([0, at[0]], [0, at[1]], "-o", markevery=[1])
    arrow(ax[0], (0, 0), (0, -1), RED)
    ax[0].text(-0.33, -0.85, "load", color=RED)
    clearance_circle(
        ax[0], f"ε = {state.eccentricity_ratio:.3f}, φ = {np.degrees(state.attitude_angle):.1f}°"
    )
    field = state.pressure_field
    pressure_map(ax[1], np.degrees(field.angle) - 180, field.axial_position * 1e3, field.pressure / 1e6)
    angle, is_dry = np.degrees(field.angle) - 180, field.pressure[:, len(field.axial_position) // 2] <= 0
    if is_dry.any() and not is_dry.all():
        ax[1].fill_between(angle, *ax[1].get_ylim(), where=is_dry, color=METAL, linewidth=0)
        ax[1].text(np.median(angle[is_dry]), 0, "cavitated", ha="center", va="center")
    title = f"Pressure [MPa]; peak {state.max_pressure / 1e6:.3g}"
    ax[1].set_xticks(range(-180, 181, 90))
    label(ax[1], "θ [°], from the narrowest gap", "z [mm]", title)


def slider_crank(ax: Any, crank: float, rod: float) -> float:
    """A crank of unit radius, its rod and its piston. Returns the piston's place."""
    pin = np.exp(1j * crank)
    piston = pin.real + np.sqrt(rod**2 - pin.imag**2)
    ax.add_patch(Circle((0, 0), 1, fill=False, color=GREY, linestyle=":"))
    ax.fill_between([piston - 0.4, piston + 0.5], -0.55, 0.55, color=METAL)
    ax.plot([-1.2, rod + 1.3], [0, 0], "-.", color=GREY, linewidth=0.8)
    ax.plot([0, pin.real, piston], [0, pin.imag, 0], "-o", color=BLUE, linewidth=3, mfc="white", ms=9)
    return piston


@plot(height=3.0)
def crank_sketch(*, ax: Any) -> None:
    piston = slider_crank(ax, 0.9, 3)
    ax.add_patch(Arc((0, 0), 1, 1, theta2=np.degrees(0.9)))
    ax.add_patch(Arc((piston, 0), 2.7, 2.7, theta1=165, theta2=180))
    arrow(ax, (piston + 1.3, 0), (piston + 0.5, 0), RED)
    arrow(ax, (0, -0.75), (piston, -0.75), GREY, "<->")
    origin, along = 1.75 + 0.72j, np.exp(-0.264j)  # above the rod, and parallel to it
    for tip, name in ((origin + 0.45 * along, "x"), (origin + 0.45j * along, "y")):
        arrow(ax, xy(origin), xy(tip))
        ax.text(*xy(tip + 0.04), name)
    for at, text in (
        ((0.28, 0.08), "ψ"),
        ((2.35, 0.06), "β"),
        ((0.1, 0.45), "r"),
        ((1.5, 0.3), "l"),
        ((4.3, 0.12), "p A"),
        ((0.45, 1.0), "big end"),
        ((3.05, -0.38), "small end"),
        ((1.75, -0.68), "s"),
    ):
        ax.text(*at, text)
    sketchpad(ax, (-1.3, 5), (-1.1, 1.3))


@plot(columns=2)
def clearance_study(study: Any, optimum: Any, oil: str, blow: Array | None = None, *, ax: Any) -> None:
    """From a sweep over `heated` and `radial_clearance`.

    `blow` is the film that the dominant impulse alone leaves, against clearance, and `optimum` is its peak.
    """
    study = study.reindex(columns=["heated", "radial_clearance", "min_film", "temperature"])
    for heated, name in ((False, "at the given viscosity"), (True, "with the heat balance")):
        rows = study[study.heated == heated]
        ax[0].plot(rows.radial_clearance * 1e6, rows.min_film * 1e6, label=name)
    if blow is not None:
        ax[0].plot(*1e6 * blow[:, blow[0] <= study.radial_clearance.max()], label="the impulse alone")
    if optimum:
        peak = optimum.radial_clearance * 1e6, optimum.min_film * 1e6
        ax[0].plot(*peak, "o", color=BLACK, label="its optimum")
    ax[0].set_ylim(0, 1.2 * ax[0].get_ylim()[1])
    label(ax[0], "radial clearance [µm]", "minimum film [µm]", "Film", log="x", legend="upper right")
    ax[1].plot(rows.radial_clearance * 1e6, rows.temperature - 273.15, "--", color=RED)
    ax[1].set_xlim(ax[0].get_xlim())
    label(ax[1], "radial clearance [µm]", "film temperature [°C]", oil, log="x")
