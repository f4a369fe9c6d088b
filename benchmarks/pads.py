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
from .timing import ROOT, side_by_side

sys.path.append(str(ROOT / "tests"))

from pad_cases import LEMON, TILTING

GROOVED, OIL, SPEED = replace(LEMON, preload=0.0), bl.Oil.iso_vg(32), 100 * np.pi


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


def ross_grooved(ours, is_hot):
    from ross.bearings.plain_journal import PlainJournal

    return PlainJournal(
        n=0,
        axial_length=0.05,
        journal_radius=0.05,
        radial_clearance=1e-4,
        elements_circumferential=40,
        elements_axial=10,
        n_pad=2,
        pad_arc_length=160,
        preload=0,
        geometry="circular",
        reference_temperature=40,
        frequency=[SPEED],
        fxs_load=0,
        fys_load=-5000,
        lubricant=_ross_oil(is_hot),
        groove_factor=[0.5, 0.5],
        initial_guess=[ours.eccentricity_ratio, ours.attitude_angle - np.pi / 2],
        oil_supply_pressure=0,
        oil_flow_v=1e-3,
    )


def ross_tilting(ours, is_hot):
    from ross.bearings.tilting_pad import TiltingPad

    return TiltingPad(
        n=0,
        journal_diameter=0.1,
        pre_load=[0.5] * 5,
        pad_thickness=1e-6,
        pad_arc=np.full(5, TILTING.arc),
        offset=[0.5] * 5,
        pad_axial_length=[0.05] * 5,
        lubricant=_ross_oil(is_hot),
        oil_supply_temperature=313.15,
        radial_clearance=1e-4,
        pivot_angle=TILTING.pivot_angles % (2 * np.pi),
        frequency=[SPEED],
        nx=20,
        nz=20,
        equilibrium_type="determine_eccentricity",
        eccentricity=ours.eccentricity_ratio,
        attitude_angle=1.5 * np.pi,
        initial_pads_angles=[pad.tilt for pad in ours.pads],
        load=[0, -5000],
        thermal_type="adiabatic",
        journal_temperature=40,
    )


def _difference(entries, exact):
    """The worst of the eight; a small one is judged against a fifth of its matrix's largest."""
    found = np.reshape(entries, (2, 2, 2))
    return max(
        (np.abs(one - true) / np.maximum(np.abs(true), np.abs(true).max() / 5)).max()
        for one, true in zip(found, exact.coefficients(), strict=True)
    )


def _solver(bearing, is_hot):
    """Each call builds a new bearing, of a new preload and arc, so that nothing is reused."""
    count = itertools.count()

    def solve(cells=None):
        nudge = next(count) * 1e-7
        model = replace(bearing, preload=bearing.preload + nudge, arc=bearing.arc - nudge)
        if is_hot:
            model = bl.AdiabaticBearing(bearing=model, oil=OIL, supply_temperature=313.15)
        state = model.equilibrium(load=5000, speed=SPEED, cells=cells)
        state.coefficients()
        return state

    return solve


def against_ross():
    cases = itertools.product(
        ((GROOVED, "Two grooves", ross_grooved), (TILTING, "Five pads", ross_tilting)), (0, 1)
    )
    for (bearing, name, baseline), is_hot in cases:
        solve, theirs = _solver(bearing, is_hot), []
        ours, exact = solve(), solve((800, 14))

        def run(baseline=baseline, ours=ours, is_hot=is_hot, theirs=theirs):
            with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
                theirs.append(baseline(ours, is_hot))

        times = side_by_side(run, solve, 3, 15)
        entries = [getattr(theirs[-1], a + b)[0] for a in "kc" for b in ("xx", "xy", "yx", "yy")]
        errors = f"{_difference(entries, exact):.0%}; {_difference(ours.coefficients(), exact):.2%}"
        yield row(f"{name}, {'adiabatic' if is_hot else 'isoviscous'}", times, 30 if is_hot else 100, errors)


def against_a_redraw():
    views.setup()
    canvas = KeptFigure(*views.pads.running.layout)
    for name, bearing in (("A lemon", LEMON), ("Five pads", TILTING)):
        solve = _solver(bearing, False)
        state = solve()

        def redraw(state=state):
            canvas.redraw(views.pads.running, state)
            canvas.png(drawn=True)

        error = _difference(state.coefficients(), solve((800, 14)))
        yield row(
            f"{name}, beside its figure's redraw", side_by_side(redraw, solve, 15, 3), 1, f"–; {error:.2%}"
        )


def table():
    header = "Work", "Baseline", "Library", "Ratio", "Target", "Worst coefficient: baseline; library"
    return [header, *against_ross(), *against_a_redraw()]
