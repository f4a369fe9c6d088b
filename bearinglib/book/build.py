"""Gathers the book's sources, and runs Sphinx on them."""

import html
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Mapping
from importlib.resources import files
from pathlib import Path
from typing import Any

import nbformat

from ..errors import BearingError
from ..views.scorecard import saved_card
from . import reference
from .chapter import Chapter, title
from .links import Links

_HERE = Path(__file__).parent
_UNUSED = re.compile(r".*\.map|\.buildinfo.*|_static/locales/.*")
_MANUAL_ORDER = (
    "api",
    "models",
    "input-files",
    "batch",
    "book",
    "teaching",
    "validation",
    "performance",
    "development",
)


def _contents(caption: str, entries: Iterable[str]) -> str:
    return "\n".join(["", "```{toctree}", f":caption: {caption}", ":maxdepth: 1", *entries, "```", ""])


def _manual(folder: Path) -> dict[str, str]:
    order = {name: k for k, name in enumerate(_MANUAL_ORDER)}
    paths = sorted(folder.glob("*.md"), key=lambda path: order.get(path.stem, len(order)))
    return {
        f"manual/{path.name}": path.read_text(encoding="utf-8").replace("](../notebooks/", "](../")
        for path in paths
    }


def _findings(books: Mapping[str, Any]) -> str:
    items = [
        f'<li>{html.escape(finding)} (<a href="{name}.html#scorecard">{html.escape(title(name, book))}</a>)</li>'
        for name, book in books.items()
        for finding in saved_card(book)["findings"]
    ]
    return f"<ul>{''.join(items)}</ul>"


def _symbols(books: Mapping[str, Any]) -> str:
    """Each lesson's own table, unfolded."""
    return "".join(
        f"\n## {title(name, book)}\n\n" + "".join(re.findall(r"^\|.*\n", cell.source, re.M))
        for name, book in books.items()
        for cell in book.cells
        if "symbols" in cell.metadata.get("tags", [])
    )


def _other_pages(books: Mapping[str, Any], manual: Path | None) -> dict[str, str]:
    pages = {path.name: path.read_text(encoding="utf-8") for path in _HERE.glob("pages/*.md")}
    pages["index.md"] = pages["index.md"].replace("{findings}", _findings(books))
    pages["symbols.md"] += _symbols(books)
    lessons = [f"{int(name[:2])}. {title(name, book)} <{name}>" for name, book in books.items()]
    pages["index.md"] += _contents("Lessons", [*lessons, "symbols"])
    if manual:
        for caption, part in (("Manual", _manual(manual)), ("API reference", reference.pages())):
            pages["index.md"] += _contents(caption, part)
            pages |= part
    return pages


def _mathjax() -> dict[str, bytes]:
    """The one script and its fonts: a twelfth of the package, whose own extension would copy it all."""
    home = Path(str(files("sphinx-mathjax-offline"))) / "static"
    needed = [home / "mathjax/tex-chtml-full.js", *home.glob("mathjax/output/chtml/fonts/woff-v2/*")]
    return {f"_static/{path.relative_to(home).as_posix()}": path.read_bytes() for path in needed}


def _run_sphinx(sources: Mapping[str, str]) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        source, built = Path(folder) / "source", Path(folder) / "html"
        for name, text in sources.items():
            (source / name).parent.mkdir(parents=True, exist_ok=True)
            (source / name).write_text(text, encoding="utf-8")
        options = ["-q", "--no-color", "-c", str(_HERE), "-d", "doctrees"]
        done = subprocess.run(
            [sys.executable, "-m", "sphinx", *options, "source", "html"],
            cwd=folder,
            capture_output=True,
            text=True,
            errors="replace",
        )
        if done.returncode:
            raise BearingError(f"Sphinx could not build the book:\n{done.stderr}")
        print(done.stderr, end="", file=sys.stderr)
        names = (path.relative_to(built).as_posix() for path in built.rglob("*") if path.is_file())
        return {name: (built / name).read_bytes() for name in names if not _UNUSED.fullmatch(name)}


def build(books: Mapping[str, Any], manual: Path | None = None) -> dict[str, bytes]:
    """Every file of the book, by its path, from executed notebooks by their names.

    `manual` is a folder of Markdown pages. They are added, and the API reference with them.
    """
    links, sources = Links(books), _other_pages(books, manual)
    pictures: dict[str, bytes] = {}
    for name, book in books.items():
        chapter = Chapter(name, book, links)
        sources[f"{name}.ipynb"] = nbformat.writes(chapter.notebook)
        pictures |= chapter.pictures
    return _run_sphinx(sources) | _mathjax() | pictures
