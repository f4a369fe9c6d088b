"""Seeded synthetic engine bearings, for the tests and the benchmark."""

import numpy as np

import bearinglib as bl


def _duty(rng, bore):
    stroke = bore * rng.uniform(0.85, 1.3)
    piston = rng.uniform(1200, 2400) * bore**3
    engine = bl.Engine(
        bore=bore,
        stroke=stroke,
        rod_length=stroke * rng.uniform(1.5, 2.0),
        reciprocating_mass=piston,
        rotating_mass=piston * rng.uniform(0.4, 0.8),
        speed=rng.uniform(6, 18) * np.pi / stroke,  # from the mean piston speed
        cylinder_offset=stroke * rng.choice([0, 0.1]),
    )
    trace = engine.synthetic_trace(peak_pressure=rng.uniform(6e6, 20e6))
    if rng.random() < 0.75:
        return "big end", engine.big_end_duty(trace)
    mains = engine.main_bearing_duties(
        trace, firing_order="1-3-4-2", counterweights=engine.rotating_mass * rng.uniform(0, 1.5)
    )
    return "main", mains[rng.integers(5)]


def _feeds(rng, kind, diameter, length):
    choice, width = rng.integers(3), length * rng.uniform(0.1, 0.2)
    if choice == 0:
        return [bl.Feed(width=width)]
    if choice == 1 or kind == "main":
        return [bl.Feed(angle=np.pi * (kind == "big end"), arc=rng.uniform(2, 3.5), width=width)]
    angles = rng.uniform(-np.pi, np.pi) + np.pi * np.arange(rng.integers(1, 3))
    size = min(diameter * rng.uniform(0.06, 0.1), length / 2)
    return [bl.Feed.hole(angle=angle, diameter=size, on="journal") for angle in angles]


def _housing(rng, kind, diameter, length):
    wall = diameter * rng.uniform(0.15, 0.3)
    if kind == "main" or rng.random() < 0.25:
        return bl.Housing.ring(bending_stiffness=210e9 * length * wall**3 / 12)
    outer = diameter + 2 * wall
    return bl.Housing.connecting_rod(
        bore=diameter, outer_diameter=outer, thickness=length, shank_width=outer * rng.uniform(0.3, 0.5)
    )


def engine_case(seed):
    """A bearing and its duty, with a peak load of 15 to 80 MPa over its area. Odd seeds are elastic."""
    rng = np.random.default_rng(seed)
    kind, duty = _duty(rng, rng.uniform(0.07, 0.14))
    area, slenderness = duty.max_load / rng.uniform(15e6, 80e6), rng.uniform(0.3, 0.55)
    diameter = np.sqrt(area / slenderness)
    length, clearance = slenderness * diameter, diameter * rng.uniform(3.5e-4, 6.5e-4)
    is_rough = rng.random() < 0.5
    bearing = bl.FedBearing(
        diameter=diameter,
        length=length,
        radial_clearance=clearance,
        viscosity=rng.uniform(0.005, 0.015),
        supply_pressure=rng.uniform(2e5, 5e5),
        feeds=_feeds(rng, kind, diameter, length),
        housing=_housing(rng, kind, diameter, length) if seed % 2 else None,
        pressure_viscosity=rng.choice([0, rng.uniform(1e-8, 2e-8)]),
        roughness=bl.Roughness(journal=rng.uniform(1e-7, 3e-7), sleeve=rng.uniform(1e-7, 5e-7))
        if is_rough
        else None,
    )
    return bearing, duty


def edged_case(seed):
    """A rough big end with edges, in a rod of one of 8 shapes. Its oil thins, and follows Roelands' law."""
    rng = np.random.default_rng([seed, 1])
    kind = None
    while kind != "big end":
        kind, duty = _duty(rng, rng.uniform(0.07, 0.14))
    area, slenderness = duty.max_load / rng.uniform(15e6, 80e6), rng.choice([0.33, 0.5])
    diameter = np.sqrt(area / slenderness)
    length, outer, rough = (
        slenderness * diameter,
        diameter * rng.choice([1.35, 1.55]),
        rng.uniform(2e-7, 5e-7),
    )
    sizes = dict(
        bore=diameter, outer_diameter=outer, thickness=length, shank_width=outer * rng.choice([0.3, 0.5])
    )
    bearing = bl.FedBearing(
        diameter=diameter,
        length=length,
        radial_clearance=diameter * rng.uniform(3.5e-4, 6.5e-4),
        viscosity=rng.uniform(0.004, 0.015),
        supply_pressure=rng.uniform(2e5, 5e5),
        feeds=_feeds(rng, kind, diameter, length),
        housing=bl.Housing.connecting_rod(**sizes, edges=True),
        pressure_viscosity=rng.uniform(1e-8, 2e-8),
        pressure_law="roelands",
        shear_thinning=bl.ShearThinning(stress=10 ** rng.uniform(3.7, 5)),
        roughness=bl.Roughness(
            journal=rough / 2, sleeve=rough, mean_summit_height=rough * rng.uniform(0, 1.5)
        ),
    )
    return bearing, duty
