"""The questions that every bearing answers, in the same words."""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from scipy.optimize import brentq

from ..doubts import HasWarnings, keeps_warnings
from ..errors import ConvergenceError, FilmCollapse, InputError, quietly
from ..plain_numbers import Settled, too_fast_for_gas, too_fast_for_oil
from ..summary import shown
from ..units import Value, to_si
from .threshold import whirl_onset

_TOP_SURFACE_SPEED = 150.0  # m/s
_LOAD_STEP, _MOST_LOAD_STEPS = math.log(3), 22


class Bearing(HasWarnings):
    """The base of every bearing that carries a load on a turning shaft.

    Attributes
    ----------
    warnings : tuple of str
        Doubts about the design itself. Its results carry them too.
    shaft_diameter : float
        Of the surface that slides [m].
    is_gas : bool
        Whether the film is a gas.
    takes_load_angle : bool
        Whether the bore is not round, so that its methods take the load's direction.

    Notes
    -----
    A new kind gives `diameter`, and `equilibrium(load=, speed=)` under the decorator `contract.solver`. That returns
    a `BearingState`, and raises `InputError` for a bad argument and `FilmCollapse` if there is no steady film.

    Examples
    --------
    >>> from bearinglib import JournalBearing, LobedBearing
    >>> sizes = dict(diameter="100 mm", length="50 mm", radial_clearance="100 um", viscosity="20 cP")
    >>> bores = JournalBearing(**sizes), LobedBearing(**sizes, pads=2, arc="160 deg", preload=0.5)
    >>> [round(bore.load_capacity(min_film="20 um", speed="3000 rpm") / 1e3) for bore in bores]  # kN
    [14, 10]
    """

    @property
    def shaft_diameter(self) -> float:
        return self.diameter  # type: ignore[attr-defined]

    @property
    def is_gas(self) -> bool:
        return getattr(self, "ambient_pressure", None) is not None

    @property
    def takes_load_angle(self) -> bool:
        return False

    def _speed(self, value: Value, name: str = "speed", **bounds: Any) -> float:
        doubt = (too_fast_for_gas if self.is_gas else too_fast_for_oil)(self.shaft_diameter)
        return to_si(value, "speed", name, doubt=doubt, **bounds)

    def _heading(self, load_angle: Value | None) -> dict[str, Any]:
        if load_angle is not None and not self.takes_load_angle:
            raise InputError(
                "load_angle is for a fed, lobed or tilting-pad bore, or a bump foil. On the others a steady load is "
                "along −y."
            )
        return {} if load_angle is None else {"load_angle": Settled(to_si(load_angle, "angle", "load_angle"))}

    def _told_of_rotor(self, mass: Value) -> dict[str, Any]:
        """The arguments of `equilibrium` by which a bearing's warnings depend on its rotor."""
        return {}

    def under_steady_load(self, *, load: Value, speed: Value, **options: Any) -> Any:
        """How the bearing runs under a steady load, even if a hole or an offset turns with its journal.

        Parameters
        ----------
        load, speed : float or str
            As for `equilibrium` [N, rad/s].
        **options
            Any other arguments of `equilibrium`.

        Returns
        -------
        state or orbit
            That of `equilibrium`; or, where nothing is steady, the orbit.
        """
        return self.equilibrium(load=load, speed=speed, **options)  # type: ignore[attr-defined]

    @keeps_warnings
    def load_capacity(self, *, min_film: Value, speed: Value, load_angle: Value | None = None) -> float:
        """The steady load that leaves a given film: the bearing's capacity, if that is the thinnest allowed.

        Parameters
        ----------
        min_film : float or str
            In m, above 0 and below the clearance.
        speed : float or str
            The shaft's [rad/s].
        load_angle : float or str, optional
            The load's direction from +x [rad], in place of −y, if the bearing `takes_load_angle`.

        Returns
        -------
        float
            In N.

        Raises
        ------
        InputError
            If an argument is out of range, or no load leaves that film.
        FilmCollapse
            If the bearing carries no load at all, as at rest.

        Warns
        -----
        ValidityWarning
            As `equilibrium` does under that load.
        """
        wanted = to_si(min_film, "length", "min_film", above=0, below=getattr(self, "radial_clearance", None))
        running = {"speed": Settled(self._speed(speed)), **self._heading(load_angle)}
        usual_load = (1e4 if self.is_gas else 5e5) * self.shaft_diameter**2
        load = _load_for(
            lambda load: self.under_steady_load(load=load, **running).min_film, wanted, usual_load
        )
        self.under_steady_load(load=load, **running)  # for its warnings
        return load

    def speeds_to_search(self, mass: float, load: float, max_speed: float | None) -> tuple[float, float]:
        """Where `threshold_speed` looks.

        Parameters
        ----------
        mass, load : float
            On this bearing [kg, N].
        max_speed : float or None
            The caller's top [rad/s], if one was given.

        Returns
        -------
        lowest, highest : float
            In rad/s. The lowest does not rise with a very high `max_speed`, so that an early onset is found.
        """
        usual = 2 * _TOP_SURFACE_SPEED / self.shaft_diameter
        return min(max_speed or usual, usual) / 100, max_speed or usual

    @keeps_warnings
    def threshold_speed(
        self,
        *,
        mass: Value,
        load: Value = 0.0,
        max_speed: Value | None = None,
        load_angle: Value | None = None,
    ) -> float:
        """The speed at which a rigid rotor starts to whirl, in translation; or to bounce, on a thrust plate.

        It is the lowest speed at which the critical mass falls to `mass`. Speeds are tried in steps of 13 %, so a
        narrower band of whirl can be missed. `RigidRotor` has the conical whirl too.

        Parameters
        ----------
        mass : float or str
            The rotor's mass per bearing [kg], above 0.
        load : float or str
            The steady load on this bearing [N], at least 0. The rotor's weight is not added.
        max_speed : float or str, optional
            The top of the search [rad/s], above 0. By default it is a surface speed of 150 m/s; Λ = 100 for a
            gas journal; and for a plain oil bore at least 100 √(load / (mass · C)).
        load_angle : float or str, optional
            The load's direction from +x [rad], in place of −y, if the bearing `takes_load_angle`.

        Returns
        -------
        float
            In rad/s. Infinite if the rotor is stable up to `max_speed`, and 0 if it whirls at every speed.

        Raises
        ------
        InputError
            If an argument is out of range, or the bearing gives no stiffness and damping.
        FilmCollapse
            If the rotor does not whirl, and there is no steady film at `max_speed`.

        Warns
        -----
        ValidityWarning
            As `equilibrium` does at that speed; or at the end of the search, if the answer is infinite or 0.
        """
        given = self._heading(load_angle) | self._told_of_rotor(mass)
        return find_threshold(self, partial(self.under_steady_load, **given), mass, load, max_speed)


def find_threshold(
    bearing: Bearing, state_at: Callable[..., Any], mass: Value, load: Value, max_speed: Value | None
) -> float:
    """The onset of whirl among `state_at(load=, speed=)`, searched over speeds that suit `bearing`."""
    inertia, force = to_si(mass, "mass", "mass", above=0), to_si(load, "force", "load", at_least=0)
    top = None if max_speed is None else bearing._speed(max_speed, "max_speed", above=0)
    lowest, highest = bearing.speeds_to_search(inertia, force, top)
    return whirl_onset(state_at, inertia, highest, lowest, load=force)


def _load_for(film_at: Callable[[float], float], wanted: float, guess: float) -> float:
    """Steps from the guess until the film passes the one wanted, and then closes in on it."""
    films: list[float] = []

    @cache
    def residual(log_load: float) -> float:
        try:
            films.append(film_at(math.exp(log_load)))
        except (FilmCollapse, ConvergenceError):
            return -1.0
        except InputError:  # too light for a thin film
            return 1.0
        return math.log(films[-1] / wanted)

    with quietly():
        near = math.log(guess)
        step = math.copysign(_LOAD_STEP, residual(near))
        for _ in range(_MOST_LOAD_STEPS):
            if residual(near + step) * step <= 0:
                root = brentq(residual, near, near + step, xtol=1e-6)
                if abs(residual(root)) < 0.02:  # or else the film jumps past it, as where it collapses
                    return math.exp(root)
                break
            near += step
        if not films:
            film_at(guess)  # for its error
    nearest = min(films, key=lambda film: abs(math.log(film / wanted)))
    raise InputError(
        f"min_film={shown(wanted, 'µm')}: at this speed no load leaves that film. The nearest that this model holds "
        f"is {shown(nearest, 'µm')}."
    )
