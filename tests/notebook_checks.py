"""One run of a notebook through plain papermill, with changed parameters and every slider moved."""

from pathlib import Path

import nbformat
import papermill

import bearinglib as bl
from bearinglib.commands import collection
from bearinglib.commands.execute import execute


def results_of(name, folder, **parameters):
    execute(
        collection.find(name), parameters | {"results_file": str(folder / "r.json")}, folder / "out.ipynb"
    )
    return bl.read_results(folder / "r.json")["results"]


def run_and_drive(name, folder, **parameters):
    book, results = collection.read(collection.find(name)), folder / "résultats 1.json"
    driver = Path(__file__).with_name("drive_sliders.py").read_text(encoding="utf-8")
    book.cells.append(nbformat.v4.new_code_cell(driver + "drive_all()"))
    done = papermill.execute_notebook(
        book,
        None,
        parameters | {"results_file": str(results)},
        progress_bar=False,
        execution_timeout=600,
        cwd=folder,
    )
    assert not [o for cell in done.cells for o in cell.get("outputs", ()) if o.get("name") == "stderr"]
    figures = sum("views.explore(" in cell.source or "views.drag(" in cell.source for cell in book.cells)
    assert f"drove {figures} " in done.cells[-1].outputs[-1].text
    stored = bl.read_results(results)
    assert set(stored) == {"format", "notebook", "parameters", "results", "scorecard", "version", "warnings"}
    assert set(stored["parameters"]) <= set(collection.parameter_names(book))
    return stored
