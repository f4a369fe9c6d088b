"""Plots and exports serve any bearing whose state has the common base."""

import tomllib
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
import pytest
from examples import SPINDLE, bearing

import bearinglib as bl
from bearinglib import views


@dataclass(frozen=True, repr=False)
class Springs(bl.BearingState):
    """A synthetic, isotropic bearing: stiffness 4, cross stiffness 3 and damping 2, in SI."""

    speed: float
    load, eccentricity_ratio, min_film = 1.0, 0.5, 5e-6
    position, stiffness, damping = np.array([0, -5e-6]), np.array([[4, 3], [-3, 4]]), 2 * np.eye(2)
    _SHOWN: ClassVar = {"min_film": "µm"}


def test_the_threshold_against_the_isotropic_closed_form():
    # The whirl is at cross stiffness over damping, and the direct stiffness swings the mass.
    assert Springs(speed=3).whirl_threshold() == pytest.approx((4 / 1.5**2, 1.5 / 3))


@pytest.mark.parametrize(
    "state_at",
    [Springs, *(lambda speed, b=b: b.equilibrium(load=5, speed=speed) for b in (bearing(), SPINDLE))],
    ids=["new", "oil", "gas"],
)
def test_one_export_and_one_set_of_plots(state_at, tmp_path):
    states = [state_at(speed=speed) for speed in (800.5, 900.5)]
    assert all(isinstance(state, bl.BearingState) for state in states)
    text = bl.write_ross(states, tmp_path / "b.toml", whirl_ratio=1).read_text(encoding="utf-8")
    assert tomllib.loads(text)["BearingElement_bearing"]["kxy"] == [
        state.results()["kxy"] for state in states
    ]
    assert ("gas film" in text) == states[0].depends_on_frequency
    drawn = views.rotor.locus(states)[1].lines[0].get_ydata()
    assert drawn == pytest.approx([state.min_film * 1e6 for state in states])
    assert "min_film" in repr(states[0])
