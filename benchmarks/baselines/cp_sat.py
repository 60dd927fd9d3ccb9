"""OR-Tools CP-SAT on two threads: each day to its optimum, then neighbourhood search week by week.

    python -m benchmarks.baselines.cp_sat PROBLEM.json SECONDS

On fully loaded problems one model of all the days does worse in the same time, with default settings, with
eight workers and from a greedy start alike. It stops early on a single day that it has solved to the end,
and on any plan that leaves nothing to improve.
"""

import json
import sys
import time
from itertools import groupby
from pathlib import Path

from ortools.sat.python import cp_model

from benchmarks.baselines.cp_sat_model import RosterModel
from benchmarks.baselines.roster import Roster
from benchmarks.checker import Row, Score, Terminal
from benchmarks.checker.policy import Document
from benchmarks.checker.terminal import week_of

THREADS = 2


def solve(problem: Document, seconds: float) -> Document:
    deadline = time.monotonic() + seconds
    terminal = Terminal(problem)
    plan = _day_by_day(terminal, deadline)
    weeks = [list(days) for _, days in groupby(terminal.days, week_of)] if len(terminal.days) > 1 else []
    while weeks and any(_cost(terminal, plan)) and (now := time.monotonic()) < deadline:
        share = len(weeks[0]) / sum(map(len, weeks))
        better = _improved(terminal, plan, weeks.pop(0), now + share * (deadline - now))
        plan = min(plan, better, key=lambda rows: _cost(terminal, rows))
    return {"assignments": [row._asdict() for row in plan]}


def _cost(terminal: Terminal, rows: list[Row]) -> tuple:
    score = Score(terminal, rows)
    return score.unkept_pins, score.open_seats, score.changes, score.overtime_minutes, score.heavy_repeats


def _day_by_day(terminal: Terminal, deadline: float) -> list[Row]:
    roster = Roster(terminal)
    for done, day in enumerate(terminal.days):
        model = RosterModel(roster, [day])
        # Most days take far less than their share, so a hard one may have a few shares.
        solver = _solver((deadline - time.monotonic()) * min(1, 3 / (len(terminal.days) - done)))
        solver.parameters.subsolvers.append("max_lp")
        rows = _rows(solver, model)
        if rows is None:
            for crew in roster.crews(day):
                roster.fill_greedily(crew)
        else:
            roster.add(rows)
    return roster.rows


def _improved(terminal: Terminal, plan: list[Row], days: list[int], deadline: float) -> list[Row]:
    others = Roster(terminal)
    others.add(row for row in plan if terminal.shifts[row.shift].day not in days)
    week = RosterModel(others, days)
    taken = set(plan)
    for row, seat in week.seats.items():
        week.model.add_hint(seat, row in taken)
    # The search starts from a hint at once only if the hint gives every variable a value.
    completer = _solver(deadline - time.monotonic())
    completer.parameters.fix_variables_to_their_hinted_value = True
    if _rows(completer, week) is None:
        return plan
    week.model.clear_hints()
    for index, value in enumerate(completer.response_proto.solution):
        week.model.add_hint(week.model.get_int_var_from_proto_index(index), value)
    solver = _solver(deadline - time.monotonic())
    solver.parameters.use_lns_only = True
    solver.parameters.cp_model_presolve = False
    rows = _rows(solver, week)
    return plan if rows is None else others.rows + rows


def _solver(seconds: float) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(0, seconds)
    solver.parameters.num_workers = THREADS
    solver.parameters.symmetry_level = 0
    solver.parameters.cp_model_probing_level = 0
    return solver


def _rows(solver: cp_model.CpSolver, model: RosterModel) -> list[Row] | None:
    if solver.solve(model.model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    return [row for row, seat in model.seats.items() if solver.value(seat)]


if __name__ == "__main__":
    json.dump(solve(json.loads(Path(sys.argv[1]).read_bytes()), float(sys.argv[2])), sys.stdout)
