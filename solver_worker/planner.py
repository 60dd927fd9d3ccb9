"""From a problem to a plan, step by step."""

from dataclasses import dataclass
from datetime import date

from shared.asp.facts import Facts
from shared.asp.review import violations_on
from shared.asp.roster import OFF, Roster
from shared.domain.problem import Assignment, Problem
from shared.watch import Stretch, Watch
from solver_worker import exact, search
from solver_worker.aims import Aims
from solver_worker.bounds import NOTHING_LEFT, Bound, lower_bound
from solver_worker.commitments import place_pins, place_previous
from solver_worker.day import Day
from solver_worker.deadline import Deadline
from solver_worker.passes import plan_day, settle
from solver_worker.spread import Spread
from solver_worker.ties import Ties
from solver_worker.weeks import improve_weeks


@dataclass(frozen=True)
class Outcome:
    plan: list[Assignment]
    bound: Bound | None
    proven: bool
    stopped: str | None


def build_plan(problem: Problem, deadline: Deadline, spread: Spread) -> Outcome:
    return _Planner(problem, deadline).run(spread)


class _Planner:
    def __init__(self, problem: Problem, deadline: Deadline) -> None:
        self.roster = Roster(Facts(problem), Stretch(deadline, 0, 0.05))
        self.aims, self.ties = Aims(self.roster), Ties(self.roster)
        self.deadline = deadline
        self.days = range(len(self.roster.tables))

    def run(self, spread: Spread) -> Outcome:
        aims, deadline = self.aims, self.deadline
        looks_ahead = self.roster.problem.options.look_ahead and len(self.days) > 1
        place_pins(aims, self.ties, deadline.is_long_past)
        place_previous(aims, self.ties)
        self._plan_forward(Stretch(deadline, 0.05, 0.15 if looks_ahead else 0.9), is_final=not looks_ahead)
        bound = self._look_ahead(spread) if looks_ahead else None
        deadline.report(0.95, "Checking the plan")
        self._certify()
        score = aims.score()
        if NOTHING_LEFT.is_met_by(score):
            bound = NOTHING_LEFT
        elif len(self.days) == 1:
            bound = lower_bound(aims, self.ties, score.pins == 0, deadline.cancelled)
        return Outcome(
            self.roster.plan(), bound, bound is not None and bound.is_met_by(score), deadline.stopped
        )

    def _plan_forward(self, watch: Watch, is_final: bool) -> None:
        for index in self.days:
            if self.deadline.is_long_past():
                return
            watch.report(index / len(self.days), f"Planning {self.roster.tables[index].day}")
            plan_day(Day(self.aims, self.ties, index), self.deadline, keep_sound=False, with_search=is_final)

    def _look_ahead(self, spread: Spread) -> Bound | None:
        aims, deadline = self.aims, self.deadline
        day_by_day, day_by_day_score = self.roster.duty.copy(), aims.score()
        bound = improve_weeks(aims, deadline, Stretch(deadline, 0.15, 0.85), spread)
        is_worth_it = exact.is_worth_solving_outright(aims, bound or NOTHING_LEFT)
        if is_worth_it and exact.solve_outright(aims, deadline.cancelled):
            score = aims.score()
            if not (score.pins or aims.previous):
                bound = Bound(score.open_seats, score.overtime)
        settle(aims, self.ties, deadline, Stretch(deadline, 0.85, 0.95))
        # Look-ahead does not know a site's rules about teams, so obeying them may have undone its gain.
        self._certify_site_rules()
        if aims.score() > day_by_day_score:
            self.roster.set_all(day_by_day)
        return bound

    def _days_worked(self) -> list[date]:
        return [
            table.day
            for table, duties in zip(self.roster.tables, self.roster.duty, strict=True)
            if (duties != OFF).any()
        ]

    def _certify_site_rules(self) -> None:
        if self.roster.facts.rulebook.site_messages:
            self._certify()

    def _certify(self) -> None:
        """Hand out only an answer set. A site's rule may see further than the day that was being planned."""
        roster, facts = self.roster, self.roster.facts
        replanned: set[int] = set()
        while breaches := search.breaches_to_mend(violations_on(facts, self._days_worked(), roster.plan())):
            faulty: dict[int, list[int]] = {}
            for breach in breaches:
                index = roster.index_of[roster.problem.shifts[breach.shift].span.day]
                faulty.setdefault(index, []).append(facts.people[breach.employee])
            for index, people in faulty.items():
                if index in replanned or self.deadline.is_long_past():
                    duties = roster.duty[index].copy()
                    duties[people] = OFF
                    roster.set_day(index, duties)
                else:
                    replanned.add(index)
                    plan_day(
                        Day(self.aims, self.ties, index), self.deadline, keep_sound=True, with_search=True
                    )
