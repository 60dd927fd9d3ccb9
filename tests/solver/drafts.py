"""The solver alone, and terminals of a size where its look-ahead has work to do."""

from benchmarks.checker import Score
from shared.demo import make_terminal
from shared.schemas.request import read_request
from shared.watch import Watch
from solver_worker.jobs import run_solver


def draft(document, kind="solve", watch=None, spread=None, **keys):
    return run_solver(read_request({"kind": kind, "problem": document} | keys), watch or Watch(), spread)


def scored(document, answer):
    score = Score(document, answer["assignments"])
    assert score.legal, score.breaches
    return score


def busy_terminal(days=14, load=1.0):
    return make_terminal(staff=60, days=days, load=load, seed=2)
