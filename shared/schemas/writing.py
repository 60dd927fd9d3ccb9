"""From domain types back to a problem document, which reads to the same problem."""

from dataclasses import asdict
from zoneinfo import ZoneInfo

from shared.documents import Document
from shared.domain.clock import stamp
from shared.domain.problem import Employee, Policy, Problem, Shift
from shared.schemas.policy import with_rules_about
from shared.schemas.problem import WEEKDAYS


def problem_document(problem: Problem) -> Document:
    zone = problem.zone

    def policy(of: Policy) -> Document:
        return with_rules_about(policy_document(of), problem.employees)

    return {
        "timezone": zone.key,
        "policy": policy(problem.policy),
        "policy_changes": [
            {"from": day.isoformat(), "policy": policy(changed)} for day, changed in problem.policy_changes
        ],
        "holidays": sorted(day.isoformat() for day in problem.holidays),
        "skills": [asdict(skill) for skill in problem.skills.values()],
        "employees": [_employee_row(person, zone) for person in problem.employees.values()],
        "absences": [
            row._asdict() | _period(row.start, row.end, zone) | {"paid": row.paid} for row in problem.absences
        ],
        "wishes": [
            {"employee": row.employee, "want": "work" if row.to_work else "off"}
            | _period(row.start, row.end, zone)
            for row in problem.wishes
        ],
        "history": history_rows(problem),
        "shifts": [_shift_row(shift, zone) for shift in problem.shifts.values()],
        "previous": [row._asdict() for row in problem.previous],
        "options": asdict(problem.options),
    }


def policy_document(policy: Policy) -> Document:
    figures = {
        name.replace("_minutes", "_hours"): _hours(value) if name.endswith("_minutes") else value
        for name, value in vars(policy).items()
    }
    return figures | {
        "weights": dict(policy.weights),
        "rules": [use._asdict() | {"parameters": dict(use.parameters)} for use in policy.rules],
        "pool": dict(policy.pool),
    }


def history_rows(problem: Problem) -> list[Document]:
    return [
        {
            "employee": row.employee,
            "skill": row.skill,
            "start": stamp(row.span.start, problem.zone),
            "end": stamp(row.span.end, problem.zone),
            "counts_for": row.span.day.isoformat(),
            "break_minutes": row.span.break_minutes,
        }
        for row in problem.history
    ]


def _employee_row(person: Employee, zone: ZoneInfo) -> Document:
    return {
        "id": person.id,
        "name": person.name,
        "skills": sorted(person.skills),
        "expires": {skill: stamp(end, zone) for skill, end in person.expires.items()},
        "regular_weekly_hours": person.regular_minutes / 60,
        "no_nights": person.no_nights,
        "tags": sorted(person.tags),
        "first_day": person.first_day and person.first_day.isoformat(),
        "last_day": person.last_day and person.last_day.isoformat(),
        "contracts": [
            {"from": day.isoformat(), "regular_weekly_hours": minutes / 60}
            for day, minutes in person.contracts
        ],
        "max_weekly_overtime_hours": _hours(person.max_overtime_minutes),
        "unavailable": [
            {"weekday": WEEKDAYS[weekday], "start": f"{start:%H:%M}", "end": f"{end:%H:%M}"}
            for weekday, start, end in person.unavailable
        ],
        "overtime_before": {str(year): minutes / 60 for year, minutes in person.overtime_before.items()},
    }


def _shift_row(shift: Shift, zone: ZoneInfo) -> Document:
    return {
        "id": shift.id,
        "vessel": shift.vessel,
        **_period(shift.span.start, shift.span.end, zone),
        "break_minutes": shift.span.break_minutes,
        "needs": dict(shift.needs),
        "minimum": dict(shift.minimum),
        "priority": shift.priority,
        "pool": dict(shift.pool),
        "include": [pin._asdict() for pin in shift.include],
        "exclude": sorted(shift.exclude),
        "continues": shift.continues,
    }


def _period(start: int, end: int, zone: ZoneInfo) -> Document:
    return {"start": stamp(start, zone), "end": stamp(end, zone)}


def _hours(minutes: int | None) -> float | None:
    return None if minutes is None else minutes / 60
