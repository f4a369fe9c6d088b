"""Run notebooks in place, and save them without timings or widget state: `make notebooks`."""

import base64
import io
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image

from bearinglib.commands import collection
from bearinglib.commands.kernel import private_channel
from bearinglib.files.atomic import write_atomically
from bearinglib.views.live.animation import every_frame


def compact(encoded: str) -> str:
    """A still in 256 colours, which looks the same at a third of the size."""
    picture, file = Image.open(io.BytesIO(base64.b64decode(encoded))), io.BytesIO()
    if picture.mode == "P":  # an animation, which has its palette already
        return encoded
    few = picture.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    few.save(file, "png", optimize=True)
    return base64.b64encode(file.getvalue()).decode()


def refresh(path: Path) -> None:
    book = collection.read(path)
    with private_channel() as channel, every_frame():
        NotebookClient(
            book,
            timeout=600,
            kernel_name="python3",
            record_timing=False,
            store_widget_state=False,
            coalesce_streams=True,
            **channel,
        ).execute()
    book.metadata.pop("widgets", None)
    book.metadata["language_info"] = {"name": "python"}
    for cell in book.cells:
        if collection.tagged(cell, "nbval-ignore-output"):  # it differs from machine to machine
            cell.outputs = []
        for output in cell.get("outputs", ()):
            # Without its state a saved widget shows an error; its text says what belongs there.
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
            if "image/png" in output.get("data", {}):
                output.data["image/png"] = compact(output.data["image/png"])
    write_atomically(path, nbformat.writes(book) + "\n", overwrite=True)
    if path.name.startswith("01"):  # its opening animation also opens the README
        shown = (output.get("data", {}) for cell in book.cells for output in cell.get("outputs", ()))
        opening = next(data["image/png"] for data in shown if "image/png" in data)
        write_atomically(
            Path(__file__).parents[1] / "docs/orbit.png", base64.b64decode(opening), overwrite=True
        )


if __name__ == "__main__":
    for notebook in map(Path, sys.argv[1:] or collection.notebooks()):
        refresh(notebook)
        print(notebook.name)
