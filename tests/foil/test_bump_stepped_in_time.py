"""The bump foil's coefficients, against a small motion stepped in time by a second method.

That method is central finite volumes of the nonlinear Reynolds equation, in SI and in the machine's own axes, on an
even grid. It is of second order in space and in time, so two grids are extrapolated.
"""

import math

import numpy as np
import pytest
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

import bearinglib as bl

# A third grid, twice as fine again, moves the extrapolated coefficients by at most a third of this.
OWN_ERROR = 3e-3


class Film:
    """Nodes [from the foil's edge toward +y, from the mid-plane out], with those at ambient pressure left out.

    The deflection and the film belong to the faces between rings of nodes.
    """

    def __init__(self, bearing, speed, fineness):
        self.bearing, self.speed = bearing, speed
        around, along = 120 * fineness, 6 * fineness
        self.shape = around - 1, along
        angle = bearing.foil_edge + (np.arange(around) + 0.5) * math.tau / around
        self.normal = np.array([np.cos(angle), np.sin(angle)]).T
        self.dx, self.dz = math.pi * bearing.diameter / around, bearing.length / 2 / along
        self.width = np.append(0.5, np.ones(along - 1)) * self.dz

    def pressing(self, gauge):
        """The mean pressure on the foil at each face. Of the line between two nodes, only the part above 0 counts."""
        p = np.pad(gauge, ((1, 1), (0, 0)))
        above, size = np.maximum(p, 0), np.abs(p) + 1e-30
        mean = (above[1:] + above[:-1]) ** 2 / (2 * (size[1:] + size[:-1]))
        return mean @ self.width / (self.bearing.length / 2)

    def force(self, gauge):
        return -self.pressing(gauge) @ self.normal * self.dx * self.bearing.length

    def mass_and_outflow(self, gauge, position, deflection):
        bearing = self.bearing
        face = (bearing.radial_clearance - self.normal @ position + deflection)[:, None]
        node, p = (face[1:] + face[:-1]) / 2, bearing.ambient_pressure + np.pad(gauge, ((1, 1), (0, 1)))
        ring, row, resistance = p[:, :-1], p[1:-1], 12 * bearing.viscosity
        dragged = self.speed * bearing.diameter / 4 * face
        onward = (
            (ring[1:] + ring[:-1]) / 2 * (dragged - face**3 / resistance * np.diff(ring, axis=0) / self.dx)
        )
        outward = -(row[:, 1:] + row[:, :-1]) / 2 * node**3 / resistance * np.diff(row) / self.dz
        outflow = np.diff(onward, axis=0) * self.width + np.diff(outward, prepend=0) * self.dx
        return row[:, :-1] * node * self.width * self.dx, outflow


def newton_step(balance, gauge):
    """By differences. A ring feels only the two beside it, so every third one is nudged at once."""
    (around, along), base = gauge.shape, balance(gauge)
    i, j = np.indices(gauge.shape)
    entries = []
    for a, b in np.ndindex(3, along):
        change = (balance(gauge + 0.01 * ((i % 3 == a) & (j == b))) - base) / 0.01
        near = i + (a - i + 1) % 3 - 1
        inside = (near >= 0) & (near < around)
        entries.append([one[inside] for one in (change, i * along + j, near * along + b)])
    values, rows, columns = map(np.concatenate, zip(*entries, strict=True))
    factors = splu(csc_array((values, (rows, columns))), permc_spec="NATURAL")
    return lambda residual: -factors.solve(residual.ravel()).reshape(gauge.shape)


def steady(film, position):
    """The journal is moved out by degrees, each time by half of the thinnest film."""
    bearing, gauge, part = film.bearing, np.zeros(film.shape), 0.0

    def balance(p):
        return film.mass_and_outflow(p, part * position, film.pressing(p) / bearing.foundation_stiffness)[1]

    for _ in range(60):
        room = bearing.radial_clearance + film.pressing(gauge) / bearing.foundation_stiffness
        thinnest = (room - part * film.normal @ position).min()
        part = min(part + thinnest / 2 / np.linalg.norm(position), 1)
        step = newton_step(balance, gauge)(balance(gauge))
        gauge = gauge + step
        if part == 1 and np.abs(step).max() < 1e-8 * gauge.max():
            return gauge
    raise AssertionError("The second method did not converge.")


def stepped(film, position, rest, frequency, steps, periods):
    """K + iΩB from the last period of a sine, by backward differences of second order."""
    bearing, dt = film.bearing, math.tau / frequency / steps
    # Beside each spring is the damper that takes as much from a swing at this frequency as friction does.
    spring, damper = (
        bearing.foundation_stiffness,
        bearing.loss_factor * bearing.foundation_stiffness / frequency,
    )

    def advanced(gauge, place, before, last):
        """The mass and the deflection at the next instant, and the mass that is not accounted for."""
        past_mass, past_deflection = (2 * b - a / 2 for a, b in zip(before, last, strict=True))
        deflection = (film.pressing(gauge) + damper * past_deflection / dt) / (spring + 1.5 * damper / dt)
        mass, outflow = film.mass_and_outflow(gauge, place, deflection)
        return (mass, deflection), (1.5 * mass - past_mass) / dt + outflow

    pressed = film.pressing(rest) / spring
    still = film.mass_and_outflow(rest, position, pressed)[0], pressed
    correct = newton_step(lambda p: advanced(p, position, still, still)[1], rest)
    phases, columns = np.arange(1, steps * periods + 1) * math.tau / steps, []
    for swing in 1e-5 * bearing.radial_clearance * np.eye(2):
        gauge, history, forces = rest, (still, still), []
        for phase in phases:
            place = position + swing * math.sin(phase)
            gauge = gauge + correct(advanced(gauge, place, *history)[1])  # enough for so small a motion
            history = history[1], advanced(gauge, place, *history)[0]
            forces.append(film.force(gauge))
        columns.append(-2j * np.exp(-1j * phases[-steps:]) @ forces[-steps:] / steps / swing.max())
    return np.transpose(columns)


def second_method(state, ratios, periods=4, fineness=1):
    """The steady force, and the stiffness and the damping at each ratio."""
    frequencies, found = np.multiply(ratios, abs(state.speed)), []
    for n in (fineness, 2 * fineness):
        film = Film(state.bearing, state.speed, n)
        rest = steady(film, state.position)
        impedances = [stepped(film, state.position, rest, one, 24 * n, periods) for one in frequencies]
        found.append((film.force(rest), np.array(impedances)))
    force, impedance = ((4 * fine - coarse) / 3 for coarse, fine in zip(*found, strict=True))
    return force, impedance.real, impedance.imag / frequencies[:, None, None]


def difference(found, expected):
    return np.abs(found - expected).max() / np.abs(expected).max()


def bump(**more):
    sizes = dict(diameter="38.1 mm", length="30 mm", radial_clearance="32 um", viscosity=18.1e-6)
    return bl.BumpFoilBearing(**sizes, foundation_stiffness="4.5 GN/m**3", **more)


@pytest.mark.parametrize(
    ("foil", "load", "load_angle", "speed", "beyond_clearance"),
    [
        (dict(), 20, -math.pi / 2, "30000 rpm", False),
        (dict(), 80, -math.pi / 2, "45000 rpm", True),
        (dict(loss_factor=0.25), 80, -math.pi / 2, "45000 rpm", True),
        (dict(loss_factor=0.15, foil_edge="130 deg"), 40, -1.2, "-30000 rpm", True),
    ],
    ids=["light", "heavy", "heavy with friction", "reversed with its edge moved"],
)
def test_the_foil_answers_as_it_does_when_stepped_in_time(foil, load, load_angle, speed, beyond_clearance):
    # Expected: the force on a shaken journal, by the finite volumes above.
    state = bump(**foil).equilibrium(load=load, speed=speed, load_angle=load_angle)
    assert (state.eccentricity_ratio > 1) == beyond_clearance
    ratios, tolerance = (0.4, 1.5), OWN_ERROR + state.grid_error
    force, stiffnesses, dampings = second_method(state, ratios)
    assert difference(-load * np.array([math.cos(load_angle), math.sin(load_angle)]), force) < tolerance
    for ratio, stiffness, damping in zip(ratios, stiffnesses, dampings, strict=True):
        assert difference(state.coefficients(ratio)[0], stiffness) < tolerance
        assert difference(state.coefficients(ratio)[1], damping) < tolerance
