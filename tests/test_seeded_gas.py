"""The first of the seeded bearings that `make bench ONLY=gas_cases` runs a thousand of."""

import numpy as np
import pytest
from gas_cases import KINDS

import bearinglib as bl


@pytest.mark.parametrize("kind", KINDS)
def test_each_converges_to_finite_numbers_or_collapses(kind):
    solved = 0
    for seed in range(20):
        try:
            with bl.quietly():
                state, error, coefficients = kind(seed)
        except bl.FilmCollapse:
            continue
        assert 0 <= error < 0.01 and np.isfinite(coefficients).all()
        assert state.min_film > 0 and state.friction_power > 0
        solved += 1
    assert solved >= 18
