"""Pieces shared through a real Redis. The helper is called from inside a piece, so nothing races."""

import pytest

from shared.queue import redis_pieces
from shared.queue.names import Queue
from shared.queue.orders import Order
from shared.queue.packing import pack
from shared.queue.pulses import Pulse, Pulses
from shared.queue.redis_pieces import Batch, RedisSpread, lend_a_hand
from shared.queue.settings import JobLimits
from shared.queue.worker import Worker
from shared.watch import Watch

pytestmark = pytest.mark.usefixtures("hasty_roll_call")

LONG = Queue("solver", "long")
ORDER = Order("ticket", "job", b"")
PIECES = [{"number": number} for number in range(4)]


class Recorder(Watch):
    def __init__(self):
        self.reports, self.ended = [], []

    def piece_ended(self, answer):
        self.ended.append(answer["number"])

    def report(self, done, stage):
        self.reports.append((done, stage))


@pytest.fixture
def worker(redis_url, monkeypatch):
    """One of two long-lane solvers with a pulse. A helper's turn is one piece."""
    monkeypatch.setattr(redis_pieces, "TURN_SECONDS", 0)
    worker = Worker(LONG, redis_url, JobLimits())
    for name in ("this", "other"):
        Pulses(worker.redis).beat(name, Pulse(LONG, None, "here"))
    return worker


def batch_in(worker):
    [key] = worker.redis.keys("quaycrew:pieces:*")
    return Batch(worker.redis, key.decode().rpartition(":")[2])


def spread(worker, during_first_piece, watch=None):
    """Who answered each piece."""

    def run_piece(piece, _):
        if piece["number"] == 0:
            during_first_piece()
        return piece | {"by": "owner"}

    answers = RedisSpread(worker, run_piece, ORDER)(PIECES, watch or Watch(), "Weeks")
    assert [answer["number"] for answer in answers] == [0, 1, 2, 3]
    return [answer["by"] for answer in answers]


def helping(worker, run_piece):
    return lambda: lend_a_hand(worker, run_piece, ORDER.job, ORDER.ticket, batch_in(worker).name)


def test_a_helper_runs_one_piece_and_queues_up_again(worker):
    watch = Recorder()
    by = spread(worker, helping(worker, lambda piece, _: piece | {"by": "helper"}), watch)
    assert by == ["owner", "helper", "owner", "owner"]
    assert worker.redis.llen(str(LONG)) == 2
    assert watch.reports == sorted(watch.reports)
    assert watch.ended == [0, 1, 2, 3]
    assert watch.reports[-1] == (1, "Weeks")
    assert worker.redis.keys("quaycrew:pieces:*") == worker.redis.keys("quaycrew:answers:*") == []


def test_a_helper_runs_short_pieces_until_its_turn_is_over(worker, monkeypatch):
    monkeypatch.setattr(redis_pieces, "TURN_SECONDS", 3600)
    by = spread(worker, helping(worker, lambda piece, _: piece | {"by": "helper"}))
    assert by == ["owner", "helper", "helper", "helper"]


def test_what_all_pieces_share_is_kept_in_redis_once(worker):
    batch, large = Batch(worker.redis, "name"), [str(number**3) for number in range(5_000)]
    batch.lay_out([{"problem": large, "run": run} for run in range(100)])
    assert sum(map(len, worker.redis.hvals(batch.pieces))) < 2 * len(pack(large))
    assert [batch.claim("a run") for _ in range(2)] == [
        (run, {"problem": large, "run": run}) for run in (0, 1)
    ]


def test_an_explainer_calls_on_explainers(redis_url, monkeypatch):
    monkeypatch.setattr(redis_pieces, "TURN_SECONDS", 0)
    explainers = Queue("explainer", "long")
    worker = Worker(explainers, redis_url, JobLimits())
    for name in ("this", "other"):
        Pulses(worker.redis).beat(name, Pulse(explainers, None, "here"))
    assert spread(worker, helping(worker, lambda piece, _: piece | {"by": "helper"}))[1] == "helper"
    assert (worker.redis.llen(str(explainers)), worker.redis.llen(str(LONG))) == (2, 0)


def test_nobody_waits_for_help_that_does_not_come(worker):
    assert spread(worker, lambda: None) == ["owner"] * 4


def test_a_lone_worker_calls_for_no_help(worker):
    Pulses(worker.redis).end("other")
    assert spread(worker, lambda: None) == ["owner"] * 4
    assert worker.redis.llen(str(LONG)) == 0


def test_the_piece_of_a_dead_helper_is_taken_back(worker):
    assert spread(worker, lambda: batch_in(worker).claim("a run with no pulse")) == ["owner"] * 4


def test_the_piece_of_a_helper_that_fails_is_taken_back(worker):
    assert spread(worker, helping(worker, lambda *_: 1 / 0)) == ["owner"] * 4


def test_the_pieces_are_run_though_redis_is_emptied(worker):
    assert spread(worker, worker.redis.flushall) == ["owner"] * 4


def test_a_helper_learns_that_the_job_is_cancelled(worker):
    worker.orders.stop(ORDER.ticket)
    by = spread(worker, helping(worker, lambda piece, watch: piece | {"by": watch.cancelled()}))
    assert by[1] is True


def test_the_pieces_are_run_though_redis_is_away(tmp_path):
    cut_off = Worker(LONG, f"unix://{tmp_path}/nothing", JobLimits())
    assert spread(cut_off, lambda: None) == ["owner"] * 4
