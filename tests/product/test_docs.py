"""The code in the manual runs, its commands parse, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

from bearinglib import cli
from bearinglib.commands import collection, execute

ROOT = Path(__file__).parents[2]
PAGES = {
    page: page.read_text(encoding="utf-8") for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}


@pytest.mark.parametrize(
    "page", [page for page, text in PAGES.items() if "```python" in text], ids=lambda page: page.name
)
def test_python(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec("\n".join(re.findall(r"```python\n(.*?)```", PAGES[page], re.DOTALL)), {})


def test_commands():
    lines = re.findall(r"^bearinglib (.*)", "\n".join(PAGES.values()), re.MULTILINE)
    assert len(lines) > 5
    for line in lines:
        arguments = cli._parser().parse_args(shlex.split(line, comments=True))
        if hasattr(arguments, "parameter"):
            execute.check_parameters(collection.find(arguments.notebook), dict(arguments.parameter))


def test_links():
    texts = PAGES | {path: path.read_text(encoding="utf-8") for path in collection.notebooks()}
    links = [
        page.parent / link
        for page, text in texts.items()
        for link in re.findall(r"\]\(([\w/.-]+\.[a-z]+)\)", text)
    ]
    assert len(links) > 20
    assert [link for link in links if not link.exists()] == []
