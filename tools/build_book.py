"""The book with the manual and the API reference: `make book`. Options are those of `bearinglib reproduce`."""

import sys
from pathlib import Path

from bearinglib.cli import main

if __name__ == "__main__":
    sys.exit(main(["reproduce", *sys.argv[1:]], manual=Path(__file__).parents[1] / "docs"))
