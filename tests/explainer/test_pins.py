"""Why a pin is not kept, and which pins conflict."""

from hypothesis import given

from tests.explainer.asking import causes_of, check, only
from tests.explainer.edits import edit_of, relaxed
from tests.support.builders import away, person, problem, shift, solve
from tests.support.exhaustive import best_plan
from tests.support.strategies import dice, random_problem, seeded


def conflicts(result):
    return [
        ({(pin["shift"], pin["employee"]) for pin in conflict["pins"]}, conflict["rules"])
        for conflict in result["pin_conflicts"]
    ]


def test_an_absent_pin_has_the_absence_as_its_cause_and_a_recall_as_its_repair():
    result = solve(problem(["a", "b"], [shift("s", "Mon 06-14", include=["a"])], absences=away("a", "Mon")))

    pin = only(result["violations"], "included")
    assert causes_of(pin) == {("a", "absence")}
    assert relaxed(only(pin["suggestions"])) == {("absence", "a")}
    assert result["pin_conflicts"] == []


def test_a_pin_overlooked_by_hand_takes_the_seat_from_someone_unpinned():
    document = problem(["a", "b", "c"], [shift("s", "Mon 06-14", include=["a", "b"], driver=2)])

    pin = only(check(document, [("s", "b"), ("s", "c")])["violations"])

    assert causes_of(pin) == {("a", "headcount")}
    assert edit_of(only(pin["suggestions"])) == ({("s", "c", "driver")}, {("s", "a", "driver")})


def test_a_pin_to_a_role_that_the_shift_lacks_has_no_repair():
    document = problem([person("a", "lasher")], [shift("s", "Mon 06-14", include=[("a", "lasher")])])

    pin = only(check(document, [("s", "a")])["violations"])

    assert ("a", "headcount") in causes_of(pin)
    assert pin["suggestions"] == []


def test_of_many_pins_only_the_two_too_close_together_conflict():
    times = {"mon": "Mon 06-14", "tue": "Tue 14-22", "wed": "Wed 06-14", "thu": "Thu 06-14"}
    result = solve(problem(["a", "b"], [shift(key, when, include=["a"]) for key, when in times.items()]))

    assert conflicts(result) == [({("tue", "a"), ("wed", "a")}, ["rest"])]
    assert causes_of(only(result["violations"], "included")) == {("a", "rest"), ("a", "included")}
    assert result["pin_conflicts"][0]["message"] == (
        "These 2 pins cannot all be kept, as that would mean too little rest: "
        "a on shift tue (Tue 4 May 14:00–22:00) and a on shift wed (Wed 5 May 06:00–14:00)."
    )


def test_the_fewest_pins_that_pass_the_weekly_hours_are_the_long_ones():
    # 20 h are allowed: the two 12 h shifts pass that without the three short ones.
    times = {
        "mon": "Mon 06-08",
        "tue": "Tue 06-18",
        "wed": "Wed 06-08",
        "thu": "Thu 06-08",
        "fri": "Fri 06-18",
    }
    shifts = [shift(key, when, include=["a"]) for key, when in times.items()]
    document = problem([person("a", regular_weekly_hours=8)], shifts)

    result = check(document, [(key, "a") for key in times])

    assert conflicts(result) == [({("tue", "a"), ("fri", "a")}, ["weekly_hours"])]


def test_two_shifts_of_one_day_conflict_even_when_neither_pin_is_kept():
    shifts = [shift("x", "Mon 06-10", include=["a"]), shift("y", "Mon 14-18", include=["a"])]

    assert conflicts(check(problem(["a"], shifts), [])) == [({("x", "a"), ("y", "a")}, ["one_shift_a_day"])]


def test_too_many_pins_for_a_role_leave_out_the_pins_that_have_a_seat():
    # The checker can be seated apart; the thirteen drivers compete for twelve seats.
    drivers = [f"d{number:02}" for number in range(13)]
    crowded = shift("s", "Mon 06-14", include=[*drivers, "c"], driver=12, checker=1)

    result = check(problem([*drivers, person("c", "checker")], [crowded]), [])

    assert conflicts(result) == [({("s", key) for key in drivers}, ["headcount"])]


def test_a_pin_on_a_doubles_smaller_half_needs_a_seat_on_the_other():
    shifts = [shift("x", "Mon 06-12", include=["a"]), shift("y", "Mon 12-18", include=["b"], continues="x")]

    result = check(problem(["a", "b"], shifts), [("x", "a"), ("y", "a")])

    assert conflicts(result) == [({("x", "a"), ("y", "b")}, ["headcount"])]


def test_pins_that_could_all_be_kept_are_no_conflict():
    shifts = [shift("x", "Mon 06-14", include=["a", "b"], driver=2), shift("y", "Tue 06-14", include=["a"])]

    result = check(problem(["a", "b"], shifts), [])

    assert result["pin_conflicts"] == []
    assert {cause["rule"] for row in result["violations"] for cause in row["causes"]} == {"free"}


@seeded(25)
@given(dice())
def test_exhaustive_search_agrees_that_a_conflict_is_real_and_has_no_pin_to_spare(dice):
    document = random_problem(dice, days=2)
    # The first two people are enough for every kind of conflict, and keep the exhaustive search short.
    seats = [(row["id"], who["id"]) for row in document["shifts"] for who in document["employees"][:2]]
    for row in document["employees"][2:]:
        row |= {"skills": [], "expires": {}}

    def with_pins(pins):
        shifts = [
            row | {"include": [{"employee": who} for key, who in pins if key == row["id"]]}
            for row in document["shifts"]
        ]
        return document | {"shifts": shifts}

    def can_be_kept(pins):
        return best_plan(with_pins(pins)).rank[0] == 0

    pins = [pin for pin in dice.sample(seats, 4) if can_be_kept([pin])]
    found = [pins for pins, _ in conflicts(check(with_pins(pins), []))]

    assert bool(found) != can_be_kept(pins)
    for conflict in found:
        assert not can_be_kept(conflict)
        assert all(can_be_kept(conflict - {pin}) for pin in conflict)
