"""The commands, mostly on a tiny notebook so that they run quickly."""

import json
import re
from pathlib import Path

import nbformat
import pytest
from notebook_checks import saved_part

from bearinglib.cli import main
from bearinglib.commands import collection, execute

pytestmark = pytest.mark.usefixtures("tiny")


def run(name, given):
    options = (word for pair in given.items() for word in ("-p", *pair))
    return main(["run", str(saved_part(name, Path(), given)), *options])


def test_the_main_job_on_a_real_file(shared):
    given = dict(
        load_file=str(shared / "wild/Flores2006.csv"),
        speed="2000 rpm",
        diameter="63.5 mm",
        length="25.4 mm",
        radial_clearance="35.56 um",
        viscosity="4.16 cP",
        film="short",
        results_file="out.json",
    )
    assert run("01", given) == 0
    assert json.loads(Path("out.json").read_text())["results"]["min_film"] == pytest.approx(
        6.449e-6, rel=0.005
    )  # independent


def test_the_engine_job_on_a_real_trace_raises_no_alarm(shared, capfd):
    given = dict(
        pressure_file=str(shared / "wild/opentorsion_pressure_data.csv"),
        film="short",
        results_file="out.json",
        read_options='{"pressure_unit": "MPa", "which_cycle": 1}',
    )
    assert run("05", given) == 0
    results = json.loads(Path("out.json").read_text())["results"]
    assert (results["max_load"], results["min_film"]) == pytest.approx(
        (118.6e3, 3.161e-6), rel=1e-3
    )  # independent
    assert capfd.readouterr().err == ""


def test_a_plain_speed_on_the_command_line_draws_the_warning(capsys):
    assert run("06", dict(speed="3000", results_file="out.json")) == 0
    printed = capsys.readouterr()
    assert printed.err.count("'3000 rpm'") == 1
    assert re.search(r"attitude_angle +[\d.]+°", printed.out)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["run", "01", "-p", "radial_clearence", "1"], "Did you mean 'radial_clearance'"),
        (["run", "05", "-p", "strokes", "4"], "read_options"),
        (["run", "05", "-p", "read_options", "{which_cycle:1}"], "not JSON"),
        (["run", "03_foil_baering"], "Did you mean '03_foil_bearing'"),
        (["run", "tiny.ipynb", "-o", "tiny.ipynb"], "itself"),
        (["run", "03", "-o", "tiny.ipynb"], "not the output of an earlier run"),
        (["reproduce", "--no-solutions"], "--html"),
    ],
)
def test_refusals(capsys, words, message):
    assert main(words) == 2
    assert message in capsys.readouterr().err


def test_a_failed_or_slow_run_keeps_the_earlier_output(capsys):
    assert main(["run", "tiny", "-p", "radius", "5 mm", "-o", "o.ipynb"]) == 0
    good = Path("o.ipynb").read_bytes()
    assert main(["run", "tiny", "-p", "radius", "-5 mm", "-o", "o.ipynb"]) == 1
    assert "InputError: radius='-5 mm'" in capsys.readouterr().err
    assert main(["run", "tiny", "-p", "pause", "60", "--timeout", "3", "-o", "o.ipynb"]) == 1
    assert "--timeout" in capsys.readouterr().err
    assert Path("o.ipynb").read_bytes() == good
    assert Path("o.failed.ipynb").exists()
    Path("o.ipynb").write_bytes(good.replace(b"import time", b"import time  # my note"))
    assert main(["run", "tiny", "-o", "o.ipynb"]) == 2


def test_copies_never_replace_a_readers_edits_and_can_drop_solutions(capsys):
    assert main(["copy", "class", "--no-solutions"]) == 0
    assert not any(
        "<summary>Solution" in path.read_text(encoding="utf-8") for path in Path("class").iterdir()
    )
    (mine := Path("class/03_foil_bearing.ipynb")).write_text("edited")
    assert main(["copy", "class", "--no-solutions"]) == 0
    assert mine.read_text() == "edited"
    assert capsys.readouterr().out.count("Kept your") == 1


def test_reproduce_fails_when_a_verdict_changes(monkeypatch, capsys):
    (folder := Path("books").resolve()).mkdir()
    book = nbformat.read("tiny.ipynb", 4)
    book.cells[
        1
    ].source += (
        "from bearinglib import views\ncard = views.Scorecard()\ncard.number('one', 1, radius, 0.5)\ncard"
    )
    nbformat.write(book, "tiny.ipynb")
    book = execute.execute(Path("tiny.ipynb"), {}, folder / "01_tiny.ipynb")
    book.cells.append(nbformat.v4.new_markdown_cell("It is eleven.", metadata={"tags": ["solution"]}))
    nbformat.write(book, folder / "01_tiny.ipynb")
    monkeypatch.setattr(collection, "FOLDER", folder)
    assert main(["reproduce", "-j", "1", "--html", "pages", "--no-solutions"]) == 0
    assert "eleven" not in Path("pages/01_tiny.html").read_text(encoding="utf-8")
    assert "agrees" in Path("pages/01_tiny.html").read_text(encoding="utf-8")
    book.cells[0].source = book.cells[0].source.replace("radius = 1", "radius = 2")
    nbformat.write(book, folder / "01_tiny.ipynb")
    assert main(["reproduce", "-j", "1"]) == 1
    assert "was 'agrees', now 'differs, open'" in capsys.readouterr().out
    Path("pages/index.html").write_text("my own page")
    assert main(["reproduce", "--html", "pages"]) == 2
