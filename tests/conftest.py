from pathlib import Path

import matplotlib
import pytest

matplotlib.use("Agg")


@pytest.fixture
def shared():
    folder = Path(__file__).parents[2] / "shared"
    if not (folder / "wild").is_dir():
        pytest.skip("the shared reference files are not beside this checkout")
    return folder
