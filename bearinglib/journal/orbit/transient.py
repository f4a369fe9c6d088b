"""The motion from a given start, with or without the journal's inertia."""

from ...errors import InputError
from ...numerics.vectors import to_point
from ...units import Value, Values, check_type, to_si
from ..duty import Duty
from ..kernels.integrator import TOUCH
from ..segments import Assembly
from .result import Orbit, sample_count
from .stepping import Flow


def transient(
    assembly: Assembly,
    duty: Duty,
    start: Values | None,
    cycles: Value,
    mass: Value,
    velocity: Values,
    tolerance: Value,
    samples: int | None,
) -> Orbit:
    check_type(duty, "duty", Duty)
    assembly.check_interference(duty)
    duration = duty.period * to_si(cycles, "number", "cycles", above=0, at_most=1e5)
    if (rows := duration / duty.repeat * len(duty.schedule)) > 1e8:
        raise InputError(
            f"cycles={cycles!r}: that passes {rows:.3g} rows of the duty, and it may be at most 1e8."
        )
    flow = Flow(assembly, duty, duration, to_si(mass, "mass", "mass", at_least=0))
    position = flow.centred() if start is None else to_point(start, "length", "start")
    if flow.gap(position) <= TOUCH:
        raise InputError(f"start={start!r}: it is outside the clearance. A plain number is in metres.")
    accuracy = to_si(tolerance, "number", "tolerance", at_least=1e-9, at_most=1e-2)
    count = sample_count(samples)
    path = flow.path(position, accuracy / 30, to_point(velocity, "velocity", "velocity"))
    orbit = Orbit(flow, path, "transient", accuracy, 1, periodic=False, samples=count)
    assembly.warn_of_state(duty.max_spin, orbit.max_eccentricity_ratio)
    return orbit
