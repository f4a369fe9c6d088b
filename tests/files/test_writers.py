import json
import tomllib

import numpy as np
import pandas as pd
import pytest

import bearinglib as bl

BEARING = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)


def test_results_replace_only_results_and_say_so(tmp_path, capsys):
    path = tmp_path / "new" / "out.json"
    for film in (1e-6, np.float64(2e-6)):
        bl.write_results(path, "x", {"grooves": BEARING}, {"min_film": film, "mass": np.inf})
    assert "Replaced" in capsys.readouterr().out
    assert json.loads(path.read_text())["results"] == {"min_film": 2e-6, "mass": None}
    path.write_text("my data")
    with pytest.raises(bl.InputError, match="overwrite"):
        bl.write_results(path, "x", {}, {})
    assert path.read_text() == "my data"


def test_format_1_opens_and_a_later_one_is_refused(tmp_path):
    stored = {
        "format": 1,
        "notebook": "03_foil_bearing",
        "parameters": {},
        "results": {"min_film": 1e-6},
        "scorecard": [],
    }
    (path := tmp_path / "old.json").write_text(json.dumps(stored))
    assert bl.read_results(path) == stored
    path.write_text(json.dumps(stored | {"format": 99}))
    with pytest.raises(bl.InputError, match="Upgrade"):
        bl.read_results(path)


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    path = bl.write_csv(pd.DataFrame({"a": [1]}), tmp_path / "t.csv")
    with pytest.raises(bl.InputError, match="exists"):
        bl.write_csv(pd.DataFrame({"a": [2]}), path)

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(bl.InputError, match="No space"):
        bl.write_csv(pd.DataFrame({"a": [2]}), path, overwrite=True)
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("t.csv", "a\n1\n")]


def test_text_cannot_become_a_formula(tmp_path):
    table = pd.DataFrame({"=name": ["=1+1", "@x", "-2+3", "é"], "value": [-1.5, 2, 3, 4]})
    saved = pd.read_csv(bl.write_csv(table, tmp_path / "t.csv"))
    assert saved["'=name"].tolist() == ["'=1+1", "'@x", "'-2+3", "é"]
    assert saved["value"].tolist() == table["value"].tolist()


@pytest.mark.parametrize(("version", "axis"), [(2, "frequency"), (3, "speed")])
def test_the_ross_file(tmp_path, version, axis):
    states = [BEARING.equilibrium(load=5000, speed=speed) for speed in (300, 100)]
    path = bl.write_ross(states, tmp_path / "b.toml", node=3, tag="left", ross_version=version)
    section = tomllib.loads(path.read_text())["BearingElement_left"]
    assert (section["n"], section[axis]) == (3, [100, 300])
    assert section["kyx"][1] == states[0].stiffness[1, 0]
