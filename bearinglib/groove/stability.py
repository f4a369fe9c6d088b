"""Whirl of a rigid rotor in translation. Mass is M̄ = M Pₐ R (C/R)⁵/(L D μ²), per bearing."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..contract.threshold import first_instability, neutral_whirls
from ..doubts import solver
from ..errors import InputError
from ..summary import Row, Summary, shown
from ..units import Value, to_si
from .film import GrooveFilm, converge
from .grooves import Case, Grooves

_FREQUENCIES = np.concatenate([np.geomspace(1e-8, 0.01, 20, endpoint=False), np.geomspace(0.01, 100, 800)])


@dataclass(frozen=True, repr=False)
class CriticalMass(Summary):
    """The lightest rigid rotor that whirls, from `critical_mass`. Every lighter rotor is stable.

    Attributes
    ----------
    mass : float
        M̄ = M Pₐ R (C/R)⁵/(L D μ²), per bearing. It is 0 if no rotor is stable, and infinite if all are.
    whirl_ratio : float
        The whirl's frequency over the running speed; negative for backward whirl, and 0 if none whirls.
    thresholds : tuple of (float, float)
        Every (mass, whirl ratio) at which a whirl neither grows nor decays, lightest first. Heavier rotors
        may be stable again between two of them.
    residual : float
        The film's relative change from the grid before.

    Examples
    --------
    A centred plain bearing whirls at half speed, whatever the mass.

    >>> plain = critical_mass(bearing_number=9)
    >>> plain.mass, round(plain.whirl_ratio, 2)
    (0.0, 0.5)
    """

    mass: float
    whirl_ratio: float
    thresholds: tuple[tuple[float, float], ...]
    residual: float

    def results(self) -> dict[str, float]:
        """The mass and the whirl ratio, by attribute name."""
        return {"mass": self.mass, "whirl_ratio": self.whirl_ratio}

    def rows(self) -> list[Row]:
        check = f"film within {max(self.residual, 1e-6):.0e} of the grid before"
        return [("mass", shown(self.mass)), ("whirl_ratio", shown(self.whirl_ratio)), ("convergence", check)]


def _growth(film: GrooveFilm, mass: float) -> float:
    return film.response.growth_rate(mass * film.equation.case.bearing_number**2 / 36)


def thresholds_of(film: GrooveFilm) -> CriticalMass:
    """A steady whirl needs a real eigenvalue of the film's impedance, equal to the inertia force."""
    number = film.equation.case.bearing_number
    whirls = neutral_whirls(film.response.impedances, _FREQUENCIES)
    found = [(float(36 * stiffness / (ratio * number) ** 2), ratio) for stiffness, ratio in whirls]
    real = sorted(entry for entry in found if entry[0] > 0)
    mass, ratio = real[0] if real else (math.inf, 0.0)
    # A whirl with no stiffness behind it may be unstable at any mass; the eigenvalues decide.
    doubtful = len(real) < len(found) or not found
    if doubtful and _growth(film, min(mass / 2, 1 / number)) > 0:
        mass, ratio = 0.0, min(found, default=(0.0, 0.0))[1]
    return CriticalMass(mass, ratio, tuple(real), film.residual)


def critical_of(case: Case) -> CriticalMass:
    return thresholds_of(converge(case, 1e-3 if case.eccentricity_ratio else 1e-5))


@solver
def critical_mass(
    *,
    bearing_number: Value,
    length_ratio: Value = 1.0,
    grooves: Grooves | None = None,
    eccentricity_ratio: Value = 0.0,
    rotating: str = "grooved",
) -> CriticalMass:
    """The lightest rigid rotor that whirls on a grooved gas bearing.

    A steady whirl at ν times the running speed needs a real eigenvalue of the film's impedance K + iνB,
    equal to the inertia force M̄Λ²ν²/36. The search covers both directions, up to ν = 100. The rotor
    translates; `RigidRotor` has the conical whirl too.

    Parameters
    ----------
    bearing_number : float
        Λ = 6μωR²/(PₐC²); above 0, at most 10,000.
    length_ratio : float
        L/D, from 0.01 to 100.
    grooves : Grooves or None
        The groove pattern. None is a plain bearing.
    eccentricity_ratio : float
        ε, the journal's displacement over the clearance; at least 0, below 1.
    rotating : {"grooved", "smooth"}
        Which member turns.

    Returns
    -------
    CriticalMass
        The mass M̄ = M Pₐ R (C/R)⁵/(L D μ²) per bearing, its whirl ratio, and every other threshold.

    Raises
    ------
    InputError
        An argument is out of range.
    ConvergenceError
        The film is too steep for the finest grid.

    References
    ----------
    V. Castelli and J. H. Vohr (1967), on herringbone-grooved journal bearings at high eccentricity and with
    misalignment (citation recalled).

    Examples
    --------
    >>> design = Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    >>> critical = critical_mass(bearing_number=9, grooves=design)
    >>> round(critical.mass, 1), round(critical.whirl_ratio, 2)
    (1.4, 0.49)
    """
    case = Case(
        bearing_number=bearing_number,
        eccentricity_ratio=eccentricity_ratio,
        length_ratio=length_ratio,
        grooves=grooves,
        rotating=rotating,
    )
    return critical_of(case)


def growth_rate(*, mass: Value, **case: Any) -> float:
    """The fastest growth of a small disturbance of a rigid rotor; negative means stable.

    It is the largest real part s among the eigenvalues of film and rotor together. The motion goes as
    exp(s ωt).

    Parameters
    ----------
    mass : float
        M̄ = M Pₐ R (C/R)⁵/(L D μ²), per bearing; above 0.
    **case
        The arguments of `critical_mass`. `bearing_number` is required.

    Returns
    -------
    float
        s, per radian of rotation.

    Raises
    ------
    InputError
        An argument is out of range.
    ConvergenceError
        The film is too steep for the finest grid.

    Examples
    --------
    >>> design = Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    >>> round(growth_rate(mass=0.2, bearing_number=9, grooves=design), 2)
    -0.09
    """
    return _growth(converge(Case(**case), 1e-4), to_si(mass, "number", "mass", above=0))


def threshold_bearing_number(*, mass: Value, highest: Value = 100.0, **case: Any) -> float:
    """The bearing number Λ at which a rigid rotor starts to whirl.

    It is the lowest Λ at which the critical mass falls to `mass`. The eccentricity ratio is held fixed;
    `GroovedBearing.threshold_speed` holds the load instead.

    Parameters
    ----------
    mass : float
        M̄ = M Pₐ R (C/R)⁵/(L D μ²), per bearing; above 0.
    highest : float
        The largest Λ to try; at least 0.01. A search that passes 10,000 is refused.
    **case
        The arguments of `critical_mass`, except `bearing_number`.

    Returns
    -------
    float
        Λ. Infinite if the rotor is stable up to `highest`. 0 if it whirls already at Λ = 0.001.

    Raises
    ------
    InputError
        An argument is out of range, or `bearing_number` is given.
    ConvergenceError
        The film is too steep for the finest grid.

    Examples
    --------
    >>> design = Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    >>> round(threshold_bearing_number(mass=0.2, grooves=design))
    36
    """
    if "bearing_number" in case:
        raise InputError("bearing_number is what threshold_bearing_number finds: leave it out.")
    return first_instability(
        lambda number: critical_mass(bearing_number=number, **case).mass,
        to_si(mass, "number", "mass", above=0),
        1e-3,
        to_si(highest, "number", "highest", at_least=0.01),
    )
