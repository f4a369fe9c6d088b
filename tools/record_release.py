"""Record what a release promises, for tests/promises: `python tools/record_release.py COMMIT`.

It unpacks that commit, and runs this same file on that code. Run it once for each release.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PROMISES = ROOT / "tests" / "promises"
RELEASED_NOTEBOOKS = ROOT / "bearinglib" / "commands" / "released_notebooks.json"


def record_batch(folder: Path) -> None:
    """A finished batch. Its notebook is emptied, since it is large and names folders of the machine."""
    import nbformat
    from bearinglib.files.content import file_digest

    from bearinglib.cli import main

    folder.mkdir()
    (folder / "cases.csv").write_text("name,speed [m/s]\nslow,2.5\n")
    main(["batch", "03_foil_bearing", str(folder / "cases.csv"), "-o", str(folder / "study")])
    (book,), journal = folder.glob("study/*.ipynb"), folder / "study/.checkpoint.jsonl"
    whole = file_digest(book)
    nbformat.write(nbformat.v4.new_notebook(metadata={"papermill": {}}), book)
    journal.write_text(journal.read_text().replace(whole, file_digest(book)))
    (folder / "study/.lock").unlink(missing_ok=True)


def record_notebooks() -> None:
    """The keys by which a batch knows this release's notebooks, so that later releases can resume it."""
    from bearinglib.files.content import Content

    from bearinglib.commands import collection

    known = json.loads(RELEASED_NOTEBOOKS.read_text()) if RELEASED_NOTEBOOKS.exists() else {}
    for path in collection.notebooks():
        book = collection.read(path)
        key = Content().key([cell.source for cell in book.cells if cell.cell_type == "code"])
        known[key] = {"notebook": path.stem, "defaults": collection.text_defaults(book)}
    write_by_line(RELEASED_NOTEBOOKS, known)


def write_by_line(path: Path, entries: dict[str, object]) -> None:
    lines = (f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in entries.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


def record(folder: Path) -> None:
    from studies import run_method_studies, run_solved_studies, run_studies
    from surface import public_surface

    from bearinglib.cli import main

    folder.mkdir()
    write_by_line(folder / "surface.json", dict(sorted(public_surface().items())))
    run_studies(folder)
    run_solved_studies(folder / "solved")
    run_method_studies(folder / "methods")
    main(["run", "03_foil_bearing", "-p", "results_file", str(folder / "results.json")])
    record_batch(folder / "batch")
    record_notebooks()


if __name__ == "__main__":
    commit = sys.argv[1]
    if "--unpacked" in sys.argv:
        record(PROMISES / commit)
    else:
        with tempfile.TemporaryDirectory() as source:
            archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
            subprocess.run(["tar", "-x"], input=archive, cwd=source, check=True)
            environment = os.environ | {"PYTHONPATH": os.pathsep.join([source, str(PROMISES)])}
            command = [sys.executable, Path(__file__).resolve(), commit, "--unpacked"]
            subprocess.run(command, cwd=source, env=environment, check=True)
