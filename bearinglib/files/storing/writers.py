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

from ...errors import InputError
from ..atomic import PathLike, to_path, write_atomically
from ..sources import read_bytes
from .ross import write_ross as write_ross  # released under this path too

FORMAT = 1
# The SI unit of each column that the library names, by a pattern for that name.
_COLUMN_UNITS = {
    "s": "time",
    "rad": "angle|attitude_angle|min_film_angle",
    "rad/s": "speed|(rotor_)?threshold_speed|whirl_frequency",
    "m": "[xy]|film_thickness|min_film|max_deflection|(assembled|machined)_clearance|amplitude",
    "N": "load_[xy]|film_force_[xy]|max_load|force_amplitude",
    "N m": "moment_[xy]",
    "Pa": "(peak|max)(_contact)?_pressure",
    "W": "power_loss|friction_power|contact_power",
    "m^3/s": "side_flow|oil_flow|inflow|outflow",
    "N/m": "k[xy][xy]",
    "N s/m": "c[xy][xy]",
    "kg": "critical_mass",
    "K": "temperature|(film|max|drain)_temperature",
    "Pa s": "viscosity",
    "-": "eccentricity_ratio|max_eccentricity_ratio|whirl_ratio|bearing_number|grid_error|least_log_decrement",
}


def plain(value: Any) -> Any:
    """The same in JSON's own types. JSON has no infinity, so that becomes null."""
    if dataclasses.is_dataclass(value):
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


def read_results(path: PathLike) -> dict[str, Any]:
    """Read a results file that `write_results`, or a notebook, wrote.

    Parameters
    ----------
    path : str or path-like
        The JSON file.

    Returns
    -------
    dict
        With the keys "format", "notebook", "parameters", "results" and "scorecard". Results are in SI. A
        value that was infinite or NaN is None.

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
    results: Mapping[str, Any],
    scorecard: Iterable[Any] = (),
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
    results : dict
        The outputs, by name, in SI. Arrays become lists; infinity and NaN become null.
    scorecard : iterable, optional
        The claims that were checked, such as a `views.Scorecard`.

    Raises
    ------
    InputError
        If `path` holds other data, is a folder or cannot be written.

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
    content = dict(
        format=FORMAT, notebook=notebook, parameters=parameters, results=results, scorecard=list(scorecard)
    )
    write_atomically(file, json.dumps(plain(content), indent=2) + "\n", overwrite=True)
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


def with_units(table: Any) -> Any:
    """Put SI units in the names of a table's columns, as in "min_film [m]".

    Only names that the library itself uses are known. Other columns, and all values, stay as they are.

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

    def labelled(column: Any) -> Any:
        stem = re.sub(r"_\d+$", "", str(column))  # a segment's number
        unit = next((unit for unit, names in _COLUMN_UNITS.items() if re.fullmatch(names, stem)), None)
        return f"{column} [{unit}]" if unit else column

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
    if not hasattr(table, "to_csv"):
        raise InputError(f"table is a {type(table).__name__}: give a DataFrame, such as orbit.to_frame().")
    safe = table.rename(columns=_as_text)
    for column in safe.select_dtypes(exclude="number"):
        safe[column] = safe[column].map(_as_text)
    text = safe.to_csv(index=False, lineterminator="\r\n")
    return write_atomically(path, text if text.isascii() else text.encode("utf-8-sig"), overwrite=overwrite)
