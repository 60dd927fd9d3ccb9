"""One case put to check, to solve and to the independent checker, which must all say the same.

Rows are (shift, employee, skill), or (shift, employee) for a driver.
"""

from benchmarks.checker import Score
from tests.support.builders import assignments, check, rows_of, solve


def found(result, severity):
    return [violation for violation in result["violations"] if violation["severity"] == severity]


def causes(finding):
    return {(cause["rule"], cause["employee"]) for cause in finding["causes"]}


def solved(document):
    """A result whose plan is legal, and whose figures are right."""
    result = solve(document)
    score = Score(document, result["assignments"])
    assert score.legal, score.breaches
    assert (result["totals"], result["preferences"]) == (score.totals, score.preferences)
    assert result["status"] == ("incomplete" if score.open_seats or score.unkept_pins else "complete")
    return result


def assert_allowed(document, *rows):
    """The rows fill every seat and break nothing, and the solver fills every seat too."""
    assert Score(document, assignments(rows)).breaches == set()
    checked = check(document, rows)
    assert (found(checked, "hard"), checked["status"]) == ([], "complete")
    assert solved(document)["status"] == "complete"


def assert_breaks(rule, document, *rows, by="ada"):
    """The rows break this rule alone, and the message names the person who does."""
    score = Score(document, assignments(rows))
    assert {(breach.rule, breach.employee) for breach in score.breaches} == {(rule, by)}
    checked = check(document, rows)
    assert checked["status"] == "incomplete"
    assert {violation["rule"] for violation in found(checked, "hard")} == {rule}
    for violation in found(checked, "hard") if by else []:
        assert violation["employees"] == [by]
        assert by in violation["message"]


def assert_barred(rule, document, *rows):
    """Ada breaks the rule in these rows, so the solver leaves one seat open and gives it as the cause."""
    assert_breaks(rule, document, *rows)
    [seat] = solved(document)["open_seats"]
    assert seat["missing"] == 1
    assert (rule, "ada") in causes(seat)


def assert_chosen(document, *rows, preferences="strict"):
    """The solver builds just this plan, and a check of it says the same of the preferences."""
    result = solved(document)
    assert rows_of(result) == rows_of({"assignments": assignments(rows)})
    assert result["preferences"] == check(document, rows)["preferences"] == preferences


def assert_passed_over(rule, document, *rows, employees=("bea", "ada")):
    """The rows are legal, and the first of `employees` is passed over for the second, by this rule alone."""
    score = Score(document, assignments(rows))
    assert {(name, who) for name, _, who in score.passed_over} == {(rule, employees[0])}
    checked = check(document, rows)
    assert (checked["status"], checked["preferences"]) == ("complete", "relaxed")
    [violation] = checked["violations"]
    assert (violation["rule"], violation["severity"]) == (rule, "preference")
    assert violation["employees"] == list(employees)
    assert all(who in violation["message"] for who in employees)


def assert_nobody_passed_over(document, *rows):
    assert Score(document, assignments(rows)).preferences == "strict"
    checked = check(document, rows)
    assert (checked["violations"], checked["preferences"]) == ([], "strict")
    assert solved(document)["preferences"] == "strict"
