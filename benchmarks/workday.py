"""Keeps offices at work on a pair of gateways, and holds the records to what the offices were told."""

import time
from collections import Counter
from contextlib import ExitStack
from random import Random
from typing import Any, Self

from benchmarks.client import PATIENCE_SECONDS, checked
from benchmarks.offices import TERMINAL, Office, made_up_terminal
from benchmarks.pair import Pair
from benchmarks.promises import Accepted, double_bookings, due_flags, lost_notices
from benchmarks.receiver import Receiver
from shared.documents import Document

PAGE_SIZE = 1_000
OUTCOMES = ("accepted", "refused", "unanswered")


class Workday:
    def __init__(self, pair: Pair, offices: int, random: Random) -> None:
        self.client = pair.client()
        checked(self.client.post(f"{TERMINAL}/records", json=made_up_terminal(offices)))
        self.accepted = Accepted()
        self.offices = [
            Office(pair, number, Random(random.random()), self.accepted) for number in range(offices)
        ]
        self.flags_checked = 0
        self._failures: list[str] = []

    def __enter__(self) -> Self:
        for office in self.offices:
            office.start()
        return self

    def __exit__(self, *_: Any) -> None:
        self.close()

    def close(self) -> None:
        for office in self.offices:
            office.closing.set()
        for office in self.offices:
            office.join(PATIENCE_SECONDS)

    @property
    def failures(self) -> list[str]:
        return sorted({*self._failures, *(failure for office in self.offices for failure in office.failures)})

    def inspect(self) -> None:
        """With the offices at rest for a moment, and nothing broken."""
        with ExitStack() as resting:
            for office in self.offices:
                resting.enter_context(office.desk)
            shifts, absences = self._checked_shifts(), self._all("absences")
            due = due_flags(shifts, self._all("employees"), absences)
            self.flags_checked += len(due)
            self._failures += [f"no flag says that {what}" for what, flagged in due.items() if not flagged]
            self._failures += double_bookings(shifts) + self.accepted.lost(shifts)
            self.accepted.settle(shifts)
            for office in self.offices:
                if office.absence and office.absence["key"] not in [absence["key"] for absence in absences]:
                    self._failures.append(f"an absence was lost: {office.absence}")
                while office.jobs:
                    if (job := self.client.finish(office.jobs.pop()))["state"] != "succeeded":
                        self._failures.append(
                            f"an office's job {job['id']} is {job['state']}: {job['error']}"
                        )

    def check_audit_trail(self) -> None:
        """An approval that a later one has replaced is still on record there."""
        entered = Counter(entry["reason"] for entry in self._all("audit"))
        self._failures += [
            f"the accepted change {reason} is in the audit trail {entered[reason]} times"
            for office in self.offices
            for reason in office.reasons
            if entered[reason] != 1
        ]

    def check_notices(self, receiver: Receiver) -> None:
        """Once the offices have closed."""
        shifts, deadline = self._all("shifts"), time.monotonic() + PATIENCE_SECONDS
        while (lost := lost_notices(receiver.notices(), shifts)) and time.monotonic() < deadline:
            time.sleep(1)
        self._failures += lost

    def outcomes(self) -> dict[str, list[int]]:
        """For each kind of request, how many had each of OUTCOMES."""
        counts = sum((office.outcomes for office in self.offices), Counter[tuple[str, str]]())
        return {deed: [counts[deed, outcome] for outcome in OUTCOMES] for deed, _ in sorted(counts)}

    def _checked_shifts(self) -> list[Document]:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while True:
            shifts = self._all("shifts")
            if all(shift["plan"]["checked"] for shift in shifts if shift["plan"]["approved"]):
                return shifts
            if time.monotonic() > deadline:
                self._failures.append("an approved shift was never checked again")
                return shifts
            time.sleep(0.2)

    def _all(self, kind: str) -> list[Document]:
        items: list[Document] = []
        while True:
            query = {"page": len(items) // PAGE_SIZE + 1, "page_size": PAGE_SIZE}
            page = checked(self.client.get(f"{TERMINAL}/{kind}", params=query))["items"]
            items += page
            if len(page) < PAGE_SIZE:
                return items
