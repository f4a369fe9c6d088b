"""Seeded gas bearings, for the tests and the benchmarks. Each function solves one and returns numbers to check."""

import math

import numpy as np

import bearinglib as bl

AIR = dict(viscosity=18.1e-6)


def _grooves(rng):
    return bl.Grooves(
        angle=math.radians(rng.uniform(10, 70)),
        width_ratio=rng.uniform(0.2, 0.8),
        film_ratio=rng.uniform(1.3, 5),
        length_fraction=min(rng.uniform(0.2, 1.1), 1),
    )


def _fluid(rng):
    gas, slipping = AIR, AIR | dict(mean_free_path=10 ** rng.uniform(-7.5, -5.7))
    return rng.choice([gas, gas, slipping, dict(viscosity=0.015, ambient_pressure=None)])


def _speed(rng, bearing, most):
    """For a Λ from 0.03 to `most`."""
    per_speed = bearing.bearing_number(1.5) / 1.5
    return 10 ** rng.uniform(-1.5, math.log10(most)) / per_speed if per_speed else rng.uniform(100, 900)


def grooved_journal(seed):
    """The state, its grid's error, and its coefficients at a random frequency."""
    rng = np.random.default_rng(seed)
    bearing = bl.GroovedBearing(
        diameter=0.02,
        length=0.02 * rng.uniform(0.3, 2.5),
        radial_clearance=5e-6,
        grooves=_grooves(rng),
        rotating=str(rng.choice(["grooved", "smooth"])),
        **_fluid(rng),
    )
    speed, ratio = _speed(rng, bearing, 100), 10 ** rng.uniform(-2, 1)
    spring = np.linalg.norm(bearing.equilibrium(load=0, speed=speed).coefficients(0)[0][0])
    state = bearing.equilibrium(load=spring * 5e-6 * max(rng.uniform(-0.1, 1.2), 0), speed=speed)
    return state, state.film.residual, [*state.coefficients(ratio), *state.tilt_coefficients(ratio)]


def thrust_plate(seed):
    rng = np.random.default_rng(seed)
    plate = bl.GroovedThrustBearing(
        outer_diameter=0.03,
        inner_diameter=0.03 * rng.uniform(0.05, 0.9),
        clearance=5e-6,
        grooves=_grooves(rng),
        **_fluid(rng),
    )
    speed = _speed(rng, plate, 500)
    state = plate.solve(speed=speed)
    if seed % 2 and state.load > 0:
        state = plate.equilibrium(load=state.load * 10 ** rng.uniform(-2, 0.2), speed=speed)
    return state, state.grid_error, state.coefficients(10 ** rng.uniform(-2, 2))


def bump_foil(seed):
    """One in five has its edge anywhere, and some loads are more than the film can carry."""
    rng = np.random.default_rng(seed)
    bump = bl.BumpFoilBearing(
        diameter=0.04,
        length=0.04 * rng.uniform(0.3, 2),
        radial_clearance=3e-5,
        foundation_stiffness=101325 / 3e-5 / 10 ** rng.uniform(-2, 1),
        loss_factor=max(rng.uniform(-0.1, 0.4), 0),
        foil_edge=math.pi / 2 + rng.uniform(-1, 1) * (0.7 if seed % 5 else math.pi),
        **AIR,
    )
    speed = _speed(rng, bump, 100)
    load = (
        bump.force_scale * min(bump.bearing_number(speed), 3) * 10 ** rng.uniform(-2.5, 0.5) * (seed % 50 > 0)
    )
    state = bump.equilibrium(load=load, speed=speed * rng.choice([-1, 1]))
    return state, state.grid_error, state.coefficients(10 ** rng.uniform(-2, 1))


KINDS = grooved_journal, thrust_plate, bump_foil
