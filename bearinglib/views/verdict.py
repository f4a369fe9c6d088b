"""An oil film beside its surfaces' roughness, at a given viscosity and with a heat balance."""

import math
from dataclasses import dataclass
from typing import Any

from ..errors import BearingError, FilmCollapse
from ..fed import FedOrbit
from ..heat import HeatBalance
from ..journal.orbit.result import Orbit
from ..summary import Row, Summary, shown

CLEAR = 3.0  # film over roughness, by a common rule of thumb


@dataclass(frozen=True, repr=False)
class FilmVerdict(Summary):
    """An oil film beside its surfaces' roughness, at a given viscosity and with a heat balance.

    The thinner film decides. It runs clear if it is at least 3 times the roughness, a common rule of thumb.

    Parameters
    ----------
    orbit : Orbit or FedOrbit
        The journal's orbit.
    viscosity : float or None
        That of `orbit` [Pa s], or None if it is the heat balance's own.
    balance : HeatBalance or BearingError
        The heat balance, or the error that says why there is none.
    roughness : float
        The surfaces' roughness [m]. It must be above 0, which is not checked.
    elsewhere : (float, float), optional
        The thinnest film at the engine's other speeds [m], and that speed [rad/s]. It counts in the verdict.

    Attributes
    ----------
    worst : float
        The least film over the roughness [-]; 0 if the heated film collapses.
    verdict : str
        "runs clear", "runs clear, but heat is unchecked" or "the surfaces may touch".
    """

    orbit: Orbit | FedOrbit
    viscosity: float | None
    balance: HeatBalance | BearingError
    roughness: float
    elsewhere: tuple[float, float] | None = None

    @property
    def worst(self) -> float:
        """The least film over the roughness. A heated film that collapses counts as none."""
        films = [self.orbit.min_film, self.elsewhere[0] if self.elsewhere else math.inf]
        if isinstance(self.balance, HeatBalance):
            films.append(self.balance.state.min_film)
        return 0.0 if isinstance(self.balance, FilmCollapse) else min(films) / self.roughness

    @property
    def verdict(self) -> str:
        """Whether the film runs clear of the roughness, in words."""
        if self.worst < CLEAR:
            return "the surfaces may touch"
        return "runs clear" if isinstance(self.balance, HeatBalance) else "runs clear, but heat is unchecked"

    def results(self) -> dict[str, Any]:
        """The verdict and its numbers, by name.

        Returns
        -------
        dict
            "film_over_roughness", "worst_film_over_roughness" and "verdict"; and the heated film's
            "film_temperature" [K], "heated_viscosity" [Pa s], "heated_min_film" [m] and
            "heated_film_over_roughness". The heated film's entries are None if there is no heat balance.
        """
        heated = dict.fromkeys(
            ("film_temperature", "heated_viscosity", "heated_min_film", "heated_film_over_roughness")
        )
        if isinstance(hot := self.balance, HeatBalance):
            values = hot.temperature, hot.viscosity, hot.state.min_film, hot.state.min_film / self.roughness
            heated = dict(zip(heated, values, strict=True))
        given = {"film_over_roughness": self.orbit.min_film / self.roughness}
        return given | heated | {"worst_film_over_roughness": self.worst, "verdict": self.verdict}

    def _film(self, state: Any) -> str:
        where = f", at {math.degrees(state.min_film_angle):.0f}°"
        return (
            f"{shown(state.min_film, 'µm')}, {state.min_film / self.roughness:.1f} times the roughness{where}"
        )

    def rows(self) -> list[Row]:
        """What the verdict prints: each name with its value, as text."""
        rows = []
        if self.viscosity is not None:
            rows.append((f"at the given {shown(self.viscosity, 'mPa·s')}", self._film(self.orbit)))
        if isinstance(hot := self.balance, HeatBalance):
            running = f"{hot.temperature - 273.15:.0f} °C and {hot.viscosity * 1e3:.3g} mPa·s"
            rows.append((f"with the heat balance, {running}", self._film(hot.state)))
        else:
            rows.append(("with the heat balance", str(hot)))
        if self.elsewhere:
            film, speed = self.elsewhere
            found = (
                f"{shown(film, 'µm')}, {film / self.roughness:.1f} times the roughness"
                if film
                else "no answer"
            )
            rows.append((f"at the worst of your speeds, {shown(speed, 'rpm')}", found))
        return [*rows, ("verdict", self.verdict)]
