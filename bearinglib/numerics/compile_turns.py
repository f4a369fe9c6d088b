"""Processes take turns at each kernel, so that one compiles it and the others load it from the cache."""

import contextlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

# Each is called when this process is about to compile, or to wait for another that is compiling.
WATCHERS: list[Callable[[], None]] = []
_LOADING = 0.5  # seconds in which another process would have loaded the kernel
_PATIENCE = 60.0  # seconds after which that process may be suspended, and we go ahead


def announce_wait() -> None:
    for watcher in WATCHERS:
        watcher()


@contextlib.contextmanager
def _turn(path: Path) -> Iterator[None]:
    lock = FileLock(path)
    with contextlib.suppress(OSError, NotImplementedError):  # without the lock, work is only done twice
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(_LOADING)
        except Timeout:
            announce_wait()
            lock.acquire(_PATIENCE)
    try:
        yield
    finally:
        lock.release()


def take_turns(kernel: Any, folder: Path) -> None:
    """A kernel's turn is held while its callees take theirs. None calls back, so there is no deadlock."""
    from numba.core.compiler_lock import global_compiler_lock  # private, so its caller allows for failure

    load_or_compile = kernel.compile
    path = folder / f"{kernel.py_func.__module__}.{kernel.py_func.__name__}.lock"

    def in_turn(signature: Any) -> Any:
        if signature in kernel.overloads:
            return load_or_compile(signature)
        with global_compiler_lock, _turn(path):  # in this order, so that threads cannot deadlock either
            return load_or_compile(signature)

    kernel.compile = in_turn
