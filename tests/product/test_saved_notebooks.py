"""The notebooks as committed: their form, their exercises and their mathematics."""

import base64
import io
import re
import subprocess
import sys
from pathlib import Path

import answers
import nbformat
import numpy as np
import pytest
from affected_cells import affected_part
from bs4 import BeautifulSoup
from PIL import Image

import bearinglib as bl
from bearinglib.commands import collection
from bearinglib.commands.reproduce import papers, saved_scorecard

BOOKS = {path.stem: collection.read(path) for path in collection.notebooks()}
SOLUTIONS, ANSWERS = (
    {
        f"{name}-{cell.id}": cell.source
        for name, book in BOOKS.items()
        for cell in book.cells
        if collection.tagged(cell, tag)
    }
    for tag in ("solution", "try-it")
)


def pictures(cell):
    saved = (output.get("data", {}).get("image/png") for output in cell.get("outputs", ()))
    return [Image.open(io.BytesIO(base64.b64decode(picture))) for picture in saved if picture]


def bold_numbers(text):
    return set(re.findall(r"\*\*([-\d.]+)\*\*", text))


def whole_text(book):
    return "\n".join(cell.source for cell in book.cells)


@pytest.mark.parametrize("name", BOOKS)
def test_form(name):
    book, text = BOOKS[name], collection.find(name).read_text(encoding="utf-8")
    outputs = [output for cell in book.cells for output in cell.get("outputs", ())]
    assert "results_file" in collection.parameter_names(book)
    assert sum(key.startswith(name) for key in SOLUTIONS) >= 3
    assert not any(output.output_type == "error" or output.get("name") == "stderr" for output in outputs)
    assert "jupyter.widget" not in text
    assert len(text) < 2.5e6
    # GitHub renders none of these.
    assert not re.search(r"\\\\(tag|label|eqref|operatorname|newcommand|begin)\b", text)
    # papermill's --help-notebook loses a parameter whose comment holds an equals sign.
    assert not any(
        re.search("#.*=", cell.source) for cell in book.cells if collection.tagged(cell, "parameters")
    )


@pytest.mark.parametrize("name", BOOKS)
def test_before_a_run_the_sliders_place_says_what_to_do(name):
    live = [cell for cell in BOOKS[name].cells if re.search(r"views\.(explore|drag)\(", cell.source)]
    assert live
    for cell in live:
        assert any("Run All" in output.get("data", {}).get("text/plain", "") for output in cell.outputs)


@pytest.mark.parametrize("name", SOLUTIONS)
def test_a_solutions_bold_numbers_are_what_its_code_prints(name, capsys):
    prose, code = re.fullmatch(r"(.*)```python\n(.*)```.*", SOLUTIONS[name], re.DOTALL).groups()
    exec(code, {"np": np, "bl": bl})
    assert set(capsys.readouterr().out.split()) == bold_numbers(prose)


@pytest.mark.parametrize("name", ANSWERS)
def test_an_answers_bold_numbers_can_be_worked_out_again(name, capsys):
    with bl.quietly():
        getattr(answers, f"try_{name.partition('-try-')[2]}_{name[:2]}")()
    question, answer = ANSWERS[name].split("<details>")
    assert question.startswith("**Try it.**")
    assert set(capsys.readouterr().out.split()) == bold_numbers(answer)


@pytest.mark.parametrize("name", BOOKS)
def test_it_has_the_form_of_a_lesson(name):
    cells, text = BOOKS[name].cells, whole_text(BOOKS[name])
    drawn = [k for k, cell in enumerate(cells) if pictures(cell)]
    assert pictures(cells[drawn[0]])[0].n_frames >= 30
    for number, k in enumerate(drawn, 1):
        assert cells[k].metadata.jupyter.source_hidden, cells[k].id
        assert len(pictures(cells[k])) == 1, cells[k].id
        assert len(cells[k].metadata.bearinglib.alt) > 30, cells[k].id
        assert cells[k + 1].source.startswith(f"> **Figure {int(name[:2])}.{number}.**"), cells[k].id
    assert text.count("Try it") == sum(key.startswith(name) for key in ANSWERS)
    assert set(re.findall(r"\*\*\d\. (\w+):", text)) == {"Derive", "Program", "Design"}


@pytest.mark.parametrize("name", BOOKS)
def test_it_has_objectives_a_place_to_stop_a_summary_and_symbols(name):
    parts = "objectives", "break", "summary", "symbols", "answer"
    found = [(tag, cell) for cell in BOOKS[name].cells for tag in parts if collection.tagged(cell, tag)]
    assert tuple(dict(found)) == parts
    assert "**Time.**" in dict(found)["objectives"].source
    assert len(dict(found)["summary"].source) < 1200  # about a screen


def test_every_cited_figure_and_equation_exists():
    text = "\n".join(map(whole_text, BOOKS.values()))
    for cited, defined in (
        (r"Figure (\d+\.\d+)", r"> \*\*Figure (\d+\.\d+)\."),
        (r"(?:Eqs?\.|\) and) \((\d+\.\d+)\)", r"\\qquad \((\d+\.\d+)\)"),
    ):
        numbers = re.findall(defined, text)
        assert len(numbers) == len(set(numbers)) > 40
        assert set(re.findall(cited, text)) <= set(numbers)


def test_a_scorecard_can_hold_every_verdict():
    verdicts = {row[4] for row in saved_scorecard(BOOKS["02_offset_bearings"])}
    assert verdicts == {"agrees", "differs", "cannot be checked"}


def test_a_changed_parameter_selects_the_cells_that_it_can_affect():
    sources = [
        "a, b = 1, 2",
        "c = 3",
        "d = b",
        "def f(x):\n    return x + a",
        "e = f(c)",
        "a = 5",
        "print(a, d)",
    ]
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    cells[0].metadata.tags = ["parameters"]
    part = affected_part(nbformat.v4.new_notebook(cells=cells), ["a"])
    assert [cell.source for cell in part.cells[1:]] == [sources[k] for k in (0, 1, 3, 4)]


@pytest.fixture(scope="module")
def decks(tmp_path_factory):
    """Made with the manual's command."""
    manual = (Path(__file__).parents[2] / "docs/teaching.md").read_text(encoding="utf-8")
    options, folder = (
        re.search(r"^jupyter nbconvert (.*) \S+$", manual, re.M)[1].split(),
        tmp_path_factory.mktemp("s"),
    )
    command = [sys.executable, "-m", "nbconvert", *options, "--output-dir", folder, *papers()]
    subprocess.run(command, check=True, capture_output=True)
    return folder


@pytest.mark.parametrize("path", papers(), ids=lambda path: path.stem)
def test_a_paper_exports_to_slides(path, decks):
    page = BeautifulSoup((decks / f"{path.stem}.slides.html").read_text(encoding="utf-8"), "html.parser")
    assert all("slideshow" in cell.metadata for cell in BOOKS[path.stem].cells)
    assert len([note.extract() for note in page.select("aside.notes")]) > 10
    slides = page.select(".slides > section")
    assert 20 < len(slides) < 35
    assert sum(bool(slide.img) for slide in slides) >= 8
    assert all(slide.img or slide.text.strip() for slide in slides)
    assert slides[-1].h2.text.startswith("Summary")
    assert not re.search("Run All|Exercises|views\\.", page.select_one(".slides").text)
