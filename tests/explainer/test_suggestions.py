"""The repair that a planner would have found, and the smallest decision where there is none."""

from tests.explainer.asking import check, only
from tests.explainer.edits import applied, edit_of, relaxed
from tests.support.builders import away, person, problem, shift, worked


def for_violation(document, rows, rule):
    return only(check(document, rows)["violations"], rule)["suggestions"]


def for_open_seat(document, rows):
    return only(check(document, rows)["open_seats"])["suggestions"]


def added(suggestions):
    return [[row["employee"] for row in suggestion["add"]] for suggestion in suggestions]


def test_replacements_come_in_the_order_of_the_preferences():
    people = [person(key, "lasher") for key in ("absent", "lately", "long_ago")]
    people.append(person("costly", "lasher", regular_weekly_hours=4))
    history = worked("lately", "Mon 06-10", skill="lasher") + worked(
        "long_ago", "last Mon 06-10", skill="lasher"
    )
    document = problem(
        people, [shift("s", "Wed 06-14", lasher=1)], absences=away("absent", "Wed"), history=history
    )

    suggestions = for_violation(document, [("s", "absent", "lasher")], "absence")

    assert added(suggestions) == [["long_ago"], ["lately"], ["costly"]]
    assert [row["extra_overtime_hours"] for row in suggestions] == [0, 0, 4]
    assert suggestions[0]["kind"] == "replace"
    assert (
        suggestions[0]["message"]
        == "Replace absent with long_ago as lasher on shift s (Wed 5 May 06:00–14:00)."
    )


def test_with_nobody_to_spare_two_people_swap():
    document = problem(
        ["a", "b"],
        [shift("early", "Tue 06-14"), shift("late", "Tue 14-22")],
        history=worked("a", "Mon 14-22"),
    )

    swap = only(for_violation(document, [("early", "a"), ("late", "b")], "rest"))

    assert swap["kind"] == "swap"
    assert edit_of(swap)[1] == {("late", "a", "driver"), ("early", "b", "driver")}


def test_two_people_swap_roles_on_half_of_a_double():
    people = [person(key, "lasher") for key in "abc"]
    shifts = [
        shift("x", "Mon 06-12", driver=1, lasher=1),
        shift("y", "Mon 12-18", continues="x", driver=1, lasher=1),
    ]
    rows = [("x", "a", "lasher"), ("y", "a", "lasher"), ("x", "b"), ("y", "b")]

    best = for_violation(problem(people, shifts), rows, "double_rotation")[0]

    assert best["message"].startswith("Swap the roles of a (lasher) and b (driver) on shift")


def test_a_chain_of_moves_brings_a_rare_skill_to_its_seat():
    people = [person("f", "foreman", "checker"), person("c", "checker"), "d"]
    document = problem(people, [shift("s", "Mon 06-14", foreman=1, checker=1, driver=1)])

    chain = only(for_open_seat(document, [("s", "f", "checker"), ("s", "c")]))

    assert chain["kind"] == "chain"
    assert edit_of(chain)[1] == {("s", "f", "foreman"), ("s", "c", "checker"), ("s", "d", "driver")}


def test_someone_is_freed_from_another_day():
    shifts = [shift("mon", "Mon 14-22"), shift("tue", "Tue 06-14", checker=1)]

    chain = only(for_open_seat(problem([person("c", "checker"), "d"], shifts), [("mon", "c")]))

    assert edit_of(chain) == ({("mon", "c", "driver")}, {("mon", "d", "driver"), ("tue", "c", "checker")})


def test_half_a_double_is_enough_to_free_someone():
    # c may work 14 h: the first half and Wednesday.
    shifts = [
        shift("x", "Mon 06-12", driver=2),
        shift("y", "Mon 12-18", continues="x"),
        shift("w", "Wed 06-14", checker=1),
    ]
    people = [person("c", "checker", regular_weekly_hours=2), "d"]

    chain = only(for_open_seat(problem(people, shifts), [("x", "c"), ("y", "c"), ("x", "d")]))

    assert edit_of(chain) == ({("y", "c", "driver")}, {("y", "d", "driver"), ("w", "c", "checker")})


def test_one_suggestion_fills_all_the_seats_that_it_can():
    best = for_open_seat(problem(["a", "b", "c"], [shift("s", "Mon 06-14", driver=4)]), [])[0]

    assert (best["kind"], best["message"]) == (
        "fill",
        "Put a, b and c on shift s (Mon 3 May 06:00–14:00) as driver.",
    )


def test_a_week_far_over_its_hours_is_mended_in_one_edit():
    days = ["Mon", "Tue", "Wed", "Thu"]
    document = problem(
        [person("a", regular_weekly_hours=4), "b"], [shift(name, f"{name} 06-14") for name in days]
    )
    rows = [(name, "a", "driver") for name in days]

    best = for_violation(document, rows, "weekly_hours")[0]

    assert len(best["remove"]) == 2
    assert check(document, applied(rows, best))["status"] == "complete"


def test_someone_too_many_moves_to_an_open_seat():
    document = problem(["a", "b"], [shift("x", "Mon 06-14"), shift("y", "Mon 14-22", exclude=["a"])])

    best = for_violation(document, [("x", "a"), ("x", "b")], "headcount")[0]

    assert (best["kind"], edit_of(best)) == ("move", ({("x", "b", "driver")}, {("y", "b", "driver")}))


def test_a_row_given_twice_comes_back_once():
    rows = [("s", "a", "driver")] * 2

    best = for_violation(problem(["a"], [shift("s", "Mon 06-10")]), rows, "one_role")[0]

    assert applied(rows, best) == rows[:1]


def test_decisions_come_smallest_first_and_one_of_each_kind():
    people = [
        "away",
        "barred",
        person("two_over", regular_weekly_hours=6),
        person("five_over", regular_weekly_hours=3),
    ]
    document = problem(
        people,
        [shift("s", "Mon 06-14", exclude=["barred"])],
        absences=away("away", "Mon"),
        policy={"max_weekly_overtime_hours": 0},
    )

    suggestions = for_open_seat(document, [])

    assert [only(row["relax"])["message"] for row in suggestions] == [
        "Allow two_over 2 h more in the week of Mon 3 May.",
        "Lift the exclusion of barred from shift s (Mon 3 May 06:00–14:00).",
        "Recall away, who is away on Mon 3 May.",
    ]
    assert {row["kind"] for row in suggestions} == {"decision"}


def test_no_decision_is_asked_for_where_moves_will_do():
    document = problem(["a", "b"], [shift("s", "Mon 06-14")], absences=away("a", "Mon"))

    assert "relax" not in only(for_open_seat(document, []))


def test_a_decision_about_a_driver_can_free_a_checker():
    document = problem(
        [person("c", "checker"), "d"], [shift("s", "Mon 06-14", checker=1, driver=1, exclude=["d"])]
    )

    decision = only(for_open_seat(document, [("s", "c")]))

    assert relaxed(decision) == {("excluded", "d")}
    assert edit_of(decision)[1] == {("s", "c", "checker"), ("s", "d", "driver")}


def test_a_pinned_person_moves_only_by_a_decision():
    shifts = [shift("x", "Mon 06-14", include=["c"]), shift("y", "Mon 06-14", checker=1)]

    decision = only(for_open_seat(problem([person("c", "checker"), "d"], shifts), [("x", "c")]))

    assert relaxed(decision) == {("included", "c")}


def test_a_second_shift_is_proposed_only_where_the_times_allow_it():
    def suggestions(when):
        return for_open_seat(problem(["a"], [shift("x", "Mon 06-10"), shift("y", when)]), [("x", "a")])

    assert relaxed(only(suggestions("Mon 14-18"))) == {("one_shift_a_day", "a")}
    assert suggestions("Mon 09-13") == []


def test_the_last_resort_takes_the_person_off_and_says_that_a_seat_opens():
    document = problem(["a"], [shift("s", "Mon 06-14")], absences=away("a", "Mon"))

    removal = only(for_violation(document, [("s", "a")], "absence"))

    assert (removal["kind"], removal["opens_seats"]) == ("remove", 1)
    assert removal["message"].endswith(
        "1 seat open, and too few for shift s (Mon 3 May 06:00–14:00) to work."
    )
