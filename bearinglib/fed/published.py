"""Sander, Allmaier, Priebsch, Witt and Skiadas's rig for mixed friction, with the torque of its new bearings.

The paper was not opened. Its numbers are as MBDyn's test of that case quotes them (mboct-mbdyn-pkg), which does not
say whether the curve is their measurement or their simulation. The clearance, the feeds, and the housings' sizes and
metals are that test's assumptions, and our housings are simpler in outline than its own.
"""

import math
from dataclasses import replace
from typing import Any

from ..units import Value, to_si
from .bearing import FedBearing
from .feeds import Feed
from .housing import Housing
from .roughness import Roughness

SANDER_TORQUE = {
    3000: 1.06,
    1000: 0.544,
    500: 0.43,
    400: 0.46,
    300: 0.58,
    250: 0.747,
    200: 1.076,
    150: 1.71,
}  # rpm: N·m
_LOAD = 8000.0  # N
_SURFACES = Roughness(
    journal=0.20e-6,
    sleeve=0.34e-6,
    mean_summit_height=0.21e-6 + 0.39e-6,
    summit_deviation=math.hypot(0.13e-6, 0.28e-6),
    contact_modulus=53.3e9,
    friction_coefficient=0.02,
)


def sander_torque(
    speed: Value, *, rod_modulus: float | None = 70e9, relative_clearance: float = 1e-3, **surfaces: Any
) -> float:
    """The torque [N·m] of the test bearing and its two supports. A `rod_modulus` of None makes all three rigid.

    `surfaces` are changes to the `Roughness`.
    """
    spin, torque = to_si(speed, "speed", "speed", above=0), 0.0
    rod = block = None
    if rod_modulus:
        eye: dict[str, Any] = {
            "bore": 0.0478,
            "outer_diameter": 0.14,
            "thickness": 0.0172,
            "shank_width": 0.1,
        }
        rod = Housing.connecting_rod(**eye, youngs_modulus=rod_modulus, edges=True)
        block = Housing.shell_in_block(bore=0.054, length=0.025, outer_diameter=0.15)
    for count, diameter, length, feed, housing in (
        (1, 0.0478, 0.0172, Feed.hole(angle=math.pi, diameter=0.005), rod),
        (2, 0.054, 0.025, Feed(angle=math.pi, arc=math.pi, width=0.005), block),
    ):
        bearing = FedBearing(
            diameter=diameter,
            length=length,
            radial_clearance=relative_clearance * diameter / 2,
            viscosity=6.8e-3,
            pressure_viscosity=9.5e-9,
            pressure_law="roelands",
            supply_pressure=1e5,
            feeds=[feed],
            housing=housing,
            roughness=replace(_SURFACES, **surfaces),
        )
        state = bearing.equilibrium(load=_LOAD / count, load_angle=0, speed=spin, cells=(96, 16))
        torque += count * state.friction_power / spin
    return torque
