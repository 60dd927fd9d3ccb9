"""People, shifts and periods as a planner knows them."""

from collections import Counter
from collections.abc import Iterable
from datetime import time

from shared.asp.facts import Duty
from shared.domain.clock import DAY, Span, local_time, minute_at, stamp
from shared.domain.problem import Absence, Employee, Problem
from shared.wording.phrases import Parts, phrase, some


class Names:
    """Where two people or two shifts would read the same, their ids tell them apart."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._zone = problem, problem.zone
        self._namesakes = Counter(person.name for person in problem.employees.values())
        self._twins = Counter((shift.vessel, shift.span) for shift in problem.shifts.values())
        self._shifts: dict[str, Parts] = {}

    def person(self, key: str) -> str:
        name = self._problem.employees[key].name
        return name if self._namesakes[name] == 1 else f"{name} ({key})"

    def people(self, keys: Iterable[str]) -> list[str | Parts]:
        return some([self.person(key) for key in keys])

    def shift(self, key: str) -> Parts:
        if key not in self._shifts:
            shift = self._problem.shifts[key]
            if shift.vessel is None:
                parts = phrase("name.shift")
            else:
                alone = self._twins[shift.vessel, shift.span] == 1
                parts = phrase("name.vessel" if alone else "name.vessel_and_id", vessel=shift.vessel)
            self._shifts[key] = parts | {"id": key} | self._times(shift.span)
        return self._shifts[key]

    def other_work(self, span: Span) -> Parts:
        return phrase("name.other_work", **self._times(span))

    def duty(self, duty: Duty) -> Parts | list[Parts]:
        shifts = [self._problem.shifts[key] for key, _ in duty]
        if len(duty) == 2 and shifts[1].continues == shifts[0].id:
            first, second = (self.shift(shift.id) for shift in shifts)
            roles = {"skill": duty[0][1], "second_skill": duty[1][1]}
            if first["phrase"] == second["phrase"] == "name.vessel" and first["vessel"] == second["vessel"]:
                name = "name.double" if duty[0][1] == duty[1][1] else "name.rotating_double"
                return phrase(name, **roles, vessel=first["vessel"], start=first["start"], end=second["end"])
            return phrase("name.two_halves", **roles, shift=first, second_shift=second)
        seats = [phrase("name.seat", skill=skill, shift=self.shift(shift)) for shift, skill in duty]
        return seats[0] if len(seats) == 1 else some(seats)

    def pin(self, shift: str, person: str, skill: str | None) -> Parts:
        parts = {"employee": self.person(person), "shift": self.shift(shift)}
        return phrase("name.role_pin", **parts, skill=skill) if skill else phrase("name.pin", **parts)

    def absence(self, absence: Absence) -> Parts:
        """Never its reason: that is health data, and messages reach viewers and notice boards."""
        first, last = self._day(absence.start), self._day(absence.end - 1)
        if not (self._is_midnight(absence.start) and self._is_midnight(absence.end)):
            start, end = stamp(absence.start, self._zone), stamp(absence.end, self._zone)
            return phrase("name.times", start=start, until_time=end)
        if first == last:
            return phrase("name.day", day=first)
        return phrase("name.days", first_day=first, last_day=last)

    def unavailable(self, person: Employee, span: Span) -> Parts:
        """The first of someone's weekly times off that a span runs into."""
        days = (span.day + offset * DAY for offset in range(-1, (span.end - span.start) // 1440 + 3))
        weekday, start, end = next(
            row
            for day in days
            for row in person.unavailable
            if row.weekday == day.weekday()
            and minute_at(day, row.start, self._zone) < span.end
            and span.start < minute_at(day + (row.end <= row.start) * DAY, row.end, self._zone)
        )
        weekly = phrase(f"name.weekly.{weekday}")
        if start == end == time(0):
            return weekly
        return phrase("name.weekly_times", weekly=weekly, since=f"{start:%H:%M}", until=f"{end:%H:%M}")

    def expiry(self, minute: int) -> Parts:
        if self._is_midnight(minute):
            return phrase("name.expiry_day", day=self._day(minute - 1))
        return phrase("name.expiry_time", until_time=stamp(minute, self._zone))

    def _times(self, span: Span) -> Parts:
        return {"start": stamp(span.start, self._zone), "end": stamp(span.end, self._zone)}

    def _day(self, minute: int) -> str:
        return local_time(minute, self._zone).date().isoformat()

    def _is_midnight(self, minute: int) -> bool:
        return local_time(minute, self._zone).time() == time(0)
