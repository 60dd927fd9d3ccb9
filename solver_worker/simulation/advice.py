"""Whether people or skills are short, and what training or hiring would save."""

from itertools import count

from shared.documents import Document
from shared.domain.problem import Assignment, Problem
from shared.language import marked, tr, trn
from shared.limits import ID_LENGTH
from shared.pieces import Spread
from solver_worker.deadline import Deadline
from solver_worker.simulation.shortlist import OPEN_SEAT_HOURS, Step, shortlist
from solver_worker.simulation.trials import savings, tried

# As shares of the shortage that a change ends.
LITTLE, MOST = 0.25, 0.75
VERDICTS = {
    "people": marked("People are short, not skills."),
    "skills": marked("Skills are short{which}, not people."),
    "notice": marked(
        "Notice is short, more than people or skills: knowing the ships earlier would help the most."
    ),
    "both": marked("People are short, and so are skills{which}."),
}
NEW_HIRE = marked("New hire {number}")
NO_SHORTAGE = marked("Neither people nor skills are short: no seat is open, and nobody works overtime.")


def advise(
    document: Document, problem: Problem, baseline: Document, deadline: Deadline, spread: Spread
) -> Document:
    totals = baseline["totals"]
    if not _shortage(totals):
        return {"advice": [], "diagnosis": {"short_of": "nothing", "skills": [], "message": tr(NO_SHORTAGE)}}
    deadline.report(0, tr("Pricing the shortage"))
    steps = shortlist(problem, [Assignment(**row) for row in baseline["assignments"]], deadline.cancelled)
    scenarios = [_scenario(problem, step) for step in steps]
    changes: list[Document] = [{"every_skill": True}, *({"scenario": each} for each in scenarios)]
    with_every_skill, *found = tried(document, changes, deadline, spread, tr("Trying training and hiring"))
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
        name = tr("Train {name} as {skill}", name=problem.employees[step.employee].name, skill=step.skill)
        return {"name": _short(name), "add_skills": [{"employee": step.employee, "skill": step.skill}]}
    # Ids break ties, so this one is the same in every language.
    number = next(number for number in count(1) if NEW_HIRE.format(number=number) not in problem.employees)
    key, name = NEW_HIRE.format(number=number), tr(NEW_HIRE, number=number)
    hire = {"id": key, "skills": [step.skill]} | ({} if name == key else {"name": name})
    return {"name": _short(tr("Hire one {skill}", skill=step.skill)), "add_employees": [hire]}


def _short(name: str) -> str:
    """A scenario's name is an id, and a person's name may be longer than one."""
    return name if len(name) <= ID_LENGTH else f"{name[: ID_LENGTH - 1]}…"


def _message(problem: Problem, step: Step, saved: Document) -> str:
    seats, overtime = _gain(saved)
    if step.employee is None:
        action = tr("Hiring one {skill}", skill=step.skill)
    else:
        action = tr(
            "Training {name} as {skill}", name=problem.employees[step.employee].name, skill=step.skill
        )
    values = {"action": action, "seats": _seats(seats), "hours": abs(overtime)}
    if not seats:
        return tr("{action} would save {hours:,g} h of overtime.", **values)
    if overtime > 0:
        return tr("{action} would fill {seats} and save {hours:,g} h of overtime.", **values)
    if overtime:
        return tr("{action} would fill {seats}, for {hours:,g} h more overtime.", **values)
    return tr("{action} would fill {seats}.", **values)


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
    verdict = tr(VERDICTS[short_of], which=f" ({', '.join(skills)})" if skills else "")
    comparison = tr(
        "If everyone held every skill, the plan would have {seats} and {hours:,g} h of overtime, "
        "against {seats_now} and {hours_now:,g} h of overtime now.",
        seats=_seats(with_every_skill["open_seats"]),
        hours=with_every_skill["overtime_hours"],
        seats_now=_seats(totals["open_seats"]),
        hours_now=totals["overtime_hours"],
    )
    return {
        "short_of": short_of,
        "skills": skills,
        "with_every_skill": with_every_skill,
        "message": f"{verdict} {comparison}",
    }


def _seats(seats: int) -> str:
    return trn("{count:,} open seat", "{count:,} open seats", seats)
