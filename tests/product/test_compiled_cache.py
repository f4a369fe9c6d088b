"""A bad cache may cost a recompile, and nothing more."""

import os
import shutil
import subprocess
import sys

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
