"""Slow, plain solvers that share no code with the library."""

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import root


def short_film(centre, squeeze, length_ratio, arc=2 * np.pi, arc_center=0.0, points=720):
    """Load over μLD(R/C)², and the peak of p(C/R)²/μ, by the midpoint rule. Vectors are complex."""
    normal = np.exp(1j * (arc_center + arc * ((np.arange(points) + 0.5) / points - 0.5)))
    pressure = np.maximum((squeeze / normal).real, 0) / (1 - (centre / normal).real) ** 3
    return 2 * length_ratio**2 * (pressure @ normal) * arc / points, 6 * length_ratio**2 * pressure.max()


def short_film_path(bearing, load, angle, spin, start, times):
    """The reference point's path from Booker and Olikara's Eqs. (1) and (2), by SciPy's integrator."""
    unit, guess = bearing.segments[0].radial_clearance, [np.array([1.0, 1.0])]

    def velocity(time, position):
        def residual(trial):
            total = -load(time)
            for s in bearing.segments:
                turned = complex(*s.journal_offset) * np.exp(1j * angle(time))
                centre = unit * complex(*position) + turned - complex(*s.sleeve_offset)
                squeeze = unit * complex(*trial) + 1j * spin(time) * (turned - centre / 2)
                c, shape = s.radial_clearance, s.length / s.diameter
                scale = bearing.viscosity * s.length * s.diameter * (s.diameter / 2 / c) ** 2
                total += scale * short_film(centre / c, squeeze / c, shape, s.arc, s.arc_center)[0]
            return total.real, total.imag

        guess[0] = root(residual, guess[0], method="lm").x
        return guess[0]

    span = (times[0], times[-1])
    steps = dict(rtol=1e-6, atol=1e-7, max_step=np.ptp(times) / 40, first_step=np.ptp(times) / 1000)
    return unit * solve_ivp(velocity, span, np.asarray(start) / unit, t_eval=times, **steps).y.T
