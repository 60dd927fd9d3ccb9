"""An order is one try at one step of a job. It is a Redis hash, named by a ticket that is used once.

The Celery message holds only the ticket, and an order can be taken only once, so a message may be
sent again without harm. Whatever a worker has to say it writes on the order, where it stays until a
gateway reads it; the bell only makes the gateway look sooner.
"""

import json
import logging
import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from redis import Redis
from redis.exceptions import NoPermissionError

from shared.documents import Document
from shared.language import ENGLISH, language_of
from shared.queue.packing import unpack

BELL = "quaycrew:bell"
KEPT_SECONDS = 24 * 3600
WITHDRAWN_KEPT_SECONDS = 600
DONE, FAILED = "done", "failed"

_TAKE = """
if redis.call('HEXISTS', KEYS[1], 'request') == 0 then return nil end
redis.call('HSETNX', KEYS[1], 'taker', ARGV[1])
if redis.call('HGET', KEYS[1], 'taker') ~= ARGV[1] then return nil end
return redis.call('HMGET', KEYS[1], 'job', 'request', 'draft')
"""

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Order:
    """`request` and `draft` are packed."""

    ticket: str
    job: str
    request: bytes
    draft: bytes | None = None

    @property
    def language(self) -> str:
        return _language_of(self.request)


@dataclass(frozen=True)
class Standing:
    """What Redis knows of an order. `placed` is false once Redis has lost it, or a worker gave it back."""

    placed: bool
    taken: bool
    told_to_stop: bool
    done: float
    stage: str | None
    outcome: str | None
    partial: Document | None = None

    @property
    def waiting(self) -> bool:
        return self.placed and not self.taken

    @property
    def begun(self) -> bool:
        """A worker goes on reporting after Redis has forgotten who took the order."""
        return self.taken or self.stage is not None


class Orders:
    def __init__(self, redis: Redis) -> None:
        self.redis = redis
        self._take = redis.register_script(_TAKE)
        self._told_of_mute_bell = False

    def ring(self, text: str = "") -> None:
        """A new Redis user has no rights to channels. Gateways then find the news at their next look."""
        try:
            self.redis.publish(BELL, text)
        except NoPermissionError:
            if not self._told_of_mute_bell:
                log.warning("jobs will be slower, since this Redis user may not use the channel %s", BELL)
            self._told_of_mute_bell = True

    def rehearse(self) -> None:
        """Raises RedisError unless an order could make its whole way. A user may lack the right to a step."""
        ticket = f"rehearsal-{uuid.uuid4().hex}"
        self.place(Order(ticket, "none", b""))
        try:
            self._take(keys=[_key(ticket)], args=[ticket])
            self.told_to_stop(ticket)
            self.standings([ticket])
            self.answer(ticket)
        finally:
            self.redis.delete(_key(ticket))
        # As Celery passes on a message.
        batch = self.redis.pipeline()
        batch.lpush(_key(ticket), "")
        batch.brpop([_key(ticket)], 1)
        batch.execute()

    def place(self, order: Order, stop: bool = False) -> None:
        fields: dict[str, Any] = {"job": order.job, "request": order.request}
        if order.draft:
            fields["draft"] = order.draft
        if stop:
            fields["stop"] = 1
        self._write(order.ticket, fields, ring=False)

    def take(self, ticket: str, taker: str) -> Order | None:
        """None if the order is gone or is another's. The same taker may ask again after a lost reply."""
        fields = self._take(keys=[_key(ticket)], args=[taker])
        if not fields:
            return None
        self.ring()
        return Order(ticket, fields[0].decode(), fields[1], fields[2])

    def report(self, ticket: str, done: float, stage: str) -> None:
        self._write(ticket, {"done": done, "stage": stage})

    def show(self, ticket: str, partial: Document) -> None:
        self._write(ticket, {"partial": json.dumps(partial)})

    def finish(self, ticket: str, answer: bytes) -> None:
        self._write(ticket, {"outcome": DONE, "answer": answer})

    def fail(self, ticket: str, reason: str) -> None:
        self._write(ticket, {"outcome": FAILED, "answer": reason.encode(errors="replace")})

    def answer(self, ticket: str) -> bytes | None:
        """The packed document of an order that is done, or the reason why it failed."""
        answer: Any = self.redis.hget(_key(ticket), "answer")
        return answer

    def language(self, ticket: str) -> str:
        request: Any = self.redis.hget(_key(ticket), "request")
        return _language_of(request or b"")

    def stop(self, ticket: str) -> None:
        self._write(ticket, {"stop": 1}, ring=False)

    def told_to_stop(self, ticket: str) -> bool:
        return bool(self.redis.hexists(_key(ticket), "stop"))

    def may_be_ended(self, ticket: str) -> bool:
        """A cancelled job's draft is still explained to the end, since it is the best plan so far."""
        batch = self.redis.pipeline()
        batch.hexists(_key(ticket), "stop")
        batch.hexists(_key(ticket), "draft")
        stopped, has_draft = batch.execute()
        return stopped and not has_draft

    def give_back(self, ticket: str) -> None:
        """For a worker that is shut down in mid-job: the job goes on elsewhere, at no cost in tries."""
        self.redis.hdel(_key(ticket), "job", "request", "draft")

    def withdraw(self, ticket: str) -> None:
        """Nobody may take the order now, and whoever still works on it is told to stop."""
        batch = self.redis.pipeline()
        batch.delete(_key(ticket))
        batch.hset(_key(ticket), "stop", "1")
        batch.expire(_key(ticket), WITHDRAWN_KEPT_SECONDS)
        batch.execute()

    def standings(self, tickets: Sequence[str]) -> list[Standing]:
        batch = self.redis.pipeline(transaction=False)
        for ticket in tickets:
            batch.hmget(_key(ticket), ["job", "taker", "stop", "done", "stage", "outcome", "partial"])
        return [
            Standing(
                bool(job),
                bool(taker),
                bool(stop),
                float(done or 0),
                _text(stage),
                _text(outcome),
                json.loads(partial or "null"),
            )
            for job, taker, stop, done, stage, outcome, partial in batch.execute()
        ]

    def _write(self, ticket: str, fields: dict[Any, Any], ring: bool = True) -> None:
        batch = self.redis.pipeline()
        batch.hset(_key(ticket), mapping=fields)
        batch.expire(_key(ticket), KEPT_SECONDS)
        batch.execute()
        if ring:
            self.ring()


def _language_of(request: bytes) -> str:
    """For telling why a job failed, which may be that its request cannot be read."""
    try:
        return language_of(unpack(request)["problem"])
    except Exception:
        return ENGLISH


def _key(ticket: str) -> str:
    return f"quaycrew:order:{ticket}"


def _text(value: bytes | None) -> str | None:
    return value.decode() if value else None
