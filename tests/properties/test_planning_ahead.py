"""Random small problems, with every kind of term, planned ahead and lived through."""

from datetime import date, timedelta

from hypothesis import given

from shared.schemas.writing import problem_document
from shared.watch import Watch
from solver_worker.deadline import Deadline
from solver_worker.jobs import in_turn
from solver_worker.simulation.runs import lived_through
from tests.solver.drafts import draft, scored
from tests.support import terms
from tests.support.builders import worked
from tests.support.strategies import problems, seeded

TERMS = [terms.anything]


def with_an_earlier_week(document):
    first = min(date.fromisoformat(shift["start"][:10]) for shift in document["shifts"])
    rows = [
        row
        for number, employee in enumerate(document["employees"])
        for back in range(4 + number % 2, 14, 2)
        for row in worked(employee["id"], f"{first - timedelta(back)} {('06-14', '07-19:30')[back % 3 == 0]}")
    ]
    return document | {"history": document.get("history", []) + rows}


@seeded(15)
@given(problems(days=2, having=TERMS).map(with_an_earlier_week))
def test_a_forecast_costs_no_seat_and_no_overtime(document):
    blind, ready = (
        scored(document, draft(document | {"options": {"anticipate": on}})) for on in (False, True)
    )
    assert (ready.open_seats, ready.overtime_hours) == (blind.open_seats, blind.overtime_hours)


@seeded(10)
@given(problems(days=3, having=TERMS))
def test_whatever_goes_wrong_no_rule_is_broken(document):
    mishaps = {"uncertainty": {"runs": 1, "delay_hours": 9, "demand": 0.5, "sickness": 0.2}}
    piece = {"problem": document | mishaps, "plan": draft(document)["assignments"], "run": 1}
    real, plan = lived_through(piece, Deadline(Watch(), float("inf")), in_turn)
    scored(problem_document(real), {"assignments": [row._asdict() for row in plan]})
