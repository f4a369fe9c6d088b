"""The long-run motion under a duty: which period to look for, and by which method."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import ConvergenceError, FilmCollapse, InputError
from ...numerics.angle_table import TURN
from ...summary import shown
from ...units import Array, Value, check_choice, check_type, to_si
from ..duty import Duty
from ..kernels.integrator import POSITION, TOUCH
from ..kernels.schedule import SPIN
from ..segments import Assembly
from .result import Orbit, sample_count
from .shooting import Shooting, Unsettled
from .stepping import Flow

LONGEST_COMMON_PERIOD = 100  # repeats; beyond it the drifting phase visits nearly every value
_ONE = np.eye(1)


def periodic_orbit(
    assembly: Assembly, duty: Duty, method: str, step: Value, tolerance: Value, samples: int | None
) -> Orbit:
    check_type(duty, "duty", Duty)
    check_choice(method, "method", ("adaptive", "euler"))
    accuracy = to_si(tolerance, "number", "tolerance", at_least=1e-9, at_most=1e-2)
    count = sample_count(samples)
    assembly.check_interference(duty)
    if assembly.is_round and duty.is_uniform:
        orbit = _circular(assembly, duty, accuracy)
    else:
        phase, drift = duty.drift()
        if phase == "start_angle" and not assembly.feels_journal_angle:
            drift = 0.0
        whole = (
            n for n in range(1, LONGEST_COMMON_PERIOD + 1) if abs(math.remainder(n * drift, TURN)) < 1e-8 * n
        )
        if repeats := next(whole, 0):
            orbit = _repeating(Flow(assembly, duty, repeats * duty.repeat), accuracy)
        else:
            orbit = _drifting(assembly, duty, phase, drift, accuracy)
    if method == "euler":
        # Of the round numbers, only 0.5 is in range, and it is the usual step in degrees.
        angle = to_si(step, "angle", "step", at_least=1e-5, at_most=TURN / 8, doubt=lambda _: True)
        orbit = _by_euler(orbit, angle)
    assembly.warn_of_state(duty.max_spin, orbit.max_eccentricity_ratio)
    return orbit if count is None else replace(orbit, samples=count)


def _repeating(flow: Flow, accuracy: float) -> Orbit:
    # A journal may settle into a path that repeats only every second or fourth cycle.
    for cycles in (1, 2, 4):
        longer = Flow(flow.assembly, flow.duty, cycles * flow.duration)
        shooting = Shooting([longer], _ONE, accuracy)
        try:
            (path,), error = shooting.solve(np.array([flow.centred()]))
        except Unsettled:
            if cycles == 4:
                raise
        else:
            break
    return Orbit(longer, path, "shooting", error, shooting.cycles)


def _circular(assembly: Assembly, duty: Duty, accuracy: float) -> Orbit:
    """A round bearing under a uniform duty is at rest in the load's own frame."""
    steady = duty.seen_from_load()
    if duty.max_load and abs(steady.schedule[0, SPIN]) <= 1e-12 * duty.max_spin:
        cause = "the load turns at half the journal's speed" if duty.load_speed else "nothing turns"
        raise FilmCollapse(
            f"No periodic orbit exists: {cause}, so no wedge forms and the oil is squeezed out."
        )
    duration = min(1 / steady.max_spin, 100 * duty.repeat) if duty.max_load else duty.repeat
    steady = replace(steady, schedule=steady.schedule * [duration / steady.repeat, 1, 1, 1, 1])
    shooting = Shooting([Flow(assembly, steady, duration)], _ONE, accuracy)
    (rest,), error = shooting.solve(np.zeros(1, complex))
    flow = Flow(assembly, duty, duty.period)
    return Orbit(flow, flow.path(rest[-1, POSITION], accuracy / 100), "shooting", error, shooting.cycles + 1)


def _resampling(count: int, phases: Array) -> Array:
    """Trigonometric interpolation from `count` equal steps round the circle (an odd number)."""
    lag = phases[:, None] - TURN * np.arange(count) / count
    return sum((2 * np.cos(k * lag) for k in range(1, count // 2 + 1)), np.ones_like(lag)) / count


def _drifting(assembly: Assembly, duty: Duty, phase: str, drift: float, accuracy: float) -> Orbit:
    """With no common period, solve for every phase at once, then return the worst stretch."""

    def flow_at(value: float, repeats: int = 1) -> Flow:
        changed: dict[str, Any] = {phase: getattr(duty, phase) + value}
        return Flow(assembly, replace(duty, **changed), repeats * duty.repeat)

    def thinnest(value: float) -> float:
        start = (_resampling(count, np.array([value])) @ starts)[0]
        flow = flow_at(value)
        return Orbit(flow, flow.path(start, shooting.tolerance), "", 0, 0).min_film

    cycles, starts, rough = 0, np.empty(0), math.inf
    for count in (15, 31, 63, 127, 255):
        phases = TURN * np.arange(count) / count
        flows = [flow_at(value) for value in phases]
        if len(starts):
            guess = _resampling(len(starts), phases) @ starts
        if not len(starts) or min(map(Flow.gap, flows, guess)) < 2 * TOUCH:
            leads = [flow_at(value - 4 * drift, 4) for value in phases]
            guess = np.array([lead.path(lead.centred(), 1e-4)[-1, POSITION] for lead in leads])
        shooting = Shooting(flows, _resampling(count, phases + drift), accuracy if len(starts) else 1e-3)
        try:
            paths, error = shooting.solve(guess)
        except (FilmCollapse, ConvergenceError):
            if count >= 127:
                raise
            continue  # too few phases can put an interpolated start outside the clearance
        finally:
            cycles += count * shooting.cycles
        refined, starts = len(starts) > 0, np.array([path[0, POSITION] for path in paths])
        tail = np.abs(np.fft.fft(starts))[count // 2 - 1 : count // 2 + 3].max() / count
        rough = tail / (assembly.clearance[0] * min(map(Flow.gap, flows, starts)))
        if refined and rough < 20 * accuracy:
            break
    else:
        raise ConvergenceError(f"The long-run motion is too rough to resolve; residual {rough:.1e}.")
    films = [Orbit(flow, path, "", 0, 0).min_film for flow, path in zip(flows, paths, strict=True)]
    near = phases[np.argmin(films)] + TURN / count * np.linspace(-1, 1, 17)
    worst = near[np.argmin([thinnest(value) for value in near])]
    stretch = flow_at(worst, 24)
    start = (_resampling(count, np.array([worst])) @ starts)[0]
    path = stretch.path(start, shooting.tolerance)
    return Orbit(stretch, path, "invariant curve", max(error, rough), cycles, periodic=False)


def _by_euler(converged: Orbit, step: float) -> Orbit:
    """Fixed Euler steps, cycle after cycle. Starting on the true orbit only shortens the wait."""
    flow = converged.flow
    if not converged.periodic:
        raise InputError("method='euler' repeats a cycle, and this duty has no short common period.")
    steps = max(round(flow.duration * flow.duty.speed / step), 8)
    position = converged.path[0, POSITION]
    for cycle in range(1, 2 + 5_000_000 // steps):
        try:
            path = flow.euler_path(position, steps)
        except FilmCollapse:
            raise ConvergenceError(
                f"Euler's steps drift onto the wall, a residual of the whole film: the true orbit keeps "
                f"{shown(converged.min_film, 'µm')}. Use a smaller step, or method='adaptive'."
            ) from None
        change = abs(path[-1, POSITION] - position) / flow.assembly.clearance[0]
        position = path[-1, POSITION]
        if change < 1e-8:
            return Orbit(flow, path, "Euler", change, cycle, samples=steps)
    raise ConvergenceError(f"Euler's steps did not settle; residual {change:.1e} of the clearance a cycle.")
