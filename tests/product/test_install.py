"""The package as a user gets it: in a new environment, away from the checkout."""

import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import nbformat
import pytest
import yaml
from environments import LOWEST, SCRIPTS
from lab_driver import lab_server
from packaging.version import Version
from PIL import Image

ROOT = Path(__file__).parents[2]
UV = sys.executable, "-m", "uv"


def test_the_conda_environment_has_the_same_requirements():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert {*conda, *pip["pip"]} == {
        *project["dependencies"],
        f"python{project['requires-python']}",
        "pip",
        ".",
    }
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == project["version"]


@pytest.fixture
def home(tmp_path, monkeypatch):
    (folder := tmp_path / "my études").mkdir()
    monkeypatch.chdir(folder)
    return folder


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def open_lab(command, home):
    with lab_server(home / "notebooks", [command]):
        assert len(list((home / "notebooks").glob("*.ipynb"))) == 11


@pytest.mark.install
def test_a_wheel_at_the_lowest_declared_versions(home):
    """The book's test runs every lesson on these."""
    frozen = run(*UV, "pip", "freeze", "-p", LOWEST / "python").split()
    installed = dict(line.split("==") for line in frozen if "==" in line)
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    bounds = dict(requirement.split(">=") for requirement in declared)
    assert {name: Version(installed[name]) for name in bounds} == {n: Version(v) for n, v in bounds.items()}
    open_lab(command := LOWEST / "bearinglib", home)
    run(command, "run", "06_rotor_bearing", "-p", "load", "0", "-p", "results_file", "out.json")
    assert json.loads((home / "out.json").read_text())["results"]["min_film"] == pytest.approx(1e-4)
    files = [ROOT / "tests" / name for name in ("files", "test_units.py", "product/test_compiled_cache.py")]
    run(LOWEST / "pytest", "-q", "-p", "no:cacheprovider", *files)


@pytest.mark.install
def test_a_git_install_at_the_pinned_versions(home):
    run(*UV, "venv", "--python", sys.executable, "env")
    run(
        *UV,
        "pip",
        "install",
        "-p",
        "env",
        "-c",
        ROOT / "constraints.txt",
        f"bearinglib @ git+{ROOT.as_uri()}",
    )
    open_lab(command := home / "env" / SCRIPTS / "bearinglib", home)
    for path in (home / "env").rglob("bearinglib/notebooks/*.ipynb"):
        book = nbformat.read(path, 4)
        path.unlink()  # and not written over: uv links it to its cache
        if path.name.startswith("00"):  # one live figure shows that the book's parts are installed
            book.cells = book.cells[
                : 2 + next(k for k, cell in enumerate(book.cells) if "views.explore(" in cell.source)
            ]
            nbformat.write(book, path)
    run(command, "run", "00", "-p", "load", "0", "-o", "out.ipynb")
    assert "injected-parameters" in (home / "out.ipynb").read_text(encoding="utf-8")
    assert "No verdict has changed" in run(command, "reproduce", "--html", "pages")
    assert max(getattr(Image.open(path), "n_frames", 1) for path in home.glob("pages/**/*.png")) >= 30
    assert "live-figure" in (home / "pages/00_start_here.html").read_text(encoding="utf-8")
    for pattern in ("_frames/*.webp", "_static/sliders.js", "_static/mathjax/*.js", "symbols.html"):
        assert any((home / "pages").glob(pattern))


@pytest.mark.install
def test_compiled_code_is_cached_outside_the_package(tmp_path):
    """So a read-only install works, and a second process compiles nothing."""
    code = (
        "import bearinglib as bl; from bearinglib.journal.kernels.film import film_map as kernel;"
        "bl.Film('short', 0.5).mobility((0, 0)); print(kernel.stats.cache_path, sum(kernel.stats.cache_hits.values()))"
    )
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path), "NUMBA_CACHE_DIR": ""}
    runs = [
        subprocess.check_output([sys.executable, "-c", code], env=environment, text=True) for _ in range(2)
    ]
    assert str(ROOT) not in runs[0]
    assert runs[1].split()[-1] == "1"
