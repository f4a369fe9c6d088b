"""Tables that read well both in a terminal and in Jupyter."""

import html
import math
from collections.abc import Iterable, Sequence
from typing import Any

from .doubts import HasWarnings

Row = tuple[str, str]

PER_SI = {
    "µm": 1e6,
    "mm": 1e3,
    "ms": 1e3,
    "mrad": 1e3,
    "kN": 1e-3,
    "kPa": 1e-3,
    "MPa": 1e-6,
    "°": 180 / math.pi,
    "rpm": 30 / math.pi,
    "mPa·s": 1e3,
    "mL/s": 1e6,
    "mm²/s": 1e6,
    "MN/m": 1e-6,
    "kN·s/m": 1e-3,
    "millionths": 1e6,
}


def shown(value: Any, unit: str = "", figures: int = 4) -> str:
    """Format an SI value, or an array of them, to four figures in a display unit.

    Parameters
    ----------
    value : float or numpy.ndarray
        In SI.
    unit : str, optional
        The value is converted for "µm", "mm", "ms", "mrad", "kN", "kPa", "MPa", "°", "rpm", "mPa·s", "mL/s", "MN/m",
        "kN·s/m", "mm²/s" and "millionths". Any other text is only appended, so it must name the SI unit.
    figures : int, optional
        How many, if not four.

    Returns
    -------
    str
        The number and its unit.

    Examples
    --------
    >>> shown(6.449e-6, "µm")
    '6.449 µm'
    """

    def digits(item: Any) -> str:
        if getattr(item, "ndim", 0):
            return "[" + ", ".join(map(digits, item)) + "]"
        return f"{float(f'{item * PER_SI.get(unit, 1) + 0.0:.{figures}g}'):.{max(figures, 6)}g}"

    return f"{digits(value)}{'' if unit in ('', '°') else ' '}{unit}"


def coefficient_entries(stiffness: Any, damping: Any) -> dict[str, float]:
    """Two 2×2 matrices by the names of their entries, kxx to cyy."""
    return {
        f"{letter}{row}{column}": float(matrix[i, j])
        for letter, matrix in (("k", stiffness), ("c", damping))
        for i, row in enumerate("xy")
        for j, column in enumerate("xy")
    }


class Table:
    """Rows of text that read well both in a terminal and in Jupyter.

    Every cell is escaped, so nothing in it becomes markup or mathematics.

    Parameters
    ----------
    rows : iterable of sequences
        Rows of one length. A cell is text, or a number or array, which is shown to four figures.
    header : sequence of str, optional
        A heading for each column.
    title : str, optional
        The caption.
    notes : iterable of str, optional
        Lines to print under it.

    Attributes
    ----------
    rows : list of list of str
        The cells, as text.
    header : list of str
        The headings; empty if there are none.
    title : str
        The caption.
    notes : list of str
        The lines under it.

    Examples
    --------
    >>> Table([("film", shown(2e-5, "µm")), ("ratio", 2 / 3)], title="Result")
    Result
      film   20 µm
      ratio  0.6667
    """

    def __init__(
        self,
        rows: Iterable[Sequence[Any]],
        header: Sequence[str] = (),
        title: str = "",
        notes: Iterable[str] = (),
    ) -> None:
        self.rows = [[cell if isinstance(cell, str) else shown(cell) for cell in row] for row in rows]
        self.header, self.title, self.notes = list(header), title, list(notes)

    def __repr__(self) -> str:
        rows = [self.header, *self.rows] if self.header else self.rows
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows] + self.notes
        return "\n".join([self.title, *("  " + line for line in lines)] if self.title else lines)

    def _repr_html_(self) -> str:
        def line(cells: Sequence[str], tag: str) -> str:
            inner = (f'<{tag} style="text-align:left">{html.escape(cell)}</{tag}>' for cell in cells)
            return f"<tr>{''.join(inner)}</tr>"

        style = "caption-side:top;text-align:left;font-weight:bold;white-space:nowrap"
        caption = f'<caption style="{style}">{html.escape(self.title)}</caption>' if self.title else ""
        head = f"<thead>{line(self.header, 'th')}</thead>" if self.header else ""
        body = "".join(line(row, "td") for row in self.rows)
        opening = '<table class="tex2jax_ignore mathjax_ignore" style="table-layout:auto">'
        notes = (f'<p class="tex2jax_ignore mathjax_ignore">{html.escape(note)}</p>' for note in self.notes)
        return f"{opening}{caption}{head}<tbody>{body}</tbody></table>{''.join(notes)}"


class Summary(HasWarnings):
    """Gives a result its table, from the rows that it lists, with its warnings under them."""

    def rows(self) -> list[Row]:
        """What the result prints: each name with its value, as text."""
        raise NotImplementedError

    def table(self) -> Table:
        """Those rows as a `Table`, with any warnings."""
        return Table(self.rows(), title=type(self).__name__, notes=self._notes())

    def _notes(self) -> list[str]:
        return [f"Warning: {warning}" for warning in self.warnings]

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()
