from statistics import fmean, pstdev

import pytest

from shared.demo import make_terminal
from shared.errors import InputError, TooLargeError
from shared.schemas.reading import read_problem
from shared.schemas.request import read_request
from shared.schemas.result import ResultSchema
from shared.schemas.writing import problem_document
from shared.watch import Watch
from solver_worker.deadline import Deadline
from solver_worker.jobs import in_turn, run_piece
from solver_worker.simulation.mishaps import Mishaps
from solver_worker.simulation.runs import lived_through
from tests.solver.drafts import draft, scored
from tests.support.builders import away, problem, shift, solve

WEEK = [shift(day, f"{day} 06-14") for day in ("Mon", "Tue", "Wed", "Thu", "Fri")]
ROUGH = {"delay_hours": 5, "demand": 0.3, "sickness": 0.15}


def uncertain(document, runs=4, **figures):
    return document | {"uncertainty": {"runs": runs} | figures}


def happened(expected, run=1, **figures):
    mishaps = Mishaps(expected, figures, run)
    return mishaps.known_on(mishaps.days[-1])


@pytest.mark.parametrize("notice", [None, 1, 2])
def test_when_nothing_goes_wrong_every_run_is_the_baseline(notice):
    document = uncertain(problem(["a"], WEEK, absences=away("a", "Sun"), options={"notice_days": notice}), 2)
    ranges = draft(document, "simulate")["ranges"]
    assert ranges["overtime_hours"] == {"p10": 4, "p50": 4, "p90": 4}
    assert ranges["open_seats"] == {"p10": 0, "p50": 0, "p90": 0}


def test_when_everyone_is_ill_every_seat_is_open():
    result = solve(uncertain(problem(["a", "b"], WEEK), 2, sickness=1), "simulate")
    assert (result["totals"]["open_seats"], result["ranges"]["open_seats"]["p10"]) == (0, 5)
    assert result["week_ranges"][0]["open_seats"]["p50"] == 5
    assert ResultSchema().validate(result) == {}


def test_the_sick_are_replaced():
    shifts = [shift(row["id"], f"{row['id']} 06-14", driver=3) for row in WEEK]
    open_seats = [
        draft(uncertain(problem(list(people), shifts), sickness=0.3), "simulate")["ranges"]["open_seats"][
            "p90"
        ]
        for people in ("abc", "abcdefghijklmno")
    ]
    assert open_seats[0] > 0 == open_seats[1]


def test_the_ranges_follow_from_the_seed_and_not_from_the_order_of_the_runs():
    def backwards(pieces, watch, _):
        return [run_piece(piece, watch) for piece in pieces[::-1]][::-1]

    document = uncertain(problem(["a", "b"], WEEK), 10, sickness=0.5, seed=7)
    answer = draft(document, "simulate")
    assert draft(document, "simulate", spread=backwards) == answer
    assert draft(uncertain(document, 10, sickness=0.5, seed=8), "simulate")["runs"] != answer["runs"]
    ranked = sorted(run["open_seats"] for run in answer["runs"])
    assert answer["ranges"]["open_seats"] == {"p10": ranked[0], "p50": ranked[4], "p90": ranked[8]}


def test_mishaps_have_the_sizes_that_were_asked_for():
    expected = read_problem(make_terminal(days=28))
    runs = [happened(expected, run, delay_hours=3, demand=0.2, sickness=0.1) for run in range(20)]
    pairs = [(shift, run.shifts[key]) for run in runs for key, shift in expected.shifts.items()]
    assert fmean(late.span.start - due.span.start for due, late in pairs) == pytest.approx(180, rel=0.1)
    assert all(late.span.minutes == due.span.minutes for due, late in pairs)
    loads = [real.needs["driver"] / due.needs["driver"] for due, real in pairs]
    assert (fmean(loads), pstdev(loads)) == pytest.approx((1, 0.2), abs=0.02)
    sick = [row.end - row.start for run in runs for row in run.absences[len(expected.absences) :]]
    assert sum(sick) / 1440 / sum(130 * len(run.days) for run in runs) == pytest.approx(0.1, abs=0.01)


def test_a_planner_learns_of_a_mishap_only_on_its_day():
    expected = read_problem(problem(["a"], WEEK))
    monday, *_, friday = expected.days
    mishaps = Mishaps(expected, {"delay_hours": 48, "demand": 1, "sickness": 0.5}, 1)
    early, late = mishaps.known_on(monday), mishaps.known_on(friday)
    assert early.shifts["Fri"] == expected.shifts["Fri"] != late.shifts["Fri"]
    assert early.shifts["Mon"] == late.shifts["Mon"] != expected.shifts["Mon"]


@pytest.mark.parametrize(("notice", "run"), [(None, 1), (None, 2), (1, 3), (2, 4)])
def test_what_is_worked_in_a_run_breaks_no_rule(notice, run):
    document = make_terminal(staff=30, days=6, load=1.0, seed=run) | {"options": {"notice_days": notice}}
    piece = {"problem": uncertain(document, **ROUGH), "plan": draft(document)["assignments"], "run": run}
    real, plan = lived_through(piece, Deadline(Watch(), float("inf")), in_turn)
    scored(problem_document(real), {"assignments": [row._asdict() for row in plan]})
    assert len(plan) > 0.7 * sum(row.seats for row in real.shifts.values())


class StopsAfterTwoRuns(Watch):
    def __init__(self):
        self.shown = []

    def show(self, partial):
        self.shown.append(partial)

    def cancelled(self):
        return len(self.shown) == 2


def test_ranges_are_shown_as_runs_end_and_a_cancel_keeps_those():
    document, watch = uncertain(problem(["a", "b"], WEEK), 50, **ROUGH), StopsAfterTwoRuns()
    answer = draft(document, "simulate", watch)
    assert [len(partial["runs"]) for partial in watch.shown] == [1, 2]
    assert answer["runs"] == draft(uncertain(document, 2, **ROUGH), "simulate")["runs"]
    assert (answer["stopped"], answer["ranges"]) == ("cancelled", watch.shown[-1]["ranges"])
    assert answer["notices"] == ["2 of the 50 runs had ended, and the ranges rest on those."]


def test_with_no_time_for_a_run_there_is_a_plan_and_no_ranges():
    answer = draft(uncertain(problem(["a"], WEEK, options={"time_limit_seconds": 0})), "simulate")
    assert (answer["stopped"], answer["ranges"], len(answer["assignments"])) == ("time_limit", None, 5)


def test_too_many_runs_are_refused_with_the_number_allowed():
    with pytest.raises(InputError, match=r"uncertainty\.runs: .*200"):
        draft(uncertain(problem(["a"], WEEK), 201), "simulate")
    large = problem([f"person {number}" for number in range(5_000)], WEEK)
    with pytest.raises(TooLargeError, match=r"uncertainty\.runs: .* ask for at most 100,"):
        read_request({"kind": "simulate", "problem": uncertain(large, 101)})
