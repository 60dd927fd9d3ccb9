"""What only shifts have: made-up ids, doubles and copies."""

import pytest

from tests.records.offices import team
from tests.support.builders import day, problem, shift, span

LATE_DOUBLE = [shift("a", "Mon 18-00", include=["ada"]), shift("b", "Tue 00-06", continues="a")]


@pytest.fixture
def office(gateway):
    return gateway.terminal(problem(["ada", "bo"], LATE_DOUBLE))


def test_a_shift_without_an_id_gets_the_first_free_one_of_its_day(office):
    row = {"needs": {"driver": 1}} | span("Wed 06-14")
    office.post("shifts", row | {"id": "2027-05-05-2"}, 201)
    assert [office.post("shifts", row, 201)["id"] for _ in range(2)] == ["2027-05-05-1", "2027-05-05-3"]


def test_a_second_half_counts_for_the_first_ones_day_while_they_are_joined(office):
    first, second = office.items("shifts", from_=day("Mon"), to=day("Mon"))
    assert (first["continued_by"], second["day"]) == ("b", day("Mon"))

    parted = office.patch("shifts", second, continues=None)
    assert (parted["day"], office.one("shifts", "a")["continued_by"]) == (day("Tue"), None)
    assert office.patch("shifts", parted, continues="a")["day"] == day("Mon")


def test_a_second_half_follows_its_first_to_another_day(office):
    office.post("records", {"shifts": [{"id": "a"} | span("Mon 23-02"), {"id": "b"} | span("Tue 02-06")]})
    office.patch("shifts", office.one("shifts", "a"), start="2027-05-04T00:30")
    assert office.one("shifts", "b")["day"] == day("Tue")


def test_no_edit_can_spoil_a_double(office):
    first = office.one("shifts", "a")
    office.post("shifts", shift("early", "Mon 12-18"), 201)

    assert "two hours" in office.patch("shifts", first, 422, end="2027-05-03T21:00")["message"]
    for refusal in (
        office.patch("shifts", first, 422, continues="early"),
        office.patch("shifts", first, 422, continues="a"),
        office.post("shifts", shift("rival", "Tue 01-05", continues="a"), 422),
        office.post("shifts", shift("third", "Tue 06-08", continues="b"), 422),
    ):
        assert "one double at most" in refusal["message"]
    assert "no known shift" in office.post("shifts", shift("c", "Wed 06-08", continues="x"), 422)["message"]


def test_deleting_a_first_half_leaves_the_second_by_itself(office):
    office.delete("shifts", office.one("shifts", "a"))
    (left,) = office.items("shifts")
    assert (left["id"], left["continues"], left["day"]) == ("b", None, day("Tue"))


def test_an_approved_shift_keeps_its_times_and_its_double(office):
    office.step("approve", {"a": team("ada"), "b": team("ada")})
    first, second = office.items("shifts")

    for refusal in (
        office.patch("shifts", first, 409, start="2027-05-03T17:00"),
        office.patch("shifts", second, 409, continues=None),
        office.delete("shifts", first, 409),
        office.post("records", {"shifts": [{"id": "b", "end": "2027-05-04T07:00"}]}, 422),
    ):
        assert "withdraw" in refusal["message"]
    assert office.patch("shifts", first, needs={"driver": 3})["plan"]["open_seats"] == 2


def test_a_double_is_copied_whole_without_its_plan(office):
    office.step("draft", {"a": team("ada")})

    first, second = office.post("shifts/copy", {"shifts": ["b"], "to": day("next Wed")}, 201)["items"]

    assert (first["id"], first["start"], first["include"]) == ("2027-05-12-1", "2027-05-12T18:00", [])
    assert (second["continues"], second["start"], second["day"]) == (
        first["id"],
        "2027-05-13T00:00",
        "2027-05-12",
    )
    assert first["plan"]["state"] == "none"


def test_a_copy_keeps_its_clock_times_across_a_change_of_clocks_and_its_pins_if_asked(office):
    first, second = office.post("shifts/copy", {"shifts": ["a"], "to": "2027-10-30", "pins": True}, 201)[
        "items"
    ]
    assert (second["end"], first["include"]) == ("2027-10-31T06:00", [{"employee": "ada", "skill": None}])


@pytest.mark.parametrize(
    ("to", "named"), [("2027-03-27", "does not exist"), ("2199-12-31", "outside the years")]
)
def test_a_copy_to_an_impossible_time_makes_nothing(office, to, named):
    office.patch("shifts", office.one("shifts", "b"), end="2027-05-04T02:30")
    assert named in office.post("shifts/copy", {"shifts": ["a"], "to": to}, 422)["message"]
    assert office.get("shifts")["total"] == 2


@pytest.mark.parametrize("given", [{}, {"id": "2027-05-05-1"}])
def test_an_approval_meant_for_a_deleted_shift_lands_on_no_other(office, given):
    row = {"needs": {"driver": 1}} | span("Wed 06-14") | given
    old = office.post("shifts", row, 201)
    office.delete("shifts", old)
    new = office.post("shifts", row, 201)

    late = {"shifts": [{"id": old["id"], "version": old["version"], "team": team("ada")}]}
    office.post("plans/approve", late, 409 if given else 422)
    assert office.plan(new["id"])["state"] == "none"
