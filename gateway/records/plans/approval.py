"""Approving: the explainer checks, and the gateway commits only what was checked.

A check takes too long to hold the terminal's lock through it. So the change is made and rolled back, checked,
and made again. If the question that it raises is then another one, the check is repeated.
"""

import threading
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from gateway.auth.caller import Caller
from gateway.database import Database
from gateway.errors import ApiError, ConflictError
from gateway.records.changes import Change, changing, rehearsing
from gateway.records.checks.flags import refresh_flagged
from gateway.records.checks.snapshot import problem_for
from gateway.records.checks.verdicts import Checker, Question, gist, question_about, violation_id
from gateway.records.models import APPROVED, ShiftRecord
from gateway.records.plans.clashes import behind_violations, describe_clashes, overlaps
from gateway.records.plans.cover import hand_over
from gateway.records.plans.roster import show_shifts
from gateway.records.plans.steps import (
    book,
    call_back,
    check_teams,
    require_live,
    require_plannable,
    shifts_at_versions,
)
from gateway.records.shifts.doubles import with_other_halves
from gateway.records.store.kinds import Known
from gateway.terminal import this_minute
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import tr, trn

ATTEMPTS = 20
TURN_SECONDS = 30
MOST_TOLD = 3
Act = Callable[[Change], Sequence[ShiftRecord]]
Answer = Callable[[Change, Sequence[ShiftRecord], list[Document]], Any]
# Further fields of a refusal, from other packages. They see the records with the refused teams booked.
REFUSAL_DETAILS: list[Callable[[Change, Sequence[ShiftRecord]], Document]] = []
_turns: defaultdict[str, threading.Lock] = defaultdict(threading.Lock)


def approve(
    database: Database, terminal_id: str, caller: Caller, body: Document, check: Checker
) -> list[Document]:
    """Returns the named shifts. `check` runs a check request and returns its result."""
    now, named = this_minute(), list[ShiftRecord]()

    def act(change: Change) -> list[ShiftRecord]:
        named[:] = shifts_at_versions(change.session, change.terminal, body["shifts"])
        return _book_teams(change, named, body, now)

    def answer(change: Change, *_: Any) -> list[Document]:
        return show_shifts(change.session, change.terminal, named)

    return commit_checked(database, terminal_id, caller, act, check, body, answer=answer)


def signed(change: Change, reason: str | None) -> Document:
    """An approval, to book a team with. What it waives is filled in once it has been checked."""
    return change.signed | {"reason": reason or None, "waived": []}


def commit_checked(
    database: Database,
    terminal_id: str,
    caller: Caller,
    act: Act,
    check: Checker,
    body: Document,
    dry_run: bool = False,
    answer: Answer | None = None,
) -> Any:
    """Make a change, unless the shifts that `act` returns then break a hard rule that `body` does not waive.

    `act` runs at least twice. `answer` runs last, in the same transaction; without it, the shifts are shown.
    """
    if body.get("despite") and not body.get("reason"):
        raise InputError(tr("reason: is required to approve despite a violation"))
    asked, violations = Question(), list[Document]()
    with ExitStack() as turn:
        for attempt in range(ATTEMPTS):
            try:
                with (rehearsing if dry_run else changing)(database, terminal_id, caller) as change:
                    shifts = act(change)
                    change.settle()
                    if (question := question_about(change.session, change.terminal, shifts)) != asked:
                        raise _UncheckedError
                    _refuse_unless_waived(change, shifts, asked, violations, body, dry_run)
                    _mark_checked(change, shifts, asked, violations)
                    return (answer or _shown)(change, shifts, violations)
            except _UncheckedError:
                if attempt == 1:
                    turn.enter_context(_turn(terminal_id))
                asked, violations = question, question.violations(check)
            except _RefusalError as refusal:
                turn.close()
                raise refusal.explained(check) from None
    raise ConflictError("busy", tr("the records kept changing while the plan was checked; try again"))


class _UncheckedError(Exception):
    pass


class _RefusalError(ConflictError):
    """`request` is a whole check, which also finds who else could take a seat."""

    request: Document | None = None

    def explained(self, check: Checker) -> ConflictError:
        # The verdict stands without the suggestions.
        with suppress(ApiError):
            whole = (
                {violation_id(row): row for row in check(self.request)["violations"]} if self.request else {}
            )
            self.details["violations"] = [
                row | whole.get(row["id"], {}) for row in self.details["violations"]
            ]
        return self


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


def _book_teams(change: Change, named: Sequence[ShiftRecord], body: Document, now: int) -> list[ShiftRecord]:
    known = Known.load(change.session, change.terminal)
    check_teams(body["shifts"], known)
    require_live(named)
    teams = {}
    for shift, row in zip(named, body["shifts"], strict=True):
        if (team := row.get("team", shift.draft)) is not None:
            teams[shift] = team
        elif not shift.approval:
            raise ConflictError("state", tr("shift {id} has no draft to approve", id=quoted(shift.id)))
    require_plannable(teams)
    for half in with_other_halves(change.session, change.terminal, teams):
        if half not in teams and not half.approval:
            raise ConflictError(
                "state", tr("a double is approved as a whole; add its half {id}", id=quoted(half.id))
            )
    reason = body.get("reason") or None
    for shift in sorted(teams, key=lambda shift: (shift.start_minute, shift.id)):
        work = hand_over(change, shift, teams[shift], now, known)
        book(change, shift, work, signed(change, reason), reason, APPROVED)
    return list(teams)


def _refuse_unless_waived(
    change: Change,
    shifts: Sequence[ShiftRecord],
    question: Question,
    violations: list[Document],
    body: Document,
    dry_run: bool,
) -> None:
    session, terminal = change.session, change.terminal
    impossible, waived = overlaps(change, shifts), set(body.get("despite", []))
    standing = [violation for violation in violations if violation["id"] not in waived]
    if not impossible and (dry_run or not standing):
        return
    whole = with_other_halves(session, terminal, shifts)
    clashes = describe_clashes(change, impossible + behind_violations(session, terminal, whole, standing))
    sentences = [found["message"] for found in clashes[:MOST_TOLD] + standing[:MOST_TOLD]]
    if len(standing) > MOST_TOLD:
        sentences.append(
            trn(
                "There is {count} hard violation in all.",
                "There are {count} hard violations in all.",
                len(standing),
            )
        )
    sentences.append(
        tr("Nobody can be in two places at once: replan.")
        if impossible
        else tr("Mend the plan, or approve it despite these violations with a reason.")
    )
    details = {"waivable": not impossible, "clashes": clashes, "violations": violations}
    for more in REFUSAL_DETAILS:
        details |= more(change, shifts)
    refusal = _RefusalError("clash" if clashes else "violations", " ".join(sentences), **details)
    if standing and question.teams:
        plan = question.teams["plan"]
        named = [row["employee"] for row in plan["assignments"]]
        judged = with_other_halves(session, terminal, [row for row in whole if row.id in question.judged])
        days = sorted({violation["day"] for violation in standing})[:MOST_TOLD]
        problem = problem_for(session, terminal, judged, named)
        refusal.request = {"kind": "check", "problem": problem, "plan": plan, "days": days}
    raise refusal


def _mark_checked(
    change: Change, shifts: Sequence[ShiftRecord], question: Question, violations: list[Document]
) -> None:
    """The shifts that were booked need no recheck, and keep what was waived."""
    booked = [shift for shift in shifts if shift.id in change.newcomers and shift.approval]
    entries = {row["record"]: row for row in change.entries if "waived" in (row["after"] or {})}
    for shift in booked:
        if shift.id in question.judged:
            own = [
                violation
                for violation in violations
                if shift.id in violation["shifts"] or change.newcomers.keys().isdisjoint(violation["shifts"])
            ]
            waived = [
                {key: row[key] for key in ("id", "rule", "message", "parts")} | {"gist": gist(row)}
                for row in own
            ]
            shift.approval = (shift.approval or {}) | {"waived": waived}
            entries[shift.key]["after"]["waived"] = waived
            # The shifts beside it may bear flags for what is now waived.
            for row in own:
                change.touch(shift.day, people=row["employees"], hours=True)
            call_back(
                change, shift, [key for row in own if row["rule"] == "absence" for key in row["employees"]]
            )
    change.settle()
    for shift in booked:
        shift.unchecked_since = shift.broken_rules = None
    refresh_flagged(change.session, booked)


def _shown(change: Change, shifts: Sequence[ShiftRecord], _: list[Document]) -> list[Document]:
    return show_shifts(change.session, change.terminal, shifts)
