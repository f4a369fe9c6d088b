"""Files in and out through the browser."""

import base64
import html
import re
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import ipywidgets
from IPython.display import display

from ...contract.state import BearingState
from ...errors import BearingError, recorded
from ...files.storing.ross import write_ross
from ...files.storing.writers import write_csv
from ..charts import GREEN, RED
from .explorer import Controls
from .notices import note_html


class Upload:
    """An upload button. `path` is the last file chosen, or None; `check(path)` reports on it at once."""

    def __init__(self, description: str, check: Callable[[Path], Any]) -> None:
        self.path: Path | None = None
        self._check, self._folder = check, tempfile.TemporaryDirectory()
        self.button = ipywidgets.FileUpload(description=description, layout={"width": "260px"})
        self.message = ipywidgets.HTML()
        self.button.observe(self._received, "value")

    def _received(self, _: Any) -> None:
        for file in self.button.value:
            self.path = Path(self._folder.name) / (
                re.sub(r"[^\w .()-]", "_", file["name"]).strip(". ") or "upload"
            )
            self.path.write_bytes(file["content"])
            try:
                with recorded() as warnings:  # a callback's own output would go unseen
                    found = self._check(self.path)._repr_html_()
                found += "".join(map(note_html, dict.fromkeys(warnings)))
                self.message.value = found + note_html(
                    "Now choose Run ▸ Run Selected Cell and All Below, from the next cell.", GREEN
                )
            except BearingError as error:
                self.message.value = note_html(str(error), RED)


_UPLOADS: dict[str, Upload] = {}


def upload(description: str, check: Callable[[Path], Any]) -> Upload:
    """Show an upload button.

    It keeps its file when the cell runs again, until the kernel restarts.

    Parameters
    ----------
    description : str
        The button's label. Calls with the same label share one button and its file.
    check : callable
        Takes the file's path as soon as it arrives, and returns one of the library's results or a `Table`.
        That is shown under the button with any warnings; so is the message of a `BearingError`.

    Returns
    -------
    Upload
        Its `path` is a temporary copy of the last file chosen, even one that `check` refused; or None.
    """
    if description not in _UPLOADS:
        _UPLOADS[description] = Upload(description, check)
    widget = _UPLOADS[description]
    widget._check = check
    display(Controls([widget.button, widget.message]))
    return widget


def _button(path: Path, name: str, media_type: str) -> Any:
    """A link, since a real button's click goes to the kernel, which cannot start a download."""
    data, safe = base64.b64encode(path.read_bytes()).decode(), html.escape(name)
    look = 'class="jupyter-button widget-button" style="width:auto;display:inline-block"'
    return ipywidgets.HTML(
        f'<a {look} download="{safe}" href="data:{media_type};base64,{data}">Download {safe}</a>'
    )


def download(table: Any, name: str) -> None:
    """Show a button that saves a DataFrame as CSV.

    The file lives in a widget, so it is not stored in the notebook.

    Parameters
    ----------
    table : pandas.DataFrame
        It is written as by `write_csv`. Above 100,000 rows, a printed line points to that function instead.
    name : str
        The file name that the browser offers, such as "orbit.csv".
    """
    if len(table) > 100_000:
        print("The table is too long for a download link: write it with bearinglib.write_csv.")
        return
    with tempfile.TemporaryDirectory() as folder:
        display(Controls([_button(write_csv(table, Path(folder) / "table.csv"), name, "text/csv")]))


def download_ross(
    states: Sequence[BearingState], *, whirl_ratio: float | str | None = None, **options: Any
) -> None:
    """Show a button that saves the file of `write_ross`.

    Parameters
    ----------
    states : sequence of BearingState
        Equilibria at different speeds.
    whirl_ratio : float or "threshold", optional
        As for `write_ross`. Without it, coefficients that depend on frequency get two buttons: one file for
        stability, and one for unbalance.
    **options
        `node`, `tag` and `ross_version`, as for `write_ross`. With no version, ROSS 2 and 3 each get their own buttons.
    """
    files = {"bearing": whirl_ratio}
    if whirl_ratio is None and any(state.depends_on_frequency for state in states):
        files = {"for_stability": "threshold", "for_unbalance": 1.0}
    given = options.pop("ross_version", None)
    versions = {"ross": given} if given else {"ross2": 2, "ross3": 3}
    with tempfile.TemporaryDirectory() as folder:
        paths = [
            write_ross(
                states,
                Path(folder) / f"{stem}_{use}.toml",
                whirl_ratio=ratio,
                ross_version=version,
                **options,
            )
            for stem, version in versions.items()
            for use, ratio in files.items()
        ]
        display(Controls([_button(path, path.name, "application/toml") for path in paths]))
