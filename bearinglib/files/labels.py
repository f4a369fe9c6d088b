"""A column's label, taken apart into the words of its name and its unit."""

import re
import unicodedata
from dataclasses import dataclass

from ..errors import InputError
from ..units import conversion

# Lower case, without spaces: (kind, the unit as pint spells it). Files pay no heed to case.
_SPELT = {
    "force": {
        "N": "n newton newtons н", "kN": "kn кн", "daN": "dan", "lbf": "lbf lb lbs", "kgf": "kgf kp",
        "kip": "kip kips",
    },
    "pressure": {
        "Pa": "pa n/m2", "hPa": "hpa", "kPa": "kpa", "MPa": "mpa n/mm2 мпа", "GPa": "gpa", "atm": "atm",
        "bar": "bar bara barg bars бар", "mbar": "mbar", "psi": "psi psia psig", "kgf/cm**2": "kgf/cm2 kg/cm2",
    },
    "angle": {
        "deg": "deg degs degree degrees ° º °ca °kw °cra degca cadeg cad degatdc °atdc grad град",
        "rad": "rad radian radians",
    },
    "time": {"s": "s sec second seconds", "ms": "ms msec", "us": "us μs"},
}  # fmt: skip
_UNITS = {
    word: (kind, unit)
    for kind, units in _SPELT.items()
    for unit, all in units.items()
    for word in all.split()
}
_BRACKETED = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_SCALED = re.compile(r"10\s*(?:\^|\*\*|[⁻²³⁴-⁹])|(?:\bx|[×*/])\s*10+\b|\b1e[-+]?\d|\b100+\s*k?(?:N|Pa)\b")
_ABSOLUTE_OR_GAUGE = re.compile(r"(?<=bar|psi|.pa)\s*(?:\([ag]\)|abs\b|gauge\b)", re.IGNORECASE)
_SUFFIX = re.compile(r"(.+?)(?:\s+in\s+|\s*[/,_:\s]\s*|(?=°))(.+)")


def known_unit(text: str, by_pint: bool = False) -> tuple[str, str] | None:
    """Its kind and pint's spelling, if the text is a unit of force, pressure, angle or time."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°")).strip()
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

    def factor(self, kind: str, given: str | None, argument: str, where: str) -> tuple[float, str]:
        """The factor to SI and the unit's name, from the label, the argument, or both if they agree."""
        if self.kind not in ("", "other", kind):
            raise InputError(
                f"{where} is in {self.unit}, not a unit of {kind}. Choose another with columns=."
            )
        stated = conversion(self.unit, kind)[0] if self.kind == kind else None
        if given is None:
            if stated is None:
                example = next(iter(_SPELT[kind]))
                raise InputError(f"{where} has no known unit. Give it, as in {argument}='{example}'.")
            return stated, self.unit
        spelt = known_unit(str(given))
        try:
            factor = conversion(spelt[1] if spelt else str(given), kind)[0]
        except ValueError as cause:
            raise InputError(f"{argument}={given!r}: {cause}.") from None
        if stated is not None and abs(factor / stated - 1) > 1e-9:
            raise InputError(
                f"{argument}={given!r}, but {where} says {self.unit}. Drop {argument} or mend the file."
            )
        return factor, str(given)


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
    name, unit_cell = (_ABSOLUTE_OR_GAUGE.sub("", cell) for cell in (name, unit_cell))
    name, unit = _split_unit(" ".join(name.translate(_WIDE_BRACKETS).split()))
    if _SCALED.search(text):  # the unit alone would be wrong by that factor
        unit = "other", ""
    elif bare := unit_cell.strip("[](){} -"):
        below = known_unit(bare, by_pint=True) or ("other", "")
        unit = below if unit in (None, below) else ("other", "")
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name))
    return Label(text, tuple(re.findall(r"[^\W\d_]+|\d+", spaced.lower())), *(unit or ("", "")))
