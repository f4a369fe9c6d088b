"""A table of cases, read into parameters. Names and notes are free text, and never affect a number or a row."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..files.reading.header import MAX_LABEL
from ..files.reading.numerals import readable_as, to_numbers
from ..files.reading.workbooks import is_workbook, sheet_lines
from ..files.sources import decode, read_bytes
from . import collection
from .execute import check_parameters, parse_value

_NAME_COLUMNS = ("name", "case")
_NOTE_COLUMNS = ("note", "notes", "comment", "comments", "remarks")
_SUMMARY = re.compile(
    r"\W*(?:(?:grand|sub)[\s-]*)?"
    r"(?:totals?|sum|summe|gesamt|averages?|avg|mean|mittelwert|median|count|std\.? ?dev|Σ)\W*",
    re.IGNORECASE,
)
Heading = tuple[str, str]  # a parameter's name, and the unit in brackets after it


@dataclass(frozen=True)
class Case:
    name: str
    parameters: dict[str, Any]
    fault: str = ""

    @property
    def warnings(self) -> list[str]:
        if not _SUMMARY.fullmatch(self.name):
            return []
        return [f"The row named {self.name!r} looks like a spreadsheet's summary, but it was run as a case."]


def _heading(cell: str) -> Heading:
    bare = cell.strip().strip('"').strip()
    match = re.fullmatch(r"(.*?)\s*[\[(](.*)[\])]", bare, re.DOTALL) if len(bare) <= MAX_LABEL else None
    name, unit = match.groups() if match else (bare, "")
    return "_".join(name.lower().split()), unit


def _header_line(lines: list[str], known: list[str]) -> tuple[int, str]:
    """The first line that names a parameter, and its delimiter."""
    filled = [k for k, line in enumerate(lines) if line.strip(" \t,;")]
    for k in filled:
        delimiter = max("\t;,", key=lines[k].count)
        names = {_heading(cell)[0] for cell in lines[k].split(delimiter)}
        if not lines[k].startswith("#") and names & {*known, *_NAME_COLUMNS}:
            return k, delimiter
    return (filled[0], max("\t;,", key=lines[filled[0]].count)) if filled else (0, ",")


def _has_stray_quote(lines: list[str], delimiter: str) -> bool:
    """Whether the lines of one row are held together only by quotes that were not meant as a pair."""
    if len(lines) < 2:
        return False
    try:
        (row,) = csv.reader(
            io.StringIO("\n".join(lines)), delimiter=delimiter, skipinitialspace=True, strict=True
        )
    except csv.Error:
        return True
    # A ditto mark opens a quote at the end of its line, and the next one closes it.
    return any(cell.startswith("\n") and delimiter in cell for cell in row)


def _records(name: str, lines: list[str], first: int, delimiter: str) -> Iterator[list[str]]:
    """Rows by the CSV rules, under which a quoted cell may hold line ends."""
    end = "\0"  # follows the last line; only a quote that never closes can draw it into a row
    reader = csv.reader(
        io.StringIO("\n".join([*lines[first:], end])), delimiter=delimiter, skipinitialspace=True
    )
    start = first
    try:
        for row in reader:
            if row == [end]:
                return
            if any(end in cell for cell in row) or _has_stray_quote(
                lines[start : first + reader.line_num], delimiter
            ):
                raise InputError(
                    f'{name}, line {start + 1}: a cell opens with ", which swallows the rows below. Remove it.'
                )
            is_comment = len(row) == 1 and lines[start].startswith("#")  # "#1 main,100" is a case
            if any(cell.strip(" \t,;") for cell in row) and not is_comment:
                yield [cell.strip() for cell in row]
            start = first + reader.line_num
    except csv.Error as error:
        raise InputError(f"{name} is not a readable table: {error}.") from None


def _cells(path: Path, known: list[str], encoding: str | None) -> list[list[str]]:
    """The header and the rows under it."""
    data = read_bytes(path)
    if is_workbook(data):
        (lines,) = sheet_lines(data, path.name, 1).values()
        first, delimiter = _header_line(lines, known)[0], "\t"
    else:
        lines = decode(data, path.name, encoding).split("\n")
        first, delimiter = _header_line(lines, known)
    rows = list(_records(path.name, lines, first, delimiter))
    if len(rows) < 2:
        raise InputError(f"{path.name} needs a header row of parameter names, and a row for each case.")
    if (longest := max(map(len, rows[0]))) > MAX_LABEL:
        raise InputError(
            f"{path.name}: a header cell has {longest:,} characters, and the limit is {MAX_LABEL}."
        )
    return rows


def _number_and_unit(cell: str) -> list[str]:
    return re.split(r"\s+(?=\D)|$", cell, maxsplit=1)


def _is_free_text(name: str) -> bool:
    return name in ("", *_NAME_COLUMNS, *_NOTE_COLUMNS) or name.endswith(("_file", "_tag"))


def _decimal_marks(headings: list[Heading], rows: list[list[str]]) -> set[str]:
    """Those that the parameters' own cells show beyond doubt, as 2,5 does and 1,275 does not."""
    cells = (
        cell
        for row in rows
        for (name, _), cell in zip(headings, row, strict=False)
        if not _is_free_text(name)
    )
    readings = (readable_as(_number_and_unit(cell)[0]) for cell in cells)
    return {mark for marks in readings if len(marks) == 1 for mark in marks}


def _value(name: str, unit: str, cell: str, folder: Path, shown: set[str]) -> Any:
    if name.endswith("_file") and cell.lower() != "none":
        return str(folder / Path(cell).expanduser())
    if unit and name in ("tolerances", "conditions", "at_least", "at_most"):
        raise InputError(f"{name} [{unit}]: give each value its own unit, and the column none.")
    if name.endswith("_files") and isinstance(files := parse_value(name, cell), dict):
        return {key: str(folder / Path(str(path)).expanduser()) for key, path in files.items()}
    number, own_unit = _number_and_unit(cell)
    marks = set() if _is_free_text(name) else readable_as(number)
    if len(marks) > 1 and re.search("[.,]", number):
        if len(shown) > 1 or ("," in number and shown != {","}):
            raise InputError(
                f"{name}={cell!r} could hold decimals or thousands. Add a digit, or drop the grouping."
            )
        marks = shown or {"."}
    if marks and re.search(r"[^-+\d]", number):
        cell = f"{to_numbers([number], min(marks))[0]} {own_unit}".strip()
    return f"{cell} {unit}" if unit and readable_as(cell) else parse_value(name, cell)


def _check_alignment(headings: list[Heading], row: list[str]) -> None:
    """An unquoted delimiter in free text pushes the cells after it into the wrong columns."""
    names = [name for name, _ in headings]
    if any(cell and (k >= len(names) or not names[k]) for k, cell in enumerate(row)):
        raise InputError(
            "the row has a cell under no heading. Put quotes round text that holds the delimiter."
        )
    notes = [k for k, name in enumerate(names) if name in _NOTE_COLUMNS and k < len(row) and row[k]]
    if len(row) > len(names) and notes and not all(map(_is_free_text, names[notes[0] :])):
        raise InputError(
            "the row has more cells than the header. Put quotes round a note that holds the delimiter."
        )


def read_cases(path: Path, notebook: Path, encoding: str | None = None) -> list[Case]:
    """A row that cannot be read becomes a case with a `fault`, so that it does not stop the others."""
    header, *rows = _cells(path, collection.parameter_names(collection.read(notebook)), encoding)
    headings = [_heading(cell) for cell in header]
    names = [name for name, _ in headings if name]
    if len(set(names)) < len(names) or "results_file" in names:
        raise InputError(
            f"{path.name}: no column may appear twice, and results_file is set by the batch itself."
        )
    check_parameters(notebook, (name for name in names if name not in _NAME_COLUMNS + _NOTE_COLUMNS))
    cases, shown = [], _decimal_marks(headings, rows)
    for number, row in enumerate(rows, start=1):
        filled = {
            key: cell
            for key, cell in zip(headings, row, strict=False)
            if cell and key[0] not in ("", *_NOTE_COLUMNS)
        }
        name = next((filled.pop(key) for key in list(filled) if key[0] in _NAME_COLUMNS), f"case {number}")
        try:
            _check_alignment(headings, row)
            cases.append(
                Case(name, {key[0]: _value(*key, cell, path.parent, shown) for key, cell in filled.items()})
            )
        except InputError as error:
            cases.append(Case(name, {}, f"InputError: {error}"))
    return cases
