"""`import quaycrew`, with no server."""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from datetime import datetime
from decimal import Decimal

import pytest

import quaycrew
from benchmarks.stack import QUAYCREW, ROOT

EXAMPLE = ROOT / "examples" / "one-day.json"


@pytest.fixture
def problem():
    return json.loads(EXAMPLE.read_bytes())


def test_a_plan_is_the_command_lines_and_the_problem_is_left_alone(problem):
    before, printed = deepcopy(problem), subprocess.check_output([*QUAYCREW, "solve", EXAMPLE, "--json"])
    assert quaycrew.solve(problem) == json.loads(printed)
    assert problem == before


def test_threads_get_the_same_plan(problem):
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(quaycrew.solve, [problem] * 3)) == [quaycrew.solve(problem)] * 3


def test_a_result_is_a_plan_and_a_seat_taken_from_it_is_open(problem):
    result = quaycrew.solve(problem)
    assert quaycrew.check(problem, result)["status"] == "complete"
    gone = result["assignments"].pop()
    [seat] = quaycrew.check(problem, result)["open_seats"]
    assert (seat["shift"], seat["skill"]) == (gone["shift"], gone["skill"])


def test_a_simulation_reports_progress_that_never_falls(problem):
    problem["scenarios"], shares = [{"name": "Twice the ships", "demand_factor": 2}], []
    result = quaycrew.simulate(problem, on_progress=lambda done, _: shares.append(done))
    assert result["scenarios"][0]["totals"]["seats"] == 2 * result["totals"]["seats"]
    assert shares == sorted(shares)
    assert 0 <= shares[0] < shares[-1] <= 1


def test_times_and_tuples_may_be_pythons_own(problem):
    shifts = tuple(shift | {"start": datetime.fromisoformat(shift["start"])} for shift in problem["shifts"])
    assert quaycrew.solve(problem | {"shifts": shifts}) == quaycrew.solve(problem)


@pytest.mark.parametrize("value", [float("nan"), Decimal(36), {36}, {(3, 6): 0}, "many"])
def test_a_faulty_value_is_named(problem, value):
    problem["employees"][1]["regular_weekly_hours"] = value
    with pytest.raises(quaycrew.InputError, match=r"problem\.employees\[1\].*regular_weekly_hours"):
        quaycrew.solve(problem)


def test_what_is_no_document_is_refused(problem):
    problem["options"] = problem
    for faulty in (problem, None, "examples/one-day.json", []):
        with pytest.raises(quaycrew.InputError, match="problem"):
            quaycrew.solve(faulty)


def test_importing_loads_no_solver_and_no_server():
    loaded = subprocess.check_output(
        [sys.executable, "-c", "import quaycrew, sys; print(*sys.modules)"], text=True
    )
    assert not {"celery", "clingo", "flask", "numpy"} & set(loaded.split())
