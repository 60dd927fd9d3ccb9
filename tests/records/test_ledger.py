"""Nobody's minute counts twice, and no minute that was not worked counts at all."""

from datetime import UTC, datetime

import pytest

from tests.records.offices import names, team, waive
from tests.support.builders import away, person, problem, shift, span, worked

MON, TUE, SUN = "2025-11-03", "2025-11-04", "2025-11-09"


@pytest.fixture
def office(gateway):
    office = gateway.terminal(
        problem(["ada", "bo", "cy"], [shift("a", f"{MON} 06-14"), shift("b", f"{TUE} 06-14")])
    )
    office.step("approve", {"a": team("ada")})
    return office


def times(office, employee="ada"):
    rows = office.items("work", from_=MON, to=SUN, employee=employee)
    return [f"{row['start'][-5:]}-{row['end'][-5:]}" for row in rows]


@pytest.mark.parametrize(
    ("clocked", "counted", "told"),
    [
        (["05:54-14:06"], ["05:54-14:06"], "counts in its place"),
        (["06:10-13:00"], ["06:10-13:00"], "counts in its place"),
        (["06-08"], ["06:00-08:00"], "counts in its place"),
        (["06:05-10", "10:30-14"], ["06:05-10:00", "10:30-14:00"], "counts in its place"),
        (["13-18"], ["06:00-13:00", "13:00-18:00"], "count once"),
        (["16-20", "18-22"], ["06:00-14:00", "16:00-20:00", "20:00-22:00"], "count once"),
    ],
)
def test_history_over_other_work_counts_once_and_is_reported(office, clocked, counted, told):
    report = office.post("records", {"history": worked("ada", *(f"{MON} {row}" for row in clocked))})

    assert times(office) == counted
    assert told in report["overlaps"][0]["message"]
    assert bool(office.get("attention", from_=MON)["overlaps"]) == (told == "count once")
    history = office.snapshot(shifts=["b"])["problem"]["history"]
    assert [f"{row['start'][-5:]}-{row['end'][-5:]}" for row in history] == counted


def test_a_row_with_the_same_person_and_start_replaces_the_stored_one(office):
    office.post("records", {"history": worked("bo", f"{MON} 06-14")})
    (told,) = office.post("records", {"history": worked("bo", f"{MON} 06-16")})["overlaps"]
    assert ("replaces" in told["message"], times(office, "bo")) == (True, ["06:00-16:00"])

    office.post("history", worked("bo", f"{MON} 06-12")[0], 201)
    assert (office.get("history")["total"], times(office, "bo")) == (1, ["06:00-12:00"])


def test_clock_times_keep_the_roles_the_day_and_the_break_of_a_double(gateway):
    halves = [
        shift("a", f"{SUN} 18-00", lasher=1) | {"break_minutes": 30},
        shift("b", "2025-11-10 00-06", continues="a"),
    ]
    office = gateway.terminal(problem([person("ada", "lasher")], halves))
    office.step("approve", {"a": team(("ada", "lasher")), "b": team("ada")})

    office.post("history", worked("ada", f"{SUN} 17:30-06:30")[0], 201)

    rows = office.items("work", from_=SUN, to=SUN)
    assert [(row["shift"], row["skill"], row["hours"]) for row in rows] == [
        ("a", "lasher", 6),
        ("b", "driver", 6.5),
    ]


@pytest.mark.parametrize(
    ("when", "counted"),
    [(MON, []), (f"{MON} 10-22", ["06:00-10:00"]), (f"{MON} 08-09", ["06:00-08:00", "09:00-14:00"])],
)
def test_what_an_absence_covers_is_not_worked(office, when, counted):
    absence = office.post("absences", away("ada", when)[0], 201)
    assert times(office) == counted
    office.delete("absences", absence)
    assert times(office) == ["06:00-14:00"]


def test_someone_called_back_from_leave_is_paid_unless_they_then_fall_sick(office):
    office.post("absences", away("bo", TUE, SUN)[0], 201)
    office.step("approve", {"b": team("bo")}, **waive(office.step("approve", {"b": team("bo")}, 409)))
    assert (times(office, "bo"), office.flags()) == (["06:00-14:00"], {})

    office.post("absences", away("bo", TUE)[0] | {"kind": "sick"}, 201)
    assert (times(office, "bo"), office.flags()) == ([], {"b": ["absence"]})


def test_worked_times_survive_a_withdrawal_and_count_once_after_another_approval(office):
    office.step("correct", {"a": [team("ada")[0] | span(f"{MON} 07-17")]}, reason="late ship")

    office.step("withdraw", ["a"])
    assert times(office) == ["07:00-17:00"]
    office.step("approve", ["a"])
    assert times(office) == ["07:00-17:00"]

    office.step("correct", {"a": [team("ada")[0] | span(f"{MON} 07-16")]}, reason="a slip")
    assert (times(office), office.items("history")) == (["07:00-16:00"], [])


@pytest.fixture
def ten_o_clock(monkeypatch):
    monkeypatch.setattr("gateway.terminal.now", lambda: datetime(2025, 11, 3, 9, tzinfo=UTC))


@pytest.mark.parametrize(("given", "at"), [({}, "10:00"), ({"start": f"{MON}T10:30"}, "10:30")])
def test_cover_for_a_shift_under_way_starts_now_and_the_leaver_keeps_their_minutes(
    office, ten_o_clock, given, at
):
    # Bo's rest lasts until 09:00, so he could not have begun with the shift.
    office.post("history", worked("bo", "2025-11-02 14-22")[0], 201)
    asked = office.job("candidates", shifts=["a"], seat={"shift": "a", "skill": "driver", "employee": "ada"})
    assert "bo" in names(row for row in asked["result"]["candidates"] if row["available"])

    office.step("approve", {"a": [team("bo")[0] | given]})

    assert (times(office), times(office, "bo"), office.flags()) == ([f"06:00-{at}"], [f"{at}-14:00"], {})


@pytest.mark.parametrize("clock", ["06-14", "01-09"], ids=["under way", "over"])
def test_cover_gives_no_later_seat_to_someone_who_has_come_already(gateway, ten_o_clock, clock):
    # Cy cannot stay late. Before the day began, he could have freed Ada for Bo's seat.
    shifts = [shift("early", f"{MON} {clock}"), shift("late", f"{MON} 14-22")]
    office = gateway.terminal(problem(["ada", "bo", "cy"], shifts, absences=away("cy", f"{MON} 15-23")))
    office.step("approve", {"early": team("ada"), "late": team("bo")})
    office.post("absences", away("bo", MON)[0], 201)

    result = office.job("solve", from_=MON, to=MON)["result"]

    assert result["changes"] == [{"shift": "late", "skill": "driver", "removed": "bo", "added": None}]


def test_cover_pays_nothing_to_someone_who_never_came(office, ten_o_clock):
    office.post("absences", away("ada", MON)[0], 201)
    outside = [team("bo")[0] | {"start": f"{MON}T15:00"}]
    assert "within the shift" in office.step("approve", {"a": outside}, 422)["message"]

    office.step("approve", {"a": team("bo")})

    assert (times(office), times(office, "bo")) == ([], ["10:00-14:00"])
