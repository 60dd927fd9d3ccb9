import pytest

from tests.records.offices import team
from tests.ships.quay import TUE, WED, call, people, shift


@pytest.fixture
def short(quay):
    """Five drivers are needed and one is approved. The pool has three."""
    return quay(shift("s", drivers=5), policy={"pool": {"driver": 3}}).approve(s="ada")


def order(office, *ids):
    return office.post("pool/order", {"shifts": office.named(*ids)})


def set_seats(office, seats, status=200):
    rows = [{"skill": "driver"} | seat for seat in seats]
    return office.post("pool/seats", {"shifts": [office.named("s")[0] | {"seats": rows}]}, status)


def line(office, *keys):
    (found,) = office.get("pool", from_=TUE, to=WED)["items"]
    return [found[key] for key in keys]


def test_open_seats_become_an_order_as_far_as_the_pool_goes(short):
    assert line(short, "open", "can_order", "ordered") == [4, 3, 0]
    order(short, "s")
    order(short, "s")
    assert line(short, "open", "can_order", "ordered") == [1, 0, 3]
    assert (short.plan("s")["open_seats"], short.plan("s")["state"]) == (1, "approved")


def test_ordered_seats_are_covered_for_the_solver_and_in_nobodys_hours(short):
    order(short, "s")
    set_seats(short, [{"state": "confirmed", "name": " Gino "}, {"state": "confirmed"}, {}])
    assert line(short, "ordered", "confirmed", "names") == [1, 2, ["Gino"]]
    result = short.job("solve", from_=TUE, to=TUE)["result"]
    assert (result["status"], len(result["assignments"])) == ("complete", 2)
    assert short.worked() == {"ada": 8}


def test_a_team_cannot_also_take_the_pools_seats(quay):
    office = quay(shift("s", drivers=2, pool={"driver": 1})).approve(s="ada")
    order(office, "s")
    assert [row["rule"] for row in office.step("approve", {"s": team("ada", "ivo")}, 409)["violations"]] == [
        "headcount"
    ]


def test_no_more_is_ordered_than_is_supplied_and_open(short):
    assert "supplies 3" in set_seats(short, [{}] * 4, 422)["message"]
    assert "supplies none" in set_seats(short, [{"skill": "lasher"}], 422)["message"]
    short.change("shifts", "s", needs={"driver": 2})
    assert "leaves 1" in set_seats(short, [{}] * 2, 409)["message"]
    assert short.plan("s")["pool"] == []


def test_a_smaller_shift_gives_up_unconfirmed_seats_first(short):
    set_seats(short, [{}, {"state": "confirmed", "name": "Gino"}, {}])
    short.change("shifts", "s", needs={"driver": 2})
    assert line(short, "ordered", "names") == [0, ["Gino"]]
    assert short.flagged() == []


def test_the_pool_must_hear_of_a_delay_and_of_a_cancellation(short):
    set_seats(short, [{"state": "confirmed", "name": "Gino"}])
    assert "Tell the pool" in short.delay("s", 2)["notes"][0]
    assert line(short, "start", "ordered", "confirmed", "names") == [f"{TUE}T08:00", 1, 0, ["Gino"]]
    assert "Tell the pool" in short.do("cancel", "s")["notes"][0]
    assert line(short, "open", "ordered", "cancelled") == [0, 0, 1]


def test_a_name_can_be_given_after_the_work(short, clock):
    order(short, "s")
    clock(f"{WED}T09:00")
    short.step("correct", {"s": team("ada")}, reason="as planned")
    set_seats(short, [{"name": "Gino"}, {}, {}])
    assert line(short, "names") == [["Gino"]]


def test_the_solver_leaves_open_what_the_pool_can_fill_and_the_call_is_then_covered(quay):
    staff = [person | {"skills": ["driver", "lasher"]} for person in people("ada", "ivo", "eva")]
    row = shift("s", needs={"driver": 2, "lasher": 2}, call="V1")
    office = quay(row, employees=staff, calls=[call()], policy={"pool": {"driver": 2}})
    assert [seat["skill"] for seat in office.solve_and_approve(TUE)["open_seats"]] == ["driver"]
    order(office, "s")
    staffing = office.one("calls", "V1")["staffing"]
    assert (staffing["covered"], staffing["pool"]) == (4, 1)
