"""A paper's claims beside what was computed, and what to conclude from them."""

import html
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..summary import Table

AGREES, DIFFERS, UNCHECKED = "agrees", "differs", "cannot be checked"
FINDING, OPEN, MINOR = "finding", "open", "minor"
MINOR_EFFECT = 0.1  # a real bearing's clearance and viscosity are seldom known better
COLUMNS = "claim", "paper", "computed", "tolerance", "verdict", "reason", "weight"
SCORECARD = "bearinglib_scorecard"  # marks the card in a notebook's saved outputs
_UNEXPLAINED, _BEYOND = "unexplained", "Our own results, beyond what was claimed"


@dataclass(frozen=True)
class Claim:
    claim: str
    paper: float | str
    computed: float | str | None
    tolerance: float | str | None
    verdict: str
    reason: str
    weight: str | None = None
    finding: str = ""
    beyond: str = ""


def _weight(effect: float | None, finding: str) -> str:
    if finding:
        return FINDING
    return MINOR if effect is not None and abs(effect) < MINOR_EFFECT else OPEN


class Scorecard:
    """A paper's claims beside what was computed. It shows what to conclude first, and every row last.

    Add claims with `number`, `statement` and `unchecked`. Verdicts follow from the numbers: "agrees",
    "differs" or "cannot be checked". Adding a claim again replaces its row, so a cell can be rerun.

    A claim that differs also has a weight. It is a "finding" if it comes with one: the conclusion that it
    changes. Otherwise it is "minor" if its `effect` is under 10 %, and "open" if that is larger or not known.

    Iterating gives the claims, each with `claim`, `paper`, `computed`, `tolerance`, `verdict`, `reason`,
    `weight` (None unless it differs), `finding` and `beyond`.

    Parameters
    ----------
    conclusion : str, optional
        A few lines on what to conclude.
    source : str, default "paper"
        The heading over the values that we compare with, such as "second solver".
    """

    def __init__(self, conclusion: str = "", source: str = "paper") -> None:
        self._conclusion, self._source = conclusion, source
        self._claims: dict[str, Claim] = {}
        self._rows: dict[str, list[str]] = {}

    def number(
        self,
        claim: str,
        paper: float,
        computed: float,
        tolerance: float,
        reason: str = "",
        degrees: bool = False,
        *,
        effect: float | None = None,
        finding: str = "",
        beyond: str = "",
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
            Why they differ, if they do; "unexplained" by default. Open rows with one reason are shown together.
        degrees : bool, default False
            Whether the three numbers are angles in degrees. They are then stored in radians.
        effect : float, optional
            The fraction by which the difference changes what a designer uses, such as a film or a load. By
            default it is the difference over the paper's value; or, for angles, the difference in radians.
        finding : str, optional
            The conclusion that changes if they differ. Rows with one finding are shown together.
        beyond : str, optional
            Our own result outside the range that the paper speaks of. It has no part in the verdict.
        """
        places, sign = max(0, 1 - math.floor(math.log10(tolerance))), "°" * degrees
        cells = (
            f"{paper:g}{sign}",
            f"{round(computed, places) + 0.0:.{places}f}{sign}",
            f"±{tolerance:.2g}{sign}",
        )
        stored = [float(value) * (math.pi / 180 if degrees else 1) for value in (paper, computed, tolerance)]
        if effect is None and (degrees or paper):
            effect = stored[1] - stored[0] if degrees else computed / paper - 1
        verdict = AGREES if abs(computed - paper) <= tolerance else DIFFERS
        self._add(claim, stored, cells, verdict, reason, effect, finding, beyond)

    def statement(
        self,
        claim: str,
        paper: str,
        computed: str,
        test: str,
        holds: bool,
        reason: str = "",
        *,
        effect: float | None = None,
        finding: str = "",
        beyond: str = "",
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
        effect : float, optional
            As for `number`, but with no default.
        finding, beyond : str, optional
            As for `number`.
        """
        cells, verdict = (paper, computed, test), AGREES if holds else DIFFERS
        self._add(claim, [*cells], cells, verdict, reason, effect, finding, beyond)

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
        self,
        claim: str,
        stored: list[Any],
        cells: tuple[str, str, str],
        verdict: str,
        reason: str,
        effect: float | None = None,
        finding: str = "",
        beyond: str = "",
    ) -> None:
        weight = _weight(effect, finding) if verdict == DIFFERS else None
        reason = "" if verdict == AGREES else reason or ("" if weight == FINDING else _UNEXPLAINED)
        paper, computed, tolerance = stored
        finding = finding if weight else ""
        self._claims[claim] = Claim(
            claim, paper, computed, tolerance, verdict, reason, weight, finding, beyond
        )
        self._rows[claim] = [claim, *cells, verdict, reason, weight or ""]

    def __iter__(self) -> Iterator[Claim]:
        return iter(self._claims.values())

    def _findings(self) -> list[str]:
        return list(dict.fromkeys(claim.finding for claim in self if claim.finding))

    def _questions(self) -> list[str]:
        by_reason: dict[tuple[str, str], list[str]] = {}
        for claim in (claim for claim in self if claim.weight == OPEN):
            _, paper, computed, *_ = self._rows[claim.claim]
            key = claim.reason, claim.claim if claim.reason == _UNEXPLAINED else ""
            by_reason.setdefault(key, []).append(f"{claim.claim}: {self._source}, {paper}; ours, {computed}.")
        return [
            f"{rows[0]} {reason[0].upper()}{reason[1:].rstrip('.')}."
            + (f" (The first of {len(rows)} rows.)" if rows[1:] else "")
            for (reason, _), rows in by_reason.items()
        ]

    def _lead(self) -> tuple[list[str], dict[str, list[str]]]:
        """What comes before the table: paragraphs, and then lists under their headings."""
        counts = Counter(claim.weight or claim.verdict for claim in self)
        names = {
            AGREES: "in agreement",
            MINOR: "with a minor difference",
            FINDING: "with a difference that leads to a finding",
            OPEN: "with an open difference",
            UNCHECKED: "that cannot be checked",
        }
        tally = ", ".join(f"{counts[kind]} {name}" for kind, name in names.items() if counts[kind])
        lists = {
            "Findings": self._findings(),
            "Open questions": self._questions(),
            _BEYOND: [claim.beyond for claim in self if claim.beyond],
        }
        paragraphs = [self._conclusion, f"Rows: {tally or 'none'}."]
        return [*filter(None, paragraphs)], {title: items for title, items in lists.items() if items}

    def _table(self) -> Table:
        header = "claim", self._source, "computed", "tolerance", "verdict", "weight", "reason"
        return Table([[*row[:5], row[6], row[5]] for row in self._rows.values()], header)

    def _lead_as_text(self) -> str:
        paragraphs, lists = self._lead()
        listed = ("\n- ".join([f"{title}:", *items]) for title, items in lists.items())
        return "\n".join([*paragraphs, *listed])

    def __repr__(self) -> str:
        return f"Scorecard\n{self._lead_as_text()}\n\n{self._table()!r}"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        def tagged(tag: str, *texts: str) -> str:
            return "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts)

        def folded(title: str, content: str) -> str:
            return f"<details><summary>{title}</summary>{content}</details>"

        paragraphs, lists = self._lead()
        parts = [tagged("p", *paragraphs)]
        for title, items in lists.items():
            listed = f"<ul>{tagged('li', *items)}</ul>"
            parts.append(folded(title, listed) if title == _BEYOND else f"<p><b>{title}</b></p>{listed}")
        parts.append(folded(f"Every row ({len(self._rows)})", self._table()._repr_html_()))
        page = f'<div class="scorecard tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'
        saved = {"rows": [*self._rows.values()], "lead": self._lead_as_text(), "findings": self._findings()}
        return {"text/plain": repr(self), "text/html": page}, {SCORECARD: saved}


def saved_card(book: Any) -> dict[str, Any]:
    """An executed notebook's card: its "rows" as in `COLUMNS`, its "lead" as text, and its "findings"."""
    outputs = (output for cell in book.cells for output in cell.get("outputs", ()))
    cards = [output["metadata"][SCORECARD] for output in outputs if SCORECARD in output.get("metadata", {})]
    return {"rows": [], "lead": "", "findings": []} | (cards[-1] if cards else {})
