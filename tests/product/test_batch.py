import subprocess
import sys
import time
from pathlib import Path

import nbformat
import openpyxl
import pandas as pd
import psutil
import pytest

import bearinglib as bl
from bearinglib.cli import main
from bearinglib.commands.cases import read_cases

pytestmark = pytest.mark.usefixtures("tiny")
FOLDER, COMMAND = Path("cases_results"), ["batch", "tiny.ipynb", "cases.csv", "-j", "2"]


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


def cases_of(text):
    Path("cases.csv").write_text(text)
    return [
        case.fault or case.parameters["radius"] for case in read_cases(Path("cases.csv"), Path("tiny.ipynb"))
    ]


@pytest.mark.parametrize(
    "note",
    ['"3,4 are repeats"', '"2,5"', '"see\n#12"', '"a\n\nb,9,"', '"5"" pipe"', '5" pipe', "#", "1.5 mm"],
)
def test_free_text_affects_no_number_and_no_row(note):
    assert cases_of(f"name,radius,notes\na,1.275,{note}\nb,5,\nc,9,{note}\n") == [1.275, 5, 9]
    assert cases_of(f"name,radius\n{note},1.275\n# a comment\nb,5\n") == [1.275, 5]


def test_what_free_text_or_grouping_leaves_in_doubt_is_refused():
    for text in ('name,radius,notes\na,1,"see\nb,2,\n', 'name,radius,notes\na,1,"\nb,2,"\nc,3,\n'):
        with pytest.raises(bl.InputError, match="line 2"):
            cases_of(text)
    with pytest.raises(bl.InputError, match="line 2"):
        cases_of('name,radius,notes\na,1,"as built\nb,2,x\nc,3,"final"\nd,4,\n')
    assert "quotes" in cases_of("notes,radius\nruns 3,4,\n")[0]
    assert "thousands" in cases_of("name;radius\na;1.275\nb;2,5\nc;0.5\n")[0]
    assert cases_of("name;radius\na;1,275\nb;2,5\n") == [1.275, 2.5]


def test_json_in_a_workbook_keeps_its_quotes():
    book = openpyxl.Workbook()
    for row in (
        ["name", "read_options", "notes"],
        [7, '{"which_cycle": 1}', '"open'],
        ["b", "{“a_b”: 2}", None],
    ):
        book.active.append(row)
    book.save("cases.xlsx")
    found = [
        (case.name, case.parameters["read_options"])
        for case in read_cases(Path("cases.xlsx"), Path("tiny.ipynb"))
    ]
    assert found == [("7", {"which_cycle": 1}), ("b", {"a_b": 2})]


def batch(rows, *options):
    """When each case's notebook was written, by its stem."""
    Path("cases.csv").write_text("\n".join(["name,radius,load_file", *rows]))
    assert main([*COMMAND, *options]) == 0
    assert pd.read_csv(FOLDER / "results.csv").twice.tolist() == [
        2 * float(row.split(",")[1]) for row in rows
    ]
    assert len(list(FOLDER.glob("0*"))) == 2 * len(rows)
    return {path.stem: path.stat().st_mtime_ns for path in FOLDER.glob("*.ipynb")}


def test_a_batch_runs_only_what_has_changed_and_keeps_no_stale_case(capfd):
    Path("load.txt").write_text("1")
    first = batch(["a,1,", "b,2,load.txt", "c,3,", "c,3,"])
    assert batch(["a,1,", "b,2,load.txt", "c,3,", "c,3,"]) == first
    Path("load.txt").write_text("2")
    second = batch(["c,3,", "b,2,load.txt", "a,1,"])
    assert (second["001_c"], second["003_a"]) == (first["003_c"], first["001_a"])
    assert second["002_b"] != first["002_b"]
    assert len(list(FOLDER.glob("earlier/*"))) == 4
    (FOLDER / "001_mine.json").write_bytes((FOLDER / "001_c.json").read_bytes())
    Path("cases.csv").write_text("name,radius\nc,3")
    assert main([*COMMAND, "--overwrite"]) == 0
    assert {path.name for path in FOLDER.rglob("0*")} == {"001_c.ipynb", "001_c.json", "001_mine.json"}
    assert (FOLDER / "001_c.ipynb").stat().st_mtime_ns != first["003_c"]
    assert "TCP" not in capfd.readouterr().err
    Path("tiny.ipynb").write_text(Path("tiny.ipynb").read_text().replace("2 *", "3 *"))
    assert main(COMMAND) == 2


def test_a_default_file_is_watched_and_an_export_follows_its_case():
    book = nbformat.read("tiny.ipynb", 4)
    book.cells[0].source += "\nload_file = 'load.txt'\nexport_file = None"
    book.cells[
        1
    ].source += "\nwith open(export_file, 'x') as file: file.write(f'{radius} {open(load_file).read()}')"
    nbformat.write(book, "tiny.ipynb")
    for radius, load in ((1, "a"), (2, "a"), (1, "a"), (1, "b")):
        Path("load.txt").write_text(load)
        Path("cases.csv").write_text(f"radius,export_file\n{radius},e.txt")
        assert main(COMMAND) == 0
        assert Path("e.txt").read_text() == f"{radius} {load}"


def test_one_batch_at_a_time_and_a_killed_one_stops_and_resumes(capsys):
    Path("cases.csv").write_text("name,pause,radius\nquick,0,1\nslow,6,2\nslower,6,3\n")
    with subprocess.Popen([sys.executable, "-m", "bearinglib", *COMMAND]) as running:
        try:
            deadline, table = time.monotonic() + 180, FOLDER / "results.csv"
            while not (table.exists() and "quick,ok" in table.read_text()):
                assert time.monotonic() < deadline
                time.sleep(0.05)
            assert main([*COMMAND, "--overwrite"]) == 2
            assert "Another batch" in capsys.readouterr().err
            kernels = psutil.Process(running.pid).children(recursive=True)
        finally:
            running.kill()
    assert pd.read_csv(table).status[2] == "not run"
    left = {path: path.stat().st_mtime_ns for path in FOLDER.iterdir()}
    assert kernels
    assert [
        kernel for kernel in psutil.wait_procs(kernels, timeout=15)[1] if kernel.status() != "zombie"
    ] == []
    assert {path: path.stat().st_mtime_ns for path in FOLDER.iterdir()} == left
    assert main(COMMAND) == 0
    assert pd.read_csv(table).twice.tolist() == [2, 4, 6]
    assert (FOLDER / "001_quick.ipynb").stat().st_mtime_ns == left[FOLDER / "001_quick.ipynb"]


def test_a_closing_row_of_totals_is_doubted():
    Path("cases.csv").write_text("name,radius\ntotal loss,1\nb,2\nTotal,3\n")
    cases = read_cases(Path("cases.csv"), Path("tiny.ipynb"))
    assert [bool(case.warnings) for case in cases] == [False, False, True]


def test_full_width_digits_keep_their_columns_unit():
    assert cases_of("name,radius [mm]\na,２．５\n") == ["2.5 mm"]
