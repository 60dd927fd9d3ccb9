from itertools import groupby

import pytest

from shared.demo import make_terminal
from shared.schemas.result import ResultSchema
from tests.solver.drafts import draft, scored
from tests.support.builders import away, person, problem, rows_of, shift, solve

# Blind, the night goes to a, who has fewer crucial skills. But b is away when the checker is needed.
PEOPLE = [person("a", "checker"), person("b", "checker", "foreman")]
SHIFTS = [shift("night", "Mon 22-06"), shift("morning", "Tue 08-16", checker=1)]
TRAP = problem(PEOPLE, SHIFTS, absences=away("b", "Tue 07-20"))


def with_notice(document, days, **options):
    return document | {"options": {"notice_days": days, **options}}


@pytest.mark.parametrize(("days", "open_seats"), [(1, 1), (2, 0), (None, 0)])
def test_a_day_is_planned_knowing_only_the_days_of_notice(days, open_seats):
    assert draft(with_notice(TRAP, days), "simulate")["totals"]["open_seats"] == open_seats


def test_notice_counts_the_days_without_shifts_too():
    shifts = [shift("night", "Mon 22-06"), shift("morning", "Wed 08-16", checker=1)]
    document = problem(PEOPLE, shifts, absences=away("b", "Wed"), policy={"night_rest_hours": 48})
    assert [draft(with_notice(document, days), "simulate")["totals"]["open_seats"] for days in (2, 3)] == [
        1,
        0,
    ]


def test_a_solve_knows_all_its_shifts():
    assert len(draft(with_notice(TRAP, 1))["assignments"]) == 2


def test_the_result_says_what_earlier_notice_would_save():
    result = solve(with_notice(TRAP, 1), "simulate")
    saved = [(row["notice_days"], row["open_seats_saved"]) for row in result["earlier_notice"]]
    assert saved == [(3, 1), (None, 1)]
    assert (result["proven"], result["bound"]) == (False, None)
    assert ResultSchema().validate(result) == {}


@pytest.mark.parametrize("days", [1, 2])
def test_no_team_depends_on_a_shift_that_was_not_yet_known(days):
    document = with_notice(make_terminal(staff=30, days=5, load=1.0, seed=4), days)
    dates = sorted({row["start"][:10] for row in document["shifts"]})
    known = [row for row in document["shifts"] if row["start"][:10] < dates[-1]]
    settled = {row["id"] for row in known if row["start"][:10] <= dates[-1 - days]}
    whole, cut = draft(document, "simulate"), draft(document | {"shifts": known}, "simulate")
    scored(document, whole)
    teams = [{row for row in rows_of(answer) if row[0] in settled} for answer in (whole, cut)]
    assert teams[0] == teams[1] != set()


def test_a_scenario_has_the_same_notice():
    answer = draft(with_notice(TRAP, 1) | {"scenarios": [{"name": "as it is"}]}, "simulate")
    assert answer["scenarios"][0]["totals"]["open_seats"] == 1


def test_hindsight_does_not_pay_for_leave():
    # Mending the week would fill Tuesday's seat, which must not hide the one that c's leave opens.
    document = TRAP | {
        "employees": [*PEOPLE, {"id": "c", "skills": ["lasher"]}],
        "shifts": [*SHIFTS, shift("lashing", "Thu 06-14", lasher=1)],
        "leave_requests": away("c", "Thu"),
    }
    [verdict] = draft(with_notice(document, 1), "simulate")["leave_requests"]
    assert (verdict["verdict"], verdict["extra_open_seats"]) == ("deny", 1)


def test_a_days_notice_gives_the_plan_of_solving_day_after_day():
    document = make_terminal(staff=30, days=3, load=1.0, seed=4) | {"options": {"anticipate": True}}
    history, rows = document["history"], set()
    for _, day in groupby(document["shifts"], lambda row: row["start"][:10]):
        shifts = {row["id"]: row for row in day}
        team = rows_of(draft(document | {"shifts": list(shifts.values()), "history": history}))
        rows |= team
        history = history + [
            {"employee": who, "skill": skill, "start": shifts[key]["start"], "end": shifts[key]["end"]}
            for key, who, skill in team
        ]
    assert rows_of(draft(with_notice(document, 1, anticipate=True), "simulate")) == rows
