"""A bad cache may cost a recompile, and nothing more."""

import os
import shutil
import subprocess
import sys

import pytest

KERNEL = """
from bearinglib.numerics.compiler import compiled

@compiled
def square(x):
    return x * x

print(square(3.0), sum(square.stats.cache_hits.values()))
"""


def test_a_damaged_or_unwritable_cache(tmp_path):
    (script := tmp_path / "kernel.py").write_text(KERNEL)
    cache = tmp_path / "cache"

    def hits():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(cache)}
        answer, count = subprocess.check_output([sys.executable, script], env=environment, text=True).split()
        assert answer == "9.0"
        return int(count)

    assert (hits(), hits()) == (0, 1)
    for pattern, damage in (
        ("*.nbi", lambda data: data[:40]),
        ("*.nbc", lambda data: data[:200] + bytes(1000) + data[1200:]),  # within the machine code
    ):
        (path,) = cache.rglob(pattern)
        path.write_bytes(damage(path.read_bytes()))
        assert (hits(), hits()) == (0, 1)
    path.unlink()
    path.mkdir()  # unwritable even for root
    assert hits() == 0
    shutil.rmtree(cache)
    cache.write_text("not a folder")
    assert hits() == 0


def test_of_two_processes_that_want_a_kernel_one_compiles_and_the_other_loads_it(tmp_path):
    slowly = """
import time
from bearinglib.numerics.compile_turns import WATCHERS
WATCHERS.append(lambda: print("waiting", time.sleep(3)))
"""
    (script := tmp_path / "kernel.py").write_text(slowly + KERNEL)
    options = dict(env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}, stdout=subprocess.PIPE, text=True)
    both = [subprocess.Popen([sys.executable, script], **options) for _ in "12"]
    printed = [process.communicate()[0].split() for process in both]
    assert sorted(words[-2:] for words in printed) == [["9.0", "0"], ["9.0", "1"]]
    assert any(words[0] == "waiting" for words in printed)


@pytest.mark.parametrize(
    "changed",
    [
        "import numba.core.ccallback, numba.core.caching as module; del module.FunctionCache",
        "import numba.core.caching as module; module.IndexDataCacheFile.flush = property()",
    ],
    ids=["moved", "changed"],
)
def test_if_numbas_private_cache_changes_the_public_one_serves(tmp_path, changed):
    (script := tmp_path / "kernel.py").write_text(changed + KERNEL + "print(type(square._cache).__name__)")
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    runs = [subprocess.check_output([sys.executable, script], env=environment, text=True) for _ in "12"]
    assert [run.split() for run in runs] == [["9.0", hits, "FunctionCache"] for hits in "01"]
