import statistics
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]


def seconds(work):
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def side_by_side(baseline, ours, rounds, calls):
    """Median times after a first call of each. They take turns, so that a busy machine slows both."""
    baseline(), ours()
    slow, fast = [], []
    for _ in range(rounds):
        slow.append(seconds(baseline))
        fast += [seconds(ours) for _ in range(calls)]
    return statistics.median(slow), statistics.median(fast)


def duration(value):
    return f"{value:.3g} s" if value >= 0.9995 else f"{value * 1e3:.3g} ms"


def peak_megabytes():
    """Of this process, on Linux. `ru_maxrss` would not do: a child inherits its parent's."""
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) >> 10


def in_new_process(code, **options):
    """The numbers on the last line that `code` prints."""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, cwd=ROOT, **options)
    assert done.returncode == 0, done.stderr
    return [float(word) for word in done.stdout.splitlines()[-1].split()]
