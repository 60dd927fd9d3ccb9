"""Which shifts cannot work, and where a shortage should fall."""

import pytest

from tests.explainer.asking import check, only
from tests.explainer.edits import applied, edit_of
from tests.support.builders import away, day, person, problem, shift

ON_X = "shift x (Mon 3 May 06:00–14:00)"


def two_shifts(x, y, people="abcd", **keys):
    """`x` and `y` are each shift's number of drivers and its other fields."""
    shifts = [shift(key, "Mon 06-14", driver=seats) | own for key, (seats, own) in (("x", x), ("y", y))]
    return problem(list(people), shifts, **keys)


def seated(x, y):
    return [("x", who, "driver") for who in x] + [("y", who, "driver") for who in y]


def test_the_shifts_that_cannot_work_are_told_first():
    shifts = [
        shift("x", "Mon 06-14", driver=4, foreman=1) | {"minimum": {"driver": 3}},
        shift("short", "Wed 06-14", driver=3),
        shift("full", "Fri 06-14"),
    ]

    result = check(problem(["a", "b"], shifts), [*seated("ab", ""), ("short", "a"), ("full", "a")])

    stopped, short = result["staffing"]
    assert stopped["message"] == (
        "Shift x (Mon 3 May 06:00–14:00) cannot work: it has only 2 as driver where it takes 3 "
        "and no foreman, with 2 of its 5 seats filled."
    )
    assert (short["shift"], short["can_work"], short["staffed"], short["seats"]) == ("short", True, 1, 3)
    assert result["notices"][0] == "Shift x (Mon 3 May 06:00–14:00) has too few people to work."
    assert (result["summary"][0]["severity"], result["summary"][0]["count"]) == ("below_minimum", 1)
    assert [row["below_minimum"] for row in result["open_seats"]] == [1, 1, 0]


@pytest.mark.parametrize(
    ("aim", "x", "y", "on_x", "on_y"),
    [
        ("minimum", (3, {"minimum": {"driver": 3}}), (2, {}), "ab", "cd"),
        ("priority", (3, {"priority": 1}), (2, {}), "ab", "cd"),
        # Three missing of four cost 9/4; two of each cost 4/4 + 4/4, against 9/4 + 1/4.
        ("proportion", (4, {}), (4, {}), "a", "bcd"),
    ],
)
def test_a_shortage_in_the_wrong_place_is_told_and_one_move_mends_it(aim, x, y, on_x, on_y):
    document, rows = two_shifts(x, y), seated(on_x, on_y)

    result = check(document, rows)

    seat = result["open_seats"][0]
    move = only(seat["suggestions"])
    assert (seat["better_shared"], move["improves"], move["kind"], move["opens_seats"]) == (
        aim,
        aim,
        "move",
        1,
    )
    assert ON_X in result["notices"][-1]
    mended = check(document, applied(rows, move))
    assert [row["suggestions"] for row in mended["open_seats"]] == [[]] * len(mended["open_seats"])


def test_a_plan_that_was_handed_out_is_changed_for_a_minimum_but_not_for_proportion():
    def offered(rows):
        result = check(two_shifts((4, {}), (4, {}), previous=rows), rows)
        return result["open_seats"][0]["better_shared"]

    assert offered(seated("", "abcd")) == "minimum"
    assert offered(seated("a", "bcd")) is None


def test_a_pin_stays_even_if_a_shift_cannot_work():
    pins = {"include": [{"employee": "a"}, {"employee": "b"}]}

    result = check(two_shifts((1, {}), (2, pins), "ab"), seated("", "ab"))

    assert only(result["open_seats"])["better_shared"] is None


def test_people_move_up_until_the_hole_is_where_it_can_be_borne():
    people = [person("f", "foreman", "checker"), person("c", "checker"), "d"]
    rows = [("s", "f", "checker"), ("s", "c"), ("s", "d")]

    result = check(problem(people, [shift("s", "Mon 06-14", foreman=1, checker=1, driver=2)]), rows)

    assert edit_of(only(result["open_seats"])["suggestions"][0]) == (
        {("s", "f", "checker"), ("s", "c", "driver")},
        {("s", "f", "foreman"), ("s", "c", "checker")},
    )


def test_a_shortage_moves_to_the_day_before_if_that_lets_a_shift_work():
    shifts = [shift("night", "Mon 22-06", driver=2), shift("early", "Tue 08-16")]

    result = check(problem(["a", "b"], shifts), [("night", "a"), ("night", "b")])

    move = only(result["open_seats"])["suggestions"][0]
    assert edit_of(move) == ({("night", "a", "driver")}, {("early", "a", "driver")})
    assert move["improves"] == "minimum"


def test_whoever_must_go_leaves_the_shift_that_can_spare_them():
    shifts = [shift("late", "Mon 14-22", driver=2), shift("early", "Tue 06-14")]
    document = problem(["a", "b"], shifts, absences=away("b", "Tue"))

    rest = only(check(document, [("late", "a"), ("late", "b"), ("early", "a")])["violations"], "rest")

    assert edit_of(rest["suggestions"][-1]) == ({("late", "a", "driver")}, set())


def test_seats_that_the_pool_could_fill_are_counted():
    document = problem(["a"], [shift("x", "Mon 06-14", driver=4)], policy={"pool": {"driver": 2}})

    result = check(document, seated("a", ""))

    assert only(result["open_seats"])["from_pool"] == 2
    assert result["notices"] == ["The port's pool could fill 2 open seats."]


def test_the_hard_rules_alone_give_the_same_verdict_and_explain_nothing():
    shifts = [shift("mon", "Mon 14-22"), shift("tue", "Tue 06-14"), shift("wed", "Wed 06-14")]
    document, rows = problem(["a", "b"], shifts), [("mon", "a"), ("tue", "a")]

    quick, whole = check(document, rows, hard_only=True), check(document, rows)

    assert quick["violations"] == [only(whole["violations"], "rest") | {"suggestions": []}]
    assert (quick["preferences"], quick["staffing"]) == (None, whole["staffing"])
    assert (only(quick["open_seats"])["day"], only(quick["open_seats"])["causes"]) == (day("Wed"), [])


def test_no_result_holds_the_reason_for_an_absence():
    sick = [away("a", "Mon")[0] | {"reason": "hernia"}]
    document = problem(["a"], [shift("x", "Mon 06-14")], absences=sick)

    for result in (check(document, seated("a", "")), check(document, [])):
        assert "is away on Mon 3 May" in str(result)
        assert "hernia" not in str(result)
