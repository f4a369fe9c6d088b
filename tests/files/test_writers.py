import json
import tomllib

import numpy as np
import pandas as pd
import pint
import pytest
from examples import SPINDLE, dual, rocking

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


@pytest.mark.parametrize("word", ["no", "False", "0", "off", "perhaps"])
def test_only_a_yes_overwrites(tmp_path, word):
    (path := tmp_path / "t.csv").write_text("mine")
    with pytest.raises(bl.InputError, match="overwrite"):
        bl.write_csv(pd.DataFrame({"a": [1]}), path, overwrite=word)
    assert path.read_text() == "mine"
    assert bl.write_csv(pd.DataFrame({"a": [1]}), path, overwrite="yes").read_text() == "a\n1\n"


def test_every_column_of_the_librarys_tables_gets_its_unit():
    orbit, state = dual(0.5).orbit(rocking()), BEARING.equilibrium(load=5000, speed=300)
    for table in (orbit.to_frame(), pd.DataFrame([orbit.results() | state.results()])):
        assert [name for name in bl.with_units(table) if not name.endswith("]")] == []
    assert list(bl.with_units(pd.DataFrame(columns=["kxy", "mine"]))) == ["kxy [N/m]", "mine"]


@pytest.mark.filterwarnings("error::bearinglib.ValidityWarning")
def test_a_gas_bearings_ross_file_is_safe_or_loud(tmp_path):
    """The file's eigenvalues, as ROSS finds them, against the threshold from the film's full response."""
    onset = SPINDLE.threshold_speed(mass=8, load=10)
    states = [SPINDLE.equilibrium(load=10, speed=part * onset) for part in (0.5, 0.98, 1.02, 1.9)]

    def whirls(path):
        section = tomllib.loads(path.read_text())["BearingElement_bearing"]
        forces = np.array([[section[f"{m}{i}{j}"] for m in "kc" for j in "xy"] for i in "xy"]).transpose(
            2, 0, 1
        )
        return [np.linalg.eigvals(np.vstack([np.eye(4)[2:], -one / 8])).real.max() > 0 for one in forces]

    with pytest.warns(bl.ValidityWarning, match="whirl_ratio='threshold'"):
        assert whirls(bl.write_ross(states, tmp_path / "a.toml", ross_version=2)) == [False] * 4
    safe = bl.write_ross(states, tmp_path / "b.toml", whirl_ratio="threshold", ross_version=2)
    assert whirls(safe) == [False, False, True, True]
    assert (
        "extrapolates"
        in bl.write_ross(states, tmp_path / "c.toml", whirl_ratio=1, ross_version=2).read_text()
    )


def test_any_of_a_readers_options_can_be_recorded(tmp_path):
    options = {"columns": {"pressure": range(2, 5)}, "gain": pint.Quantity(20, "bar/V")}
    bl.write_results(tmp_path / "r.json", "x", options, {})
    assert bl.read_results(tmp_path / "r.json")["parameters"] == {
        "columns": {"pressure": [2, 3, 4]},
        "gain": "20 bar/V",
    }
