"""Work beyond the rules' reach, boiled down to what they remember: marked days, overtime and wishes met."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING

from shared.asp.door import Atoms, derived_lately
from shared.asp.numbering import RuleTerm, day_number, term_text
from shared.asp.rulebook import encoding
from shared.domain.clock import DAY, Span, end_minute, first_minute, monday_of
from shared.domain.problem import Worked
from shared.domain.totals import weekly_minutes

if TYPE_CHECKING:
    from shared.asp.facts import Facts

# A day counts as spent away when absences cover half of it.
AWAY_MINUTES = 720


class Memory:
    """`encodings/uses/survey.lp` looks at the whole problem once, and says what is worth remembering."""

    def __init__(self, facts: "Facts") -> None:
        self._facts, self._problem = facts, facts.problem
        sights = facts.policies.sights
        self._days_remembered = {rule: days for sight in sights for rule, days in sight.remembered.items()}
        self.days = max(self._days_remembered.values(), default=0)
        self.has_overtime = any(sight.remembers_overtime for sight in sights)
        self._is_needed = bool(self._problem.days) and (self.days or any(s.has_soft_rules for s in sights))

    @property
    def is_empty(self) -> bool:
        return not (self.days or self.has_overtime or self.wanted)

    @cached_property
    def marks(self) -> dict[Span, list[RuleTerm]]:
        """The rules that remember each span."""
        marks = defaultdict(list)
        for rule, span in sorted(self._survey["marks"], key=repr):
            if rule in self._days_remembered:
                marks[self._facts.spans.keys[span]].append(rule)
        return dict(marks)

    @cached_property
    def wanted(self) -> dict[tuple[str, RuleTerm, object], set[Span]]:
        """By person, rule and key: the spans of which one would do."""
        wanted = defaultdict(set)
        for rule, person, key, span in sorted(self._survey["want"], key=repr):
            wanted[self._facts.people.keys[person], rule, key].add(self._facts.spans.keys[span])
        return dict(wanted)

    @cached_property
    def head_starts(self) -> dict[int, list[tuple[RuleTerm, int, int]]]:
        """By day's number: the rule, the person's number and the amount."""
        starts = defaultdict(list)
        for rule, person, day, amount in sorted(self._survey["start_from"], key=repr):
            starts[day].append((rule, person, amount))
        return dict(starts)

    @cached_property
    def scales(self) -> dict[int, int]:
        return dict(sorted(self._survey["burden_scale"]))

    @cached_property
    def past_minutes(self) -> Counter[tuple[str, date]]:
        """The history's, by person and Monday."""
        return weekly_minutes(self._problem.history)

    def facts_for(
        self, days: Collection[date], planned: list[Worked], among: Collection[str]
    ) -> Iterator[str]:
        people, reach = self._facts.people, self._facts.reach
        first, last = min(days), max(days)
        seen_from, seen_until = first - reach * DAY, last + reach * DAY
        recalled = {
            f"recalled({term_text(rule)},{people[row.employee]},{day_number(row.span.day)})."
            for row in (*self._marked_history, *planned)
            if row.span in self.marks
            and row.employee in among
            and not seen_from <= row.span.day <= seen_until
            for rule in self.marks[row.span]
            if max(first - row.span.day, row.span.day - last).days <= self._days_remembered[rule]
        }
        yield from sorted(recalled)
        for span, rules in self.marks.items():
            if max(first - span.day, span.day - last).days <= self.days:
                yield from (f"marked_day({term_text(rule)},{day_number(span.day)})." for rule in rules)
        for day in sorted(map(day_number, days)):
            for rule, person, amount in self.head_starts.get(day, ()):
                if people.keys[person] in among:
                    yield f"head_start({term_text(rule)},{person},{day},{amount})."
        yield from (
            f"share_scale({p},{tenths})." for p, tenths in self.scales.items() if people.keys[p] in among
        )
        if wanting := {key for key, _, _ in self.wanted if key in among}:
            elsewhere = {
                (row.employee, row.span)
                for row in (*self._problem.history, *planned)
                if row.employee in wanting and row.span.day not in days
            }
            for (key, rule, what), spans in self.wanted.items():
                if any((key, span) in elsewhere for span in spans):
                    yield f"granted({term_text(rule)},{people[key]},{term_text(what)})."
        if self.has_overtime:
            minutes = weekly_minutes(planned)
            minutes.update(self.past_minutes)
            yield from self._overtime_facts(minutes, among, but={monday_of(day) for day in days})

    def _overtime_facts(
        self, minutes: Counter[tuple[str, date]], among: Collection[str], but: Collection[date] = ()
    ) -> list[str]:
        due, people = self._problem.working_time.due, self._facts.people
        return sorted(
            f"overtime_in({people[key]},{day_number(monday)},{worked - due(key, monday)})."
            for (key, monday), worked in minutes.items()
            if key in among and monday not in but and worked > due(key, monday)
        )

    @cached_property
    def _marked_history(self) -> list[Worked]:
        return [row for row in self._problem.history if row.span in self.marks]

    @cached_property
    def _survey(self) -> Atoms:
        if not self._is_needed:
            return defaultdict(list)
        facts, problem = self._facts, self._problem
        margin = DAY * (max(self.days, facts.reach) + 6)
        first, last = min(problem.days) - margin, max(problem.days) + margin
        staffed = Counter(row.span for row in problem.history if first <= row.span.day <= last)
        for shift in problem.shifts.values():
            staffed[shift.span] += shift.seats
        spans = [shift.span for shift in problem.shifts.values()]
        program = [
            facts.policies.of_all_days,
            facts.standing_facts(problem.employees),
            *(f"in_problem({day_number(day)})." for day in problem.days),
            *(
                f"{facts.span_facts(span)}staffed({facts.spans[span]},{n})."
                for span, n in sorted(staffed.items())
            ),
            *facts.employment.wishes(
                problem.employees, min(span.start for span in spans), max(span.end for span in spans), "work"
            ),
            *(self._presence({span.day for span in staffed}) if self.days else ()),
            *(self._overtime_facts(self.past_minutes, problem.employees) if self.has_overtime else ()),
        ]
        return derived_lately((facts.rulebook.shapes, encoding("uses/survey.lp"), "".join(program)))

    def _presence(self, days: Iterable[date]) -> Iterator[str]:
        problem, people = self._problem, self._facts.people
        bounds = [
            (day, first_minute(day, problem.zone), end_minute(day, problem.zone)) for day in sorted(days)
        ]
        absences = defaultdict(list)
        for absence in problem.absences:
            absences[absence.employee].append(absence)
        for key, person in problem.employees.items():
            usual = sum(map(person.regular_on, problem.days)) // len(problem.days)
            yield f"usual_minutes({people[key]},{usual})."
            for day, start, end in bounds if absences[key] or person.first_day or person.last_day else ():
                covered = sum(max(0, min(row.end, end) - max(row.start, start)) for row in absences[key])
                if covered >= AWAY_MINUTES or not person.is_employed_on(day):
                    yield f"away({people[key]},{day_number(day)})."
