"""Offices that edit, approve and move shifts, and remember all that they were told had been stored.

They compete for the same few people. Each asks for changes to its own shifts and to one person's record.
"""

import threading
import uuid
from collections import Counter
from collections.abc import Callable
from datetime import UTC, date, datetime, timedelta
from random import Random

import requests

from benchmarks.client import Client
from benchmarks.pair import Pair
from benchmarks.promises import Accepted, double_bookings
from shared.documents import Document

TERMINAL = "terminals/quay"
PEOPLE = [f"p{number}" for number in range(10)]
DAYS, SEATS = 3, 2
PAUSE_SECONDS = 1.0
# The gateway says that these changed nothing.
REFUSED = (409, 422)


def made_up_terminal(offices: int) -> Document:
    """Each office has a ship a day, and all the ships of a day overlap."""
    days = [date.today() + timedelta(days=7 + number) for number in range(DAYS)]
    return {
        "timezone": "UTC",
        "skills": [{"id": "driver"}, {"id": "checker"}],
        "employees": [{"id": person, "skills": ["driver"], "phone": "+44 7700 900000"} for person in PEOPLE],
        "shifts": [
            {
                "id": f"{office}/{day}",
                "start": f"{day}T08:00",
                "end": f"{day}T14:00",
                "needs": {"driver": SEATS},
            }
            for office in range(offices)
            for day in days
        ],
    }


class Office(threading.Thread):
    def __init__(self, pair: Pair, number: int, random: Random, accepted: Accepted) -> None:
        super().__init__(daemon=True)
        self.number, self.random, self.accepted = number, random, accepted
        token = pair.office(f"Office {number}", terminal="quay").token
        self.gateways = [Client(url, token) for url in (pair.url, pair.second_url)]
        # Whoever holds it has the office at rest.
        self.desk, self.closing = threading.Lock(), threading.Event()
        self.outcomes: Counter[tuple[str, str]] = Counter()
        self.failures: list[str] = []
        self.jobs: list[str] = []
        self.reasons: list[str] = []
        self.absence: Document | None = None

    def run(self) -> None:
        deeds: list[Callable[[Document], None]] = [self.approve, self.approve, self.approve, self.edit]
        deeds += [
            self.move,
            self.move,
            self.withdraw,
            self.call_in_sick,
            self.change_skills,
            self.ask_for_plan,
        ]
        while not self.closing.wait(self.random.uniform(0, 2 * PAUSE_SECONDS)):
            with self.desk:
                try:
                    before = self.accepted.so_far()
                    if listed := self._send("read", "GET", f"{TERMINAL}/shifts"):
                        self.failures += double_bookings(listed["items"]) + before.lost(listed["items"])
                        own = [each for each in listed["items"] if each["id"].startswith(f"{self.number}/")]
                        self.random.choice(deeds)(self.random.choice(own))
                except Exception as error:
                    self.failures.append(f"office {self.number} broke down: {error!r}")

    def edit(self, shift: Document) -> None:
        self._change("edit", "plans/draft", shift, {"team": self._team()})

    def approve(self, shift: Document) -> None:
        self._change("approve", "plans/approve", shift, {"team": self._team()}, reason=uuid.uuid4().hex)

    def withdraw(self, shift: Document) -> None:
        if shift["plan"]["approved"]:
            self._change("withdraw", "plans/withdraw", shift, {}, reason=uuid.uuid4().hex)

    def move(self, shift: Document) -> None:
        hour = datetime.fromisoformat(shift["start"]).hour
        minutes = 60 * (self.random.choice([other for other in (6, 8, 11, 14) if other != hour]) - hour)
        self._change("move", "shifts/move", shift, {}, start_minutes=minutes, end_minutes=minutes)

    def call_in_sick(self, shift: Document) -> None:
        """Someone of the team is away for the day, and whoever was away before comes back."""
        if before := self.absence:
            self.absence = None
            self._send(
                "recover", "DELETE", f"{TERMINAL}/absences/{before['key']}?version={before['version']}"
            )
        elif team := shift["plan"]["approved"]:
            day = datetime.fromisoformat(shift["start"]).astimezone(UTC).date().isoformat()
            absence = {"employee": self.random.choice(team)["employee"], "start": day, "end": day}
            self.absence = self._send("sick call", "POST", f"{TERMINAL}/absences", absence)

    def change_skills(self, _: Document) -> None:
        """This breaks approved teams in a way that only a worker can find."""
        if found := self._send("read", "GET", f"{TERMINAL}/employees?id={PEOPLE[self.number]}"):
            [person] = found["items"]
            skills = ["checker"] if "driver" in person["skills"] else ["driver"]
            body = {"version": person["version"], "skills": skills}
            self._send("change skills", "PATCH", f"{TERMINAL}/employees/{person['key']}", body)

    def ask_for_plan(self, shift: Document) -> None:
        if job := self._send(
            "job", "POST", "jobs", {"kind": "solve", "terminal": "quay", "shifts": [shift["id"]]}
        ):
            self.jobs.append(job["id"])

    def _team(self) -> list[Document]:
        return [{"employee": person, "skill": "driver"} for person in self.random.sample(PEOPLE, SEATS)]

    def _change(self, deed: str, path: str, shift: Document, row: Document, **more: str | int) -> None:
        body = {"shifts": [{"id": shift["id"], "version": shift["version"], **row}], **more}
        unanswered = self.outcomes[deed, "unanswered"]
        if answer := self._send(deed, "POST", f"{TERMINAL}/{path}", body):
            self.accepted.note(answer["items"])
            self.reasons += [str(more["reason"])] if "reason" in more else []
        elif self.outcomes[deed, "unanswered"] > unanswered:
            self.accepted.doubt(None if deed == "move" else shift["id"])

    def _send(self, deed: str, method: str, path: str, body: Document | None = None) -> Document | None:
        """The answer, if the request was accepted."""
        try:
            answer = self.random.choice(self.gateways).request(method, path, json=body)
        except requests.RequestException:
            self.outcomes[deed, "unanswered"] += 1
            return None
        if answer.ok:
            self.outcomes[deed, "accepted"] += 1
            return answer.json() if answer.content else None
        # A 503 may come of a commit whose answer was lost.
        self.outcomes[deed, "refused" if answer.status_code in REFUSED else "unanswered"] += 1
        if answer.status_code not in (*REFUSED, 503):
            self.failures.append(f"{method} {path} got {answer.status_code}: {answer.text}")
        return None
