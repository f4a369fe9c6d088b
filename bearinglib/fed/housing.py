"""An elastic housing: how far a force on the bore moves the bore."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.polynomial.legendre import legvander

from ..errors import InputError
from ..numerics.angle_table import TURN
from ..summary import Row, Summary, shown
from ..units import Array, Value, Values, to_flag, to_si, to_si_array
from .rod import AROUND, eye_compliance, outline
from .solid import DEGREE, LAYERS, RAYS, WAVES, prism_compliance
from .solid import harmonics as harmonics

_MOST_ANGLES, _MOST_PLACES = 2000, 6000
LONGEST = 1.1  # a bearing's length over that of a housing with edges, whose shapes are then stretched to fit
SHANK_START = 0.8  # of the outer diameter, unless given


@dataclass(frozen=True, repr=False, eq=False)
class Housing(Summary):
    """An elastic sleeve and what holds it. Make one with `ring`, `connecting_rod`, `shell_in_block` or `from_matrix`.

    One that `has_edges` is dented most where the pressure is highest, so its film is thinnest at the ends, as a real
    one's is. The others deflect alike all along their length, which overstates the film. The housing has no inertia.
    The journal is rigid, and its position and tilt are measured from the cylinder that best fits the bent bore.

    Attributes
    ----------
    kind : str
        "ring", "connecting rod", "shell in block" or "matrix".
    bending_stiffness : float or None
        A ring's [N·m²].
    angle : ndarray, shape (n,), or None
        The directions at which `compliance` is known, from +x [rad].
    compliance : ndarray, shape (n, n), or None
        The bore's outward movement at each angle, per unit of outward force at each [m/N]. Both are means along
        the length.
    bore : float or None
        The diameter that it was meshed for [m].
    has_edges : bool
        Whether its deflection varies along its length.
    length : float or None
        If so, that of the bore [m].
    modes, highest_degree, is_symmetric
        Internal.

    Examples
    --------
    >>> ring = Housing.ring(bending_stiffness="800 N*m**2")
    >>> round(ring.stretch_per_load(diameter="100 mm") * 1e9, 1)  # µm per kN
    23.2
    """

    kind: str
    bending_stiffness: float | None = None
    angle: Array | None = None
    compliance: Array | None = None
    bore: float | None = None
    length: float | None = None
    modes: Array | None = None  # (degree, wave, degree, wave), in Legendre's polynomials and `harmonics`

    @classmethod
    def _with_edges(cls, kind: str, modes: Array, bore: float | None, length: float) -> Self:
        angle = TURN * np.arange(AROUND) / AROUND
        waves = harmonics(angle, modes.shape[1] // 2)
        return cls(kind, None, angle, waves @ modes[0, :, 0] @ waves.T, bore, length, modes)

    @property
    def has_edges(self) -> bool:
        return self.modes is not None

    @property
    def highest_degree(self) -> int:
        return 0 if self.modes is None else len(self.modes) - 1

    @property
    def is_symmetric(self) -> bool:
        """About its mid-plane."""
        if self.modes is None:
            return True
        return bool(np.abs(self.modes[::2, :, 1::2]).max() < 1e-4 * np.abs(self.modes[0, 2:, 0, 2:]).max())

    @classmethod
    def ring(cls, *, bending_stiffness: Value) -> Self:
        """A thin ring that bends and does not stretch, held by shear spread around it.

        Parameters
        ----------
        bending_stiffness : float or str
            EI [N·m²], above 0. For a wall t thick and b long, I = b t³/12.

        Returns
        -------
        Housing
            It takes its radius from the bearing.
        """
        return cls("ring", to_si(bending_stiffness, "beam stiffness", "bending_stiffness", above=0))

    @classmethod
    def connecting_rod(
        cls,
        *,
        bore: Value,
        outer_diameter: Value,
        thickness: Value,
        shank_width: Value,
        shank_start: Value | None = None,
        youngs_modulus: Value = 210e9,
        poisson_ratio: Value = 0.3,
        edges: bool = False,
    ) -> Self:
        """A rod's eye, with its shank along +x, by quadratic finite elements.

        The eye is one piece, so the cap's joint stays shut and the bolts' bosses add nothing. Straight
        flanks run from the ring to the shank, where the rod is held. The rod's own inertia is not spread
        through it: the whole load is taken at the shank, which overstates the stretch at high speed.

        Parameters
        ----------
        bore : float or str
            The bearing's diameter [m], above 0.
        outer_diameter : float or str
            Of the ring of metal around it, the shell included [m]. From 1.02 to 3 times `bore`.
        thickness : float or str
            Of the eye, along the pin [m], above 0 and at most 5 times `bore`.
        shank_width : float or str
            In the plane of the rod's swing [m], from 0.1 to 1 times `outer_diameter`.
        shank_start : float or str, optional
            From the bore's centre to where the flanks meet the shank [m], from 0.55 to 1.5 times
            `outer_diameter`. By default 0.8 times.
        youngs_modulus : float or str
            In Pa, at least 1 MPa; steel's unless given.
        poisson_ratio : float
            From 0 to 0.5; with `edges` it is taken as at most 0.49.
        edges : bool
            Whether to model it in three dimensions, so that its deflection varies along the pin. That is truer, and
            takes a few seconds to mesh and three or four times as long to run. Otherwise it is in plane stress.

        Returns
        -------
        Housing
            With its compliance at 192 angles.
        """
        inner = to_si(bore, "length", "bore", above=0)
        outer = to_si(outer_diameter, "length", "outer_diameter", at_least=1.02 * inner, at_most=3 * inner)
        along = to_si(thickness, "length", "thickness", above=0, at_most=5 * inner)
        shank = to_si(shank_width, "length", "shank_width", at_least=0.1 * outer, at_most=outer)
        start = SHANK_START * outer if shank_start is None else shank_start
        top = to_si(start, "length", "shank_start", at_least=0.55 * outer, at_most=1.5 * outer)
        modulus = to_si(youngs_modulus, "pressure", "youngs_modulus", at_least=1e6)
        ratio = to_si(poisson_ratio, "number", "poisson_ratio", at_least=0, at_most=0.5)
        if to_flag(edges, "edges"):
            radii = inner / 2 + np.outer(LAYERS, outline(RAYS, outer / 2, shank / 2, top) - inner / 2)
            modes = prism_compliance(radii, [(modulus, min(ratio, 0.49))] * (len(LAYERS) - 1), along, top)
            return cls._with_edges("connecting rod", modes, inner, along)
        compliance = eye_compliance(inner / 2, outer / 2, shank / 2, top, ratio) / (modulus * along)
        return cls("connecting rod", None, TURN * np.arange(AROUND) / AROUND, compliance, inner)

    @classmethod
    def shell_in_block(
        cls,
        *,
        bore: Value,
        length: Value,
        outer_diameter: Value,
        youngs_modulus: Value = 210e9,
        poisson_ratio: Value = 0.3,
        shell_thickness: Value | None = None,
        shell_modulus: Value = 210e9,
    ) -> Self:
        """A plain shell in a wall that is held all round it, as a main bearing's is, with edges.

        The wall is as long as the shell, with free faces. It does not slip on the shell.

        Parameters
        ----------
        bore : float or str
            The bearing's diameter [m], above 0.
        length : float or str
            Of the shell and the wall, along the journal [m], above 0 and at most 5 times `bore`.
        outer_diameter : float or str
            Of the circle on which the wall is held [m], from 1.02 to 5 times `bore`.
        youngs_modulus : float or str
            The wall's [Pa], at least 1 MPa; steel's unless given.
        poisson_ratio : float
            Of both, from 0 to 0.49.
        shell_thickness : float or str, optional
            In m, above 0 and below half the depth of metal. Without it all is of the wall's metal.
        shell_modulus : float or str
            The shell's Young's modulus [Pa], at least 1 MPa; steel's unless given.

        Returns
        -------
        Housing
            By finite elements in three dimensions.
        """
        inner = to_si(bore, "length", "bore", above=0)
        outer = to_si(
            outer_diameter, "length", "outer_diameter", at_least=1.019999 * inner, at_most=5 * inner
        )
        along, depth = to_si(length, "length", "length", above=0, at_most=5 * inner), (outer - inner) / 2
        layers, materials = depth * LAYERS, [_material(youngs_modulus, poisson_ratio, "youngs_modulus")] * 6
        if shell_thickness is not None:
            shell = to_si(shell_thickness, "length", "shell_thickness", above=0, below=depth / 2)
            layers = np.append([0, shell / 3], shell + (depth - shell) * np.linspace(0, 1, 5) ** 2)
            materials[:2] = [_material(shell_modulus, poisson_ratio, "shell_modulus")] * 2
        radii = np.outer(inner / 2 + layers, np.ones(len(RAYS)))
        return cls._with_edges(
            "shell in block", prism_compliance(radii, materials, along, -outer), inner, along
        )

    @classmethod
    def from_matrix(cls, *, angle: Values, compliance: Values, z: Values | None = None) -> Self:
        """A housing from your own model of it.

        Parameters
        ----------
        angle : array_like, shape (n,)
            From 8 to 2000 rising directions around the bore, from +x [rad]. They need not be evenly
            spaced, but no gap may pass 60°, and the first must not be repeated at the end.
        compliance : array_like, shape (n, n)
            The outward movement at angle i per unit of outward force at angle j [m/N]. The force is spread
            along the bearing. It must be symmetric, and no load may do negative work on it. With `z` its shape is
            (n, m, n, m), or (n·m, n·m) with z running fastest, and each force is at one place.
        z : array_like, shape (m,), optional
            Three or more rising places along the bore, from one end to the other, measured from its middle [m]. They
            give the housing edges. Give nine or more if the edges' film matters. There may be 6000 places in all.

        Returns
        -------
        Housing
            It bends in no wave shorter than about two of the widest gaps between the angles.

        Raises
        ------
        InputError
            If the angles do not go once round, or the matrix has the wrong shape, sign or symmetry.
        """
        angles, matrix = (
            to_si_array(angle, "angle", "angle"),
            to_si_array(compliance, "compliance", "compliance"),
        )
        if angles.ndim != 1 or not 8 <= len(angles) <= _MOST_ANGLES:
            raise InputError(
                f"angle has shape {angles.shape}: give a list of 8 to {_MOST_ANGLES} directions."
            )
        gaps = np.diff(angles, append=angles[0] + TURN)
        if gaps.min() < 1e-9 or gaps.max() > math.radians(60.001):
            raise InputError(
                "angle must rise once round the bore, in gaps of at most 60°, without repeating its start. "
                "Plain numbers are in radians."
            )
        if z is not None:
            places = to_si_array(z, "length", "z")
            return cls._with_edges(
                "matrix", _fitted_modes(angles, places, matrix), None, float(np.ptp(places))
            )
        if matrix.shape != (len(angles), len(angles)):
            raise InputError(
                f"compliance has shape {matrix.shape}: it needs a row and a column for each angle."
            )
        _check_energy(matrix)
        return cls("matrix", None, angles, (matrix + matrix.T) / 2)

    def stretch_per_load(self, *, diameter: Value) -> float:
        """A measure of softness: the bore's growth along x when it is pulled apart along x.

        Parameters
        ----------
        diameter : float or str
            The bearing's [m].

        Returns
        -------
        float
            Per unit of each of the two opposite forces [m/N], summed over waves of up to 12 to a turn.
        """
        pull = harmonics(np.array([0, math.pi]), 12).sum(axis=0)
        radius = to_si(diameter, "length", "diameter", above=0) / 2
        return float(pull @ wave_compliance(self, radius, 12) @ pull)

    def rows(self) -> list[Row]:
        if self.angle is None:
            return [("kind", self.kind), ("bending_stiffness", shown(self.bending_stiffness, "N·m²"))]
        return [("kind", self.kind), ("angles", str(len(self.angle))), *[("edges", "yes")] * self.has_edges]


def _material(modulus: Value, poisson_ratio: Value, name: str) -> tuple[float, float]:
    ratio = to_si(poisson_ratio, "number", "poisson_ratio", at_least=0, at_most=0.49)
    return to_si(modulus, "pressure", name, at_least=1e6), ratio


def _wave_fit(angle: Array, highest: int) -> Array:
    """Takes values at these angles to the amplitudes of as many `harmonics` as they fix, by least squares."""
    gaps = np.diff(angle, append=angle[0] + TURN)
    known = min(highest, math.ceil(math.pi / gaps.max() - 1e-6) - 1)
    weight = np.sqrt(gaps + np.roll(gaps, 1))
    return np.linalg.pinv(harmonics(angle, known) * weight[:, None]) * weight


def _positive(matrix: Array) -> Array:
    """Rounding in a printed matrix can leave its shortest waves slightly negative, which would be unstable."""
    energies, shapes = np.linalg.eigh(matrix)
    return (shapes * np.maximum(energies, 0)) @ shapes.T


def _fitted_modes(angle: Array, z: Array, matrix: Array) -> Array:
    if z.ndim != 1 or len(z) < 3 or np.diff(z).min() <= 0 or abs(z[0] + z[-1]) > 0.01 * np.ptp(z):
        raise InputError("z must be three or more rising places, from −length/2 to length/2.")
    if (count := len(angle) * len(z)) > _MOST_PLACES:
        raise InputError(f"angle and z make {count} places, and there may be at most {_MOST_PLACES}.")
    if matrix.shape not in ((count, count), (len(angle), len(z)) * 2):
        raise InputError(
            f"compliance has shape {matrix.shape}: with z it must be {(len(angle), len(z)) * 2} or {(count, count)}."
        )
    _check_energy(matrix := matrix.reshape(count, count))
    # A polynomial through every one of many even places would swing between them.
    degree, weight = min(len(z) - 1, DEGREE, int(2 * math.sqrt(len(z)))), np.sqrt(np.gradient(z))
    weight[[0, -1]] /= math.sqrt(2)
    along = np.linalg.pinv(legvander(2 * z / np.ptp(z), degree) * weight[:, None]) * weight
    around = _wave_fit(angle, WAVES)
    fit = np.einsum("sz,wa->swaz", along, around).reshape(-1, count)
    return _positive(fit @ ((matrix + matrix.T) / 2) @ fit.T).reshape((degree + 1, len(around)) * 2)


def _check_energy(matrix: Array) -> None:
    """Allows for a matrix that was printed to three figures."""
    energies = np.linalg.eigvalsh((matrix + matrix.T) / 2)
    if energies[0] < -2e-3 * energies[-1] or energies[-1] <= 0:
        raise InputError(
            "compliance has the wrong sign: some outward load would move the bore inward against itself. Take "
            "both the force and the movement as positive outward. For a rigid bore, give housing=None."
        )
    if np.abs(matrix - matrix.T).max() > 0.02 * np.abs(matrix).max():
        raise InputError(
            "compliance is not symmetric, as an elastic body's must be. Give it per unit of force, not of pressure."
        )


def wave_compliance(housing: Housing, radius: float, highest: int) -> Array:
    """Each of `harmonics`' amplitudes, per unit of each one's force Σ F(θ) · harmonic(θ)."""
    if housing.angle is None or housing.compliance is None:
        assert housing.bending_stiffness is not None
        waves = np.repeat(np.arange(2, highest + 1), 2)
        bending = radius**3 / (math.pi * housing.bending_stiffness * (waves**2 - 1.0) ** 2)
        return np.diag(np.concatenate([np.zeros(3), bending]))
    fit = _wave_fit(housing.angle, highest)
    return np.pad(_positive(fit @ housing.compliance @ fit.T), (0, 2 * highest + 1 - len(fit)))


def mode_compliance(housing: Housing, radius: float, highest: int, degrees: Sequence[int]) -> Array:
    """The same for those waves times Legendre's polynomials of these degrees, with the waves running fastest."""
    if housing.modes is None:
        return wave_compliance(housing, radius, highest)
    waves = range(min(2 * highest + 1, housing.modes.shape[1]))
    return housing.modes[np.ix_(degrees, waves, degrees, waves)].reshape(len(degrees) * len(waves), -1)
