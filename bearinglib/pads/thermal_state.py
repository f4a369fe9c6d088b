"""The steady state of a `ThermalBearing`, with the temperatures of its film and its metal."""

from dataclasses import dataclass

import numpy as np

from ..units import Array, Value, to_si
from .state import PaddedState


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ThermalState(PaddedState):
    """The steady state of a `ThermalBearing`. It has all that a `PaddedState` has, with the clearances as they run.

    Each of its `pads` has a `film_temperature` and a `metal_temperature`. Temperatures are on the mid-plane.

    Attributes
    ----------
    max_metal_temperature : float
        The hottest point on the face of any pad [K].
    max_film_temperature : float
        The hottest point in the oil [K]. `max_temperature` is lower, being the hottest of its means across the film.
    probe_temperature : float
        The highest of `metal_temperature(0.75)`, the usual place for a probe [K].
    shaft_temperature : float
        Of the shaft's surface [K].
    mean_metal_temperature : float
        Over the volume of the pads or the bush; or over their faces, if they are insulated [K].
    oil_flow : float
        The oil supplied [m³/s]: the bearing's `oil_flow`, or `needed_flow` if it has none.
    needed_flow : float
        The fresh oil that the pads take in, if they can get it [m³/s].
    drain_temperature : float
        Of all the oil supplied, when it has left the pads and mixed [K].
    heat_loss : float
        From the metal to its `back_temperature`, if it has one [W]. The drain takes the rest of `friction_power`.
    preload : float
        As it runs, with any thermal growth.

    Examples
    --------
    >>> import bearinglib as bl
    >>> pads = bl.TiltingPadBearing(diameter=0.1, length=0.07, radial_clearance="75 um", viscosity=0.02,
    ...                             pads=4, arc="75 deg", preload=0.5, pivot_angle="-45 deg")
    >>> hot = bl.ThermalBearing(bearing=pads, oil=bl.Oil.iso_vg(32), supply_temperature="40 degC")
    >>> (hot.equilibrium(load="10 kN", speed="6000 rpm").metal_temperature(0.75) - 273.15).round()  # °C
    array([83., 58., 61., 79.])
    """

    shaft_temperature: float
    mean_metal_temperature: float
    needed_flow: float
    heat_loss: float

    @property
    def preload(self) -> float:
        return 1 - self.assembled_clearance / self.machined_clearance

    @property
    def max_metal_temperature(self) -> float:
        return max(float(np.max(pad.metal_temperature)) for pad in self.pads)

    @property
    def max_film_temperature(self) -> float:
        return max(self.max_metal_temperature, *(float(pad.film_temperature.max()) for pad in self.pads))

    @property
    def probe_temperature(self) -> float:
        return float(self.metal_temperature().max())

    def metal_temperature(self, fraction: Value = 0.75) -> Array:
        """The temperature of each pad's face, as a probe just under it reads.

        Parameters
        ----------
        fraction : float
            The part of the arc from the leading edge, from 0 to 1.

        Returns
        -------
        ndarray
            One value for each of `pads` [K].
        """
        part = to_si(fraction, "number", "fraction", at_least=0, at_most=1)
        along = ((pad.angle - pad.angle[0]) / (pad.angle[-1] - pad.angle[0]) for pad in self.pads)
        return np.array(
            [np.interp(part, x, pad.metal_temperature) for x, pad in zip(along, self.pads, strict=True)]
        )

    def _heat(self) -> dict[str, float]:
        names = "max_metal_temperature", "probe_temperature", "max_film_temperature", "shaft_temperature"
        return (
            {name: getattr(self, name) for name in names}
            | super()._heat()
            | {"needed_flow": self.needed_flow}
        )

    def results(self) -> dict[str, float]:
        """The headline numbers, the temperatures and the synchronous coefficients, in SI, by name."""
        return super().results() | {"preload": self.preload}

    def rows(self) -> list[tuple[str, str]]:
        rows = [
            (name + " (the oil's mean)" * (name == "max_temperature"), text) for name, text in super().rows()
        ]
        return [*rows[:2], ("preload", f"{self.preload:.3g}"), *rows[2:]]
