"""The best that any plan of a tiny problem can do, found by trying them all."""

from collections import Counter
from itertools import product
from typing import NamedTuple

from benchmarks.checker import LEVELS, Rank, Row, Score, Terminal
from benchmarks.checker.hard_rules import own_rule_breaches, personal_breaches


class Best(NamedTuple):
    """`preferences` is the best level among the plans of the best `rank`.

    `floor` is the least (open seats, overtime hours) of the plans that keep the most pins, whatever they
    change. It is what `proven` and `bound` speak of.
    """

    rank: Rank
    preferences: str
    rows: set
    floor: tuple


def best_plan(document):
    terminal = Terminal(document)
    scores = [Score(terminal, rows) for rows in legal_plans(terminal)]
    best = min(_best_by(scores, Rank._fields), key=lambda score: LEVELS.index(score.preferences))
    lowest, *_ = _best_by(scores, ["unkept_pins", "open_seats", "overtime_minutes"])
    return Best(best.rank, best.preferences, best.rows, (lowest.open_seats, lowest.overtime_hours))


def _best_by(scores, aims):
    """An aim is worked out only for the plans that tie on those before it."""
    for aim in aims:
        values = [getattr(score, aim) for score in scores]
        least = min(values)
        scores = [score for score, value in zip(scores, values, strict=True) if value == least]
    return scores


def legal_plans(terminal):
    """Every plan that breaks no hard rule, though it may leave seats open and pins unkept."""
    plans = [[]]
    for employee in terminal.people:
        schedules = list(_legal_schedules(terminal, employee))
        plans = [plan + own for plan in plans for own in schedules if _has_room(terminal, plan, own)]
    if not terminal.has_own_rules:
        return plans
    return [plan for plan in plans if not any(own_rule_breaches(terminal, Score(terminal, plan).planned))]


def _has_room(terminal, plan, schedule):
    taken = Counter((row.shift, row.skill) for row in plan)
    return all(taken[row.shift, row.skill] < terminal.needs[row.shift][row.skill] for row in schedule)


def _legal_schedules(terminal, employee):
    held = terminal.people[employee].licensed_until
    choices = [
        [None, *(Row(shift, employee, skill) for skill in needs if skill in held)]
        for shift, needs in terminal.needs.items()
    ]
    for choice in product(*choices):
        rows = [row for row in choice if row]
        stints = [terminal.stint_of(row.shift, row.skill) for row in rows]
        if not any(personal_breaches(terminal, employee, stints)):
            yield rows
