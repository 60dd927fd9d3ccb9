"""Wishes, shares, a terminal's soft rules, and which swaps are worth offering."""

import pytest

from explainer_worker.findings import soft
from explainer_worker.repairs import swaps
from shared.rules.folders import RULES_DIR_VARIABLE
from tests.explainer.asking import candidates, check, only
from tests.explainer.edits import applied, edit_of
from tests.support.builders import away, day, person, problem, shift, solve, span, worked

EARLY, LATE = shift("early", "Wed 06-14"), shift("late", "Wed 14-22")


def wish(who, want, when):
    period = span(when) if when[-1].isdigit() else {"start": day(when), "end": day(when)}
    return {"employee": who, "want": want} | period


def stands_for(violation):
    assert violation["suggestions"] == []
    return only(violation["causes"])["rule"]


def test_a_missed_wish_is_told_and_a_swap_between_two_shifts_grants_it():
    document = problem(["a", "b"], [EARLY, LATE], wishes=[wish("a", "off", "Wed 06-12")])
    rows = [("early", "a", "driver"), ("late", "b", "driver")]

    result = check(document, rows)

    missed = only(result["violations"])
    assert (missed["rule"], missed["severity"], result["status"]) == ("wish", "preference", "complete")
    assert missed["message"] == "a wished to be off, and works shift early (Wed 5 May 06:00–14:00)."
    swap = only(missed["suggestions"])
    assert (swap["kind"], swap["improves"]) == ("swap", "soft_rules")
    assert check(document, applied(rows, swap))["violations"] == []


def test_a_wish_to_work_over_several_days_is_told_once():
    wishes = [wish("b", "work", "Wed") | {"end": day("Fri")}]
    document = problem(["a", "b"], [EARLY, shift("fri", "Fri 06-14")], wishes=wishes)

    missed = only(check(document, [("early", "a"), ("fri", "a")])["violations"], "wish")

    assert {who for _, who, _ in edit_of(missed["suggestions"][0])[1]} == {"b"}


def test_a_wish_that_would_cost_overtime_or_another_wish_stands_and_says_so():
    def finding(other, *wishes):
        document = problem(["a", other], [EARLY], wishes=[wish("a", "off", "Wed"), *wishes])
        return only(check(document, [("early", "a")])["violations"])

    assert stands_for(finding(person("b", regular_weekly_hours=4))) == "overtime"
    assert stands_for(finding("b", wish("b", "off", "Wed"))) == "soft_rules"
    assert stands_for(finding({"id": "b", "skills": []})) == "rules"


def test_a_burden_that_falls_on_one_person_again_is_told_with_its_swap():
    history = worked("a", "last Mon 22-06", "last Wed 22-06")
    policy = {"weights": {"night_share": 1}}
    document = problem(["a", "b"], [shift("n", "Wed 22-06")], history=history, policy=policy)

    share = only(check(document, [("n", "a")])["violations"])

    assert (share["rule"], share["employees"]) == ("night_share", ["b", "a"])
    assert share["message"].startswith("a has had more nights than others lately")
    assert edit_of(only(share["suggestions"]))[1] == {("n", "b", "driver")}
    assert check(document, [("n", "b")])["violations"] == []


def test_a_soft_rule_about_teams_is_mended_by_a_swap():
    apart = {"rule": "keep_apart", "weight": 2, "parameters": {"first": "a", "second": "b"}}
    shifts = [shift("x", "Wed 06-14", driver=2), LATE]
    document = problem(["a", "b", "c"], shifts, policy={"rules": [apart]})
    rows = [("x", "a", "driver"), ("x", "b", "driver"), ("late", "c", "driver")]

    result = check(document, rows)

    together = only(result["violations"])
    assert (together["severity"], together["employees"]) == ("preference", ["a", "b"])
    assert (
        only(result["summary"])["message"]
        == "The rule “Keep two people apart” is not met once, on Wed 5 May."
    )
    assert check(document, applied(rows, only(together["suggestions"])))["violations"] == []


def test_an_operators_soft_rule_needs_only_its_file(monkeypatch, tmp_path):
    (tmp_path / "soft").mkdir()
    (tmp_path / "soft" / "early_bird.lp").write_text(
        '%*\ntitle = "Early birds"\nmessage = "{employee} would rather not work {shift}"\nweight = 1\n*%\n'
        "bar(early_bird, Person, Shift) :- weight(early_bird, _), "
        'tagged(Person, "early"), shift_id(Shift, "late").'
    )
    monkeypatch.setenv(RULES_DIR_VARIABLE, str(tmp_path))
    document = problem([person("a", tags=["early"]), "b"], [LATE])

    violation = only(check(document, [("late", "a")])["violations"])
    first, second = candidates(document, [], "late", "driver")["candidates"]

    assert (violation["rule"], len(violation["suggestions"])) == ("early_bird", 1)
    assert (first["employee"], first["penalty"], first["drawbacks"]) == ("b", 0, [])
    assert only(second["drawbacks"])["message"] == violation["message"]


def test_candidates_are_ranked_by_their_penalty_before_the_preferences():
    people = ["off", person("keen", "checker"), "plain"]
    wishes = [wish("off", "off", "Wed"), wish("keen", "work", "Wed")]

    keen, plain, off = candidates(problem(people, [EARLY], wishes=wishes), [], "early", "driver")[
        "candidates"
    ]

    assert [row["employee"] for row in (keen, plain, off)] == ["keen", "plain", "off"]
    assert keen["penalty"] < plain["penalty"] < off["penalty"]
    assert "favoured by the rule “Wishes”" in keen["message"]
    assert "off wished to be off" in off["message"]


def test_a_row_of_the_plan_handed_out_is_not_undone_for_a_preference():
    rows = [("early", "a")]
    document = problem(["a", "b"], [EARLY], history=worked("a", "Mon 06-16"), previous=rows)

    assert stands_for(only(check(document, rows)["violations"], "fairness")) == "changes"


def test_no_swap_is_offered_where_the_preferences_go_in_a_circle():
    # With 0, 6 and 12 hours: c goes before b and b before a for their skills, and a before c for fairness.
    people = [person("a", "checker", "foreman"), person("b", "checker"), "c"]
    document = problem(people, [EARLY], history=worked("b", "Mon 06-12") + worked("c", "Mon 06-18"))

    def finding(chosen):
        return only(check(document, [("early", chosen)])["violations"])

    assert stands_for(finding("a")) == stands_for(finding("b")) == "preferences"
    assert only(finding("c")["suggestions"])["improves"] == "preferences"


def test_no_swap_is_offered_that_passes_someone_over_the_day_after():
    # b has no crucial skill, but with Monday's ten hours would be too far ahead of c for Tuesday.
    people = [person("a", "checker"), "b", "c"]
    shifts = [shift("mon", "Mon 06-16"), shift("tue", "Tue 06-14")]
    document = problem(people, shifts, absences=away("c", "Mon") + away("a", "Tue"))

    assert stands_for(only(check(document, [("mon", "a"), ("tue", "b")])["violations"])) == "other_days"


def test_the_solvers_own_plan_lists_what_it_could_not_avoid_and_offers_nothing():
    result = solve(problem(["a"], [EARLY], wishes=[wish("a", "off", "Wed")]))

    assert only(result["violations"])["suggestions"] == []
    assert only(result["summary"])["mendable"] == 0


@pytest.mark.parametrize(("module", "limit"), [(soft, "MOST_WEIGHED"), (swaps, "MOST_DAYS_RECOUNTED")])
def test_findings_past_a_limit_are_listed_and_said_to_have_no_swap(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 1)
    document = problem(["a", "b", "c"], [EARLY], history=worked("a", "Mon 06-16"))

    result = check(document, [("early", "a")])

    assert [len(row["suggestions"]) for row in result["violations"]] == [1, 0]
    assert "No swap was sought" in result["notices"][-1]


def test_a_choice_made_for_the_days_ahead_is_explained():
    # a has marshalled every Tuesday morning, so b takes Monday night despite a crucial skill.
    history = worked("a", *(f"2027-04-{number} 06-14" for number in (13, 20, 27)), skill="marshal")
    people = [person("a", "marshal"), person("b", "checker")]
    document = problem(people, [shift("n", "Mon 22-06")], history=history, options={"anticipate": True})

    result = check(document, [("n", "b")])
    _, kept = candidates(document, [], "n", "driver")["candidates"]

    assert result["violations"] == []
    assert only(result["notices"]).startswith("On Mon 3 May a preference would have called on a, but")
    assert kept["message"].endswith("their hours or rest are likely to be needed in the days ahead.")
