"""The whole book, opened from disk. The lowest declared versions build it, so every lesson runs on those."""

import functools
import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
import sampled_book
from bs4 import BeautifulSoup
from environments import LOWEST
from lab_driver import BROWSER, browser_page

import bearinglib as bl
from bearinglib import views
from bearinglib.commands import collection, handouts, report
from bearinglib.quantities import units_of
from bearinglib.views.scorecard import saved_card

pytestmark = [
    pytest.mark.book,
    pytest.mark.skipif(not BROWSER and not os.environ.get("CI"), reason="no Chromium"),
]
LESSONS = {path.stem: collection.read(path) for path in collection.notebooks()}


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book") / "my book é"
    command = [LOWEST / "python", sampled_book.__file__, folder]
    done = subprocess.run(command, cwd=folder.parent, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    assert "No verdict has changed" in done.stdout
    assert not re.search("WARNING|ERROR", done.stderr), done.stderr
    return folder


@pytest.fixture(scope="module")
def browser():
    with browser_page() as opened:
        yield opened.context.browser


@pytest.fixture
def page(browser):
    """Any request that leaves the disk or fails, and any script's error, fails the test."""
    opened, faults = browser.new_page(viewport={"width": 1400, "height": 1000}), []
    opened.on("request", lambda sent: sent.url.startswith(("file:", "data:")) or faults.append(sent.url))
    opened.on("requestfailed", lambda sent: "ABORTED" in sent.failure or faults.append(sent.url))
    opened.on("pageerror", lambda error: faults.append(error))
    yield opened
    opened.close()
    assert faults == []


def visit(page, path):
    page.goto(path.as_uri())
    page.evaluate("async () => { await window.MathJax?.startup.promise }")


@functools.cache
def parsed(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def pages_of(book):
    return [path for path in book.rglob("*.html") if "_static" not in path.parts]


@pytest.mark.parametrize("name", LESSONS)
def test_a_brief_run_has_the_whole_runs_results_and_a_report_with_every_unit(book, name):
    title = collection.title_of(LESSONS[name])
    whole, brief = (bl.read_results(book.with_name(f"{title} {kind}.json")) for kind in ("whole", "brief"))
    # The last digits of a finite-element solve differ from one process to the next.
    same = {
        k: pytest.approx(v, rel=1e-9, abs=0) if type(v) is float else v for k, v in whole["results"].items()
    }
    assert brief == whole | {"scorecard": [], "results": same}
    numbers = {
        key for part in ("parameters", "results") for key, one in brief[part].items() if type(one) is float
    }
    assert [key for key in numbers if not units_of(key, brief["results"])] == []
    page = report.case_page(collection.read(book.with_name(f"{title} brief.ipynb")), brief, "us")
    assert "<img" in page
    assert "Not recorded" not in page


def test_it_is_under_40_megabytes_and_names_no_folder_of_its_maker(book):
    files = [path for path in book.rglob("*") if path.is_file()]
    drawn = [path.stat().st_size for path in book.glob("_frames/*.webp")]
    left_out = sum(map(int, book.with_name("counts.txt").read_text().split())) - len(drawn)
    assert sum(path.stat().st_size for path in files) + left_out * sum(drawn) / len(drawn) < 40e6
    for folder in (Path(bl.__file__).parent, LOWEST.parent, book):
        assert [path for path in files if os.fsencode(folder) in path.read_bytes()] == []


def test_every_link_and_picture_leads_somewhere(book):
    ids = functools.cache(lambda path: {tag["id"] for tag in parsed(path).select("[id]")})
    checked, broken = set(), []
    for path in pages_of(book):
        addresses = [
            tag.get("href") or tag["src"] for tag in parsed(path).select("[href]:not([href='']), [src]")
        ]
        for box in parsed(path).select(".live-figure"):
            addresses += [frame["picture"] for frame in json.loads(box["data-figure"])["frames"]]
        for parts in (urlsplit(address) for address in addresses if not urlsplit(address).scheme):
            target = (path.parent / unquote(parts.path)).resolve() if parts.path else path
            checked.add(parts.fragment.partition("-")[0])
            if not target.is_file() or (parts.fragment and unquote(parts.fragment) not in ids(target)):
                broken.append((path.name, parts.geturl()))
    assert broken == []
    assert checked >= {"equation", "figure", "source", "cited"}


def test_the_reference_has_every_public_name(book):
    listed = {tag["id"] for path in book.glob("reference/*.html") for tag in parsed(path).select("dt[id]")}
    names = {f"bearinglib.{name}" for name in bl.__all__ if callable(getattr(bl, name))}
    assert listed >= names | {"bearinglib.JournalBearing.equilibrium", "bearinglib.groove.solve"}


@pytest.mark.parametrize("name", [*LESSONS, "symbols"])
def test_every_formula_is_set_and_the_page_fits_a_phone(book, page, name):
    page.set_viewport_size({"width": 360, "height": 740})
    visit(page, book / f"{name}.html")
    assert page.locator(".math").count() == page.locator(".math mjx-container").count() > 5
    assert page.locator("mjx-merror, mjx-mtext[style*='color: red']").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    too_wide = "all => all.filter(one => one.getBoundingClientRect().right > 361).length"
    assert (
        page.locator("article :is(img, input, select, div.math, div.highlight)").evaluate_all(too_wide) == 0
    )
    page.locator(".math, code").evaluate_all("all => all.forEach(one => one.replaceChildren())")
    prose = "".join(page.locator("article :is(p, td, h1, h2)").all_text_contents())
    assert not re.search(r"[$\\]|\*\*|Run All Cells in|\)=", prose)


@pytest.mark.parametrize("name", LESSONS)
def test_every_figure_is_there_and_every_control_changes_its_picture(book, page, name):
    visit(page, book / f"{name}.html")
    cells, pictures = LESSONS[name].cells, page.locator("article img")
    assert pictures.evaluate_all("all => all.map(one => one.naturalWidth > 100 && one.alt)") == [
        cell.metadata.bearinglib.alt for cell in cells if "bearinglib" in cell.metadata
    ]
    folded = sum(collection.tagged(cell, "hide-input") for cell in cells)
    assert page.locator("details.hide:not([open])").count() == folded
    assert page.locator(".highlight .k").count() > 3  # Python's keywords
    first = pictures.first.screenshot()
    assert any(page.wait_for_timeout(300) or pictures.first.screenshot() != first for _ in range(10))

    figures = page.locator(".live-figure").all()
    assert len(figures) == sum(bool(re.search(r"views\.(explore|drag)\(", cell.source)) for cell in cells)
    for figure in figures:
        start = picture_of(figure)
        for control in figure.locator("input, select").all():
            seen = {start}
            for key in ("Home", "End"):
                control.press(key)
                seen.add(picture_of(figure))
            assert len(seen) > 1, control.evaluate("one => one.parentNode.textContent")
            figure.get_by_role("button", name="Reset").dispatch_event("click")
            assert picture_of(figure) == start


def picture_of(figure):
    """Its file, once it has loaded. Files are named by their content, so another name is another picture."""
    return figure.locator("img").evaluate("async one => { await one.decode(); return one.src }")


def readouts(figure):
    rows = figure.locator("label").evaluate_all(
        "all => all.map(one => [...one.children].map(part => part.textContent))"
    )
    return {label: readout for label, _, readout in rows}


def test_where_a_try_it_needs_two_controls_both_move(book, page):
    for number, place, wanted in sampled_book.TWO_CONTROLS:
        (path,) = book.glob(f"{number}_*.html")
        if page.url != path.as_uri():
            visit(page, path)
        figure = page.locator(".live-figure").nth(place)
        figure.get_by_role("button", name="Reset").dispatch_event("click")
        seen = {picture_of(figure)}
        for label, readout in wanted.items():
            control = figure.locator("input, select").nth(list(readouts(figure)).index(label))
            for key in ["Home", *["ArrowDown" if label in ("film", "L/D") else "ArrowRight"] * 20]:
                control.press(key)
                if readouts(figure)[label] == readout:
                    break
            seen.add(picture_of(figure))
        assert wanted.items() <= readouts(figure).items(), (number, place)
        assert len(seen) == 3


def test_the_journal_can_be_dragged(book, page):
    visit(page, book / "00_start_here.html")
    figure = page.locator(".live-figure", has=page.locator(".drag-area"))
    figure.locator(".drag-area").hover()
    circle = figure.locator(".drag-area").bounding_box()
    page.mouse.down()
    page.mouse.move(circle["x"] + 0.73 * circle["width"], circle["y"] + 0.73 * circle["height"], steps=5)
    page.mouse.up()
    assert list(readouts(figure).values()) == ["0.65", "−45"]


def test_the_front_page_leads_with_the_findings(book):
    listed = parsed(book / "index.html").select_one("#what-we-found").text
    assert all(finding in listed for one in LESSONS.values() for finding in saved_card(one)["findings"])
    assert "conservative" in listed


def test_an_answer_is_checked_as_in_the_notebook(book, page):
    visit(page, book / "00_start_here.html")
    box = page.locator(".lesson-answer label").first
    for answer in (775, 6201, 0.775, 500):
        box.locator("input").fill(str(answer))
        box.locator("input").press("Enter")
        assert box.locator("output").text_content() == views.check("0.1", unloaded_W=answer).rows[0][1]
    assert "775" not in "".join(map(str, parsed(book / "00_start_here.html").select(".lesson-answer")))


def test_search_finds_a_term(book, page):
    visit(page, book / "index.html")
    page.locator(".search-button-field:visible").first.click()
    page.keyboard.type("Petroff\n")
    page.wait_for_url("**/search.html*")
    page.locator("ul.search a[href*='00_start_here']").first.click()
    page.wait_for_url("**/00_start_here.html*")


def test_the_student_edition_holds_no_solution_even_over_the_teachers(book, tmp_path):
    def text_of(folder):
        files = [
            path for path in folder.rglob("*") if path.suffix in (".html", ".js", ".ipynb", ".txt", ".md")
        ]
        text = "".join(path.read_text(encoding="utf-8") for path in files)
        return re.sub(r"</?a\b[^<>]*>", "", text)  # a link may begin or end within a phrase

    solutions = [
        cell.source for one in LESSONS.values() for cell in one.cells if collection.tagged(cell, "solution")
    ]
    others = "".join(
        cell.source for one in LESSONS.values() for cell in collection.without_solutions(one).cells
    )
    phrases = [re.findall(r"[a-z]+(?: [a-z]+){3,}", text.partition("```")[0]) for text in solutions]
    telltales = [phrase for each in phrases for phrase in each if phrase not in others and len(phrase) > 30]
    teacher = text_of(book)
    assert len(telltales) > len(solutions)
    assert all(phrase in teacher for phrase in telltales)

    shutil.copytree(book, tmp_path / "students")
    handouts.write_pages(
        {Path(name): collection.without_solutions(one) for name, one in LESSONS.items()},
        tmp_path / "students",
    )
    student = text_of(tmp_path / "students")
    assert [phrase for phrase in [*telltales, "<summary>Solution"] if phrase in student] == []
    assert "<summary>Answer" in student
    assert student.count('class="lesson-answer"') == len(solutions)
