"""Long work stops when it is told to, and leaves nothing running."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from lab_driver import lab_server

pytestmark = pytest.mark.skipif(os.name == "nt", reason="these are POSIX signals")
# Each long solve would run far longer than the test waits. A short one of its kind goes first, so that all is compiled.
LONG_SOLVES = """
from every_bearing import PLAIN
from fed_examples import BIG_END_DUTY as duty, big_end, rod
import signal
import bearinglib as bl

signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell starts its background jobs deaf to it
elastic = big_end(housing=rod())
for solve, short, long in (
    (PLAIN.transient, dict(cycles=1), dict(cycles=60_000)),
    (elastic.orbit, dict(cells=(24, 8)), dict(cells=(256, 32))),
):
    with bl.quietly():
        solve(duty, **short)
    try:
        print("begun", flush=True)
        solve(duty, **long)
    except KeyboardInterrupt:
        print("stopped", flush=True)
"""


def test_ctrl_c_stops_a_compiled_solve():
    command = [sys.executable, "-c", LONG_SOLVES]
    with subprocess.Popen(
        command, cwd=Path(__file__).parents[1], stdout=subprocess.PIPE, text=True
    ) as running:
        try:
            for _ in range(2):
                assert running.stdout.readline() == "begun\n"
                time.sleep(1)
                spent = psutil.Process(running.pid).cpu_times
                before = spent().user
                running.send_signal(signal.SIGINT)
                assert running.stdout.readline() == "stopped\n"
                assert (
                    spent().user - before < 2
                )  # its own processor time, which a busy machine does not add to
        finally:
            running.kill()


@pytest.mark.install
def test_sigterm_ends_jupyterlab_and_the_compiler_too(tmp_path):
    others = set(psutil.Process().children())
    with lab_server(tmp_path / "notebooks", NUMBA_CACHE_DIR=str(tmp_path / "empty")):
        (lab,) = set(psutil.Process().children()) - others
        family = lab.children(recursive=True)
        assert len(family) >= 2
        lab.terminate()
        alive = psutil.wait_procs(family, timeout=30)[1]
        assert [member for member in alive if member.status() != "zombie"] == []
