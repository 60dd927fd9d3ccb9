"""From a problem to a plan, step by step."""

from dataclasses import dataclass

from shared.asp.facts import Facts
from shared.asp.roster import Roster
from shared.domain.problem import Assignment, Problem
from shared.language import short_date, tr
from shared.pieces import Spread
from shared.watch import Stretch, Watch
from solver_worker.certifying import certify
from solver_worker.commitments import place_pins, place_previous
from solver_worker.day.proposals import Day
from solver_worker.deadline import Deadline
from solver_worker.look_ahead import outright
from solver_worker.look_ahead.bounds import NOTHING_LEFT, Bound, lower_bound
from solver_worker.look_ahead.windows import improve_weeks
from solver_worker.scoring import Scorer
from solver_worker.settling import plan_day, settle


@dataclass(frozen=True)
class Outcome:
    plan: list[Assignment]
    bound: Bound | None
    proven: bool
    stopped: str | None


def build_plan(problem: Problem, deadline: Deadline, spread: Spread, polish: bool = True) -> Outcome:
    """Without `polish` the preferences may be less well kept, and a single day gets no bound.

    A previous plan is then looked ahead for only where that may save a seat or a change.
    """
    return _Planner(problem, deadline, polish).run(spread)


class _Planner:
    def __init__(self, problem: Problem, deadline: Deadline, polish: bool) -> None:
        self.roster = Roster(Facts(problem), Stretch(deadline, 0, 0.05))
        self.scorer = Scorer(self.roster)
        self.deadline, self.polish = deadline, polish
        self.days = range(len(self.roster.tables))

    def run(self, spread: Spread) -> Outcome:
        scorer, deadline, problem = self.scorer, self.deadline, self.roster.problem
        looks_ahead = problem.options.look_ahead and len(self.days) > 1
        place_pins(scorer, deadline.is_long_past)
        place_previous(scorer)
        is_quick_mend = looks_ahead and bool(problem.previous) and not self.polish
        fewest_changes = self._people_displaced() if is_quick_mend else 0
        self._plan_forward(
            Stretch(deadline, 0.05, 0.15 if looks_ahead else 0.9), with_search=self.polish and not looks_ahead
        )
        if is_quick_mend:
            score = scorer.score(with_penalty=False)
            looks_ahead = bool(score.open_seats) or score.changes > fewest_changes
        bound = self._look_ahead(spread) if looks_ahead else None
        deadline.report(0.95, tr("Checking the plan"))
        certify(scorer, deadline)
        score = scorer.score(with_penalty=False)
        if NOTHING_LEFT.is_met_by(score):
            bound = NOTHING_LEFT
        elif len(self.days) == 1 and self.polish:
            bound = lower_bound(scorer, score.pins == 0, deadline.cancelled)
        return Outcome(
            self.roster.plan(), bound, bound is not None and bound.is_met_by(score), deadline.stopped
        )

    def _people_displaced(self) -> int:
        """Who cannot keep all their previous work. No mend makes fewer changes than one for each."""
        return len({row.employee for row in {*self.roster.problem.previous} - {*self.roster.plan()}})

    def _plan_forward(self, watch: Watch, with_search: bool) -> None:
        for index in self.days:
            if self.deadline.is_long_past():
                return
            watch.report(
                index / len(self.days), tr("Planning {day}", day=short_date(self.roster.tables[index].day))
            )
            plan_day(Day(self.scorer, index), self.deadline, keep_sound=False, with_search=with_search)

    def _look_ahead(self, spread: Spread) -> Bound | None:
        scorer, deadline = self.scorer, self.deadline
        day_by_day, day_by_day_score = self.roster.duty.copy(), scorer.score()
        bound = improve_weeks(scorer, deadline, Stretch(deadline, 0.15, 0.85), spread)
        if outright.is_worth_solving_outright(scorer, bound or NOTHING_LEFT):
            bound = outright.solve_outright(scorer, deadline.cancelled) or bound
        settle(scorer, deadline, Stretch(deadline, 0.85, 0.95), self.polish)
        # Look-ahead does not know the rules about teams, so obeying them may have undone its gain.
        if self.roster.facts.rulebook.judges_teams:
            certify(scorer, deadline)
        if scorer.score() > day_by_day_score:
            self.roster.set_all(day_by_day)
        return bound
