"""Old import paths, which keep working for released programs and for what they pickled."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec

# old path: the modules that now hold what it held
MOVED = {
    "lobatto": ["numerics.lobatto"],
    "threshold": ["rotor.threshold"],
    "journal.assembly": ["journal.segments"],
    "journal.cycle": ["numerics.angle_table"],
    "journal.engine": ["engine.cylinder"],
    "journal.firing": ["engine.firing"],
    "journal.flow": ["journal.orbit.stepping"],
    "journal.heated": ["heat"],
    "journal.kernels.cache": ["numerics.compiled_cache"],
    "journal.kernels.cavitation": ["numerics.free_boundary"],
    "journal.kernels.compiler": ["numerics.compiler"],
    "journal.linkage": ["engine.linkage"],
    "journal.oil": ["oil", "heat"],
    "journal.periodic": ["journal.orbit.long_run", "journal.orbit.transient", "journal.orbit.result"],
    "journal.shooting": ["journal.orbit.shooting"],
    "journal.synthetic": ["engine.synthetic"],
    "journal.trace": ["engine.trace"],
}
# Names that left a module which is still there.
MOVED_NAMES = {
    "files.checkpoint.fingerprint": "files.outline.outline",
    "files.cycles.check_gaps": "files.axis.check_gaps",
    "files.cycles.infer_angle_unit": "files.axis.infer_angle_unit",
    "files.cycles.unwrap": "files.axis.unwrap",
    "files.sources.is_workbook": "files.workbooks.is_workbook",
    "files.sources.sheet_lines": "files.workbooks.sheet_lines",
}


def _place(path: str, value: object) -> None:
    module, _, name = f"bearinglib.{path}".rpartition(".")
    setattr(import_module(module), name, value)


def keep_old_paths() -> None:
    for old, homes in MOVED.items():
        alias = sys.modules[f"bearinglib.{old}"] = module_from_spec(ModuleSpec(f"bearinglib.{old}", None))
        for home in homes:
            held = vars(import_module(f"bearinglib.{home}"))
            vars(alias).update({name: value for name, value in held.items() if not name.startswith("__")})
        _place(old, alias)
    for old, new in MOVED_NAMES.items():
        home, _, name = new.rpartition(".")
        _place(old, getattr(import_module(f"bearinglib.{home}"), name))
