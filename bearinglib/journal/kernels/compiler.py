"""Numba compilation, cached in the user's cache folder so that a read-only install works."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
from platformdirs import user_cache_path

# Numba notices an edit to a function's own file only, not to the files of those that it calls.
# A folder named after all the kernels' text can never hold stale code.
_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_ROOT = Path(numba.config.CACHE_DIR or user_cache_path("bearinglib"))  # type: ignore[attr-defined]
CACHE_FOLDER = _ROOT / hashlib.sha256(_SOURCES).hexdigest()[:12]


def compiled(function: Callable[..., Any]) -> Any:
    config: Any = numba.config
    previous, config.CACHE_DIR = config.CACHE_DIR, str(CACHE_FOLDER)
    try:
        return numba.njit(cache=True, error_model="numpy")(function)
    except RuntimeError:  # nowhere to write a cache
        return numba.njit(error_model="numpy")(function)
    finally:
        config.CACHE_DIR = previous
