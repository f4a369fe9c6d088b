"""The exercises' checks. Their values are the solutions' bold numbers, which `test_saved_notebooks.py` recomputes."""

import math
import re

import numpy as np
import pytest
import sympy

import bearinglib as bl
from bearinglib import views
from bearinglib.commands import collection
from bearinglib.views.exercises import exercises

BOOKS = [collection.read(path) for path in collection.notebooks()]
CELLS = {
    f"{number}.{count}": book.cells[k - 2 : k + 1]
    for number, book in enumerate(BOOKS)
    for count, k in enumerate(
        (k for k, cell in enumerate(book.cells) if collection.tagged(cell, "solution")), 1
    )
}


def reply(exercise, name, answer):
    return dict(views.check(exercise, **{name: answer}).rows)[name]


def test_every_exercise_has_a_check():
    assert set(CELLS) == set(exercises())


@pytest.mark.parametrize("exercise", CELLS)
def test_it_accepts_the_solution_and_never_shows_it(exercise):
    (question, cell, solution), entry = CELLS[exercise], exercises()[exercise]
    assert f"**{exercise.partition('.')[2]}. " in question.source
    assert collection.tagged(cell, "answer")
    assert f'"{exercise}"' in cell.source
    assert re.findall(r"(\w+)=None", cell.source) == list(entry["answers"])
    assert [output.data["text/plain"] for output in cell.outputs] == ["No answer yet."]
    for name, text in entry["answers"].items():
        assert f"**{text}**" in solution.source
        assert reply(exercise, name, float(text)) == "Right."
        hints = [reply(exercise, name, float(text) * factor) for factor in (0.6, 1.4, 1000, -1)]
        for slip, hint in entry.get("slips", {}).get(name, {}).items():
            hints.append(reply(exercise, name, float(slip)))
            assert hints[-1] == f"Not yet. {hint}"
        assert all(hint.startswith("Not yet. ") for hint in hints)
        assert text not in re.findall(r"\d+(?:\.\d+)?", " ".join(hints)) or text in ("2", "8", "10")
    assert set(entry.get("slips", ())) <= set(entry["answers"])


@pytest.mark.parametrize(
    ("radius", "speed", "expected"),
    [
        (0.05, 100 * math.pi, "Right."),
        (0.1, 100 * math.pi, "diameter"),
        (0.05, 50, "second"),
        (0.05, 3000, "rpm"),
    ],
)
def test_petroffs_law_and_its_usual_slips(radius, speed, expected):
    assert expected in reply("0.1", "unloaded_W", 2 * math.pi * 0.02 * speed**2 * radius**3 * 0.05 / 1e-4)


@pytest.mark.parametrize(
    ("exercise", "name", "answer", "expected"),
    [
        ("2.2", "film_um", 3.53e-6, "prefix"),
        ("4.1", "angle_deg", math.radians(28.3), "radians"),
        ("8.3", "threshold_rpm", 8700 * math.pi / 30, "rad/s"),
        ("4.3", "least_percent", 0.62, "fraction"),
        ("5.1", "pull_kN", -13.3, "sign"),
        ("5.1", "pull_kN", np.array([13.3]), "Right."),
        ("0.1", "unloaded_W", sympy.Rational(2467, 10) * sympy.pi, "Right."),
        ("2.3", "film_120_um", 3.3, "three figures"),
        ("1.4", "length_mm", np.int64(33), "Right."),
        ("1.4", "length_mm", 34, "Not yet."),
    ],
)
def test_other_forms_of_an_answer(exercise, name, answer, expected):
    assert expected in reply(exercise, name, answer)


@pytest.mark.parametrize(
    "answer", ["13.3 kN", math.nan, math.inf, True, 13.3j, [13.3, 1], np.ones(2), 10**400, ...]
)
def test_what_is_no_number_gets_a_reply_and_no_error(answer):
    assert "one plain, finite number" in reply("5.1", "pull_kN", answer)


def test_a_wrong_name_is_refused():
    with pytest.raises(bl.InputError, match="asks for pull_kN"):
        views.check("5.1", pull=1)
    with pytest.raises(bl.InputError, match="as text"):
        views.check(5.1, pull_kN=1)
