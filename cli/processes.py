"""Several cores for one command: what the service spreads over workers, this spreads over children."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, wait
from contextlib import contextmanager
from multiprocessing.synchronize import Event

from shared.asp.door import running_on
from shared.documents import Document
from shared.pieces import Spread
from shared.watch import Watch
from solver_worker.jobs import in_turn, run_piece

# Each child grounds a program of its own, and so adds to the memory that a large terminal takes.
MOST_BY_DEFAULT = 3
LOOK_SECONDS = 0.1


class _ChildWatch(Watch):
    stop: Event

    def cancelled(self) -> bool:
        return self.stop.is_set()


@contextmanager
def children(count: int | None) -> Iterator[Spread]:
    """While this lasts, clingo's independent programs and the solver's pieces run side by side.

    Children are forked, which is safe only on Linux. A fresh interpreter would cost more than it saves.
    """
    count = (count or min(MOST_BY_DEFAULT, len(os.sched_getaffinity(0)))) if sys.platform == "linux" else 1
    if count == 1:
        yield in_turn
        return
    context = multiprocessing.get_context("fork")
    stop = context.Event()
    pool = ProcessPoolExecutor(count, context, initializer=_begin, initargs=(stop,))

    def spread(pieces: Sequence[Document], watch: Watch, stage: str) -> list[Document]:
        if len(pieces) == 1 or watch.cancelled():
            return in_turn(pieces, watch, stage)
        runs = [pool.submit(run_piece, piece, _ChildWatch()) for piece in pieces]
        while left := wait(runs, LOOK_SECONDS).not_done:
            watch.report(1 - len(left) / len(runs), stage)
            if watch.cancelled():
                stop.set()
        return [run.result() for run in runs]

    try:
        # The first task forks them all, which must happen before the progress bar has a thread.
        pool.submit(int)
        with running_on(pool):
            yield spread
    except BaseException:
        for child in multiprocessing.active_children():
            child.kill()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _begin(stop: Event) -> None:
    _ChildWatch.stop = stop
    # Ctrl-C reaches the whole group, and what it means is the parent's to say.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
