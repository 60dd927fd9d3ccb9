"""Whether people or skills are short, and what training or hiring would save."""

from itertools import count

from shared.documents import Document
from shared.domain.problem import Assignment, Problem
from shared.limits import ID_LENGTH
from shared.pieces import Spread
from solver_worker.deadline import Deadline
from solver_worker.simulation.shortlist import OPEN_SEAT_HOURS, Step, shortlist
from solver_worker.simulation.trials import savings, tried

# As shares of the shortage that a change ends.
LITTLE, MOST = 0.25, 0.75
VERDICTS = {
    "people": "People are short, not skills",
    "skills": "Skills are short{which}, not people",
    "notice": "Notice is short, more than people or skills: knowing the ships earlier would help the most",
    "both": "People are short, and so are skills{which}",
}
NO_SHORTAGE = "Neither people nor skills are short: no seat is open, and nobody works overtime."


def advise(
    document: Document, problem: Problem, baseline: Document, deadline: Deadline, spread: Spread
) -> Document:
    totals = baseline["totals"]
    if not _shortage(totals):
        return {"advice": [], "diagnosis": {"short_of": "nothing", "skills": [], "message": NO_SHORTAGE}}
    deadline.report(0, "Pricing the shortage")
    steps = shortlist(problem, [Assignment(**row) for row in baseline["assignments"]], deadline.cancelled)
    scenarios = [_scenario(problem, step) for step in steps]
    changes: list[Document] = [{"every_skill": True}, *({"scenario": each} for each in scenarios)]
    with_every_skill, *found = tried(document, changes, deadline, spread, "Trying training and hiring")
    advice: list[Document] = [
        step._asdict() | saved | {"message": _message(problem, step, saved), "scenario": scenario}
        for step, scenario, after in zip(steps, scenarios, found, strict=True)
        if after and _gain(saved := savings(totals, after)) > (0, 0)
    ]
    # Training costs less than a hire that saves no more.
    advice.sort(key=lambda row: (_gain(row), row["action"] == "train"), reverse=True)
    scarce = list(dict.fromkeys(row["skill"] for row in advice if row["action"] == "train"))
    return {
        "advice": advice,
        "diagnosis": with_every_skill and _diagnosis(baseline, with_every_skill, scarce),
    }


def _shortage(totals: Document) -> float:
    return OPEN_SEAT_HOURS * totals["open_seats"] + totals["overtime_hours"]


def _gain(saved: Document) -> tuple[int, float]:
    return saved["open_seats_saved"], saved["overtime_hours_saved"]


def _scenario(problem: Problem, step: Step) -> Document:
    if step.employee is not None:
        name = f"Train {problem.employees[step.employee].name} as {step.skill}"
        return {"name": _short(name), "add_skills": [{"employee": step.employee, "skill": step.skill}]}
    key = next(key for number in count(1) if (key := f"New hire {number}") not in problem.employees)
    return {"name": _short(f"Hire one {step.skill}"), "add_employees": [{"id": key, "skills": [step.skill]}]}


def _short(name: str) -> str:
    """A scenario's name is an id, and a person's name may be longer than one."""
    return name if len(name) <= ID_LENGTH else f"{name[: ID_LENGTH - 1]}…"


def _message(problem: Problem, step: Step, saved: Document) -> str:
    seats, overtime = _gain(saved)
    if step.employee is None:
        action = f"Hiring one {step.skill}"
    else:
        action = f"Training {problem.employees[step.employee].name} as {step.skill}"
    if not seats:
        return f"{action} would save {overtime:,g} h of overtime."
    if overtime > 0:
        return f"{action} would fill {_seats(seats)} and save {overtime:,g} h of overtime."
    cost = f", for {-overtime:,g} h more overtime" if overtime else ""
    return f"{action} would fill {_seats(seats)}{cost}."


def _diagnosis(baseline: Document, with_every_skill: Document, scarce: list[str]) -> Document:
    totals = baseline["totals"]

    def ended(after: Document) -> float:
        return 1 - _shortage(after) / _shortage(totals)

    if ended(with_every_skill) > MOST:
        short_of = "skills"
    elif any(ended(row["totals"]) > MOST for row in baseline.get("earlier_notice", [])):
        short_of = "notice"
    else:
        short_of = "people" if ended(with_every_skill) < LITTLE else "both"
    skills = scarce if short_of in ("skills", "both") else []
    verdict = VERDICTS[short_of].format(which=f" ({', '.join(skills)})" if skills else "")
    return {
        "short_of": short_of,
        "skills": skills,
        "with_every_skill": with_every_skill,
        "message": f"{verdict}. If everyone held every skill, the plan would have "
        f"{_lack(with_every_skill)}, against {_lack(totals)} now.",
    }


def _lack(totals: Document) -> str:
    return f"{_seats(totals['open_seats'])} and {totals['overtime_hours']:,g} h of overtime"


def _seats(seats: int) -> str:
    return f"{seats:,} open seat" + "s" * (seats != 1)
