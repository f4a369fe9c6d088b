"""Lobed and tilting-pad bores: one kind of pad, held or free."""

import math
from typing import TYPE_CHECKING, Any, ClassVar, Literal

import numpy as np

from ..contract import Bearing
from ..doubts import solver
from ..errors import InputError
from ..fields import Converted, OptionalScalar, Scalar, converting, default
from ..journal.segments import check_dimensions, warn_of_shape
from ..oil import OIL_DENSITY
from ..plain_numbers import never
from ..units import Array, Value, convert_field, has_unit, is_many, to_count, to_flag, to_si
from .pad import Cells
from .refinement import default_grids
from .response import Support
from .state import PaddedState
from .steady import Case, Supply

DOWNWARD = -math.pi / 2
_STEEL = 7850.0  # kg/m³


def _to_turbulence(value: Any) -> bool | str:
    if isinstance(value, str) and value.strip().lower() == "auto":
        return "auto"
    try:
        return to_flag(value, "turbulence")
    except InputError:
        raise InputError(f"turbulence={value!r:.60}: it must be True or False, or 'auto'.") from None


def _grids(cells: Any, arc: float) -> tuple[Cells, ...]:
    if cells is None:
        return default_grids(arc)
    if not is_many(cells) or len(cells) != 2:
        raise InputError(f"cells={cells!r:.60}: give two counts, around a pad and along half its length.")
    around = to_count(cells[0], "cells around", at_least=16, at_most=2000)
    along = to_count(cells[1], "cells along", at_least=2, at_most=24)
    return (around // 2, (2 * along + 1) // 3), (around, along)


@converting(kw_only=True)
class PaddedBearing(Bearing):
    """What `LobedBearing` and `TiltingPadBearing` share."""

    diameter: Scalar
    length: Scalar
    radial_clearance: Scalar
    viscosity: Scalar
    pads: Converted[Value, int]
    arc: Scalar
    preload: Scalar = default(0.0)
    offset: Scalar = default(0.5)
    pivot_angle: Scalar = default(DOWNWARD)
    turbulence: bool | Literal["auto"] = False
    density: Scalar = default(OIL_DENSITY)

    takes_load_angle: ClassVar = True
    _FEWEST_PADS: ClassVar = 1

    def __post_init__(self) -> None:
        for name in ("arc", "preload", "offset", "pivot_angle", "radial_clearance"):
            if is_many(getattr(self, name)):
                raise InputError(
                    f"{name}={getattr(self, name)!r:.60}: the pads are all alike and evenly spaced, so give one value "
                    "for them all. (To run many cases, use bearinglib.sweep.)"
                )
        check_dimensions(self)
        convert_field(self, "viscosity", "viscosity", above=0)
        convert_field(self, "density", "density", at_least=100)
        object.__setattr__(self, "pads", to_count(self.pads, "pads", at_least=self._FEWEST_PADS, at_most=24))
        object.__setattr__(self, "turbulence", _to_turbulence(self.turbulence))
        given, most = self.arc, math.tau / self.pads
        convert_field(self, "arc", "angle", at_least=math.radians(5), doubt=never)
        if self.arc > most * (1 + 1e-9):
            advice = (
                "" if has_unit(given) else f" A plain number is in radians; for degrees write '{given} deg'."
            )
            raise InputError(
                f"arc={given!r}: the pads would overlap. With {self.pads}, each can have at most "
                f"{math.degrees(most):.4g}°.{advice}"
            )
        convert_field(self, "preload", "number", at_least=0, below=1)
        convert_field(self, "offset", "number")
        if not 0 <= self.offset <= 1:
            raise InputError(
                f"offset={self.offset:g}: the pivot would be off its pad. Give the part of the arc that lies "
                "upstream of it, from 0 to 1."
            )
        convert_field(self, "pivot_angle", "angle")
        if self.machined_clearance > self.diameter / 4:
            raise InputError(
                f"preload={self.preload:g}: the machined clearance would be over half the radius."
            )
        warn_of_shape(self, "finite")

    @property
    def machined_clearance(self) -> float:
        return self.radial_clearance / (1 - self.preload)

    @property
    def pivot_angles(self) -> Array:
        return self.pivot_angle + math.tau * np.arange(self.pads) / self.pads

    @property
    def _lever(self) -> float:
        return self.diameter / 2

    def _support(self, stiffness_scale: float, speed: float) -> Support | None:
        return None

    def _solve(
        self, load: Value, speed: Value, load_angle: Value, cells: Any, supply: Supply | None
    ) -> PaddedState:
        force, heading = to_si(load, "force", "load", at_least=0), to_si(load_angle, "angle", "load_angle")
        return Case(self, force, heading, self._speed(speed), supply).solve(_grids(cells, self.arc))

    @solver
    def equilibrium(
        self, *, load: Value, speed: Value, load_angle: Value = DOWNWARD, cells: Cells | None = None
    ) -> PaddedState:
        """The steady state, with one viscosity throughout. It needs no first guess.

        Parameters
        ----------
        load : float or str
            The load's size [N], at least 0.
        speed : float or str
            The journal's speed [rad/s], positive from +x toward +y. `offset` is counted from upstream for
            either sign; to turn a given bearing the wrong way, also give it 1 − offset.
        load_angle : float or str
            The direction in which the load pushes the journal, from +x toward +y [rad]. By default, along −y.
        cells : (int, int), optional
            Cells around each pad, from 16 to 2000, and along half its length, from 2 to 24. By default the grid
            is refined until its estimated error is under 0.4 %.

        Returns
        -------
        PaddedState
            The journal's position, its coefficients, and each pad's film.

        Raises
        ------
        InputError
            If an argument is out of range or has the wrong unit.
        FilmCollapse
            If the journal is at rest, or no position with a film above 0.2 % of the clearance carries the load.
        ConvergenceError
            If the search stops short.

        Warns
        -----
        ValidityWarning
            If `turbulence` does not suit the Reynolds number, the grid's error is over 1 %, a pad may flutter, is
            about to unload or can make a rotor whirl, only one tilting pad is loaded, the loaded pad would be starved,
            or the film would overheat at once.
        """
        return self._solve(load, speed, load_angle, cells, None)


class LobedBearing(PaddedBearing):
    """An oil bearing whose bore is made of fixed arcs, evenly spaced, with axial grooves between them.

    =============  =========  =========  ========
    Bore           `pads`     `preload`  `offset`
    =============  =========  =========  ========
    Axial grooves  1 or more  0          0.5
    Lemon          2          above 0    0.5
    Offset halves  2          above 0    1
    Multi-lobe     3 or more  above 0    any
    =============  =========  =========  ========

    Each pad is rigid and fully fed, with its edges at ambient pressure and Swift–Stieber cavitation.

    Parameters
    ----------
    diameter, length : float or str
        Of the journal's land [m], above 0.
    radial_clearance : float or str
        The assembled clearance C_b, as on a drawing [m]: the narrowest gap with the journal centred.
    viscosity : float or str
        The oil's dynamic viscosity [Pa·s], above 0.
    pads : int
        How many lobes, from 1 to 24.
    arc : float or str
        Of each [rad], from 5° to a turn over `pads`.
    preload : float
        1 − C_b/C_p, at least 0 and below 1. C_p is the machined clearance: a lobe's radius less the journal's.
    offset : float
        The part of the arc that lies upstream of the narrowest point, from 0 to 1.
    pivot_angle : float or str
        The first lobe's narrowest point, from +x toward +y [rad]. By default it is at the bottom. For offset
        halves that are split horizontally, give half the groove's width short of 0, such as "-10 deg".
    turbulence : bool or "auto"
        Whether to use Ng and Pan's factors, at the local Reynolds number. "auto" brings them in smoothly as that
        number goes from 500 to 1000, so that one setting serves every speed.
    density : float or str
        The oil's [kg/m³], at least 100. It sets the Reynolds number.

    Attributes
    ----------
    machined_clearance : float
        C_p [m].
    pivot_angles : ndarray
        Each lobe's narrowest point [rad].
    takes_load_angle : bool
        True: the bore is not round, so the load's direction matters.

    Raises
    ------
    InputError
        If an argument is out of range or has the wrong unit, or the lobes would overlap.

    Warns
    -----
    ValidityWarning
        If L/D is outside 0.1 to 2, or C_b is over 2 % of the radius.

    References
    ----------
    J. W. Lund and K. K. Thomsen, "A Calculation Method and Data for the Dynamic Coefficients of Oil-Lubricated
    Journal Bearings", ASME (1978) 1–28. Not opened; its tables were read in transcriptions.

    Examples
    --------
    >>> lemon = LobedBearing(diameter="100 mm", length="50 mm", radial_clearance="100 um", viscosity="20 cP",
    ...                      pads=2, arc="160 deg", preload=0.5)
    >>> round(lemon.equilibrium(load="5 kN", speed="3000 rpm").min_film * 1e6)  # µm
    31
    """


@converting(kw_only=True)
class TiltingPadBearing(PaddedBearing):
    """An oil bearing of evenly spaced pads, each free to rock on a pivot with no friction.

    Each pad is rigid and fully fed, with its edges at ambient pressure and Swift–Stieber cavitation.

    Parameters
    ----------
    diameter, length : float or str
        Of the journal's land [m], above 0.
    radial_clearance : float or str
        The assembled clearance C_b, as on a drawing [m]: the gap at each pivot with the journal centred.
    viscosity : float or str
        The oil's dynamic viscosity [Pa·s], above 0.
    pads : int
        How many, from 3 to 24.
    arc : float or str
        Of each [rad], from 5° to a turn over `pads`.
    preload : float
        1 − C_b/C_p, at least 0 and below 1. C_p is the machined clearance: a pad's radius less the journal's.
    offset : float
        The part of the arc that lies upstream of the pivot, above 0 and below 1.
    pivot_angle : float or str
        The first pivot, from +x toward +y [rad]. By default it is at the bottom, so that the load is on a pad.
        For a load between pads add 180°/`pads`: "-45 deg" for four, and "-54 deg" for five.
    turbulence : bool or "auto"
        Whether to use Ng and Pan's factors, at the local Reynolds number. "auto" brings them in smoothly as that
        number goes from 500 to 1000, so that one setting serves every speed.
    density : float or str
        The oil's [kg/m³], at least 100. It sets the Reynolds number.
    pad_inertia : float or str
        A pad's moment of inertia about its pivot [kg·m²], at least 0.
    pad_thickness : float or str
        From the pad's face to its pivot [m], from 0 to the diameter. It matters only to the tilt's size and to
        the effect of `pad_inertia`.
    pivot_stiffness : float or str, optional
        Of each pivot, radially [N/m], at least 10⁴. By default pivots are rigid. A flexible one also yields
        under the steady load.
    pad_mass : float or str
        Of each pad [kg], at least 0. It matters only on a flexible pivot.

    Attributes
    ----------
    machined_clearance : float
        C_p [m].
    pivot_angles : ndarray
        Each pad's pivot [rad].
    takes_load_angle : bool
        True: the bore is not round, so the load's direction matters.

    Raises
    ------
    InputError
        If an argument is out of range or has the wrong unit, the pads would overlap, a pivot is off its pad, or
        a pad is heavier than any that would fit.

    Warns
    -----
    ValidityWarning
        If L/D is outside 0.1 to 2, or C_b is over 2 % of the radius.

    References
    ----------
    J. W. Lund, "Spring and Damping Coefficients for the Tilting-Pad Journal Bearing", ASLE Transactions 7 (1964)
    342–352. Recalled, not opened.

    T. Someya (ed.), Journal-Bearing Databook, Springer (1989). Not opened; its tables were read in a transcription.

    Examples
    --------
    >>> bearing = TiltingPadBearing(diameter="100 mm", length="50 mm", radial_clearance="100 um",
    ...                             viscosity="20 cP", pads=5, arc="60 deg", preload=0.5, pivot_angle="-54 deg")
    >>> state = bearing.equilibrium(load="5 kN", speed="3000 rpm")
    >>> state.attitude_angle, state.whirl_threshold()[0]
    (0.0, inf)
    """

    if TYPE_CHECKING:  # mypy forgets what an inherited field holds
        diameter: Scalar
        length: Scalar
        radial_clearance: Scalar
        viscosity: Scalar
        pads: Converted[Value, int]
        arc: Scalar
        preload: Scalar = default(0.0)
        offset: Scalar = default(0.5)
        pivot_angle: Scalar = default(DOWNWARD)
        density: Scalar = default(OIL_DENSITY)

    pad_inertia: Scalar = default(0.0)
    pad_thickness: Scalar = default(0.0)
    pivot_stiffness: OptionalScalar = default(None)
    pad_mass: Scalar = default(0.0)

    _FEWEST_PADS: ClassVar = 3

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.offset in (0, 1):
            raise InputError(f"offset={self.offset:g}: a pivot at the very edge is off its pad.")
        convert_field(self, "pad_thickness", "length", at_least=0, at_most=self.diameter)
        if self.pivot_stiffness is not None:
            convert_field(self, "pivot_stiffness", "stiffness", at_least=1e4)
        # Far more than a steel block as thick as the journal can only be a slip of unit.
        heaviest = 10 * _STEEL * self.length * self.arc * self.diameter**2
        convert_field(self, "pad_mass", "mass", at_least=0, at_most=heaviest)
        convert_field(self, "pad_inertia", "inertia", at_least=0, at_most=heaviest * self.diameter**2)

    @property
    def _lever(self) -> float:
        return self.diameter / 2 + self.pad_thickness

    def _support(self, stiffness_scale: float, speed: float) -> Support:
        mass_scale = stiffness_scale / speed**2
        pivot = None if self.pivot_stiffness is None else self.pivot_stiffness / stiffness_scale
        return Support(self.pad_inertia / self._lever**2 / mass_scale, self.pad_mass / mass_scale, pivot)
