import os

import pytest
from lab_driver import BROWSER, browser_page, lab_server, live_cells, open_and_run, press, run_all

from bearinglib.commands import collection, handouts

pytestmark = [
    pytest.mark.browser,
    pytest.mark.skipif(not BROWSER and not os.environ.get("CI"), reason="no Chromium"),
]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with lab_server(tmp_path_factory.mktemp("lab") / "my notebooks é") as running:
        yield running


@pytest.fixture
def page():
    with browser_page() as opened:
        yield opened


@pytest.mark.parametrize("name", [path.name for path in collection.notebooks()])
def test_run_all_then_move_a_slider_of_every_figure(server, page, name):
    open_and_run(page, server, name)
    cells = live_cells(page)
    assert cells
    for cell in cells:
        press(cell, "ArrowRight")
        assert "Unexpected" not in cell.inner_text()
    assert page.locator("mjx-container").count() > 5
    assert page.locator("mjx-merror").count() == 0
    assert "$" not in "".join(page.locator(".jp-RenderedMarkdown").all_inner_texts())
    if name.startswith("05"):
        upload_then_download(page)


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


def test_handouts_read_offline(page, tmp_path):
    handouts.write_pages({path: collection.read(path) for path in collection.notebooks()}, tmp_path)
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "index.html").as_uri())
    for link in range(len(collection.notebooks())):
        page.locator("nav a").nth(link).click()
        page.wait_for_load_state()
        assert page.locator("math").first.bounding_box()["width"] > 0
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 100)")
        assert not {"$", "\\"} & set("".join(page.locator("p, td").all_inner_texts()))
    assert all(url.startswith(("file:", "data:")) for url in requests)
