"""An engine bearing at each of its speeds."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ..doubts import HasWarnings, first_of_each, keeps_warnings
from ..errors import warn_validity
from ..heat import heat_balance
from ..journal.duty import Duty
from ..quantities import for_people
from ..summary import Summary, Table, shown
from ..sweep import sweep
from .verdict import CLEAR

_COLUMNS = ["speed", "specific_load", "min_film", "friction_power", "film_temperature", "error", "warning"]


@dataclass(frozen=True)
class AtSpeed(HasWarnings):
    specific_load: float
    min_film: float
    max_pressure: float
    friction_power: float
    film_temperature: float

    def results(self) -> dict[str, float]:
        return vars(self).copy()


@keeps_warnings
def at_speed(bearing: Any, duty: Duty, *, is_held: bool, heating: dict[str, Any] | None) -> AtSpeed:
    """The thinner of two films: at the bearing's own viscosity, if that `is_held`, and at the speed's own heat balance,
    if `heating` gives `heat_balance` its oil and supply_temperature.
    """
    hot = heat_balance(bearing, duty=duty, **heating) if heating else None
    orbits = [*([bearing.orbit(duty)] if is_held else []), *([hot.state] if hot else [])]
    worst = min(orbits, key=lambda orbit: orbit.min_film)
    return AtSpeed(
        duty.max_load / (bearing.length * bearing.diameter),
        worst.min_film,
        max(orbit.max_pressure for orbit in orbits),
        worst.friction_power,
        hot.temperature if hot else math.nan,
    )


@dataclass(frozen=True, repr=False, eq=False)
class SpeedRange(Summary):
    """`frame` has a row for each speed, in SI. Only speeds that the reader gave `are_judged`."""

    frame: Any
    are_judged: bool

    @classmethod
    def of(
        cls, solve: Callable[[float], AtSpeed], speeds: Sequence[float], *, are_judged: bool
    ) -> "SpeedRange":
        doubts: list[str] = []

        def noted(speed: float) -> AtSpeed:
            doubts.extend((found := solve(speed)).warnings)
            return found

        frame = sweep(noted, {"speed": speeds}, n_jobs=1, progress=False).reindex(columns=_COLUMNS)
        found = cls(frame, are_judged)
        object.__setattr__(found, "warnings", first_of_each(*doubts) if are_judged else ())
        return found

    @property
    def thinnest(self) -> tuple[float, float] | None:
        """The least film of the speeds that are judged, and its speed. One with no answer counts as no film."""
        films = self.frame.min_film.fillna(0.0)
        return (films.min(), self.frame.speed[films.idxmin()]) if self.are_judged and len(films) else None

    @property
    def greatest_load(self) -> float:
        """The specific load of the speeds that are judged."""
        return max([0.0, *self.frame.specific_load.dropna()]) if self.are_judged else 0.0

    def _faults(self, roughness: float, limits: Any) -> list[str]:
        def fault(row: Any) -> str:
            broken = {
                "no answer": bool(row.error),
                "the surfaces may touch": row.min_film < CLEAR * roughness,
                "under least_film": row.min_film < (limits.allowed_film or 0),
                "over max_specific_load": row.specific_load > (limits.allowed_load or math.inf),
            }
            return ", ".join(words for words, is_broken in broken.items() if is_broken)

        return [fault(row) for row in self.frame.itertuples()]

    def judge(self, roughness: float, limits: Any) -> list[dict[str, Any]]:
        """The rows, each with what `fails` there. A warning names the speeds that do."""
        faults = self._faults(roughness, limits)
        failed = [
            f"{shown(speed, 'rpm')} ({why})"
            for speed, why in zip(self.frame.speed, faults, strict=True)
            if why
        ]
        if failed:
            more = (
                ""
                if self.are_judged
                else " The verdict is for your speed alone: give speeds to include others."
            )
            warn_validity(f"The bearing fails at {' and '.join(failed)}.{more}")
        return self.frame.assign(fails=faults).to_dict("records")

    def table(self) -> Table:
        names = [name for name in _COLUMNS[:-1] if self.frame[name].fillna("").astype(bool).any()]
        rows = [[for_people(name, row[name]) for name in names] for row in self.frame.to_dict("records")]
        title = (
            "At each of your speeds" if self.are_judged else "At other speeds, which the verdict leaves out"
        )
        return Table(rows, names, title)
