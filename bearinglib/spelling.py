"""Units as engineers type them, respelt as pint reads them."""

import re
from collections.abc import Iterator

# pint evaluates arithmetic, so a unit is limited to names and one-digit powers.
_FACTOR = r"(?:[^\W\d]|[°%])[^\W\d]*[²³]?(?:\s*(?:\*\*|\^)\s*-?\d)?"
_UNIT = re.compile(rf"(?:1?\s*/\s*)?(?>{_FACTOR})(?:(?:\s*[*/·.]\s*|\s+)\(?(?>{_FACTOR})\)?)*")
# Words that pint lacks or reads as something else: its mil is an angle, and its Nm a yarn count.
_WORDS = {
    word: spelt
    for spelt, words in {
        "thou": "mil mils",
        "rpm": "RPM Rpm",
        "turn": "rev",
        "(gallon/min)": "gpm GPM",
        "(L/min)": "lpm LPM",
        "Btu": "BTU",
        "N*m": "Nm",
        "N*mm": "Nmm",
        "N*s": "Ns",
        "kN*s": "kNs",
        "Pa*s": "Pas",
        "mPa*s": "mPas",
        "(kg*K)": "kgK",
        "kg*m": "kgm",
        "g*mm": "gmm",
        "cP": "cp CP Cp",
        "cSt": "cst CST Cst",
        "kN": "KN Kn",
        "kJ": "KJ",
        "kg": "Kg KG",
        "kPa": "KPa Kpa kpa KPA",
        "GPa": "Gpa gpa GPA",
        "psi": "PSI Psi",
        "bar": "Bar BAR",
    }.items()
    for word in words.split()
}
# Words whose meaning depends on what is measured.
_WORDS_BY_KIND = {
    "viscosity": dict.fromkeys(["cps", "cPs", "CPS"], "cP") | {"mpa": "mPa", "mpas": "mPa*s"},
    "conductivity": {"mK": "(m*K)"},
    "pressure": dict.fromkeys(["Mpa", "mpa", "MPA"], "MPa"),
}
_PATTERNS = {
    r"^(?:r|U|tr|revs)(?=\s*/)": "turn",  # r/min, and its German and French forms
    r"(?<=[A-Za-z])°": " °",  # kJ/kg°C
    r"(?i)^r\.p\.m\.?$": "rpm",
    r"(?<=[A-Za-z])(-?[1-4])(?!\d)": r"**\1",  # kg/m3, and kg m-3
    r"(?<=[A-Za-z\d])[-⋅×](?=[A-Za-z])": "*",  # oz-in
}
_REFERENCE = re.compile(r"(?i)(psi|bar|[km]?pa)[\s_]*\(?(a|abs|absolute|g|gauge)\)?")
# What was probably meant, where a unit is of the wrong kind.
_MEANT = {"lb": "lbf", "lbs": "lbf", "kg": "kgf", "F": "degF", "C": "degC"}


def without_reference(unit: str) -> tuple[str, str]:
    """A pressure's unit, and "gauge", "absolute" or "", as in "psig"."""
    match = _REFERENCE.fullmatch(unit)
    return (match[1], "absolute" if match[2][0] in "aA" else "gauge") if match else (unit, "")


def readings(unit: str, kind: str) -> Iterator[str]:
    """The unit as written; then with all after the stroke below it, as "J/kg K" means."""
    spelt, words = unit, _WORDS | _WORDS_BY_KIND.get(kind.split()[-1], {})
    for pattern, replacement in _PATTERNS.items():
        spelt = re.sub(pattern, replacement, spelt)
    if not _UNIT.fullmatch(spelt):
        raise ValueError(f"{unit!r} is not a unit")
    spelt = re.sub(r"[A-Za-z]+", lambda word: words.get(word[0], word[0]), spelt)
    yield (spelt := re.sub(r"^/", "1/", spelt).replace(".", "*"))
    if spelt.count("/") == 1:
        yield spelt.replace("/", "/(") + ")"


def as_meant(unit: str) -> str:
    return re.sub(r"(?<!°)[A-Za-z]+", lambda word: _MEANT.get(word[0], word[0]), unit)
