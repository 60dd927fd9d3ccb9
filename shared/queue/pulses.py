"""Which workers are alive, and what each is running. A pulse that names a run is that run's lease."""

import json
import time
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from redis import Redis

from shared.queue.names import Queue

BEAT_SECONDS = 1.0
PULSE_LASTS_SECONDS = 6
CALLS_MISSED = 4
_WORKERS = "quaycrew:workers"


@dataclass(frozen=True)
class Pulse:
    queue: Queue
    run: str | None
    host: str


class Pulses:
    def __init__(self, redis: Redis) -> None:
        self.redis = redis

    def beat(self, worker: str, pulse: Pulse) -> None:
        both = self.redis.pipeline()
        both.set(_key(worker), json.dumps([*pulse.queue, pulse.run, pulse.host]), ex=PULSE_LASTS_SECONDS)
        both.sadd(_WORKERS, worker)
        both.execute()

    def end(self, worker: str) -> None:
        self.redis.delete(_key(worker))

    def read(self) -> list[Pulse]:
        members: Any = self.redis.smembers(_WORKERS)
        workers = [member.decode() for member in members]
        texts: Any = self.redis.mget([_key(worker) for worker in workers]) if workers else []
        if gone := [worker for worker, text in zip(workers, texts, strict=True) if text is None]:
            self.redis.srem(_WORKERS, *gone)
        beats = [json.loads(text) for text in texts if text]
        return [Pulse(Queue(service, lane), run, host) for service, lane, run, host, *_ in beats]


class RollCall:
    """Finds the runs that no pulse has named for several calls in a row.

    It counts calls and not seconds, so it trusts no other machine's clock, and time in which the caller
    was frozen, or could not reach Redis, is held against nobody.
    """

    def __init__(self) -> None:
        self._missed: dict[str, int] = {}
        self._next_call = 0.0

    def lost(self, expected: Iterable[str], pulses: Iterable[Pulse]) -> set[str]:
        if time.monotonic() < self._next_call:
            return set()
        self._next_call = time.monotonic() + BEAT_SECONDS
        absent = set(expected) - {pulse.run for pulse in pulses}
        self._missed = {run: self._missed.get(run, 0) + 1 for run in absent}
        return {run for run, missed in self._missed.items() if missed > CALLS_MISSED}

    def start_again(self) -> None:
        """After an outage, in which the workers could not beat either."""
        self._missed = {}


def _key(worker: str) -> str:
    return f"quaycrew:pulse:{worker}"
