"""An engine bearing against the limits that its designer sets."""

from dataclasses import dataclass
from typing import Any

from ..summary import PER_SI, Row, Summary, shown
from ..units import Value, to_si
from .charts import GREY, RED, label, plot


@dataclass(frozen=True, repr=False)
class Limits(Summary):
    """The specific load, which is the greatest load over length times diameter, and the minimum film."""

    specific_load: float
    min_film: float
    allowed_load: float | None
    allowed_film: float | None

    @classmethod
    def of(
        cls, specific_load: float, min_film: float, max_load: Value | None, least_film: Value | None
    ) -> "Limits":
        """The bounds refuse a plain number that was meant in MPa or µm, and would pass or fail everything."""
        load = None if max_load is None else to_si(max_load, "pressure", "max_specific_load", at_least=1e4)
        film = (
            None if least_film is None else to_si(least_film, "length", "least_film", above=0, at_most=1e-3)
        )
        return cls(specific_load, min_film, load, film)

    @property
    def _passed(self) -> tuple[bool | None, bool | None]:
        return (
            None if self.allowed_load is None else self.specific_load <= self.allowed_load,
            None if self.allowed_film is None else self.min_film >= self.allowed_film,
        )

    def results(self) -> dict[str, Any]:
        """`within_limits` is None if no limit was given."""
        judged = [passed for passed in self._passed if passed is not None]
        return {"specific_load": self.specific_load, "within_limits": all(judged) if judged else None}

    def rows(self) -> list[Row]:
        def text(value: float, limit: float | None, unit: str, passed: bool | None) -> str:
            if limit is None:
                return f"{shown(value, unit)}; no limit was given"
            return f"{shown(value, unit)}: {'meets' if passed else 'FAILS'} the limit of {shown(limit, unit)}"

        return [
            ("specific load", text(self.specific_load, self.allowed_load, "MPa", self._passed[0])),
            ("thinnest film", text(self.min_film, self.allowed_film, "µm", self._passed[1])),
        ]


@plot(columns=3, height=3.0)
def against_speed(study: Any, limits: Limits, speed: float, *, ax: Any) -> None:
    """From a sweep over `speed`, in rad/s. A line marks the speed of the reader's own case."""
    study = study.reindex(columns=["speed", "specific_load", "min_film", "friction_power"])
    for axis, name, scale, limit, y_label in (
        (ax[0], "specific_load", 1e-6, limits.allowed_load, "specific load [MPa]"),
        (ax[1], "min_film", 1e6, limits.allowed_film, "minimum film [µm]"),
        (ax[2], "friction_power", 1, None, "mean power loss [W]"),
    ):
        axis.plot(study.speed * PER_SI["rpm"], study[name] * scale, "-o", ms=4)
        axis.axvline(speed * PER_SI["rpm"], color=GREY, linestyle=":", linewidth=1)
        if limit is not None:
            axis.axhline(limit * scale, color=RED, linestyle="--", label="your limit")
        axis.set_ylim(0, 1.1 * axis.get_ylim()[1])
        label(axis, "speed [rpm]", y_label)
