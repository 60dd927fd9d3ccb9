import pytest

from solver_worker.look_ahead import outright
from tests.solver.drafts import busy_terminal, draft, scored
from tests.support.builders import away, person, problem, shift


@pytest.fixture(scope="module")
def handed_out():
    document = busy_terminal(days=7, load=0.9)
    return document | {"previous": draft(document)["assignments"]}


def test_no_new_fact_changes_nothing(handed_out):
    answer = draft(handed_out)
    assert (answer["changes"], answer["assignments"]) == ([], handed_out["previous"])


def test_a_sick_driver_changes_one_seat(handed_out):
    last = handed_out["shifts"][-1]
    row = next(r for r in handed_out["previous"] if (r["shift"], r["skill"]) == (last["id"], "driver"))
    sick = {"employee": row["employee"], "start": last["start"], "end": last["end"]}
    document = handed_out | {"absences": [*handed_out["absences"], sick]}
    answer = draft(document)
    scored(document, answer)
    [change] = answer["changes"]
    assert (change["shift"], change["skill"], change["removed"]) == (last["id"], "driver", row["employee"])
    assert change["added"] is not None


@pytest.mark.parametrize("hard_only", [False, True])
def test_a_seat_is_saved_by_a_change_on_another_day(monkeypatch, hard_only):
    monkeypatch.setattr(outright, "TINY", 0)
    monkeypatch.setattr(outright, "SMALL", 0)
    # Only b can stand in as checker on Tuesday, and only if c takes over b's Monday night.
    document = problem(
        [person("a", "checker"), person("b", "checker"), "c"],
        [shift("night", "Mon 22-06"), shift("day", "Tue 08-16", checker=1)],
        previous=[("night", "b", "driver"), ("day", "a", "checker")],
        absences=away("a", "Tue"),
    )
    assert draft(document, hard_only=hard_only)["changes"] == [
        {"shift": "night", "skill": "driver", "removed": "b", "added": "c"},
        {"shift": "day", "skill": "checker", "removed": "a", "added": "b"},
    ]


def test_a_quick_mend_looks_ahead_to_save_a_change():
    # Taking b off the double is two changes, and off the other day one, whichever comes first.
    document = problem(
        ["b", "c"],
        [shift("one", "Mon 10-16"), shift("two", "Mon 16-22", continues="one"), shift("early", "Tue 06-14")],
        previous=[("one", "b"), ("two", "b"), ("early", "b")],
    )
    mirrored = problem(
        ["b", "c"],
        [shift("late", "Mon 14-22"), shift("one", "Tue 06-12"), shift("two", "Tue 12-18", continues="one")],
        previous=[("late", "b"), ("one", "b"), ("two", "b")],
    )
    for case, changed in ((document, "early"), (mirrored, "late")):
        assert [row["shift"] for row in draft(case, hard_only=True)["changes"]] == [changed]


def test_a_seat_that_nobody_can_take_over_is_listed_as_lost():
    document = problem(["a"], [shift("s", "Mon 06-14")], previous=[("s", "a")], absences=away("a", "Mon"))
    assert draft(document)["changes"] == [{"shift": "s", "skill": "driver", "removed": "a", "added": None}]
