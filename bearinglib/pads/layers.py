"""Flow across a film whose viscosity varies from the pad to the shaft, after Dowson's generalised Reynolds equation.

The film is cut into layers, from the pad at η = 0 to the shaft at η = 1. Arrays are [pad, node, layer].
"""

from typing import NamedTuple

import numpy as np

from ..units import Array
from .kernels.equation import SHEAR, turbulent_part

_KARMAN, _SUBLAYER = 0.4, 10.7  # of Reichardt's eddy viscosity; recalled


class Layers(NamedTuple):
    """The first three are [pad, node], and are all that the pressure needs. Viscosities are over the supply's."""

    viscosity: Array  # that of a uniform film with the same pressure flow
    drag: Array  # the dragged flow, over a uniform film's
    shear: Array  # the viscosity of a uniform film with the same sliding friction
    couette: Array  # each layer's dragged flow, for a gap of 1
    poiseuille: Array  # its share of the pressure flow
    fluidity: Array  # one over its viscosity, eddies included
    eddy_viscosity: Array


def layer_edges(count: int) -> Array:
    """Crowded toward both walls, where the temperature changes fastest."""
    return (1 - np.cos(np.linspace(0, np.pi, count + 1))) / 2


def moments(fluidity: Array, edges: Array) -> tuple[Array, Array, Array]:
    """Its integral across the film, its centre, and its second moment about that centre."""
    width, middle = np.diff(edges), (edges[1:] + edges[:-1]) / 2
    total = fluidity @ width
    centre = fluidity @ (width * middle) / total
    return total, centre, fluidity @ (np.diff(edges**3) / 3) - total * centre**2


def _eddy_ratio(viscosity: Array, edges: Array, reynolds: Array, onset: float) -> Array:
    """Eddy viscosity over the oil's, by the distance from the nearer wall. The wall's stress is Ng and Pan's."""
    mean = 1 / ((1 / viscosity) @ np.diff(edges))
    local = reynolds / mean
    part = turbulent_part(local, onset)[0]
    stress = 1 + part * SHEAR[0] * local ** SHEAR[1]
    middle = (edges[1:] + edges[:-1]) / 2
    wall_units = np.minimum(middle, 1 - middle) * (np.sqrt(local * stress) * mean)[..., None] / viscosity
    return part[..., None] * (_KARMAN * (wall_units - _SUBLAYER * np.tanh(wall_units / _SUBLAYER)))


def _flows(gradient: Array, width: Array) -> Array:
    """Each layer's flow, from the velocity's gradient in it. The pad is still."""
    gain = gradient * width
    return (np.cumsum(gain, axis=-1) - gain / 2) * width


def layers_of(viscosity: Array, edges: Array, reynolds: Array, onset: float) -> Layers:
    """`reynolds` is ρUh over the supply's viscosity at each node, or zeros for a laminar film.

    Ng and Pan's factors hold the eddies' effect on pressure and friction, so the first three leave it out.
    """
    ratio = _eddy_ratio(viscosity, edges, reynolds, onset) if reynolds.any() else np.zeros_like(viscosity)
    fluidity, width = 1 / (viscosity * (1 + ratio)), np.diff(edges)
    total, centre, spread = moments(fluidity, edges)
    uniform_total, _, uniform_spread = moments(1 / (1 + ratio), edges)
    pushed = _flows(((edges[1:] + edges[:-1]) / 2 - centre[..., None]) * fluidity, width)
    return Layers(
        uniform_spread / spread,
        2 * (1 - centre),
        uniform_total / total,
        _flows(fluidity / total[..., None], width),
        pushed / pushed.sum(axis=-1, keepdims=True),
        fluidity,
        viscosity * ratio,
    )
