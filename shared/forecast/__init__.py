"""Anticipation: prices that keep people's hours and rest ready for the days after the last shift.

`demand` reads the earlier weeks, `offers` sets them against the staff, `market` finds what a person's hours
are worth, and `prices` states that as the facts of `encodings/soft/anticipate.lp`.
"""

from dataclasses import replace

from shared.domain.problem import Problem
from shared.forecast.demand import has_enough_history
from shared.forecast.prices import prices
from shared.language import marked

TOO_LITTLE_HISTORY = marked(
    "There is too little history to forecast the days ahead, so nobody's hours or rest were kept for them. "
    "A forecast takes a week of earlier work."
)


def anticipated(problem: Problem) -> Problem:
    """With its forecast, if it asks for one and can have one. Narrow a problem after this, not before."""
    if not _asks(problem) or not has_enough_history(problem):
        return problem
    return replace(problem, forecast=prices(problem))


def lacks_history(problem: Problem) -> bool:
    return _asks(problem) and not has_enough_history(problem)


def _asks(problem: Problem) -> bool:
    return problem.options.anticipate and any(shift.needs for shift in problem.shifts.values())
