"""Each rule in a planner's words, told once."""

import re
from pathlib import Path

import pytest

from explainer_worker.repairs.decisions import OWN_RULE, SMALLEST_FIRST
from shared.wording.english import PHRASES
from tests.explainer.asking import check, only
from tests.support.builders import away, day, person, problem, shift, worked

GRECO = person("g", "lasher", name="Greco")
AURORA = shift("a", "Mon 14-22", vessel="Aurora")
DOUBLE = [
    shift("x", "Mon 06-12", vessel="Vega", lasher=1),
    shift("y", "Mon 12-18", vessel="Vega", continues="x", lasher=1),
]
ON_AURORA = "Aurora (Mon 3 May 14:00–22:00)"

HARD = {
    "absence": (
        problem([GRECO], [AURORA], absences=[away("g", "Mon", "Wed")[0] | {"reason": "vacation"}]),
        [("a", "g")],
        f"Greco is away from Mon 3 May to Wed 5 May and cannot work {ON_AURORA}.",
    ),
    "consecutive_days": (
        problem(
            [GRECO],
            [AURORA],
            history=worked("g", "last Sat 06-10", "last Sun 06-10"),
            policy={"max_consecutive_days": 2},
        ),
        [("a", "g")],
        "Greco would work 3 days running, from Sat 1 May to Mon 3 May; at most 2 are allowed.",
    ),
    "daily_hours": (
        problem([GRECO], [AURORA], policy={"max_daily_hours": 7.5}),
        [("a", "g")],
        "Greco would work 8 h on Mon 3 May; at most 7.5 h are allowed.",
    ),
    "double_rotation": (
        problem([GRECO], DOUBLE),
        [("x", "g", "lasher"), ("y", "g", "lasher")],
        "Greco would do the same heavy role in both halves of a double, "
        "Vega (Mon 3 May 06:00–12:00) and Vega (Mon 3 May 12:00–18:00).",
    ),
    "double_team": (
        problem([GRECO], DOUBLE),
        [("y", "g", "lasher")],
        "Greco would work Vega (Mon 3 May 12:00–18:00) but not Vega (Mon 3 May 06:00–12:00), "
        "though everyone on this half of the double must work both.",
    ),
    "excluded": (
        problem([GRECO], [AURORA | {"exclude": ["g"]}]),
        [("a", "g")],
        f"Greco is excluded from {ON_AURORA}.",
    ),
    "headcount": (
        problem([GRECO, "r"], [AURORA]),
        [("a", "g"), ("a", "r")],
        f"{ON_AURORA} has 1 driver seat, but 2 people in it: Greco and r.",
    ),
    "included": (
        problem([GRECO], [AURORA | {"include": [{"employee": "g"}]}]),
        [],
        f"Greco is pinned to {ON_AURORA} but is not on it.",
    ),
    "night_rest": (
        problem([GRECO], [AURORA], history=worked("g", "last Sun 00-08"), policy={"night_rest_hours": 36}),
        [("a", "g")],
        f"Greco would have 30 h of rest between the night on other work (Sun 2 May 00:00–08:00) and "
        f"{ON_AURORA}; "
        "36 h are required after a night.",
    ),
    "no_nights": (
        problem([GRECO | {"no_nights": True}], [shift("n", "Mon 22-06")]),
        [("n", "g")],
        "Greco works no nights, and shift n (Mon 3 May 22:00–06:00) is a night shift.",
    ),
    "one_role": (
        problem([GRECO], [shift("a", "Mon 06-12", driver=1, lasher=1)]),
        [("a", "g"), ("a", "g", "lasher")],
        "Greco would have more than one seat on shift a (Mon 3 May 06:00–12:00): driver and lasher.",
    ),
    "one_shift_a_day": (
        problem([GRECO], [AURORA, shift("b", "Mon 06-10")]),
        [("a", "g"), ("b", "g")],
        f"Greco would work more than one shift on Mon 3 May: shift b (Mon 3 May 06:00–10:00) and "
        f"{ON_AURORA}.",
    ),
    "rest": (
        problem([GRECO], [AURORA, shift("b", "Tue 06-14", vessel="Borea")]),
        [("a", "g"), ("b", "g")],
        f"Greco would have 8 h of rest between {ON_AURORA} and Borea (Tue 4 May 06:00–14:00); "
        "11 h are required.",
    ),
    "skill": (
        problem([GRECO | {"expires": {"driver": day("last Sun")}}], [AURORA]),
        [("a", "g")],
        f"Greco is qualified as driver only until Sun 2 May, before {ON_AURORA} ends.",
    ),
    "availability": (
        problem([GRECO | {"unavailable": [{"weekday": "sun", "start": "20:00", "end": "15:00"}]}], [AURORA]),
        [("a", "g")],
        f"Greco is not available on Sundays from 20:00 to 15:00, and so cannot work {ON_AURORA}.",
    ),
    "consecutive_nights": (
        problem(
            [GRECO],
            [shift("n", "Wed 22-06")],
            history=worked("g", "Mon 22-06", "Tue 22-06"),
            policy={"max_consecutive_nights": 2},
        ),
        [("n", "g")],
        "Greco would work every night from Mon 3 May to Wed 5 May; at most 2 running are allowed.",
    ),
    "employed": (
        problem([GRECO | {"first_day": "2027-05-05"}], [AURORA]),
        [("a", "g")],
        f"Greco starts only on Wed 5 May, and so cannot work {ON_AURORA}.",
    ),
    "weekly_rest": (
        # Sunday is off, but only 32 hours lie between the two shifts.
        problem(
            [GRECO],
            [shift("a", "Mon 06-14")],
            history=worked("g", "last Sat 14-22"),
            policy={"weekly_rest_hours": 35, "max_consecutive_days": 2},
        ),
        [("a", "g")],
        "Greco would go 3 days, from Sat 1 May to Mon 3 May, without a rest of 35 h; the limit is 2.",
    ),
    "yearly_overtime": (
        problem(
            [GRECO | {"regular_weekly_hours": 4, "overtime_before": {"2027": 248}}],
            [AURORA],
            policy={"max_yearly_overtime_hours": 250},
        ),
        [("a", "g")],
        "Greco would have 252 h of overtime in 2027; at most 250 h are allowed.",
    ),
    "weekly_hours": (
        problem([GRECO | {"regular_weekly_hours": 4}], [AURORA], policy={"max_weekly_overtime_hours": 2}),
        [("a", "g")],
        "Greco would work 8 h in the week of Mon 3 May; at most 6 h are allowed.",
    ),
}

RUSSO = person("r", "lasher", name="Russo")
FRIDAY = "shift f (Fri 7 May 06:00–14:00)"
PREFERENCES = {
    "overtime": (
        [GRECO | {"regular_weekly_hours": 6}, RUSSO],
        "driver",
        [],
        f"Greco works as driver on {FRIDAY} with 2 h of overtime, while Russo is off and "
        "could do it with 0 h.",
    ),
    "turnover": (
        [GRECO, RUSSO],
        "lasher",
        worked("g", "Wed 06-14", skill="lasher") + worked("r", "Mon 06-14", skill="lasher"),
        f"Greco works as lasher on {FRIDAY} and last did that heavy work on Wed 5 May, "
        "while Russo could do it and last did on Mon 3 May.",
    ),
    "fairness": (
        [GRECO, RUSSO],
        "driver",
        worked("g", "Mon 06-16"),
        f"Greco works as driver on {FRIDAY} after 10 h that week, while Russo is off after 0 h; "
        "the fair gap is 8 h.",
    ),
    "crucial": (
        [person("g", "checker", name="Greco"), RUSSO],
        "driver",
        [],
        f"Greco works as driver on {FRIDAY} and holds more crucial skills (1) than Russo (0), who is off.",
    ),
}


@pytest.mark.parametrize("rule", HARD)
def test_a_hard_rule_is_told_once_with_its_names_and_numbers(rule):
    document, rows, message = HARD[rule]
    result = check(document, rows)

    violation = only(result["violations"])
    assert (violation["rule"], violation["severity"], violation["message"]) == (rule, "hard", message)
    assert result["status"] == "incomplete"
    assert only(result["summary"], rule)["severity"] == "hard"


@pytest.mark.parametrize("rule", PREFERENCES)
def test_a_preference_names_both_people_and_offers_their_swap(rule):
    people, skill, history, message = PREFERENCES[rule]
    result = check(
        problem(people, [shift("f", "Fri 06-14", **{skill: 1})], history=history), [("f", "g", skill)]
    )

    violation = only(result["violations"])
    assert (violation["rule"], violation["employees"], violation["message"]) == (rule, ["r", "g"], message)
    assert only(violation["suggestions"])["add"] == [{"shift": "f", "employee": "r", "skill": skill}]
    assert (result["status"], result["preferences"]) == ("complete", "relaxed")


def test_the_numbers_of_a_message_are_fields_too():
    violation = only(check(*HARD["rest"][:2])["violations"])

    parts = violation["parts"]
    assert (parts["employee"], parts["hours"], parts["needed_hours"]) == ("Greco", 8, 11)
    assert (parts["earlier"]["vessel"], parts["later"]["start"]) == ("Aurora", "2027-05-04T06:00")
    assert (violation["shift"], violation["shifts"]) == ("b", ["a", "b"])


def test_a_long_run_of_days_is_one_violation():
    days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "next Mon", "next Tue"]
    document = problem([GRECO], [shift(name, f"{name} 06-10") for name in days])

    violation = only(check(document, [(name, "g") for name in days])["violations"])

    assert "9 days running, from Mon 3 May to Tue 11 May" in violation["message"]
    assert violation["shifts"] == days


def test_an_overruled_preference_is_told_apart_from_the_violations():
    # Russo has fewer hours, but lashed yesterday; Greco never has.
    history = worked("g", "Mon 06-16", "Tue 06-16") + worked("r", "Thu 06-10", skill="lasher")
    result = check(
        problem([GRECO, RUSSO], [shift("f", "Fri 06-14", lasher=1)], history=history), [("f", "g", "lasher")]
    )

    overruled = only(result["overruled"])
    assert (overruled["rule"], overruled["by"], overruled["employees"]) == ("fairness", "turnover", ["r"])
    assert overruled["message"] == (
        "On Fri 7 May there was a case for calling Russo, to even out the week's hours, "
        "but it was someone else's turn for the heavy work."
    )
    assert (result["violations"], result["preferences"]) == ([], "prioritized")
    assert "in this order: taking turns at heavy work, evening out" in only(result["notices"])


def test_namesakes_and_twin_shifts_are_told_apart_by_their_ids():
    people = [person("1", name="Rossi"), person("2", name="Rossi")]
    document = problem(people, [AURORA | {"exclude": ["2"]}, AURORA | {"id": "b"}])

    violation = only(check(document, [("a", "2"), ("b", "1")])["violations"])

    assert violation["message"] == "Rossi (2) is excluded from Aurora (a, Mon 3 May 14:00–22:00)."


def test_a_users_text_is_never_read_as_a_template_and_keeps_its_case():
    document = problem(
        [person("g", name="{shift} <b>")], [shift("a", "Mon 06-14", vessel="éole {0}", exclude=["g"])]
    )

    violation = only(check(document, [("a", "g")])["violations"])

    assert violation["message"] == "{shift} <b> is excluded from éole {0} (Mon 3 May 06:00–14:00)."
    assert only(check(document, [])["open_seats"])["message"].startswith("éole {0} (")


def test_every_rule_of_the_encodings_has_its_words():
    folder = Path(__file__).parents[2] / "encodings"
    assert {file.stem for file in (folder / "hard").glob("*.lp")} == set(HARD)
    assert {file.stem for file in (folder / "preferences").glob("*.lp")} == PREFERENCES.keys() - {"overtime"}
    for rule in HARD.keys() - {"headcount", "included"}:
        assert f"tally.{rule}" in PHRASES
    for rule in set(SMALLEST_FIRST) - {OWN_RULE}:
        assert f"relax.{rule}" in PHRASES


def test_the_tables_hold_every_hard_rule_but_the_two_that_suspects_py_knows():
    files = (Path(__file__).parents[2] / "encodings" / "hard").glob("*.lp")

    judging = {
        file.stem for file in files if re.search(r"^(violation|breaks)\(", file.read_text(), re.MULTILINE)
    }

    assert judging == {"headcount", "included"}


def test_a_preference_that_has_no_words_of_its_own_gets_plain_ones(monkeypatch):
    for name in ("rule.crucial", "crucial"):
        monkeypatch.delitem(PHRASES, name)
    people, skill, _, _ = PREFERENCES["crucial"]

    result = check(problem(people, [shift("f", "Fri 06-14")]), [("f", "g", skill)])

    assert only(result["violations"])["message"].endswith(
        "Russo could do it and comes first by the rule “crucial”."
    )


def test_halves_of_two_like_doubles_are_not_taken_for_one():
    # b has the fewer hours, but may no more work these two shifts than a may.
    halves = [shift(f"x{n}", "Tue 06-12") for n in range(6)]
    halves += [shift(f"y{n}", "Tue 12-18", continues=f"x{n}") for n in range(6)]
    document = problem(["a", "b"], halves, history=worked("a", "Mon 06-16"))

    def rules(second):
        return {
            row["rule"]
            for row in check(document, [("x0", "a"), (second, "a")], explained=False)["violations"]
        }

    assert rules("y0") == {"fairness"}
    assert rules("y1") == {"one_shift_a_day", "double_team"}
