import math

import numpy as np
import pytest

import bearinglib as bl
from bearinglib.foil import clearance_constant, solve_inlet


def test_row_1_against_its_closed_form_and_row_2_against_an_independent_value():
    assert clearance_constant(1) == pytest.approx((math.sqrt(2) * math.pi / 16) ** (2 / 3))
    assert clearance_constant(2) == pytest.approx(0.64304, abs=5e-6)


@pytest.mark.parametrize(
    ("row", "printed", "independent"),
    [(2, 0.642, 0.6414), (3, 0.639, 0.6394), (4, 0.650, 0.6513), (5, 0.650, 0.6511), (6, 0.650, 0.6510)],
)
def test_table_1(row, printed, independent):
    assert clearance_constant(row, 1e-6) == pytest.approx(0.6430, abs=5e-4)
    at_cutoff = clearance_constant(row, 1e-6, cutoff=50)
    assert at_cutoff == pytest.approx(printed, abs=0.002)
    assert at_cutoff == pytest.approx(independent, abs=1e-4)


@pytest.mark.parametrize("row", [3, 4, 5, 6, "exact"])
def test_every_row_tends_to_row_2_as_the_two_thirds_power(row):
    numbers = np.array([1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3])
    gaps = np.array([clearance_constant(row, n) - clearance_constant(2) for n in numbers])
    scaled = gaps / numbers ** (2 / 3)
    assert scaled == pytest.approx(scaled[3], rel=0.45)
    assert np.abs(gaps).max() < 0.01


def test_the_exact_foil_ends_up_straight():
    """Eq. (A), which the solver never uses undifferentiated, must give no pressure far upstream."""
    inlet = solve_inlet("exact", 1e-4)
    k, e = inlet.constant, 1e-4 ** (2 / 3)
    far = np.argmin(np.abs(inlet.film - 1000))
    slope = np.gradient(inlet.film, inlet.x)[far]
    r, rise, bend = 1 + k * e * inlet.film[far], e * slope**2, inlet.curvature[far] / k
    assert (r * r + 2 * rise - r * bend) / (r * r + rise) ** 1.5 == pytest.approx(0, abs=2e-3)


def test_no_solution_is_said_plainly():
    with pytest.raises(bl.InputError, match="no solution"):
        clearance_constant(6, 1e-3, cutoff=50)  # H″ blows up at H = 1/(5ek), about 31
    with pytest.raises(bl.InputError, match="no solution"):
        clearance_constant(6, 0.1)
    with pytest.warns(bl.ValidityWarning, match="gives out"):
        clearance_constant(6, 1e-3)


@pytest.mark.parametrize(
    "bad", [{"equation": 7}, {"foil_number": 0}, {"foil_number": math.nan}, {"cutoff": 1}]
)
def test_bad_arguments(bad):
    with pytest.raises(bl.InputError, match=next(iter(bad))):
        clearance_constant(**bad)
