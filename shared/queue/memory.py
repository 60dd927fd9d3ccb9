"""The cap on a job's memory."""

import resource
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import psutil

NEARLY_FULL_BYTES = 32 * 2**20


@contextmanager
def memory_cap(megabytes: int) -> Iterator[None]:
    """A runaway gets a MemoryError, and the machine lives. macOS has no such cap.

    It counts from what the process holds now, so a job does not pay for what an earlier one left.
    """
    soft, hard = resource.getrlimit(resource.RLIMIT_AS)
    cap = psutil.Process().memory_info().vms + megabytes * 2**20
    if soft == resource.RLIM_INFINITY or cap < soft:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (cap, hard))
    try:
        yield
    except RuntimeError as error:
        # A thread that finds no room for its stack fails in other words.
        if psutil.Process().memory_info().vms > cap - NEARLY_FULL_BYTES:
            raise MemoryError from error
        raise
    finally:
        resource.setrlimit(resource.RLIMIT_AS, (soft, hard))
