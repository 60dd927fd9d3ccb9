"""Each way of building a plan, timed as a whole process, from its start to its last line of output."""

import json
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.checker import Score
from benchmarks.stack import ROOT, clean_environment
from shared.documents import Document

# Short runs are noisy, so they are repeated and the quickest counts.
MOST_RUNS, ENOUGH_SECONDS = 3, 4
PROBLEM = "PROBLEM"
SOLVE = ("cli", "solve", PROBLEM, "--json")
BAD_INPUT = 2


class WrongResultError(Exception):
    """A contender failed, or the checker disagrees with it. No figure of such a run is worth printing."""


class RefusedError(WrongResultError):
    """The contender does not take the problem."""


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    result: Document
    score: Score


def quaycrew(problem: Document, look_ahead: bool, *flags: str) -> Run:
    return _quickest(_planned(problem, look_ahead), [*SOLVE, *flags])


def once(problem: Document, look_ahead: bool = True, checkout: Path = ROOT) -> Run:
    """One run of the Quaycrew in a checkout."""
    return _once(_planned(problem, look_ahead), SOLVE, checkout)


def simulated(problem: Document) -> Run:
    return _once(problem, ("cli", "simulate", PROBLEM, "--json", "--processes", "1"))


def in_turn(*contenders: Callable[[], Run]) -> list[Run]:
    """The quickest run of each. They take turns, so that a machine whose speed drifts favours none."""
    rounds = [[contender() for contender in contenders] for _ in range(MOST_RUNS)]
    return [min(runs, key=lambda run: run.seconds) for runs in zip(*rounds, strict=True)]


def pairwise(problem: Document) -> Run:
    return _quickest(problem, ["benchmarks.baselines.pairwise", PROBLEM])


def cp_sat(problem: Document, seconds: float) -> Run:
    return _quickest(problem, ["benchmarks.baselines.cp_sat", PROBLEM, str(seconds)])


def verified(problem: Document, result: Document) -> Score:
    """The checker's score of a built plan, which must be legal and have the totals that it claims."""
    score = Score(problem, result["assignments"])
    if not score.legal:
        raise WrongResultError(f"the plan breaks {', '.join(sorted(score.broken_rules))}")
    # An older release has fewer totals, and a simulation more.
    if any(score.totals.get(key, claimed) != claimed for key, claimed in result.get("totals", {}).items()):
        raise WrongResultError(f"the plan claims {result['totals']}, and has {score.totals}")
    return score


def _planned(problem: Document, look_ahead: bool) -> Document:
    return problem | {"options": problem.get("options", {}) | {"look_ahead": look_ahead}}


def _quickest(problem: Document, command: Sequence[str]) -> Run:
    runs: list[Run] = []
    while len(runs) < MOST_RUNS and sum(run.seconds for run in runs) < ENOUGH_SECONDS:
        runs.append(_once(problem, command))
    return min(runs, key=lambda run: run.seconds)


def _once(problem: Document, command: Sequence[str], checkout: Path = ROOT) -> Run:
    with TemporaryDirectory() as folder:
        source, figures = Path(folder, "problem.json"), Path(folder, "figures.json")
        source.write_text(json.dumps(problem))
        timed = [sys.executable, "-m", *(str(source) if word == PROBLEM else word for word in command)]
        stopwatch = [sys.executable, "-P", str(Path(__file__).with_name("stopwatch.py")), str(figures)]
        done = subprocess.run(stopwatch + timed, cwd=checkout, env=clean_environment(), capture_output=True)
        # An incomplete plan and a crash both exit with 1, but only the plan is printed.
        if done.returncode > 1 or not done.stdout:
            fault = RefusedError if done.returncode == BAD_INPUT else WrongResultError
            raise fault(f"{command[0]} failed:\n{done.stderr.decode(errors='replace')}")
        seconds, cpu_seconds, megabytes = json.loads(figures.read_text())
    result = json.loads(done.stdout)
    return Run(seconds, cpu_seconds, megabytes, result, verified(problem, result))
