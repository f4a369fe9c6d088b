"""The kernel in which a notebook runs."""

import contextlib
import os
import tempfile
from collections.abc import Iterator
from typing import Any

import zmq
from jupyter_client.manager import AsyncKernelManager
from traitlets.config import Config

_LONGEST_SOCKET_PATH = 100


@contextlib.contextmanager
def private_channel() -> Iterator[dict[str, Any]]:
    """Options for nbclient that keep a kernel off plain TCP, which other users of the machine can read.

    That is by sockets in a private folder, or by encryption where the system has no such sockets.
    """
    with tempfile.TemporaryDirectory() as folder:
        sockets, settings = os.path.join(folder, "kernel"), {}
        if os.name == "posix" and len(os.fsencode(sockets)) < _LONGEST_SOCKET_PATH:
            settings = {"transport": "ipc", "ip": sockets}
        elif hasattr(AsyncKernelManager, "transport_encryption") and zmq.has("curve"):
            settings = {"transport_encryption": "auto"}
        # A shutdown starts with an interrupt, which a kernel that has only just finished would log as an error.
        yield {"config": Config(KernelManager=settings), "extra_arguments": ["--log-level=CRITICAL"]}
