"""Contradictory terms are refused by name, and sound ones survive being written out."""

from random import Random

import pytest

from shared.errors import InputError
from shared.schemas.reading import read_problem
from shared.schemas.writing import problem_document
from tests.support import terms
from tests.support.builders import day, person, problem, shift, worked
from tests.support.strategies import random_problem

MONDAY = shift("early", "Mon 06-14")
CONTRACT = {"from": day("Mon"), "regular_weekly_hours": 20}


def rule(name, **parameters):
    return {"policy": {"rules": [{"rule": name, "parameters": parameters}]}}


@pytest.mark.parametrize(
    ("keys", "told"),
    [
        ({"shifts": [MONDAY | {"break_minutes": 480}]}, r"'early'.*break_minutes, 480"),
        (
            {"history": [worked("ada", "Tue 06-08")[0] | {"break_minutes": 121}]},
            r"history\[0\].*break_minutes",
        ),
        ({"shifts": [MONDAY | {"minimum": {"driver": 2}}]}, r"'early'.*minimum of 2 for 'driver'"),
        ({"shifts": [MONDAY | {"minimum": {"lasher": 1}}]}, r"'lasher' is above the need of 0"),
        ({"shifts": [MONDAY | {"priority": 1.5}]}, r"priority: must be a whole number"),
        ({"employees": [person("ada", first_day=day("Tue"), last_day=day("Mon"))]}, r"'ada'.*last_day"),
        ({"employees": [person("ada", contracts=[CONTRACT, CONTRACT])]}, r"'ada'.*two start on 2027-05-03"),
        ({"employees": [person("ada", unavailable=[{"weekday": "friday"}])]}, r"'ada'.*weekday"),
        ({"employees": [person("ada", unavailable=[{"weekday": "fri", "end": "25:00"}])]}, r"'25:00'"),
        ({"employees": [person("ada", overtime_before={"last": 3})]}, r"overtime_before.*must be a year"),
        (
            {"wishes": [worked("zoe", "Mon 06-08")[0] | {"want": "off"}]},
            r"wishes\[0\].*unknown employee 'zoe'",
        ),
        ({"holidays": ["Christmas"]}, r"holidays\[0\]"),
        ({"policy": {"weights": {"nights_share": 1}}}, r"unknown soft rule 'nights_share'"),
        (
            {"policy_changes": [{"from": day("Mon"), "policy": {"pool": {"cook": 1}}}]},
            r"unknown skill 'cook'",
        ),
        (rule("keep_away"), r"'keep_away'.*no such rule"),
        (rule("keep_apart", first="ada"), r"second is required"),
        (rule("keep_apart", first="ada", second="zoe"), r"unknown employee 'zoe'"),
        (rule("keep_apart", first="ada", second="ada"), r"one person twice"),
        (rule("most_nights", most="1). bad(1", days=7), r"most: must be a whole number"),
    ],
)
def test_a_contradiction_is_refused_by_name(keys, told):
    with pytest.raises(InputError, match=told):
        read_problem(problem(["ada"], [MONDAY]) | keys)


@pytest.mark.parametrize("seed", range(10))
def test_a_problem_reads_back_as_it_was_written(seed):
    having = [terms.shortage, terms.working_time, terms.wishes, terms.own_rules, terms.policy_changes]
    read = read_problem(random_problem(Random(seed), 3, having=having))
    again = read_problem(problem_document(read))
    assert again == read
    assert [row.paid for row in again.absences] == [row.paid for row in read.absences]
