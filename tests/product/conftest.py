import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

TINY = """
import time
import bearinglib as bl
time.sleep(pause)
twice = 2 * bl.to_si(radius, "length", "radius", above=0)
bl.write_results(results_file, "tiny", {}, {"twice": twice})
"""


@pytest.fixture
def tiny(tmp_path, monkeypatch):
    """A working folder with a notebook that runs quickly."""
    (folder := tmp_path / "a {folder} é").mkdir()
    monkeypatch.chdir(folder)
    parameters = new_code_cell(
        "radius = 1\npause = 0\nread_options = None\nload_file = None\nresults_file = None",
        metadata={"tags": ["parameters"]},
    )
    metadata = {
        "kernelspec": {"name": "python3", "language": "python", "display_name": "Python"},
        "bearinglib": {"paper": True},
    }
    nbformat.write(new_notebook(cells=[parameters, new_code_cell(TINY)], metadata=metadata), "tiny.ipynb")
