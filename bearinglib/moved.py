"""Old paths and names, which keep working for released programs and for what they stored."""

import sys
from contextlib import suppress
from functools import reduce, update_wrapper
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from inspect import signature
from types import FunctionType


def _into(old: str, new: str, modules: str) -> dict[str, list[str]]:
    return {f"{old}{name}": [f"{new}.{name}"] for name in modules.split()}


# old path: the modules that now hold what it held
MOVED = {
    "lobatto": ["numerics.lobatto"],
    "slips": ["plain_numbers"],
    "threshold": ["contract.threshold"],
    "journal.assembly": ["journal.segments"],
    "journal.cycle": ["numerics.angle_table"],
    "journal.engine": ["engine.cylinder"],
    "journal.firing": ["engine.firing"],
    "journal.flow": ["journal.orbit.stepping"],
    "journal.heated": ["heat"],
    "journal.kernels.cavitation": ["numerics.free_boundary"],
    "journal.kernels.compiler": ["numerics.compiler"],
    "journal.linkage": ["engine.linkage"],
    "journal.oil": ["oil", "heat"],
    "journal.periodic": ["journal.orbit.long_run", "journal.orbit.transient", "journal.orbit.result"],
    "journal.shooting": ["journal.orbit.shooting"],
    "journal.synthetic": ["engine.synthetic"],
    "journal.trace": ["engine.trace"],
    **_into("files.", "files.reading", "axis cycles header indicator labels matlab meanings numerals"),
    **_into("files.", "files.reading", "pegging qualifiers readers roles scales series table workbooks"),
    **_into("files.", "files.storing", "checkpoint content outline own_code ross writers"),
    **_into("foil.", "foil.tape", "bearing inlet whole_film"),
    **_into("foil.bump_", "foil.bump", "equation film solver state"),
    **_into("rotor.", "contract", "linear state threshold"),
}
# These are put in place by `views` itself, since it loads the plotting packages.
MOVED_VIEWS = _into(
    "views.",
    "views.live",
    "animation compiling explorer kept_figure lettering notices pointer sliders transfer",
)
# Names that left a module which is still there.
MOVED_NAMES = {
    "errors.warn_if_rarefied": "fluids.warn_if_rarefied",
    "errors.warn_if_too_thick_for_gas": "fluids.warn_if_too_thick_for_gas",
    "fed.kernels.gap.contact_pressure": "fed.kernels.laws.contact_pressure",
    "fed.kernels.gap.potential_of": "fed.kernels.laws.potential_of",
    "files.checkpoint.fingerprint": "files.outline.outline",
    "files.cycles.check_gaps": "files.axis.check_gaps",
    "files.cycles.infer_angle_unit": "files.axis.infer_angle_unit",
    "files.cycles.unwrap": "files.axis.unwrap",
    "files.sources.is_workbook": "files.workbooks.is_workbook",
    "files.sources.sheet_lines": "files.workbooks.sheet_lines",
    "journal.bearing.find_threshold": "contract.bearing.find_threshold",
    "slips.warn_of_slip": "plain_numbers.warn_of_missing_unit",
}
# A checkpoint knows a method by the class that defined it at its release. These are now inherited.
INHERITED = {
    "AdiabaticBearing": ["threshold_speed"],
    "GroovedBearing": ["threshold_speed"],
    "BumpFoilBearing": ["threshold_speed"],
    "JournalBearing": ["threshold_speed"],
    "SteadyState": ["coefficients", "results"],
    "groove.GroovedState": ["results"],
    "pads.bearing.PaddedBearing": ["threshold_speed"],
}


def _place(path: str, value: object) -> None:
    module, _, name = f"bearinglib.{path}".rpartition(".")
    setattr(import_module(module), name, value)


def keep_modules(moved: dict[str, list[str]]) -> None:
    for old, paths in moved.items():
        alias, *others = homes = [import_module(f"bearinglib.{path}") for path in paths]
        if others:
            alias = module_from_spec(ModuleSpec(f"bearinglib.{old}", None))
            for home in homes:
                vars(alias).update({name: value for name, value in vars(home).items() if name[:2] != "__"})
        sys.modules[f"bearinglib.{old}"] = alias
        _place(old, alias)


def keep_old_paths() -> None:
    keep_modules(MOVED)
    with suppress(ImportError):  # it needs Numba's private API, which we can do without
        keep_modules({"journal.kernels.cache": ["numerics.compiled_cache"]})
    for old, new in MOVED_NAMES.items():
        home, _, name = new.rpartition(".")
        _place(old, getattr(import_module(f"bearinglib.{home}"), name))
    for path, names in INHERITED.items():
        kind = reduce(getattr, path.split("."), import_module("bearinglib"))
        for name in names:
            method = getattr(kind, name)
            own = FunctionType(
                method.__code__, method.__globals__, name, method.__defaults__, method.__closure__
            )
            update_wrapper(own, method)
            vars(own)["__signature__"] = signature(vars(own).pop("__wrapped__"))
            own.__kwdefaults__, own.__qualname__ = method.__kwdefaults__, f"{kind.__name__}.{name}"
            setattr(kind, name, own)
