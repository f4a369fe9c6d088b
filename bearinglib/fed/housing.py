"""An elastic housing: how far a force on the bore moves the bore."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..errors import InputError
from ..numerics.angle_table import TURN
from ..summary import Row, Summary, shown
from ..units import Array, Value, Values, to_si, to_si_array
from .rod import AROUND, eye_compliance

_MOST_ANGLES = 2000
SHANK_START = 0.8  # of the outer diameter, unless given


def harmonics(angle: Array, highest: int) -> Array:
    """Columns −cos θ, −sin θ, 1, cos 2θ, sin 2θ, …: the gap's change as the journal moves, then the bore."""
    turns = np.outer(angle, np.arange(2, highest + 1))
    waves = np.stack([np.cos(turns), np.sin(turns)], axis=-1).reshape(len(angle), -1)
    return np.column_stack([-np.cos(angle), -np.sin(angle), np.ones(len(angle)), waves])


@dataclass(frozen=True, repr=False, eq=False)
class Housing(Summary):
    """An elastic sleeve and what holds it. Make one with `ring`, `connecting_rod` or `from_matrix`.

    The bore deflects alike all along its length, so an edge is not pinched as a real one is. The housing
    has no inertia. The journal is rigid, and its position is measured from the centre of the circle that
    best fits the bent bore.

    Attributes
    ----------
    kind : str
        "ring", "connecting rod" or "matrix".
    bending_stiffness : float or None
        A ring's [N·m²].
    angle : ndarray, shape (n,), or None
        The directions at which `compliance` is known, from +x [rad].
    compliance : ndarray, shape (n, n), or None
        The bore's outward movement at each angle, per unit of outward force at each [m/N].
    bore : float or None
        The diameter that a connecting rod was meshed for [m].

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
    ) -> Self:
        """A rod's eye, with its shank along +x, by quadratic finite elements in plane stress.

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
            From 0 to 0.5.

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
        compliance = eye_compliance(inner / 2, outer / 2, shank / 2, top, ratio) / (modulus * along)
        return cls("connecting rod", None, TURN * np.arange(AROUND) / AROUND, compliance, inner)

    @classmethod
    def from_matrix(cls, *, angle: Values, compliance: Values) -> Self:
        """A housing from your own model of it.

        Parameters
        ----------
        angle : array_like, shape (n,)
            From 8 to 2000 rising directions around the bore, from +x [rad]. They need not be evenly
            spaced, but no gap may pass 60°, and the first must not be repeated at the end.
        compliance : array_like, shape (n, n)
            The outward movement at angle i per unit of outward force at angle j [m/N]. The force is spread
            along the bearing. It must be symmetric, and no load may do negative work on it.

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
        return [("kind", self.kind), ("angles", str(len(self.angle)))]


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
    gaps = np.diff(housing.angle, append=housing.angle[0] + TURN)
    known = min(highest, math.ceil(math.pi / gaps.max() - 1e-6) - 1)
    weight = np.sqrt(gaps + np.roll(gaps, 1))
    fit = np.linalg.pinv(harmonics(housing.angle, known) * weight[:, None]) * weight
    # Rounding in a printed matrix can leave its shortest waves slightly negative, which would be unstable.
    energies, shapes = np.linalg.eigh(fit @ housing.compliance @ fit.T)
    return np.pad((shapes * np.maximum(energies, 0)) @ shapes.T, (0, 2 * (highest - known)))
