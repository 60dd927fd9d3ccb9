import json

import pytest

from shared.watch import Watch
from solver_worker.jobs import run_piece
from solver_worker.look_ahead import outright
from tests.solver.drafts import busy_terminal, draft, scored
from tests.support.builders import day_by_day, person, problem, shift


@pytest.fixture
def as_if_large(monkeypatch):
    """Small problems are solved outright, which would hide the steps that large ones depend on."""
    monkeypatch.setattr(outright, "TINY", 0)
    monkeypatch.setattr(outright, "SMALL", 0)


def test_looking_ahead_saves_overtime_and_keeps_the_preferences():
    document = busy_terminal()
    ahead = draft(document)
    plain, better = scored(document, draft(day_by_day(document))), scored(document, ahead)
    assert ahead["bound"]["open_seats"] == better.totals["open_seats"] <= plain.totals["open_seats"]
    assert (
        ahead["bound"]["overtime_hours"] <= better.totals["overtime_hours"] < plain.totals["overtime_hours"]
    )
    assert len(better.passed_over) <= 0.02 * better.totals["seats"]


@pytest.mark.usefixtures("as_if_large")
def test_a_long_shift_stays_open_so_that_two_short_ones_are_filled():
    shifts = [shift("long", "Mon 06-18"), shift("x", "Wed 06-12"), shift("y", "Fri 06-12")]
    document = problem(["a"], shifts, policy={"regular_weekly_hours": 12, "max_weekly_overtime_hours": 0})
    assert [row["shift"] for row in draft(day_by_day(document))["assignments"]] == ["long"]
    answer = draft(document)
    assert [row["shift"] for row in answer["assignments"]] == ["x", "y"]
    assert answer["proven"]


@pytest.mark.usefixtures("as_if_large")
def test_a_sunday_night_does_not_starve_monday():
    shifts = [shift("night", "Sun 22-06"), shift("morning", "next Mon 08-16", checker=1, exclude=["b"])]
    document = problem([person("a", "checker"), person("b", "checker", "foreman")], shifts)
    assert scored(document, draft(day_by_day(document))).totals["open_seats"] == 1
    assert scored(document, draft(document)).totals["open_seats"] == 0


def test_the_plan_does_not_depend_on_where_or_in_what_order_the_pieces_run():
    sizes = []

    def backwards_through_json(pieces, watch, stage):
        sizes.append(len(pieces))
        answers = [run_piece(json.loads(json.dumps(piece)), Watch()) for piece in reversed(pieces)]
        return json.loads(json.dumps(answers[::-1]))

    document = busy_terminal(days=21)
    assert draft(document, spread=backwards_through_json) == draft(document)
    assert max(sizes) > 1


def test_shifts_that_share_no_candidate_are_separate_pieces():
    crews = []

    def recording(pieces, watch, stage):
        crews.extend([row["id"] for row in piece["problem"]["employees"]] for piece in pieces)
        return [run_piece(piece, watch) for piece in pieces]

    shifts = [
        shift(f"{skill} {day}", f"{day} 06-14", **{skill: 2})
        for skill in ("lasher", "checker")
        for day in ("Mon", "Tue")
    ]
    answer = draft(problem([person("a", "lasher"), person("b", "checker")], shifts), spread=recording)
    assert sorted(crews) == [["a"], ["b"]]
    assert answer["bound"] == {"open_seats": 4, "overtime_hours": 0}


@pytest.mark.usefixtures("as_if_large")
def test_the_bound_counts_whole_shifts():
    # Three people owe 35 h each, which holds four shifts of 8 h. The thirteenth costs 5 h, whoever works it.
    needs = {"Mon": 3, "Tue": 3, "Wed": 3, "Thu": 2, "Fri": 2}
    shifts = [shift(name, f"{name} 06-14", driver=count) for name, count in needs.items()]
    answer = draft(problem(["a", "b", "c"], shifts, policy={"regular_weekly_hours": 35}))
    assert (answer["bound"], answer["proven"]) == ({"open_seats": 0, "overtime_hours": 5}, True)


@pytest.mark.usefixtures("as_if_large")
def test_a_shortage_is_shared_between_days_without_solving_outright():
    shifts = [shift("night", "Mon 22-06", driver=6), shift("day", "Tue 08-16", driver=6)]
    answer = draft(problem(list("abcdef"), shifts))
    assert sorted(row["shift"] for row in answer["assignments"]) == ["day"] * 3 + ["night"] * 3
