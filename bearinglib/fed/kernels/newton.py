"""Newton's method on the film, the journal's position and the bore's deflection together."""

import math

from ...numerics.compiler import helper, inner, uncounted
from ...numerics.elimination import solve_dense
from ...numerics.interrupts import stop_if_interrupted
from .feeds import place_feeds
from .film import balance_cells, cell_contact, set_potential
from .gap import combine_modes, is_cut_away, set_gap, set_passage
from .laws import pressure_row
from .pockets import add_pockets
from .records import (
    DONE,
    FILL,
    FILM,
    GROOVE,
    GROWTH,
    IS_FULL,
    PRESSURE,
    SLOPE,
    STALLED,
    TOUCHED,
    VALUE,
    Instant,
    Model,
    State,
    Work,
)
from .response import set_changes, solve_response

# Convergence is quadratic, so a last change of this size leaves an error near its square.
_SETTLED = 2e-3
_PATIENCE = 8  # iterations
_SPILT = 1e-4  # of a cell's oil, which a change of state may lose in the last iteration


@helper
def _sum_forces(model: Model, state: State, work: Work) -> None:
    """Each mode's force once the film is rebalanced, and its slopes with the amplitudes."""
    columns, rows = work.is_fed.shape
    (shapes, count), lines, wave_count = work.line_load.shape, work.line_load, work.waves.shape[1]
    pitch = 2 * math.pi * model.radius / columns
    work.forces[:] = 0.0
    for i in range(columns):
        lines[:], waves, is_loaded = 0.0, work.waves[2 * i], False
        for j in range(rows):
            contact, slope = cell_contact(model, work, i, j)
            responds = work.number[i, j] >= 0 and state.film[IS_FULL, i, j] != 0
            if not (responds or contact or state.film[PRESSURE, i, j]):
                continue
            is_loaded = True
            for shape in range(shapes):
                line, area = lines[shape], pitch * model.weight[j] * model.axial[j, shape]
                line[0] += area * (state.film[PRESSURE, i, j] + contact)
                if responds:
                    response, scale = (
                        work.sides[work.number[i, j] * count :],
                        area / work.potential_slope[i, j],
                    )
                    for k in range(count):
                        line[k] -= scale * response[k]
                for other in range(shapes if slope else 0):
                    slopes, scale = line[1 + other * wave_count :], area * slope * model.axial[j, other]
                    for wave in range(wave_count):
                        slopes[wave] += scale * waves[wave]
        for shape in range(shapes if is_loaded else 0):
            line = lines[shape]
            for wave in range(wave_count):
                forces, share = work.forces[shape * wave_count + wave], waves[wave]
                for k in range(count):
                    forces[k] += share * line[k]


@helper
def _solve_balance(model: Model, state: State, work: Work, now: Instant) -> None:
    """The change of amplitudes that makes the film carry the load, and bend the bore as far as it is bent."""
    count = len(work.change)
    drag = model.cavity_damping * now.rate
    softest = 1e-7 * abs(now.load) / model.clearance + 1e-3  # gives a steady journal in a cavity a direction
    for mode in range(count):
        row = work.balance[mode * (count + 1) : (mode + 1) * (count + 1)]
        row[:] = 0.0
        for other in range(count):
            forces, share = work.forces[other], model.compliance[mode, other]
            if share:
                for k in range(count + 1):
                    row[k] -= share * forces[k]
        if mode < 2:
            row[0] = (now.load.imag if mode else now.load.real) - row[0]
            row[0] -= drag * (state.amplitudes[0, mode] - state.amplitudes[1, mode])
            row[mode + 1] += drag + softest
        else:
            row[0] = -state.amplitudes[0, mode] - row[0]
            row[mode + 1] += 1.0
    solve_dense(work.balance, count, work.change)


@helper
def relative_move(model: Model, work: Work) -> tuple[float, float]:
    """The size of `work.change` over the gap, and the part of it that is safe to take."""
    combine_modes(model, work, work.change)
    size, excess = 0.0, 1.0
    for point in range(work.gap.shape[0]):
        for j in range(work.gap.shape[1]):
            if is_cut_away(model, work, point, j):
                continue
            gap, move = work.gap[point, j], work.moved[point, j]
            if abs(move) > size * gap:
                size = abs(move) / gap
            if abs(move) > 0.5 * gap:
                excess = max(excess, -move / (0.5 * gap), move / (gap + 0.5 * model.clearance))
    return size, 1 / excess


@inner
def _new_pressure(model: Model, pressure: float, rise: float) -> float:
    """`rise` is the linear estimate. A fall is taken in the potential, where it cannot overshoot."""
    rows = len(model.pressure_table)
    if rows == 1 or rise > 0:
        return pressure + rise
    knee = min(pressure, (rows - 1) * model.pressure_step)
    beyond, alpha = (
        pressure + rise - knee,
        model.pressure_table[min(pressure_row(model, knee), rows - 2), GROWTH],
    )
    return knee + (beyond if beyond > 0 else -math.log1p(-alpha * beyond) / alpha)


@helper
def _update_film(model: Model, state: State, work: Work) -> bool:
    """A node that would change state stops at the change. Returns whether the film has settled."""
    columns, rows = work.is_fed.shape
    film = state.film
    spilt, suction, peak, steepest = 0.0, 0.0, model.supply_pressure, 0.0
    for i in range(columns):
        for j in range(rows):
            if model.kind[j] != FILM or work.is_fed[i, j]:
                continue
            change = work.node_change[i, j]
            if film[IS_FULL, i, j]:
                rise = change / work.potential_slope[i, j]
                pressure = _new_pressure(model, film[PRESSURE, i, j], rise)
                film[PRESSURE, i, j], film[IS_FULL, i, j] = max(pressure, 0.0), pressure >= 0
                suction, peak = max(suction, -pressure), max(peak, pressure)
                row = pressure_row(model, max(min(pressure, pressure - rise), 0.0))
                steepest = max(steepest, abs(rise) * model.pressure_table[row, GROWTH])
            else:
                # Taken as a change of the cell's oil, the step loses none.
                depth = work.depth[i, j, VALUE]
                fill = film[FILL, i, j] + change * depth / (
                    depth + work.depth[i, j, SLOPE] * work.moved[2 * i, j]
                )
                film[FILL, i, j], film[IS_FULL, i, j] = min(fill, 1.0), fill > 1
                spilt = max(spilt, fill - 1)
    return spilt <= _SPILT and suction <= 1e-6 * peak and steepest < 10 * _SETTLED


@helper
def _feed(model: Model, state: State, work: Work) -> None:
    for i in range(work.is_fed.shape[0]):
        for j in range(work.is_fed.shape[1]):
            if model.kind[j] == GROOVE or work.is_fed[i, j]:
                state.film[PRESSURE, i, j] = model.supply_pressure
                state.film[FILL, i, j] = state.film[IS_FULL, i, j] = 1.0


@inner
def _steadied(step: complex, longest: complex, trusted: float) -> tuple[float, complex, float]:
    """A journal on a few full cells can rattle between two films. Each rebound halves the step that is trusted.

    Returns the part of `step` to take, the longest step since the last rebound, and the trusted length.
    """
    if (step * longest.conjugate()).real < -0.05 * abs(longest) ** 2:
        longest, trusted = 0j, abs(longest) / 2
    part = trusted / abs(step) if abs(step) > trusted else 1.0
    return (
        part,
        part * step if part * abs(step) > abs(longest) else longest,
        trusted * (1.2 if part < 1 else 1),
    )


@uncounted
def settle(model: Model, state: State, work: Work, now: Instant, most: int) -> int:
    """Solve one instant from the guess in `state`, after `turn_grid`. Returns how it ended."""
    amplitudes = state.amplitudes[0]
    place_feeds(model, work, now)
    _feed(model, state, work)
    least = set_gap(model, work, amplitudes)
    longest, trusted = 0j, math.inf
    for iteration in range(1, most + 1):
        stop_if_interrupted()
        if not least > model.least_gap / 4:
            return TOUCHED
        set_passage(model, work, now)
        add_pockets(model, work, now)
        set_potential(model, state, work)
        balance_cells(model, state, work, now)
        solve_response(model, state, work, now)
        _sum_forces(model, state, work)
        _solve_balance(model, state, work, now)
        size, safe = relative_move(model, work)
        if not math.isfinite(size + work.change.sum()):
            break
        if iteration > _PATIENCE and len(amplitudes):
            part, longest, trusted = _steadied(
                safe * complex(work.change[0], work.change[1]), longest, trusted
            )
            safe *= part
        for mode in range(len(amplitudes)):
            work.change[mode] *= safe
            amplitudes[mode] += work.change[mode]
        combine_modes(model, work, work.change)
        set_changes(model, work)
        is_settled = _update_film(model, state, work)
        least = set_gap(model, work, amplitudes)
        if is_settled and size < _SETTLED and safe == 1:
            set_passage(model, work, now)
            add_pockets(model, work, now)
            set_potential(model, state, work)
            return DONE if least > model.least_gap else TOUCHED
    return STALLED
