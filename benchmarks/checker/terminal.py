"""A clean problem document as the checker reads it. Moments and lengths are minutes."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from fractions import Fraction
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

Document = dict[str, Any]
Minutes = int | Fraction

DEFAULTS = {
    "regular_weekly_hours": 36,
    "max_weekly_overtime_hours": 12,
    "max_daily_hours": 12,
    "fair_gap_hours": 8,
    "min_rest_hours": 11,
    "night_rest_hours": 24,
    "max_consecutive_days": 6,
}


class Row(NamedTuple):
    shift: str
    employee: str
    skill: str


class Stint(NamedTuple):
    """A stretch of work. Days are ordinals; history has no `shift`."""

    start: int
    end: int
    day: int
    night: bool
    shift: str | None = None
    skill: str | None = None

    @property
    def length(self) -> int:
        return self.end - self.start

    @property
    def week(self) -> int:
        return week_of(self.day)


@dataclass
class Person:
    licensed_until: dict[str, float]
    regular: Minutes
    crucial_skills: int
    no_nights: bool
    absences: list[tuple[int, int]]
    history: list[Stint]


def week_of(day: int) -> int:
    """Ordinal 1 is a Monday."""
    return (day - 1) // 7


def _minutes(hours: float) -> Minutes:
    exact = Fraction(str(hours)) * 60
    return int(exact) if exact.denominator == 1 else exact


class Terminal:
    def __init__(self, document: Document) -> None:
        self.zone = ZoneInfo(document["timezone"])
        policy = DEFAULTS | document.get("policy", {})
        self.regular = _minutes(policy["regular_weekly_hours"])
        self.most_overtime = _minutes(policy["max_weekly_overtime_hours"])
        self.longest_day = _minutes(policy["max_daily_hours"])
        self.fair_gap = _minutes(policy["fair_gap_hours"])
        self.rest = _minutes(policy["min_rest_hours"])
        self.night_rest = _minutes(policy["night_rest_hours"])
        self.longest_run = policy["max_consecutive_days"]
        self.heavy = {skill["id"] for skill in document["skills"] if skill.get("heavy")}
        self.crucial = {skill["id"] for skill in document["skills"] if skill.get("crucial")}

        self.people = {row["id"]: self._person(row) for row in document["employees"]}
        for row in document.get("absences", []):
            period = self._minute(row["start"]), self._minute(row["end"], closing=True)
            self.people[row["employee"]].absences.append(period)
        for row in document.get("history", []):
            stint = self._stint(row)._replace(skill=row.get("skill"))
            if row.get("counts_for"):
                stint = stint._replace(day=date.fromisoformat(row["counts_for"]).toordinal())
            self.people[row["employee"]].history.append(stint)

        shifts = {row["id"]: row for row in document["shifts"]}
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

    def seats(self, shift: str) -> int:
        return sum(self.needs[shift].values())

    def smaller_half(self, first: str, second: str) -> str:
        return first if self.seats(first) < self.seats(second) else second

    def stint_of(self, shift: str, skill: str) -> Stint:
        return self.shifts[shift]._replace(skill=skill)

    def _person(self, row: Document) -> Person:
        expires = {skill: self._minute(text, closing=True) for skill, text in row.get("expires", {}).items()}
        own_hours = row.get("regular_weekly_hours")
        return Person(
            licensed_until={skill: expires.get(skill, float("inf")) for skill in row["skills"]},
            regular=_minutes(own_hours) if own_hours else self.regular,
            crucial_skills=len(self.crucial.intersection(row["skills"])),
            no_nights=row.get("no_nights", False),
            absences=[],
            history=[],
        )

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
        return Stint(start, end, day, night=dark >= 3 * 60)
