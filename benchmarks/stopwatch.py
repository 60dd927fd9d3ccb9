"""Runs a command, and writes its time and memory to a file.

    python benchmarks/stopwatch.py FIGURES.json COMMAND...

A child's peak memory is never reported as less than its parent's, so the parent must be as small as this.
"""

import json
import resource
import subprocess
import sys
import time
from pathlib import Path

if __name__ == "__main__":
    started = time.perf_counter()
    status = subprocess.call(sys.argv[2:])
    seconds = time.perf_counter() - started
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    Path(sys.argv[1]).write_text(json.dumps([seconds, used.ru_utime + used.ru_stime, megabytes]))
    sys.exit(status)
