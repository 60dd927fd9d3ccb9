"""Ways to break a stack of our own in the middle of a job. Each returns once the fault is over."""

import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import psutil

from benchmarks.client import eventually
from benchmarks.pair import Pair
from benchmarks.stack import REDIS, Stack, is_alive, kill_all
from shared.documents import Document
from shared.queue.broker import connect

# Longer than every timeout and lease, so that a needless retry would show.
FROZEN_SECONDS = 13
DOWN_SECONDS = 2

Fault = Callable[[Pair, str], None]


def takers(stack: Stack, job_id: str, service: str = "solver|explainer") -> list[int]:
    """The process that took the job at each try, as the log tells it."""
    return [int(pid) for pid in re.findall(rf"(?:{service})-\w+\[(\d+)\] job={job_id} taken", stack.log())]


def child_running(stack: Stack, job_id: str) -> psutil.Process:
    return psutil.Process(eventually(lambda: takers(stack, job_id), f"a worker to take job {job_id}")[-1])


def worker_running(stack: Stack, job_id: str) -> list[psutil.Process]:
    child = child_running(stack, job_id)
    return [psutil.Process(child.ppid()), child]


@contextmanager
def frozen(*processes: psutil.Process) -> Iterator[None]:
    try:
        for process in processes:
            process.suspend()
        yield
    finally:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.resume()


@contextmanager
def held_in_mid_job(stack: Stack, kind: str, problem: Document) -> Iterator[str]:
    """The id of a job whose solver stands still until the block ends, as if in a long C call."""
    while True:
        job_id = stack.client().submit(kind, problem)
        with frozen(child_running(stack, job_id)):
            stack.client().job_when(job_id, lambda job: job["state"] != "queued")
            if f"job={job_id} done" not in stack.log():
                yield job_id
                return


def kill_child(stack: Stack, job_id: str) -> None:
    kill_all([child_running(stack, job_id)])


def kill_worker(stack: Stack, job_id: str) -> None:
    kill_all(worker_running(stack, job_id))


def freeze_worker(stack: Stack, job_id: str) -> None:
    with frozen(*worker_running(stack, job_id)):
        time.sleep(FROZEN_SECONDS)


def restart_redis(stack: Stack, _job_id: str) -> None:
    kill_all([stack.process(REDIS)])


def freeze_redis(stack: Stack, _job_id: str) -> None:
    with frozen(stack.process(REDIS)):
        time.sleep(FROZEN_SECONDS)


def empty_redis(stack: Stack, _job_id: str) -> None:
    with connect(stack.redis_url) as redis:
        redis.flushall()


def empty_redis_and_kill_worker(stack: Stack, job_id: str) -> None:
    worker = worker_running(stack, job_id)
    with frozen(*worker):
        empty_redis(stack, job_id)
        kill_all(worker)


def kill_gateway(stack: Stack, _job_id: str) -> None:
    gateway = stack.process("gateway")
    kill_all([gateway, *gateway.children()])


def kill_second_gateway(pair: Pair, _job_id: str) -> None:
    pair.restart_second()


def freeze_gateway(stack: Stack, _job_id: str) -> None:
    """It may hold a lock that the other gateway needs."""
    with frozen(*stack.process("gateway").children()):
        time.sleep(FROZEN_SECONDS)


def restart_database(pair: Pair, _job_id: str) -> None:
    with pair.postgres.stopped(crash=True):
        time.sleep(DOWN_SECONDS)


def freeze_database(pair: Pair, _job_id: str) -> None:
    with pair.postgres.frozen():
        time.sleep(FROZEN_SECONDS)


def kill_everything(stack: Stack, _job_id: str) -> None:
    stack.kill()
    stack.start()


def kill_launcher(stack: Stack, _job_id: str) -> None:
    services = stack.launcher.children(recursive=True)
    kill_all([stack.launcher])
    eventually(lambda: not any(map(is_alive, services)), "the launcher's orphans to end")
    stack.start()


FAULTS: list[Fault] = [
    kill_child,
    kill_worker,
    freeze_worker,
    restart_redis,
    freeze_redis,
    empty_redis,
    empty_redis_and_kill_worker,
    kill_gateway,
    kill_second_gateway,
    freeze_gateway,
    restart_database,
    freeze_database,
    kill_everything,
    kill_launcher,
]
