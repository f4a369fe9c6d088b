"""A batch's folder: one batch in it at a time, and no file there but those of the present table's cases."""

import csv
import re
import shutil
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from ..errors import InputError
from ..files.storing.checkpoint import Journal, read_entries
from ..files.storing.content import file_digest
from ..files.storing.writers import read_results
from ..version import __version__
from . import collection
from .execute import check_output

_LOCK, _JOURNAL, EARLIER = ".lock", ".checkpoint.jsonl", "earlier"
_CASE_FILE = re.compile(r"(\d{3,})_([\w-]*)(\.[0-9a-f]{12})?\.(?:json|ipynb|failed\.ipynb)")


def slug(name: str) -> str:
    """Only letters and digits of a case's name reach the file system."""
    return re.sub(r"[\W_]+", "-", name).strip("-")[:40]


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """The system drops the lock when its holder ends, however it ends."""
    lock = FileLock(folder / _LOCK, timeout=0)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except Timeout:
        raise InputError(
            f"Another batch is writing to {folder}. Wait for it, or choose another folder."
        ) from None
    except OSError as error:
        raise InputError(f"{folder} cannot be written: {error.strerror}.") from None
    try:
        yield
    finally:
        lock.release()


def check_usable(folder: Path, overwrite: bool) -> None:
    in_use = folder.is_dir() and any(path.name != _LOCK for path in folder.iterdir())
    if in_use and not overwrite and not (folder / _JOURNAL).exists():
        raise InputError(f"{folder} is not empty. Choose another folder with -o, or pass --overwrite.")


def _is_unedited_output(path: Path) -> bool:
    try:
        (read_results if path.suffix == ".json" else check_output)(path)
    except InputError:
        return False
    return True


def _is_output(path: Path) -> bool:
    try:
        return bool(
            read_results(path) if path.suffix == ".json" else "papermill" in collection.read(path).metadata
        )
    except InputError:
        return False


def _earlier_slugs(table: Path) -> list[str]:
    """The cases of the batch that wrote this results.csv."""
    if not table.is_file():
        return []
    with table.open(encoding="utf-8-sig", errors="replace", newline="") as file, suppress(csv.Error):
        return [slug(row.get("name") or "") for row in csv.DictReader(file)]
    return []


class ResultsFolder:
    """Each case has a stem, such as 003_fast, and a key for its content."""

    def __init__(
        self,
        folder: Path,
        stems: Collection[str],
        study: str,
        overwrite: bool,
        released: Collection[str] = (),
    ) -> None:
        """`released` holds the keys that this study had in earlier releases."""
        self.folder, self.moved = folder, 0
        self._stems, self._slugs = stems, _earlier_slugs(folder / "results.csv")
        entries = read_entries(folder / _JOURNAL)
        self._exported = {export for entry in entries for export in entry.get("exports", {}).items()}
        if overwrite:
            (folder / _JOURNAL).unlink(missing_ok=True)
            for path in filter(_is_unedited_output, self._case_files() + self._set_aside()):
                path.unlink()
        try:
            self._journal = Journal(folder / _JOURNAL, study, released.__contains__)
        except InputError:
            raise InputError(
                f"{folder} holds the results of another notebook, or of another version of it. Choose another "
                "folder with -o, or pass --overwrite."
            ) from None

    @property
    def studies(self) -> list[str]:
        """The keys of the notebooks that have run here."""
        return self._journal.names

    def _case_files(self) -> list[Path]:
        """Those of this batch or the one before. A reader's own 2024_baseline.json only looks like one."""
        slugs = set(self._slugs)
        found = ((path, _CASE_FILE.fullmatch(path.name)) for path in sorted(self.folder.iterdir()))
        return [
            path
            for path, name in found
            if name and not name[3] and path.is_file()
            if f"{name[1]}_{name[2]}" in self._stems
            or (int(name[1]) <= len(self._slugs) and name[2] in slugs)
        ]

    def _set_aside(self) -> list[Path]:
        found = ((path, _CASE_FILE.fullmatch(path.name)) for path in sorted(self.folder.glob(f"{EARLIER}/*")))
        return [path for path, name in found if name and name[3]]

    def _move_aside(self, path: Path) -> Path:
        stem, _, suffix = path.name.partition(".")
        aside = self.folder / EARLIER / f"{stem}.{file_digest(path)[:12]}.{suffix}"
        aside.parent.mkdir(exist_ok=True)
        return Path(shutil.move(path, aside))

    def clear_exports(self, paths: Iterable[str]) -> None:
        """Make way for cases that run again, where the file is as an earlier run of this batch left it."""
        for path in paths:
            if (path, file_digest(path)) in self._exported:
                self._move_aside(Path(path))
                self.moved += 1

    def resume(self, keys: Mapping[str, Sequence[str]]) -> dict[str, dict[str, Any]]:
        """The entry of each stem that is finished, under any of its keys. Other case files move to `earlier`."""
        entries = {entry["content"]: entry for entry in self._journal.entries if "content" in entry}
        digests = {path: file_digest(path) for path in self._set_aside() + self._case_files()}
        done, places = {}, dict[Path, Path]()  # from where a file is, to where it belongs
        by_digest = {digest: path for path, digest in digests.items()}
        for stem, candidates in keys.items():
            key = next((one for one in candidates if one in entries), "")
            if key not in entries or any(
                file_digest(path) != then for path, then in entries[key]["exports"].items()
            ):
                continue
            wanted = {
                self.folder / f"{stem}{suffix}": digest for suffix, digest in entries[key]["files"].items()
            }
            found = {
                own if digests.get(own) == digest else by_digest[digest]: own
                for own, digest in wanted.items()
                if digest in by_digest
            }
            if len(found) == len(wanted) and not found.keys() & places.keys():
                done[stem] = entries[key]
                places |= found
        self._rearrange(places)
        return done

    def _rearrange(self, places: dict[Path, Path]) -> None:
        """Out of the way first, since a case that has moved up the table may take another's name."""
        for path in self._case_files():
            if places.get(path) == path:
                del places[path]
            elif path.name.endswith(".failed.ipynb") and _is_unedited_output(path):
                path.unlink()
            elif _is_output(path):
                aside = self._move_aside(path)
                if path in places:
                    places[aside] = places.pop(path)
                else:
                    self.moved += 1
        for source, target in places.items():
            source.replace(target)
        if (earlier := self.folder / EARLIER).is_dir() and not any(earlier.iterdir()):
            earlier.rmdir()

    def record(self, stem: str, key: str, exports: list[str], warning: str) -> None:
        files = {suffix: file_digest(self.folder / f"{stem}{suffix}") for suffix in (".json", ".ipynb")}
        written = {path: file_digest(path) for path in exports}
        self._journal.add(
            [{"content": key, "files": files, "exports": written, "warning": warning, "version": __version__}]
        )
