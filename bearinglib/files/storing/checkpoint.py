"""A study's finished cases, one JSON line each, so that an interrupted one can resume.

The heading holds the solver's outline, and another solver's file is refused. A row holds the content keys
of its solver and its case, and serves only while both match. A row without them goes by its case's outline.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from ...errors import InputError, warn_validity
from ..atomic import PathLike, to_path, write_atomically
from .content import Content, file_digest
from .outline import outline

FORMAT = 1
Entry = dict[str, Any]


def _parse(line: bytes) -> Entry:
    try:
        entry = json.loads(line)
    except ValueError:
        return {}
    return entry if isinstance(entry, dict) else {}


def read_entries(path: Path) -> list[Entry]:
    """Whatever study they are of; none if there is no such file."""
    return [_parse(line) for line in path.read_bytes().splitlines()] if path.is_file() else []


class Journal:
    """A heading and then entries, in a file that is only ever added to."""

    def __init__(self, path: PathLike, study: str) -> None:
        self.path, heading = to_path(path, "checkpoint"), {"format": FORMAT, "sweep": study}
        if not self.path.is_file() or not self.path.stat().st_size:
            write_atomically(self.path, json.dumps(heading) + "\n", overwrite=True)
        self.entries: list[Entry] = []
        with self.path.open("rb") as file:
            if (found := _parse(line := file.readline(10_000))) != heading:
                ours = found.get("format") == FORMAT
                other = "a different solver, or of other settings" if ours else "something else"
                raise InputError(
                    f"checkpoint={str(path)!r} holds the results of {other}. Choose another file."
                )
            for line in file:
                self.entries.append(_parse(line))
        self._break = "" if line.endswith(b"\n") else "\n"  # after a line that an interruption cut short

    def add(self, entries: Iterable[Entry]) -> None:
        if text := "".join(json.dumps(entry) + "\n" for entry in entries):
            with self.path.open("a", encoding="utf-8") as file:
                file.write(self._break + text)
            self._break = ""


class Checkpoint:
    """The rows of one sweep, by the cases' positions."""

    def __init__(self, path: PathLike, solver: Any, cases: Sequence[Any]) -> None:
        self._journal, self._solver, content = Journal(path, outline(solver)), solver, Content()
        self._outlines, self._study = [outline(case) for case in cases], content.key(solver)
        self._keys, self._opaque = [content.key(case) for case in cases], content.opaque
        aliases = {entry["after"]: entry["before"] for entry in self._journal.entries if "after" in entry}
        if not any(entry.get("solver") == self._study for entry in self._journal.entries):
            self._study = aliases.get(self._study, self._study)
        if content.unreadable:
            warn_validity(
                f"The checkpoint cannot see inside a {' or a '.join(sorted(content.unreadable))}, so it will run "
                "again every case that uses one. To resume, make that object inside the solver."
            )

    def finished(self) -> dict[int, Entry]:
        """The saved rows that still hold, and that did not fail."""
        saved = [entry for entry in self._journal.entries if "content" in entry]
        current = {entry["content"]: entry["row"] for entry in saved if entry["solver"] == self._study}
        if saved and not current:
            warn_validity(
                "Something that the solver uses has changed since the checkpoint, so every case runs again."
            )
        rows = {k: current[key] for k, key in enumerate(self._keys) if key in current}
        rows |= self._adopted([k for k in range(len(self._keys)) if k not in rows], saved)
        digest = cache(file_digest)

        def holds(row: Entry) -> bool:
            # A file that is absent here may have been a remote worker's.
            return all(digest(path) in (then, "") for path, then in row.get("files", {}).items())

        return {k: row for k, row in rows.items() if not row["error"] and holds(row)}

    def _adopted(self, missing: list[int], saved: list[Entry]) -> dict[int, Entry]:
        """Rows that have only an outline get their content keys, once, unless cases shared that outline."""
        taken, by_outline = {entry["case"] for entry in saved}, defaultdict[str, list[Entry]](list)
        for entry in self._journal.entries:
            if "case" in entry and entry["case"] not in taken and not entry["row"]["error"]:
                by_outline[entry["case"]].append(entry["row"])
        if not by_outline or any(entry["solver"] != self._study for entry in saved):
            return {}
        outlines, sharing = self._outlines, defaultdict[str, set[str]](set)
        for name, key in zip(outlines, self._keys, strict=True):
            sharing[name].add(key)
        rows = {}
        for k in missing:
            found = by_outline[outlines[k]]
            if len(sharing[outlines[k]]) == len({json.dumps(row["values"]) for row in found}) == 1:
                rows[k] = found[-1]
        self.add(rows)
        if rows and self._opaque:
            warn_validity(
                f"This checkpoint did not record what its {' and '.join(sorted(self._opaque))} held. Its rows are "
                "taken as they are; if that has changed since, choose another file."
            )
        return rows

    def _entry(self, index: int, row: Entry) -> Entry:
        return {
            "case": self._outlines[index],
            "solver": self._study,
            "content": self._keys[index],
            "row": row,
        }

    def add(self, rows: Mapping[int, Entry]) -> None:
        self._journal.add(self._entry(index, row) for index, row in rows.items())

    def allow_for_own_changes(self) -> None:
        """A solver that counts its calls, or fills a cache, is still the same solver afterward."""
        content = Content()
        if (after := content.key(self._solver)) != self._study and not content.unreadable:
            self._journal.add([{"before": self._study, "after": after}])
