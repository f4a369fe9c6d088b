"""Programs written against a release keep working, and what it stored still opens.

Each folder here was written by that release's own code, through tools/record_release.py.
"""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from studies import run_method_studies, run_solved_studies, run_studies
from surface import public_surface

import bearinglib as bl
from bearinglib.cli import main
from bearinglib.commands.batch import case_warnings
from bearinglib.commands.execute import execute
from bearinglib.views.live.explorer import FOR_BUTTONS, FOR_SLIDERS

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/surface.json"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def still_accepts(then, now):
    """Whether every call that fitted the arguments `then` fits those `now`."""
    if then is None or now is None:
        return then is None
    by_position = [[one.strip("=") for one in each if one[0] not in "*."] for each in (then, now)]
    optional = [{one.strip("*="): one.endswith("=") or one[0] == "." for one in each} for each in (then, now)]
    return (
        by_position[1][: len(by_position[0])] == by_position[0]
        and optional[0].keys() <= optional[1].keys()
        and all(may_omit or optional[0].get(name) is False for name, may_omit in optional[1].items())
    )


def test_the_comparison_of_arguments_can_fail():
    assert RELEASES
    assert still_accepts(["a", "*b="], ["a=", "b=", "*c="])
    for broken in (["*a", "*b="], ["a"], ["a", "*b"], ["c=", "a=", "*b="], ["a", "*b=", "*c"], None):
        assert not still_accepts(["a", "*b="], broken)


@each_release
def test_names_arguments_flags_and_parameters(release):
    then, now = json.loads((release / "surface.json").read_text()), public_surface()
    assert len(then) > 500
    assert [name for name in then if name not in now or not still_accepts(then[name], now[name])] == []


@each_release
def test_a_results_file_opens_whole(release):
    stored = bl.read_results(release / "results.json")
    assert stored == json.loads((release / "results.json").read_text())
    assert stored["results"]
    assert stored["scorecard"]


@pytest.fixture
def rerun(monkeypatch):
    """The cases that sweeps solve."""
    sweeps, cases = sys.modules["bearinglib.sweep"], []
    run = sweeps._run
    monkeypatch.setattr(sweeps, "_run", lambda solver, chunk: cases.extend(chunk) or run(solver, chunk))
    return cases


def stored_values(path):
    entries = map(json.loads, path.read_text().splitlines())
    return [entry["row"]["values"] for entry in entries if "row" in entry]


@each_release
def test_checkpoints_resume_with_nothing_rerun(release, tmp_path, rerun):
    shutil.copytree(release, tmp_path, dirs_exist_ok=True)
    for _ in range(2):
        tables = run_studies(tmp_path)
    # Only cases that the release could not tell apart may run again: it gave both the last one's answer.
    assert [case for _, case in rerun] in ([], [{"x": 1}, {"x": 2}])
    assert tables["colliding"].result.tolist() == [1, 2]
    stored = [json.loads(line)["row"] for line in (release / "objects.jsonl").read_text().splitlines()[1:3]]
    assert tables["objects"].min_film.tolist() == [row["values"]["min_film"] for row in stored]
    for path in release.glob("*.jsonl"):
        assert (tmp_path / path.name).read_bytes().startswith(path.read_bytes())


@pytest.mark.parametrize(
    "folder", sorted(RELEASES[0].parent.glob("*/methods")), ids=lambda path: path.parent.name
)
def test_a_sweep_of_any_familys_method_resumes_and_says_that_versions_are_mixed(folder, tmp_path, rerun):
    shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    with pytest.warns(bl.ValidityWarning, match="versions are mixed"):
        tables = run_method_studies(tmp_path)
    assert rerun == []
    for name, table in tables.items():
        (stored,) = stored_values(folder / f"{name}.jsonl")
        assert {*stored.values()} <= {*table.iloc[0]}
        assert table.bearinglib_version[0] != bl.__version__


@each_release
def test_a_checkpoint_of_solved_results_can_be_accepted(release, tmp_path, rerun):
    """Those releases knew an orbit by its last bits, which cannot be had again."""
    shutil.copytree(release / "solved", tmp_path, dirs_exist_ok=True)
    trusted = dict(fixed={"trust_checkpoint": True}, cases={"trust_checkpoint": "in order"})
    for options in (trusted, {}):
        for name, table in run_solved_studies(tmp_path, **options).items():
            stored = stored_values(release / f"solved/{name}.jsonl")
            assert table.result.tolist() == [values["result"] for values in stored]
    assert rerun == []


@pytest.mark.parametrize(
    "folder", sorted(RELEASES[0].parent.glob("*/batch")), ids=lambda path: path.parent.name
)
def test_a_batch_resumes_and_says_that_versions_are_mixed(folder, tmp_path, capsys):
    shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    assert main(["batch", "03_foil_bearing", str(tmp_path / "cases.csv"), "-o", str(tmp_path / "study")]) == 0
    assert re.search("(?s)Kept 1 finished.*versions are mixed", capsys.readouterr().err)
    then, now = (pd.read_csv(home / "study/results.csv") for home in (folder, tmp_path))
    assert now[then.columns].equals(then)


@each_release
@pytest.mark.parametrize("name", ["05_engine_bearing", "06_rotor_bearing"])
def test_a_readers_copy_prints_what_it_printed(release, name, tmp_path):
    shown = subprocess.run(
        ["git", "show", f"{release.name}:notebooks/{name}.ipynb"], capture_output=True, cwd=release
    )
    if shown.returncode:
        pytest.skip("this checkout lacks the release's commit")
    (copy := tmp_path / "copy.ipynb").write_bytes(shown.stdout)
    then, now = nbformat.read(copy, 4), execute(copy, {}, tmp_path / "out.ipynb")

    def printed(book):
        cells = (cell for cell in book.cells if "nbval-ignore-output" not in cell.metadata.get("tags", ()))
        # Within a cell, what is printed and what is displayed may arrive in either order.
        outputs = (
            one for cell in cells for one in sorted(cell.get("outputs", ()), key=lambda one: one.output_type)
        )
        text = "".join(output.get("text") or output.data["text/plain"] for output in outputs)
        # A widget's stand-in is no result: it is seen only where the widget cannot be shown.
        for stand_in in (
            FOR_SLIDERS,
            FOR_BUTTONS,
            "Controls appear here when the notebook runs in JupyterLab.",
        ):
            text = text.replace(stand_in, "")
        return re.sub(r" Case: .*? rpm\.", "", text)  # a warning may say more than it did

    assert printed(now) == printed(then)
    assert case_warnings(now) == []
