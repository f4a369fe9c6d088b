"""The book's stops, frames, links and folder, without Sphinx."""

import base64
import io
from pathlib import Path

import numpy as np
import pytest
from nbformat.v4 import new_markdown_cell, new_notebook
from PIL import Image

import bearinglib as bl
from bearinglib import views
from bearinglib.book import frames
from bearinglib.book.links import Links
from bearinglib.book.stops import choose
from bearinglib.commands import handouts
from bearinglib.views import Choice, Slider
from bearinglib.views.live.explorer import Explorer

CONTROLS = {
    "load": Slider.around("load", 5000, "kN", factor=10),
    "gap": Slider("gap", 0.25, 0, 1),
    "film": Choice("film", "b", ["a", "b"]),
}
WIDGETS = {name: control.widget() for name, control in CONTROLS.items()}


def test_stops_hold_the_start_and_both_ends_and_let_a_value_double():
    stops, settings = choose(WIDGETS, {})
    assert stops["load"] == pytest.approx([0.5, 0.625, 1.25, 2.5, 5, 10, 20, 40, 50])
    assert stops["gap"] == pytest.approx(sorted([0.25, *np.linspace(0, 1, 11)]))
    assert settings[0] == (4, 3, 1)
    assert len(settings) == 1 + 8 + 11 + 1


def test_controls_that_move_together_get_every_combination():
    stops, settings = choose(WIDGETS, {"stops": {"gap": [0, 1]}, "together": [{"gap": "all", "load": [7]}]})
    assert stops["gap"] == [0, 0.25, 1]
    assert {(stops["load"].index(7), gap, 1) for gap in range(3)} <= set(settings)


@pytest.mark.parametrize(
    ("plan", "message"),
    [({"stops": {"gap": [2]}}, "off the slider"), ({"together": [{"gaps": "all"}]}, "gaps")],
)
def test_a_slip_in_a_plan_is_refused(plan, message):
    with pytest.raises(bl.InputError, match=message):
        choose(WIDGETS, plan)


@views.charts.plot()
def bar(height, *, ax):
    ax.bar([0], [height], color="black")
    ax.set_ylim(0, 1)


def test_a_frame_is_the_picture_for_its_readout_and_a_refusal_stays_text():
    def solve(gap):
        if gap == 0:
            raise bl.InputError("<b>shut</b>")
        return gap

    drawn = frames.drawn(Explorer(solve, bar, {"gap": CONTROLS["gap"]}), {"stops": {"gap": [0, 0.5, 1]}})
    by_readout = {drawn["controls"][0]["readouts"][frame["at"][0]]: frame for frame in drawn["frames"]}
    black = {
        readout: (
            np.asarray(Image.open(io.BytesIO(base64.b64decode(frame["picture"]))).convert("L")) < 30
        ).sum()
        for readout, frame in by_readout.items()
    }
    assert [black[one] / black["1"] for one in ("0", "0.25", "0.5")] == pytest.approx(
        [0, 0.25, 0.5], abs=0.02
    )
    assert "&lt;b&gt;shut" in by_readout["0"]["note"]
    assert by_readout["1"]["note"] == ""


def test_a_fault_in_a_figures_code_stops_the_book():
    explorer = Explorer(lambda gap: 0.1 / gap, bar, {"gap": CONTROLS["gap"]})
    with pytest.raises(ZeroDivisionError):
        frames.drawn(explorer, {"stops": {"gap": [0]}})


def test_only_what_is_defined_and_unambiguous_is_linked():
    def lesson(*texts, paper=False):
        return new_notebook(cells=[*map(new_markdown_cell, texts)], metadata={"bearinglib": {"paper": paper}})

    first = lesson(
        "> A. Ash (1950), with B. Birch's reply.", r"$$a \qquad (1.1)$$", r"$$b \qquad (6)$$", paper=True
    )
    first.cells += [new_markdown_cell(text) for text in ("- B. Birch (1940).", "> **Figure 1.2.** A tree.")]
    links = Links({"01_a": first, "02_b": lesson("- A. Ash and C. van Elm (1960).")})
    assert links.linked("01_a", r"$$a \qquad (1.1)$$") == "(equation-1-1)=\n$$a \\tag{1.1}$$"
    assert "equation-01-paper-6" in links.linked("01_a", "Eq. (6)")
    assert links.linked("02_b", "Eqs. (1.1) and (6), Figure 1.2").count('<a href="01_a.html#') == 2
    assert links.linked("02_b", "Ash and van Elm follow Ash, as Ash says.") == (
        '<a href="02_b.html#source-ash-and-van-elm">Ash and van Elm</a> follow '
        '<a href="01_a.html#cited-ash">Ash</a>, as Ash says.'
    )
    for untouched in ("Birch", "`Eq. (1.1)`", "## Ash", "Eq. (9.9)"):
        assert links.linked("01_a", untouched) == untouched


PAGE = b'<head><meta name="generator" content="bearinglib"></head>'


@pytest.fixture
def publish(tmp_path, monkeypatch):
    def written(files):
        monkeypatch.setattr(handouts, "build", lambda *_: files)
        handouts.write_pages({Path("01_a.ipynb"): None}, tmp_path / "book")
        return contents(tmp_path / "book")

    (tmp_path / "book").mkdir()
    return written


def contents(folder):
    files = (path for path in folder.rglob("[!.]*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_a_book_replaces_an_earlier_one_or_released_handouts_and_keeps_the_users_files(publish, tmp_path):
    (tmp_path / "book/01_a.html").write_bytes(PAGE + b"a handout, which has no list of files")
    (tmp_path / "book/notes.txt").write_bytes(b"mine")
    publish({"01_a.html": PAGE, "_frames/old.webp": b"1", "searchindex.js": b"1", "gone.html": PAGE})
    second = {"01_a.html": PAGE + b"new", "searchindex.js": b"2"}
    assert publish(second) == second | {"notes.txt": b"mine"}


@pytest.mark.parametrize("name", ["index.html", "searchindex.js", "_static/book.css", "manual/api.html"])
def test_a_file_in_the_way_is_refused_before_anything_is_written(publish, tmp_path, name):
    (tmp_path / "book" / name).parent.mkdir(exist_ok=True)
    (tmp_path / "book" / name).write_bytes(b"mine")
    with pytest.raises(bl.InputError, match="not part of an earlier book"):
        publish({"01_a.html": PAGE, name: PAGE})
    assert contents(tmp_path / "book") == {name: b"mine"}


def test_a_damaged_list_deletes_nothing_outside_the_folder(publish, tmp_path):
    (outside := tmp_path / "thesis.txt").write_text("mine")
    (tmp_path / "book/.bearinglib-files").write_bytes(b"../thesis.txt\n\xff\n" + bytes(outside))
    publish({"01_a.html": PAGE})
    assert outside.read_text() == "mine"
