"""What people owe, by the contracts, policy, holidays and absences on record."""

from collections.abc import Iterable
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.records.models import AbsenceRecord, EmployeeRecord
from gateway.records.terminals.holidays import holidays_between
from gateway.records.terminals.policy import timeline
from gateway.records.work.ledger import FEW_PEOPLE, People, among, during
from gateway.terminal import Terminal
from shared.domain.problem import Absence, Options, Problem, UnpaidAbsence
from shared.schemas.policy import read_policy
from shared.schemas.problem import DEFAULT_OPTIONS
from shared.schemas.reading import read_employee


def terms_between(session: Session, terminal: Terminal, first: date, last: date, people: People) -> Problem:
    """A problem with no shifts, so that payroll asks the same `working_time` as the solver does.

    An absence's `reason` holds its kind.
    """
    (_, policy), *changes = ((day, read_policy(policy)) for day, policy in timeline(terminal))
    employees = {
        row["id"]: read_employee(row, terminal.zone, policy, {*row["skills"], *row["expires"]}, changes)
        for row in (person.document for person in staff_of(session, terminal, people))
    }
    away = select(AbsenceRecord).where(
        during(AbsenceRecord, terminal, first, last), among(AbsenceRecord, people)
    )
    return Problem(
        zone=terminal.zone,
        policy=policy,
        skills={},
        employees=employees,
        shifts={},
        absences=tuple(map(_absence, session.scalars(away.order_by(AbsenceRecord.key)))),
        history=(),
        previous=(),
        options=Options(**DEFAULT_OPTIONS),  # type: ignore[arg-type]
        holidays=frozenset(holidays_between(terminal, first, last)),
        policy_changes=tuple(changes),
    )


def staff_of(session: Session, terminal: Terminal, people: People = None) -> Iterable[EmployeeRecord]:
    """By id."""
    staff = select(EmployeeRecord).filter_by(terminal_id=terminal.id).order_by(EmployeeRecord.id)
    if people is not None and len(people) <= FEW_PEOPLE:
        staff = staff.where(EmployeeRecord.id.in_(people))
    return [person for person in session.scalars(staff) if people is None or person.id in people]


def _absence(record: AbsenceRecord) -> Absence:
    paid = record.document["paid"]
    kind = record.document["kind"] or ("other" if paid else "unpaid")
    return (Absence if paid else UnpaidAbsence)(record.employee, record.start_minute, record.end_minute, kind)
