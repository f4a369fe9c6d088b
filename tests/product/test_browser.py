import io
import os
import re

import nbformat
import numpy as np
import pytest
from lab_driver import (
    BROWSER,
    browser_page,
    keys_with_room,
    lab_server,
    live_cells,
    open_and_run,
    open_notebook,
    press,
    run_all,
)
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image

from bearinglib.commands import collection

pytestmark = [
    pytest.mark.browser,
    pytest.mark.skipif(not BROWSER and not os.environ.get("CI"), reason="no Chromium"),
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab") / "my notebooks é"


@pytest.fixture(scope="module")
def server(folder):
    with lab_server(folder) as running:
        yield running


@pytest.fixture(scope="module")
def window():
    with browser_page() as opened:
        yield opened


@pytest.fixture
def page(window):
    """JupyterLab is slow to load, so the notebooks take turns in one page."""
    yield window
    window.evaluate(
        """async () => {
            const notebook = jupyterapp.shell.currentWidget;
            await notebook.sessionContext.shutdown();
            notebook.dispose();
        }"""
    )


def shown_by(book):
    """Each cell's text and tables, and which outputs are pictures. Notices of progress leave only blanks."""
    shown = {}
    for cell in book.cells:
        if cell.cell_type == "code" and not collection.tagged(cell, "nbval-ignore-output"):
            displayed = [output.data for output in cell.outputs if output.get("data", {}).get("text/plain")]
            shown[cell.id] = (
                "".join(output.get("text", "") for output in cell.outputs).strip(),
                [(data.get("text/plain"), data.get("text/html"), "image/png" in data) for data in displayed],
            )
    return shown


@pytest.mark.parametrize("name", [path.name for path in collection.notebooks()])
def test_run_all_gives_the_saved_outputs_and_every_figure_follows_a_slider(server, page, name):
    open_and_run(page, server, name)
    fresh = nbformat.from_dict(page.evaluate("jupyterapp.shell.currentWidget.context.model.toJSON()"))
    assert shown_by(fresh) == shown_by(collection.read(collection.FOLDER / name)), "Run `make notebooks`."
    cells = live_cells(page)
    assert cells
    for cell in cells:
        press(cell, keys_with_room(cell)[0])
        assert "Unexpected" not in cell.inner_text()
    assert page.locator("mjx-container").count() > 5
    assert page.locator("mjx-merror").count() == 0
    assert "$" not in "".join(page.locator(".jp-RenderedMarkdown").all_inner_texts())
    readouts = page.locator(".widget-readout").all_text_contents()
    assert all(re.fullmatch(r"[-−]?\d+(\.\d{0,3}[1-9]|\.0000\d*[1-9])?", text) for text in readouts), readouts
    assert_the_animation_plays(page)
    if name.startswith(("00", "01")):
        drag_the_journal(page)
    if name.startswith("05"):
        upload_then_download(page)


def test_a_wait_for_the_compiler_is_announced_in_view_and_then_withdrawn(server, folder, page, tmp_path):
    """Run All scrolls to the end of this long notebook, far from the cell that compiles."""
    sources = (
        f"import os, time; os.environ['NUMBA_CACHE_DIR'] = {str(tmp_path)!r}",
        "import bearinglib as bl; from bearinglib import views; views.setup()",
        "bl.Film('short', 0.5).mobility((0, 0)); time.sleep(3)",
    )
    cells = [*map(new_code_cell, sources), new_markdown_cell("A line.\n\n" * 200), new_code_cell("pass")]
    kernel = {"name": "python3", "display_name": "Python"}
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), folder / "long.ipynb")
    open_notebook(page, server, "long.ipynb")
    page.evaluate("() => { jupyterapp.commands.execute('notebook:run-all-cells') }")
    notice = page.locator("#bearinglib-compiling")
    assert 0 < notice.bounding_box()["y"] < page.viewport_size["height"]
    notice.wait_for(state="detached", timeout=80_000)  # sooner than it would go by itself


def assert_the_animation_plays(page):
    picture = page.locator(".jp-RenderedImage img").first
    first = picture.screenshot()
    assert any(page.wait_for_timeout(300) or picture.screenshot() != first for _ in range(10))


def drag_the_journal(page):
    """The circle is found from the picture's own pixels, so a script that aims badly fails."""
    cell = page.locator(".jp-CodeCell", has=page.locator(".bearinglib-drag"))
    picture = cell.locator(".jp-RenderedImage img")
    picture.scroll_into_view_if_needed()
    x, y, radius = clearance_circle_on_page(picture)
    before = picture.get_attribute("src")
    page.mouse.move(x + 0.2 * radius, y)
    page.mouse.down()
    page.mouse.move(x - 0.5 * radius, y + 0.5 * radius, steps=12)
    page.mouse.up()
    page.mouse.move(x, y - 0.5 * radius)  # released, it must stay behind
    cell.locator(".widget-readout", has_text=re.compile("^[-−]13[3-7]$")).wait_for(timeout=30_000)
    page.wait_for_timeout(2000)
    ratio, direction, *_ = (
        float(t.replace("−", "-")) for t in cell.locator(".widget-readout").all_inner_texts()
    )
    assert (ratio, direction) == (pytest.approx(0.707, abs=0.03), pytest.approx(-135, abs=2))
    assert picture.get_attribute("src") != before


def clearance_circle_on_page(picture):
    """Its centre and radius, from the faint grid lines at −1, 0 and 1 in the left-hand panel."""
    pixels, box = (
        np.asarray(Image.open(io.BytesIO(picture.screenshot())).convert("L")),
        picture.bounding_box(),
    )
    faint = (pixels > 215) & (pixels < 250)
    faint = faint[:, : faint.shape[1] // 2]
    columns, rows = (np.flatnonzero(faint.sum(axis=axis) > 0.4 * len(faint)) for axis in (0, 1))
    columns, rows = (lines[np.diff(lines, prepend=-9) > 3] for lines in (columns, rows))
    radius = int(columns[-1] - columns[-2])  # the other lines lie among paths, or beside the axes
    top = next(row for row in rows if np.abs(rows - row - 2 * radius).min() < 3)  # and not a legend's frame
    return box["x"] + int(columns[-2]), box["y"] + int(top) + radius, radius


def upload_then_download(page):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Or upload bearing load").click()
    content = b"angle [deg];F [kN]\n0;12,5\n90;0\n180;-3,5\n270;0\n"
    chooser.value.set_files({"name": "<b>mine.csv", "mimeType": "text/csv", "buffer": content})
    page.locator(".widget-html", has_text="12.5 kN").wait_for()
    run_all(page)
    page.locator("tr", has_text="max_load").filter(has_text="12.5 kN").wait_for()
    with page.expect_download() as download:
        page.get_by_text("Download orbit.csv").click()
    assert [line.split(",")[4] for line in download.value.path().read_text().splitlines()[:2]] == [
        "load_x [N]",
        "12500.0",
    ]
