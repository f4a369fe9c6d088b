"""The one table reader: finds the delimiter, the header and the rows of numbers in a file."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

import numpy as np

from ...errors import InputError
from ...units import Array, check_choice, to_count
from ..atomic import PathLike, to_path
from ..sources import MAX_COLUMNS, read_bytes, text_lines
from .header import COMMENT, SPACES, read_labels, split_cells
from .labels import Label
from .matlab import is_matlab, variable_lines
from .numerals import decimal_mark, is_number, to_numbers
from .one_column import is_one_column, numbered
from .workbooks import is_workbook, sheet_lines

_DAMAGED = re.compile(r"|-+|nan|n/?a|null|none|[-+]?inf|#.*|.*\d.*", re.IGNORECASE)
_COLUMN_NUMBERS = re.compile(r"\W*\(1\)\W+\(2\)(?:\W+\(\d+\))*\W*")  # not an accountant's -1 and -2
_OVERFLOW = 1e30  # instruments write 9.9e37 for a reading out of range
_SAMPLED = 20_000  # characters of a line that show its delimiter
_LOOK_AHEAD = 600  # lines searched for the start of the data


def _numeric_columns(cells: list[str]) -> tuple[int, ...]:
    return tuple(k for k, cell in enumerate(cells) if is_number(cell))


def _choose_delimiter(sample: list[str], candidates: Sequence[str]) -> tuple[str, tuple[int, ...]] | None:
    """The delimiter that turns most of the text into numbers, and the columns that hold them."""
    scored = []
    for delimiter in candidates:
        rows = [split_cells(line, delimiter) for line in sample]
        numeric = [(cells, found) for cells in rows if len(found := _numeric_columns(cells)) >= 2]
        if len(numeric) >= 2:
            leftover = sum(sum(bool(c.strip()) for c in cells) - len(found) for cells, found in numeric)
            # Splitting "0,5;1,5;ok" at commas leaves a stronger delimiter inside a cell.
            torn = any(re.search(r"\d\s*[;\t|]\s*-?\d", cell) for cells, _ in numeric[-3:] for cell in cells)
            usual = Counter(found for _, found in numeric).most_common(1)[0][0]
            scored.append(((not torn, round(len(numeric) / len(sample), 1), -leftover), delimiter, usual))
    return max(scored, key=lambda entry: entry[0])[1:] if scored else None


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
    is_numbered: bool = False  # its first column is our own count of the rows

    def describe(self, column: int) -> str:
        text = self.labels[column].text
        if self.is_numbered:
            if not column:
                return "the rows' order"
            column -= 1
        return f"column {column + 1}" + (f" ({text[:40]!r})" if text else "")

    def listing(self, columns: Sequence[int], joint: str = ", ") -> str:
        """Of many columns, the first few and the last."""
        if len(columns) <= 12:
            return joint.join(map(self.describe, columns))
        first = joint.join(map(self.describe, columns[:10]))
        return f"{first}{joint}{len(columns) - 10} more up to {self.describe(columns[-1])}"

    def _rows(self) -> Iterator[tuple[int, list[str]]]:
        filler, repeated = f' \t\xa0"{self.delimiter}', set(self.header)
        for number, line in enumerate(self.lines, start=self.first_row):
            if line[:1].isdigit() or (
                line.strip(filler) and not COMMENT.match(line) and line not in repeated
            ):
                yield number, split_cells(line, self.delimiter)

    def _decimal(self, texts: list[list[str]], rows: list[int], columns: Sequence[int]) -> str:
        # Only columns of numbers may tell: a note such as "3,4" says nothing of the mark.
        others = (cells[k] for _, cells in islice(self._rows(), 200) for k in self.numeric if k < len(cells))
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
                shifted = self.delimiter == SPACES or any(map(is_number, cells[len(self.labels) :]))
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
        for position, which in np.argwhere(~(np.abs(values.T) < _OVERFLOW))[:1]:
            cell = texts[which][position].strip()
            found = f"{cell[:40]!r} is not a number with decimal={mark!r}" if cell else "the cell is empty"
            if np.isfinite(values[which, position]):
                found = (
                    f"{cell[:40]} is past the limit of {_OVERFLOW:g}, as an instrument's mark for overflow is"
                )
            raise InputError(
                f"{self.name}, row {rows[position]}, {self.describe(columns[which])}: {found}. "
                "Mend it, or choose the data with rows=(first, last)."
            )
        return np.array(rows), values

    def _only_text_differs(self, cells: list[str]) -> bool:
        return self.delimiter == SPACES and _numeric_columns(cells) == self.numeric


def _find_table(
    name: str, lines: list[str], delimiters: Sequence[str], rows: tuple[int, int], decimal: str | None
) -> Table | None:
    first, last = rows
    window = range(first - 1, min(last, len(lines), first + _LOOK_AHEAD))
    filled = [k for k in window if lines[k].strip(" \t,;") and not COMMENT.match(lines[k])]
    filled = [k for k in filled if not _COLUMN_NUMBERS.fullmatch(lines[k][:_SAMPLED])]
    chosen = _choose_delimiter([lines[k][:_SAMPLED] for k in filled[-60:]], delimiters)
    if not chosen:
        return None
    delimiter, numeric = chosen
    cells = {k: split_cells(lines[k], delimiter) for k in filled}
    if any(len(lines[k]) > _SAMPLED for k in filled[-60:]):  # the sample lacked the last columns
        numeric = Counter(_numeric_columns(cells[k]) for k in filled[-9:]).most_common(1)[0][0] or numeric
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
    if width > MAX_COLUMNS:
        raise InputError(
            f"{name} has {width:,} columns, and the limit is {MAX_COLUMNS:,}. Keep fewer cycles."
        )
    above = lines[max(top - 40, 0) : top]
    header = [
        line for line in above if line.strip(" \t,;") and not _COLUMN_NUMBERS.fullmatch(line[:_SAMPLED])
    ]
    amid_data = (
        first > 1 and header and set(_numeric_columns(split_cells(header[-1], delimiter))) & set(numeric)
    )
    if amid_data and (whole := _find_table(name, lines, delimiter, (1, last), decimal)):
        header = whole.header
    labels = read_labels(name, header, delimiter, width)
    return Table(name, labels, numeric, lines[top:last], top + 1, header, delimiter, width, decimal)


def read_table(
    path: PathLike,
    *,
    sheet: str | int | None = None,
    rows: Sequence[int] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    is_stepped: bool = False,
) -> list[Table]:
    """The table of a text file, or those on a workbook's sheets or in a MATLAB file's variables.

    `is_stepped` says that the angle of each row is known, so that one column is enough.
    """
    file = to_path(path)
    check_choice(decimal, "decimal", (None, ".", ","))
    if rows is not None and (not isinstance(rows, list | tuple | np.ndarray) or np.shape(rows) != (2,)):
        raise InputError(f"rows={rows!r}: give the first and last row of data, counted from 1.")
    span = (1, 2**62) if rows is None else (to_count(rows[0], "rows"), to_count(rows[1], "rows"))
    data = read_bytes(file)
    if is_workbook(data):
        sheets = sheet_lines(data, file.name, sheet)
        texts = {f"{file.name}, sheet {title!r}": lines for title, lines in sheets.items()}
        delimiters = {name: "\t" if any("\t" in x for x in lines) else ";, " for name, lines in texts.items()}
    elif is_matlab(data):
        texts = {
            f"{file.name}, {title}": lines for title, lines in variable_lines(data, file.name, sheet).items()
        }
        delimiters, decimal = dict.fromkeys(texts, "\t"), "."
    elif sheet is not None:
        raise InputError(f"sheet={sheet!r}: {file.name} is not a workbook.")
    else:
        texts, delimiters = {file.name: text_lines(data, file.name, encoding)}, {file.name: "\t;|, "}
    lone = [name for name, lines in texts.items() if is_one_column(lines)]
    if lone and len(lone) == len(texts) and not is_stepped:
        raise InputError(
            f"{lone[0]} has one column of numbers, and no angles. Give the angle from row to row, as in "
            "angle_step='1 deg'. The first row is then at 0°."
        )
    tables = [
        _find_table(name, numbered(lines), "\t", span, decimal)
        if is_stepped and name in lone
        else _find_table(name, lines, delimiters[name], span, decimal)
        for name, lines in texts.items()
    ]
    if not any(tables):
        raise InputError(
            f"{file.name}: no table of two or more columns and rows of numbers starts in the first "
            f"{_LOOK_AHEAD} rows. If it starts later, give rows=(first, last)."
        )
    return [replace(table, is_numbered=is_stepped and table.name in lone) for table in tables if table]
