"""Planning as the ships become known, a few days ahead."""

import math
from collections.abc import Collection
from datetime import date

from shared.domain.narrowing import narrowed
from shared.domain.problem import Assignment, Problem
from shared.domain.totals import totals
from shared.forecast import TOO_LITTLE_HISTORY, anticipated, lacks_history
from shared.language import marked, tr
from shared.pieces import Spread
from shared.watch import Stretch
from solver_worker.deadline import Deadline
from solver_worker.planner import Outcome, build_plan

BLIND_AT_FIRST = marked(
    "There is too little history to forecast from, so nobody's hours or rest were kept for the days ahead "
    "until the plan itself had a week of work."
)


def plan_with_notice(problem: Problem, deadline: Deadline, spread: Spread) -> Outcome:
    if problem.options.notice_days is None or not problem.days:
        return build_plan(anticipated(problem), deadline, spread)
    rolling = RollingPlan(spread)
    for number, day in enumerate(problem.days):
        if deadline.is_long_past():
            rolling.stopped = deadline.stopped
            break
        rolling.learn(problem, day, share_of(deadline, number, len(problem.days)))
    figures = totals(problem, rolling.rows)
    # A bound speaks of plans that know every ship.
    proven = not (figures["open_seats"] or figures["overtime_hours"])
    return Outcome(rolling.rows, None, proven, rolling.stopped)


class RollingPlan:
    """The teams of the days that are over, and of those known so far."""

    def __init__(self, spread: Spread) -> None:
        self.rows: list[Assignment] = []
        self.stopped: str | None = None
        self._spread = spread
        self._planned: set[str] = set()

    def learn(self, problem: Problem, today: date, deadline: Deadline, polish: bool = True) -> None:
        """Plan the known days afresh, if a shift has come into view."""
        known = _known(problem, today)
        if not known <= self._planned:
            self._planned |= known
            part = anticipated(narrowed(problem, known, self.rows))
            outcome = build_plan(part, deadline, self._spread, polish)
            self.rows = outside(self.rows, known) + outcome.plan
            self.stopped = outcome.stopped or self.stopped


def history_notices(problem: Problem) -> list[str]:
    """With short notice the plan becomes history as it goes, so only its beginning can lack any."""
    if problem.options.notice_days is None or not problem.days:
        return [tr(TOO_LITTLE_HISTORY)] * lacks_history(problem)
    first = narrowed(problem, _known(problem, min(problem.days)), [])
    return [tr(BLIND_AT_FIRST)] * lacks_history(first)


def _known(problem: Problem, today: date) -> set[str]:
    notice = problem.options.notice_days or math.inf
    days = (shifts for day, shifts in problem.days.items() if 0 <= (day - today).days < notice)
    return {shift.id for shifts in days for shift in shifts}


def outside(plan: list[Assignment], shifts: Collection[str]) -> list[Assignment]:
    return [row for row in plan if row.shift not in shifts]


def share_of(deadline: Deadline, number: int, count: int) -> Deadline:
    """For one of several equal steps."""
    return Deadline(Stretch(deadline.watch, number / count, (number + 1) / count), deadline.until)
