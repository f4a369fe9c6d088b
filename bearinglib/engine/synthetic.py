"""A made-up duty, for readers with no load file of their own."""

from dataclasses import replace

from ..doubts import keeps_warnings
from ..journal.duty import Duty
from ..units import Value
from .cylinder import Engine


@keeps_warnings
def synthetic_duty(speed: Value = "2000 rpm") -> Duty:
    """A synthetic engine-like duty: the big-end load of a small four-stroke at 2000 rpm, in a still sleeve.

    The engine has an 80 mm bore, a 90 mm stroke and a peak pressure of 40 bar.

    Parameters
    ----------
    speed : float or str, optional
        Of the journal, in rad/s; not zero. It sets how fast the cycle runs and leaves the load as it is.

    Returns
    -------
    Duty
        A cycle of 720°, with a row about every 4°.

    Raises
    ------
    InputError
        If `speed` is zero or is not a speed.

    Examples
    --------
    >>> duty = synthetic_duty()
    >>> round(duty.period, 3), round(duty.max_load / 1e3, 1)
    (0.06, 16.8)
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
