"""The explainer's questions to the rules, gathered into few programs and answered once."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from datetime import date

from explainer_worker.case import Case
from explainer_worker.twins import merged_twins
from shared.asp.facts import Duty, Facts
from shared.asp.review import Breach, Question, Review, reviews
from shared.asp.rulebook import encoding
from shared.domain.problem import Assignment, Problem

# A person, and a duty that they might have in place of their own that day.
Pair = tuple[str, Duty]
# The rows of the plan that a batch of days is to see.
Rows = Callable[[list[date]], Sequence[Assignment]]


class Judge:
    def __init__(self, case: Case) -> None:
        self.case, self.facts = case, case.facts
        self._violations: dict[date, list[Breach]] = {}
        self._bars: dict[Pair, list[Breach]] = {}
        sights = self.facts.policies.sights
        remembers = any(sight.hard_memory or sight.remembers_overtime for sight in sights)
        # Within how many days other work can matter to a hard rule.
        self.hard_sight = self.facts.horizon if remembers else self.facts.reach

    def review(self, days: Sequence[date], asked: Iterable[Pair] = ()) -> Review:
        """All that the rules find on some days. Questions cost less now than later."""
        case = self.case
        # A rule about teams may forbid the swap with one rival and allow it with the next.
        extra = ["all_rivals." if case.judges_teams else ""]
        merged = merged_twins(case, days)
        if merged is None:
            return self._remember(days, self._review(self.facts, days, lambda _: case.plan, asked, extra))
        found = self._review_merged(*merged, days, extra)
        # Merging can hide a broken headcount or pin, but none of a person's own rules.
        asked = list(asked)
        in_question = {row.employee for row in found.violations + found.soft} | {
            person for person, _ in asked
        }
        theirs = [row for row in case.plan if row.employee in in_question]

        def rows(batch: list[date]) -> list[Assignment]:
            return theirs + [
                row for day in batch for row in case.rows_on[day] if row.employee not in in_question
            ]

        verdicts = self._review(self.facts, days, rows, asked, None)
        return self._remember(
            days, replace(found, violations=verdicts.violations, barred=verdicts.barred, soft=verdicts.soft)
        )

    def weigh(self, asked: Iterable[Pair]) -> Review:
        """Like `review`, with the standings of those asked about but nobody passed over.

        Its `barred` has the soft rules too.
        """
        days, extra = self.case.days, [encoding("explain/candidates.lp")]
        return self._remember(days, self._review(self.facts, days, lambda _: self.case.plan, asked, extra))

    def violations(self, day: date) -> list[Breach]:
        return self._violations[day] if day in self._violations else self.violations_on([day])

    def violations_on(self, days: Sequence[date]) -> list[Breach]:
        unknown = self.facts.batches(day for day in days if day not in self._violations)
        questions = [Question(batch, self.rows_near(batch)) for batch in unknown]
        for batch, found in zip(unknown, reviews(self.facts, questions), strict=True):
            self._remember(batch, found)
        return [breach for day in days for breach in self._violations[day]]

    def ask(self, pairs: Iterable[Pair]) -> None:
        """Learn in one go what `bars` will be asked."""
        by_day = self._by_day(pair for pair in pairs if pair not in self._bars)
        questions = []
        for batch in self.facts.batches(by_day):
            asked = [pair for day in batch for pair in by_day[day]]
            among = None if self.case.judges_teams else {person for person, _ in asked}
            questions.append(Question(batch, self.rows_near(batch), asked, among))
        for found in reviews(self.facts, questions):
            self._bars |= found.barred

    def bars(self, person: str, duty: Duty) -> list[Breach]:
        """The person's own rules that forbid the duty."""
        if (person, duty) not in self._bars:
            self.ask([(person, duty)])
        return self._bars[person, duty]

    def rows_near(self, days: Collection[date]) -> list[Assignment]:
        """As much of the plan as the hard rules can see from these days."""
        first, last = min(days).toordinal() - self.hard_sight, max(days).toordinal() + self.hard_sight
        return [
            row for day, rows in self.case.rows_on.items() if first <= day.toordinal() <= last for row in rows
        ]

    def _review(
        self,
        facts: Facts,
        days: Sequence[date],
        rows: Rows,
        asked: Iterable[Pair],
        preferences: list[str] | None,
    ) -> Review:
        """`preferences` are the programs to run with them, or None for the hard rules alone."""
        by_day, whole, with_preferences = self._by_day(asked), Review(), preferences is not None
        questions = [
            Question(batch, rows(batch), [pair for day in batch for pair in by_day[day]])
            for batch in facts.batches(days, with_preferences)
        ]
        for found in reviews(facts, questions, with_preferences, preferences or ()):
            whole.violations += found.violations
            whole.barred |= found.barred
            whole.passed_over += found.passed_over
            whole.overruled += found.overruled
            whole.overruled_rivals |= found.overruled_rivals
            whole.standings |= found.standings
            whole.soft += found.soft
            whole.penalties |= found.penalties
            whole.spared += found.spared
        return whole

    def _review_merged(
        self,
        problem: Problem,
        plan: list[Assignment],
        days: Sequence[date],
        extra: list[str],
    ) -> Review:
        """The preferences' findings with twin shifts as one, told of the real shifts again."""
        facts = Facts(problem)
        found = self._review(facts, days, lambda _: plan, (), extra)
        for rows in (found.passed_over, found.spared):
            for index, row in enumerate(rows):
                duty = self.case.duty(row.chosen, row.day)
                found.standings |= {
                    (key, duty): found.standings[key, row.duty] for key in (row.employee, row.chosen)
                }
                rows[index] = row._replace(duty=duty)
        return found

    def _remember(self, days: Sequence[date], found: Review) -> Review:
        self._bars |= {
            pair: [row for row in rows if not self.facts.weight(row)] for pair, rows in found.barred.items()
        }
        self._violations |= {day: [] for day in days}
        for breach in found.violations:
            self._violations[self.case.day_of(breach.shift)].append(breach)
        return found

    def _by_day(self, pairs: Iterable[Pair]) -> defaultdict[date, list[Pair]]:
        by_day = defaultdict(list)
        for person, duty in dict.fromkeys(pairs):
            by_day[self.case.day_of(duty[0][0])].append((person, duty))
        return by_day
