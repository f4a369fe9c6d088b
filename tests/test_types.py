"""What a user's type checker sees. mypy reports an ignore that is not needed, so each one is an assertion."""

import subprocess
import sys
from pathlib import Path

PROGRAM = """
# mypy: warn-unused-ignores
from dataclasses import replace
from typing import assert_type

import numpy as np
import pint

import bearinglib as bl

size = pint.UnitRegistry().Quantity(50, "mm")
bearing = bl.JournalBearing(diameter="100 mm", length=size, radial_clearance=1e-4, viscosity=np.float32(0.02))
assert_type(bearing.diameter, float)
assert_type(replace(bearing, viscosity="5 cP").viscosity, float)
state: bl.BearingState = bearing.equilibrium(load=5000, speed="3000 rpm")
assert_type(state.min_film, float)
bl.Duty.from_table(angle=[0, "90 deg"], load_x=np.zeros(2), speed=100)

bl.JournalBearing(diameter=[0.1], length=1, radial_clearance=1, viscosity=1)  # type: ignore[arg-type]
bearing.equilibrium(load=None, speed=1)  # type: ignore[arg-type]
bearing.diameter.split()  # type: ignore[attr-defined]
bearing.diameter = 0.2  # type: ignore[misc]
"""


def test_arguments_and_fields_have_real_types(tmp_path):
    """With the project's own settings, so that it shares the cache of `make lint`."""
    (program := tmp_path / "program.py").write_text(PROGRAM)
    done = subprocess.run(
        [sys.executable, "-m", "mypy", program],
        cwd=Path(__file__).parents[1],
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout
