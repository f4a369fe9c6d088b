"""Running the papers again, and comparing their verdicts with those saved in the notebooks."""

import tempfile
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import joblib
import nbformat

from ..book.frames import with_recorders
from ..summary import Table
from ..views.live.animation import every_frame
from ..views.scorecard import COLUMNS, SCORECARD
from . import collection
from .execute import execute


def saved_scorecard(book: Any) -> list[list[str]]:
    outputs = (output for cell in book.cells for output in cell.get("outputs", ()))
    return [
        row for output in outputs for row in output.get("metadata", {}).get(SCORECARD, {}).get("rows", ())
    ]


def papers() -> list[Path]:
    return [
        path
        for path in collection.notebooks()
        if collection.read(path).metadata.get("bearinglib", {}).get("paper")
    ]


def rerun(paths: list[Path], jobs: int, timeout: int, animated: bool = False) -> dict[Path, Any]:
    with tempfile.TemporaryDirectory() as folder, every_frame() if animated else nullcontext():
        runs = (joblib.delayed(execute)(path, {}, Path(folder) / path.name, timeout) for path in paths)
        return dict(zip(paths, joblib.Parallel(jobs, backend="threading")(runs), strict=True))


def rerun_for_book(paths: list[Path], jobs: int, timeout: int) -> dict[Path, Any]:
    """The same, with whole animations and with each live figure's frames."""
    with tempfile.TemporaryDirectory() as folder:
        copies = {path: Path(folder) / path.name for path in paths}
        for path, copy in copies.items():
            nbformat.write(with_recorders(collection.read(path)), copy)
        done = rerun(list(copies.values()), jobs, timeout, animated=True)
    return {path: done[copy] for path, copy in copies.items()}


def changed_verdicts(saved: Any, fresh: Any) -> list[str]:
    before, now = ({row[0]: row[4] for row in saved_scorecard(book)} for book in (saved, fresh))
    return [
        f"{claim}: was {before.get(claim, 'absent')!r}, now {now.get(claim, 'absent')!r}"
        for claim in before | now
        if before.get(claim) != now.get(claim)
    ]


def joint_scorecard(books: dict[Path, Any]) -> str:
    cards = {path.stem: saved_scorecard(book) for path, book in books.items()}
    tables = [
        repr(Table([row[:5] for row in rows], COLUMNS[:5], title)) for title, rows in cards.items() if rows
    ]
    verdicts = [row[4] for rows in cards.values() for row in rows]
    tally = ", ".join(f"{verdict}: {verdicts.count(verdict)}" for verdict in sorted(set(verdicts)))
    return "\n\n".join([*tables, tally])
