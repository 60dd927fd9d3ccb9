"""What a plan's choices cost the days ahead, in points of penalty."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from shared.asp.facts import day_number
from shared.domain.clock import DAY, first_minute
from shared.domain.problem import Problem
from shared.forecast.market import Floats, Ints, MarketDay, settled
from shared.forecast.offers import NIGHT_MINUTES, ForecastWeek

# An hour of overtime to come is 64 points. Less than an eighth of one is left to the preferences.
GRAINS_AN_HOUR, POINTS_A_GRAIN = 8, 8

# By predicate and person: the other arguments of each fact.
Prices = dict[str, dict[str, list[list[int]]]]


def prices(problem: Problem) -> Prices:
    """Empty if no choice costs anything."""
    if not problem.employees:
        return {}
    week = ForecastWeek(problem)
    first_unknown = settled(week.staff, week.offers)[len(week.known)]
    people = list(problem.employees)
    found: Prices = {}
    for predicate, rows in (
        ("hours_spent", _hours_spent(problem, week, first_unknown)),
        ("rest_spoiled", _rest_spoiled(problem, week, first_unknown)),
    ):
        for person, row in rows:
            found.setdefault(predicate, defaultdict(list))[people[person]].append(row)
    return {predicate: dict(rows) for predicate, rows in found.items()}


def _hours_spent(problem: Problem, week: ForecastWeek, day: MarketDay) -> Iterator[tuple[int, list[int]]]:
    """Each person's step table, over the totals that the known days can bring their week to."""
    whole = day.worth[week.kind, week.state(0)]
    before = np.zeros(len(whole), dtype=np.int64)
    monday = day_number(week.monday)
    for planned in _totals(problem, week):
        points = _points(whole - day.worth[week.kind, week.state(planned)])
        for person in np.flatnonzero(points != before).tolist():
            yield person, [monday, int(week.worked[person]) + planned, int(points[person])]
        before = points


def _totals(problem: Problem, week: ForecastWeek) -> list[int]:
    if len(week.known) != 1:
        longest = sum(max((hours.minutes for _, hours in week.offered[day]), default=0) for day in week.known)
        # The state changes half way between two steps.
        return list(range(week.step // 2 + 1, longest + week.step, week.step))
    shifts = problem.days[week.known[0]]
    alone = {shift.span.minutes for shift in shifts}
    doubles = {s.span.minutes + problem.shifts[s.continues].span.minutes for s in shifts if s.continues}
    return sorted(alone | doubles)


def _rest_spoiled(problem: Problem, week: ForecastWeek, day: MarketDay) -> Iterator[tuple[int, list[int]]]:
    """What each person loses of the first unknown day by working some hours just before it."""
    tomorrow = week.ahead[0]
    policy, today = problem.policy_on(tomorrow), tomorrow - DAY
    starts = np.array([hours.start for _, hours in week.offered[tomorrow]]) + first_minute(
        tomorrow, problem.zone
    )
    run = (week.working[today - back * DAY] for back in range(1, policy.max_consecutive_days))
    needs_a_day_off = set(problem.employees).intersection(*run)
    is_last_of_run = np.array([key in needs_a_day_off for key in problem.employees])

    def loss(barred: np.ndarray, minutes: int) -> Floats:
        lost = day.loss_without(barred)
        if len(week.known) > 1:
            # How many hours the plan leaves someone is not known yet, so this is the mean for their kind.
            return ((lost * day.people).sum(axis=1) / day.people.sum(axis=1))[week.kind]
        return lost[week.kind, week.state(minutes if week.known else 0)]

    spans = {shift.span for shift in problem.shifts.values() if shift.span.day >= today - DAY}
    for span in sorted({span[:2]: span for span in sorted(spans)}.values()):
        night_rest = policy.night_rest_minutes if span.night_minutes >= NIGHT_MINUTES else 0
        lost = loss(starts < span.end + max(policy.min_rest_minutes, night_rest), span.minutes)
        if span.day == today:
            lost = np.where(is_last_of_run, loss(np.ones(len(starts), dtype=bool), span.minutes), lost)
        points = _points(lost)
        for person in np.flatnonzero(points).tolist():
            yield person, [span.start, span.end, int(points[person])]


def _points(hours: Floats) -> Ints:
    return POINTS_A_GRAIN * np.round(hours * GRAINS_AN_HOUR).astype(np.int64)
