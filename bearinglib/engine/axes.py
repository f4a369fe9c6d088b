"""A big end's load as other programs give it, turned into the rod's axes."""

import re
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..units import Array, check_choice

_SENSES = {
    "radial": {"outward": "outward|centrifugal|außen", "inward": "inward|toward|centripetal|innen"},
    "tangential": {"forward": "forward|with (the )?rotation", "backward": "backward|against|opposing|gegen"},
}


@dataclass(frozen=True)
class LoadAxes:
    """The convention of a table's two components. The arguments are those of `read_duty`."""

    axes: str = "sleeve"
    force_on: str | None = None
    radial: str = "outward"
    tangential: str = "forward"

    def __post_init__(self) -> None:
        check_choice(self.axes, "axes", ("sleeve", "crank", "cylinder"))
        check_choice(self.force_on, "force_on", (None, "journal", "sleeve"))
        check_choice(self.radial, "radial", ("outward", "inward"))
        check_choice(self.tangential, "tangential", ("forward", "backward"))
        if self.axes != "crank" and (self.radial, self.tangential) != ("outward", "forward"):
            raise InputError("radial= and tangential= go with axes='crank'.")

    @property
    def body(self) -> str:
        return self.force_on or ("sleeve" if self.axes == "sleeve" else "journal")

    def check_labels(self, file: str, first: str, second: str) -> None:
        """Refuses a header that states another sense than the arguments do, or the other component."""
        if self.axes != "crank":
            return
        for name, other, label in (("radial", "tangential", first), ("tangential", "radial", second)):
            stated = [
                sense for sense, words in _SENSES[name].items() if re.search(words, label, re.IGNORECASE)
            ]
            if len(stated) == 1 and stated[0] != getattr(self, name):
                raise InputError(
                    f"{file} says {label!r}, which is not {getattr(self, name)}. Give {name}={stated[0]!r}."
                )
            if other in label.lower() and name not in label.lower():
                raise InputError(f"{file}: {label!r} was chosen as the {name} load. Check columns=.")

    def on_sleeve(self, x: Array, y: Array, speed: float) -> tuple[Array, Array]:
        """The force on the sleeve, still in the table's axes, but with y 90° on from x."""
        sign = 1 if self.body == "sleeve" else -1
        if self.axes != "crank":
            return sign * x, sign * y
        outward, forward = (
            (1 if self.radial == "outward" else -1),
            (1 if self.tangential == "forward" else -1),
        )
        return sign * outward * x, sign * forward * np.sign(speed) * y

    def seen_from_rod(self, crank: Array, lean: Array) -> Array:
        """The direction of the table's first axis."""
        return {"sleeve": 0 * lean, "crank": crank + lean, "cylinder": lean}[self.axes]

    def describe(self) -> str:
        senses = f", radial {self.radial} and tangential {self.tangential}" * (self.axes == "crank")
        return (
            "" if self == LoadAxes() else f"; the force on the {self.body}, in the {self.axes}'s axes{senses}"
        )
