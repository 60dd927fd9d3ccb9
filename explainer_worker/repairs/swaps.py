"""For each person passed over and each soft rule broken, a swap that makes the whole plan better, if any.

A swap that only moves a finding elsewhere, or gives up an earlier aim for it, is no repair.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import islice

from explainer_worker.asking.judge import Judge
from explainer_worker.asking.openings import Openings
from explainer_worker.findings.violations import Violation
from explainer_worker.repairs.aims import Effect, effect_of
from explainer_worker.repairs.edits import Edit, swap_of
from explainer_worker.repairs.trials import Trial, run_trials
from explainer_worker.wording.suggestions import suggestion_document
from shared.asp.recount import Recount
from shared.documents import Document

MOST_TRIED = 3
# A soft rule about teams shows its price only in a trial.
MOST_TRIED_WITH_TEAMS = 16
# A swap for a preference is recounted on every day of the plan, until so many days are done.
MOST_DAYS_RECOUNTED = 2_000
UNWEIGHED = "unweighed"


@dataclass
class Weighing:
    """`obstacle` is the aim that a swap would cost, where none is offered."""

    swaps: list[Edit] = field(default_factory=list)
    target: Violation | None = None
    obstacle: str | None = None
    suggestion: Document | None = None


class Swaps:
    def __init__(self, judge: Judge, openings: Openings) -> None:
        self._judge, self._openings, self._case = judge, openings, judge.case
        self._days_recounted = 0

    def for_preference(self, day: date, passed: str, chosen: str) -> Weighing:
        """With the one chosen, or failing that with another for whom the person is passed over."""
        swap = swap_of(self._case, day, passed, chosen)
        if (obstacle := self._obstacle(swap)) is None:
            return Weighing([swap])
        roster = self._openings.whole()
        people = roster.facts.people
        rivals = [
            people.keys[rival] for _, rival in self._recount.swaps(roster.index_of[day], people[passed])
        ]
        others = (swap_of(self._case, day, passed, rival) for rival in rivals if rival != chosen)
        return Weighing(
            list(islice((swap for swap in others if not self._obstacle(swap)), 1)), obstacle=obstacle
        )

    def for_soft_rule(self, violation: Violation) -> Weighing:
        """The cheapest exchange with anyone, on any of the violation's days."""
        case = self._case
        places = dict.fromkeys((row.employee, case.day_of(row.shift)) for row in violation.breaches)
        self._openings.prepare(day for _, day in places)
        swaps = [
            swap_of(case, day, person, other)
            for person, day in places
            for other in self._openings.on(day).partners(person)
        ]
        effects = {swap: effect_of(self._openings, swap) for swap in swaps}
        ordered = sorted(effects, key=effects.__getitem__)
        if case.judges_teams:
            hopeful = (swap for swap in ordered if effects[swap]._replace(soft_rules=0) <= Effect())
        else:
            hopeful = (swap for swap in ordered if effects[swap].is_better)
        most = MOST_TRIED_WITH_TEAMS if case.judges_teams else MOST_TRIED
        gains = (effects[swap].deciding_aim for swap in ordered if effects[swap].soft_rules < 0)
        obstacle = next((aim for aim in gains if aim != "soft_rules"), "soft_rules" if swaps else "rules")
        return Weighing(list(islice(hopeful, most)), violation, obstacle)

    def confirm(self, weighings: Sequence[Weighing]) -> None:
        """Give each its best swap that clingo allows."""
        tried = [(weighing, swap) for weighing in weighings for swap in weighing.swaps]
        outcomes = run_trials(self._judge, [Trial(swap, weighing.target) for weighing, swap in tried])
        allowed = []
        for (weighing, swap), outcome in zip(tried, outcomes, strict=True):
            effect = effect_of(self._openings, swap, outcome.team_penalty)
            # A swap for a preference has been recounted, and need only cost nothing.
            is_worthwhile = effect.is_better if weighing.target else effect <= Effect()
            if outcome.mends and not outcome.breaks and is_worthwhile:
                allowed.append((effect, weighing, swap))
        for effect, weighing, swap in sorted(allowed, key=lambda row: row[0]):
            improves = effect.deciding_aim or "preferences"
            weighing.suggestion = weighing.suggestion or suggestion_document(self._case, swap, (), improves)

    def _obstacle(self, swap: Edit) -> str | None:
        effect = effect_of(self._openings, swap)
        if any(effect):
            return None if effect.is_better else effect.deciding_aim
        roster, (one, other) = self._openings.whole(), swap
        index = roster.index_of[one.day]
        people = roster.facts.people[one.person], roster.facts.people[other.person]
        # The solver settles the days in turn, and what a worse day may gain later is chance.
        if not self._recount.helps_its_day(index, people):
            return "preferences"
        if self._days_recounted >= MOST_DAYS_RECOUNTED:
            return UNWEIGHED
        self._days_recounted += len(roster.tables)
        is_better = len(roster.tables) == 1 or self._recount.helps_all_days(index, people)
        return None if is_better else "other_days"

    @cached_property
    def _recount(self) -> Recount:
        return Recount(self._openings.whole())
