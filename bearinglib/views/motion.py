"""Frames for the animations of oil bearings, and the figures in which the journal is dragged."""

import cmath
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..engine.cylinder import Engine
from ..journal import impulse
from ..journal.bearing import JournalBearing
from ..journal.duty import Duty
from ..journal.film import Film
from ..journal.orbit.result import Orbit
from ..journal.steady import SteadyState
from ..summary import shown
from ..units import Array
from .charts import BLACK, BLUE, GREEN, GREY, RED, arrow, clearance_circle, label, plot, sketchpad, xy
from .impulse import squeeze_paths
from .journal import cycle_axis, slider_crank
from .offset import SEGMENTS, load_share
from .section import Snapshot, section


def cycle(frames: int, first: float = 0.0) -> Array:
    """Equally spaced parts of one cycle, from `first` round to just before it."""
    return (first + np.arange(frames) / frames) % 1


def _index(orbit: Orbit, part: float) -> int:
    return round(part * (len(orbit.time) - 1))


def _ratios(orbit: Orbit) -> Array:
    return orbit.position @ [1, 1j] / orbit.flow.assembly.clearance[0]


def _dot(ax: Any, at: complex) -> None:
    ax.plot(*xy(at), "o", color=BLACK, ms=8, zorder=5)


def _pointer(ax: Any, at: complex, vector: complex, length: float, colour: str, name: str) -> None:
    """A named arrow. It may leave the panel, as it must when the journal is near the wall."""
    if vector and length:
        heading = vector / abs(vector)
        arrow(ax, xy(at), xy(at + length * heading), colour)
        side = 1j if colour == RED else -1j  # the load's name keeps to its own side
        beside = at + (length + 0.05 + (0.05 + 0.03 * len(name)) * side) * heading
        ax.text(*xy(beside), name, color=colour, ha="center", va="center")


def _trail(ax: Any, path: Array, now: int, title: str) -> None:
    ax.plot(*xy(path), "-", color="#BBBBBB", linewidth=1)
    ax.plot(*xy(path[np.arange(now - len(path) // 10, now + 1)]), "-", color=BLACK)
    _dot(ax, path[now])
    clearance_circle(ax, title, reach=1.4)


def _cursor(ax: Any, orbit: Orbit, values: Array, now: int, y_label: str, title: str, colour: str) -> None:
    angle = np.degrees(orbit.angle)
    ax.plot(angle, values, "-", color=colour)
    ax.plot(angle[now], values[now], "o", color=colour, clip_on=False)
    ax.set_ylim(0, 1.05 * values.max())
    cycle_axis(ax, orbit.angle[-1], y_label, title)


def _engine_section(ax: Any, orbit: Orbit, now: Snapshot, title: str) -> None:
    section(ax, now, title, orbit.max_load, orbit.max_pressure, power=0.5)


def _held(bearing: JournalBearing, position: complex, speed: float) -> Snapshot:
    """A journal that spins at a fixed place."""
    film, velocity = bearing.film_model, -0.5j * speed * position
    load = complex(*film.impedance(xy(position), xy(velocity))) * bearing.force_scale
    return Snapshot(film, position, velocity, load, bearing.assembly.pressure_scale[0])


@plot(columns=3, height=3.2)
def run_up(moment: tuple[JournalBearing, Sequence[SteadyState], int], *, ax: Any) -> None:
    """From (bearing, its states at rising speeds, which of them to show)."""
    bearing, states, now = moment
    path = np.array([complex(*state.position) for state in states]) / bearing.radial_clearance
    rpm, film = np.array([(state.speed * 30 / np.pi, state.min_film * 1e6) for state in states]).T
    held = replace(_held(bearing, path[now], states[now].speed), journal_angle=0.012 * now**2)
    section(ax[0], held, f"{rpm[now]:.0f} rpm", states[0].load, states[0].max_pressure, power=0.5)
    ax[1].plot(*xy(path), "-", color=GREY, linewidth=1)
    _dot(ax[1], path[now])
    clearance_circle(ax[1], "The shaft's centre")
    ax[2].plot(rpm, film, "-", rpm[now], film[now], "o", color=BLUE)
    label(ax[2], "speed [rpm]", "thinnest film [µm]", "The film")


@plot(columns=3, height=3.2)
def chase(moment: tuple[Orbit, float], *, ax: Any) -> None:
    """From (orbit, part of its cycle): the bearing, its journal's centre, and the load."""
    orbit, now = moment[0], _index(*moment)
    snapshot = Snapshot.of(orbit, now)
    _engine_section(ax[0], orbit, snapshot, "Load and pressure")
    _trail(ax[1], _ratios(orbit), now, "The journal's centre")
    _pointer(
        ax[1], snapshot.position, snapshot.load, 0.6 * abs(snapshot.load / orbit.max_load) ** 0.5, RED, "F"
    )
    _cursor(ax[2], orbit, np.hypot(*orbit.load.T) / 1e3, now, "load [kN]", "The size of the load", RED)


@plot(columns=3, height=3.2)
def turning_observer(moment: tuple[Orbit, float], *, ax: Any) -> None:
    """From (orbit, part of its cycle): the motion seen from the sleeve, and from axes that turn with the oil."""
    orbit, now = moment[0], _index(*moment)
    turned = orbit.duty.journal_angle(orbit.time) / 2
    fixed = Snapshot.of(orbit, now)
    seen = fixed.seen_from(turned[now])
    _engine_section(ax[0], orbit, fixed, "Seen from the sleeve")
    _engine_section(ax[1], orbit, seen, "Seen turning with the oil")
    _trail(ax[2], _ratios(orbit) * np.exp(-1j * turned), now, "The centre, to that observer")
    _pointer(ax[2], seen.position, seen.load, 0.55, RED, "F")
    _pointer(ax[2], seen.position, seen.velocity, 0.35, GREEN, "v")


@plot(columns=3, height=3.2)
def taking_turns(moment: tuple[Orbit, float], *, ax: Any) -> None:
    """From (an orbit of two segments, part of its cycle): each one's film, and the load that it carries."""
    orbit, now = moment[0], _index(*moment)
    angle = np.degrees(orbit.angle)
    for k, (colour, dashes, name) in enumerate(SEGMENTS):
        section(ax[k], Snapshot.of(orbit, now, k), name.capitalize(), orbit.max_load, orbit.max_pressure)
        share = load_share(orbit, orbit.segments[k])
        ax[2].plot(angle, share, dashes, color=colour, label=name)
        ax[2].plot(angle[now], share[now], "o", color=colour, clip_on=False)
    ax[2].set_ylim(-0.15, 1.55)
    cycle_axis(ax[2], orbit.angle[-1], "share of the load", "Taking turns", "cycle angle [°]")
    ax[2].legend(loc="upper center")


@plot(columns=3, height=3.2)
def big_end(moment: tuple[Engine, Orbit, float], *, ax: Any) -> None:
    """From (engine, its big end's orbit, part of the cycle)."""
    engine, orbit, part = moment
    now, rod = _index(orbit, part), 2 * engine.rod_length / engine.stroke
    slider_crank(ax[0], orbit.angle[now] - engine.top_dead_center, rod)
    sketchpad(ax[0], (-1.2, rod + 1.6), (-2.9, 2.9), f"Crank angle {np.degrees(orbit.angle[now]):.0f}°")
    _engine_section(ax[1], orbit, Snapshot.of(orbit, now), "The big end, seen from the rod")
    _cursor(ax[2], orbit, orbit.film_thickness * 1e6, now, "thinnest film [µm]", "The film", BLUE)


@plot(columns=3, height=3.2)
def whirl(moment: tuple[Mapping[str, Orbit], float], *, ax: Any) -> None:
    """From (two named runs of a rotor, part of their length): their paths so far, and their films."""
    runs, part = moment
    for axis, (name, run), (colour, dashes, _) in zip(ax, runs.items(), SEGMENTS, strict=False):
        so_far = slice(_index(run, part) + 1)
        path, turns = _ratios(run)[so_far], run.angle / (2 * np.pi)
        axis.plot(*xy(path), "-", color=colour, linewidth=0.9)
        _dot(axis, path[-1])
        clearance_circle(axis, name)
        ax[2].plot(turns[so_far], 1 - np.abs(path), dashes, color=colour, label=name)
    ax[2].set(xlim=(0, turns[-1]), ylim=(0, 1))
    label(ax[2], "revolutions", "thinnest film / C", "The film", legend="lower left")


def _squeeze_path(film: Film, start: complex, heading: complex) -> Array:
    """From `start` almost to the wall, under a load toward `heading`."""
    impulses = impulse.normalised_capacity(film, 0.01) * np.append(0, np.geomspace(1e-6, 1, 60))
    return impulse.squeeze_path(film, xy(start / heading), impulses) @ [1, 1j] * heading


def hold_and_release(
    bearing: JournalBearing, load: float, speed: float, position: Array
) -> tuple[Snapshot, float, float, Array, Array]:
    """What `held` draws: a spinning journal held at ε = `position`, and its paths once let go."""
    start, duty = position * bearing.radial_clearance, Duty.steady(load=load, speed=speed)
    spinning = _ratios(bearing.transient(duty, start=start, cycles=4, samples=300))
    at, area = complex(*position), bearing.length * bearing.diameter
    return _held(bearing, at, speed), load, area, spinning, _squeeze_path(bearing.film_model, at, -1j)


@plot(columns=2, height=4.4)
def held(result: tuple[Snapshot, float, float, Array, Array], *, ax: Any) -> None:
    """From `hold_and_release`."""
    now, load, area, spinning, squeezed = result
    ax[0].plot(*xy(spinning), "-", color=GREEN, label="let go, spinning")
    ax[0].plot(*xy(squeezed), "--", color=GREY, label="let go, not spinning")
    _dot(ax[0], now.position)
    _pointer(ax[0], now.position, -1j, 0.4, RED, "load")
    _pointer(ax[0], now.position, -now.load, min(0.4 * abs(now.load / load) ** 0.5, 0.8), BLUE, "film")
    clearance_circle(ax[0], f"The film pushes with {abs(now.load) / load:.2f} times the load", reach=1.5)
    ax[0].legend(loc="upper center", ncols=2, handlelength=1.6, columnspacing=1, borderaxespad=0)
    peak = now.pressure()[1].max()
    title = f"Peak pressure {shown(peak, 'MPa')}"
    section(ax[1], replace(now, load=-1j * load), title, load, 12 * load / area, power=0.5)


def push(film: Film, position: Array, load_direction: float = 0.0) -> tuple[Snapshot, Array]:
    """What `pushed` draws: a journal at ε = `position` under a unit load, and the squeeze path ahead of it."""
    at, load = complex(*position), cmath.rect(1, load_direction)
    velocity = complex(*film.mobility(position, xy(load)))
    return Snapshot(film, at, velocity, load), _squeeze_path(film, at, load)


@plot(columns=2, height=4.4)
def pushed(result: tuple[Snapshot, Array], *, ax: Any) -> None:
    """From `push`."""
    now, path = result
    squeeze_paths(ax[0], now.film, now.load, "#CCCCCC")
    ax[0].plot(*xy(path), "--", color=BLACK, linewidth=1.2)
    _dot(ax[0], now.position)
    _pointer(ax[0], now.position, now.load, 0.5, RED, "F")
    _pointer(ax[0], now.position, now.velocity, 0.3, GREEN, "M")
    clearance_circle(ax[0], f"Mobility |M| = {abs(now.velocity):.3g}", reach=1.5)
    title = f"Peak pressure {now.pressure()[1].max():.2f} F/LD"
    section(ax[1], now, title, 1.0, 12.0, power=0.5)
