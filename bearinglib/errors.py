"""The errors and the warning that the library raises."""

import contextlib
import dataclasses
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from pathlib import Path
from types import FrameType
from typing import Any

_PACKAGE = str(Path(__file__).parent)
# `warnings.catch_warnings` changes every thread's filters, so each thread keeps its own wishes here.
_QUIET = ContextVar("quiet", default=False)
_GATHERED = ContextVar[list[str] | None]("gathered", default=None)
_RECORD = ContextVar[list[str] | None]("record", default=None)


class BearingError(Exception):
    """Base of every error that the library raises on purpose."""


class InputError(BearingError, ValueError):
    """An argument or a file that cannot be used. The message says what is allowed."""


class ArgumentError(InputError, TypeError):
    """An argument is unknown, missing or of the wrong type."""


class FilmCollapse(BearingError):
    """The surfaces touch, or no steady or periodic state exists."""


class ConvergenceError(BearingError):
    """A solver stopped short of its tolerance. The message gives the residual."""


class ValidityWarning(UserWarning):
    """The numbers solve the model, but the case lies outside the model's range."""


def _on_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def warn_validity(message: str) -> None:
    """Warn at the caller's own line, however deep in the library the check sits."""
    if _QUIET.get():
        return
    if (gathered := _GATHERED.get()) is not None:
        gathered.append(message)
        return
    if (record := _RECORD.get()) is not None and not _on_main_thread():
        record.append(str(message))
        return
    frame: FrameType | None = sys._getframe()
    level = 1
    # "<string>" is the __init__ that a dataclass generates.
    passed = _PACKAGE, "<string>", contextlib.__file__, dataclasses.__file__
    while frame and frame.f_back and frame.f_code.co_filename.startswith(passed):
        frame, level = frame.f_back, level + 1
    warnings.warn(str(message), ValidityWarning, stacklevel=level)


@contextmanager
def quietly() -> Iterator[None]:
    """Silence every `ValidityWarning` within a `with` block.

    It is for the trial cases of a search, whose warnings say nothing of its answer. Errors and other warnings
    still come through. Results still hold theirs in `warnings`, and a `sweep` still fills its `warning` column.

    Returns
    -------
    context manager
        For a `with` statement.

    Examples
    --------
    >>> from bearinglib import to_si
    >>> with quietly():
    ...     to_si(3000, "speed", "speed")  # would warn that rpm may be meant
    3000.0
    """
    with ExitStack() as undo:
        undo.callback(_QUIET.reset, _QUIET.set(True))
        if _on_main_thread():  # for a ValidityWarning that the caller's own code gives
            undo.enter_context(warnings.catch_warnings(action="ignore", category=ValidityWarning))
        yield


@contextmanager
def gathering() -> Iterator[list[str]]:
    """Collect the library's warnings within a `with` block. They are still shown, when it ends.

    A result holds its own in `warnings`. This is for the searches that return a bare number.

    Returns
    -------
    context manager
        It gives a list, which fills with the warnings' texts.

    Examples
    --------
    >>> from bearinglib import JournalBearing
    >>> large = JournalBearing(diameter="400 mm", length="200 mm", radial_clearance="400 um", viscosity="10 cP")
    >>> with gathering() as doubts:
    ...     onset = large.threshold_speed(mass="5000 kg", load="49 kN")
    >>> "turbulent" in doubts[0]
    True
    """
    gathered: list[str] = []
    outer, quiet = _GATHERED.set(gathered), _QUIET.set(False)
    try:
        yield gathered
    finally:
        _GATHERED.reset(outer)
        _QUIET.reset(quiet)
        for message in dict.fromkeys(gathered):
            warn_validity(message)


class _Router:
    """While any thread records, sends each warning to the record of the thread that gave it."""

    def __init__(self) -> None:
        self._lock, self._users, self._undo = threading.Lock(), 0, ExitStack()

    def __enter__(self) -> None:
        with self._lock:
            self._users += 1
            if self._users > 1:
                return
            self._undo.enter_context(warnings.catch_warnings(action="always"))
            standard = warnings.showwarning

            def route(message: Any, *where: Any, **more: Any) -> None:
                if (record := _RECORD.get()) is None:
                    standard(message, *where, **more)
                else:
                    record.append(str(message))

            warnings.showwarning = route

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                self._undo.close()


_ROUTER = _Router()


@contextmanager
def recorded() -> Iterator[list[str]]:
    """The texts of all the warnings that this thread gives, which are then not shown."""
    record: list[str] = []
    with _ROUTER, ExitStack() as undo:
        undo.callback(_RECORD.reset, _RECORD.set(record))
        undo.callback(_QUIET.reset, _QUIET.set(False))
        undo.callback(_GATHERED.reset, _GATHERED.set(None))
        yield record
