"""Bearings, duties and rotors, from parameters as a notebook, a command line or a table of cases gives them."""

import inspect
import json
import math
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ..doubts import keeps_warnings
from ..engine.cylinder import Engine
from ..engine.trace import PressureTrace
from ..errors import InputError, warn_validity
from ..fed import FedBearing, Feed, Housing, Pocket, Roughness
from ..fed.housing import LONGEST
from ..fed.rheology import PRESSURE_LAWS
from ..foil import BumpFoilBearing
from ..heat import HeatedBearing
from ..journal.bearing import JournalBearing
from ..journal.duty import Duty
from ..journal.kernels.schedule import SPIN, TIME
from ..oil import Oil, is_multigrade
from ..pads import AdiabaticBearing, LobedBearing, Metal, ThermalBearing, TiltingPadBearing
from ..plain_numbers import Settled
from ..rotor import RigidRotor
from ..units import Value, check_choice, is_many, to_count, to_si

_SHAPES = "tilt", "tilt_angle", "barrel", "ovality", "ovality_angle", "wear_depth", "wear_angle"
_THERMAL_MODELS: dict[str, Any] = {
    "thermal": ThermalBearing,
    "adiabatic": AdiabaticBearing,
    "balance": HeatedBearing,
}


def decoded(value: Any, name: str) -> Any:
    """A list or a dict may come as JSON text."""
    if not (isinstance(value, str) and value.lstrip().startswith(("[", "{"))):
        return value
    try:
        return json.loads(value)
    except ValueError as error:
        raise InputError(f"{name}={value!r:.60}: it is not JSON ({error}). Use double quotes.") from None


def reader_options(given: Any) -> dict[str, Any]:
    """A notebook's `read_options`."""
    options = decoded(given, "read_options") or {}
    if not isinstance(options, dict):
        raise InputError(f"""read_options={given!r:.60}: give a dict, such as {{"which_cycle": 1}}.""")
    # Plain papermill passes a tuple on as text.
    pairs = {name: re.fullmatch(r"\((\d+), (\d+)\)", str(value)) for name, value in options.items()}
    return options | {name: [int(pair[1]), int(pair[2])] for name, pair in pairs.items() if pair}


def _made(make: Callable[..., Any], given: Any, name: str, **defaults: Any) -> Any:
    if not isinstance(given, dict):
        raise InputError(f"{name}={given!r:.60}: give a dict of arguments for {make.__qualname__}.")
    signature = inspect.signature(make)
    try:
        signature.bind_partial(**given)  # so that a misspelt name is blamed before a missing one
        signature.bind(**defaults | given)
    except TypeError as error:
        raise InputError(
            f"{name}: {error}. {make.__qualname__} takes {', '.join(signature.parameters)}."
        ) from None
    return make(**defaults | given)


def _feed(given: Any) -> Feed:
    if isinstance(given, Feed):
        return given
    return _made(Feed.hole if isinstance(given, dict) and "diameter" in given else Feed, given, "feeds")


def _housing(given: Any, plain: JournalBearing, edges: bool) -> Housing | None:
    if given is None or isinstance(given, Housing):
        return given
    for key, make in (("bending_stiffness", Housing.ring), ("compliance", Housing.from_matrix)):
        if isinstance(given, dict) and key in given:
            return _made(make, given, "housing")
    if isinstance(given, dict) and (kind := given.get("kind")):
        check_choice(kind, "kind", ["block"])
        sizes = {name: value for name, value in given.items() if name != "kind"}
        return _made(Housing.shell_in_block, sizes, "housing", bore=plain.diameter, length=plain.length)
    if isinstance(given, dict) and "thickness" in given:
        edges = edges and plain.length <= LONGEST * to_si(given["thickness"], "length", "thickness")
    return _made(
        Housing.connecting_rod, given, "housing", bore=plain.diameter, thickness=plain.length, edges=edges
    )


def _listed(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [] if given is None else [given]


@keeps_warnings
def engine_oil(grade: str | int | None, cold: Value | None, hot: Value | None, **data: Value | None) -> Oil:
    """As `Oil.from_either`, with whatever more of its data sheet is given. A multigrade without it is warned of."""
    given: dict[str, Any] = {name: value for name, value in data.items() if value is not None}
    # A dynamic viscosity must be read with the right density.
    points: dict[str, Any] = {} if cold is None else {"cold_viscosity": cold, "hot_viscosity": hot}
    real = replace(Oil.from_either(grade, cold, hot), **points, **given)
    if is_multigrade(real) and not (real.expansion and real.hths_viscosity):
        warn_validity(
            "This looks like a multigrade oil, which thins under a bearing's shear, and any oil is lighter when hot. "
            "Without both, its viscosity may be a quarter too high or more. Give hths_viscosity from its data sheet, "
            "and oil_expansion='8e-4 /K'."
        )
    return real


def surfaces(roughness: Any) -> tuple[Roughness | float, float]:
    """A length or a dict of `Roughness`'s arguments, checked; and the combined roughness."""
    given = decoded(roughness, "roughness")
    if isinstance(given, dict):
        given = _made(Roughness, given, "roughness")
    if isinstance(given, Roughness):
        return given, given.combined
    size = to_si(given, "length", "roughness", above=0)
    return size, size


def real_bearing(
    plain: JournalBearing,
    *,
    feeds: Any,
    supply_pressure: Value,
    housing: Any,
    pressure_viscosity: Value,
    roughness: Roughness | float | None,
    shape: Any,
    pockets: Any = None,
    pressure_law: str = "barus",
    edges: bool = False,
) -> JournalBearing | FedBearing:
    """`plain` with its feeds and all that goes with them; or `plain` itself, if there are none.

    `edges` is for a rod whose `housing` does not say.
    """
    feeds, housing, shape = (
        decoded(feeds, "feeds"),
        decoded(housing, "housing"),
        decoded(shape, "shape") or {},
    )
    pockets = _listed(decoded(pockets, "pockets"))
    check_choice(pressure_law, "pressure_law", PRESSURE_LAWS)
    if feeds is None:
        thickens = to_si(pressure_viscosity, "per pressure", "pressure_viscosity")
        for name, given in (
            ("housing", housing),
            ("pressure_viscosity", thickens),
            ("shape", shape),
            ("pockets", pockets),
        ):
            if given:
                raise InputError(
                    f"{name} needs feeds: only the fed film can use it. Say where the oil comes in."
                )
        return plain
    if not isinstance(shape, dict) or set(shape) - set(_SHAPES):
        raise InputError(f"shape={shape!r:.60}: give a dict with any of {', '.join(_SHAPES)}.")
    return FedBearing.like(
        plain,
        feeds=[_feed(feed) for feed in _listed(feeds)],
        pockets=[one if isinstance(one, Pocket) else _made(Pocket, one, "pockets") for one in pockets],
        pressure_law=pressure_law,
        supply_pressure=supply_pressure,
        housing=_housing(housing, plain, edges),
        pressure_viscosity=pressure_viscosity,
        roughness=roughness,
        **shape,
    )


def _words(location: str) -> str:
    return re.sub(r"[\s_-]+", " ", str(location)).strip().lower()


def duty_of(engine: Engine, trace: PressureTrace, location: str, **crankshaft: Any) -> Duty:
    """`location` is "big end", "small end", or "main" and its number. `crankshaft` is for the mains."""
    words = _words(location)
    if words in ("big end", "small end"):
        return engine.big_end_duty(trace) if words == "big end" else engine.small_end_duty(trace)
    if not (main := re.fullmatch(r"main ?(\d+)", words)):
        raise InputError(
            f"location={location!r:.60}: give 'big end', 'small end', or a main, such as 'main 2'."
        )
    duties = engine.main_bearing_duties(
        trace, **{key: decoded(item, key) for key, item in crankshaft.items()}
    )
    if not 1 <= int(main[1]) <= len(duties):
        raise InputError(f"location={location!r}: this engine has main bearings 1 to {len(duties)}.")
    return duties[int(main[1]) - 1]


def check_load_file(engine: Engine, location: str) -> None:
    """A load file is the duty itself, so a parameter that would shape the duty must not seem to act."""
    if _words(location) != "big end" or engine.cylinder_offset:
        raise InputError(
            "A load file already says what the bearing feels. Leave location and cylinder_offset as they are, "
            "or give a pressure file."
        )


@keeps_warnings
def accelerated(duty: Duty, factor: float) -> Duty:
    """A table's duty with the same loads against crank angle, run `factor` times as fast."""
    scales = {TIME: 1 / factor, SPIN: factor}
    schedule = duty.schedule * [scales.get(column, 1.0) for column in range(duty.schedule.shape[1])]
    return replace(duty, schedule=schedule, speed=duty.speed * factor)


def speeds(given: Any, own: float) -> list[float]:
    """The speeds to sweep, in rad/s. Text may list them with commas."""
    listed = decoded(given, "speeds")
    if listed is None:
        return [Settled(own * part) for part in (0.5, 0.75, 1, 1.25, 1.5, 1.75, 2)]
    if isinstance(listed, str):
        listed = re.split(r"(?<=[^\d\s])\s*,\s*", listed)  # not a comma within a number
    return sorted(
        to_si(speed, "speed", "speeds", above=0) for speed in (listed if is_many(listed) else [listed])
    )


def files_by_speed(given: Any, own: float) -> dict[float, str]:
    """A notebook's `speed_files`, by the speed in rad/s."""
    files = decoded(given, "speed_files") or {}
    if not isinstance(files, dict):
        raise InputError(f"""speed_files={given!r:.60}: give a dict, such as {{"1000 rpm": "slow.csv"}}.""")
    found = {to_si(speed, "speed", "speed_files", above=0): path for speed, path in files.items()}
    if len({f"{speed:.9g}" for speed in (own, *found)}) <= len(files):
        raise InputError("speed_files gives a speed twice, or gives `speed` itself, which has the main file.")
    return found


def padded_bearing(kind: str, sizes: dict[str, Any], **pads: Any) -> LobedBearing | TiltingPadBearing | None:
    """The bore of kind "lobed" or "tilting", or None for another. A parameter that would do nothing is refused."""
    given = {name: value for name, value in pads.items() if value is not None}
    if kind not in ("lobed", "tilting"):
        if given:
            raise InputError(f"{', '.join(given)}: set kind to 'lobed' or 'tilting', or leave as None.")
        return None
    make, usual = (LobedBearing, 2) if kind == "lobed" else (TiltingPadBearing, 5)
    count = to_count(given.get("pads", usual), "pads")
    arc = math.tau / count - math.radians(min(20, 60 / count) if kind == "tilting" else min(20, 120 / count))
    return _made(make, given, f"kind={kind!r}", **sizes, pads=count, arc=arc, preload=0.5)


def fed_bore(kind: str, sizes: dict[str, Any], **parts: Any) -> FedBearing | None:
    """The same for the kind "fed"."""
    given = {name: value for name, value in parts.items() if value is not None}
    if kind != "fed":
        if given:
            raise InputError(f"{', '.join(given)}: set kind to 'fed', or leave as None.")
        return None
    if not {"feeds", "supply_pressure"} <= given.keys():
        raise InputError("kind='fed' needs feeds and supply_pressure.")
    bore = real_bearing(JournalBearing(**sizes), **parts, housing=None, pressure_viscosity=0, roughness=None)
    assert isinstance(bore, FedBearing)
    if bore.feels_journal_angle:
        raise InputError(
            "A feed that turns with the journal leaves no steady state. Put the feeds in the sleeve."
        )
    return bore


def heated_bearing(
    bearing: Any, model: str | None, oil: Oil | None, supply: float | None, **options: Any
) -> Any:
    """`bearing` in the thermal model that was asked for, or the usual one. `options` are None where not given."""
    given = {name: decoded(value, name) for name, value in options.items() if value is not None}
    has_pads = isinstance(bearing, LobedBearing | TiltingPadBearing)
    if model is not None:
        check_choice(model, "thermal_model", _THERMAL_MODELS)
    if oil is None or not has_pads:
        if asked := [*given, *["thermal_model"] * (model not in (None, "balance" if oil else None))]:
            raise InputError(f"{asked[0]} needs lobes or tilting pads, an oil and its supply_temperature.")
        if oil is None:
            return bearing
    model = model or ("balance" if not has_pads else "adiabatic" if [*given] == ["carry_over"] else "thermal")
    if model != "thermal" and (unused := given.keys() - {"carry_over"}):
        raise InputError(f"{min(unused)} needs thermal_model='thermal'.")
    if not isinstance(given.get("metal"), Metal | None):
        given["metal"] = _made(Metal, given["metal"], "metal")
    return _THERMAL_MODELS[model](bearing=bearing, oil=oil, supply_temperature=supply, **given)


def bump_bearing(kind: str, sizes: dict[str, Any], **foil: Any) -> BumpFoilBearing | None:
    """The same for the kind "bump"."""
    given = {name: value for name, value in foil.items() if value is not None}
    if given and kind != "bump":
        raise InputError(f"{', '.join(given)}: set kind to 'bump', or leave as None.")
    return _made(BumpFoilBearing, given, "kind='bump'", **sizes) if kind == "bump" else None


def symmetric_rotor(
    bearing: Any, mass: float, load: float, diameter: float, **shape: Value | None
) -> RigidRotor:
    """On two such bearings, each with this mass and load. `shape` is all or none of `bearing_span` and the inertias.

    With none, any shape will do for the parallel modes, which symmetry keeps apart from the conical ones.
    """
    if all(value is None for value in shape.values()):
        shape = {"bearing_span": 2 * diameter, "transverse_inertia": mass * diameter**2, "polar_inertia": 0}
    if missing := [name for name, value in shape.items() if value is None]:
        raise InputError(f"Give all of {', '.join(shape)}, or none: {' and '.join(missing)} is missing.")
    half = to_si(shape.pop("bearing_span"), "length", "bearing_span", above=0, at_most=30) / 2
    inertias: dict[str, Any] = shape
    return RigidRotor(
        mass=2 * mass, **inertias, bearings=[(-half, bearing), (half, bearing)], gravity=load / mass
    )
