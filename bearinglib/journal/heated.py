"""A plain bearing whose viscosity follows from its oil, at every load and speed."""

from dataclasses import dataclass, replace

from ..units import Value, check_type
from .bearing import JournalBearing, find_threshold
from .oil import HeatBalance, Oil, heat_balance
from .steady import SteadyState


@dataclass(frozen=True, kw_only=True)
class HeatedBearing:
    """`bearing`, with its own viscosity replaced by that of `oil` at the temperature of `heat_balance`.

    >>> plain = JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
    >>> heated = HeatedBearing(bearing=plain, oil=Oil.iso_vg(32), supply_temperature="40 degC")
    >>> [round(heated.balance(load="5 kN", speed=f"{rpm} rpm").viscosity * 1e3) for rpm in (3000, 9000)]
    [18, 12]
    """

    bearing: JournalBearing
    oil: Oil
    supply_temperature: Value
    carried_fraction: float = 1.0

    def __post_init__(self) -> None:
        check_type(self.bearing, "bearing", JournalBearing)
        check_type(self.oil, "oil", Oil)

    def balance(self, *, load: Value, speed: Value) -> HeatBalance:
        """The film's temperature and viscosity, and its steady state, under a load along −y."""
        return heat_balance(
            self.bearing,
            self.oil,
            supply_temperature=self.supply_temperature,
            load=load,
            speed=speed,
            carried_fraction=self.carried_fraction,
        )

    def equilibrium(self, *, load: Value, speed: Value) -> SteadyState:
        """The steady state. Its coefficients hold the viscosity fixed, since whirl is far quicker than heating."""
        state = self.balance(load=load, speed=speed).state
        assert isinstance(state, SteadyState)
        return state

    def threshold_speed(self, *, mass: Value, load: Value, max_speed: Value) -> float:
        """The speed at which a rigid rotor starts to whirl; infinite if it is stable up to `max_speed`."""
        cold = replace(self.bearing, viscosity=self.oil.viscosity(self.supply_temperature))
        return find_threshold(cold, self.equilibrium, mass, load, max_speed)
