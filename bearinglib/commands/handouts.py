"""Putting the book in a folder. It may replace an earlier book there, and nothing else."""

from pathlib import Path
from typing import Any

from ..book.build import build
from ..errors import InputError
from ..files.atomic import write_atomically

_MARK = b'<meta name="generator" content="bearinglib">'
_LIST = ".bearinglib-files"  # the book's files, one to a line


def _earlier_files(folder: Path) -> set[str]:
    if not (folder / _LIST).is_file():
        return set()
    listed = set((folder / _LIST).read_text(encoding="utf-8", errors="replace").splitlines())
    # Only what is really in the folder, whatever has become of the list.
    inside = (path for path in folder.rglob("*") if path.is_file())
    return listed & {path.relative_to(folder).as_posix() for path in inside}


def _is_ours(folder: Path, name: str, earlier: set[str]) -> bool:
    if name.endswith(".html") and not name.startswith("_static/"):
        return (folder / name).is_file() and _MARK in (folder / name).read_bytes()
    return name in earlier


def _refuse(path: Path) -> None:
    raise InputError(f"{path} exists and is not part of an earlier book. Choose another folder.")


def check_folder(folder: Path, notebooks: list[Path]) -> None:
    """What can be refused before the notebooks run."""
    if folder.is_file():
        raise InputError(f"{folder} is a file: give a folder for the pages.")
    earlier = _earlier_files(folder)
    pages = [f"{stem}.html" for stem in ("index", "search", "symbols", *(path.stem for path in notebooks))]
    for name in (*pages, "searchindex.js"):
        if (folder / name).exists() and not _is_ours(folder, name, earlier):
            _refuse(folder / name)


def write_pages(books: dict[Path, Any], folder: Path, manual: Path | None = None) -> None:
    """One page for each executed notebook. An earlier book's leftovers go, since they may hold solutions."""
    check_folder(folder, list(books))
    files, earlier = build({path.stem: book for path, book in books.items()}, manual), _earlier_files(folder)
    for name, content in files.items():
        path = folder / name
        unchanged = path.is_file() and path.read_bytes() == content
        if path.exists() and not unchanged and not _is_ours(folder, name, earlier):
            _refuse(path)
    # Listed first, so that a run which is cut short can be repeated.
    write_atomically(folder / _LIST, "\n".join(sorted(earlier | set(files))), overwrite=True)
    for name, content in files.items():
        write_atomically(folder / name, content, overwrite=True)
    for name in earlier - set(files):
        if _is_ours(folder, name, earlier):
            (folder / name).unlink()
    write_atomically(folder / _LIST, "\n".join(sorted(files)), overwrite=True)
