"""The smallest sets of seats that compete for too few people."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import islice
from typing import NamedTuple

from explainer_worker.asking.openings import DayOpenings, Openings
from explainer_worker.case import Case, Seat
from explainer_worker.findings.competition import Claim, overdrawn_sets, pooled
from shared.documents import Document
from shared.wording.phrases import MOST_LISTED, Parts, phrase, some, worded

MOST_A_DAY = 20
MOST_SKILLS_NAMED = 3


class Shortages(NamedTuple):
    documents: list[Document]
    days_with_more: list[date]


def find_shortages(case: Case, openings: Openings, open_seats: list[Seat]) -> Shortages:
    """Each holds whatever is done within its day, given the work on the other days and the pins kept."""
    days = sorted({case.day_of(shift) for shift, _ in open_seats})
    openings.prepare(days)
    by_day = {day: list(islice(_on_day(case, openings.on(day), day), MOST_A_DAY + 1)) for day in days}
    return Shortages(
        [document for own in by_day.values() for document in own[:MOST_A_DAY]],
        [day for day, own in by_day.items() if len(own) > MOST_A_DAY],
    )


def _on_day(case: Case, openings: DayOpenings, day: date) -> Iterator[Document]:
    shifts = case.problem.days[day]
    claims = {
        (shift.id, skill): Claim(seats, openings.free_for((shift.id, skill)))
        for shift in shifts
        for skill, seats in shift.needs.items()
    }
    # One person can sit on both halves of a double, so the halves are counted in turn.
    seconds = {shift.id for shift in shifts if shift.continues is not None}
    told: set[Seat] = set()
    for left_out in [seconds, {case.other_half[shift] for shift in seconds}] if seconds else [seconds]:
        rivals = {
            seat: claim for seat, claim in claims.items() if seat[0] not in left_out and seat not in told
        }
        by_skill = defaultdict(list)
        for seat in rivals:
            by_skill[seat[1]].append(seat)
        for seats in overdrawn_sets(rivals, list(by_skill.values())):
            told.update(seats)
            needed, people = pooled(claims, seats)
            free = [person for number, person in enumerate(openings.people) if people >> number & 1]
            yield _document(case, day, seats, needed, free)


def _document(case: Case, day: date, seats: list[Seat], needed: int, free: list[str]) -> Document:
    shifts, skills = list(dict(seats)), sorted({skill for _, skill in seats})
    parts = _seat_parts(case, seats) | {
        "needed": phrase("shortage.people", count=needed),
        "free": _free_parts(case, free),
    }
    return {
        "day": day.isoformat(),
        "shifts": shifts,
        "skills": skills,
        "seats": [{"shift": seat[0], "skill": seat[1], "seats": case.seats(seat)} for seat in seats],
        "needed": needed,
        "free": free,
        **worded(parts),
    }


def _seat_parts(case: Case, seats: list[Seat]) -> Parts:
    """Shifts and skills say it all only where the set has every seat of those skills on those shifts."""
    roles = {shift: [skill for key, skill in seats if key == shift] for shift, _ in seats}
    skills = sorted({skill for _, skill in seats})
    if len(seats) == sum(skill in case.problem.shifts[shift].needs for shift in roles for skill in skills):
        shifts = some([case.names.shift(shift) for shift in roles])
        return phrase("shortage", count=len(roles), shifts=shifts, skills=some(skills))
    shares = [
        phrase("shortage.share", skills=own)
        if len(own) <= MOST_SKILLS_NAMED
        else phrase("shortage.broad_share", roles=len(own))
        for own in roles.values()
    ]
    for share, (shift, own) in zip(shares, roles.items(), strict=True):
        share |= {"shift": case.names.shift(shift), "count": sum(case.seats((shift, skill)) for skill in own)}
    return phrase("shortage.mixed", shares=some(shares))


def _free_parts(case: Case, free: list[str]) -> Parts:
    if not free:
        return phrase("shortage.nobody")
    if len(free) > MOST_LISTED:
        return phrase("shortage.many_free", count=len(free))
    return phrase("shortage.free", count=len(free), employees=case.names.people(free))
