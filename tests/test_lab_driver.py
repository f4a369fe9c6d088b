import subprocess
import sys

import psutil
from lab_driver import no_survivors

PARENT = (
    "import subprocess, sys; c = subprocess.Popen([sys.executable, '-c', 'input()']); print(c.pid); c.wait()"
)


def test_a_server_that_will_not_stop_takes_its_child_with_it():
    command = [sys.executable, "-u", "-c", PARENT]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as parent:
        child = psutil.Process(int(parent.stdout.readline()))
        with no_survivors(parent):
            assert child.is_running()
        _, alive = psutil.wait_procs([child], timeout=3)
        assert not alive or child.status() == psutil.STATUS_ZOMBIE
