"""Notebooks as linked HTML pages that need no network: pictures inline, mathematics as MathML."""

import html
import re
from pathlib import Path
from typing import Any

import mistune
from latex2mathml.converter import convert

from ..errors import InputError
from ..files.atomic import write_atomically

_MARK = '<meta name="generator" content="bearinglib">'
_CODE_OR_MATH = re.compile(r"(```.*?```|`[^`\n]*`)|\$\$(.+?)\$\$|\$([^$]+)\$", re.DOTALL)
_STYLE = """
body { font: 16px/1.55 system-ui, sans-serif; max-width: 60rem; margin: 0 auto; padding: 1rem; color: #222 }
nav { border-bottom: 1px solid #ccc; padding-bottom: .5rem } nav a { margin-right: 1rem; white-space: nowrap }
pre { background: #f5f5f5; padding: .6rem; overflow-x: auto; font-size: 13px } pre.output { background: none }
img { max-width: 100%; display: block } table { border-collapse: collapse; margin: 1rem 0; font-size: 14px }
td, th { border-bottom: 1px solid #ddd; padding: .2rem .7rem } summary { cursor: pointer }
details.code summary { color: #666; font-size: 13px }
math { font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", math; font-size: 1.08em }
[mathvariant^="bold"] { font-weight: bold } math[display="block"] { margin: 1rem 0 }
"""


def _markdown(source: str) -> str:
    formulas: list[str] = []

    def set_aside(match: re.Match[str]) -> str:
        if match[1]:
            return match[1]
        latex = (match[2] or match[3]).replace("'^", "'{}^")  # the converter takes ρ'^2 for two superscripts
        formulas.append(convert(latex, display="block" if match[2] else "inline"))
        return f"\ue000{len(formulas) - 1}\ue001"

    page = str(mistune.html(_CODE_OR_MATH.sub(set_aside, source)))
    page = re.sub(r'href="(\d\d_\w+)\.ipynb', r'href="\1.html', page)
    return re.sub("\ue000(\\d+)\ue001", lambda match: formulas[int(match[1])], page)


def _output(output: Any) -> str:
    data = output.get("data", {"text/plain": output.get("text", "")})
    if "image/png" in data:
        return f'<img alt="figure" src="data:image/png;base64,{data["image/png"].strip()}">'
    if "text/html" in data:
        return data["text/html"]
    if "text/latex" in data:
        return convert(data["text/latex"].strip("$").replace(r"\displaystyle", ""), display="block")
    return f'<pre class="output">{html.escape(data.get("text/plain", ""))}</pre>'


def _cell(cell: Any) -> str:
    if cell.cell_type == "markdown":
        return _markdown(cell.source)
    code = f"<pre><code>{html.escape(cell.source)}</code></pre>"
    if cell.metadata.get("jupyter", {}).get("source_hidden"):
        purpose = html.escape(cell.source.partition("\n")[0].lstrip("# "))
        code = f'<details class="code"><summary>Code: {purpose}</summary>{code}</details>'
    return code + "".join(map(_output, cell.get("outputs", ())))


def check_folder(folder: Path, notebooks: list[Path]) -> None:
    """Pages from an earlier export may be replaced, and nothing else."""
    if folder.is_file():
        raise InputError(f"{folder} is a file: give a folder for the pages.")
    for page in (folder / f"{stem}.html" for stem in ("index", *(path.stem for path in notebooks))):
        if page.exists() and (page.is_dir() or _MARK.encode() not in page.read_bytes()[:400]):
            raise InputError(f"{page} exists and is not one of these handouts. Choose another folder.")


def write_pages(books: dict[Path, Any], folder: Path) -> None:
    """One page for each notebook; the first is also the index."""
    check_folder(folder, list(books))
    links = " ".join(f'<a href="{path.stem}.html">{path.stem.replace("_", " ")}</a>' for path in books)
    for number, (path, book) in enumerate(books.items()):
        title = html.escape(book.cells[0].source.partition("\n")[0].lstrip("# "))
        page = (
            f'<!doctype html><html lang="en"><head><meta charset="utf-8">{_MARK}<title>{title}</title>'
            f'<meta name="viewport" content="width=device-width"><style>{_STYLE}</style></head>'
            f"<body><nav>{links}</nav>\n" + "\n".join(map(_cell, book.cells)) + "\n</body></html>\n"
        )
        for stem in (path.stem, "index") if number == 0 else (path.stem,):
            write_atomically(folder / f"{stem}.html", page, overwrite=True)
