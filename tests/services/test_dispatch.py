"""The dispatcher on real records and a real Redis. The test plays the workers, one move at a time."""

import json
from collections import Counter
from datetime import timedelta

import pytest
from sqlalchemy import func, select, update

from gateway.auth.caller import PLANNER, Caller
from gateway.auth.tokens import caller_for, issue_token
from gateway.database import now
from gateway.errors import ApiError
from gateway.jobs.desk import Desk
from gateway.jobs.events import PIECE_BYTES, job_events
from gateway.jobs.settings import JobSettings
from gateway.jobs.tables import Job, JobDocument
from gateway.jobs.turns import lane_for
from gateway.migrations import open_database
from gateway.settings import Settings
from shared.demo import make_terminal
from shared.queue.broker import connect
from shared.queue.names import QUEUES, Queue
from shared.queue.orders import Orders
from shared.queue.packing import pack, unpack
from shared.queue.pulses import CALLS_MISSED, Pulse, Pulses
from shared.schemas.request import read_request

pytestmark = pytest.mark.usefixtures("hasty_roll_call")

SOLVER, EXPLAINER = Queue("solver", "quick"), Queue("explainer", "quick")
DAY = make_terminal(staff=20, days=1)
SOLVE = {"kind": "solve", "problem": DAY}
CHECK = {"kind": "check", "problem": DAY, "plan": {"assignments": []}}
SETTINGS = JobSettings(waiting_per_office=6, tries=2)


class Port:
    """A gateway's desk, with an idle worker on each queue."""

    def __init__(self, database, redis_url):
        self.database, self.redis_url = database, redis_url
        self.desk = Desk(database, redis_url, SETTINGS)
        self.redis = connect(redis_url)
        self.orders, self.pulses = Orders(self.redis), Pulses(self.redis)
        for queue in QUEUES:
            self.beat(queue)

    def beat(self, queue, run=None):
        self.pulses.beat(str(queue), Pulse(queue, run, "here"))

    def submit(self, request=SOLVE, office="Quay", **options):
        return self.desk.submit(request, Caller(office, PLANNER), None, **options)

    def rounds(self, count=1):
        for _ in range(count):
            self.desk.courier.dispatcher.run_round()

    def lease_runs_out(self):
        self.rounds(CALLS_MISSED + 1)

    def take(self, queue=SOLVER):
        self.rounds()
        [job] = [job for job in self.desk.store.handed_out() if job.queue == queue]
        assert self.redis.rpop(str(queue)), "no Celery message was sent"
        order = self.orders.take(job.ticket, "a worker")
        self.beat(queue, order.ticket)
        self.rounds()
        return order

    def finish(self, order, answer):
        self.orders.finish(order.ticket, pack(answer))
        self.rounds()

    def __getitem__(self, job):
        return self.desk.store.find(job.id)


@pytest.fixture(params=["sqlite", "postgresql"])
def port(request, tmp_path, redis_url):
    url = request.getfixturevalue("postgres_url") if request.param == "postgresql" else None
    database = open_database(Settings(tmp_path, url))
    yield Port(database, redis_url)
    database.close()


def test_a_solve_goes_through_the_solver_and_then_the_explainer(port):
    job = port.submit()
    solving = port.take()
    port.orders.report(solving.ticket, 0.5, "Monday")
    port.rounds()
    assert (port[job].state, port[job].progress, port[job].stage) == ("running", 0.45, "Monday")

    port.finish(solving, {"a": "draft"})
    explaining = port.take(EXPLAINER)
    assert (unpack(explaining.request), unpack(explaining.draft)) == (SOLVE, {"a": "draft"})
    port.finish(explaining, {"a": "result"})
    assert (port[job].state, port[job].progress) == ("succeeded", 1)
    assert port.desk.result(port[job]) == {"a": "result"}


def test_streams_of_one_job_each_get_the_whole_result_from_one_reading(port, monkeypatch):
    with port.database.writing() as session:
        caller = caller_for(session, issue_token(session, "Quay", PLANNER, None)[1])
    job, result = port.submit(CHECK), {"long": "é" * PIECE_BYTES}
    streams = [job_events(port.desk, job, caller) for _ in range(3)]
    assert all(next(stream).startswith(b"event: progress") for stream in streams)
    port.finish(port.take(EXPLAINER), result)

    readings, read = [], port.desk.result
    monkeypatch.setattr(port.desk, "result", lambda ended: readings.append(ended.id) or read(ended))
    for stream in streams:
        pieces = list(stream)
        assert max(map(len, pieces)) <= PIECE_BYTES
        assert json.loads(b"".join(pieces).partition(b"event: end\ndata: ")[2])["result"] == result
    assert readings == [job.id]

    # The copy is let go with the last stream, so a latecomer reads afresh.
    list(job_events(port.desk, job, caller))
    assert readings == [job.id, job.id]


def test_offices_take_turns_however_many_jobs_one_has_sent(port):
    flood = [port.submit(CHECK, "Flood").id for _ in range(5)]
    quiet = [port.submit(CHECK, "Quiet").id for _ in range(2)]
    urgent = port.submit(CHECK, "Flood", urgent=True).id
    served = []
    for _ in range(8):
        order = port.take(EXPLAINER)
        served.append(order.job)
        port.finish(order, {})
    assert served == [urgent, flood[0], flood[1], quiet[0], flood[2], quiet[1], flood[3], flood[4]]


def test_offices_that_always_have_one_job_waiting_do_not_starve_a_flood(port):
    flood = [port.submit(CHECK, "Flood") for _ in range(4)]
    offices = {port.submit(CHECK, office).id: office for office in "AB"}
    for _ in range(12):
        order = port.take(EXPLAINER)
        if office := offices.get(order.job):
            offices[port.submit(CHECK, office).id] = office
        port.finish(order, {})
    assert [port[job].state for job in flood] == ["succeeded"] * 4


def test_an_office_past_its_limit_is_refused_and_no_other_is(port):
    jobs = [port.submit() for _ in range(SETTINGS.waiting_per_office)]
    with pytest.raises(ApiError, match="6 unfinished jobs") as refusal:
        port.submit()
    assert refusal.value.code == 429
    port.desk.cancel(jobs[0])
    assert port.submit().state == "queued"
    assert port.submit(office="Another").state == port.submit(CHECK, urgent=True).state == "queued"


def test_a_job_that_waits_is_sent_once_and_charged_nothing(port):
    job = port.submit()
    port.rounds(5 * CALLS_MISSED)
    assert port.redis.llen(str(SOLVER)) == 1
    # Taken after a long wait, and the worker's pulse has yet to say so.
    ticket = port[job].ticket
    port.orders.take(ticket, "a worker")
    port.rounds(2)
    assert (port[job].ticket, port[job].workers_lost) == (ticket, 0)


def test_a_lost_message_is_sent_again_and_the_order_is_still_taken_once(port):
    job = port.submit()
    port.rounds()
    port.redis.delete(str(SOLVER))
    port.lease_runs_out()
    order = port.take()
    assert port.orders.take(order.ticket, "another worker") is None
    assert port.orders.take(order.ticket, "a worker") == order
    assert port[job].workers_lost == 0


def test_a_job_whose_worker_lives_keeps_its_lease_though_redis_is_emptied(port):
    job = port.submit(CHECK)
    order = port.take(EXPLAINER)
    port.redis.flushall()
    port.rounds()
    port.beat(EXPLAINER, order.ticket)
    port.rounds(5 * CALLS_MISSED)
    port.finish(order, {"first": "try"})
    assert port.desk.result(port[job]) == {"first": "try"}


def test_only_a_dead_worker_counts_as_a_try(port):
    job = port.submit()
    for _ in range(SETTINGS.tries):
        port.orders.give_back(port.take().ticket)
        port.beat(SOLVER)
        port.lease_runs_out()
    assert (port[job].state, port[job].workers_lost) == ("running", 0)
    for _ in range(SETTINGS.tries):
        port.take()
        port.beat(SOLVER)
        port.lease_runs_out()
    assert port[job].state == "failed"
    assert "solver died 2 times" in port[job].error


def test_the_late_answer_of_a_try_that_was_given_up_does_not_count(port):
    job = port.submit(CHECK)
    first = port.take(EXPLAINER)
    port.beat(EXPLAINER)
    port.lease_runs_out()
    assert port.orders.told_to_stop(first.ticket)
    second = port.take(EXPLAINER)
    port.finish(first, {"try": 1})
    assert port[job].state == "running"
    port.finish(second, {"try": 2})
    assert port.desk.result(port[job]) == {"try": 2}


def test_two_gateways_that_see_the_same_job_change_it_once(port):
    job, other = port.submit(CHECK), Desk(port.database, port.redis_url, SETTINGS)
    port.take(EXPLAINER)
    assert not other.lifecycle.hand_out(job, "a second ticket")
    seen = port[job]
    assert other.lifecycle.take_answer(seen, pack({"by": "other"}))
    assert not port.desk.lifecycle.take_answer(seen, pack({"by": "this"}))
    assert not port.desk.lifecycle.retry(seen, worker_lost=True)
    assert port.desk.result(port[job]) == {"by": "other"}


def test_a_job_cancelled_before_it_starts_never_runs(port):
    job = port.submit()
    port.rounds()
    ticket = port[job].ticket
    port.desk.cancel(job)
    assert port[job].state == "cancelled"
    port.rounds()
    assert port.orders.take(ticket, "a worker") is None
    assert port.desk.store.handed_out() == []


def test_a_cancel_reaches_the_worker_though_redis_lost_it_and_the_draft_is_explained(port):
    job = port.submit()
    order = port.take()
    port.desk.cancel(job)
    port.rounds()
    port.redis.flushall()
    port.beat(EXPLAINER)
    port.rounds()
    assert port.orders.told_to_stop(order.ticket)
    port.finish(order, {"best": "so far"})
    port.finish(port.take(EXPLAINER), {"explained": True})
    assert (port[job].state, port.desk.result(port[job])) == ("cancelled", {"explained": True})


def test_a_workers_reason_for_failing_is_kept(port):
    job = port.submit()
    port.orders.fail(port.take().ticket, "Out of\0 memory \ud800")
    port.rounds()
    assert (port[job].state, port[job].error) == ("failed", "Out of memory ?")


def test_old_jobs_expire_with_their_documents_and_unfinished_ones_never_do(port):
    old, recent, unkept, waiting = port.submit(), port.submit(), port.submit(kept=False), port.submit()
    for job, days in [(old, 31), (recent, 29), (unkept, 0.01)]:
        port.desk.cancel(job)
        with port.database.writing() as session:
            session.execute(update(Job).filter_by(key=job.key).values(finished_at=now() - timedelta(days)))
            session.execute(update(Job).values(created_at=now() - timedelta(99)))
    port.rounds()
    assert [port[job] is not None for job in (old, recent, unkept, waiting)] == [False, True, False, True]
    with port.database.reading() as session:
        assert session.scalar(select(func.count()).select_from(JobDocument)) == 2


def test_a_check_that_is_waited_for_is_refused_when_redis_is_away(tmp_path):
    desk = Desk(open_database(Settings(tmp_path)), f"unix://{tmp_path}/nothing", SETTINGS)
    desk.courier.start()
    try:
        with pytest.raises(ApiError, match="nothing was changed: Redis is not available") as refusal:
            desk.run_check(CHECK, Caller("Quay", PLANNER), None)
    finally:
        desk.courier.stop()
    assert refusal.value.code == 503
    assert desk.store.next_in(Counter(QUEUES)) == []


def test_a_cancelled_check_ends_at_once_and_its_worker_may_be_ended_but_not_a_drafts(port):
    check, solve = port.submit(CHECK), port.submit()
    checking = port.take(EXPLAINER)
    port.desk.cancel(check)
    assert port[check].state == "cancelled"
    port.finish(port.take(), {"a": "draft"})
    port.desk.cancel(solve)
    explaining = port.take(EXPLAINER)
    assert port.orders.told_to_stop(explaining.ticket)
    assert [port.orders.may_be_ended(order.ticket) for order in (checking, explaining)] == [True, False]


@pytest.mark.parametrize(
    ("request_", "lane"),
    [
        ({"kind": "solve", "problem": make_terminal(days=7)}, "quick"),
        ({"kind": "solve", "problem": make_terminal(staff=20, days=9)}, "long"),
        ({"kind": "solve", "problem": make_terminal(staff=800, days=3)}, "long"),
        ({"kind": "simulate", "problem": DAY}, "long"),
        (CHECK | {"problem": make_terminal(days=9)}, "long"),
        (CHECK | {"problem": make_terminal(days=9), "days": [DAY["shifts"][0]["start"][:10]]}, "quick"),
    ],
)
def test_a_jobs_lane_follows_the_work_in_it(request_, lane):
    assert lane_for(read_request(request_)) == lane
