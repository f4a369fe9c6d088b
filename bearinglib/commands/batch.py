"""One notebook run for each row of a table of cases."""

import json
import os
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import joblib
import pandas as pd
from tqdm import tqdm

from ..errors import BearingError, InputError
from ..files.atomic import write_atomically
from ..files.storing.checkpoint import VERSION_COLUMN, mixed_versions
from ..files.storing.content import Content
from ..files.storing.writers import read_results, write_csv
from ..version import UNRECORDED
from ..views.live.notices import NOTICE
from . import collection
from .cases import Case, read_cases
from .execute import execute
from .results_folder import EARLIER, ResultsFolder, check_usable, locked, slug

_RELEASED = Path(__file__).with_name("released_notebooks.json")  # written by tools/record_release.py
TABLES = ("by_speed", "review")  # results that are too large for a cell
_EXPORTS = ("export_file", "ross_file")  # written by a case, where its other files are read


def stem_of(number: int, name: str) -> str:
    return f"{number:03d}_{slug(name)}"


def case_warnings(book: Any) -> list[str]:
    """The validity warnings of the cells that solve the reader's own case."""
    outputs = (
        output for cell in book.cells if collection.tagged(cell, "case") for output in cell.get("outputs", ())
    )
    return list(dict.fromkeys(o.metadata[NOTICE] for o in outputs if NOTICE in o.get("metadata", ())))


def all_warnings(book: Any, saved: dict[str, Any]) -> list[str]:
    """Those, and any more in its results file."""
    return list(dict.fromkeys([*case_warnings(book), *saved.get("warnings", ())]))


def _run_case(run: Callable[..., Any], case: Case, folder: Path, stem: str) -> tuple[str, str, str]:
    """Its stem, its error and its warnings."""
    if case.fault:
        return stem, case.fault, ""
    # The kernel writes elsewhere, so that one that outlives a killed batch cannot touch the folder.
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch) / f"{stem}.json"
        try:
            book = run(case.parameters | {"results_file": str(draft)}, folder / f"{stem}.ipynb")
            warnings = all_warnings(book, read_results(draft))
            write_atomically(folder / draft.name, draft.read_bytes(), overwrite=False)
        except BearingError as error:
            return stem, error.args[0], ""
    return stem, "", " ".join([*case.warnings, *warnings])


def _row(case: Case, status: str, error: str = "") -> dict[str, Any]:
    return {"name": case.name, "status": status, **case.parameters, "error": error}


def _finished_row(case: Case, results_file: Path, warning: str, inputs: set[str]) -> dict[str, Any]:
    """`inputs` names every case's parameters, so that a column never mixes an input with a result."""
    row = _row(case, "ok") | {"warning": warning}
    saved = read_results(results_file)
    results = {name: value for name, value in saved["results"].items() if name not in TABLES}
    results[VERSION_COLUMN] = saved.get("version", UNRECORDED)
    return row | {
        f"result_{name}" if name in {*row, *inputs} else name: value for name, value in results.items()
    }


def _exports(case: Case) -> list[str]:
    return [os.path.abspath(case.parameters[name]) for name in _EXPORTS if case.parameters.get(name)]


def _keys(cases: dict[str, Case], defaults: dict[str, Any]) -> dict[str, str]:
    """By content, so that a case may be renamed or moved. Like cases are told apart by their order."""
    keys, seen, content = {}, Counter[str](), Content()
    for stem, case in cases.items():
        inputs = {
            name: os.path.abspath(os.path.expanduser(value)) if name.endswith("_file") and value else value
            for name, value in (defaults | case.parameters).items()
            if name not in (*_EXPORTS, "results_file")
        }
        key = content.key([inputs, repr(_exports(case)), case.fault])
        seen[key] += 1
        keys[stem] = f"{key}-{seen[key]}"
    return keys


def versions_in(table: Any) -> list[str]:
    return table[VERSION_COLUMN].dropna().tolist() if VERSION_COLUMN in table else []


def _code_key(notebook: Path) -> str:
    return Content().key(
        [cell.source for cell in collection.read(notebook).cells if cell.cell_type == "code"]
    )


def _released_defaults(notebook: Path) -> dict[str, dict[str, str]]:
    """If this is one of our notebooks, unedited: its key in each release, with the defaults that it had then."""
    ours = collection.FOLDER / notebook.name
    if not ours.is_file() or _code_key(ours) != _code_key(notebook):
        return {}
    releases = json.loads(_RELEASED.read_text(encoding="utf-8"))
    return {key: one["defaults"] for key, one in releases.items() if one["notebook"] == notebook.stem}


def _write_table(rows: dict[str, dict[str, Any]], folder: Path) -> Any:
    table = pd.DataFrame(rows.values())
    table = table[sorted(table, key=lambda column: column in ("error", "warning"))]
    if not mixed_versions(versions_in(table)):
        table = table.drop(columns=VERSION_COLUMN, errors="ignore")
    write_csv(table, folder / "results.csv", overwrite=True)
    return table


def _run_missing(
    notebook: Path, cases: dict[str, Case], saved: ResultsFolder, jobs: int, run: Callable[..., Any]
) -> Any:
    folder, keys = saved.folder, _keys(cases, collection.text_defaults(collection.read(notebook)))
    earlier = [
        _keys(cases, then) for key, then in _released_defaults(notebook).items() if key in saved.studies
    ]
    done = saved.resume({stem: [each[stem] for each in (keys, *earlier)] for stem in cases})
    inputs = {name for case in cases.values() for name in case.parameters}
    rows = {stem: _row(case, "not run") for stem, case in cases.items()}
    for stem, entry in done.items():
        rows[stem] = _finished_row(cases[stem], folder / f"{stem}.json", entry["warning"], inputs)
    kept = {path for entry in done.values() for path in entry["exports"]}
    saved.clear_exports({path for case in cases.values() for path in _exports(case)} - kept)
    if done:
        print(f"Kept {len(done)} finished cases; running {len(cases) - len(done)}.", file=sys.stderr)
    if saved.moved:
        print(f"Moved {saved.moved} files of other or changed cases to {folder / EARLIER}", file=sys.stderr)
    table = _write_table(rows, folder)
    # Threads, which end with this process. Each case's work is in its own kernel.
    runs = joblib.Parallel(jobs, backend="threading", return_as="generator_unordered", batch_size=1)(
        joblib.delayed(_run_case)(run, case, folder, stem) for stem, case in cases.items() if stem not in done
    )
    for stem, error, warning in tqdm(runs, total=len(cases), initial=len(done), unit="case", disable=None):
        if error:
            rows[stem] = _row(cases[stem], "failed", error)
        else:
            saved.record(stem, keys[stem], _exports(cases[stem]), warning)
            rows[stem] = _finished_row(cases[stem], folder / f"{stem}.json", warning, inputs)
        table = _write_table(rows, folder)
    return table


def run_batch(
    notebook: Path,
    cases_file: Path,
    folder: Path,
    jobs: int,
    timeout: int,
    overwrite: bool,
    encoding: str | None,
    forked: bool = False,
) -> Any:
    """The gathered table, also written to results.csv in `folder`. Cases already finished there are kept."""
    cases = read_cases(cases_file, notebook, encoding)
    if folder.is_file() or (folder / "results.csv").resolve() == cases_file.resolve():
        raise InputError(
            f"Results cannot go in {folder}: they would replace a file of yours. Choose another folder."
        )
    check_usable(folder, overwrite)
    stems = {stem_of(number, case.name): case for number, case in enumerate(cases, start=1)}
    with locked(folder):
        saved = ResultsFolder(folder, stems, _code_key(notebook), overwrite, _released_defaults(notebook))
        return _run_missing(
            notebook, stems, saved, jobs, partial(execute, notebook, timeout=timeout, forked=forked)
        )
