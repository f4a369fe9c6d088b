"""Compiling the plain oil film while JupyterLab starts, since the first notebook will ask for it."""

import contextlib
import subprocess
import sys
from collections.abc import Iterator

from ..journal.bearing import JournalBearing
from ..journal.duty import Duty


def compile_oil_film() -> None:
    """In the order in which notebook 00 needs it."""
    bearing = JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
    bearing.equilibrium(load=5000, speed=300).results()
    bearing.orbit(Duty.steady(load=5000, speed=300)).results()


@contextlib.contextmanager
def compiling_in_background() -> Iterator[None]:
    """A kernel that asks for the same code waits for it. If this fails, the kernel compiles it instead."""
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        [sys.executable, "-m", __name__], stdin=quiet, stdout=quiet, stderr=quiet
    ) as process:
        try:
            yield
        finally:
            process.terminate()


if __name__ == "__main__":
    compile_oil_film()
