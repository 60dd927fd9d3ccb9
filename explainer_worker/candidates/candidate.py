"""One person weighed for a seat, and what is said of them."""

from dataclasses import dataclass

from explainer_worker.case import Case, Seat
from explainer_worker.findings.causes import (
    Prospect,
    bar_causes,
    busy_cause,
    cause,
    telling_place,
)
from explainer_worker.wording.breaches import burden_parts
from explainer_worker.wording.rules import phrase_for, rule_name
from shared.asp.review import Breach, Standing
from shared.documents import Document
from shared.domain.clock import hours, monday_of
from shared.wording.phrases import Parts, clauses, phrase, worded


@dataclass
class Candidate:
    person: str
    seat: Seat
    prospect: Prospect
    standing: Standing | None
    is_busy: bool
    # The soft rules that the duty would break, and the points that each soft rule puts on it.
    soft_bars: list[Breach]
    penalties: dict[str, int]
    suggestion: Document | None = None
    team_penalty: int = 0

    @property
    def is_free(self) -> bool:
        return not self.is_busy and not self.prospect.bars


def least_penalties(candidates: list[Candidate]) -> dict[str, int]:
    """What each soft rule costs whoever of the free is taken, as a share of nights does."""
    free = [row.penalties for row in candidates if row.is_free]
    return {rule: max(0, min(row.get(rule, 0) for row in free)) for rule in set().union(*free)}


def _drawbacks(case: Case, candidate: Candidate, least: dict[str, int]) -> list[Document]:
    person, duty = candidate.person, candidate.prospect.duty
    found = bar_causes(
        case, person, Prospect(duty, [row for row in candidate.soft_bars if case.is_own_rule(row)])
    )
    told = {row["rule"] for row in found}
    for rule, points in candidate.penalties.items():
        if points > least.get(rule, 0) and rule not in told:
            general = phrase_for("candidate.drawback", rule, case)
            found.append(cause(person, rule, burden_parts(case, rule, person, duty) or general))
    return found


def candidate_document(case: Case, candidate: Candidate, rank: int, least: dict[str, int]) -> Document:
    person, standing = case.problem.employees[candidate.person], candidate.standing
    day = case.day_of(candidate.seat[0])
    bars = bar_causes(case, person.id, candidate.prospect)
    if candidate.is_busy:
        bars.append(busy_cause(case, person.id, candidate.seat))
        bars.sort(key=lambda bar: telling_place(bar["rule"]))
    skills = case.problem.skills
    turns = [
        (row.span, row.skill)
        for row in case.work[person.id]
        if row.span.day < day and row.skill and skills[row.skill].heavy
    ]
    last_span, last_skill = max(turns, default=(None, None))
    week_hours = hours(case.week_minutes[person.id, monday_of(day)])
    drawbacks = [] if bars else _drawbacks(case, candidate, least)
    if bars or standing is None:
        parts = clauses([bar["parts"] for bar in bars])
    else:
        parts = clauses(_merits(case, candidate, standing, week_hours) + [row["parts"] for row in drawbacks])
    return {
        "employee": person.id,
        "name": person.name,
        "skill": candidate.seat[1],
        "available": not bars,
        "rank": None if bars else rank,
        **({"message": bars[0]["message"], "parts": parts} if len(bars) == 1 else worded(parts)),
        "week_hours": week_hours,
        "due_hours": hours(case.problem.working_time.due(person.id, monday_of(day))),
        "extra_overtime_hours": hours(standing.overtime_minutes) if standing else None,
        "last_heavy_day": last_span.day.isoformat() if last_span else None,
        "last_heavy_skill": last_skill,
        "crucial_skills": sum(skills[skill].crucial for skill in person.skills),
        "works_that_day": [
            {"shift": shift, "employee": person.id, "skill": skill}
            for shift, skill in case.duty(person.id, day)
        ],
        "penalty": standing.penalty + candidate.team_penalty if standing else None,
        "drawbacks": drawbacks,
        "bars": bars,
        "suggestion": candidate.suggestion,
    }


def _merits(case: Case, candidate: Candidate, standing: Standing, week_hours: float) -> list[Parts]:
    at_work = case.duty(candidate.person, case.day_of(candidate.seat[0]))
    seated = candidate.seat in at_work
    merits = [phrase("candidate.seated" if seated else "candidate.extends" if at_work else "candidate.free")]
    pins = case.pins(candidate.person, case.day_of(candidate.seat[0]))
    if elsewhere := {pin.shift: None for pin in pins if pin.shift not in dict(candidate.prospect.duty)}:
        merits.append(phrase("candidate.pinned", shifts=[case.names.shift(shift) for shift in elsewhere]))
    merits.append(phrase("candidate.week", hours=week_hours))
    if standing.overtime_minutes:
        name = "candidate.keeps_overtime" if at_work else "candidate.overtime"
        merits.append(phrase(name, hours=hours(standing.overtime_minutes)))
    else:
        merits.append(phrase("candidate.no_overtime"))
    if standing.last_turn:
        merits.append(phrase("candidate.last_turn", day=standing.last_turn.isoformat()))
    elif any(case.problem.skills[skill].heavy for _, skill in candidate.prospect.duty):
        merits.append(phrase("candidate.no_turn"))
    if standing.crucial_skills:
        merits.append(phrase("candidate.crucial", count=standing.crucial_skills))
    wanting = (rule for rule, points in candidate.penalties.items() if points < 0)
    merits += [phrase("candidate.favoured", rule=rule_name(case, rule)) for rule in wanting]
    if candidate.team_penalty > 0:
        merits.append(phrase("candidate.team_drawback"))
    return merits
