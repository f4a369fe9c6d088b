"""The temperature of a whole bore: its sections joined by the grooves, the shaft and the drain."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import ConvergenceError, FilmCollapse
from ..units import Array
from .balance import Bore, Trial, settle
from .layers import Layers, layer_edges, layers_of
from .pad import Film, coarsest_cells
from .section import (
    BACK,
    HEAT,
    INLET,
    JOINS,
    SHAFT,
    Conduction,
    Section,
    Stream,
    at_trailing_edge,
    solve_sections,
    stream_of,
)

_TOLERANCE, _FIRST_TOLERANCE = 3e-5, 1e-3  # in the logarithm of the viscosity; the first grid is only a guide
_PATIENCE = 20  # passes, after which a pad that flutters is suspected
_LAYERS = 10  # across the film, on the coarsest of the usual grids


class Heat(NamedTuple):
    """Rises above the supply, in K. Arrays are [pad, node, ...]."""

    edges: Array
    film: Array  # in each layer
    face: Array
    bulk: Array  # the film's, weighted by its flow
    side: Array  # of the oil that leaves each pad's ends
    metal: float  # the mean over its volume
    shaft: float
    drain: float
    whole: Stream  # along the whole length, with heat in the units of `kernels/energy.py`
    needed: float
    supplied: float
    lost: float  # from the metal's back, unless the drain takes it
    log_viscosity: Array


@dataclass(frozen=True)
class ThermalModel:
    """Flows and conductances are in the units of `section.py`."""

    rises: Array  # K above the supply, up to the hottest allowed
    table: Array  # the logarithm of μ/μ₀ at each
    scale: float  # μ₀ω(R/C)²/(ρc), in K
    carry_over: float
    conduction: Conduction
    mid_plane: bool
    supplied: float | None
    coolant: float | None  # the rise behind the metal; None for the drain's

    def _needed(self, whole: Stream, upstream: Array) -> float:
        inflow = whole.flow[:, 0]
        return float((inflow - np.minimum(self.carry_over * whole.flow[upstream, -1], inflow)).sum())

    def _causes(
        self, section: Section, angle: Array, whole: Stream, upstream: Array
    ) -> tuple[Array, float, float]:
        """Each pad's causes, by the balances of heat that join the pads; the drain's rise; and the heat lost.

        A linear function is a row, with its constant last.
        """
        field, pads, metal, wall = section.field, len(angle), len(section.to_ends), self.conduction.wall
        joined = metal if wall and wall.groove else 0
        unit = np.eye(pads * (1 + joined) + 4)
        inlets, (shaft, back, drain, one) = unit[:pads], unit[-4:]
        joins = unit[pads:-4].reshape(pads, joined, len(unit))
        causes = np.zeros((pads, JOINS + 2 * joined, len(unit)))
        causes[:, HEAT], causes[:, INLET], causes[:, SHAFT], causes[:, BACK] = one, inlets, shaft, back
        causes[:, JOINS : JOINS + joined], causes[upstream, JOINS + joined :] = joins, joins
        causes = causes[:, : field.shape[-1]]

        def weighed(weights: Array, cells: Array) -> Array:
            return np.einsum("pk,pkc,pcu->pu", weights, cells, causes)

        def passing(conductance: Array, cells: Array, beyond: Array) -> Array:
            return weighed(conductance, cells) - conductance.sum(axis=1, keepdims=True) * beyond

        entering, leaving = section.flows[:, 0], section.flows[upstream, -1].sum(axis=1)
        outlet = weighed(section.flows[:, -1], at_trailing_edge(field, section.centres, angle)[:, metal:])
        carried = np.minimum(self.carry_over * leaving, entering.sum(axis=1))
        needed = self._needed(whole, upstream)
        supplied = needed if self.supplied is None else self.supplied
        make_up = drain * max(1 - supplied / needed, 0) if needed > 0 else 0 * drain
        # Oil that flows back out of an inlet mixes with what enters it.
        grooves = (
            entering.sum(axis=1, keepdims=True) * inlets * (1 + 1e-9)
            - passing(np.maximum(-entering, 0), field[:, 0, metal:], inlets)
            - (carried / leaving)[:, None] * outlet[upstream]
            - (entering.sum(axis=1) - carried)[:, None] * make_up
        )
        beside_joins = field[:, 0, :joined] @ causes + (field[:, -1, :joined] @ causes)[upstream]
        lost = 0 * one
        if self.coolant is not None:
            lost = passing(section.to_back, field[:, :, 0], back).sum(axis=0)
            for end in () if joined else (0, -1):
                lost += passing(np.tile(section.to_ends, (pads, 1)), field[:, end, :metal], back).sum(axis=0)
        equations = np.vstack(
            [
                grooves,
                (2 * joins - beside_joins).reshape(-1, len(unit)),
                passing(section.to_shaft, field[:, :, -1], shaft).sum(axis=0) / section.to_shaft.sum(),
                back - (drain if self.coolant is None else self.coolant * one),
                (supplied + 1e-9) * drain + lost - whole.heat.sum() * one,
            ]
        )
        found = np.append(np.linalg.solve(equations[:, :-1], -equations[:, -1]), 1)
        return causes @ found, float(drain @ found), float(lost @ found)

    def _stream(self, bore: Bore, now: Trial, mid_plane: bool) -> Stream:
        budgets = (pad.budget(film, mid_plane) for pad, film in zip(bore.pads, now.films, strict=True))
        through, side, heat = map(np.array, zip(*budgets, strict=True))
        return stream_of(through, side, self.scale * heat)

    def _heat(self, bore: Bore, now: Trial, layers: Layers, edges: Array) -> Heat:
        angle, offset = (
            np.array([film.angle for film in now.films]),
            np.array([film.offset for film in now.films]),
        )
        upstream = (np.arange(len(angle)) - round(np.linalg.det(bore.axes[0]))) % len(angle)
        whole = self._stream(bore, now, False)
        stream = self._stream(bore, now, True) if self.mid_plane else whole
        section = solve_sections(angle, offset, layers, edges, stream, self.conduction)
        causes, drain, lost = self._causes(section, angle, whole, upstream)
        rise, metal = np.einsum("pnkc,pc->pnk", section.field, causes), len(section.to_ends)
        side = (section.sides * rise[..., metal:]).sum(axis=(1, 2)) / (
            section.sides.sum(axis=(1, 2)) + 1e-300
        )
        rise[:, -1] = at_trailing_edge(rise, section.centres, angle)
        film = rise[..., metal:]
        flows = np.concatenate(
            [section.flows[:, :-2] + section.flows[:, 1:-1], section.flows[:, -1:]], axis=1
        )
        mean = np.trapezoid(rise[..., : metal or 1].mean(axis=-1), angle) / np.ptp(angle, axis=1)
        needed = self._needed(whole, upstream)
        return Heat(
            edges=edges,
            film=film,
            face=film[..., 0] + section.face_share * (rise[..., metal - 1] - film[..., 0]),
            bulk=(np.maximum(flows, 0) * film).sum(axis=-1) / np.maximum(flows, 0).sum(axis=-1),
            side=side,
            metal=float(mean.mean()),
            shaft=float(causes[0, SHAFT]),
            drain=drain,
            whole=whole._replace(heat=whole.heat / self.scale),
            needed=needed,
            supplied=needed if self.supplied is None else self.supplied,
            lost=lost / self.scale,
            log_viscosity=np.interp(film, self.rises, self.table),
        )

    def settle(self, bore: Bore, now: Trial, coarser: Heat | None) -> tuple[Trial, Heat]:
        """Alternates the heat and the balance of forces, from a balance `now`, until the viscosity settles."""
        shape, nodes = bore.pads[0].shape, len(now.films[0].angle)
        count = _LAYERS * (nodes - 1) / coarsest_cells(shape.trailing - shape.leading)
        edges = layer_edges(min(max(round(count), 4), 64))
        guess = (
            _refined(coarser, nodes, len(edges) - 1)
            if coarser
            else np.zeros((len(now.films), nodes, len(edges) - 1))
        )
        mixer, tilts, films = _Anderson(), dict[int, float](), now.films
        for attempt in range(300):
            gaps = np.array([1 - (film.offset * np.exp(-1j * film.angle)).real for film in films])
            layers = layers_of(np.exp(guess), edges, shape.reynolds * gaps, shape.onset)
            for pad, film, oil in zip(bore.pads, films, np.stack(layers[:3], axis=1), strict=True):
                pad.warm(film.angle, *oil)
                # Finding it anew at the end would keep the loop from settling.
                pad.threshold = None if mixer.residual > 0.01 and attempt < 2 * _PATIENCE else pad.threshold
            now = settle(
                bore, now, min(max(mixer.residual / 300, 1e-7), 1e-3 if attempt < _PATIENCE else 1e-7)
            )
            films = _steadied(bore, now.films, tilts) if attempt >= _PATIENCE and bore.is_free else now.films
            heat = self._heat(bore, now._replace(films=films), layers, edges)
            guess = mixer.next(guess, heat.log_viscosity - guess, is_plain=attempt >= _PATIENCE)
            if mixer.residual < (_TOLERANCE if coarser else _FIRST_TOLERANCE):
                if heat.film.max() > self.rises[-1]:
                    raise FilmCollapse(
                        "No heat balance exists below 600 K: too little fresh oil reaches the pads."
                    )
                return now, heat
        raise ConvergenceError(
            f"The film's temperature did not settle; residual {mixer.residual:.1e} in its viscosity."
        )


def _steadied(bore: Bore, films: list[Film], tilts: dict[int, float]) -> list[Film]:
    """A pad that flutters, or has next to no load, has no one tilt. Its heat is found at the tilt that it had."""
    most = max(abs(film.force) for film in films)
    for k, film in enumerate(films):
        if film.is_fluttering or abs(film.force) < 1e-3 * most:
            tilts.setdefault(k, film.offset.imag)
        elif abs(film.force) > 0.03 * most:
            tilts.pop(k, None)
    return [
        bore.pads[k].idle(film.offset.real, tilts[k]) if k in tilts else film for k, film in enumerate(films)
    ]


def _refined(coarser: Heat, nodes: int, layers: int) -> Array:
    def weights(new: Array, old: Array) -> Array:
        return np.array([np.interp(new, old, column) for column in np.eye(len(old))])

    _, old_nodes, old_layers = coarser.log_viscosity.shape
    around = weights(np.linspace(0, 1, nodes), np.linspace(0, 1, old_nodes))
    across = weights((np.arange(layers) + 0.5) / layers, (np.arange(old_layers) + 0.5) / old_layers)
    return around.T @ coarser.log_viscosity @ across


class _Anderson:
    """Anderson's acceleration of a fixed-point iteration, with short steps while it is far from settled."""

    def __init__(self) -> None:
        self.residual = np.inf
        self._history: list[tuple[Array, Array]] = []

    def next(self, guess: Array, change: Array, is_plain: bool) -> Array:
        """Plain steps are slower, but a pad that unloads cannot mislead them."""
        self.residual = float(np.abs(change).max())
        self._history = [*self._history[-5:], (guess.ravel(), change.ravel())]
        step = (0.5 if is_plain else 0.7) * change.ravel()
        if len(self._history) > 1 and not is_plain:
            moved, changed = np.diff(self._history, axis=0).transpose(1, 0, 2)
            weights = np.linalg.lstsq(changed @ changed.T, changed @ change.ravel(), rcond=1e-10)[0]
            step -= weights @ (moved + 0.7 * changed)
        # A cold film's heat overshoots, and might leave the oil too thin to carry the load.
        return guess + step.reshape(guess.shape) * min(1.0, 0.7 / (np.abs(step).max() + 1e-300))
