"""The explainer's questions to the rules, gathered into few programs and answered once."""

import os
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from typing import TypeVar

from explainer_worker.case import Case
from shared.asp.door import derive
from shared.asp.facts import Duty, Facts
from shared.asp.review import Breach, Review, Standing, read_review, review, review_program
from shared.asp.rulebook import encoding
from shared.domain.problem import Assignment

# A person, and a duty that they might have in place of their own that day.
Pair = tuple[str, Duty]
Answer = TypeVar("Answer")
MOST_THREADS = 4


class Judge:
    def __init__(self, case: Case) -> None:
        self.case, self.facts = case, Facts(case.problem)
        self._violations: dict[date, list[Breach]] = {}
        self._bars: dict[Pair, list[Breach]] = {}
        self._standings: dict[tuple[str, date, frozenset[str]], Standing] = {}

    def review(self, asked: Iterable[Pair] = (), all_rivals: bool = False) -> Review:
        """All that the rules find on the case's days. Questions cost less now than later."""
        case, by_day = self.case, self._by_day(asked)
        batches = self._batches(case.days)
        questions = [[pair for day in batch for pair in by_day[day]] for batch in batches]
        extra = [encoding("explain/reserves.lp"), "all_rivals." * all_rivals]
        programs = [
            review_program(self.facts, batch, case.plan, True, own) + extra
            for batch, own in zip(batches, questions, strict=True)
        ]
        whole = Review()
        for own, atoms in zip(questions, side_by_side(derive, programs), strict=True):
            found = read_review(self.facts, atoms, own)
            whole.violations += found.violations
            whole.passed_over += found.passed_over
            whole.overruled += found.overruled
            whole.overruled_rivals |= found.overruled_rivals
            whole.standings |= found.standings
            self._bars |= found.barred
        self._violations |= {day: [] for day in case.days}
        for breach in whole.violations:
            self._violations[case.day_of(breach.shift)].append(breach)
        self._standings = {self._kind(*pair): standing for pair, standing in whole.standings.items()}
        return whole

    def violations(self, day: date) -> list[Breach]:
        if day not in self._violations:
            self._violations[day] = review(self.facts, [day], self.rows_near([day])).violations
        return self._violations[day]

    def standing(self, person: str, duty: Duty) -> Standing | None:
        """If `review` has weighed the person that day for any duty with these heavy roles."""
        return self._standings.get(self._kind(person, duty))

    def ask(self, pairs: Iterable[Pair]) -> None:
        """Learn in one go what `bars` will be asked."""
        by_day = self._by_day(pair for pair in pairs if pair not in self._bars)
        questions, programs = [], []
        for batch in self._batches(by_day):
            asked = [pair for day in batch for pair in by_day[day]]
            among = None if self.case.site_messages else {person for person, _ in asked}
            questions.append(asked)
            programs.append(review_program(self.facts, batch, self.rows_near(batch), False, asked, among))
        for asked, atoms in zip(questions, side_by_side(derive, programs), strict=True):
            self._bars |= read_review(self.facts, atoms, asked).barred

    def bars(self, person: str, duty: Duty) -> list[Breach]:
        """The person's own rules that forbid the duty."""
        if (person, duty) not in self._bars:
            self.ask([(person, duty)])
        return self._bars[person, duty]

    def rows_near(self, days: Collection[date]) -> list[Assignment]:
        """As much of the plan as the hard rules can see from these days."""
        first, last = min(days).toordinal() - self.facts.reach, max(days).toordinal() + self.facts.reach
        return [
            row for day, rows in self.case.rows_on.items() if first <= day.toordinal() <= last for row in rows
        ]

    def _batches(self, days: Collection[date]) -> list[list[date]]:
        # The solver shows a site's rules one day at a time, and they must see the same here.
        return [[day] for day in sorted(days)] if self.case.site_messages else self.facts.batches(days)

    def _by_day(self, pairs: Iterable[Pair]) -> defaultdict[date, list[Pair]]:
        by_day = defaultdict(list)
        for person, duty in dict.fromkeys(pairs):
            by_day[self.case.day_of(duty[0][0])].append((person, duty))
        return by_day

    def _kind(self, person: str, duty: Duty) -> tuple[str, date, frozenset[str]]:
        heavy = frozenset(skill for _, skill in duty if self.case.problem.skills[skill].heavy)
        return person, self.case.day_of(duty[0][0]), heavy


def side_by_side(run: Callable[[list[str]], Answer], programs: Sequence[list[str]]) -> list[Answer]:
    """clingo frees the GIL while it grounds."""
    if len(programs) < 2:
        return [run(program) for program in programs]
    with ThreadPoolExecutor(min(MOST_THREADS, os.cpu_count() or 1)) as pool:
        return list(pool.map(run, programs))
