"""Record what a release promises, for tests/promises: `python tools/record_release.py COMMIT`.

It unpacks that commit, and runs this same file on that code. Run it once for each release.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PROMISES = ROOT / "tests" / "promises"


def record(folder: Path) -> None:
    from studies import run_studies
    from surface import public_surface

    from bearinglib.cli import main

    folder.mkdir()
    lines = (f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in sorted(public_surface().items()))
    (folder / "surface.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    run_studies(folder)
    main(["run", "03_foil_bearing", "-p", "results_file", str(folder / "results.json")])


if __name__ == "__main__":
    commit = sys.argv[1]
    if "--unpacked" in sys.argv:
        record(PROMISES / commit)
    else:
        with tempfile.TemporaryDirectory() as source:
            archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
            subprocess.run(["tar", "-x"], input=archive, cwd=source, check=True)
            environment = os.environ | {"PYTHONPATH": os.pathsep.join([source, str(PROMISES)])}
            command = [sys.executable, Path(__file__).resolve(), commit, "--unpacked"]
            subprocess.run(command, cwd=source, env=environment, check=True)
