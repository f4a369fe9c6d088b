"""Units at the door: numbers, strings and pint quantities become checked SI floats."""

import math
import re
from collections.abc import Collection, Sequence
from functools import cache
from numbers import Real
from typing import Any, Protocol, Union

import numpy as np
from numpy.typing import NDArray

from . import spelling
from .errors import ArgumentError, InputError, warn_validity
from .plain_numbers import Confirmed, Doubt, Settled, is_unusual, looks_typed, warn_of_missing_unit


class Quantity(Protocol):
    """A pint quantity, described so that pint need not be imported."""

    @property
    def magnitude(self) -> Any: ...
    @property
    def units(self) -> Any: ...


Array = NDArray[Any]
# What callers may pass: a number in SI, a string such as "100 mm", or a quantity; or any number of them.
Value = float | np.floating[Any] | np.integer[Any] | str | Quantity
Values = Union[Value, Array, Sequence["Values"]]  # noqa: UP007, since a name in quotes cannot take |

# kind: (SI unit, an example for error messages)
KINDS = {
    "number": ("", "0.5"),
    "length": ("m", "'100 mm'"),
    "angle": ("rad", "'25 deg'"),
    "speed": ("rad/s", "'3000 rpm'"),
    "velocity": ("m/s", "'2 m/s'"),
    "time": ("s", "'20 ms'"),
    "force": ("N", "'5 kN'"),
    "impulse": ("N*s", "'10 N*s'"),
    "mass": ("kg", "'2.5 kg'"),
    "pressure": ("Pa", "'1 bar'"),
    "gauge pressure": ("Pa", "'2 bar'"),
    "absolute pressure": ("Pa", "'1 atm'"),
    "viscosity": ("Pa*s", "'20 cP'"),
    "kinematic viscosity": ("m**2/s", "'46 cSt'"),
    "density": ("kg/m**3", "'870 kg/m**3'"),
    "tension per width": ("N/m", "'275 N/m'"),
    "bending stiffness": ("N*m", "'1e-5 N*m'"),
    "beam stiffness": ("N*m**2", "'800 N*m**2'"),
    "compliance": ("m/N", "'2 um/kN'"),
    "per pressure": ("1/Pa", "'15 /GPa'"),
    "temperature": ("K", "'80 degC'"),
    "specific heat": ("J/kg/K", "'2 kJ/kg/K'"),
    "thermal conductivity": ("W/m/K", "'0.13 W/m/K'"),
    "heat transfer": ("W/m**2/K", "'500 W/m**2/K'"),
    "heat loss": ("W/K", "'0.2 W/K'"),
    "per temperature": ("1/K", "'12e-6 /K'"),
    "power": ("W", "'2 kW'"),
    "moment": ("N*m", "'5 N*m'"),
    "flow": ("m**3/s", "'20 L/min'"),
    "stiffness": ("N/m", "'800 MN/m'"),
    "damping": ("N*s/m", "'200 kN*s/m'"),
    "foundation stiffness": ("Pa/m", "'4.5 GN/m**3'"),
    "inertia": ("kg*m**2", "'0.5 kg*m**2'"),
    "acceleration": ("m/s**2", "'9.81 m/s**2'"),
    "unbalance": ("kg*m", "'500 g*mm'"),
}
_NUMBER_AND_UNIT = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)
_ATMOSPHERE = 101325.0  # Pa


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _compatible(unit: str, kind: str) -> Any:
    """One of that unit, as a quantity; None if it measures something else."""
    for spelt in spelling.readings(unit, kind):
        try:
            one = _registry().Quantity(1.0, spelt)
        except Exception:  # pint's parser raises many unrelated types
            raise ValueError(f"{unit!r} is not a known unit") from None
        if one.is_compatible_with(KINDS[kind][0]):
            return one
    return None


def is_unit_of(unit: str, kind: str) -> bool:
    try:
        return _compatible(unit, kind) is not None
    except ValueError:
        return False


def _hint(unit: str, kind: str) -> str:
    if kind == "viscosity" and is_unit_of(unit, "kinematic viscosity"):
        return " but of kinematic viscosity: multiply by the density, or describe the oil with bearinglib.Oil"
    meant = spelling.as_meant(unit)
    return f": write {meant!r}" if is_unit_of(meant, kind) else ""


@cache
def conversion(unit: str, kind: str) -> tuple[float, float]:
    """The factor and offset that take `unit` to SI; a ValueError says why there are none."""
    bare, reference = spelling.without_reference(unit)
    if reference and kind in ("pressure", "gauge pressure", "absolute pressure"):
        shifts = {("absolute", "gauge pressure"): -_ATMOSPHERE, ("gauge", "absolute pressure"): _ATMOSPHERE}
        return conversion(bare, kind)[0], shifts.get((reference, kind), 0.0)
    registry, target = _registry(), KINDS[kind][0]
    if (one := _compatible(unit, kind)) is None:
        raise ValueError(f"{unit!r} is not a unit of {kind}{_hint(unit, kind)}")
    offset = float(registry.Quantity(0.0, one.units).to(target).magnitude)
    factor = float(one.to(target).magnitude) - offset
    # pint counts the radian as a pure number, so turns and radians are told apart here.
    angular = "radian" in str(one.to_root_units().units)
    if kind == "speed" and not angular:
        if "hertz" not in str(one.units):
            raise ValueError(f"{unit!r} could count turns or radians: write rpm, Hz or rad/s")
        return 2 * math.pi * factor, 0.0
    if kind == "angle" and all(is_unit_of(part.strip(), "length") for part in unit.partition("/")[::2]):
        return factor, 0.0  # a slope, such as mm/m
    if angular != (kind in ("angle", "speed")):
        raise ValueError(f"{unit!r} is not a unit of {kind}")
    return factor, offset


def is_many(value: object) -> bool:
    return isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0


def has_unit(value: object) -> bool:
    """Whether it is more than a plain number, which a string such as "3000" is not."""
    if isinstance(value, str):
        match = _NUMBER_AND_UNIT.fullmatch(value.strip().replace("−", "-"))
        return not match or bool(match[2])
    return isinstance(value, Settled) or hasattr(value, "units")


def number_and_unit(value: Any) -> tuple[float, str]:
    """Of one value as it was written. A ValueError says why it is none."""
    if isinstance(value, str):
        match = _NUMBER_AND_UNIT.fullmatch(value.strip().replace("−", "-"))
        if not match or (re.match(r"[,\d]", match[2]) and not match[2].startswith("1/")):
            raise ValueError("it is not a number, written with a decimal point, and then a unit")
        return float(match[1]), match[2]
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        return value.magnitude, format(value.units, "D").replace("dimensionless", "")
    return value, ""


def _convert(value: object, kind: str) -> Any:
    if not isinstance(value, str) and not (hasattr(value, "magnitude") and hasattr(value, "units")):
        return value
    magnitude: Any
    magnitude, unit = number_and_unit(value)
    if isinstance(magnitude, np.ndarray | np.floating) and magnitude.dtype.kind == "f":
        magnitude = magnitude.astype(float)  # or the product would keep single precision
    factor, offset = conversion(unit, kind) if unit else (1.0, 0.0)
    return magnitude * factor + offset


def _refusal(name: str, value: object, kind: str, cause: object) -> InputError:
    unit, example = KINDS[kind]
    allowed = f"a number in {unit} or a value such as {example}" if unit else "a plain number"
    return InputError(f"{name}={value!r:.60}: {cause}. Give {allowed}.")


def _confirmed(value: object, number: float, name: str, kind: str) -> float:
    """A doubted number stays plain, so that a copy of its bearing is doubted too."""
    if has_unit(value):
        return Confirmed(number)
    warn_of_missing_unit(name, number, kind)
    return number


def to_si(
    value: object,
    kind: str,
    name: str,
    *,
    above: float | None = None,
    at_least: float | None = None,
    below: float | None = None,
    at_most: float | None = None,
    doubt: Doubt | None = None,
) -> float:
    """Convert a value to one finite SI number within the given bounds.

    Parameters
    ----------
    value : float or str or pint.Quantity
        A plain number, which is SI already, or a value with its unit, such as "100 mm". At most 1e30 in
        size, in SI. For a speed, "Hz" counts turns.
    kind : str
        One of "number", "length" [m], "angle" [rad], "speed" [rad/s], "velocity" [m/s], "time" [s],
        "force" [N], "impulse" [N s], "mass" [kg], "pressure" [Pa], "viscosity" [Pa s],
        "kinematic viscosity" [m²/s], "density" [kg/m³], "tension per width" [N/m],
        "bending stiffness" [N m], "beam stiffness" [N m²], "compliance" [m/N], "per pressure" [1/Pa],
        "temperature" [K], "specific heat" [J/(kg K)], "stiffness" [N/m], "inertia" [kg m²],
        "acceleration" [m/s²], "unbalance" [kg m], "damping" [N s/m] or "foundation stiffness" [Pa/m]. With
        "gauge pressure" or "absolute pressure", a unit on the other scale, such as psia or barg, is shifted by 1 atm.
    name : str
        What errors and warnings call the argument.
    above, at_least, below, at_most : float, optional
        Bounds, in SI. `above` and `below` are strict, and `above=0` also refuses anything under 1e-30.
    doubt : callable, optional
        Takes the SI number and says whether it is unusual. It replaces the default test, which is a size of
        at least 1000 rad/s, 5 rad or 100 m/s.

    Returns
    -------
    float
        The value in SI.

    Raises
    ------
    InputError
        If the value is not one finite number, has a unit of the wrong kind or breaks a bound. The message
        names the argument.

    Warns
    -----
    ValidityWarning
        If a plain, round speed, angle or velocity is unusual in SI. It was probably meant as rpm, degrees or
        m/min, but is still taken as SI. So is a viscosity of 2 Pa·s or more.

    Examples
    --------
    >>> to_si("100 mm", "length", "diameter")
    0.1
    >>> round(to_si("50 Hz", "speed", "speed"), 3)
    314.159
    """
    if not isinstance(kind, str) or kind not in KINDS:
        check_choice(kind, "kind", KINDS)
    try:
        number = _convert(value, kind)
    except ValueError as cause:
        raise _refusal(name, value, kind, cause) from None
    if isinstance(number, np.ndarray | np.generic) and number.ndim == 0:
        number = float(number) if number.dtype.kind == "f" else number.item()
    if is_many(number):
        raise _refusal(name, value, kind, "it is not one number (to run many cases, use bearinglib.sweep)")
    is_real = isinstance(number, Real) and not isinstance(number, bool)
    if not is_real or not abs(number) < 1e300:
        raise _refusal(name, value, kind, "it is not one finite number")
    result = float(number)
    if abs(result) > 1e30 or (above == 0 and 0 < result < 1e-30):
        raise _refusal(name, value, kind, "it is far outside anything physical")
    for words, bound, broken in (
        ("above", above, above is not None and result <= above),
        ("at least", at_least, at_least is not None and result < at_least),
        ("below", below, below is not None and result >= below),
        ("at most", at_most, at_most is not None and result > at_most),
    ):
        if broken:
            message = f"{name}={value!r}: it must be {words} {bound:g} {KINDS[kind][0]}".strip() + "."
            if kind == "angle" and not has_unit(value) and abs(result) > abs(bound or math.inf):
                message += f" A plain number is in radians; for degrees write '{result:g} deg'."
            raise InputError(message)
    if (kind == "viscosity" and result > 1e4) or (
        kind.endswith("pressure") and "mPa" in str(value) and result
    ):
        warn_validity(
            f"{name} is {result:g} {KINDS[kind][0]}. Check its unit: an mPa is 0.001 Pa, and an MPa 1e6."
        )
        return Confirmed(result)
    if kind == "viscosity" and result >= 2 and round(result, 2) == result:
        return _confirmed(value, result, name, kind)
    if not looks_typed(result, kind):
        return result
    if not has_unit(value) and (doubt(result) if doubt else is_unusual(result, kind)):
        warn_of_missing_unit(name, result, kind)
    elif not has_unit(value) and not is_unusual(result, kind):
        return result
    return Settled(result)


def _convert_each(value: object, kind: str) -> Any:
    return (
        [_convert_each(one, kind) for one in value]
        if isinstance(value, list | tuple)
        else _convert(value, kind)
    )


def to_si_array(value: Values, kind: str, name: str) -> Array:
    """A new array of finite SI numbers; a single value gives an array of no dimensions."""
    try:
        items = value if isinstance(value, list | tuple) else None
        given = np.asarray(_convert_each(value, kind))
        if given.dtype.kind in "bc":
            raise ValueError("it does not hold real numbers")
        array = np.array(given, dtype=float)
    except (TypeError, ValueError) as cause:
        raise _refusal(name, value, kind, cause) from None
    bad = np.flatnonzero(~np.isfinite(array))
    if bad.size:
        raise InputError(f"{name}: entry {bad[0]} is {array.flat[bad[0]]}; every entry must be finite.")
    if kind == "speed" and array.size and not any(map(has_unit, items or [value])):
        largest = float(array.flat[np.abs(array).argmax()])
        if is_unusual(largest, kind) and (array == array.round()).all():
            warn_of_missing_unit(name, largest, kind)
    return array


def to_pressure_level(value: Value, name: str, kind: str = "pressure", least: float = 200) -> float:
    """A trace's zero, or a supply's pressure. Under `least` it would do nothing, so a plain one was in bar or kPa."""
    pressure = to_si(value, kind, name)
    if not 0 < abs(pressure) < least:
        return pressure
    confirmed = _confirmed(value, pressure, name, "pressure")
    return confirmed if abs(pressure) >= 100 else Settled(pressure)  # as released checkpoints know each


def to_count(value: Value, name: str, *, at_least: int = 1, at_most: int | None = None) -> int:
    """A whole number within bounds."""
    number = to_si(value, "number", name, at_least=at_least, at_most=at_most)
    if number != int(number):
        raise InputError(f"{name}={value!r}: it must be a whole number.")
    return int(number)


def to_counts(values: Any, name: str, **bounds: Any) -> tuple[int, int]:
    """The two sizes of a grid."""
    if not is_many(values) or len(values) != 2:
        raise ArgumentError(f"{name}={values!r:.60}: give two counts, around the bore and along it.")
    return to_count(values[0], name, **bounds), to_count(values[1], name, **bounds)


def to_flag(value: Any, name: str) -> bool:
    """A yes or a no, which may be typed as a word."""
    if isinstance(value, str):
        word = value.strip().lower()
        if word in ("yes", "y", "true", "on", "1", "no", "n", "false", "off", "0", ""):
            return word in ("yes", "y", "true", "on", "1")
    elif value is None or (np.isscalar(value) and value in (0, 1)):
        return bool(value)
    raise InputError(f"{name}={value!r:.60}: it must be True or False.")


def check_choice(value: Any, name: str, allowed: Collection[Any]) -> None:
    if getattr(value, "ndim", 0) or value not in tuple(allowed):
        raise InputError(f"{name}={value!r}: it must be one of {', '.join(map(repr, allowed))}.")


def check_bearing_number(number: float) -> None:
    """For a Λ that was worked out from SI arguments."""
    if number > 1e4:
        raise InputError(
            f"The bearing number is {number:.3g}, and must be at most 10,000. Check the units of the speed, the "
            "viscosity, the clearance and the ambient pressure."
        )


def check_type(value: Any, name: str, expected: type) -> None:
    if not isinstance(value, expected):
        raise ArgumentError(f"{name}={value!r:.60}: it must be a {expected.__name__}.")


def convert_field(instance: object, name: str, kind: str, **checks: Any) -> None:
    """Replace a frozen dataclass's field by its checked SI value. `kind` and `checks` are as for `to_si`."""
    object.__setattr__(instance, name, to_si(getattr(instance, name), kind, name, **checks))
