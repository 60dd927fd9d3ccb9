"""Checking again the approved shifts that a change has marked. The marks are stored, so none is ever lost."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session

from gateway.database import Database
from gateway.records.changes import Change
from gateway.records.checks.flags import refresh_flagged
from gateway.records.checks.reach import days_in_reach
from gateway.records.checks.verdicts import Checker, Question, gist, question_about
from gateway.records.models import EmployeeRecord, ShiftRecord
from gateway.records.shifts.doubles import shifts_by_id
from gateway.records.terminals.policy import timeline
from gateway.terminal import Terminal, find_terminal
from gateway.wording import retold
from shared.documents import Document
from shared.domain.clock import DAY

# So that one recheck holds up the check of a planner's edit for a moment at most.
MOST_DAYS, MOST_EMPLOYEE_DAYS = 7, 2_100
MOST_BLAMED = 2


@dataclass(frozen=True)
class Recheck:
    """`shifts` are as they were when it was made. `waived` has gists, and pairs of shift and rule."""

    shifts: list[Document]
    question: Question
    waived: frozenset[str | tuple[str, str]]

    def flags(self, check: Checker) -> dict[str, list[Document]]:
        """By shift. An absence is flagged without the explainer."""
        seats = self.question.teams["plan"]["assignments"] if self.question.teams else []
        skills = {(row["shift"], row["employee"]): row["skill"] for row in seats}
        flags: dict[str, list[Document]] = defaultdict(list)
        for found in self.question.violations(check):
            rule, people = found["rule"], found["employees"]
            if rule == "absence" or {gist(found), *((key, rule) for key in found["shifts"])} & self.waived:
                continue
            blamed = people if 0 < len(people) <= MOST_BLAMED and rule != "headcount" else [None]
            for shift in self.question.judged.intersection(found["shifts"]):
                flags[shift] += [
                    {"employee": person, "skill": skills.get((shift, person), found["skill"])}
                    | {"message": found["message"], "parts": found["parts"]}
                    | {"cause": "rule", "rule": rule, "absence": None}
                    for person in blamed
                ]
        return flags


def terminals_to_recheck(session: Session) -> list[str]:
    owed = select(ShiftRecord.terminal_id).where(ShiftRecord.unchecked_since.is_not(None))
    return list(session.scalars(owed.distinct()))


def select_unchecked(terminal: Terminal) -> Select[ShiftRecord]:
    return (
        select(ShiftRecord).filter_by(terminal_id=terminal.id).where(ShiftRecord.unchecked_since.is_not(None))
    )


def recheck_some(database: Database, terminal_id: str, check: Checker) -> None:
    """A few days, the coming ones first. A shift that is marked again meanwhile stays marked."""
    with database.reading() as session:
        terminal = find_terminal(session, terminal_id)
        owed, yesterday = select_unchecked(terminal), terminal.today - DAY
        days = owed.with_only_columns(func.min(ShiftRecord.day))
        first = session.scalar(days.where(ShiftRecord.day >= yesterday)) or session.scalar(days)
        if first is None:
            return
        last = first + (_days_at_once(session, terminal) - 1) * DAY
        recheck = _recheck(
            session, terminal, session.scalars(owed.where(ShiftRecord.day.between(first, last))).all()
        )
    flags = recheck.flags(check)
    with database.writing(terminal_id) as session:
        terminal = find_terminal(session, terminal_id, lock=True)
        stored, answered = shifts_by_id(session, terminal, [row["id"] for row in recheck.shifts]), []
        for row in recheck.shifts:
            shift = stored.get(row["id"])
            if shift and shift.unchecked_since is not None and shift.version == row["version"]:
                shift.broken_rules = flags.get(shift.id)
                if shift.unchecked_since == row["unchecked_since"]:
                    shift.unchecked_since = None
                answered.append(shift)
        refresh_flagged(session, answered)
        terminal.rechecks += 1


def rechecks_for(change: Change) -> list[Recheck]:
    """Of all that a change marks, so that they can be asked after it is rolled back."""
    session, terminal = change.session, change.terminal
    change.settle()
    marked = select_unchecked(terminal).filter_by(unchecked_since=terminal.revision).order_by(ShiftRecord.day)
    shifts = session.scalars(marked).all() if change.entries else []
    return [
        _recheck(session, terminal, batch) for batch in _in_days(shifts, _days_at_once(session, terminal))
    ]


def newly_broken(rechecks: Iterable[Recheck], check: Checker) -> list[Document]:
    """The shifts with flags that they do not have yet."""
    broken = []
    for recheck in rechecks:
        flags = recheck.flags(check)
        for shift in recheck.shifts:
            known = {(flag["rule"], flag["employee"]) for flag in shift["broken_rules"] or []}
            if new := [
                retold(row)
                for row in flags.get(shift["id"], [])
                if (row["rule"], row["employee"]) not in known
            ]:
                broken.append(
                    {key: shift[key] for key in ("id", "vessel", "day", "start", "end")} | {"flags": new}
                )
    return sorted(broken, key=lambda shift: (shift["start"], shift["id"]))


def _recheck(session: Session, terminal: Terminal, shifts: Sequence[ShiftRecord]) -> Recheck:
    reach = days_in_reach([shift.day for shift in shifts], [policy for _, policy in timeline(terminal)])
    near = select(ShiftRecord.id, ShiftRecord.approval).filter_by(terminal_id=terminal.id)
    # A waiver from before gists were kept covers its rule on its shift.
    waived = frozenset(
        row.get("gist") or (key, row["rule"])
        for key, approval in session.execute(near.where(ShiftRecord.day.between(*reach)))
        for row in (approval["waived"] if approval else [])
    )
    rows = [
        shift.document
        | {"day": shift.day.isoformat(), "version": shift.version}
        | {"unchecked_since": shift.unchecked_since, "broken_rules": shift.broken_rules}
        for shift in shifts
    ]
    return Recheck(rows, question_about(session, terminal, shifts, as_booked=False), waived)


def _days_at_once(session: Session, terminal: Terminal) -> int:
    people = session.scalar(select(func.count(EmployeeRecord.key)).filter_by(terminal_id=terminal.id))
    return max(1, min(MOST_DAYS, MOST_EMPLOYEE_DAYS // (people or 1)))


def _in_days(shifts: Iterable[ShiftRecord], days: int) -> Iterator[list[ShiftRecord]]:
    batch: list[ShiftRecord] = []
    for shift in shifts:
        if batch and (shift.day - batch[0].day).days >= days:
            yield batch
            batch = []
        batch.append(shift)
    if batch:
        yield batch
