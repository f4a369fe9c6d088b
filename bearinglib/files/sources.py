"""Getting the lines out of a text file or a workbook, whatever its encoding."""

import codecs
import io
import re
import warnings
import zipfile
from pathlib import Path

from ..errors import InputError

MAX_ROWS = 2_000_000
MAX_BYTES = 256 * 2**20
_LIMIT = f"the limit is {MAX_ROWS:,} rows and {MAX_BYTES >> 20} MB. Keep fewer cycles, or thin the rows"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gb18030", "cp949", "cp850"]


def read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise InputError(
                f"{path} is a folder, not a file." if path.is_dir() else f"There is no file {path}."
            )
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path.name} is too large: {_LIMIT}.")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None


def _detect_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    text = data.decode("utf-8", "replace")
    if 2 * text.count("\ufffd") > len(text) - len(text.encode("ascii", "ignore")):  # more than a stray byte
        # Digits are the same in every code page; only labels depend on this choice.
        labels = b"\n".join(line for line in data[:65536].splitlines() if not line.isascii())
        if not re.search(rb"[\x80-\xff]{3}", labels):  # single accents and signs, not another alphabet
            return "cp1252"
        from charset_normalizer import from_bytes

        best = from_bytes(labels, cp_isolation=_CODE_PAGES).best()
        return best.encoding if best else "cp1252"
    return "utf-8"


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """Text with plain line ends."""
    try:
        text = data.decode(encoding or _detect_encoding(data), "strict" if encoding else "replace")
    except (LookupError, UnicodeError) as error:
        raise InputError(f"encoding={encoding!r} cannot decode {name}: {error}.") from None
    text = text.rstrip("\x00\x1a").replace("\ufeff", "")
    if "\x00" in text:
        raise InputError(f"{name} is not a text table or an xlsx workbook. Save it as CSV or xlsx.")
    return re.sub(r"\r+\n|\r", "\n", text) if "\r" in text else text


def text_lines(data: bytes, name: str, encoding: str | None) -> list[str]:
    if max(data.count(b"\n"), data.count(b"\r")) > MAX_ROWS + 1000:
        raise InputError(f"{name} is too long: {_LIMIT}.")
    return decode(data, name, encoding).split("\n")


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def _cell_text(value: object) -> str:
    # An exponent marks a stored number's point as a decimal point beyond doubt.
    if isinstance(value, float):
        return f"{value:.17e}"
    return "" if value is None else re.sub(r'[\t\r\n"]', " ", str(value))


def sheet_lines(data: bytes, name: str, sheet: str | int | None) -> dict[str, list[str]]:
    """The wanted sheet, or all of them, as tab-separated lines."""
    import openpyxl

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > 2 * MAX_BYTES:
            raise InputError(f"{name} is too large when unpacked: {_LIMIT}.")
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            wanted = [
                page for number, page in enumerate(book.worksheets, start=1)
                if sheet in (None, number) or str(sheet).casefold() == page.title.casefold()
            ]  # fmt: skip
            if not wanted:
                raise InputError(f"sheet={sheet!r}: {name} has {book.sheetnames}; numbers count from 1.")
            for page in wanted:
                page.reset_dimensions()  # some programs record them wrongly
            return {page.title: ["\t".join(map(_cell_text, row)) for row in page.values] for page in wanted}
    except InputError:
        raise
    except Exception as error:  # a damaged archive fails in many ways
        raise InputError(
            f"{name} is not a readable xlsx workbook ({error}). Save it as xlsx or CSV."
        ) from None
