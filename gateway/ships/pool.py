"""Seats ordered from the port's labour pool. They belong to no employee, so they are in nobody's hours."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date

from sqlalchemy.orm import Session

from gateway.errors import ConflictError
from gateway.records.changes import Change
from gateway.records.models import CANCELLED, WORKED, ShiftRecord
from gateway.records.plans.roster import Team, approved_teams, shift_records_between
from gateway.records.plans.steps import record, require_live, require_plannable, shifts_at_versions
from gateway.records.shifts.doubles import shifts_by_id
from gateway.records.terminals.policy import policy_on
from gateway.ships.models import CONFIRMED, ORDERED
from gateway.terminal import Terminal
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import tr


def pool_lines(session: Session, terminal: Terminal, first: date, last: date) -> list[Document]:
    """A line for each role of a shift with seats from the pool, or open ones that the pool could fill."""
    shifts = shift_records_between(session, terminal, first, last)
    approved, lines = approved_teams(session, terminal, shifts), []
    for shift in shifts:
        team, taken = approved.get(shift.id), _by_skill(shift.pool_seats)
        in_play = shift.state not in (CANCELLED, WORKED)
        unfilled = _unstaffed(shift, team) - taken if in_play else Counter[str]()
        supply = _supply(terminal, shift)
        head = {
            "shift": shift.id,
            "version": shift.version,
            "state": shift.state,
            "day": shift.day.isoformat(),
        }
        head |= {key: shift.document[key] for key in ("vessel", "berth", "start", "end")}
        for skill in sorted(taken.keys() | (unfilled & supply).keys()):
            seats = [seat for seat in shift.pool_seats or [] if seat["skill"] == skill]
            states = Counter(CANCELLED if shift.state == CANCELLED else seat["state"] for seat in seats)
            lines.append(
                head
                | {"skill": skill, "open": unfilled[skill], "can_order": (unfilled & (supply - taken))[skill]}
                | {state: states[state] for state in (ORDERED, CONFIRMED, CANCELLED)}
                | {"names": [seat["name"] for seat in seats if seat["name"]], "seats": seats}
            )
    return lines


def order_lines(session: Session, terminal: Terminal, first: date, last: date) -> list[Document]:
    """What the pool is told."""
    return [line for line in pool_lines(session, terminal, first, last) if line["seats"]]


def order_open_seats(change: Change, rows: Sequence[Document]) -> list[ShiftRecord]:
    shifts = shifts_at_versions(change.session, change.terminal, rows)
    require_plannable(shifts)
    approved = approved_teams(change.session, change.terminal, shifts)
    for shift in shifts:
        most = _unstaffed(shift, approved.get(shift.id)) & _supply(change.terminal, shift)
        more = (most - _by_skill(shift.pool_seats)).elements()
        ordered = [{"skill": skill, "state": ORDERED, "name": None} for skill in more]
        _store(change, shift, [*(shift.pool_seats or []), *ordered])
    return shifts


def set_seats(change: Change, rows: Sequence[Document]) -> list[ShiftRecord]:
    """Seats that a shift has may always be confirmed, named or given up. Further ones must be free."""
    shifts = shifts_at_versions(change.session, change.terminal, rows)
    approved = approved_teams(change.session, change.terminal, shifts)
    for shift, row in zip(shifts, rows, strict=True):
        wanted, supply = _by_skill(row["seats"]), _supply(change.terminal, shift)
        room = _unstaffed(shift, approved.get(shift.id))
        for skill in wanted - _by_skill(shift.pool_seats):
            require_live([shift])
            asked = {"id": quoted(shift.id), "skill": quoted(skill), "wanted": wanted[skill]}
            if not supply[skill]:
                raise InputError(tr("shift {id}, {skill}: the pool supplies none, not {wanted}", **asked))
            if wanted[skill] > supply[skill]:
                raise InputError(
                    tr(
                        "shift {id}, {skill}: the pool supplies {most}, not {wanted}",
                        **asked,
                        most=supply[skill],
                    )
                )
            if wanted[skill] > room[skill]:
                message = tr(
                    "shift {id}, {skill}: the team leaves {open} of the seats open, not {wanted}",
                    **asked,
                    open=room[skill],
                )
                raise ConflictError("state", message)
        _store(
            change, shift, [seat | {"name": (seat["name"] or "").strip() or None} for seat in row["seats"]]
        )
    return shifts


def follow_shifts(change: Change, before: Mapping[str, Document]) -> None:
    """A shift that shrinks gives up the pool's seats first, and other times need confirming anew."""
    shifts = [
        shift for shift in shifts_by_id(change.session, change.terminal, before).values() if shift.pool_seats
    ]
    approved = approved_teams(change.session, change.terminal, shifts)
    for shift in shifts:
        old, new, room = before[shift.id], shift.document, _unstaffed(shift, approved.get(shift.id))
        shrunk, seats = Counter[str](old["needs"]) - Counter(new["needs"]), list[Document]()
        for seat in sorted(
            shift.pool_seats or [], key=lambda seat: (seat["state"] != CONFIRMED, not seat["name"])
        ):
            if seat["skill"] not in shrunk or _by_skill(seats)[seat["skill"]] < room[seat["skill"]]:
                seats.append(seat)
        if (old["start"], old["end"]) != (new["start"], new["end"]):
            seats = [seat | {"state": ORDERED} for seat in seats]
        if len(seats) < len(shift.pool_seats or []) or _states(seats) != _states(shift.pool_seats or []):
            # Part of the edit that caused it, whose answer has named the version already.
            change.note("ordered", "shifts", shift.key, shift.id, {"pool": shift.pool_seats}, {"pool": seats})
            shift.pool_seats = seats or None


def _store(change: Change, shift: ShiftRecord, seats: list[Document]) -> None:
    before, seats = shift.pool_seats or [], sorted(seats, key=lambda seat: seat["skill"])
    if seats != before:
        shift.pool_seats = seats or None
        record(change, "ordered", shift, {"pool": before}, {"pool": seats})
        change.touch(shift.day)


def _supply(terminal: Terminal, shift: ShiftRecord) -> Counter[str]:
    return +Counter[str](policy_on(terminal, shift.day).get("pool", {}) | shift.document["pool"])


def _unstaffed(shift: ShiftRecord, approved: Team | None) -> Counter[str]:
    """The seats that neither the draft nor the approved team has."""
    return Counter[str](shift.document["needs"]) - (_by_skill(approved) | _by_skill(shift.draft))


def _by_skill(seats: Sequence[Document] | None) -> Counter[str]:
    return Counter(seat["skill"] for seat in seats or [])


def _states(seats: Sequence[Document]) -> Counter[str]:
    return Counter(seat["state"] for seat in seats)
