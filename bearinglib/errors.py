"""The errors and the warning that the library raises."""

import sys
import warnings
from contextlib import AbstractContextManager
from pathlib import Path
from types import FrameType

_PACKAGE = str(Path(__file__).parent)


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


def warn_validity(message: str) -> None:
    """Warn at the caller's own line, however deep in the library the check sits."""
    frame: FrameType | None = sys._getframe()
    level = 1
    # "<string>" is the __init__ that a dataclass generates.
    while frame and frame.f_back and frame.f_code.co_filename.startswith((_PACKAGE, "<string>")):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ValidityWarning, stacklevel=level)


def quietly() -> AbstractContextManager[None]:
    """For the trial cases of a search, whose warnings say nothing of its answer."""
    return warnings.catch_warnings(action="ignore", category=ValidityWarning)


def warn_if_rarefied(min_film: float, ambient_pressure: float) -> None:
    """A gas slips along the walls when its molecules' free path is not small beside the film."""
    knudsen = 68e-9 * 101325 / ambient_pressure / min_film  # 68 nm: room air
    if knudsen > 0.05:
        warn_validity(f"The Knudsen number is {knudsen:.2g} for air: slip, which is not modelled, matters.")
