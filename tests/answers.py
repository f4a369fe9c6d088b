"""The numbers in each "Try it" answer, worked out again. A function is named after its cell and notebook."""

from dataclasses import replace

import numpy as np
from examples import DESIGN_A, dual, rocking
from gas_cases import BUMP, PLATE, epfl_rotor
from pad_cases import LEMON, TILTING
from scipy.optimize import brentq, minimize_scalar

import bearinglib as bl
from bearinglib.pads import comparisons

ROTOR = bl.JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
SMALL_ENGINE = bl.JournalBearing(diameter=0.0635, length=0.0254, radial_clearance=35.56e-6, viscosity=0.00416)
BIG_END = bl.JournalBearing(diameter=0.075, length=0.034, radial_clearance=35e-6, viscosity=0.008)
ENGINE = bl.Engine(
    bore=0.105, stroke=0.137, rod_length=0.207, reciprocating_mass=2.5, rotating_mass=1.1, speed="2000 rpm"
)
TAPE = bl.FoilBearing(radius=0.025, tension_per_width=275, speed=2.5, viscosity=18.1e-6, wrap_angle="20 deg")


def gas_film(number, eps, grooves=DESIGN_A):
    return bl.groove.solve(bearing_number=number, eccentricity_ratio=eps, grooves=grooves)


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
    for impulse in (3, 10):
        gap = brentq(
            lambda x, J=impulse: bl.impulse.normalised_capacity(bl.Film("finite", 0.5), x) - J, 0.01, 1
        )
        print(f"{1 - gap:.2f}")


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


def try_film_04():
    for grooves in (None, DESIGN_A):
        for number in (9, 100):
            print(f"{gas_film(number, 0.6, grooves).load:.2f}")
    print(f"{gas_film(9, 0.6, replace(DESIGN_A, angle='90 deg')).load:.2f}")


def try_optimum_04():
    for eps in (0, 0.3, 0.6):
        print(f"{bl.groove.optimise(bearing_number=9, eccentricity_ratio=eps).grooves.film_ratio:.2f}")
    print(f"{bl.groove.optimise(bearing_number=9, objective='stability').grooves.length_fraction:.1f}")


def try_forces_04():
    print(f"{brentq(lambda number: gas_film(number, 0).attitude_angle, 20, 35):.0f}")
    counts = {
        n: len(bl.groove.critical_mass(bearing_number=n, grooves=DESIGN_A).thresholds) for n in range(35, 46)
    }
    print(min(number for number, count in counts.items() if count == 3))


def try_loop_02():
    print(f"{np.degrees(2 * np.arcsin(1 / 1.5)):.0f}")


def try_yours_02():
    print(f"{20 / np.sin(np.pi / 8):.0f}")
    for offset_ratio in (0.9, 0):
        for load in (1000, 100):  # a tenth of the load is the same as ten times the viscosity
            print(f"{dual(offset_ratio).orbit(rocking(load)).min_film * 1e6:.2f}")


def try_margin_06():
    for viscosity, load in ((0.02, 5000), (0.005, 5000), (0.02, 10000), (0.08, 5000)):
        print(
            f"{replace(ROTOR, viscosity=viscosity).equilibrium(load=load, speed='9000 rpm').whirl_threshold()[0]:.0f}"
        )


def try_orbit_05():
    duty = ENGINE.big_end_duty(ENGINE.synthetic_trace())
    least = brentq(
        lambda mu: replace(BIG_END, viscosity=mu).orbit(duty).min_film - 1.2e-6, 1e-3, 8e-3, xtol=1e-6
    )
    hot = brentq(lambda kelvin: bl.Oil.iso_vg(68).viscosity(f"{kelvin} K") - least, 373, 470)
    print(f"{least * 1e3:.1f} {hot - 273.15:.0f} {np.degrees(BIG_END.orbit(duty).min_film_angle) - 374:.0f}")


def try_pin_05():
    engine = replace(ENGINE, rod_length=0.26, speed="1500 rpm")
    duty = engine.small_end_duty(engine.synthetic_trace(strokes=2, peak_pressure="80 bar"))
    land = bl.JournalBearing(diameter=0.05, length=0.025, radial_clearance=20e-6, viscosity=0.012)
    films = {
        d: bl.OffsetBearing.dual_center(land, offset=d * 1e-6).orbit(duty).min_film
        for d in range(10, 140, 10)
    }
    best = max(films, key=films.get)
    print(f"{best} {films[best] * 1e6:.1f} {20 / np.sin(np.arcsin(0.137 / 2 / 0.26) / 2):.0f}")


def try_table_03():
    for edge in (0.6415, 0.6425):
        print(f"{brentq(lambda cut, k=edge: bl.foil.clearance_constant(2, cutoff=cut) - k, 10, 1000):.0f}")
    for number in (1e-6, 1e-4):
        print(f"{np.ptp([bl.foil.clearance_constant(row, number) for row in range(2, 7)]):.4f}")


def try_terms_03():
    inlet = bl.foil.solve_inlet(4, 1e-6)
    _, _, second, _, last, right = inlet.terms().values()
    far = (inlet.film > 5) & (inlet.film < 500)
    crossings = [
        np.exp(np.interp(0, np.log(term / right)[far], np.log(inlet.film[far]))) for term in (second, last)
    ]
    beyond = 1 - bl.foil.clearance_constant(2, cutoff=crossings[0]) / bl.foil.clearance_constant(2)
    print(f"{crossings[0]:.0f} {crossings[1]:.0f} {100 * beyond:.1f}")


def try_whole_03():
    for change in ({}, {"speed": 20}, {"wrap_angle": "5 deg"}, {"wrap_angle": "1 deg"}):
        print(f"{replace(TAPE, **change).solve().nominal_clearance * 1e6:.2f}")


def try_real_03():
    stiff = 10 * 275 * 0.025**2 * TAPE.foil_number ** (2 / 3)
    for change in ({}, {"bending_stiffness": stiff}, {"ambient_pressure": 275 / 0.025}):
        film = replace(TAPE, **change).solve()
        print(f"{film.min_film / film.nominal_clearance:.2f}")


def try_feed_07():
    """By quadrature of dP/dθ = 6 (H − Q)/H³ up to where the film ends, which is the feed or a rupture."""
    theta = np.radians(np.arange(-540, 90.001, 0.01))
    gap = 1 - 0.6 * np.cos(theta)

    def rise(flow, start, end):
        inside = (theta >= start) & (theta <= end)
        return np.cumsum(6 * (gap[inside] - flow) / gap[inside] ** 3) * np.radians(0.01)

    def ruptured(start):
        end = brentq(lambda end: rise(1 - 0.6 * np.cos(end), start, end)[-1], 0.01, 1.5)
        return rise(1 - 0.6 * np.cos(end), start, end).max()

    # A starved film carries the layer that the feed hands over, and its peak is where the gap equals that.
    layer = np.radians(15 + 1.5)  # the face after the feed's cell
    starved = -rise(1 - 0.6 * np.cos(layer), -layer, np.radians(15))[-1]
    print(f"{ruptured(-np.pi):.1f} {starved:.1f} {ruptured(-np.pi / 3):.1f} {ruptured(-1.5 * np.pi):.1f}")


def try_wall_07():
    duty = ENGINE.big_end_duty(ENGINE.synthetic_trace())
    hole = bl.Feed.hole(angle="60 deg", diameter="6 mm", on="journal")
    for outer in (0.091, 0.105, 0.135):
        rod = bl.Housing.connecting_rod(
            bore=0.075, outer_diameter=outer, thickness=0.034, shank_width=0.04 * outer / 0.105, edges=True
        )
        bearing = bl.FedBearing.like(BIG_END, supply_pressure=4e5, feeds=[hole], housing=rod)
        print(f"{bearing.orbit(duty, cells=(48, 12)).min_film * 1e6:.1f}")


def try_gallery_08():
    print(f"{LEMON.equilibrium(load=0, speed='9000 rpm').pads[1].load / 1e3:.1f}")


def try_cure_08():
    masses = [
        replace(LEMON, preload=preload).equilibrium(load=5000, speed="9000 rpm").whirl_threshold()[0]
        for preload in (0.2, 0.4, 0.45)
    ]
    assert masses[2] > 510
    onset = LEMON.threshold_speed(mass=510, load=5000, max_speed="16000 rpm") * 30 / np.pi
    print(f"{masses[0]:.0f} {masses[1]:.0f} {round(onset, -2):.0f}")


def try_frequency_08():
    for pivot in (1e10, 1e8):
        state = replace(TILTING, pivot_stiffness=pivot).equilibrium(load=5000, speed="9000 rpm")
        print(f"{state.damping[1, 1] / 1e3:.0f}")


def try_heat_08():
    duty = dict(load=1e4, speed="12000 rpm")
    with bl.quietly():
        hot, mixed = (
            make("Fillon").equilibrium(**duty) for make in (comparisons.thermal_rig, comparisons.rig)
        )
    steel = comparisons.thermal_rig(
        "Fillon", metal=bl.Metal(conductivity=50, thickness=0.02, heat_transfer=500)
    )
    print(f"{hot.min_film * 1e6:.0f} {mixed.min_film * 1e6:.0f}")
    for state in (hot, steel.equilibrium(**duty)):
        print(f"{state.max_metal_temperature - 273.15:.0f}")


def try_bores_06():
    onset = LEMON.threshold_speed(mass=510, load=5000, max_speed="15000 rpm") * 30 / np.pi
    pads = replace(TILTING, pivot_angle="-90 deg")
    assert pads.threshold_speed(mass=510, load=5000, max_speed="15000 rpm") == np.inf
    body = dict(mass=1020, transverse_inertia=1, polar_inertia=0, gravity=5000 / 510)
    modes = bl.RigidRotor(**body, bearings=[(-1, pads), (1, pads)]).modes(speed="15000 rpm")
    print(f"{round(onset, -2):.0f} {modes.log_decrements[modes.conical_parts < 0.5].min():.1f}")


def try_plate_09():
    for part in (0.6, 1):
        plate = replace(PLATE, grooves=replace(PLATE.grooves, length_fraction=part))
        print(f"{plate.solve(speed='60000 rpm').load:.1f}")


def try_rotor_09():
    for rpm in (156000, 100000):
        print(f"{epfl_rotor(rpm, clearance=7.2e-6).modes(speed=f'{rpm} rpm').least_log_decrement:.2f}")


def try_soft_10():
    for load, stiffness in ((200, 1e20), (200, 4.5e9), (200, 5e8), (10, 1e20), (10, 4.5e9)):
        state = replace(BUMP, foundation_stiffness=stiffness).equilibrium(load=load, speed="30000 rpm")
        print(f"{state.min_film * 1e6:.1f}")


def try_loss_10():
    for load in (100, 10):
        for loss in (0, 0.2):
            print(
                f"{replace(BUMP, loss_factor=loss).equilibrium(load=load, speed='30000 rpm').damping[1, 1]:.0f}"
            )
