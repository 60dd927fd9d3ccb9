"""Recording what was really worked. Once a shift has begun that is a fact, which need only be possible."""

from collections.abc import Sequence
from zoneinfo import ZoneInfo

from gateway.records.changes import Change
from gateway.records.models import WORKED, ShiftRecord
from gateway.records.plans.steps import book, call_back, check_teams, require_approved, shifts_at_versions
from gateway.records.store.edits import remove
from gateway.records.store.kinds import HISTORY, Known, local
from gateway.records.store.saving import twin_of
from gateway.records.work.counting import Work, stand_ins
from gateway.records.work.ledger import MOST_DAYS_BACK, booked_seats, recorded_during, work_on
from gateway.terminal import this_minute
from gateway.wording import local_moment
from shared.documents import Document
from shared.errors import quoted
from shared.language import tr
from shared.schemas.reading import each_row, read_span

MOST_MINUTES_OFF = 24 * 60


def correct(change: Change, rows: Sequence[Document], reason: str) -> list[ShiftRecord]:
    """An act for `commit_checked`, which holds a shift that has not begun to the rules."""
    session, terminal = change.session, change.terminal
    shifts = shifts_at_versions(session, terminal, rows)
    check_teams(rows, Known.load(session, terminal))
    require_approved(shifts)
    by_id = {shift.id: shift for shift in shifts}
    teams = each_row(
        "shifts",
        rows,
        lambda row: [_worked(by_id[row["id"]], member, terminal.zone) for member in row["team"]],
    )
    for shift, team in zip(shifts, teams, strict=True):
        _drop_outdated_clock_times(change, shift, team)
        book(change, shift, team, shift.approval or {}, reason, WORKED)
        if shift.start_minute <= this_minute():
            call_back(change, shift, change.newcomers[shift.id])
    return shifts


def _drop_outdated_clock_times(change: Change, shift: ShiftRecord, team: Sequence[Work]) -> None:
    """They would stand in for the corrected times, and so undo the correction."""
    times = {row.employee: row.times for row in team}
    seats = [
        seat
        for seat in booked_seats(change.session, [shift])
        if times.get(seat.employee, seat.times) != seat.times
    ]
    periods = [(seat.employee, seat.start, seat.end) for seat in seats]
    for seat, rows in zip(seats, recorded_during(change.session, change.terminal, periods), strict=True):
        for row in stand_ins(seat, rows):
            identity = {"employee": row.employee, "start_minute": row.start, "end_minute": row.end}
            remove(change, HISTORY, twin_of(change, HISTORY, identity))


def _worked(shift: ShiftRecord, member: Document, zone: ZoneInfo) -> Work:
    times: Document = {key: local((shift.document | member)[key], zone) for key in ("start", "end")}
    span = read_span(times | {"break_minutes": member.get("break_minutes")}, zone)
    if abs(span.start - shift.start_minute) > MOST_MINUTES_OFF:
        raise ValueError(
            tr(
                "the start of {employee}, {start}, is over a day from the shift's",
                employee=quoted(member["employee"]),
                start=local_moment(times["start"]),
            )
        )
    # A late start still counts for the shift's day, as far back as a history row can say so.
    day = shift.day if 0 <= (span.day - shift.day).days <= MOST_DAYS_BACK else span.day
    work = work_on(shift, [member])[0].part(span.start, span.end)._replace(day=day)
    return work._replace(break_minutes=span.break_minutes) if "break_minutes" in member else work
