import json
import os
import pty
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from cli.main import main
from tests.solver.drafts import busy_terminal
from tests.support.builders import away, person, problem, shift

EXAMPLES = Path(__file__).parents[2] / "examples"
MARKUP = "[bold]Eve[/bold] :smile:"


def quaycrew(command, document, *flags):
    return CliRunner().invoke(main, [command, "-", *flags], input=json.dumps(document))


def test_the_roster_shows_teams_open_seats_and_changes_with_names_as_they_are():
    document = problem(
        ["a", person("b", name=MARKUP)],
        [shift("s", "Mon 06-14", vessel="Aurora", driver=1, checker=1)],
        previous=[("s", "a")],
        absences=away("a", "Mon"),
    )
    done = quaycrew("solve", document)
    assert done.exit_code == 1
    for text in ("Monday 3 May 2027", "06:00–14:00  Aurora", "[1 OPEN]", f"{MARKUP} in place of a"):
        assert text in done.stdout


def test_with_json_the_output_is_the_result_alone():
    done = quaycrew("solve", problem(["a"], [shift("s", "Mon 06-14")]), "--json")
    assert (done.exit_code, json.loads(done.stdout)["status"]) == (0, "complete")


def test_a_flag_overrides_the_documents_options():
    document = busy_terminal(days=2) | {"options": {"time_limit_seconds": 600}}
    assert (
        json.loads(quaycrew("solve", document, "--json", "--time-limit", "0").stdout)["stopped"]
        == "time_limit"
    )


@pytest.mark.parametrize("people", [[], ["a"]])
@pytest.mark.parametrize(
    "shifts", [[], [shift("s", "Mon 06-14", driver=0), shift("t", "Tue 06-14", driver=0)]]
)
@pytest.mark.parametrize("command", ["solve", "simulate"])
def test_nothing_to_plan_is_a_complete_plan(command, shifts, people):
    done = quaycrew(command, problem(people, shifts))
    assert (done.exit_code, done.exception) == (0, None)


def test_a_simulation_prints_its_scenarios_and_verdicts():
    document = json.loads((EXAMPLES / "simulation.json").read_text(encoding="utf-8"))
    printed = " ".join(quaycrew("simulate", document).stdout.split())
    for text in ("Baseline", "Week of", "grant", "deny", document["scenarios"][0]["name"].split()[0]):
        assert text in printed


def test_a_missing_file_is_named():
    done = CliRunner().invoke(main, ["solve", "no-such-file.json"])
    assert (done.exit_code, done.stdout) == (2, "")
    assert "no-such-file.json" in done.stderr


def test_long_work_on_a_terminal_shows_a_progress_bar():
    reader, terminal = pty.openpty()
    command = [sys.executable, "-m", "cli", "solve", str(EXAMPLES / "terminal.json"), "--json"]
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=terminal, env=os.environ | {"TERM": "xterm"}
    ) as process:
        shown = b""
        os.close(terminal)
        try:
            while chunk := os.read(reader, 4096):
                shown += chunk
        except OSError:  # Linux reports the end of a terminal this way
            pass
    os.close(reader)
    assert process.returncode == 0
    assert b"%" in shown
