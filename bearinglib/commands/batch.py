"""One notebook run for each row of a table of cases."""

import csv
import io
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import joblib
import pandas as pd
from tqdm import tqdm

from ..errors import BearingError, InputError
from ..files.numerals import decimal_mark, readable_as, to_numbers
from ..files.sources import decode, is_workbook, read_bytes, sheet_lines
from ..files.writers import read_results, write_csv
from ..views.notices import NOTICE
from . import collection
from .execute import check_output, check_parameters, execute, parse_value

_NAME_COLUMNS = ("name", "case")
_IGNORED_COLUMNS = ("note", "notes", "comment", "comments", "remarks")


@dataclass(frozen=True)
class Case:
    name: str
    parameters: dict[str, Any]
    fault: str = ""


def _cells(path: Path, known: list[str], encoding: str | None) -> list[list[str]]:
    """The header and the rows under it. The header is the first row that names a parameter."""
    data = read_bytes(path)
    if is_workbook(data):
        text = "\n".join(*sheet_lines(data, path.name, 1).values())
    else:
        text = decode(data, path.name, encoding)
    lines = [line for line in text.split("\n") if line.strip(" \t,;")]
    for k, line in enumerate(lines):
        delimiter = max("\t;,", key=line.count)
        if not line.startswith("#") and {_heading(cell)[0] for cell in line.split(delimiter)} & {
            *known,
            *_NAME_COLUMNS,
        }:
            # A comment has no cells; "#1 main,100" is a case.
            lines = [row for row in lines[k:] if not row.startswith("#") or delimiter in row]
            break
    if len(lines) < 2:
        raise InputError(f"{path.name} needs a header row of parameter names, and a row for each case.")
    reader = csv.reader(
        io.StringIO("\n".join(lines)), delimiter=max("\t;,", key=lines[0].count), skipinitialspace=True
    )
    try:
        return [[cell.strip() for cell in row] for row in reader]
    except csv.Error as error:
        raise InputError(f"{path.name} is not a readable table: {error}.") from None


def _heading(cell: str) -> tuple[str, str]:
    """A parameter's name, and the unit in brackets after it."""
    match = re.fullmatch(r"(.*?)\s*[\[(](.*)[\])]", bare := cell.strip().strip('"').strip())
    name, unit = match.groups() if match else (bare, "")
    return "_".join(name.lower().split()), unit


def _number_and_unit(cell: str) -> list[str]:
    return re.split(r"\s+(?=\D)|$", cell, maxsplit=1)


def _value(name: str, unit: str, cell: str, folder: Path, mark: str) -> Any:
    if name.endswith("_file") and cell.lower() != "none":
        return str(folder / Path(cell).expanduser())
    number, own_unit = _number_and_unit(cell)
    # Unless the file shows a decimal comma, 1,275 could be either, and is left to be refused.
    marks = readable_as(number)
    if re.search(r"[^-+\d]", number) and (len(marks) == 1 or (marks and mark == ",")):
        cell = f"{to_numbers([number], mark if len(marks) > 1 else marks.pop())[0]} {own_unit}".strip()
    return f"{cell} {unit}" if unit and readable_as(cell) else parse_value(name, cell)


def read_cases(path: Path, notebook: Path, encoding: str | None = None) -> list[Case]:
    header, *rows = _cells(path, collection.parameter_names(collection.read(notebook)), encoding)
    headings = [_heading(cell) for cell in header]
    names = [name for name, _ in headings if name]
    if len(set(names)) < len(names) or "results_file" in names:
        raise InputError(
            f"{path.name}: no column may appear twice, and results_file is set by the batch itself."
        )
    check_parameters(notebook, (name for name in names if name not in _NAME_COLUMNS + _IGNORED_COLUMNS))
    cases, mark = [], decimal_mark(_number_and_unit(cell)[0] for row in rows for cell in row) or "."
    for number, row in enumerate(rows, start=1):
        filled = {
            key: cell
            for key, cell in zip(headings, row, strict=False)
            if cell and key[0] not in ("", *_IGNORED_COLUMNS)
        }
        name = next((filled.pop(key) for key in list(filled) if key[0] in _NAME_COLUMNS), f"case {number}")
        stray = any(cell and (k >= len(headings) or not headings[k][0]) for k, cell in enumerate(row))
        parameters = {key[0]: _value(*key, cell, path.parent, mark) for key, cell in filled.items()}
        cases.append(Case(name, parameters, "InputError: the row has a cell under no heading." * stray))
    return cases


def _run_case(notebook: Path, case: Case, stem: Path, timeout: int) -> dict[str, Any]:
    row = {"name": case.name, "status": "failed", **case.parameters}
    results_file = stem.with_suffix(".json")
    try:
        # No older answer may stay behind, to be taken for this run's.
        results_file.unlink(missing_ok=True)
        for earlier in (stem.with_suffix(".ipynb"), stem.with_suffix(".failed.ipynb")):
            check_output(earlier)
            earlier.unlink(missing_ok=True)
        if case.fault:
            return row | {"error": case.fault}
        book = execute(
            notebook,
            case.parameters | {"results_file": str(results_file)},
            stem.with_suffix(".ipynb"),
            timeout,
        )
        results = read_results(results_file)["results"]
    except BearingError as error:
        return row | {"error": error.args[0]}
    results = {f"result_{name}" if name in row else name: value for name, value in results.items()}
    return row | results | {"status": "ok", "error": "", "warning": " ".join(case_warnings(book))}


def case_warnings(book: Any) -> list[str]:
    """The validity warnings of the cells that solve the reader's own case."""
    outputs = (
        output for cell in book.cells if collection.tagged(cell, "case") for output in cell.get("outputs", ())
    )
    return list(dict.fromkeys(o.metadata[NOTICE] for o in outputs if NOTICE in o.get("metadata", ())))


def run_batch(
    notebook: Path,
    cases_file: Path,
    folder: Path,
    jobs: int,
    timeout: int,
    overwrite: bool,
    encoding: str | None,
) -> Any:
    """The gathered table, also written to results.csv in `folder`."""
    cases = read_cases(cases_file, notebook, encoding)
    if folder.is_file() or (folder / "results.csv").resolve() == cases_file.resolve():
        raise InputError(
            f"Results cannot go in {folder}: they would replace a file of yours. Choose another folder."
        )
    if not overwrite and folder.is_dir() and any(folder.iterdir()):
        raise InputError(f"{folder} is not empty. Choose another folder with -o, or pass --overwrite.")
    # Only letters and digits of a name reach the file system; the number keeps names apart.
    slugs = (re.sub(r"[\W_]+", "-", case.name).strip("-")[:40] for case in cases)
    stems = [folder / f"{number:03d}_{slug}" for number, slug in enumerate(slugs, start=1)]
    runs = joblib.Parallel(jobs, return_as="generator")(
        joblib.delayed(_run_case)(notebook, case, stem, timeout)
        for case, stem in zip(cases, stems, strict=True)
    )
    rows = []
    for row in tqdm(runs, total=len(cases), unit="case", disable=None):
        rows.append(row)
        table = pd.DataFrame(rows)
        table = table[sorted(table, key=lambda column: column in ("error", "warning"))]
        write_csv(table, folder / "results.csv", overwrite=True)
    return table
