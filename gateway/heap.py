"""Keeps the memory of a process with hundreds of threads near what it uses."""

import ctypes
import platform

# From glibc's malloc.h.
M_MMAP_THRESHOLD, M_ARENA_MAX = -3, -8
LARGE_BYTES = 128 * 1024


def keep_heap_tight() -> None:
    """Call it before threads start.

    glibc gives threads eight heaps a core, each of which keeps the most that it ever held, and it puts ever
    larger blocks in them. Python runs one thread at a time, so one heap costs no speed.
    """
    if platform.libc_ver()[0] == "glibc":
        libc = ctypes.CDLL(None)
        libc.mallopt(M_ARENA_MAX, 1)
        libc.mallopt(M_MMAP_THRESHOLD, LARGE_BYTES)
