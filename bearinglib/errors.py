"""The errors and the warning that the library raises."""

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
_RECORD = ContextVar[list[str] | None]("record", default=None)


class BearingError(Exception):
    """Base of every error that the library raises on purpose."""


class InputError(BearingError, ValueError):
    """An argument or a file that cannot be used. The message says what is allowed."""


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
    if (record := _RECORD.get()) is not None and not _on_main_thread():
        record.append(message)
        return
    frame: FrameType | None = sys._getframe()
    level = 1
    # "<string>" is the __init__ that a dataclass generates.
    while frame and frame.f_back and frame.f_code.co_filename.startswith((_PACKAGE, "<string>")):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ValidityWarning, stacklevel=level)


@contextmanager
def quietly() -> Iterator[None]:
    """Silence every `ValidityWarning` within a `with` block.

    It is for the trial cases of a search, whose warnings say nothing of its answer. Errors and other warnings
    still come through. The cases of a `sweep` still fill its `warning` column.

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
        yield record


def warn_if_too_thick_for_gas(viscosity: float, remedy: str = "") -> None:
    if viscosity > 2e-4:
        warn_validity(
            f"The film is solved as a gas, but no gas has {viscosity:g} Pa·s; air has 18e-6. {remedy}".strip()
        )


def warn_if_rarefied(min_film: float, ambient_pressure: float, remedy: str = "Give mean_free_path.") -> None:
    """A gas slips along the walls when its molecules' free path is not small beside the film."""
    knudsen = 68e-9 * 101325 / ambient_pressure / min_film  # 68 nm: room air
    if knudsen > 0.05:
        warn_validity(f"The Knudsen number is {knudsen:.2g} for air, so slip matters. {remedy}")
