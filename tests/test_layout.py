"""Imports run one way."""

import ast
from pathlib import Path

import pytest

import bearinglib

PACKAGE = Path(bearinglib.__file__).parent
BASE = {"errors", "slips", "units", "summary", "lobatto", "threshold", "published"}
SOLVERS = {"journal", "foil", "groove"}
MAY_USE = {name: BASE for name in BASE | SOLVERS} | {
    "files": BASE | SOLVERS,
    "sweep": BASE | {"files"},
    "views": BASE | SOLVERS | {"files"},
    "commands": BASE | {"files", "views"},
}


def imported(path):
    """The package's own top-level parts, and other packages, that a file imports."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (("other", alias.name.partition(".")[0]) for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level in (0, len(path.relative_to(PACKAGE).parts)):
            yield "own" if node.level else "other", (node.module or "").partition(".")[0]


@pytest.mark.parametrize("part", sorted(MAY_USE))
def test_each_part_uses_only_those_below_it(part):
    files = [*(PACKAGE / part).rglob("*.py"), *PACKAGE.glob(f"{part}.py")]
    found = {entry for path in files for entry in imported(path)}
    assert files
    assert {name for kind, name in found if kind == "own"} <= MAY_USE[part] | {part}
    if part in SOLVERS:
        assert not {name for _, name in found} & {"matplotlib", "ipywidgets", "IPython", "csv", "json"}
