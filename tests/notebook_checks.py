"""Notebooks run with changed parameters. Only the cells that those can affect are run."""

from pathlib import Path

import nbformat
import papermill
from affected_cells import affected_part

import bearinglib as bl
from bearinglib.commands import collection
from bearinglib.commands.execute import execute

DRIVER = Path(__file__).with_name("drive_sliders.py").read_text(encoding="utf-8")


def part_of(name, parameters):
    return affected_part(collection.read(collection.find(name)), [*parameters, "results_file"])


def saved_part(name, folder, parameters):
    nbformat.write(part_of(name, parameters), path := folder / f"part of {name}.ipynb")
    return path


def stored_by(name, folder, **parameters):
    given = parameters | {"results_file": str(folder / "r.json")}
    execute(saved_part(name, folder, parameters), given, folder / "out.ipynb")
    return bl.read_results(folder / "r.json")


def results_of(name, folder, **parameters):
    return stored_by(name, folder, **parameters)["results"]


def run_and_drive(name, folder, without=(), **parameters):
    """Through plain papermill, with every slider moved. Cells whose ids start with one of `without` are left out."""
    book, results = part_of(name, parameters), folder / "résultats 1.json"
    for cell in book.cells:
        if cell.id.startswith(without):
            cell.source = "card = []" if cell.id == "scorecard" else ""
    book.cells.append(nbformat.v4.new_code_cell(DRIVER + "drive_all()"))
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
