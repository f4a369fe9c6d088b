"""Rough surfaces: Patir and Cheng's flow factors, and Greenwood and Tripp's contact."""

import math
from functools import lru_cache

import numpy as np
from scipy.special import ndtr, pbdv

from ..doubts import HasWarnings
from ..errors import InputError
from ..fields import OptionalScalar, Scalar, converting, default
from ..units import Array, Values, convert_field, to_si_array

TABLE_STEP, _TABLE_END = 0.005, 40.0  # in gap over roughness. The shear flow factor is the last to die away.
FITTED_FROM = 0.5  # Patir and Cheng's fits hold above this


def f52(separation: Array) -> Array:
    """Greenwood and Tripp's F₅/₂(H) = ∫ (s − H)^(5/2) φ(s) ds from H up, as a parabolic cylinder function."""
    near = np.clip(separation, -20.0, 12.0)
    value = math.gamma(3.5) / math.sqrt(2 * math.pi) * np.exp(-(near**2) / 4) * pbdv(-3.5, near)[0]
    deep = np.maximum(
        -separation, 20.0
    )  # there that function overflows, and its series in 1/H² is exact enough
    return np.select([separation < -20.0, separation < 12.0], [deep**2.5 + 15 / 8 * deep**0.5, value], 0.0)


def mean_gap(separation: Array) -> Array:
    """Over the roughness. It exceeds the distance between the mean planes, since peaks cannot overlap."""
    return separation * ndtr(separation) + np.exp(-(separation**2) / 2) / math.sqrt(2 * math.pi)


def pressure_flow_factor(separation: Array) -> Array:
    return 1 - 0.9 * np.exp(-0.56 * separation)


def shear_flow_factor(separation: Array) -> Array:
    near = np.minimum(separation, 5.0)
    close = 1.899 * near**0.98 * np.exp(-0.92 * near + 0.05 * near**2)
    return np.where(separation <= 5, close, 1.126 * np.exp(-0.25 * separation))


@converting(kw_only=True)
class Roughness(HasWarnings):
    """The roughness of a journal and its sleeve, Gaussian and alike in all directions.

    It hinders the flow that pressure drives, and the rougher surface carries oil along in its valleys.
    Where the film is thin, the peaks meet and carry the pressure K E F₅/₂((h − δ)/σₛ).

    Parameters
    ----------
    journal, sleeve : float or str
        Each surface's root-mean-square roughness Rq [m], at least 0. They cannot both be 0.
    contact_modulus : float or str
        E = 1/((1 − ν₁²)/E₁ + (1 − ν₂²)/E₂) [Pa], above 0. The default is about that of steel on aluminium.
    contact_factor : float
        K = (16√2 π/15)(ηβσ)² √(σ/β), for η peaks per area, of radius β; above 0 and at most 1. The
        default is our assumption, near ηβσ = 0.05 and σ/β = 0.007. Measure it if contact matters.
    friction_coefficient : float
        Of the peaks that meet, from 0 to 1.
    mean_summit_height : float or str
        δ, by which the peaks' mean height stands above the mean plane, summed over both surfaces [m]. From 0 to 10
        times σ. Measured surfaces have about 1 to 1.5 σ, so with the default of 0 contact starts too late.
    summit_deviation : float or str, optional
        σₛ, the standard deviation of the peaks' heights, of both surfaces together [m]. From 0.1 to 3 times σ; by
        default σ.

    Attributes
    ----------
    combined : float
        σ, the root of the sum of the two roughnesses' squares [m].

    Raises
    ------
    InputError
        If an argument is out of range or has the wrong unit.

    References
    ----------
    N. Patir and H. S. Cheng, Journal of Lubrication Technology 100 (1978) 12–17 and 101 (1979) 220–229.
    Not opened; the fits were read second-hand.

    J. A. Greenwood and J. H. Tripp, Proceedings of the Institution of Mechanical Engineers 185 (1970)
    625–633. Not opened.

    Examples
    --------
    >>> surfaces = Roughness(journal="0.3 um", sleeve="0.4 um")
    >>> round(surfaces.combined * 1e6, 3), round(float(surfaces.contact_pressure("0.5 um")) / 1e6, 1)
    (0.5, 4.8)
    """

    journal: Scalar
    sleeve: Scalar
    contact_modulus: Scalar = default(60e9)
    contact_factor: Scalar = default(1e-3)
    friction_coefficient: Scalar = default(0.1)
    mean_summit_height: Scalar = default(0.0)
    summit_deviation: OptionalScalar = default(None)

    def __post_init__(self) -> None:
        for name in ("journal", "sleeve"):
            convert_field(self, name, "length", at_least=0)
        if self.combined == 0:
            raise InputError("Both roughnesses are 0. For smooth surfaces, give roughness=None.")
        convert_field(self, "contact_modulus", "pressure", at_least=1e6)
        convert_field(self, "contact_factor", "number", above=0, at_most=1)
        convert_field(self, "friction_coefficient", "number", at_least=0, at_most=1)
        convert_field(self, "mean_summit_height", "length", at_least=0, at_most=10 * self.combined)
        if self.summit_deviation is not None:
            convert_field(
                self, "summit_deviation", "length", at_least=self.combined / 10, at_most=3 * self.combined
            )

    @property
    def combined(self) -> float:
        return math.hypot(self.journal, self.sleeve)

    def contact_pressure(self, film_thickness: Values) -> Array:
        """The mean pressure that the peaks carry.

        Parameters
        ----------
        film_thickness : float, str or array_like
            The distance between the two surfaces' mean planes [m].

        Returns
        -------
        ndarray
            In Pa, in the shape of `film_thickness`.
        """
        above = to_si_array(film_thickness, "length", "film_thickness") - self.mean_summit_height
        return (
            self.contact_factor * self.contact_modulus * f52(above / (self.summit_deviation or self.combined))
        )


@lru_cache(maxsize=8)
def rough_table(surfaces: Roughness) -> Array:
    """The kernels' table. Below the fits' range, both flows fall in step with the mean gap."""
    separation, size = np.arange(0, _TABLE_END, TABLE_STEP), surfaces.combined
    fitted = np.maximum(separation, FITTED_FROM)
    shrinkage = mean_gap(separation) / mean_gap(fitted)
    journals_lead = (surfaces.journal**2 - surfaces.sleeve**2) / size**2
    return np.column_stack(
        [
            pressure_flow_factor(fitted) * (size * fitted * shrinkage) ** 3,
            size * mean_gap(separation),
            size * (mean_gap(fitted) + journals_lead * shear_flow_factor(fitted)) * shrinkage,
            surfaces.contact_pressure(size * separation),
        ]
    )
