"""The gap, and how oil and roughness behave in it."""

import math

from ...numerics.compiler import helper, inner, uncounted
from ...units import Array
from .records import CONDUCTING, CONTACT, DRAGGED, STORED, Instant, Model, Work

# αp at which the viscosity stops rising. Beyond, Barus's law would let one point carry any load.
STIFFEST = 5.0


@inner
def potential_of(model: Model, pressure: float) -> tuple[float, float]:
    """∫ dp μ₀/μ by Barus's law, and its slope."""
    alpha = model.pressure_viscosity
    if alpha == 0 or pressure == 0:
        return pressure, 1.0
    thinness = math.exp(-min(alpha * pressure, STIFFEST))
    return (1 - thinness) / alpha + thinness * max(pressure - STIFFEST / alpha, 0.0), thinness


@inner
def _is_rough(model: Model, gap: float) -> bool:
    return gap < model.roughness * model.rough_step * (len(model.rough_table) - 1.001)


@inner
def _looked_up(model: Model, gap: float, column: int) -> tuple[float, float]:
    step = model.roughness * model.rough_step
    row = max(int(gap / step), 0)
    low = model.rough_table[row, column]
    slope = (model.rough_table[row + 1, column] - low) / step
    return low + slope * (gap - row * step), slope


@inner
def contact_pressure(model: Model, gap: float) -> tuple[float, float]:
    """What the peaks of the roughness carry, and its slope."""
    return _looked_up(model, gap, CONTACT) if _is_rough(model, gap) else (0.0, 0.0)


@uncounted
def turn_grid(model: Model, work: Work, now: Instant) -> None:
    """The modes and the unloaded gap, where the grid's points now lie in the sleeve."""
    turned, count = complex(math.cos(now.grid_angle), math.sin(now.grid_angle)), len(work.change)
    for point in range(len(work.moved)):
        wave = normal = model.normal[point] * turned
        modes, inward = work.modes[point], normal.conjugate()
        if count:
            modes[0], modes[1] = -normal.real, -normal.imag
        if count > 2:
            modes[2] = 1.0
        for mode in range(3, count, 2):
            wave *= normal
            modes[mode], modes[mode + 1] = wave.real, wave.imag
        for j in range(len(model.kind)):
            offset = model.sleeve_offset[j] - model.journal_offset[j] * now.turn + model.oval * inward
            work.unloaded[point, j] = model.shape[point, j] + (offset * inward).real


@helper
def combine_modes(work: Work, amplitudes: Array) -> None:
    for point in range(len(work.moved)):
        total = 0.0
        for mode in range(len(amplitudes)):
            total += work.modes[point, mode] * amplitudes[mode]
        work.moved[point] = total


@uncounted
def set_gap(work: Work, amplitudes: Array) -> float:
    """Fill in the gap at every point, and return its least value."""
    combine_modes(work, amplitudes)
    least = math.inf
    for point in range(work.gap.shape[0]):
        for j in range(work.gap.shape[1]):
            gap = work.unloaded[point, j] + work.moved[point]
            work.gap[point, j], least = gap, min(least, gap)
    return least


@uncounted
def set_passage(model: Model, work: Work, now: Instant) -> None:
    """From the gap: how freely pressure drives the oil, how much a full film holds, and how much it sweeps."""
    fluidity = 1 / (12 * model.viscosity)
    drag, drift = now.spin / 2 * model.radius, now.grid_spin * model.radius
    for point in range(work.gap.shape[0]):
        for j in range(work.gap.shape[1]):
            gap = work.gap[point, j]
            cube, cube_slope, depth, depth_slope, dragged, dragged_slope = (
                gap**3,
                3 * gap**2,
                gap,
                1.0,
                gap,
                1.0,
            )
            if _is_rough(model, gap):
                cube, cube_slope = _looked_up(model, gap, CONDUCTING)
                depth, depth_slope = _looked_up(model, gap, STORED)
                dragged, dragged_slope = _looked_up(model, gap, DRAGGED)
            work.conducting[point, j], work.conducting_slope[point, j] = (
                fluidity * cube,
                fluidity * cube_slope,
            )
            if point % 2:
                work.swept[point // 2, j] = drag * dragged - drift * depth
                work.swept_slope[point // 2, j] = drag * dragged_slope - drift * depth_slope
            else:
                work.depth[point // 2, j], work.depth_slope[point // 2, j] = depth, depth_slope
