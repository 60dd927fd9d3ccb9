"""A job's pieces, spread over the long-lane workers of its service.

The worker that has the job lays the pieces out in Redis, calls the others for help, and works through
them itself. It never waits for a piece that nobody has begun, so one worker alone cannot deadlock, and
whatever a helper or Redis loses it simply runs again.
"""

import logging
import time
import uuid
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from redis import Redis

from shared.documents import Document
from shared.pieces import PieceRunner
from shared.queue.broker import BROKER_ERRORS
from shared.queue.memory import memory_cap
from shared.queue.names import LONG, Queue
from shared.queue.order_watch import StopWatch
from shared.queue.orders import KEPT_SECONDS, Order
from shared.queue.packing import pack, unpack
from shared.queue.pulses import Pulses, RollCall
from shared.queue.worker import Worker
from shared.watch import Watch

WAIT_SECONDS = 0.25
TURN_SECONDS = 1.0

_CLAIM = """
local count = tonumber(redis.call('HGET', KEYS[1], 'count'))
if not count then return nil end
local index = redis.call('HINCRBY', KEYS[1], 'claimed', 1) - 1
if index >= count then return nil end
redis.call('HSET', KEYS[1], 'run:' .. index, ARGV[1])
return {index, redis.call('HGET', KEYS[1], 'common'), redis.call('HGET', KEYS[1], 'piece:' .. index)}
"""
_ANSWER = """
if redis.call('EXISTS', KEYS[1]) == 0 then return end
redis.call('RPUSH', KEYS[2], ARGV[1])
redis.call('EXPIRE', KEYS[2], ARGV[2])
"""

log = logging.getLogger(__name__)


class Batch:
    """The pieces of one call, in Redis."""

    def __init__(self, redis: Redis, name: str) -> None:
        self.redis, self.name = redis, name
        self.pieces, self.answers = f"quaycrew:pieces:{name}", f"quaycrew:answers:{name}"

    def lay_out(self, pieces: Sequence[Document]) -> None:
        common = {
            key: value
            for key, value in pieces[0].items()
            if all(key in piece and piece[key] is value for piece in pieces)
        }
        fields: dict[Any, Any] = {"count": len(pieces), "common": pack(common)}
        for index, piece in enumerate(pieces):
            fields[f"piece:{index}"] = pack({key: value for key, value in piece.items() if key not in common})
        both = self.redis.pipeline()
        both.hset(self.pieces, mapping=fields)
        both.expire(self.pieces, KEPT_SECONDS)
        both.execute()

    def claim(self, run: str) -> tuple[int, Document] | None:
        claimed: Any = self.redis.eval(_CLAIM, 1, self.pieces, run)
        return (claimed[0], unpack(claimed[1]) | unpack(claimed[2])) if claimed else None

    def runs(self, indexes: Sequence[int]) -> dict[int, str | None]:
        """Who claimed each of these pieces."""
        runs: Any = self.redis.hmget(self.pieces, [f"run:{index}" for index in indexes])
        return {index: run and run.decode() for index, run in zip(indexes, runs, strict=True)}

    def answer(self, index: int, answer: Document) -> None:
        self.redis.eval(_ANSWER, 2, self.pieces, self.answers, pack([index, answer]), KEPT_SECONDS)

    def collect(self, wait: bool) -> dict[int, Document]:
        """The answers that have come since the last call."""
        first: Any = self.redis.blpop([self.answers], WAIT_SECONDS) if wait else None
        both = self.redis.pipeline()
        both.lrange(self.answers, 0, -1)
        both.delete(self.answers)
        rest, _ = both.execute()
        return dict(unpack(packed) for packed in ([first[1], *rest] if first else rest))

    def clear(self) -> None:
        self.redis.delete(self.pieces, self.answers)


class _Gathering(Watch):
    """The answers so far. It is also the watch of the piece that this worker is running."""

    def __init__(self, run_piece: PieceRunner, pieces: Sequence[Document], whole: Watch, stage: str) -> None:
        self.run_piece, self.pieces, self.whole, self.stage = run_piece, pieces, whole, stage
        self.answers: dict[int, Document] = {}

    def missing(self) -> list[int]:
        return [index for index in range(len(self.pieces)) if index not in self.answers]

    def run_here(self, index: int) -> None:
        self.add({index: self.run_piece(self.pieces[index], self)})

    def add(self, answers: dict[int, Document]) -> None:
        for index, answer in answers.items():
            if index not in self.answers:
                self.answers[index] = answer
                self.whole.piece_ended(answer)
        self.report(0, self.stage)

    def report(self, done: float, stage: str) -> None:
        self.whole.report((len(self.answers) + done) / len(self.pieces), self.stage)

    def cancelled(self) -> bool:
        return self.whole.cancelled()


class RedisSpread:
    def __init__(self, worker: Worker, run_piece: PieceRunner, order: Order) -> None:
        self.worker, self.run_piece, self.order = worker, run_piece, order
        self.pulses = Pulses(worker.redis)

    def __call__(self, pieces: Sequence[Document], watch: Watch, stage: str) -> list[Document]:
        gathering = _Gathering(self.run_piece, pieces, watch, stage)
        if len(pieces) > 1 and not watch.cancelled():
            try:
                self._share(gathering)
            except BROKER_ERRORS as error:
                log.warning("job=%s goes on alone, without Redis: %s", self.order.job, error)
        for index in gathering.missing():
            gathering.run_here(index)
        return [gathering.answers[index] for index in range(len(pieces))]

    def has_help(self) -> bool:
        try:
            return self._others() > 0
        except BROKER_ERRORS:
            return False

    def _others(self) -> int:
        helpers = _helpers(self.worker)
        return sum(pulse.queue == helpers for pulse in self.pulses.read()) - (self.worker.queue == helpers)

    def _share(self, gathering: _Gathering) -> None:
        others = self._others()
        if others < 1:
            return
        batch = Batch(self.worker.redis, uuid.uuid4().hex)
        try:
            batch.lay_out(gathering.pieces)
            for _ in range(min(others, len(gathering.pieces) - 1)):
                _call_for_help(self.worker, self.order.job, self.order.ticket, batch)
            while claimed := batch.claim(self.order.ticket):
                gathering.run_here(claimed[0])
                gathering.add(batch.collect(wait=False))
            self._wait_for_helpers(batch, gathering)
        finally:
            with suppress(*BROKER_ERRORS):
                batch.clear()

    def _wait_for_helpers(self, batch: Batch, gathering: _Gathering) -> None:
        roll_call = RollCall()
        while missing := gathering.missing():
            runs = batch.runs(missing)
            lost = roll_call.lost(filter(None, runs.values()), self.pulses.read())
            # A claim in our own name is one that a restarted Redis remembers and we have no answer for.
            orphans = [index for index, run in runs.items() if run in {None, self.order.ticket, *lost}]
            if orphans:
                log.info("job=%s takes back piece %d", self.order.job, orphans[0])
                gathering.run_here(orphans[0])
            gathering.add(batch.collect(wait=not orphans))
            # Looking is what passes the time limit on to the helpers.
            gathering.cancelled()


def add_help_task(worker: Worker, run_piece: PieceRunner) -> None:
    @worker.app.task(name=_help_task(worker))
    def help_with(job: str, ticket: str, batch: str) -> None:
        lend_a_hand(worker, run_piece, job, ticket, batch)


def lend_a_hand(worker: Worker, run_piece: PieceRunner, job: str, ticket: str, batch_name: str) -> None:
    """Run a piece, or a few short ones, then queue up again, so that a waiting job gets its turn."""
    batch, run = Batch(worker.redis, batch_name), uuid.uuid4().hex
    with worker.slot.holding(run, ticket):
        try:
            turn_ends = time.monotonic() + TURN_SECONDS
            while claimed := batch.claim(run):
                index, piece = claimed
                log.info("job=%s helping with piece %d", job, index)
                with memory_cap(worker.limits.memory_mb):
                    answer = run_piece(piece, StopWatch(worker.orders, ticket))
                batch.answer(index, answer)
                if time.monotonic() >= turn_ends:
                    _call_for_help(worker, job, ticket, batch)
                    break
        except Exception as error:
            # The job's own worker runs the piece again, and reports the fault if it meets it too.
            log.warning("job=%s gave up a piece: %r", job, error)


def _call_for_help(worker: Worker, job: str, ticket: str, batch: Batch) -> None:
    worker.app.send_task(_help_task(worker), [job, ticket, batch.name], queue=str(_helpers(worker)))


def _helpers(worker: Worker) -> Queue:
    return Queue(worker.queue.service, LONG)


def _help_task(worker: Worker) -> str:
    return f"{worker.queue.task}.help"
