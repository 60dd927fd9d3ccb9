import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress

import psutil
import pytest

from benchmarks.client import eventually
from shared.demo import make_terminal
from tests.solver.drafts import busy_terminal, scored
from tests.solver.test_commands import quaycrew

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks children")
SCENARIOS = [{"name": "less", "demand_factor": 0.8}, {"name": "more", "demand_factor": 1.1}]
STUDIES = {"scenarios": SCENARIOS, "uncertainty": {"runs": 3, "delay_hours": 2, "sickness": 0.1}}


@pytest.mark.parametrize(("command", "days", "keys"), [("solve", 21, {}), ("simulate", 3, STUDIES)])
def test_the_result_does_not_depend_on_the_number_of_processes(command, days, keys):
    document = busy_terminal(days) | keys
    alone, shared = (json.loads(quaycrew(command, document, "--json", "--processes", n).stdout) for n in "13")
    assert alone["assignments"]
    assert shared == alone


@contextmanager
def long_simulation(folder):
    document = make_terminal(days=120, load=1.1) | {"scenarios": SCENARIOS}
    path = folder / "long.json"
    path.write_text(json.dumps(document))
    command = [sys.executable, "-m", "cli", "simulate", str(path), "--json", "--processes", "2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, process_group=0) as parent:
        try:
            children = psutil.Process(parent.pid).children
            eventually(lambda: sum(child.cpu_times().user > 0.3 for child in children()) == 2, "the children")
            yield document, parent, children()
        finally:
            with suppress(ProcessLookupError):
                os.killpg(parent.pid, signal.SIGKILL)


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def test_ctrl_c_stops_the_children_and_keeps_the_best_plan_so_far(tmp_path):
    with long_simulation(tmp_path) as (document, parent, children):
        os.killpg(parent.pid, signal.SIGINT)
        printed, errors = parent.communicate(timeout=120)
        assert (json.loads(printed)["stopped"], errors) == ("cancelled", b"")
        scored(document, json.loads(printed))
        assert all(map(has_ended, children))


def test_no_child_outlives_a_killed_command(tmp_path):
    with long_simulation(tmp_path) as (_, parent, children):
        parent.kill()
        eventually(lambda: all(map(has_ended, children)), "the children to end")
