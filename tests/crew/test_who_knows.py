"""The planner's list of whom to ring."""

from tests.crew.quay import MONDAY, TUESDAY, Phone, cancel, delay, knowing, shift, states
from tests.records.offices import ago, team, waive


def say(office, state, *rows, status=200):
    items = [{"key": row["key"], "edition": row["edition"]} for row in rows]
    return office.post("who-knows", {"items": items, "state": state}, status)


def test_a_day_and_a_shift_list_their_people_with_their_numbers(office):
    office.step("approve", {"a": team("ada", ("cy", "foreman")), "b": team("bo")})
    office.step("draft", {"c": team("di")})
    Phone(office, "cy").look()
    assert states(office) == {("ada", "a"): "ring", ("cy", "a"): "told", ("bo", "b"): "ring"}
    assert knowing(office, shift="a") == knowing(office, from_=MONDAY, to=MONDAY)
    assert [
        (row["phone"], row["has_link"], row["notice"]) for row in knowing(office, shift="a").values()
    ] == [
        ("+44 7700 900001", False, None),
        (None, True, None),
    ]
    assert knowing(office, shift="c") == {}
    assert "'z'" in office.get("who-knows", 422, shift="z")["message"]


def test_a_change_brings_back_only_those_whom_it_touches(office):
    office.step("approve", {"a": team("ada", ("cy", "foreman"))})
    say(office, "confirmed", *knowing(office).values())
    office.step("approve", {"a": team("bo", ("cy", "foreman"))})
    assert states(office) == {("ada", "a"): "ring", ("bo", "a"): "ring", ("cy", "a"): "confirmed"}
    dropped = knowing(office)["ada", "a"]
    assert (dropped["seat"]["cancelled"], dropped["known"]["cancelled"]) == (True, False)


def test_a_change_that_is_taken_back_needs_ringing_only_for_those_who_heard_of_it(office):
    office.step("approve", {"a": team("ada", ("cy", "foreman"))})
    say(office, "confirmed", *knowing(office).values())
    office.step("withdraw", ["a"])
    Phone(office, "cy").look()
    office.step("approve", ["a"])
    assert states(office) == {("ada", "a"): "confirmed", ("cy", "a"): "ring"}


def test_a_day_lists_those_who_still_think_that_they_work_on_it(office):
    office.step("approve", {"a": team("ada")})
    say(office, "told", *knowing(office).values())
    delay(office, "a", 24 * 60)
    assert states(office, from_=MONDAY, to=MONDAY) == {("ada", "a"): "ring"}
    say(office, "told", *knowing(office).values())
    assert (states(office, from_=MONDAY, to=MONDAY), len(states(office, from_=TUESDAY, to=TUESDAY))) == (
        {},
        1,
    )


def test_a_planners_word_is_of_what_they_read_and_can_be_taken_back(office, gateway):
    office.step("approve", {"a": team("ada")})
    (read,) = knowing(office).values()
    cancel(office, "a")
    assert say(office, "told", read, status=409)["conflict"] == "stale"
    (read,) = knowing(office).values()
    say(gateway.terminal({"timezone": "UTC"}), "told", read, status=409)
    assert [say(office, state, read)["items"][0]["state"] for state in ("confirmed", "told", "ring")] == [
        "confirmed",
        "told",
        "ring",
    ]


def test_someone_absent_is_not_rung_unless_they_are_called_back(office):
    office.step("approve", {"a": team("ada")})
    for employee, day in (("ada", MONDAY), ("bo", TUESDAY)):
        office.post("absences", {"employee": employee, "start": day, "end": day}, 201)
    office.step("approve", {"a": team("di")})
    office.step("approve", {"b": team("bo")}, **waive(office.step("approve", {"b": team("bo")}, 409)))
    assert states(office) == {("ada", "a"): "away", ("di", "a"): "ring", ("bo", "b"): "ring"}


def test_a_preview_posts_nothing_and_past_work_is_not_ahead(office):
    office.post("shifts", shift("old", ago(7), "Delta"), 201)
    office.step("approve", {"old": team("ada"), "a": team("ada")})
    before = knowing(office)
    row = {"id": "a", "version": office.one("shifts", "a")["version"]}
    office.post("shifts/cancel", {"shifts": [row]}, dry_run=True)
    assert (knowing(office), list(before)) == (before, [("ada", "a")])
    assert knowing(office, shift="old")["ada", "old"]["ended"]
