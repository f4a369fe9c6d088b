"""A column's label, taken apart into the words of its name and its unit."""

import re
import unicodedata
from dataclasses import dataclass

from ...units import conversion
from .qualifiers import origin_of, reference_of, signal_of, without_origin, without_reference

# Lower case, without spaces: (kind, the unit as pint spells it). Files pay no heed to case.
_SPELT = {
    "force": {
        "N": "n newton newtons н",
        "kN": "kn кн",
        "daN": "dan",
        "lbf": "lbf lb lbs",
        "kgf": "kgf kp",
        "kip": "kip kips",
    },
    "pressure": {
        "Pa": "pa n/m2",
        "hPa": "hpa",
        "kPa": "kpa",
        "MPa": "mpa n/mm2 мпа",
        "GPa": "gpa",
        "atm": "atm",
        "bar": "bar bars бар",
        "mbar": "mbar",
        "psi": "psi",
        "kgf/cm**2": "kgf/cm2 kg/cm2",
    },
    "angle": {
        "deg": "deg degs degree degrees ° º °ca °kw °cra degca cadeg cad grad град",
        "rad": "rad radian radians",
    },
    "time": {"s": "s sec second seconds", "ms": "ms msec", "us": "us μs"},
}
_UNITS = {
    word: (kind, unit)
    for kind, units in _SPELT.items()
    for unit, all in units.items()
    for word in all.split()
}
_BRACKETED = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_SCALED = re.compile(r"10\s*(?:\^|\*\*|[⁻²³⁴-⁹])|(?:\bx|[×*/])\s*10+\b|\b1e[-+]?\d|\b100+\s*k?(?:N|Pa)\b")
_SUFFIX = re.compile(r"(.+?)(?:\s+in\s+|\s*[/,_:\s]\s*|(?=°))(.+)")


def known_unit(text: str, by_pint: bool = False) -> tuple[str, str] | None:
    """Its kind and pint's spelling, if the text is a unit of force, pressure, angle or time."""
    text = unicodedata.normalize("NFKC", without_origin(without_reference(text.replace("º", "°")))).strip()
    if text == "MN":
        return "force", "MN"
    found = _UNITS.get(re.sub(r"[\s.^*_]", "", text).lower())
    if found or not by_pint or text.lower() == "mn":  # mega or milli: too far apart to guess
        return found
    for kind in _SPELT:
        try:
            conversion(text, kind)
        except ValueError:
            continue
        return kind, text
    return None


def is_unit_cell(cell: str) -> bool:
    return bool(_BRACKETED.fullmatch(cell) or known_unit(cell))


@dataclass(frozen=True)
class Label:
    text: str = ""
    words: tuple[str, ...] = ()
    kind: str = ""  # of the unit; "other" for one that none of the readers uses
    unit: str = ""

    @property
    def reference(self) -> str:
        return reference_of(self.text)

    @property
    def origin(self) -> str:
        return origin_of(self.text)

    @property
    def signal(self) -> str:
        return signal_of(self.text) if self.kind in ("", "other") else ""


def _split_unit(text: str) -> tuple[str, tuple[str, str] | None]:
    brackets = list(_BRACKETED.finditer(text))
    for match in reversed(brackets):
        if unit := known_unit(match[1]):
            return text[: match.start()] + " " + text[match.end() :], unit
    start = 0
    while split := _SUFFIX.fullmatch(text, start):
        name, suffix = text[: split.end(1)], split[2]
        # One letter and a one-letter suffix is a subscript, as in F_N; "N m" and "N/s" are other units.
        subscript = len(name) == 1 and len(suffix) == 1 and "/" not in text
        if (
            (unit := known_unit(suffix))
            and not subscript
            and not (unit[0] == "time" and "/" in text and "t" not in name.lower())
        ):
            return name, unit
        start = split.end(1) + 1
    if brackets and re.search(r"[^\W\d]|%", brackets[-1][1]) and brackets[-1][1].lower() not in ("x", "y"):
        return text[: brackets[-1].start()], known_unit(brackets[-1][1], by_pint=True) or ("other", "")
    return text, known_unit(text) if len(text) > 2 else None


def parse_label(name: str, unit_cell: str = "") -> Label:
    text = " ".join(f"{name} {unit_cell}".split())
    name, unit_cell = without_reference(name), without_reference(unit_cell)
    name, unit = _split_unit(" ".join(name.translate(_WIDE_BRACKETS).split()))
    if _SCALED.search(text):  # the unit alone would be wrong by that factor
        unit = "other", ""
    elif bare := unit_cell.strip("[](){} -"):
        below = known_unit(bare, by_pint=True) or ("other", "")
        unit = below if unit in (None, below) else ("other", "")
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name))
    return Label(text, tuple(re.findall(r"[^\W\d_]+|\d+", spaced.lower())), *(unit or ("", "")))
