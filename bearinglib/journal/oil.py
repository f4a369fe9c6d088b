"""Viscosity against temperature, and the temperature at which a bearing's heat balances."""

import math
from dataclasses import dataclass, replace
from typing import Self

from scipy.optimize import brentq

from ..errors import FilmCollapse, InputError, quietly, warn_validity
from ..summary import Row, Summary, shown
from ..units import Value, check_choice, check_type, convert_field, to_si
from .bearing import OIL_DENSITY, JournalBearing
from .duty import Duty
from .offset import OffsetBearing
from .orbit import Orbit
from .steady import SteadyState

_ICE = 273.15
# ISO VG grade, which is mm²/s at 40 °C: mm²/s at 100 °C for a viscosity index of 100. Interpolated in
# the table of ASTM D2270 as the `chemicals` package (1.5.2) gives it; the standard itself was not opened.
_AT_100 = {
    10: 2.66, 15: 3.41, 22: 4.29, 32: 5.36, 46: 6.76, 68: 8.73, 100: 11.38, 150: 15.02, 220: 19.44,
    320: 24.95, 460: 31.78, 680: 41.14, 1000: 52.77,
}  # fmt: skip


def _temperature(value: Value, name: str) -> float:
    kelvin = to_si(value, "temperature", name)
    if not 220 <= kelvin <= 600:
        raise InputError(f"{name}={value!r}: it must be from 220 K to 600 K. For Celsius write '80 degC'.")
    return kelvin


def _walther(kinematic: float) -> float:
    return math.log(math.log10(kinematic * 1e6 + 0.7))


@dataclass(frozen=True, kw_only=True)
class Oil:
    """Two data-sheet points of kinematic viscosity, joined by Walther's law.

    That is log log(ν + 0.7) straight in log T, with ν in mm²/s. Density is taken as constant.

    >>> round(Oil.iso_vg(46).viscosity("40 degC") * 1e3, 1)
    40.0
    """

    cold_viscosity: Value
    hot_viscosity: Value
    cold_temperature: Value = _ICE + 40
    hot_temperature: Value = _ICE + 100
    density: Value = OIL_DENSITY
    specific_heat: Value = 2000.0

    def __post_init__(self) -> None:
        for name in ("cold_viscosity", "hot_viscosity"):
            convert_field(self, name, "kinematic viscosity", at_least=1e-6, at_most=0.5)
        for name in ("cold_temperature", "hot_temperature"):
            object.__setattr__(self, name, _temperature(getattr(self, name), name))
        convert_field(self, "density", "density", at_least=500)
        convert_field(self, "specific_heat", "specific heat", at_least=500)
        if self.hot_temperature <= self.cold_temperature or self.hot_viscosity >= self.cold_viscosity:
            raise InputError(
                "hot_temperature must be the higher temperature, and hot_viscosity the lower viscosity."
            )

    @classmethod
    def iso_vg(cls, grade: int, *, density: Value = OIL_DENSITY) -> Self:
        """A mineral oil of this grade. A grade fixes only the 40 °C point; viscosity index 100 is assumed."""
        check_choice(grade, "grade", _AT_100)
        return cls(cold_viscosity=grade * 1e-6, hot_viscosity=_AT_100[grade] * 1e-6, density=density)

    def viscosity(self, temperature: Value) -> float:
        """Dynamic viscosity in Pa·s."""
        part = math.log(_temperature(temperature, "temperature") / self.cold_temperature)
        part /= math.log(self.hot_temperature / self.cold_temperature)
        exponent = math.exp((1 - part) * _walther(self.cold_viscosity) + part * _walther(self.hot_viscosity))
        if exponent > 12:
            raise InputError(
                f"temperature={temperature!r}: by its two data points this oil would be solid there."
            )
        kinematic = 10**exponent - 0.7
        if kinematic < 2:
            warn_validity(f"Walther's law is meant for 2 mm²/s and more; it gives {kinematic:.2g} here.")
        return kinematic * 1e-6 * self.density


@dataclass(frozen=True, repr=False)
class HeatBalance(Summary):
    temperature: float
    viscosity: float
    bearing: JournalBearing | OffsetBearing  # with that viscosity
    state: SteadyState | Orbit

    def rows(self) -> list[Row]:
        return [
            ("temperature", shown(self.temperature - _ICE, "°C")),
            ("viscosity", shown(self.viscosity, "mPa·s")),
            ("min_film", shown(self.state.min_film, "µm")),
            ("friction_power", shown(self.state.friction_power, "W")),
            ("side_flow", shown(self.state.side_flow, "mL/s")),
            ("convergence", "temperature within 0.001 K"),
        ]


def heat_balance(
    bearing: JournalBearing | OffsetBearing, oil: Oil, *, supply_temperature: Value, duty: Duty | None = None,
    load: Value = None, speed: Value = None, carried_fraction: float = 1.0,
) -> HeatBalance:  # fmt: skip
    """The one film temperature T at which side flow Q carries off the friction heat P.

    carried_fraction · P = ρ c Q (T − supply_temperature). Give a `duty`, or a steady `load` and `speed`.
    Flow from feed pressure is left out, so the estimate errs on the hot side.
    """
    check_type(oil, "oil", Oil)
    supply = _temperature(supply_temperature, "supply_temperature")
    share = to_si(carried_fraction, "number", "carried_fraction", above=0, at_most=1)
    if (duty is None) == (load is None and speed is None):
        raise InputError("Give either duty=, or load= and speed=.")
    if bearing.film == "long":
        raise InputError("film='long' has no side flow to carry heat away: use 'short' or 'finite'.")

    def running_at(temperature: float) -> HeatBalance:
        warm = replace(bearing, viscosity=oil.viscosity(temperature), density=oil.density)
        if duty is None and isinstance(warm, JournalBearing):
            return HeatBalance(temperature, warm.viscosity, warm, warm.equilibrium(load=load, speed=speed))
        return HeatBalance(
            temperature, warm.viscosity, warm, warm.orbit(duty or Duty.steady(load=load, speed=speed))
        )

    def surplus(temperature: float) -> float:
        state = running_at(temperature).state
        return share * state.friction_power - oil.density * oil.specific_heat * state.side_flow * (
            temperature - supply
        )

    with quietly():
        hot = supply
        while hot + 15 <= 600 and surplus(hot + 15) > 0:
            hot += 15
        if hot + 15 > 600:
            raise FilmCollapse(
                "No heat balance exists below 600 K: side flow cannot carry the friction heat away."
            )
        temperature = brentq(surplus, hot, hot + 15, xtol=1e-3)
    return running_at(temperature)
