"""Results as JSON, tables as CSV, and bearing coefficients for ROSS."""

import dataclasses
import json
import math
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError
from ..summary import coefficient_entries
from ..units import check_choice, to_count
from .atomic import PathLike, to_path, write_atomically
from .sources import read_bytes

FORMAT = 1


def plain(value: Any) -> Any:
    """The same in JSON's own types. JSON has no infinity, so that becomes null."""
    if dataclasses.is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return os.fspath(value) if isinstance(value, os.PathLike) else value


def read_results(path: PathLike) -> dict[str, Any]:
    """What `write_results` wrote."""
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
    path: PathLike | None, notebook: str, parameters: Mapping[str, Any], results: Mapping[str, Any],
    scorecard: Iterable[Any] = (),
) -> None:  # fmt: skip
    """A notebook's `results_file`, in SI; nothing if `path` is None.

    An earlier results file is replaced, and a line says so. Any other file is left alone.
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


def write_csv(table: Any, path: PathLike, *, overwrite: bool = False) -> Path:
    """A DataFrame, without its index, in the UTF-8 that spreadsheets recognise."""
    if not hasattr(table, "to_csv"):
        raise InputError(f"table is a {type(table).__name__}: give a DataFrame, such as orbit.to_frame().")
    safe = table.rename(columns=_as_text)
    for column in safe.select_dtypes(exclude="number"):
        safe[column] = safe[column].map(_as_text)
    text = safe.to_csv(index=False, lineterminator="\r\n")
    return write_atomically(path, text if text.isascii() else text.encode("utf-8-sig"), overwrite=overwrite)


def write_ross(
    states: Iterable[Any], path: PathLike, *, node: int = 0, tag: str = "bearing", ross_version: int = 2,
    whirl_ratio: float = 1.0, overwrite: bool = False,
) -> Path:  # fmt: skip
    """Equilibria over a range of speeds, as a TOML file for `ross.BearingElement.load`.

    ROSS 2 calls the speed axis `frequency`, and ROSS 3 `speed`. A gas film's coefficients are taken at
    `whirl_ratio`; an oil film's do not depend on it.
    """
    check_choice(ross_version, "ross_version", (2, 3))
    if not isinstance(tag, str) or not re.fullmatch(r"[A-Za-z0-9_-]+", tag):
        raise InputError(f"tag={tag!r}: use letters, digits, '_' and '-' only.")
    ordered = sorted(states if isinstance(states, Iterable) else [states], key=lambda state: state.speed)
    speeds = [float(state.speed) for state in ordered]
    if not speeds or speeds[0] <= 0 or len(set(speeds)) < len(speeds):
        raise InputError("states: give one or more equilibria, each at a different, positive speed.")
    rows = [coefficient_entries(*state.coefficients(whirl_ratio)) for state in ordered]
    lines = [f"[BearingElement_{tag}]", f"n = {to_count(node, 'node', at_least=0)}", f'tag = "{tag}"']
    lines.append(f"{'frequency' if ross_version == 2 else 'speed'} = {speeds}")
    lines += [f"{name} = {[row[name] for row in rows]}" for name in rows[0]]
    return write_atomically(path, "\n".join(lines) + "\n", overwrite=overwrite)
