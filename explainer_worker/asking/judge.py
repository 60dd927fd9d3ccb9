"""The explainer's questions to clingo, gathered into few programs and answered once."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import date

from explainer_worker.case import Case
from shared.asp.facts import ALL_DAYS, Duty
from shared.asp.review import Breach, Question, Review, reviews
from shared.asp.rulebook import encoding
from shared.domain.problem import Assignment

# A person, and a duty that they might have in place of their own that day.
Pair = tuple[str, Duty]


class Judge:
    def __init__(self, case: Case) -> None:
        self.case, self.facts = case, case.facts
        self._violations: dict[date, list[Breach]] = {}
        self._bars: dict[Pair, list[Breach]] = {}
        sights = self.facts.policies.sights
        self.has_soft_rules = any(sight.has_soft_rules for sight in sights)
        remembers = any(sight.hard_memory or sight.remembers_overtime for sight in sights)
        # Within how many days other work can matter to a hard rule.
        self.hard_sight = self.facts.horizon if remembers else self.facts.reach

    def review(
        self, days: Sequence[date], asked: Iterable[Pair] = (), suspects: Collection[str] | None = None
    ) -> Review:
        """The hard and soft rules broken on some days. Questions cost less now than later.

        With `suspects`, everyone else is known to break none.
        """
        by_day, questions = self._by_day(asked), []
        for batch in self.facts.batches(days):
            own = [pair for day in batch for pair in by_day[day]]
            among = None if suspects is None else {*suspects, *(person for person, _ in own)}
            if among is None or among:
                questions.append(Question(batch, self._rows_within(batch, self.facts.horizon), own, among))
        found = _joined(reviews(self.facts, questions))
        self._bars |= found.barred
        self._note_violations(days, found.violations)
        return found

    def violations(self, day: date) -> list[Breach]:
        if day not in self._violations:
            # Whoever is off and has no pin breaks no rule of their own.
            concerned = {*self.case.duties_on(day), *(person for person, _ in self.case.all_pins)}
            self.review([day], suspects=None if self.case.judges_teams else concerned)
        return self._violations[day]

    def weigh(self, asked: Iterable[Pair]) -> Review:
        """How each stands for the duty, and what it would cost. Its `barred` has the soft rules too."""
        questions = self._questions(asked, ALL_DAYS)
        found = _joined(reviews(self.facts, questions, True, [encoding("explain/candidates.lp")]))
        if all(
            row.people is None or len(row.people) == len(self.case.problem.employees) for row in questions
        ):
            self._note_violations([day for row in questions for day in row.days], found.violations)
        for pair, breaches in found.barred.items():
            self._bars[pair] = [breach for breach in breaches if not self.facts.weight(breach)]
        return found

    def ask(self, pairs: Iterable[Pair]) -> None:
        """Learn in one go what `bars` will be asked."""
        questions = self._questions((pair for pair in pairs if pair not in self._bars), self.hard_sight)
        self._bars |= _joined(reviews(self.facts, questions)).barred

    def bars(self, person: str, duty: Duty) -> list[Breach]:
        """The person's own rules that forbid the duty."""
        if (person, duty) not in self._bars:
            self.ask([(person, duty)])
        return self._bars[person, duty]

    def rows_near(self, days: Collection[date]) -> list[Assignment]:
        """As much of the plan as the hard rules can see from these days."""
        return self._rows_within(days, self.hard_sight)

    def _note_violations(self, days: Iterable[date], breaches: Iterable[Breach]) -> None:
        self._violations |= {day: [] for day in days}
        for breach in breaches:
            self._violations[self.case.day_of(breach.shift)].append(breach)

    def _rows_within(self, days: Collection[date], distance: int) -> list[Assignment]:
        first, last = min(days).toordinal() - distance, max(days).toordinal() + distance
        return [
            row for day, rows in self.case.rows_on.items() if first <= day.toordinal() <= last for row in rows
        ]

    def _questions(self, pairs: Iterable[Pair], distance: int) -> list[Question]:
        by_day, questions = self._by_day(pairs), []
        for batch in self.facts.batches(by_day):
            asked = [pair for day in batch for pair in by_day[day]]
            among = None if self.case.judges_teams else {person for person, _ in asked}
            questions.append(Question(batch, self._rows_within(batch, distance), asked, among))
        return questions

    def _by_day(self, pairs: Iterable[Pair]) -> defaultdict[date, list[Pair]]:
        by_day = defaultdict(list)
        for person, duty in dict.fromkeys(pairs):
            by_day[self.case.day_of(duty[0][0])].append((person, duty))
        return by_day


def _joined(parts: Iterable[Review]) -> Review:
    whole = Review()
    for found in parts:
        whole.violations += found.violations
        whole.soft += found.soft
        whole.barred |= found.barred
        whole.standings |= found.standings
        whole.penalties |= found.penalties
    return whole
