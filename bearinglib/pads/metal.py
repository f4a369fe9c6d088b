"""The metal round a film: how it conducts, and how it grows."""

import math

from ..fields import OptionalScalar, Scalar, converting, default
from ..oil import ICE, to_temperature
from ..units import convert_field
from .section import Wall

_LEAST_GROOVE = math.radians(1)


@converting(kw_only=True)
class Metal:
    """The pads or the bush of a `ThermalBearing`, which conduct heat and are cooled from behind.

    Heat flows round the bearing and outward, but not along it. A bush is one ring, which passes under its grooves.
    A tilting pad's two ends are cooled as its back is.

    With `expansion`, every part grows freely and evenly, at its own mean temperature, and the pads all alike. A bush
    keeps its shape. A tilting pad's pivot moves with the shell, which is at the drain's temperature. A pad's
    bending is left out.

    Parameters
    ----------
    conductivity : float or str
        In W/(m·K), from 0.1 to 1000. Steel has about 50.
    thickness : float or str
        From the face to the back [m], above 0 and at most the journal's diameter. A tilting pad's own
        `pad_thickness` is for its motion, and is not used here.
    heat_transfer : float or str
        From the back to its surroundings [W/(m²·K)], at least 0.
    expansion : float or str, optional
        The linear coefficient of the pads or bush, and of the shell [1/K], from 0 to 10⁻⁴. Steel has about 12e-6.
    shaft_expansion : float or str, optional
        The shaft's, if it differs from `expansion`.
    assembly_temperature : float or str, optional
        That at which the bearing has its given clearances [K]; 20 °C by default. It drops out if the shaft
        and the bearing expand alike.
    back_temperature : float or str, optional
        Of the surroundings [K], such as the air round a bush. By default they are the drain's oil.

    Raises
    ------
    InputError
        If an argument is out of range or has the wrong unit.

    Examples
    --------
    >>> steel = Metal(conductivity="50 W/m/K", thickness="20 mm", heat_transfer="500 W/m**2/K", expansion=12e-6)
    >>> steel.thickness
    0.02
    """

    conductivity: Scalar
    thickness: Scalar
    heat_transfer: Scalar
    expansion: Scalar = default(0.0)
    shaft_expansion: OptionalScalar = default(None)
    assembly_temperature: Scalar = default(ICE + 20)
    back_temperature: OptionalScalar = default(None)

    def __post_init__(self) -> None:
        convert_field(self, "conductivity", "thermal conductivity", at_least=0.1, at_most=1000)
        convert_field(self, "thickness", "length", above=0)
        convert_field(self, "heat_transfer", "heat transfer", at_least=0, at_most=1e7)
        for name in ("expansion", "shaft_expansion"):
            if getattr(self, name) is not None:
                convert_field(self, name, "per temperature", at_least=0, at_most=1e-4)
        for name in ("assembly_temperature", "back_temperature"):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, to_temperature(getattr(self, name), name))


def wall_of(metal: Metal, radius: float, groove: float | None, heat_flow: float) -> Wall:
    """`heat_flow` is ρcUC, the unit of a conductance for each metre of length."""
    back = metal.heat_transfer * (radius + metal.thickness) / heat_flow
    joined = None if groove is None else max(groove, _LEAST_GROOVE)
    return Wall(metal.conductivity / heat_flow, math.log(1 + metal.thickness / radius), back, joined)


def clearance_gains(
    metal: Metal, radius: float, is_bush: bool, shaft: float, pads: float, shell: float
) -> tuple[float, float]:
    """Of the assembled and the machined clearance [m], for these three temperatures."""
    of_shaft = metal.expansion if metal.shaft_expansion is None else metal.shaft_expansion
    pad_strain, shell_strain = (metal.expansion * (one - metal.assembly_temperature) for one in (pads, shell))
    machined = radius * (pad_strain - of_shaft * (shaft - metal.assembly_temperature))
    return machined + (0 if is_bush else (radius + metal.thickness) * (shell_strain - pad_strain)), machined
