"""Approving: the explainer checks, and the gateway commits only what was checked.

A check takes too long to hold the terminal's lock through it. So the request is built again under the lock,
and if it differs in any way from the one that was checked, the check is repeated.
"""

import hashlib
import json
import threading
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass

from sqlalchemy.orm import Session

from gateway.auth.caller import Caller
from gateway.database import Database, utc_stamp
from gateway.errors import ConflictError
from gateway.records.changes import Change, changing
from gateway.records.checks.snapshot import assignments_of, problem_for
from gateway.records.models import APPROVED, ShiftRecord
from gateway.records.plans.clashes import behind_violations, describe_clashes, overlaps
from gateway.records.plans.roster import Team, approved_teams, plain, show_shifts
from gateway.records.plans.steps import book, check_teams, require_live, require_plannable, shifts_at_versions
from gateway.records.shifts.doubles import with_other_halves
from gateway.records.store.kinds import Known
from gateway.records.work.ledger import work_on
from gateway.terminal import Terminal, find_terminal
from shared.documents import Document
from shared.errors import InputError, quoted

ATTEMPTS = 20
TURN_SECONDS = 30
MOST_TOLD = 3
Checker = Callable[[Document], Document]
_turns: defaultdict[str, threading.Lock] = defaultdict(threading.Lock)


@dataclass(frozen=True)
class Proposal:
    """`teams` are the new ones. `checked` adds the approved halves of their doubles."""

    named: list[ShiftRecord]
    teams: dict[str, Team]
    checked: list[ShiftRecord]
    request: Document | None


def approve(
    database: Database, terminal_id: str, caller: Caller, body: Document, check: Checker
) -> list[Document]:
    """Returns the named shifts. `check` runs a check request and returns its result."""
    if body.get("despite") and not body.get("reason"):
        raise InputError("reason: is required to approve despite a violation")
    for attempt in range(ATTEMPTS):
        with _turn(terminal_id) if attempt else nullcontext():
            with database.reading() as session:
                request = _propose(session, find_terminal(session, terminal_id), body["shifts"]).request
            violations = _hard_violations(check(request)) if request else []
            with changing(database, terminal_id, caller) as change:
                proposal = _propose(change.session, change.terminal, body["shifts"])
                if proposal.request == request:
                    _refuse_unless_waived(change, proposal, violations, body)
                    _commit(change, proposal, violations, body.get("reason") or None)
                    return show_shifts(change.session, change.terminal, proposal.named)
    raise ConflictError("busy", "the records kept changing while the plan was checked; try again")


@contextmanager
def _turn(terminal_id: str) -> Iterator[None]:
    """Those who must check again take turns, or each commit would spoil all the others' checks anew."""
    lock = _turns[terminal_id]
    held = lock.acquire(timeout=TURN_SECONDS)
    try:
        yield
    finally:
        if held:
            lock.release()


def _propose(session: Session, terminal: Terminal, rows: Sequence[Document]) -> Proposal:
    named = shifts_at_versions(session, terminal, rows)
    check_teams(rows, Known.load(session, terminal))
    require_live(named)
    teams = {}
    for shift, row in zip(named, rows, strict=True):
        if (team := row.get("team", shift.draft)) is not None:
            teams[shift.id] = plain(team)
        elif not shift.approval:
            raise ConflictError("state", f"shift {quoted(shift.id)} has no draft to approve")
    changing_shifts = [shift for shift in named if shift.id in teams]
    require_plannable(changing_shifts)
    checked = with_other_halves(session, terminal, changing_shifts)
    for shift in checked:
        if shift.id not in teams and not shift.approval:
            raise ConflictError("state", f"a double is approved as a whole; add its half {quoted(shift.id)}")
    if not teams:
        return Proposal(named, teams, checked, None)
    plan = assignments_of(approved_teams(session, terminal, checked) | teams)
    problem = problem_for(session, terminal, checked, [row["employee"] for row in plan])
    return Proposal(
        named, teams, checked, {"kind": "check", "problem": problem, "plan": {"assignments": plan}}
    )


def _hard_violations(result: Document) -> list[Document]:
    """Each with an id that holds for as long as it reads the same, figures included."""

    def identify(violation: Document) -> str:
        facts = [violation.get(key) for key in ("rule", "shift", "employees", "message")]
        return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:12]

    return [{"id": identify(found)} | found for found in result["violations"] if found["severity"] == "hard"]


def _refuse_unless_waived(
    change: Change, proposal: Proposal, violations: list[Document], body: Document
) -> None:
    session, terminal = change.session, change.terminal
    work = [row for shift in proposal.checked for row in work_on(shift, proposal.teams.get(shift.id, []))]
    impossible = overlaps(session, terminal, work, proposal.teams)
    waived = set(body.get("despite", []))
    standing = [violation for violation in violations if violation["id"] not in waived]
    if not impossible and not standing:
        return
    checked = {shift.id for shift in proposal.checked}
    clashes = describe_clashes(
        session, terminal, impossible + behind_violations(session, terminal, work, checked, standing)
    )
    sentences = [found["message"] for found in clashes[:MOST_TOLD] + standing[:MOST_TOLD]]
    if len(standing) > MOST_TOLD:
        sentences.append(f"There are {len(standing)} hard violations in all.")
    sentences.append(
        "Nobody can be in two places at once: replan."
        if impossible
        else "Mend the plan, or approve it despite these violations with a reason."
    )
    details = {"waivable": not impossible, "clashes": clashes, "violations": violations}
    raise ConflictError("clash" if clashes else "violations", " ".join(sentences), **details)


def _commit(change: Change, proposal: Proposal, violations: list[Document], reason: str | None) -> None:
    signature = {"office": change.caller.office, "name": change.caller.name, "at": utc_stamp(change.at)}
    for shift in proposal.checked:
        if shift.id in proposal.teams:
            waived = [
                {key: violation[key] for key in ("id", "rule", "message")}
                for violation in violations
                if shift.id in violation["shifts"] or proposal.teams.keys().isdisjoint(violation["shifts"])
            ]
            approval = signature | {"reason": reason, "waived": waived}
            book(change, shift, work_on(shift, proposal.teams[shift.id]), approval, reason, APPROVED)
