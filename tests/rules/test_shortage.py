"""Which seats stay open when some must."""

from collections import Counter

from tests.rules.verdicts import solved
from tests.support.builders import person, problem, rows_of, shift

FOUR = ["ada", "bea", "carlo", "dino"]


def staffed(people, *shifts, **keys):
    return Counter(row["shift"] for row in solved(problem(people, list(shifts), **keys))["assignments"])


def test_every_ship_gets_someone_before_a_short_one_is_filled_to_save_overtime():
    short, long = shift("short", "Mon 06-10", driver=2), shift("long", "Mon 06-18", driver=2)
    assert staffed(FOUR[:2], short, long, policy={"regular_weekly_hours": 4}) == {"short": 1, "long": 1}


def test_overtime_that_is_spent_on_sharing_a_shortage_is_not_claimed_as_proven():
    short, urgent = shift("short", "Mon 06-12"), shift("urgent", "Mon 06-14") | {"priority": 1}
    result = solved(problem(["ada"], [short, urgent], policy={"regular_weekly_hours": 6}))
    assert [row["shift"] for row in result["assignments"]] == ["urgent"]
    assert result["totals"]["overtime_hours"] == 2
    assert (result["bound"], result["proven"]) == ({"open_seats": 1, "overtime_hours": 0}, False)


def test_a_shortage_is_shared_in_proportion_to_need():
    assert staffed(FOUR, shift("x", "Mon 06-14", driver=6), shift("y", "Mon 06-14", driver=2)) == {
        "x": 3,
        "y": 1,
    }


def test_priority_comes_before_proportion_and_after_the_minimum():
    x, y = shift("x", "Mon 06-14", driver=4), shift("y", "Mon 06-14", driver=4) | {"priority": 1}
    assert staffed(FOUR, x, y) == {"x": 1, "y": 3}
    assert staffed(FOUR, x | {"minimum": {"driver": 3}}, y) == {"x": 3, "y": 1}
    assert staffed(FOUR, x | {"minimum": {"driver": 0}}, y) == {"y": 4}


def test_a_plan_handed_out_is_changed_for_a_minimum_but_not_for_a_priority():
    x, y = shift("x", "Mon 06-14", driver=4), shift("y", "Mon 06-14", driver=4) | {"priority": 9}
    assert staffed(FOUR, x, y, previous=[("x", who) for who in FOUR]) == {"x": 3, "y": 1}


def test_the_seats_that_the_pool_can_fill_stay_open_first():
    people = [person(who, "lasher") for who in FOUR[:2]]
    document = problem(people, [shift("s", "Mon 06-14", driver=2, lasher=2)], policy={"pool": {"lasher": 2}})
    assert {skill for _, _, skill in rows_of(solved(document))} == {"driver"}


def test_a_shortage_moves_to_the_day_that_bears_it_better():
    # Whoever works the night is lost to Tuesday, so four of the eight seats stay open either way.
    night, next_day = shift("night", "Mon 22-06", driver=4), shift("day", "Tue 08-16", driver=4)
    assert staffed(FOUR, night, next_day) == {"night": 2, "day": 2}


def test_the_halves_of_a_short_double_keep_their_scarce_role():
    people = [person("ada", "checker"), "bea"]
    first, second = (
        shift("x", "Mon 06-12", driver=3, checker=1),
        shift("y", "Mon 12-18", continues="x", driver=3, checker=1),
    )
    assert solved(problem(people, [first, second]))["totals"]["below_minimum"] == 0
