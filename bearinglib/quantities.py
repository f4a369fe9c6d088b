"""The unit of each number that the library names: in SI for files, and as people read it."""

import math
import re
from collections.abc import Collection
from numbers import Real
from typing import Any

from .summary import shown

# (SI unit, the unit shown): a pattern for the names. A name may also have a prefix, as in "heated_min_film".
_UNITS = {
    (
        "-",
        "",
    ): "ratio|number|grid_error|residual|log_decrement|over_roughness|constant|friction|preload|offset|"
    "fraction|carry_over|loss_factor|pads|evaluations|misalignment|gain",
    ("s", "ms"): "time|period",
    ("rad", "°"): "angle|arc|top_dead_center|foil_edge|tilt",
    ("rad/s", "rpm"): "speed",
    ("rad/s", "Hz"): "frequency",
    ("m", "µm"): "[xy]|film|thickness|deflection|clearance|amplitude|depth|roughness|growth|free_path",
    ("m", "mm"): "diameter|length|radius|bore|stroke|position|span|width|cylinder_offset",
    ("N", "N"): "load|load_[xy]|film_force_[xy]|force_amplitude|load_capacity",
    ("N m", "N·m"): "moment_[xy]",
    ("N s", "N·s"): "impulse",
    ("Pa", "MPa"): "pressure|specific_load",
    ("W", "W"): "power_loss|power",
    ("m^3/s", "mL/s"): "flow|inflow|outflow",
    ("N/m", "MN/m"): "k[xy][xy]|stiffness",
    ("N/m", "N/m"): "drag|tension_per_width",
    ("N s/m", "kN·s/m"): "c[xy][xy]|damping",
    ("Pa/m", "Pa/m"): "foundation_stiffness",
    ("kg", "kg"): "mass",
    ("kg m^2", "kg·m²"): "inertia",
    ("kg/m^3", "kg/m³"): "density",
    ("K", "°C"): "temperature",
    ("Pa s", "mPa·s"): "viscosity",
    ("m^2/s", "m²/s"): "cold_viscosity|hot_viscosity",
    ("1/Pa", "1/Pa"): "pressure_viscosity",
}
_DIMENSIONLESS = dict.fromkeys(
    ["load", "radial_load", "moment", "max_pressure", "min_film", "mass"], ("-", "")
)
# Where the first name is among a result's, those after it mean something else.
_EXCEPTIONS = {
    "friction": _DIMENSIONLESS,
    "foil_number": {"speed": ("m/s", "m/s"), "bending_stiffness": ("N m", "N·m")},
    "max_eccentricity_ratio": {"offset": ("m", "µm"), "amplitude": ("rad", "°")},
}


def units_of(name: str, beside: Collection[str] = ()) -> tuple[str, str] | None:
    """The SI unit and the unit shown, by the longest ending that is known. `beside` is the result's other names."""
    for marker, others in _EXCEPTIONS.items():
        if marker in beside and name.removeprefix("result_") in others:
            return others[name.removeprefix("result_")]
    words = re.sub(r"_\d+$", "", name).split("_")  # less a segment's number
    endings = ("_".join(words[k:]) for k in range(len(words)))
    return next(
        (units for end in endings for units, names in _UNITS.items() if re.fullmatch(names, end)), None
    )


def for_people(name: str, value: Any, beside: Collection[str] = ()) -> str:
    """A result as text, with its unit. One whose name is not known is left in SI."""
    if value is None or value != value:
        return "–"
    if isinstance(value, bool) or not isinstance(value, Real):
        return str(value)
    unit = (units_of(name, beside) or ("", ""))[1]
    return shown({"°C": float(value) - 273.15, "Hz": float(value) / math.tau}.get(unit, value), unit)
