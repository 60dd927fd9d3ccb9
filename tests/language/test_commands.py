"""What the commands print under `--language`, or for a problem that asks for a language."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from cli.main import main
from shared.language import language
from tests.language.twins import ENGLISH_WORDS, in_italian
from tests.support.builders import away, person, problem, shift

ROOT = Path(__file__).parents[2]
DAY, PLAN = (str(ROOT / "examples" / name) for name in ("one-day.json", "hand-made-plan.json"))
SHORT = problem(
    ["a", person("b", name="{added}", regular_weekly_hours=5)],
    [shift("s", "Mon 06-13:30", vessel="Aurora", driver=1, checker=2)],
    previous=[("s", "a")],
    absences=away("a", "Mon"),
    leave_requests=away("b", "Mon"),
)
ITALIAN = "--language", "it"


def run(*arguments, document=None):
    return CliRunner(env={"COLUMNS": "200"}).invoke(main, arguments, input=json.dumps(document))


@pytest.mark.parametrize(
    ("arguments", "texts"),
    [
        (
            ("solve", "-"),
            ["lunedì 3 maggio 2027", "[2 SCOPERTI]", "{added} al posto di a", "7,5 h di lavoro"],
        ),
        (("simulate", "-", "--advise"), ["Scenario base", "Posti scoperti", " 2,5 ", "respingi"]),
        (("candidates", "-", "--shift", "s"), ["{added} (b) come driver", "perché: a è assente"]),
        (("check", DAY, PLAN, "--all"), ["[violazione]", "rimedio: ", "Incompleto: "]),
    ],
)
def test_nothing_is_printed_in_english(arguments, texts):
    printed = run(*arguments, *ITALIAN, document=SHORT).stdout
    assert [text for text in texts if text not in printed] == []
    assert not ENGLISH_WORDS.search(printed), printed
    assert language() == "en"


def test_the_problem_s_language_is_followed_unless_the_flag_overrides_it():
    asked = in_italian(SHORT)
    assert run("solve", "-", document=asked).stdout == run("solve", "-", *ITALIAN, document=SHORT).stdout
    english = run("solve", "-", document=SHORT).stdout
    assert run("solve", "-", "--language", "en", document=asked).stdout == english


def test_bad_input_is_told_in_the_language_to_its_last_line():
    done = run("solve", "-", document=in_italian(problem([person(f"p{n}", "x") for n in range(22)], [])))
    assert done.exit_code == 2
    assert done.stderr.endswith("employees[19] ('p19'): mansione sconosciuta: 'x'\ne altri 2 errori\n")


@pytest.mark.parametrize("arguments", [("solve",), ("import", "--timezone", "UTC", "--staff")])
def test_a_missing_file(arguments, tmp_path):
    done = run(*arguments, str(tmp_path / "x"), *ITALIAN)
    assert (done.exit_code, done.stderr) == (2, f"quaycrew: {tmp_path}/x: il file o la cartella non esiste\n")


def test_an_unknown_language_is_refused_by_its_flag():
    done = run("solve", DAY, "--language", "xx")
    assert done.exit_code == 2
    assert "'--language'" in done.stderr


def test_english_loads_no_babel():
    command = [sys.executable, "-X", "importtime", "-m", "cli", "check", DAY, PLAN]
    loaded = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False).stderr
    assert "shared.language" in loaded
    assert "babel" not in loaded
