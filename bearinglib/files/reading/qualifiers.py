"""Words in a label or a unit that change what its numbers mean: "abs", "BTDC", "V"."""

import math
import re

from ...units import Array

_REFERENCE = r"a|abs|absolute?|g|gau?ge|rel|ü"
_AFTER_UNIT = re.compile(
    rf"(?<=bar|psi|.pa)[\s,_-]*(?:\(({_REFERENCE})\.?\)|({_REFERENCE})(?![^\W_])\.?)", re.IGNORECASE
)
_ABSOLUTE = re.compile(r"(?<![^\W_])p?abs(?:olute?|olutdruck)?(?![^\W_])", re.IGNORECASE)
_GAUGE = re.compile(r"(?<![^\W_])(?:gau?ge|überdruck)(?![^\W_])", re.IGNORECASE)
_ORIGIN = re.compile(
    r"(?:(?<![a-z])|(?<=deg|cad)|(?<=ca|kw))"
    r"(?:(?P<before>b|before|v|vor)|a|after|n|nach)[\s._]*"
    r"(?:(?P<bottom>bdc|b\.d\.c|ut|bottom dead cent\w+)|f?tdcf?|t\.d\.c|z?ot|top dead cent\w+)(?![a-z])",
    re.IGNORECASE,
)
_ENDS_IN_ANGLE = re.compile(r"\d(?:[\s°]|deg\w*|cad?|kw){0,5}$", re.IGNORECASE)  # as in "spark 20° BTDC"
_NOT_ORIGINS = ("not", "nut", "bot", "but", "aut")
VOLTS = {"V": 1.0, "mV": 1e-3}
_SIGNAL = re.compile(r"[\[(/\s_]\s*(m?V|pC|mA)\s*[\])]?$|(?i:(?<![a-z])volt(?:s|age)?(?![a-z]))")
_VERTICAL = re.compile(
    r"(?!p|.*press).*_V|(?:F|force|load) V", re.IGNORECASE
)  # a load's direction, not volts


def reference_of(text: str) -> str:
    """Whether a pressure is "absolute" or "gauge"; "" if the text does not say."""
    if match := _AFTER_UNIT.search(text):
        return "absolute" if (match[1] or match[2])[0] in "aA" else "gauge"
    return "absolute" if _ABSOLUTE.search(text) else "gauge" if _GAUGE.search(text) else ""


def without_reference(text: str) -> str:
    return _AFTER_UNIT.sub("", text)


def _origin(text: str) -> re.Match[str] | None:
    for match in _ORIGIN.finditer(text):
        # German writes nOT and vOT, which differ from English words only by their capitals.
        is_english = match[0].lower() in _NOT_ORIGINS and match[0] not in ("nOT", "nUT")
        is_a_timing = _ENDS_IN_ANGLE.search(text, 0, match.start()) or re.match(
            r"[\s=:]*\d", text[match.end() :]
        )
        if not is_english and not is_a_timing:
            return match
    return None


def origin_of(text: str) -> str:
    """What an angle is counted from: "ATDC", "BTDC", "ABDC" or "BBDC"; "" if the text does not say."""
    match = _origin(text)
    return f"{'B' if match['before'] else 'A'}{'B' if match['bottom'] else 'T'}DC" if match else ""


def without_origin(text: str) -> str:
    match = _origin(text)
    return text.replace(match[0], "") if match else text


def after_top(angle: Array, origin: str) -> Array:
    """Angles counted from `origin`, as angles after top dead centre."""
    forward = -angle if origin.startswith("B") else angle
    return forward + math.pi if origin.endswith("BDC") else forward


def signal_of(text: str) -> str:
    """The unit of a sensor's raw output, if that is what the column holds."""
    matches = [] if _VERTICAL.fullmatch(text) else list(_SIGNAL.finditer(text))
    return (matches[-1][1] or "V") if matches else ""
