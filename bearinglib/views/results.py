"""The usual picture of any result."""

import textwrap
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..contract import BearingState, PressureField
from ..design import Review
from ..doubts import warnings_of
from ..engine.trace import PressureTrace
from ..errors import ArgumentError
from ..fed import FedOrbit, FilmField, WearMap
from ..foil import BumpFilm, BumpFoilState, FoilFilm, Inlet
from ..groove import GrooveFilm, Optimum, ThrustState
from ..heat import HeatBalance
from ..journal.duty import Duty
from ..journal.orbit.result import Orbit, SegmentOrbit
from ..pads import PaddedState, PadState, ThermalState
from ..rotor import Modes, UnbalanceResponse
from ..summary import Summary, shown
from ..units import Array
from . import bump, charts, foil, groove, journal, pads, review, rotor, spindle
from .charts import RED, label, pressure_map


@charts.plot(columns=2)
def _field(field: PressureField | PadState | FilmField, *, ax: Any) -> None:
    z = field.z if isinstance(field, FilmField) else field.axial_position
    pressure = field.pressure.max(axis=0) if field.pressure.ndim == 3 else field.pressure
    origin = "the widest gap" if isinstance(field, PressureField) else "+x"
    degrees, (scale, unit) = np.degrees(field.angle), (1e6, "MPa") if pressure.max() > 1e6 else (1e3, "kPa")
    ax[0].plot(degrees, pressure[:, pressure.max(axis=0).argmax()] / scale)
    label(ax[0], f"angle from {origin} [°]", f"gauge pressure [{unit}]", "Round the bore, through the peak")
    pressure_map(ax[1], degrees, z * 1e3, pressure / scale)
    label(ax[1], f"angle from {origin} [°]", "z [mm]", f"Pressure [{unit}]")


@charts.plot(columns=2)
def _coefficients(state: BearingState, *, ax: Any) -> None:
    for axis, matrix, name, unit in (
        (ax[0], state.stiffness / 1e6, "stiffness", "MN/m"),
        (ax[1], state.damping / 1e3, "damping", "kN·s/m"),
    ):
        axis.bar(["xx", "xy", "yx", "yy"], matrix.ravel())
        label(axis, "", f"{name} [{unit}]", name.capitalize())


def _state(state: Any, ax: Any) -> Any:
    has_film = hasattr(type(state), "pressure_field")
    return _field(state.pressure_field, ax=ax) if has_film else _coefficients(state, ax=ax)


@charts.plot(columns=2)
def _modes(modes: Modes, *, ax: Any) -> None:
    hertz, decrements = modes.frequencies / (2 * np.pi), modes.log_decrements.clip(-30, 30)
    names = [
        f"{shown(one, 'Hz')}, {direction}, {'conical' if part > 0.5 else 'parallel'}"
        for one, direction, part in zip(hertz, modes.directions, modes.conical_parts, strict=True)
    ]
    ax[0].barh(np.arange(len(names)), decrements, color=np.where(decrements > 0, charts.BLUE, RED).tolist())
    ax[0].set_yticks(np.arange(len(names)), names)
    label(ax[0], "log decrement; below 0 a mode grows", "", f"Modes at {shown(modes.speed, 'rpm')}")
    if len(names):
        _ellipses(ax[1], modes.shapes[decrements.argmin()], "", "The least damped, to any scale")
    else:
        charts.sketchpad(ax[1], (0, 1), (0, 1), "None swings: every motion is overdamped")


def _ellipses(ax: Any, amplitudes: Array, unit: str, title: str) -> None:
    turn = np.exp(1j * np.linspace(0, 2 * np.pi, 121))
    for name, amplitude in zip(("first bearing", "second bearing"), amplitudes, strict=True):
        ax.plot(*np.outer(amplitude, turn).real, label=name)
    ax.set_aspect("equal", "datalim")
    label(ax, f"x{unit}", f"y{unit}", title)


@charts.plot(columns=2)
def _response(response: UnbalanceResponse, *, ax: Any) -> None:
    _ellipses(ax[0], response.displacements * 1e6, " [µm]", f"Orbits at {shown(response.speed, 'rpm')}")
    _ellipses(ax[1], response.forces, " [N]", "Forces, beyond the steady loads")


@charts.plot()
def _segment(segment: SegmentOrbit, *, ax: Any) -> None:
    clearance = segment.film_thickness[0] + np.hypot(*segment.position[0])
    ax.plot(*segment.position.T / clearance)
    charts.clearance_circle(ax, "The segment's centre")


@charts.plot()
def _wear(wear: WearMap, *, ax: Any) -> None:
    ax.plot(np.degrees(wear.angle), wear.min_film.min(axis=1) * 1e6)
    ax.set_ylim(bottom=0)
    label(ax, f"angle round the {wear.on} [°]", "film [µm]", "The thinnest film at each place, over a cycle")


@charts.plot(columns=2)
def _bump_film(film: BumpFilm, *, ax: Any) -> None:
    for axis, values, name in (
        (ax[0], film.thickness, "h / C"),
        (ax[1], film.pressure.max(axis=1), "p / pₐ"),
    ):
        axis.plot(np.degrees(film.angle), values)
        label(axis, "angle from the foil's edge [°]", name)


@charts.plot(height=2.6)
def _numbers(result: Summary, *, ax: Any) -> None:
    """For a result that is a few numbers, and has no curve."""
    ax.set_axis_off()
    ax.text(0, 1, repr(result).split("\n  Warning")[0], va="top", family="monospace", size=9)


_PICTURES: dict[Any, Callable[..., Any]] = {
    Review: review.bands,
    ThermalState: pads.temperatures,
    PaddedState: pads.running,
    BumpFoilState: lambda state, ax: bump.films({shown(state.load, "N"): state}, ax=ax),
    BearingState: _state,
    ThrustState: spindle.plate,
    Orbit | FedOrbit: journal.orbit,
    SegmentOrbit: _segment,
    HeatBalance: lambda balance, ax: _picture(balance.state)(balance.state, ax=ax),
    Modes: _modes,
    UnbalanceResponse: _response,
    FoilFilm: foil.whole_film,
    Inlet: foil.terms,
    GrooveFilm: groove.film,
    BumpFilm: _bump_film,
    Optimum: groove.optimum,
    Duty: journal.duty,
    PressureTrace: journal.trace,
    PressureField | PadState | FilmField: _field,
    WearMap: _wear,
    Summary: _numbers,
}


def _picture(result: Any) -> Callable[..., Any]:
    if isinstance(result, Sequence) and result:
        for kind, draw in ((BearingState, rotor.coefficients), (Modes, rotor.modes)):
            if all(isinstance(one, kind) for one in result):
                return draw
    for kinds, draw in _PICTURES.items():
        if isinstance(result, kinds):
            return draw
    raise ArgumentError(
        f"result is a {type(result).__name__}: give what a solver or a reader returned, or a list of states or of "
        "modes at several speeds."
    )


def plot(result: Any, *, ax: Any = None) -> Any:
    """Draw the usual picture of any result, with its warnings under it.

    Parameters
    ----------
    result : object
        What a solver or a reader returned, such as a state, an orbit, a set of modes or a duty. A list of states, or
        of modes, is drawn against speed. A result that is only a few numbers is shown as its table.
    ax : matplotlib.axes.Axes or array of them, optional
        Where to draw; most pictures have two panels. By default, a new figure. The warnings go only on a new one.

    Returns
    -------
    matplotlib.axes.Axes or numpy.ndarray
        The axes drawn on.

    Raises
    ------
    InputError
        If `result` is not one of those.
    """
    drawn, warnings = _picture(result)(result, ax=ax), warnings_of(result)
    if ax is None and warnings:
        figure = np.ravel(drawn)[0].figure
        shortlist = [*warnings[:3], f"And {len(warnings) - 3} more."] if len(warnings) > 4 else warnings
        width = round(14.5 * figure.get_figwidth())
        lines = [line for warning in shortlist for line in textwrap.wrap(f"Warning: {warning}", width)]
        figure.set_figheight(figure.get_figheight() + 0.15 * len(lines))
        figure.supxlabel("\n".join(lines), x=0.01, ha="left", size=8.5, color=RED, parse_math=False)
    return drawn
