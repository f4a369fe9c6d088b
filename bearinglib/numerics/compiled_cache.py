"""A cache of compiled code whose every failure costs only a recompile.

Numba's own raises on a damaged or unwritable file, and would run damaged machine code. It has no public
hook for this, so a test damages a real cache at both the oldest and the pinned release.
"""

import contextlib
import hashlib
import inspect
import pickle
from typing import Any

from numba.core.caching import FunctionCache
from numba.core.serialize import dumps

from .compile_turns import announce_wait


class _CheckedFile:
    """Stores each entry with a digest of its key and its bytes."""

    def __init__(self, file: Any) -> None:
        self._file, self.flush = file, file.flush
        inspect.signature(file.load).bind("key")
        inspect.signature(file.save).bind("key", "data")

    @staticmethod
    def _digest(key: Any, data: bytes) -> bytes:
        return hashlib.sha256(repr(key).encode() + data).digest()

    def load(self, key: Any) -> Any:
        if (entry := self._file.load(key)) is None:
            return None
        digest, data = entry
        return pickle.loads(data) if digest == self._digest(key, data) else None

    def save(self, key: Any, compiled: Any) -> None:
        data = dumps(compiled)
        self._file.save(key, (self._digest(key, data), data))


class ForgivingCache(FunctionCache):
    def __init__(self, function: Any) -> None:
        super().__init__(function)
        # Later failures are forgiven, so a changed interface must show now, or nothing would ever be cached.
        inspect.signature(super().load_overload).bind("sig", "target_context")
        inspect.signature(super().save_overload).bind("sig", "data")
        self._cache_file: Any = _CheckedFile(self._cache_file)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            loaded = super().load_overload(sig, target_context)
        except Exception:  # a damaged pickle fails in many ways
            with contextlib.suppress(OSError):
                self.flush()  # so that the new code can be saved
            loaded = None
        if loaded is None:
            announce_wait()
        return loaded

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(Exception):
            super().save_overload(sig, data)
