"""Running the papers again, and comparing their verdicts with those saved in the notebooks."""

import tempfile
import textwrap
from collections import Counter
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import joblib
import nbformat

from ..book.frames import with_recorders
from ..summary import Table
from ..views.live.animation import every_frame
from ..views.scorecard import COLUMNS, saved_card
from . import collection
from .execute import execute


def saved_scorecard(book: Any) -> list[list[str]]:
    return saved_card(book)["rows"]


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


def _verdict(row: list[str]) -> str:
    return ", ".join(filter(None, [row[4], *row[6:]]))  # with its weight, if it has one


def changed_verdicts(saved: Any, fresh: Any) -> list[str]:
    before, now = ({row[0]: _verdict(row) for row in saved_scorecard(book)} for book in (saved, fresh))
    return [
        f"{claim}: was {before.get(claim, 'absent')!r}, now {now.get(claim, 'absent')!r}"
        for claim in before | now
        if before.get(claim) != now.get(claim)
    ]


def joint_scorecard(books: dict[Path, Any]) -> str:
    """Each notebook's conclusion and findings, then every row, and last the count of each verdict."""
    cards = {path.stem: card for path, book in books.items() if (card := saved_card(book))["rows"]}
    parts = [f"{name}\n{textwrap.indent(card['lead'], '  ')}" for name, card in cards.items()]
    for name, card in cards.items():
        header = "claim", "expected", *COLUMNS[2:5]
        parts.append(repr(Table([[*row[:4], _verdict(row)] for row in card["rows"]], header, name)))
    counts = Counter(_verdict(row) for card in cards.values() for row in card["rows"])
    return "\n\n".join([*parts, "; ".join(f"{verdict}: {counts[verdict]}" for verdict in sorted(counts))])
