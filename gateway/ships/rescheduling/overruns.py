"""A shift that runs over. Its people are on the quay already, so those who cannot stay on are relieved."""

from collections import Counter
from collections.abc import Sequence

from sqlalchemy import delete

from gateway.records.models import Booking, ShiftRecord
from gateway.records.store.kinds import SHIFTS
from gateway.records.store.saving import create_record
from gateway.records.work.counting import Work
from gateway.records.work.ledger import booked_seats
from gateway.ships.rescheduling.job import Rescheduling
from gateway.ships.times import in_words, minute, shift_name, stamped
from shared.documents import Document
from shared.language import tr, trn

SHARED_WITH_RELIEF = ("vessel", "berth", "arrival", "departure", "call", "exclude", "priority", "pool")


def is_settled(job: Rescheduling, shift: ShiftRecord, whole_doubles: Sequence[ShiftRecord]) -> bool:
    """Whether its team is past replacing: it or its double has begun, or the planner asks for a relief."""
    first = next((half for half in whole_doubles if half.id == shift.continues), shift)
    return first.start_minute <= job.now or bool(job.body.get("relieve") and not job.body["start_minutes"])


def stays_on(job: Rescheduling, seat: Work) -> bool:
    return seat.end > _earliest_end(job, seat)


def send_home(
    job: Rescheduling, settled: Sequence[ShiftRecord], near: Sequence[ShiftRecord]
) -> list[ShiftRecord]:
    """Whoever would break a rule by staying stops at their old end, or now. Returns the shifts of relief."""
    seats = {shift: booked_seats(job.session, [shift]) for shift in settled}
    if not any(stays_on(job, seat) for team in seats.values() for seat in team):
        return []
    violations = _violations_without(job, settled, near)
    job.meet(violations)
    # An end that the planner gave is not overruled: it stands, or the change is refused.
    going = {person for row in violations if not job.is_waived(row) for person in row["employees"]}
    going -= {row["employee"] for row in job.body.get("exceptions", [])}
    reliefs = []
    for shift, team in seats.items():
        ends = {
            seat: _earliest_end(job, seat) for seat in team if seat.employee in going and stays_on(job, seat)
        }
        if not ends:
            continue
        left = [seat._replace(end=ends.get(seat, seat.end)) for seat in team]
        window = max(shift.start_minute, min(ends.values())), shift.end_minute
        if job.body.get("relieve", True) and window[0] < window[1]:
            reliefs.append(_add_relief(job, shift, window, Counter(str(seat.skill) for seat in ends)))
            if shift.start_minute < max(seat.end for seat in left) <= window[0] and not shift.pool_seats:
                job.edit({shift: stamped((shift.start_minute, window[0]), job.terminal.zone)})
        job.book(shift, [seat for seat in left if seat.start < seat.end])
    return reliefs


def _earliest_end(job: Rescheduling, seat: Work) -> int:
    before = (row for row in job.teams_before.get(str(seat.shift), []) if row["employee"] == seat.employee)
    return max(job.now, next((minute(row["end"], job.terminal.zone) for row in before), seat.end))


def _violations_without(
    job: Rescheduling, shifts: Sequence[ShiftRecord], others: Sequence[ShiftRecord]
) -> list[Document]:
    """Tomorrow's seat sends nobody home today, since it can be given to someone else."""
    trial = job.session.begin_nested()
    try:
        job.session.connection().execute(
            delete(Booking).where(Booking.shift_key.in_([row.key for row in others]))
        )
        return job.violations(shifts)
    finally:
        trial.rollback()


def _add_relief(
    job: Rescheduling, shift: ShiftRecord, window: tuple[int, int], seats: Counter[str]
) -> ShiftRecord:
    row = {key: shift.document[key] for key in SHARED_WITH_RELIEF} | stamped(window, job.terminal.zone)
    more = {"needs": dict(seats), "notes": tr("Relief for shift {id}", id=shift.id)}
    relief = create_record(job.change, SHIFTS, row | more)
    job.book(relief, [])
    job.to_mend[relief] = seats
    job.note(
        trn(
            "{count} of the team of {shift} cannot stay on. A new shift relieves them from {start}.",
            "{count} of the team of {shift} cannot stay on. A new shift relieves them from {start}.",
            seats.total(),
            shift=shift_name(shift.document),
            start=in_words(row["start"]),
        )
    )
    return relief
