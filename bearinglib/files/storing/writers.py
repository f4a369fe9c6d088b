"""Results as JSON, and tables as CSV."""

import dataclasses
import json
import math
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ...doubts import solved_from, warnings_of
from ...errors import ArgumentError, InputError
from ...quantities import units_of
from ...units import check_type, has_unit
from ...version import __version__
from ..atomic import PathLike, to_path, write_atomically
from ..sources import read_bytes
from .ross import write_ross as write_ross  # released under this path too

FORMAT = 1


def plain(value: Any) -> Any:
    """The same in JSON's own types. JSON has no infinity, so that becomes null."""
    if solved_from(value) and hasattr(value, "results"):
        value = value.results() | {"warnings": value.warnings}
    elif dataclasses.is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if hasattr(value, "magnitude") and hasattr(value, "units"):  # as text, which any argument accepts
        return f"{value:~C}"
    return os.fspath(value) if isinstance(value, os.PathLike) else value


def _refuse(value: Any) -> None:
    raise ArgumentError(
        f"A {type(value).__name__} cannot go in a results file: give numbers, text, lists and dicts."
    )


def read_results(path: PathLike) -> dict[str, Any]:
    """Read a results file that `write_results`, or a notebook, wrote.

    Parameters
    ----------
    path : str or path-like
        The JSON file.

    Returns
    -------
    dict
        With the keys "format", "notebook", "parameters", "results" and "scorecard"; and, if version 0.2.0
        or later wrote it, "version" and "warnings". Results are in SI. A value that was infinite or NaN is None.

    Raises
    ------
    InputError
        If the file cannot be read, is not a results file, or has a format that this release does not know.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:  # doctest: +ELLIPSIS
    ...     write_results(f"{folder}/out.json", "study", {"load": 5000}, {"min_film": 2e-5})
    ...     saved = read_results(f"{folder}/out.json")
    Wrote ...out.json
    >>> saved["results"]
    {'min_film': 2e-05}
    """
    file = to_path(path)
    data = read_bytes(file)
    try:
        content = json.loads(data)
    except ValueError:
        content = None
    if not isinstance(content, dict) or not {"format", "notebook", "results"} <= set(content):
        raise InputError(f"{file} is not a bearinglib results file.")
    if content["format"] != FORMAT:
        raise InputError(
            f"{file} has format {content['format']!r}; this release reads format {FORMAT}. Upgrade."
        )
    return content


def write_results(
    path: PathLike | None,
    notebook: str,
    parameters: Mapping[str, Any],
    results: Any,
    scorecard: Iterable[Any] = (),
    *,
    warnings: Iterable[Any] = (),
) -> None:
    """Write a notebook's `results_file`, as JSON in SI.

    The file is written whole or not at all, and a printed line names it. An earlier results file is
    replaced, and the line says so. Any other file is left alone.

    Parameters
    ----------
    path : str or path-like or None
        The file. Missing folders are made. With None, nothing is written.
    notebook : str
        The name of the notebook or study.
    parameters : dict
        The inputs, by name. A pint quantity or a path is stored as text.
    results : dict or result
        The outputs, by name, in SI. Arrays become lists; infinity and NaN become null. A state, an orbit or a set of
        modes gives its own `results()` and its warnings.
    scorecard : iterable, optional
        The claims that were checked, such as a `views.Scorecard`.
    warnings : iterable, optional
        Texts, or results whose warnings are to be saved.

    Raises
    ------
    InputError
        If `path` holds other data, is a folder or cannot be written; or a value is not one that JSON holds.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:  # doctest: +ELLIPSIS
    ...     write_results(f"{folder}/out.json", "study", {"load": 5000}, {"min_film": 2e-5})
    Wrote ...out.json
    """
    if path is None:
        return
    file = to_path(path, "results_file")
    if earlier := file.is_file() and file.stat().st_size > 0:
        try:
            read_results(file)
        except InputError as error:
            raise InputError(
                f"results_file would overwrite other data: {error} Choose another name."
            ) from None
    for name, value in (("scorecard", scorecard), ("warnings", warnings)):
        check_type(value, name, Iterable)
    doubts = [warnings] if isinstance(warnings, str) else [*warnings]
    texts = [
        text for one in (results, *doubts) for text in ([one] if isinstance(one, str) else warnings_of(one))
    ]
    content = dict(
        format=FORMAT,
        version=__version__,
        notebook=notebook,
        parameters=parameters,
        results=results.results() if hasattr(results, "results") else results,
        warnings=list(dict.fromkeys(texts)),
        scorecard=list(scorecard),
    )
    write_atomically(file, json.dumps(plain(content), indent=2, default=_refuse) + "\n", overwrite=True)
    print(f"{'Replaced the earlier results in' if earlier else 'Wrote'} {file}")


def _as_text(cell: Any) -> Any:
    """A spreadsheet runs a cell that starts like a formula; a leading quote keeps it text."""
    if (
        isinstance(cell, str)
        and re.match(r"\s*[=+\-@]|[\t\r]", cell)
        and not re.fullmatch(r"[-+][\d.]+(e[-+]?\d+)?", cell)
    ):
        return "'" + cell
    return cell


def _check_table(table: Any) -> None:
    if not hasattr(table, "columns"):
        raise ArgumentError(f"table is a {type(table).__name__}: give a DataFrame, such as orbit.to_frame().")


def with_units(table: Any) -> Any:
    """Put SI units in the names of a table's columns, as in "min_film [m]".

    The library's own names are known, with any prefix, as in "heated_min_film". Other columns, columns of text, and
    all values stay as they are.

    Parameters
    ----------
    table : pandas.DataFrame
        The library's results in SI, such as those of `sweep` or `Orbit.to_frame`.

    Returns
    -------
    pandas.DataFrame
        A copy, with the known columns renamed.

    Examples
    --------
    >>> import pandas as pd
    >>> list(with_units(pd.DataFrame({"case": ["a"], "min_film": [2e-5]})).columns)
    ['case', 'min_film [m]']
    """
    _check_table(table)
    texts = {
        name for name, column in table.items() if column.dtype.kind in "OT" and any(map(has_unit, column))
    }

    def labelled(column: Any) -> Any:
        units = None if column in texts else units_of(str(column), table.columns)
        return f"{column} [{units[0]}]" if units else column

    return table.rename(columns=labelled)


def write_csv(table: Any, path: PathLike, *, overwrite: bool = False) -> Path:
    """Write a DataFrame as CSV, without its index, in the UTF-8 that spreadsheets recognise.

    The file is written whole or not at all. Text that a spreadsheet would run as a formula gets a leading
    apostrophe. Use `with_units` first for units in the header.

    Parameters
    ----------
    table : pandas.DataFrame
        Such as the result of `sweep` or `Orbit.to_frame`.
    path : str or path-like
        The file. Missing folders are made.
    overwrite : bool, default False
        Whether to replace a file that holds something different.

    Returns
    -------
    pathlib.Path
        The file written.

    Raises
    ------
    InputError
        If `table` is not a DataFrame; a different file exists and `overwrite` is False; or `path` cannot be
        written.

    Examples
    --------
    >>> import tempfile
    >>> import pandas as pd
    >>> table = pd.DataFrame({"load": [1000, 5000], "min_film": [4e-5, 2e-5]})
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_csv(table, f"{folder}/study.csv").read_text().splitlines()
    ['load,min_film', '1000,4e-05', '5000,2e-05']
    """
    _check_table(table)
    safe = table.rename(columns=_as_text)
    for column in safe.select_dtypes(exclude="number"):
        safe[column] = safe[column].map(_as_text)
    text = safe.to_csv(index=False, lineterminator="\r\n")
    return write_atomically(path, text if text.isascii() else text.encode("utf-8-sig"), overwrite=overwrite)
