"""The commands on a terminal that has ASCII alone."""

import json
import subprocess

import pytest

from benchmarks.stack import QUAYCREW, clean_environment

PROBLEM = {
    "timezone": "Europe/Rome",
    "skills": [{"id": "qualità"}],
    "employees": [{"id": "7", "name": "Niccolò 李", "skills": ["qualità"]}],
    "shifts": [{"id": "a", "start": "2027-05-03T06:00", "end": "2027-05-03T12:00", "needs": {"qualità": 1}}],
}


@pytest.mark.parametrize(
    "terminal",
    [{"PYTHONIOENCODING": "ascii"}, {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}],
)
def test_names_are_shown_as_nearly_as_may_be_and_json_loses_nothing(terminal):
    def solve(*flags):
        return subprocess.check_output(
            [*QUAYCREW, "solve", "-", *flags],
            input=json.dumps(PROBLEM).encode(),
            env=clean_environment() | terminal,
        )

    assert r"Niccolo \u674e" in solve().decode("ascii")
    assert json.loads(solve("--json"))["assignments"][0]["skill"] == "qualità"
