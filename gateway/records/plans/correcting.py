"""Recording what was really worked. Facts are not held to the rules, only to being possible."""

from collections.abc import Sequence
from zoneinfo import ZoneInfo

from gateway.errors import ConflictError
from gateway.records.changes import Change
from gateway.records.models import WORKED, ShiftRecord
from gateway.records.plans.clashes import describe_clashes, overlaps
from gateway.records.plans.steps import book, check_teams, require_approved, shifts_at_versions
from gateway.records.store.kinds import Known, local
from gateway.records.work.ledger import Work, work_on
from shared.documents import Document
from shared.errors import quoted
from shared.schemas.reading import each_row, read_span

MOST_MINUTES_OFF = 24 * 60
MOST_DAYS_BACK = 3


def correct(change: Change, rows: Sequence[Document], reason: str) -> list[ShiftRecord]:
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
    if pairs := overlaps(session, terminal, [row for team in teams for row in team], by_id):
        clashes = describe_clashes(session, terminal, pairs)
        raise ConflictError("clash", clashes[0]["message"], clashes=clashes, violations=[], waivable=False)
    for shift, team in zip(shifts, teams, strict=True):
        book(change, shift, team, shift.approval or {}, reason, WORKED)
    return shifts


def _worked(shift: ShiftRecord, member: Document, zone: ZoneInfo) -> Work:
    times = {key: local((shift.document | member)[key], zone) for key in ("start", "end")}
    span = read_span(times, zone)
    if abs(span.start - shift.start_minute) > MOST_MINUTES_OFF:
        raise ValueError(
            f"the start of {quoted(member['employee'])}, {times['start']}, is over a day from the shift's"
        )
    # A late start still counts for the shift's day, as far back as a history row can say so.
    day = shift.day if 0 <= (span.day - shift.day).days <= MOST_DAYS_BACK else span.day
    return work_on(shift, [member])[0]._replace(start=span.start, end=span.end, day=day)
