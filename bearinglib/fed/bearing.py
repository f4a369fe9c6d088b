"""A journal bearing whose oil must be fed to it."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Self

from ..contract import Bearing
from ..doubts import solver
from ..errors import InputError, warn_validity
from ..fields import Converted, Scalar, converting, default
from ..fluids import convert_density
from ..journal.bearing import JournalBearing
from ..journal.duty import Duty
from ..journal.offset import OffsetBearing
from ..journal.segments import Assembly, Segment, check_dimensions, check_segments, warn_of_shape
from ..oil import OIL_DENSITY, ShearThinning
from ..plain_numbers import Settled
from ..progress import Progress
from ..units import Value, check_choice, check_type, convert_field, to_pressure_level, to_si
from .feeds import Feed, check_feeds
from .housing import LONGEST, Housing
from .orbit import FedOrbit, find_orbit
from .pockets import Pocket, check_pockets
from .rheology import PRESSURE_LAWS, ROELANDS_VISCOSITY
from .roughness import Roughness
from .steady import FedState, find_equilibrium


@converting(kw_only=True)
class FedBearing(Bearing):
    """A journal bearing with real feeds, and optionally an elastic housing, rough surfaces and a shaped bore.

    The film obeys Reynolds' equation with Jakobsson, Floberg and Olsson's cavitation, so oil is conserved.
    The ends and the cavity are at 0 gauge, so no oil is drawn in from the ends. The film is laminar and of
    one temperature. Angles are in the sleeve's axes, from +x toward +y.

    Parameters
    ----------
    diameter, length : float or str
        Of the journal [m], above 0. The length includes the feeds.
    radial_clearance : float or str
        The sleeve's radius less the journal's [m], above 0 and below a quarter of the diameter.
    viscosity : float or str
        The oil's dynamic viscosity at ambient pressure [Pa·s], above 0.
    supply_pressure : float or str
        The gauge pressure in the feeds [Pa], at least 0. It also pushes on the journal.
    feeds : list of Feed
        From 1 to 1000 holes and grooves.
    housing : Housing, optional
        Without it the bore is rigid.
    pressure_viscosity : float or str
        Barus's α in μ = μ₀ exp(α p) [1/Pa], from 0 to 100 /GPa. Mineral oils have about "15 /GPa" when hot.
    roughness : Roughness, float or str, optional
        Without it the surfaces are smooth. A length is their combined roughness [m], shared equally.
    tilt, tilt_angle : float or str
        The journal's axis is held at the slope `tilt` [rad], at least 0. Its end at +z moves toward
        `tilt_angle` [rad].
    barrel : float or str
        How much wider the gap is at a land's ends than in its middle [m], along a parabola. It is negative
        for a gap that is narrowest at the ends.
    ovality, ovality_angle : float or str
        The bore's radius is greater by ovality · cos²(θ − ovality_angle) [m, rad]; at least 0.
    segments : list of Segment, optional
        Up to 64 offset lands, in order along +z, each open at both ends and each with all the feeds. They must be
        whole circles, with the bearing's diameter and clearance, and fill its length. `like` sets them.
    density : float or str
        The oil's density [kg/m³], above 0. It serves only to warn of turbulence.
    pressure_law : {"barus", "roelands"}
        Barus's viscosity stops rising at αp = 5, or a rigid film would have no finite pressure. Roelands' law,
        ln(μ/μ₀) = (ln μ₀ + 9.67) ((1 + p/196 MPa)^Z − 1), starts with the same α and is truer above about 100 MPa.
        It is followed up to ln(μ/μ₀) = 12.
    shear_thinning : ShearThinning, optional
        As from `Oil.shear_thinning`. The oil thins by the shear of sliding, at each place's own gap.
    pockets : list of Pocket, optional
        Up to 100, which must not overlap.
    wear_depth, wear_angle : float or str
        A scar of this greatest depth [m], from 0 to 10 clearances, in this direction [rad]; by default −y. It is the
        journal's own imprint: the bore is deeper by (wear_depth + C) cos(θ − wear_angle) − C, where that is positive.

    Attributes
    ----------
    lands : tuple of Segment
        The segments, or the one plain land.
    has_edges : bool
        Whether its housing's deflection varies along its length.
    takes_load_angle : bool
        True, since the feeds give the bore a direction.
    feels_journal_angle : bool
        Whether a feed or an offset turns with the journal.
    assembly : Assembly
        Internal.

    Raises
    ------
    InputError
        If an argument is out of range or has the wrong unit, there is no feed, a feed is as wide as its
        land, the housing was made for another bore, or the journal would not fit.

    References
    ----------
    H. G. Elrod, "A Cavitation Algorithm", Journal of Lubrication Technology 103 (1981) 350–354. Recalled,
    not opened.

    Examples
    --------
    >>> bearing = FedBearing(diameter="100 mm", length="50 mm", radial_clearance="100 um", viscosity="20 cP",
    ...                      supply_pressure="2 bar", feeds=[Feed(angle="90 deg", arc="20 deg", width="30 mm")])
    >>> state = bearing.equilibrium(load="5 kN", speed="3000 rpm")
    >>> round(state.eccentricity_ratio, 2), round(state.oil_flow * 1e6)  # mL/s
    (0.66, 56)
    """

    diameter: Scalar
    length: Scalar
    radial_clearance: Scalar
    viscosity: Scalar
    supply_pressure: Scalar
    feeds: Sequence[Feed] = ()
    housing: Housing | None = None
    pressure_viscosity: Scalar = default(0.0)
    roughness: Converted[Roughness | Value | None, Roughness | None] = default(None)
    tilt: Scalar = default(0.0)
    tilt_angle: Scalar = default(0.0)
    barrel: Scalar = default(0.0)
    ovality: Scalar = default(0.0)
    ovality_angle: Scalar = default(0.0)
    segments: Sequence[Segment] | None = None
    density: Scalar = default(OIL_DENSITY)
    pressure_law: str = "barus"
    shear_thinning: ShearThinning | None = None
    pockets: Sequence[Pocket] | None = None
    wear_depth: Scalar = default(0.0)
    wear_angle: Scalar = default(-math.pi / 2)

    def __post_init__(self) -> None:
        check_dimensions(self)
        self._check_oil()
        self._check_segments()
        shortest = min(land.length for land in self.lands)
        object.__setattr__(self, "feeds", check_feeds(self.feeds, shortest))
        object.__setattr__(self, "pockets", check_pockets(self.pockets, shortest, self.diameter))
        self._check_shape()
        self._check_roughness()
        self._check_housing()
        warn_of_shape(self, "fed")

    def _check_oil(self) -> None:
        convert_field(self, "viscosity", "viscosity", above=0)
        convert_field(self, "density", "density", above=0)
        convert_field(self, "pressure_viscosity", "per pressure", at_least=0, at_most=1e-7)
        check_choice(self.pressure_law, "pressure_law", PRESSURE_LAWS)
        if self.pressure_law == "roelands" and self.viscosity < 2 * ROELANDS_VISCOSITY:
            raise InputError(
                f"viscosity={self.viscosity:g} Pa·s is too thin for Roelands' law, which is for oils."
            )
        if self.shear_thinning is not None:
            check_type(self.shear_thinning, "shear_thinning", ShearThinning)
        convert_density(self)
        to_si(self.supply_pressure, "gauge pressure", "supply_pressure", at_least=0, at_most=1e8)
        level = to_pressure_level(self.supply_pressure, "supply_pressure", "gauge pressure", least=1e4)
        object.__setattr__(self, "supply_pressure", level)

    def _check_segments(self) -> None:
        if self.segments is None:
            return
        object.__setattr__(self, "segments", check_segments(self.segments, 64))
        for land in self.segments:
            pairs = (land.diameter, self.diameter), (land.radial_clearance, self.radial_clearance)
            if land.arc < 2 * math.pi - 1e-8 or not all(math.isclose(*pair) for pair in pairs):
                raise InputError(
                    "Each segment must be a whole circle, with the bearing's diameter and clearance."
                )
        if not math.isclose(total := sum(land.length for land in self.segments), self.length):
            raise InputError(f"length={self.length:g} m: the segments add up to {total:g} m.")

    def _check_shape(self) -> None:
        clearance = self.radial_clearance
        convert_field(self, "barrel", "length", above=-clearance, at_most=10 * clearance)
        convert_field(self, "ovality", "length", at_least=0, at_most=10 * clearance)
        convert_field(self, "wear_depth", "length", at_least=0, at_most=10 * clearance)
        for name in ("tilt_angle", "ovality_angle", "wear_angle"):
            convert_field(self, name, "angle")
        convert_field(self, "tilt", "angle", at_least=0)
        if self.tilt >= (most := 2 * (clearance + min(self.barrel, 0)) / self.length):
            raise InputError(f"tilt={self.tilt:g} rad: it must be below {most:.3g} rad, or the journal jams.")

    def _check_roughness(self) -> None:
        given: Any = self.roughness
        if given is not None and not isinstance(given, Roughness):
            each = to_si(given, "length", "roughness", above=0) / math.sqrt(2)
            object.__setattr__(self, "roughness", Roughness(journal=each, sleeve=each))
        if self.roughness and self.roughness.combined > self.radial_clearance / 3:
            raise InputError(
                f"The roughness, {self.roughness.combined:g} m, must be below a third of the clearance. "
                "A plain number is in metres."
            )

    def _check_housing(self) -> None:
        if self.housing is None:
            return
        check_type(self.housing, "housing", Housing)
        if self.housing.bore and not math.isclose(self.housing.bore, self.diameter, rel_tol=0.01):
            raise InputError(
                f"The {'rod' if 'rod' in self.housing.kind else 'housing'} was meshed for a bore of "
                f"{self.housing.bore:g} m, but diameter={self.diameter:g} m."
            )
        if (part := self.length / (self.housing.length or self.length)) > LONGEST:
            raise InputError(
                f"The housing's bore is only {self.housing.length:g} m long, but length={self.length:g} m."
            )
        if 0 < self.housing.highest_degree < 6:
            warn_validity(
                "The housing's matrix has under nine places along the bore, so the film at its edges may be a tenth "
                "too thick, beyond what grid_error says."
            )
        if part < 0.7:
            warn_validity(
                f"The bearing takes only {part:.0%} of its housing's length, so few shapes are left to describe its "
                "edges. Their film is less sure than grid_error says."
            )
        solid = 210e9 * self.length * self.diameter**3 / 12
        if (self.housing.bending_stiffness or 0) > solid:
            warn_validity(
                f"bending_stiffness={self.housing.bending_stiffness:g} N·m² is more than a steel wall as thick as the "
                "bore has, so the ring is all but rigid. A plain one is in N·m², not N·mm²."
            )
        if not self.housing.stretch_per_load(diameter=self.diameter) < 1e-5:
            raise InputError(
                "The housing is so soft that 1 kN would stretch it by over 10 mm. Check its units: a compliance "
                "is in m/N, and a bending stiffness in N·m²."
            )

    @classmethod
    def like(cls, bearing: JournalBearing | OffsetBearing, **more: Any) -> Self:
        """The fed form of a plain or an offset bearing.

        Parameters
        ----------
        bearing : JournalBearing or OffsetBearing
            Gives the sizes, the oil and any segments.
        **more
            `supply_pressure`, `feeds`, and any other argument of `FedBearing`.

        Returns
        -------
        FedBearing
            Of the same size.
        """
        if not isinstance(bearing, JournalBearing | OffsetBearing):
            raise InputError(f"bearing={bearing!r:.60}: it must be a JournalBearing or an OffsetBearing.")
        lands: Sequence[Any] = bearing.segments if isinstance(bearing, OffsetBearing) else [bearing]
        same: dict[str, Any] = {
            "diameter": lands[0].diameter,
            "length": sum(land.length for land in lands),
            "radial_clearance": lands[0].radial_clearance,
            "viscosity": bearing.viscosity,
            "density": bearing.density,
            "segments": getattr(bearing, "segments", None),
        }
        return cls(**same | more)

    @cached_property
    def lands(self) -> Sequence[Segment]:
        whole = Segment(diameter=self.diameter, length=self.length, radial_clearance=self.radial_clearance)
        return self.segments or (whole,)

    @property
    def feels_journal_angle(self) -> bool:
        return self.assembly.feels_journal_angle or any(
            f.on == "journal" and not f.is_ring for f in self.feeds
        )

    @cached_property
    def assembly(self) -> Assembly:
        """For its geometry and its warnings. Its film is never solved."""
        return Assembly(self.lands, self.viscosity, "short", self.density)

    @property
    def has_edges(self) -> bool:
        return self.housing is not None and self.housing.has_edges

    @property
    def takes_load_angle(self) -> bool:
        return True

    def under_steady_load(self, *, load: Value, speed: Value, **options: Any) -> FedState | FedOrbit:
        if self.feels_journal_angle:
            duty = Duty.steady(load=load, speed=speed)
            if "load_angle" in options:
                heading = Settled(to_si(options.pop("load_angle"), "angle", "load_angle"))
                duty = Duty.rotating(load=load, journal_speed=speed, load_speed=0, load_phase=heading)
            return self.orbit(duty, **options)
        return self.equilibrium(load=load, speed=speed, **options)

    @solver
    def equilibrium(
        self,
        *,
        load: Value,
        speed: Value,
        load_angle: Value = -math.pi / 2,
        cells: Sequence[int] | None = None,
    ) -> FedState:
        """The steady state, with its stiffness and damping.

        Parameters
        ----------
        load : float or str
            The load's size [N], at least 0.
        speed : float or str
            The journal's speed [rad/s], positive from +x toward +y.
        load_angle : float or str
            The load's direction from +x [rad]; by default −y.
        cells : pair of int, optional
            The grid: a multiple of 8 cells around the bore, from 24 to 512, and about 8 to 64 across each
            land. By default it is refined until the minimum film is within about 0.3 %, and the flow 1 %;
            with edges, the film to 1.5 %.

        Returns
        -------
        FedState
            The journal's position, and the film.

        Raises
        ------
        InputError
            If an argument is out of range, or a feed or an offset turns with the journal, so that nothing
            is steady. Give `orbit` a `Duty.steady` then.
        FilmCollapse
            If the journal is at rest, or the film is thinner than 10⁻³ of the clearance.
        ConvergenceError
            If Newton's method stops short.

        Warns
        -----
        ValidityWarning
            If the film may be turbulent, the viscosity reaches its cap, the roughness's peaks carry load, the film is
            under half the roughness, or the bore moves by over 1 % of its radius. Also if the grid's error is large:
            2 % in film (6 % with edges), 5 % in flow or 15 % in pressure.
        """
        force = to_si(load, "force", "load", at_least=0)
        heading = to_si(load_angle, "angle", "load_angle")
        return find_equilibrium(self, force, heading, self._speed(speed), cells)

    @solver
    def orbit(
        self,
        duty: Duty,
        *,
        cells: Sequence[int] | None = None,
        steps: int | None = None,
        progress: Progress = None,
    ) -> FedOrbit:
        """The periodic state under a duty. The journal has no mass.

        Parameters
        ----------
        duty : Duty
            The load and the journal's rotation. With the feeds, they must repeat within 32 turns.
        cells : pair of int, optional
            The grid: a multiple of 8 cells around the bore, from 24 to 512, and about 8 to 64 across each
            land. By default (64, 16), refined up to (144, 36) until the minimum film is within about 1 %
            and the flow 3 %. With edges the goal for the film is 5 %, and the finest grid (96, 24).
        steps : int, optional
            Equal intervals to a turn, from 48 to 2880, each split further as needed. By default 180 for 64
            cells around, and in proportion.
        progress : bool or callable, optional
            Whether a run of over 3 s shows what it is doing. By default it does in a terminal or JupyterLab.
            A function is instead called, with no arguments, several times a cycle.

        Returns
        -------
        FedOrbit
            One period.

        Raises
        ------
        InputError
            If an argument is out of range, offsets would jam the journal, or the duty does not repeat.
        FilmCollapse
            If the film grows thinner than 10⁻³ of the clearance, from load or from want of oil. The message
            gives the angle.
        ConvergenceError
            If a step fails, or the cycles do not come to repeat, as when a lightly loaded journal whirls.

        Warns
        -----
        ValidityWarning
            As for `equilibrium`.
        """
        check_type(duty, "duty", Duty)
        return find_orbit(self, duty, cells, steps, progress)
