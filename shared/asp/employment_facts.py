"""People's terms, absences and wishes on some days, as facts."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import date

from shared.asp.numbering import Numbering, day_number
from shared.domain.clock import DAY, local_time, minute_at, monday_of, year_of_week
from shared.domain.problem import Employee, Problem


class EmploymentFacts:
    def __init__(self, problem: Problem, people: Numbering[str]) -> None:
        self._problem, self._people = problem, people.numbers
        self._absences = sorted(absence[:3] for absence in problem.absences)
        self._credits = any(policy.credit_absences for policy in problem.policies)
        self._wishes: defaultdict[str, list[tuple[int, int, str]]] = defaultdict(list)
        for wish in sorted(set(problem.wishes)):
            self._wishes[wish.employee].append((wish.start, wish.end, "work" if wish.to_work else "off"))

    def on(self, days: Sequence[date], among: Collection[str], start: int, end: int) -> Iterator[str]:
        """`days` are in order, and their shifts lie between the moments `start` and `end`."""
        people, mondays = self._people, sorted({monday_of(day) for day in days})
        for year in sorted(set(map(year_of_week, mondays))):
            first, following = (day_number(date.fromisocalendar(year + later, 1, 1)) for later in (0, 1))
            yield f"year({year},{first},{following - 1})."
        yield from (
            f"absence({people[key]},{a},{b})."
            for key, a, b in self._absences
            if a < end and start < b and key in among
        )
        due = self._problem.working_time.due
        for key in sorted(among):
            person = self._problem.employees[key]
            yield from (f"due({people[key]},{day_number(monday)},{due(key, monday)})." for monday in mondays)
            yield f"regular_minutes({people[key]},{person.regular_on(days[0])})."
            if self._credits or person.contracts or person.unavailable:
                yield from self._terms(person, days, start, end)
        yield from self.wishes(among, start, end)

    def wishes(self, among: Collection[str], start: int, end: int, only: str | None = None) -> Iterator[str]:
        """Those that meet the time from `start` to `end`. Their days are cut to what rules can see."""
        zone = self._problem.zone
        for key, wishes in self._wishes.items():
            for since, until, want in wishes if key in among else ():
                if since < end and start < until and only in (None, want):
                    lead = 0 if want == "off" else 366 * 1440
                    ends = max(since, start - lead), min(until, end + lead)
                    first, last = (day_number(local_time(moment, zone).date()) for moment in ends)
                    yield f"wish({self._people[key]},{want},{since},{until},{first},{last})."

    def _terms(self, person: Employee, days: Sequence[date], start: int, end: int) -> Iterator[str]:
        number, zone = self._people[person.id], self._problem.zone
        for day in days:
            if person.contracts and person.regular_on(day) != person.regular_on(days[0]):
                yield f"contract({number},{day_number(day)},{person.regular_on(day)})."
            if credited := self._problem.working_time.credited_before(person.id, day):
                yield f"credited({number},{day_number(day)},{credited})."
        for offset in range(-1, (end - start) // 1440 + 3) if person.unavailable else ():
            day = days[0] + offset * DAY
            for weekday, since, until in person.unavailable:
                if weekday == day.weekday():
                    moments = (
                        minute_at(day, since, zone),
                        minute_at(day + (until <= since) * DAY, until, zone),
                    )
                    yield f"unavailable({number},{moments[0]},{moments[1]})."
