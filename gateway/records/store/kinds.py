"""The kinds of record, and how a well-shaped row of each becomes a stored one.

The meaning of a row is read by the code that reads problem documents, so a stored record is always fit for
a job. Rows are stored in one spelling, so that an equal row is seen to change nothing.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache
from typing import Any
from zoneinfo import ZoneInfo

from marshmallow import Schema, ValidationError
from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.records.models import (
    AbsenceRecord,
    EmployeeRecord,
    HistoryRecord,
    LeaveRecord,
    Named,
    ShiftRecord,
    SkillRecord,
    WishRecord,
)
from gateway.records.people.contacts import ReachableSchema, contact_of
from gateway.records.people.contracts import HOURS
from gateway.records.schemas.records import AwaySchema, CallSchema
from gateway.records.terminals.policy import BEGINNING
from gateway.terminal import Terminal
from gateway.wording import local_moment
from shared import limits
from shared.documents import Document
from shared.domain.clock import end_minute, first_minute, minute_of, stamp
from shared.domain.problem import Policy
from shared.errors import quoted
from shared.language import marked, tr
from shared.schemas.fields import parse_moment
from shared.schemas.problem import SkillSchema, WishSchema, WorkedSchema
from shared.schemas.reading import (
    read_employee,
    read_period,
    read_policy,
    read_shift,
    read_wish,
    read_worked,
    require_known,
)

Columns = dict[str, Any]


@dataclass
class Known:
    """What a row may refer to."""

    zone: ZoneInfo
    policy: Policy
    skills: set[str]
    employees: set[str]
    today: date

    @classmethod
    def load(cls, session: Session, terminal: Terminal) -> "Known":
        def ids(model: type[Named]) -> set[str]:
            return set(session.scalars(select(model.id).filter_by(terminal_id=terminal.id)))

        return cls(
            terminal.zone, read_policy(terminal.policy), ids(SkillRecord), ids(EmployeeRecord), terminal.today
        )


@dataclass(frozen=True)
class Kind:
    """`read` gives a record's columns, its `document` among them, or raises ValueError. `noun` is marked."""

    name: str
    noun: str
    model: Any
    schema: type[Schema]
    read: Callable[[Document, Known], Columns]
    most: int | None = None
    # In place of the plain showing of each record's key, version and document.
    show: Callable[[Session, Terminal, Sequence[Any]], list[Document]] | None = None

    @property
    def is_named(self) -> bool:
        return issubclass(self.model, Named)

    @property
    def identity(self) -> tuple[str, ...]:
        """The columns that tell one record from another."""
        return ("id",) if self.is_named else ("employee", "start_minute", "end_minute")

    def label(self, row: Document) -> str:
        return row["id"] if self.is_named else row["employee"]

    def describe(self, row: Document) -> str:
        """A label, with no article. A translation sets it apart, since its gender varies."""
        if self.is_named:
            return f"{tr(self.noun)} {quoted(row['id'])}"
        times = {key: local_moment(row[key]) for key in ("start", "end")}
        return tr(
            "{kind} of {employee} from {start} to {end}",
            kind=tr(self.noun),
            employee=quoted(row["employee"]),
            **times,
        )


@lru_cache(maxsize=8192)
def local(text: str, zone: ZoneInfo) -> str:
    """A date, or a time as the terminal's clocks show it. Raises ValueError."""
    moment = parse_moment(text)
    spelled = stamp(minute_of(moment, zone), zone) if isinstance(moment, datetime) else moment.isoformat()
    try:
        parse_moment(spelled)
    except ValidationError as error:
        raise ValueError(*error.messages) from None
    return spelled


def _times(row: Document, zone: ZoneInfo, *keys: str) -> Document:
    return {key: local(row[key], zone) if row.get(key) else None for key in keys}


def _texts(row: Document, *keys: str) -> Document:
    return {key: row.get(key) or None for key in keys}


def _skill(row: Document, known: Known) -> Columns:
    return {"id": row["id"], "document": {"id": row["id"], "heavy": False, "crucial": False} | row}


def _employee(row: Document, known: Known) -> Columns:
    employee = read_employee(row, known.zone, known.policy, known.skills)
    contracts = {
        local(contract["from"], known.zone): contract[HOURS] for contract in row.get("contracts", [])
    }
    document = {
        "id": employee.id,
        **_texts(row, "name"),
        "skills": sorted(employee.skills),
        "expires": _times(row.get("expires", {}), known.zone, *employee.expires),
        HOURS: contracts.pop(str(BEGINNING), row.get(HOURS)),
        "no_nights": employee.no_nights,
        "tags": sorted(employee.tags),
        **_times(row, known.zone, "first_day", "last_day"),
        "contracts": [{"from": day, HOURS: hours} for day, hours in sorted(contracts.items())],
        "max_weekly_overtime_hours": row.get("max_weekly_overtime_hours"),
        "unavailable": [
            {"weekday": entry["weekday"]} | _texts(entry, "start", "end")
            for entry in row.get("unavailable", [])
        ],
        "overtime_before": row.get("overtime_before", {}),
        **contact_of(row),
    }
    gone_from = end_minute(parse_moment(row["last_day"]), known.zone) if row.get("last_day") else None
    return {"id": employee.id, "document": document, "gone_from_minute": gone_from}


def _absence(row: Document, known: Known) -> Columns:
    require_known("employee", [row["employee"]], known.employees)
    start, end = read_period(row, known.zone)
    why = _texts(row, "reason", "kind") | {"paid": row.get("paid", True)}
    return _period(row, known, start, end, why)


def _wish(row: Document, known: Known) -> Columns:
    wish = read_wish(row, known.zone, known.employees)
    return _period(row, known, wish.start, wish.end, {"want": row["want"]})


def _period(row: Document, known: Known, start: int, end: int, more: Document) -> Columns:
    document = {"employee": row["employee"]} | _times(row, known.zone, "start", "end") | more
    return {"employee": row["employee"], "start_minute": start, "end_minute": end, "document": document}


def _history(row: Document, known: Known) -> Columns:
    _, span, skill = read_worked(row, known.zone, known.employees, known.skills)
    more = {"skill": skill} | _times(row, known.zone, "counts_for")
    # A row that names no break takes that of the seat that it stands in for.
    more |= {key: row[key] for key in ("break_minutes",) if key in row}
    columns = {"skill": skill, "day": span.day, "break_minutes": row.get("break_minutes")}
    return _period(row, known, span.start, span.end, more) | columns


def _shift(row: Document, known: Known) -> Columns:
    shift = read_shift(row, known.zone, known.employees, known.skills)
    if row.get("arrival") and row.get("departure"):
        arrival, departure = (
            first_minute(parse_moment(row[key]), known.zone) for key in ("arrival", "departure")
        )
        if departure <= arrival:
            raise ValueError(
                tr(
                    "the departure, {departure}, must come after the arrival, {arrival}",
                    departure=local_moment(row["departure"]),
                    arrival=local_moment(row["arrival"]),
                )
            )
    document = {
        "id": shift.id,
        **_texts(row, "vessel", "berth", "notes"),
        **_times(row, known.zone, "arrival", "departure", "start", "end"),
        "needs": {skill: count for skill, count in row["needs"].items() if count},
        "include": [pin._asdict() for pin in shift.include],
        "exclude": sorted(shift.exclude),
        "continues": shift.continues,
        "minimum": dict(shift.minimum),
        "priority": shift.priority,
        "break_minutes": shift.span.break_minutes,
        "pool": dict(shift.pool),
        "call": row.get("call"),
    }
    times = {"start_minute": shift.span.start, "end_minute": shift.span.end, "day": shift.span.day}
    return {
        "id": shift.id,
        "continues": shift.continues,
        "call": row.get("call"),
        "document": document,
    } | times


SKILLS = Kind("skills", marked("skill"), SkillRecord, SkillSchema, _skill, limits.SKILLS)
EMPLOYEES = Kind(
    "employees", marked("employee"), EmployeeRecord, ReachableSchema, _employee, limits.EMPLOYEES
)
SHIFTS = Kind("shifts", marked("shift"), ShiftRecord, CallSchema, _shift)
ABSENCES = Kind("absences", marked("absence"), AbsenceRecord, AwaySchema, _absence)
HISTORY = Kind("history", marked("history entry"), HistoryRecord, WorkedSchema, _history)
LEAVE_REQUESTS = Kind("leave_requests", marked("leave request"), LeaveRecord, AwaySchema, _absence)
WISHES = Kind("wishes", marked("wish"), WishRecord, WishSchema, _wish)
# Each kind refers only to those before it.
KINDS = [SKILLS, EMPLOYEES, SHIFTS, ABSENCES, HISTORY, LEAVE_REQUESTS, WISHES]


def add_kind(kind: Kind) -> None:
    """Batches, counts and the audit trail then take it in. Call it before the routes are imported."""
    KINDS.append(kind)
