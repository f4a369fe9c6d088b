"""A made-up duty, for readers with no load file of their own."""

from dataclasses import replace

from ..journal.duty import Duty
from ..units import Value
from .cylinder import Engine


def synthetic_duty(speed: Value = "2000 rpm") -> Duty:
    """A synthetic engine-like duty: the big-end load of a small four-stroke at 2000 rpm, in a still sleeve.

    `speed` sets how fast the cycle runs and leaves the load as it is.
    """
    engine = Engine(
        bore=0.08, stroke=0.09, rod_length=0.15, reciprocating_mass=0.9, rotating_mass=0.6, speed=209.44
    )
    table = engine.big_end_duty(
        engine.synthetic_trace(peak_pressure=4e6, compression_ratio=9, intake_pressure=1e5)
    )
    rows = slice(None, None, 8)
    duty = Duty.from_table(
        angle=table.angle[rows], load_x=table.load_x[rows], load_y=table.load_y[rows], speed=speed
    )
    return replace(duty, source="synthetic")
