"""The package as a user gets it: in a new environment, away from the checkout."""

import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import yaml
from lab_driver import lab_server
from packaging.version import Version

ROOT = Path(__file__).parents[2]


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


@pytest.mark.install
@pytest.mark.parametrize("source", ["lowest", "git"])
def test_lab_run_and_reproduce(tmp_path, source):
    """A wheel at the lowest declared versions, and a git install at the pinned ones."""
    (home := tmp_path / "my études").mkdir()

    def run(*command):
        done = subprocess.run(command, cwd=home, capture_output=True, text=True, encoding="utf-8")
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    uv, package = (sys.executable, "-m", "uv", "-q"), f"bearinglib @ git+{ROOT.as_uri()}"
    run(*uv, "venv", "--python", sys.executable, "env")
    versions = ["-c", ROOT / "constraints.txt"]
    if source == "lowest":
        run(*uv, "build", "--wheel", "-o", home, ROOT)
        (package,) = home.glob("*.whl")
        # uv lowers only what it is given directly.
        versions = ["--resolution", "lowest-direct", "-r", ROOT / "pyproject.toml"]
    run(*uv, "pip", "install", "-p", home / "env", *versions, package)
    command = home / "env" / ("Scripts" if os.name == "nt" else "bin") / "bearinglib"
    with lab_server(home / "notebooks", [command]):
        assert len(list((home / "notebooks").glob("*.ipynb"))) == 11
    run(command, "run", "06_rotor_bearing", "-p", "load", "0", "-p", "results_file", "out.json")
    assert json.loads((home / "out.json").read_text())["results"]["min_film"] == pytest.approx(1e-4)
    if source == "lowest":
        installed = dict(
            line.split("==") for line in run(*uv[:-1], "pip", "freeze", "-p", "env").split() if "==" in line
        )
        declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
        bounds = dict(requirement.split(">=") for requirement in declared)
        assert {name: Version(installed[name]) for name in bounds} == {
            n: Version(v) for n, v in bounds.items()
        }
        assert "No verdict has changed" in run(command, "reproduce")
        for number in ("00", "05", "07", "08", "09", "10"):  # those that neither check beside this one runs
            run(command, "run", number)
        run(*uv, "pip", "install", "-p", "env", "pytest", "odfpy", "xlwt")
        files = [
            ROOT / "tests" / name for name in ("files", "test_units.py", "product/test_compiled_cache.py")
        ]
        run(command.with_name("pytest"), "-q", "-p", "no:cacheprovider", *files)
    for path in (home / "env").rglob("bearinglib/notebooks/*.ipynb"):
        if not path.name.startswith("06"):  # one lesson shows that the book's parts are installed
            path.unlink()
    assert "No verdict has changed" in run(command, "reproduce", "--html", "pages")
    assert "live-figure" in (home / "pages/06_rotor_bearing.html").read_text(encoding="utf-8")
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
