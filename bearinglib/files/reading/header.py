"""A line's cells, and the labels that the lines above a table give to its columns."""

import csv
import re

from ...errors import InputError
from .labels import Label, is_unit_cell, parse_label

COMMENT = re.compile(r'\s*"?(?:#(?!N/A|VALUE!|DIV/0!|REF!|NUM!|NAME\?)|%|//|!)+')
SPACES = " "
MAX_LABEL = 500  # characters


def split_cells(line: str, delimiter: str) -> list[str]:
    if "#" in line:
        line = re.sub(r"(?<=\d)\s+#\s.*", "", line)
    if '"' in line:
        spaced = line.replace("\t", " ").strip() if delimiter == SPACES else line
        try:
            return next(csv.reader([spaced], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            return [line]
    return line.split() if delimiter == SPACES else line.split(delimiter)


def _header_cells(line: str, delimiter: str, width: int) -> list[str] | None:
    """A line above the data as one cell per column, if it can be read so."""
    comment = COMMENT.match(line)
    line = line[comment.end() :] if comment and '"' not in comment[0] else line
    cells = [cell.strip() for cell in split_cells(line, delimiter)]
    if delimiter != SPACES and sum(map(bool, cells)) >= 1 + (
        len(cells) < width or not is_unit_cell("".join(cells))
    ):
        return cells
    ways = [cells] if delimiter == SPACES else []
    for pattern in (r"\s+(?![\s\[(/])(?![^\[(]{0,100}[\])])", r"\s{2,}|\t", r"(?<=[\])])\s+", r"\s*[,;]\s*"):
        ways.append(re.split(pattern, line.strip()))
    fitting = [way for way in ways if len(way) == width]
    # "force [kN]" is one label, not two; a row of units alone is all brackets.
    return next((way for way in fitting if len({cell[:1] in "[(" for cell in way}) == 1), None)


def _is_units_row(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell.strip("- ")]
    others = [cell for cell in filled if not is_unit_cell(cell)]
    named = any(len(cell) > 13 or parse_label(cell).kind in ("force", "pressure") for cell in others)
    return 2 * len(others) <= len(filled) and bool(filled) and not named


def _has_units(cells: list[str]) -> bool:
    return any(parse_label(cell).kind or is_unit_cell(cell) for cell in cells)


def _fitting_rows(name: str, above: list[str], delimiter: str, width: int) -> list[tuple[str, list[str]]]:
    """The lines that could label the columns, with their cells. An overlong title or comment is not one."""
    fitting = []
    for line in above:
        cells = _header_cells(line, delimiter, width)
        if cells and max(map(len, cells)) <= MAX_LABEL:
            fitting.append((line, cells))
        elif cells and line in above[-2:] and len(cells) == width and not COMMENT.match(line):
            raise InputError(
                f"{name}: a header cell has {max(map(len, cells)):,} characters, and the limit is {MAX_LABEL}. "
                "Shorten it."
            )
    return fitting


def read_labels(name: str, above: list[str], delimiter: str, width: int) -> list[Label]:
    """Names come from the nearest row that fits, preferring one that is no comment; units may follow."""
    fitting = _fitting_rows(name, above, delimiter, width)
    plain = [entry for entry in fitting if not COMMENT.match(entry[0])]
    if not any(_has_units(cells) for _, cells in plain[-2:]):
        commented = [entry for entry in fitting[-1:] if _has_units(entry[1])]
        # Commented units belong with the commented names just above them.
        if commented and _is_units_row(commented[0][1]) and len(fitting) > 1 and fitting[-2] not in plain:
            commented = fitting[-2:] if not plain or len(fitting[-2][1]) == width else commented
        plain += commented
    rows = [cells for _, cells in plain or fitting if re.search(r"[^\W\d]|°", "".join(cells))]
    units = rows.pop() if rows and _is_units_row(rows[-1]) else []
    names = rows[-1] if rows else []
    count = max(width, len(names))
    padded = ([*cells, *[""] * count][:count] for cells in (names, units))
    return [parse_label(text, unit) for text, unit in zip(*padded, strict=True)]
