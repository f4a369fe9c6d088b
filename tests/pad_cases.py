"""Seeded, synthetic lobed and tilting-pad bearings, each with a load that it is known to be able to carry."""

import cmath
import math
from dataclasses import replace

import numpy as np

import bearinglib as bl
from bearinglib.pads.steady import Case

SIZES = dict(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
LEMON = bl.LobedBearing(**SIZES, pads=2, arc="160 deg", preload=0.5)
TILTING = bl.TiltingPadBearing(**SIZES, pads=5, arc="60 deg", preload=0.5, pivot_angle="-54 deg")


def coefficients_at(state, rate):
    """The real stiffness and damping that give a bearing's force for a motion that goes as exp(rate · t).

    Tilting pads' come from their reduced impedance at that complex frequency, which the rotor does not use.
    """
    if not (isinstance(state, bl.pads.PaddedState) and state.depends_on_frequency):
        return state.coefficients(rate.imag / abs(state.speed))
    impedance = (
        state._stiffness_scale * state._response.impedance(np.array([-1j * rate / abs(state.speed)]))[0]
    )
    damping = impedance.imag / rate.imag
    return impedance.real - rate.real * damping, damping


def _bearing(random):
    def between(low, high):
        return math.exp(random.uniform(math.log(low), math.log(high)))

    is_tilting = random.random() < 0.5
    pads, diameter = random.integers(3, 9) if is_tilting else random.integers(1, 7), between(0.02, 0.5)
    sizes = dict(
        diameter=diameter,
        length=diameter * between(0.2, 1.5),
        radial_clearance=diameter * between(5e-4, 1.5e-3),
        viscosity=between(0.003, 0.1),
        pads=pads,
        arc=random.uniform(0.6, 1) * math.tau / pads,
        preload=random.choice([0, random.uniform(0, 0.8)], p=[0.25, 0.75]),
        pivot_angle=random.uniform(-math.pi, math.pi),
        turbulence=random.random() < 0.25,
    )
    if not is_tilting:
        return bl.LobedBearing(**sizes, offset=random.choice([0.5, 1, random.uniform(0.3, 1)]))
    return bl.TiltingPadBearing(**sizes, offset=random.choice([0.5, random.uniform(0.45, 0.7)]))


def _load_at(bearing, speed, heading, film):
    """The load that holds the journal along `heading`, where its thinnest film is `film` assembled clearances."""
    case = Case(bearing, 0.0, 0.0, speed, None)
    bore, wanted = case.bore((60, 5)), film * (1 - bearing.preload)
    direction = np.array([math.cos(heading), math.sin(heading)])
    near, far = 0.0, 1.5
    for _ in range(30):
        middle = (near + far) / 2
        is_clear = min(bore.gaps(middle * direction)) > wanted and all(
            pad.shape.thinnest(one.offset) > wanted
            for pad, one in zip(bore.pads, bore.trial(middle * direction).films, strict=True)
        )
        near, far = (middle, far) if is_clear else (near, middle)
    bore = case.bore(
        (400, 8)
    )  # near the edge of what a bore can carry, a coarse grid's load may lie beyond it
    return case.force * complex(*(bore.load - bore.trial(near * direction).residual))


def seeded_case(seed):
    """A bearing, and the arguments of its `equilibrium`. A tenth have no load, and a fifth the thinnest film, 2 %."""
    random = np.random.default_rng(seed)
    with bl.quietly():
        bearing = _bearing(random)
        speed = random.choice([-1, 1]) * random.uniform(2, 90) * 2 / bearing.diameter
        film = random.choice([0.02, 0.02 ** random.random()], p=[0.2, 0.8])
        load = _load_at(bearing, speed, random.uniform(-math.pi, math.pi), film)
        # One lobe alone, with nothing opposite it, has no place to rest unloaded.
        if random.random() < 0.1 and bearing.pads > 1:
            load = 1e-300 * load
        if isinstance(bearing, bl.TiltingPadBearing) and random.random() < 0.3:
            film_stiffness = Case(bearing, 0.0, 0.0, speed, None).force + abs(load)
            pivot = random.uniform(2, 50) * film_stiffness / bearing.radial_clearance
            bearing = replace(bearing, pivot_stiffness=max(pivot, 1e4))
        if random.random() < 0.3 and film > 0.1:
            oil = bl.Oil.iso_vg(random.choice([22, 32, 46, 68]))
            supply = random.uniform(300, 340)
            load *= 0.3 * oil.viscosity(supply) / bearing.viscosity
            bearing = bl.AdiabaticBearing(
                bearing=bearing, oil=oil, supply_temperature=supply, carry_over=random.uniform(0, 0.95)
            )
    size = abs(load) if abs(load) > 1e-200 else 0.0
    return bearing, dict(load=size, load_angle=cmath.phase(load), speed=speed)


def seeded_thermal_case(seed):
    """A `ThermalBearing` at up to 100 m/s and 4 MPa, and the arguments of its `equilibrium`. Some seize or touch."""
    random = np.random.default_rng([seed, 1])
    with bl.quietly():
        bore = replace(_bearing(random), turbulence="auto" if random.random() < 0.8 else False)
        velocity, area = random.uniform(2, 100), bore.diameter * bore.length
        options = dict(carry_over=random.choice([1, random.uniform(0, 1)]))
        if random.random() < 0.4:
            options["metal"] = bl.Metal(
                conductivity=random.uniform(20, 350),
                thickness=bore.diameter * random.uniform(0.05, 0.3),
                heat_transfer=10 ** random.uniform(1, 3.5),
                expansion=random.choice([0, 12e-6]),
                back_temperature=random.choice([None, random.uniform(280, 340)]),
            )
        if random.random() < 0.3:
            options["oil_flow"] = velocity * bore.radial_clearance * bore.length * random.uniform(0.2, 3)
        oil = bl.Oil.iso_vg(random.choice([22, 32, 46, 68]))
        bearing = bl.ThermalBearing(
            bearing=bore, oil=oil, supply_temperature=random.uniform(300, 340), **options
        )
    load = (
        0.0
        if bore.preload and bore.pads > 1 and random.random() < 0.1
        else 4e6 * area * 0.02 ** random.random()
    )
    # A load on a fixed bore goes near a lobe's middle, since one toward a wide groove has nothing to carry it.
    heading = bore.pivot_angle + random.uniform(-0.3, 0.1) * bore.arc
    sense = random.choice([-1, 1])
    heading = random.uniform(-math.pi, math.pi) if isinstance(bore, bl.TiltingPadBearing) else heading
    heading = bore.pivot_angle + sense * (heading - bore.pivot_angle)
    return bearing, dict(load=load, load_angle=heading, speed=sense * velocity * 2 / bore.diameter)
