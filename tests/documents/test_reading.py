from datetime import date, timedelta
from random import Random

import pytest

from shared import limits
from shared.demo import make_terminal
from shared.errors import InputError, TooLargeError
from shared.schemas.reading import read_problem
from shared.schemas.request import read_request
from shared.schemas.writing import problem_document
from tests.support.builders import away, person, problem, shift, worked
from tests.support.strategies import random_problem

MORNING = shift("s", "Mon 06-14")


def faulty(**keys):
    return problem(["a"], [MORNING]) | keys


@pytest.mark.parametrize(
    ("document", "told"),
    [
        (faulty(timezone="Rome"), ["timezone", "'Rome'"]),
        (faulty(abscences=[]), ["'abscences'", "did you mean 'absences'"]),
        (faulty(policy={"min_rest": 3}), ["policy", "'min_rest'", "'min_rest_hours'"]),
        (faulty(policy={"min_rest_hours": "11"}), ["policy.min_rest_hours", "must be a number"]),
        (faulty(policy={"regular_weekly_hours": 0}), ["policy.regular_weekly_hours", "from 1 to 168"]),
        (faulty(policy={"max_daily_hours": 1e999}), ["policy.max_daily_hours"]),
        (faulty(employees=[person(7)]), ["employees[0].id", "must be text"]),
        (faulty(employees=[person("a\x00")]), ["employees[0]", "cannot be printed"]),
        (faulty(employees=[person("a\ud800")]), ["employees[0]", "cannot be printed"]),
        (faulty(employees=[person("a"), person("a")]), ["employees[1] ('a')", "twice"]),
        (faulty(employees=[person("a", "pilot")]), ["('a')", "'pilot'"]),
        (faulty(employees=[person("a", no_nights="yes")]), ["('a').no_nights"]),
        (faulty(employees=[{"id": "a"}]), ["('a').skills: is required"]),
        (faulty(employees=[None]), ["employees[0]"]),
        (faulty(employees={}), ["employees", "list"]),
        (faulty(shifts=[shift("s", "Mon 06-14", driver=1.9)]), ["('s').needs.driver", "whole number"]),
        (faulty(shifts=[shift("s", "Mon 06-14", driver=True)]), ["('s').needs.driver"]),
        (faulty(shifts=[shift("s", "Mon 06-14", driver=-1)]), ["('s').needs.driver"]),
        (faulty(shifts=[shift("s", "Mon 06-14", pilot=1)]), ["('s')", "'pilot'"]),
        (faulty(shifts=[shift("s", "Mon 06-14", include=["z"])]), ["('s')", "include", "'z'"]),
        (faulty(shifts=[MORNING | {"start": "03/05/2027 06:00"}]), ["('s').start", "ISO 8601"]),
        (faulty(shifts=[MORNING | {"start": "2027-05-03"}]), ["('s').start", "time of day"]),
        (faulty(shifts=[MORNING | {"end": "2027-06-03T14:00"}]), ["('s')", "longer than 48 hours"]),
        (faulty(shifts=[MORNING | {"end": "9999-12-31T23:00"}]), ["('s').end", "years"]),
        (faulty(shifts=[shift("s", "2027-10-31 02:30-09")]), ["02:30", "twice", "+02:00"]),
        (faulty(shifts=[shift("t", "Mon 14-18", continues="s")]), ["'t'", "'s'", "no known shift"]),
        (faulty(shifts=[MORNING, shift("t", "Mon 16:01-18", continues="s")]), ["'t'", "two hours"]),
        (faulty(shifts=[MORNING, shift("t", "Mon 13-18", continues="s")]), ["'t'", "when that one ends"]),
        (faulty(shifts=[MORNING, *(shift(k, "Mon 14-18", continues="s") for k in "tu")]), ["one double"]),
        (faulty(absences=away("a", "Wed", "Mon")), ["absences[0] ('a')", "must come after"]),
        (faulty(history=worked("z", "Mon 06-14")), ["history[0]", "'z'"]),
        (faulty(previous=[{"shift": "x", "employee": "a", "skill": "driver"}]), ["previous[0]", "'x'"]),
    ],
)
def test_a_fault_is_refused_with_its_place_and_cause(document, told):
    with pytest.raises(InputError) as refusal:
        read_problem(document)
    assert [text for text in told if text not in str(refusal.value)] == [], str(refusal.value)


def test_several_faults_are_told_together():
    with pytest.raises(InputError) as refusal:
        read_problem(faulty(absences=away("x", "Mon") + away("y", "Mon")))
    assert len(refusal.value.faults) == 2


def test_fractional_hours_never_loosen_a_limit():
    policy = read_problem(faulty(policy={"max_daily_hours": 4.1, "min_rest_hours": 10.001})).policy
    assert (policy.max_daily_minutes, policy.min_rest_minutes) == (246, 601)


def test_a_long_list_is_refused_before_it_is_read():
    with pytest.raises(InputError, match="employees: has 10,001 entries"):
        read_problem(faulty(employees=[None] * (limits.EMPLOYEES + 1)))


def test_counts_that_are_each_allowed_can_be_too_large_together():
    shifts = [shift(str(n), f"{date(2027, 1, 1) + timedelta(n)} 06-14") for n in range(300)]
    with pytest.raises(TooLargeError, match="employees times days"):
        read_problem(problem([str(n) for n in range(2_000)], shifts))


@pytest.mark.parametrize("size", [{"staff": 5_000, "days": 7}, {"staff": 130, "days": 366}])
def test_the_limits_are_well_above_real_use(size):
    assert len(read_problem(make_terminal(**size)).employees) == size["staff"]


@pytest.mark.parametrize(
    ("keys", "told"),
    [({"kind": "check"}, "plan"), ({"kind": "candidates"}, "seat"), ({"kind": "mend"}, "kind")],
)
def test_a_request_names_what_it_lacks(keys, told):
    with pytest.raises(InputError, match=told):
        read_request({"problem": faulty()} | keys)


@pytest.mark.parametrize(
    "document",
    [
        make_terminal(staff=30, days=10, first=date(2027, 10, 25)),
        faulty(shifts=[MORNING | {"start": "2027-10-31T02:30+01:00", "end": "2027-10-31T09:00"}]),
        *(random_problem(Random(seed), 3) for seed in range(10)),
    ],
)
def test_a_problem_written_out_reads_back_the_same(document):
    original = read_problem(document)
    assert read_problem(problem_document(original)) == original


def test_a_description_may_have_several_lines_but_nothing_unprintable():
    assert read_problem(faulty(description="May\r\n\tNorth quay")).shifts
    with pytest.raises(InputError, match=r"description.*cannot be printed"):
        read_problem(faulty(description="May\n\x00"))
