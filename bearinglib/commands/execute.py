"""One notebook run through papermill, with its parameters checked first."""

import ast
import contextlib
import hashlib
import json
import logging
import tempfile
from collections.abc import Iterable, Mapping
from inspect import signature
from pathlib import Path
from typing import Any

import nbformat

from ..errors import BearingError, InputError
from ..files.atomic import write_atomically
from ..files.reading.readers import read_duty, read_pressure
from . import collection
from .forked import CAN_FORK, ForkingManager
from .kernel import private_channel

_AS_RUN = "bearinglib_sources"  # shows later whether a reader has edited the output
_READERS_ARGUMENTS = {*signature(read_duty).parameters, *signature(read_pressure).parameters}
TIMEOUT = 600  # seconds for one cell


class RunFailed(BearingError):
    """A notebook stopped with an error."""


def _structure(name: str, text: str) -> Any:
    """JSON; or Python's own spelling, as messages show it; either with a spreadsheet's curly quotes."""
    straight = text.strip().translate(str.maketrans("“”„‘’", '"""\'\''))
    for parse, source in ((json.loads, text), (json.loads, straight), (ast.literal_eval, straight)):
        with contextlib.suppress(ValueError, SyntaxError, TypeError, RecursionError):
            return parse(source)
    if name.endswith("_options"):
        raise InputError(
            f"""{name}={text!r:.80} is not JSON. Write it as in '{{"which_cycle": 1}}', with the quotes."""
        )
    return text


def parse_value(name: str, text: str) -> Any:
    """A parameter as typed: None, a truth value, a number, JSON, or else the text itself."""
    if text.lower() in ("none", "true", "false"):
        return {"none": None, "true": True, "false": False}[text.lower()]
    if name.endswith(("_file", "_tag")):
        return text
    if text.lstrip().startswith(("{", "[", "(")):
        return _structure(name, text)
    if "_" in text:  # Python would read 1_000 as a number
        return text
    with contextlib.suppress(ValueError):
        return int(text)
    with contextlib.suppress(ValueError):
        return float(text)
    return text


def _without_tuples(value: Any) -> Any:
    """papermill would pass one on as text."""
    if isinstance(value, dict):
        return {key: _without_tuples(item) for key, item in value.items()}
    return [_without_tuples(item) for item in value] if isinstance(value, list | tuple | range) else value


def check_parameters(notebook: Path, names: Iterable[str]) -> None:
    known = collection.parameter_names(collection.read(notebook))
    for name in names:
        if name not in known and "read_options" in known and name in _READERS_ARGUMENTS:
            raise InputError(
                f"""{name} is an argument of the file's reader: give read_options '{{"{name}": ...}}'."""
            )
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
    forked: bool = False,
) -> Any:
    """The executed notebook, also saved as `output`. A failed run is saved beside it instead."""
    import papermill

    check_parameters(notebook, parameters)
    if output.resolve() == notebook.resolve():
        raise InputError(f"The output {output} is the notebook itself. Choose another name.")
    check_output(output)
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    with tempfile.TemporaryDirectory() as folder, private_channel() as channel:
        draft, reason = Path(folder) / "draft.ipynb", ""
        if forked and CAN_FORK:
            channel["kernel_manager_class"] = ForkingManager
        try:
            # A parsed notebook, because papermill reads braces in a path as a template.
            papermill.execute_notebook(
                collection.read(notebook),
                draft,
                _without_tuples(dict(parameters)),
                kernel_name="python3",
                progress_bar=progress,
                execution_timeout=timeout,
                request_save_on_cell_execute=False,
                store_widget_state=False,
                **channel,
            )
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
