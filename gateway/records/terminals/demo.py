"""The made-up terminal that a newcomer first sees."""

from contextlib import suppress
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

from gateway.auth.caller import ADMIN, Caller
from gateway.database import Database
from gateway.errors import ConflictError
from gateway.records.changes import audited
from gateway.records.store.bulk import store_batch
from gateway.records.terminals.lifecycle import create_terminal
from shared.demo import make_terminal
from shared.documents import Document
from shared.domain.clock import DAY, monday_of

DEMO_ID = "demo"
DEMO_DAYS = 35
BERTHS = 8
MOORING = timedelta(minutes=45)
# Each is the days after this week's Monday on which it starts, its length in days, and its reason.
LEAVE = (
    (9, 3, "family visit"),
    (14, 5, "vacation"),
    (15, 7, "vacation"),
    (18, 2, "wedding"),
    (22, 4, "course"),
)


def seed_demo(database: Database, today: date | None = None) -> None:
    """Five weeks from this week's Monday. Does nothing if the demo terminal exists."""
    monday = monday_of(today or datetime.now(ZoneInfo("Europe/Rome")).date())
    problem = make_terminal(days=DEMO_DAYS, first=monday, agreement=True)
    settings = {"id": DEMO_ID, "name": "Demo terminal (made up)", "timezone": problem["timezone"]}
    caller = Caller(office="Demo", role=ADMIN)
    with suppress(ConflictError), database.writing() as session:
        terminal = create_terminal(session, settings | {"holiday_calendar": {"country": "IT"}}, caller)
        with audited(session, terminal, caller) as change:
            more = {
                "shifts": _with_calls(problem["shifts"]),
                "leave_requests": _leave_requests(problem, monday),
            }
            store_batch(change, problem | more)


def _with_calls(shifts: list[Document]) -> list[Document]:
    """Each ship has a berth, and lies there from a little before its work to a little after."""
    second_halves = {shift["continues"]: shift for shift in shifts if shift.get("continues")}
    calls = {}
    for number, shift in enumerate(shift for shift in shifts if not shift.get("continues")):
        last = second_halves.get(shift["id"], shift)
        calls[shift["id"]] = calls[last["id"]] = {
            "berth": f"Berth {number % BERTHS + 1}",
            "arrival": (datetime.fromisoformat(shift["start"]) - MOORING).isoformat(),
            "departure": (datetime.fromisoformat(last["end"]) + MOORING).isoformat(),
        }
    return [shift | calls[shift["id"]] for shift in shifts]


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
