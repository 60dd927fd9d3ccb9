"""The gateway's memory, when many threads each need much of it for a moment."""

import platform
import subprocess
import sys

import pytest

# Twenty threads take turns at a request that needs 5 MB, and each keeps a little of it.
REQUESTS = """
import psutil, threading
turn, all_served = threading.Lock(), threading.Barrier(21)
def serve():
    with turn:
        kept = [b"x" * size for size in [50_000] * 100][-1]
    all_served.wait()
    all_served.wait()
before = psutil.Process().memory_info().rss
for _ in range(20):
    threading.Thread(target=serve).start()
all_served.wait()
print((psutil.Process().memory_info().rss - before) // 2**20)
all_served.wait()
"""


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="only glibc has a heap for each thread")
def test_what_one_thread_frees_serves_the_next():
    script = f"from gateway.heap import keep_heap_tight; keep_heap_tight(){REQUESTS}"
    assert int(subprocess.check_output([sys.executable, "-c", script])) < 15
