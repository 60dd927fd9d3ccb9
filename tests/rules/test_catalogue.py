"""Each rule that a terminal can turn on, as a hard and as a soft one."""

import pytest

from tests.rules.verdicts import solved
from tests.support.builders import check, person, problem, rows_of, shift, worked

PAIR = {"first": "ada", "second": "bea"}
ONE = [shift("s", "Sun 22-06", vessel='Eolo "II"')]
# By rule: its parameters, a problem whose every full plan breaks it, and such a plan.
CASES = {
    "keep_apart": (
        PAIR,
        problem(["ada", "bea"], [shift("s", "Mon 06-14", driver=2)]),
        [("s", "ada"), ("s", "bea")],
    ),
    "keep_together": (
        PAIR,
        problem(["ada", "bea"], [shift("x", "Mon 06-14"), shift("y", "Mon 14-22")]),
        [("x", "ada"), ("y", "bea")],
    ),
    "tag_beside_role": (
        {"tag": "new", "role": "foreman"},
        problem([person("ada", tags=["new"])], ONE),
        [("s", "ada")],
    ),
    "tag_for_vessel": ({"tag": "{permit}", "vessel": 'Eolo "II"'}, problem(["ada"], ONE), [("s", "ada")]),
    "most_nights": (
        {"most": 1, "days": 21},
        problem(["ada"], ONE, history=worked("ada", "last last Mon 22-06")),
        [("s", "ada")],
    ),
    "most_sundays": (
        {"most": 1, "days": 365},
        problem(["ada"], ONE, history=worked("ada", "2026-05-17 06-14")),
        [("s", "ada")],
    ),
}


def under(rule, document, parameters, weight=None):
    return document | {"policy": {"rules": [{"rule": rule, "weight": weight, "parameters": parameters}]}}


@pytest.mark.parametrize("rule", CASES)
def test_as_a_hard_rule_it_leaves_a_seat_open(rule):
    parameters, document, rows = CASES[rule]
    document = under(rule, document, parameters)
    assert {(row["rule"], row["severity"]) for row in check(document, rows)["violations"]} == {(rule, "hard")}
    [seat] = solved(document)["open_seats"]
    assert rule in {cause["rule"] for cause in seat["causes"]}


@pytest.mark.parametrize("rule", CASES)
def test_as_a_soft_rule_it_is_broken_sooner_and_reported(rule):
    parameters, document, _ = CASES[rule]
    result = solved(under(rule, document, parameters, weight=2))
    assert result["status"] == "complete"
    assert {(row["rule"], row["severity"]) for row in result["violations"]} == {(rule, "preference")}


@pytest.mark.parametrize("rule", CASES)
def test_a_soft_rule_comes_before_the_preferences(rule):
    parameters, document, _ = CASES[rule]
    spare = person("carlo", "foreman", tags=["{permit}"])
    result = solved(under(rule, document | {"employees": [*document["employees"], spare]}, parameters, 1))
    assert "carlo" in {who for _, who, _ in rows_of(result)}
    assert result["violations"] == []


def test_a_night_that_has_left_the_period_no_longer_counts():
    parameters, document, _ = CASES["most_nights"]
    assert solved(under("most_nights", document, parameters | {"days": 20}))["status"] == "complete"


def test_a_parameter_stays_text_in_the_message():
    parameters, document, rows = CASES["tag_for_vessel"]
    [violation] = check(under("tag_for_vessel", document, parameters), rows)["violations"]
    assert "{permit}" in violation["message"]
