"""The limits on products of counts, which no single list shows."""

from shared import limits
from shared.domain.problem import Problem
from shared.errors import TooLargeError
from shared.language import tr, trc


def check_size(problem: Problem) -> None:
    people = len(problem.employees)
    _at_most(limits.DAYS, len(problem.days), tr("days with shifts"))
    _at_most(limits.EMPLOYEE_DAYS, people * len(problem.days), tr("employees times days"))
    _at_most(limits.SEATS, sum(shift.seats for shift in problem.shifts.values()), trc("limit", "seats"))
    all_options = 0
    for day, shifts in problem.days.items():
        options = sum(
            len(shift.needs) * (1 + (len(problem.shifts[shift.continues].needs) if shift.continues else 0))
            for shift in shifts
        )
        all_options += options
        _at_most(limits.SHIFTS_A_DAY, len(shifts), tr("shifts on {day}", day=day))
        _at_most(limits.SEATS_A_DAY, sum(shift.seats for shift in shifts), tr("seats on {day}", day=day))
        _at_most(limits.OPTIONS_A_DAY, options, tr("roles and pairs of roles on {day}", day=day))
        _at_most(
            limits.EMPLOYEE_OPTIONS_A_DAY, people * options, tr("employees times roles on {day}", day=day)
        )
    _at_most(limits.EMPLOYEE_OPTIONS, people * all_options, tr("employees times roles"))


def _at_most(limit: int, count: int, what: str) -> None:
    if count > limit:
        raise TooLargeError(
            tr(
                "{what}: {count:,} is past the limit of {limit:,}; split the problem",
                what=what,
                count=count,
                limit=limit,
            )
        )
