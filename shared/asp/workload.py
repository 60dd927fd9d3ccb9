"""Everyone's work by day, history and plan together, in the forms that the rules' shapes count."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from shared.asp.facts import Facts
from shared.asp.numbering import RuleTerm, day_number, day_of
from shared.asp.tables import DayTable, Flags, Ints
from shared.domain.clock import Span

NEVER = 10**12


class Workload:
    """Days are given by their numbers, and `without` leaves out the plan on the tables of those indexes."""

    def __init__(self, facts: Facts, tables: list[DayTable]) -> None:
        self._facts, self._tables = facts, tables
        problem, self._people = facts.problem, len(facts.problem.employees)
        self._days = [day_number(table.day) for table in tables]
        near = {day + offset for day in self._days for offset in range(-facts.memory, facts.memory + 1)}
        history = {
            span: rows for span, rows in problem.history_by_span.items() if day_number(span.day) in near
        }
        self._calendar = sorted({day_number(span.day) for span in history} | set(self._days))
        self._place = {day: place for place, day in enumerate(self._calendar)}
        sizes = np.array([len(rows) for rows in history.values()], dtype=int)
        where = (
            np.array([self._place[day_number(span.day)] for span in history], dtype=int).repeat(sizes),
            np.array([facts.people[row.employee] for rows in history.values() for row in rows], dtype=int),
        )

        def gathered(gather: np.ufunc, empty: int, by_span: Sequence[int]) -> Ints:
            by_day = np.full((len(self._calendar), self._people), empty)
            gather.at(by_day, where, np.array(by_span, dtype=np.int64).repeat(sizes))
            return by_day

        # By tally: the history's amounts by day and person, and each tour's by table, the last for being off.
        self._history: dict[RuleTerm | None, Ints] = {
            None: gathered(np.add, 0, [span.minutes for span in history])
        }
        self._tours: dict[RuleTerm | None, list[Ints]] = {
            None: [np.append(t.tour_minutes, 0) for t in tables]
        }
        for rule, spans in self._marked_spans().items():
            self._history[rule] = gathered(np.add, 0, [span in spans for span in history])
            shifts = {key for key, shift in problem.shifts.items() if shift.span in spans}
            self._tours[rule] = [np.append(table.tours_with(shifts), 0) for table in tables]
        self._amounts = {tally: amounts.copy() for tally, amounts in self._history.items()}

        self._keeps_times = any(table.stretches for table in tables)
        if self._keeps_times:
            self._past_starts = gathered(np.minimum, NEVER, [span.start for span in history])
            self._past_ends = gathered(np.maximum, -NEVER, [span.end for span in history])
            self._starts, self._ends = self._past_starts.copy(), self._past_ends.copy()

        self._due: dict[int, Ints] = {}
        self._keeps_overtime = facts.remembered.has_overtime or any(
            period.unit == "overtime" for table in tables for period in table.periods
        )
        past = facts.remembered.past_minutes if self._keeps_overtime else {}
        self._mondays = sorted(
            {day - day % 7 for day in self._days} | {day_number(monday) for _, monday in past}
        )
        self._overtime = np.zeros((len(self._mondays), self._people), dtype=np.int64)
        for (key, monday), minutes in past.items():
            above = max(0, minutes - problem.working_time.due(key, monday))
            self._overtime[bisect_left(self._mondays, day_number(monday)), facts.people[key]] = above

    def set_day(self, index: int, tours: Ints) -> None:
        """Each person's tour, or -1."""
        day = self._days[index]
        place = self._place[day]
        for tally, amounts in self._amounts.items():
            amounts[place] = self._history[tally][place] + self._tours[tally][index][tours]
        if self._keeps_times:
            times = np.vstack([self._tables[index].tour_times, [NEVER, -NEVER]])[tours]
            self._starts[place] = np.minimum(self._past_starts[place], times[:, 0])
            self._ends[place] = np.maximum(self._past_ends[place], times[:, 1])
        if self._keeps_overtime:
            monday = day - day % 7
            above = self.minutes(monday, monday + 6) - self.due(day)
            self._overtime[bisect_left(self._mondays, monday)] = np.maximum(above, 0)

    def due(self, day: int) -> Ints:
        """In this day's week."""
        monday = day - day % 7
        if monday not in self._due:
            problem = self._facts.problem
            minutes = [problem.working_time.due(key, day_of(monday)) for key in problem.employees]
            self._due[monday] = np.array(minutes, dtype=np.int64)
        return self._due[monday]

    def minutes(self, first: int, last: int, without: Sequence[int] = ()) -> Ints:
        return self._between(None, first, last, without).sum(axis=0)

    def days(
        self, first: int, last: int, without: Sequence[int] = (), marked_by: RuleTerm | None = None
    ) -> Ints:
        """The days worked, or those with a span that a rule marks."""
        if marked_by not in self._amounts:
            return np.zeros(self._people, dtype=np.int64)
        return (self._between(marked_by, first, last, without) > 0).sum(axis=0)

    def marked_tours(self, index: int, rule: RuleTerm) -> Flags:
        if rule not in self._tours:
            return np.zeros(len(self._tables[index].tours), dtype=bool)
        return self._tours[rule][index][:-1] > 0

    def overtime_by_week(self, first: int, last: int, but: int | None = None) -> Ints:
        """By week and person, for the Mondays between two days, `but` that of one day's week."""
        start, end = bisect_left(self._mondays, first), bisect_right(self._mondays, last)
        kept = [week for week in range(start, end) if but is None or self._mondays[week] != but - but % 7]
        return self._overtime[kept]

    def stretch_days(self, index: int, rest: int) -> Ints:
        """By person and tour: the days that their stretch without such a rest would cover."""
        today, times = self._days[index], self._tables[index].tour_times
        place, reach = self._place[today], self._facts.reach
        before = range(bisect_left(self._calendar, today - reach), place)
        after = range(bisect_right(self._calendar, today + reach) - 1, place, -1)
        # The time after is the time before, run backwards.
        first = self._unrested_since(before, self._starts, self._ends, times[:, 0], rest, today)
        last = self._unrested_since(after, -self._ends, -self._starts, -times[:, 1], rest, today)
        return last - first + 1

    def _unrested_since(
        self, places: range, starts: Ints, ends: Ints, opens: Ints, rest: int, today: int
    ) -> Ints:
        since, end = np.full(self._people, today), np.full(self._people, -NEVER)
        for place in places:
            is_new = (starts[place] - end >= rest) & (starts[place] != NEVER)
            since[is_new] = self._calendar[place]
            end = np.maximum(end, ends[place])
        return np.where(opens - end[:, None] < rest, since[:, None], today)

    def _between(self, tally: RuleTerm | None, first: int, last: int, without: Sequence[int]) -> Ints:
        start, end = bisect_left(self._calendar, first), bisect_right(self._calendar, last)
        amounts = self._amounts[tally][start:end].copy()
        for index in without:
            if first <= self._days[index] <= last:
                place = self._place[self._days[index]]
                amounts[place - start] = self._history[tally][place]
        return amounts

    def _marked_spans(self) -> dict[RuleTerm, set[Span]]:
        marked: defaultdict[RuleTerm, set[Span]] = defaultdict(set)
        for span, rules in self._facts.remembered.marks.items():
            for rule in rules:
                marked[rule].add(span)
        for shapes in {id(table.shapes): table.shapes for table in self._tables}.values():
            for rule, number in shapes["marks"]:
                marked[rule].add(self._facts.spans.keys[number])
        return marked
