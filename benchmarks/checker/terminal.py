"""A clean problem document as the checker reads it. Moments and lengths are minutes, and days ordinals."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

from benchmarks.checker.policy import SHARES, Document, Policy, minutes, ordinal, policies

WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]


class Row(NamedTuple):
    shift: str
    employee: str
    skill: str


class Period(NamedTuple):
    start: int
    end: int


class Stint(NamedTuple):
    """A stretch of work. History has no `shift`."""

    start: int
    end: int
    day: int
    night: bool
    unpaid: int
    shift: str | None = None
    skill: str | None = None

    @property
    def length(self) -> int:
        return self.end - self.start - self.unpaid

    @property
    def week(self) -> int:
        return week_of(self.day)

    @property
    def sunday(self) -> bool:
        return self.day % 7 == 0

    def overlaps(self, period: Period) -> bool:
        return period.start < self.end and self.start < period.end


@dataclass
class Person:
    """`contracts` are by first day, earliest first. None, there and in `most_overtime`, is the policy's."""

    licensed_until: dict[str, float]
    contracts: dict[int, int | None]
    employed: range
    most_overtime: int | None
    overtime_before: dict[int, int]
    unavailable: list[Document]
    crucial_skills: int
    no_nights: bool
    tags: set[str]
    absences: list[Period] = field(default_factory=list)
    paid_absences: list[Period] = field(default_factory=list)
    wishes: set[tuple[Period, str]] = field(default_factory=set)
    history: list[Stint] = field(default_factory=list)
    # By week, as `working_time` works them out.
    due: dict[int, int] = field(default_factory=dict)


def week_of(day: int) -> int:
    """Ordinal 1 is a Monday."""
    return (day - 1) // 7


def days_of(week: int) -> range:
    return range(7 * week + 1, 7 * week + 8)


class Terminal:
    """`policy` is the one before any change."""

    def __init__(self, document: Document) -> None:
        self.zone = ZoneInfo(document["timezone"])
        self.policies = policies(document)
        self.policy = self.policies[0]
        self.holidays = set(map(ordinal, document.get("holidays", [])))
        self.heavy = {skill["id"] for skill in document["skills"] if skill.get("heavy")}
        self.crucial = {skill["id"] for skill in document["skills"] if skill.get("crucial")}

        self.people = {row["id"]: self._person(row) for row in document["employees"]}
        for row in document.get("absences", []):
            self.people[row["employee"]].absences.append(self._period(row))
            if row.get("paid", True):
                self.people[row["employee"]].paid_absences.append(self._period(row))
        for row in document.get("wishes", []):
            self.people[row["employee"]].wishes.add((self._period(row), row["want"]))
        for row in document.get("history", []):
            stint = self._stint(row)._replace(skill=row.get("skill"))
            if row.get("counts_for"):
                stint = stint._replace(day=ordinal(row["counts_for"]))
            self.people[row["employee"]].history.append(stint)

        shifts = {row["id"]: row for row in document["shifts"]}
        self.shift_rows: dict[str, Document] = shifts
        self.needs: dict[str, dict[str, int]] = {key: row["needs"] for key, row in shifts.items()}
        self.excluded = {(key, who) for key, row in shifts.items() for who in row.get("exclude", [])}
        self.pins: set[tuple[str, str, str | None]] = {
            (key, pin["employee"], pin.get("skill"))
            for key, row in shifts.items()
            for pin in row.get("include", [])
        }
        self.doubles = [(row["continues"], key) for key, row in shifts.items() if row.get("continues")]
        self.other_half = dict(self.doubles) | {second: first for first, second in self.doubles}
        self.shifts = {key: self._stint(row)._replace(shift=key) for key, row in shifts.items()}
        for first, second in self.doubles:
            self.shifts[second] = self.shifts[second]._replace(day=self.shifts[first].day)
        self.days: dict[int, list[str]] = defaultdict(list)
        for key in sorted(shifts, key=lambda key: (self.shifts[key].day, self.shifts[key].start, key)):
            self.days[self.shifts[key].day].append(key)
        self.previous = {Row(**row) for row in document.get("previous", [])}

    @property
    def has_shares(self) -> bool:
        return any(policy.weights[name] for policy in self.policies.values() for name in SHARES)

    @property
    def has_own_rules(self) -> bool:
        return any(policy.rules for policy in self.policies.values())

    def policy_on(self, day: int) -> Policy:
        return next(policy for start, policy in reversed(self.policies.items()) if start <= day)

    def seats(self, shift: str) -> int:
        return sum(self.needs[shift].values())

    def smaller_half(self, first: str, second: str) -> str:
        return first if self.seats(first) < self.seats(second) else second

    def stint_of(self, shift: str, skill: str) -> Stint:
        return self.shifts[shift]._replace(skill=skill)

    def whole_day(self, day: int) -> Period:
        return self._period(dict.fromkeys(("start", "end"), str(date.fromordinal(day))))

    def unavailable_around(self, employee: str, day: int) -> Iterator[Period]:
        """The person's weekly times off that work of this day could meet."""
        for row in self.people[employee].unavailable:
            start, end = row.get("start") or "00:00", (row.get("end") or "24:00").replace("24:", "00:")
            for near in map(date.fromordinal, range(day - 1, day + 4)):
                if WEEKDAYS[near.weekday()] == row["weekday"]:
                    last = near if start < end else near + timedelta(days=1)
                    yield self._period({"start": f"{near}T{start}", "end": f"{last}T{end}"})

    def _person(self, row: Document) -> Person:
        expires = {skill: self._minute(text, closing=True) for skill, text in row.get("expires", {}).items()}
        dated = {0: row} | {ordinal(contract["from"]): contract for contract in row.get("contracts", [])}
        first, last = row.get("first_day") or str(date.min), row.get("last_day") or str(date.max)
        return Person(
            licensed_until={skill: expires.get(skill, float("inf")) for skill in row["skills"]},
            contracts={day: _own(dated[day], "regular_weekly_hours") for day in sorted(dated)},
            employed=range(ordinal(first), ordinal(last) + 1),
            most_overtime=_own(row, "max_weekly_overtime_hours"),
            overtime_before={int(year): minutes(n) for year, n in row.get("overtime_before", {}).items()},
            unavailable=row.get("unavailable", []),
            crucial_skills=len(self.crucial.intersection(row["skills"])),
            no_nights=row.get("no_nights", False),
            tags=set(row.get("tags", [])),
        )

    def _period(self, row: Document) -> Period:
        return Period(self._minute(row["start"]), self._minute(row["end"], closing=True))

    def _minute(self, text: str, closing: bool = False) -> int:
        moment = datetime.fromisoformat(text)
        if closing and len(text) == len("2027-05-03"):
            moment += timedelta(days=1)
        return int(moment.replace(tzinfo=moment.tzinfo or self.zone).timestamp() // 60)

    def _stint(self, row: Document) -> Stint:
        start, end = self._minute(row["start"]), self._minute(row["end"])
        day = datetime.fromtimestamp(60 * start, self.zone).toordinal()
        dark = 0
        for morning in range(day, day + 4):
            dusk = self._minute(f"{date.fromordinal(morning - 1)}T22:00")
            dawn = self._minute(f"{date.fromordinal(morning)}T06:00")
            dark += max(0, min(dawn, end) - max(dusk, start))
        return Stint(start, end, day, night=dark >= 3 * 60, unpaid=row.get("break_minutes", 0))


def _own(row: Document, key: str) -> int | None:
    return None if row.get(key) is None else minutes(row[key])
