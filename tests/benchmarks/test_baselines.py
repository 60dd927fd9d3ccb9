"""The baselines must stay worth beating. `contenders` raises an error for any plan that breaks a rule."""

import json
import subprocess
import sys
from importlib.util import find_spec
from random import Random

import pytest

from benchmarks import contenders
from benchmarks.baselines import pairwise
from benchmarks.checker import Score, Terminal
from benchmarks.stack import ROOT
from shared.demo import make_terminal
from tests.support.builders import person, problem, rows_of, shift, worked
from tests.support.exhaustive import legal_plans
from tests.support.strategies import random_problem

DRIVING = [shift("s", "Fri 14-20")]
SOLVE_EACH_WHOLE = """
import json, sys
from ortools.sat.python.cp_model import CpSolver
from benchmarks.baselines.cp_sat_model import RosterModel
from benchmarks.baselines.roster import Roster
from benchmarks.checker import Terminal

plans = []
for terminal in map(Terminal, json.load(sys.stdin)):
    whole, solver = RosterModel(Roster(terminal), list(terminal.days)), CpSolver()
    solver.parameters.num_workers = 1
    solver.solve(whole.model)
    plans.append([row for row, seat in whole.seats.items() if solver.value(seat)])
json.dump(plans, sys.stdout)
"""
needs_ortools = pytest.mark.skipif(
    find_spec("ortools") is None, reason="the CP-SAT baseline needs ortools: pip install '.[benchmark]'"
)


@pytest.mark.parametrize(
    ("people", "history", "answer", "chosen"),
    [
        (["ada", "bea"], worked("ada", "Mon 07-19"), "strict", "bea"),
        (["ada", person("bea", "checker")], worked("ada", "Mon 07-19"), "prioritised", "bea"),
        (
            ["ada", person("bea", "checker"), person("carlo", "checker", "foreman")],
            worked("ada", "Mon 07-19") + worked("bea", "Mon 07-13"),
            "unanswered",
            "carlo",
        ),
    ],
)
def test_the_pairwise_program_falls_back_step_by_step(people, history, answer, chosen):
    result = pairwise.solve(problem(people, DRIVING, history=history))
    assert (result["answers"], rows_of(result)) == ({answer: 1}, {("s", chosen, "driver")})


def test_the_pairwise_program_answers_a_double():
    result = pairwise.solve(
        problem(["ada"], [shift("a", "Fri 08-14"), shift("b", "Fri 14-20", continues="a")])
    )
    assert (result["answers"], len(result["assignments"])) == ({"strict": 1}, 2)


def test_the_pairwise_baselines_plans_are_legal():
    for seed in range(100):
        document = random_problem(Random(seed), days=3)
        assert Score(document, pairwise.solve(document)["assignments"]).legal, seed


def test_the_pairwise_baseline_staffs_nearly_all_of_a_calm_week():
    totals = contenders.pairwise(make_terminal(40, days=7, load=0.6)).score.totals
    assert totals["open_seats"] < 0.05 * totals["seats"]


def aims(score):
    """Those that the CP-SAT model has."""
    return score.unkept_pins, score.open_seats, score.changes, score.overtime_minutes


@needs_ortools
def test_the_cp_sat_model_has_the_optimum_that_exhaustive_search_finds():
    documents = [
        random_problem(Random(seed), days=1 + 2 * (seed % 2), previous=seed % 3 == 0) for seed in range(60)
    ]
    # OR-Tools brings a HiGHS of its own, which cannot share a process with the solver's.
    done = subprocess.run(
        [sys.executable, "-c", SOLVE_EACH_WHOLE],
        input=json.dumps(documents),
        capture_output=True,
        text=True,
        cwd=ROOT,
    )
    assert done.returncode == 0, done.stderr
    for document, rows in zip(documents, json.loads(done.stdout), strict=True):
        terminal = Terminal(document)
        score = Score(terminal, rows)
        assert score.legal
        assert aims(score) == min(aims(Score(terminal, plan)) for plan in legal_plans(terminal))


@needs_ortools
def test_cp_sat_gives_a_legal_plan_even_with_no_time():
    assert contenders.cp_sat(make_terminal(20, days=9, load=0.6), seconds=0).result["assignments"]
