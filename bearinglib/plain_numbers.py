"""Plain numbers are SI, so a speed typed in rpm or an angle in degrees is a mistake that no unit check sees.

Such a number is still obeyed. It draws a warning only if it is both round, as typed numbers are, and
unusual in SI.
"""

import math
from collections.abc import Callable

from .errors import warn_validity

Doubt = Callable[[float], bool]  # whether a value is unusual in SI


class Settled(float):
    """A number whose unit is beyond doubt, so that passing it on does not draw the warning."""


class Confirmed(Settled):
    """The same, but a checkpoint knows it as the plain number that it was at a release."""


class Assumed(float):
    """A default that the caller did not choose. It stays so through `dataclasses.replace`."""


def looks_typed(number: float, kind: str) -> bool:
    if kind != "angle":
        return kind in ("speed", "velocity") and number.is_integer()
    return (2 * number).is_integer() or (abs(number) > 6.3 and round(number, 2) == number)


def warn_of_missing_unit(name: str, number: float, kind: str) -> None:
    unit, other, size = {
        "speed": ("rad/s", "rpm", f"{number * 30 / math.pi:,.0f} rpm"),
        "angle": ("rad", "deg", f"{math.degrees(number):,.4g}°"),
        "velocity": ("m/s", "m/min", f"{number * 60:,.0f} m/min"),
        "pressure": ("Pa", "bar" if abs(number) < 50 else "kPa", f"{number / 1e5:g} bar"),
        "viscosity": ("Pa s", "cP", f"{number * 1e3:,.0f} cP"),
    }[kind]
    warn_validity(
        f"{name}={number:g} is taken as {size}, because a plain number is in {unit}. "
        f"Write '{number:g} {other}' if that was meant, or else '{number:g} {unit}'."
    )


def is_unusual(number: float, kind: str) -> bool:
    """Where nothing is known of the machine."""
    return abs(number) >= {"speed": 1000, "angle": 5, "velocity": 100}[kind]


def never(_: float) -> bool:
    """For an angle whose bounds already refuse any likely number of degrees."""
    return False


def too_fast_for_oil(diameter: float) -> Doubt:
    """Few oil journals run their surface above 100 m/s.

    Shafts of 1000 to 10,000 rpm are so common that those numbers are doubted from 25 m/s. A turbocharger's
    larger ones are not.
    """
    return lambda speed: abs(speed) * diameter / 2 > (25 if 1000 <= abs(speed) < 10_000 else 100)


def too_fast_for_gas(diameter: float) -> Doubt:
    return lambda speed: abs(speed) * diameter / 2 > 200
