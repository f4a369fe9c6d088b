"""The one table reader: finds the delimiter, the header and the rows of numbers in a file."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from ..errors import InputError
from ..units import Array, check_choice, to_count
from .atomic import PathLike, to_path
from .labels import Label, is_unit_cell, parse_label
from .numerals import decimal_mark, is_number, to_numbers
from .sources import is_workbook, read_bytes, sheet_lines, text_lines

_COMMENT = re.compile(r'\s*"?(?:#(?!N/A|VALUE!|DIV/0!|REF!|NUM!|NAME\?)|%|//|!)+')
_DAMAGED = re.compile(r"|-+|nan|n/?a|null|none|[-+]?inf|#.*|.*\d.*", re.IGNORECASE)
_SPACES = " "
_LOOK_AHEAD = 600  # lines searched for the start of the data


def _split(line: str, delimiter: str) -> list[str]:
    if "#" in line:
        line = re.sub(r"(?<=\d)\s+#\s.*", "", line)
    if '"' in line:
        spaced = line.replace("\t", " ").strip() if delimiter == _SPACES else line
        try:
            return next(csv.reader([spaced], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            return [line]
    return line.split() if delimiter == _SPACES else line.split(delimiter)


def _numeric_columns(cells: list[str]) -> tuple[int, ...]:
    return tuple(k for k, cell in enumerate(cells) if is_number(cell))


def _choose_delimiter(sample: list[str], candidates: Sequence[str]) -> tuple[str, tuple[int, ...]] | None:
    """The delimiter that turns most of the text into numbers, and the columns that hold them."""
    scored = []
    for delimiter in candidates:
        rows = [_split(line, delimiter) for line in sample]
        numeric = [(cells, found) for cells in rows if len(found := _numeric_columns(cells)) >= 2]
        if len(numeric) >= 2:
            leftover = sum(sum(bool(c.strip()) for c in cells) - len(found) for cells, found in numeric)
            # Splitting "0,5;1,5;ok" at commas leaves a stronger delimiter inside a cell.
            torn = any(re.search(r"\d\s*[;\t|]\s*-?\d", cell) for cells, _ in numeric[-3:] for cell in cells)
            usual = Counter(found for _, found in numeric).most_common(1)[0][0]
            scored.append(((not torn, round(len(numeric) / len(sample), 1), -leftover), delimiter, usual))
    return max(scored, key=lambda entry: entry[0])[1:] if scored else None


def _header_cells(line: str, delimiter: str, width: int) -> list[str] | None:
    """A line above the data as one cell per column, if it can be read so."""
    comment = _COMMENT.match(line)
    line = line[comment.end() :] if comment and '"' not in comment[0] else line
    cells = [cell.strip() for cell in _split(line, delimiter)]
    if delimiter != _SPACES and sum(map(bool, cells)) >= 1 + (
        len(cells) < width or not is_unit_cell("".join(cells))
    ):
        return cells
    ways = [cells] if delimiter == _SPACES else []
    for pattern in (r"\s+(?![\s\[(/])(?![^\[(]*[\])])", r"\s{2,}|\t", r"(?<=[\])])\s+", r"\s*[,;]\s*"):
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


def _read_labels(above: list[str], delimiter: str, width: int) -> list[Label]:
    """Names come from the nearest row that fits, preferring one that is no comment; units may follow."""
    fitting = [(line, cells) for line in above if (cells := _header_cells(line, delimiter, width))]
    plain = [entry for entry in fitting if not _COMMENT.match(entry[0])]
    if not any(_has_units(cells) for _, cells in plain[-2:]):
        plain += [entry for entry in fitting[-1:] if _has_units(entry[1])]
    rows = [cells for _, cells in plain or fitting if re.search(r"[^\W\d]|°", "".join(cells))]
    units = rows.pop() if rows and _is_units_row(rows[-1]) else []
    names = rows[-1] if rows else []
    count = max(width, len(names))
    padded = ([*cells, *[""] * count][:count] for cells in (names, units))
    return [parse_label(name, unit) for name, unit in zip(*padded, strict=True)]


@dataclass(frozen=True)
class Table:
    name: str
    labels: list[Label]
    numeric: tuple[int, ...]  # the columns that hold numbers
    lines: list[str]
    first_row: int  # of `lines`, counted from 1 in the file
    header: list[str]
    delimiter: str
    width: int
    decimal: str | None

    def describe(self, column: int) -> str:
        text = self.labels[column].text
        return f"column {column + 1}" + (f" ({text[:40]!r})" if text else "")

    def _rows(self) -> Iterator[tuple[int, list[str]]]:
        filler, repeated = f' \t\xa0"{self.delimiter}', set(self.header)
        for number, line in enumerate(self.lines, start=self.first_row):
            if line[:1].isdigit() or (
                line.strip(filler) and not _COMMENT.match(line) and line not in repeated
            ):
                yield number, _split(line, self.delimiter)

    def _decimal(self, texts: list[list[str]], rows: list[int], columns: Sequence[int]) -> str:
        others = (cell for line in self.lines[:200] for cell in _split(line, self.delimiter))
        if mark := self.decimal or decimal_mark(chain(*texts)) or decimal_mark(others):
            return mark
        # Where semicolons separate, a point may well group thousands.
        doubtful = ".," if self.delimiter == ";" else ","
        for column, cells in zip(columns, texts, strict=True):
            for row, cell in zip(rows, cells, strict=True):
                if any(mark in cell for mark in doubtful) and is_number(cell):
                    raise InputError(
                        f"{self.name}, row {row}, {self.describe(column)}: {cell.strip()!r} could hold "
                        "decimals or thousands. Give decimal=',' or decimal='.'."
                    )
        return "."

    def numbers(self, columns: Sequence[int]) -> tuple[Array, Array]:
        """The file's row numbers, and one array of values for each column."""
        rows: list[int] = []
        texts: list[list[str]] = [[] for _ in columns]
        misfit = None
        for number, cells in self._rows():
            if len(cells) != self.width:
                # A cell too many, or one missing between spaces, shifts its neighbours into the wrong column.
                shifted = self.delimiter == _SPACES or any(map(is_number, cells[len(self.labels) :]))
                if (
                    shifted
                    and not misfit
                    and cells
                    and is_number(cells[0])
                    and not self._only_text_differs(cells)
                ):
                    misfit = (
                        f"{self.name}, row {number}: it has {len(cells)} cells where others have {self.width}"
                    )
                cells += [""] * (len(self.labels) - len(cells))
            rows.append(number)
            for text, column in zip(texts, columns, strict=True):
                text.append(cells[column] if column < len(cells) else "")
        if misfit:
            raise InputError(f"{misfit}. Mend the row, or leave it out with rows=(first, last).")
        while rows and not any(is_number(text[-1]) for text in texts):  # a closing remark
            rows.pop()
            for text in texts:
                text.pop()
        if not rows:
            raise InputError(f"{self.name}: {self.describe(columns[0])} holds no numbers. Check columns=.")
        mark = self._decimal(texts, rows, columns)
        values = np.array([to_numbers(text, mark) for text in texts])
        for position, which in np.argwhere(~np.isfinite(values.T))[:1]:
            cell = texts[which][position].strip()
            found = f"{cell[:40]!r} is not a number with decimal={mark!r}" if cell else "the cell is empty"
            raise InputError(
                f"{self.name}, row {rows[position]}, {self.describe(columns[which])}: {found}. "
                "Mend it, or choose the data with rows=(first, last)."
            )
        return np.array(rows), values

    def _only_text_differs(self, cells: list[str]) -> bool:
        return self.delimiter == _SPACES and _numeric_columns(cells) == self.numeric


def _find_table(
    name: str, lines: list[str], delimiters: Sequence[str], rows: tuple[int, int], decimal: str | None
) -> Table | None:
    first, last = rows
    window = range(first - 1, min(last, len(lines), first + _LOOK_AHEAD))
    filled = [k for k in window if lines[k].strip(" \t,;") and not _COMMENT.match(lines[k])]
    chosen = _choose_delimiter([lines[k][:20_000] for k in filled[-60:]], delimiters)
    if not chosen:
        return None
    delimiter, numeric = chosen
    cells = {k: _split(lines[k], delimiter) for k in filled}
    found = {k: set(_numeric_columns(cells[k])) for k in filled}
    start = next((i for i, k in enumerate(filled) if found[k] >= set(numeric)), len(filled) - 1)
    width = len(cells[filled[start]])
    # A damaged first row is still data, and must be reported rather than taken for a title.
    while start and (before := found[filled[start - 1]] & set(numeric)):
        leading = [*cells[filled[start - 1]], *[""] * width][numeric[0]].strip()
        if numeric[0] not in before and not _DAMAGED.fullmatch(leading):
            break
        start -= 1
    top = filled[start]
    header = [line for line in lines[max(top - 40, 0) : top] if line.strip(" \t,;")]
    amid_data = first > 1 and header and set(_numeric_columns(_split(header[-1], delimiter))) & set(numeric)
    if amid_data and (whole := _find_table(name, lines, delimiter, (1, last), decimal)):
        header = whole.header
    labels = _read_labels(header, delimiter, width)
    return Table(name, labels, numeric, lines[top:last], top + 1, header, delimiter, width, decimal)


def read_table(
    path: PathLike, *, sheet: str | int | None = None, rows: Sequence[int] | None = None,
    decimal: str | None = None, encoding: str | None = None,
) -> list[Table]:  # fmt: skip
    """The table of a text file, or those on a workbook's sheets."""
    file = to_path(path)
    check_choice(decimal, "decimal", (None, ".", ","))
    if rows is not None and (not isinstance(rows, list | tuple) or len(rows) != 2):
        raise InputError(f"rows={rows!r}: give the first and last row of data, counted from 1.")
    span = (1, 2**62) if rows is None else (to_count(rows[0], "rows"), to_count(rows[1], "rows"))
    data = read_bytes(file)
    if is_workbook(data):
        sheets = sheet_lines(data, file.name, sheet).items()
        tables = [
            _find_table(
                f"{file.name}, sheet {title!r}",
                lines,
                "\t" if any("\t" in x for x in lines) else ";, ",
                span,
                decimal,
            )
            for title, lines in sheets
        ]
    elif sheet is not None:
        raise InputError(f"sheet={sheet!r}: {file.name} is not a workbook.")
    else:
        tables = [_find_table(file.name, text_lines(data, file.name, encoding), "\t;|, ", span, decimal)]
    if not any(tables):
        raise InputError(
            f"{file.name}: no table of two or more columns and rows of numbers starts in the first "
            f"{_LOOK_AHEAD} rows. If it starts later, give rows=(first, last)."
        )
    return [table for table in tables if table]
