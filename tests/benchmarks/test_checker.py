"""The checker's own figures, worked out by hand. `tests/rules` holds each hard rule against the product."""

from fractions import Fraction

from benchmarks.checker import Score
from tests.support.builders import assignments, away, day, person, problem, shift, span, worked


def score(document, *rows):
    return Score(document, assignments(rows))


def test_a_shortage_is_ranked_by_pool_minimum_priority_and_proportion():
    first = shift("first", "Mon 06-14", driver=4) | {"priority": 1, "minimum": {"driver": 3}}
    other = shift("other", "Mon 06-14", driver=2) | {"pool": {"driver": 1}}
    plan = score(problem(["ada"], [first, other]), ("first", "ada"))
    # Three of the first's four are missing, and both of the other's.
    assert (plan.open_seats, plan.beyond_pool, plan.below_minimum) == (5, 3 + 1, 2 + 1)
    assert plan.shortage == (3, 2, Fraction(9, 4) + Fraction(4, 2))
    assert plan.emptiest_shift == 0


def test_leave_and_holidays_lower_the_due_week_and_a_break_is_not_work():
    document = problem(
        ["ada"],
        [shift("a", "Sat 06-18") | {"break_minutes": 30}],
        policy={"regular_weekly_hours": 40, "credit_absences": True},
        holidays=[day("Mon")],
        absences=away("ada", "Mon", "Wed")
        + away("ada", "Thu 10-12")
        + [away("ada", "Fri")[0] | {"paid": False}],
        history=worked("ada", "Thu 14-22"),
    )
    # 40 less three days and two hours is 14 due. She works 8 and 11.5.
    assert score(document, ("a", "ada")).overtime_hours == 5.5


def test_each_shift_is_judged_by_the_policy_of_its_day():
    document = problem(
        ["ada"],
        [shift("before", "Mon 06-14"), shift("after", "Tue 06-14")],
        policy_changes=[{"from": day("Tue"), "policy": {"min_rest_hours": 17}}],
    )
    assert score(document, ("before", "ada"), ("after", "ada")).breaches == {("rest", "ada", "after")}


def test_wishes_and_soft_rules_cost_their_weights():
    apart = {"rule": "keep_apart", "weight": 10, "parameters": {"first": "ada", "second": "bea"}}
    nights = {"rule": "most_nights", "weight": 100, "parameters": {"most": 1, "days": 7}}
    document = problem(
        ["ada", "bea", "carlo"],
        [shift("a", "Wed 22-06", driver=2)],
        policy={"rules": [apart, nights]},
        history=worked("bea", "Mon 22-06"),
        wishes=[
            {"employee": "ada", "want": "off"} | span("Wed 20-23"),
            {"employee": "carlo", "want": "work"} | span("Wed 20-23"),
            # There is no shift to work then.
            {"employee": "carlo", "want": "work"} | span("Fri 06-14"),
        ],
    )
    plan = score(document, ("a", "ada"), ("a", "bea"))
    assert (plan.legal, plan.wishes_missed, plan.penalty) == (True, 2, 2 * 3 + 2 * 10 + 100)


def test_spreads_compare_only_full_timers_who_are_there():
    people = ["ada", "bea", person("carlo", regular_weekly_hours=18), person("dino", no_nights=True)]
    document = problem(people, [shift("a", "Fri 22-06"), shift("b", "Sun 22-06")])
    assert score(document, ("a", "ada"), ("b", "ada")).spreads == {
        "nights": 1,
        "sundays": 0.5,
        "overtime_hours": 0,
    }
