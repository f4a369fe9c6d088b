"""The fed film's kernels on gaps that are given, against closed forms and published profiles.

A flat slider is laid round a ring, and a feed at ambient pressure stands for both of its ends.
"""

import numpy as np
import pandas as pd
import pytest
from fed_examples import rotor
from scipy.optimize import brentq

import bearinglib as bl
from bearinglib.fed.grid import lay_out
from bearinglib.fed.kernels.gap import turn_grid
from bearinglib.fed.kernels.march import store_oil
from bearinglib.fed.kernels.newton import settle
from bearinglib.fed.kernels.records import DONE, FILL, FILM, OPEN, PRESSURE, Instant, new_state, new_work
from bearinglib.fed.rheology import pressure_table
from bearinglib.fed.starting import start_clock

HELD = np.zeros((0, 0))  # no modes, so nothing moves


def slider(length, cells, ambient, viscosity, half_width=None, rows=1):
    """Infinitely wide, unless it has a `half_width`, where it is flooded. Returns the model and each point's x."""
    z = np.linspace(0, half_width, rows + 1) if half_width else np.zeros(1)
    spacing = z[1] if half_width else 1.0
    across = np.append(z, z[-1] + spacing)
    ends, edge = [0, 1e-9, 1e3, 0, 0, 0], [0, np.pi, spacing / 1e3, z[-1], 0, 0]
    model = lay_out(rotor(), (24, 8)).model._replace(
        radius=length / (2 * np.pi),
        across=across,
        width=np.where(across == 0, spacing / 2, spacing),
        weight=np.zeros_like(across),
        link=np.append(np.full(len(z) - 1, 1 / spacing), [1e-30, 0.0]),  # the open end is all but cut off
        kind=np.append(np.full(len(z), FILM), OPEN),
        shape=np.zeros((2 * cells, len(across))),
        sleeve_offset=np.zeros(len(across), complex),
        journal_offset=np.zeros(len(across), complex),
        normal=np.ones(2 * cells, complex),
        axial=np.ones((len(across), 1)),
        compliance=HELD,
        feeds=np.array([ends, edge] if half_width else [ends], float),
        supply_pressure=float(ambient),
        viscosity=viscosity,
        least_gap=1e-9,
    )
    return model, np.arange(2 * cells) * length / (2 * cells)


def solved(model, now, state=None):
    state, work = state or new_state(model), new_work(model)
    turn_grid(model, work, now)
    assert settle(model, state, work, now, 3000) == DONE
    return state, work


def pocket_closed_form(inlet, depth):
    """The flow, the place of reformation and the pressure at the pocket's exit, by Fowell and others (2007)."""
    slope, drag = (inlet - 1e-6) / 0.01, 6 * 0.01 * 1.0

    def rise(start, end, extra, film):  # ∫ 6μU (h − film)/h³ dx, where the flow is U · film / 2
        low, high = (inlet + extra - slope * x for x in (end, start))
        return drag / slope * (1 / low - 1 / high - film / 2 * (1 / low**2 - 1 / high**2))

    film = brentq(lambda film: 1e5 + rise(0, 0.002, 0, film), 0.5e-6, 2e-6, xtol=1e-20)
    at_exit = 1e5 - rise(0.005, 0.01, 0, film)
    return film / 2, brentq(lambda x: rise(x, 0.005, depth, film) - at_exit, 0.002, 0.005), at_exit


@pytest.mark.parametrize(("inlet", "depth"), [(1.05e-6, 1e-6), (1.0101e-6, 5e-6)])
def test_a_pocketed_slider_meets_its_closed_form(inlet, depth):
    model, x = slider(0.01, 1000, 1e5, 0.01)
    model.shape[:] = (inlet - (inlet - 1e-6) * x / 0.01 + depth * ((x > 0.002001) & (x < 0.005001)))[:, None]
    state, work = solved(model, Instant(0j, 1 + 0j, 1 / model.radius))
    flow, reformation, at_exit = pocket_closed_form(inlet, depth)
    pressure, fill = state.film[PRESSURE, :, 0], state.film[FILL, :, 0]
    assert fill[250] * work.swept[250, 0, 0] == pytest.approx(flow, rel=1e-6)
    assert x[::2][np.flatnonzero(fill < 1)[-1]] == pytest.approx(reformation, abs=1e-5)
    assert pressure[500] == pytest.approx(at_exit, rel=1e-4)


def test_the_closed_form_is_the_one_in_the_reference(shared):
    for case in pd.read_csv(shared / "reference/pocket_slider_closed_form.csv", comment="#").itertuples():
        expected = case.flow_m2_s, case.reformation_m, case.p_pocket_exit_Pa
        assert pocket_closed_form(case.h_max_m, case.depth_m) == pytest.approx(expected, rel=1e-5)


def test_parting_plates_rupture_where_the_closed_form_says():
    """Ausas, Jai and Buscaglia's case. While the cavity grows, its edge is at 1 − √(p₀h³/ḣ)."""
    (model, x), step, misses = slider(1.0, 450, 0.025, 1 / 6), 6.6e-4, []
    model.shape[:] = 0.5
    state, work, now = new_state(model), new_work(model), Instant(0j, 1 + 0j, 0.0, 1 / step)
    start_clock(model, state, work, now)
    for time in np.arange(step, 0.31, step):
        model.shape[:] = gap = 0.375 + 0.125 * np.cos(4 * np.pi * time)
        state, work = solved(model, now, state)
        store_oil(state, work)
        if time > 0.26:
            edge = 1 - np.sqrt(0.025 * gap**3 / (-0.5 * np.pi * np.sin(4 * np.pi * time)))
            misses.append(x[::2][state.film[FILL, :, 0] < 1].max() - edge)
    assert len(misses) > 70
    assert np.abs(misses).max() < 1.5 / 450


@pytest.mark.parametrize(
    ("column", "width", "pocket"), [("p_narrow_MPa", 0.01, 0.007), ("p_wide_MPa", 0.3, 0.21)]
)
def test_a_pocket_of_finite_width_meets_bertocchi(shared, column, width, pocket):
    """Their oil is compressible. Density ρ acts as a gap of ρh, with a viscosity ρ² times greater."""
    published = pd.read_csv(shared / "reference/bertocchi_2013_pocket.csv", comment="#")
    model, x = slider(0.02, 200, 1e5, 0.01, width / 2, rows=25)
    table, step = pressure_table("barus", 1.2e-8 + 2 * 0.66 / 2.24e9, 0.01)
    model = model._replace(pressure_table=table, pressure_step=step)
    in_pocket = ((x > 0.00401) & (x < 0.01001))[:, None] & (model.across < pocket / 2)
    gap, pressure = (1.1e-6 - 0.1e-6 * x / 0.02)[:, None] + 0.4e-6 * in_pocket, np.zeros(model.shape.shape)
    for _ in range(8):
        model.shape[:] = gap * (2.22e9 + 1.66 * pressure) / (2.22e9 + pressure)
        pressure[::2] = solved(model, Instant(0j, 1 + 0j, 1 / model.radius))[0].film[PRESSURE]
        pressure[1::2] = (pressure[::2] + np.roll(pressure[::2], -1, axis=0)) / 2
    ours = np.interp(0.02 * published.x_over_length, x, pressure[:, 0]) / 1e6
    # The digitised curves are good to about 0.3 MPa, and worse on their steep flanks.
    assert np.sqrt(np.mean((ours - published[column]) ** 2)) < 0.5
    assert ours.max() == pytest.approx(published[column].max(), abs=0.5)


def test_a_grooved_journal_meets_pfeil(shared):
    peer = pd.read_csv(shared / "reference/pfeil_2025_elrod_groove.csv", comment="#")
    groove = bl.Feed(angle="90 deg", arc="14.4 deg", width="60.8 mm")  # as his grid holds it
    bearing = rotor(groove, length=0.08, radial_clearance=150e-6, viscosity=0.01, supply_pressure=7e4)
    grid = lay_out(bearing, (200, 48))
    held = grid.model._replace(compliance=HELD, sleeve_offset=grid.model.sleeve_offset - 75e-6)
    film = solved(held, Instant(0j, 1 + 0j, 100 * np.pi))[0].film[:, ::2]
    for place, z in (("mid", 0.0016), ("outer", 0.0304)):
        pressure, fill = (
            np.array([np.interp(z, held.across, row) for row in film[k]]) for k in (PRESSURE, FILL)
        )
        assert np.abs(pressure - peer[f"p_{place}_Pa"][:100]).max() < 0.01 * 523368
        assert np.abs(fill - peer[f"fill_{place}"][:100]).mean() < 0.01
