"""Uncertain runs: the period lived through day by day, and mended as things go wrong."""

from dataclasses import replace
from datetime import date

from shared.documents import Document
from shared.domain.clock import DAY
from shared.domain.narrowing import narrowed
from shared.domain.problem import Assignment, Problem
from shared.domain.totals import open_seats
from shared.forecast import anticipated
from shared.language import tr
from shared.pieces import Spread
from shared.schemas.reading import build_problem
from shared.watch import Watch
from solver_worker.deadline import Deadline
from solver_worker.planner import build_plan
from solver_worker.simulation.mishaps import Mishaps
from solver_worker.simulation.notice import RollingPlan, outside, share_of
from solver_worker.simulation.own_process import in_own_process
from solver_worker.simulation.report import simulated_totals, weeks


def run_figures(piece: Document, deadline: Deadline, in_turn: Spread) -> Document:
    """A run that is cut short has none, since it would bend the ranges."""

    def figures(watch: Watch) -> Document:
        if lived := lived_through(piece, Deadline(watch, deadline.until), in_turn):
            return {"run": piece["run"], "totals": simulated_totals(*lived), "weeks": weeks(*lived)}
        return {}

    return {} if deadline.cancelled() else in_own_process(figures, deadline.watch, tr("Living through a run"))


def lived_through(
    piece: Document, deadline: Deadline, in_turn: Spread
) -> tuple[Problem, list[Assignment]] | None:
    """The period as it turned out, and who worked it."""
    problem = expected = build_problem(piece["problem"])
    mishaps = Mishaps(expected, piece["problem"]["uncertainty"], piece["run"])
    rolling = RollingPlan(in_turn)
    if expected.options.notice_days is None:
        rolling.rows = [Assignment(**row) for row in piece["plan"]]
    for number, today in enumerate(mishaps.days):
        share = share_of(deadline, number, len(mishaps.days))
        eve, problem = mishaps.known_on(today - DAY), mishaps.known_on(today)
        if expected.options.notice_days is not None:
            # Polishing is for the preferences, which no run reports. But a calm run must be the baseline.
            rolling.learn(eve, today, share, polish=eve is expected)
        if problem is not expected and today in problem.days:
            rolling.rows = _mended(problem, eve, rolling.rows, today, share, in_turn)
        if deadline.cancelled():
            return None
    return problem, rolling.rows


def _mended(
    problem: Problem, eve: Problem, plan: list[Assignment], today: date, deadline: Deadline, spread: Spread
) -> list[Assignment]:
    """Change today's teams as little as possible, and leave the later ones alone unless that costs a seat.

    A later team that this makes illegal is mended when its own day comes.
    """
    shifts = {shift.id for shift in problem.days[today]}
    others = outside(plan, shifts)
    past = [row for row in others if problem.shifts[row.shift].span.day < today]
    handed_out = replace(problem, previous=tuple(row for row in plan if row.shift in shifts))

    def team_beside(work: list[Assignment]) -> list[Assignment]:
        part = narrowed(handed_out, shifts, work)
        return build_plan(anticipated(part) if past == others else part, deadline, spread, polish=False).plan

    def lack(of: Problem, team: list[Assignment]) -> int:
        return sum(seats for (shift, _), seats in open_seats(of, team).items() if shift in shifts)

    team = team_beside(others)
    if past != others and lack(problem, team) > lack(eve, plan):
        team = max(team, team_beside(past), key=len)
    return others + team
