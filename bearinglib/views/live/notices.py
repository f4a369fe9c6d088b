"""Starting a notebook: the plots' look, and warnings as readable notes."""

import html
import warnings
from typing import Any

from ...doubts import first_of_each, warnings_of
from ...errors import ValidityWarning, warn_validity

NOTICE = "bearinglib_warning"  # marks a warning in a notebook's saved outputs


def note_html(text: str, colour: str = "#E69F00") -> str:
    style = f"border-left:4px solid {colour};padding:2px 8px;line-height:1.4;margin:2px 0"
    return f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">{html.escape(text)}</div>'


def setup(oil_films: bool = True) -> None:
    """Start a notebook: set the plots' look, and show each `ValidityWarning` as a readable note.

    It changes Matplotlib's `rcParams` and `warnings.showwarning` for the whole process. Each solver is compiled
    when it is first used, once for each version; in JupyterLab a notice then says so.

    Parameters
    ----------
    oil_films : bool, optional
        Has no effect, and is accepted so that readers' copies of the notebooks keep running.
    """
    import matplotlib as mpl
    from IPython.display import display

    from ..charts import STYLE
    from .compiling import announce_compiling

    mpl.rcParams.update(STYLE)  # type: ignore[arg-type]
    standard = getattr(warnings.showwarning, "standard", warnings.showwarning)

    def show(message: Any, category: Any, *where: Any, **more: Any) -> None:
        if not issubclass(category, ValidityWarning):
            standard(message, category, *where, **more)
            return
        text = f"Validity: {message}"
        display({"text/plain": text, "text/html": note_html(text)}, raw=True, metadata={NOTICE: str(message)})

    show.standard = standard  # type: ignore[attr-defined]
    warnings.showwarning = show
    announce_compiling()


def show_warnings(*results: Any, besides: Any = ()) -> tuple[str, ...]:
    """Give the warnings of results that were solved quietly, but only the first of those that differ in numbers alone.

    Parameters
    ----------
    *results : object
        Results, lists of them, or texts; those that matter most first.
    besides : object, optional
        A result whose warnings have been shown already.

    Returns
    -------
    tuple of str
        Those that it gave, as for `write_results`.
    """
    texts = tuple(text for text in first_of_each(besides, *results) if text not in warnings_of(besides))
    for text in texts:
        warn_validity(text)
    return texts
