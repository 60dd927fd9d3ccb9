"""What the records' everyday requests cost with a month stored, and with three years."""

import time
from collections import defaultdict
from collections.abc import Callable
from contextlib import closing
from datetime import date, datetime, timedelta
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks import tables
from benchmarks.client import Client, checked, eventually
from benchmarks.contenders import WrongResultError
from benchmarks.stack import Stack
from gateway.auth.caller import OPERATOR
from gateway.database import Database
from gateway.records.changes import changing
from gateway.records.checks.rechecks import select_unchecked
from gateway.records.models import APPROVED
from gateway.records.plans.approval import signed
from gateway.records.plans.steps import book, named_shifts
from gateway.records.store.bulk import store_batch
from gateway.records.work.ledger import work_on
from shared.demo import make_terminal
from shared.documents import Document
from shared.domain.clock import monday_of

MONTH = timedelta(days=28)
MONTHS_STORED = 39
ROUNDS = 7
POLICY = {"max_yearly_overtime_hours": 250}


def report(staff: int, months: int = MONTHS_STORED, rounds: int = ROUNDS) -> None:
    tables.heading(
        "Records: a month against three years",
        f"Two made-up terminals of {staff} people have four weeks approved from this Monday. One also has "
        f"{months - 1} earlier such months. Medians of {rounds} requests through `quaycrew up`, on SQLite.",
    )
    first = monday_of(date.today())
    problem = make_terminal(staff, days=MONTH.days, first=first) | {"history": [], "policy": POLICY}
    with TemporaryDirectory() as folder, Stack(Path(folder), "--solvers", "1") as stack:
        client = stack.client()
        plan = client.run("solve", problem | {"options": {"look_ahead": False}})["assignments"]
        offices = [_Office(client, name, plan) for name in ("month", "years")]
        with closing(Database(stack.settings)) as database:
            for office, count in zip(offices, (1, months), strict=True):
                office.send("POST", "records", problem | {"shifts": []})
                fill(database, office.terminal, problem, plan, count)
        times = [office.measure(rounds, first + MONTH / 2) for office in offices]
    tables.columns("request", "a month", f"{months} months", "ratio")
    for name in times[0]:
        short, long = (median(one[name]) for one in times)
        tables.row(name, f"{1000 * short:,.0f} ms", f"{1000 * long:,.0f} ms", f"{long / short:.1f}")


def fill(database: Database, terminal: str, problem: Document, plan: list[Document], months: int) -> None:
    """The same month again and again, booked as it is, since approving each would only take longer."""
    teams = defaultdict(list)
    for seat in plan:
        teams[seat["shift"]].append(seat)
    for back in reversed(range(months)):
        shifts = [
            _earlier(shift, back)
            | {key: shift.get(key) and f"{back} {shift[key]}" for key in ("id", "continues")}
            for shift in problem["shifts"]
        ]
        with changing(database, terminal, OPERATOR) as change:
            store_batch(change, {"shifts": shifts})
            stored = named_shifts(change.session, change.terminal, [shift["id"] for shift in shifts])
            for shift, original in zip(stored, problem["shifts"], strict=True):
                book(
                    change, shift, work_on(shift, teams[original["id"]]), signed(change, None), None, APPROVED
                )
            change.settle()
            for shift in change.session.scalars(select_unchecked(change.terminal)):
                shift.unchecked_since = None


def _earlier(shift: Document, months: int) -> Document:
    moments = {key: datetime.fromisoformat(shift[key]) - months * MONTH for key in ("start", "end")}
    return shift | {key: moment.isoformat(timespec="minutes") for key, moment in moments.items()}


class _Office:
    def __init__(self, client: Client, terminal: str, plan: list[Document]) -> None:
        self.client, self.terminal, self.person = client, terminal, plan[len(plan) // 2]["employee"]
        self.times: dict[str, list[float]] = defaultdict(list)

    def send(self, method: str, path: str, body: Document | None = None) -> Document:
        return checked(
            self.client.request(method, f"terminals/{self.terminal}/{path}".rstrip("/"), json=body)
        )

    def measure(self, rounds: int, day: date) -> dict[str, list[float]]:
        job = {"kind": "check", "terminal": self.terminal, "from": str(day), "to": str(day)}
        skills = self._stored()["skills"]
        for number in range(rounds):
            self._time("an edit, until its flags stand", partial(self._edit, []))
            flagged = self._time("the flagged list", lambda: self.send("GET", "shifts?flagged=true"))
            if not any(flag["rule"] == "skill" for row in flagged["items"] for flag in row["plan"]["flags"]):
                raise WrongResultError("someone who lost every skill is not flagged")
            self._time("the list of all that needs attention", lambda: self.send("GET", "attention"))
            self._edit(skills)
            self._time(
                "checking a day", lambda: checked(self.client.post("jobs?wait=60&keep=false", json=job))
            )
            change = {
                "version": self.send("GET", "")["version"],
                "policy": {"min_rest_hours": 10 + number % 2},
            }
            self._time("a new policy, until its flags stand", partial(self._change_policy, change))
        return self.times

    def _stored(self) -> Document:
        return self.send("GET", f"employees?id={self.person}")["items"][0]

    def _edit(self, skills: list[str]) -> None:
        person = self._stored()
        body = {"version": person["version"], "skills": skills}
        self._time("an edit of a person", lambda: self.send("PATCH", f"employees/{person['key']}", body))
        self._settle()

    def _change_policy(self, change: Document) -> None:
        self.send("PATCH", "", change)
        self._settle()

    def _settle(self) -> None:
        eventually(lambda: not self.send("GET", "shifts?checked=false&page_size=1")["total"], "the rechecks")

    def _time(self, name: str, request: Callable[[], Any]) -> Any:
        started = time.perf_counter()
        answer = request()
        self.times[name].append(time.perf_counter() - started)
        return answer
