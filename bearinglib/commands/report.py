"""A run as one self-contained page, and a batch's index of them. Every text is escaped, and there is no script."""

import base64
import html
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ..design.outcome import margins
from ..errors import InputError
from ..files.atomic import write_atomically
from ..files.storing.writers import read_results
from ..quantities import for_people, text_in_us_units
from ..summary import Table
from ..version import UNRECORDED
from . import collection
from .batch import TABLES, all_warnings, stem_of

_MARK = '<meta name="generator" content="bearinglib report">'
_PAGES, _READ = "reports", " Read the warnings."
_STYLE = """
body { font: 10.5pt/1.4 system-ui, sans-serif; color: #111; max-width: 62em; margin: 2em auto; padding: 0 1em }
h1 { font-size: 17pt; margin: 0 } h2 { font-size: 12pt; margin: 1.2em 0 .3em; break-after: avoid }
table { border-collapse: collapse } th, td { padding: .15em .8em .15em 0; border-bottom: 1px solid #ddd }
td { vertical-align: top } tr, img, li, table { break-inside: avoid } p, ul { margin: .3em 0 }
dl { columns: 2 22em; margin: 0 }
dl div { display: flex; gap: 1em; border-bottom: 1px solid #ddd; break-inside: avoid }
dt { flex: 0 0 13.5em } dd { margin: 0; overflow-wrap: anywhere; white-space: pre-line }
img { max-width: 100%; display: block }
.verdict { font-size: 13pt; font-weight: bold; border-left: 6px solid #888; padding: .3em .6em; margin: .8em 0 }
.True { border-color: #009E73 } .False { border-color: #D55E00 } .small { color: #555 }
.margins td:nth-child(-n+5) { white-space: nowrap } caption { padding-top: 1em }
@page { margin: 15mm } @media print { body { margin: 0; font-size: 8.5pt } img { max-width: 85% } }
"""


def _tag(name: str, text: object, kind: str = "") -> str:
    return f"<{name}{f' class={kind!r}' if kind else ''}>{html.escape(str(text))}</{name}>"


def _listed(title: str, items: list[str]) -> str:
    return f"{_tag('h2', title)}<ul>{''.join(_tag('li', item) for item in items or ['None.'])}</ul>"


def _page(title: str, *parts: str) -> str:
    head = f'<meta charset="utf-8">{_MARK}{_tag("title", title)}<style>{_STYLE}</style>'
    body = _tag("h1", title) + "".join(parts)
    return f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body>{body}</body></html>\n'


def verdict_of(results: Mapping[str, Any], warnings: list[str]) -> str:
    """The review's; and a notebook's own, such as that on an engine's film."""
    words = (
        results["review"]["verdict"] if "review" in results else "No limits were given, so nothing is judged."
    )
    own = f" Beside its roughness: {results['verdict']}." if "verdict" in results else ""
    return words.removesuffix(_READ) + own + _READ * bool(warnings)


def _named(values: Mapping[str, Any], beside: Mapping[str, Any], units: str) -> str:
    def text_of(name: str, value: Any) -> str:
        if name == "tolerances":
            ends = {key: [for_people(key, one, units=units) for one in pair] for key, pair in value.items()}
            return "\n".join(f"{key} {low} to {high}" for key, (low, high) in ends.items())
        if isinstance(value, dict):
            return "\n".join(
                filter(None, (for_people(name, {key: one}, units=units) for key, one in value.items()))
            )
        return for_people(name, value, beside, units=units)

    texts = ((name, text_of(name, value)) for name, value in values.items())
    lines = (f"<div>{_tag('dt', name)}{_tag('dd', text)}</div>" for name, text in texts)
    return f"<dl>{''.join(lines)}</dl>"


def tables_of(results: Mapping[str, Any], units: str) -> Iterator[Table]:
    """Those of the results that are lists of rows."""
    for title, rows in results.items():
        if isinstance(rows, list) and rows and all(isinstance(row, dict) for row in rows):
            names = [name for name in rows[0] if name != "warning"]
            yield Table(
                [[for_people(name, row.get(name), units=units) for name in names] for row in rows],
                names,
                title,
            )


def _turned(table: Table) -> Table:
    """A wide table is given a row for each name, so that it fits the paper."""
    if len(table.header) <= 8:
        return table
    header, *rows = zip(table.header, *table.rows, strict=True)
    return Table(rows, header, table.title)


def _figures(book: Any, of_review: bool) -> Iterator[str]:
    for cell in book.cells:
        for output in cell.get("outputs", ()) if collection.tagged(cell, "review") == of_review else ():
            if picture := output.get("data", {}).get("image/png"):
                data = base64.b64encode(base64.b64decode(picture)).decode()
                yield f'<img alt="A figure of this case" src="data:image/png;base64,{data}">'


def case_page(book: Any, saved: Mapping[str, Any], units: str, name: str = "") -> str:
    """From an executed notebook and its results file."""
    results, convert = saved["results"], text_in_us_units if units == "us" else str
    review = results.get("review")
    table = margins(review, units) if review else Table([])
    table.title, table.notes = "", [*map(convert, table.notes)]
    warnings = all_warnings(book, dict(saved))
    own = [text for text in warnings if not review or text not in review["warning_cases"]]
    is_good = None if results.get("passed") and warnings else results.get("passed")
    given = {key: one for key, one in saved["parameters"].items() if one is not None}
    numbers = {key: one for key, one in results.items() if key not in (*TABLES, "passed")}
    return _page(
        ": ".join(filter(None, [collection.title_of(book), name])),
        _tag("p", f"bearinglib {saved.get('version', UNRECORDED)}, notebook {saved['notebook']}", "small"),
        _tag("p", verdict_of(results, warnings), f"verdict {is_good}"),
        f'<div class="margins">{table._repr_html_()}</div>' if review else "",
        *_figures(book, of_review=True),
        _listed("Warnings at the values given", [*map(convert, own)]) if own or not table.notes else "",
        _tag("h2", "Inputs") + _named(given, results, units),
        _tag("h2", "Results at those values") + _named(numbers, results, units),
        _tag("p", "A dash is a value that is infinite, or that does not apply.", "small")
        * (None in numbers.values()),
        *(_turned(one)._repr_html_() for one in tables_of(results, units)),
        _tag("h2", "Figures") + "".join(_figures(book, of_review=False)),
        _listed(
            "What the model assumes",
            book.metadata.get("bearinglib", {}).get("assumptions", ["Not recorded."]),
        ),
    )


def _is_report(path: Path) -> bool:
    return path.is_file() and _MARK.encode() in path.read_bytes()[:300]


def has_pages(folder: Path) -> bool:
    return any(map(_is_report, (folder / _PAGES).glob("*.html")))


def check_place(path: Path) -> None:
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"--report {path}: give a name that ends in .html.")
    if path.exists() and not _is_report(path):
        raise InputError(f"{path} exists and is not an earlier report. Choose another name.")


def write_page(path: Path, page: str) -> None:
    check_place(path)
    write_atomically(path, page.encode(), overwrite=True)


def write_index(table: Any, folder: Path, index: Path, units: str) -> None:
    """A page for each case of a batch that ran, and an index of them all. Pages of other cases go."""
    pages, rows = {}, []
    for number, case in enumerate(table.to_dict("records"), start=1):
        name, stem = str(case["name"]), stem_of(number, str(case["name"]))
        cells = [_tag("td", name), _tag("td", f"The run failed. {case['error']}"), "<td></td><td></td>"]
        if case["status"] == "ok":
            book, saved = collection.read(folder / f"{stem}.ipynb"), read_results(folder / f"{stem}.json")
            pages[path := folder / _PAGES / f"{stem}.html"] = case_page(book, saved, units, name)
            link = quote(Path(os.path.relpath(path, index.parent)).as_posix())
            review = saved["results"].get("review")
            lines = [f"{row[0]} {row[3]}" for row in margins(review, units).rows] if review else []
            texts = verdict_of(saved["results"], []), "; ".join(lines), len(all_warnings(book, saved))
            cells = [
                f'<td><a href="{link}">{html.escape(name)}</a></td>',
                *(_tag("td", text) for text in texts),
            ]
        rows.append(f"<tr>{''.join(cells)}</tr>")
    for path in filter(_is_report, (folder / _PAGES).glob("*.html")):
        if path not in pages:
            path.unlink()
    for path, page in pages.items():
        write_page(path, page)
    header = "".join(f'<th align="left">{word}</th>' for word in ("case", "verdict", "margins", "warnings"))
    write_page(index, _page(f"Cases in {folder.name}", f"<table><tr>{header}</tr>{''.join(rows)}</table>"))
