"""A new team for a shift that is under way. Newcomers start now, and those who leave keep their minutes."""

from collections.abc import Sequence

from gateway.records.changes import Change
from gateway.records.models import ShiftRecord
from gateway.records.plans.steps import keep_as_history, worked_on
from gateway.records.store.kinds import Known
from gateway.records.work.counting import Work
from gateway.records.work.ledger import booked_seats, work_on
from gateway.wording import local_moment
from shared.documents import Document
from shared.domain.clock import first_minute
from shared.errors import InputError, quoted
from shared.language import tr
from shared.schemas.fields import parse_moment


def hand_over(
    change: Change, shift: ShiftRecord, team: Sequence[Document], now: int, known: Known
) -> list[Work]:
    """The work to book. Those who stay keep any times of their own."""
    before = {seat.employee: seat for seat in booked_seats(change.session, [shift])}
    is_under_way = bool(shift.approval) and shift.start_minute < now < shift.end_minute
    work, starts = [], []
    for member, seat in zip(team, work_on(shift, team), strict=True):
        if seat.employee in before and not member.get("start"):
            work.append(before[seat.employee]._replace(skill=seat.skill))
        else:
            starts.append(_own_start(shift, member, known) or (now if is_under_way else seat.start))
            work.append(seat.part(starts[-1], seat.end))
    until = min(starts, default=now if is_under_way else shift.start_minute)
    if (leaving := before.keys() - {seat.employee for seat in work}) and until > shift.start_minute:
        so_far = [
            row.part(row.start, min(row.end, until))._replace(shift=None)
            for row in worked_on(change, shift)
            if row.employee in leaving and row.start < until and not row.clocked
        ]
        keep_as_history(change, so_far, known)
    return work


def _own_start(shift: ShiftRecord, member: Document, known: Known) -> int | None:
    if not member.get("start"):
        return None
    whose = {"id": quoted(shift.id), "employee": quoted(member["employee"])}
    try:
        start = first_minute(parse_moment(member["start"]), known.zone)
    except ValueError as error:
        raise InputError(tr("shift {id}, the start of {employee}: {fault}", **whose, fault=error)) from None
    if not shift.start_minute <= start < shift.end_minute:
        raise InputError(
            tr(
                "shift {id}, the start of {employee}: {start} must lie within the shift",
                **whose,
                start=local_moment(member["start"]),
            )
        )
    return start
