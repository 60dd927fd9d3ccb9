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
from shared.asp.review import Breach, Review, Standing, read_review, review_program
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

    def review(self, days: Collection[date], preferences: bool = False) -> Review:
        """All that the rules find on these days."""
        # A site's rule may forbid the swap with one rival and allow it with the next.
        extra = ["all_rivals."] if preferences and self.case.site_messages else []
        programs = [
            review_program(self.facts, batch, self.case.plan, preferences) + extra
            for batch in self._batches(days)
        ]
        whole = Review()
        for atoms in side_by_side(derive, programs):
            found = read_review(self.facts, atoms)
            whole.violations += found.violations
            whole.passed_over += found.passed_over
            whole.overruled += found.overruled
            whole.standings |= found.standings
        self._violations |= {day: [] for day in days}
        for breach in whole.violations:
            self._violations[self.case.day_of(breach.shift)].append(breach)
        return whole

    def violations(self, day: date) -> list[Breach]:
        if day not in self._violations:
            self.review([day])
        return self._violations[day]

    def ask(self, pairs: Iterable[Pair]) -> None:
        """Learn in one go what `bars` will be asked."""
        by_day: defaultdict[date, list[Pair]] = defaultdict(list)
        for pair in dict.fromkeys(pairs):
            if pair not in self._bars:
                by_day[self.case.day_of(pair[1][0][0])].append(pair)
        questions, programs = [], []
        for batch in self._batches(by_day):
            asked = [pair for day in batch for pair in by_day[day]]
            questions.append(asked)
            programs.append(
                review_program(self.facts, batch, self.rows_near(batch), False, asked, self._among(asked))
            )
        for asked, atoms in zip(questions, side_by_side(derive, programs), strict=True):
            self._bars |= read_review(self.facts, atoms, asked).barred

    def bars(self, person: str, duty: Duty) -> list[Breach]:
        """The person's own rules that forbid the duty."""
        if (person, duty) not in self._bars:
            self.ask([(person, duty)])
        return self._bars[person, duty]

    def weigh(self, day: date, asked: Collection[Pair]) -> dict[Pair, Standing]:
        """What the preferences weigh. Someone who lacks a duty's heavy skill has no standing for it."""
        if not asked:
            return {}
        # With nobody at work that day, the rules have no swaps to compare.
        plan = [row for other, rows in self.case.rows_on.items() if other != day for row in rows]
        program = review_program(self.facts, [day], plan, True, asked, self._among(asked))
        found = read_review(self.facts, derive(program), asked)
        if not self.case.site_messages:
            self._bars |= found.barred
        return found.standings

    def rows_near(self, days: Collection[date]) -> list[Assignment]:
        """As much of the plan as the hard rules can see from these days."""
        first, last = min(days).toordinal() - self.facts.reach, max(days).toordinal() + self.facts.reach
        return [
            row for day, rows in self.case.rows_on.items() if first <= day.toordinal() <= last for row in rows
        ]

    def _batches(self, days: Collection[date]) -> list[list[date]]:
        # The solver shows a site's rules one day at a time, and they must see the same here.
        return [[day] for day in sorted(days)] if self.case.site_messages else self.facts.batches(days)

    def _among(self, asked: Collection[Pair]) -> set[str] | None:
        return None if self.case.site_messages else {person for person, _ in asked}


def side_by_side(run: Callable[[list[str]], Answer], programs: Sequence[list[str]]) -> list[Answer]:
    """clingo frees the GIL while it grounds."""
    if len(programs) < 2:
        return [run(program) for program in programs]
    with ThreadPoolExecutor(min(MOST_THREADS, os.cpu_count() or 1)) as pool:
        return list(pool.map(run, programs))
