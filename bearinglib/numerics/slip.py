"""A gas that slips along the walls of a film which is not thick beside its molecules' free path λ.

The Knudsen number is λ/h, with λ = (μ/p)√(πRT/2) at the local pressure p.
"""

import math

import numpy as np

from ..units import Array, Value, to_si


def flow_factor(knudsen_number: Array) -> Array:
    """Fukui and Kaneko's 6Q/D, which multiplies h³, for walls that scatter every molecule.

    The formula is our fit to their table (J. Tribology 112, 1990, 78–83; read second-hand). It is within 0.6 % for
    D from 0.01 to 100. Unlike a table it is smooth, and takes the complex steps that differentiate it.
    """
    inverse = 2 / math.sqrt(math.pi) * knudsen_number  # 1/D
    slip = 1.0162 + 0.137 * np.log(1 + 7.341 * inverse) + 0.364 * np.log(1 + 0.208 * inverse)
    return 1 + 6 * inverse * slip


def shear_factor(knudsen_number: Array) -> Array:
    """What is left of the shear μU/h. It is right to first order in λ/h, and again when λ/h is large."""
    return 1 / (1 + 2 * knudsen_number)


def to_free_path(value: Value | None) -> float | None:
    """A length of 0.1 mm needs a vacuum of 1 mbar, so a longer one is taken for a slip of the unit."""
    return None if value is None else to_si(value, "length", "mean_free_path", at_least=0, below=1e-4)
