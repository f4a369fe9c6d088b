"""Narrow-groove theory: the film averaged across one groove and one ridge.

Along the grooves the two channels conduct side by side, as ⟨h³⟩; across them in series, as
1/⟨h⁻³⟩. Mass flow is P (Λ b − K ∇P), and its divergence is −2Λ ∂(P⟨h⟩)/∂(ωt). Slip raises each channel's h³.
"""

import math
from typing import NamedTuple

from ..numerics.slip import flow_factor, shear_factor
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


class _Channel(NamedTuple):
    share: float  # of the pitch
    film: Array
    conductance: Array
    shear: Array


def _channels(case: Case, ridge: Array, side: Array, pressure: Array | float) -> list[_Channel]:
    """The groove and the ridge."""
    share, groove = case.grooves.width_ratio, ridge + (case.grooves.film_ratio - 1) * abs(side)
    channels = []
    for part, film in ((share, groove), (1 - share, ridge)):
        conductance, shear = film * film * film, 1 / film
        if case.knudsen_number:
            knudsen = case.knudsen_number / (film * pressure)
            conductance, shear = conductance * flow_factor(knudsen), shear * shear_factor(knudsen)
        channels.append(_Channel(part, film, conductance, shear))
    return channels


def _across(groove: _Channel, land: _Channel) -> tuple[Array, Array, Array]:
    """The mean film; and, for flow across the grooves, the conductance and the film that drag seems to fill."""
    one, other = groove.share / groove.conductance, land.share / land.conductance
    series = 1 / (one + other)
    return (
        groove.share * groove.film + land.share * land.film,
        series,
        series * (one * groove.film + other * land.film),
    )


def smooth(case: Case, ridge: Array, side: Array, pressure: Array | float = 1.0) -> Smoothed:
    """`side` is +1 in the grooves at positive z, −1 in those at negative z, and 0 on plain land.

    The pressure matters only where the gas slips.
    """
    groove, land = _channels(case, ridge, side, pressure)
    mean, series, throat = _across(groove, land)
    parallel = groove.share * groove.conductance + land.share * land.conductance
    # Dragged across the grooves, the film carries less than its mean thickness would.
    held_back = case.bearing_number * (mean - throat)
    sine, cosine = math.sin(case.grooves.angle), math.cos(case.grooves.angle)
    return Smoothed(
        around=parallel * cosine**2 + series * sine**2,
        cross=case.sense * side * (parallel - series) * sine * cosine,
        along=parallel * sine**2 + series * cosine**2,
        drag=case.bearing_number * mean + case.sense * held_back * sine**2,
        pumping=-side * held_back * sine * cosine,
        mean_film=mean,
    )


def journal_shear(
    case: Case, ridge: Array, side: Array, pressure: Array, slope_around: Array, slope_along: Array
) -> Array:
    """A density whose mean is the torque on the journal, over Petroff's 2πμωR³L/C."""
    channels = _channels(case, ridge, side, pressure)
    mean, _, throat = _across(*channels)
    sine, cosine = math.sin(case.grooves.angle), math.cos(case.grooves.angle)
    across = sine * (sine * slope_around - case.sense * side * cosine * slope_along)
    pushed = mean * slope_around - (mean - throat) * across
    sheared = sum(
        one.share * (one.shear + 3 * sine**2 * one.film * (one.film - throat) / one.conductance)
        for one in channels
    )
    on_smooth = sheared - 3 * case.sense * pushed / case.bearing_number
    # When the sleeve is the smooth member, the journal also bears the couple of the offset load.
    return on_smooth + (6 * ridge * slope_around / case.bearing_number if case.sense > 0 else 0)
