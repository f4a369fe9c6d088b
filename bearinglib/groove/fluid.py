"""What journals and thrust plates share: a gas that may slip, or a liquid that may cavitate."""

from typing import Any

from ..errors import InputError, warn_validity
from ..fluids import THINNEST_LIQUID, convert_density, free_path, warn_if_rarefied, warn_if_too_thick_for_gas
from ..numerics.slip import to_free_path
from ..summary import shown
from ..units import convert_field


def convert_fluid(bearing: Any, clearance: float) -> None:
    """Checks the fields `viscosity`, `ambient_pressure`, `density` and `mean_free_path`."""
    convert_field(bearing, "viscosity", "viscosity", above=0)
    if bearing.ambient_pressure is not None:
        convert_field(bearing, "ambient_pressure", "absolute pressure", above=0)
    elif bearing.mean_free_path is not None:
        raise InputError("mean_free_path is for a gas, but ambient_pressure=None means a liquid.")
    convert_density(bearing, bearing.ambient_pressure)
    object.__setattr__(bearing, "mean_free_path", to_free_path(bearing.mean_free_path))
    if (bearing.mean_free_path or 0) > 10 * clearance:
        raise InputError(f"mean_free_path={bearing.mean_free_path:g} m: it must be at most ten clearances.")


def warn_of_fluid(bearing: Any, min_film: float, lowest: float, highest: float) -> None:
    """`lowest` and `highest` are gauge pressures."""
    if bearing.ambient_pressure is not None:
        warn_if_too_thick_for_gas(bearing.viscosity, "For a liquid, give ambient_pressure=None.")
        if bearing.mean_free_path is None:
            warn_if_rarefied(min_film, bearing.ambient_pressure, path=free_path(bearing))
    elif bearing.viscosity < THINNEST_LIQUID and highest > 2e4:
        warn_validity("The film's pressure is over 0.2 bar. For a gas, give ambient_pressure.")
    elif lowest < -max(0.01 * highest, 1e-3):
        warn_validity(
            f"The pressure falls {shown(-lowest, 'kPa')} below that at the ends, so the liquid would cavitate or "
            "draw in air, unless it is held at that much above ambient. The film is solved as if full."
        )
