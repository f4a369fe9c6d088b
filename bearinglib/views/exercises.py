"""Checking a student's answers, without showing the right ones. They are in `exercises.toml`."""

import math
import tomllib
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError
from ..summary import Table

RIGHT, BLANK, NOT_YET = "Right.", "No answer yet.", "Not yet."
_CLOSE = "It is close. Give three figures, and check that your steps or your grid are fine enough."
_OTHER_UNITS = {
    "deg": (math.pi / 180, "That is in radians; give degrees."),
    "rpm": (math.pi / 30, "That is in rad/s; give rpm."),
    "percent": (0.01, "That is a fraction; give a percentage."),
}


@cache
def exercises() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def replies(exercise: str, name: str) -> list[tuple[float, float, str]]:
    """Ranges of answers, each with its reply. The first that holds an answer counts, and the last holds all."""
    entry = exercises()[exercise]

    def near(text: str, factor: float = 1) -> tuple[float, float]:
        rounding = 0.51 * 10.0 ** -len(text.partition(".")[2])
        middle, room = float(text), max(entry.get("within", 0.02) * abs(float(text)), rounding)
        return factor * middle - abs(factor) * room, factor * middle + abs(factor) * room

    right = entry["answers"][name]
    slips = [(*near(text), hint) for text, hint in entry.get("slips", {}).get(name, {}).items()]
    factors = [(10.0**power, "The digits are right; check the unit's prefix.") for power in (-6, -3, 3, 6)]
    factors += [(-1, "Check the sign."), *filter(None, [_OTHER_UNITS.get(name.rpartition("_")[2])])]
    slips += [(*near(right, factor), hint) for factor, hint in factors]
    slips += [(0.94 * float(right), 1.06 * float(right), _CLOSE), (-1e300, 1e300, entry["hint"])]
    return [(*near(right), RIGHT), *((low, high, f"{NOT_YET} {hint}") for low, high, hint in slips)]


def _reply(exercise: str, name: str, answer: Any) -> str:
    if answer is None:
        return BLANK
    if not isinstance(answer, str | bool) and not hasattr(answer, "units"):
        with suppress(TypeError, ValueError, OverflowError):
            number = float(np.asarray(answer).item())
            for low, high, reply in replies(exercise, name):
                if low <= number <= high:
                    return reply
    return f"{NOT_YET} Give one plain, finite number, with no unit after it: the name says which unit to use."


def check(exercise: str, **answers: Any) -> Table:
    """Say of each answer to an exercise that it is right, or give a hint. The right value is never shown.

    An answer is right within 2 %, or within the rounding of the solution's digits if that is more. An exercise
    whose answers lie close together has a closer limit.

    Parameters
    ----------
    exercise : str
        The notebook's number and the exercise's, such as "0.1".
    **answers : float or None
        Plain numbers, each in the unit that its name ends with. None is an answer left blank.

    Returns
    -------
    Table
        A reply for each answer.

    Raises
    ------
    InputError
        If there is no such exercise, or it has no answer of that name.

    Examples
    --------
    >>> check("3.2", wavelength=None, growth=6.1)
    wavelength  No answer yet.
    growth      Not yet. That is the growth over half a wavelength.
    """
    if not isinstance(exercise, str) or exercise not in exercises():
        raise InputError(f"There is no exercise {exercise!r}. Give its number as text, such as '0.1'.")
    names = exercises()[exercise]["answers"]
    if unknown := [name for name in answers if name not in names]:
        raise InputError(f"Exercise {exercise} has no answer {unknown[0]!r}. It asks for {', '.join(names)}.")
    if all(answer is None for answer in answers.values()):
        return Table([[BLANK]])
    return Table([(name, _reply(exercise, name, answers.get(name))) for name in names])
