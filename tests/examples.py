"""Bearings and duties that several tests use."""

import numpy as np

import bearinglib as bl

DESIGN_A = bl.Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
DESIGN_B = bl.Grooves(angle="29 deg", width_ratio=0.51, film_ratio=2.2, length_fraction=0.765)
SPINDLE = bl.GroovedBearing(
    diameter=0.0381, length=0.0381, radial_clearance=11e-6, viscosity=18.1e-6, grooves=DESIGN_A
)
CLEARANCE = 20e-6


def bearing(film="short", length_ratio=1.0, **changes):
    """By default Booker and Olikara's segment, for which μLD(R/C)² is 1 N·s."""
    size = dict(diameter=0.02, length=0.02 * length_ratio, radial_clearance=CLEARANCE, viscosity=0.01)
    return bl.JournalBearing(**size | changes, film=film)


def dual(offset_ratio, film="short", **options):
    return bl.OffsetBearing.dual_center(bearing(film), offset=offset_ratio * CLEARANCE, **options)


def rocking(load=1000, amplitude=np.pi / 4):
    return bl.Duty.oscillating(load=load, amplitude=amplitude, frequency=100)


def whirling(load=1000, load_speed=100, phase=np.pi / 2):
    return bl.Duty.rotating(load=load, journal_speed=200, load_speed=load_speed, load_phase=phase)
