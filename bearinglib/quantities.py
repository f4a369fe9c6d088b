"""The unit of each number that the library names: in SI for files, and as people read it."""

import math
import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from numbers import Real
from typing import Any

from .errors import InputError, quietly
from .summary import PER_SI, shown
from .units import KINDS, conversion, has_unit, number_and_unit, to_si

_POUND = 0.45359237 * 9.80665  # N
_PSI = _POUND / 0.0254**2
# (SI unit, the unit shown): a pattern for the names. A name may also have a prefix, as in "heated_min_film".
_UNITS = {
    (
        "-",
        "",
    ): "ratio|number|grid_error|residual|log_decrement|over_roughness|constant|friction|preload|offset|"
    "fraction|carry_over|loss_factor|pads|evaluations|misalignment|gain",
    ("s", "ms"): "time|period",
    ("rad", "°"): "angle|arc|phase|top_dead_center|foil_edge|tilt",
    ("rad/s", "rpm"): "speed",
    ("rad/s", "Hz"): "frequency",
    (
        "m",
        "µm",
    ): "[xy]|film|thickness|deflection|clearance|amplitude|depth|roughness|growth|free_path|summit_.*",
    ("m", "mm"): "diameter|length|radius|bore|stroke|position|span|width|cylinder_offset|pitch|pad_thickness",
    ("N", "N"): "load|load_[xy]|film_force_[xy]|force_amplitude|load_capacity",
    ("N m", "N·m"): "moment_[xy]",
    ("N s", "N·s"): "impulse",
    ("m/s^2", "m/s²"): "gravity",
    ("kg m", "kg·m"): "unbalance",
    ("W/m/K", "W/(m·K)"): "conductivity",
    ("W/m^2/K", "W/(m²·K)"): "heat_transfer",
    ("1/K", "1/K"): "expansion",
    ("Pa", "MPa"): "modulus|pressure|specific_load",
    ("W", "W"): "power_loss|heat_loss|power",
    ("m^3/s", "mL/s"): "flow|inflow|outflow",
    ("N/m", "MN/m"): "k[xy][xy]|stiffness",
    ("N/m", "N/m"): "drag|tension_per_width",
    ("N s/m", "kN·s/m"): "c[xy][xy]|damping",
    ("Pa/m", "Pa/m"): "foundation_stiffness",
    ("kg", "kg"): "mass|counterweights?",
    ("kg m^2", "kg·m²"): "inertia",
    ("kg/m^3", "kg/m³"): "density",
    ("K", "°C"): "temperature",
    ("Pa s", "mPa·s"): "viscosity",
    ("m^2/s", "mm²/s"): "cold_viscosity|hot_viscosity",
    ("1/Pa", "1/Pa"): "pressure_viscosity",
}
# A unit shown: its US customary one, and how many of those make it.
US_UNITS = {
    "µm": ("in", 1 / 25400),
    "mm": ("in", 1 / 25.4),
    "m": ("in", 1 / 0.0254),
    "m/s": ("ft/s", 1 / 0.3048),
    "N": ("lbf", 1 / _POUND),
    "kN": ("lbf", 1e3 / _POUND),
    "N·m": ("lbf·in", 1 / (_POUND * 0.0254)),
    "N·s": ("lbf·s", 1 / _POUND),
    "kPa": ("psi", 1e3 / _PSI),
    "bar": ("psi", 1e5 / _PSI),
    "MPa": ("psi", 1e6 / _PSI),
    "W": ("hp", 1 / (550 * 0.3048 * _POUND)),
    "kW": ("hp", 1e3 / (550 * 0.3048 * _POUND)),
    "mL/s": ("gal/min", 60 / 3785.411784),
    "L/min": ("gal/min", 1 / 3.785411784),
    "N/m": ("lbf/in", 0.0254 / _POUND),
    "MN/m": ("lbf/in", 25400 / _POUND),
    "kN·s/m": ("lbf·s/in", 25.4 / _POUND),
    "Pa/m": ("psi/in", 0.0254 / _PSI),
    "kg": ("lb", 1 / 0.45359237),
    "kg·m²": ("lb·in²", 1 / (0.45359237 * 0.0254**2)),
    "kg/m³": ("lb/ft³", 0.3048**3 / 0.45359237),
    "°C": ("°F", 1.8),
    "mPa·s": ("µreyn", 1e3 / _PSI),
    "1/Pa": ("1/psi", _PSI),
}
_KINDS = {"-": "number", "N m": "moment", "N/m": "stiffness"}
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


def kind_of_result(name: str, beside: Collection[str] = ()) -> str | None:
    """As `to_si` names it; None if the name is not known."""
    if not (units := units_of(name, beside)):
        return None
    spelt = units[0].replace("^", "**").replace(" ", "*")
    return _KINDS.get(units[0]) or next(kind for kind, (unit, _) in KINDS.items() if unit == spelt)


def kind_of(value: Any) -> str:
    """The first kind that a value's own unit suits; or "number", which `to_si` then refuses it as."""
    for kind in KINDS:
        with suppress(ValueError):
            unit = number_and_unit(value)[1]
            if not unit or conversion(unit, kind):
                return kind
    return "number"


def in_us_units(number: Any, unit: str, is_difference: bool = False) -> tuple[Any, str]:
    """Of a number in a unit that is shown. Any other stays as it is."""
    converted, factor = US_UNITS.get(unit, (unit, 1))
    return number * factor + 32 * (unit == "°C" and not is_difference), converted


def text_in_us_units(text: str) -> str:
    """Each number that has a unit after it gets the US one beside it."""
    units = "|".join(sorted(US_UNITS, key=len, reverse=True))

    def both(match: re.Match[str]) -> str:
        return f"{match[0]} ({shown(*in_us_units(float(match[1]), match[2]))})"

    return re.sub(rf"(?<![\w.,])(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?) ({units})(?![\w/·²³]| \()", both, text)


def for_people(
    name: str, value: Any, beside: Collection[str] = (), *, units: str = "si", is_difference: bool = False
) -> str:
    """A result as text, with its unit. One whose name is not known is left in SI. `units` may be "us"."""
    if value is None or value != value:
        return "–"
    if isinstance(value, bool) or not isinstance(value, Real):
        return _text_for_people(name, value, units)
    unit = (units_of(name, beside) or ("", ""))[1]
    number = {"°C": float(value) - 273.15 * (not is_difference), "Hz": float(value) / math.tau}.get(
        unit, value
    )
    if units == "us" and unit in US_UNITS:
        number, unit = in_us_units(number * PER_SI.get(unit, 1), unit, is_difference)
    figures = 6 if name.endswith(("diameter", "bore")) else 4  # a clearance is the difference of two of those
    return shown(number, "K" if unit == "°C" and is_difference else unit, figures)


def _text_for_people(name: str, value: Any, units: str) -> str:
    if isinstance(value, Mapping):
        return ", ".join(
            f"{key} {for_people(str(key), one, units=units)}" for key, one in value.items() if one is not None
        )
    if isinstance(value, list | tuple):
        return "; ".join(for_people(name.removesuffix("s"), one, units=units) for one in value)
    if units == "us" and (kind := kind_of_result(name)) and has_unit(value):
        with suppress(InputError), quietly():
            return for_people(name, to_si(value, kind, name), units=units)
    return str(value)
