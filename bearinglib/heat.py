"""The temperature at which a bearing's heat balances, and a bearing that always runs at it."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from scipy.optimize import brentq

from .contract import Bearing, BearingState
from .doubts import attach, keeps_warnings, solver, warnings_of
from .errors import BearingError, FilmCollapse, InputError, gathering, quietly, warn_validity
from .fed import FedBearing, FedOrbit, FedState
from .fields import converting, fill_in
from .journal.bearing import JournalBearing
from .journal.duty import Duty
from .journal.offset import OffsetBearing
from .journal.orbit.result import Orbit
from .journal.steady import SteadyState
from .oil import HOTTEST, ICE, Oil, to_temperature, warn_of_temperature
from .pads import LobedBearing, PaddedState, TiltingPadBearing
from .pads.adiabatic import CARRY_OVER
from .pads.bearing import PaddedBearing
from .plain_numbers import Settled
from .summary import Row, Summary, shown
from .units import Value, check_type, to_flag, to_si

AnyBearing = JournalBearing | OffsetBearing | FedBearing | LobedBearing | TiltingPadBearing
AnyState = SteadyState | Orbit | FedState | FedOrbit | PaddedState
_Trial = Callable[..., "HeatBalance"]
_Heats = Callable[["HeatBalance"], tuple[float, float]]  # the heat made, and that lost
_STRIDE = 15.0  # K
_COARSE = 32, 8  # cells


@dataclass(frozen=True, repr=False)
class HeatBalance(Summary):
    """A bearing at the temperature where its heat balances, from `heat_balance`.

    Attributes
    ----------
    temperature : float
        The film's one temperature [K], within 0.001 K of the balance, or 0.05 K for a fed bearing.
    viscosity : float
        The oil's viscosity at that temperature [Pa·s]: at rest for a fed bearing, and otherwise as thinned by shear.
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

    def results(self) -> dict[str, float]:
        """The temperature and the viscosity, and the state's headline numbers, in SI."""
        return {"temperature": self.temperature, "viscosity": self.viscosity} | self.state.results()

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


def _cooling_flow(state: AnyState, carry_over: float) -> float:
    """The oil that leaves for good: at the ends, and from a pad's trailing edge unless the next pad takes it in."""
    if not isinstance(state, PaddedState):
        return state.side_flow
    pads = state.pads if state.speed > 0 else state.pads[::-1]
    following = zip(pads, pads[1:] + pads[:1], strict=True)
    return state.side_flow + sum(
        pad.outflow - min(carry_over * pad.outflow, to.inflow) for pad, to in following
    )


def _state_of(bearing: AnyBearing, duty: Duty | None, steady: dict[str, Any], **grid: Any) -> AnyState:
    if duty is None:
        return bearing.under_steady_load(**steady)
    if isinstance(bearing, PaddedBearing):
        raise InputError("A lobed or tilting-pad bore has no orbits: give load= and speed=.")
    return bearing.orbit(duty, **grid)


def _by_strides(running_at: _Trial, heats: _Heats, coldest: float, tolerance: float, cooler: str) -> float:
    """The lowest temperature that balances."""

    @cache
    def residual(temperature: float) -> float:
        made, lost = heats(running_at(temperature))
        return made - lost

    hot = coldest
    while hot + _STRIDE <= HOTTEST and residual(hot + _STRIDE) > 0:
        hot += _STRIDE
    if hot + _STRIDE > HOTTEST:
        raise FilmCollapse(
            f"No heat balance exists below 600 K: {cooler} cannot carry the friction heat away."
        )
    return brentq(residual, hot, hot + _STRIDE, xtol=tolerance)


def _from_a_coarse_grid(
    running_at: _Trial, heats: _Heats, coldest: float, tolerance: float
) -> HeatBalance | None:
    """For a fed orbit, which is slow. The secant method finds the balance on a coarse grid, and then corrects it.

    The logarithm of the heat made over that lost is nearly straight in that of the rise. None if it loses its way.
    """
    place, slope = math.log(2 * _STRIDE), -2.0
    with suppress(BearingError):
        for grid, within in (({"cells": _COARSE}, 4 * tolerance), ({}, tolerance)):
            last = None
            for _ in range(8):
                trial = running_at(min(coldest + math.exp(place), HOTTEST), **grid)
                made, lost = heats(trial)
                if min(made, lost) <= 0:
                    return None
                excess = math.log(made / lost)
                slope = min((excess - last[1]) / (place - last[0]), -1.0) if last else slope
                last, place = (place, excess), place + min(max(-excess / slope, -1), 0.5)
                if abs(math.exp(place) - math.exp(last[0])) < within:
                    break
            else:
                return None
        return trial
    return None


@solver
def heat_balance(
    bearing: AnyBearing,
    oil: Oil,
    *,
    supply_temperature: Value | None = None,
    duty: Duty | None = None,
    load: Value | None = None,
    speed: Value | None = None,
    carried_fraction: float = 1.0,
    load_angle: Value | None = None,
    carry_over: Value = CARRY_OVER,
    feed_line: bool = False,
    heat_loss: Value = 0.0,
    ambient_temperature: Value | None = None,
) -> HeatBalance:
    """The one film temperature T at which the flow of oil Q and any `heat_loss` carry off the friction heat P.

    It solves carried_fraction · P = ρ c Q (T − supply_temperature) + heat_loss · (T − ambient_temperature),
    where ρ and c are the oil's density and specific heat.
    A `FedBearing` has its real oil flow. The others leave out the flow from feed pressure.
    Q is the side flow, and on pads also the oil that leaves a trailing edge and does not enter the next pad.
    If the oil has an `hths_viscosity`, a fed film thins by its own shear at each place. The others have one viscosity,
    and take that at the shear rate of their thinnest film, which errs toward a thin film and a low friction.

    Parameters
    ----------
    bearing : JournalBearing, OffsetBearing, FedBearing, LobedBearing or TiltingPadBearing
        A "long" film has no side flow, so it needs a `heat_loss`. Its viscosity and density are replaced by the oil's.
    oil : Oil
        Gives the viscosity at each temperature, the density and the specific heat.
    supply_temperature : float or str, optional
        Of the oil fed in [K], from 220 to 600. For Celsius write "40 degC". Leave it out for a self-contained
        bearing, which keeps its oil and is cooled by `heat_loss` alone.
    duty : Duty, optional
        Give this, or else a steady `load` and `speed`. P and Q are then means over the orbit.
    load : float or str, optional
        A steady load along −y [N], at least 0.
    speed : float or str, optional
        The journal's steady speed [rad/s].
    carried_fraction : float
        The part of the friction heat that the side flow carries off, above 0 and at most 1.
    load_angle : float or str, optional
        For a fed, lobed or tilting-pad bore, the load's direction from +x [rad], in place of −y.
    carry_over : float
        For those bores, the part of a pad's outflow that enters the next pad, from 0 to 1, as in `AdiabaticBearing`.
    feed_line : bool
        For a `JournalBearing` under a steady load: hold the widest gap at ambient pressure, as textbook tables do.
    heat_loss : float or str
        To the surroundings, for each kelvin by which the film is above them [W/K], at least 0.
    ambient_temperature : float or str, optional
        Of the surroundings [K]. Give it with `heat_loss`.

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

    Warns
    -----
    ValidityWarning
        As the bearing does at that temperature, or if that is over 200 °C.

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
    loss = to_si(heat_loss, "heat loss", "heat_loss", at_least=0)
    if (ambient_temperature is None) != (loss == 0):
        raise InputError("Give heat_loss= and ambient_temperature= together, with a loss above 0.")
    if supply_temperature is None and not loss:
        raise InputError("Give supply_temperature=; or, for a self-contained bearing, heat_loss=.")
    supply = None if supply_temperature is None else to_temperature(supply_temperature, "supply_temperature")
    ambient = to_temperature(ambient_temperature, "ambient_temperature") if loss else HOTTEST
    share = to_si(carried_fraction, "number", "carried_fraction", above=0, at_most=1)
    if (duty is None) == (load is None and speed is None):
        raise InputError("Give either duty=, or load= and speed=.")
    if duty is not None and load_angle is not None:
        raise InputError("load_angle is for a steady load. A duty has its own direction.")
    reused = to_si(carry_over, "number", "carry_over", at_least=0, at_most=1)
    steady = {"load": load, **bearing._heading(load_angle)}
    if duty is None:
        if load is None or speed is None:
            raise InputError("Give both load= and speed=, or else duty=.")
        steady["speed"] = Settled(bearing._speed(speed))
    if to_flag(feed_line, "feed_line"):
        if duty is not None or not isinstance(bearing, JournalBearing):
            raise InputError("feed_line is for a JournalBearing under a steady load.")
        steady["feed_line"] = True
    if isinstance(bearing, JournalBearing | OffsetBearing) and bearing.film == "long" and not loss:
        raise InputError("film='long' has no side flow to carry heat away: use 'short' or 'finite'.")

    def running_at(temperature: float, **grid: Any) -> HeatBalance:
        at_rest, thinning = oil.viscosity(temperature), oil.shear_thinning
        warm = replace(bearing, viscosity=at_rest, density=oil.density_at(temperature))
        if thinning and isinstance(warm, FedBearing):
            warm = replace(warm, shear_thinning=thinning)
        elif thinning:
            sliding = (duty.max_spin if duty else abs(steady["speed"])) * warm.shaft_diameter / 2
            for _ in range(3):  # each pass leaves under a fifth of the last one's error
                with quietly():
                    rate = sliding / _state_of(warm, duty, steady).min_film
                warm = replace(warm, viscosity=thinning.viscosity(at_rest, shear_rate=rate))
        return HeatBalance(temperature, warm.viscosity, warm, _state_of(warm, duty, steady, **grid))

    def made_and_lost(trial: HeatBalance) -> tuple[float, float]:
        cooling = loss * (trial.temperature - ambient)
        if supply:
            flow = _cooling_flow(trial.state, reused)
            cooling += trial.bearing.density * oil.specific_heat * flow * (trial.temperature - supply)
        return share * trial.state.friction_power, cooling

    coldest, balance = min(supply or HOTTEST, ambient), None
    with quietly():
        if isinstance(bearing, FedBearing) and duty is not None:
            balance = _from_a_coarse_grid(running_at, made_and_lost, coldest, _tolerance(bearing))
        cooler = "side flow" if supply else "heat_loss"
        temperature = (
            balance.temperature
            if balance
            else _by_strides(running_at, made_and_lost, coldest, _tolerance(bearing), cooler)
        )
    for text in balance.state.warnings if balance else ():
        warn_validity(text)
    with gathering() as raised:
        balance = balance or running_at(temperature)
        warn_of_temperature(oil, temperature)
        attach(balance.state, raised, warnings_of(bearing, oil))
    if isinstance(balance.state, BearingState):
        fill_in(balance.state, temperature=temperature)
    return balance


@converting(kw_only=True)
class HeatedBearing(Bearing):
    """A bearing whose oil is always at the temperature of `heat_balance`.

    Parameters
    ----------
    bearing : JournalBearing, FedBearing, LobedBearing or TiltingPadBearing
        A "long" film has no side flow, so it needs a `heat_loss`. Its viscosity and density are replaced by the oil's.
    oil : Oil
        Gives the viscosity at each temperature, the density and the specific heat.
    supply_temperature : float or str, optional
        As for `heat_balance`.
    carried_fraction : float
        The part of the friction heat that the side flow carries off, above 0 and at most 1.
    carry_over, feed_line, heat_loss, ambient_temperature
        As for `heat_balance`.

    Attributes
    ----------
    takes_load_angle : bool
        Whether the bore has feeds, lobes or pads, so that the load's direction matters.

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

    bearing: JournalBearing | FedBearing | LobedBearing | TiltingPadBearing
    oil: Oil
    supply_temperature: Value | None = None
    carried_fraction: float = 1.0
    carry_over: Value = CARRY_OVER
    feed_line: bool = False
    heat_loss: Value = 0.0
    ambient_temperature: Value | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.bearing, JournalBearing | FedBearing | PaddedBearing) or getattr(
            self.bearing, "feels_journal_angle", False
        ):
            raise InputError(
                f"bearing={self.bearing!r:.60}: it must be a JournalBearing, LobedBearing or TiltingPadBearing, "
                "or a FedBearing whose feeds do not turn."
            )
        check_type(self.oil, "oil", Oil)

    @property
    def takes_load_angle(self) -> bool:
        return self.bearing.takes_load_angle

    @property
    def shaft_diameter(self) -> float:
        return self.bearing.diameter

    @solver
    def balance(self, *, load: Value, speed: Value, load_angle: Value | None = None) -> HeatBalance:
        """The film's temperature and viscosity, and its steady state, under a load along −y.

        Parameters
        ----------
        load : float or str
            The load's size [N], at least 0.
        speed : float or str
            The journal's speed [rad/s], positive from +x toward +y.
        load_angle : float or str, optional
            For a fed, lobed or tilting-pad bore, the load's direction from +x [rad], in place of −y.

        Returns
        -------
        HeatBalance
            Its `state` is a `SteadyState`, a `FedState` or a `PaddedState`.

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
            carry_over=self.carry_over,
            feed_line=self.feed_line,
            heat_loss=self.heat_loss,
            ambient_temperature=self.ambient_temperature,
        )

    @solver
    def equilibrium(
        self, *, load: Value, speed: Value, load_angle: Value | None = None
    ) -> SteadyState | FedState | PaddedState:
        """The steady state under a load along −y, at the temperature where the heat balances.

        Parameters
        ----------
        load : float or str
            The load's size [N], at least 0.
        speed : float or str
            The journal's speed [rad/s], positive from +x toward +y.
        load_angle : float or str, optional
            For a fed, lobed or tilting-pad bore, the load's direction from +x [rad], in place of −y.

        Returns
        -------
        SteadyState, FedState or PaddedState
            With its `temperature`. Its coefficients hold the viscosity fixed, since whirl is far quicker than heating.

        Raises
        ------
        InputError
            If an argument or a field is out of range, or the film is "long".
        FilmCollapse
            If the surfaces touch, or no heat balance exists below 600 K, as with no load.
        """
        state = self.balance(load=load, speed=speed, load_angle=load_angle).state
        assert isinstance(state, SteadyState | FedState | PaddedState)
        return fill_in(state, bearing=self)

    def speeds_to_search(self, mass: float, load: float, max_speed: float | None) -> tuple[float, float]:
        lowest, highest = super().speeds_to_search(mass, load, max_speed)
        return min(lowest, self.bearing.speeds_to_search(mass, load, highest)[0]), highest

    @keeps_warnings
    def threshold_speed(
        self,
        *,
        mass: Value,
        load: Value = 0.0,
        max_speed: Value | None = None,
        load_angle: Value | None = None,
    ) -> float:
        # An unloaded plain film has no heat balance, but it whirls at any temperature.
        is_idle = not self.takes_load_angle and not to_si(load, "force", "load")
        search = self.bearing.threshold_speed if is_idle else super().threshold_speed
        return search(mass=mass, load=load, max_speed=max_speed, load_angle=load_angle)
