"""The numbers in each "Try it" answer, worked out again. A function is named after its cell and notebook."""

from dataclasses import replace

import numpy as np
from examples import DESIGN_A, dual, rocking
from scipy.optimize import brentq, minimize_scalar

import bearinglib as bl

ROTOR = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
SMALL_ENGINE = bl.JournalBearing(diameter=0.0635, length=0.0254, radial_clearance=35.56e-6, viscosity=0.00416)
TAPE = bl.FoilBearing(radius=0.025, tension_per_width=275, speed=2.5, viscosity=18.1e-6, wrap_angle="20 deg")


def try_pad_00():
    best = minimize_scalar(
        lambda k: 12 / (k * k - 1) - 6 * np.log(k) / (k - 1) ** 2, bounds=(1.1, 5)
    )  # closed form
    print(f"{best.x:.1f} {-best.fun:.3f}")


def try_drag_00():
    state = ROTOR.equilibrium(load=5000, speed="3000 rpm")
    print(f"{state.eccentricity_ratio:.2f} {np.degrees(state.attitude_angle) - 90:.0f}")


def try_steady_00():
    light, one, two = (
        ROTOR.equilibrium(load=5000 * f, speed=100 * np.pi * s) for f, s in ((0.05, 1), (1, 1), (2, 2))
    )
    print(f"{np.degrees(light.attitude_angle):.0f} {two.eccentricity_ratio:.2f}")
    print(f"{one.max_pressure / 1e6:.1f} {two.max_pressure / 1e6:.1f}")


def try_drag_01():
    centre, ahead, top = bl.Film("short", 0.5).mobility([(0, 0), (0.9, 0), (0, 0.9)])
    print(f"{centre[0]:.2f} {ahead[0]:.4f} {-np.degrees(np.arctan2(top[1], top[0])):.0f}")


def try_orbit_01():
    duty = bl.synthetic_duty()
    orbit, peak = SMALL_ENGINE.orbit(duty), duty.angle[np.hypot(duty.load_x, duty.load_y).argmax()]
    print(f"{np.degrees(peak):.0f} {np.degrees(orbit.min_film_angle):.0f}")
    for change in ({}, {"viscosity": 0.00832}, {"film": "short"}):
        print(f"{replace(SMALL_ENGINE, **change).orbit(duty).min_film * 1e6:.1f}")


def try_maps_01():
    print("{:.2f} {:.1f}".format(*bl.impulse.normalised_capacity(bl.Film("finite", 0.5), [1, 0.1])))


def try_construction_01():
    b = bl.JournalBearing(diameter=0.06, length=0.03, radial_clearance=30e-6, viscosity=0.01, film="short")
    print(f"{b.orbit(bl.synthetic_duty()).min_film * 1e6:.1f}")
    for steps in (24, 12):
        print(f"{30 - 1e6 * np.hypot(*bl.impulse.stepwise_orbit(b, bl.synthetic_duty(), steps).T).max():.1f}")


def try_estimate_01():
    for spread in ("10 deg", "30 deg", "90 deg"):
        print(f"{bl.impulse.quick_estimate(SMALL_ENGINE, bl.synthetic_duty(), spread).min_film * 1e6:.1f}")
    print(f"{SMALL_ENGINE.orbit(bl.synthetic_duty()).min_film * 1e6:.1f}")


def try_choice_01():
    blow = bl.impulse.dominant_interval(bl.synthetic_duty()).impulse
    for impulse in (blow, 4 * blow):
        print(f"{bl.impulse.optimal_clearance(SMALL_ENGINE, impulse).radial_clearance * 1e6:.1f}")


def try_flapping_01():
    from bearinglib.journal.impulse.flapping import half_bearing_film

    before, after = (
        half_bearing_film(np.array([1e-3]), np.array([c]), *r) for c, r in ((1, (-1, 0)), (0.1, (0, -1)))
    )
    print(f"{before[1].max() / before[2][0] / (after[1].max() / after[2][0]):.0f}")
    quarter = brentq(
        lambda h: bl.impulse.solve_flapping(10, h).gain - 0.75 * bl.impulse.flapping_gain(10), 1e-4, 0.1
    )
    print(f"{quarter:.2f}")


def try_loop_02():
    print(f"{np.degrees(2 * np.arcsin(1 / 1.5)):.0f}")


def try_yours_02():
    print(f"{20 / np.sin(np.pi / 8):.0f}")
    for offset_ratio in (0.9, 0):
        for load in (1000, 100):  # a tenth of the load is the same as ten times the viscosity
            print(f"{dual(offset_ratio).orbit(rocking(load)).min_film * 1e6:.2f}")
