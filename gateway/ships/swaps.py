"""Swaps between approved shifts. Either side alone is a double booking, so both are approved together."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from gateway.errors import ConflictError
from gateway.records.changes import Change
from gateway.records.models import ShiftRecord
from gateway.records.plans.roster import approved_teams, plain, shift_records_between
from gateway.records.plans.steps import require_approved, shifts_at_versions
from gateway.records.shifts.doubles import with_other_halves
from gateway.terminal import Terminal
from shared.documents import Document
from shared.domain.clock import DAY
from shared.errors import InputError, quoted
from shared.language import tr

# As far apart as two days of one week, whose hours a swap keeps level.
SWAP_REACH = 6 * DAY


def swapped_teams(session: Session, terminal: Terminal, seats: Sequence[Document]) -> list[Document]:
    """An approval's rows in which two people have each other's seats, on both halves of a double."""
    one, other = (seat["employee"] for seat in seats)
    if one == other:
        raise InputError(tr("seats: a swap takes two people"))
    named = [shifts_at_versions(session, terminal, [seat])[0] for seat in seats]
    require_approved(named)
    shifts = [shift for shift in with_other_halves(session, terminal, named) if shift.approval]
    teams = {key: plain(team) for key, team in approved_teams(session, terminal, shifts).items()}
    for seat in seats:
        if all(member["employee"] != seat["employee"] for member in teams[seat["id"]]):
            raise InputError(
                tr(
                    "{employee} is not approved on shift {id}",
                    employee=quoted(seat["employee"]),
                    id=quoted(seat["id"]),
                )
            )
    takes, rows = {one: other, other: one}, []
    for shift in shifts:
        team = [
            seat | {"employee": takes.get(seat["employee"], seat["employee"])} for seat in teams[shift.id]
        ]
        if plain(team) == teams[shift.id]:
            continue
        if shift.draft is not None:
            message = tr(
                "shift {id} has a draft that a swap would lose; approve or discard it first",
                id=quoted(shift.id),
            )
            raise ConflictError("state", message)
        rows.append({"id": shift.id, "version": shift.version, "team": team})
    if not rows:
        raise InputError(tr("seats: both have the same role on the same shift, so there is nothing to swap"))
    return rows


def other_sides(change: Change, refused: Sequence[ShiftRecord]) -> Document:
    """For a refused approval: the shifts whose drafts give up someone that it books, and so on from those."""
    session, terminal = change.session, change.terminal
    days = [shift.day for shift in refused]
    near = shift_records_between(session, terminal, min(days) - SWAP_REACH, max(days) + SWAP_REACH)
    waiting = [shift for shift in near if shift.approval and shift.draft is not None and shift not in refused]
    approved = approved_teams(session, terminal, [*refused, *waiting])
    wanted = {person for shift in refused for person in _people(approved.get(shift.id))}
    found = list[ShiftRecord]()
    while sides := [
        shift
        for shift in waiting
        if shift not in found and wanted & (_people(approved[shift.id]) - _people(shift.draft))
    ]:
        found += sides
        wanted |= {person for shift in sides for person in _people(shift.draft) - _people(approved[shift.id])}
    together = [shift for shift in with_other_halves(session, terminal, found) if shift in waiting]
    return {"together": [{"id": shift.id, "version": shift.version} for shift in together]}


def _people(team: Sequence[Document] | None) -> set[str]:
    return {member["employee"] for member in team or []}
