"""A study's finished cases, one JSON line each, so that an interrupted one can resume.

The heading holds the solver's outline, and another solver's file is refused. The lines after it are of three kinds:

- A case's `row`, with its outline under `case`, and the content keys of its `solver` and its own `content`. It serves
  only while both keys match. A row with no keys goes once by its outline, and is then written again with them.
- `before` and `after`: the solver changed its own state as it ran, and both keys are its.
- `also`: a further outline by which the heading's study is known, once the file has been shown or trusted to be its.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from ...errors import InputError, warn_validity
from ...version import UNRECORDED, __version__
from ..atomic import PathLike, to_path, write_atomically
from .content import Content, file_digest
from .outline import outline

FORMAT = 1
IN_ORDER = "in order"
VERSION_COLUMN = "bearinglib_version"
Entry = dict[str, Any]


def _parse(line: bytes) -> Entry:
    try:
        entry = json.loads(line)
    except ValueError:
        return {}
    return entry if isinstance(entry, dict) else {}


def _is_unversioned(entry: Entry) -> bool:
    return "row" in entry and "version" not in entry["row"]


def read_entries(path: Path) -> list[Entry]:
    """Whatever study they are of; none if there is no such file."""
    return [_parse(line) for line in path.read_bytes().splitlines()] if path.is_file() else []


class Journal:
    """A heading and then entries, in a file that is only ever added to."""

    def __init__(self, path: PathLike, study: str, is_same: Callable[[str], bool] = lambda _: False) -> None:
        """`is_same` says whether a heading's other name is this study's too."""
        self.path, heading = to_path(path, "checkpoint"), {"format": FORMAT, "sweep": study}
        if not self.path.is_file() or not self.path.stat().st_size:
            write_atomically(self.path, json.dumps(heading) + "\n", overwrite=True)
        self.entries: list[Entry] = []
        with self.path.open("rb") as file:
            found = _parse(line := file.readline(10_000))
            if found.keys() != heading.keys() or found["format"] != FORMAT:
                raise InputError(
                    f"checkpoint={str(path)!r} holds the results of something else. Choose another file."
                )
            for line in file:
                self.entries.append(_parse(line))
        self._break = "" if line.endswith(b"\n") else "\n"  # after a line that an interruption cut short
        self.names = [found["sweep"], *(entry["also"] for entry in self.entries if "also" in entry)]
        if study not in self.names:
            if not any(map(is_same, self.names)):
                raise InputError(
                    f"checkpoint={str(path)!r} holds the results of a different solver, or of other settings. Choose "
                    "another file. If you are sure that it is this study's, give trust_checkpoint=True."
                )
            self.add([{"also": study}])

    def add(self, entries: Iterable[Entry]) -> None:
        if text := "".join(json.dumps(entry) + "\n" for entry in entries):
            with self.path.open("a", encoding="utf-8") as file:
                file.write(self._break + text)
            self._break = ""


def mixed_versions(versions: Iterable[str]) -> str:
    """A warning, if any row is from another version than this."""
    counts = Counter(versions)
    if counts.keys() <= {__version__}:
        return ""
    listed = " and ".join(f"{count} from bearinglib {version}" for version, count in sorted(counts.items()))
    return (
        f"The versions are mixed: this is {__version__}, and the rows are {listed}. Results and warnings can differ "
        f"between versions. The column {VERSION_COLUMN} says which row is which; start afresh to have them alike."
    )


class Checkpoint:
    """The rows of one sweep, by the cases' positions. `trust` is as `sweep`'s `trust_checkpoint`."""

    def __init__(self, path: PathLike, solver: Any, cases: Sequence[Any], trust: bool | str = False) -> None:
        self._journal = Journal(
            path, outline(solver, True), lambda name: bool(trust) or name == outline(solver)
        )
        self._solver, self._cases, self._trust, content = solver, cases, trust, Content()
        self._outlines, self._study = [outline(case) for case in cases], self._as_saved(content.key(solver))
        self._keys, self._opaque = [content.key(case) for case in cases], content.opaque
        self._holds_solved = content.met_solved
        if content.unreadable:
            warn_validity(
                f"The checkpoint cannot see inside a {' or a '.join(sorted(content.unreadable))}, so it will run "
                "again every case that uses one. To resume, make that object inside the solver."
            )

    def _as_saved(self, study: str) -> str:
        entries = self._journal.entries
        if any(entry.get("solver") == study for entry in entries):
            return study
        return {entry["after"]: entry["before"] for entry in entries if "after" in entry}.get(study, study)

    def _matching(self, study: str | None, keys: list[str]) -> dict[int, Entry]:
        """With no `study`, any solver's."""
        saved = (entry for entry in self._journal.entries if "content" in entry)
        found = {entry["content"]: entry["row"] for entry in saved if study in (None, entry["solver"])}
        return {k: found[key] for k, key in enumerate(keys) if key in found}

    def finished(self) -> dict[int, Entry]:
        """The saved rows that still hold, and that did not fail."""
        saved = [entry for entry in self._journal.entries if "content" in entry]
        rows = self._matching(self._study, self._keys)
        if len(rows) < len(self._keys):
            earlier = {k: row for k, row in self._by_earlier_keys(saved).items() if k not in rows}
            self.add(earlier)
            rows |= earlier
        if saved and not rows and all(entry["solver"] != self._study for entry in saved):
            warn_validity(
                "Something that the solver uses has changed since the checkpoint, so every case runs again."
            )
        elif not rows and self._holds_solved and any(map(_is_unversioned, self._journal.entries)):
            warn_validity(
                f"Version {UNRECORDED} knew a solved result by its last bits, so its rows cannot be matched to these "
                "cases, which run again. To keep such rows, see trust_checkpoint='in order'."
            )
        digest = cache(file_digest)

        def holds(row: Entry) -> bool:
            # A file that is absent here may have been a remote worker's.
            return all(digest(path) in (then, "") for path, then in row.get("files", {}).items())

        return {k: row for k, row in rows.items() if not row["error"] and holds(row)}

    def _by_earlier_keys(self, saved: list[Entry]) -> dict[int, Entry]:
        """Rows that lack today's keys, from the least sure way of finding them to the most."""
        rows = self._in_order() if self._trust == IN_ORDER else {}
        rows |= self._by_outline(saved)
        if self._trust:
            rows |= self._matching(None, self._keys)
        if self._holds_solved:
            content = Content(by_origin=False)
            study = None if self._trust else self._as_saved(content.key(self._solver))
            rows |= self._matching(study, [content.key(case) for case in self._cases])
        return rows

    def _in_order(self) -> dict[int, Entry]:
        """The file's first case is taken for the first of these, and so on."""
        found = {entry["case"]: entry["row"] for entry in self._journal.entries if _is_unversioned(entry)}
        places = {name: k for k, name in enumerate(found)}
        if (
            len(found) > len(self._keys)
            or len(set(self._keys)) < len(self._keys)
            or any(places.get(name, k) != k for k, name in enumerate(self._outlines))
        ):
            raise InputError(
                f"trust_checkpoint={IN_ORDER!r}: the checkpoint's rows are not these cases, in this order."
            )
        return dict(enumerate(found.values()))

    def _by_outline(self, saved: list[Entry]) -> dict[int, Entry]:
        """Rows that have only an outline, unless cases shared it."""
        taken, by_outline = {entry["case"] for entry in saved}, defaultdict[str, list[Entry]](list)
        for entry in self._journal.entries:
            if "case" in entry and entry["case"] not in taken and not entry["row"]["error"]:
                by_outline[entry["case"]].append(entry["row"])
        if not by_outline or (not self._trust and any(entry["solver"] != self._study for entry in saved)):
            return {}
        sharing = defaultdict[str, set[str]](set)
        for name, key in zip(self._outlines, self._keys, strict=True):
            sharing[name].add(key)
        rows = {
            k: by_outline[name][-1]
            for k, name in enumerate(self._outlines)
            if len(sharing[name]) == len({json.dumps(row["values"]) for row in by_outline[name]}) == 1
        }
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
