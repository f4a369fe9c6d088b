"""The commands, mostly on a tiny notebook so that they run quickly."""

import json
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from bearinglib.cli import main
from bearinglib.commands import collection, execute

TINY = """
import time
import bearinglib as bl
from bearinglib.views.scorecard import Scorecard
time.sleep(pause)
card = Scorecard()
card.number("one", 1, bl.to_si(radius, "length", "radius", above=0), 0.5)
bl.write_results(results_file, "tiny", {}, {"twice": 2 * bl.to_si(radius, "length", "radius")}, card)
card
"""


@pytest.fixture(autouse=True)
def tiny(tmp_path, monkeypatch):
    (folder := tmp_path / "a {folder} é").mkdir()
    monkeypatch.chdir(folder)
    parameters = new_code_cell(
        "radius = 1\npause = 0\nresults_file = None", metadata={"tags": ["parameters"]}
    )
    metadata = {
        "kernelspec": {"name": "python3", "language": "python", "display_name": "Python"},
        "bearinglib": {"paper": True},
    }
    nbformat.write(new_notebook(cells=[parameters, new_code_cell(TINY)], metadata=metadata), "tiny.ipynb")


def test_the_main_job_on_a_real_file(shared):
    given = dict(
        load_file=str(shared / "wild/Flores2006.csv"), speed="2000 rpm", diameter="63.5 mm", length="25.4 mm",
        radial_clearance="35.56 um", viscosity="4.16 cP", film="short", results_file="out.json",
    )  # fmt: skip
    assert (
        main(
            [
                "run",
                "01_mobility_and_impulse",
                *(w for p in given.items() for w in ("-p", *p)),
                "-o",
                "out.ipynb",
            ]
        )
        == 0
    )
    assert json.loads(Path("out.json").read_text())["results"]["min_film"] == pytest.approx(
        6.449e-6, rel=0.005
    )  # independent


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["run", "01", "-p", "radial_clearence", "1"], "Did you mean 'radial_clearance'"),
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


def test_batch(capsys):
    rows = [
        "Study 4",
        "Name;radius [mm];notes",
        "../../escape;1,5;x",
        "=1+1;-2;",
        "#3/../../escape;2.000 mm;",
    ]
    Path("cases.csv").write_text("\r\n".join(rows), encoding="utf-16")
    assert main(["batch", "tiny.ipynb", "cases.csv", "-j", "2"]) == 1
    table = pd.read_csv("cases_results/results.csv")
    assert table.status.tolist() == ["ok", "failed", "ok"]
    assert table.twice.dropna().tolist() == [0.003, 4]
    assert table.name[1] == "'=1+1"
    assert "radius" in table.error[1]
    assert {path.parent.name for path in Path("..").rglob("*escape*")} == {"cases_results"}
    assert main(["batch", "tiny.ipynb", "cases.csv", "-o", ".."]) == 2
    assert "--overwrite" in capsys.readouterr().err


def test_reproduce_fails_when_a_verdict_changes(monkeypatch, capsys):
    (folder := Path("books").resolve()).mkdir()
    book = execute.execute(Path("tiny.ipynb"), {}, folder / "01_tiny.ipynb")
    monkeypatch.setattr(collection, "FOLDER", folder)
    assert main(["reproduce", "-j", "1", "--html", "pages"]) == 0
    assert "agrees" in Path("pages/index.html").read_text(encoding="utf-8")
    book.cells[0].source = book.cells[0].source.replace("radius = 1", "radius = 2")
    nbformat.write(book, folder / "01_tiny.ipynb")
    assert main(["reproduce", "-j", "1"]) == 1
    assert "was 'agrees', now 'differs'" in capsys.readouterr().out
    Path("pages/index.html").write_text("my own page")
    assert main(["reproduce", "--html", "pages"]) == 2
