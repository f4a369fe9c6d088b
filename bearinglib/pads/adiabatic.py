"""A lobed or tilting-pad bearing whose oil warms as it crosses each pad."""

from dataclasses import replace
from functools import cached_property
from typing import ClassVar

import numpy as np

from ..contract import Bearing
from ..doubts import solver
from ..errors import InputError, quietly, warn_validity
from ..fields import Scalar, converting, default, fill_in
from ..oil import HOTTEST, Oil, to_temperature, warn_if_it_thins, warn_of_temperature
from ..units import Value, check_type, convert_field
from .bearing import DOWNWARD, PaddedBearing
from .pad import Cells
from .state import PaddedState
from .steady import Supply

CARRY_OVER = 0.8
_UNMIXED = 15.0  # K; above it `ThermalBearing`'s metal is the hotter, except under the heaviest loads


@converting(kw_only=True)
class SuppliedBearing(Bearing):
    """What `AdiabaticBearing` and `ThermalBearing` share: a bore, and its supply of oil."""

    bearing: PaddedBearing
    oil: Oil
    supply_temperature: Scalar
    carry_over: Scalar = default(CARRY_OVER)

    takes_load_angle: ClassVar = True

    def __post_init__(self) -> None:
        if not isinstance(self.bearing, PaddedBearing):
            raise InputError(
                f"bearing={self.bearing!r:.60}: it must be a LobedBearing or a TiltingPadBearing. A plain bore "
                "with one axial groove is a LobedBearing with pads=1."
            )
        check_type(self.oil, "oil", Oil)
        object.__setattr__(
            self, "supply_temperature", to_temperature(self.supply_temperature, "supply_temperature")
        )
        convert_field(self, "carry_over", "number", at_least=0, at_most=1)
        warn_if_it_thins(self.oil)

    @property
    def shaft_diameter(self) -> float:
        return self.bearing.diameter

    @cached_property
    def _cold(self) -> PaddedBearing:
        with quietly():  # its shape has been warned of already
            return replace(
                self.bearing,
                viscosity=self.oil.viscosity(self.supply_temperature),
                density=self.oil.density_at(self.supply_temperature),
            )


@converting(kw_only=True)
class AdiabaticBearing(SuppliedBearing):
    """A lobed or tilting-pad bearing with an energy equation over each pad.

    All the heat stays in the oil, whose temperature varies around a pad but is mixed across the film and along
    the length: ρ c q dT/dθ is the heat made per radian, where q is the flow past θ. At each groove, part of the
    hot oil is carried over, and fresh oil makes up what the next pad takes in.

    This is the oil's mean temperature, not the metal's. It is too high at low speed or under a heavy load. It
    can be far too low at high speed, where it warns. For the metal's temperature use `ThermalBearing`.

    Parameters
    ----------
    bearing : LobedBearing or TiltingPadBearing
        Its viscosity and density are replaced by the oil's.
    oil : Oil
        Gives the viscosity at each temperature, the density and the specific heat.
    supply_temperature : float or str
        Of the fresh oil [K], from 220 to 600. For Celsius write "40 degC".
    carry_over : float
        The part of a pad's outflow that enters the next pad, from 0 to 1, as far as that has room. The default
        is a customary figure, and no measurement.

    Attributes
    ----------
    takes_load_angle : bool
        True: the bore is not round, so the load's direction matters.

    Raises
    ------
    InputError
        If an argument is out of range or of the wrong type.

    Examples
    --------
    >>> from bearinglib import LobedBearing
    >>> lemon = LobedBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02,
    ...                      pads=2, arc="160 deg", preload=0.5)
    >>> hot = AdiabaticBearing(bearing=lemon, oil=Oil.iso_vg(32), supply_temperature="40 degC")
    >>> round(hot.equilibrium(load="5 kN", speed="3000 rpm").max_temperature - 273.15)  # °C
    59
    """

    supply_temperature: Scalar  # again, since mypy forgets what an inherited field holds
    carry_over: Scalar = default(CARRY_OVER)

    @solver
    def equilibrium(
        self, *, load: Value, speed: Value, load_angle: Value = DOWNWARD, cells: Cells | None = None
    ) -> PaddedState:
        """The steady state, with the temperature on each pad.

        Parameters
        ----------
        load, speed, load_angle : float or str
            As for `LobedBearing.equilibrium`.
        cells : (int, int), optional
            Likewise.

        Returns
        -------
        PaddedState
            Its coefficients hold each point's viscosity fixed, as is customary.

        Raises
        ------
        InputError
            If an argument is out of range or has the wrong unit.
        FilmCollapse
            If the surfaces touch, or the oil would pass 600 K.
        ConvergenceError
            If the search stops short.

        Warns
        -----
        ValidityWarning
            As for `LobedBearing.equilibrium`, or if the oil passes 200 °C or gets too thin for Walther's law, or
            if the metal may be much hotter than the oil's mean.
        """
        supply = Supply(self.oil, self.supply_temperature, self.carry_over)
        state = self._cold._solve(load, speed, load_angle, cells, supply)
        warn_of_temperature(self.oil, state.max_temperature or self.supply_temperature)
        self._warn_if_unmixed(state)
        return fill_in(state, bearing=self)

    def _warn_if_unmixed(self, state: PaddedState) -> None:
        """μU²/2k is the difference across a sheared film that has one insulated wall."""
        hottest = max(float(np.mean(pad.temperature)) for pad in state.pads if pad.temperature is not None)
        with quietly():
            viscosity = self.oil.viscosity(min(hottest, HOTTEST))
        difference = (
            viscosity * (state.speed * self.bearing.diameter / 2) ** 2 / (2 * self.oil.thermal_conductivity)
        )
        if difference > _UNMIXED:
            warn_validity(
                f"At this speed the oil does not mix across its film (μU²/2k is {difference:.0f} K), so the metal "
                "may be far hotter than max_temperature, and the film thinner than this. Use ThermalBearing."
            )
