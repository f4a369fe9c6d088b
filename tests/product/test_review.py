import itertools
import math

import matplotlib.pyplot as plt
import numpy as np
import pint
import pytest
from pad_cases import SIZES

import bearinglib as bl
from bearinglib import views
from bearinglib.design.outcome import margins
from bearinglib.errors import warn_validity
from bearinglib.quantities import US_UNITS, for_people

QUIET = dict(progress=False, n_jobs=1)


def plain(speed=300, load=5000, **sizes):
    return bl.JournalBearing(**SIZES | sizes).equilibrium(load=load, speed=speed)


def counted(solver):
    def solve(**case):
        solve.calls += 1
        return solver(**case)

    solve.calls = 0
    return solve


def test_the_worst_corner_is_that_of_a_plain_loop():
    tolerances = {"radial_clearance": ("60 um", "0.12 mm"), "viscosity": (0.01, 0.02)}
    speeds = ["1000 rpm", "3000 rpm"]
    limits = dict(at_least={"min_film": "5 um"}, at_most={"friction_power": "1 hp"})
    found = bl.review(plain, tolerances, {"speed": speeds}, **limits, **QUIET)
    states = [
        plain(radial_clearance=c, viscosity=m, speed=s)
        for c, m, s in itertools.product(*tolerances.values(), speeds)
    ]
    film, power = found.worst["min_film"], found.worst["friction_power"]
    assert film.value == min(state.min_film for state in states) == plain(**film.case).min_film
    assert film.margin == pytest.approx(film.value - 5e-6)
    assert power.margin == pytest.approx(745.7 - max(state.friction_power for state in states), abs=0.01)
    assert (found.passed, film.moved_most_by) == (False, "viscosity")
    assert found.table.radial_clearance[0] == "90 um"
    assert all(words in repr(found) for words in ("NOT MET", "not a proof", "friction_power"))


@pytest.mark.parametrize("seed", range(20))
def test_a_worst_case_inside_is_found(seed):
    """A tilted bowl, whose least value is 1."""
    random = np.random.default_rng(seed)
    centre = random.uniform(0.05, 0.95, 3)

    def bowl(x, y, z):
        a, b, c = np.array([x, y, z]) - centre
        return {"depth": 1 + a**2 + 2 * b**2 + 0.5 * a * b + 9 * c**2}

    found = bl.review(bowl, dict.fromkeys("xyz", (0, 1)), at_least={"depth": 1.004}, **QUIET)
    assert not found.passed
    assert list(found.worst["depth"].case.values()) == pytest.approx(centre, abs=1 / 32)
    assert found.worst["depth"].moved_most_by == "z"


@pytest.mark.parametrize("fault", ["raises", math.nan, None])
def test_a_case_with_no_answer_is_never_a_pass(fault):
    def solve(x):
        if x == 1 and fault == "raises":
            raise bl.FilmCollapse("It touches.")
        return {"y": fault if x == 1 else 5.0}

    found = bl.review(solve, {"x": (0, 1)}, at_least={"y": 1}, **QUIET)
    assert (found.passed, found.worst["y"].value, [*found.failures.values()]) == (False, 5, [[{"x": 1}]])
    assert "no answer in 1 of" in found.verdict


def test_nothing_solved_and_nothing_infinite():
    found = bl.review(plain, {"load": (-2, -1)}, at_least={"min_film": "1 um"}, **QUIET)
    assert not found.passed
    assert math.isnan(found.worst["min_film"].value)
    stable = bl.review(
        lambda x: {"threshold_speed": math.inf},
        {"x": (0, 1)},
        at_least={"threshold_speed": "9000 rpm"},
        **QUIET,
    )
    assert stable.passed
    assert "inf rpm" in repr(stable)
    for one in (found, stable):
        plt.close(np.ravel(views.plot(one))[0].figure)


def test_a_band_has_two_limits_and_its_worst_is_the_nearer():
    found = bl.review(lambda x: {"y": x}, {"x": (2, 5)}, at_least={"y": 0}, at_most={"y": 6}, **QUIET)
    assert [one.margin for one in found.limits] == [2, 1]
    assert (found.passed, found.worst["y"].value) == (True, 5)


def test_each_warning_is_gathered_once_with_its_cases():
    def solve(x, speed):
        warn_validity(f"It is always {x:.2f}.")
        if speed == 2:
            warn_validity("It is fast.")
        return x

    found = bl.review(solve, {"x": (0, 1)}, {"speed": [1, 2]}, **QUIET)
    assert found.warnings == ("It is always 0.50.", "It is fast.")
    assert [len(cases) for cases in found.warning_cases.values()] == [6, 3]
    assert {case["speed"] for case in found.warning_cases["It is fast."]} == {2}


@pytest.mark.parametrize(
    ("bounds", "middle"),
    [
        (("40 degC", "140 degF"), 323.15),
        (("50 Hz", "6000 rpm"), 150 * np.pi),
        (("0.002 in", "101.6 um"), 76.2e-6),
        ((pint.Quantity(40, "degC"), pint.Quantity(60, "degC")), 323.15),
    ],
)
def test_the_middle_of_two_bounds_in_any_units(bounds, middle):
    kind = {323.15: "temperature", 76.2e-6: "length"}.get(middle, "speed")
    found = bl.review(lambda x: bl.to_si(x, kind, "x"), {"x": bounds}, **QUIET)
    assert found.table.result[0] == pytest.approx(middle)


@pytest.mark.parametrize(
    ("arguments", "words", "solves"),
    [
        (dict(at_least={"min_flim": "5 um"}), "Did you mean 'min_film'", 1),
        (dict(at_least={"min_film": "5 bar"}), "not a unit of length", 1),
        (dict(at_most={"eccentricity_ratio": "5 um"}), "eccentricity_ratio", 1),
        (dict(at_most=[5]), "give a dict", 0),
        (dict(tolerances={"radial_clearance": ("0.09 mm", "60 um")}), "must come first", 0),
        (dict(tolerances={"radial_clearance": ("60 um", 90)}), "both bounds", 0),
        (dict(tolerances={"radial_clearance": ("60 um", "9 N")}), "not a unit of length", 0),
        (dict(tolerances={"radial_clearance": "60 um"}), "least and its greatest", 0),
        (dict(tolerances={f"x{k}": (0, 1) for k in range(40)}), "4,096", 0),
        (dict(conditions={"load": [1]}), "both a tolerance and a condition", 0),
        (dict(conditions={"speed": []}), "empty", 0),
    ],
)
def test_refusals(arguments, words, solves):
    solve = counted(plain)
    with pytest.raises(bl.InputError, match=words):
        bl.review(solve, **{"tolerances": {"load": (1000, 2000)}} | arguments, **QUIET)
    assert solve.calls == solves


def test_a_temperature_limit_in_plain_celsius_is_refused():
    with pytest.raises(bl.InputError, match="at least 150 K"):
        bl.review(lambda: {"drain_temperature": 320.0}, at_least={"drain_temperature": 60}, **QUIET)


def test_an_interrupted_review_resumes_its_search_too(tmp_path):
    log = tmp_path / "calls"

    def solve(x, y):
        with open(str(tmp_path) + "/calls", "a") as file:
            file.write(".")
        return {"z": (x - 0.3) ** 2 + (y - 0.6) ** 2}

    arguments = dict(
        tolerances={"x": (0, 1), "y": (0, 1)}, at_least={"z": 0}, checkpoint=tmp_path / "c", **QUIET
    )
    first = bl.review(solve, **arguments)
    lines = (tmp_path / "c").read_text().splitlines(keepends=True)
    (tmp_path / "c").write_text("".join(lines[:13]))
    log.unlink()
    again = bl.review(solve, **arguments)
    assert again.table.equals(first.table)
    assert len(log.read_text()) == len(first.table) - 12


def test_it_is_saved_and_shown_in_either_units(tmp_path):
    found = bl.review(
        lambda x: {"drain_temperature": 300 + x},
        {"x": (0, 10)},
        at_most={"drain_temperature": "122 degF"},
        **QUIET,
    )
    bl.write_results(tmp_path / "r.json", "study", {}, {"review": found.results()})
    saved = bl.read_results(tmp_path / "r.json")["results"]["review"]
    assert repr(margins(saved)) == repr(found)
    assert margins(saved).rows[0][1:4] == ["at most 50 °C", "36.85 °C", "13.15 K"]
    assert margins(saved, "us").rows[0][1:4] == ["at most 122 °F", "98.33 °F", "23.67 °F"]


@pytest.mark.parametrize("unit", sorted(US_UNITS.keys() - {"°C"}))
def test_each_us_unit_beside_pint(unit):
    other, factor = US_UNITS[unit]
    assert pint.Quantity(1, unit).to(other.replace("µreyn", "microreyn")).magnitude == pytest.approx(factor)
    assert for_people("min_film", 25.4e-6, units="us") == "0.001 in"


def test_the_plot_has_each_speeds_range_and_the_limit():
    speeds = {"speed": ["3000 rpm", "25 Hz"]}
    found = bl.review(plain, {"viscosity": (0.01, 0.02)}, speeds, at_least={"min_film": "20 um"}, **QUIET)
    ax = views.plot(found)
    expected = [
        [(rpm, plain(f"{rpm} rpm", viscosity=m).min_film * 1e6) for m in (0.01, 0.02)] for rpm in (1500, 3000)
    ]
    assert np.array(ax.collections[1].get_segments()) == pytest.approx(np.array(expected))
    assert ax.lines[1].get_ydata()[0] == pytest.approx(20)
    plt.close(ax.figure)


def test_a_drawings_clearances_and_preloads_occur_together():
    """C_b and C_p are each half a bore less the journal, so their difference does not depend on the journal."""
    drawing = bl.Drawing(("99.98 mm", "100 mm"), ("100.14 mm", "100.18 mm"), "100.3 mm")
    found = [(sizes["radial_clearance"] * 1e6, sizes["preload"]) for sizes in drawing.corners]
    assert np.array(found) == pytest.approx(np.array([(80, 0.5), (100, 0.375), (70, 8 / 15), (90, 0.4)]))
    reviewed = bl.review(drawing.sizes, drawing.tolerances, at_least={"preload": 0.38}, **QUIET)
    assert reviewed.worst["preload"].value == pytest.approx(0.375)
    assert "preload" not in bl.Drawing(0.1, (0.1001, 0.1002)).sizes()
    with pytest.raises(bl.InputError, match="no clearance"):
        bl.Drawing(("100 mm", "100.2 mm"), "100.15 mm")


def test_a_limit_on_a_name_with_no_known_unit():
    def rise():
        return {"temperature_rise": 40.0}

    with pytest.raises(bl.InputError, match="difference of temperatures"):
        bl.review(rise, at_most={"temperature_rise": "20 degC"}, **QUIET)
    found = bl.review(rise, at_most={"temperature_rise": "20 K"}, **QUIET)
    assert found.worst["temperature_rise"].margin == -20
    assert "takes it to be in K" in repr(found)
