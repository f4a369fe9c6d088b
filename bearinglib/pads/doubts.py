"""Warnings for a steady state that solves the model, but lies outside its range."""

import math
from typing import TYPE_CHECKING

import numpy as np

from ..errors import warn_validity
from ..fluids import laminar_limit, warn_if_overheated
from .pad import Film
from .refinement import Solution
from .response import Response
from .state import PaddedState

if TYPE_CHECKING:
    from .bearing import PaddedBearing


def _of_flow(bearing: "PaddedBearing", films: list[Film], state: PaddedState) -> None:
    radius = bearing.diameter / 2
    gap = float(np.mean([abs(np.trapezoid(pad.film, pad.angle)) for pad in state.pads])) / bearing.arc
    viscosity = bearing.viscosity * np.mean([film.viscosity for film in films])
    reynolds = bearing.density * abs(state.speed) * radius * gap / viscosity
    laminar = laminar_limit(radius, gap)
    warn_if_overheated(viscosity, state.speed, radius, gap, bearing.length)
    if reynolds > laminar and not bearing.turbulence:
        warn_validity(
            f"The Reynolds number is {reynolds:.0f}: above {laminar:.0f} the film may be turbulent. "
            "Try turbulence='auto'."
        )
    if reynolds < laminar / 2 and bearing.turbulence is True:
        warn_validity(
            f"The Reynolds number is only {reynolds:.0f}, so the film is laminar. turbulence=True then "
            "overstates its load and its friction. Try turbulence='auto'."
        )


def _of_starvation(bearing: "PaddedBearing", state: PaddedState) -> None:
    main = max(state.pads, key=lambda pad: pad.load)
    dragged = abs(state.speed) * bearing.diameter / 4 * bearing.length  # for each metre of film
    if main.load and main.inflow < 0.8 * dragged * main.film[main.pressure.max(axis=1).argmax()]:
        warn_validity(
            "The most loaded pad takes in too little oil at its leading edge to fill its film, so this assumes "
            "a bath of oil at the ends. FedBearing does not."
        )


def _is_about_to_change(film: Film) -> bool:
    """Whether a motion of about 1 % of the clearance would load or unload this free pad."""
    return abs(film.offset.real) < 0.005 and abs(film.force) <= 0.05 * film.damping[0, 0]


def _drives_slow_motion(response: Response) -> bool:
    """Whether any free pad does, once it has tilted to follow."""
    film = response.stiffness + 1e-3j * response.damping
    return bool(((np.linalg.det(film) * film[:, 1, 1].conjugate()).imag < 0).any())


def _of_free_pads(solution: Solution, state: PaddedState) -> None:
    films = solution.balance.films
    if any(film.is_fluttering for film in films):
        warn_validity(
            "A lightly loaded pad has no steady tilt, and may flutter. The position is a mean, and the "
            "coefficients are doubtful. Add preload."
        )
    elif any(map(_is_about_to_change, films)):
        warn_validity(
            "A pad is on the edge of carrying no load. The coefficients jump there, and hold only for a very small "
            "motion. Add preload."
        )
    elif _drives_slow_motion(solution.response) and (mass := state.whirl_threshold()[0]) < math.inf:
        warn_validity(
            f"A barely loaded pad has negative damping for a slow motion, so a rotor of over {mass:.3g} kg per bearing "
            "whirls, even on tilting pads. That depends closely on the preload. Add preload."
        )
    if len(solution.response.axes) < 2:
        warn_validity("Only one pad carries a load, so nothing holds the journal sideways. Add preload.")
    if (deflection := max(pad.pivot_deflection for pad in state.pads)) > state.assembled_clearance:
        warn_validity(
            f"A pivot yields by {deflection / state.assembled_clearance:.3g} clearances. A plain "
            "pivot_stiffness is in N/m."
        )


def warn_of_state(bearing: "PaddedBearing", solution: Solution, state: PaddedState) -> None:
    _of_flow(bearing, solution.balance.films, state)
    _of_starvation(bearing, state)
    if solution.response.support:
        _of_free_pads(solution, state)
    if state.grid_error > 0.01:
        warn_validity(f"The grid's error is about {state.grid_error:.1%}.")
