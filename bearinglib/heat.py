"""The temperature at which a bearing's heat balances, and a bearing that always runs at it."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from scipy.optimize import brentq

from .contract.threshold import whirl_onset
from .errors import FilmCollapse, InputError, quietly
from .fed import FedBearing, FedOrbit, FedState
from .journal.bearing import JournalBearing, find_threshold
from .journal.duty import Duty
from .journal.offset import OffsetBearing
from .journal.orbit.result import Orbit
from .journal.steady import SteadyState
from .oil import HOTTEST, ICE, Oil, to_temperature
from .pads import LobedBearing, PaddedState, TiltingPadBearing
from .pads.bearing import PaddedBearing
from .plain_numbers import Settled, too_fast_for_oil
from .summary import Row, Summary, shown
from .units import Value, check_type, to_si

AnyBearing = JournalBearing | OffsetBearing | FedBearing | LobedBearing | TiltingPadBearing
AnyState = SteadyState | Orbit | FedState | FedOrbit | PaddedState
_STRIDE = 15.0  # K


@dataclass(frozen=True, repr=False)
class HeatBalance(Summary):
    """A bearing at the temperature where its heat balances, from `heat_balance`.

    Attributes
    ----------
    temperature : float
        The film's one temperature [K], within 0.001 K of the balance, or 0.05 K for a fed bearing.
    viscosity : float
        The oil's viscosity at that temperature [Pa·s].
    bearing : JournalBearing, OffsetBearing, FedBearing, LobedBearing or TiltingPadBearing
        The bearing with that viscosity, and the oil's density.
    state : SteadyState, Orbit, FedState, FedOrbit or PaddedState
        How it runs: a steady state if a load and speed were given and nothing turns with the journal, or
        else an orbit.

    Examples
    --------
    >>> plain = JournalBearing(diameter="100 mm", length="50 mm", radial_clearance="100 um",
    ...                        viscosity="20 cP", film="short")
    >>> hot = heat_balance(plain, Oil.iso_vg(32), supply_temperature="40 degC", load="5 kN", speed="50 Hz")
    >>> round(hot.viscosity * 1e3), round(hot.state.min_film * 1e6)  # mPa·s, µm
    (18, 38)
    """

    temperature: float
    viscosity: float
    bearing: AnyBearing
    state: AnyState

    def rows(self) -> list[Row]:
        return [
            ("temperature", shown(self.temperature - ICE, "°C")),
            ("viscosity", shown(self.viscosity, "mPa·s")),
            ("min_film", shown(self.state.min_film, "µm")),
            ("friction_power", shown(self.state.friction_power, "W")),
            ("side_flow", shown(self.state.side_flow, "mL/s")),
            ("convergence", f"temperature within {_tolerance(self.bearing):g} K"),
        ]


def _tolerance(bearing: AnyBearing) -> float:
    """A fed bearing's heat is itself good to about 1 %, and each trial is slow."""
    return 0.05 if isinstance(bearing, FedBearing) else 1e-3


def _heading(bearing: AnyBearing, load_angle: Value | None) -> dict[str, Any]:
    if load_angle is not None and not isinstance(bearing, PaddedBearing):
        raise InputError(
            "load_angle is for a lobed or tilting-pad bore. On the others a steady load is along −y."
        )
    return {} if load_angle is None else {"load_angle": Settled(to_si(load_angle, "angle", "load_angle"))}


def _state_of(
    bearing: AnyBearing, duty: Duty | None, load: Value | None, speed: Value | None, heading: dict[str, Any]
) -> AnyState:
    if duty is not None:
        if isinstance(bearing, PaddedBearing):
            raise InputError("A lobed or tilting-pad bore has no orbits: give load= and speed=.")
        return bearing.orbit(duty)
    if load is None or speed is None:
        raise InputError("Give both load= and speed=, or else duty=.")
    if isinstance(bearing, PaddedBearing):
        return bearing.equilibrium(load=load, speed=speed, **heading)
    if isinstance(bearing, JournalBearing) or (
        isinstance(bearing, FedBearing) and not bearing.feels_journal_angle
    ):
        return bearing.equilibrium(load=load, speed=speed)
    return bearing.orbit(Duty.steady(load=load, speed=speed))


def heat_balance(
    bearing: AnyBearing,
    oil: Oil,
    *,
    supply_temperature: Value,
    duty: Duty | None = None,
    load: Value | None = None,
    speed: Value | None = None,
    carried_fraction: float = 1.0,
    load_angle: Value | None = None,
) -> HeatBalance:
    """The one film temperature T at which side flow Q carries off the friction heat P.

    It solves carried_fraction · P = ρ c Q (T − supply_temperature), where ρ and c are the oil's density
    and specific heat. A `FedBearing` has its real oil flow. The others leave out the flow from feed pressure.

    Parameters
    ----------
    bearing : JournalBearing, OffsetBearing, FedBearing, LobedBearing or TiltingPadBearing
        Not with a "long" film. Its viscosity and density are replaced by the oil's.
    oil : Oil
        Gives the viscosity at each temperature, the density and the specific heat.
    supply_temperature : float or str
        Of the oil fed in [K], from 220 to 600. For Celsius write "40 degC".
    duty : Duty, optional
        Give this, or else a steady `load` and `speed`. P and Q are then means over the orbit.
    load : float or str, optional
        A steady load along −y [N], at least 0.
    speed : float or str, optional
        The journal's steady speed [rad/s].
    carried_fraction : float
        The part of the friction heat that the side flow carries off, above 0 and at most 1.
    load_angle : float or str, optional
        For a lobed or tilting-pad bore, the load's direction from +x [rad], in place of −y.

    Returns
    -------
    HeatBalance
        The temperature and viscosity, and the bearing's state at them.

    Raises
    ------
    InputError
        If an argument is out of range, the film is "long", or there is not just one of a duty and a
        load with a speed.
    FilmCollapse
        If no balance exists below 600 K, as with no load, or the surfaces touch at a temperature tried.
    ConvergenceError
        If an orbit cannot be found.

    Examples
    --------
    >>> plain = JournalBearing(diameter="100 mm", length="50 mm", radial_clearance="100 um",
    ...                        viscosity="20 cP", film="short")
    >>> hot = heat_balance(plain, Oil.iso_vg(32), supply_temperature="40 degC", load="5 kN", speed="50 Hz")
    >>> round(hot.temperature - 273.15)  # °C
    51
    """
    if not isinstance(bearing, AnyBearing):
        raise InputError(
            f"bearing={bearing!r:.60}: it must be a JournalBearing or an OffsetBearing, or a FedBearing, "
            "LobedBearing or TiltingPadBearing."
        )
    check_type(oil, "oil", Oil)
    supply = to_temperature(supply_temperature, "supply_temperature")
    share = to_si(carried_fraction, "number", "carried_fraction", above=0, at_most=1)
    if (duty is None) == (load is None and speed is None):
        raise InputError("Give either duty=, or load= and speed=.")
    if speed is not None:
        diameter = (
            bearing.diameter
            if isinstance(bearing, PaddedBearing)
            else 2 * float(bearing.assembly.radius.max())
        )
        speed = Settled(to_si(speed, "speed", "speed", doubt=too_fast_for_oil(diameter)))
    heading = _heading(bearing, load_angle)
    if isinstance(bearing, JournalBearing | OffsetBearing) and bearing.film == "long":
        raise InputError("film='long' has no side flow to carry heat away: use 'short' or 'finite'.")

    def running_at(temperature: float) -> HeatBalance:
        warm = replace(bearing, viscosity=oil.viscosity(temperature), density=oil.density)
        return HeatBalance(temperature, warm.viscosity, warm, _state_of(warm, duty, load, speed, heading))

    @cache
    def residual(temperature: float) -> float:
        state = running_at(temperature).state
        return share * state.friction_power - oil.density * oil.specific_heat * state.side_flow * (
            temperature - supply
        )

    with quietly():
        hot = supply
        while hot + _STRIDE <= HOTTEST and residual(hot + _STRIDE) > 0:
            hot += _STRIDE
        if hot + _STRIDE > HOTTEST:
            raise FilmCollapse(
                "No heat balance exists below 600 K: side flow cannot carry the friction heat away."
            )
        temperature = brentq(residual, hot, hot + _STRIDE, xtol=_tolerance(bearing))
    return running_at(temperature)


@dataclass(frozen=True, kw_only=True)
class HeatedBearing:
    """A bearing whose oil is always at the temperature of `heat_balance`.

    Parameters
    ----------
    bearing : JournalBearing, LobedBearing or TiltingPadBearing
        Not with a "long" film. Its viscosity and density are replaced by the oil's.
    oil : Oil
        Gives the viscosity at each temperature, the density and the specific heat.
    supply_temperature : float or str
        Of the oil fed in [K], from 220 to 600. For Celsius write "40 degC".
    carried_fraction : float
        The part of the friction heat that the side flow carries off, above 0 and at most 1.

    Attributes
    ----------
    takes_load_angle : bool
        Whether the bore has lobes or pads, so that the load's direction matters.

    Raises
    ------
    InputError
        If `bearing` or `oil` is of the wrong type. The ranges are checked when a method is called.

    Examples
    --------
    >>> plain = JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
    >>> heated = HeatedBearing(bearing=plain, oil=Oil.iso_vg(32), supply_temperature="40 degC")
    >>> [round(heated.balance(load="5 kN", speed=f"{rpm} rpm").viscosity * 1e3) for rpm in (3000, 9000)]
    [18, 12]
    """

    bearing: JournalBearing | LobedBearing | TiltingPadBearing
    oil: Oil
    supply_temperature: Value
    carried_fraction: float = 1.0

    def __post_init__(self) -> None:
        if not isinstance(self.bearing, JournalBearing | PaddedBearing):
            raise InputError(
                f"bearing={self.bearing!r:.60}: it must be a JournalBearing, LobedBearing or TiltingPadBearing."
            )
        check_type(self.oil, "oil", Oil)

    @property
    def takes_load_angle(self) -> bool:
        return isinstance(self.bearing, PaddedBearing)

    def balance(self, *, load: Value, speed: Value, load_angle: Value | None = None) -> HeatBalance:
        """The film's temperature and viscosity, and its steady state, under a load along −y.

        Parameters
        ----------
        load : float or str
            The load's size [N], at least 0.
        speed : float or str
            The journal's speed [rad/s], positive from +x toward +y.
        load_angle : float or str, optional
            For a lobed or tilting-pad bore, the load's direction from +x [rad], in place of −y.

        Returns
        -------
        HeatBalance
            Its `state` is a `SteadyState` or a `PaddedState`.

        Raises
        ------
        InputError
            If an argument or a field is out of range, or the film is "long".
        FilmCollapse
            If the surfaces touch, or no heat balance exists below 600 K, as with no load.
        """
        return heat_balance(
            self.bearing,
            self.oil,
            supply_temperature=self.supply_temperature,
            load=load,
            speed=speed,
            carried_fraction=self.carried_fraction,
            load_angle=load_angle,
        )

    def equilibrium(
        self, *, load: Value, speed: Value, load_angle: Value | None = None
    ) -> SteadyState | PaddedState:
        """The steady state under a load along −y, at the temperature where the heat balances.

        Parameters
        ----------
        load : float or str
            The load's size [N], at least 0.
        speed : float or str
            The journal's speed [rad/s], positive from +x toward +y.
        load_angle : float or str, optional
            For a lobed or tilting-pad bore, the load's direction from +x [rad], in place of −y.

        Returns
        -------
        SteadyState or PaddedState
            Its coefficients hold the viscosity fixed, since whirl is far quicker than heating.

        Raises
        ------
        InputError
            If an argument or a field is out of range, or the film is "long".
        FilmCollapse
            If the surfaces touch, or no heat balance exists below 600 K, as with no load.
        """
        state = self.balance(load=load, speed=speed, load_angle=load_angle).state
        assert isinstance(state, SteadyState | PaddedState)
        return state

    def threshold_speed(
        self, *, mass: Value, load: Value, max_speed: Value, load_angle: Value | None = None
    ) -> float:
        """The speed at which a rigid rotor starts to whirl, with the heat balanced at each speed.

        Parameters
        ----------
        mass : float or str
            The rotor's mass per bearing [kg], above 0.
        load : float or str
            The steady load per bearing [N], at least 0.
        max_speed : float or str
            The top of the search [rad/s], above 0.
        load_angle : float or str, optional
            As for `equilibrium`.

        Returns
        -------
        float
            The speed [rad/s]. Infinite if the rotor is stable up to `max_speed`, and 0 if it whirls at
            every speed, as with no load.

        Raises
        ------
        InputError
            If an argument is out of range or has the wrong unit.
        FilmCollapse
            If at `max_speed` the surfaces touch, or no heat balance exists below 600 K.
        """
        heading = _heading(self.bearing, load_angle)
        if isinstance(self.bearing, PaddedBearing):
            top = to_si(
                max_speed, "speed", "max_speed", above=0, doubt=too_fast_for_oil(self.bearing.diameter)
            )
            return whirl_onset(self.equilibrium, mass, top, load=load, **heading)
        cold = replace(self.bearing, viscosity=self.oil.viscosity(self.supply_temperature))
        return find_threshold(cold, self.equilibrium, mass, load, max_speed)
