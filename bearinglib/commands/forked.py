"""Kernels forked from one process that has loaded the libraries, which saves each case of a batch their import.

That process runs no case itself. So every case starts from the same state, in a process of its own, and a crash or
a timeout ends only that one.
"""

import multiprocessing
import os
import signal
import sys
import threading
from typing import Any

from jupyter_client.manager import AsyncKernelManager
from jupyter_client.provisioning import LocalProvisioner

CAN_FORK = sys.platform == "linux"  # macOS's own libraries do not survive a fork
_LAUNCHER = ["-m", "ipykernel_launcher"]


def _end_with_the_batch() -> None:
    if batch := multiprocessing.parent_process():
        batch.join()
        os.killpg(0, signal.SIGKILL)


def _serve(arguments: list[str], environment: dict[str, str]) -> None:
    from ipykernel.kernelapp import IPKernelApp

    os.setsid()
    os.environ.update(environment)
    threading.Thread(target=_end_with_the_batch, daemon=True).start()
    IPKernelApp.launch_instance(arguments)


class _Child:
    """A forked kernel, as `LocalProvisioner` expects a `subprocess.Popen` to be."""

    stdin = stdout = stderr = None

    def __init__(self, arguments: list[str], environment: dict[str, str]) -> None:
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload([f"{__package__}.preloaded"])
        self._process = context.Process(target=_serve, args=(arguments, environment), daemon=True)
        self._process.start()
        self.pid, self.kill, self.terminate = self._process.pid, self._process.kill, self._process.terminate

    def poll(self) -> int | None:
        return self._process.exitcode

    wait = poll  # it is called only once that has an answer

    def send_signal(self, number: int) -> None:
        if self.pid and self.poll() is None:
            os.kill(self.pid, number)


class _Provisioner(LocalProvisioner):
    async def launch_kernel(self, cmd: list[str], **options: Any) -> Any:
        if cmd[0] != sys.executable or cmd[1:3] != _LAUNCHER:  # the user has a kernel of their own
            return await super().launch_kernel(cmd, **options)
        child: Any = _Child(cmd[3:], dict(options.get("env") or os.environ))
        self.process, self.pid, self.pgid = child, child.pid, child.pid
        return self.connection_info


class ForkingManager(AsyncKernelManager):
    async def _async_pre_start_kernel(self, **options: Any) -> Any:
        self.provisioner = _Provisioner(kernel_spec=self.kernel_spec, parent=self)
        return await super()._async_pre_start_kernel(**options)
