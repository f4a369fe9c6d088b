"""An executed notebook, made ready for myst-nb: links, folds, alt text, and sliders in place of widgets."""

import base64
import copy
import hashlib
import html
import json
import re
from typing import Any

from nbformat.v4 import new_markdown_cell, new_notebook, new_output

from ..views.exercises import exercises, replies
from ..views.live.explorer import FOR_BUTTONS, FOR_SLIDERS
from .frames import recorded_by
from .links import CAPTION, Links, anchor

_CHECKED = re.compile(r'views\.check\(\s*"([\d.]+)"')
_NO_BUTTONS = (
    '<p class="aside">To upload or download a file, '
    '<a href="index.html#your-own-numbers">open this lesson in JupyterLab</a>.</p>'
)


def title(name: str, book: Any) -> str:
    heading = book.cells[0].source.partition("\n")[0] if book.cells[0].cell_type == "markdown" else ""
    return heading.removeprefix("# ") if heading.startswith("# ") else name


def _html_output(text: str) -> Any:
    return new_output("display_data", {"text/html": text})


def _plain_text(output: Any) -> str:
    return output.get("data", {}).get("text/plain", "")


def _answer_boxes(exercise: str) -> Any:
    """A page cannot run `views.check`, so a script gives its replies."""
    boxes = []
    for name in exercises()[exercise]["answers"]:
        encoded = base64.b64encode(json.dumps(replies(exercise, name)).encode()).decode()
        boxes.append(f'<label><span>{name}</span><input data-replies="{encoded}"><output></output></label>')
    prompt = '<p class="aside">Type a number, in the unit that ends its name, if any, and press Enter.</p>'
    return new_markdown_cell(f'<div class="lesson-answer">{prompt}{"".join(boxes)}</div>')


class Chapter:
    """`notebook` is the page's source, and `pictures` the frames that it needs, by their paths."""

    def __init__(self, name: str, book: Any, links: Links) -> None:
        self.pictures: dict[str, bytes] = {}
        cells = [new_markdown_cell(f"# {name}")] if title(name, book) == name else []
        recordings = {k - 1: frames for k, cell in enumerate(book.cells) if (frames := recorded_by(cell))}
        for k, cell in enumerate(book.cells):
            if cell.cell_type == "markdown":
                if caption := CAPTION.match(
                    cell.source
                ):  # a link to a figure leads to its picture, just above
                    cells.insert(-1, new_markdown_cell(f"({anchor('figure', caption[1])})="))
                cells.append(self._prose(links.linked(name, cell.source), cell.metadata.get("tags", [])))
            elif checked := _CHECKED.search(cell.source):
                cells.append(_answer_boxes(checked[1]))
            elif cell.cell_type == "code" and not recorded_by(cell):
                cells.append(self._code(cell, recordings.get(k)))
        kernel = {"name": "python3", "display_name": "Python", "language": "python"}
        self.notebook = new_notebook(cells=cells, metadata={"kernelspec": kernel})

    @staticmethod
    def _prose(source: str, tags: list[str]) -> Any:
        kind = next((tag for tag in ("caption", "try-it", "solution") if tag in tags), None)
        return new_markdown_cell(f'<div class="lesson-{kind}">\n\n{source}\n\n</div>' if kind else source)

    def _code(self, original: Any, recording: dict[str, Any] | None) -> Any:
        cell = copy.deepcopy(original)
        alt = cell.metadata.get("bearinglib", {}).get("alt", "A figure, described in the caption below.")
        purpose = html.escape(cell.source.partition("\n")[0].removeprefix("# "))
        cell.metadata = {
            "tags": [tag for tag in cell.metadata.get("tags", []) if tag == "hide-input"],
            "mystnb": {
                "image": {"alt": alt},
                "code_prompt_show": f"Code: {purpose}",
                "code_prompt_hide": "Hide the code",
            },
        }
        has_buttons = FOR_BUTTONS in map(_plain_text, cell.outputs)
        cell.outputs = [out for out in cell.outputs if _plain_text(out) not in (FOR_SLIDERS, FOR_BUTTONS)]
        if has_buttons:
            cell.outputs.append(_html_output(_NO_BUTTONS))
        if recording:
            live = _html_output(self._live_figure(recording, alt))
            cell.outputs = [live if "image/png" in out.get("data", ()) else out for out in cell.outputs]
        return cell

    def _stored(self, encoded: str) -> str:
        picture = base64.b64decode(encoded)
        path = f"_frames/{hashlib.sha256(picture).hexdigest()[:12]}.webp"
        self.pictures[path] = picture
        return path

    def _live_figure(self, recording: dict[str, Any], alt: str) -> str:
        """The script adds the controls, so that a browser without scripts shows a still and no dead slider."""
        frames = [{**frame, "picture": self._stored(frame["picture"])} for frame in recording["frames"]]
        figure = html.escape(json.dumps({**recording, "frames": frames}, separators=(",", ":")))
        width, height = recording["size"]
        picture = (
            f'<img src="{frames[0]["picture"]}" alt="{html.escape(alt)}" width="{width}" height="{height}">'
        )
        return f'<div class="live-figure mathjax_ignore" data-figure="{figure}">{picture}</div>'
