"""Numba compilation, cached in the user's cache folder so that a read-only install works."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.extending import register_jitable
from platformdirs import user_cache_path

from .compile_turns import take_turns

# Numba notices an edit to a function's own file only, not to the files of those that it calls.
# A folder named after all the kernels' text can never hold stale code.
_PACKAGE = Path(__file__).parents[1]
KERNEL_FILES = sorted([*_PACKAGE.glob("numerics/*.py"), *_PACKAGE.glob("*/kernels/*.py")])
_SOURCES = b"".join(path.read_bytes() for path in KERNEL_FILES)
_ROOT = Path(numba.config.CACHE_DIR or user_cache_path("bearinglib"))  # type: ignore[attr-defined]
CACHE_FOLDER = _ROOT / hashlib.sha256(_SOURCES).hexdigest()[:12]


# Arithmetic may be reordered, but NaN keeps its meaning: the kernels use it to report failure.
_FAST = {"contract", "reassoc", "arcp", "nsz"}


def _with_own_cache(kernel: Any) -> Any:
    """This rests on Numba's private API, and raises if that has changed."""
    from .compiled_cache import ForgivingCache

    if not hasattr(kernel, "_cache"):
        raise AttributeError("Numba keeps its cache elsewhere.")
    kernel._cache = ForgivingCache(kernel.py_func)  # as cache=True does, with Numba's own
    take_turns(kernel, CACHE_FOLDER / "turns")
    return kernel


def compiled(function: Callable[..., Any], **options: Any) -> Any:
    def jit(cache: bool) -> Any:
        return numba.njit(error_model="numpy", fastmath=_FAST, cache=cache, **options)(function)

    config: Any = numba.config
    previous, config.CACHE_DIR = config.CACHE_DIR, str(CACHE_FOLDER)
    try:
        return _with_own_cache(jit(cache=False))
    except (RuntimeError, OSError):  # nowhere to write a cache
        return jit(cache=False)
    except (ImportError, AttributeError, TypeError):  # the public cache is less forgiving, but it works
        with suppress(RuntimeError, OSError):
            return jit(cache=True)
        return jit(cache=False)
    finally:
        config.CACHE_DIR = previous


def uncounted(function: Callable[..., Any]) -> Any:
    """For hot functions that make no arrays, where counting references would cost as much as the work."""
    return compiled(function, _nrt=False)


def inner(function: Callable[..., Any]) -> Any:
    """The same, for those small enough to be copied into their callers."""
    return compiled(function, _nrt=False, forceinline=True)


def helper(function: Callable[..., Any]) -> Any:
    """Like `uncounted`, for what only kernels call. With no way in from Python, it compiles sooner."""
    options = {"_nrt": False, "error_model": "numpy", "fastmath": _FAST, "no_cfunc_wrapper": True}
    return register_jitable(**options)(function)
