"""Getting the lines out of a text file, whatever its encoding."""

import codecs
import hashlib
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from ..errors import InputError

MAX_ROWS = 2_000_000
MAX_BYTES = 256 * 2**20
MAX_COLUMNS = 10_000
LIMIT = f"the limit is {MAX_ROWS:,} rows and {MAX_BYTES >> 20} MB. Keep fewer cycles, or thin the rows"
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．－", "0123456789.-")  # as East Asian keyboards type them
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gb18030", "cp949", "cp850"]
# A quoted cell. One that opens with a line end is a ditto mark, which must not swallow the next row.
_QUOTED = re.compile(r'(?<![^\n,;\t|])"(?!\n)(?:[^"]|""){0,2000}+"(?![^\n,;\t|])')
_FILES_READ = ContextVar[dict[str, str] | None]("files read", default=None)


@contextmanager
def files_read() -> Iterator[dict[str, str]]:
    """The digest of each file that this thread reads through the library, by its path."""
    digests: dict[str, str] = {}
    token = _FILES_READ.set(digests)
    try:
        yield digests
    finally:
        _FILES_READ.reset(token)


def read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise InputError(
                f"{path} is a folder, not a file." if path.is_dir() else f"There is no file {path}."
            )
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path.name} is too large: {LIMIT}.")
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    if (digests := _FILES_READ.get()) is not None:
        digests[str(path.absolute())] = hashlib.sha256(data).hexdigest()
    return data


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
    except (LookupError, TypeError, UnicodeError) as error:
        raise InputError(f"encoding={encoding!r} cannot decode {name}: {error}.") from None
    text = text.rstrip("\x00\x1a").replace("\ufeff", "")
    if not text.isascii():
        text = text.translate(_FULL_WIDTH)
    if "\x00" in text:
        raise InputError(f"{name} is not a text table, a workbook or a MATLAB file. Save it as CSV or xlsx.")
    return re.sub(r"\r+\n|\r", "\n", text) if "\r" in text else text


def text_lines(data: bytes, name: str, encoding: str | None) -> list[str]:
    if max(data.count(b"\n"), data.count(b"\r")) > MAX_ROWS + 1000:
        raise InputError(f"{name} is too long: {LIMIT}.")
    text = decode(data, name, encoding)
    if '"' not in text:
        return text.split("\n")
    # A cell's own line ends become spaces. Blank lines stand in for them, so that row numbers hold.
    rows = _QUOTED.sub(lambda cell: cell[0].replace("\n", "\0"), text).split("\n")
    return [line for row in rows for line in (row.replace("\0", " "), *[""] * row.count("\0"))]
