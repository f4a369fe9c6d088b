"""Blok's impulse method: with no rotation, where the journal goes depends on ∫F dt alone."""

from .flapping import Flapping, flapping_gain, solve_flapping
from .interval import QuickEstimate, dominant_interval, quick_estimate
from .paths import ImpulseField, field, squeeze_path, stepwise_orbit
from .squeeze import OptimalClearance, capacity, film_after, normalised_capacity, optimal_clearance

__all__ = [
    "Flapping",
    "ImpulseField",
    "OptimalClearance",
    "QuickEstimate",
    "capacity",
    "dominant_interval",
    "field",
    "film_after",
    "flapping_gain",
    "normalised_capacity",
    "optimal_clearance",
    "quick_estimate",
    "solve_flapping",
    "squeeze_path",
    "stepwise_orbit",
]
