"""Who can take a seat, and why the others cannot."""

from dataclasses import dataclass
from datetime import date

from explainer_worker.case import Case, Seat
from explainer_worker.causes import (
    Prospect,
    bar_causes,
    busy_cause,
    is_busy,
    prospect,
    questions,
    telling_place,
)
from explainer_worker.judge import Judge
from explainer_worker.ranking import ranked
from explainer_worker.wording.phrases import Parts, clauses, phrase, worded
from shared.asp.review import Standing
from shared.documents import Document
from shared.domain.clock import hours, monday_of
from shared.errors import InputError, quoted
from shared.schemas import request


@dataclass
class Candidate:
    person: str
    seat: Seat
    prospect: Prospect
    standing: Standing | None
    bars: list[Document]
    suggestion: Document | None = None


def candidates_document(case: Case, asked: request.Seat) -> Document:
    judge, day = Judge(case), case.day_of(asked.shift)
    seats = _seats(case, asked)
    vacant = case.duty(asked.employee, day) if asked.employee else ()
    choices = {person: _choices(case, person, seats) for person in case.problem.employees}
    wanted = [(person, seat) for person, own in choices.items() for seat in own]
    pairs = list(dict.fromkeys(questions(case, wanted, vacant)))
    standings = judge.weigh(day, pairs)
    judge.ask(pairs)
    candidates = []
    for person, own in choices.items():
        prospects = {seat: prospect(judge, person, seat, vacant) for seat in own}
        seat = min(own, key=lambda seat: len(prospects[seat].bars))
        bars = bar_causes(case, prospects[seat])
        if person != asked.employee and is_busy(case, person, seat):
            bars = sorted([busy_cause(case, person, seat), *bars], key=lambda bar: telling_place(bar["rule"]))
        standing = standings.get((person, prospects[seat].duty))
        candidates.append(Candidate(person, seat, prospects[seat], standing, bars))
    rows = [
        _document(case, day, candidate, rank, candidate.person == asked.employee)
        for rank, candidate in enumerate(_in_order(case, candidates), 1)
    ]
    return {"shift": asked.shift, "skill": asked.skill, "candidates": rows}


def _seats(case: Case, asked: request.Seat) -> list[Seat]:
    """The roles in question, those with open seats first."""
    shift, where = case.problem.shifts[asked.shift], f"shift {quoted(asked.shift)}"
    if asked.employee is not None:
        own = case.duty(asked.employee, shift.span.day)
        held = [seat for seat in own if seat[0] == shift.id and asked.skill in (None, seat[1])]
        if not held:
            raise InputError(f"seat: {quoted(asked.employee)} has no such seat on {where} in this plan")
        return held[:1]
    if asked.skill is not None and asked.skill not in shift.needs:
        raise InputError(f"seat: {where} has no seat for the skill {quoted(asked.skill)}")
    if not shift.needs:
        raise InputError(f"seat: {where} has no seats")
    seats = [(shift.id, skill) for skill in shift.needs if asked.skill in (None, skill)]
    return sorted(seats, key=lambda seat: (case.room(seat) <= 0, case.problem.skills[seat[1]].heavy))


def _choices(case: Case, person: str, seats: list[Seat]) -> list[Seat]:
    own = case.duty(person, case.day_of(seats[0][0]))
    held = [seat for seat in seats if seat[1] in case.problem.employees[person].skills]
    return [seat for seat in seats if seat in own] or held or seats[:1]


def _in_order(case: Case, candidates: list[Candidate]) -> list[Candidate]:
    """The free by the preferences, then the barred by how near they come."""
    by_person = {candidate.person: candidate for candidate in candidates}
    standings = {row.person: row.standing for row in candidates if row.standing and not row.bars}
    barred = sorted(
        (candidate for candidate in candidates if candidate.bars),
        key=lambda row: (
            row.seat[1] not in case.problem.employees[row.person].skills,
            row.suggestion is None,
            "relax" in (row.suggestion or {}),
            len(row.bars),
            case.names.person(row.person),
        ),
    )
    return [by_person[person] for person in ranked(standings, case.problem.policy.fair_gap_minutes)] + barred


def _document(case: Case, day: date, candidate: Candidate, rank: int, seated: bool) -> Document:
    person, standing, bars = case.problem.employees[candidate.person], candidate.standing, candidate.bars
    skills = case.problem.skills
    turns = [
        (row.span, row.skill)
        for row in case.work[person.id]
        if row.span.day < day and row.skill and skills[row.skill].heavy
    ]
    last_span, last_skill = max(turns, default=(None, None))
    week_hours = hours(case.week_minutes[person.id, monday_of(day)])
    if bars or standing is None:
        parts = clauses([bar["parts"] for bar in bars])
    else:
        parts = clauses(_merits(case, candidate, standing, week_hours, seated))
    return {
        "employee": person.id,
        "name": person.name,
        "skill": candidate.seat[1],
        "available": not bars,
        "rank": None if bars else rank,
        **worded(parts),
        "week_hours": week_hours,
        "extra_overtime_hours": hours(standing.overtime_minutes) if standing else None,
        "last_heavy_day": last_span.day.isoformat() if last_span else None,
        "last_heavy_skill": last_skill,
        "crucial_skills": sum(skills[skill].crucial for skill in person.skills),
        "works_that_day": [
            {"shift": shift, "employee": person.id, "skill": skill}
            for shift, skill in case.duty(person.id, day)
        ],
        "bars": bars,
        "suggestion": candidate.suggestion,
    }


def _merits(
    case: Case, candidate: Candidate, standing: Standing, week_hours: float, seated: bool
) -> list[Parts]:
    at_work = case.duty(candidate.person, case.day_of(candidate.seat[0]))
    merits = [
        phrase("candidate.seated" if seated else "candidate.extends" if at_work else "candidate.free"),
        phrase("candidate.week", hours=week_hours),
    ]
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
    return merits
