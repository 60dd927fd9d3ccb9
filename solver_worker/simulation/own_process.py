"""Work in a forked child, which takes its memory with it when it ends.

clingo never frees a symbol, and each run's times make new ones. Celery's children may not use
`multiprocessing`, and forking is safe only on Linux; elsewhere the work is done in place.
"""

import contextvars
import mmap
import os
import pickle
import select
import signal
import sys
import traceback
from collections.abc import Callable
from typing import NoReturn

from shared.documents import Document
from shared.language import language, speaking
from shared.watch import Watch

LOOK_SECONDS = 0.1
_STOP, _DONE = 0, 1


class _SharedWatch(Watch):
    """Two bytes that parent and child both see: whether to stop, and how much is done."""

    def __init__(self) -> None:
        self.memory, self._parent = mmap.mmap(-1, 2), os.getpid()

    def report(self, done: float, stage: str) -> None:
        self.memory[_DONE] = int(255 * min(1, done))

    def cancelled(self) -> bool:
        return bool(self.memory[_STOP]) or os.getppid() != self._parent


def in_own_process(work: Callable[[Watch], Document], watch: Watch, stage: str) -> Document:
    if sys.platform != "linux":
        return work(watch)
    shared, (reading, writing) = _SharedWatch(), os.pipe()
    if not (child := os.fork()):
        os.close(reading)
        _answer(work, shared, writing)
    os.close(writing)
    try:
        with os.fdopen(reading, "rb") as pipe:
            news = select.poll()
            news.register(pipe)
            while not news.poll(1000 * LOOK_SECONDS):
                shared.memory[_STOP] = watch.cancelled()
                watch.report(shared.memory[_DONE] / 255, stage)
            packed = pipe.read()
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
    if not packed:
        raise RuntimeError("a run's process died; the machine may be short of memory")
    answer = pickle.loads(packed)
    if isinstance(answer, Exception):
        raise answer
    return answer


def _speaking(code: str, work: Callable[[Watch], Document], watch: Watch) -> Document:
    with speaking(code):
        return work(watch)


def _answer(work: Callable[[Watch], Document], watch: Watch, writing: int) -> NoReturn:
    answer: Document | Exception
    try:
        try:
            # In an empty context, since the processes or workers lent to the parent are not the child's.
            answer = contextvars.Context().run(_speaking, language(), work, watch)
        except Exception as error:
            error.add_note("".join(traceback.format_tb(error.__traceback__)))
            answer = error
        with os.fdopen(writing, "wb") as pipe:
            pipe.write(pickle.dumps(answer))
    finally:
        os._exit(0)
