"""Lobed and tilting-pad bores beside ROSS's nearest classes, and beside a slider's redraw."""

import contextlib
import io
import itertools
import sys
import warnings
from dataclasses import replace

import numpy as np

import bearinglib as bl
from bearinglib import views
from bearinglib.views.live.kept_figure import KeptFigure

from .solvers import row
from .timing import ROOT, in_new_process, side_by_side

sys.path.append(str(ROOT / "tests"))

from pad_cases import LEMON, TILTING

GROOVED, OIL, SPEED = replace(LEMON, preload=0.0), bl.Oil.iso_vg(32), 100 * np.pi
STEEL = bl.Metal(conductivity=50, thickness=0.02, heat_transfer=500)
FINE = {"isoviscous": (800, 14), "adiabatic": (800, 14), "thermal": (200, 14)}


def _ross_oil(is_hot):
    """A huge specific heat keeps the film isoviscous, and ROSS's thermal loop short."""
    cold, hot = OIL.viscosity([313.15, 343.15]) if is_hot else (0.02, 0.02)
    return dict(
        liquid_viscosity1=cold,
        liquid_viscosity2=hot,
        temperature1=313.15,
        temperature2=343.15,
        liquid_density=870.0,
        liquid_specific_heat=2000.0 if is_hot else 2e9,
        liquid_thermal_conductivity=0.13,
    )


def ross_grooved(ours, heat, refined=1):
    from ross.bearings.plain_journal import PlainJournal

    return PlainJournal(
        n=0,
        axial_length=0.05,
        journal_radius=0.05,
        radial_clearance=1e-4,
        elements_circumferential=40 * refined,
        elements_axial=10 * refined,
        n_pad=2,
        pad_arc_length=160,
        preload=0,
        geometry="circular",
        reference_temperature=40,
        frequency=[SPEED],
        fxs_load=0,
        fys_load=-5000,
        lubricant=_ross_oil(heat != "isoviscous"),
        groove_factor=[0.5, 0.5],
        initial_guess=[ours.eccentricity_ratio, ours.attitude_angle - np.pi / 2],
        oil_supply_pressure=0,
        oil_flow_v=1e-3,
    )


def ross_tilting(ours, heat, refined=1):
    from ross.bearings.tilting_pad import TiltingPad

    return TiltingPad(
        n=0,
        journal_diameter=0.1,
        pre_load=[0.5] * 5,
        pad_thickness=STEEL.thickness if heat == "thermal" else 1e-6,
        pad_arc=np.full(5, TILTING.arc),
        offset=[0.5] * 5,
        pad_axial_length=[0.05] * 5,
        lubricant=_ross_oil(heat != "isoviscous"),
        oil_supply_temperature=313.15,
        radial_clearance=1e-4,
        pivot_angle=TILTING.pivot_angles % (2 * np.pi),
        frequency=[SPEED],
        nx=20 * refined,
        nz=20 * refined,
        equilibrium_type="determine_eccentricity",
        eccentricity=ours.eccentricity_ratio,
        attitude_angle=1.5 * np.pi,
        initial_pads_angles=[pad.tilt for pad in ours.pads],
        load=[0, -5000],
        thermal_type="full" if heat == "thermal" else "adiabatic",
        k_pad=STEEL.conductivity,
        h_sump=STEEL.heat_transfer,
        h_edge=STEEL.heat_transfer,
        journal_temperature=40,
    )


def _difference(entries, exact):
    """The worst of the eight; a small one is judged against a fifth of its matrix's largest."""
    return max(
        (np.abs(one - true) / np.maximum(np.abs(true), np.abs(true).max() / 5)).max()
        for one, true in zip(entries, exact, strict=True)
    )


def solver(bearing, heat, metal=STEEL):
    """Each call builds a new bearing, of a new preload and arc, so that nothing is reused."""
    count, supply = itertools.count(), dict(oil=OIL, supply_temperature=313.15)

    def solve(cells=None):
        nudge = next(count) * 1e-7
        model = replace(bearing, preload=bearing.preload + nudge, arc=bearing.arc - nudge)
        if heat == "adiabatic":
            model = bl.AdiabaticBearing(bearing=model, **supply)
        elif heat == "thermal":
            model = bl.ThermalBearing(bearing=replace(model, pad_thickness=0.02), **supply, metal=metal)
        state = model.equilibrium(load=5000, speed=SPEED, cells=cells)
        state.coefficients()
        return state

    return solve


def _ross_coefficients(baseline, *arguments):
    with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
        found = baseline(*arguments)
    return np.reshape([getattr(found, a + b)[0] for a in "kc" for b in ("xx", "xy", "yx", "yy")], (2, 2, 2))


def against_ross():
    for name, bearing, baseline, heat, target in (
        ("Two grooves", GROOVED, ross_grooved, "isoviscous", 100),
        ("Two grooves", GROOVED, ross_grooved, "adiabatic", 30),
        ("Five pads", TILTING, ross_tilting, "isoviscous", 100),
        ("Five pads", TILTING, ross_tilting, "adiabatic", 30),
        ("Five pads", TILTING, ross_tilting, "thermal", 20),
    ):
        solve, theirs = solver(bearing, heat), []
        ours, exact = solve(), solve(FINE[heat]).coefficients()

        def run(refined=1, arguments=(baseline, ours, heat), theirs=theirs):
            theirs.append(_ross_coefficients(*arguments, refined))

        times = side_by_side(run, solve, 3, 15)
        run(refined=2)
        usual, refined = theirs[-2:]
        errors = f"{_difference(usual, exact):.0%}; {_difference(ours.coefficients(), exact):.2%}"
        change = f"{_difference(refined, exact):.0%}; {_difference(usual, refined):.0%}"
        yield *row(f"{name}, {heat}", times, target, errors), change


def against_a_redraw():
    views.setup()
    for name, solve, figure, redraws in (
        ("A lemon", solver(LEMON, "isoviscous"), views.pads.running, 1),
        ("Five pads", solver(TILTING, "isoviscous"), views.pads.running, 1),
        ("Five thermal pads, insulated", solver(TILTING, "thermal", None), views.pads.temperatures, 2),
        ("Five thermal pads of steel", solver(TILTING, "thermal"), views.pads.temperatures, 2),
    ):
        canvas, state = KeptFigure(*figure.layout), solve()

        def redraw(canvas=canvas, figure=figure, state=state):
            canvas.redraw(figure, state)
            canvas.png(drawn=True)

        exact = solve(FINE["thermal" if redraws == 2 else "isoviscous"])
        error = f"–; {_difference(state.coefficients(), exact.coefficients()):.2%}"
        if redraws == 2:
            error += f", and {abs(state.max_metal_temperature - exact.max_metal_temperature):.2f} K"
        times = side_by_side(redraw, solve, 15, 3)
        yield *row(f"{name}, beside its figure's redraw", times, 1 if redraws == 1 else 0.5, error), ""


def memory():
    code = (
        "from benchmarks.pads import *; from benchmarks.timing import peak_megabytes;"
        "solver(TILTING, 'thermal')(); print(peak_megabytes())"
    )
    (peak,) = in_new_process(code)
    verdict = "met" if peak < 300 else "**missed**"
    return "Five thermal pads of steel: peak memory", "", f"{peak:.0f} MB", "", f"300 MB, {verdict}", "", ""


def table():
    header = "Work", "Baseline", "Library", "Ratio", "Target", "Worst coefficient: baseline; library"
    header += ("ROSS on twice the cells each way: its difference; its change",)
    return [header, *against_ross(), *against_a_redraw(), memory()]
