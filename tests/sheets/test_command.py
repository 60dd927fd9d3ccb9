import json
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from cli.main import main
from gateway.sheets.reading.options import KINDS
from shared.schemas.reading import read_problem
from tests.sheets.support import EXAMPLES

STAFF = ["--staff", str(EXAMPLES / "staff.csv")]


def run(*arguments):
    return CliRunner().invoke(main, ["import", "--timezone", "Europe/Rome", *map(str, arguments)])


def test_the_example_sheets_make_a_problem():
    result = run(*(part for kind in KINDS for part in (f"--{kind}", EXAMPLES / f"{kind}.csv")))
    assert (result.exit_code, result.stderr) == (0, "")
    problem = read_problem(json.loads(result.stdout))
    assert len(problem.employees) == 9 and problem.employees["033"].regular_minutes == 22.5 * 60
    assert [shift.seats for shift in problem.shifts.values()] == [4, 3, 4, 5]
    assert (len(problem.absences), len(problem.history), problem.skills["Lasher"].heavy) == (2, 3, True)


def test_notes_stay_out_of_the_document(tmp_path):
    (tmp_path / "staff.csv").write_text("Id,Driver,Shift\n1,x,Mon-Fri")
    result = run("--staff", tmp_path / "staff.csv")
    assert json.loads(result.stdout)["shifts"] == []
    assert result.stderr.startswith("note: ") and "'Shift' was left out" in result.stderr


def test_an_ambiguous_date_exits_with_2_and_the_flag_that_settles_it(tmp_path):
    (tmp_path / "away.csv").write_text("Id,Date\n004,03/04/2027")
    result = run(*STAFF, "--absences", tmp_path / "away.csv")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "away.csv, row 2, column B (Date)" in result.stderr and "--date-order" in result.stderr
    settled = run(*STAFF, "--absences", tmp_path / "away.csv", "--date-order", "dmy")
    assert json.loads(settled.stdout)["absences"][0]["start"] == "2027-04-03"


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["--staff", "missing.csv"], "missing.csv: No such file"),
        (["--staff", EXAMPLES], "Is a directory"),
        ([*STAFF, "--timezone", "Rome"], "unknown time zone 'Rome'"),
        *(
            ([*STAFF, "--encoding", name], f"'{name}' is not known")
            for name in ("klingon", "hex", "unicode_escape", "punycode")
        ),
        ([*STAFF, "--rename", "Sigla"], "must be HEADING=MEANING"),
        ([*STAFF, "--worksheet", "May"], "must be KIND=NAME"),
    ],
)
def test_bad_arguments(arguments, told):
    result = run(*arguments)
    assert result.exit_code == 2 and told in result.stderr


def test_it_prints_utf8_in_any_locale_and_loads_no_server():
    script = (
        "import sys; from cli.main import main; main(standalone_mode=False);"
        "sys.exit('flask' in sys.modules or 'sqlalchemy' in sys.modules)"
    )
    environment = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-c", script, "import", "--timezone", "UTC", *STAFF]
    done = subprocess.run(command, capture_output=True, env=environment, check=True)
    assert json.loads(done.stdout)["employees"][0]["name"] == "Marta Bellò"
