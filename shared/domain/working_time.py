"""What a person owes each week, and which minutes count as worked though they were not."""

from collections import defaultdict
from datetime import date
from typing import TYPE_CHECKING

from shared.domain.clock import DAY, end_minute, first_minute, monday_of

if TYPE_CHECKING:
    from shared.domain.problem import Problem

WHOLE_WEEK = 7 * 24 * 60


class WorkingTime:
    """Each of a week's working days has an equal share of the regular week in force on that day."""

    def __init__(self, problem: "Problem") -> None:
        self._problem = problem
        self._paid: defaultdict[str, list[tuple[int, int]]] = defaultdict(list)
        for absence in sorted(problem.absences, key=lambda row: row.start):
            if absence.paid:
                self._paid[absence.employee].append((absence.start, absence.end))
        self._credits_any = any(policy.credit_absences for policy in problem.policies)
        self._weeks: dict[tuple[str, date], tuple[int, tuple[int, ...]]] = {}

    def due(self, person: str, monday: date) -> int:
        """The minutes of a week above which work is overtime."""
        return self._week(person, monday)[0]

    def credited(self, person: str, monday: date) -> int:
        return self._week(person, monday)[1][7]

    def credited_before(self, person: str, day: date) -> int:
        """The minutes credited on the earlier days of this day's week."""
        return self._week(person, monday_of(day))[1][day.weekday()]

    def most_overtime(self, person: str, day: date) -> int:
        """What a week may have, by the policy in force on this day of it."""
        own = self._problem.employees[person].max_overtime_minutes
        return self._problem.policy_on(day).max_weekly_overtime_minutes if own is None else own

    def _week(self, person: str, monday: date) -> tuple[int, tuple[int, ...]]:
        """The minutes due, and those credited before each day and by the end."""
        if (person, monday) not in self._weeks:
            self._weeks[person, monday] = self._count(person, monday)
        return self._weeks[person, monday]

    def _count(self, person: str, monday: date) -> tuple[int, tuple[int, ...]]:
        problem, employee = self._problem, self._problem.employees[person]
        if not (employee.contracts or problem.policy_changes or self._may_be_credited(person, monday)):
            return employee.regular_minutes, (0,) * 8
        # A week has one number of working days, or its shares would not add up to it.
        working_days = problem.policy_on(monday).working_days_a_week
        # These are in parts of a minute, as many to the minute as there are working days.
        shares, credits = 0, [0]
        for day in (monday + offset * DAY for offset in range(7)):
            share = employee.regular_on(day) if day.weekday() < working_days else 0
            shares += share
            credits.append(credits[-1] + (share and min(share, working_days * self._covered(person, day))))
        return (shares - credits[-1]) // working_days, tuple(credit // working_days for credit in credits)

    def _may_be_credited(self, person: str, monday: date) -> bool:
        employee, sunday = self._problem.employees[person], monday + 6 * DAY
        return self._credits_any and (
            bool(self._paid[person])
            or not (employee.is_employed_on(monday) and employee.is_employed_on(sunday))
            or any(monday + offset * DAY in self._problem.holidays for offset in range(7))
        )

    def _covered(self, person: str, day: date) -> int:
        """The minutes of a day that earn credit, however large its share."""
        problem = self._problem
        if not problem.policy_on(day).credit_absences:
            return 0
        if day in problem.holidays or not problem.employees[person].is_employed_on(day):
            return WHOLE_WEEK
        reached, midnight, covered = first_minute(day, problem.zone), end_minute(day, problem.zone), 0
        for start, end in self._paid[person]:
            covered += max(0, min(end, midnight) - max(start, reached))
            reached = max(reached, end)
        return covered
