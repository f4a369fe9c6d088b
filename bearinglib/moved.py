"""Old import paths, which keep working for released programs and for what they pickled."""

import sys
from importlib import import_module
from types import ModuleType

# old path: the modules that now hold what it held
MOVED = {
    "lobatto": ["numerics.lobatto"],
    "threshold": ["rotor.threshold"],
    "journal.assembly": ["journal.segments"],
    "journal.cycle": ["numerics.angle_table"],
    "journal.engine": ["engine.cylinder"],
    "journal.firing": ["engine.firing"],
    "journal.flow": ["journal.orbit.stepping"],
    "journal.kernels.cache": ["numerics.compiled_cache"],
    "journal.kernels.cavitation": ["numerics.free_boundary"],
    "journal.kernels.compiler": ["numerics.compiler"],
    "journal.linkage": ["engine.linkage"],
    "journal.oil": ["oil", "journal.heated"],
    "journal.periodic": ["journal.orbit.long_run", "journal.orbit.transient", "journal.orbit.result"],
    "journal.shooting": ["journal.orbit.shooting"],
    "journal.synthetic": ["engine.synthetic"],
    "journal.trace": ["engine.trace"],
}


def keep_old_paths() -> None:
    for old, homes in MOVED.items():
        alias = sys.modules[f"bearinglib.{old}"] = ModuleType(
            f"bearinglib.{old}", f"Moved to {', '.join(homes)}."
        )
        for home in homes:
            held = vars(import_module(f"bearinglib.{home}"))
            vars(alias).update({name: value for name, value in held.items() if not name.startswith("__")})
        parent, _, name = alias.__name__.rpartition(".")
        setattr(sys.modules[parent], name, alias)
