"""A plan's life: drafted, booked, withdrawn, corrected. Whether it may be booked is `approval`'s to say."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from sqlalchemy import delete, func, insert, select, update
from sqlalchemy.orm import Session

from gateway.errors import ConflictError
from gateway.records.changes import Change
from gateway.records.models import (
    APPROVED,
    CANCELLED,
    DRAFT,
    NO_PLAN,
    WORKED,
    AbsenceRecord,
    Booking,
    ShiftRecord,
)
from gateway.records.plans.roster import Team, approved_teams, current_team, plain, show_shifts
from gateway.records.shifts.doubles import shifts_by_id
from gateway.records.store.edits import Edit, write
from gateway.records.store.kinds import HISTORY, SHIFTS, Known
from gateway.records.store.saving import read_row, stale, twin_of
from gateway.records.work.counting import Work
from gateway.records.work.ledger import LONGEST_OVERHANG, booked_seats, history_row, work_apart
from gateway.terminal import Terminal
from shared.documents import Document
from shared.errors import quoted
from shared.language import tr, trn
from shared.schemas.reading import each_row, require_known

DRAFTED = "drafted"


def named_shifts(session: Session, terminal: Terminal, ids: Sequence[str]) -> list[ShiftRecord]:
    """In the order named."""
    found, seen = shifts_by_id(session, terminal, ids), set()

    def find(key: str) -> ShiftRecord:
        require_known("shift", [key], found)
        if key in seen:
            raise ValueError(tr("shift {id} is named twice", id=quoted(key)))
        seen.add(key)
        return found[key]

    return each_row("shifts", ids, find)


def shifts_at_versions(session: Session, terminal: Terminal, rows: Sequence[Document]) -> list[ShiftRecord]:
    shifts = named_shifts(session, terminal, [row["id"] for row in rows])
    changed = [shift for shift, row in zip(shifts, rows, strict=True) if shift.version != row["version"]]
    if changed:
        what = SHIFTS.describe(changed[0].document)
        if others := len(changed) - 1:
            what = trn("{shift}, like {count} more,", "{shift}, like {count} more,", others, shift=what)
        raise stale(what, show_shifts(session, terminal, changed))
    return shifts


def check_team(team: Team, known: Known) -> None:
    """Raises ValueError for a team that cannot be stored. The rules are not asked."""
    people = Counter(member["employee"] for member in team)
    require_known("employee", people, known.employees)
    require_known("skill", (member["skill"] for member in team), known.skills)
    for person, seats in people.items():
        if seats > 1:
            raise ValueError(tr("employee {id} is in the team twice", id=quoted(person)))


def check_teams(rows: Sequence[Document], known: Known) -> None:
    each_row("shifts", rows, lambda row: check_team(row.get("team") or [], known))


def require_live(shifts: Iterable[ShiftRecord]) -> None:
    for shift in shifts:
        if shift.state == CANCELLED:
            raise ConflictError("state", tr("shift {id} is cancelled; restore it first", id=quoted(shift.id)))


def require_plannable(shifts: Collection[ShiftRecord]) -> None:
    require_live(shifts)
    for shift in shifts:
        if shift.state == WORKED:
            message = tr(
                "shift {id} is recorded as worked; correct it again, or withdraw it", id=quoted(shift.id)
            )
            raise ConflictError("state", message)


def require_approved(shifts: Collection[ShiftRecord]) -> None:
    require_live(shifts)
    for shift in shifts:
        if not shift.approval:
            raise ConflictError("state", tr("shift {id} has no approved plan", id=quoted(shift.id)))


def without_losses(change: Change, rows: Sequence[Document]) -> list[Document]:
    """A stopped solve has little or nothing for the days it never reached, so those keep their teams."""
    shifts = named_shifts(change.session, change.terminal, [row["id"] for row in rows])
    approved = approved_teams(change.session, change.terminal, shifts)
    return [
        row
        for shift, row in zip(shifts, rows, strict=True)
        if row["team"] and len(row["team"]) >= len(current_team(shift, approved.get(shift.id)))
    ]


def save_drafts(change: Change, rows: Sequence[Document], by_hand: bool | None = False) -> list[ShiftRecord]:
    """`by_hand` is None for a replan, whose drafts are as much by hand as those that it began from."""
    shifts = shifts_at_versions(change.session, change.terminal, rows)
    check_teams(rows, Known.load(change.session, change.terminal))
    require_plannable(shifts)
    approved = approved_teams(change.session, change.terminal, shifts)
    for shift, row in zip(shifts, rows, strict=True):
        draft = None if row["team"] is None else plain(row["team"])
        if shift.approval and draft == plain(approved[shift.id]):
            draft = None
        if draft != shift.draft:
            before, shift.draft = shift.draft, draft
            if by_hand is not None or draft is None:
                shift.edited = change.signed if by_hand and draft is not None else None
            shift.state = DRAFT if draft is not None else APPROVED if shift.approval else NO_PLAN
            record(change, DRAFTED, shift, {"draft": before}, {"draft": draft})
    return shifts


def withdraw(change: Change, rows: Sequence[Document], reason: str | None) -> list[ShiftRecord]:
    shifts = shifts_at_versions(change.session, change.terminal, rows)
    require_approved(shifts)
    approved = approved_teams(change.session, change.terminal, shifts)
    known = Known.load(change.session, change.terminal)
    for shift in shifts:
        if shift.state == WORKED:
            keep_as_history(change, [row for row in worked_on(change, shift) if not row.clocked], known)
        unbook(change, shift)
        shift.draft, shift.approval, shift.state = current_team(shift, approved[shift.id]), None, DRAFT
        shift.edited = change.signed
        record(change, "withdrawn", shift, {"approved": approved[shift.id]}, {"draft": shift.draft}, reason)
    return shifts


def book(
    change: Change,
    shift: ShiftRecord,
    work: Sequence[Work],
    approval: Document,
    reason: str | None,
    state: str,
) -> None:
    """Make this work the shift's approved team, in place of any other team or draft."""
    session, terminal = change.session, change.terminal
    before = approved_teams(session, terminal, [shift]).get(shift.id)
    earlier = {row.employee: row for row in booked_seats(change.session, [shift])}
    _clear(change, shift)
    change.newcomers[shift.id] = {row.employee for row in work} - earlier.keys()
    # A seat that stays as it was bears on no other shift.
    for row in {_seat(row) for row in work} ^ {_seat(row) for row in earlier.values()}:
        change.touch(row.day, people=[row.employee], hours=True)
    seats = [
        {"terminal_id": terminal.id, "shift_key": shift.key, "employee": row.employee, "skill": row.skill}
        | {"start_minute": row.start, "end_minute": row.end, "day": row.day}
        | {
            "break_minutes": row.break_minutes or 0,
            "despite_absence": earlier.get(row.employee, row).despite_absence,
        }
        for row in work
    ]
    if seats:
        session.execute(insert(Booking), seats)
    shift.draft, shift.edited, shift.approval, shift.state = None, None, approval, state
    after = {"approved": approved_teams(session, terminal, [shift])[shift.id], "waived": approval["waived"]}
    record(change, "corrected" if state == WORKED else "approved", shift, {"approved": before}, after, reason)
    shift.unchecked_since = terminal.revision


def unbook(change: Change, shift: ShiftRecord) -> None:
    for seat in booked_seats(change.session, [shift]):
        change.touch(seat.day, people=[seat.employee], hours=True)
    _clear(change, shift)


def call_back(change: Change, shift: ShiftRecord, people: Collection[str]) -> None:
    """These people work on this shift in spite of the absences that they have now."""
    if people:
        newest = change.session.scalar(select(func.max(AbsenceRecord.key))) or 0
        seats = update(Booking).filter_by(shift_key=shift.key).where(Booking.employee.in_(people))
        change.session.connection().execute(seats.values(despite_absence=newest))
        change.touch(shift.day, people=people, hours=True)


def worked_on(change: Change, shift: ShiftRecord) -> list[Work]:
    """By the ledger."""
    days = shift.day - LONGEST_OVERHANG, shift.day + LONGEST_OVERHANG
    people = [seat.employee for seat in booked_seats(change.session, [shift])]
    return work_apart(change.session, change.terminal, *days, people, [shift.id])[0]


def keep_as_history(change: Change, work: Iterable[Work], known: Known) -> None:
    rows = [read_row(HISTORY, history_row(row, known.zone), known) | {"shift": row.shift} for row in work]
    write(change, [Edit(HISTORY, None, row) for row in rows if not twin_of(change, HISTORY, row)])


def _seat(row: Work) -> Work:
    return Work(row.employee, row.skill, row.start, row.end, row.day, break_minutes=row.times[2])


def _clear(change: Change, shift: ShiftRecord) -> None:
    change.session.connection().execute(delete(Booking).filter_by(shift_key=shift.key))
    shift.unchecked_since, shift.broken_rules, shift.flagged = None, None, False


def record(
    change: Change,
    action: str,
    shift: ShiftRecord,
    before: Document,
    after: Document,
    reason: str | None = None,
) -> None:
    shift.version += 1
    change.note(action, SHIFTS.name, shift.key, shift.id, before, after, reason or None)
