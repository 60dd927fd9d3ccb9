"""Making a change that needs the workers' answers, and committing it as an approval is committed.

A job takes too long to hold the terminal's lock through it. So the change runs under the lock as far as its
first unanswered request, and is rolled back. The job runs, and the change starts again. The run that commits
has found every request answered for the records as they are under the lock.
"""

from collections.abc import Callable, Sequence
from typing import Any

from gateway.auth.caller import Caller
from gateway.database import Database
from gateway.errors import ConflictError
from gateway.records.changes import Change
from gateway.records.models import ShiftRecord
from gateway.records.plans.approval import commit_checked
from gateway.ships.integrity import keep_in_step
from gateway.ships.rescheduling.job import Rescheduling
from gateway.ships.rescheduling.memory import Memory, UnansweredError
from gateway.ships.rescheduling.mending import mend
from gateway.ships.rescheduling.outcome import outcome_of
from gateway.ships.rescheduling.retiming import carry_teams
from gateway.terminal import this_minute
from shared.documents import Document
from shared.errors import InputError
from shared.language import tr

MOST_JOBS = 30


class _PreviewedError(Exception):
    """Leaves the transaction, so that nothing is stored."""

    def __init__(self, outcome: Document) -> None:
        self.outcome = outcome


def reschedule(
    database: Database,
    terminal_id: str,
    caller: Caller,
    edit: Callable[[Rescheduling], None],
    body: Document,
    dry_run: bool,
) -> Document:
    """`edit` changes the shifts. It is called several times, and must do the same on the same records."""
    if body.get("despite") and not body.get("reason") and not dry_run:
        raise InputError(tr("reason: is required to go ahead despite a violation"))
    memory, now = Memory(caller, terminal_id), this_minute()
    runs, waivers = list[Rescheduling](), dict[str, Any]()

    def act(change: Change) -> Sequence[ShiftRecord]:
        memory.start_run(change.terminal)
        job = Rescheduling(change, body, memory, now)
        runs[:] = [job]
        edit(job)
        keep_in_step(change)
        carry_teams(job)
        shifts = mend(job)
        if dry_run and not job.may_be_refused:
            answer(change)
        waivable = job.violations(shifts) if job.waived or body.get("despite") else []
        waivers["despite"] = [row["id"] for row in waivable if job.is_waived(row)]
        return shifts

    def answer(change: Change, *_: Any) -> Document:
        outcome = {"dry_run": dry_run} | outcome_of(runs[0])
        if dry_run:
            raise _PreviewedError(outcome)
        if body.get("preview") not in (None, outcome["preview"]):
            message = tr(
                "the records have changed since the preview, and so has what this would do; look again"
            )
            raise ConflictError("preview", message)
        for entry in change.entries:
            entry["reason"] = entry["reason"] or runs[0].reason
        return outcome

    while len(memory.answers) < MOST_JOBS:
        waivers.clear()
        try:
            return commit_checked(database, terminal_id, caller, act, memory.fetch, waivers, answer=answer)
        except UnansweredError as unanswered:
            memory.fetch(unanswered.request)
        except _PreviewedError as previewed:
            return previewed.outcome
    raise ConflictError("busy", tr("the records kept changing while the teams were mended; try again"))
