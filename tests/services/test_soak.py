"""The soak and the load test: a short run, and that their checks can fail."""

from random import Random

from benchmarks import faults
from benchmarks.client import eventually
from benchmarks.memory import Memory
from benchmarks.pair import Pair
from benchmarks.promises import Accepted, changed, double_bookings, due_flags, lost_notices
from benchmarks.receiver import Receiver
from benchmarks.workday import Workday
from tests.support.postgres import PostgresServer


def shift(name, start="08", end="14", flags=(), version=1):
    times = {"start": f"2027-05-03T{start}:00", "end": f"2027-05-03T{end}:00"}
    plan = {"approved": [{"employee": "ada", "skill": "driver"} | times], "draft": None, "flags": flags}
    return {"id": name, "version": version, "plan": plan} | times


def test_offices_lose_nothing_when_the_database_crashes_and_a_gateway_dies(tmp_path):
    with (
        PostgresServer() as postgres,
        Receiver() as receiver,
        Pair(tmp_path, postgres, **receiver.settings(delay=0)) as pair,
        Workday(pair, 4, Random(1)) as workday,
    ):

        def approvals():
            return workday.outcomes().get("approve", [0])[0]

        for fault in (faults.restart_database, faults.kill_second_gateway):
            eventually(lambda before=approvals(): approvals() > before, "an approval")  # noqa: B008
            fault(pair, "")
            pair.wait_until_ready()
            workday.inspect()
        workday.check_audit_trail()
        workday.close()
        workday.check_notices(receiver)
    assert receiver.notices()
    assert workday.failures == []


def test_a_double_booking_is_found():
    assert double_bookings([shift("a"), shift("b", "13", "19")]) == ["ada is booked on both a and b"]
    assert double_bookings([shift("a"), shift("b", "14", "20")]) == []


def test_a_lost_change_is_found_even_while_another_is_in_doubt():
    accepted = shift("a", version=2)
    assert not changed(accepted, accepted, may_be_newer=False)
    assert not changed(accepted, shift("a", "09", version=3), may_be_newer=True)
    assert changed(accepted, shift("a", "09", version=3), may_be_newer=False)
    assert changed(accepted, shift("a", "09", version=1), may_be_newer=True)


def test_a_change_is_explained_by_any_offices_answer_or_by_a_lost_one():
    old, new, newer = (shift("a", hour, version=int(hour)) for hour in ("08", "09", "10"))
    accepted = Accepted()
    accepted.note([new, old])
    assert [len(accepted.lost([now])) for now in (old, new, newer)] == [1, 0, 1]
    assert [len(accepted.so_far().lost([now])) for now in (old, new, newer)] == [1, 0, 0]
    accepted.doubt("b")
    assert accepted.lost([newer])
    accepted.doubt("a")
    assert not accepted.lost([newer])
    accepted.settle([new])
    assert accepted.lost([newer])


def test_a_missing_flag_is_found():
    flagged = shift("a", flags=[{"employee": "ada", "cause": "absence", "rule": "absence"}])
    away = {"employee": "ada", "start": "2027-05-03", "end": "2027-05-03"}
    assert due_flags([flagged], [{"id": "ada", "skills": []}], [away]) == {
        "ada is absent from a": True,
        "ada lacks the skill for a": False,
    }


def test_a_lost_notice_is_found_though_a_later_one_has_come():
    early, late, last = (shift("a", hour)["plan"]["approved"][0] for hour in ("08", "09", "10"))
    notices = [
        {"employee": "ada", "changes": [{"shift": "a", "before": before, "after": after}]}
        for before, after in ((None, early), (early, late), (late, last))
    ]
    assert lost_notices(notices, [shift("a", "10")]) == []
    for lost in range(3):
        assert len(lost_notices(notices[:lost] + notices[lost + 1 :], [shift("a", "10")])) == 1
    assert len(lost_notices(notices, [])) == 1


def test_creeping_memory_is_found_in_any_service_though_its_process_is_replaced():
    memory, creeping = Memory(), [147 + step / 5 for step in range(100)]
    memory.readings["gateway"][1] = creeping
    memory.readings["solver"] |= {2: creeping, 3: creeping[:20]}
    memory.readings["explainer"][4] = [50] * 10 + [64, 65] * 44 + [90, 64]
    assert memory.growing() == ["gateway", "solver"]
