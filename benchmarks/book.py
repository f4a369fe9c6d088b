"""Building the whole book, as `make book` does."""

import subprocess
import sys
import tempfile
from pathlib import Path

from .timing import ROOT, duration, seconds


def megabytes(paths):
    return f"{sum(path.stat().st_size for path in paths if path.is_file()) / 1e6:.1f} MB"


def table():
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, ROOT / "tools/build_book.py", "--html", folder]
        taken = seconds(lambda: subprocess.run(command, check=True, capture_output=True))
        frames = list(Path(folder).glob("_frames/*"))
        return [
            ("Time to build", "Size", "Slider pictures", "Their size"),
            (duration(taken), megabytes(Path(folder).rglob("*")), f"{len(frames):,}", megabytes(frames)),
        ]
