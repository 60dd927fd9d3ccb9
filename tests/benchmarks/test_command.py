"""`python -m benchmarks`, on problems too small to say anything of speed."""

import json

import pytest
from click.testing import CliRunner

from benchmarks import contenders
from benchmarks.__main__ import main
from benchmarks.contenders import WrongResultError, verified
from benchmarks.sections import day_ahead, large, records, uncertainty, workers
from benchmarks.stack import ROOT
from tests.support.builders import assignments, day, problem, shift

EVENING_AND_MORNING = problem(["ada"], [shift("evening", "Mon 14-22"), shift("morning", "Tue 06-14")])


@pytest.fixture(autouse=True)
def single_runs(monkeypatch):
    monkeypatch.setattr(contenders, "MOST_RUNS", 1)


def table_of(*arguments):
    done = CliRunner().invoke(main, arguments, catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return first_table(done.stdout)


def first_table(markdown):
    table = next(block for block in markdown.split("\n\n") if block.startswith("|"))
    names, _, *rows = (line[2:-2].split(" | ") for line in table.splitlines())
    return [dict(zip(names, row, strict=True)) for row in rows]


@pytest.fixture
def saved(tmp_path):
    def save(document):
        path = tmp_path / "problem.json"
        path.write_text(json.dumps(document))
        return str(path)

    return save


def test_it_compares_the_planners_on_a_given_problem(saved):
    rows = table_of(saved(EVENING_AND_MORNING), "--only", "compare", "--size", "week")
    assert [row["planner"] for row in rows[:3]] == [
        "pairwise",
        "Quaycrew, day by day",
        "Quaycrew, look-ahead",
    ]
    assert {(row["seats"], row["open seats"], row["overtime"]) for row in rows} == {("2", "1", "0 h")}


def test_it_says_where_a_shortage_falls(saved):
    short = problem(["ada"], [shift("a", "Mon 06-14", driver=4) | {"minimum": {"driver": 3}}])
    [row] = table_of(saved(short), "--only", "shortage")
    assert (row["open seats"], row["below minimum"], row["emptiest shift"]) == ("3", "2", "25%")


def test_it_counts_who_is_passed_over_with_and_without_look_ahead(saved):
    rows = table_of(saved(EVENING_AND_MORNING), "--only", "turns")
    assert {row["planner"]: row["share"] for row in rows} == {"day by day": "0.00%", "look-ahead": "0.00%"}


def test_it_plans_a_problem_with_its_agreement_and_without(saved):
    wish = {"employee": "ada", "start": day("Mon"), "end": day("Mon"), "want": "off"}
    agreed = problem(["ada"], [shift("a", "Mon 06-14")], wishes=[wish])
    rows = table_of(saved(agreed), "--only", "agreement")
    assert {row["agreement"]: row["wishes missed"] for row in rows} == {"without": "", "with": "1 of 1"}


def test_it_runs_the_quaycrew_of_another_checkout(saved, tmp_path):
    (tmp_path / "cli").mkdir()
    (tmp_path / "cli" / "__init__.py").touch()
    (tmp_path / "cli" / "__main__.py").write_text("""print('{"assignments": []}')""")
    rows = table_of(saved(EVENING_AND_MORNING), "--only", "against", "--against", str(tmp_path))
    assert {row["checkout"]: row["open seats"] for row in rows} == {"the other": "2", "this": "1"}


@pytest.mark.parametrize("flags", [["--only", "against"], ["--against", str(ROOT / "docs")]])
def test_a_missing_checkout_is_refused(flags):
    refusal = CliRunner().invoke(main, flags)
    assert refusal.exit_code == 2
    assert "--against" in refusal.stderr


def test_it_scales_a_made_up_week_tenfold():
    assert [row["people"] for row in table_of("--only", "scale", "--staff", "10")] == ["10", "100"] * 2


def test_it_times_edits_through_the_service():
    jobs = [row["job"].split()[0] for row in table_of("--only", "edit", "--staff", "10")]
    assert jobs == ["solve", "check", "check"]


def test_it_times_a_simulation_on_one_worker_and_on_two(monkeypatch):
    monkeypatch.setattr(workers, "QUARTER_DAYS", 2)
    monkeypatch.setattr(workers, "RUNS", 1)
    rows = table_of("--only", "workers", "--staff", "10")
    assert [float(row["times as fast"]) > 0 for row in rows] == [True] * 5


def test_it_plans_a_terminal_a_day_at_a_time(monkeypatch):
    monkeypatch.setattr(day_ahead, "TERMINALS", [(0.9, 1)])
    monkeypatch.setattr(day_ahead, "DAYS", 9)
    rows = table_of("--only", "day-ahead", "--staff", "10")
    assert [bool(row["time a day"]) for row in rows] == [True, True, False, False]


def test_it_times_uncertain_runs(monkeypatch):
    for name, value in {"DAYS": 2, "RUNS": 2, "FEW_RUNS": 1}.items():
        monkeypatch.setattr(uncertainty, name, value)
    [row] = table_of("--only", "uncertainty", "--staff", "10")
    assert row["simulation"] == "2 uncertain months"


def test_it_times_the_records_with_little_stored_and_with_more(capsys):
    records.report(10, months=2, rounds=1)
    assert any("flagged" in row["request"] for row in first_table(capsys.readouterr().out))


def test_it_times_the_workbench_at_two_sizes(capsys):
    large.report(10, rounds=1)
    rows = first_table(capsys.readouterr().out)
    assert [row["question"] for row in rows][1:] == [
        "a seat's candidates",
        "the barred too",
        "an edit's check",
    ]


def test_a_faulty_problem_is_refused_by_name(saved):
    refusal = CliRunner().invoke(main, [saved(EVENING_AND_MORNING | {"shfits": []})])
    assert refusal.exit_code == 2
    assert "shfits" in refusal.stderr


def test_a_plan_that_breaks_a_rule_gets_no_figures():
    with pytest.raises(WrongResultError, match="breaks rest"):
        verified(EVENING_AND_MORNING, {"assignments": assignments([("evening", "ada"), ("morning", "ada")])})


def test_nor_does_one_with_wrong_totals():
    with pytest.raises(WrongResultError, match="claims"):
        verified(EVENING_AND_MORNING, {"assignments": [], "totals": {"open_seats": 0}})
