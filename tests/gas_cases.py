"""Gas bearings for the tests and the benchmarks. A function of a seed solves one, and returns numbers to check."""

import math

import numpy as np

import bearinglib as bl

AIR = dict(viscosity=18.1e-6)
SPIRALS = bl.Grooves(angle="22 deg", width_ratio=0.5, film_ratio=3.2, length_fraction=0.6)
PLATE = bl.GroovedThrustBearing(
    outer_diameter=0.03, inner_diameter=0.012, clearance=5e-6, grooves=SPIRALS, **AIR
)
BUMP = bl.BumpFoilBearing(
    diameter=0.0381, length=0.0381, radial_clearance=32e-6, foundation_stiffness=4.5e9, loss_factor=0.1, **AIR
)


def epfl_rotor(rpm, clearance=4.8e-6):
    """Notebook 09's: ParaturboCAD's JMD_case2/max_HV (Massoudi and others, EPFL), upright."""
    running = clearance - 0.722e-6 * (rpm / 156000) ** 2
    grooves = bl.Grooves(
        angle="37.1 deg", width_ratio=0.665, film_ratio=1 + 11.4e-6 / running, length_fraction=0.869
    )
    gas = dict(viscosity=11.85e-6, ambient_pressure=2.51e5)
    journal = bl.GroovedBearing(
        diameter=0.01452, length=0.02223, radial_clearance=running, grooves=grooves, **gas
    )
    body = dict(mass=0.3583, transverse_inertia=6.513e-4, polar_inertia=2.266e-5, gravity=0)
    return bl.RigidRotor(**body, bearings=[(-0.02842, journal), (0.03873, journal)])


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
