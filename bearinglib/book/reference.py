"""The pages of the API reference, which Sphinx fills from the docstrings."""

import inspect
from importlib import import_module

MODULES = {
    "bearinglib": "Bearings, duties and files",
    "bearinglib.contract": "What every bearing offers",
    "bearinglib.impulse": "Impulse",
    "bearinglib.fed": "The fed film",
    "bearinglib.pads": "Lobes and pads",
    "bearinglib.rotor": "Rotors",
    "bearinglib.foil": "Foils",
    "bearinglib.groove": "Grooves",
    "bearinglib.views": "Plots and sliders",
}
# Solvers return these, but no package exports them.
RESULTS = (
    "bearinglib.heat.HeatBalance",
    "bearinglib.journal.orbit.SegmentOrbit",
    "bearinglib.journal.impulse.interval.SqueezeInterval",
)


def _found(name: str) -> object:
    value = import_module("bearinglib")
    import_module("bearinglib.views")
    for part in name.split(".")[1:]:
        value = getattr(value, part)
    return value


def _page(title: str, names: list[str]) -> str:
    lines = [title, "=" * len(title), ""]
    for name in names:
        value = _found(name)
        if inspect.isclass(value) and issubclass(value, BaseException):
            lines += [f".. autoexception:: {name}", ""]
        elif inspect.isclass(value):  # its attributes are in its own docstring
            routines = inspect.getmembers(value, inspect.isroutine)
            methods = [key for key, one in routines if key[0] != "_" and not inspect.isdatadescriptor(one)]
            methods = [key for key in methods if callable(getattr(value, key))]
            options = [f"   :members: {', '.join(methods)}", "   :inherited-members:"] if methods else []
            lines += [f".. autoclass:: {name}", *options, ""]
        else:
            lines += [f".. autofunction:: {name}", ""]
    return "\n".join(lines)


def pages() -> dict[str, str]:
    """Each page's reStructuredText, by its path. What two modules export is listed under the first."""
    written = {}
    listed: list[object] = []
    for module, title in MODULES.items():
        names = [f"{module}.{name}" for name in _found(module).__all__]  # type: ignore[attr-defined]
        names = [name for name in names if callable(_found(name)) and _found(name) not in listed]
        listed += map(_found, names)
        written[f"reference/{module}.rst"] = _page(title, names)
    return written | {"reference/results.rst": _page("Other results", list(RESULTS))}
