"""What every case needs, loaded once by the process from which `forked.py` makes its kernels."""

import os

# A kernel sets this as it starts, which would be too late here.
os.environ["MPLBACKEND"] = os.environ.get("MPLBACKEND") or "module://matplotlib_inline.backend_inline"

import gc
import importlib

from numba.core.registry import cpu_target

from ..units import to_si

for name in (
    "ipykernel.kernelapp",
    "pandas",
    "matplotlib.pyplot",
    "bearinglib.views",
    "bearinglib.commands.forked",
):
    importlib.import_module(name)
cpu_target.target_context.refresh()
cpu_target.typing_context.refresh()
to_si("1 mm", "length", "length")  # which reads the table of units
gc.freeze()  # or each kernel would copy all of this, just by looking through it
