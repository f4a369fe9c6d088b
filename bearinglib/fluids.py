"""Where Reynolds' equation stops describing a fluid: turbulence, inertia, sound, slip and heat."""

import math
from typing import Any

from .errors import warn_validity
from .summary import shown
from .units import convert_field

OIL_DENSITY = 870.0  # kg/m³
THINNEST_LIQUID = 5e-5  # Pa·s; only a gas is thinner
_ATMOSPHERE = 101325.0  # Pa
_AIR = 287.05 * 293.15  # J/kg: pressure over density at 20 °C
_HEAT_CAPACITY = 1.74e6  # J/(m³ K), of oil
_HOTTEST_TURN = 1000.0  # K; an engine's bearings make about 30, and a turbocharger's 100
_PLATE_LAMINAR = 1000.0


def laminar_limit(radius: float, gap: float) -> float:
    """Of the Reynolds number. Taylor vortices set in first, unless the gap is so narrow that turbulence does."""
    return min(41.2 * math.sqrt(radius / gap), 2000.0)


def convert_density(bearing: Any, ambient_pressure: float | None = None) -> None:
    """Checks a field `density`, which may be None. With no `ambient_pressure` it is a liquid's."""
    if bearing.density is None:
        return
    convert_field(bearing, "density", "density", above=0)
    lightest = ambient_pressure / 1e7 if ambient_pressure else 100 * (bearing.viscosity > THINNEST_LIQUID)
    if bearing.density < lightest:
        fluid = "gas at this pressure" if ambient_pressure else "liquid"
        warn_validity(
            f"density={bearing.density:g} kg/m³ is less than any {fluid} has. A plain one is in kg/m³."
        )


def warn_if_overheated(viscosity: float, speed: float, radius: float, gap: float, length: float) -> None:
    """By Petroff's power, and the oil that the journal drags round."""
    rise = 4 * math.pi * viscosity * abs(speed) * (radius / gap) ** 2 / _HEAT_CAPACITY
    if rise > _HOTTEST_TURN:
        petroff = 2 * math.pi * viscosity * speed**2 * radius**3 * length / gap
        power, rise = (float(f"{value:.2g}") for value in (petroff, rise))
        warn_validity(
            f"A viscosity of {viscosity:.4g} Pa·s makes about {power:,.0f} W, which would heat the oil by "
            f"{rise:,.0f} K in one turn. No film keeps its viscosity so. Check the units of viscosity, "
            "clearance and speed: a plain viscosity is in Pa·s, and 1 cP is 1 mPa·s, not 1 MPa·s."
        )


def warn_if_too_thick_for_gas(viscosity: float, remedy: str = "") -> None:
    if viscosity > 2e-4:
        warn_validity(
            f"The film is solved as a gas, but no gas has {viscosity:g} Pa·s; air has 18e-6. {remedy}".strip()
        )


def free_path(bearing: Any) -> float | None:
    """μ √(π/2pρ), if the gas's density is known."""
    density, pressure = bearing.density, bearing.ambient_pressure
    return density and bearing.viscosity * math.sqrt(math.pi / (2 * pressure * density))


def warn_if_rarefied(
    min_film: float, ambient_pressure: float, remedy: str = "Give mean_free_path.", path: float | None = None
) -> None:
    """A gas slips along the walls when its molecules' free `path` is not small beside the film."""
    knudsen = (path or 68e-9 * _ATMOSPHERE / ambient_pressure) / min_film  # 68 nm: room air
    if knudsen > 0.05:
        warn_validity(
            f"The Knudsen number is {knudsen:.2g}{'' if path else ' for air'}, so slip matters. {remedy}"
        )


def _fluid(bearing: Any) -> tuple[float, float, str]:
    """Its density; its speed of sound, with air's ratio of specific heats; and words for what was assumed."""
    if bearing.ambient_pressure is None and bearing.viscosity > THINNEST_LIQUID:
        return (
            bearing.density or OIL_DENSITY,
            math.inf,
            "" if bearing.density else " That is for oil: give density.",
        )
    pressure = bearing.ambient_pressure or _ATMOSPHERE
    density = bearing.density or pressure / _AIR
    return (
        density,
        math.sqrt(1.4 * pressure / density),
        "" if bearing.density else " That is for air: give density.",
    )


def _warn_of_surface_speed(bearing: Any, velocity: float, gap: float, laminar: float) -> float:
    """Returns the Reynolds number."""
    density, sound, assumed = _fluid(bearing)
    reynolds = density * velocity * gap / bearing.viscosity
    if reynolds > laminar:
        warn_validity(
            f"The Reynolds number is {reynolds:.0f}: above {laminar:.0f} the film may be turbulent, and it is solved "
            f"as laminar.{assumed}"
        )
    if velocity > sound:
        warn_validity(
            f"The rim runs at {velocity:.0f} m/s, which is supersonic: sound travels at about {sound:.0f} m/s. "
            f"The film is solved with no shocks and no heating.{assumed}"
        )
    return reynolds


def warn_of_journal_flow(bearing: Any, speed: float) -> None:
    """For a journal whose `ambient_pressure` and `density` may each be None."""
    radius, gap = bearing.diameter / 2, bearing.radial_clearance
    reynolds = _warn_of_surface_speed(bearing, abs(speed) * radius, gap, laminar_limit(radius, gap))
    if (reduced := reynolds * gap / radius) > 1:
        warn_validity(
            f"The reduced Reynolds number, Re C/R, is {reduced:.2g}: above 1 the fluid's inertia matters, and it is "
            f"left out.{_fluid(bearing)[2]}"
        )


def warn_of_plate_flow(bearing: Any, speed: float, gap: float, max_pressure: float) -> None:
    """The same for a thrust plate. A sheared film is flung outward with 3/10 of a rigid disc's centrifugal force."""
    outer, inner = bearing.outer_diameter / 2, bearing.inner_diameter / 2
    _warn_of_surface_speed(bearing, speed * outer, gap, _PLATE_LAMINAR)
    density, _, assumed = _fluid(bearing)
    centrifugal = 0.15 * density * speed**2 * (outer**2 - inner**2)
    if centrifugal > 0.1 * max_pressure > 0:
        warn_validity(
            f"The fluid's inertia is left out, but its centrifugal pressure is {shown(centrifugal, 'kPa')}, against "
            f"the film's peak of {shown(max_pressure, 'kPa')}. It opposes the grooves' pumping.{assumed}"
        )
