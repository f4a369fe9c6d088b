"""`python -m benchmarks [PART ...]` prints the tables of docs/performance.md."""

import importlib
import os
import platform
import sys
import warnings

PARTS = (
    "solvers",
    "fed",
    "engines",
    "pads",
    "bores",
    "gas",
    "gas_cases",
    "cores",
    "release",
    "sliders",
    "browser",
    "first_run",
    "cold",
    "book",
    "scaling",
)

if __name__ == "__main__":
    import bearinglib as bl

    warnings.simplefilter("ignore", bl.ValidityWarning)
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for part in sys.argv[1:] or PARTS:
        print(f"\n### {part}\n")
        header, *rows = importlib.import_module(f"benchmarks.{part}").table()
        print(
            "\n".join("| " + " | ".join(row) + " |" for row in (header, ["---"] * len(header), *rows)),
            flush=True,
        )
