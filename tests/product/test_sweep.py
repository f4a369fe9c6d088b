import json
import re
import time
import warnings
from collections import deque
from contextlib import contextmanager

import numpy as np
import pandas as pd
import pytest

import bearinglib as bl

BEARING = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02, film="short")
GRID = {"load": np.linspace(1000, 9000, 12), "speed": [0, "3000 rpm"]}


def check(table):
    turning = table[table.speed != 0]
    expected = [BEARING.equilibrium(load=load, speed="3000 rpm").min_film for load in GRID["load"]]
    assert turning.min_film.tolist() == expected
    assert (turning.error == "").all()
    assert table[table.speed == 0].error.str.startswith("FilmCollapse: speed=0").all()


@pytest.mark.parametrize("n_jobs", [1, 2])
def test_a_grid_in_order_with_failures_as_rows(n_jobs):
    check(bl.sweep(BEARING.equilibrium, GRID, n_jobs=n_jobs, progress=False))


@contextmanager
def local_client(folder, **workers):
    distributed = pytest.importorskip("distributed")
    local = dict(host="127.0.0.1", dashboard_address=None, local_directory=folder, **workers)
    with (
        distributed.LocalCluster(**local, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}) as cluster,
        distributed.Client(cluster) as client,
    ):
        yield client


def test_on_a_local_dask_cluster(tmp_path):
    distributed = pytest.importorskip("distributed")
    with local_client(tmp_path, n_workers=2, threads_per_worker=1) as client:
        check(bl.sweep(BEARING.equilibrium, GRID, client=client, progress=False))
        where = bl.sweep(
            lambda k: distributed.get_worker().address, {"k": range(4)}, client=client, progress=False
        )
        assert set(where.result) <= set(client.nthreads())
        arguments = BEARING.equilibrium, {"load": (1e3, 5e3)}, {"speed": [100, 300]}
        there, here = (
            bl.review(*arguments, at_least={"min_film": "1 um"}, client=one, progress=False)
            for one in (client, None)
        )
        assert there.limits == here.limits


def test_a_table_of_cases_fixed_values_warnings_and_clashing_names(capsys):
    cases = pd.DataFrame({"eccentricity_ratio": [0.3, 0.96]})
    table = bl.sweep(bl.groove.solve, cases, fixed={"bearing_number": 1}, n_jobs=1)
    assert table.warning.str.contains("under 5 %").tolist() == [False, True]
    assert "2/2" in capsys.readouterr().err
    assert bl.sweep(lambda load: {"load": 2 * load}, [{"load": 1}], progress=False).result_load[0] == 2


def test_an_interrupted_study_resumes(tmp_path):
    calls, path = deque(), tmp_path / "study.jsonl"  # a list would count as one of the solver's settings

    def square(k):
        calls.append(k)
        if len(calls) == 4:
            raise KeyboardInterrupt
        return k * k

    with pytest.raises(KeyboardInterrupt):
        bl.sweep(square, {"k": range(6)}, n_jobs=1, checkpoint=path, progress=False)
    with path.open("a") as file:
        file.write('{"case": "cut sh')
    for _ in range(2):
        table = bl.sweep(square, {"k": range(6)}, n_jobs=1, checkpoint=path, progress=False)
    assert table.result.tolist() == [0, 1, 4, 9, 16, 25]
    assert list(calls) == [0, 1, 2, 3, 3, 4, 5]
    assert json.loads(path.read_text().splitlines()[0])["format"] == 1


def test_a_checkpoint_serves_only_its_own_study(tmp_path):
    def run(bearing, path=tmp_path / "study.jsonl"):
        return bl.sweep(
            lambda load: bearing.equilibrium(load=load, speed=300),
            {"load": [1e3]},
            checkpoint=path,
            progress=False,
        )

    assert run(BEARING).equals(run(BEARING))
    with pytest.raises(bl.InputError, match="different solver"):
        run(bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=2e-4, viscosity=0.02, film="short"))
    (other := tmp_path / "notes.txt").write_text("mine")
    with pytest.raises(bl.InputError, match="something else"):
        run(BEARING, other)
    assert other.read_text() == "mine"


def test_a_checkpoint_notices_changed_settings_and_changed_files(tmp_path):
    settings, table = {"factor": 1}, tmp_path / "number.txt"

    def scaled(value):
        return sum(settings["factor"] for _ in range(value))

    def solver(path):
        return scaled(int(path.read_text()))

    def run():
        return bl.sweep(
            solver, [{"path": table}], checkpoint=tmp_path / "study.jsonl", progress=False
        ).result[0]

    for number in (2, 3):
        table.write_text(str(number))
        assert run() == number
    settings["factor"] = 2
    with pytest.raises(bl.InputError, match="other settings"):
        run()


def test_warnings_stay_with_their_rows_on_threaded_workers(tmp_path):
    def solver(k):
        with bl.quietly():
            time.sleep(0.002)
            bl.to_si(7, "angle", "hushed")
        bl.to_si(10 + k, "angle", "own")
        time.sleep(0.002)
        warnings.warn(f"mine {k}.", stacklevel=1)
        return k

    with local_client(tmp_path, n_workers=1, threads_per_worker=4) as client:
        table = bl.sweep(solver, {"k": range(80)}, client=client, progress=False)
    found = [re.findall(r"hushed|own=\d+|mine \d+", text) for text in table.warning]
    assert found == [[f"own={10 + k}", f"mine {k}"] for k in range(80)]


@pytest.mark.parametrize("cases", [dict.fromkeys("abcde", range(100)), {"a": range(10**12)}])
def test_too_many_cases_are_refused_at_once(cases):
    with pytest.raises(bl.InputError, match="limit is 10,000,000"):
        bl.sweep(dict, cases)


def test_a_solved_result_is_known_by_what_it_was_solved_from(tmp_path):
    bearing = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)

    def swept(state):
        options = dict(fixed={"state": state}, checkpoint=tmp_path / "c.jsonl", n_jobs=1, progress=False)
        return bl.sweep(lambda x, state: x * state.min_film, {"x": [1]}, **options).result[0]

    first, again = (bearing.equilibrium(load=5000, speed=300) for _ in range(2))
    object.__setattr__(again, "eccentricity_ratio", first.eccentricity_ratio * (1 + 1e-12))  # as by round-off
    assert swept(first) == swept(again) == first.min_film
    with pytest.raises(bl.InputError, match="trust_checkpoint"):
        swept(bearing.equilibrium(load=5001, speed=300))
