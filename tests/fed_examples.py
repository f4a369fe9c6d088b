"""Fed bearings that several tests use."""

import numpy as np

import bearinglib as bl

SPEED = 100 * np.pi
POCKET = bl.Feed(angle="90 deg", arc="20 deg", width="30 mm")
RING = bl.Feed(width="6 mm")
ENGINE = bl.Engine(
    bore=0.105, stroke=0.137, rod_length=0.207, reciprocating_mass=2.5, rotating_mass=1.1, speed="2000 rpm"
)
BIG_END_DUTY = ENGINE.big_end_duty(ENGINE.synthetic_trace())


def rotor(feed=RING, **changes):
    sizes = dict(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02, supply_pressure=2e5)
    return bl.FedBearing(**sizes | {"feeds": [feed]} | changes)


def big_end(hole=-90, **changes):
    sizes = dict(diameter=0.075, length=0.034, radial_clearance=35e-6, viscosity=0.008, supply_pressure=4e5)
    feed = bl.Feed.hole(angle=f"{hole} deg", diameter="6 mm", on="journal")
    return bl.FedBearing(**sizes | {"feeds": [feed]} | changes)


def rod(**changes):
    return bl.Housing.connecting_rod(
        **dict(bore=0.075, outer_diameter=0.105, thickness=0.034, shank_width=0.04) | changes
    )
