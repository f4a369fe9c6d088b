"""A resumed sweep must give what a fresh one gives, and run nothing that has not changed."""

import enum
import functools
import io
import sys
import threading
import types
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from scipy.interpolate import CubicSpline, UnivariateSpline
from scipy.stats import uniform

import bearinglib as bl


class Size(enum.Enum):
    SMALL = 1
    LARGE = 2


class Scale:
    def __init__(self, factor):
        self.rule, self.lock = lambda x: factor * x, threading.Lock()

    def __call__(self, x):
        return self.rule(x)


def times(factor):
    def decorate(function):
        @functools.wraps(function)
        def wrapper(x):
            return factor * function(x)

        return wrapper

    return decorate


def same(x):
    return x


def number_of(thing):
    if isinstance(thing, io.StringIO):
        return float(thing.getvalue())
    if callable(thing):
        return float(thing(1.0))
    return float(abs(max(thing) if np.iterable(thing) else getattr(thing, "value", thing)))


PAIRS = {
    "splines": lambda: [CubicSpline([0, 1, 2], [0, k, 0]) for k in (1, 2)],
    "enums": lambda: list(Size),
    "decimals": lambda: [Decimal(1), Decimal(2)],
    "fractions": lambda: [Fraction(1), Fraction(2)],
    "complex numbers": lambda: [1j, 2j],
    "sets": lambda: [{0, 1}, {0, 2}],
    "ranges": lambda: [range(2), range(3)],
    "lambdas": lambda: [lambda x: x, lambda x: 2 * x],
    "ufuncs": lambda: [np.sign, np.exp2],
    "objects": lambda: [Scale(1), Scale(2)],
    "wrappers": lambda: [times(1)(same), times(2)(same)],
    "older splines": lambda: [UnivariateSpline([0, 1, 2], [0, k, 2 * k], k=1) for k in (1, 2)],
    "distributions": lambda: [uniform(0, k).ppf for k in (1, 2)],
    "open texts": lambda: [io.StringIO("1"), io.StringIO("2")],
    "quiet functions": lambda: [bl.quietly()(times(k)(same)) for k in (1, 2)],
    "vectorised functions": lambda: [np.vectorize(times(k)(same)) for k in (1, 2)],
}


@pytest.fixture
def sweep(tmp_path, monkeypatch):
    """Gives the results, and how many cases ran."""
    module, ran = sys.modules["bearinglib.sweep"], []
    run = module._run
    monkeypatch.setattr(module, "_run", lambda solver, chunk: ran.extend(chunk) or run(solver, chunk))

    def resumed(solver, cases, **options):
        ran.clear()
        table = bl.sweep(
            solver, cases, checkpoint=tmp_path / "study.jsonl", n_jobs=1, progress=False, **options
        )
        return table.result.tolist(), len(ran)

    return resumed


@pytest.mark.parametrize("kind", PAIRS)
def test_as_cases(sweep, kind):
    assert [sweep(number_of, {"thing": PAIRS[kind]()}) for _ in range(2)] == [([1, 2], 2), ([1, 2], 0)]


@pytest.mark.parametrize("kind", PAIRS)
def test_as_fixed_values(sweep, kind):
    found = [sweep(number_of, [{}], fixed={"thing": PAIRS[kind]()[k]}) for k in (0, 0, 1, 0)]
    assert found == [([1], 1), ([1], 0), ([2], 1), ([1], 0)]


def test_a_changed_wrapper_is_announced(sweep):
    assert sweep(times(1)(same), {"x": [1]}) == ([1], 1)
    with pytest.warns(bl.ValidityWarning, match="has changed"):
        assert sweep(times(2)(same), {"x": [1]}) == ([2], 1)


def by_import(x):
    from my_study.settings import factor

    return factor * x


@pytest.mark.parametrize("form", ["attribute", "getattr", "argument", "import"])
def test_a_setting_in_the_callers_own_module(sweep, tmp_path, monkeypatch, form):
    (tmp_path / "my_study").mkdir()
    for name in ("__init__", "settings"):
        (tmp_path / "my_study" / f"{name}.py").touch()
    monkeypatch.syspath_prepend(tmp_path)
    package, name = __import__("my_study.settings"), "factor"
    solver = {
        "attribute": lambda x: package.settings.factor * x,
        "getattr": lambda x: getattr(package.settings, name) * x,
        "argument": functools.partial(lambda x, module: module.factor * x, module=package.settings),
        "import": by_import,
    }[form]
    for package.settings.factor, runs in ((1, 1), (1, 0), (2, 1)):
        assert sweep(solver, {"x": [1]}) == ([package.settings.factor], runs)


def test_parts_that_point_back_at_their_whole(sweep):
    for mass, runs in ((1, 2), (1, 0), (3, 2)):
        rotor = types.SimpleNamespace(mass=mass)
        rotor.bearings = [types.SimpleNamespace(rotor=rotor, share=share) for share in (1, 2)]
        found = sweep(lambda part: part.rotor.mass * part.share, {"part": rotor.bearings})
        assert found == ([mass, 2 * mass], runs)


@pytest.mark.parametrize("path", ["~/load.csv", "~/{}.csv"])
def test_a_file_in_the_home_folder_however_its_name_is_made(sweep, tmp_path, monkeypatch, path):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    for load, runs in ((1, 1), (1, 0), (2, 1)):
        (tmp_path / "load.csv").write_text(f"angle [deg],F [N]\n0,{load}\n120,0\n240,0\n")
        found = sweep(lambda path: bl.read_duty(path.format("load"), 200).max_load, {"path": [path]})
        assert found == ([load], runs)


def test_what_cannot_be_seen_into_is_never_trusted(sweep):
    for value in (1, 2):
        with pytest.warns(bl.ValidityWarning, match="cannot see inside a generator"):
            assert sweep(lambda source: next(source), [{"source": (k for k in [value])}]) == ([value], 1)
