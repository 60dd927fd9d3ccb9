"""The period planned again with one thing changed, for its totals alone."""

from shared.documents import Document
from shared.language import tr
from shared.pieces import Spread
from shared.schemas.reading import build_problem
from shared.schemas.scenarios import with_scenario
from solver_worker.deadline import Deadline
from solver_worker.simulation.notice import plan_with_notice
from solver_worker.simulation.report import simulated_totals

# Beyond a few days, planning each day's window costs much and tells little more than knowing it all.
SOME_NOTICE_DAYS = 3


def tried(
    document: Document, changes: list[Document], deadline: Deadline, spread: Spread, stage: str
) -> list[Document | None]:
    """The totals with each change: a `scenario`, other `options`, or `every_skill` for everyone."""
    common = {"task": "trial", "problem": document, "until": deadline.until}
    answers = spread([common | change for change in changes], deadline.watch, stage)
    return [answer["totals"] for answer in answers]


def run_trial(piece: Document, deadline: Deadline, spread: Spread) -> Document:
    """A trial that is cut short has no totals, since its saving would not be true."""
    if deadline.cancelled():
        return {"totals": None}
    document = piece["problem"]
    document = document | {"options": document.get("options", {}) | piece.get("options", {})}
    if "scenario" in piece:
        document = with_scenario(document, piece["scenario"])
    if piece.get("every_skill"):
        skilled = {"skills": [skill["id"] for skill in document["skills"]], "expires": {}}
        document["employees"] = [employee | skilled for employee in document["employees"]]
    problem = build_problem(document)
    outcome = plan_with_notice(problem, deadline, spread)
    return {"totals": None if outcome.stopped else simulated_totals(problem, outcome.plan)}


def savings(baseline: Document, totals: Document) -> Document:
    return {
        "open_seats_saved": baseline["open_seats"] - totals["open_seats"],
        "overtime_hours_saved": round(baseline["overtime_hours"] - totals["overtime_hours"], 2),
    }


def earlier_notice(document: Document, baseline: Document, deadline: Deadline, spread: Spread) -> Document:
    """What knowing a few days would save, and what knowing them all would."""
    notice = document["options"]["notice_days"]
    steps = [SOME_NOTICE_DAYS, None] if notice < SOME_NOTICE_DAYS else [None]
    changes = [{"options": {"notice_days": days}} for days in steps]
    found = tried(document, changes, deadline, spread, tr("Planning with earlier notice"))
    return {
        "notice_days": notice,
        "earlier_notice": [
            {"notice_days": days, "totals": totals} | savings(baseline, totals)
            for days, totals in zip(steps, found, strict=True)
            if totals
        ],
    }
