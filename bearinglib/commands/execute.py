"""One notebook run through papermill, with its parameters checked first."""

import contextlib
import hashlib
import json
import logging
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import nbformat

from ..errors import BearingError, InputError
from ..files.atomic import write_atomically
from . import collection

_AS_RUN = "bearinglib_sources"  # shows later whether a reader has edited the output
TIMEOUT = 600  # seconds for one cell


class RunFailed(BearingError):
    """A notebook stopped with an error."""


def parse_value(name: str, text: str) -> Any:
    """A parameter as typed: None, a truth value, a number, JSON, or else the text itself."""
    if text.lower() in ("none", "true", "false"):
        return {"none": None, "true": True, "false": False}[text.lower()]
    if name.endswith("_file") or "_" in text:
        return text
    with contextlib.suppress(ValueError):
        return int(text)
    with contextlib.suppress(ValueError):
        return json.loads(text) if text.startswith(("{", "[")) else float(text)
    return text


def check_parameters(notebook: Path, names: Iterable[str]) -> None:
    known = collection.parameter_names(collection.read(notebook))
    for name in names:
        if name not in known:
            raise InputError(
                f"{notebook.stem} has no parameter {name!r}. {collection.suggestion(name, known)}"
            )


def _sources(book: Any) -> str:
    return hashlib.sha256("\0".join(cell.source for cell in book.cells).encode()).hexdigest()


def check_output(output: Path) -> None:
    """Only the unedited output of an earlier run may be replaced."""
    if output.is_dir():
        raise InputError(f"{output} is a folder: give the name of a notebook to write.")
    if output.exists():
        with contextlib.suppress(InputError):
            book = collection.read(output)
            if "papermill" in book.metadata and book.metadata.get(_AS_RUN, _sources(book)) == _sources(book):
                return
        raise InputError(
            f"{output} exists and is not the output of an earlier run, or has been edited. Choose another name."
        )


def execute(
    notebook: Path,
    parameters: Mapping[str, Any],
    output: Path,
    timeout: int = TIMEOUT,
    progress: bool = False,
) -> Any:
    """The executed notebook, also saved as `output`. A failed run is saved beside it instead."""
    import papermill

    check_parameters(notebook, parameters)
    if output.resolve() == notebook.resolve():
        raise InputError(f"The output {output} is the notebook itself. Choose another name.")
    check_output(output)
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    with tempfile.TemporaryDirectory() as folder:
        draft, reason = Path(folder) / "draft.ipynb", ""
        try:
            # A parsed notebook, because papermill reads braces in a path as a template.
            papermill.execute_notebook(
                collection.read(notebook), draft, dict(parameters), kernel_name="python3", progress_bar=progress,
                execution_timeout=timeout, request_save_on_cell_execute=False, store_widget_state=False,
            )  # fmt: skip
        except papermill.PapermillExecutionError as error:
            reason = f"{error.ename}: {error.evalue}"
        except TimeoutError:
            reason = f"A cell ran for more than {timeout} s. Raise --timeout."
        except RuntimeError as error:  # the kernel died, or never started
            reason = str(error)
        book = collection.read(draft if draft.exists() else notebook)
    book.metadata.setdefault("papermill", {})
    book.metadata[_AS_RUN] = _sources(book)
    if reason:
        output = output.with_name(f"{output.stem}.failed.ipynb")
        check_output(output)
    write_atomically(output, nbformat.writes(book), overwrite=True)
    if reason:
        raise RunFailed(reason, output)
    return book
