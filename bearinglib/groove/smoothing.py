"""Narrow-groove theory: the film averaged across one groove and one ridge.

Along the grooves the two channels conduct side by side, as ⟨h³⟩; across them in series, as
1/⟨h⁻³⟩. Mass flow is P (Λ b − K ∇P), and its divergence is −2Λ ∂(P⟨h⟩)/∂(ωt).
"""

import math
from typing import NamedTuple

from ..units import Array
from .grooves import Case


class Smoothed(NamedTuple):
    """K and Λb by component (θ around, z along), and the mean film."""

    around: Array
    cross: Array
    along: Array
    drag: Array
    pumping: Array
    mean_film: Array


def _mean_power(case: Case, ridge: Array, side: Array, power: int) -> Array:
    groove = ridge + (case.grooves.film_ratio - 1) * abs(side)
    return case.grooves.width_ratio * groove**power + (1 - case.grooves.width_ratio) * ridge**power


def smooth(case: Case, ridge: Array, side: Array) -> Smoothed:
    """`side` is +1 in the grooves at positive z, −1 in those at negative z, and 0 on plain land."""
    mean, parallel = _mean_power(case, ridge, side, 1), _mean_power(case, ridge, side, 3)
    series = 1 / _mean_power(case, ridge, side, -3)
    # Dragged across the grooves, the film carries less than its mean thickness would.
    held_back = case.bearing_number * (mean - series * _mean_power(case, ridge, side, -2))
    sine, cosine = math.sin(case.grooves.angle), math.cos(case.grooves.angle)
    return Smoothed(
        around=parallel * cosine**2 + series * sine**2,
        cross=case.sense * side * (parallel - series) * sine * cosine,
        along=parallel * sine**2 + series * cosine**2,
        drag=case.bearing_number * mean + case.sense * held_back * sine**2,
        pumping=-side * held_back * sine * cosine,
        mean_film=mean,
    )


def journal_shear(case: Case, ridge: Array, side: Array, slope_around: Array, slope_along: Array) -> Array:
    """A density whose mean is the torque on the journal, over Petroff's 2πμωR³L/C."""
    mean, inverse, inverse_square = (_mean_power(case, ridge, side, power) for power in (1, -1, -2))
    throat = inverse_square / _mean_power(case, ridge, side, -3)
    sine, cosine = math.sin(case.grooves.angle), math.cos(case.grooves.angle)
    across = sine * (sine * slope_around - case.sense * side * cosine * slope_along)
    pushed = mean * slope_around - (mean - throat) * across
    on_smooth = (
        inverse
        + 3 * sine**2 * (inverse - throat * inverse_square)
        - 3 * case.sense * pushed / case.bearing_number
    )
    # When the sleeve is the smooth member, the journal also bears the couple of the offset load.
    return on_smooth + (6 * ridge * slope_around / case.bearing_number if case.sense > 0 else 0)
