"""Random plans, against the checker that shares no logic with the rules."""

from collections import Counter
from itertools import combinations
from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from benchmarks.checker import Score
from explainer_worker.asking import suspects
from shared.schemas.result import CandidatesSchema, ResultSchema
from shared.wording.phrases import sentence
from tests.explainer.asking import candidates, check, findings_in
from tests.explainer.edits import applied, assert_breaks_only_what_it_names, relaxed
from tests.support import terms
from tests.support.strategies import problems_with_plans, seeded


def hard(result):
    return [row for row in result["violations"] if row["severity"] == "hard"]


@seeded(40)
@given(problems_with_plans(days=3))
def test_a_spoiled_plan_gets_the_checkers_verdict_and_sound_repairs(case):
    document, rows = case
    result, score = check(document, rows), Score(document, rows)

    assert_has_the_checkers_breaches(result, score)
    assert result["totals"] == score.totals
    assert {(row["shift"], row["skill"]): row["missing"] for row in result["open_seats"]} == score.missing
    assert (result["status"] == "complete") == (not score.breaches and not score.missing)
    assert_repairs_are_sound(document, rows, result)
    assert_is_well_formed(ResultSchema(), result)


@seeded(40)
@given(problems_with_plans(days=3, legal=True, having=[terms.working_time]))
def test_a_legal_plan_gets_the_checkers_preferences_and_sound_repairs(case):
    document, rows = case
    result, score = check(document, rows), Score(document, rows)

    soft = [row for row in result["violations"] if row["severity"] == "preference"]
    assert sorted((row["rule"], row["day"], row["employees"][0]) for row in soft) == sorted(score.passed_over)
    overruled = {(row["rule"], row["day"], who) for row in result["overruled"] for who in row["employees"]}
    assert overruled == score.overruled
    assert result["preferences"] == score.preferences
    for row in soft:
        assert_is_offered_only_if_better(document, rows, row)
    assert_repairs_are_sound(document, rows, result)
    assert_is_well_formed(ResultSchema(), result)


@seeded(30)
@given(problems_with_plans(days=3, legal=True))
def test_every_holder_of_an_open_seats_skill_has_a_true_cause(case):
    document, rows = case
    rows = [row for row in rows if row.employee != "ada"]
    before = Score(document, rows)

    for seat in check(document, rows)["open_seats"]:
        holders = {row["id"] for row in document["employees"] if seat["skill"] in row["skills"]}
        assert {cause["employee"] for cause in seat["causes"]} == holders
        for person in holders:
            told = {cause["rule"] for cause in seat["causes"] if cause["employee"] == person}
            row = seat["shift"], person, seat["skill"]
            new = Score(document, [*rows, row]).breaches - before.breaches
            broken = {"one_role"} if row in rows else {breach.rule for breach in new}
            if told == {"free"}:
                assert broken <= {"double_team"}
                assert seat["suggestions"]
            elif "double_team" not in broken:
                assert told <= broken


@seeded(30)
@given(problems_with_plans(days=1, legal=True))
def test_a_shortage_is_real_and_has_no_seat_to_spare(case):
    document, _ = case
    for shift in document["shifts"]:
        shift |= {"include": [], "continues": None}

    def free_for(seats):
        people = (row["id"] for row in document["employees"])
        return {
            who
            for who in people
            for seat in seats
            if Score(document, [(seat["shift"], who, seat["skill"])]).legal
        }

    result = check(document, [])
    for shortage in result["shortages"]:
        seats = shortage["seats"]
        assert set(shortage["free"]) == free_for(seats)
        assert shortage["needed"] == sum(seat["seats"] for seat in seats) > len(shortage["free"])
        for fewer in (part for size in range(1, len(seats)) for part in combinations(seats, size)):
            assert sum(seat["seats"] for seat in fewer) <= len(free_for(fewer))


@seeded(40)
@given(problems_with_plans(days=3, legal=True))
def test_each_candidates_suggestion_seats_them(case):
    document, rows = case
    shift = document["shifts"][-1]
    skill = next(iter(shift["needs"]))
    leaver = next((row.employee for row in rows if (row.shift, row.skill) == (shift["id"], skill)), None)

    result = candidates(document, rows, shift["id"], skill, leaver)

    assert sorted(row["employee"] for row in result["candidates"]) == [
        row["id"] for row in document["employees"]
    ]
    assert_is_well_formed(CandidatesSchema(), result)
    for row in result["candidates"]:
        assert row["available"] == (not row["bars"]) == (row["rank"] is not None)
        if row["available"] and row["employee"] != leaver:
            assert {rule for rule, _ in relaxed(row["suggestion"])} <= {"included"}
        if row["suggestion"]:
            assert_breaks_only_what_it_names(document, rows, row["suggestion"])
            edited = applied(rows, row["suggestion"])
            assert (shift["id"], row["employee"], skill) in edited
            assert (shift["id"], leaver, skill) not in edited


@seeded(30)
@given(problems_with_plans(days=3, having=[terms.anything]), st.data())
def test_the_free_alone_are_those_of_the_whole_list(case, data):
    document, rows = case
    shift = data.draw(st.sampled_from(document["shifts"]))
    seats = [(None, None), *((skill, None) for skill in shift["needs"])]
    seats += [(row.skill, row.employee) for row in rows if row.shift == shift["id"]]
    seat = shift["id"], *data.draw(st.sampled_from(seats))

    whole, result = candidates(document, rows, *seat), candidates(document, rows, *seat, free_only=True)

    free = [row for row in whole["candidates"] if row["available"]]
    assert result == whole | {"candidates": free, "unlisted": len(document["employees"]) - len(free)}


@seeded(15)
@given(problems_with_plans(days=6, having=[terms.anything]))
def test_under_any_terms_a_spoiled_plan_gets_the_checkers_verdict_and_sound_repairs(case):
    document, rows = case
    result = check(document, rows)

    assert_has_the_checkers_breaches(result, Score(document, rows))
    assert_repairs_are_sound(document, rows, result)
    assert_is_well_formed(ResultSchema(), result)


@seeded(25)
@given(problems_with_plans(days=4, legal=True, having=[terms.shortage, terms.wishes, terms.own_rules]))
def test_whatever_a_legal_plan_is_offered_makes_it_better(case):
    document, rows = case
    result, before = check(document, rows), Score(document, rows)

    assert any(row["rule"] == "wish" for row in result["violations"]) == bool(before.wishes_missed)
    for row in result["violations"]:
        if row["severity"] == "preference":
            assert_is_offered_only_if_better(document, rows, row)
    assert_repairs_are_sound(document, rows, result)
    assert_is_well_formed(ResultSchema(), result)


@seeded(20)
@given(problems_with_plans(days=4, having=[terms.working_time, terms.wishes]))
def test_asking_clingo_only_about_the_suspects_misses_nothing(case):
    everyone = check(*case, explained=False)

    with patch.object(suspects, "LEAST_PEOPLE", 0):
        assert check(*case, explained=False) == everyone


@seeded(40)
@given(problems_with_plans(days=2, legal=True, having=[terms.shortage]))
def test_if_moving_one_person_shares_the_shortage_better_something_is_offered(case):
    document, rows = case
    before = Score(document, rows)
    moved = (
        Score(document, [*(other for other in rows if other != row), (shift, row.employee, skill)])
        for row in rows
        for shift, skill in before.missing
    )
    aims = before.rank[:5]
    can_gain = any(after.legal and after.rank[0] == aims[0] and after.rank[:5] < aims for after in moved)

    offered = [fix for seat in check(document, rows)["open_seats"] for fix in seat["suggestions"]]

    assert not can_gain or any("relax" not in fix for fix in offered)


def assert_is_offered_only_if_better(document, rows, violation):
    def aims(score):
        counts = Counter(rule for rule, _, _ in score.passed_over)
        return *score.rank, *(counts[rule] for rule in ("turnover", "fairness", "crucial"))

    assert bool(violation["suggestions"]) != bool(violation["causes"])
    for suggestion in violation["suggestions"]:
        after = assert_breaks_only_what_it_names(document, rows, suggestion)
        assert "relax" not in suggestion
        assert aims(after) < aims(Score(document, rows))


def assert_has_the_checkers_breaches(result, score):
    told = {
        (row["rule"], None if row["rule"] == "headcount" else who)
        for row in hard(result)
        for who in row["employees"]
    }
    assert told == {breach[:2] for breach in score.breaches}


def assert_repairs_are_sound(document, rows, result):
    before = Score(document, rows)
    for row in result["open_seats"]:
        for suggestion in row["suggestions"]:
            after = assert_breaks_only_what_it_names(document, rows, suggestion)
            assert after.missing.get((row["shift"], row["skill"]), 0) < row["missing"]
            assert after.open_seats < before.open_seats or after.rank < before.rank
    for row in hard(result):
        assert row["suggestions"] or row["rule"] == "included"
        for suggestion in row["suggestions"]:
            assert_breaks_only_what_it_names(document, rows, suggestion)
            again = hard(check(document, applied(rows, suggestion), explained=False))
            assert row["message"] not in [other["message"] for other in again]


def assert_is_well_formed(schema, result):
    assert schema.validate(result) == {}
    for finding in findings_in(result):
        assert finding["message"] == sentence(finding["parts"])
