"""A workbook's sheets as tab-separated lines.

Calamine lays a whole sheet out in memory, so one far cell can cost gigabytes. An ods file is therefore
measured first, an xls sheet is small by its format, and xlsx is streamed by openpyxl instead.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from typing import Any
from xml.etree.ElementTree import iterparse

from ...errors import InputError, recorded
from ..sources import LIMIT, MAX_BYTES, MAX_COLUMNS, MAX_ROWS

_ZIP, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MAX_ODS_CELLS = 20_000_000
_ODS_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _XLS))


def cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    if isinstance(value, float):
        return f"{value:.17e}"  # an exponent marks the point as a decimal point beyond doubt
    text = "" if value is None else re.sub(r"[\t\r\n]", " ", str(value))
    return '"' + text.replace('"', '""') + '"' if '"' in text else text


def _check_size(where: str, row: int, columns: int) -> None:
    if columns > MAX_COLUMNS:
        raise InputError(
            f"{where}, row {row}, has a cell in column {columns:,}, and the limit is {MAX_COLUMNS:,}. "
            "Delete the stray cell."
        )
    if row > MAX_ROWS:
        raise InputError(f"{where} is too long: {LIMIT}.")


def _lines(where: str, rows: Iterable[Sequence[Any]]) -> list[str]:
    lines = []
    for number, row in enumerate(rows, start=1):
        if len(row) > MAX_COLUMNS:  # formatting alone may reach this far
            row = row[: next((k for k in range(len(row), 0, -1) if row[k - 1] is not None), 0)]
        _check_size(where, number, len(row))
        lines.append("\t".join(map(cell_text, row)))
    return lines


def _wanted(name: str, titles: list[str], sheet: str | int | None) -> list[str]:
    wanted = [
        title
        for number, title in enumerate(titles, start=1)
        if sheet in (None, number) or str(sheet).casefold() == title.casefold()
    ]
    if not wanted:
        raise InputError(f"sheet={sheet!r}: {name} has {titles}; numbers count from 1.")
    return wanted


def _measure_ods(name: str, archive: zipfile.ZipFile) -> None:
    """Runs of like cells and rows are stored once with a count, so a tiny file can be a vast sheet."""
    row = widest = 0
    for _, element in iterparse(archive.open("content.xml")):
        if element.tag == f"{_ODS_TABLE}table-row":
            row += int(element.get(f"{_ODS_TABLE}number-rows-repeated", 1))
            column = 0
            for cell in element:
                column += int(cell.get(f"{_ODS_TABLE}number-columns-repeated", 1))
                if len(cell) or any("value" in key for key in cell.attrib):
                    widest = max(widest, column)
                    _check_size(name, row, column)
                    if row * widest > _MAX_ODS_CELLS:
                        raise InputError(
                            f"{name} reaches row {row:,} and column {widest:,}, and the limit is "
                            f"{_MAX_ODS_CELLS:,} cells. Delete any stray cell, or save it as CSV."
                        )
            element.clear()
        elif element.tag == f"{_ODS_TABLE}table":
            row = widest = 0


def _by_calamine(data: bytes, name: str, sheet: str | int | None) -> dict[str, list[str]]:
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return {
        title: _lines(name, book.get_sheet_by_name(title).to_python(skip_empty_area=False))
        for title in _wanted(name, book.sheet_names, sheet)
    }


def _by_openpyxl(data: bytes, name: str, sheet: str | int | None) -> dict[str, list[str]]:
    import openpyxl

    with recorded():  # its warnings are about styles, which are not read
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        pages = [book[title] for title in _wanted(name, [page.title for page in book.worksheets], sheet)]
        for page in pages:
            page.reset_dimensions()  # some programs record them wrongly
        return {page.title: _lines(f"{name}, sheet {page.title!r}", page.values) for page in pages}


def sheet_lines(data: bytes, name: str, sheet: str | int | None) -> dict[str, list[str]]:
    """The wanted sheet, or all of them, by title."""
    try:
        if data.startswith(_XLS):
            return _by_calamine(data, name, sheet)
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(part.file_size for part in archive.infolist()) > 2 * MAX_BYTES:
            raise InputError(f"{name} is too large when unpacked: {LIMIT}.")
        if "content.xml" not in archive.namelist():
            return _by_openpyxl(data, name, sheet)
        _measure_ods(name, archive)
        return _by_calamine(data, name, sheet)
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # damage fails in many ways, and a panic in Rust is no Exception
        raise InputError(
            f"{name} is not a readable xlsx, xls or ods workbook ({error}). Save it as xlsx or CSV."
        ) from None
