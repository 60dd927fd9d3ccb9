"""The generator of made-up terminals."""

import json
from datetime import date

import pytest
from click.testing import CliRunner

from benchmarks.checker import Score, Terminal
from benchmarks.cuts import without_agreement
from cli.main import main
from shared.demo import make_terminal
from shared.schemas.reading import read_problem
from tests.support.builders import solve


def test_the_same_seed_gives_the_same_terminal_and_another_seed_another():
    assert make_terminal(seed=5) == make_terminal(seed=5)
    assert make_terminal(seed=5)["shifts"] != make_terminal(seed=6)["shifts"]


def test_the_default_has_some_of_everything_and_says_that_it_is_made_up():
    terminal = make_terminal()
    assert "made-up" in terminal["description"]
    assert {key for row in terminal["employees"] for key in row} >= {
        "regular_weekly_hours",
        "no_nights",
        "expires",
    }
    assert terminal["absences"]
    read = Terminal(terminal)
    assert (len(read.people), len(read.days), len(read.heavy), len(read.crucial)) == (130, 30, 2, 3)
    assert read.doubles
    assert any(stint.night for stint in read.shifts.values())
    assert {stint.length // 60 for stint in read.shifts.values()} <= set(range(6, 13))


def test_the_default_load_can_be_fully_staffed():
    assert solve(make_terminal(days=7))["status"] == "complete"


@pytest.mark.parametrize(
    ("staff", "days", "load"), [(5, 28, 0.5), (130, 7, 0.85), (130, 365, 1.1), (5000, 2, 0.85)]
)
def test_the_load_is_the_hours_asked_over_the_regular_hours(staff, days, load):
    terminal = make_terminal(staff, days, load)
    problem = read_problem(terminal)
    asked = sum(shift.seats * shift.span.minutes for shift in problem.shifts.values())
    regular = sum(employee.regular_minutes for employee in problem.employees.values()) * days / 7
    assert asked / regular == pytest.approx(load, rel=0.03)
    assert len({employee.name for employee in problem.employees.values()}) == staff


@pytest.mark.parametrize("first", ["2027-03-25", "2027-03-31", "2027-10-29", "2027-11-01", "2027-12-31"])
def test_it_is_valid_around_clock_changes_and_its_history_is_legal(first):
    terminal = make_terminal(days=7, load=1.2, first=date.fromisoformat(first))
    assert str(min(read_problem(terminal).days)) == first
    history = list(enumerate(terminal["history"]))
    shifts = [
        {"id": str(n), "start": row["start"], "end": row["end"], "needs": {row["skill"]: 1}}
        for n, row in history
    ]
    plan = [(str(n), row["employee"], row["skill"]) for n, row in history]
    score = Score(terminal | {"shifts": shifts, "history": []}, plan)
    assert plan
    assert (score.breaches, score.overtime_hours) == (set(), 0)


def test_an_agreement_has_some_of_everything():
    terminal = make_terminal(agreement=True)
    read = Terminal(terminal)
    assert (read.has_shares, read.policy.credits_absences, read.policy.weekly_rest) == (True, True, 35 * 60)
    assert "2027-06-02" in terminal["holidays"]
    assert {wish["want"] for wish in terminal["wishes"]} == {"off", "work"}
    assert {key for row in terminal["shifts"] for key in row} >= {"minimum", "priority", "break_minutes"}
    assert {key for row in terminal["employees"] for key in row} >= {
        "first_day",
        "last_day",
        "contracts",
        "unavailable",
        "max_weekly_overtime_hours",
        "overtime_before",
    }


def test_an_agreement_leaves_the_people_and_shifts_as_they_were():
    plain, agreed = make_terminal(seed=4), without_agreement(make_terminal(seed=4, agreement=True))
    assert (agreed["employees"], agreed["absences"]) == (plain["employees"], plain["absences"])
    assert [row["needs"] for row in agreed["shifts"]] == [row["needs"] for row in plain["shifts"]]


@pytest.mark.parametrize(("staff", "first"), [(1, "2027-01-01"), (9, "2027-10-25"), (60, "2028-12-28")])
def test_an_agreement_is_valid_at_any_size_and_season(staff, first):
    terminal = make_terminal(staff, 9, first=date.fromisoformat(first), agreement=True)
    assert len(read_problem(terminal).employees) == staff


def test_the_command_prints_the_terminal_that_it_is_asked_for():
    flags = ["--staff", "12", "--days", "3", "--load", "1.2", "--seed", "9", "--first", "2028-02-28"]
    printed = CliRunner().invoke(main, ["demo", *flags])
    assert json.loads(printed.stdout) == make_terminal(12, 3, 1.2, 9, date(2028, 2, 28))
    printed = CliRunner().invoke(main, ["demo", *flags, "--agreement"])
    assert json.loads(printed.stdout) == make_terminal(12, 3, 1.2, 9, date(2028, 2, 28), agreement=True)


@pytest.mark.parametrize(
    "flags",
    ["--staff 0", "--load nan", "--load 9", "--first 0001-01-01", "--first May", "--staff 5000 --days 365"],
)
def test_the_command_refuses_a_bad_flag_by_name(flags):
    refusal = CliRunner().invoke(main, ["demo", *flags.split()])
    assert (refusal.exit_code, refusal.stdout) == (2, "")
    assert flags.split()[0] in refusal.stderr
