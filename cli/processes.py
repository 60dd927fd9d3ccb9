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

from explainer_worker import jobs as explainer
from shared.asp.door import running_on
from shared.documents import Document
from shared.pieces import Spread, one_by_one
from shared.watch import Watch
from solver_worker import jobs as solver

# Each child grounds a program of its own, and so adds to the memory that a large terminal takes.
MOST_BY_DEFAULT = 3
LOOK_SECONDS = 0.1


class _ChildWatch(Watch):
    stop: Event

    def cancelled(self) -> bool:
        return self.stop.is_set()


@contextmanager
def children(count: int | None) -> Iterator[Spread | None]:
    """While this lasts, clingo's independent programs and a job's pieces run side by side.

    Children are forked, which is safe only on Linux. A fresh interpreter would cost more than it saves.
    """
    count = (count or min(MOST_BY_DEFAULT, len(os.sched_getaffinity(0)))) if sys.platform == "linux" else 1
    if count == 1:
        yield None
        return
    context = multiprocessing.get_context("fork")
    stop = context.Event()
    pool = ProcessPoolExecutor(count, context, initializer=_begin, initargs=(stop,))

    def spread(pieces: Sequence[Document], watch: Watch, stage: str) -> list[Document]:
        if len(pieces) == 1 or watch.cancelled():
            return one_by_one(_run_piece)(pieces, watch, stage)
        runs = [pool.submit(_run_piece, piece, _ChildWatch()) for piece in pieces]
        left = set(runs)
        while left:
            ended, left = wait(left, LOOK_SECONDS)
            for run in ended:
                watch.piece_ended(run.result())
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


def _run_piece(piece: Document, watch: Watch) -> Document:
    return (explainer if piece["task"] == "explain" else solver).run_piece(piece, watch)


def _begin(stop: Event) -> None:
    _ChildWatch.stop = stop
    # Ctrl-C reaches the whole group, and what it means is the parent's to say.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
