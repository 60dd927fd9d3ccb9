"""From domain types back to a problem document, which reads to the same problem."""

from dataclasses import asdict
from functools import lru_cache

from shared.documents import Document
from shared.domain import clock
from shared.domain.problem import Problem

_stamp = lru_cache(maxsize=4096)(clock.stamp)


def problem_document(problem: Problem) -> Document:
    zone, policy = problem.zone, asdict(problem.policy)
    return {
        "timezone": zone.key,
        "policy": {
            name.replace("_minutes", "_hours"): value / 60 if name.endswith("_minutes") else value
            for name, value in policy.items()
        },
        "skills": [asdict(skill) for skill in problem.skills.values()],
        "employees": [
            {
                "id": person.id,
                "name": person.name,
                "skills": sorted(person.skills),
                "expires": {skill: _stamp(end, zone) for skill, end in person.expires.items()},
                "regular_weekly_hours": person.regular_minutes / 60,
                "no_nights": person.no_nights,
                "tags": sorted(person.tags),
            }
            for person in problem.employees.values()
        ],
        "absences": [
            row._asdict() | {"start": _stamp(row.start, zone), "end": _stamp(row.end, zone)}
            for row in problem.absences
        ],
        "history": history_rows(problem),
        "shifts": [
            {
                "id": shift.id,
                "vessel": shift.vessel,
                "start": _stamp(shift.span.start, zone),
                "end": _stamp(shift.span.end, zone),
                "needs": dict(shift.needs),
                "include": [pin._asdict() for pin in shift.include],
                "exclude": sorted(shift.exclude),
                "continues": shift.continues,
            }
            for shift in problem.shifts.values()
        ],
        "previous": [row._asdict() for row in problem.previous],
        "options": asdict(problem.options),
    }


def history_rows(problem: Problem) -> list[Document]:
    return [
        {
            "employee": row.employee,
            "skill": row.skill,
            "start": _stamp(row.span.start, problem.zone),
            "end": _stamp(row.span.end, problem.zone),
            "counts_for": row.span.day.isoformat(),
        }
        for row in problem.history
    ]
