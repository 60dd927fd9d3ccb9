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
    ranks = [score.rank for score in scores]
    rank = min(ranks)
    _, open_seats, overtime = min(
        (each.unkept_pins, each.open_seats, each.overtime_minutes) for each in ranks
    )
    equals = (score for score, its_rank in zip(scores, ranks, strict=True) if its_rank == rank)
    best = min(equals, key=lambda score: LEVELS.index(score.preferences))
    return Best(rank, best.preferences, best.rows, (open_seats, round(overtime / 60, 2)))


def legal_plans(terminal):
    """Every plan that breaks no hard rule, though it may leave seats open and pins unkept."""
    plans = [[]]
    for employee in terminal.people:
        schedules = list(_legal_schedules(terminal, employee))
        plans = [plan + own for plan in plans for own in schedules if _has_room(terminal, plan, own)]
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
