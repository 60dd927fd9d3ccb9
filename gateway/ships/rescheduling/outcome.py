"""Who comes, who goes, and whose times change."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterator
from itertools import zip_longest

from gateway.records.plans.roster import Team, show_shifts
from gateway.records.shifts.doubles import shifts_by_id
from gateway.records.store.kinds import SHIFTS
from gateway.ships.rescheduling.job import Rescheduling
from shared.documents import Document


def outcome_of(job: Rescheduling) -> Document:
    noted = {entry["label"] for entry in job.change.entries if entry["kind"] == SHIFTS.name}
    shifts = shifts_by_id(job.session, job.terminal, noted | job.named).values()
    items = show_shifts(
        job.session, job.terminal, sorted(shifts, key=lambda shift: (shift.start_minute, shift.id))
    )
    teams = [
        (item["id"], job.teams_before[item["id"]], item["plan"]["approved"] or [])
        for item in items
        if item["id"] in job.teams_before
    ]
    changes = [change for team in teams for change in _seat_changes(*team)]
    # Without the times, since those of a shift under way depend on the minute of asking.
    essence = json.dumps([changes, [(item["id"], item["version"]) for item in items]])
    return {
        "preview": hashlib.sha256(essence.encode()).hexdigest()[:16],
        "items": items,
        "changes": changes,
        "times": [change for team in teams for change in _time_changes(*team)],
        "violations": [{key: found[key] for key in ("id", "rule", "message")} for found in job.met.values()],
        "notes": job.notes,
    }


def _seat_changes(shift: str, before: Team, after: Team) -> Iterator[Document]:
    old, new = ({(seat["skill"], seat["employee"]) for seat in team} for team in (before, after))
    sides = defaultdict[str, tuple[list[str], list[str]]](lambda: ([], []))
    for skill, employee in sorted(old ^ new):
        sides[skill][(skill, employee) in new].append(employee)
    for skill, (going, coming) in sides.items():
        for removed, added in zip_longest(going, coming):
            yield {"shift": shift, "skill": skill, "removed": removed, "added": added}


def _time_changes(shift: str, before: Team, after: Team) -> Iterator[Document]:
    old, new = (
        {seat["employee"]: {key: seat[key] for key in ("start", "end")} for seat in team}
        for team in (before, after)
    )
    for employee, times in new.items():
        if old.get(employee, times) != times:
            yield {"employee": employee, "shift": shift, "before": old[employee], "after": times}
