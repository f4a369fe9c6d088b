"""How an oil's viscosity rises with pressure, as a table for the kernels."""

import math
from functools import lru_cache

import numpy as np

from ..units import Array

PRESSURE_LAWS = "barus", "roelands"
ROELANDS_VISCOSITY, _ROELANDS_PRESSURE = math.exp(-9.67), 196e6  # Pa·s, Pa
# ln(μ/μ₀) at which the viscosity stops rising. Without that, one point of a rigid film could carry any load.
_STIFFEST = {"barus": 5.0, "roelands": 12.0}
_ROELANDS_TOP, _ROELANDS_ROWS = 4e9, 1000


@lru_cache(maxsize=64)
def pressure_table(law: str, alpha: float, viscosity: float) -> tuple[Array, float]:
    """Rows of ln(μ/μ₀), its slope and ∫ dp μ₀/μ, at equal steps of pressure; and that step."""
    if alpha == 0:
        return np.zeros((1, 3)), 1.0
    if law == "barus":
        step, exponent = _STIFFEST[law] / alpha, np.array([0, _STIFFEST[law]])
    else:
        scale = math.log(viscosity / ROELANDS_VISCOSITY)
        index = alpha * _ROELANDS_PRESSURE / scale  # so that the two laws start with one slope
        rise = min(math.log1p(_STIFFEST[law] / scale) / index, math.log1p(_ROELANDS_TOP / _ROELANDS_PRESSURE))
        step = _ROELANDS_PRESSURE * math.expm1(rise) / _ROELANDS_ROWS
        exponent = scale * np.expm1(
            index * np.log1p(step * np.arange(_ROELANDS_ROWS + 1) / _ROELANDS_PRESSURE)
        )
    growth = np.diff(exponent) / step
    potential = np.cumsum(-np.exp(-exponent[:-1]) * np.expm1(-growth * step) / growth)
    return np.column_stack([exponent, np.append(growth, 0), np.append(0, potential)]), step
