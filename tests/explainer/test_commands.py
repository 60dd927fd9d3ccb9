"""`quaycrew check` and `quaycrew candidates`."""

import json

import pytest
from click.testing import CliRunner

from cli.main import main
from tests.support.builders import assignments, away, day, person, problem, shift

DOCUMENT = problem(
    [person("a", name="[bold]Greco :ship:"), person("b", name="Russo"), {"id": "c", "skills": []}],
    [shift("mon", "Mon 06-14"), shift("tue", "Tue 06-14")],
    absences=away("a", "Mon"),
)
GOOD, BAD = [("mon", "b"), ("tue", "a")], [("mon", "a"), ("tue", "a")]


@pytest.fixture
def run(tmp_path):
    def invoke(command, rows, *options, document=DOCUMENT):
        files = {"problem.json": document, "plan.json": {"assignments": assignments(rows)}}
        for name, content in files.items():
            (tmp_path / name).write_text(json.dumps(content))
        arguments = [command, *(str(tmp_path / name) for name in files), *options]
        return CliRunner().invoke(main, arguments, catch_exceptions=False)

    return invoke


def test_a_good_plan_gets_one_line(run):
    done = run("check", GOOD)

    assert done.exit_code == 0
    assert done.stdout == (
        "Complete: 2 of 2 seats filled, no hard violation, 16 h of work, "
        "0 h of overtime. Nobody is passed over.\n"
    )


def test_a_bad_plan_gets_its_findings_with_names_as_they_were_written(run):
    done = run("check", BAD)

    assert done.exit_code == 1
    assert (
        "[broken] Work during an absence: once, on Mon 3 May.\n  - [bold]Greco :ship: is away" in done.stdout
    )
    assert "fix: Replace [bold]Greco :ship: with Russo as driver" in done.stdout


def test_a_shift_that_cannot_work_comes_first_and_is_in_the_last_line(run):
    lines = run("check", [("mon", "a")]).stdout.strip().splitlines()

    assert lines[0] == "[stopped] 1 shift cannot work, on Tue 4 May."
    assert lines[-1].startswith("Incomplete: 1 shift cannot work. 1 of 2 seats filled")


def test_json_is_the_document_alone_and_a_day_narrows_it(run):
    assert json.loads(run("check", BAD, "--json").stdout)["status"] == "incomplete"
    assert json.loads(run("check", BAD, "--json", "--day", day("Tue")).stdout)["status"] == "complete"


def test_a_long_list_is_cut_short_until_all_is_asked_for(run):
    shifts = [shift(f"s{number}", f"2027-05-{number + 1:02} 06-14", foreman=1) for number in range(11)]
    document = problem(["a"], shifts)

    brief, whole = run("check", [], document=document), run("check", [], "--all", document=document)

    assert (brief.stdout.count("Nobody has the skill"), whole.stdout.count("Nobody has the skill")) == (8, 11)
    assert "… and 3 more" in brief.stdout


@pytest.mark.parametrize(
    ("rows", "options", "named"),
    [
        ([("mon", "ghost")], [], "unknown employee 'ghost'"),
        ([("never", "a")], [], "unknown shift 'never'"),
        ([("mon", "a", "pilot")], [], "unknown skill 'pilot'"),
        (GOOD, ["--day", "2027-06-01"], "2027-06-01"),
    ],
)
def test_an_unknown_name_is_refused_with_that_name(run, rows, options, named):
    done = run("check", rows, *options)

    assert (done.exit_code, done.stdout) == (2, "")
    assert named in done.stderr


def test_candidates_lists_the_free_then_the_barred_and_hides_the_unskilled(run):
    done = run("candidates", [], "--shift", "mon", "--skill", "driver")

    assert done.exit_code == 0
    assert done.stdout.index("1. Russo (b): Free") < done.stdout.index("why: [bold]Greco :ship: is away")
    assert "c is not qualified" not in done.stdout
    assert "c is not qualified" in run("candidates", [], "--shift", "mon", "--all").stdout


def test_candidates_answers_why_not_her(run):
    done = run("candidates", GOOD, "--shift", "mon", "--instead-of", "b", "--employee", "a", "--json")

    (answer,) = json.loads(done.stdout)["candidates"]
    assert (done.exit_code, answer["bars"][0]["rule"]) == (1, "absence")
    assert "'ghost'" in run("candidates", GOOD, "--shift", "mon", "--employee", "ghost").stderr
