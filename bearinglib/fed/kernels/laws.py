"""How the oil and the roughness behave at a given gap and pressure. Each value comes with its slope."""

import math

from ...numerics.compiler import inner
from .records import CONDUCTING, CONTACT, DRAGGED, EXPONENT, GROWTH, POTENTIAL, STORED, Model

Sloped = tuple[float, float]


@inner
def pressure_row(model: Model, pressure: float) -> int:
    return int(min(pressure / model.pressure_step, len(model.pressure_table) - 1))


@inner
def potential_of(model: Model, pressure: float) -> Sloped:
    """∫ dp μ₀/μ. Between the table's rows the viscosity follows Barus's law, and after the last it is constant."""
    if len(model.pressure_table) == 1 or not pressure > 0:
        return pressure, 1.0
    row, table = pressure_row(model, pressure), model.pressure_table
    beyond, growth = pressure - row * model.pressure_step, table[row, GROWTH]
    at_row = math.exp(-table[row, EXPONENT]) if row else 1.0
    if growth == 0:
        return table[row, POTENTIAL] + at_row * beyond, at_row
    fall = math.expm1(-growth * beyond)
    return table[row, POTENTIAL] - at_row * fall / growth, at_row * (1 + fall)


@inner
def _is_rough(model: Model, gap: float) -> bool:
    return gap < model.roughness * model.rough_step * (len(model.rough_table) - 1.001)


@inner
def _looked_up(model: Model, gap: float, column: int) -> Sloped:
    step = model.roughness * model.rough_step
    row = max(int(gap / step), 0)
    low = model.rough_table[row, column]
    slope = (model.rough_table[row + 1, column] - low) / step
    return low + slope * (gap - row * step), slope


@inner
def contact_pressure(model: Model, gap: float) -> Sloped:
    """What the peaks of the roughness carry."""
    return _looked_up(model, gap, CONTACT) if _is_rough(model, gap) else (0.0, 0.0)


@inner
def stored(model: Model, gap: float) -> Sloped:
    """The oil in a full film, per area."""
    return _looked_up(model, gap, STORED) if _is_rough(model, gap) else (gap, 1.0)


@inner
def dragged(model: Model, gap: float) -> Sloped:
    """The depth of oil that moves at the surfaces' mean speed."""
    return _looked_up(model, gap, DRAGGED) if _is_rough(model, gap) else (gap, 1.0)


@inner
def conducting(model: Model, gap: float, sliding: float, is_around: bool) -> tuple[float, float, float]:
    """h³/12μ and its slope, and μ, with the oil thinned by the shear of sliding.

    A pushed flow across the sliding meets the stress over the shear rate. One along it meets the slope of that curve.
    """
    cube, slope = _looked_up(model, gap, CONDUCTING) if _is_rough(model, gap) else (gap**3, 3 * gap**2)
    viscosity = model.viscosity
    if len(model.thinning):
        stress, least, power = model.thinning[0], model.thinning[1], model.thinning[2]
        unthinned = 1 / (1 + (viscosity * sliding / (gap * stress)) ** power)
        change = -(1 - least) * power * unthinned * (1 - unthinned)  # with the logarithm of the shear rate
        ratio = least + (1 - least) * unthinned
        if is_around:
            ratio, change = ratio + change, change * (1 - power * (1 - 2 * unthinned))
        viscosity, slope = viscosity * ratio, slope + cube * change / (ratio * gap)
    fluidity = 1 / (12 * viscosity)
    return fluidity * cube, fluidity * slope, viscosity
