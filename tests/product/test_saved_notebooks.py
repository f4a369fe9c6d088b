"""The notebooks as committed: their form, their exercises and their mathematics."""

import re

import numpy as np
import pytest

import bearinglib as bl
from bearinglib.commands import collection

BOOKS = {path.stem: collection.read(path) for path in collection.notebooks()}
SOLUTIONS = {
    f"{name}-{cell.id}": cell.source
    for name, book in BOOKS.items()
    for cell in book.cells
    if collection.tagged(cell, "solution")
}


@pytest.mark.parametrize("name", BOOKS)
def test_form(name):
    book, text = BOOKS[name], collection.find(name).read_text(encoding="utf-8")
    outputs = [output for cell in book.cells for output in cell.get("outputs", ())]
    assert "results_file" in collection.parameter_names(book)
    assert sum(key.startswith(name) for key in SOLUTIONS) >= 3
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert not any(output.output_type == "error" or output.get("name") == "stderr" for output in outputs)
    assert "jupyter.widget" not in text
    assert len(text) < 1.5e6
    # GitHub renders none of these.
    assert not re.search(r"\\\\(tag|label|eqref|operatorname|newcommand|begin)\b", text)
    # papermill's --help-notebook loses a parameter whose comment holds an equals sign.
    assert not any(
        re.search("#.*=", cell.source) for cell in book.cells if collection.tagged(cell, "parameters")
    )


@pytest.mark.parametrize("name", SOLUTIONS)
def test_a_solutions_bold_numbers_are_what_its_code_prints(name, capsys):
    prose, code = re.fullmatch(r"(.*)```python\n(.*)```.*", SOLUTIONS[name], re.DOTALL).groups()
    exec(code, {"np": np, "bl": bl})
    assert set(capsys.readouterr().out.split()) == set(re.findall(r"\*\*([-\d.]+)\*\*", prose))
