"""One sound, synthetic example of every class of bearing, for the tests of the contract."""

import functools
from dataclasses import dataclass, replace

from examples import SPINDLE
from fed_examples import POCKET, rotor
from gas_cases import BUMP, PLATE
from pad_cases import LEMON, SIZES, TILTING

import bearinglib as bl

PLAIN = bl.JournalBearing(**SIZES)
HEAT = dict(oil=bl.Oil.iso_vg(32), supply_temperature="40 degC")
SPRINGS = bl.LinearBearing(stiffness=[[1e8, 2e7], [-3e7, 2e8]], damping=[[3e5, 0], [0, 4e5]])


@dataclass(frozen=True)
class Example:
    bearing: bl.Bearing
    load: float = 5000.0
    rpm: float = 3000.0
    mass: float = 510.0

    @property
    def speed(self):
        return f"{self.rpm} rpm"

    @property
    def duty(self):
        return dict(load=self.load, speed=self.speed)

    @functools.cached_property
    def state(self):
        return self.bearing.under_steady_load(**self.duty)


JOURNALS = {
    "plain": Example(PLAIN),
    "heated": Example(bl.HeatedBearing(bearing=PLAIN, **HEAT)),
    "fed": Example(rotor(POCKET)),
    "lobed": Example(LEMON),
    "tilting": Example(TILTING),
    "adiabatic": Example(bl.AdiabaticBearing(bearing=LEMON, **HEAT), rpm=2000),
    "thermal": Example(bl.ThermalBearing(bearing=LEMON, **HEAT)),
    "grooved": Example(SPINDLE, 10, 30000, 8),
    "bump": Example(BUMP, 30, 30000, 1),
    "linear": Example(SPRINGS),
}
# These have no stiffness and damping in x and y.
OTHERS = {
    "offset": Example(bl.OffsetBearing.dual_center(replace(PLAIN, film="short"), offset="20 um")),
    "thrust": Example(PLATE, 2, 20000, 0.01),
}
EXAMPLES = JOURNALS | OTHERS
WITH_FILM = {name: one for name, one in EXAMPLES.items() if name != "linear"}
