"""Grooved films' coefficients, against a small motion stepped in time by a second method.

That method is finite volumes of the nonlinear Reynolds equation in SI, with its own averages across the grooves. It
shares only the slip's flow factor with the library. It is of second order in space and in time, so two grids are
extrapolated.
"""

import math

import numpy as np
import pytest
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

import bearinglib as bl
from bearinglib.numerics.slip import flow_factor

AIR = dict(viscosity=18.1e-6)
SLIPPING = AIR | dict(mean_free_path=5e-7)
OIL = dict(viscosity=0.015, ambient_pressure=None)

# A third grid, twice as fine again, moves the extrapolated coefficients by about a third of these at most.
JOURNAL_ERROR, PLATE_ERROR = 3e-3, 1.5e-4


def density(bearing, gauge):
    return 1 + gauge / (bearing.ambient_pressure or math.inf)


def mean_film(bearing, ridge, depth):
    return ridge + bearing.grooves.width_ratio * depth


def mass_flow(bearing, ridge, depth, heading, grooved_speed, smooth_speed, gauge, slope_x, slope_y):
    """Along x, in which the walls move, and along y. The grooves lie at the angle `heading` from x."""
    share, films, rho = bearing.grooves.width_ratio, (ridge + depth, ridge), density(bearing, gauge)
    path = bearing.mean_free_path
    groove, land = (
        h * h * h / (12 * bearing.viscosity) * (flow_factor(path / (rho * h)) if path else 1) for h in films
    )
    cosine, sine, mean = np.cos(heading), np.sin(heading), mean_film(bearing, ridge, depth)
    drag = (smooth_speed - grooved_speed) / 2
    # Seen from the grooves, both channels have one slope of pressure along them, and one flow across them.
    rise_along, rise_across = cosine * slope_x + sine * slope_y, cosine * slope_y - sine * slope_x
    along = drag * cosine * mean - (share * groove + (1 - share) * land) * rise_along
    dammed = -drag * sine * (share * films[0] / groove + (1 - share) * ridge / land)
    across = (dammed - rise_across) / (share / groove + (1 - share) / land)
    return rho * (grooved_speed * mean + cosine * along - sine * across), rho * (
        sine * along + cosine * across
    )


class Journal:
    """Nodes [around, along], the ends left out. The motion is (x, y), or in tilt (dx/dz, dy/dz)."""

    def __init__(self, state, fineness, in_tilt=False):
        self.state, self.bearing, self.in_tilt = state, state.bearing, in_tilt
        bearing, around, along = state.bearing, 24 * fineness, 16 * fineness
        self.shape, self.angle = (around, along - 1), np.arange(around)[:, None] * math.tau / around
        self.dx, self.dz = math.pi * bearing.diameter / around, bearing.length / along
        self.z = np.linspace(-0.5, 0.5, along + 1) * bearing.length
        self.middle = (self.z[1:] + self.z[:-1]) / 2
        grooved = np.abs(self.middle) > (1 - bearing.grooves.length_fraction) * bearing.length / 2
        self.depth = grooved * (bearing.grooves.film_ratio - 1) * bearing.radial_clearance
        surface, turns = state.speed * bearing.diameter / 2, bearing.rotating == "grooved"
        self.speeds = (surface, 0) if turns else (0, surface)
        self.heading = np.sign(self.middle) * bearing.grooves.angle * (1 if turns else -1)  # to pump inward
        self.swing = 1e-5 * bearing.radial_clearance / (bearing.length if in_tilt else 1) * np.eye(2)

    def lever(self, z):
        return z if self.in_tilt else 1 + 0 * z

    def ridge(self, motion, angle, z):
        x, y = self.state.position[:, None] + np.outer(motion * np.ones(2), self.lever(z))
        return self.bearing.radial_clearance - x * np.cos(angle) - y * np.sin(angle)

    def mass(self, gauge, motion):
        ridge, depth = self.ridge(motion, self.angle, self.z[1:-1]), (self.depth[1:] + self.depth[:-1]) / 2
        return density(self.bearing, gauge) * mean_film(self.bearing, ridge, depth) * self.dx * self.dz

    def outflow(self, gauge, motion):
        def flow(angle, z, *pressure):
            ridge = self.ridge(motion, angle, z)
            return mass_flow(self.bearing, ridge, self.depth, self.heading, *self.speeds, *pressure)

        p = np.pad(gauge, ((0, 0), (1, 1)))
        ahead, between, rise = np.roll(p, -1, 0), (p[:, 1:] + p[:, :-1]) / 2, np.diff(p) / self.dz
        turn = (np.roll(between, -1, 0) - np.roll(between, 1, 0)) / (2 * self.dx)
        axial = flow(self.angle, self.middle, between, turn, rise)[1] * self.dx
        # A node may lie where the grooves end, so the face ahead of it is taken in two halves.
        face, rise = self.angle + math.pi / len(p), (rise + np.roll(rise, -1, 0)) / 2
        below, above = (
            flow(face, self.z[row], (p + ahead)[:, row] / 2, (ahead - p)[:, row] / self.dx, rise)[0]
            for row in (slice(1, None), slice(-1))
        )
        onward = (below[:, :-1] + above[:, 1:]) * self.dz / 2
        return onward - np.roll(onward, 1, 0) + np.diff(axial)

    def force(self, gauge):
        ring = gauge @ self.lever(self.z[1:-1]) * self.dx * self.dz
        return -np.hstack([np.cos(self.angle), np.sin(self.angle)]).T @ ring


class Plate:
    """Nodes [1, outward], the edges left out. The motion widens the film."""

    def __init__(self, state, fineness):
        self.state, self.bearing = state, state.bearing
        bearing, cells = state.bearing, 150 * fineness
        inner, outer = bearing.inner_diameter / 2, bearing.outer_diameter / 2
        radius, self.dr = np.linspace(inner, outer, cells + 1, retstep=True)
        self.shape, self.middle = (1, cells - 1), (radius[1:] + radius[:-1]) / 2
        grooved = self.middle > outer - bearing.grooves.length_fraction * (outer - inner)
        self.depth, self.area = grooved * bearing.groove_depth, math.tau * radius[1:-1] * self.dr
        self.swing = np.array([[1e-5 * state.min_film]])

    def mass(self, gauge, motion):
        film = mean_film(self.bearing, self.state.min_film + motion, (self.depth[1:] + self.depth[:-1]) / 2)
        return density(self.bearing, gauge) * film * self.area

    def outflow(self, gauge, motion):
        p, ridge = np.pad(gauge, ((0, 0), (1, 1))), self.state.min_film + motion
        walls = -self.bearing.grooves.angle, 0, self.state.speed * self.middle
        pressure = (p[:, 1:] + p[:, :-1]) / 2, 0, np.diff(p) / self.dr
        return np.diff(
            math.tau * self.middle * mass_flow(self.bearing, ridge, self.depth, *walls, *pressure)[1]
        )

    def force(self, gauge):
        return gauge @ self.area


def newton_step(balance, gauge):
    """By differences. A node feels only its eight neighbours, so every third one each way is nudged at once."""
    (around, along), base = gauge.shape, balance(gauge)
    i, j = np.indices(gauge.shape)
    entries = []
    for a, b in np.ndindex(min(around, 3), 3):
        change = (balance(gauge + 0.01 * ((i % 3 == a) & (j % 3 == b))) - base) / 0.01
        near_i, near_j = (i + (a - i + 1) % 3 - 1) % around, j + (b - j + 1) % 3 - 1
        inside = (near_j >= 0) & (near_j < along)
        entries.append([one[inside] for one in (change, i * along + j, near_i * along + near_j)])
    values, rows, columns = map(np.concatenate, zip(*entries, strict=True))
    factors = splu(csc_array((values, (rows, columns))))
    return lambda residual: -factors.solve(residual.ravel()).reshape(gauge.shape)


def steady(film):
    gauge = np.zeros(film.shape)
    for _ in range(20):
        step = newton_step(lambda p: film.outflow(p, 0), gauge)(film.outflow(gauge, 0))
        gauge = gauge + step
        if np.abs(step).max() < 1e-7 * np.abs(gauge).max():
            return gauge
    raise AssertionError("The second method did not converge.")


def stepped(film, frequency, steps, periods):
    """The steady force, and K + iΩB from the last period of a sine, by backward differences of second order."""
    rest, dt = steady(film), math.tau / frequency / steps
    correct = newton_step(lambda p: 1.5 * film.mass(p, 0) / dt + film.outflow(p, 0), rest)
    phases, columns = np.arange(1, steps * periods + 1) * math.tau / steps, []
    for swing in film.swing:
        gauge, masses, forces = rest, [film.mass(rest, 0)] * 2, []
        for phase in phases:
            motion, past = swing * math.sin(phase), 2 * masses[-1] - masses[-2] / 2
            # So small a motion needs only one of Newton's steps.
            gauge = gauge + correct(
                (1.5 * film.mass(gauge, motion) - past) / dt + film.outflow(gauge, motion)
            )
            masses = [masses[-1], film.mass(gauge, motion)]
            forces.append(film.force(gauge))
        columns.append(-2j * np.exp(-1j * phases[-steps:]) @ forces[-steps:] / steps / swing.max())
    return film.force(rest), np.transpose(columns)


def second_method(kind, state, ratio, periods=3, fineness=1, **more):
    """The steady force, the stiffness and the damping."""
    frequency = ratio * state.speed
    steps = 24 if kind is Journal else 80
    coarse, fine = (
        stepped(kind(state, n, **more), frequency, steps * n, periods) for n in (fineness, 2 * fineness)
    )
    force, impedance = ((4 * b - a) / 3 for a, b in zip(coarse, fine, strict=True))
    return force, impedance.real, impedance.imag / frequency


def difference(found, expected):
    return np.abs(found - expected).max() / np.abs(expected).max()


def journal(fluid, rotating, load, speed):
    grooves = bl.Grooves(angle="25 deg", width_ratio=0.35, film_ratio=2.33, length_fraction=0.5)
    bearing = bl.GroovedBearing(
        diameter=0.02, length=0.025, radial_clearance=5e-6, grooves=grooves, rotating=rotating, **fluid
    )
    return bearing.equilibrium(load=load, speed=speed)


def plate(fluid, **changes):
    grooves = dict(angle="22 deg", width_ratio=0.5, film_ratio=3.2, length_fraction=0.6) | changes
    return bl.GroovedThrustBearing(
        outer_diameter=0.03, inner_diameter=0.012, clearance=5e-6, grooves=bl.Grooves(**grooves), **fluid
    )


@pytest.mark.parametrize(("rotating", "ratio"), [("grooved", 0.4), ("smooth", 1.3)])
def test_a_loaded_gas_film_resists_tilt_as_it_does_when_stepped_in_time(rotating, ratio):
    # Expected: the moment on a rocking journal, by the finite volumes above.
    state = journal(AIR, rotating, 25, "12000 rpm")
    assert state.eccentricity_ratio > 0.35
    _, stiffness, damping = second_method(Journal, state, ratio, in_tilt=True)
    assert difference(state.tilt_coefficients(ratio)[0], stiffness) < JOURNAL_ERROR
    assert difference(state.tilt_coefficients(ratio)[1], damping) < JOURNAL_ERROR


@pytest.mark.parametrize(
    ("fluid", "rotating", "load", "speed"),
    [(SLIPPING, "grooved", 20, "12000 rpm"), (OIL, "smooth", 5000, "3000 rpm")],
    ids=["slipping gas", "liquid"],
)
def test_a_journal_with_slip_or_a_liquid_answers_as_it_does_when_stepped_in_time(
    fluid, rotating, load, speed
):
    # Expected: the force on a shaken journal, by the finite volumes above.
    state = journal(fluid, rotating, load, speed)
    assert state.eccentricity_ratio > 0.25
    force, stiffness, damping = second_method(Journal, state, 0.7)
    assert difference(np.array([0, load]), force) < JOURNAL_ERROR
    assert difference(state.coefficients(0.7)[0], stiffness) < JOURNAL_ERROR
    assert difference(state.coefficients(0.7)[1], damping) < JOURNAL_ERROR


@pytest.mark.parametrize(
    ("fluid", "load", "speed", "ratio"),
    [(AIR, 3, "6000 rpm", 3.0), (SLIPPING, 45, "60000 rpm", 0.5), (OIL, 500, "3000 rpm", 2.0)],
    ids=["gas", "slipping gas", "liquid"],
)
def test_a_thrust_plate_answers_as_it_does_when_stepped_in_time(fluid, load, speed, ratio):
    # Expected: the force on a shaken plate, by the finite volumes above. No film here is the clearance.
    state = plate(fluid).equilibrium(load=load, speed=speed)
    force, stiffness, damping = second_method(Plate, state, ratio)
    assert load == pytest.approx(force.item(), rel=PLATE_ERROR)
    assert state.coefficients(ratio) == pytest.approx((stiffness.item(), damping.item()), rel=PLATE_ERROR)


def test_a_fast_thrust_plate_feeds_a_slow_motion_as_it_does_when_stepped_in_time():
    # Expected: the same finite volumes, in which the film does work on the plate.
    state = plate(AIR).equilibrium(load=400, speed="200000 rpm")
    _, stiffness, damping = second_method(Plate, state, 0.03)
    assert damping.item() < 0
    assert state.coefficients(0.03) == pytest.approx((stiffness.item(), damping.item()), rel=PLATE_ERROR)
