"""Brief runs, their forked kernels, and their reports. The book's test compares each brief run with the whole one."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
import pandas as pd
import psutil
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_notebook

import bearinglib as bl
from bearinglib import views
from bearinglib.cli import main
from bearinglib.commands import collection
from bearinglib.quantities import text_in_us_units
from bearinglib.views import us_axes

CASE = """
import os, sys, time, bearinglib as bl
seen = dict(meddled=hasattr(bl, "meddled") or "MEDDLED" in os.environ, is_forked="bearinglib.views" in sys.modules)
bl.meddled = os.environ["MEDDLED"] = "yes"
if act == "crash":
    os.abort()
if act == "hang":
    open("started", "w").write(str(os.getpid()))
    time.sleep(100)
limits = {"min_film": least} if least else None
found = bl.review(lambda x: {"min_film": x}, {"x": (2.54e-5, 5e-5)}, at_least=limits, n_jobs=1, progress=False)
seen |= {"passed": found.passed if least else None, "review": found.results(), "oil_flow": 1.0}
bl.write_results(results_file, "small", {"act": act, "load": 4448.2216}, seen, warnings=[f"<b>{act}</b> at 100 °C."])
"""
EVIL = "<script>alert(1)</script>"


@pytest.fixture
def small(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cells = [
        new_code_cell("act = least = oil_flow = results_file = None", metadata={"tags": ["parameters"]}),
        new_code_cell("raise RuntimeError('a teaching cell')"),
        new_code_cell(CASE, metadata={"tags": ["brief"]}),
    ]
    kernel = {"name": "python3", "language": "python", "display_name": "Python"}
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), "small.ipynb")


def parsed(path):
    return BeautifulSoup(Path(path).read_text(encoding="utf-8"), "html.parser")


def test_no_case_affects_the_next_and_a_crash_or_a_timeout_costs_only_its_own(small):
    Path("cases.csv").write_text("name,act\na,\nb,crash\nc,\nd,hang\ne,\n")
    assert main(["batch", "small.ipynb", "cases.csv", "--brief", "-j", "1", "--timeout", "4"]) == 1
    table = pd.read_csv("cases_results/results.csv")
    assert table.status.tolist() == ["ok", "failed", "ok", "failed", "ok"]
    assert table.meddled.dropna().tolist() == [False] * 3
    assert table.is_forked.dropna().tolist() == [sys.platform == "linux"] * 3
    assert ("died" in table.error[1], "--timeout" in table.error[3]) == (True, True)
    assert not psutil.pid_exists(int(Path("started").read_text()))


def test_a_killed_batch_takes_its_forked_kernels_with_it(small):
    Path("cases.csv").write_text("act\nhang\n")
    command = [sys.executable, "-m", "bearinglib", "batch", "small.ipynb", "cases.csv", "--brief"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as batch:
        while not os.path.exists("started"):
            assert batch.poll() is None
            time.sleep(0.1)
        children = psutil.Process(batch.pid).children(recursive=True)
        batch.kill()
    _, alive = psutil.wait_procs(children, timeout=5)
    assert [one for one in alive if one.status() != psutil.STATUS_ZOMBIE] == []


def test_a_batchs_index_its_status_and_its_text(small):
    command = ["batch", "small.ipynb", "cases.csv", "--report", "--check", "--units", "us"]
    Path("cases.csv").write_text(f"name,act,least,oil_flow\n{EVIL},{EVIL},20 um,\nthin,,0.0012 in,2\n")
    assert main(command) == 3
    index = parsed("cases_results/index.html")
    assert [link.text for link in index("a")] == [EVIL, "thin"]
    first, second = (parsed(f"cases_results/{link['href']}") for link in index("a"))
    assert [page(["script", "b"]) for page in (index, first, second)] == [[], [], []]
    assert all(
        words in first.text for words in (EVIL, "Passes", "1000 lbf", "100 °C (212 °F)", bl.__version__)
    )
    assert all(words in second.text for words in ("Fails", "NOT MET", "-0.0002 in"))
    table = pd.read_csv("cases_results/results.csv")
    assert (table.passed.tolist(), table.result_oil_flow.tolist()) == ([True, False], [1, 1])
    Path("cases.csv").write_text(f"name,act,least,oil_flow\n{EVIL},{EVIL},20 um,\n")
    assert main([*command[:3], "--brief", *command[4:]]) == 0  # the pages follow, unasked
    assert len(list(Path("cases_results/reports").iterdir())) == 1


def test_a_check_with_no_limits_does_not_pass_and_no_other_file_is_replaced(small, capsys):
    assert main(["run", "small.ipynb", "--report", "r.html", "--check"]) == 2
    assert "no limits" in capsys.readouterr().err
    assert "nothing is judged" in parsed("r.html").text
    Path("mine.html").write_text("mine")
    for options in (["--report", "mine.html"], ["--units", "us"], ["--brief", "-o", "small.ipynb"]):
        assert main(["run", "small.ipynb", *options]) == 2
    assert Path("mine.html").read_text() == "mine"


def test_a_notebook_with_no_brief_cells_is_refused(tiny, capsys):
    assert main(["run", "tiny.ipynb", "--brief"]) == 2
    assert "no cells tagged 'brief'" in capsys.readouterr().err


def test_brief_copies_keep_every_parameter(tmp_path):
    assert main(["copy", "--brief", str(tmp_path)]) == 0
    for path in collection.notebooks():
        whole, brief = collection.read(path), collection.read(tmp_path / path.name)
        nbformat.validate(brief)
        assert collection.parameter_names(brief) == collection.parameter_names(whole)
        assert "views.animate(" not in json.dumps(brief.cells)


def test_an_axis_in_us_units_has_round_ticks_at_the_right_places(monkeypatch):
    monkeypatch.setattr(us_axes, "_IN_USE", [True])
    ax = views.curves([0, 100], {"a": [0, 254]}, "temperature [°C]", "film [µm]", "At 25.4 mm")
    ax.figure.canvas.draw()
    across, up = (
        {one.get_text(): one.get_position()[k] for one in axis.get_ticklabels()}
        for k, axis in enumerate((ax.xaxis, ax.yaxis))
    )
    assert (across["50"], up["0.004"]) == pytest.approx((10, 101.6))
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("temperature [°F]", "film [in]")
    title = ax.get_title("left") + ax.get_title()
    assert title == "At 25.4 mm (1 in)" == text_in_us_units(title)
    plt.close(ax.figure)
