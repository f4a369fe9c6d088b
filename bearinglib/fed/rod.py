"""The compliance of a connecting rod's eye, by plane finite elements."""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from scipy.sparse.linalg import splu

from ..units import Array

AROUND, _LAYERS = 192, 6  # quadratic elements around the eye, and through its wall


def outline(angle: Array, outer: float, half_shank: float, top: float) -> Array:
    """The distance from the bore's centre to the edge of the metal.

    The shank lies along +x. Its flanks run from a cut at x = top down to where they touch the ring.
    """
    corner = complex(top, half_shank)
    touch = np.angle(corner) + math.acos(outer / abs(corner))
    from_shank = np.abs(np.angle(np.exp(1j * angle)))
    flank = outer / np.cos(np.clip(touch - from_shank, 0, touch - np.angle(corner)))
    return np.minimum(flank, top / np.cos(np.minimum(from_shank, 1.5)))


def _mesh(edge: Array, bore: float) -> Any:
    """Rays from the bore out to `edge`, in layers that are thinnest at the bore. Node k is on ray k."""
    from skfem import MeshQuad

    rays = len(edge)
    depth = np.linspace(0, 1, _LAYERS + 1)[:, None] ** 1.6
    nodes = ((bore + depth * (edge - bore)) * np.exp(2j * math.pi * np.arange(rays) / rays)).ravel()
    ray, layer = (index.ravel() for index in np.meshgrid(np.arange(rays), rays * np.arange(_LAYERS)))
    after = (ray + 1) % rays
    corners = np.array([ray + layer, ray + layer + rays, after + layer + rays, after + layer])
    return MeshQuad(np.array([nodes.real, nodes.imag]), corners)


@lru_cache(maxsize=16)
def eye_compliance(
    bore: float, outer: float, half_shank: float, top: float, poisson_ratio: float, around: int = AROUND
) -> Array:
    """Outward movement at each of `around` angles per unit of force at each, for E · thickness = 1.

    The eye is in plane stress, and held along the cut through its shank. With no shank it is a free ring,
    which is only held from drifting.
    """
    from skfem import Basis, BilinearForm, ElementQuad2, ElementVector
    from skfem.helpers import ddot, sym_grad, trace

    @BilinearForm
    def strain_energy(u: Any, v: Any, _: Any) -> Any:
        strain, test = sym_grad(u), sym_grad(v)
        swelling = poisson_ratio / (1 - poisson_ratio) * trace(strain) * trace(test)
        return (ddot(strain, test) + swelling) / (1 + poisson_ratio)

    angle = 2 * math.pi * np.arange(around) / around
    mesh = _mesh(outline(angle, outer, half_shank, top) if half_shank else np.full(around, outer), bore)
    basis = Basis(mesh, ElementVector(ElementQuad2()))
    if half_shank:
        held = basis.get_dofs(lambda x: x[0] > top * (1 - 1e-9)).all()
    else:
        held = np.append(basis.nodal_dofs[:, 0], basis.nodal_dofs[1, around // 2])
    free = np.setdiff1d(np.arange(basis.N), held)
    loads = _bore_loads(mesh, basis, angle)[free]
    return loads.T @ splu(strain_energy.assemble(basis)[free][:, free].tocsc()).solve(loads)


def _bore_loads(mesh: Any, basis: Any, angle: Array) -> Array:
    """Column k is a unit outward force at ray k, spread linearly to the rays on either side."""
    rays = np.arange(len(angle))
    loads, outward = np.zeros((basis.N, len(angle))), np.array([np.cos(angle), np.sin(angle)])
    loads[basis.nodal_dofs[:, rays], rays] = outward / 3
    for facet in np.flatnonzero((mesh.facets < len(angle)).all(axis=0)):
        ends = mesh.facets[:, facet]
        normal = outward[:, ends].sum(axis=1)
        loads[basis.facet_dofs[:, facet, None], ends] = normal[:, None] / np.hypot(*normal) / 3
    return loads
