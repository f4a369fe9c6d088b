"""Where `make` installs the package at the lowest declared versions."""

import os
from pathlib import Path

SCRIPTS = "Scripts" if os.name == "nt" else "bin"
LOWEST = Path(__file__).parents[1] / ".venv-lowest" / SCRIPTS
