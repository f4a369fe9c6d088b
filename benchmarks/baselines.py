"""What the library is measured against."""

import contextlib
import io
from math import atan2, cos, hypot, pi, radians, sin, sqrt


def _short_film(x, y, vx, vy):
    """The short π film's matrix (xx, xy, yy) at L/D = 1, in closed form."""
    e = hypot(x, y)
    c, s = (x / e, y / e) if e else (1.0, 0.0)
    speed = hypot(vx, vy)
    ux, uy = ((vx * c + vy * s) / speed, (vy * c - vx * s) / speed) if speed else (1.0, 0.0)
    root = sqrt(1 - e * e)
    c1, s1 = (uy - e) / (1 - e * uy), -root * ux / (1 - e * uy)
    c2, s2 = (-uy - e) / (1 + e * uy), root * ux / (1 + e * uy)
    sweep, half = atan2(s2 * c1 - c2 * s1, c1 * c2 + s1 * s2) % (2 * pi), (c2 * s2 - c1 * s1) / 2
    rr = 2 * ((0.5 + e * e) * sweep + half + 2 * e * (s2 - s1)) / root**5
    rt = 2 * (c1 - c2) * ((c1 + c2) / 2 + e) / root**4
    tt = (sweep - 2 * half) / root**3
    return (
        rr * c * c - 2 * rt * c * s + tt * s * s,
        (rr - tt) * c * s + rt * (c * c - s * s),
        rr * s * s + 2 * rt * c * s + tt * c * c,
    )


def papers_procedure(offset, load_number, settled):
    """Example I by Euler steps of ½°, from the centre, until a cycle moves the start less than `settled`.

    Returns the largest ε and the cycles taken.
    """
    x = y = vx = vy = 0.0
    step = radians(0.5)
    for cycle in range(1, 100_000):
        x0, y0, largest = x, y, 0.0
        for k in range(720):
            angle, spin = pi / 4 * sin(k * step), pi / 4 * cos(k * step)
            bx, by = -offset / 2 * sin(angle), offset / 2 * cos(angle)
            segments = []
            for side in (-1, 1):
                ex, ey = x + side * bx, y + side * (by - offset / 2)
                segments.append((ex, ey, -spin * (side * by - ey / 2), spin * (side * bx - ex / 2)))
                largest = max(largest, hypot(ex, ey))
            for _ in range(50):  # Newton's method, from the last step's velocity
                a = b = d = fy = 0.0
                fx = -load_number
                for ex, ey, wx, wy in segments:
                    xx, xy, yy = _short_film(ex, ey, vx + wx, vy + wy)
                    fx, fy = fx + xx * (vx + wx) + xy * (vy + wy), fy + xy * (vx + wx) + yy * (vy + wy)
                    a, b, d = a + xx, b + xy, d + yy
                dx, dy = (d * fx - b * fy) / (a * d - b * b), (a * fy - b * fx) / (a * d - b * b)
                vx, vy = vx - dx, vy - dy
                if hypot(dx, dy) < 1e-5:
                    break
            x, y = x + vx * step, y + vy * step
            if not offset:  # Euler's steps spiral outward, and would end on the wall; this undoes that
                shrink = 1 / hypot(1, spin * step / 2)
                x, y = x * shrink, y * shrink
        if hypot(x - x0, y - y0) < settled:
            return largest, cycle


def ross_plain_journal(load, length=0.05):
    """ROSS's bearing on 40 × 10 cells. The huge specific heat keeps it isoviscous, and its thermal loop short."""
    from ross.bearings.plain_journal import PlainJournal

    oil = dict(
        liquid_viscosity1=0.02,
        liquid_viscosity2=0.02,
        temperature1=313.15,
        temperature2=373.15,
        liquid_density=870.0,
        liquid_specific_heat=2e9,
        liquid_thermal_conductivity=0.13,
    )
    with contextlib.redirect_stdout(io.StringIO()):
        return PlainJournal(
            n=0,
            axial_length=length,
            journal_radius=0.05,
            radial_clearance=1e-4,
            elements_circumferential=40,
            elements_axial=10,
            n_pad=1,
            pad_arc_length=360,
            preload=0,
            geometry="circular",
            reference_temperature=50,
            frequency=[100 * pi],
            fxs_load=0,
            fys_load=-load,
            lubricant=oil,
            groove_factor=[0.5],
            initial_guess=[0.5, -0.8],
            oil_supply_pressure=0,
            oil_flow_v=1e-4,
        )
