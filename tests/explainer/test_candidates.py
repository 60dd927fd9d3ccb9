"""Who can take this seat, and why not her?"""

import pytest

from explainer_worker.candidates import weighing
from shared.errors import InputError
from tests.explainer.asking import candidates
from tests.explainer.edits import edit_of, relaxed
from tests.support.builders import away, person, problem, shift, worked


def by_id(result):
    return {row["employee"]: row for row in result["candidates"]}


def test_the_free_are_ranked_by_overtime_turnover_fairness_and_crucial_roles():
    people = [person(key, "lasher") for key in ("best", "busy_week", "lashed")]
    people += [person("costly", "lasher", regular_weekly_hours=6), person("a_checker", "lasher", "checker")]
    history = worked("busy_week", "Mon 06-16") + worked("lashed", "last Fri 06-14", skill="lasher")

    result = candidates(
        problem(people, [shift("s", "Wed 06-14", lasher=1)], history=history), [], "s", "lasher"
    )

    rows = by_id(result)
    assert list(rows) == ["best", "a_checker", "busy_week", "lashed", "costly"]
    assert [row["rank"] for row in rows.values()] == [1, 2, 3, 4, 5]
    assert (rows["costly"]["extra_overtime_hours"], rows["busy_week"]["week_hours"]) == (2, 10)
    assert (rows["lashed"]["last_heavy_day"], rows["a_checker"]["crucial_skills"]) == ("2027-04-30", 1)
    assert (
        rows["lashed"]["message"]
        == "Free; 0 h that week; no overtime; last did this heavy work on Fri 30 Apr."
    )


def test_the_barred_follow_with_their_rules_and_the_edit_that_would_seat_them():
    people = [*(person(key, "lasher") for key in ("holder", "away", "working")), "unskilled"]
    shifts = [shift("s", "Mon 06-14", lasher=1), shift("t", "Mon 14-22")]
    document = problem(people, shifts, absences=away("away", "Mon"))

    rows = by_id(candidates(document, [("s", "holder", "lasher"), ("t", "working")], "s", "lasher", "holder"))

    assert {key: [bar["rule"] for bar in row["bars"]] for key, row in rows.items()} == {
        "holder": [],
        "working": ["one_shift_a_day"],
        "away": ["absence"],
        "unskilled": ["skill"],
    }
    assert list(rows) == ["holder", "working", "away", "unskilled"]
    assert rows["working"]["suggestion"]["kind"] == "swap"
    assert relaxed(rows["away"]["suggestion"]) == {("absence", "away")}
    assert rows["holder"]["suggestion"] is rows["unskilled"]["suggestion"] is None


@pytest.mark.parametrize("half", ["x", "y"])
def test_a_newcomer_takes_over_a_whole_double(half):
    shifts = [shift("x", "Mon 06-12"), shift("y", "Mon 12-18", continues="x")]

    newcomer = by_id(candidates(problem(["a", "b"], shifts), [("x", "a"), ("y", "a")], half, "driver", "a"))[
        "b"
    ]

    assert newcomer["available"]
    assert edit_of(newcomer["suggestion"])[1] == {("x", "b", "driver"), ("y", "b", "driver")}


def test_with_no_skill_named_each_is_weighed_for_an_open_role_that_they_can_do():
    people = [person("c", "checker"), "d", "e"]
    document = problem(people, [shift("s", "Mon 06-14", checker=1, driver=1)])

    rows = by_id(candidates(document, [("s", "e")], "s"))

    assert (rows["c"]["skill"], edit_of(rows["c"]["suggestion"])[1]) == ("checker", {("s", "c", "checker")})
    assert (rows["d"]["available"], rows["d"]["suggestion"]) == (True, None)


def test_a_free_person_pinned_elsewhere_is_marked():
    shifts = [shift("s", "Mon 06-14"), shift("t", "Mon 14-22", include=["a"])]

    assert (
        "but pinned to shift t"
        in by_id(candidates(problem(["a"], shifts), [], "s", "driver"))["a"]["message"]
    )


def test_in_a_large_terminal_all_are_ranked_and_the_first_get_an_edit(monkeypatch):
    monkeypatch.setattr(weighing, "MOST_SEATED", 2)

    result = candidates(problem(list("abc"), [shift("s", "Mon 06-14")]), [], "s", "driver")

    assert [(row["rank"], bool(row["suggestion"])) for row in result["candidates"]] == [
        (1, True),
        (2, True),
        (3, False),
    ]
    assert result["message"].endswith(
        "3 people of 3 are free; edits were worked out for the 2 most promising."
    )


@pytest.mark.parametrize(("skill", "leaver", "named"), [("lasher", None, "'lasher'"), ("driver", "a", "'a'")])
def test_a_seat_that_does_not_exist_is_refused_by_name(skill, leaver, named):
    with pytest.raises(InputError, match=named):
        candidates(problem(["a"], [shift("s", "Mon 06-14")]), [], "s", skill, leaver)
