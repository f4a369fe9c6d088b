"""Verdicts, weights, and what a card says first. The expected weights are from the rule in notebook 00."""

import json
import math
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

import bearinglib as bl
from bearinglib import views
from bearinglib.commands import collection, reproduce
from bearinglib.views.scorecard import saved_card

BOOKS = {path: collection.read(path) for path in collection.notebooks()}


def test_verdicts_follow_from_the_numbers():
    card = views.Scorecard()
    card.number("near", 1.0, 1.04, 0.05, "not shown")
    card.number("far", 1.0, 0.0, 0.05)
    card.number("far", 90, 100, 2, degrees=True)
    card.unchecked("lost", "7", "no data")
    assert [(c.verdict, c.reason) for c in card] == [
        ("agrees", ""),
        ("differs", "unexplained"),
        ("cannot be checked", "no data"),
    ]
    assert list(card)[1].paper == pytest.approx(math.pi / 2)


@pytest.mark.parametrize(
    ("paper", "computed", "options", "weight"),
    [
        (100, 100.5, {"finding": "unused"}, None),
        (100, 109, {}, "minor"),
        (100, 91, {}, "minor"),
        (100, 111, {}, "open"),
        (-100, -89, {}, "open"),
        (0, 2, {}, "open"),
        (100, math.nan, {}, "open"),
        (7, 12, {"degrees": True}, "minor"),
        (80, 86, {"degrees": True}, "open"),
        (100, 150, {"effect": -0.01}, "minor"),
        (100, 102, {"effect": 0.2}, "open"),
        (100, 102, {"finding": "It matters."}, "finding"),
    ],
)
def test_weights_follow_the_rule(paper, computed, options, weight):
    card = views.Scorecard()
    card.number("claim", paper, computed, 1, **options)
    (claim,) = card
    assert (claim.weight, bool(claim.finding)) == (weight, weight == "finding")


@pytest.fixture
def card():
    made = views.Scorecard("It <b>holds</b>.", source="second solver")
    made.number("small", 100, 102, 1)
    made.statement("vague", "yes", "no", "any", False, "we lack the source")
    for name in ("first", "second"):
        made.number(name, 1, 2, 0.1, finding="The rule is unsafe.")
    made.statement("true", "yes", "yes", "any", True, beyond="It fails elsewhere.")
    return made


def test_it_leads_with_what_matters_and_folds_every_row(card):
    page = BeautifulSoup(card._repr_mimebundle_()[0]["text/html"], "html.parser")
    folded = page.select("details")[-1].extract()
    assert page.p.text == "It <b>holds</b>."
    finding, question, beyond = (item.text for item in page.select("li"))
    assert (finding, beyond) == ("The rule is unsafe.", "It fails elsewhere.")
    assert question.startswith("vague")
    assert [row.td.text for row in folded.select("tbody tr")] == ["small", "vague", "first", "second", "true"]
    assert "paper" not in page.text + folded.text


def test_a_results_file_keeps_the_verdict_and_gains_the_weight(card, tmp_path):
    bl.write_results(tmp_path / "r.json", "test", {}, {}, card)
    rows = json.loads((tmp_path / "r.json").read_text())["scorecard"]
    assert [row["verdict"] for row in rows] == ["differs"] * 4 + ["agrees"]
    assert [row["weight"] for row in rows] == ["minor", "open", "finding", "finding", None]


def test_a_changed_weight_counts_as_a_changed_verdict():
    path = collection.find("04")
    changed = collection.read(path)
    next(row for row in saved_card(changed)["rows"] if row[6] == "minor")[6] = "open"
    (line,) = reproduce.changed_verdicts(BOOKS[path], changed)
    assert line.endswith("was 'differs, minor', now 'differs, open'")


def test_the_readme_and_reproduce_lead_with_the_findings():
    readme = " ".join((Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8").split())
    findings = [finding for book in BOOKS.values() for finding in saved_card(book)["findings"]]
    printed = reproduce.joint_scorecard(BOOKS)
    assert len(findings) >= 5
    for finding in findings:
        assert finding in readme.partition("## The four papers")[0]
        assert finding in printed.partition("tolerance")[0]
