"""Numbers as people and programs write them: decimal commas, grouped digits, Fortran exponents, brackets."""

import re
from collections.abc import Iterable

import numpy as np

from ...units import Array

_TIDY = str.maketrans(
    {"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "’": "'", "D": "e", "d": "e"}
)
_EXPONENT = r"(?:[eE][-+]?\d+)?"


def _numeral(point: str, group: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+)"
    return re.compile(rf"[-+]?(?:{whole}(?:[{point}]\d*)?|[{point}]\d+){_EXPONENT}")


_WRITTEN = {".": _numeral(".", ","), ",": _numeral(",", ".")}


def _tidied(cell: str) -> str:
    """In ASCII, and with an accountant's (5) or 5- as -5."""
    tidy = cell.translate(_TIDY).strip()
    if tidy[:1] == "(" and tidy[-1:] == ")":
        return "-" + tidy[1:-1].strip()
    return "-" + tidy[:-1] if tidy[-1:] == "-" else tidy


def readable_as(cell: str) -> set[str]:
    """The decimal marks under which this cell is a number."""
    tidy = _tidied(cell)
    return {mark for mark, pattern in _WRITTEN.items() if pattern.fullmatch(tidy)}


def is_number(cell: str) -> bool:
    return bool(readable_as(cell))


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The mark that the first telling cell shows; "1,234" and "1.234" tell nothing."""
    for cell in cells:
        if "." in cell or "," in cell:
            marks = readable_as(cell)
            if len(marks) == 1:
                return marks.pop()
    return None


def to_numbers(cells: list[str], mark: str) -> Array:
    """NaN marks a cell that is not a number."""
    joined = "\n".join(cells)
    if ("," if mark == "." else ".") not in joined and "_" not in joined:
        try:
            return np.array(joined.replace(",", ".").split("\n") if mark == "," else cells, dtype=float)
        except ValueError:
            pass
    plain = str.maketrans({"." if mark == "," else ",": None, " ": None, "'": None, mark: "."})
    tidied = map(_tidied, cells)
    return np.array([float(c.translate(plain)) if _WRITTEN[mark].fullmatch(c) else np.nan for c in tidied])
