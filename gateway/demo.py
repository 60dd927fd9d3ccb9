"""The made-up terminal that a newcomer first sees."""

from contextlib import suppress
from datetime import date, datetime
from zoneinfo import ZoneInfo

from gateway.auth.caller import ADMIN, Caller
from gateway.database import Database
from gateway.errors import ConflictError
from gateway.records.changes import audited
from gateway.records.store.bulk import store_batch
from gateway.records.terminals.lifecycle import create_terminal
from gateway.ships.demo import with_calls
from shared.demo import make_terminal
from shared.documents import Document
from shared.domain.clock import DAY, monday_of

DEMO_ID = "demo"
DEMO_DAYS = 35
# Each is the days after this week's Monday on which it starts, its length in days, and its reason.
LEAVE = (
    (9, 3, "family visit"),
    (14, 5, "vacation"),
    (15, 7, "vacation"),
    (18, 2, "wedding"),
    (22, 4, "course"),
)
KINDS = {"vacation": "vacation", "sick leave": "sick", "training": "training"}


def seed_demo(database: Database, today: date | None = None) -> None:
    """From today to the end of the fifth week. Does nothing if the demo terminal exists."""
    today = today or datetime.now(ZoneInfo("Europe/Rome")).date()
    monday = monday_of(today)
    problem = make_terminal(days=DEMO_DAYS - today.weekday(), first=today, agreement=True)
    settings = {"id": DEMO_ID, "name": "Demo terminal (made up)", "timezone": problem["timezone"]}
    problem["absences"] = [row | {"kind": KINDS.get(row["reason"], "other")} for row in problem["absences"]]
    # The United Kingdom keeps these numbers for fiction, so a notice can reach nobody.
    for number, person in enumerate(problem["employees"]):
        person["phone"] = f"+44 7700 900{number:03}"
    caller = Caller(office="Demo", role=ADMIN)
    with suppress(ConflictError), database.writing() as session:
        terminal = create_terminal(session, settings | {"holiday_calendar": {"country": "IT"}}, caller)
        with audited(session, terminal, caller) as change:
            store_batch(change, with_calls(problem) | {"leave_requests": _leave_requests(problem, monday)})


def _leave_requests(problem: Document, monday: date) -> list[Document]:
    """From people with many skills, whose leave is the most likely to cost something."""
    away = {absence["employee"] for absence in problem["absences"]}
    staff = sorted(problem["employees"], key=lambda person: (person["id"] in away, -len(person["skills"])))
    return [
        {
            "employee": person["id"],
            "start": (monday + offset * DAY).isoformat(),
            "end": (monday + (offset + days - 1) * DAY).isoformat(),
            "reason": reason,
            "kind": "training" if reason == "course" else "vacation",
        }
        for person, (offset, days, reason) in zip(staff, LEAVE, strict=False)
    ]
