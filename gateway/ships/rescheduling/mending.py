"""Keeping everyone who legally can stay, and filling the others' seats with the fewest changes."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from gateway.records.checks.snapshot import problem_for
from gateway.records.models import ShiftRecord
from gateway.records.plans.clashes import overlaps
from gateway.records.shifts.doubles import with_other_halves
from gateway.records.work.counting import Work
from gateway.records.work.ledger import booked_seats, work_on
from gateway.ships.rescheduling.job import Rescheduling
from gateway.ships.rescheduling.neighbours import neighbours_of
from gateway.ships.rescheduling.overruns import is_settled, send_home, stays_on
from gateway.ships.rescheduling.repair import repair_request
from shared.documents import Document
from shared.errors import quoted
from shared.language import marked


class Repair(NamedTuple):
    """The lesser is the better."""

    open_seats: int
    changes: int
    teams: dict[ShiftRecord, list[Document]]


def mend(job: Rescheduling) -> list[ShiftRecord]:
    """Returns the shifts that must now pass an approval's check."""
    moved = _approved_whole(job, job.to_mend)
    if not moved:
        return []
    settled = [shift for shift in moved if is_settled(job, shift, moved)]
    near = neighbours_of(job, moved)
    moved += send_home(job, settled, near)
    violations = job.violations(moved)
    job.meet(violations)
    job.may_be_refused = bool(violations and (settled or job.waived or job.body.get("exceptions")))
    troubled = {person for row in violations if not job.is_waived(row) for person in row["employees"]}
    free = [shift for shift in moved if shift not in settled]
    gained = sum(job.to_mend.get(shift, Counter()).total() for shift in free)
    changed = []
    if troubled or gained:
        held = {person for row in violations for person in row["employees"]} - troubled
        theirs = {seat.shift for seat in booked_seats(job.session, near) if seat.employee in troubled}
        # A neighbour's own flags are another matter, and are not mended unasked.
        both = _approved_whole(job, free + [row for row in near if row.id in theirs or not row.flagged])
        # A restored shift has nobody yet, so a clash is settled at its cost sooner than at a neighbour's.
        is_manned = any(job.teams_before.get(shift.id) for shift in job.to_mend)
        best = _repair(job, both if is_manned else free, troubled, held)
        if best.open_seats and not is_manned:
            best = min(best, _repair(job, both, troubled, held), key=lambda repair: repair[:2])
        changed = _take(job, best)
    return [*_answerable(job, settled, violations), *{*free, *changed}]


def _approved_whole(job: Rescheduling, shifts: Iterable[ShiftRecord]) -> list[ShiftRecord]:
    return [shift for shift in with_other_halves(job.session, job.terminal, shifts) if shift.approval]


def _repair(job: Rescheduling, shifts: Sequence[ShiftRecord], troubled: set[str], held: set[str]) -> Repair:
    if not shifts:
        return Repair(0, 0, {})
    by_id, seats = {shift.id: shift for shift in shifts}, booked_seats(job.session, shifts)
    # The solver gives a team the same times, so people with their own are left where they are.
    apart = {seat.employee for seat in seats if not _is_whole(seat, by_id[str(seat.shift)])}
    held = held | (apart - troubled)
    plan = [{"shift": seat.shift, "employee": seat.employee, "skill": seat.skill} for seat in seats]
    plan.sort(key=lambda row: (row["shift"], row["employee"]))
    whole = with_other_halves(job.session, job.terminal, shifts)
    named = {seat.employee for seat in seats} | held
    problem = job.memory.snapshot(lambda: problem_for(job.session, job.terminal, whole, named))
    request = repair_request(problem, plan, {shift.id: gained for shift, gained in job.to_mend.items()}, held)
    result = job.memory.recall(request)
    job.may_be_refused |= bool(held) or any(row["severity"] == "hard" for row in result["violations"])
    teams = defaultdict(list)
    for row in result["assignments"] + [row for row in plan if row["employee"] in held]:
        teams[row["shift"]].append(row)
    asked = sum(sum(row["needs"].values()) for row in request["problem"]["shifts"])
    return Repair(
        asked - len(result["assignments"]),
        len(result.get("changes", [])),
        {shift: teams[shift.id] for shift in shifts},
    )


def _is_whole(seat: Work, shift: ShiftRecord) -> bool:
    return (seat.start, seat.end) == (shift.start_minute, shift.end_minute)


def _take(job: Rescheduling, repair: Repair) -> list[ShiftRecord]:
    changed = []
    for shift, team in repair.teams.items():
        before = {seat.employee: seat for seat in booked_seats(job.session, [shift])}
        seats = [before.get(seat.employee, seat)._replace(skill=seat.skill) for seat in work_on(shift, team)]
        if set(seats) != set(before.values()):
            job.book(shift, seats)
            _unpin(job, shift, seats, before)
            changed.append(shift)
    return changed


def _unpin(job: Rescheduling, shift: ShiftRecord, seats: Sequence[Work], before: Collection[str]) -> None:
    """A pin on someone who cannot stay would break a rule by itself."""
    kept = {(seat.employee, skill) for seat in seats for skill in (seat.skill, None)}
    pins = shift.document["include"]
    lost = [pin for pin in pins if pin["employee"] in before and (pin["employee"], pin["skill"]) not in kept]
    if lost:
        job.edit({shift: {"include": [pin for pin in pins if pin not in lost]}})
    for pin in lost:
        job.note_on(
            shift, marked("The pin of {employee} on {shift} is removed."), employee=quoted(pin["employee"])
        )


def _answerable(
    job: Rescheduling, settled: Sequence[ShiftRecord], violations: Sequence[Document]
) -> list[ShiftRecord]:
    """What has been worked cannot be refused. A shift whose faults are all such is flagged instead."""
    ids = {shift.id for shift in settled}
    own = [row for row in violations if ids.issuperset(row["shifts"]) and not job.is_waived(row)]
    staying = {seat.employee for seat in booked_seats(job.session, settled) if stays_on(job, seat)}
    facts = [row for row in own if staying.isdisjoint(row["employees"])]
    if not facts or overlaps(job.change, settled):
        return list(settled)
    excused = {key for row in facts for key in row["shifts"]}
    chosen = {key for row in own if row not in facts for key in row["shifts"]}
    spared = [shift for shift in settled if shift.id in excused - chosen]
    whole = with_other_halves(job.session, job.terminal, spared)
    job.change.touch(min(shift.day for shift in settled), max(shift.day for shift in settled))
    return [shift for shift in settled if shift not in whole]
