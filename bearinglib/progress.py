"""Telling the user that a long solve is still at work."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from .errors import InputError

Progress = bool | Callable[[], object] | None
_PATIENCE = 3.0  # seconds before a bar appears


def has_front_end() -> bool:
    """A notebook's front end offers the kernel a keyboard. papermill and its kin do not."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    kernel = getattr(shell, "kernel", None)
    return bool(kernel and kernel.get_parent().get("content", {}).get("allow_stdin"))


@contextmanager
def reporting(progress: Progress) -> Iterator[Callable[[str], object]]:
    """Gives a function to call at each step, with what is being done."""
    if callable(progress):
        call = progress
        yield lambda _: call()
        return
    if progress not in (None, True, False):
        raise InputError(f"progress={progress!r:.60}: give True, False, None or a function of no arguments.")
    if progress is None:
        progress = has_front_end() or bool(sys.stderr and sys.stderr.isatty())
    if not progress:
        yield lambda _: None
        return
    from tqdm import tqdm

    stream = sys.stdout if has_front_end() else sys.stderr  # JupyterLab shows stderr as an error
    with tqdm(file=stream, delay=_PATIENCE, leave=False, bar_format="{desc} [{elapsed}]") as bar:

        def report(doing: str) -> None:
            bar.set_description_str(doing, refresh=False)
            bar.update()

        yield report
