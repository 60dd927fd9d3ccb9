from tests.records.offices import names, team
from tests.ships.quay import TUE, WED, double, seats, shift


def test_a_cancelled_shift_stays_on_record_frees_its_people_and_is_planned_no_more(quay):
    office = quay(shift("s"), shift("t", exclude=["ivo"])).approve(s="ada")
    assert seats(office.do("cancel", "s", dry_run=True)) == [("s", "ada", None)]
    assert office.crew("s") == "ada"
    office.do("cancel", "s", reason="weather")
    plan = office.plan("s")
    assert (plan["state"], plan["cancellation"]["reason"], plan["open_seats"]) == ("cancelled", "weather", 0)
    assert office.worked() == {}
    planned = office.job("solve", from_=TUE, to=TUE)["result"]["assignments"]
    assert [(row["shift"], row["employee"]) for row in planned] == [("t", "ada")]
    assert "cancelled" in office.step("approve", {"s": team("ivo")}, 409)["message"]
    assert "cancelled" in office.do("cancel", "s", 409)["message"]


def test_restoring_brings_back_each_plan_as_it_was(quay):
    office = quay(shift("s"), shift("t", WED), shift("u", WED)).approve(s="ada")
    office.step("draft", {"t": team("ivo")})
    office.do("cancel", "s t u")
    assert seats(office.do("restore", "s t u")) == [("s", None, "ada")]
    assert [office.plan(key)["state"] for key in "stu"] == ["approved", "draft", "none"]
    assert names(office.plan("t")["draft"]) == ["ivo"]
    assert "not cancelled" in office.do("restore", "s", 409)["message"]


def test_someone_booked_elsewhere_meanwhile_is_replaced_on_the_restored_shift(quay):
    office = quay(shift("s"), shift("t")).approve(s="ada")
    office.do("cancel", "s")
    office.approve(t="ada").do("restore", "s")
    assert (office.crew("s"), office.crew("t")) == ("ivo", "ada")


def test_someone_deleted_meanwhile_is_replaced(quay):
    office = quay(shift("s")).approve(s="ada")
    office.do("cancel", "s")
    office.delete("employees", office.one("employees", "ada"))
    assert seats(office.do("restore", "s")) == [("s", None, "ivo")]


def test_half_a_double_leaves_it_and_joins_it_again(quay):
    office = quay(*double()).approve(a="ada", b="ada")
    office.do("cancel", "a")
    assert (office.one("shifts", "b")["continues"], office.worked()) == (None, {"ada": 5})
    office.do("cancel", "b")
    office.do("restore", "b")
    office.do("restore", "a")
    assert (office.one("shifts", "b")["continues"], office.worked()) == ("a", {"ada": 10})
    assert office.flagged() == []


def test_a_double_cancelled_whole_may_come_back_by_halves(quay):
    office = quay(*double()).approve(a="ada", b="ada")
    office.do("cancel", "a b")
    office.do("restore", "a")
    assert office.worked() == {"ada": 5}
    office.do("restore", "b")
    assert (office.one("shifts", "b")["continues"], office.worked()) == ("a", {"ada": 10})


def test_the_time_worked_before_a_cancellation_stays_paid(quay, clock):
    office = quay(shift("s")).approve(s="ada")
    clock(f"{TUE}T08:30")
    assert "stays on record" in office.do("cancel", "s")["notes"][0]
    assert office.worked() == {"ada": 2.5}
    office.do("restore", "s")
    assert (office.plan("s")["state"], office.worked()) == ("draft", {"ada": 2.5})
