"""Imports run one way, and old paths still import."""

import ast
import importlib
import inspect
import pickle
import subprocess
from pathlib import Path

import pytest

import bearinglib as bl
from bearinglib.numerics.compiler import KERNEL_FILES

PACKAGE = Path(bl.__file__).parent
RELEASES = Path(__file__).parent.glob("promises/*/surface.json")
BASE = {
    "errors",
    "plain_numbers",
    "units",
    "fields",
    "summary",
    "published",
    "progress",
    "doubts",
    "spelling",
    "quantities",
    "fluids",
    "version",
}
SHARED = BASE | {"numerics", "contract"}
BEARINGS = {"journal", "fed", "pads", "foil", "groove"}
SOLVERS = BEARINGS | {"numerics", "contract", "oil", "rotor", "engine", "heat"}
# An entry allows a whole part, or one module of it.
MAY_USE = (
    dict.fromkeys(SHARED | {"moved"}, BASE)
    | dict.fromkeys(["oil", "rotor"], SHARED)
    | dict.fromkeys(BEARINGS, SHARED | {"oil", "rotor"})
    | {
        "fed": SHARED | {"oil", "journal"},
        "pads": SHARED | {"oil", "rotor", "journal"},
        "heat": SHARED | {"oil", "rotor", "journal", "fed", "pads"},
        "engine": SHARED | {"journal.duty"},
        "files": SHARED | {"engine", "rotor", "journal.duty"},
        "sweep": BASE | {"files"},
        "design": BASE | {"files", "sweep"},
        "views": BASE | SOLVERS | {"design", "files", "moved", "sweep"},
        "book": BASE | {"views"},
        "commands": BASE | {"book", "design", "files", "views"} | SOLVERS,
        "cli": BASE | {"commands", "design", "files", "numerics"},
    }
)


def imported(path):
    """Each dotted name that a file imports; the package's own are given from "bearinglib."."""
    folders = ["bearinglib", *path.relative_to(PACKAGE).parts[:-1]]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = folders[: len(folders) + 1 - node.level] if node.level else []
            yield from (".".join(filter(None, [*start, node.module, alias.name])) for alias in node.names)


def test_every_part_has_its_place():
    parts = {path.relative_to(PACKAGE).parts[0].removesuffix(".py") for path in PACKAGE.rglob("*.py")}
    assert parts - {"__init__", "__main__"} == set(MAY_USE)


@pytest.mark.parametrize("part", sorted(MAY_USE))
def test_each_part_uses_only_those_below_it(part):
    files = [*(PACKAGE / part).rglob("*.py"), *PACKAGE.glob(f"{part}.py")]
    found = {f"{name}." for path in files for name in imported(path)}
    allowed = tuple(f"bearinglib.{name}." for name in MAY_USE[part] | {part})
    assert [name for name in found if name.startswith("bearinglib.") and not name.startswith(allowed)] == []
    if part in SOLVERS:
        assert not {name.partition(".")[0] for name in found} & {
            "matplotlib",
            "ipywidgets",
            "IPython",
            "csv",
            "json",
        }


def test_the_compiled_cache_watches_every_kernel():
    decorators = {
        f"bearinglib.numerics.compiler.{name}" for name in ("compiled", "uncounted", "inner", "helper")
    }
    kernels = {path for path in PACKAGE.rglob("*.py") if decorators & set(imported(path))}
    assert len(kernels) > 5
    assert kernels <= set(KERNEL_FILES)


@pytest.fixture(scope="module", params=sorted(path.parent.name for path in RELEASES))
def released(request):
    """Each released module as it imports today, with the statements that it had then."""

    def git(*arguments):
        done = subprocess.run(["git", *arguments], cwd=PACKAGE.parent, capture_output=True, encoding="utf-8")
        if done.returncode:
            pytest.skip("this checkout lacks the release's commit")
        return done.stdout

    listed = git("ls-tree", "-r", "--name-only", request.param, "bearinglib").split()
    paths = [path for path in listed if path.endswith(".py") and "__main__" not in path]
    assert len(paths) > 50
    importlib.import_module("bearinglib.views")
    names = [path.removesuffix(".py").removesuffix("/__init__").replace("/", ".") for path in paths]
    return {
        importlib.import_module(name): ast.parse(git("show", f"{request.param}:{path}")).body
        for name, path in zip(names, paths, strict=True)
    }


def public(statements):
    return [node for node in statements if not getattr(node, "name", "_").startswith("_")]


def test_what_each_released_module_defined_still_imports_from_it(released):
    defined = [(module, node.name) for module, body in released.items() for node in public(body)]
    assert [(module, name) for module, name in defined if not hasattr(module, name)] == []


def test_a_released_method_keeps_the_name_by_which_checkpoints_know_it(released):
    methods = {
        f"{node.name}.{member.name}": getattr(getattr(module, node.name), member.name, None)
        for module, body in released.items()
        for node in public(body)
        if isinstance(node, ast.ClassDef)
        for member in public(node.body)
    }
    names = {then: now.__qualname__ for then, now in methods.items() if inspect.isfunction(now)}
    assert len(names) > 50
    assert [then for then, now in names.items() if then != now] == []


def test_a_pickle_that_names_an_old_path_loads():
    oil = bl.Oil.iso_vg(46)
    old = pickle.dumps(oil, protocol=0).replace(b"bearinglib.oil", b"bearinglib.journal.oil")
    assert b"journal.oil" in old
    assert pickle.loads(old) == oil
