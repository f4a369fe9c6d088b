"""Turns the notebooks' mentions of equations, figures and sources into links.

The notebooks number things in plain text, because GitHub and JupyterLab have no labels.
"""

import re
from collections.abc import Callable, Mapping
from typing import Any

NUMBERED_EQUATION = re.compile(r"\$\$([^$]+?)\s*\\qquad \((\d+(?:\.\d+)?|[A-Z])\)\$\$")
CAPTION = re.compile(r"> \*\*Figure (\d+\.\d+)\.\*\*")
_NOT_PROSE = re.compile(
    r"(```.*?```|`[^`\n]*`|\$\$.+?\$\$|\$[^$]+\$|\[[^]\n]*\]\([^)]*\)|^#[^\n]*)", re.S | re.M
)
_EQUATIONS_CITED = re.compile(r"\b(?:Eqs?\.|Equations?) \([\w.]+\)(?:(?:,| and| to) \([\w.]+\))*")
_FIGURES_CITED = re.compile(r"(?<!\*\*)\bFigures? \d+\.\d+(?:(?:,| and| to) \d+\.\d+)*")
_INITIALS = r"(?:[A-Z]\.(?:-[A-Z]\.)? )+"
_AUTHOR = rf"{_INITIALS}(?:van )?[A-Z]\w+"
_AUTHORS = re.compile(rf"{_AUTHOR}(?:(?:, | and ){_AUTHOR})*")
_CITATION = re.compile(rf"^[->] (?={_AUTHOR}).*", re.M)


def anchor(kind: str, name: str) -> str:
    return re.sub(r"\W+", "-", f"{kind} {name}").lower()


def _equation_anchor(page: str, number: str) -> str:
    """A paper's own numbers have no point, and recur from one paper to the next."""
    return anchor("equation", number if "." in number else f"{page[:2]} paper {number}")


def _mentions(citation: str) -> list[str]:
    """What the text calls a citation's works: "Lund and Thomsen"; or with more authors, the first alone."""
    names = [re.sub(_INITIALS, "", authors) for authors in _AUTHORS.findall(citation)]
    return names + [name.partition(",")[0] for name in names if "," in name]


def _link(text: str, address: str | None) -> str:
    return f'<a href="{address}">{text}</a>' if address else text


def _in_prose(source: str, change: Callable[[str], str]) -> str:
    parts = _NOT_PROSE.split(source)
    parts[::2] = map(change, parts[::2])
    return "".join(parts)


def _source_anchor(citation: str) -> str:
    return anchor("cited" if citation[0] == ">" else "source", _mentions(citation)[0])


def _anchored(citation: re.Match[str]) -> str:
    return f'{citation[0][:2]}<span id="{_source_anchor(citation[0])}"></span>{citation[0][2:]}'


def _places(page: str, citations: list[str]) -> dict[str, str]:
    """Each name's citation. A name that goes with works of different years could mean either, and is left out."""
    places: dict[str, str] = {}
    years: dict[str, set[str]] = {}
    for citation in citations:
        dated = set(re.findall(r"\b(?:18|19|20)\d\d\b", citation))
        for name in _mentions(citation):
            places[name] = f"{page}.html#{_source_anchor(citation)}"
            years[name] = years.get(name, dated) & dated
    return {name: place for name, place in places.items() if years[name]}


def _sources_linked(text: str, unlinked: dict[str, str]) -> str:
    """Each is taken out of `unlinked`, so that only a cell's first mention is linked."""
    if not unlinked:
        return text
    names = "|".join(map(re.escape, sorted(unlinked, key=len, reverse=True)))
    whole = rf"\b(?:{names})\b(?! and (?:van )?[A-Z]| number)"  # "Blok" is not "Blok and van Rossum"
    return re.sub(whole, lambda match: _link(match[0], unlinked.pop(match[0], None)), text)


class Links:
    """Where everything in the book is, from its notebooks by page name."""

    def __init__(self, books: Mapping[str, Any]) -> None:
        self._addresses: dict[str, str] = {}
        self._sources: dict[str, dict[str, str]] = {}
        self._papers: dict[str, str] = {}
        for page, book in books.items():
            text = "\n\n".join(cell.source for cell in book.cells if cell.cell_type == "markdown")
            anchors = [_equation_anchor(page, number) for _, number in NUMBERED_EQUATION.findall(text)]
            anchors += [anchor("figure", number) for number in CAPTION.findall(text)]
            self._addresses |= {name: f"{page}.html#{name}" for name in anchors}
            citations = _CITATION.findall(text)
            self._sources[page] = _places(page, citations)
            if citations and book.metadata.get("bearinglib", {}).get("paper"):
                paper = _mentions(citations[0])[0]
                self._papers[paper] = self._sources[page][paper]

    def linked(self, page: str, source: str) -> str:
        """A Markdown cell as MyST, with anchors on what it defines and links to what it cites."""
        if _CITATION.search(source):
            source = _CITATION.sub(_anchored, source)
        else:
            unlinked = self._papers | self._sources[page]
            source = _in_prose(source, lambda text: _sources_linked(text, unlinked))
        source = _in_prose(source, lambda text: self._numbers_linked(page, text))
        return NUMBERED_EQUATION.sub(
            lambda match: f"({_equation_anchor(page, match[2])})=\n$${match[1]} \\tag{{{match[2]}}}$$", source
        )

    def _numbers_linked(self, page: str, text: str) -> str:
        def equation(match: re.Match[str]) -> str:
            return _link(match[0], self._addresses.get(_equation_anchor(page, match[1])))

        def figure(match: re.Match[str]) -> str:
            return _link(match[0], self._addresses.get(anchor("figure", match[0])))

        text = _EQUATIONS_CITED.sub(lambda cited: re.sub(r"\(([\w.]+)\)", equation, cited[0]), text)
        return _FIGURES_CITED.sub(lambda cited: re.sub(r"\d+\.\d+", figure, cited[0]), text)
