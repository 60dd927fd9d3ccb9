"""Giving the approved teams of edited shifts their new times."""

from collections import Counter
from collections.abc import Mapping, Sequence

from gateway.records.models import WORKED, ShiftRecord
from gateway.records.shifts.doubles import shifts_by_id
from gateway.records.store.kinds import SHIFTS
from gateway.records.work.counting import Work
from gateway.records.work.ledger import booked_seats
from gateway.ships.integrity import originals
from gateway.ships.rescheduling.job import Rescheduling
from gateway.ships.times import Window, minute, window_of
from gateway.wording import local_moment
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import marked, tr
from shared.schemas.reading import each_row

LONGEST_STAY_BEHIND = 12 * 60


def carry_teams(job: Rescheduling) -> None:
    zone, before = job.terminal.zone, originals(job.change, SHIFTS)
    shifts = [
        shift
        for shift in shifts_by_id(job.session, job.terminal, before.keys() | job.named).values()
        if shift.approval and shift.state != WORKED
    ]
    shifts.sort(key=lambda shift: (shift.start_minute, shift.id))
    booked = {shift: booked_seats(job.session, [shift]) for shift in shifts}
    own_ends = _exceptions(job, booked)
    for shift, seats in booked.items():
        old = before.get(shift.id, shift.document)
        window = window_of(old, zone)
        moved = [_moved(seat, window, shift) for seat in seats]
        moved = [seat._replace(end=own_ends.get((shift.id, seat.employee), seat.end)) for seat in moved]
        # Someone who was to join later than the shift now ends has no seat left.
        moved = [seat for seat in moved if seat.start + (seat.break_minutes or 0) < seat.end]
        resized = job.resizes and old["needs"] != shift.document["needs"]
        if moved != seats or resized or old["continues"] != shift.continues:
            job.book(shift, moved)
            gained = Counter[str](shift.document["needs"]) - Counter(old["needs"])
            job.to_mend.setdefault(shift, gained if job.resizes else Counter())
        if shift.pool_seats and window != (shift.start_minute, shift.end_minute):
            job.note_on(shift, marked("Tell the pool the new times of {shift}. It must confirm again."))


def _moved(seat: Work, old: Window, shift: ShiftRecord) -> Work:
    """Times that are a person's own move with the shift's start, and stay within the shift."""
    later = shift.start_minute - old[0]
    end = shift.end_minute if seat.end == old[1] else seat.end + later
    if shift.end_minute - later < old[1]:
        end = min(end, shift.end_minute)
    return seat._replace(start=seat.start + later, end=end, day=shift.day)


def _exceptions(
    job: Rescheduling, booked: Mapping[ShiftRecord, Sequence[Work]]
) -> dict[tuple[str, str], int]:
    """The end of each person's last seat on the named shifts, by shift and person."""
    last = {
        seat.employee: shift for shift, seats in booked.items() if shift.id in job.named for seat in seats
    }

    def read(row: Document) -> tuple[tuple[str, str], int]:
        shift, end = last.get(row["employee"]), minute(row["end"], job.terminal.zone)
        if shift is None:
            raise ValueError(
                tr("{employee} is not in an approved team of these shifts", employee=quoted(row["employee"]))
            )
        earliest = shift.start_minute + shift.document["break_minutes"]
        if not earliest < end <= shift.end_minute + LONGEST_STAY_BEHIND:
            raise ValueError(
                tr(
                    "{end} must come after the start of shift {id} and its break, "
                    "and at most {hours} hours after its end",
                    end=local_moment(row["end"]),
                    id=quoted(shift.id),
                    hours=LONGEST_STAY_BEHIND // 60,
                )
            )
        return (shift.id, row["employee"]), end

    rows = each_row("exceptions", job.body.get("exceptions", []), read)
    if len(dict(rows)) < len(rows):
        raise InputError(tr("exceptions: someone is named twice"))
    return dict(rows)
