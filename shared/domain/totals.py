"""The figures of a plan."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from datetime import date

from shared.domain.clock import DAY, Span, hours, monday_of
from shared.domain.problem import Assignment, Problem, Wish, Worked


def open_seats(problem: Problem, plan: Iterable[Assignment]) -> Counter[tuple[str, str]]:
    """How many people each shift lacks in each role."""
    needed = Counter({(s.id, skill): n for s in problem.shifts.values() for skill, n in s.needs.items()})
    return needed - Counter((row.shift, row.skill) for row in plan)


def below_minimum(problem: Problem, plan: Iterable[Assignment]) -> Counter[tuple[str, str]]:
    """How many people each shift lacks in each role before it can work."""
    least = Counter({(s.id, skill): s.least(skill) for s in problem.shifts.values() for skill in s.needs})
    return least - Counter((row.shift, row.skill) for row in plan)


def missed_wishes(problem: Problem, plan: Iterable[Assignment]) -> list[Wish]:
    """A wish to work is missed only if the problem has a shift at that time, and the history no work."""
    planned, worked = defaultdict(list), defaultdict(list)
    for work in problem.work_of(plan):
        planned[work.employee].append(work.span)
    for work in problem.history:
        worked[work.employee].append(work.span)
    offered = {shift.span for shift in problem.shifts.values()}

    def is_missed(wish: Wish) -> bool:
        def meets(spans: Iterable[Span]) -> bool:
            return any(span.start < wish.end and wish.start < span.end for span in spans)

        if wish.to_work:
            return not meets(planned[wish.employee] + worked[wish.employee]) and meets(offered)
        return meets(planned[wish.employee])

    return list(filter(is_missed, dict.fromkeys(problem.wishes)))


def weekly_minutes(work: Iterable[Worked]) -> Counter[tuple[str, date]]:
    """Minutes worked by person and Monday."""
    minutes: Counter[tuple[str, date]] = Counter()
    for row in work:
        minutes[row.employee, monday_of(row.span.day)] += row.span.minutes
    return minutes


def added_overtime(problem: Problem, plan: Iterable[Assignment]) -> list[tuple[Assignment, int]]:
    """Each seat that takes its person above the due week, and by how many minutes."""
    worked = weekly_minutes(problem.history_in_planned_weeks)
    overtime = []
    for row in sorted(plan, key=lambda row: problem.shifts[row.shift].span):
        span = problem.shifts[row.shift].span
        week = row.employee, monday_of(span.day)
        worked[week] += span.minutes
        above = worked[week] - problem.working_time.due(*week)
        if above > 0:
            overtime.append((row, min(above, span.minutes)))
    return overtime


def heavy_repeats(problem: Problem, plan: Iterable[Assignment]) -> int:
    heavy_days: defaultdict[str, set[date]] = defaultdict(set)
    for row in plan:
        if problem.skills[row.skill].heavy:
            heavy_days[row.employee].add(problem.shifts[row.shift].span.day)
    return sum(day + DAY in days for days in heavy_days.values() for day in days)


def totals(problem: Problem, plan: Sequence[Assignment]) -> dict[str, float]:
    """The `totals` of a result document."""
    return {
        "seats": sum(shift.seats for shift in problem.shifts.values()),
        "open_seats": open_seats(problem, plan).total(),
        "below_minimum": below_minimum(problem, plan).total(),
        "hours": hours(sum(problem.shifts[row.shift].span.minutes for row in plan)),
        "overtime_hours": hours(sum(minutes for _, minutes in added_overtime(problem, plan))),
        "heavy_repeats": heavy_repeats(problem, plan),
    }
