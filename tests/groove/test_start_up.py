import numpy as np
import pytest
from examples import DESIGN_A

import bearinglib as bl


def test_it_settles_on_the_closed_form_and_keeps_its_mass():
    times = np.append(0, np.geomspace(1e-4, 150, 800))
    z, pressure, flow = bl.groove.start_up(bearing_number=9, grooves=DESIGN_A, times=times)
    mean = {power: 0.35 * 2.33**power + 0.65 for power in (1, 3, -2, -3)}
    sine, cosine = np.sin(DESIGN_A.angle), np.cos(DESIGN_A.angle)
    slope = 9 * (mean[1] - mean[-2] / mean[-3]) * sine * cosine / (mean[3] * sine**2 + cosine**2 / mean[-3])
    assert pressure[-1] == pytest.approx(1 + slope * np.minimum(1 - 2 * z, 0.5), abs=1e-4)
    gained = np.trapezoid(pressure[-1] - 1, 2 * z) + (mean[1] - 1) * np.trapezoid(
        pressure[-1, 20:] - 1, 2 * z[20:]
    )
    assert -np.trapezoid(flow[:, -1], times) == pytest.approx(2 * 9 * gained, rel=1e-3)


@pytest.mark.parametrize("times", [1.0, [1], [2, 1], [-1, 1]])
def test_times_must_rise(times):
    with pytest.raises(bl.InputError, match="times"):
        bl.groove.start_up(bearing_number=9, grooves=DESIGN_A, times=times)


def test_a_plain_bearing_pumps_nothing():
    assert bl.groove.start_up(bearing_number=9, grooves=None, times=[0, 5])[1] == pytest.approx(1)
