"""Compiling ahead of need: the plain oil film while JupyterLab starts, and the rest while the machine is idle."""

import contextlib
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import replace

import psutil

from ..engine.synthetic import synthetic_duty
from ..fed import FedBearing, Feed, Housing
from ..journal.bearing import JournalBearing
from ..journal.duty import Duty
from ..journal.offset import OffsetBearing
from ..oil import Oil
from ..pads import AdiabaticBearing, ThermalBearing, TiltingPadBearing

_SIZES: dict = {"diameter": 0.1, "length": 0.05, "radial_clearance": 1e-4, "viscosity": 0.02}
_IDLE = 25  # per cent of all the cores


def compile_oil_film() -> None:
    """the plain oil film"""
    bearing = JournalBearing(**_SIZES)
    bearing.equilibrium(load=5000, speed=300).results()
    bearing.orbit(Duty.steady(load=5000, speed=300)).results()


def _compile_orbits() -> None:
    """offset bearings and transients"""
    bearing, duty = JournalBearing(**_SIZES), Duty.steady(load=5000, speed=300)
    OffsetBearing.dual_center(replace(bearing, film="short"), offset=2e-5).orbit(duty).results()
    bearing.transient(duty, start=(0, 0), cycles=1, mass=100).results()


def _compile_pads() -> None:
    """lobes and pads"""
    pads = TiltingPadBearing(**_SIZES, pads=4, arc=1.2, preload=0.5)
    for kind in (AdiabaticBearing, ThermalBearing):
        kind(bearing=pads, oil=Oil.iso_vg(32), supply_temperature=313).equilibrium(
            load=5000, speed=300
        ).results()


def _compile_fed_film() -> None:
    """the fed film"""
    fed = FedBearing(**_SIZES, supply_pressure=4e5, feeds=[Feed.hole(angle=1, diameter=0.008, on="journal")])
    rod = Housing.connecting_rod(bore=0.1, outer_diameter=0.14, thickness=0.05, shank_width=0.05)
    for bearing in (fed, replace(fed, housing=rod)):
        bearing.orbit(synthetic_duty()).results()


# Each one's docstring names it. Gas films have no compiled code.
FAMILIES = compile_oil_film, _compile_orbits, _compile_pads, _compile_fed_film


@contextlib.contextmanager
def compiling_in_background() -> Iterator[None]:
    """A kernel that asks for the same code waits for it. If this fails, the kernel compiles it instead."""
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        [sys.executable, "-m", __name__], stdin=quiet, stdout=quiet, stderr=quiet
    ) as process:
        try:
            yield
        finally:
            process.terminate()


if __name__ == "__main__":
    for family in FAMILIES:
        while family is not compile_oil_film and psutil.cpu_percent(interval=5) > _IDLE:
            continue
        family()
