"""The groove pattern, and the checked description of one case."""

import cmath
import math

import numpy as np

from ..doubts import HasWarnings
from ..errors import InputError
from ..fields import Converted, Scalar, converting, default
from ..plain_numbers import never
from ..units import Array, check_choice, check_type, convert_field, to_si


@converting(kw_only=True)
class Grooves(HasWarnings):
    """Herringbone grooves at both ends of a bearing, which pump toward the middle; or a thrust plate's spirals.

    Parameters
    ----------
    angle : float or str
        β, from the circumferential direction, in rad; above 0, at most π/2 (90°).
    width_ratio : float
        α, the groove's part of a groove and a ridge; from 0 to 1.
    film_ratio : float
        Γ, the film in a groove over that on a ridge when the journal is centred; from 1 to 20.
    length_fraction : float
        Z, the grooved part of the whole length, or of a thrust plate's radial width; from 0 to 1.

    Raises
    ------
    InputError
        An argument is out of range.

    Examples
    --------
    >>> design = Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    >>> round(design.angle, 4)
    0.4363
    """

    angle: Scalar
    width_ratio: Scalar
    film_ratio: Scalar
    length_fraction: Scalar

    def __post_init__(self) -> None:
        angle = to_si(self.angle, "angle", "angle", above=0, doubt=never)
        if angle > math.pi / 2 * (1 + 1e-12):
            raise InputError(
                f"angle={self.angle!r}: it must be at most 90 degrees. A plain number is in radians; "
                "for degrees write, say, '25 deg'."
            )
        object.__setattr__(self, "angle", angle)
        convert_field(self, "width_ratio", "number", at_least=0, at_most=1)
        convert_field(self, "film_ratio", "number", at_least=1, at_most=20)
        convert_field(self, "length_fraction", "number", at_least=0, at_most=1)


PLAIN = Grooves(angle=math.pi / 2, width_ratio=0, film_ratio=1, length_fraction=0.5)


@converting(kw_only=True)
class Case:
    """The journal is displaced along +x and turns from +x toward +y. Lengths are in units of R."""

    bearing_number: Scalar
    eccentricity_ratio: Scalar = default(0.0)
    length_ratio: Scalar = default(1.0)
    grooves: Converted[Grooves | None, Grooves] = default(None)
    misalignment: Scalar = default(0.0)
    misalignment_angle: Scalar = default(0.0)
    rotating: str = "grooved"
    knudsen_number: Scalar = default(0.0)  # λ/C, at ambient pressure
    is_liquid: bool = False  # then Λ only sets the unit of pressure

    def __post_init__(self) -> None:
        convert_field(self, "bearing_number", "number", above=0, at_most=1e4)
        convert_field(self, "eccentricity_ratio", "number", at_least=0)
        convert_field(self, "length_ratio", "number", at_least=0.01, at_most=100)
        convert_field(self, "misalignment", "number")
        convert_field(self, "misalignment_angle", "angle")
        convert_field(self, "knudsen_number", "number", at_least=0, at_most=10)
        check_choice(self.rotating, "rotating", ("grooved", "smooth"))
        if self.grooves is None:
            object.__setattr__(self, "grooves", PLAIN)
        check_type(self.grooves, "grooves", Grooves)
        if self.largest_eccentricity >= 1:
            raise InputError(
                f"eccentricity_ratio={self.eccentricity_ratio:g} with misalignment={self.misalignment:g}: the "
                f"surfaces would touch. The eccentricity at the ends is {self.largest_eccentricity:.3g} "
                "of the clearance and must be below 1."
            )

    @property
    def tilt(self) -> complex:
        return cmath.rect(self.misalignment, self.misalignment_angle)

    @property
    def largest_eccentricity(self) -> float:
        return max(abs(self.eccentricity_ratio + side * self.tilt / 2) for side in (-1, 1))

    @property
    def sense(self) -> int:
        """σ: +1 when the grooved member turns, −1 when the smooth one does."""
        return 1 if self.rotating == "grooved" else -1

    def density(self, pressure: Array) -> Array:
        return np.ones(pressure.shape) if self.is_liquid else pressure

    def ridge_film(self, angle: Array, z: Array) -> Array:
        centre = self.eccentricity_ratio + self.tilt * z / (2 * self.length_ratio)
        return 1 - (centre * np.exp(-1j * angle)).real

    def zones(self) -> tuple[Array, Array]:
        """The edges of the zones from the mid-plane out, and for each whether it is grooved."""
        join = 1 - self.grooves.length_fraction
        if not 1e-9 < join < 1 - 1e-9:
            return self.length_ratio * np.array([0.0, 1.0]), np.array([float(join < 0.5)])
        return self.length_ratio * np.array([0, join, 1]), np.array([0.0, 1.0])
