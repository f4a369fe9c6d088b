"""A paper's claims beside what was computed."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..summary import Table

AGREES, DIFFERS, UNCHECKED = "agrees", "differs", "cannot be checked"
COLUMNS = "claim", "paper", "computed", "tolerance", "verdict", "reason"
SCORECARD = "bearinglib_scorecard"  # marks the rows in a notebook's saved outputs


@dataclass(frozen=True)
class Claim:
    claim: str
    paper: float | str
    computed: float | str | None
    tolerance: float | str | None
    verdict: str
    reason: str


class Scorecard:
    """A paper's claims beside what was computed, shown as a table.

    Add claims with `number`, `statement` and `unchecked`. Verdicts follow from the numbers: "agrees",
    "differs" or "cannot be checked". A `reason` is shown only if the verdict is not "agrees". Adding a claim
    again replaces its row, so a cell can be rerun.

    Iterating gives the claims, each with `claim`, `paper`, `computed`, `tolerance`, `verdict` and `reason`.
    """

    def __init__(self) -> None:
        self._claims: list[Claim] = []
        self._rows: list[list[str]] = []

    def number(
        self,
        claim: str,
        paper: float,
        computed: float,
        tolerance: float,
        reason: str = "",
        degrees: bool = False,
    ) -> None:
        """Add a numerical claim, which agrees if the two values are within `tolerance`.

        Parameters
        ----------
        claim : str
            What is claimed. It names the row.
        paper, computed : float
            The paper's value and the computed one, in the same unit.
        tolerance : float
            The largest difference that agrees, in that unit. It must be above 0, and sets the digits shown.
        reason : str, optional
            Why they differ, if they do; "unexplained" by default.
        degrees : bool, default False
            Whether the three numbers are angles in degrees. They are then stored in radians.
        """
        places, sign = max(0, 1 - math.floor(math.log10(tolerance))), "°" * degrees
        cells = (
            f"{paper:g}{sign}",
            f"{round(computed, places) + 0.0:.{places}f}{sign}",
            f"±{tolerance:.2g}{sign}",
        )
        stored = [float(value) * (math.pi / 180 if degrees else 1) for value in (paper, computed, tolerance)]
        self._add(claim, stored, cells, AGREES if abs(computed - paper) <= tolerance else DIFFERS, reason)

    def statement(
        self, claim: str, paper: str, computed: str, test: str, holds: bool, reason: str = ""
    ) -> None:
        """Add a claim in words.

        Parameters
        ----------
        claim : str
            What is claimed. It names the row.
        paper, computed : str
            What the paper says, and what was found.
        test : str
            What must be true for the claim to hold. It is shown as the tolerance.
        holds : bool
            Whether that is true.
        reason : str, optional
            Why they differ, if they do; "unexplained" by default.
        """
        self._add(
            claim, [paper, computed, test], (paper, computed, test), AGREES if holds else DIFFERS, reason
        )

    def unchecked(self, claim: str, paper: str, reason: str) -> None:
        """Add a claim that cannot be checked.

        Parameters
        ----------
        claim : str
            What is claimed. It names the row.
        paper : str
            What the paper says.
        reason : str
            Why it cannot be checked.
        """
        self._add(claim, [paper, None, None], (paper, "–", "–"), UNCHECKED, reason)

    def _add(
        self, claim: str, stored: list[Any], cells: tuple[str, str, str], verdict: str, reason: str
    ) -> None:
        reason = "" if verdict == AGREES else reason or "unexplained"
        # Running a cell again replaces its rows.
        at = next((k for k, old in enumerate(self._claims) if old.claim == claim), len(self._claims))
        self._claims[at : at + 1] = [Claim(claim, stored[0], stored[1], stored[2], verdict, reason)]
        self._rows[at : at + 1] = [[claim, *cells, verdict, reason]]

    def __iter__(self) -> Iterator[Claim]:
        return iter(self._claims)

    def __repr__(self) -> str:
        return repr(Table(self._rows, COLUMNS, "Scorecard"))

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        table = Table(self._rows, COLUMNS, "Scorecard")
        return {"text/plain": repr(table), "text/html": table._repr_html_()}, {
            SCORECARD: {"rows": self._rows}
        }
