"""A column's factor to SI: from its label, from the caller, or from a sensor's gain."""

import re

import numpy as np

from ...engine.trace import BAR
from ...errors import InputError, warn_validity
from ...units import KINDS, Array, Value, conversion, has_unit, to_si
from .axis import infer_angle_unit
from .labels import Label, known_unit
from .qualifiers import VOLTS

_SIGNALS = "mV|V|pC|mA"
_PER_SIGNAL = re.compile(rf"(?P<reading>.+?)\s*/\s*(?P<signal>{_SIGNALS})")
_SENSITIVITY = re.compile(rf"(?P<number>[^a-df-zA-DF-Z]+)(?P<signal>{_SIGNALS})\s*/\s*(?P<unit>.+)")
_EXAMPLE_GAIN = {"pressure": "bar", "force": "kN"}


def _in_si(unit: str, kind: str) -> float:
    return conversion(unit, kind)[0]


def _likely_units(kind: str, numbers: Array, argument: str) -> str:
    """Only units that would give believable values are offered, each with what it would give."""
    largest = float(np.abs(numbers).max())
    choices = {
        "pressure": (("bar", "MPa", "psi", "kPa", "Pa"), 5 * BAR, 350 * BAR, "bar"),
        "force": (("N", "kN", "lbf"), 300, 3e6, "kN"),
    }
    if kind not in choices:
        units = {"angle": "degrees or radians", "time": "seconds or milliseconds", "speed": "rpm or rad/s"}
        return f"Say with {argument}= whether it is in {units[kind]}."
    units_to_try, least, most, shown_in = choices[kind]
    offers = [
        f"{argument}='{unit}' ({largest * _in_si(unit, kind) / _in_si(shown_in, kind):.3g} {shown_in})"
        for unit in units_to_try
        if least <= largest * _in_si(unit, kind) <= most
    ]
    advice = " or ".join(offers) or f"its unit as {argument}="
    return f"Its largest value is {largest:.4g}: give {advice}, or gain= for a sensor's raw signal."


def _stated_unit(label: Label, kind: str) -> str:
    if kind != "speed":
        return label.unit if label.kind == kind else ""
    for text in (
        re.findall(r"[\[(]([^\[\]()]*)[\])]|$", label.text)[::-1] + re.split(r"[\s_]", label.text)[-1:]
    ):
        try:
            conversion(text, kind)
        except ValueError:
            continue
        return text
    return ""


def _guessed_angle_unit(role: str, numbers: Array) -> str | None:
    if role == "angle":
        return infer_angle_unit(numbers)
    # A direction within ±2π could be a narrow fan in degrees, so only a wide one tells.
    return "deg" if np.abs(numbers).max() > 13 else None


def unit_factor(
    label: Label, role: str, kind: str, numbers: Array, given: str | None, argument: str, where: str
) -> tuple[float, str]:
    """The factor to SI and the unit's name, from the label, the argument, or both if they agree."""
    if label.kind not in ("", "other", kind):
        raise InputError(f"{where} is in {label.unit}, not a unit of {kind}. Choose another with columns=.")
    stated = _stated_unit(label, kind)
    if given is None and not stated and kind == "angle":
        given = _guessed_angle_unit(role, numbers)
    if given is None:
        if not stated:
            raise InputError(f"{where} has no known unit. {_likely_units(kind, numbers, argument)}")
        return _in_si(stated, kind), stated
    spelt = known_unit(str(given))
    try:
        factor = _in_si(spelt[1] if spelt else str(given), kind)
    except ValueError as cause:
        raise InputError(f"{argument}={given!r}: {cause}.") from None
    if stated and abs(factor / _in_si(stated, kind) - 1) > 1e-9:
        raise InputError(
            f"{argument}={given!r}, but {where} says {stated}. Drop {argument} or mend the file."
        )
    return factor, str(given)


def _gain_per_signal(gain: Value, kind: str, label: Label, where: str) -> float:
    """From "20 bar/V", or from its inverse as a data sheet gives it, "50 mV/bar"."""
    text = (gain if isinstance(gain, str) else f"{gain:~C}").strip()
    if match := _SENSITIVITY.fullmatch(text):
        per_signal = to_si(f"1 {match['unit']}", kind, "gain") / (
            to_si(match["number"], "number", "gain") or np.inf
        )
    elif match := _PER_SIGNAL.fullmatch(text):
        per_signal = to_si(match["reading"], kind, "gain")
    else:
        raise InputError(
            f"gain={gain!r}: give a plain number, or a value in {_EXAMPLE_GAIN[kind]}/V or the like."
        )
    per, held = match["signal"], label.signal or match["signal"]
    if label.kind == kind or (per != held and not {per, held} <= set(VOLTS)):
        raise InputError(f"gain={gain!r} is per {per}, but {where} is in {label.unit or held}.")
    return per_signal * VOLTS.get(held, 1) / VOLTS.get(per, 1)


def reading_factor(
    label: Label, kind: str, numbers: Array, given: str | None, argument: str, gain: Value | None, where: str
) -> tuple[float, str]:
    """The same for a pressure or a force, which may be a sensor's signal."""
    if gain is None:
        if label.signal:
            raw = (
                f"{where} is a sensor's signal in {label.signal}. Give the sensor's calibration as gain=, in "
                f"{_EXAMPLE_GAIN[kind]}/{label.signal} or the like"
            )
            if given is None:
                raise InputError(f"{raw}.")
            warn_validity(f"{raw}; {argument}={given!r} alone takes 1 {label.signal} as 1 {given}.")
        return unit_factor(label, "", kind, numbers, given, argument, where)
    if has_unit(gain):
        factor, name = _gain_per_signal(gain, kind, label, where), f"{label.signal or 'signal'} × {gain}"
    else:
        in_si = KINDS[kind][0] if given is None and label.signal else given
        factor, unit = unit_factor(label, "", kind, numbers, in_si, argument, where)
        factor, name = factor * to_si(gain, "number", "gain"), f"{unit} × {gain}"
    if factor == 0:
        raise InputError(f"gain={gain!r}: it must not be zero.")
    return factor, name
