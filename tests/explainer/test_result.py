"""The result as a whole: its verdict, its scope, its bounds, and the solver's draft."""

import pytest

from explainer_worker.findings import open_seats, pin_conflicts, stages
from explainer_worker.jobs import run_explainer
from shared.schemas.request import read_request
from shared.watch import Watch
from tests.explainer.asking import check, only
from tests.support.builders import assignments, away, day, person, problem, shift

TWO_DAYS = [shift("mon", "Mon 14-22"), shift("tue", "Tue 06-14")]


@pytest.mark.parametrize(
    ("hours", "rows", "proven"), [(36, [("s", "a")], True), (6, [("s", "a")], False), (36, [], False)]
)
def test_a_checked_plan_is_proven_only_with_nothing_open_and_no_overtime(hours, rows, proven):
    document = problem([person("a", regular_weekly_hours=hours)], [shift("s", "Mon 06-14")])

    assert check(document, rows)["proven"] is proven


def test_a_problem_with_no_shifts_or_no_people_gets_a_result():
    assert check(problem(["a"], []), [])["status"] == "complete"
    assert only(check(problem([], TWO_DAYS[:1]), [])["shortages"])["free"] == []


def test_the_drafts_own_fields_pass_through_and_a_stop_is_told():
    request = read_request({"kind": "solve", "problem": problem(["a"], TWO_DAYS[:1])})
    own = {
        "proven": False,
        "bound": None,
        "stopped": "time_limit",
        "changes": [],
        "scenarios": [{"name": "x"}],
    }

    result = run_explainer(request, Watch(), {"assignments": assignments([("mon", "a")])} | own)

    assert result.items() >= own.items()
    assert only(result["notices"]).startswith("The time limit ended the search")


def test_one_day_is_explained_given_the_others_and_no_suggestion_touches_them():
    shifts = [*TWO_DAYS, shift("wed", "Wed 06-14")]

    result = check(problem(["a", "b"], shifts), [("mon", "a"), ("tue", "a")], days=[day("Mon")])

    rest = only(result["violations"])
    assert (rest["rule"], rest["shift"], rest["shifts"]) == ("rest", "mon", ["mon", "tue"])
    assert {row["shift"] for fix in rest["suggestions"] for row in fix["remove"] + fix["add"]} == {"mon"}
    assert (result["open_seats"], result["totals"]["seats"], len(result["assignments"])) == ([], 1, 2)


def test_a_cancelled_job_has_the_whole_verdict_and_says_what_it_left_out():
    document = problem(["a", "b"], [*TWO_DAYS, shift("wed", "Wed 06-14")])

    result = check(document, [("mon", "a"), ("tue", "a")], explained=False)

    assert only(result["violations"], "rest")["suggestions"] == []
    assert (only(result["open_seats"])["missing"], result["status"]) == (1, "incomplete")
    assert "stopped before causes and repairs" in result["notices"][-1]


def test_past_its_bounds_the_explainer_tells_what_it_left_out(monkeypatch):
    monkeypatch.setattr(stages, "MOST_REPAIRED", 1)
    monkeypatch.setattr(open_seats, "MOST_CAUSES", 1)
    monkeypatch.setattr(pin_conflicts, "MOST_SEARCHES", 0)
    shifts = [row | {"include": [{"employee": "a"}]} for row in TWO_DAYS]

    result = check(problem(["a"], shifts), [])

    assert [bool(row["suggestions"]) for row in result["violations"] + result["open_seats"]] == [
        True,
        False,
    ] * 2
    assert [bool(row["causes"]) for row in result["open_seats"]] == [True, False]
    told = " ".join(result["notices"])
    for words in ("first 1 of 2 violations", "first 1 of 2 roles", "Causes are listed", "too many pins"):
        assert words in told


@pytest.mark.parametrize(
    ("roles", "notices"),
    [
        (20, []),
        (21, ["One day has more shortages than the 20 that are listed; mend those to get the rest."]),
    ],
)
def test_shortages_that_are_left_out_are_told(roles, notices):
    skills = [f"skill{number}" for number in range(roles)]
    people = [{"id": skill, "skills": [skill]} for skill in skills]
    shifts = [shift("s", "Mon 06-14", **dict.fromkeys(skills, 2))]

    result = check(problem(people, shifts, skills=[{"id": skill} for skill in skills]), [])

    assert (len(result["shortages"]), result["notices"][1:]) == (20, notices)


def test_the_summary_has_a_line_for_each_rule_with_the_gravest_first():
    shifts = [shift(name, f"{name} 06-14") for name in ("Mon", "Tue", "Wed")]
    document = problem(["a"], shifts, absences=away("a", "Mon", "Tue"))

    assert [row["message"] for row in check(document, [("Mon", "a"), ("Tue", "a")])["summary"]] == [
        "1 shift cannot work, on Wed 5 May.",
        "Work during an absence: 2 times, on 2 days.",
        "1 seat is open on Wed 5 May: 1 as driver.",
    ]
