"""The notebooks that come with the package, and working copies of them."""

import ast
import difflib
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import nbformat

from ..errors import InputError
from ..files.atomic import write_atomically

_PACKAGE = Path(__file__).parents[1]
# A wheel carries them inside the package; a checkout keeps them beside it.
FOLDER = _PACKAGE / "notebooks" if (_PACKAGE / "notebooks").is_dir() else _PACKAGE.parent / "notebooks"


def notebooks() -> list[Path]:
    return sorted(FOLDER.glob("[0-9][0-9]_*.ipynb"))


def suggestion(word: str, known: Iterable[str]) -> str:
    names = list(known)
    close = difflib.get_close_matches(word, names, n=1) or [name for name in names if word and word in name]
    return f"Did you mean {close[0]!r}?" if close else f"Choose from: {', '.join(names)}."


def find(name: str) -> Path:
    """A path wins over a name, so that a reader's own copy is the one that runs."""
    for path in (Path(name), Path(f"{name}.ipynb")):
        if path.is_file():
            return path
    for path in notebooks():
        if name in (path.name, path.stem, path.stem[:2], path.stem[3:]):
            return path
    raise InputError(
        f"There is no notebook {name!r}. {suggestion(name, (path.stem for path in notebooks()))}"
    )


def read(path: Path) -> Any:
    try:
        return nbformat.read(path, as_version=4)
    except Exception:  # nbformat raises many unrelated types
        raise InputError(f"{path} is not a Jupyter notebook.") from None


def tagged(cell: Any, tag: str) -> bool:
    return tag in cell.metadata.get("tags", [])


def _parameter_nodes(book: Any) -> list[ast.AST]:
    source = "\n".join(cell.source for cell in book.cells if tagged(cell, "parameters"))
    try:
        return list(ast.walk(ast.parse(source)))
    except SyntaxError as error:
        raise InputError(f"The notebook's parameters cell is not plain Python: {error}.") from None


def parameter_names(book: Any) -> list[str]:
    nodes = _parameter_nodes(book)
    return [node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)]


def text_defaults(book: Any) -> dict[str, str]:
    """The parameters whose default is a string, as a file's name is."""
    return {
        ast.unparse(node.targets[0]): node.value.value
        for node in _parameter_nodes(book)
        if isinstance(node, ast.Assign)
        and isinstance(node.value, ast.Constant)
        and isinstance(node.value.value, str)
    }


def without_solutions(book: Any) -> Any:
    return nbformat.from_dict(
        {**book, "cells": [cell for cell in book.cells if not tagged(cell, "solution")]}
    )


def brief(book: Any, units: str = "si") -> Any:
    """Only the parameters, the reader's case, its figures and its results, with no outputs."""
    if not any(tagged(cell, "brief") for cell in book.cells):
        raise InputError(
            "This notebook has no cells tagged 'brief'. Get this release's with `bearinglib copy`."
        )
    kept = [cell for cell in book.cells if any(tagged(cell, tag) for tag in ("parameters", "case", "brief"))]
    kept = [nbformat.from_dict({**cell, "outputs": [], "execution_count": None}) for cell in kept]
    start = "card = ()  # a brief run has no scorecard"
    if units == "us":
        start += "\nfrom bearinglib.views import us_axes\n\nus_axes.use()"
    added = (
        nbformat.v4.new_markdown_cell(f"# {title_of(book)}", id="brief-title"),
        nbformat.v4.new_code_cell(start, id="brief-start"),
    )
    return nbformat.from_dict({**book, "cells": [*added, *kept]})


def title_of(book: Any) -> str:
    headings = (
        cell.source for cell in book.cells if cell.cell_type == "markdown" and cell.source[:2] == "# "
    )
    return next(headings, "# Your case")[2:].partition("\n")[0]


@contextmanager
def as_run(path: Path, is_brief: bool, units: str) -> Iterator[Path]:
    """The notebook itself, or its brief form in a file of the same name."""
    with tempfile.TemporaryDirectory() as folder:
        if is_brief:
            nbformat.write(brief(read(path), units), Path(folder) / path.name)
        yield Path(folder) / path.name if is_brief else path


def copy_notebooks(folder: Path, solutions: bool = True, is_brief: bool = False) -> list[Path]:
    """Copy those that are missing. Returns the ones left alone because they differ."""
    kept = []
    for source in notebooks():
        cut = brief if is_brief else None if solutions else without_solutions
        content = nbformat.writes(cut(read(source))).encode() if cut else source.read_bytes()
        target = folder / source.name
        if not target.exists():
            write_atomically(target, content, overwrite=False)
        elif target.read_bytes() != content:
            kept.append(target)
    return kept
